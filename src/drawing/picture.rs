//! An automaton as plain text labels, ready to be drawn.

use super::{Drawing, DrawingStyle, DrawnState, DrawnTransition, Paint};
use crate::algebra::weights::Semiring;
use crate::algebra::{Context, Notation, Token};
use crate::automaton::{ArrowKey, Automaton, DynArrow, DynAutomaton, Part};
use crate::expression::{DynArena, ExprId, Node};

/// Labels are cut after this many characters.
const LABEL_CHARS: usize = 400;

impl<W: Semiring> Automaton<W> {
    /// Its states and transitions, in order, with their labels as text.
    pub fn drawing(&self) -> Drawing {
        self.erased().drawing()
    }
}

/// How the labels of `context` are written in a picture of that style.
pub(crate) fn written_in(context: &Context, style: DrawingStyle) -> Context {
    if style != DrawingStyle::Textbook || context.notation() == Notation::Textbook {
        return context.clone();
    }
    let mut writing = context.writing().clone().in_notation(Notation::Textbook);
    writing.tapes.iter_mut().for_each(|tape| tape.unset(Token::One));
    [Token::One, Token::Zero].into_iter().for_each(|token| writing.unset(token));
    context.with_writing(writing)
}

impl dyn DynAutomaton {
    pub(crate) fn drawing(&self) -> Drawing {
        self.drawing_in(None)
    }

    /// With no `style`, in that of its notation or of the tool that it comes from.
    pub(crate) fn drawing_in(&self, style: Option<DrawingStyle>) -> Drawing {
        let mut drawing = Drawing::new(self.annotations().name.clone().unwrap_or_default());
        let is_textbook = self.context().notation() == Notation::Textbook;
        drawing.style = style.unwrap_or(if is_textbook || self.annotations().is_textbook {
            DrawingStyle::Textbook
        } else {
            DrawingStyle::Vaucanson
        });
        let rewritten = (drawing.style == DrawingStyle::Textbook && !is_textbook).then(|| {
            let mut arena = self.arena().cloned();
            arena.set_context(written_in(self.context(), drawing.style));
            arena
        });
        let arena = rewritten.as_deref().unwrap_or(self.arena());
        drawing.states.extend(self.states().map(|state| {
            let mut drawn = DrawnState::new(self.state_name(state));
            drawn.position = self.state_data(state).and_then(|data| data.position);
            drawn.paint = self.state_data(state).map(|data| Paint::of(&data.extras)).unwrap_or_default();
            drawn
        }));
        for part in [Part::Initials, Part::Finals] {
            let mut terms: Vec<DynArrow<'_>> = self.arrows(part).collect();
            terms.sort_by_key(|arrow| arrow.source);
            for terms in terms.chunk_by(|left, right| left.source == right.source) {
                let state = &mut drawing.states[terms[0].source.index()];
                *if part == Part::Initials { &mut state.initial } else { &mut state.terminal } =
                    Some(arena.function_text(terms));
            }
        }
        let drawn = |t: DynArrow<'_>| DrawnTransition {
            paint: self.paint(t).unwrap_or_default(),
            ..DrawnTransition::new(t.source.index(), t.target.index(), arena.label_text(t))
        };
        drawing.transitions.extend(self.arrows(Part::Transitions).map(drawn));
        drawing
    }

    /// The paint of the transition with the same ends and label in the file that it came from.
    fn paint(&self, t: DynArrow<'_>) -> Option<Paint> {
        let arrows = Some(&self.state_data(t.source)?.arrows).filter(|arrows| !arrows.is_empty())?;
        let key = ArrowKey::To(self.state_data(t.target)?.id.clone()?);
        let label = format!(" {} {}", t.weight, self.arena().preview(t.label, LABEL_CHARS));
        let own = arrows.iter().find(|arrow| arrow.key == key && arrow.label.ends_with(&label))?;
        Some(Paint::of(&own.extras))
    }
}

impl dyn DynArena {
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
        let (context, text) = (self.context(), self.preview(label, LABEL_CHARS));
        if weight.is_unit() {
            return text;
        }
        let [open, close, left, right] =
            [Token::OWeight, Token::CWeight, Token::OPar, Token::CPar].map(|token| context.token(token));
        match self.node(label) {
            Node::Sum(..) | Node::Product(..) => format!("{open}{weight}{close}{left}{text}{right}"),
            _ => format!("{open}{weight}{close}{text}"),
        }
    }
}
