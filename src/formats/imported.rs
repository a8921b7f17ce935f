//! Values from other files, and what a statement knows of any name.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::algebra::Context;
use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::base::{Budget, Result};
use crate::operations::{Item, Output};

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
        item.context().require_ordinary_letters("`import`")?;
        let constant = item.weight_of(&[], item.context(), budget)?;
        let (semiring, context) = (item.semiring(), item.context().clone());
        let output = if matches!(item, Item::Automaton(_)) { Output::Automaton } else { Output::Expression };
        let signature = Arc::new(Signature {
            semiring,
            context,
            constant: Some(constant),
            is_zero: false,
            output,
            is_computed: false,
        });
        Ok(Self { item, signature, serial: SERIAL.fetch_add(1, Ordering::Relaxed) })
    }
}

/// All that a statement needs to know of a name it uses.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Signature {
    pub semiring: SemiringKind,
    pub context: Context,
    /// None if a call must run to find it.
    pub constant: Option<AnyWeight>,
    /// Whether it is zero on the face of it.
    pub is_zero: bool,
    pub output: Output,
    /// Whether a call has a part in it.
    pub is_computed: bool,
}

impl Signature {
    pub(super) fn is_item(&self) -> bool {
        matches!(self.output, Output::Automaton | Output::Expression)
    }
}

/// Gives the value of an import's `FILE` or `FILE#name`, or the reason it has none.
pub(super) type Importer<'a> = dyn FnMut(&str) -> Result<Imported, String> + 'a;
