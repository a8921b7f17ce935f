//! Single letters in text that does not declare its alphabet.

use super::characters::next_letter;
use crate::algebra::{Generator, Sort};

/// The letter of that sort that `text` starts with, and what follows it.
pub(crate) fn leading_generator<'a>(text: &'a str, sort: &Sort) -> Option<(Generator, &'a str)> {
    leading(text, sort, false)
}

fn leading<'a>(text: &'a str, sort: &Sort, is_in_tuple: bool) -> Option<(Generator, &'a str)> {
    match sort {
        Sort::Char => {
            let coded = text.strip_prefix("<U+").and_then(|rest| {
                let (code, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count());
                Some((code, rest.strip_prefix('>')?))
            });
            let (letter, rest) = match coded {
                Some((code, rest)) => (char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest),
                None => next_letter(text).map(|(letter, length)| (letter, &text[length..]))?,
            };
            let fits_xml =
                "\t\n\r".contains(letter) || !letter.is_control() && !"\u{FFFE}\u{FFFF}".contains(letter);
            fits_xml.then_some((Generator::Char(letter), rest))
        }
        Sort::Symbol => {
            let (mut name, mut rest) = (String::new(), text);
            while !(rest.is_empty() || is_in_tuple && rest.starts_with([',', ')'])) {
                let (letter, after) = leading(rest, &Sort::Char, false)?;
                (name, rest) = (name + &letter.to_string(), after);
            }
            (!name.is_empty()).then(|| (Generator::symbol(&name), rest))
        }
        Sort::Int => {
            let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-' || c == '+');
            let number = &text[..text.len() - rest.len()];
            Some((Generator::Int(number.parse().ok()?), rest))
        }
        Sort::Tuple(sorts) => {
            let (mut parts, mut rest) = (Vec::new(), text);
            for sort in sorts {
                let part;
                (part, rest) =
                    leading(rest.strip_prefix(if parts.is_empty() { '(' } else { ',' })?, sort, true)?;
                parts.push(part);
            }
            Some((Generator::Tuple(parts), rest.strip_prefix(')')?))
        }
    }
}

/// The sorts to try on text that does not give its own, the likeliest first.
pub(crate) fn usual_sorts() -> impl Iterator<Item = Sort> {
    ["char", "int", "char-char", "char-int", "int-char", "int-int"].into_iter().filter_map(Sort::from_name)
}
