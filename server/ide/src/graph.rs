//! The automaton at a place, with the source of its states and transitions, for editors that draw it.

use kleene::algorithms::Naming;
use kleene::fsmxml::{Definition, Node, Tag};
use kleene::syntax::NodeKind;
use kleene::weights::SemiringKind;
use kleene::{AnyAutomaton, Budget, Edit, Error, Item, Span, operations};

use super::focus::{Focus, definition_at};
use crate::analysis::{Analysis, Syntax};

const SOURCE: &str = "source";
const MINIMAL: &str = "minimal";
/// The constructions on expressions, each with its operation.
const CONSTRUCTIONS: [(&str, &str); 4] = [
    ("derived-term", "derived-term"),
    ("broken", "broken-derived-term"),
    ("standard", "standard"),
    ("thompson", "thompson"),
];

/// The automaton or expression at a place.
pub struct Subject<'a> {
    pub title: String,
    pub span: Span,
    pub is_automaton: bool,
    pub value: kleene::Result<Item>,
    /// Its element, if it is an automaton written in this file.
    written: Option<Definition<'a>>,
    /// Its letters in order, if they are all written here.
    letters: Vec<Span>,
}

pub struct Graph {
    pub automaton: AnyAutomaton,
    /// By state and by transition. They may be empty, if nothing narrower than the subject is known.
    pub state_spans: Vec<Span>,
    pub transition_spans: Vec<Span>,
}

impl<'a> Subject<'a> {
    pub fn at(analysis: &'a Analysis, offset: usize, budget: &Budget) -> Option<Self> {
        let text = analysis.text.as_str();
        let subject = |title: String, span, value: kleene::Result<Item>| Self {
            title,
            span,
            is_automaton: matches!(value, Ok(Item::Automaton(_))),
            value,
            written: None,
            letters: Vec::new(),
        };
        let mut offset = offset;
        match &analysis.syntax {
            Syntax::Rat(document) => {
                let index = document.statement_at(offset)?;
                let statement = &document.statements()[index];
                if let Some(name) = statement.name().filter(|_| statement.kind == kleene::rat::Kind::Import) {
                    return Some(subject(
                        analysis.slice(name).to_owned(),
                        statement.span,
                        document.named_value(text, index, budget),
                    ));
                }
            }
            Syntax::Xml(document) => {
                // Outside every definition, the file stands for the nearest one.
                let before = document
                    .definitions(text)
                    .take_while(|definition| definition.node().span().start <= offset)
                    .last();
                let definition = definition_at(document, text, offset)
                    .or(before)
                    .or_else(|| document.definitions(text).next())?;
                if definition.node().tag() == Tag::Automaton {
                    let subject = subject(
                        definition.name().unwrap_or_else(|| "automaton".to_owned()),
                        definition.node().span(),
                        definition.value(),
                    );
                    return Some(Self { is_automaton: true, written: Some(definition), ..subject });
                }
                offset = definition.node().span().start;
            }
            Syntax::Foreign => return None,
        }
        let focus = Focus::at(analysis, offset)?;
        let (tree, root) = (focus.tree(), focus.tree().root());
        let is_all_written = tree.nodes().iter().all(|node| node.kind != NodeKind::Name);
        let span = focus.span(root);
        let written = if matches!(focus, Focus::Rat { .. }) {
            kleene::excerpt(analysis.slice(span)).into_owned()
        } else {
            "expression".to_owned()
        };
        let mut subject = subject(focus.name().unwrap_or(written), span, focus.value(root, budget));
        if subject.value.as_ref().is_ok_and(|value| is_all_written && value.context().monoid().is_free()) {
            subject.letters.extend(tree.letters().map(|(_, span)| span));
        } else if is_all_written {
            subject
                .letters
                .extend(tree.nodes().iter().filter(|node| node.kind == NodeKind::Atom).map(|node| node.span));
        }
        Some(subject)
    }

