//! The sides and the relation of an assertion that does not start with a word.

use super::lines::{Layout, clip};
use super::parts::{Head, Relation};
use crate::base::{Code, Diagnostic, Edit, Span};
use crate::operations::{self, Output};
use crate::syntax::{call_name, is_blank, quoted_length};

type Spellings = &'static [(&'static str, Relation)];

const USUAL: Spellings = &[("==", Relation::Equal), ("!=", Relation::Different), ("<=", Relation::Included)];
const REVERSED: Spellings = &[(">=", Relation::Includes)];
const STRICT: Spellings = &[("<", Relation::Less), (">", Relation::Greater)];
const HABITS: Spellings = &[
    ("=", Relation::Equal),
    ("≡", Relation::Equal),
    ("≠", Relation::Different),
    ("⊆", Relation::Included),
    ("≤", Relation::Included),
    ("⊇", Relation::Includes),
    ("≥", Relation::Includes),
];

struct Claim<'a> {
    text: &'a str,
    pieces: &'a [Span],
    whole: Span,
    has_calls: bool,
    /// Whether a double quote starts a word or a symbol, and is no letter.
    has_quotes: bool,
}

impl<'a> Claim<'a> {
    fn new(text: &'a str, pieces: &'a [Span], layout: Layout) -> Self {
        let whole = pieces[0].to(pieces[pieces.len() - 1]);
        let mut signs = text[whole.range()].match_indices('@');
        let is_call = |(at, _)| {
            call_name(&text[whole.start + at..whole.end])
                .is_some_and(|name| !layout.is_regex || operations::find(name).is_some())
        };
        let has_calls = layout.has_calls && signs.any(is_call);
        Self { text, pieces, whole, has_calls, has_quotes: has_calls || layout.has_symbols }
    }

