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
pub(super) struct Lines<'a> {
    text: &'a str,
    at: usize,
    has_comments: bool,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Fields<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Fields<'a>> {
        let (text, bytes, mut at) = (self.text, self.text.as_bytes(), self.at);
        while at < bytes.len() {
            let start = at;
            // Most lines have plain fields, all after one tab or all after one space.
            let (mut fields, mut separator) = (Fields { first: [&text[at..at]; 6], count: 0 }, 0);
            let is_plain = loop {
                let from = at;
                at += field_length(&bytes[at..]);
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
            self.at = at;
            if fields.count > 0 && !(self.has_comments && fields.first[0] == "#") {
                return Some(fields);
            }
        }
        None
    }
}

/// How many bytes stand before the first space or control character. It looks at eight at a time.
#[inline]
fn field_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut length = 0;
    while let Some(chunk) = bytes[length..].first_chunk() {
        let word = u64::from_le_bytes(*chunk);
        // A borrow can only mark bytes after the first that is too small.
        let small = word.wrapping_sub(ONES * u64::from(b'!')) & !word & (ONES * 0x80);
        if small != 0 {
            return length + small.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|&&byte| byte > b' ').count()
}

pub(super) fn lines(text: &str) -> Lines<'_> {
    Lines { text, at: if text.starts_with('\u{FEFF}') { 3 } else { 0 }, has_comments: false }
}

/// The lines other than comments. A blank must follow their `#`, so that `#REF!` hides no transition.
pub(super) fn records(text: &str) -> Lines<'_> {
    Lines { has_comments: true, ..lines(text) }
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

#[test]
fn a_field_ends_at_its_first_space_or_control_character() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let byte = |_| {
            if random.bool() {
                random.u8(..)
            } else {
                [b' ', b'!', b'!', 0x80, 0xA0, 0xFF][random.usize(..6)]
            }
        };
        let bytes: Vec<u8> = (0..20).map(byte).collect();
        assert_eq!(field_length(&bytes), bytes.iter().take_while(|&&byte| byte > b' ').count(), "{bytes:?}");
    }
}
