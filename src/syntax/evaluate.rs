//! The constant term of a syntax tree as it is written, and the mistakes that show on the way to it.

use super::tree::{Lexeme, NodeId, NodeKind, Tree};
use crate::algebra::Monoid;
use crate::algebra::weights::{
    AnyWeight, DynWeight, Properties, Semiring, SemiringKind, WeightError, sum_of_powers, with_semiring,
};
use crate::base::limits::MAX_TOTAL_BITS;
use crate::base::{Code, Diagnostic, Edit, Error, Result, Span, check_bits, excerpt, report};

/// What one pass over a syntax tree tells of an expression.
pub(crate) struct Value<W> {
    /// None if it is known only once a call has run.
    pub constant: Option<W>,
    /// Whether the trivial identities reduce it to 0.
    pub is_zero: bool,
}

/// Gives the value of a name or a call, unless it has none.
pub(crate) type Leaves<'a> = dyn Fn(NodeId) -> Option<Value<AnyWeight>> + 'a;

impl Tree {
    /// The constant term of the subexpression `root`, if it has a value. Reports every invalid weight and star,
    /// and every operator that the semiring lacks. The operands of calls are left to `leaves`.
    ///
    /// No identity is applied, so `0.(1*)` is invalid over Z. A mistake hides only what depends on it.
    pub(crate) fn constant_term(
        &self,
        root: NodeId,
        semiring: SemiringKind,
        leaves: &Leaves<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value<AnyWeight>> {
        with_semiring!(semiring, W => {
            let Value { constant, is_zero } = self.evaluate::<W>(root, leaves, diagnostics)?;
            Some(Value { constant: constant.map(AnyWeight::new), is_zero })
        })
    }

    fn evaluate<W: Semiring>(
        &self,
        root: NodeId,
        leaves: &Leaves<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value<W>> {
        let mut stack: smallvec::SmallVec<[Option<Value<W>>; 4]> = smallvec::SmallVec::new();
        let mut total_bits = 0u64;
        for id in self.outside_calls(root) {
            let node = &self.nodes()[id];
            let mut pop = || stack.pop().flatten();
            let known = |constant| Some(Value { constant: Some(constant), is_zero: false });
            let value = match node.kind {
                NodeKind::Zero => Ok(Some(Value { constant: Some(W::zero()), is_zero: true })),
                NodeKind::One => Ok(known(W::one())),
                NodeKind::Atom => Ok(known(if self.word(id).is_empty() { W::one() } else { W::zero() })),
                NodeKind::Class => Ok(known(W::zero())),
                NodeKind::Name | NodeKind::Call => Ok(leaves(id).map(|Value { constant, is_zero }| Value {
                    constant: constant.and_then(|constant| constant.typed().cloned()),
                    is_zero,
                })),
                NodeKind::Error | NodeKind::Literal => {
                    Ok(self.operands(id).filter_map(|_| pop()).last().and(None))
                }
                NodeKind::Group => Ok(pop()),
                NodeKind::Sum | NodeKind::Product | NodeKind::Intersection | NodeKind::Difference => {
                    pop().zip(pop()).map(|(right, left)| self.binary(id, left, right)).transpose()
                }
                NodeKind::LeftMul | NodeKind::RightMul => match (pop(), W::parse(self.text(id))) {
                    (_, Err(error)) => Err(self.invalid_weight(id, W::KIND, &error)),
                    (operand, Ok(k)) => Ok(operand.map(|e| Value {
                        constant: e.constant.map(|c| k.mul(&c)),
                        is_zero: e.is_zero || k.is_zero(),
                    })),
                },
                _ => pop().map(|operand| self.unary(id, operand)).transpose(),
            };
            let value = value.unwrap_or_else(|mistake| {
                report(diagnostics, || *mistake);
                None
            });
            let bits = value.as_ref().and_then(|value| value.constant.as_ref()).map_or(0, W::bits);
            total_bits = total_bits.saturating_add(bits);
            if bits > 64 && self.is_too_large(id, bits, total_bits, diagnostics) {
                return None;
            }
            stack.push(value.filter(|_| !node.is_broken));
        }
        stack.pop().flatten()
    }

    #[inline]
    fn binary<W: Semiring>(
        &self,
        id: NodeId,
        left: Value<W>,
        right: Value<W>,
    ) -> Result<Value<W>, Box<Diagnostic>> {
        let kind = self.nodes()[id].kind;
        if kind == NodeKind::Difference {
            self.check_weights(id, W::KIND, W::PROPERTIES)?;
        }
        let is_zero = match kind {
            NodeKind::Sum | NodeKind::Difference => left.is_zero && right.is_zero,
            _ => left.is_zero || right.is_zero,
        };
        let constant = left.constant.zip(right.constant).map(|(left, right)| match kind {
            NodeKind::Sum => left.add(&right),
            NodeKind::Difference if right.is_zero() => left,
            NodeKind::Difference => right.checked_neg().map_or_else(W::zero, |opposite| left.add(&opposite)),
            _ => left.mul(&right),
        });
        Ok(Value { constant, is_zero })
    }

    fn unary<W: Semiring>(&self, id: NodeId, operand: Value<W>) -> Result<Value<W>, Box<Diagnostic>> {
        self.check_weights(id, W::KIND, W::PROPERTIES)?;
        let Some(c) = operand.constant else { return Ok(Value { constant: None, is_zero: false }) };
        let powers = |min, max| sum_of_powers(&c, min, max).map_err(|error| self.too_large(id, &error));
        let constant = match self.repetitions(id) {
            None if c.is_zero() => W::one(),
            None => W::zero(),
            Some((min, Some(max))) => powers(min, max)?,
            Some((min, None)) => c.star().ok_or_else(|| self.invalid_star(id, &c))?.mul(&powers(min, min)?),
        };
        Ok(Value { constant: Some(constant), is_zero: false })
    }

    /// How many times a postfix operator repeats its operand, at least and at most.
    pub(crate) fn repetitions(&self, id: NodeId) -> Option<(u32, Option<u32>)> {
        match self.nodes()[id].kind {
            NodeKind::Star => Some((0, None)),
            NodeKind::StrictStar => Some((1, None)),
            NodeKind::Optional => Some((0, Some(1))),
            NodeKind::Power => Some(self.exponents(id)),
            _ => None,
        }
    }

    /// Fails if the semiring lacks the operator of `id`.
    pub(super) fn check_weights(
        &self,
        id: NodeId,
        semiring: SemiringKind,
        properties: Properties,
    ) -> Result<(), Box<Diagnostic>> {
        let node = &self.nodes()[id];
        let needed = match node.kind {
            NodeKind::Complement if !properties.is_boolean => "a complement needs Boolean weights",
            NodeKind::Difference if !properties.is_boolean && !properties.is_ring => {
                "a difference needs Boolean weights or a ring"
            }
            _ => return Ok(()),
        };
        let message = format!("{needed}, not {semiring}; `@support` gives the language of a series");
        Err(Box::new(Diagnostic::new(Code::TypeMismatch, node.operator, message)))
    }

    /// Fails if the operator of `id` needs one tape, and `monoid` has more.
    pub(crate) fn check_tapes(
        &self,
        id: NodeId,
        semiring: SemiringKind,
        monoid: &Monoid,
    ) -> Result<(), Box<Diagnostic>> {
        let node = &self.nodes()[id];
        let operation = match node.kind {
            _ if monoid.is_free() => return Ok(()),
            NodeKind::Intersection => "intersection",
            NodeKind::Complement => "complement",
            NodeKind::Difference if semiring.properties().is_boolean => "difference",
            _ => return Ok(()),
        };
        let message = format!("this needs one tape: rational relations are not closed under {operation}");
        Err(Box::new(Diagnostic::new(Code::TypeMismatch, node.operator, message)))
    }

    fn too_large(&self, id: NodeId, error: &Error) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(
            Code::Limit,
            self.nodes()[id].span,
            format!("the constant term is too large: {error}"),
        ))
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
        report(diagnostics, || *self.too_large(id, &error));
        true
    }

