//! Labels: made printable, wrapped and measured.

use std::cmp::Reverse;

use super::geometry::Point;

pub(super) const FONT_SIZE: f64 = 16.0;
pub(super) const LINE_HEIGHT: f64 = 18.0;
const MAX_COLUMNS: usize = 36;
const MAX_LINES: usize = 24;

/// A label, as lines without control characters.
#[derive(Clone)]
pub(super) struct Text {
    pub lines: Vec<String>,
    /// Half the width and half the height.
    pub half: Point,
}

impl Text {
    pub fn new(label: &str) -> Self {
        // One character more than can be shown tells that the label was cut.
        let chars: Vec<char> = printable(label).take(MAX_COLUMNS * MAX_LINES + 1).collect();
        let mut lines: Vec<String> = Vec::new();
        let mut rest = &chars[..];
        while !rest.is_empty() && lines.len() < MAX_LINES {
            let (line, tail) = rest.split_at(line_length(rest));
            lines.push(line.iter().collect());
            rest = tail;
        }
        if let (Some(last), false) = (lines.last_mut(), rest.is_empty()) {
            last.push('…');
        }
        let ems = lines.iter().map(|line| line.chars().map(advance).sum()).fold(0.0, f64::max);
        let half = Point::new(ems * FONT_SIZE, lines.len() as f64 * LINE_HEIGHT) * 0.5;
        Self { lines, half }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether a state with this label is a circle, and not a box with round corners.
    pub fn fits_circle(&self) -> bool {
        self.lines.len() <= 1 && self.half.x <= 15.0
    }
}

/// Whether the lines of a picture, put together, give `label` back.
pub(crate) fn is_shown_whole(label: &str) -> bool {
    Text::new(label).lines.concat() == label
}

/// `text`, with an escape such as `\n` for each character that XML forbids, that breaks a line or
/// that reorders its neighbours.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(|c| {
        let hidden = c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        hidden.then(|| c.escape_default()).into_iter().flatten().chain((!hidden).then_some(c))
    })
}

/// `label`, with a subscript in each name such as `q0` or `q_12`, alone or in a set or a tuple.
pub(super) fn subscripted(label: &str) -> String {
    const SEPARATORS: [char; 6] = ['{', '}', '(', ')', ',', ' '];
    let lowered = |part: &str| {
        let name = part.trim_end_matches(SEPARATORS);
        let letter = name.chars().next().filter(|c| c.is_alphabetic())?;
        let index = &name[letter.len_utf8()..];
        let index = Some(index.strip_prefix('_').unwrap_or(index)).filter(|digits| !digits.is_empty())?;
        let digits = index.chars().map(|c| char::from_u32(u32::from('₀') + c.to_digit(10)?));
        Some(format!("{letter}{}{}", digits.collect::<Option<String>>()?, &part[name.len()..]))
    };
    label.split_inclusive(SEPARATORS).map(|part| lowered(part).unwrap_or_else(|| part.to_owned())).collect()
}

/// The digit that `c` is the subscript of.
pub(super) fn subscript_digit(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10)
}

/// Where to end the first line: inside as few brackets as possible, and there between labels, else
/// after a sum, else after a product.
fn line_length(chars: &[char]) -> usize {
    if chars.len() <= MAX_COLUMNS {
        return chars.len();
    }
    let mut depth = 0;
    let breaks = (1..=MAX_COLUMNS).filter_map(|length| {
        let tightness = match chars[length - 1] {
            ' ' if length > 1 && chars[length - 2] == ',' => 0,
            '+' => 1,
            '.' | ' ' => 2,
            c => {
                depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
                return None;
            }
        };
        (length >= MAX_COLUMNS / 2).then_some((depth, tightness, Reverse(length)))
    });
    breaks.min().map_or(MAX_COLUMNS, |(_, _, Reverse(length))| length)
}

/// The width of a character in ems: that of Times, with some room for a wider substitute.
fn advance(c: char) -> f64 {
    match c {
        ' ' | '.' | ',' | ':' | ';' | '|' | '\'' => 0.28,
        '(' | ')' | '[' | ']' | '-' | '/' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.36,
        '+' | '<' | '=' | '>' => 0.64,
        'A'..='Z' | 'm' | 'w' | '%' | '&' | '@' => 0.78,
        '\u{300}'..='\u{36f}' => 0.0,
        '₀'..='₉' => 0.38,
        '\u{2000}'.. => 1.0,
        _ => 0.54,
    }
}
