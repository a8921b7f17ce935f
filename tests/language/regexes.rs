//! `notation regex`, read and written, against the `regex` crate.

use fastrand::Rng;
use kleene::weights::B;
use kleene::{Budget, Item, Style};

use crate::{check, holds, last_value, written};

const LETTERS: [char; 8] = ['a', 'b', '1', ' ', '-', ']', '.', ','];

fn pattern(rng: &mut Rng, size: usize) -> String {
    const ATOMS: &[&str] = &[
        "a",
        "a",
        "b",
        "1",
        "[ ]",
        "-",
        "\\]",
        "\\.",
        ",",
        ".",
        "\\d",
        "\\w",
        "\\s",
        "\\D",
        "\\W",
        "[ab]",
        "[^a]",
        "[a-c1]",
        "[]a]",
        "[^]]",
        "[a-]",
        "[\\d.]",
        "[[:alpha:]]",
        "[^[:punct:]b]",
        "()",
        "[\\]\\-]",
    ];
    let cut = rng.usize(..size.max(1));
    match rng.usize(..8) {
        _ if size == 0 => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
        0..3 => pattern(rng, cut) + &pattern(rng, size - 1 - cut),
        3 => format!("{}|{}", pattern(rng, cut), pattern(rng, size - 1 - cut)),
        4 => format!("(?:{}|)", pattern(rng, size - 1)),
        _ => format!(
            "({}){}",
            pattern(rng, size - 1),
            ["*", "+", "?", "{2}", "{0,2}", "{1,}", ""][rng.usize(..7)]
        ),
    }
}

fn peer(pattern: &str) -> regex::bytes::Regex {
    // Unlike POSIX and Perl, the crate takes a bracket inside a class for the start of another.
    let (mut text, mut class_start) = (String::new(), None);
    for (at, c) in pattern.char_indices() {
        let is_escaped = pattern[..at].chars().rev().take_while(|&c| c == '\\').count() % 2 == 1;
        match (c, class_start) {
            _ if is_escaped || pattern[at..].starts_with("[:") && class_start.is_some() => {}
            ('[', None) => class_start = Some(at + 1 + usize::from(pattern[at..].starts_with("[^"))),
            ('[', Some(_)) => text.push('\\'),
            (']', Some(start))
                if at > start
                    && !["alpha:", "punct:", "space:"].iter().any(|name| pattern[..at].ends_with(name)) =>
            {
                class_start = None
            }
            _ => {}
        }
        text.push(c);
    }
    regex::bytes::Regex::new(&format!("(?s-u)^(?:{text})$")).unwrap_or_else(|error| panic!("{error}"))
}

fn words() -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| LETTERS.map(|c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(4).flatten().collect()
}

#[test]
fn patterns_match_what_the_regex_crate_matches_and_are_written_so() {
    let (mut rng, words, budget) = (Rng::with_seed(5), words(), Budget::default());
    for _ in 0..150 {
        let size = rng.usize(..6);
        let pattern = pattern(&mut rng, size);
        let text = format!("notation regex\nlet R = {pattern}\n");
        check(&[(&text, "")]);
        let value = last_value(&text);
        let automaton = value.to_automaton(&budget).unwrap();
        let printed = [value, Item::Automaton(automaton.clone())]
            .map(|item| item.to_expression(&budget).unwrap().to_text(Style::Exp, &budget).unwrap());
        let (expected, peers) = (peer(&pattern), printed.each_ref().map(|printed| peer(printed)));
        for word in &words {
            let is_match = expected.is_match(word.as_bytes());
            assert!(
                peers.iter().all(|peer| peer.is_match(word.as_bytes()) == is_match),
                "{word:?} in {pattern}, written {printed:?}"
            );
        }
        for word in words
            .iter()
            .step_by(7)
            .chain(words.iter().filter(|word| expected.is_match(word.as_bytes())).take(20))
        {
            assert_eq!(
                automaton.typed::<B>().unwrap().accepts(word).unwrap(),
                expected.is_match(word.as_bytes()),
                "{word:?} in {pattern}"
            );
        }
        let block = written(&Item::Automaton(automaton));
        let again = format!(
            "{block}let R = {pattern}\nlet S = {}\nlet T = {}\nassert $A == $R\nassert $R == $S\nassert $R == $T\n",
            printed[0], printed[1]
        );
        holds(&again);
    }
}

#[test]
fn blanks_names_and_comments_are_read_as_the_manual_says() {
    holds(
        "notation regex\nlet Digit = [0-9] // a comment\nlet Url = https?://\\w+\nassert \"a b\" in a b\nassert \"ab\" not in a b\n\
         assert $Digit+ == \\d\\d*\nassert \"http://x\" in $Url\nassert ^a|b$ == [ab]\nassert \"a\\tb\" in a\\sb\nassert \"a@b\" in \\w+@\\w+\n\
         assert \"a //b\" in a[ ]//b\nassert \"a\" == \\\"a\\\"\nassert @is-finite(a{1,3})\nassert @states(@minimize(a{2,3})) == 4\nassert a<b == a<(b)\n\
         notation taf-kit\nassert \"7\" in $Digit - $Url",
    );
}

#[test]
fn what_no_automaton_can_do_is_refused_by_name() {
    let cases = [
        ("(a)\\1", "\\1", "back-reference"),
        ("a(?=b)", "(?=", "look-around"),
        ("a*?", "?", "lazy"),
        ("a\\q", "\\q", "unknown escape"),
        ("a^b", "^", "anchor"),
        ("\\ba", "\\b", "anchor"),
        ("a{2", "{2", "exponent"),
        ("[a", "[a", "not closed"),
    ];
    for (pattern, place, cause) in cases {
        let text = format!("notation regex\n{pattern}");
        check(&[(&text, &format!("syntax «{place}»"))]);
        assert!(crate::findings(&text)[0].message.contains(cause), "{pattern}");
    }
    check(&[
        ("weights Z\nnotation regex\nab", "type-mismatch «ab»"),
        ("notation regex\né", "unknown-letter «é»"),
        (
            "notation regex\nlet A = a & b - c\n$A - $A\n~$A",
            "suspicious-letters? «-»; suspicious-letters? «~»",
        ),
    ]);
}
