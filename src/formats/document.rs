//! What every format tells of a text: its mistakes, its items and their places, and how to edit them.

use std::any::Any;
use std::fmt::Debug;

use super::assertion::Assertion;
use super::imported::Imported;
use crate::base::{Budget, Code, Diagnostic, Edit, Error, Result, Span};
use crate::operations::{AnyAutomaton, Item};

/// A text, analysed as far as its mistakes allow.
///
/// It does not hold its text: give each method the text it was last parsed from. Call
/// [`link`](Self::link) after parsing or [`update`](Self::update), and before anything else.
pub trait Document: Any + Debug + Send + Sync {
    /// A copy of it.
    fn boxed(&self) -> Box<dyn Document>;

    /// Follows an edit in which `inserted` bytes took the place of `replaced`. False if `text` must be parsed anew.
    fn update(&mut self, _text: &str, _replaced: Span, _inserted: usize) -> bool {
        false
    }

    /// Resolves its names. `import` gives the value of each `FILE` or `FILE#name`.
    fn link(&mut self, _text: &str, _import: &mut dyn FnMut(&str) -> Result<Imported, String>) {}

    /// The `FILE#name` of each import, with its place.
    fn imports(&self, _text: &str) -> Vec<(Span, &str)> {
        Vec::new()
    }

    /// All its diagnostics, in order, without the verdicts of assertions.
    fn diagnostics(&self, text: &str) -> Vec<Diagnostic>;

    /// Whether its syntax could be read to the end.
    fn is_well_formed(&self, text: &str) -> bool {
        !self.diagnostics(text).iter().any(|found| matches!(found.code, Code::Syntax | Code::Limit))
    }

    /// The assertions that can be decided and the statements whose calls can be run, in order.
    ///
    /// `doubts` gives the places of the `ambiguous-constant` errors that the user has not waived. They
    /// hold back the assertions that rest on them.
    fn assertions(&self, _doubts: &dyn Fn() -> Vec<Span>) -> Vec<Assertion> {
        Vec::new()
    }

    /// `None` if the assertion holds.
    fn decide(&self, _text: &str, _assertion: Assertion, _budget: &Budget) -> Option<Diagnostic> {
        None
    }

    /// Its automata and expressions, in order, the broken ones included.
    fn items(&self, text: &str) -> Vec<ItemPlace>;

    /// The item that a cursor at `offset` is in.
    fn item_at(&self, text: &str, offset: usize) -> Option<ItemPlace> {
        let last = self.items(text).into_iter().take_while(|item| item.span.start <= offset).last();
        last.filter(|item| item.span.touches(offset))
    }

    /// The value of one of its items, or the first mistake in it.
    fn value(&self, text: &str, item: &ItemPlace, budget: &Budget) -> Result<Item>;

    /// The states of an automaton that is written here, in the order of its value.
    fn states(&self, _text: &str, _item: &ItemPlace) -> Vec<StatePlace> {
        Vec::new()
    }

    /// Its transitions, in the order of its value.
    fn transitions(&self, _text: &str, _item: &ItemPlace) -> Vec<Span> {
        Vec::new()
    }

    /// Its transitions and its initial and final arrows, in the order of the text, as a [`Revision`] counts them.
    fn arrows(&self, _text: &str, _item: &ItemPlace) -> Vec<WrittenArrow> {
        Vec::new()
    }

    /// The word that refutes the assertion at `offset`, if it fails because of one.
    fn counterexample(&self, _text: &str, _offset: usize, _budget: &Budget) -> Option<Counterexample> {
        None
    }

    /// Whether [`edits`](Self::edits) can revise the item.
    fn is_editable(&self, _item: &ItemPlace) -> bool {
        false
    }

    /// Whether it can at least make the revisions of one state or arrow, which a picture asks for.
    fn takes_gestures(&self, item: &ItemPlace) -> bool {
        self.is_editable(item)
    }

    /// The edits that make `revision`, and leave the rest of the text alone.
    fn edits(
        &self,
        _text: &str,
        _item: &ItemPlace,
        _revision: Revision<'_>,
        _budget: &Budget,
    ) -> Result<Vec<Edit>> {
        Err(Error::TypeMismatch("this item cannot be edited in place".to_owned()))
    }
}

impl Clone for Box<dyn Document> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

/// How a document gives an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemKind {
    /// By its states and transitions.
    Automaton,
    /// As an expression.
    Expression,
    /// By naming another file.
    Import,
}

/// An automaton or an expression, as a document holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemPlace {
    /// What its document knows it by.
    pub id: usize,
    /// How it is given.
    pub kind: ItemKind,
    /// What `FILE#name` calls it.
    pub name: Option<String>,
    /// All its text.
    pub span: Span,
    /// The word that stands for it, such as its name or its tag.
    pub head: Span,
}

impl ItemPlace {
    /// An item with no name, whose head is its start.
    pub fn new(id: usize, kind: ItemKind, span: Span) -> Self {
        Self { id, kind, name: None, span, head: Span::at(span.start) }
    }

    /// The same item, with a name and a head.
    pub fn named(self, name: Option<String>, head: Span) -> Self {
        Self { name, head, ..self }
    }
}

/// A state, where it is declared or else first mentioned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StatePlace {
    /// What transitions call it.
    pub name: String,
    /// All its text.
    pub span: Span,
    /// Its name, inside `span`.
    pub name_span: Span,
}

impl StatePlace {
    /// A state that `span` declares.
    pub fn new(name: impl Into<String>, span: Span, name_span: Span) -> Self {
        Self { name: name.into(), span, name_span }
    }
}

/// Where an arrow goes, by the numbers of its states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ends {
    /// From a state to a state.
    Transition(usize, usize),
    /// Into an initial state.
    Initial(usize),
    /// Out of a final state.
    Final(usize),
}

impl Ends {
    /// Its source and target, or its one state twice.
    pub fn states(self) -> [usize; 2] {
        match self {
            Self::Transition(source, target) => [source, target],
            Self::Initial(state) | Self::Final(state) => [state; 2],
        }
    }
}

/// An arrow, and its label as a [`Revision`] takes it: empty for a plain initial or final arrow.
pub type WrittenArrow = (Ends, String);

/// A word that refutes an assertion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word, without quotes.
    pub word: String,
    /// The expressions of the assertion: one or two.
    pub sides: Vec<Span>,
}

/// A change to an automaton that is written in a document.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Revision<'a> {
    /// Gives states, by their numbers, these positions. The last one of a state counts.
    Move(&'a [(usize, f64, f64)]),
    /// Removes its useless states and their arrows.
    Trim,
    /// Puts another automaton in its place.
    Replace(&'a AnyAutomaton),
    /// Adds a state with a name that is free, at this position.
    AddState(&'a str, f64, f64),
    /// Gives a state a name that is free.
    Rename(usize, &'a str),
    /// Adds an arrow with this label, in which a comma is a sum. An empty label is the empty word.
    AddArrow(Ends, &'a str),
    /// Gives one of the [`arrows`](Document::arrows) another label.
    Relabel(usize, &'a str),
    /// Removes states with all their arrows, and other [`arrows`](Document::arrows).
    Remove {
        /// By their numbers.
        states: &'a [usize],
        /// By their ranks.
        arrows: &'a [usize],
    },
}

/// The state or arrow of this number, which a [`Revision`] names.
pub(super) fn numbered<T>(parts: &[T], number: usize) -> Result<&T> {
    parts.get(number).ok_or_else(|| Error::TypeMismatch("there is no such state or arrow".to_owned()))
}
