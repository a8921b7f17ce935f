//! A JFLAP file, with the elements that each state and transition came from.

use std::collections::BTreeMap;

use super::elements::{all, child, content, structure};
use super::expression;
use super::gestures::Machine;
use super::read::{Elements, Kind, Reader};
use crate::base::{Budget, Code, Diagnostic, Edit, Error, Result, Span, excerpt};
use crate::formats::document::{self, ItemKind, ItemPlace, Revision, StatePlace, WrittenArrow};
use crate::formats::fsmxml::{Contents, Markup, Node, escape};
use crate::formats::sketch::Sketches;
use crate::operations::{AnyExpression, Item};

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(super) markup: Markup,
    pub(super) found: Sketches,
    pub(super) body: Body,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// What is not supported, or not understood.
    Refused,
    Automaton(Kind, Elements),
    /// With the place of its tag; it has no value if it has a mistake.
    Expression(Span, Option<AnyExpression>),
}

impl Document {
    pub(crate) fn parse(text: &str) -> Self {
        let (markup, diagnostics) = Markup::parse(text);
        let mut found = Sketches { all: Vec::new(), diagnostics };
        let body = read(markup.node(text, 0), text, &mut found).unwrap_or_else(|(span, message)| {
            if found.diagnostics.is_empty() {
                found.report(Diagnostic::new(Code::Schema, span, message));
            }
            Body::Refused
        });
        found.all.iter_mut().for_each(|sketch| sketch.is_textbook = true);
        Self { markup, found, body }
    }

    /// Its value. The error is its first mistake.
    pub(crate) fn contents(self, budget: &Budget) -> Result<Contents> {
        let mut contents = self.found.contents(budget)?;
        if let Body::Expression(_, Some(expression)) = self.body {
            contents.items.push((None, Item::Expression(expression)));
        }
        Ok(contents)
    }

    fn machine<'a>(&'a self, text: &'a str) -> Option<Machine<'a>> {
        let Body::Automaton(kind, elements) = &self.body else { return None };
        Some(Machine { text, markup: &self.markup, kind: *kind, elements })
    }

    fn moving(&self, text: &str, kind: Kind, elements: &Elements, moves: &[(usize, f64, f64)]) -> Vec<Edit> {
        let last_moves: BTreeMap<usize, [f64; 2]> =
            moves.iter().map(|&(state, x, y)| (state, [x, y])).collect();
        let (mut edits, mut new_points) = (Vec::new(), Vec::new());
        for (state, position) in last_moves {
            let Some(state) = elements.states.get(state) else { continue };
            let [x, y] = position.map(|coordinate| format!("{:.1}", coordinate + 0.0));
            let point = state.point.or((kind != Kind::Eight).then_some(state.state));
            let Some(point) = point.map(|point| self.markup.node(text, point)) else {
                let id = escape(&state.id);
                new_points.push(format!(
                    "<state_point><state>{id}</state><point><x>{x}</x><y>{y}</y></point></state_point>"
                ));
                continue;
            };
            let mut missing = Vec::new();
            for (name, value) in [("x", x), ("y", y)] {
                let element = format!("<{name}>{value}</{name}>");
                match child(point, name) {
                    Some(old) => edits.push(Edit::new(old.span(), element)),
                    None => missing.push(element),
                }
            }
            edits.extend((!missing.is_empty()).then(|| point.insertion(&missing.join("\n"), true)));
        }
        let (top, points) = (self.markup.node(text, 0), new_points.join("\n"));
        match all(top, "state_point_map").next() {
            _ if new_points.is_empty() => {}
            Some(map) => edits.push(map.insertion(&points, false)),
            None => edits.extend(structure(top, "transition_graph").map(|graph| {
                graph.insertion(&format!("<state_point_map>{points}</state_point_map>"), false)
            })),
        }
        edits
    }
}

