//! The reader of AT&T text.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::symbols::{EPSILON, SymbolTable, generator, likeliest_sort};
use super::{Dialect, Fields, NOT_FINAL, lines, mistake};
use crate::algebra::weights::{AnyWeight, DynWeight, Semiring, SemiringKind, with_semiring};
use crate::algebra::{Alphabet, Context, Generator, Monoid, Sort, Token, TypeHint};
use crate::automaton::{DynAutomaton, Part, StateData, StateId};
use crate::base::{Budget, Code, Diagnostic, Error, Interner, Result, Setting, Span, excerpt};
use crate::expression::ExprId;
use crate::operations::AnyAutomaton;

/// Reads AT&T text, and gives the automaton with any warnings. The weights are Boolean unless
/// `hint` says otherwise. The alphabet of a tape is that of `hint`, else that of its table in
/// `tables`, else the labels that occur.
pub fn read_att(
    text: &str,
    dialect: Dialect,
    hint: &TypeHint,
    tables: &[Option<SymbolTable>],
    budget: &Budget,
) -> Result<(AnyAutomaton, Vec<Diagnostic>)> {
    let semiring = hint.semiring.unwrap_or(SemiringKind::B);
    let has_output_table = tables.get(1).is_some_and(Option::is_some);
    let tapes = match hint.tape_count().or(has_output_table.then_some(2)) {
        Some(tapes @ 1..=2) => tapes,
        Some(_) => return Err(Error::TypeMismatch("AT&T text has at most two tapes".to_owned())),
        None => count_tapes(text, dialect, semiring)?,
    };
    let mut rows = Rows::read(text, tapes, budget)?;
    let mut warnings = Vec::from_iter(first_empty_cell(text));
    if tapes == 1 && !semiring.properties().is_boolean {
        warnings.extend(
            rows.doubtful_weight
                .filter(|_| !rows.has_distinct_fourth)
                .map(|field| label_read_as_weight(text, field)),
        );
    }
    let columns = (0..tapes).map(|tape| {
        let table = tables.get(tape).and_then(Option::as_ref);
        Column { text, labels: rows.labels[tape].all.values(), tape, table, hint }
            .resolve(dialect, &mut warnings)
    });
    let (alphabets, generators): (Vec<_>, Vec<_>) = columns.collect::<Result<Vec<_>>>()?.into_iter().unzip();
    let context = Context::new(Monoid::with_tapes(alphabets), hint.writing.clone());
    let numbers = rows.renumber();
    budget.check_states(numbers.len())?;
    let automaton = rows.build(semiring, context, &generators, &numbers, dialect)?;
    Ok((automaton, warnings))
}

/// The lines other than comments. A blank must follow their `#`, so that `#REF!` hides no transition.
fn records(text: &str) -> impl Iterator<Item = Fields<'_>> {
    lines(text).filter(|line| line.first[0] != "#")
}

/// An empty cell of a table moves the cells after it to the left.
fn first_empty_cell(text: &str) -> Option<Diagnostic> {
    let is_inside_line = |&at: &usize| {
        let follows_field = text[..at].ends_with(|c: char| !c.is_whitespace());
        follows_field && text[at..].trim_start_matches(['\t', ' ']).starts_with(|c: char| !c.is_whitespace())
    };
    let at = memchr::memmem::find_iter(text.as_bytes(), "\t\t").find(is_inside_line)?;
    let message = format!("two tabs count as one separator; the empty word is written `{EPSILON}`");
    Some(Diagnostic::new(Code::Syntax, Span::at(at + 1), message).into_warning())
}

fn is_number(field: &str) -> bool {
    field.starts_with(|c: char| c.is_ascii_digit() || c == '-')
}

