//! The word that refutes an assertion, for a preview to play.

use super::document::Document;
use super::parts::Relation;
use super::words::element;
use crate::base::{Budget, Code};
use crate::formats::document::Counterexample;

impl Document {
    /// The word that refutes the assertion at `index`, if it fails because of one.
    pub fn counterexample(&self, text: &str, index: usize, budget: &Budget) -> Option<Counterexample> {
        let assertion = self.assertions().find(|assertion| assertion.statement == index)?;
        self.decide(text, assertion, budget).filter(|verdict| verdict.code == Code::AssertionFailed)?;
        let reading = self.read(text, index);
        let value = |side: usize| {
            let body = reading.bodies.get(side)?;
            self.value(text, index, body, body.tree.root(), budget).ok()
        };
        let word = match reading.quoted {
            Some(quoted) => {
                let (_, context) = self.value_type(index, 0)?;
                Some(element(text, quoted, context)).map(|word| (word, context.clone()))
            }
            None => {
                let (left, right) = value(0).zip(value(1))?;
                let common = left.semiring().join(right.semiring())?;
                let [left, right] = [left, right].map(|side| side.widened(common)?.to_automaton(budget));
                let (left, right) = left.ok().zip(right.ok())?;
                let found = match reading.relation?.0 {
                    Relation::Included => left.excess(&right, budget),
                    Relation::Includes => right.excess(&left, budget),
                    _ => left.separation(&right, budget),
                };
                found.ok()?.map(|found| (found.word, found.context))
            }
        };
        let word = word
            .map(|(word, context)| if word.is_empty() { String::new() } else { context.word_text(&word) })?;
        let sides = reading.bodies.iter().map(|body| body.tree.nodes()[body.tree.root()].span).collect();
        Some(Counterexample { word, sides })
    }
}
