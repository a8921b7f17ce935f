//! A weight whose semiring is known only at run time.

use std::any::Any;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use super::{Number, Semiring, SemiringKind};

/// A weight behind a pointer, for code that is compiled once for all semirings.
pub trait DynWeight: Any + fmt::Display + fmt::Debug + Send + Sync {
    /// Its semiring.
    fn semiring(&self) -> SemiringKind;
    /// Whether it is the zero of its semiring.
    fn is_nil(&self) -> bool;
    /// Whether it is the one of its semiring.
    fn is_unit(&self) -> bool;
    /// See [`Semiring::to_number`].
    fn number(&self) -> Option<Number>;
    /// See [`Semiring::bits`].
    fn width(&self) -> u64;
    /// Whether `other` is the same weight of the same semiring.
    fn equals(&self, other: &dyn DynWeight) -> bool;
    /// A copy.
    fn owned(&self) -> AnyWeight;
    /// Its sum with a weight of its semiring.
    fn added(&self, other: &dyn DynWeight) -> AnyWeight;
    /// Its product with a weight of its semiring.
    fn multiplied(&self, other: &dyn DynWeight) -> AnyWeight;
    /// Its star.
    fn starred(&self) -> Option<AnyWeight>;
    /// Its opposite.
    fn negated(&self) -> Option<AnyWeight>;
}

/// `weight`, which must be of the semiring `W`.
#[inline]
pub(crate) fn known<W: Semiring>(weight: &dyn DynWeight) -> &W {
    (weight as &dyn Any).downcast_ref().expect("the weights of one value are of one semiring")
}

impl<W: Semiring> DynWeight for W {
    fn semiring(&self) -> SemiringKind {
        W::KIND
    }
    fn is_nil(&self) -> bool {
        self.is_zero()
    }
    fn is_unit(&self) -> bool {
        self.is_one()
    }
    fn number(&self) -> Option<Number> {
        self.to_number()
    }
    fn width(&self) -> u64 {
        self.bits()
    }
    fn equals(&self, other: &dyn DynWeight) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }
    fn owned(&self) -> AnyWeight {
        AnyWeight::new(self.clone())
    }
    fn added(&self, other: &dyn DynWeight) -> AnyWeight {
        AnyWeight::new(self.add(known(other)))
    }
    fn multiplied(&self, other: &dyn DynWeight) -> AnyWeight {
        AnyWeight::new(self.mul(known(other)))
    }
    fn starred(&self) -> Option<AnyWeight> {
        self.star().map(AnyWeight::new)
    }
    fn negated(&self) -> Option<AnyWeight> {
        self.checked_neg().map(AnyWeight::new)
    }
}

/// A weight of any semiring. Cheap to clone.
#[derive(Clone, Debug)]
pub struct AnyWeight(Arc<dyn DynWeight>);

impl AnyWeight {
    /// Forgets the type of `weight`.
    #[inline(never)]
    pub fn new<W: Semiring>(weight: W) -> Self {
        Self(Arc::new(weight))
    }

    /// The weight itself, if its semiring is `W`.
    pub fn typed<W: Semiring>(&self) -> Option<&W> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl Deref for AnyWeight {
    type Target = dyn DynWeight;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for AnyWeight {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}

impl fmt::Display for AnyWeight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