/// A fourth field that is read as a weight, although every transition repeats its label there.
fn label_read_as_weight(text: &str, field: &str) -> Diagnostic {
    let message = format!(
        "`{}` is read as a weight, but every transition repeats its label there; \
         if `fstprint` wrote this, give it `--acceptor`",
        excerpt(field)
    );
    Diagnostic::new(Code::AmbiguousLetters, Span::of(field, text), message)
}

/// Whether a fourth field is an output or a weight.
fn count_tapes(text: &str, dialect: Dialect, semiring: SemiringKind) -> Result<usize> {
    let mut doubtful = None;
    for line in records(text) {
        let is_weight = || line.first[3] == NOT_FINAL || semiring.normalize(line.first[3]).is_ok();
        match line.count {
            3 => return Ok(1),
            4 if dialect == Dialect::Fsm => return Ok(1),
            4 if !semiring.properties().is_boolean && is_weight() => {
                doubtful = doubtful.or(Some(line.first[3]))
            }
            4.. => return Ok(2),
            _ => {}
        }
    }
    let Some(field) = doubtful else { return Ok(1) };
    let message = format!("`{}` can be a weight or an output", excerpt(field));
    Err(unset(Setting::Tapes, Diagnostic::new(Code::Syntax, Span::of(field, text), message)))
}

fn unset(setting: Setting, diagnostic: Diagnostic) -> Error {
    Diagnostic { setting: Some(setting), ..diagnostic }.into()
}

/// Past this many distinct weights, reading each again costs less than looking it up.
const MAX_LISTED_WEIGHTS: usize = 256;
/// Marks a weight that is given by its offset in the text.
const IN_TEXT: u32 = 1 << 31;

fn is_in_number(byte: u8) -> bool {
    byte.is_ascii_digit() || matches!(byte, b'.' | b'-' | b'+' | b'e' | b'/')
}

/// Room for one weight, so that reading a million allocates nothing.
trait Slot {
    /// The weight that `text` spells, unless it is none or is zero.
    fn read(&mut self, text: &str) -> Option<&dyn DynWeight>;
}

impl<W: Semiring> Slot for W {
    fn read(&mut self, text: &str) -> Option<&dyn DynWeight> {
        *self = W::parse(text).ok().filter(|weight| !weight.is_zero() && !W::PROPERTIES.is_boolean)?;
        Some(self)
    }
}

/// A line. Labels and weights are numbers in the lists of distinct fields.
struct Row {
    source: u32,
    /// `None` for a final state.
    target: Option<u32>,
    labels: [u32; 2],
    weight: u32,
}

/// The distinct fields of a column, numbered.
struct Distinct<'a> {
    all: Interner<&'a str>,
    /// Most fields have one byte or none, and need no hashing: by that byte, or last.
    short: [Option<u32>; 129],
}

impl Default for Distinct<'_> {
    fn default() -> Self {
        Self { all: Interner::default(), short: [None; 129] }
    }
}

impl<'a> Distinct<'a> {
    #[inline]
    fn number(&mut self, field: &'a str) -> u32 {
        let slot = match field.as_bytes() {
            [] => 128,
            &[ascii] => usize::from(ascii),
            _ => return self.all.intern(field).0,
        };
        *self.short[slot].get_or_insert_with(|| self.all.intern(field).0)
    }
}

#[derive(Default)]
struct Rows<'a> {
    text: &'a str,
    rows: Vec<Row>,
    labels: [Distinct<'a>; 2],
    /// The empty text stands for no weight.
    weights: Distinct<'a>,
    /// The first number that repeats a label, in a transition of four fields.
    doubtful_weight: Option<&'a str>,
    /// Whether some transition does not repeat its label.
    has_distinct_fourth: bool,
}

