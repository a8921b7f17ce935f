//! Where an expression stands, which decides what it may hold beside operators and letters.

use super::characters::{is_blank, quoted_length};

/// What a call takes at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Expression,
    Word,
    /// A number, a weight or the name of a state.
    Text,
    /// The operation or the place does not exist.
    Unknown,
}

impl Slot {
    /// The length of the operand that `text` starts with, if it is not to be read as an expression.
    pub(crate) fn literal_length(self, text: &str, starts_with_letter: bool) -> Option<usize> {
        let is_closed = |length: usize| {
            text[length..].trim_start_matches(is_blank).chars().next().is_none_or(|c| ",)".contains(c))
        };
        let delimited = quoted_length(text)
            .or_else(|| Some(text.strip_prefix('{')?.find('}')? + 2))
            .filter(|&length| is_closed(length));
        let bare = text[..text.find([',', ')']).unwrap_or(text.len())].trim_end_matches(is_blank);
        match self {
            _ if text.starts_with(['@', '$']) => None,
            Self::Expression if starts_with_letter && text.starts_with('"') => None,
            Self::Expression => delimited,
            Self::Unknown => {
                delimited.or(bare.bytes().all(|byte| byte.is_ascii_digit()).then_some(bare.len()))
            }
            Self::Word | Self::Text => delimited.or(Some(bare.len())),
        }
        .filter(|&length| length > 0)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Site {
    /// Whether `$` starts a name.
    pub has_names: bool,
    /// What each operation takes at each place, where `@` starts a call.
    pub slots: Option<fn(&str, usize) -> Option<Slot>>,
    /// Whether a comma is a sum, and a weight may stand alone.
    pub is_label: bool,
}

impl Site {
    pub(crate) fn slot(&self, name: &str, place: usize) -> Slot {
        self.slots.and_then(|slots| slots(name, place)).unwrap_or(Slot::Unknown)
    }

    pub(crate) fn is_operation(&self, name: &str) -> bool {
        self.slots.is_some_and(|slots| slots(name, 0).is_some())
    }
}

/// The name of the operation in `@name`, if `text` starts with that.
pub(crate) fn call_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('@')?;
    Some(&rest[..rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).unwrap_or(rest.len())])
}
