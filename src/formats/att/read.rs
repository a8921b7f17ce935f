//! The reader of AT&T text.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::columns::weight;
use super::dialect::{Choices, Dialect};
use super::labels::{Labels, is_wildcard};
use super::lines::{mistake, records};
use super::rows::{ABSENT, Distinct, Row, Rows};
use super::symbols::{EPSILON, SymbolTable};
use crate::algebra::weights::AnyWeight;
use crate::algebra::{Letter, TypeHint};
use crate::automaton::{DynAutomaton, Part, StateData, StateId};
use crate::base::limits::MAX_STATEMENTS;
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, finish_diagnostics, report};
use crate::expression::ExprId;
use crate::formats::fsmxml::Contents;
use crate::operations::special::IDENTITY;
use crate::operations::{AnyAutomaton, Item};

/// Transitions are handed to the automaton this many at a time.
const BATCH: usize = 1024;

/// Reads the first automaton of an AT&T text, and gives it with any warnings. Unless `hint` says otherwise, the
/// weights are in Rmin if the text has any, and else in B. The alphabet of a tape is that of `hint`, else that of
/// its table in `tables`, else the labels that occur.
pub fn read_att(
    text: &str,
    dialect: Dialect,
    hint: &TypeHint,
    tables: &[Option<SymbolTable>],
    budget: &Budget,
) -> Result<(AnyAutomaton, Vec<Diagnostic>)> {
    let (mut sections, warnings) =
        strictly(text, &Choices { tables, ..Choices::new(dialect, hint) }, budget)?;
    Ok((sections.swap_remove(0).automaton, warnings))
}

/// All its automata. If there are several, they are called 1, 2 and so on.
pub(crate) fn read_all(text: &str, choices: &Choices<'_>, budget: &Budget) -> Result<Contents> {
    let (sections, warnings) = strictly(text, choices, budget)?;
    let has_several = sections.len() > 1;
    let item = |(rank, section): (usize, Section)| {
        (has_several.then(|| rank.to_string()), Item::Automaton(section.automaton))
    };
    Ok(Contents { items: (1..).zip(sections).map(item).collect(), warnings })
}

fn strictly(text: &str, choices: &Choices<'_>, budget: &Budget) -> Result<(Vec<Section>, Vec<Diagnostic>)> {
    let mut found = Vec::new();
    let sections = sections(text, choices, &mut found, budget)?;
    finish_diagnostics(&mut found);
    match found.iter().find(|diagnostic| diagnostic.is_error()) {
        Some(error) => Err(error.clone().into()),
        None => Ok((sections, found)),
    }
}

/// The text between two `--`, and what could be read of it.
#[derive(Clone, Debug)]
pub(super) struct Section {
    pub span: Span,
    pub automaton: AnyAutomaton,
}