impl<'a> Rows<'a> {
    fn read(text: &'a str, tapes: usize, budget: &Budget) -> Result<Self> {
        let mut rows = Self { text, ..Self::default() };
        let mut final_weights = FxHashMap::default();
        for line in records(text) {
            budget.spend(8)?;
            let row = rows.row(&line, tapes)?;
            if row.target.is_none() {
                match final_weights.insert(row.source, row.weight) {
                    None => {}
                    Some(earlier) if earlier == row.weight => continue,
                    Some(_) => {
                        let message = format!("state {} already has another final weight", row.source);
                        return Err(mistake(Code::DuplicateState, text, line.first[0], message));
                    }
                }
            }
            rows.rows.push(row);
            budget.check_transitions(rows.rows.len() - final_weights.len())?;
        }
        Ok(rows)
    }

    fn row(&mut self, line: &Fields<'a>, tapes: usize) -> Result<Row> {
        let fields = &line.first;
        let mut row = Row { source: self.state(fields[0])?, target: None, labels: [0; 2], weight: 0 };
        if line.count <= 2 {
            return Ok(Row { weight: self.weights.number(fields[1]), ..row });
        }
        row.target = Some(self.state(fields[1])?);
        // Without `--acceptor`, `fstprint` writes the label of an automaton twice.
        let repeats = fields[2] == fields[3];
        self.has_distinct_fourth |= !repeats;
        if repeats && line.count == 4 && is_number(fields[3]) {
            self.doubtful_weight.get_or_insert(fields[3]);
        }
        let is_doubled = tapes == 1 && repeats && (line.count == 5 || !is_number(fields[3]));
        let weight = 2 + tapes + usize::from(is_doubled);
        if !(weight..=weight + 1).contains(&line.count) {
            let (kind, labels) =
                if tapes == 1 { ("an automaton", "LABEL") } else { ("a transducer", "INPUT OUTPUT") };
            let message = format!(
                "this line has {} fields; a transition of {kind} is `SOURCE TARGET {labels} [WEIGHT]`",
                line.count
            );
            return Err(mistake(Code::Syntax, self.text, fields[line.count.min(6) - 1], message));
        }
        for tape in 0..tapes {
            row.labels[tape] = self.labels[tape].number(fields[2 + tape]);
        }
        let (field, start) = (fields[weight], Span::of(fields[weight], self.text).start);
        let is_plain = || field.len() > 1 && start < IN_TEXT as usize && field.bytes().all(is_in_number);
        let weight = if self.weights.all.len() >= MAX_LISTED_WEIGHTS && is_plain() {
            IN_TEXT | start as u32
        } else {
            self.weights.number(field)
        };
        Ok(Row { weight, ..row })
    }

    #[inline]
    fn state(&self, field: &str) -> Result<u32> {
        field.parse().or_else(|_| self.unusual_state(field))
    }

    #[cold]
    fn unusual_state(&self, field: &str) -> Result<u32> {
        // Programs that hold a table as floats write `1.0` or `1e+00`.
        let whole_float = || field.parse::<f64>().ok().filter(|&float| f64::from(float as u32) == float);
        whole_float().map(|float| float as u32).ok_or_else(|| {
            let advice =
                if field.contains([',', ';', '|']) { "; fields are separated by tabs or spaces" } else { "" };
            let message = format!(
                "expected a state, a number from 0 to {}, not `{}`{advice}",
                u32::MAX,
                excerpt(field)
            );
            mistake(Code::Syntax, self.text, field, message)
        })
    }

    /// Closes the gaps between the numbers of states, and gives the number that each had.
    fn renumber(&mut self) -> Vec<u32> {
        let used = self.rows.iter().flat_map(|row| [row.source, row.target.unwrap_or(row.source)]);
        let bound = used.clone().max().map_or(0, |last| last as usize + 1);
        let mut numbers: Vec<u32>;
        if bound <= 2 * self.rows.len() {
            let mut is_used = vec![false; bound];
            used.for_each(|number| is_used[number as usize] = true);
            numbers = (0..bound as u32).filter(|&number| is_used[number as usize]).collect();
        } else {
            numbers = used.collect();
            numbers.sort_unstable();
            numbers.dedup();
        }
        let rank = |number| numbers.partition_point(|&other| other < number) as u32;
        for row in self.rows.iter_mut().filter(|_| numbers.len() < bound) {
            (row.source, row.target) = (rank(row.source), row.target.map(rank));
        }
        numbers
    }

