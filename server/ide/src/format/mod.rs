//! Formatting. It changes blanks and the case of keywords, and nothing that it cannot parse.

mod rat;
mod xml;

use kleene::limits::MAX_FILE_BYTES;

use crate::analysis::{Analysis, Syntax};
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
    let formatted = match &analysis.syntax {
        Syntax::Rat(document) if !document.statements().is_empty() => rat::format(text, document, newline),
        Syntax::Xml(document) if document.is_well_formed() => xml::format(text, document, newline),
        _ => return text.to_owned(),
    };
    // Indentation must not make a file too large to be read again.
    if formatted.len() > MAX_FILE_BYTES { text.to_owned() } else { formatted }
}

/// Panics unless formatting is idempotent and changes only blanks and letter case, and no syntax tree.
#[doc(hidden)]
pub fn assert_is_faithful(before: &Analysis) {
    let formatted = format(before);
    let after = before.after(&[kleene::Edit::new(kleene::Span::new(0, before.text.len()), &formatted)]);
    assert_eq!(format(&after), formatted, "not idempotent on {:?}", before.text);
    let meaning = |analysis: &Analysis| -> Vec<String> {
        let text = &analysis.text;
        match &analysis.syntax {
            Syntax::Rat(document) => {
                let readings = (0..document.statements().len())
                    .map(|index| (document.statements()[index].kind, document.read(text, index)));
                let tree = |body: &kleene::rat::Body| {
                    format!(
                        "{:?}",
                        (
                            body.tree.nodes().iter().map(|node| node.kind).collect::<Vec<_>>(),
                            body.tree.letters().map(|(letter, _)| letter).collect::<Vec<_>>(),
                            &body.context
                        )
                    )
                };
                let trees = readings.map(|(kind, reading)| {
                    format!(
                        "{kind:?} {} {:?}",
                        reading.comments.len(),
                        reading.bodies.iter().map(tree).collect::<Vec<_>>()
                    )
                });
                trees
                    .chain([text
                        .to_lowercase()
                        .chars()
                        .filter(|c| !c.is_whitespace() && !"\u{200B}\u{2060}\u{FEFF}".contains(*c))
                        .collect()])
                    .collect()
            }
            Syntax::Xml(document) => {
                let attributes = |node: kleene::fsmxml::Node<'_>| {
                    node.attributes()
                        .map(|attribute| format!("{}={}", attribute.name(), attribute.value()))
                        .collect::<Vec<_>>()
                };
                document
                    .top(text)
                    .descendants()
                    .skip(1)
                    .map(|node| format!("{} {} {:?}", node.name(), node.children().count(), attributes(node)))
                    .collect()
            }
            Syntax::Foreign => vec![text.clone()],
        }
    };
    assert_eq!(meaning(&after), meaning(before), "{:?} became {formatted:?}", before.text);
}
