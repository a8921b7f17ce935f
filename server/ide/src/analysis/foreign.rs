//! A text that is not ours: there is nothing to say about it.

use kleene::formats::{Document, ItemPlace};
use kleene::{Budget, Diagnostic, Error, Item};

#[derive(Debug)]
pub(super) struct Foreign;

impl Document for Foreign {
    fn boxed(&self) -> Box<dyn Document> {
        Box::new(Self)
    }

    fn diagnostics(&self, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn items(&self, _: &str) -> Vec<ItemPlace> {
        Vec::new()
    }

    fn value(&self, _: &str, _: &ItemPlace, _: &Budget) -> kleene::Result<Item> {
        Err(Error::TypeMismatch("this file is in no known format".to_owned()))
    }
}