    /// None for the weight one.
    fn weight(&self, field: &str, semiring: SemiringKind, dialect: Dialect) -> Result<Option<AnyWeight>> {
        let is_boolean = semiring.properties().is_boolean;
        let invalid = |reason: &dyn std::fmt::Display| {
            Diagnostic::new(
                Code::InvalidWeight,
                Span::of(field, self.text),
                format!("`{}` is not a weight here: {reason}", excerpt(field)),
            )
        };
        match semiring.parse(&field.replace('−', "-")) {
            _ if field.is_empty() => Ok(None),
            _ if field.eq_ignore_ascii_case(NOT_FINAL) => semiring.units().map(|[zero, _]| Some(zero)),
            Ok(weight)
                if weight.is_nil() && dialect == Dialect::Fsm && !field.contains(char::is_alphabetic) =>
            {
                Ok(None)
            }
            // In OpenFst's own semiring 0 is the one and 1 is a cost: neither means what it does in B.
            Ok(weight) if is_boolean && weight.is_nil() => Ok(None),
            Ok(weight) if !is_boolean || dialect == Dialect::Fsm => Ok(Some(weight)),
            Err(reason) if !is_boolean => Err(invalid(&reason).into()),
            _ => Err(unset(Setting::Weights, invalid(&"a Boolean automaton has none"))),
        }
    }

    fn build(
        &mut self,
        semiring: SemiringKind,
        context: Context,
        generators: &[Vec<Option<Generator>>],
        numbers: &[u32],
        dialect: Dialect,
    ) -> Result<AnyAutomaton> {
        let weights = self.weights.all.values().iter().map(|field| self.weight(field, semiring, dialect));
        let weights = weights.collect::<Result<Vec<_>>>()?;
        let letter = |tape, generator: &Option<Generator>| context.monoid().letter(tape, generator.as_ref()?);
        let letters: Vec<Vec<_>> = (0..)
            .zip(generators)
            .map(|(tape, column)| column.iter().map(|g| letter(tape, g)).collect())
            .collect();
        let mut automaton = <dyn DynAutomaton>::new(semiring, context.clone())?;
        automaton.add_states(numbers.len());
        automaton.reserve(self.rows.len());
        if let Some(first) = self.rows.first() {
            automaton.add(Part::Initials, [StateId(first.source); 2], ExprId::ONE, None);
        }
        let mut word = Vec::new();
        let single: Vec<ExprId> =
            letters[0].iter().map(|letter| letter.map_or(ExprId::ONE, ExprId::letter)).collect();
        let mut slot = with_semiring!(semiring, W => Ok::<Box<dyn Slot>, Error>(Box::new(W::zero())))?;
        // The rows give their memory back as the automaton takes it.
        self.rows.reverse();
        while let Some(row) = self.rows.pop() {
            if self.rows.len().is_multiple_of(1 << 16) {
                self.rows.shrink_to_fit();
            }
            let (source, unusual) = (StateId(row.source), &mut None);
            let weight = match row.weight.checked_sub(IN_TEXT) {
                None => weights[row.weight as usize].as_deref(),
                Some(start) => {
                    let rest = &self.text[start as usize..];
                    let field = &rest[..rest.bytes().take_while(|&byte| is_in_number(byte)).count()];
                    match slot.read(field) {
                        None => {
                            *unusual = self.weight(field, semiring, dialect)?;
                            unusual.as_deref()
                        }
                        weight => weight,
                    }
                }
            };
            let Some(target) = row.target else {
                automaton.add(Part::Finals, [source; 2], ExprId::ONE, weight);
                continue;
            };
            let label = if letters.len() == 1 {
                single[row.labels[0] as usize]
            } else {
                word.clear();
                word.extend(
                    letters.iter().zip(row.labels).filter_map(|(column, label)| column[label as usize]),
                );
                automaton.arena_mut().atom(&word)
            };
            automaton.add(Part::Transitions, [source, StateId(target)], label, weight);
        }
        for (state, number) in automaton.states().zip(numbers).filter(|(state, number)| state.0 != **number) {
            let data = StateData { id: Some(format!("s{number}")), ..StateData::default() };
            automaton.annotations_mut().set_state(state.index(), Some(Arc::new(data)));
        }
        Ok(AnyAutomaton(automaton.into()))
    }
}

