//! The pieces of XML 1.0 below the level of elements: names, attributes, references, declarations.

use quick_xml::escape::{EscapeError, unescape};
use quick_xml::events::attributes::{AttrError, Attributes};
use rustc_hash::FxHashSet;

use super::tree::{RawAttribute, is_xml_char};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt};

/// Longer names are taken for garbage.
const MAX_NAME: usize = 4096;

/// XML's white space. Rust's ASCII white space also has the form feed, which XML forbids.
pub(super) const SPACES: [char; 4] = [' ', '\n', '\t', '\r'];

#[inline]
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

/// The length of the white space that `bytes` start with. Indentation is half of a file, so it goes eight bytes at a time.
#[inline]
pub(super) fn space_length(bytes: &[u8]) -> usize {
    let mut length = 0;
    while bytes.get(length).is_some_and(|&byte| is_space(byte)) {
        length += 1;
        while let Some(&chunk) = bytes[length..].first_chunk::<8>() {
            let spaces = (u64::from_le_bytes(chunk) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() / 8;
            length += spaces as usize;
            if spaces < 8 {
                break;
            }
        }
    }
    length
}

/// The length of the XML name that `text` starts with.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    const IN_NAME: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-' | b'.');
            byte += 1;
        }
        table
    };
    let bytes = text.as_bytes();
    let mut length = bytes.iter().position(|&byte| !IN_NAME[usize::from(byte)]).unwrap_or(bytes.len());
    if bytes.get(length).is_some_and(|byte| !byte.is_ascii()) {
        length = text
            .find(|c: char| if c.is_ascii() { !IN_NAME[c as usize] } else { !is_wide_name_char(c) })
            .unwrap_or(text.len());
        if text.starts_with(|c| matches!(c, '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}')) {
            return 0;
        }
    }
    if length > MAX_NAME || matches!(bytes.first(), Some(b'0'..=b'9' | b'-' | b'.')) { 0 } else { length }
}

fn is_wide_name_char(c: char) -> bool {
    matches!(c as u32, 0xB7 | 0xC0..=0xD6 | 0xD8..=0xF6 | 0xF8..=0x37D | 0x37F..=0x1FFF | 0x200C..=0x200D | 0x203F..=0x2040
        | 0x2070..=0x218F | 0x2C00..=0x2FEF | 0x3001..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFFD | 0x10000..=0xEFFFF)
}

pub(super) fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, message)
}

/// Adds the attributes in `list`, a slice of `text`, as far as they can be made out. Gives the first mistake.
pub(super) fn read_attributes(
    text: &str,
    list: &str,
    found: &mut Vec<RawAttribute>,
) -> Option<Box<Diagnostic>> {
    let (mut names, whole) = (FxHashSet::default(), Span::of(list, text));
    let (mut read_to, mut mistake) = (whole.start, None);
    for attribute in Attributes::new(list, 0).with_checks(false) {
        let (name, value) = match &attribute {
            Ok(attribute) if name_length(attribute.key.0) == attribute.key.0.len().max(1) => {
                (attribute.key.0, &*attribute.value)
            }
            _ => return salvage(text, Span::new(read_to, whole.end), attribute.err(), found),
        };
        let (name_span, value_span) = (Span::of(name, text), Span::of(value, text));
        if value.trim_end().ends_with('=')
            && text
                .as_bytes()
                .get(value_span.end + 1)
                .is_some_and(|&next| !is_space(next) && !b"/>".contains(&next))
        {
            // In `source="p target="q"` the quote that ends the value was meant to start the next.
            return salvage(
                text,
                Span::new(read_to, whole.end),
                Some(AttrError::ExpectedQuote(0, b'"')),
                found,
            );
        }
        let is_plain = value.bytes().all(|byte| byte != b'&' && byte >= b' ' && byte != 0xEF);
        if !names.insert(name) {
            mistake = mistake.or_else(|| {
                Some(syntax(name_span, format!("the attribute `{}` is given twice", excerpt(name))))
            });
        } else if name_span.start == read_to {
            mistake = mistake.or_else(|| {
                Some(
                    syntax(name_span, "expected a blank before this attribute")
                        .with_replacement(&format!(" {name}")),
                )
            });
        } else if !is_plain {
            mistake = mistake.or_else(|| check_characters(text, value));
        }
        found.push(raw(name_span, value_span, is_plain));
        read_to = value_span.end + 1;
    }
    mistake.map(Box::new)
}

