//! The rows of the table, by family.

/// An implementation for every semiring, which `$W` stands for in `$body`.
macro_rules! generic {
    (|$call:ident, $W:ident| $body:expr) => {
        |$call| $crate::algebra::weights::with_semiring!($call.semiring(), $W => Ok($body.into()))
    };
}

/// The implementation that gives these operands, then the budget, to one of the algorithms.
macro_rules! algorithm {
    ($function:ident($($operand:ident $($index:literal)?),*)) => {
        generic!(|call, W| $crate::algorithms::$function::<W>($(call.$operand($($index)?)?,)* call.budget)?)
    };
    (boolean $function:ident($($operand:ident $($index:literal)?),*)) => {
        |call| Ok($crate::algorithms::$function($(call.$operand($($index)?)?,)* call.budget)?.into())
    };
}

/// The implementation of a predicate, from what finds a witness against it: a [`Need`](super::Need) or an algorithm.
macro_rules! predicate {
    ($test:tt, $property:literal) => {
        predicate!($test, concat!("Input is ", $property), concat!("Input is not ", $property))
    };
    ($test:tt, $yes:expr, $no:expr) => {
        |call| Ok($crate::operations::Verdict::unless(predicate!(@witness call, $test)?, $yes, $no).into())
    };
    (@witness $call:ident, ($not:path)) => {
        $crate::algebra::weights::with_semiring!($call.semiring(), W => $not($call.automaton::<W>(0)?, $call.budget))
    };
    (@witness $call:ident, $need:ident) => {
        $call.witness($crate::operations::Need::$need)
    };
}

/// The test that an automaton has each `is` need and lacks each `not` one.
macro_rules! when {
    ($($sense:ident $need:ident),*) => {
        |item, budget| {
            let $crate::operations::Item::Automaton(any) = item else { return Ok(false) };
            Ok($(when!(@$sense $crate::operations::Need::$need.strict_witness(any, budget)?))&&*)
        }
    };
    (@is $witness:expr) => { $witness.is_none() };
    (@not $witness:expr) => { $witness.is_some() };
}

mod boolean;
mod conversions;
mod evaluation;
mod factories;
mod general;
mod questions;
mod taf_kit;
mod terms;
mod transducers;
mod weighted;

use super::operation::Operation;

/// A constant would be compiled again, with every algorithm for every semiring, in each crate that reads it.
static FAMILIES: &[(&str, &[Operation])] = &[
    ("Automata and transducers", general::OPERATIONS),
    ("Between expressions and automata", conversions::OPERATIONS),
    ("Expressions and their terms", terms::OPERATIONS),
    ("Series", weighted::OPERATIONS),
    ("Languages", boolean::OPERATIONS),
    ("Questions on words and structure", questions::OPERATIONS),
    ("Transducers and pairs", transducers::OPERATIONS),
    ("Factories", factories::OPERATIONS),
];

/// The operations by family, each family with its title.
pub fn families() -> impl Iterator<Item = (&'static str, &'static [Operation])> {
    FAMILIES.iter().copied()
}

/// Every operation, family after family.
pub fn all() -> impl Iterator<Item = &'static Operation> {
    families().flat_map(|(_, operations)| operations)
}

/// The operation with this name or alias, in any letter case, and with `_` for `-` if need be.
pub fn find(name: &str) -> Option<&'static Operation> {
    let name = name.replace('_', "-");
    all().find(|operation| {
        std::iter::once(&operation.name())
            .chain(operation.aliases())
            .any(|own| own.eq_ignore_ascii_case(&name))
    })
}
