//! The automaton that a graph draws.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::graph::{Attributes, Edge, Graph, Key};
use super::labels::{CELL_END, choices, is_empty_word, name_and_output, shown, sides};
use super::lexer::Id;
use super::own;
use super::parser::Parser;
use crate::automaton::Part;
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::daut;
use crate::formats::sketch::{Label, Sketch, Sketches, Term};
use crate::syntax::Lexicon;

type Outcome<T> = Result<T, Box<Diagnostic>>;

const INVISIBLE: &[&str] = &["invis", "invisible"];

pub(crate) fn parse(text: &str) -> Sketches {
    let (mut parser, mut found) = (Parser::new(text), Sketches::default());
    let mut known = 0;
    while let Some(graph) = parser.graph(&mut found) {
        let mut sketch = Sketch::new(graph.span, graph.head);
        sketch.name.clone_from(&graph.name);
        let is_whole = found.diagnostics.len() == known;
        let outcome = Reader::read(&graph, &mut sketch, is_whole, &mut found);
        // What a syntax error hides may be the very thing that is missing.
        found.reported(outcome.or_else(|refusal| if is_whole { Err(refusal) } else { Ok(()) }));
        known = found.diagnostics.len();
        found.all.push(sketch);
    }
    found
}

/// Whose conventions the labels follow.
enum Dialect {
    Acceptor,
    Mealy,
    /// With the output of each state.
    Moore(Vec<String>),
    Vcsn(daut::Type),
    Own(Box<Lexicon>),
}

struct Reader<'a, 'g> {
    graph: &'g Graph<'a>,
    sketch: &'g mut Sketch,
    /// By node; none for one that only holds the free end of an arrow.
    states: Vec<Option<u32>>,
    dialect: Dialect,
    /// By text and, in a Moore machine, target.
    labels: FxHashMap<(Cow<'g, str>, u32), u32>,
}

fn refusal(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::new(Code::Schema, span, message).into()
}

fn label_of<'a, 'g>(graph: &'g Graph<'a>, attributes: Attributes) -> Option<&'g Id<'a>> {
    [Key::Label, Key::Xlabel]
        .into_iter()
        .find_map(|key| graph.get(attributes, key).filter(|id| !id.text.is_empty()))
}

/// The edges that are drawn, each in the direction of its arrowhead.
fn drawn_edges<'g>(graph: &'g Graph<'_>) -> impl Iterator<Item = (&'g Edge, [usize; 2])> {
    graph.edges.iter().filter(|edge| !graph.has(edge.attributes, Key::Style, INVISIBLE)).map(|edge| {
        let [tail, head] = edge.ends.map(|node| node as usize);
        (edge, if graph.has(edge.attributes, Key::Dir, &["back"]) { [head, tail] } else { [tail, head] })
    })
}

