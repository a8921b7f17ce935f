//! The automaton at a place, with the source of its states and transitions, for editors that draw it.

use kleene::algorithms::Naming;
use kleene::formats::{ItemKind, ItemPlace, Revision};
use kleene::syntax::NodeKind;
use kleene::weights::SemiringKind;
use kleene::{AnyAutomaton, Budget, Edit, Error, Item, Span, operations};

use crate::analysis::Analysis;
use crate::choice::language_of;
use crate::language::Shown;

pub const SOURCE: &str = "source";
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
    pub(crate) analysis: &'a Analysis,
    /// Its place, if it is an automaton written in this file.
    pub(crate) written: Option<ItemPlace>,
    /// Its letters in order, if they are all written here.
    letters: Vec<Span>,
}

pub struct Graph {
    pub automaton: AnyAutomaton,
    /// By state and by transition. They may be empty, if nothing narrower than the subject is known.
    pub state_spans: Vec<Span>,
    pub transition_spans: Vec<Span>,
}

/// The title and the place of everything that can be drawn, in order.
pub fn subjects(analysis: &Analysis) -> Vec<(String, Span)> {
    language_of(analysis).subjects()
}

impl<'a> Subject<'a> {
    pub fn at(analysis: &'a Analysis, offset: usize, budget: &Budget) -> Option<Self> {
        let text = analysis.text.as_str();
        let subject = |title: String, span, value: kleene::Result<Item>| Self {
            title,
            span,
            is_automaton: matches!(value, Ok(Item::Automaton(_))),
            value,
            analysis,
            written: None,
            letters: Vec::new(),
        };
        let focus = match language_of(analysis).shown(offset)? {
            Shown::Expression(focus) => focus,
            Shown::Item(item) => {
                let is_written = item.kind == ItemKind::Automaton;
                let noun = if is_written { "automaton" } else { "expression" };
                let title = item.name.clone().unwrap_or_else(|| noun.to_owned());
                let mut subject = subject(title, item.span, analysis.document.value(text, &item, budget));
                subject.is_automaton |= is_written;
                subject.written = is_written.then_some(item);
                return Some(subject);
            }
        };
        let (tree, root) = (focus.tree(), focus.subject());
        let is_all_written = tree.nodes().iter().all(|node| {
            use NodeKind::*;
            !matches!(
                node.kind,
                Name | Call | Class | StrictStar | Power | Complement | Intersection | Difference
            )
        });
        let span = focus.span(root);
        let mut subject =
            subject(focus.name().unwrap_or_else(|| focus.title()), span, focus.value(root, budget));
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
        if let Some(item) = self.written.as_ref().filter(|_| construction == SOURCE) {
            let Analysis { document, text, .. } = self.analysis;
            graph.state_spans.extend(document.states(text, item).iter().map(|state| state.span));
            graph.transition_spans = document.transitions(text, item);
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
        let Analysis { document, text, .. } = self.analysis;
        let item = self.written.as_ref().filter(|_| self.value.is_ok());
        item.and_then(|item| document.edits(text, item, Revision::Move(moves), &Budget::default()).ok())
            .unwrap_or_default()
    }
}
