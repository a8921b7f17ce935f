//! The text of a label in the preview: words between commas, and `(input,output)` in a Mealy machine.
//!
//! JFLAP takes any character for a letter, so a word that looks like more than that is quoted.

use crate::algebra::quoted;
use crate::base::{Error, Result, excerpt};
use crate::syntax::{quoted_length, unquote};

const EMPTY_WORDS: [&str; 3] = ["ε", "λ", "Λ"];
/// What people write when they mean more than a word.
const SIGNS: &str = ",\"()+*|/; ";

/// The input and the output of a transition.
pub(super) type Words = [String; 2];

pub(super) fn text(words: &Words, has_output: bool) -> String {
    let [input, output] = words.each_ref().map(|word| match word.as_str() {
        "" => EMPTY_WORDS[0].to_owned(),
        _ if EMPTY_WORDS.contains(&&**word)
            || word.contains(|c: char| SIGNS.contains(c) || c.is_whitespace()) =>
        {
            quoted(word)
        }
        _ => word.clone(),
    });
    if has_output { format!("({input},{output})") } else { input }
}

/// The words of each transition that `label` stands for.
pub(super) fn read(label: &str, has_output: bool) -> Result<Vec<Words>> {
    let mut rest = label.trim();
    if rest.is_empty() {
        return Ok(vec![Words::default()]);
    }
    let refusal = || {
        let shape =
            if has_output { "pairs of words, such as `(a,x), (b,ε)`" } else { "words, such as `a, bc`" };
        Error::TypeMismatch(format!(
            "in JFLAP a label is {shape}, not `{}`; quote a sign that is a letter",
            excerpt(label)
        ))
    };
    let mut all = Vec::new();
    loop {
        let words = match has_output {
            true => pair(&mut rest),
            false => word(&mut rest).map(|input| [input, String::new()]),
        };
        all.push(words.ok_or_else(refusal)?);
        if rest.is_empty() {
            return Ok(all);
        }
        take(&mut rest, ',').ok_or_else(refusal)?;
    }
}

fn take(rest: &mut &str, sign: char) -> Option<()> {
    rest.strip_prefix(sign).map(|after| *rest = after.trim_start())
}

fn pair(rest: &mut &str) -> Option<Words> {
    let input = take(rest, '(').and_then(|()| word(rest))?;
    let output = take(rest, ',').and_then(|()| word(rest))?;
    take(rest, ')').map(|()| [input, output])
}

fn word(rest: &mut &str) -> Option<String> {
    let length = match rest.starts_with('"') {
        true => quoted_length(rest)?,
        false => rest.find(|c| SIGNS.contains(c)).unwrap_or(rest.len()),
    };
    let (written, after) = rest.split_at(length);
    *rest = after.trim_start();
    match written.strip_prefix('"') {
        Some(inside) => Some(unquote(&inside[..inside.len() - 1]).into_owned()),
        None if EMPTY_WORDS.contains(&written) => Some(String::new()),
        None => (!written.is_empty()).then(|| written.to_owned()),
    }
}
