//! Lines and their fields.

use crate::base::{Code, Diagnostic, Span};

/// The first fields of a line, and how many it has. Those that it lacks are empty.
pub(super) struct Fields<'a> {
    pub first: [&'a str; 6],
    pub count: usize,
}

impl<'a> Fields<'a> {
    #[inline]
    fn push(&mut self, field: &'a str) {
        self.first[self.count.min(5)] = field;
        self.count += 1;
    }

    pub(super) fn last(&self) -> &'a str {
        self.first[self.count.clamp(1, 6) - 1]
    }

    pub(super) fn span(&self, text: &str) -> Span {
        Span::of(self.first[0], text).to(Span::of(self.last(), text))
    }

    /// Whether it is the `--` between two automata.
    #[inline]
    pub(super) fn is_separator(&self) -> bool {
        self.count == 1 && self.first[0] == "--"
    }

    /// A line with a tab is cut at tabs, unless its spaces evidently stand for tabs too.
    #[cold]
    fn of_any(line: &'a str) -> Self {
        let mut fields = Self { first: [&line[..0]; 6], count: 0 };
        if line.contains('\t') {
            for field in line.split('\t').filter(|field| !field.is_empty()) {
                let trimmed = field.trim_matches(' ');
                // Only a label can be a space.
                if !trimmed.is_empty() || field == " " && (2..=3).contains(&fields.count) {
                    fields.push(if trimmed.is_empty() { field } else { trimmed });
                }
            }
            let is_mixed = fields.first[..2].iter().any(|state| state.contains(' '));
            if is_mixed || fields.count == 3 && fields.first[2].contains("  ") {
                fields = Self { first: [&line[..0]; 6], count: 0 };
            }
        }
        if fields.count == 0 {
            line.split_whitespace().for_each(|field| fields.push(field));
        }
        // Spreadsheets can put quotes around every field.
        for field in &mut fields.first {
            let unquoted = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            *field = unquoted.filter(|text| !text.is_empty()).unwrap_or(field);
        }
        fields
    }
}

/// The lines that are not blank.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Fields<'_>> {
    let (bytes, mut at) = (text.as_bytes(), if text.starts_with('\u{FEFF}') { 3 } else { 0 });
    std::iter::from_fn(move || {
        while at < bytes.len() {
            let start = at;
            // Most lines have plain fields, all after one tab or all after one space.
            let (mut fields, mut separator) = (Fields { first: [&text[at..at]; 6], count: 0 }, 0);
            let is_plain = loop {
                let from = at;
                while at < bytes.len() && bytes[at] > b' ' {
                    at += 1;
                }
                if at == from || bytes[from] == b'"' {
                    break false;
                }
                fields.push(&text[from..at]);
                match bytes.get(at) {
                    None | Some(b'\n' | b'\r') => break separator == b'\t' || text[start..at].is_ascii(),
                    Some(&byte @ (b'\t' | b' ')) if separator == 0 || separator == byte => separator = byte,
                    _ => break false,
                }
                at += 1;
            };
            if !is_plain {
                at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
                fields = Fields::of_any(&text[start..at]);
            }
            at += 1 + usize::from(bytes[at..].starts_with(b"\r\n"));
            if fields.count > 0 {
                return Some(fields);
            }
        }
        None
    })
}

/// The lines other than comments. A blank must follow their `#`, so that `#REF!` hides no transition.
pub(super) fn records(text: &str) -> impl Iterator<Item = Fields<'_>> {
    lines(text).filter(|line| line.first[0] != "#")
}

/// A mistake in `part`, which is a slice of `text`.
pub(super) fn mistake(code: Code, text: &str, part: &str, message: String) -> Diagnostic {
    Diagnostic::new(code, Span::of(part, text), message)
}

/// Whether its first lines are transitions and final states. One line with no tab is too little to tell.
pub(crate) fn is_att(text: &str) -> bool {
    let is_state = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let (mut lines, mut has_transition) = (0, false);
    for line in records(text).filter(|line| !line.is_separator()).take(1000) {
        if line.count > 5 || !is_state(line.first[0]) || line.count > 2 && !is_state(line.first[1]) {
            return false;
        }
        (lines, has_transition) = (lines + 1, has_transition || line.count > 2);
    }
    has_transition && (lines > 1 || text.contains('\t'))
}

/// Whether its first lines end as TAF-Kit's do, in a tab, a space and a weight.
pub(crate) fn is_fsm(text: &str) -> bool {
    let has_weight = |line: Fields<'_>| {
        line.last() == "Infinity"
            || line.last() != " " && text[..Span::of(line.last(), text).start].ends_with("\t ")
    };
    is_att(text) && records(text).take(1000).all(has_weight)
}