/// Reads the rest of a start tag in one pass if it is as programs write it: `name="value"` after
/// one space, in plain ASCII. Gives its end, and whether that is `/>`; otherwise it adds nothing.
#[inline]
pub(super) fn read_plain_attributes(
    text: &str,
    mut at: usize,
    found: &mut Vec<RawAttribute>,
) -> Option<(usize, bool)> {
    const MAX_ATTRIBUTES: usize = 8;
    let (bytes, first) = (text.as_bytes(), found.len());
    let mut read = || loop {
        match bytes[at..] {
            [b'>', ..] => return Some((at + 1, false)),
            [b'/', b'>', ..] => return Some((at + 2, true)),
            [b' ', ..] if found.len() - first < MAX_ATTRIBUTES => {}
            _ => return None,
        }
        let name = Span::new(at + 1, at + 1 + name_length(&text[at + 1..]));
        let rest = bytes[name.end..].strip_prefix(b"=\"").filter(|_| !name.is_empty())?;
        let length = rest.iter().position(|&byte| !is_plain(byte))?;
        let is_twin = |other: &RawAttribute| {
            bytes[other.start as usize] == bytes[name.start]
                && bytes[other.start as usize..][..usize::from(other.name_length)] == bytes[name.range()]
        };
        if rest[length] != b'"' || found[first..].iter().any(is_twin) {
            return None;
        }
        let value = Span::new(name.end + 2, name.end + 2 + length);
        found.push(raw(name, value, true));
        at = value.end + 1;
    };
    let end = read();
    if end.is_none() {
        found.truncate(first);
    }
    end
}

/// Whether a value can hold this byte with no further check.
#[inline]
pub(super) fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'&' | b'<' | b'=')
}

fn raw(name: Span, value: Span, is_plain: bool) -> RawAttribute {
    let (start, value_start, value_end) = (name.start as u32, value.start as u32, value.end as u32);
    RawAttribute { start, value_start, value_end, name_length: name.len() as u16, is_plain }
}

/// Takes each `name=value` in `rest` whatever its quotes, so that a half-typed id still counts.
#[cold]
fn salvage(
    text: &str,
    rest: Span,
    error: Option<AttrError>,
    found: &mut Vec<RawAttribute>,
) -> Option<Box<Diagnostic>> {
    let (first, pieces) = (found.len(), text[rest.range()].split(SPACES).filter(|piece| !piece.is_empty()));
    for (name, value) in
        pieces.clone().filter_map(|piece| piece.split_once('=')).filter(|(name, _)| !name.is_empty())
    {
        let value = value.trim_start_matches(['"', '\'', '“', '‘']).trim_end_matches(['"', '\'', '”', '’']);
        found.extend(
            (name_length(name) == name.len())
                .then(|| raw(Span::of(name, text), Span::of(value, text), false)),
        );
    }
    let piece = pieces.clone().next().unwrap_or(&text[rest.range()]);
    let (span, shown) = (Span::of(piece, text), excerpt(piece));
    let quoted =
        found.get(first).filter(|attribute| attribute.start as usize == span.start).map(|attribute| {
            let name = &piece[..usize::from(attribute.name_length)];
            format!("{name}=\"{}\"", &text[attribute.value_start as usize..attribute.value_end as usize])
        });
    let diagnostic = match (error, piece.chars().find(|c| c.is_whitespace())) {
        (_, Some(blank)) if !blank.is_ascii() => {
            let message = format!("U+{:04X} is not a blank in XML: write a plain space", blank as u32);
            return Some(Box::new(syntax(span, message).with_replacement(&piece.replace(blank, " "))));
        }
        (Some(AttrError::ExpectedQuote(..)), _) => {
            syntax(span, format!("the value in `{shown}` has no closing quote"))
        }
        (Some(AttrError::UnquotedValue(_)), _) => {
            syntax(span, format!("the value in `{shown}` needs straight quotes around it"))
        }
        _ => syntax(span, format!("expected an attribute such as `name=\"value\"`, not `{shown}`")),
    };
    Some(Box::new(quoted.iter().fold(diagnostic, |diagnostic, quoted| diagnostic.with_replacement(quoted))))
}

/// The first bad reference or forbidden character in `part`, a slice of `text`.
pub(super) fn check_characters(text: &str, part: &str) -> Option<Diagnostic> {
    let reference = |(at, _): (usize, &str)| {
        let rest = &part[at..];
        let length = rest[1..]
            .find(|c: char| !c.is_alphanumeric() && !"#_:.-".contains(c))
            .filter(|&end| rest[1 + end..].starts_with(';'));
        let Some(reference) = length.map(|length| &rest[..length + 2]) else {
            return Some(
                syntax(Span::of(&rest[..1], text), "the character `&` is written `&amp;`")
                    .with_replacement("&amp;"),
            );
        };
        let cause = match unescape(reference) {
            Ok(value) if value.chars().all(is_xml_char) => return None,
            Err(EscapeError::UnrecognizedEntity(..)) => {
                "is not expanded: only XML's five entities and character references are, so write its text"
            }
            _ => "is not a character of XML 1.0",
        };
        Some(syntax(Span::of(reference, text), format!("`{}` {cause}", excerpt(reference))))
    };
    part.match_indices('&').find_map(reference).or_else(|| forbidden_character(text, part))
}

