//! From the elements of an automaton to its sketch.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::elements::{all, child, content, structure};
use super::habits::suspicious;
use crate::automaton::Part;
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::fsmxml::Node;
use crate::formats::sketch::{Label, Sketch, Sketches, Term};

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The kinds of automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Finite,
    Mealy,
    Moore,
    /// A finite automaton of JFLAP 8.
    Eight,
}

/// The elements that an automaton was read from, by their numbers in the tree.
#[derive(Clone, Debug, Default)]
pub(super) struct Elements {
    /// By state.
    pub states: Vec<StateElements>,
    /// Each `<transition>` or `<fsa_trans>` that was read. One with a range gives several transitions.
    pub transitions: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct StateElements {
    /// What transitions call it.
    pub id: String,
    /// Its `<state>`, which in JFLAP 8 is the one in `state_set`.
    pub state: u32,
    /// What holds its `<x>` and `<y>`: the state itself, or in JFLAP 8 a `<point>`.
    pub point: Option<u32>,
}

pub(super) struct Reader<'a> {
    text: &'a str,
    kind: Kind,
    found: &'a mut Sketches,
    sketch: Sketch,
    elements: Elements,
    numbers: FxHashMap<String, u32>,
    /// Whether a state may be missing because of a mistake that is reported already.
    has_lost_states: bool,
    /// By state, in a Moore machine.
    outputs: Vec<Cow<'a, str>>,
    labels: FxHashMap<[Cow<'a, str>; 2], u32>,
}

fn schema(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::new(Code::Schema, span, message).into()
}

fn required<'n>(parent: Node<'n>, name: &str) -> Outcome<Node<'n>> {
    child(parent, name)
        .ok_or_else(|| schema(parent.name_span(), format!("`<{}>` needs `<{name}>`", parent.name())))
}

