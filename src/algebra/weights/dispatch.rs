//! From the name of a semiring to its type.

use super::{AnyWeight, Properties, Semiring, SemiringKind, WeightError};
use crate::base::Error;

/// Evaluates `$body` with the type `$W` standing for the semiring `$kind`.
///
/// `$body` is compiled once for each semiring, so it should hold only the code that depends on weights.
macro_rules! with_semiring {
    ({ $kind:expr, $W:ident, $body:expr } $($(#[$doc:meta])* $name:ident $row:tt)*) => {
        match $kind {
            $($crate::base::SemiringKind::$name => {
                type $W = $crate::algebra::weights::$name;
                $body
            })*
            $crate::base::SemiringKind::Custom => $crate::algebra::weights::Refusal::refusal(),
        }
    };
    ($kind:expr, $W:ident => $body:expr) => {
        $crate::base::semirings!(crate::algebra::weights::with_semiring { $kind, $W, $body })
    };
}
pub(crate) use with_semiring;

/// What a dispatch gives for a semiring that is not in the registry.
pub(crate) trait Refusal {
    fn refusal() -> Self;
}

impl<T> Refusal for Result<T, Error> {
    fn refusal() -> Self {
        Err(Error::TypeMismatch(
            "a semiring that is defined outside Kleene cannot be chosen at run time".to_owned(),
        ))
    }
}

impl<T> Refusal for Option<T> {
    fn refusal() -> Self {
        None
    }
}

impl SemiringKind {
    /// The way this semiring prints the weight that `text` denotes.
    pub fn normalize(self, text: &str) -> Result<String, WeightError> {
        self.parse(text).map(|weight| weight.to_string())
    }

    /// Reads a weight as it stands between braces.
    pub fn parse(self, text: &str) -> Result<AnyWeight, WeightError> {
        with_semiring!(self, W => Some(W::parse(text).map(AnyWeight::new)))
            .unwrap_or(Err(WeightError::NotIn(self)))
    }

    /// The laws that it states.
    pub fn properties(self) -> Properties {
        with_semiring!(self, W => Some(W::PROPERTIES)).unwrap_or(Properties::EXACT)
    }

    /// Its zero and its one.
    pub(crate) fn units(self) -> Result<[AnyWeight; 2], Error> {
        with_semiring!(self, W => Ok([AnyWeight::new(W::zero()), AnyWeight::new(W::one())]))
    }
}

impl AnyWeight {
    /// The same weight in a semiring that holds its own.
    pub fn widened(&self, semiring: SemiringKind) -> Result<Self, Error> {
        widened(&**self, semiring)
    }
}

pub(crate) fn widened(weight: &dyn super::DynWeight, semiring: SemiringKind) -> Result<AnyWeight, Error> {
    let own = weight.semiring();
    if !own.widenings().any(|wider| wider == semiring) {
        return Err(Error::TypeMismatch(format!("the weights are in {own}, where {semiring} is needed")));
    }
    let wide = weight
        .number()
        .and_then(|number| with_semiring!(semiring, W => W::from_number(&number).map(AnyWeight::new)));
    wide.filter(|wide| wide.width() != u64::MAX && wide.is_nil() == weight.is_nil()).ok_or(Error::Overflow)
}
