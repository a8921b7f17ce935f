//! Text that reads as a run of letters, but was likely meant as something else.

use super::body::Body;
use super::lines::Layout;
use super::slots::meant_operation;
use crate::algebra::Token;
use crate::algebra::weights::SemiringKind;
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};
use crate::operations;
use crate::syntax::{Lexeme, Tree, is_blank, name_length, with_symbols};

/// What is taken for a function wherever it stands, beside the names of our operations. Other names, such as
/// `connect`, may be stems: `connect(ed+ion)`.
const FUNCTIONS: &[&str] =
    &["not", "reverse", "concat", "plus", "opt", "optional", "min", "det", "dfa", "nfa"];

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ";

/// The stretches of letters and constants with nothing between them.
pub(super) fn runs(tree: &Tree) -> Vec<Span> {
    let mut runs: Vec<Span> = Vec::new();
    for &(lexeme, span) in tree.lexemes() {
        match runs.last_mut() {
            _ if !matches!(lexeme, Lexeme::Atom | Lexeme::Zero | Lexeme::One) => {}
            Some(last) if last.end == span.start => last.end = span.end,
            _ => runs.push(span),
        }
    }
    runs
}

fn suspicion(span: Span, text: &str, hint: &str) -> Diagnostic {
    let written = &text[span.range()];
    let reading = if written.chars().nth(1).is_some() { "letters" } else { "a letter" };
    Diagnostic::new(
        Code::SuspiciousLetters,
        span,
        format!("`{}` is read as {reading}: {hint}", excerpt(written)),
    )
}

/// Reports what looks like a call. The errors that its name caused become that one diagnostic.
pub(super) fn calls(
    text: &str,
    body: &Body,
    layout: Layout,
    is_inferred: bool,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut floor = body.tree.lexemes().first().map_or(0, |(_, span)| span.start);
    for &(lexeme, open) in body.tree.lexemes() {
        if !matches!(lexeme, Lexeme::Open | Lexeme::Name | Lexeme::Weight | Lexeme::Call) {
            continue;
        }
        let before = &text[std::mem::replace(&mut floor, open.end).min(open.start)..open.start];
        let head = before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || "-_".contains(c));
        let name = &before[head.len()..];
        if lexeme != Lexeme::Open || name.len() < 3 {
            continue;
        }
        let span = Span::of(name, text);
        let is_inside = |other: &Diagnostic| span.covers(other.span);
        let is_broken = diagnostics.iter().any(|other| other.is_error() && is_inside(other));
        let takes_name = text[open.end..].trim_start().starts_with('$');
        let is_near = || {
            name.len() > 5
                && (meant_operation(name).is_some()
                    || closest(name, operations::all().map(|operation| operation.name())).is_some())
        };
        let has_sign = head.ends_with('@');
        let is_symbol = layout.has_symbols && !is_broken;
        if (is_inferred || takes_name || is_broken || has_sign)
            && !is_symbol
            && (operations::find(name).is_some() || FUNCTIONS.contains(&name) || takes_name && is_near())
        {
            diagnostics.retain(|other| !is_inside(other));
            let hint = if layout.has_calls {
                "a call starts with `@`"
            } else {
                "there are no calls where `@` is a letter or a token"
            };
            let meant = meant_operation(name).filter(|_| layout.has_calls && !has_sign);
            let mut diagnostic = meant.into_iter().fold(suspicion(span, text, hint), |diagnostic, meant| {
                diagnostic.with_replacement(&format!("@{meant}"))
            });
            diagnostic.severity = if is_broken { crate::base::Severity::Error } else { diagnostic.severity };
            report(diagnostics, || diagnostic);
        }
    }
}

/// Reports a letter that stands as the operator of the same spelling would.
pub(super) fn operators(text: &str, body: &Body, diagnostics: &mut Vec<Diagnostic>) {
    let monoid = body.context.monoid();
    if !monoid.is_free() {
        return;
    }
    // Where blanks are letters, only a name shows that an operator was meant.
    let has_blank = monoid.letter(0, &crate::algebra::Generator::Char(' ')).is_some();
    let is_regex = body.context.notation() == crate::algebra::Notation::Regex;
    let whole = body.tree.nodes()[body.tree.root()].span;
    for (_, span) in body.tree.letters().filter(|(_, span)| span.start >= whole.start && span.end < whole.end)
    {
        let (before, after) = (&text[whole.start..span.start], &text[span.end..whole.end]);
        let is_apart = before.ends_with(is_blank) && after.starts_with(is_blank);
        let next = after.trim_start_matches(is_blank);
        let is_operand = |text: &str| {
            text.strip_prefix('$').is_some_and(|name| name_length(name) > 0)
                || !has_blank && text.starts_with('(')
        };
        let meaning = match &text[span.range()] {
            "&" if is_apart && (!has_blank || is_operand(next)) => "the intersection",
            "-" if is_apart && is_operand(next) => "the difference",
            "~" if is_operand(after) => "the complement",
            _ => continue,
        };
        let hint = match is_regex {
            true => {
                format!("a regex has no sign for {meaning}, which the other notations and the calls have")
            }
            false => format!("the alphabet declares it, so it is not {meaning}"),
        };
        report(diagnostics, || suspicion(span, text, &hint));
    }
}

