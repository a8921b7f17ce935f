//! Formatting. It changes blanks and the case of keywords, and nothing that it cannot parse.

use kleene::limits::MAX_FILE_BYTES;

use crate::analysis::Analysis;
use crate::choice::language_of;
use crate::lines::line_ending;

/// The formatted text, with the line ends that the file has.
pub fn format(analysis: &Analysis) -> String {
    // Blank lines at the start may go, so they do not decide.
    let (text, newline) = (
        analysis.text.as_str(),
        line_ending(
            Some(analysis.text.trim_start())
                .filter(|rest| rest.contains(['\n', '\r']))
                .unwrap_or(&analysis.text),
        ),
    );
    let Some(formatted) = language_of(analysis).formatted(newline) else { return text.to_owned() };
    // Indentation must not make a file too large to be read again.
    if formatted.len() > MAX_FILE_BYTES { text.to_owned() } else { formatted }
}

/// Panics unless formatting is idempotent and changes only blanks and letter case, and no syntax tree.
#[doc(hidden)]
pub fn assert_is_faithful(before: &Analysis) {
    let formatted = format(before);
    let after = before.after(&[kleene::Edit::new(kleene::Span::new(0, before.text.len()), &formatted)]);
    assert_eq!(format(&after), formatted, "not idempotent on {:?}", before.text);
    let meaning = |analysis: &Analysis| language_of(analysis).meaning();
    assert_eq!(meaning(&after), meaning(before), "{:?} became {formatted:?}", before.text);
}
