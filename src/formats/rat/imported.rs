//! Values from other files, and what a statement knows of any name.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::algebra::Context;
use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::base::{Budget, Result};
use crate::operations::Item;

/// An automaton or expression from another file. Clone it for as long as that file stays the same.
#[derive(Clone, Debug)]
pub struct Imported {
    pub(super) item: Item,
    pub(super) signature: Arc<Signature>,
    pub(super) serial: u64,
}

impl Imported {
    /// Fails if `item` is an invalid automaton.
    pub fn new(item: Item, budget: &Budget) -> Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let constant = item.weight_of(&[], item.context(), budget)?;
        let signature =
            Arc::new(Signature { semiring: item.semiring(), context: item.context().clone(), constant });
        Ok(Self { item, signature, serial: SERIAL.fetch_add(1, Ordering::Relaxed) })
    }
}

/// All that a statement needs to know of a name it uses.
#[derive(Debug, PartialEq)]
pub(super) struct Signature {
    pub semiring: SemiringKind,
    pub context: Context,
    pub constant: AnyWeight,
}

/// Gives the value of an import's `FILE` or `FILE#name`, or the reason it has none.
pub(super) type Importer<'a> = dyn FnMut(&str) -> Result<Imported, String> + 'a;
