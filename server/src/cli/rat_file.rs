//! One item of a `.rat` file, as an operand.

use std::path::Path;

use kleene::rat::{self, Kind};
use kleene::{Budget, Diagnostic, Item, Severity, excerpt};
use kleene_ide::analysis::{Analysis, Hint, Settings};

use super::failure::{Cause, Failure};
use crate::analysis::imports::Target;

type Named = (Option<String>, Item);

/// Whether `text`, which has no name to tell, starts with a statement.
pub fn is_rat(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with("//"));
    let word = first.and_then(|line| line.split_once(' ')).map(|(word, _)| word);
    Kind::WITH_KEYWORD.iter().any(|kind| Some(kind.keyword()) == word)
}

/// The item of that name or else the last, and the warnings on the file. Its assertions are not decided.
pub fn read(
    text: &str,
    path: &Path,
    wanted: Option<&str>,
    budget: &Budget,
) -> Result<(Vec<Named>, Vec<Diagnostic>), Failure> {
    let (name, folder) = (path.display().to_string(), path.parent().unwrap_or(Path::new("")));
    let mut file = Analysis::new(text.to_owned(), Hint::RAT);
    file.link(&mut |written| Target::resolve(folder, written).load_from_disk(budget));
    let (mut warnings, failure) =
        (file.diagnostics(Vec::new(), &Settings::default()), |error| Failure::in_file(error, &name, text));
    if let Some(error) = warnings.iter().find(|diagnostic| diagnostic.is_error()) {
        return Err(failure(error.clone().into()));
    }
    warnings.retain(|warning| warning.severity == Severity::Warning);
    let named = file
        .document
        .items(text)
        .into_iter()
        .rfind(|item| wanted.is_none() || item.name.as_deref() == wanted);
    let statements =
        (&*file.document as &dyn std::any::Any).downcast_ref::<rat::Document>().filter(|_| wanted.is_none());
    let bare = statements.and_then(|document| {
        let is_last = |&index: &usize| named.as_ref().is_none_or(|named| named.id < index);
        let is_bare = |&index: &usize| {
            document.statements()[index].kind == Kind::Expression && document.value_type(index, 0).is_some()
        };
        let index = (0..document.statements().len()).rfind(is_bare).filter(is_last)?;
        let body = document.read(text, index).bodies.pop()?;
        Some(document.value(text, index, &body, body.tree.root(), budget))
    });
    let item = match (bare, named, wanted) {
        (Some(value), ..) => (None, value.map_err(failure)?),
        (None, Some(item), _) => {
            (item.name.clone(), file.document.value(text, &item, budget).map_err(failure)?)
        }
        (None, None, Some(wanted)) => {
            return Err(Failure::new(format_args!("{name} holds nothing named `{}`", excerpt(wanted))));
        }
        (None, None, None) => {
            return Err(Failure::new(format_args!("{name} holds no automaton and no expression"))
                .because(Cause::Unreadable));
        }
    };
    Ok((vec![item], warnings))
}
