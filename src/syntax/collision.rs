//! Writing data under which some text has two readings, found by the Sardinas-Patterson test.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::fmt;

use crate::algebra::{Context, Generator, Notation, Sort, Token};
use crate::base::excerpt;

/// A string that can be read in two ways. Its `Display` says how.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Collision {
    /// The token to change: one the user chose, if any takes part. `None` for the punctuation of pairs.
    pub token: Option<Token>,
    /// The tape, if the collision is inside the pairs of a transducer.
    pub tape: Option<usize>,
    /// The other tokens that take part.
    pub(crate) others: Vec<Token>,
    message: String,
}

impl fmt::Display for Collision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// A token, or with `None` a letter, and its text.
type Codeword = (Option<Token>, String);

impl Context {
    /// The collisions of its writing data, one for each token that has to change.
    pub fn collisions(&self) -> Vec<Collision> {
        let monoid = self.monoid();
        if self.notation() == Notation::Regex {
            return Vec::new();
        }
        let letters = |tape: usize| {
            let alphabet = &monoid.tapes()[tape];
            let tokens: Vec<&str> = Token::ALL.iter().map(|&token| self.tape_token(tape, token)).collect();
            let longest = tokens.iter().map(|token| token.len()).max().unwrap_or(0);
            let is_token = move |text: &String| tokens.contains(&text.as_str());
            // A symbol is read whole, so it only collides with a token that is equal to it.
            let is_short =
                move |letter: &&Generator| !matches!(letter, Generator::Symbol(name) if name.len() > longest);
            let spellings =
                alphabet.generators().iter().filter(is_short).map(|letter| letter.spelling(alphabet.sort()));
            spellings
                .filter(move |text| *alphabet.sort() != Sort::Symbol || is_token(text))
                .map(|text| (None, text))
        };
        let mut code: Vec<Codeword> =
            Token::ALL.iter().map(|&token| (Some(token), self.token(token).to_owned())).collect();
        code.extend(self.writing().more_spaces().iter().map(|text| (Some(Token::Space), text.clone())));
        code.extend(letters(0).filter(|_| monoid.is_free()));
        let mut found = collisions_in(code, None, |token| self.writing().get(token).is_some());
        for tape in (0..monoid.tapes().len()).filter(|_| !monoid.is_free()) {
            let is_chosen =
                |token| self.writing().tapes.get(tape).is_some_and(|writing| writing.get(token).is_some());
            let used = Token::ALL
                .iter()
                .filter(|&&token| matches!(token, Token::One | Token::Concat) || is_chosen(token));
            let tokens = used.map(|&token| (Some(token), self.tape_token(tape, token).to_owned()));
            found.extend(collisions_in(tokens.chain(letters(tape)).collect(), Some(tape), is_chosen));
        }
        found.extend(self.punctuation_collision());
        found
    }

    /// The brackets and comma of a pair are not tokens, yet letters can be taken for them.
    fn punctuation_collision(&self) -> Option<Collision> {
        let tapes = self.monoid().tapes();
        let has = |tape: usize, c| {
            tapes.len() > 1 && *tapes[tape].sort() == Sort::Char && tapes[tape].contains(&Generator::Char(c))
        };
        let (token, message) = if (0..tapes.len()).filter(|&tape| has(tape, ',')).count() > 1 {
            (None, "`(,,,,)` has two readings, because `,` is a letter on two tapes")
        } else if has(0, '(') && self.token(Token::OPar) == "(" {
            (
                Some(Token::OPar),
                "`((` has two readings: OPAR and the start of a pair, or a pair that starts with the letter `(`",
            )
        } else if has(tapes.len() - 1, ')') && self.token(Token::CPar) == ")" {
            (
                Some(Token::CPar),
                "`))` has two readings: the end of a pair and CPAR, or a pair that ends with the letter `)`",
            )
        } else {
            return None;
        };
        Some(Collision { token, tape: None, others: Vec::new(), message: message.to_owned() })
    }