/// Reports the symbols and words of other notations, which a default alphabet takes for letters.
pub(super) fn notations(text: &str, body: &Body, diagnostics: &mut Vec<Diagnostic>) {
    let (tree, token) = (&body.tree, |token| body.context.token(token));
    let mut written_as = |span: Span, meant: Token| {
        let hint = format!("{} is written `{}`", meant.meaning(), token(meant));
        report(diagnostics, || suspicion(span, text, &hint).with_replacement(token(meant)));
    };
    let ends_operand = |at: usize| {
        let before = tree.lexemes().partition_point(|(_, span)| span.start < at);
        let last = tree.lexemes()[..before].last();
        last.is_some_and(|(lexeme, _)| lexeme.ends_operand() || *lexeme == Lexeme::Weight)
    };
    let starts_operand = |at: usize| {
        let next = tree.lexemes().get(tree.lexemes().partition_point(|(_, span)| span.end <= at));
        next.is_some_and(|(lexeme, _)| lexeme.starts_operand() || *lexeme == Lexeme::Weight)
    };
    let is_infix = |span: Span| ends_operand(span.start) && starts_operand(span.end);
    let letters = || tree.letters().map(|(_, span)| (&text[span.range()], span));
    let is_greek =
        letters().any(|(letter, _)| letter.starts_with(|c| ('α'..='ω').contains(&c) && !"λφ".contains(c)));
    let has_capitals =
        letters().any(|(letter, _)| letter != "U" && letter.starts_with(|c: char| c.is_ascii_uppercase()));
    let (mut others, is_raised) = (Vec::new(), |c| RAISED.contains(c));
    for (letter, span) in letters() {
        let stands_apart =
            || text[..span.start].ends_with(is_blank) && text[span.end..].starts_with(is_blank);
        match letter {
            "λ" | "Λ" | "ɛ" | "Ɛ" | "є" if !is_greek => written_as(span, Token::One),
            "Ø" | "φ" | "ϕ" | "Φ" if !is_greek => written_as(span, Token::Zero),
            "U" if is_infix(span) && (!has_capitals || stands_apart()) => written_as(span, Token::Plus),
            "Σ" if !is_greek => others.push((span, "any letter is written `[^]`", None)),
            _ if letter.starts_with(is_raised) && !text[..span.start].ends_with(is_raised) => {
                let exponent = text[span.start..].split(|c| !is_raised(c)).next().unwrap_or(letter);
                let digits: Option<String> = exponent
                    .chars()
                    .map(|c| char::from_digit(RAISED.chars().position(|digit| digit == c)? as u32, 10))
                    .collect();
                others.push((
                    Span::of(exponent, text),
                    "a power is written with `^`",
                    digits.map(|digits| format!("^{{{digits}}}")),
                ));
            }
            _ => {}
        }
    }
    for span in runs(tree) {
        match &text[span.range()] {
            "eps" | "epsilon" | "lambda" => written_as(span, Token::One),
            "emptyset" => written_as(span, Token::Zero),
            "or" | "OR" | "union" if is_infix(span) => written_as(span, Token::Plus),
            "and" | "AND" | "inter" if is_infix(span) => {
                others.push((span, "the intersection is written `&`", Some("&".to_owned())))
            }
            "minus" if is_infix(span) => {
                others.push((span, "the difference is written `-`", Some("-".to_owned())))
            }
            "not" | "NOT" if text[span.end..].starts_with(is_blank) && starts_operand(span.end) => {
                others.push((span, "the complement is written `~`", None));
            }
            _ => {}
        }
    }
    for (span, hint, meant) in others {
        report(diagnostics, || {
            meant.as_deref().into_iter().fold(suspicion(span, text, hint), Diagnostic::with_replacement)
        });
    }
}

