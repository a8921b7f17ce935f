//! JFLAP's regular expressions: letters, `+`, `*`, brackets, and `!` or `λ` for the empty word.

use super::elements::content;
use super::habits::is_empty_word;
use crate::algebra::weights::SemiringKind;
use crate::base::limits::{MAX_NESTING, MAX_TOKENS};
use crate::base::{Budget, Code, Diagnostic, Result, Span};
use crate::expression::{DynArena, ExprId, Node};
use crate::formats::fsmxml;
use crate::formats::sketch::{Sketch, Sketches, cannot_hold, require_boolean, single_characters};
use crate::operations::AnyExpression;
use crate::syntax::next_letter;

const OPERATORS: &str = "()+*!λ";

/// What was read since an opening bracket.
#[derive(Default)]
struct Level {
    sum: Option<ExprId>,
    product: Option<ExprId>,
    /// Kept apart, since a star may follow.
    factor: Option<ExprId>,
}

impl Level {
    fn push(&mut self, factor: Option<ExprId>, arena: &mut dyn DynArena) {
        if let Some(last) = std::mem::replace(&mut self.factor, factor) {
            self.product = Some(self.product.map_or(last, |product| arena.product(product, last)));
        }
    }

    /// The sum so far; none if its last term is missing.
    fn finish(&mut self, arena: &mut dyn DynArena) -> Option<ExprId> {
        self.push(None, arena);
        let term = self.product.take()?;
        self.sum = Some(self.sum.map_or(term, |sum| arena.sum(sum, term)));
        self.sum
    }
}

/// The value of an `<expression>`.
pub(super) fn read(element: fsmxml::Node<'_>, text: &str, found: &mut Sketches) -> Option<AnyExpression> {
    let (written, whole) = (content(element, text), element.content());
    let is_verbatim = written == text[whole.range()];
    if written.len() > MAX_TOKENS {
        let message = format!("this expression is past the limit of {MAX_TOKENS} tokens");
        found.report(Diagnostic::new(Code::Limit, whole, message));
        return None;
    }
    let (mut sketch, mut tokens, mut at) = (Sketch::new(whole, whole), Vec::new(), 0);
    while let Some((c, length)) = next_letter(&written[at..]) {
        let span = if is_verbatim { Span::new(whole.start + at, whole.start + at + length) } else { whole };
        let letter = match OPERATORS.contains(c) {
            true => None,
            false => Some(found.reported(sketch.letter(0, &written[at..at + length], span))?),
        };
        let meant = match c {
            '|' | '∪' => Some("+"),
            _ if c.is_whitespace() => Some(""),
            _ => is_empty_word(c).then_some("!").filter(|_| letter.is_some()),
        };
        if let Some(meant) = meant {
            let message = format!("JFLAP reads `{}` as a letter", c.escape_debug());
            let warning = Diagnostic::new(Code::SuspiciousLetters, span, message);
            found.report(if is_verbatim { warning.with_replacement(meant) } else { warning });
        }
        tokens.push((c, letter, span));
        at += length;
    }
    let (context, letters) = sketch.alphabets();
    let mut arena = <dyn DynArena>::new(SemiringKind::B, context).ok()?;
    let tokens = tokens.iter().map(|&(c, letter, span)| {
        (c, letter.map_or(ExprId::ONE, |letter| ExprId::letter(letters[letter as usize])), span)
    });
    let root = found.reported(parse(tokens, whole, &mut *arena))?;
    Some(AnyExpression::new(arena, root))
}

fn parse(
    tokens: impl Iterator<Item = (char, ExprId, Span)>,
    whole: Span,
    arena: &mut dyn DynArena,
) -> Result<ExprId, Box<Diagnostic>> {
    let mistake = |span, message: &str| Box::new(Diagnostic::new(Code::Syntax, span, message));
    let missing = |span| mistake(span, "expected an expression before this; the empty word is `!`");
    let (mut outer, mut level) = (Vec::new(), Level::default());
    for (c, atom, span) in tokens {
        match c {
            '(' if outer.len() == MAX_NESTING => {
                let message = format!("brackets are nested past the limit of {MAX_NESTING}");
                return Err(Diagnostic::new(Code::Limit, span, message).into());
            }
            '(' => outer.push((std::mem::take(&mut level), span)),
            ')' => {
                let (around, _) = outer.pop().ok_or_else(|| mistake(span, "this `)` closes no bracket"))?;
                let inner =
                    std::mem::replace(&mut level, around).finish(arena).ok_or_else(|| missing(span))?;
                level.push(Some(inner), arena);
            }
            '+' => _ = level.finish(arena).ok_or_else(|| missing(span))?,
            '*' => {
                let star = arena.star(level.factor.ok_or_else(|| missing(span))?);
                level.factor = Some(star.map_err(|error| Diagnostic::from_error(&error, span))?);
            }
            _ => level.push(Some(atom), arena),
        }
    }
    if let Some((_, span)) = outer.pop() {
        return Err(mistake(span, "this `(` is not closed"));
    }
    level.finish(arena).ok_or_else(|| missing(Span::at(whole.end)))
}

/// The text of `expression`, with the fewest brackets.
pub(super) fn write(expression: &AnyExpression, budget: &Budget) -> Result<String> {
    enum Step {
        /// With how tightly its place binds.
        Write(ExprId, u8),
        Mark(char),
    }
    require_boolean("jflap", expression.semiring())?;
    let arena = expression.0.arena();
    if !arena.monoid().is_free() {
        return Err(cannot_hold("jflap", "an expression on several tapes"));
    }
    let characters = single_characters("jflap", arena.monoid())?;
    let (mut text, mut steps) = (String::new(), vec![Step::Write(expression.0.root(), 0)]);
    while let Some(step) = steps.pop() {
        budget.spend(1).and_then(|()| budget.check_output(text.len()))?;
        let (id, binding) = match step {
            Step::Write(id, binding) => (id, binding),
            Step::Mark(mark) => {
                text.push(mark);
                continue;
            }
        };
        let own = match arena.node(id) {
            Node::Sum(..) => 0,
            Node::Product(..) => 1,
            Node::Atom if arena.word(id).len() > 1 => 1,
            _ => 2,
        };
        if own < binding {
            text.push('(');
            steps.push(Step::Mark(')'));
        }
        match arena.node(id) {
            Node::One => text.push('!'),
            Node::Atom => {
                for c in arena.word(id).iter().map(|letter| characters[letter.index()]) {
                    if OPERATORS.contains(c) {
                        return Err(cannot_hold("jflap", format_args!("the letter `{c}` in an expression")));
                    }
                    text.push(c);
                }
            }
            Node::Sum(left, right) => {
                steps.extend([Step::Write(right, 0), Step::Mark('+'), Step::Write(left, 0)])
            }
            Node::Product(left, right) => steps.extend([Step::Write(right, 1), Step::Write(left, 1)]),
            Node::Star(operand) => steps.extend([Step::Mark('*'), Step::Write(operand, 2)]),
            Node::Zero => return Err(cannot_hold("jflap", "the expression of the empty language")),
            _ => return Err(cannot_hold("jflap", "an operator other than sum, product and star")),
        }
    }
    Ok(text)
}
