//! From a syntax tree to values: its constant term as written, and its reduced expression.

use super::tree::{NodeId, NodeKind, Tree};
use crate::algebra::weights::{AnyWeight, DynWeight, Semiring, SemiringKind, WeightError, with_semiring};
use crate::base::limits::MAX_TOTAL_BITS;
use crate::base::{Code, Diagnostic, Error, Result, check_bits, excerpt, report};
use crate::expression::{DynArena, ExprId};

/// What one pass over a syntax tree tells of an expression.
pub(crate) struct Value<W> {
    pub constant: W,
    /// Whether the trivial identities reduce it to 0.
    pub is_zero: bool,
}

impl Tree {
    /// The constant term, if the expression has a value. Reports every invalid weight and star.
    ///
    /// No identity is applied, so `0.(1*)` is invalid over Z. A mistake hides only what depends on it.
    pub(crate) fn constant_term(
        &self,
        semiring: SemiringKind,
        name: &dyn Fn(&str) -> Option<AnyWeight>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value<AnyWeight>> {
        with_semiring!(semiring, W => {
            let Value { constant, is_zero } = self.evaluate::<W>(name, diagnostics)?;
            Some(Value { constant: AnyWeight::new(constant), is_zero })
        })
    }

    fn evaluate<W: Semiring>(
        &self,
        name: &dyn Fn(&str) -> Option<AnyWeight>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value<W>> {
        let mut stack: smallvec::SmallVec<[Option<Value<W>>; 4]> = smallvec::SmallVec::new();
        let mut total_bits = 0u64;
        for (id, node) in self.nodes().iter().enumerate() {
            let mut pop = || stack.pop().flatten();
            let mut checked = |weight: Result<W, Box<Diagnostic>>| {
                weight.map_err(|error| report(diagnostics, || *error)).ok()
            };
            let nonzero = |constant| Value { constant, is_zero: false };
            let value = match node.kind {
                NodeKind::Zero => Some(Value { constant: W::zero(), is_zero: true }),
                NodeKind::One => Some(nonzero(W::one())),
                NodeKind::Atom => Some(nonzero(if self.word(id).is_empty() { W::one() } else { W::zero() })),
                NodeKind::Name => {
                    name(self.text(id)).and_then(|constant| constant.typed().cloned()).map(nonzero)
                }
                NodeKind::Error => self.operands(id).filter_map(|_| pop()).last().and(None),
                NodeKind::Group => pop(),
                NodeKind::Sum => pop().zip(pop()).map(|(f, e)| Value {
                    constant: e.constant.add(&f.constant),
                    is_zero: e.is_zero && f.is_zero,
                }),
                NodeKind::Product => pop().zip(pop()).map(|(f, e)| Value {
                    constant: e.constant.mul(&f.constant),
                    is_zero: e.is_zero || f.is_zero,
                }),
                NodeKind::Star => pop()
                    .and_then(|e| {
                        checked(e.constant.star().ok_or_else(|| self.invalid_star(id, &e.constant)))
                    })
                    .map(nonzero),
                NodeKind::LeftMul | NodeKind::RightMul => pop()
                    .zip(checked(
                        W::parse(self.text(id)).map_err(|error| self.invalid_weight(id, W::KIND, &error)),
                    ))
                    .map(|(e, k)| Value { constant: k.mul(&e.constant), is_zero: e.is_zero || k.is_zero() }),
            };
            let bits = value.as_ref().map_or(0, |value| value.constant.bits());
            total_bits = total_bits.saturating_add(bits);
            if bits > 64 && self.is_too_large(id, bits, total_bits, diagnostics) {
                return None;
            }
            stack.push(value.filter(|_| !node.is_broken));
        }
        stack.pop().flatten()
    }

    fn is_too_large(
        &self,
        id: NodeId,
        bits: u64,
        total_bits: u64,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> bool {
        let too_many = Error::Limit(crate::base::Resource::TotalDigits, MAX_TOTAL_BITS * 3 / 10);
        let Some(error) = check_bits(bits).err().or((total_bits > MAX_TOTAL_BITS).then_some(too_many)) else {
            return false;
        };
        let message = format!("the constant term is too large: {error}");
        report(diagnostics, || Diagnostic::new(Code::Limit, self.nodes()[id].span, message));
        true
    }

    /// Builds the subexpression `root` in `arena`. The error is its first mistake.
    pub(crate) fn lower(
        &self,
        root: NodeId,
        arena: &mut dyn DynArena,
        name: &dyn Fn(&str) -> Option<ExprId>,
    ) -> Result<ExprId> {
        let mut stack: smallvec::SmallVec<[ExprId; 8]> = smallvec::SmallVec::new();
        for id in self.subtree(root) {
            let node = &self.nodes()[id];
            let mut pop = || stack.pop().unwrap_or(ExprId::ZERO);
            let weight = |arena: &dyn DynArena| {
                arena
                    .parse_weight(self.text(id))
                    .map_err(|error| Error::Input(self.invalid_weight(id, arena.semiring(), &error)))
            };
            let value = match node.kind {
                _ if node.is_broken => None,
                NodeKind::Error => None,
                NodeKind::Zero => Some(ExprId::ZERO),
                NodeKind::One => Some(ExprId::ONE),
                NodeKind::Atom => Some(arena.atom(self.word(id))),
                NodeKind::Name => name(self.text(id)),
                NodeKind::Group => Some(pop()),
                NodeKind::Sum | NodeKind::Product => {
                    let (right, left) = (pop(), pop());
                    Some(if node.kind == NodeKind::Sum {
                        arena.sum(left, right)
                    } else {
                        arena.product(left, right)
                    })
                }
                NodeKind::Star => {
                    let operand = pop();
                    Some(
                        arena
                            .star(operand)
                            .map_err(|_| Error::Input(self.invalid_star(id, arena.constant_term(operand))))?,
                    )
                }
                NodeKind::LeftMul => Some(arena.left_mul(&*weight(arena)?, pop())),
                NodeKind::RightMul => Some(arena.right_mul(pop(), &*weight(arena)?)),
            };
            arena.check_weights()?;
            stack.push(value.ok_or_else(|| {
                Diagnostic::new(Code::Syntax, node.span, "this part of the expression has an error")
            })?);
        }
        Ok(stack.pop().unwrap_or(ExprId::ZERO))
    }

    fn invalid_star(&self, star: NodeId, constant: &dyn DynWeight) -> Box<Diagnostic> {
        let role = format!("this has constant term {}", excerpt(&constant.to_string()));
        let diagnostic =
            Diagnostic::from_error(&crate::expression::invalid_star(constant), self.nodes()[star].operator);
        Box::new(diagnostic.with_related(self.nodes()[star - 1].span, role))
    }

    fn invalid_weight(&self, id: NodeId, semiring: SemiringKind, error: &WeightError) -> Box<Diagnostic> {
        let text = self.text(id);
        let mut diagnostic = invalid_weight(text, self.nodes()[id].operator, semiring, error);
        if self.looks_like_repetition(id) {
            let cause = "braces hold a weight, and do not repeat what stands before them";
            diagnostic.message = format!("`{}` is not a weight of {semiring}: {cause}", excerpt(text));
            diagnostic.fixes.clear();
        }
        Box::new(diagnostic)
    }
}

/// Reports that `text`, which stands at `span`, is not a weight.
pub(crate) fn invalid_weight(
    text: &str,
    span: crate::base::Span,
    semiring: SemiringKind,
    error: &WeightError,
) -> Diagnostic {
    let code = if *error == WeightError::TooManyDigits { Code::Limit } else { Code::InvalidWeight };
    let mended: String = text.chars().filter(|c| !c.is_whitespace()).collect();
    let mended = mended.replace(['−', '–'], "-").replace(',', ".").replace('⁄', "/");
    // `1 1/2` is not `11/2`, and `1,234` may be either of two numbers.
    let joins_digits =
        |pair: &[&str]| pair[0].ends_with(char::is_numeric) && pair[1].starts_with(char::is_numeric);
    let is_evident = !text.split_whitespace().collect::<Vec<_>>().windows(2).any(joins_digits)
        && !text.trim().split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
    let is_mended = is_evident && mended != text && semiring.normalize(&mended).is_ok();
    let cause = match () {
        () if text.trim().is_empty() => return Diagnostic::new(code, span, "this weight is empty"),
        () if text.contains(',') && SemiringKind::Q.normalize(&mended).is_ok() => {
            "a decimal comma is not read, only a point".to_owned()
        }
        () if is_mended => format!("it is written `{}`", excerpt(&mended)),
        () => error.to_string(),
    };
    let diagnostic =
        Diagnostic::new(code, span, format!("`{}` is not a weight of {semiring}: {cause}", excerpt(text)));
    if is_mended { diagnostic.with_replacement(&mended) } else { diagnostic }
}