/// One at least. Mistakes in the text go to `found`.
pub(super) fn sections(
    text: &str,
    choices: &Choices<'_>,
    found: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Vec<Section>> {
    let (mut lines, mut sections, mut start) = (records(text), Vec::new(), 0);
    found.extend(first_empty_cell(text));
    loop {
        let rows = Rows::read(text, &mut lines, found, budget)?;
        let separator = rows.separator.map(|separator| Span::of(separator, text));
        let span = Span::new(start, separator.map_or(text.len(), |separator| separator.start));
        sections.push(Section { span, automaton: build(text, rows, choices, found, budget)? });
        let Some(separator) = separator else { return Ok(sections) };
        if sections.len() == MAX_STATEMENTS / 10 {
            let message = format!("this file is past the limit of {} automata", sections.len());
            return Err(Error::from(Diagnostic::new(Code::Limit, separator, message)));
        }
        start = separator.end;
    }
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

fn build(
    text: &str,
    mut rows: Rows<'_>,
    choices: &Choices<'_>,
    found: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<AnyAutomaton> {
    let tapes = rows.settle(text, choices, found)?;
    let semiring = choices.hint.semiring.unwrap_or_else(|| rows.semiring(choices.dialect));
    let labels =
        Labels::resolve(text, &[rows.columns[0].values(), rows.columns[1].values()][..tapes], choices, found);
    let numbers = rows.renumber();
    budget.check_states(numbers.len())?;
    let mut automaton = <dyn DynAutomaton>::new(semiring, labels.context.clone())?;
    automaton.add_states(numbers.len());
    automaton.reserve(rows.transitions.len());
    if let Some(initial) = rows.initial {
        automaton.add(Part::Initials, [StateId(initial); 2], ExprId::ONE, None);
    }

    let (mut final_weights, mut finals) = (vec![ABSENT; numbers.len()], Vec::new());
    for line in &rows.finals {
        // One more than the number of the weight, so that having none is 0.
        let own = rows.columns[2].number(line.weight).wrapping_add(1);
        match std::mem::replace(&mut final_weights[line.state as usize], own) {
            ABSENT => finals.push((line.state, own.wrapping_sub(1))),
            earlier if earlier == own => {}
            _ => report(found, || {
                let message =
                    format!("state {} already has another final weight", numbers[line.state as usize]);
                mistake(Code::DuplicateState, text, line.written, message)
            }),
        }
    }
    let read = |field: &&str| {
        weight(text, field, semiring, choices.dialect).unwrap_or_else(|mistake| {
            report(found, || *mistake);
            None
        })
    };
    let weights: Vec<Option<AnyWeight>> = rows.columns[2].values().iter().map(read).collect();
    for (state, weight) in finals {
        let weight = weights.get(weight as usize).and_then(Option::as_deref);
        automaton.add(Part::Finals, [StateId(state); 2], ExprId::ONE, weight);
    }

    let has_wildcards =
        rows.columns[..tapes].iter().flat_map(Distinct::values).any(|label| is_wildcard(label));
    let unnamed = (has_wildcards && choices.hint.monoid.is_some()).then(|| labels.unnamed());
    let letter = |tape: usize, row: &Row| *labels.letters.get(tape)?.get(row[2 + tape] as usize)?;
    let (mut pairs, mut batch) = (FxHashMap::default(), Vec::with_capacity(BATCH));
    // By input: the output that it last stood with, and their label. Most inputs have only one.
    let mut last = vec![None; rows.columns[0].values().len()];
    for chunk in rows.transitions.chunks(BATCH) {
        for row in chunk {
            let ends = [StateId(row[0]), StateId(row[1])];
            if let Some((_, label)) = last[row[2] as usize].filter(|&(output, _)| output == row[3]) {
                batch.push((ends, label, row[4]));
                continue;
            }
            let word = [letter(0, row), letter(1, row)];
            let written =
                || [0, 1].map(|tape| rows.columns[tape].get(row[2 + tape]).filter(|_| tape < tapes));
            if let Some(unnamed) =
                unnamed.as_ref().filter(|_| written().into_iter().flatten().any(is_wildcard))
            {
                let words = instances(written(), word, unnamed, &labels, budget)?;
                batch.extend(words.iter().map(|word| (ends, automaton.arena_mut().atom(word), row[4])));
                budget.check_transitions(automaton.count(Part::Transitions) + batch.len())?;
                continue;
            }
            let label = match word {
                [None, None] => ExprId::ONE,
                [Some(only), None] | [None, Some(only)] => ExprId::letter(only),
                [Some(input), Some(output)] => *pairs
                    .entry(u64::from(input.0) << 32 | u64::from(output.0))
                    .or_insert_with(|| automaton.arena_mut().atom(&[input, output])),
            };
            last[row[2] as usize] = Some((row[3], label));
            batch.push((ends, label, row[4]));
        }
        automaton.add_transitions(&batch, &weights);
        batch.clear();
    }
    for (state, number) in automaton.states().zip(numbers).filter(|(state, number)| state.0 != *number) {
        let data = StateData { id: Some(format!("s{number}")), ..StateData::default() };
        automaton.annotations_mut().set_state(state.index(), Some(Arc::new(data)));
    }
    Ok(AnyAutomaton(automaton.into()))
}

/// The labels that one with a wildcard stands for. Two identities read the same letter, and two unknowns do not.
fn instances(
    written: [Option<&str>; 2],
    word: [Option<Letter>; 2],
    unnamed: &[Vec<Letter>],
    labels: &Labels,
    budget: &Budget,
) -> Result<Vec<Vec<Letter>>> {
    let is_wild = written.map(|label| label.is_some_and(is_wildcard));
    let [inputs, outputs] = [0, 1].map(|tape| match is_wild[tape] {
        true => unnamed[tape].iter().copied().map(Some).collect(),
        false => vec![word[tape]],
    });
    budget.spend(inputs.len().saturating_mul(outputs.len()))?;
    let (generator, mut words) =
        (|letter: Option<Letter>| letter.map(|own| labels.context.monoid().generator(own)), Vec::new());
    for (&input, &output) in inputs.iter().flat_map(|input| outputs.iter().map(move |output| (input, output)))
    {
        if is_wild != [true; 2] || (generator(input) == generator(output)) == (written[0] == Some(IDENTITY)) {
            words.push(input.into_iter().chain(output).collect());
            budget.check_transitions(words.len())?;
        }
    }
    Ok(words)
}
