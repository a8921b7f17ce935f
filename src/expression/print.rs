//! Expressions as text, in the writing data of their context.

use std::fmt::Write;

use super::{DynArena, ExprId, Extension, Node, WeightId};
use crate::algebra::{Generator, Notation, Sort, Token};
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
    Sign(char),
    Exponent(u32, u32),
}

impl dyn DynArena {
    pub(crate) fn print(&self, root: ExprId, style: Style, budget: &Budget) -> Result<String> {
        // A power is shorter than its letters, and so is a class.
        if self.is_plain(root) && self.context().notation() != Notation::Regex {
            budget.check_output(usize::try_from(self.literal_length(root)).unwrap_or(usize::MAX))?;
        }
        let mut text = String::new();
        let mut outcome = Ok(());
        self.write(root, style, true, &mut text, &mut |length| {
            outcome = budget.spend(1).and_then(|()| budget.check_output(length));
            outcome.is_ok()
        });
        outcome.map(|()| text)
    }

    /// The start of the expression, ending in `…` if it has more than `max_chars` characters.
    pub(crate) fn preview(&self, root: ExprId, max_chars: usize) -> String {
        let mut text = String::new();
        self.write(root, Style::Unambiguous, false, &mut text, &mut |length| {
            length <= max_chars.saturating_mul(4)
        });
        if let Some((cut, _)) = text.char_indices().nth(max_chars) {
            text.replace_range(cut.., "…");
        }
        text
    }

    /// Writes while `go_on` accepts the length so far.
    fn write(
        &self,
        root: ExprId,
        style: Style,
        is_portable: bool,
        out: &mut String,
        go_on: &mut dyn FnMut(usize) -> bool,
    ) {
        let (context, sort) = (self.context(), self.monoid().tapes()[0].sort());
        let notation = context.notation();
        if notation == Notation::Regex && self.fits_regex(root) {
            return self.write_regex(root, is_portable, out, go_on);
        }
        let is_wordless = notation != Notation::TafKit || *sort == Sort::Symbol;
        let style = if style == Style::Exp && is_wordless { Style::Unambiguous } else { style };
        // Beside a weight or between names, only a sign shows where a factor ends.
        let juxtaposes = notation != Notation::TafKit
            && self.semiring().properties().is_boolean
            && (*sort == Sort::Char || !self.monoid().is_free());
        // A blank that is a letter would be read back as one.
        let is_letter = |c| self.monoid().is_free() && self.monoid().letter(0, &Generator::Char(c)).is_some();
        let has_space = !context.token(Token::Space).chars().all(is_letter);
        let mut steps = vec![Step::Operand { id: root, bracketed: self.is_enclosed(root, style) }];
        while let Some(step) = steps.pop().filter(|_| go_on(out.len())) {
            let (id, bracketed) = match step {
                Step::Operand { id, bracketed } => (id, bracketed),
                Step::Token(Token::Space) if !has_space => continue,
                Step::Token(Token::Times) if juxtaposes => continue,
                Step::Sign(sign) => {
                    out.push(sign);
                    continue;
                }
                Step::Exponent(min, max) => {
                    let _ = match () {
                        () if min < max => write!(out, "^{{{min},{max}}}"),
                        () if min < 10 && !juxtaposes => write!(out, "^{min}"),
                        () => write!(out, "^{{{min}}}"),
                    };
                    continue;
                }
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
            let side = |id, is_right| Step::Operand {
                id,
                bracketed: self.needs_brackets(node, id, is_right, style),
            };
            let operand = |id| side(id, false);
            match node {
                Node::Zero => out.push_str(context.token(Token::Zero)),
                Node::One | Node::Atom => context.write_word(self.word(id), out),
                Node::Sum(left, right) => {
                    steps.extend([side(right, true), Step::Token(Token::Plus), operand(left)])
                }
                Node::Product(left, right) => {
                    steps.extend([operand(right), Step::Token(Token::Times), operand(left)])
                }
                Node::Extended(Extension::Minus(left, right)) if self.is_everything(left) => {
                    steps.extend([side(right, true), Step::Sign('~')])
                }
                Node::Extended(Extension::Minus(left, right)) => {
                    steps.extend([side(right, true), Step::Sign('-'), operand(left)])
                }
                Node::Extended(Extension::And(left, right)) => {
                    steps.extend([side(right, true), Step::Sign('&'), operand(left)])
                }
                Node::Extended(Extension::Power(inner, min, max)) => {
                    steps.extend([Step::Exponent(min, max), operand(inner)])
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
                Node::Sum(..) | Node::Product(..) | Node::Extended(_) => true,
                Node::LeftMul(_, inner) | Node::RightMul(inner, _) => {
                    matches!(self.node(inner), Node::One | Node::Atom | Node::Star(_))
                }
                _ => false,
            }
    }

    fn needs_brackets(&self, parent: Node, child: ExprId, is_right: bool, style: Style) -> bool {
        let (outer, inner) = (self.precedence(parent), self.precedence(self.node(child)));
        if style == Style::FullyParenthesized {
            return outer >= Precedence::Complement || self.is_enclosed(child, style);
        }
        match (self.node(child), parent) {
            (Node::Atom, _) => {
                outer >= Precedence::Complement
                    && style == Style::Unambiguous
                    && self.literal_length(child) > 1
            }
            // `a+(b-c)` and `a-(b+c)` lose their meaning with their brackets.
            (Node::Extended(_), _) | (_, Node::Extended(_)) if inner == Precedence::Sum && is_right => true,
            (Node::Sum(..), Node::Sum(..)) if is_right => self.starts_with_difference(child),
            _ => inner < outer || inner == Precedence::Weight && outer == Precedence::Weight,
        }
    }

    fn starts_with_difference(&self, mut id: ExprId) -> bool {
        while let Node::Sum(left, _) = self.node(id) {
            id = left;
        }
        self.precedence(self.node(id)) == Precedence::Sum
    }

    fn precedence(&self, node: Node) -> Precedence {
        match node {
            Node::Extended(Extension::Minus(left, _)) if self.is_everything(left) => Precedence::Complement,
            Node::Sum(..) | Node::Extended(Extension::Minus(..)) => Precedence::Sum,
            Node::Extended(Extension::And(..)) => Precedence::Intersection,
            Node::Product(..) => Precedence::Product,
            Node::LeftMul(..) | Node::RightMul(..) => Precedence::Weight,
            Node::Star(_) | Node::Extended(Extension::Power(..)) | Node::Zero | Node::One | Node::Atom => {
                Precedence::Postfix
            }
        }
    }
}

/// From the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Intersection,
    Product,
    Weight,
    Complement,
    Postfix,
}
