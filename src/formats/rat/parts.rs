//! What the fixed syntax of a statement gives.

use crate::base::Span;

/// What an assertion claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// `X == Y`
    Equal,
    /// `X != Y`
    Different,
    /// `X <= Y`
    Included,
    /// `"WORD" in X`
    In,
    /// `"WORD" not in X`
    NotIn,
    /// `"WORD" weighs K in X`
    Weighs,
    /// `X >= Y`
    Includes,
    /// `X < Y`, of counts.
    Less,
    /// `X > Y`, of counts.
    Greater,
    /// `@predicate(…)`
    Holds,
    /// `not @predicate(…)`
    Fails,
}

/// The parts of a statement that were recognised. A mistake leaves the later ones out.
#[derive(Clone, Debug, Default)]
pub(super) struct Head {
    pub name: Option<Span>,
    pub equals: Option<Span>,
    /// An import's path or an assertion's word, inside the quotes.
    pub quoted: Option<Span>,
    /// The weight after `weighs`, or the number, weight or words that a call is compared with.
    pub weight: Option<Span>,
    pub relation: Option<(Relation, Span)>,
    pub keywords: Vec<Span>,
    /// Where the expressions stand.
    pub bodies: smallvec::SmallVec<[Span; 2]>,
}
