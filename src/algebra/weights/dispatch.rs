//! From the name of a semiring to its type.

use super::{Semiring, SemiringKind, WeightError};

/// Evaluates `$body` with the type `$W` standing for the semiring `$kind`.
macro_rules! with_semiring {
    ($kind:expr, $W:ident => $body:expr) => {
        $crate::algebra::weights::with_semiring!(@cases $kind, $W, $body, B N Z Q R C F2 Zmin Zmax)
    };
    (@cases $kind:expr, $W:ident, $body:expr, $($name:ident)*) => {
        match $kind {
            $($crate::algebra::weights::SemiringKind::$name => {
                type $W = $crate::algebra::weights::$name;
                $body
            })*
        }
    };
}
pub(crate) use with_semiring;

impl SemiringKind {
    /// The way this semiring prints the weight that `text` denotes.
    pub fn normalize(self, text: &str) -> Result<String, WeightError> {
        with_semiring!(self, W => W::parse(text).map(|weight| weight.to_string()))
    }
}
