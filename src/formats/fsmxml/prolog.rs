//! The XML declaration and the DOCTYPE (XML 1.0, 2.8). Neither can change the series, so a fault in one is a warning.

use super::markup::{SPACES, name_length, read_attributes};
use super::schema::Checker;
use super::tree::Node;

pub(super) fn check(top: Node<'_>, checker: &mut Checker) {
    check_declaration(top, checker);
    let doctype = top.children().find(|node| node.source().starts_with("<!DOCTYPE"));
    if let Some(doctype) =
        doctype.filter(|node| !node.is_broken() && after_doctype(node.source()) != Some(""))
    {
        checker.warn(
            doctype.span(),
            "other programs refuse this DOCTYPE: its form is `<!DOCTYPE fsmxml SYSTEM \"…\" [declarations]>`",
        );
    }
}

fn check_declaration(top: Node<'_>, checker: &mut Checker) {
    let Some(first) = top.children().next().filter(|first| !first.is_broken()) else { return };
    let Some(inside) = first.source().strip_prefix("<?") else { return };
    if !inside[..name_length(inside)].eq_ignore_ascii_case("xml") {
        return;
    }
    if first.span().start > top.span().start {
        checker.warn(first.span(), "other programs refuse a file with blanks before its XML declaration");
    } else if !is_proper_declaration(first.source()) {
        checker.warn(first.span(), "other programs refuse this XML declaration: its form is `<?xml version=\"1.0\" encoding=\"…\"?>`");
    }
}

/// Whether `declaration`, from `<?` to `?>`, is an XML declaration as XML 1.0 (2.8) spells it.
fn is_proper_declaration(declaration: &str) -> bool {
    let Some(list) = declaration.strip_prefix("<?xml").and_then(|rest| rest.strip_suffix("?>")) else {
        return false;
    };
    let mut found = Vec::new();
    if read_attributes(declaration, list, &mut found).is_some() {
        return false;
    }
    let mut attributes = found
        .iter()
        .map(|raw| {
            (
                &declaration[raw.start as usize..][..usize::from(raw.name_length)],
                &declaration[raw.value_start as usize..raw.value_end as usize],
            )
        })
        .peekable();
    let is_version = |value: &str| {
        value
            .strip_prefix("1.")
            .is_some_and(|minor| !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let has_version = attributes.next().is_some_and(|(name, value)| name == "version" && is_version(value));
    attributes.next_if(|&(name, value)| {
        name == "encoding"
            && value.starts_with(|c: char| c.is_ascii_alphabetic())
            && value.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
    });
    attributes.next_if(|&(name, value)| name == "standalone" && matches!(value, "yes" | "no"));
    has_version && attributes.next().is_none()
}

// Each of these reads one production at the start of a text, and gives what follows it.

fn after_doctype(text: &str) -> Option<&str> {
    let mut rest = after_name(after_blanks(text.strip_prefix("<!DOCTYPE")?)?)?.trim_start_matches(SPACES);
    for (keyword, literals) in [("SYSTEM", 1), ("PUBLIC", 2)] {
        if let Some(after) = rest.strip_prefix(keyword) {
            rest = (0..literals).try_fold(after, |rest, _| after_literal(after_blanks(rest)?))?;
            break;
        }
    }
    if let Some(subset) = rest.trim_start_matches(SPACES).strip_prefix('[') {
        rest = subset.trim_start_matches(SPACES);
        while !rest.starts_with(']') {
            rest = after_markup_declaration(rest)?.trim_start_matches(SPACES);
        }
        rest = &rest[1..];
    }
    rest.trim_start_matches(SPACES).strip_prefix('>')
}

/// Only the keyword and the end of a declaration are looked at.
fn after_markup_declaration(text: &str) -> Option<&str> {
    if let Some(reference) = text.strip_prefix('%') {
        return after_name(reference)?.strip_prefix(';');
    }
    if let Some(comment) = text.strip_prefix("<!--") {
        return comment.split_once("--")?.1.strip_prefix('>');
    }
    if let Some(instruction) = text.strip_prefix("<?") {
        return Some(after_name(instruction)?.split_once("?>")?.1);
    }
    let keywords = ["<!ELEMENT", "<!ATTLIST", "<!ENTITY", "<!NOTATION"];
    let mut rest = after_blanks(keywords.into_iter().find_map(|keyword| text.strip_prefix(keyword))?)?;
    loop {
        rest = &rest[rest.find(['"', '\'', '<', '>'])?..];
        match rest.strip_prefix('>') {
            Some(after) => return Some(after),
            None => rest = after_literal(rest)?,
        }
    }
}

fn after_blanks(text: &str) -> Option<&str> {
    Some(text.strip_prefix(SPACES)?.trim_start_matches(SPACES))
}

fn after_name(text: &str) -> Option<&str> {
    Some(name_length(text)).filter(|&length| length > 0).map(|length| &text[length..])
}

fn after_literal(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| Some(text.strip_prefix(quote)?.split_once(quote)?.1))
}