impl<'a> Reader<'a> {
    /// Adds the automaton in `top` to `found`.
    pub(super) fn read(
        top: Node<'_>,
        text: &'a str,
        kind: Kind,
        head: Span,
        found: &'a mut Sketches,
    ) -> Elements {
        let mut reader = Self {
            text,
            kind,
            has_lost_states: !found.diagnostics.is_empty(),
            found,
            sketch: Sketch::new(Span::new(0, text.len()), head),
            elements: Elements::default(),
            numbers: FxHashMap::default(),
            outputs: Vec::new(),
            labels: FxHashMap::default(),
        };
        reader.sketch.tapes = if matches!(kind, Kind::Mealy | Kind::Moore) { 2 } else { 1 };
        if kind == Kind::Eight {
            let within = |kind, name| structure(top, kind).into_iter().flat_map(move |part| all(part, name));
            reader.each(within("input_alph", "symbol"), Self::symbol);
            reader.each(within("state_set", "state"), Self::state);
            reader.has_lost_states = reader.found.check(None).is_err();
            reader.each(within("start_state", "state"), |reader, node| reader.end(Part::Initials, node));
            reader.each(within("final_states", "state"), |reader, node| reader.end(Part::Finals, node));
            reader.each(all(top, "state_point"), Self::state_point);
        } else {
            let refuse = |_: &mut Self, node: Node<'_>| {
                Err(schema(node.name_span(), "building blocks are not supported"))
            };
            reader.each(all(top, "block"), refuse);
            reader.each(all(top, "state"), Self::state);
        }
        reader.each(all(top, if kind == Kind::Eight { "fsa_trans" } else { "transition" }), Self::transition);
        let Self { found, sketch, elements, .. } = reader;
        if !sketch.has_initial_state() && !sketch.states.is_empty() && found.check(None).is_ok() {
            let message = "no state is initial, so this automaton accepts nothing";
            found.report(Diagnostic::new(Code::UselessState, head, message).into_warning());
        }
        found.all.push(sketch);
        elements
    }

    /// Reads the elements whose syntax has no mistake.
    fn each<'n>(
        &mut self,
        nodes: impl Iterator<Item = Node<'n>>,
        read: fn(&mut Self, Node<'_>) -> Outcome<()>,
    ) {
        for node in nodes.filter(|node| !node.descendants().any(Node::is_broken)) {
            let outcome = read(self, node);
            self.found.reported(outcome);
        }
    }

    fn symbol(&mut self, node: Node<'_>) -> Outcome<()> {
        let name = content(node, self.text);
        if self.sketch.word(0, &name, node.content())?.len() > 1 {
            let message =
                format!("symbols of several characters, such as `{}`, are not supported", excerpt(&name));
            return Err(schema(node.content(), message));
        }
        Ok(())
    }

    fn state(&mut self, node: Node<'_>) -> Outcome<()> {
        let text = self.text;
        let field = |name| match self.kind {
            Kind::Eight => child(node, name).map(|inner| (content(inner, text), inner.content())),
            _ => node.attribute(name).map(|attribute| (attribute.value(), attribute.value_span())),
        };
        let (name, Some((id, id_span))) = (field("name"), field("id")) else {
            self.has_lost_states = true;
            return Err(schema(node.name_span(), "a state needs an `id`"));
        };
        let id = id.trim();
        if let Some(&earlier) = self.numbers.get(id) {
            let message = format!("two states have the id `{}`", excerpt(id));
            let first = self.sketch.states[earlier as usize].place.name_span;
            return Err(Diagnostic::new(Code::DuplicateState, id_span, message)
                .with_related(first, "the first")
                .into());
        }
        let (name, name_span) =
            name.filter(|name| !name.0.is_empty()).unwrap_or((format!("q{id}").into(), id_span));
        let state = self.sketch.add_state(&name, node.span(), name_span);
        self.numbers.insert(id.to_owned(), state);
        self.elements.states.push(StateElements { id: id.to_owned(), state: node.number(), point: None });
        if self.kind == Kind::Eight {
            return Ok(());
        }
        let output = child(node, "output").filter(|_| self.kind == Kind::Moore);
        self.outputs.push(output.map(|output| content(output, text)).unwrap_or_default());
        self.place(state, node);
        if self.kind != Kind::Finite || child(node, "final").is_some() {
            self.sketch.add_end(Part::Finals, state, Sketch::ONE, node.span());
        }
        let Some(mark) = child(node, "initial") else { return Ok(()) };
        let label = self.label(["".into(), self.outputs[state as usize].clone()], node.span())?;
        self.make_initial(state, label, mark)
    }

    fn make_initial(&mut self, state: u32, label: u32, mark: Node<'_>) -> Outcome<()> {
        if self.sketch.arrows.iter().rev().any(|arrow| arrow.part == Part::Initials) {
            return Err(schema(
                mark.name_span(),
                "JFLAP has one initial state at most, and this is a second",
            ));
        }
        self.sketch.add_end(Part::Initials, state, label, mark.span());
        Ok(())
    }

    fn place(&mut self, state: u32, point: Node<'_>) {
        self.elements.states[state as usize].point = Some(point.number());
        let [x, y] = ["x", "y"].map(|name| {
            let node = child(point, name)?;
            let number =
                content(node, self.text).trim().parse().ok().filter(|number: &f64| number.is_finite());
            if number.is_none() {
                self.found.report(
                    schema(node.span(), "expected a number; the position is not used").into_warning(),
                );
            }
            number
        });
        self.sketch.states[state as usize].position = x.zip(y);
    }

    fn state_point(&mut self, node: Node<'_>) -> Outcome<()> {
        let state = self.numbers.get(content(required(node, "state")?, self.text).trim());
        if let Some(&state) = state {
            self.place(state, required(node, "point")?);
        }
        Ok(())
    }

    /// The state that an element names: by its text, or in JFLAP 8 by its `<id>`. None if it was lost.
    fn named(&self, node: Node<'_>) -> Outcome<Option<u32>> {
        let node = if self.kind == Kind::Eight { required(node, "id")? } else { node };
        let id = content(node, self.text);
        match self.numbers.get(id.trim()) {
            None if !self.has_lost_states => {
                let message = format!("no state has the id `{}`", excerpt(id.trim()));
                Err(Diagnostic::new(Code::UnknownState, node.content(), message).into())
            }
            state => Ok(state.copied()),
        }
    }

    fn end(&mut self, part: Part, node: Node<'_>) -> Outcome<()> {
        // JFLAP 8 may leave an empty element where there is no initial state.
        let Some(state) = (if node.children().count() > 0 { self.named(node)? } else { None }) else {
            return Ok(());
        };
        if part == Part::Initials {
            return self.make_initial(state, Sketch::ONE, node);
        }
        self.sketch.add_end(part, state, Sketch::ONE, node.span());
        Ok(())
    }

    fn transition(&mut self, node: Node<'_>) -> Outcome<()> {
        let text = self.text;
        let [source, target] = ["from", "to"].map(|name| {
            let state = required(node, name).and_then(|end| self.named(end));
            self.found.reported(state).flatten()
        });
        let read = child(node, if self.kind == Kind::Eight { "input" } else { "read" });
        let known = ["from", "to", "read", "input", "transout", "controlx", "controly"];
        if let Some(other) =
            node.children().find(|inner| inner.tag().is_element() && !known.contains(&inner.name()))
        {
            let message = format!("a transition of a finite automaton has no `<{}>`", excerpt(other.name()));
            return Err(schema(other.name_span(), message));
        }
        let input = read.map(|read| content(read, text)).unwrap_or_default();
        if self.range(&input).is_none() {
            read.and_then(|read| suspicious(node, read, text))
                .into_iter()
                .for_each(|found| self.found.report(found));
        }
        let (Some(source), Some(target)) = (source, target) else { return Ok(()) };
        let output = match self.kind {
            Kind::Mealy => child(node, "transout").map(|output| content(output, text)).unwrap_or_default(),
            Kind::Moore => self.outputs[target as usize].clone(),
            _ => "".into(),
        };
        let label = self.label([input, output], read.unwrap_or(node).span())?;
        self.sketch.add_transition([source, target], label, node.span());
        self.elements.transitions.push(node.number());
        Ok(())
    }

    fn range(&self, input: &str) -> Option<[char; 2]> {
        let (mut inside, is_known) =
            (input.strip_prefix('[')?.strip_suffix(']')?.chars(), self.kind == Kind::Finite);
        match [(); 4].map(|()| inside.next()) {
            [Some(first), Some('-'), Some(last), None] if is_known => Some([first, last]),
            _ => None,
        }
    }

    fn label(&mut self, texts: [Cow<'a, str>; 2], span: Span) -> Outcome<u32> {
        if let Some(&label) = self.labels.get(&texts) {
            return Ok(label);
        }
        self.sketch.check_room(span)?;
        let terms = match self.range(&texts[0]) {
            Some([first, last]) if first > last => {
                let message = format!("the range `{}` is empty", texts[0]);
                return Err(Diagnostic::new(Code::Syntax, span, message).into());
            }
            Some([first, last]) => (first..=last)
                .map(|c| Ok(Term::of([self.sketch.letter(0, &c.to_string(), span)?])))
                .collect::<Outcome<_>>()?,
            None => {
                let input = self.sketch.word(0, &texts[0], span)?;
                vec![Term::of(input.into_iter().chain(self.sketch.word(1, &texts[1], span)?))]
            }
        };
        let label = self.sketch.label(Label::Terms(terms), span)?;
        self.labels.insert(texts, label);
        Ok(label)
    }
}