/// The distinct labels of one tape, with what is known about them.
struct Column<'a> {
    text: &'a str,
    labels: &'a [&'a str],
    tape: usize,
    table: Option<&'a SymbolTable>,
    hint: &'a TypeHint,
}

impl Column<'_> {
    /// The alphabet, and the letter of each label; `None` is the empty word.
    fn resolve(
        &self,
        dialect: Dialect,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(Alphabet, Vec<Option<Generator>>)> {
        let listed = self.table.iter().flat_map(|table| &table.symbols);
        let numbers: FxHashMap<&str, u64> = listed.map(|(name, number)| (name.as_str(), *number)).collect();
        let is_epsilon = |name: &str| match numbers.get(name) {
            Some(&number) => number == 0,
            None => [EPSILON, "<epsilon>", "ε"].iter().any(|known| known.eq_ignore_ascii_case(name)),
        };
        let alphabet = match &self.hint.monoid {
            Some(monoid) => monoid.tapes()[self.tape].clone(),
            None => {
                let names =
                    self.labels.iter().chain(numbers.keys()).copied().filter(|name| !is_epsilon(name));
                let sort =
                    self.hint.sort_of(self.tape).cloned().unwrap_or_else(|| likeliest_sort(names.clone()));
                Alphabet::new(sort.clone(), names.filter_map(|name| generator(name, &sort)))
            }
        };
        // With no table, TAF-Kit writes the empty word as ONE, and OpenFst as 0.
        let context = Context::new(Monoid::free(alphabet.clone()), self.hint.writing.clone());
        let (native, usual) =
            if dialect == Dialect::Fsm { (context.token(Token::One), "1") } else { ("0", "0") };
        let generators = self.labels.iter().map(|&label| {
            let problem = match generator(label, alphabet.sort()).filter(|letter| alphabet.contains(letter)) {
                _ if self.table.is_some() && !numbers.contains_key(label) => {
                    "is not in the symbol table".to_owned()
                }
                Some(letter) if numbers.get(label) != Some(&0) => return Ok(Some(letter)),
                _ if is_epsilon(label) || label == native && self.table.is_none() => return Ok(None),
                _ if self.hint.monoid.is_some() => format!("is not in the alphabet {alphabet}"),
                _ => format!("is not one letter of sort `{}`, as a label must be", alphabet.sort()),
            };
            Err(mistake(Code::UnknownLetter, self.text, label, format!("`{}` {problem}", excerpt(label))))
        });
        let generators = generators.collect::<Result<Vec<_>>>()?;
        let is_guess =
            self.hint.monoid.is_none() && self.table.is_none() && generators.iter().all(Option::is_some);
        let digits = self.labels.iter().filter(|label| generator(label, &Sort::Int).is_some()).count();
        if let Some(label) = self.labels.iter().find(|label| **label == usual)
            && is_guess
            && (dialect == Dialect::Fst || digits == 1)
        {
            let message = format!(
                "`{usual}` is read as a letter; if it is the empty word, give an alphabet \
                 without it, or write `{EPSILON}`"
            );
            warnings.push(Diagnostic::new(Code::AmbiguousLetters, Span::of(label, self.text), message));
        }
        Ok((alphabet, generators))
    }
}
