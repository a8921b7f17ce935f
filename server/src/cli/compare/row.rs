//! What is found of one file.

use kleene::operations::{self, Need, Settings, Value};
use kleene::weights::SemiringKind;
use kleene::{AnyAutomaton, Budget, Error, Item, Result};

use crate::cli::failure::Failure;

/// A word is empty for the empty word. What is `None` does not exist, or is not known because of `error`.
#[derive(Default, serde::Serialize)]
pub struct Row {
    pub file: String,
    pub equivalent: Option<bool>,
    pub wrongly_accepted: Option<String>,
    pub wrongly_rejected: Option<String>,
    /// In place of those two, unless the weights are Boolean.
    pub wrongly_weighted: Option<String>,
    pub states: Option<usize>,
    pub deterministic: Option<bool>,
    pub error: Option<String>,
    #[serde(skip)]
    is_missing: bool,
}

impl Row {
    /// `is_missing` if not even its bytes could be read.
    pub fn failed(file: String, error: String, is_missing: bool) -> Self {
        Self { file, error: Some(error), is_missing, ..Self::default() }
    }

    pub fn of(file: String, item: &Item, reference: &AnyAutomaton, budget: &Budget) -> Self {
        let mut row = Self { file, ..Self::default() };
        row.error = row.fill(item, reference, budget).err().map(|error| Failure::from(error).message);
        row
    }

    fn fill(&mut self, item: &Item, reference: &AnyAutomaton, budget: &Budget) -> Result<()> {
        let (mut own, mut reference) = (item.to_automaton(budget)?, reference.clone());
        let is_free = |automaton: &AnyAutomaton| automaton.context().monoid().is_free();
        if let Some([left, right]) = [&own, &reference]
            .map(|one| if is_free(one) { Some(one.clone()) } else { one.as_acceptor() })
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            (own, reference) = (left.clone(), right.clone());
        }
        if matches!(item, Item::Automaton(_)) {
            self.states = Some(own.state_count());
            let witness = is_free(&own).then(|| Need::Deterministic.witness(&own, budget).ok()).flatten();
            self.deterministic = witness.map(|witness| witness.is_none());
        }
        if own.semiring() != SemiringKind::B || reference.semiring() != SemiringKind::B {
            self.wrongly_weighted = refutation("are-equivalent", [&own, &reference], budget)?;
            self.equivalent = Some(self.wrongly_weighted.is_none());
            return Ok(());
        }
        // One word settles the verdict, even if the search for the other is given up.
        let [accepted, rejected] =
            [[&own, &reference], [&reference, &own]].map(|pair| refutation("is-included", pair, budget));
        (self.wrongly_accepted, self.wrongly_rejected) =
            (accepted.clone().unwrap_or(None), rejected.clone().unwrap_or(None));
        let differs = self.wrongly_accepted.is_some() || self.wrongly_rejected.is_some();
        let outcome = accepted.and(rejected).map(drop);
        self.equivalent = (differs || outcome.is_ok()).then_some(!differs);
        outcome
    }

    /// As for `check`: 1 for a fault in the file, and 2 for a file that is not to be had.
    pub fn status(&self) -> u8 {
        if self.is_missing { 2 } else { u8::from(self.equivalent != Some(true)) }
    }
}

/// The word that refutes the predicate `name`, if it does not hold.
fn refutation(name: &str, operands: [&AnyAutomaton; 2], budget: &Budget) -> Result<Option<String>> {
    let mut settings = Settings::default();
    settings.is_lenient = true;
    let operands = operands.map(|automaton| Value::Automaton(automaton.clone()));
    match operations::find(name)
        .map(|test| test.call(&operands, &settings, budget, &mut Vec::new()))
        .transpose()?
    {
        Some(Value::Verdict(verdict)) if verdict.holds || verdict.word.is_some() => {
            Ok(verdict.word.filter(|_| !verdict.holds))
        }
        _ => Err(Error::Undecided(format!("`{name}` gives no word here"))),
    }
}
