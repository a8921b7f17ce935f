//! A weight whose semiring is known only at run time.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use super::Semiring;

trait Erased: Any + fmt::Display + fmt::Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<W: Semiring> Erased for W {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A weight of any semiring.
#[derive(Clone, Debug)]
pub(crate) struct AnyWeight(Arc<dyn Erased>);

impl AnyWeight {
    pub(crate) fn new<W: Semiring>(weight: W) -> Self {
        Self(Arc::new(weight))
    }

    pub(crate) fn typed<W: Semiring>(&self) -> Option<&W> {
        (&*self.0 as &dyn Any).downcast_ref()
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
