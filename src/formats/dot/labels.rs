//! The text that Graphviz shows for a label, and its parts.

use std::borrow::Cow;

use super::lexer::Id;

/// What a label shows. `line_break` stands for the end of a line, and `name` for `\N`.
pub(super) fn shown<'a>(label: &'a Id<'_>, name: &str, line_break: &str) -> Cow<'a, str> {
    if !label.is_html && !label.text.contains(['\\', '&']) {
        return (*label.text).into();
    }
    let (mut text, mut rest) = (String::new(), &*label.text);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '&' => {
                let end = rest.bytes().take(12).position(|byte| byte == b';');
                let (found, length) =
                    end.and_then(|end| Some((entity(&rest[..end])?, end + 1))).unwrap_or((c, 0));
                text.push(found);
                rest = &rest[length..];
            }
            '<' if label.is_html => {
                let tag;
                (tag, rest) = rest.split_once('>').unwrap_or((rest, ""));
                match tag.trim().to_ascii_lowercase() {
                    tag if tag.starts_with("br") => text += line_break,
                    tag if tag == "/td" => text.push(CELL_END),
                    _ => {}
                }
            }
            '\n' | '\r' if label.is_html => text.push(' '),
            '\\' if !label.is_html && rest.starts_with(['n', 'l', 'r', 'N', '\\']) => {
                text += match &rest[..1] {
                    "N" => name,
                    "\\" => "\\",
                    _ => line_break,
                };
                rest = &rest[1..];
            }
            _ => text.push(c),
        }
    }
    text.into()
}

/// Ends a cell of an HTML table.
pub(super) const CELL_END: char = '\u{1F}';

fn entity(name: &str) -> Option<char> {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                         sigmaf sigma tau upsilon phi chi psi omega";
    const OTHERS: [(&str, char); 9] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", '\u{A0}'),
        ("rarr", '→'),
        ("empty", '∅'),
        ("isin", '∈'),
    ];
    if let Some(number) = name.strip_prefix('#') {
        let (digits, base) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
        return char::from_u32(u32::from_str_radix(digits, base).ok()?);
    }
    let first = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    let greek = || {
        char::from_u32(first as u32 + GREEK.split(' ').position(|own| own.eq_ignore_ascii_case(name))? as u32)
    };
    OTHERS.iter().find(|(known, _)| *known == name).map(|&(_, c)| c).or_else(greek)
}

pub(super) fn is_empty_word(name: &str) -> bool {
    matches!(name, "" | "ε" | "ϵ" | "λ" | "<eps>")
}

/// The places in `text` of `mark`, outside brackets. A bracket that nothing closes is a letter.
fn outside_brackets(text: &str, mark: char) -> Vec<usize> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    let mut starts_part = true;
    for (at, c) in text.char_indices() {
        let stands_alone = || starts_part && text[at + 1..].trim_start().starts_with([',', '/']);
        match c {
            '(' | '[' | '{' if !stands_alone() => open.push(found.len()),
            ')' | ']' | '}' => open.pop().into_iter().for_each(|before| found.truncate(before)),
            // At the start of a part, the mark is a letter itself.
            _ if c == mark && !starts_part => found.push(at),
            _ => {}
        }
        starts_part = found.last() == Some(&at) || starts_part && c.is_whitespace();
    }
    found
}

/// The choices of a label: its lines, cut at commas.
pub(super) fn choices(label: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for line in label.split(['\n', '\r', CELL_END]) {
        let mut start = 0;
        for end in outside_brackets(line, ',').into_iter().chain([line.len()]) {
            parts.extend(Some(line[start..end].trim()).filter(|part| !part.is_empty()));
            start = end + 1;
        }
    }
    parts
}

/// The two sides of `input / output`. A slash with blanks around it goes before any other.
pub(super) fn sides(text: &str) -> Option<[&str; 2]> {
    let slashes = outside_brackets(text, '/');
    let is_spaced = |&&at: &&usize| text[..at].ends_with(' ') && text[at + 1..].starts_with(' ');
    let &at = slashes.iter().find(is_spaced).or(slashes.first())?;
    Some([text[..at].trim(), text[at + 1..].trim()])
}

/// The name and the output of a state of a Moore machine: `name / output`, `{ name | output }`, or two cells.
pub(super) fn name_and_output(label: &str) -> Option<[&str; 2]> {
    let label = label.trim().trim_end_matches(CELL_END);
    let inside = label.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(label);
    let fields = inside.split_once(['|', CELL_END]).map(|(name, output)| [name.trim(), output.trim()]);
    fields.filter(|[_, output]| !output.contains(['|', CELL_END])).or_else(|| sides(label))
}
