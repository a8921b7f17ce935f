//! The value that a file gives to those that import it.

use kleene::formats::{Format, ItemPlace};
use kleene::rat::Imported;
use kleene::{Budget, Error, excerpt};

use super::Analysis;
use crate::lines::LineIndex;

impl Analysis {
    /// The item of this name, or else the first.
    pub fn item_named(&self, name: Option<&str>) -> Option<ItemPlace> {
        self.document
            .items(&self.text)
            .into_iter()
            .find(|item| name.is_none() || item.name.as_deref() == name)
    }

    /// Its automaton or expression of this name, or else its first.
    pub fn export(&self, name: Option<&str>, budget: &Budget) -> Result<Imported, String> {
        if !self.format.is_some_and(Format::is_importable) {
            return Err(NOT_FSMXML.to_owned());
        }
        let (document, text) = (&self.document, &self.text);
        let describe = |error: Error| match error {
            Error::Input(mistake) => format!(
                "it has an error at line {}: {}",
                LineIndex::new(&self.text).line(mistake.span.start) + 1,
                mistake.message
            ),
            other => other.to_string(),
        };
        let Some(item) = self.item_named(name) else {
            let names: Vec<String> = document
                .items(text)
                .into_iter()
                .filter_map(|other| Some(format!("`{}`", excerpt(&other.name?))))
                .take(10)
                .collect();
            return Err(
                match (name, self.raw_diagnostics().into_iter().find(|_| !document.is_well_formed(text))) {
                    (_, Some(mistake)) => describe(mistake.into()),
                    (Some(name), _) if !names.is_empty() => {
                        format!("nothing in it is named `{}`; it has {}", excerpt(name), names.join(", "))
                    }
                    (Some(name), _) => format!("nothing in it is named `{}`", excerpt(name)),
                    (None, _) => "it holds no automaton or expression".to_owned(),
                },
            );
        };
        document.value(text, &item, budget).and_then(|item| Imported::new(item, budget)).map_err(describe)
    }
}

/// Why a file of another kind cannot be imported.
pub const NOT_FSMXML: &str = "it is not FSM XML: its root is not `<fsmxml>`";