    /// The first of these operators. One with no blanks around it is not looked for inside a call.
    fn find(&self, spellings: Spellings, needs_blanks: bool) -> Option<(Relation, Span)> {
        let (text, mut depth, mut next) = (self.text, 0usize, 0);
        let characters = self.pieces.iter().flat_map(|piece| {
            text[piece.range()].char_indices().map(move |(at, c)| (piece.start + at, c, piece.end))
        });
        for (at, c, end) in characters {
            match c {
                _ if at < next => continue,
                '"' if self.has_quotes => {
                    next = quoted_length(&text[at..end]).map_or(usize::MAX, |length| at + length)
                }
                '(' if self.has_calls => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            let Some(&(spelling, relation)) =
                spellings.iter().find(|(spelling, _)| text[at..end].starts_with(spelling))
            else {
                continue;
            };
            let span = Span::new(at, at + spelling.len());
            let has_blanks = text[..at].ends_with(is_blank) && text[span.end..].starts_with(is_blank);
            if has_blanks || !needs_blanks && depth == 0 {
                return Some((relation, span));
            }
        }
        None
    }

    /// Operators can be letters, so one with blanks around it is preferred.
    fn operator(&self) -> Option<(Relation, Span)> {
        let find = |spellings| self.find(spellings, true).or_else(|| self.find(spellings, false));
        find(USUAL).or_else(|| find(REVERSED)).or_else(|| find(STRICT).filter(|_| self.has_calls))
    }

    fn trimmed(&self, side: Span) -> Span {
        let pieces = clip(self.text, self.pieces, side);
        pieces[0].to(pieces[pieces.len() - 1])
    }

    /// Whether `side` is a call whose result is compared with a number, a weight or words.
    fn takes_literal(&self, side: Span) -> bool {
        let operation = call_name(&self.text[self.trimmed(side).range()]).and_then(operations::find);
        self.has_calls
            && operation.is_some_and(|operation| {
                !matches!(operation.output(), Output::Automaton | Output::Expression)
            })
    }

    fn sides(&self, operator: Span) -> Head {
        let sides = [Span::new(self.whole.start, operator.start), Span::new(operator.end, self.whole.end)];
        let is_literal = |&side: &usize| {
            self.takes_literal(sides[1 - side])
                && !self.text[self.trimmed(sides[side]).range()].starts_with(['@', '$'])
        };
        match [1, 0].into_iter().find(is_literal) {
            Some(side) => Head {
                weight: Some(self.trimmed(sides[side])),
                bodies: smallvec::smallvec![sides[1 - side]],
                ..Head::default()
            },
            None => Head { bodies: sides.into(), ..Head::default() },
        }
    }
}

/// Whether the assertion is `"WORD" in X` or its like. A side of a comparison can also start with a quote.
pub(super) fn is_about_word(text: &str, pieces: &[Span], layout: Layout) -> bool {
    let first = &text[pieces[0].range()];
    if !first.starts_with(['"', '“']) {
        return false;
    }
    let mut words =
        first[quoted_length(first).unwrap_or(0)..].split(is_blank).filter(|word| !word.is_empty());
    let has_verb = words
        .next()
        .is_some_and(|word| ["in", "not", "weighs"].iter().any(|verb| verb.eq_ignore_ascii_case(word)));
    let claim = Claim::new(text, pieces, layout);
    has_verb || !(claim.has_quotes || layout.is_regex) || claim.operator().is_none()
}

pub(super) fn parse(text: &str, pieces: &[Span], layout: Layout, diagnostics: &mut Vec<Diagnostic>) -> Head {
    let claim = Claim::new(text, pieces, layout);
    if let Some((relation, operator)) = claim.operator() {
        return Head { relation: Some((relation, operator)), ..claim.sides(operator) };
    }
    if let Some((relation, operator)) = claim.find(HABITS, false) {
        let meant = USUAL
            .iter()
            .chain(REVERSED)
            .find(|(_, other)| *other == relation)
            .map_or("==", |(spelling, _)| spelling);
        diagnostics.push(
            Diagnostic::new(Code::Syntax, operator, format!("this comparison is written `{meant}`"))
                .with_replacement(meant),
        );
        return claim.sides(operator);
    }
    let (whole, written) = (claim.whole, &text[claim.whole.range()]);
    let is_not = |word: &str| {
        word.eq_ignore_ascii_case("not") && written[3..].starts_with(|c| is_blank(c) || c == '@')
    };
    let negation =
        Span::new(whole.start, whole.start + if written.get(..3).is_some_and(is_not) { 3 } else { 0 });
    let call = claim.trimmed(Span::new(negation.end, whole.end));
    if layout.has_calls && text[call.range()].starts_with('@') {
        let relation = if negation.is_empty() { Relation::Holds } else { Relation::Fails };
        let keywords = Some(negation).filter(|keyword| !keyword.is_empty()).into_iter().collect();
        return Head {
            relation: Some((relation, negation)),
            keywords,
            bodies: smallvec::smallvec![call],
            ..Head::default()
        };
    }
    if layout.has_calls && ["!@", "~@", "¬@"].iter().any(|start| written.starts_with(start)) {
        let sign = Span::new(whole.start, whole.start + written.find('@').unwrap_or(0));
        diagnostics.push(
            Diagnostic::new(Code::Syntax, sign, "a verdict is denied with `not`").with_replacement("not "),
        );
        return Head::default();
    }
    let name = text[call.range()]
        .split_once('(')
        .map(|(name, _)| name)
        .filter(|name| layout.has_calls && operations::find(name).is_some());
    diagnostics.push(match name {
        Some(name) => Diagnostic::new(Code::Syntax, Span::of(name, text), "a call starts with `@`")
            .with_fix(format!("Write `@{name}`"), [Edit::new(Span::at(call.start), "@")]),
        None => {
            let message = "expected `X == Y`, `X != Y`, `X <= Y`, a call such as `@is-finite(X)`, or a word in double quotes followed by `in`, `not in` or `weighs`";
            Diagnostic::new(Code::Syntax, whole, message)
        }
    });
    Head::default()
}
