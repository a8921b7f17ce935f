//! What each distinct label stands for.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::dialect::{Choices, Dialect};
use super::lines::mistake;
use super::symbols::{EPSILON, generator, is_greek, likeliest_sort};
use crate::algebra::{Alphabet, Context, Generator, Letter, Monoid, Sort, Token};
use crate::base::{Code, Diagnostic, excerpt, report};
use crate::operations::special::{IDENTITY, UNKNOWN};

/// The type of an automaton, and by tape the letter of each distinct label; none for the empty word.
pub(super) struct Labels {
    pub context: Context,
    pub letters: Vec<Vec<Option<Letter>>>,
}

/// The label without HFST's names for blanks.
fn name(label: &str) -> Cow<'_, str> {
    if !label.contains("@_") {
        return label.into();
    }
    label.replace("@_SPACE_@", " ").replace("@_TAB_@", "\t").replace("@_COLON_@", ":").into()
}

pub(super) fn is_wildcard(label: &str) -> bool {
    label == IDENTITY || label == UNKNOWN
}

struct Column<'a> {
    labels: &'a [&'a str],
    /// What its symbol table says, if it has one.
    numbers: Option<FxHashMap<&'a str, u64>>,
    epsilons: &'a FxHashSet<&'a str>,
}

impl Column<'_> {
    fn is_epsilon(&self, label: &str) -> bool {
        match self.numbers.as_ref().and_then(|numbers| numbers.get(label)) {
            Some(&number) => number == 0,
            None => {
                self.epsilons.contains(label)
                    || [EPSILON, "<epsilon>"].iter().any(|own| own.eq_ignore_ascii_case(label))
            }
        }
    }

    fn names(&self) -> Vec<Cow<'_, str>> {
        let listed = self.numbers.iter().flat_map(|numbers| numbers.keys());
        self.labels
            .iter()
            .chain(listed)
            .filter(|label| !self.is_epsilon(label))
            .map(|label| name(label))
            .collect()
    }
}

impl Labels {
    /// `columns` has the distinct labels of each tape.
    pub(super) fn resolve(
        text: &str,
        columns: &[&[&str]],
        choices: &Choices<'_>,
        found: &mut Vec<Diagnostic>,
    ) -> Self {
        let (hint, all) = (choices.hint, || columns.iter().flat_map(|labels| labels.iter().copied()));
        let mut epsilons = FxHashSet::from_iter(["@0@", "@_EPSILON_SYMBOL_@"]);
        // lttoolbox writes the empty word as ε, which is a letter to those who write `@0@`, or Greek.
        if choices.epsilon.is_none() && !all().any(|label| epsilons.contains(label) || is_greek(label)) {
            epsilons.insert("ε");
        }
        let listed = (0..2).filter_map(|tape| choices.table(tape)).flat_map(|table| &table.symbols);
        epsilons.extend(
            listed.filter(|(_, number)| *number == 0).map(|(name, _)| name.as_str()).chain(choices.epsilon),
        );
        let column = |(tape, &labels)| {
            let table = choices
                .table(tape)
                .map(|table| table.symbols.iter().map(|(name, number)| (&**name, *number)));
            let numbers = table.map(|listed| listed.chain(choices.epsilon.map(|label| (label, 0))).collect());
            Column { labels, numbers, epsilons: &epsilons }
        };
        let columns: Vec<Column<'_>> = columns.iter().enumerate().map(column).collect();
        let monoid = hint.monoid.clone().unwrap_or_else(|| {
            let names: Vec<_> = columns.iter().map(Column::names).collect();
            let sorts: Vec<Sort> = names.iter().map(|names| likeliest_sort(names)).collect();
            let alphabet = |(names, own): (&Vec<Cow<'_, str>>, &Sort)| {
                let sort =
                    hint.sort.as_ref().or(sorts.iter().find(|&sort| *sort == Sort::Symbol)).unwrap_or(own);
                Alphabet::new(sort.clone(), names.iter().filter_map(|name| generator(name, sort)))
            };
            Monoid::with_tapes(names.iter().zip(&sorts).map(alphabet).collect())
        });
        let context = Context::new(monoid, hint.writing.clone());
        let mut has_warned = choices.epsilon.is_some() || all().any(|label| columns[0].is_epsilon(label));
        let letters = columns.iter().enumerate().map(|(tape, column)| {
            let alphabet = &context.monoid().tapes()[tape];
            // With no table, TAF-Kit writes the empty word as ONE, and OpenFst as 0.
            let (native, usual) = match choices.dialect {
                Dialect::Fsm => {
                    let own = Context::new(Monoid::free(alphabet.clone()), hint.writing.clone());
                    (own.token(Token::One).to_owned(), "1")
                }
                _ => ("0".to_owned(), "0"),
            };
            let digits =
                || column.labels.iter().filter(|label| generator(label, &Sort::Int).is_some()).count();
            if let Some(label) = column.labels.iter().find(|label| **label == usual)
                && hint.monoid.is_none()
                && column.numbers.is_none()
                && (choices.dialect != Dialect::Fsm || digits() == 1)
                && !std::mem::replace(&mut has_warned, true)
            {
                let message = format!(
                    "`{usual}` is read as a letter; if it is the empty word, give an alphabet \
                     without it, or write `{EPSILON}`"
                );
                found.push(mistake(Code::AmbiguousLetters, text, label, message));
            }
            let letter = |&label: &&str| {
                let own = |generator: Generator| context.monoid().letter(tape, &generator);
                let is_listed = column.numbers.as_ref().map(|numbers| numbers.contains_key(label));
                let problem = match generator(&name(label), alphabet.sort()).and_then(own) {
                    _ if is_listed == Some(false) => "is not in the symbol table".to_owned(),
                    // A given alphabet may have the letter ε.
                    Some(letter) if label == "ε" && is_listed.is_none() && choices.epsilon != Some(label) => {
                        return Some(letter);
                    }
                    _ if column.is_epsilon(label) => return None,
                    Some(letter) => return Some(letter),
                    None if hint.monoid.is_some() && is_wildcard(label) => return None,
                    None if label == native && is_listed.is_none() && choices.epsilon.is_none() => {
                        return None;
                    }
                    None if hint.monoid.is_some() => format!("is not in the alphabet {alphabet}"),
                    None => format!("is not one letter of sort `{}`, as a label must be", alphabet.sort()),
                };
                report(found, || {
                    mistake(Code::UnknownLetter, text, label, format!("`{}` {problem}", excerpt(label)))
                });
                None
            };
            column.labels.iter().map(letter).collect()
        });
        let letters = letters.collect();
        Self { context, letters }
    }

    /// By tape, the letters that no label names, on any tape: those that the wildcards stand for.
    pub(super) fn unnamed(&self) -> Vec<Vec<Letter>> {
        let monoid = self.context.monoid();
        let named: FxHashSet<_> =
            self.letters.iter().flatten().flatten().map(|&one| monoid.generator(one)).collect();
        let of_tape = |tape| {
            let letters = monoid.letters()[monoid.tape_range(tape)].iter().copied();
            letters.filter(|&letter| !named.contains(monoid.generator(letter))).collect()
        };
        (0..self.letters.len()).map(of_tape).collect()
    }
}
