//! An expression that owns its arena.

use super::{Arena, ExprId};

/// A valid rational expression, reduced by the trivial identities.
///
/// Equal subexpressions are stored once, so the text of an expression may be exponentially longer
/// than the memory it takes.
///
/// ```
/// use kleene::{Context, Expression, weights::Q};
///
/// let expression = Expression::<Q>::parse("({1/6}a*+{1/3}b*)* + 0", &Context::from_alphabet("ab")?)?;
/// assert_eq!(expression.preview(80), "({1/6} a*+{1/3} b*)*");
/// assert_eq!(expression.constant_term().to_string(), "2");
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression<W> {
    pub(crate) arena: Arena<W>,
    pub(crate) root: ExprId,
}