pub(super) fn forbidden_character(text: &str, part: &str) -> Option<Diagnostic> {
    let (at, c) = part.char_indices().find(|&(_, c)| !is_xml_char(c))?;
    let span = Span::of(&part[at..at + c.len_utf8()], text);
    Some(
        syntax(span, format!("XML 1.0 forbids the character U+{:04X}", c as u32))
            .with_fix("Remove it", [Edit::new(span, "")]),
    )
}

/// The length of the DOCTYPE that `text` starts with, internal subset included.
pub(super) fn doctype_length(text: &str) -> Option<usize> {
    let (mut at, mut in_subset) = (0, false);
    loop {
        at += text[at..].find(['"', '\'', '[', ']', '>', '<'])?;
        let rest = &text[at..];
        at += match rest.as_bytes()[0] {
            quote @ (b'"' | b'\'') => rest[1..].find(char::from(quote))? + 2,
            b'<' if rest.starts_with("<!--") => rest.find("-->")? + 3,
            b'<' if rest.starts_with("<?") => rest.find("?>")? + 2,
            b'<' if at > 0 && !in_subset => return None,
            b'>' if !in_subset => return Some(at + 1),
            other => {
                in_subset = other == b'[' || in_subset && other != b']';
                1
            }
        };
    }
}

/// The name of the first element of `text`, with any prefix.
pub(super) fn root_name(mut text: &str) -> Option<&str> {
    // Once a closing mark is missing it is missing for good, and looking again would be quadratic.
    let mut may_close = [true; 3];
    loop {
        text = &text[text.find('<')?..];
        let mut skip = |kind: usize, find: &dyn Fn() -> Option<usize>| {
            let length = may_close[kind].then(find).flatten();
            may_close[kind] = length.is_some();
            length.unwrap_or(1)
        };
        let length = match text.as_bytes().get(1)? {
            b'!' if text.starts_with("<!--") => skip(0, &|| Some(text[4..].find("-->")? + 7)),
            b'!' => skip(1, &|| doctype_length(text)),
            b'?' => skip(2, &|| Some(text.find("?>")? + 2)),
            _ if name_length(&text[1..]) > 0 => return Some(&text[1..=name_length(&text[1..])]),
            _ => 1,
        };
        text = &text[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_text(random: &mut fastrand::Rng, pieces: &[&str], count: usize) -> String {
        (0..random.usize(..count)).map(|_| pieces[random.usize(..pieces.len())]).collect()
    }

    #[test]
    fn white_space_is_measured_as_byte_by_byte() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let text = random_text(&mut random, &[" ", "     ", "        ", "\n", "\r\n", "\t", "<", "!"], 8);
            assert_eq!(
                space_length(text.as_bytes()),
                text.bytes().take_while(|&byte| is_space(byte)).count(),
                "{text:?}"
            );
        }
    }

    #[test]
    fn plain_attributes_are_read_as_quick_xml_reads_them() {
        use quick_xml::parser::{ElementParser, Parser as _};
        let pieces = [
            " a=\"",
            " ab=\"x\"",
            " b=\"\"",
            " é=\"1\"",
            "\"",
            "\"",
            ">",
            "/>",
            "/",
            " ",
            "=",
            "&",
            "<",
            "'",
            "x",
            "\n",
            "ε",
        ];
        let (mut random, mut accepted) = (fastrand::Rng::with_seed(2), 0);
        for _ in 0..50_000 {
            let text = random_text(&mut random, &pieces, 7) + ["/>", ">"][random.usize(..2)];
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            let Some((end, is_empty)) = read_plain_attributes(&text, 0, &mut fast) else {
                assert!(fast.is_empty());
                continue;
            };
            assert_eq!(ElementParser::default().feed(text.as_bytes()), Some(end - 1), "{text:?}");
            assert_eq!(
                read_attributes(&text, &text[..end - 1 - usize::from(is_empty)], &mut plain),
                None,
                "{text:?}"
            );
            assert_eq!(format!("{fast:?}"), format!("{plain:?}"), "{text:?}");
            accepted += usize::from(!fast.is_empty());
        }
        assert!(accepted > 1000);
    }
}
