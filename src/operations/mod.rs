//! The one table of operations, for callers that choose the operation and the type at run time.
//!
//! The command line, its help, the editor's actions and the reference all come from this table.
//!
//! ```
//! use kleene::operations::{self, Settings, Value};
//! use kleene::{Budget, TypeHint};
//!
//! let c1 = operations::repository(&TypeHint::default()).find(|entry| entry.name() == "c1.xml").unwrap();
//! let operands = [Value::Automaton(c1.build(None)?), Value::Text("101".to_owned())];
//! let eval = operations::find("eval").unwrap();
//! let result = eval.run(&operands, &Settings::default(), &Budget::default(), &mut Vec::new())?;
//! assert!(matches!(result, Value::Text(weight) if weight == "5\n"));
//! # Ok::<(), kleene::Error>(())
//! ```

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

/// The implementation of a predicate, from the algorithm that finds a witness against it.
macro_rules! predicate {
    ($why_not:ident, $property:literal) => {
        predicate!($why_not, concat!("Input is ", $property), concat!("Input is not ", $property))
    };
    ($why_not:ident, $yes:expr, $no:expr) => {
        generic!(|call, W| {
            super::Verdict::unless(
                $crate::algorithms::$why_not(call.automaton::<W>(0)?, call.budget)?,
                $yes,
                $no,
            )
        })
    };
}

/// The test that an automaton has each `is` property and lacks each `not` one.
macro_rules! when {
    ($($sense:ident $why_not:ident),*) => {
        |item, budget| {
            let $crate::operations::Item::Automaton(any) = item else { return Ok(false) };
            $crate::algebra::weights::with_semiring!(any.semiring(), W => {
                Ok($(when!(@$sense $crate::algorithms::$why_not(any.typed::<W>()?, budget)?))&&*)
            })
        }
    };
    (@is $witness:expr) => { $witness.is_none() };
    (@not $witness:expr) => { $witness.is_some() };
}

mod any;
mod boolean;
mod call;
mod change;
mod conversions;
mod factories;
mod general;
pub mod inspect;
mod operation;
mod repository;
mod taf_kit;
mod terms;
mod transducers;
mod value;
mod weighted;

pub use any::{AnyAutomaton, AnyExpression, Item};
pub use change::{Change, Label};
pub use operation::{Operand, Operation};
pub use repository::{Predefined, repository};
pub use value::{Settings, Value, Verdict};

/// A constant would be compiled again, with every algorithm for every semiring, in each crate that reads it.
static FAMILIES: &[(&str, &[Operation])] = &[
    ("Automata and transducers", general::OPERATIONS),
    ("Between expressions and automata", conversions::OPERATIONS),
    ("Expressions and their terms", terms::OPERATIONS),
    ("Series", weighted::OPERATIONS),
    ("Languages", boolean::OPERATIONS),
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
