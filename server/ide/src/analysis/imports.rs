//! The value that a file gives to those that import it.

use kleene::rat::Imported;
use kleene::{Budget, Error, excerpt, fsmxml};

use super::{Analysis, Syntax};
use crate::lines::LineIndex;

impl Analysis {
    /// Its automaton or expression of this name, or else its first.
    pub fn export(&self, name: Option<&str>, budget: &Budget) -> Result<Imported, String> {
        let Syntax::Xml(document) = &self.syntax else { return Err(NOT_FSMXML.to_owned()) };
        let describe = |error: Error| match error {
            Error::Input(mistake) => format!(
                "it has an error at line {}: {}",
                LineIndex::new(&self.text).line(mistake.span.start) + 1,
                mistake.message
            ),
            other => other.to_string(),
        };
        let is_wanted =
            |definition: &fsmxml::Definition<'_>| name.is_none() || definition.name().as_deref() == name;
        let Some(definition) = document.definitions(&self.text).find(is_wanted) else {
            let names: Vec<String> = document
                .definitions(&self.text)
                .filter_map(|other| Some(format!("`{}`", excerpt(&other.name()?))))
                .take(10)
                .collect();
            return Err(
                match (name, self.raw_diagnostics().into_iter().find(|_| !document.is_well_formed())) {
                    (_, Some(mistake)) => describe(mistake.into()),
                    (Some(name), _) if !names.is_empty() => {
                        format!("nothing in it is named `{}`; it has {}", excerpt(name), names.join(", "))
                    }
                    (Some(name), _) => format!("nothing in it is named `{}`", excerpt(name)),
                    (None, _) => "it holds no automaton or expression".to_owned(),
                },
            );
        };
        definition.value().and_then(|item| Imported::new(item, budget)).map_err(describe)
    }
}

/// Why a file of another kind cannot be imported.
pub const NOT_FSMXML: &str = "it is not FSM XML: its root is not `<fsmxml>`";