/// One warning for all the numbers that stand where weights would, as in `2a+3b`.
pub(super) fn coefficients(text: &str, body: &Body, semiring: SemiringKind) -> Option<Diagnostic> {
    let (tree, token) = (&body.tree, |token| body.context.token(token));
    let is_digit = |span: Span| text.as_bytes()[span.start].is_ascii_digit();
    let has_other_letters = tree.letters().any(|(_, span)| !is_digit(span)) || tree.names().next().is_some();
    if semiring.properties().is_boolean || !has_other_letters {
        return None;
    }
    let (mut edits, mut first, mut starts_term, mut are_weights) = (Vec::new(), None, true, true);
    let end = tree.lexemes().last()?.1.end;
    for &(lexeme, span) in tree.lexemes() {
        let is_at_start = std::mem::replace(&mut starts_term, matches!(lexeme, Lexeme::Plus | Lexeme::Open));
        if !is_at_start || span.is_empty() || !is_digit(span) || lexeme == Lexeme::Literal {
            continue;
        }
        let number = leading_number(&text[span.start..end]);
        let after = &text[span.start + number.len()..end];
        let rest = after.trim_start_matches(' ');
        let rest = rest.strip_prefix(['*', '.']).unwrap_or(rest).trim_start_matches(' ');
        let (edited, operand) = match () {
            () if number == "0" || number == "1" => continue,
            () if rest.starts_with(|c: char| c.is_alphabetic() || "($".contains(c)) => {
                (Span::new(span.start, end - rest.len()), "")
            }
            () if after.trim_start().chars().next().is_none_or(|c| "+)".contains(c)) => {
                (Span::of(number, text), token(Token::One))
            }
            () => continue,
        };
        are_weights &= semiring.normalize(number).is_ok();
        first.get_or_insert(Span::of(number, text));
        edits.push(Edit::new(
            edited,
            format!("{}{number}{}{operand}", token(Token::OWeight), token(Token::CWeight)),
        ));
    }
    let diagnostic = suspicion(first?, text, &format!("a weight is written `{}`", excerpt(&edits[0].text)));
    Some(if are_weights { diagnostic.with_fix("Write the numbers as weights", edits) } else { diagnostic })
}

/// The integer, decimal or fraction that `text` starts with.
fn leading_number(text: &str) -> &str {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    match text[whole..].strip_prefix(['.', '/']).map(digits) {
        Some(more @ 1..) => &text[..whole + 1 + more],
        _ => &text[..whole],
    }
}

/// Reports a list of characters that looks like words, a range, or the name of an alphabet.
pub(super) fn letter_list(text: &str, list: Span) -> Option<Diagnostic> {
    const PREDEFINED: [&str; 3] = ["letters", "alpha", "digits"];
    let written = &text[list.range()];
    if written.contains('\\') || written.contains("//") {
        return None;
    }
    let bare =
        written.trim_start_matches(['Σ', ' ']).strip_prefix(['=', ':']).filter(|rest| rest.starts_with(' '));
    if let Some(rest) = bare {
        let span = Span::new(list.start, list.end - rest.trim_start().len());
        return Some(suspicion(span, text, "the letters follow `alphabet` directly").with_replacement(""));
    }
    if let Some(expanded) = expanded_ranges(written) {
        return Some(suspicion(list, text, "an alphabet has no ranges").with_replacement(&expanded));
    }
    let words: Vec<&str> =
        written.split(is_blank).filter(|w| !w.is_empty() && !PREDEFINED.contains(w)).collect();
    let mut letters: Vec<char> = words.iter().flat_map(|word| word.chars()).collect();
    letters.sort_unstable();
    let has_repeats = letters.windows(2).any(|pair| pair[0] == pair[1]);
    let is_word = |word: &&str| {
        word.chars().nth(1).is_some()
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && words.len() > 1
            && (has_repeats || !word.chars().is_sorted())
    };
    if let [word] = words[..]
        && let Some(meant) = closest(word, PREDEFINED).filter(|_| !word.chars().is_sorted())
    {
        let hint = format!("the predefined alphabet is `{meant}`");
        return Some(suspicion(Span::of(word, text), text, &hint).with_replacement(meant));
    }
    words.iter().any(is_word).then_some(())?;
    let diagnostic = suspicion(list, text, "each character is a letter of its own");
    let are_integers = words.len() > 1 && words.iter().all(|word| word.parse::<i64>().is_ok());
    Some(if are_integers {
        diagnostic.with_replacement(&format!("int {}", words.join(",")))
    } else {
        with_symbols(
            diagnostic,
            list,
            "symbols ",
            &written.split(is_blank).filter(|word| !word.is_empty()).collect::<Vec<_>>(),
        )
    })
}

/// `list` with each range such as `a-z` written out, if it has one.
fn expanded_ranges(list: &str) -> Option<String> {
    let inside = list.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(list);
    let (chars, mut expanded, mut has_range) = (inside.chars().collect::<Vec<_>>(), String::new(), false);
    let classes: [fn(&char) -> bool; 3] =
        [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    for (at, &c) in chars.iter().enumerate() {
        match (at.checked_sub(1).map(|before| chars[before]), chars.get(at + 1)) {
            (Some(low), Some(high))
                if c == '-' && low < *high && classes.iter().any(|is| is(&low) && is(high)) =>
            {
                expanded.extend((low..*high).skip(1));
                has_range = true;
            }
            _ => expanded.push(c),
        }
    }
    has_range.then_some(expanded)
}
