//! Expressions as text, in the writing data of their context.

use std::fmt::Write;

use super::{DynArena, ExprId, Node, WeightId};
use crate::algebra::weights::Semiring;
use crate::algebra::{Generator, Token};
use crate::base::{Budget, Result};

/// How many brackets to print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// TAF-Kit's `exp`: as few as possible, so `ab*` is the star of a word.
    Exp,
    /// TAF-Kit's `fpexp`: around every sum and product.
    FullyParenthesized,
    /// As [`Exp`](Self::Exp), but `(ab)*`: it denotes the same series whether atoms are words or letters.
    Unambiguous,
}

enum Step {
    Operand { id: ExprId, bracketed: bool },
    Token(Token),
    Weight(WeightId),
}

impl dyn DynArena {
    pub(crate) fn print(&self, root: ExprId, style: Style, budget: &Budget) -> Result<String> {
        budget.check_output(usize::try_from(self.literal_length(root)).unwrap_or(usize::MAX))?;
        let mut text = String::new();
        let mut outcome = Ok(());
        self.write(root, style, &mut text, |length| {
            outcome = budget.spend(1).and_then(|()| budget.check_output(length));
            outcome.is_ok()
        });
        outcome.map(|()| text)
    }

    /// The start of the expression, ending in `…` if it has more than `max_chars` characters.
    pub(crate) fn preview(&self, root: ExprId, max_chars: usize) -> String {
        let mut text = String::new();
        self.write(root, Style::Unambiguous, &mut text, |length| length <= max_chars.saturating_mul(4));
        if let Some((cut, _)) = text.char_indices().nth(max_chars) {
            text.replace_range(cut.., "…");
        }
        text
    }

    /// Writes while `go_on` accepts the length so far.
    fn write(&self, root: ExprId, style: Style, out: &mut String, mut go_on: impl FnMut(usize) -> bool) {
        let context = self.context();
        // A blank that is a letter would be read back as one.
        let is_letter = |c| self.monoid().is_free() && self.monoid().letter(0, &Generator::Char(c)).is_some();
        let has_space = !context.token(Token::Space).chars().all(is_letter);
        let mut steps = vec![Step::Operand { id: root, bracketed: self.is_enclosed(root, style) }];
        while let Some(step) = steps.pop().filter(|_| go_on(out.len())) {
            let (id, bracketed) = match step {
                Step::Operand { id, bracketed } => (id, bracketed),
                Step::Token(Token::Space) if !has_space => continue,
                Step::Token(token) => {
                    out.push_str(context.token(token));
                    continue;
                }
                Step::Weight(k) => {
                    let (open, close) = (context.token(Token::OWeight), context.token(Token::CWeight));
                    let _ = write!(out, "{open}{}{close}", self.weight(k));
                    continue;
                }
            };
            if bracketed {
                out.push_str(context.token(Token::OPar));
                steps.push(Step::Token(Token::CPar));
            }
            let node = self.node(id);
            let operand = |id| Step::Operand { id, bracketed: self.needs_brackets(node, id, style) };
            match node {
                Node::Zero => out.push_str(context.token(Token::Zero)),
                Node::One | Node::Atom => context.write_word(self.word(id), out),
                Node::Sum(left, right) => {
                    steps.extend([operand(right), Step::Token(Token::Plus), operand(left)])
                }
                Node::Product(left, right) => {
                    steps.extend([operand(right), Step::Token(Token::Times), operand(left)])
                }
                Node::Star(inner) => steps.extend([Step::Token(Token::Star), operand(inner)]),
                Node::LeftMul(k, inner) => {
                    steps.extend([operand(inner), Step::Token(Token::Space), Step::Weight(k)])
                }
                Node::RightMul(inner, k) => {
                    steps.extend([Step::Weight(k), Step::Token(Token::Space), operand(inner)])
                }
            }
        }
    }

    /// Whether the style brackets this expression wherever it stands.
    fn is_enclosed(&self, id: ExprId, style: Style) -> bool {
        style == Style::FullyParenthesized
            && match self.node(id) {
                Node::Sum(..) | Node::Product(..) => true,
                Node::LeftMul(_, inner) | Node::RightMul(inner, _) => {
                    matches!(self.node(inner), Node::One | Node::Atom | Node::Star(_))
                }
                _ => false,
            }
    }

    fn needs_brackets(&self, parent: Node, child: ExprId, style: Style) -> bool {
        let under_star = matches!(parent, Node::Star(_));
        if style == Style::FullyParenthesized {
            return under_star || self.is_enclosed(child, style);
        }
        match self.node(child) {
            Node::Sum(..) => !matches!(parent, Node::Sum(..)),
            Node::Product(..) | Node::LeftMul(..) | Node::RightMul(..) => {
                !matches!(parent, Node::Sum(..) | Node::Product(..))
            }
            Node::Atom => under_star && style == Style::Unambiguous && self.literal_length(child) > 1,
            Node::Zero | Node::One | Node::Star(_) => false,
        }
    }
}
