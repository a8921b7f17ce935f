//! Labels that people write as in a textbook, and that JFLAP takes letter by letter.

use super::elements::content;
use crate::base::{Code, Diagnostic, Edit, excerpt};
use crate::formats::fsmxml::{Node, escape};

/// A fix writes no more transitions than this.
const MAX_WORDS: usize = 256;
const MAX_LABEL_BYTES: usize = 256;

pub(super) fn is_empty_word(c: char) -> bool {
    matches!(c, 'λ' | 'ε' | 'ϵ' | 'Λ')
}

/// The warning on the element `label` of `transition`, if it looks like more than a word.
pub(super) fn suspicious(transition: Node<'_>, label: Node<'_>, text: &str) -> Option<Diagnostic> {
    let written = content(label, text);
    let characters: Vec<char> = Some(&written).filter(|all| all.len() <= MAX_LABEL_BYTES)?.chars().collect();
    let warning = |meant: &str| {
        let message = format!("JFLAP reads `{}` as that very text, {meant}", excerpt(&written));
        Diagnostic::new(Code::SuspiciousLetters, label.content(), message)
    };
    if matches!(characters[..], [only] if is_empty_word(only)) {
        let fix = [Edit::new(label.content(), "")];
        return Some(warning("not as the empty word").with_fix("Leave the label empty", fix));
    }
    if characters.windows(2).any(|pair| pair[1] == '*' && (pair[0].is_alphanumeric() || pair[0] == ')')) {
        return Some(warning("letter by letter, with no repetition"));
    }
    let words = meant_words(&characters)?;
    let (whole, inner) = (transition.span(), label.content());
    let (before, after) = (&text[whole.start..inner.start], &text[inner.end..whole.end]);
    let gap = &text[text[..whole.start].trim_end().len()..whole.start];
    let copies: Vec<_> = words.iter().map(|word| format!("{before}{}{after}", escape(word))).collect();
    let title = format!("Make one transition for each of {}", excerpt(&words.join(", ")));
    Some(warning("letter by letter, not as a choice").with_fix(title, [Edit::new(whole, copies.join(gap))]))
}

/// The words of a label with choices, such as `a,b`, `0..9` or `1(0+1)`. None if it has no choice.
fn meant_words(label: &[char]) -> Option<Vec<String>> {
    /// The finished choices of a bracket, and the words of the one being read.
    type Level = (Vec<String>, Option<Vec<String>>);
    let (mut outer, mut level, mut rest, mut has_choice) = (Vec::new(), Level::default(), label, false);
    loop {
        let range = |first: char, last: char| {
            (first.is_alphanumeric() && last.is_alphanumeric() && first < last)
                .then(|| (first..=last).take(MAX_WORDS + 1).map(String::from).collect::<Vec<_>>())
        };
        let (factor, length) = match *rest {
            ['[', first, '-', last, ']', ..] | [first, '.', '.', '.', last, ..] => (range(first, last)?, 5),
            [first, '.', '.', last, ..] => (range(first, last)?, 4),
            [first, '-', last] if level.1.is_none() => (range(first, last)?, 3),
            [first, '-', last, ',', ..] if level.1.is_none() => (range(first, last)?, 3),
            [mark @ (' ' | '(' | ',' | '+' | '|'), ..] => {
                match mark {
                    ' ' => {}
                    '(' => outer.push(std::mem::take(&mut level)),
                    _ => level.0.extend(level.1.take()?),
                }
                (rest, has_choice) = (&rest[1..], has_choice || !matches!(mark, ' ' | '('));
                continue;
            }
            [')', ..] => {
                let (words, last) = std::mem::replace(&mut level, outer.pop()?);
                ([words, last?].concat(), 1)
            }
            [letter, ..] => (vec![if is_empty_word(letter) { String::new() } else { letter.into() }], 1),
            [] => return (has_choice && outer.is_empty()).then_some([level.0, level.1?].concat()),
        };
        let prefixes = level.1.take().unwrap_or_else(|| vec![String::new()]);
        (level.0.len() + prefixes.len() * factor.len() <= MAX_WORDS).then_some(())?;
        let words = prefixes.iter().flat_map(|prefix| factor.iter().map(move |end| format!("{prefix}{end}")));
        (level.1, rest, has_choice) = (Some(words.collect()), &rest[length..], has_choice || length > 1);
    }
}
