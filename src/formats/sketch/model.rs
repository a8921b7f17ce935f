//! States, arrows and labels, each with its place.

use smallvec::SmallVec;

use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::algebra::{Context, Generator};
use crate::automaton::Part;
use crate::base::limits::MAX_LABEL_TERMS;
use crate::base::{Code, Diagnostic, Interner, Span, excerpt};
use crate::formats::document::StatePlace;
use crate::operations::AnyExpression;
use crate::syntax::next_letter;

/// A word with a weight, or else with one. Its letters come from [`Sketch::letter`], tape after tape.
#[derive(Clone, Debug, Default)]
pub(crate) struct Term {
    pub weight: Option<AnyWeight>,
    pub word: SmallVec<[u32; 4]>,
}

impl Term {
    pub(crate) fn of(word: impl IntoIterator<Item = u32>) -> Self {
        Self { weight: None, word: word.into_iter().collect() }
    }
}

/// What an arrow reads. Each term, or each expression, makes one arrow of the automaton.
#[derive(Clone, Debug)]
pub(crate) enum Label {
    Terms(Vec<Term>),
    /// In the [context](Sketch::context) of the sketch.
    Expressions(Vec<AnyExpression>),
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub place: StatePlace,
    pub position: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrow {
    pub part: Part,
    pub ends: [u32; 2],
    pub label: u32,
    pub span: Span,
}

/// One automaton of a file.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub name: Option<String>,
    pub span: Span,
    pub head: Span,
    pub semiring: SemiringKind,
    pub tapes: usize,
    /// Whether its pictures take the textbook style.
    pub is_textbook: bool,
    /// If the file gives it whole. Otherwise the alphabets are the letters that were asked for.
    pub context: Option<Context>,
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub(super) labels: Vec<Label>,
    pub(super) letters: Interner<(usize, Generator)>,
    term_count: usize,
}

impl Sketch {
    /// The label of the empty word.
    pub(crate) const ONE: u32 = 0;

    /// Boolean, on one tape, with no state.
    pub(crate) fn new(span: Span, head: Span) -> Self {
        Self {
            name: None,
            is_textbook: false,
            span,
            head,
            semiring: SemiringKind::B,
            tapes: 1,
            context: None,
            states: Vec::new(),
            arrows: Vec::new(),
            labels: vec![Label::Terms(vec![Term::default()])],
            letters: Interner::default(),
            term_count: 0,
        }
    }

    pub(crate) fn add_state(&mut self, name: &str, span: Span, name_span: Span) -> u32 {
        self.states.push(State { place: StatePlace::new(name, span, name_span), position: None });
        self.states.len() as u32 - 1
    }

    pub(crate) fn add_transition(&mut self, ends: [u32; 2], label: u32, span: Span) {
        self.arrows.push(Arrow { part: Part::Transitions, ends, label, span });
    }

    /// Makes a state initial or final.
    pub(crate) fn add_end(&mut self, part: Part, state: u32, label: u32, span: Span) {
        self.arrows.push(Arrow { part, ends: [state; 2], label, span });
    }

    pub(crate) fn has_initial_state(&self) -> bool {
        self.arrows.iter().any(|arrow| arrow.part == Part::Initials)
    }

    /// Puts the letter or symbol `name`, which is not empty, in the alphabet of `tape`.
    pub(crate) fn letter(&mut self, tape: usize, name: &str, span: Span) -> Result<u32, Box<Diagnostic>> {
        let is_forbidden =
            |c: char| c.is_control() && !"\t\n\r".contains(c) || "\u{FFFE}\u{FFFF}".contains(c);
        if name.contains(is_forbidden) {
            let message = format!("`{}` holds a control character, and cannot be a letter", excerpt(name));
            return Err(Diagnostic::new(Code::UnknownLetter, span, message).into());
        }
        Ok(self.letters.intern((tape, Generator::symbol(name))).0)
    }

    /// The letters of a text that is read character by character.
    pub(crate) fn word(
        &mut self,
        tape: usize,
        mut text: &str,
        span: Span,
    ) -> Result<Vec<u32>, Box<Diagnostic>> {
        let mut word = Vec::new();
        while let Some((_, length)) = next_letter(text) {
            word.push(self.letter(tape, &text[..length], span)?);
            text = &text[length..];
        }
        Ok(word)
    }

    /// Keeps a label, for any number of arrows.
    pub(crate) fn label(&mut self, mut label: Label, span: Span) -> Result<u32, Box<Diagnostic>> {
        if let Label::Terms(terms) = &mut label {
            terms.retain(|term| !term.weight.as_ref().is_some_and(|weight| weight.is_nil()));
            self.term_count += terms.len();
        }
        self.check_room(span)?;
        self.labels.push(label);
        Ok(self.labels.len() as u32 - 1)
    }

    /// Fails once ranges and formulas have given too many terms. Ask before spelling out another.
    pub(crate) fn check_room(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        if self.term_count <= MAX_LABEL_TERMS {
            return Ok(());
        }
        let message = format!("the labels, spelled out, are past the limit of {MAX_LABEL_TERMS} terms");
        Err(Diagnostic::new(Code::Limit, span, message).into())
    }

    /// The place of each transition of the value.
    pub(crate) fn transition_spans(&self) -> Vec<Span> {
        let count = |arrow: &Arrow| match &self.labels[arrow.label as usize] {
            Label::Terms(terms) => terms.len(),
            Label::Expressions(expressions) => expressions.len(),
        };
        let transitions = self.arrows.iter().filter(|arrow| arrow.part == Part::Transitions);
        let spans = transitions.flat_map(|arrow| std::iter::repeat_n(arrow.span, count(arrow)));
        spans.take(MAX_LABEL_TERMS).collect()
    }
}