/// The error is why the file is refused.
fn read(top: Node<'_>, text: &str, found: &mut Sketches) -> Result<Body, (Span, String)> {
    let mut roots = top.children().filter(|node| node.tag().is_element());
    let root = roots.next().filter(|root| root.name() == "structure");
    let root = root.ok_or((Span::at(0), "expected `<structure>`, the root of a JFLAP file".to_owned()))?;
    if let Some(second) = roots.next().filter(|_| found.diagnostics.is_empty()) {
        return Err((second.name_span(), "a JFLAP file has one root".to_owned()));
    }
    let is_frame =
        |kind: &str| ["editor_panel", "transition_graph"].contains(&kind) || kind.ends_with("_graph");
    let of_eight =
        all(top, "structure").filter_map(|node| node.attribute("type")).find(|kind| !is_frame(&kind.value()));
    let (kind, head) = match (of_eight, all(top, "type").next()) {
        (Some(kind), _) => (kind.value(), kind.value_span()),
        (None, Some(kind)) => (content(kind, text), kind.content()),
        (None, None) => return Err((root.name_span(), "`<structure>` needs a `<type>`".to_owned())),
    };
    let kind = match (kind.trim(), of_eight.is_some()) {
        ("fsa", true) => Kind::Eight,
        ("fa", false) => Kind::Finite,
        ("mealy", false) => Kind::Mealy,
        ("moore", false) => Kind::Moore,
        ("re", false) => {
            let element =
                all(top, "expression").next().ok_or((head, "expected an `<expression>`".to_owned()))?;
            let value =
                found.diagnostics.is_empty().then(|| expression::read(element, text, found)).flatten();
            return Ok(Body::Expression(element.name_span(), value));
        }
        (other, is_eight) => {
            let what = match other {
                "pda" => "a pushdown automaton".to_owned(),
                "grammar" => "a grammar".to_owned(),
                "lsystem" => "an L-system".to_owned(),
                _ if other.contains("turing") || other.ends_with("tm") => "a Turing machine".to_owned(),
                _ => format!(
                    "a structure of type `{}`{}",
                    excerpt(other),
                    if is_eight { " from JFLAP 8" } else { "" }
                ),
            };
            return Err((head, format!("this file holds {what}, which is not supported")));
        }
    };
    Ok(Body::Automaton(kind, Reader::read(top, text, kind, head, found)))
}

impl document::Document for Document {
    fn boxed(&self) -> Box<dyn document::Document> {
        Box::new(self.clone())
    }

    fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        self.found.diagnostics(text)
    }

    fn items(&self, text: &str) -> Vec<ItemPlace> {
        match self.body {
            Body::Expression(head, _) => {
                vec![ItemPlace::new(0, ItemKind::Expression, Span::new(0, text.len())).named(None, head)]
            }
            _ => self.found.items(text),
        }
    }

    fn value(&self, text: &str, item: &ItemPlace, budget: &Budget) -> Result<Item> {
        self.found.check(None)?;
        match &self.body {
            Body::Expression(_, Some(expression)) => Ok(Item::Expression(expression.clone())),
            _ => self.found.value(text, item, budget),
        }
    }

    fn states(&self, text: &str, item: &ItemPlace) -> Vec<StatePlace> {
        self.found.states(text, item)
    }

    fn transitions(&self, text: &str, item: &ItemPlace) -> Vec<Span> {
        self.found.transitions(text, item)
    }

    fn arrows(&self, text: &str, _: &ItemPlace) -> Vec<WrittenArrow> {
        self.machine(text).map(|machine| machine.arrows()).unwrap_or_default()
    }

    fn takes_gestures(&self, item: &ItemPlace) -> bool {
        item.kind == ItemKind::Automaton
    }

    fn edits(&self, text: &str, _: &ItemPlace, revision: Revision<'_>, _: &Budget) -> Result<Vec<Edit>> {
        let refusal = || Error::TypeMismatch("this change cannot be made in a JFLAP file".to_owned());
        let machine = self.machine(text).ok_or_else(refusal)?;
        match revision {
            Revision::Move(moves) => Ok(self.moving(text, machine.kind, machine.elements, moves)),
            Revision::AddState(name, x, y) => machine.state_addition(name, x, y),
            Revision::Rename(state, name) => machine.renaming(state, name),
            Revision::AddArrow(ends, label) => machine.arrow_addition(ends, label),
            Revision::Relabel(arrow, label) => machine.relabelling(arrow, label),
            Revision::Remove { states, arrows } => machine.removing(states, arrows),
            Revision::Trim | Revision::Replace(_) => Err(refusal()),
        }
    }
}
