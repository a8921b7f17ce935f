//! What letters stand for: characters, integers, symbols and tuples.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

/// What a letter stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Generator {
    /// A character.
    Char(char),
    /// An integer.
    Int(i64),
    /// A tuple of characters and integers, such as `(a,1)`.
    Tuple(Vec<Generator>),
    /// A name of several characters. See [`Generator::symbol`].
    Symbol(Arc<str>),
}

impl Generator {
    /// The letter called `name`. One character is that character, so alphabets of both sorts can share it.
    pub fn symbol(name: &str) -> Self {
        let name = if name.is_ascii() { Cow::from(name) } else { name.nfc().collect() };
        let mut chars = name.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) => Self::Char(only),
            _ => Self::Symbol(name.into()),
        }
    }

    /// A number that grows with it. Letters with the same key, such as names that start alike, must be compared whole.
    pub(super) fn sort_key(&self) -> u64 {
        let start = |text: &str| {
            (0..7).fold(0, |key, at| key << 8 | text.as_bytes().get(at).map_or(0, |&byte| byte as u64))
        };
        match self {
            Self::Char(c) => start(c.encode_utf8(&mut [0; 4])),
            Self::Symbol(name) => start(name),
            Self::Int(n) => (1u64 << 62).wrapping_add_signed((*n).clamp(-1 << 60, 1 << 60)),
            Self::Tuple(_) => u64::MAX,
        }
    }

    /// Its text in an expression over an alphabet of that sort: a symbol is quoted unless it is a plain name.
    pub fn spelling(&self, sort: &Sort) -> String {
        match (self, sort) {
            (Self::Tuple(parts), Sort::Tuple(sorts)) => {
                format!("({})", joined(parts.iter().zip(sorts).map(|(part, sort)| part.spelling(sort)), ","))
            }
            (_, Sort::Symbol) if !self.to_string().chars().all(is_in_name) => quoted(&self.to_string()),
            _ => self.to_string(),
        }
    }
}

/// Whether `c` can stand in the name of a symbol or a state with no quotes.
pub(crate) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || !c.is_ascii() && unicode_normalization::char::is_combining_mark(c)
}

/// `text` between double quotes, with a backslash before each quote and backslash in it.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Ord for Generator {
    /// Characters and symbols are in one alphabetical order.
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |generator: &Self| match generator {
            Self::Char(_) | Self::Symbol(_) => 0,
            Self::Int(_) => 1,
            Self::Tuple(_) => 2,
        };
        match (self, other) {
            (Self::Char(a), Self::Char(b)) => a.cmp(b),
            (Self::Int(a), Self::Int(b)) => a.cmp(b),
            (Self::Tuple(a), Self::Tuple(b)) => a.cmp(b),
            (Self::Symbol(a), Self::Symbol(b)) => a.cmp(b),
            (Self::Char(a), Self::Symbol(b)) => [*a].into_iter().cmp(b.chars()).then(Ordering::Less),
            (Self::Symbol(_), Self::Char(_)) => other.cmp(self).reverse(),
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

impl PartialOrd for Generator {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(c) => c.fmt(f),
            Self::Int(n) => n.fmt(f),
            Self::Symbol(name) => name.fmt(f),
            Self::Tuple(parts) => write!(f, "({})", joined(parts, ",")),
        }
    }
}

/// The type of the generators of an alphabet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sort {
    /// Characters.
    Char,
    /// Integers.
    Int,
    /// Tuples with components of these sorts.
    Tuple(Vec<Sort>),
    /// Names, of one character or more.
    Symbol,
}

impl Sort {
    /// The sort named `char`, `int`, `symbols`, `char-int` and so on, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let simple = |name: &str| match name.to_ascii_lowercase().as_str() {
            "char" => Some(Self::Char),
            "int" => Some(Self::Int),
            "symbols" => Some(Self::Symbol),
            _ => None,
        };
        if name.contains('-') {
            name.split('-').map(simple).collect::<Option<_>>().map(Self::Tuple)
        } else {
            simple(name)
        }
    }
}

impl Sort {
    /// The sort that holds the letters of both: a character is also a symbol.
    pub(super) fn join(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Char, Self::Symbol) | (Self::Symbol, Self::Char) => Some(Self::Symbol),
            (Self::Tuple(left), Self::Tuple(right)) if left.len() == right.len() => left
                .iter()
                .zip(right)
                .map(|(left, right)| left.join(right))
                .collect::<Option<_>>()
                .map(Self::Tuple),
            _ => (self == other).then(|| self.clone()),
        }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char => f.write_str("char"),
            Self::Int => f.write_str("int"),
            Self::Symbol => f.write_str("symbols"),
            Self::Tuple(parts) => f.write_str(&joined(parts, "-")),
        }
    }
}

pub(super) fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
