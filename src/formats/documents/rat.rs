//! The items of a `.rat` file are its `let`, `automaton` and `import` statements, known by their indices.

use crate::base::{Budget, Diagnostic, Edit, Result, Span};
use crate::formats::document::{
    Counterexample, Document, ItemKind, ItemPlace, Revision, StatePlace, WrittenArrow,
};
use crate::formats::rat::{self, Assertion, Imported, Kind};
use crate::operations::Item;

/// What the labels of a block may spend, to tell which of them are zero.
const PLACE_STEPS: u64 = 20_000_000;

fn item(document: &rat::Document, text: &str, index: usize) -> Option<ItemPlace> {
    let statement = &document.statements()[index];
    let kind = match statement.kind {
        Kind::Import => ItemKind::Import,
        Kind::Automaton => ItemKind::Automaton,
        _ => ItemKind::Expression,
    };
    let name = statement.name()?;
    Some(ItemPlace::new(index, kind, statement.span).named(Some(text[name.range()].to_owned()), name))
}

/// By statement: whether it meets one of `places`, or uses a name whose definition does.
fn resting_on(document: &rat::Document, places: &[Span]) -> Vec<bool> {
    let statements = document.statements();
    let mut rests = vec![false; statements.len()];
    for place in places {
        let first = statements.partition_point(|statement| statement.span.end < place.start);
        let end = statements.partition_point(|statement| statement.span.start <= place.end);
        rests[first..end].fill(true);
    }
    for (index, statement) in statements.iter().enumerate() {
        rests[index] |= statement.dependencies().any(|used| rests[used]);
    }
    rests
}

impl Document for rat::Document {
    fn boxed(&self) -> Box<dyn Document> {
        Box::new(self.clone())
    }

    fn update(&mut self, text: &str, replaced: Span, inserted: usize) -> bool {
        Self::update(self, text, replaced, inserted);
        true
    }

    fn link(&mut self, text: &str, import: &mut dyn FnMut(&str) -> Result<Imported, String>) {
        Self::link(self, text, import);
    }

    fn imports(&self, text: &str) -> Vec<(Span, &str)> {
        let statements = self.statements().iter().enumerate();
        let imports = statements.filter_map(|(index, statement)| Some((index, statement.import_path()?)));
        imports.filter_map(|(index, path)| Some((self.read(text, index).quoted?, path))).collect()
    }

    fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        Self::diagnostics(self, text)
    }

    fn assertions(&self, doubts: &dyn Fn() -> Vec<Span>) -> Vec<Assertion> {
        let mut assertions: Vec<_> = self.runnable(false).collect();
        let mut in_doubt = self.runnable(true).peekable();
        if in_doubt.peek().is_some() {
            let is_held = resting_on(self, &doubts());
            assertions.extend(in_doubt.filter(|assertion| !is_held[assertion.statement]));
            assertions.sort_by_key(|assertion| assertion.statement);
        }
        assertions
    }

    fn decide(&self, text: &str, assertion: Assertion, budget: &Budget) -> Option<Diagnostic> {
        Self::decide(self, text, assertion, budget)
    }

    fn items(&self, text: &str) -> Vec<ItemPlace> {
        (0..self.statements().len()).filter_map(|index| item(self, text, index)).collect()
    }

    fn item_at(&self, text: &str, offset: usize) -> Option<ItemPlace> {
        item(self, text, self.statement_at(offset)?)
    }

    fn value(&self, text: &str, item: &ItemPlace, budget: &Budget) -> Result<Item> {
        self.named_value(text, item.id, budget)
    }

    fn states(&self, text: &str, item: &ItemPlace) -> Vec<StatePlace> {
        Self::states(self, text, item.id)
    }

    fn transitions(&self, text: &str, item: &ItemPlace) -> Vec<Span> {
        Self::transitions(self, text, item.id, &Budget::default().with_max_steps(PLACE_STEPS))
    }

    fn arrows(&self, text: &str, item: &ItemPlace) -> Vec<WrittenArrow> {
        Self::arrows(self, text, item.id)
    }

    fn counterexample(&self, text: &str, offset: usize, budget: &Budget) -> Option<Counterexample> {
        Self::counterexample(self, text, self.statement_at(offset)?, budget)
    }

    fn is_editable(&self, item: &ItemPlace) -> bool {
        item.kind == ItemKind::Automaton
    }

    fn edits(
        &self,
        text: &str,
        item: &ItemPlace,
        revision: Revision<'_>,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        Self::edits(self, text, item.id, revision, budget)
    }
}
