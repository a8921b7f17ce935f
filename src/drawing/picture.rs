//! An automaton as plain text labels, ready to be drawn.

use super::{Drawing, DrawnState, DrawnTransition};
use crate::algebra::Token;
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, DynArrow, DynAutomaton, Part};
use crate::expression::{ExprId, Node};

/// Labels are cut after this many characters.
const LABEL_CHARS: usize = 400;

impl<W: Semiring> Automaton<W> {
    /// Its states and transitions, in order, with their labels as text.
    pub fn drawing(&self) -> Drawing {
        self.erased().drawing()
    }
}

impl dyn DynAutomaton {
    pub(crate) fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::new(self.annotations().name.clone().unwrap_or_default());
        drawing.states.extend(self.states().map(|state| {
            let mut drawn = DrawnState::new(self.state_name(state));
            drawn.position = self.state_data(state).and_then(|data| data.position);
            drawn
        }));
        for part in [Part::Initials, Part::Finals] {
            let mut terms: Vec<DynArrow<'_>> = self.arrows(part).collect();
            terms.sort_by_key(|arrow| arrow.source);
            for terms in terms.chunk_by(|left, right| left.source == right.source) {
                let state = &mut drawing.states[terms[0].source.index()];
                *if part == Part::Initials { &mut state.initial } else { &mut state.terminal } =
                    Some(self.function_text(terms));
            }
        }
        let drawn =
            |t: DynArrow<'_>| DrawnTransition::new(t.source.index(), t.target.index(), self.label_text(t));
        drawing.transitions.extend(self.arrows(Part::Transitions).map(drawn));
        drawing
    }

    /// The value of an initial or final function at one state: nothing for one, else a weight or an expression.
    fn function_text(&self, terms: &[DynArrow<'_>]) -> String {
        if terms.iter().all(|term| term.label == ExprId::ONE) {
            let weight = terms[1..].iter().fold(terms[0].weight.owned(), |sum, term| sum.added(term.weight));
            return if weight.is_unit() { String::new() } else { weight.to_string() };
        }
        let texts: Vec<String> = terms.iter().map(|&term| self.label_text(term)).collect();
        texts.join(self.context().token(Token::Plus))
    }

    fn label_text(&self, DynArrow { label, weight, .. }: DynArrow<'_>) -> String {
        let (context, text) = (self.context(), self.arena().preview(label, LABEL_CHARS));
        if weight.is_unit() {
            return text;
        }
        let [open, close, left, right] =
            [Token::OWeight, Token::CWeight, Token::OPar, Token::CPar].map(|token| context.token(token));
        match self.arena().node(label) {
            Node::Sum(..) | Node::Product(..) => format!("{open}{weight}{close}{left}{text}{right}"),
            _ => format!("{open}{weight}{close}{text}"),
        }
    }
}