    pub(super) fn invalid_star(&self, star: NodeId, constant: &dyn DynWeight) -> Box<Diagnostic> {
        let role = format!("this has constant term {}", excerpt(&constant.to_string()));
        let diagnostic =
            Diagnostic::from_error(&crate::expression::invalid_star(constant), self.nodes()[star].operator);
        Box::new(diagnostic.with_related(self.nodes()[star - 1].span, role))
    }

    pub(super) fn invalid_weight(
        &self,
        id: NodeId,
        semiring: SemiringKind,
        error: &WeightError,
    ) -> Box<Diagnostic> {
        let text = self.text(id);
        let mut diagnostic = invalid_weight(text, self.nodes()[id].operator, semiring, error);
        if self.looks_like_repetition(id) {
            let cause = "braces hold a weight, and a power has `^` before them";
            diagnostic.message = format!("`{}` is not a weight of {semiring}: {cause}", excerpt(text));
            diagnostic.fixes.clear();
            // In a regex the count is that of the last letter alone.
            let place = self.lexemes.partition_point(|(_, span)| span.end <= self.nodes()[id].operator.start);
            let ((before, operand), braces) = (self.lexemes[place - 1], self.lexemes[place].1);
            let last = self
                .letter_spans
                .iter()
                .rfind(|letter| letter.end == operand.end && letter.start > operand.start);
            let cut =
                last.filter(|_| before == Lexeme::Atom).map(|letter| Edit::new(Span::at(letter.start), " "));
            let power = format!("^{{{text}}}");
            let edits: Vec<Edit> = cut.into_iter().chain([Edit::new(braces, &power)]).collect();
            diagnostic = diagnostic.with_fix(format!("Write `{}`", excerpt(&power)), edits);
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
