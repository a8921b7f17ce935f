//! An automaton as plain text labels, ready to be drawn.

use super::{Drawing, DrawnState, DrawnTransition};
use crate::algebra::Token;
use crate::algebra::weights::Semiring;
use crate::automaton::{Arrow, Automaton, Transition};
use crate::expression::{ExprId, Node};

/// Labels are cut after this many characters.
const LABEL_CHARS: usize = 400;

impl<W: Semiring> Automaton<W> {
    /// Its states and transitions, in order, with their labels as text.
    pub fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::new(self.annotations.name.clone().unwrap_or_default());
        drawing.states.extend(self.states().map(|state| {
            let mut drawn = DrawnState::new(self.state_name(state));
            drawn.position = self.state_data(state).and_then(|data| data.position);
            drawn
        }));
        for (arrows, is_initial) in [(&self.initials, true), (&self.finals, false)] {
            let mut terms: Vec<&Arrow<W>> = arrows.iter().collect();
            terms.sort_by_key(|arrow| arrow.state);
            for terms in terms.chunk_by(|left, right| left.state == right.state) {
                let state = &mut drawing.states[terms[0].state.index()];
                *if is_initial { &mut state.initial } else { &mut state.terminal } =
                    Some(self.function_text(terms));
            }
        }
        let drawn = |t: &Transition<W>| {
            DrawnTransition::new(t.source.index(), t.target.index(), self.label_text(t.label, &t.weight))
        };
        drawing.transitions.extend(self.transitions.iter().map(drawn));
        drawing
    }

    /// The value of an initial or final function at one state: nothing for one, else a weight or an expression.
    fn function_text(&self, terms: &[&Arrow<W>]) -> String {
        if terms.iter().all(|term| term.label == ExprId::ONE) {
            let weight = terms.iter().fold(W::zero(), |sum, term| sum.add(&term.weight));
            return if weight.is_one() { String::new() } else { weight.to_string() };
        }
        let texts: Vec<String> = terms.iter().map(|term| self.label_text(term.label, &term.weight)).collect();
        texts.join(self.context().token(Token::Plus))
    }

    /// The text of `{weight} label`.
    pub(crate) fn label_text(&self, label: ExprId, weight: &W) -> String {
        let (context, text) = (self.context(), self.arena.preview(label, LABEL_CHARS));
        if weight.is_one() {
            return text;
        }
        let [open, close, left, right] =
            [Token::OWeight, Token::CWeight, Token::OPar, Token::CPar].map(|token| context.token(token));
        match self.arena.node(label) {
            Node::Sum(..) | Node::Product(..) => format!("{open}{weight}{close}{left}{text}{right}"),
            _ => format!("{open}{weight}{close}{text}"),
        }
    }
}
