//! Definition, references and rename, for names, state ids and letters.

use kleene::{Code, Edit, excerpt};

use crate::analysis::Analysis;
use crate::choice::language_of;
use crate::language::Named;
pub use crate::language::Occurrences;

pub fn occurrences(analysis: &Analysis, offset: usize) -> Option<Occurrences> {
    language_of(analysis).occurrences(offset)
}

/// The edits that rename what is under the cursor, or why that would change the meaning of the file.
pub fn rename(analysis: &Analysis, offset: usize, new_name: &str) -> Result<Vec<Edit>, String> {
    let found = occurrences(analysis, offset).ok_or("there is no name, state or letter here")?;
    let language = language_of(analysis);
    let new_name = if matches!(found.kind, Named::Name) {
        new_name.strip_prefix('$').unwrap_or(new_name)
    } else {
        new_name
    };
    let refused = |reason: &str| Err(format!("cannot rename to `{}`: {reason}", excerpt(new_name)));
    let (mut used, mut declared) = (new_name.to_owned(), new_name.to_owned());
    match &found.kind {
        _ if new_name.is_empty() => return refused("it is empty"),
        Named::Name
            if !new_name.chars().all(|c| c.is_alphanumeric() || c == '_')
                || new_name.starts_with(char::is_numeric) =>
        {
            return refused("a name is a letter or `_`, then letters, digits and `_`");
        }
        Named::Letter(kleene::Sort::Tuple(_)) if !language.spells_tuples() => {
            return refused("a tuple is renamed by editing its components");
        }
        Named::State => {
            used = language.state_spelling(new_name);
            declared.clone_from(&used);
        }
        Named::Letter(kleene::Sort::Symbol) => {
            let symbol = kleene::Generator::symbol(&kleene::rat::state_name(new_name));
            (used, declared) = (symbol.to_string(), symbol.spelling(&kleene::Sort::Symbol));
        }
        Named::Letter(sort) => {
            if *sort == kleene::Sort::Char && !new_name.starts_with(char::is_alphanumeric) {
                declared.insert(0, '\\');
            }
            let letters = kleene::syntax::parse_alphabet(&declared, Some(sort))
                .ok()
                .map(|monoid| monoid.tapes()[0].generators().to_vec());
            match letters.as_deref() {
                Some([letter]) if *sort != kleene::Sort::Char || letter.to_string() == new_name => {
                    used = letter.to_string()
                }
                _ => return refused(&format!("it is not one letter of sort {sort}")),
            }
        }
        _ => {}
    }
    let edits: Vec<Edit> =
        found.all.iter().map(|&span| Edit::new(span, language.spelling(span, &used, &declared))).collect();

    // The new name must stand for the same places and no others, and must not change how the rest is read.
    let renamed = analysis.after(&edits);
    let shift: isize = edits
        .iter()
        .take_while(|edit| edit.span < found.here)
        .map(|edit| edit.text.len() as isize - edit.span.len() as isize)
        .sum();
    let here = found.here.start.wrapping_add_signed(shift);
    let count = occurrences(&renamed, here).map(|after| after.all.len());
    let errors = |analysis: &Analysis| {
        analysis
            .raw_diagnostics()
            .into_iter()
            .filter(|diagnostic| diagnostic.is_error() || diagnostic.code == Code::AmbiguousLetters)
    };
    if count.is_some_and(|count| count > edits.len()) {
        return refused("that is already in use");
    }
    if errors(&renamed).count() > errors(analysis).count() {
        let known: Vec<String> = errors(analysis).map(|error| error.message).collect();
        return refused(
            &errors(&renamed)
                .find(|error| !known.contains(&error.message))
                .map_or("it would cause errors".to_owned(), |error| error.message),
        );
    }
    if count != Some(edits.len()) || language.lexemes() != language_of(&renamed).lexemes() {
        return refused("the expressions would be read another way");
    }
    if matches!(found.kind, Named::Letter(_))
        && language.classes(found.here.start) != language_of(&renamed).classes(here)
    {
        return refused("a range of letters would no longer mean the same");
    }
    Ok(edits)
}

/// The `FILE#name` of each import, with its place.
pub fn import_links(analysis: &Analysis) -> Vec<(kleene::Span, &str)> {
    analysis.document.imports(&analysis.text)
}