    /// The ways to draw it, the default first.
    pub fn constructions(&self) -> Vec<&'static str> {
        let has_minimal = self
            .value
            .as_ref()
            .is_ok_and(|value| value.semiring() == SemiringKind::B && value.context().monoid().is_free());
        let first: Vec<_> = if self.is_automaton {
            vec![SOURCE]
        } else {
            CONSTRUCTIONS.iter().map(|(name, _)| *name).collect()
        };
        first.into_iter().chain(has_minimal.then_some(MINIMAL)).collect()
    }

    /// The construction of that name if it applies, else the default one.
    pub fn construction(&self, wanted: Option<&str>) -> &'static str {
        let constructions = self.constructions();
        constructions.iter().find(|&&name| Some(name) == wanted).unwrap_or(&constructions[0])
    }

    pub fn graph(&self, construction: &str, budget: &Budget) -> kleene::Result<Graph> {
        let steps = match CONSTRUCTIONS.iter().find(|(name, _)| *name == construction) {
            Some((_, operation)) => vec![*operation],
            None if construction == SOURCE => Vec::new(),
            None => vec![
                if self.is_automaton { "realtime" } else { "derived-term" },
                "determinize",
                "minimize",
                "trim",
            ],
        };
        let naming = if steps.len() == 1 { Naming::Terms } else { Naming::Numbers };
        let apply = |item: Item, name: &&str| {
            operations::find(name)
                .ok_or_else(|| Error::TypeMismatch(format!("no operation `{name}`")))?
                .apply(&item, naming, budget)
        };
        let Item::Automaton(automaton) = steps.iter().try_fold(self.value.clone()?, apply)? else {
            return Err(Error::TypeMismatch(format!("`{construction}` gives no automaton here")));
        };
        let mut graph = Graph { state_spans: Vec::new(), transition_spans: Vec::new(), automaton };
        if let Some(definition) = self.written.filter(|_| construction == SOURCE) {
            graph.state_spans.extend(states(definition).map(Node::span));
            graph.transition_spans = definition.transition_spans();
        } else if construction == "standard" && graph.automaton.state_count() == self.letters.len() + 1 {
            graph.state_spans.extend([self.span].iter().chain(&self.letters));
            graph.transition_spans.extend(
                graph
                    .automaton
                    .drawing()
                    .transitions
                    .iter()
                    .map(|transition| graph.state_spans[transition.target]),
            );
        }
        Ok(graph)
    }

    /// The edits that give states, by their numbers, these positions.
    pub fn moves(&self, moves: &[(usize, f64, f64)]) -> Vec<Edit> {
        let states: Vec<Node<'_>> =
            self.written.filter(|_| self.value.is_ok()).into_iter().flat_map(states).collect();
        let last_moves: std::collections::BTreeMap<usize, [f64; 2]> =
            moves.iter().map(|&(state, x, y)| (state, [x, y])).collect();
        let mut edits = Vec::new();
        for (state, position) in
            last_moves.into_iter().filter_map(|(state, position)| Some((*states.get(state)?, position)))
        {
            let [x, y] = position.map(|coordinate| format!("{:.1}", coordinate + 0.0));
            let Some(geometry) = state.child(Tag::GeometricData) else {
                edits.push(
                    state.insertion(&format!("<{}geometricData x=\"{x}\" y=\"{y}\"/>", state.prefix()), true),
                );
                continue;
            };
            let mut missing = String::new();
            for (name, value) in [("x", x), ("y", y)] {
                match geometry.attribute(name) {
                    Some(attribute) => edits.push(Edit::new(attribute.value_span(), value)),
                    None => missing += &format!(" {name}=\"{value}\""),
                }
            }
            edits.extend(
                (!missing.is_empty()).then(|| Edit::new(Span::at(geometry.name_span().end), missing)),
            );
        }
        edits
    }
}

fn states(definition: Definition<'_>) -> impl Iterator<Item = Node<'_>> {
    definition.entries().filter(|entry| entry.tag() == Tag::State)
}
