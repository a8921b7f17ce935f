//! Writes `<valueType>`: the semiring, the monoid and their tokens.

use super::Writer;
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Context, Form, Generator, Notation, Sort, Token};
use crate::base::Budget;
use crate::formats::fsmxml::vocabulary::{MONOID_TOKENS, SERIES_TOKENS};

impl Writer<'_> {
    pub(in crate::formats::fsmxml) fn generator_line(generator: &Generator, prefix: &str) -> String {
        let budget = Budget::default();
        let mut writer = Writer::new(prefix, "", &budget);
        writer.generator("monGen", generator);
        writer.text.lines().map(str::trim_start).collect()
    }

    /// The children of `<valueType>`.
    pub(in crate::formats::fsmxml) fn value_type(&mut self, semiring: SemiringKind, context: &Context) {
        let context = &context.in_notation(Notation::TafKit);
        let tapes = context.monoid().tapes().len();
        let outer = SERIES_TOKENS.map(|(name, token)| (name, context.token(token)));
        if tapes == 2 {
            self.open("writingData", &outer);
            (0..tapes).for_each(|tape| {
                self.empty(
                    "writingData",
                    &SERIES_TOKENS.map(|(name, token)| (name, context.tape_token(tape, token))),
                )
            });
            self.close("writingData");
        } else {
            self.empty("writingData", &outer);
        }
        let (set, operations) = semiring.row().xml;
        let label_tapes = label_tapes(context);
        if label_tapes < tapes {
            self.open("semiring", &[("type", "series")]);
        }
        self.empty("semiring", &[("operations", operations), ("set", set), ("type", "numerical")]);
        if label_tapes < tapes {
            self.monoid(context, label_tapes..tapes);
            self.close("semiring");
        }
        self.monoid(context, 0..label_tapes);
    }

    fn monoid(&mut self, context: &Context, tapes: std::ops::Range<usize>) {
        let tokens = |tape: Option<usize>| -> Vec<(&str, &str)> {
            let text = |token| tape.map_or(context.token(token), |tape| context.tape_token(tape, token));
            let is_symbols = tape.is_some_and(|tape| *context.monoid().tapes()[tape].sort() == Sort::Symbol);
            let is_integers = tape.is_some_and(|tape| *context.monoid().tapes()[tape].sort() == Sort::Int);
            MONOID_TOKENS
                .iter()
                // The blank between symbols tells them from characters, even where each is one character.
                .map(|&(name, token)| {
                    (name, if token == Token::Concat && is_symbols { " " } else { text(token) })
                })
                .filter(|(_, text)| !text.is_empty() || is_integers)
                .collect()
        };
        let alphabet = &context.monoid().tapes()[tapes.start];
        let sort_name = |sort: &Sort| match sort {
            Sort::Int => "integers",
            Sort::Symbol => "alphanums",
            _ => "letters",
        };
        match alphabet.sort() {
            _ if tapes.len() > 1 => {
                self.open("monoid", &[("prodDim", &tapes.len().to_string()), ("type", "product")]);
                self.empty("writingData", &tokens(None));
                tapes.for_each(|tape| self.monoid(context, tape..tape + 1));
                return self.close("monoid");
            }
            _ if context.form() == Form::Unit && alphabet.generators().is_empty() => {
                return self.empty("monoid", &[("type", "unit")]);
            }
            Sort::Tuple(sorts) => {
                self.open(
                    "monoid",
                    &[
                        ("genDescrip", "enum"),
                        ("genDim", &sorts.len().to_string()),
                        ("genKind", "tuple"),
                        ("type", "free"),
                    ],
                );
            }
            sort => self.open(
                "monoid",
                &[
                    ("genDescrip", "enum"),
                    ("genKind", "simple"),
                    ("genSort", sort_name(sort)),
                    ("type", "free"),
                ],
            ),
        }
        self.empty("writingData", &tokens(Some(tapes.start)));
        if let Sort::Tuple(sorts) = alphabet.sort() {
            self.open("genSort", &[]);
            sorts.iter().for_each(|sort| self.empty("genCompSort", &[("value", sort_name(sort))]));
            self.close("genSort");
        }
        alphabet.generators().iter().for_each(|generator| self.generator("monGen", generator));
        self.close("monoid");
    }

    pub(super) fn generator(&mut self, element: &str, generator: &Generator) {
        match generator {
            Generator::Char(c) => self.empty(element, &[("value", c.encode_utf8(&mut [0; 4]))]),
            Generator::Symbol(name) => self.empty(element, &[("value", name)]),
            Generator::Int(n) => self.empty(element, &[("value", &n.to_string())]),
            Generator::Tuple(parts) => {
                self.open(element, &[]);
                parts.iter().for_each(|part| self.generator("monCompGen", part));
                self.close(element);
            }
        }
    }
}

/// The number of tapes that are written in labels and not in weights.
pub(super) fn label_tapes(context: &Context) -> usize {
    let tapes = context.monoid().tapes().len();
    if let Form::SeriesFrom(first) = context.form() { first.min(tapes) } else { tapes }
}
