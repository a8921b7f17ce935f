//! Writing data: the strings that stand for the operators and constants of expressions.

use std::collections::BTreeMap;
use std::fmt;

/// One of the eleven tokens of the writing data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Token {
    /// The constant 0.
    Zero,
    /// The constant 1, and the empty word.
    One,
    /// The Kleene star.
    Star,
    /// The sum.
    Plus,
    /// The product of expressions.
    Times,
    /// The product of letters within a word.
    Concat,
    /// The start of a group.
    OPar,
    /// The end of a group.
    CPar,
    /// The start of a weight.
    OWeight,
    /// The end of a weight.
    CWeight,
    /// What is skipped between tokens.
    Space,
}

impl Token {
    /// Every token.
    pub const ALL: &[Self] = {
        use Token::*;
        &[Zero, One, Star, Plus, Times, Concat, OPar, CPar, OWeight, CWeight, Space]
    };

    /// The token of that name, such as `PLUS`, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|token| token.to_string().eq_ignore_ascii_case(name))
    }

    /// What the token stands for.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Zero => "the constant 0",
            Self::One => "the empty word",
            Self::Star => "the Kleene star",
            Self::Plus => "the sum",
            Self::Times => "the product",
            Self::Concat => "the product of letters within a word",
            Self::OPar => "the start of a group",
            Self::CPar => "the end of a group",
            Self::OWeight => "the start of a weight",
            Self::CWeight => "the end of a weight",
            Self::Space => "what is skipped between tokens",
        }
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}

/// A way to write expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// TAF-Kit's: `(a+b)*.ab+1`.
    #[default]
    TafKit,
    /// That of textbooks: `(0 ∪ 1)*01 ∪ ε`. Atoms are letters, and digits are never constants.
    Textbook,
    /// POSIX extended regular expressions, matched whole: `[ab]*ab|c+`.
    Regex,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] = &[Self::TafKit, Self::Textbook, Self::Regex];

    /// What a `notation` statement calls it.
    pub fn name(self) -> &'static str {
        ["taf-kit", "textbook", "regex"][self as usize]
    }

    /// The notation of that name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The notation, and the tokens that the user chose. The others take defaults that depend on the alphabet:
/// see [`Context::token`](crate::Context::token).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WritingData {
    notation: Option<Notation>,
    chosen: BTreeMap<Token, String>,
    /// `SPACE` may be given more than once; the first is the one printed.
    more_spaces: Vec<String>,
    /// What holds inside the pairs of a transducer, for each tape.
    pub(crate) tapes: Vec<WritingData>,
}

impl WritingData {
    /// How expressions are read and written.
    pub fn notation(&self) -> Notation {
        self.notation.unwrap_or_default()
    }

    /// The same tokens in another notation.
    #[must_use]
    pub fn in_notation(self, notation: Notation) -> Self {
        Self { notation: Some(notation).filter(|&notation| notation != Notation::TafKit), ..self }
    }

    /// Chooses `text` for `token`. Further choices of [`Token::Space`] add to the first.
    pub fn set(&mut self, token: Token, text: impl Into<String>) {
        if token == Token::Space && self.chosen.contains_key(&token) {
            self.more_spaces.push(text.into());
        } else {
            self.chosen.insert(token, text.into());
        }
    }

    /// The user's choice for `token`.
    pub fn get(&self, token: Token) -> Option<&str> {
        self.chosen.get(&token).map(String::as_str)
    }

    pub(crate) fn unset(&mut self, token: Token) {
        self.chosen.remove(&token);
    }

    pub(crate) fn more_spaces(&self) -> &[String] {
        &self.more_spaces
    }

    /// These choices, except where `other` makes its own.
    pub fn overridden_by(&self, other: &Self) -> Self {
        let mut merged = self.clone();
        merged.notation = other.notation.or(self.notation);
        merged.chosen.extend(other.chosen.clone());
        if other.chosen.contains_key(&Token::Space) {
            merged.more_spaces.clone_from(&other.more_spaces);
        }
        merged.tapes.resize(self.tapes.len().max(other.tapes.len()), Self::default());
        for (mine, theirs) in merged.tapes.iter_mut().zip(&other.tapes) {
            *mine = mine.overridden_by(theirs);
        }
        merged
    }

    /// The choices that hold inside pairs on `tape`, to be changed.
    pub fn tape_mut(&mut self, tape: usize) -> &mut Self {
        if self.tapes.len() <= tape {
            self.tapes.resize(tape + 1, Self::default());
        }
        &mut self.tapes[tape]
    }
}