/// Which nodes are not states. One that is bare text is a state all the same, if its edges show it to be.
fn free_ends(graph: &Graph<'_>) -> Vec<bool> {
    let has = |node: usize, key, words: &[&str]| graph.has(graph.nodes[node].attributes, key, words);
    let is_bare = |node| has(node, Key::Shape, &["none", "plaintext", "plain"]);
    let are_all_bare = (0..graph.nodes.len()).all(|node| is_bare(node) || has(node, Key::Shape, &["point"]));
    let (mut is_left, mut is_entered) = (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    let mut is_on_transition = is_left.clone();
    for (edge, [source, target]) in drawn_edges(graph) {
        (is_left[source], is_entered[target]) = (true, true);
        if label_of(graph, edge.attributes).is_some() {
            is_on_transition[target] = true;
            is_on_transition[source] |= are_all_bare;
        }
    }
    let is_free = |node: usize| {
        has(node, Key::Shape, &["point"])
            || has(node, Key::Style, INVISIBLE)
            || graph.nodes[node].id.text.starts_with("__start")
            || is_bare(node) && !is_on_transition[node] && !(is_left[node] && is_entered[node])
    };
    (0..graph.nodes.len()).map(is_free).collect()
}

impl<'a, 'g> Reader<'a, 'g> {
    /// The error is why the whole graph is refused. Mistakes in its edges go to `found`.
    fn read(
        graph: &'g Graph<'a>,
        sketch: &'g mut Sketch,
        is_whole: bool,
        found: &mut Sketches,
    ) -> Outcome<()> {
        if !graph.is_directed {
            return Err(refusal(graph.head, "this graph is not an automaton: its edges have no direction"));
        }
        let dialect = if graph.settings.contains_key(own::TYPE) {
            Dialect::Own(own::declare(graph, sketch)?.into())
        } else if let Some((context, span)) = own::setting(graph, "vcsn_context") {
            Dialect::Vcsn(daut::Type::declare(&context, span, sketch)?)
        } else if graph.has(graph.edge_defaults, Key::Arrowsize, &["0.65"])
            && graph.settings.get("nodesep").is_some_and(|value| value.text == "0.35")
        {
            let message = "this picture by Kleene does not say its type, so its labels cannot be read; \
                           write it again from its source";
            return Err(refusal(graph.head, message));
        } else {
            Dialect::Acceptor
        };
        let mut reader = Self { graph, sketch, states: Vec::new(), dialect, labels: FxHashMap::default() };
        reader.add_states();
        if matches!(reader.dialect, Dialect::Acceptor) {
            reader.find_outputs()?;
        }
        let mut is_initial = vec![false; reader.sketch.states.len()];
        let mut is_final = is_initial.clone();
        let mut has_unlabelled = false;
        for (edge, ends) in drawn_edges(graph) {
            let is_marked =
                |marks: &mut [bool], state: u32| std::mem::replace(&mut marks[state as usize], true);
            let is_typed = matches!(reader.dialect, Dialect::Vcsn(_) | Dialect::Own(_));
            let outcome = match ends.map(|node| reader.states[node]) {
                [Some(_), Some(_)] if !is_typed && reader.choices(edge).is_empty() => {
                    let message = "this edge has no label, so it is not a transition; the empty word is `ε`";
                    has_unlabelled = true;
                    Err(refusal(edge.span, message))
                }
                [Some(source), Some(target)] => reader.transition(edge, [source, target]),
                [None, Some(state)] if !is_marked(&mut is_initial, state) || is_typed => {
                    reader.end(Part::Initials, state, Some((edge, ends[0])), found)
                }
                [Some(state), None] if !is_marked(&mut is_final, state) || is_typed => {
                    reader.end(Part::Finals, state, Some((edge, ends[1])), found)
                }
                _ => Ok(()),
            };
            if outcome.is_err() && !is_whole && reader.choices(edge).is_empty() {
                continue;
            }
            found.reported(outcome);
        }
        let are_all_final = matches!(reader.dialect, Dialect::Mealy | Dialect::Moore(_));
        for (node, state) in graph.nodes.iter().zip(reader.states.clone()) {
            let Some(state) = state else { continue };
            let has = |key, words: &[&str]| graph.has(node.attributes, key, words);
            if has(Key::Root, &["true"]) && !is_initial[state as usize] {
                reader.end(Part::Initials, state, None, found)?;
            }
            let is_doubled =
                has(Key::Shape, &["doublecircle", "doubleoctagon"]) || has(Key::Peripheries, &["2"]);
            if (are_all_final || is_doubled) && !is_final[state as usize] {
                reader.end(Part::Finals, state, None, found)?;
            }
        }
        let is_typed = matches!(reader.dialect, Dialect::Vcsn(_) | Dialect::Own(_));
        if !is_typed && !has_unlabelled && !reader.sketch.has_initial_state() {
            let message = "no state is initial: draw an edge to one from a node with `shape=point`";
            return Err(refusal(graph.head, message));
        }
        Ok(())
    }

    fn add_states(&mut self) {
        let (graph, is_own) = (self.graph, matches!(self.dialect, Dialect::Own(_)));
        for (node, is_free) in graph.nodes.iter().zip(free_ends(graph)) {
            self.states.push((!is_free).then(|| {
                let label = graph.get(node.attributes, Key::Label);
                let label = label.map(|label| shown(label, &node.id.text, if is_own { "" } else { " " }));
                let exact =
                    is_own.then(|| own::setting(graph, &format!("kleene_name_{}", node.id.text))).flatten();
                let name =
                    exact.map(|(name, _)| name.into()).or(label).filter(|name| !name.trim().is_empty());
                let name = name.as_deref().unwrap_or(&node.id.text);
                let state =
                    self.sketch.add_state(if is_own { name } else { name.trim() }, node.span, node.id.span);
                let position = graph.get(node.attributes, Key::Pos).and_then(|pos| {
                    let mut numbers =
                        pos.text.trim_end_matches('!').split(',').map(|part| part.trim().parse::<f64>());
                    Some((numbers.next()?.ok()?, 0.0 - numbers.next()?.ok()?))
                });
                self.sketch.states[state as usize].position =
                    position.filter(|(x, y)| x.is_finite() && y.is_finite());
                state
            }));
        }
    }

    fn choices(&self, edge: &Edge) -> Vec<String> {
        let text =
            label_of(self.graph, edge.attributes).map(|label| shown(label, "", "\n")).unwrap_or_default();
        choices(&text).into_iter().map(str::to_owned).collect()
    }

    /// Tells Mealy and Moore machines from acceptors.
    fn find_outputs(&mut self) -> Outcome<()> {
        let transitions =
            drawn_edges(self.graph).filter(|(_, ends)| ends.iter().all(|&end| self.states[end].is_some()));
        let mut slashed = transitions.filter(|(edge, _)| {
            label_of(self.graph, edge.attributes).is_some_and(|label| label.text.contains('/'))
        });
        let is_mealy =
            slashed.any(|(edge, _)| self.choices(edge).iter().any(|choice| sides(choice).is_some()));
        let states = &mut self.sketch.states;
        let has_output = |name: &str| name_and_output(name).is_some();
        if is_mealy {
            self.dialect = Dialect::Mealy;
        } else if let Some(model) = states.iter().find(|state| has_output(&state.place.name)) {
            if let Some(other) = states.iter().find(|state| !has_output(&state.place.name)) {
                let message = "this state has no output, and another has one, as in a Moore machine";
                return Err(refusal(other.place.span, message)
                    .with_related(model.place.span, "the other")
                    .into());
            }
            let outputs = states.iter_mut().map(|state| {
                let [name, output] =
                    name_and_output(&state.place.name).unwrap_or_default().map(str::to_owned);
                state.place.name = name;
                output
            });
            self.dialect = Dialect::Moore(outputs.collect());
        }
        states.iter_mut().for_each(|state| state.place.name.retain(|c| c != CELL_END));
        self.sketch.tapes = if matches!(self.dialect, Dialect::Acceptor) { 1 } else { 2 };
        Ok(())
    }

    fn term(&mut self, names: [&str; 2], span: Span) -> Outcome<Term> {
        let mut term = Term::default();
        for (tape, name) in names.into_iter().enumerate().filter(|(_, name)| !is_empty_word(name)) {
            term.word.push(self.sketch.letter(tape, name, span)?);
        }
        Ok(term)
    }

    fn output(&self, state: u32) -> String {
        if let Dialect::Moore(outputs) = &self.dialect {
            outputs[state as usize].clone()
        } else {
            String::new()
        }
    }

    /// The exact label that Kleene gave in the attribute `key`.
    fn exact_label(&mut self, key: &dyn Fn() -> String) -> Outcome<Option<u32>> {
        let Dialect::Own(lexicon) = &self.dialect else { return Ok(None) };
        let Some((text, span)) = own::setting(self.graph, &key()) else { return Ok(None) };
        let label = own::expressions([&*text].into_iter(), lexicon, self.sketch.semiring, span)?;
        self.sketch.label(label, span).map(Some)
    }

    fn transition(&mut self, edge: &Edge, ends: [u32; 2]) -> Outcome<()> {
        let graph = self.graph;
        if graph.has(edge.attributes, Key::Dir, &["both", "none"]) {
            return Err(refusal(
                edge.span,
                "a transition has one direction, which `dir` takes from this edge",
            ));
        }
        let [source, target] = edge.ends.map(|node| &graph.nodes[node as usize].id.text);
        let written = label_of(graph, edge.attributes);
        let span = written.map_or(edge.span, |label| label.span);
        let line_break = if matches!(self.dialect, Dialect::Own(_)) { "" } else { "\n" };
        let text = written.map(|label| shown(label, "", line_break)).unwrap_or_default();
        let key = (text, if matches!(self.dialect, Dialect::Moore(_)) { ends[1] } else { 0 });
        let exact = self.exact_label(&|| format!("kleene_label_{source}_{target}"))?;
        let label = match exact.or_else(|| self.labels.get(&key).copied()) {
            Some(label) => label,
            None => {
                let label = self.label(&key.0, ends[1], span)?;
                *self.labels.entry(key).or_insert(label)
            }
        };
        self.sketch.add_transition(ends, label, edge.span);
        Ok(())
    }

    fn label(&mut self, text: &str, target: u32, span: Span) -> Outcome<u32> {
        let label = match &self.dialect {
            Dialect::Vcsn(own) => return own.label(text, span, true, self.sketch),
            Dialect::Own(lexicon) => own::expressions(text.split(", "), lexicon, self.sketch.semiring, span)?,
            dialect => {
                let (is_mealy, output, mut terms) =
                    (matches!(dialect, Dialect::Mealy), self.output(target), Vec::new());
                for choice in choices(text) {
                    if choice.chars().nth(2).is_some() && (choice.contains("->") || choice.contains('→')) {
                        return Err(refusal(
                            span,
                            "labels of pushdown automata and Turing machines are not supported",
                        ));
                    }
                    let names = match sides(choice) {
                        Some(names) => names,
                        None if !is_mealy || is_empty_word(choice) => [choice, &output],
                        None => {
                            let message = format!(
                                "`{}` has no output, and other labels have one: write `input / output`",
                                excerpt(choice)
                            );
                            return Err(refusal(span, message));
                        }
                    };
                    terms.push(self.term(names, span)?);
                }
                Label::Terms(terms)
            }
        };
        self.sketch.label(label, span)
    }

    /// Makes a state initial or final. `arrow` is the edge that shows it, with its free node.
    fn end(
        &mut self,
        part: Part,
        state: u32,
        arrow: Option<(&Edge, usize)>,
        found: &mut Sketches,
    ) -> Outcome<()> {
        let graph = self.graph;
        let span = arrow.map_or(self.sketch.states[state as usize].place.span, |(edge, _)| edge.span);
        let written = arrow.and_then(|(edge, _)| label_of(graph, edge.attributes));
        let (text, place) = written.map_or(("".into(), span), |label| (shown(label, "", ""), label.span));
        let label = match (&self.dialect, arrow) {
            (Dialect::Vcsn(own), _) => own.label(&text, place, false, self.sketch)?,
            (Dialect::Own(_), Some((edge, free))) => {
                let (name, node) = if part == Part::Initials { ("initial", 1) } else { ("final", 0) };
                let (id, free) = (&graph.nodes[edge.ends[node] as usize].id.text, &graph.nodes[free]);
                let text =
                    label_of(graph, free.attributes).map(|label| shown(label, "", "")).unwrap_or_default();
                match self.exact_label(&|| format!("kleene_{name}_{id}"))? {
                    Some(label) => label,
                    None => self.sketch.label(own::weight(&text, self.sketch.semiring, free.span)?, span)?,
                }
            }
            (Dialect::Moore(_), _) if part == Part::Initials => {
                let term = self.term(["", &self.output(state)], span)?;
                self.sketch.label(Label::Terms(vec![term]), span)?
            }
            _ => {
                let words = ["start", "init", "initial", "begin", "end", "final", "accept"];
                if !is_empty_word(text.trim())
                    && !words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()))
                {
                    let message = "one end of this edge is not a state, so its label is not read";
                    found.report(refusal(place, message).into_warning());
                }
                Sketch::ONE
            }
        };
        self.sketch.add_end(part, state, label, span);
        Ok(())
    }
}