    /// A string for the token of `collision` that collides with nothing.
    pub fn free_token(&self, collision: &Collision) -> Option<String> {
        let token = collision.token?;
        let preferred: &[&str] = match token {
            Token::Zero => &["0", "z", "_z", "∅"],
            Token::One => &["1", "e", "_e", "ε"],
            Token::Star => &["*", "^"],
            Token::Plus => &["+", "|"],
            Token::Times => &[".", "·"],
            Token::Concat => &["#"],
            Token::OPar | Token::OWeight => &["(", "{", "[", "<"][usize::from(token == Token::OWeight)..],
            Token::CPar | Token::CWeight => &[")", "}", "]", ">"][usize::from(token == Token::CWeight)..],
            Token::Space => &[" ", "_"],
        };
        let fallback = ["|", "&", ";", "~", "!", "@", "%", "^", ":", "§", "¤", "¦", "†", "‡", "¶"];
        let is_free = |text: &&&str| {
            let mut writing = self.writing().clone();
            let scope = match collision.tape {
                Some(tape) => writing.tape_mut(tape),
                None => &mut writing,
            };
            scope.unset(token);
            scope.set(token, **text);
            let involves = |other: &Collision| {
                other.tape == collision.tape && (other.token == Some(token) || other.others.contains(&token))
            };
            !self.with_writing(writing).collisions().iter().any(involves)
        };
        preferred.iter().chain(&fallback).find(is_free).map(|text| (*text).to_owned())
    }
}

fn collisions_in(
    mut code: Vec<Codeword>,
    tape: Option<usize>,
    is_chosen: impl Fn(Token) -> bool,
) -> Vec<Collision> {
    let mut seen = HashSet::new();
    code.retain(|word| !word.1.is_empty() && seen.insert(word.clone()));
    let mut found = Vec::new();
    while let Some(readings) = two_readings(&code) {
        let involved =
            || readings.iter().flatten().filter_map(|&word| Some((code[word].0?, code[word].1.len())));
        let Some((token, _)) = involved().max_by_key(|&(token, length)| (is_chosen(token), length, token))
        else {
            break;
        };
        let describe = |reading: &[usize]| {
            let name = |&word: &usize| {
                code[word].0.map_or_else(
                    || format!("the letter `{}`", excerpt(&code[word].1)),
                    |token| token.to_string(),
                )
            };
            reading.iter().map(name).collect::<Vec<_>>().join(" then ")
        };
        let text: String = readings[0].iter().map(|&word| code[word].1.as_str()).collect();
        let message = format!(
            "`{}` has two readings: {}, or {}",
            excerpt(&text),
            describe(&readings[0]),
            describe(&readings[1])
        );
        let others = involved().map(|(other, _)| other).filter(|&other| other != token).collect();
        found.push(Collision { token: Some(token), tape, others, message });
        code.retain(|word| word.0 != Some(token));
    }
    found
}

/// Two different sequences of codewords that spell the same text, with a token in at least one.
fn two_readings(code: &[Codeword]) -> Option<[Vec<usize>; 2]> {
    let mut by_text: BTreeMap<&str, usize> = BTreeMap::new();
    for (word, (_, text)) in code.iter().enumerate() {
        if let Some(equal) = by_text.insert(text, word) {
            return Some([vec![equal], vec![word]]);
        }
    }
    let prefixes = |text: &str| -> Vec<usize> {
        text.char_indices().filter_map(|(at, c)| by_text.get(&text[..at + c.len_utf8()]).copied()).collect()
    };
    // One reading is ahead of the other by a dangling suffix.
    let mut queue: VecDeque<(&str, Vec<usize>, Vec<usize>)> = VecDeque::new();
    for (long, (_, text)) in code.iter().enumerate() {
        let shorter = prefixes(text).into_iter().filter(|&short| short != long);
        queue.extend(shorter.map(|short| (&text[code[short].1.len()..], vec![long], vec![short])));
    }
    let mut seen = HashSet::new();
    while let Some((dangling, ahead, behind)) = queue.pop_front() {
        let has_token = ahead.iter().chain(&behind).any(|&word| code[word].0.is_some());
        if dangling.is_empty() && has_token {
            return Some([ahead, behind]);
        }
        if dangling.is_empty() || !seen.insert((dangling, has_token)) {
            continue;
        }
        let extended = |word: usize| [&behind[..], &[word]].concat();
        queue.extend(
            prefixes(dangling)
                .into_iter()
                .map(|word| (&dangling[code[word].1.len()..], ahead.clone(), extended(word))),
        );
        let longer = by_text
            .range(dangling..)
            .take_while(|(text, _)| text.starts_with(dangling))
            .filter(|(text, _)| **text != dangling);
        queue.extend(longer.map(|(text, &word)| (&text[dangling.len()..], extended(word), ahead.clone())));
    }
    None
}
