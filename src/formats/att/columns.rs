//! Whether a fourth field is an output, a weight or the label again, and which semiring the weights are in.

use super::dialect::{Choices, Dialect, NOT_FINAL};
use super::lines::mistake;
use super::rows::{ABSENT, Rows};
use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::base::{Code, Diagnostic, Error, Result, Setting, excerpt, report};

fn is_number(field: &str) -> bool {
    field.trim_start_matches(['-', '−', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
}

impl<'a> Rows<'a> {
    fn is_doubled(&self, row: &[u32; 5]) -> bool {
        self.columns[0].get(row[2]) == self.columns[1].get(row[3])
    }

    /// The number of tapes. After this, the last column holds all the weights of transitions.
    pub(super) fn settle(
        &mut self,
        text: &str,
        choices: &Choices<'_>,
        found: &mut Vec<Diagnostic>,
    ) -> Result<usize> {
        let [three, four, five] = self.first_of_length;
        let has_two = choices.table(1).map(|_| 2);
        let tapes = match choices.is_acceptor.then_some(1).or(choices.hint.tape_count()).or(has_two) {
            Some(tapes) if choices.hint.tape_count().is_some_and(|given| given != tapes) => {
                return Err(Error::TypeMismatch("an acceptor has one alphabet".to_owned()));
            }
            Some(tapes @ 1..=2) => tapes,
            Some(_) => return Err(Error::TypeMismatch("AT&T text has at most two tapes".to_owned())),
            None if three.is_some() || choices.dialect == Dialect::Fsm && four.is_some() => 1,
            None if four.or(five).is_some() => 2,
            None => 1,
        };
        let misfit = |count: usize, field| {
            let (kind, labels) =
                if tapes == 1 { ("an automaton", "LABEL") } else { ("a transducer", "INPUT OUTPUT") };
            let message = format!(
                "this line has {count} fields; a transition of {kind} is `SOURCE TARGET {labels} [WEIGHT]`"
            );
            mistake(Code::Syntax, text, field, message)
        };
        self.overlong.iter().for_each(|line| report(found, || misfit(line.count, line.last())));
        if tapes == 2 {
            found.extend(three.map(|field| misfit(3, field)));
            found.extend(self.weight_read_as_output(text, choices));
            return Ok(tapes);
        }
        if four.or(five).is_none() {
            return Ok(tapes);
        }

        // Without `--acceptor`, `fstprint` writes the label of an automaton twice.
        let are_all_doubled = self.transitions.iter().all(|row| self.is_doubled(row));
        let is_boolean = choices.hint.semiring.is_none_or(|semiring| semiring.properties().is_boolean);
        let are_labels =
            are_all_doubled && is_boolean && !choices.is_acceptor && choices.dialect != Dialect::Fsm;
        let (mut transitions, mut has_misfit) = (std::mem::take(&mut self.transitions), false);
        let mut as_weights = vec![ABSENT; self.columns[1].values().len()];
        for row in transitions.iter_mut().filter(|row| row[3] != ABSENT) {
            let fourth = self.columns[1].values()[row[3] as usize];
            if row[4] != ABSENT {
                if !self.is_doubled(row) && !std::mem::replace(&mut has_misfit, true) {
                    found.push(misfit(5, self.columns[2].values()[row[4] as usize]));
                }
            } else if !(self.is_doubled(row) && (are_labels || !is_number(fourth))) {
                let weight = &mut as_weights[row[3] as usize];
                if *weight == ABSENT {
                    *weight = self.columns[2].number(fourth);
                }
                row[4] = *weight;
            }
        }
        self.transitions = transitions;
        let repeated = as_weights.iter().position(|&weight| weight != ABSENT);
        if let Some(place) = repeated.filter(|_| are_all_doubled && !is_boolean && !choices.is_acceptor) {
            let field = self.columns[1].values()[place];
            let message = format!(
                "`{}` is read as a weight, but every transition repeats its label there; \
                 if `fstprint` wrote this, give it `--acceptor`",
                excerpt(field)
            );
            found.push(mistake(Code::AmbiguousLetters, text, field, message));
        }
        Ok(tapes)
    }

    /// The warning on outputs that all look like the weights of an acceptor.
    fn weight_read_as_output(&self, text: &str, choices: &Choices<'_>) -> Option<Diagnostic> {
        let outputs = self.columns[1].values();
        let is_guess = choices.hint.tape_count().is_none() && choices.table(1).is_none();
        let has_weights = choices.hint.semiring.is_some_and(|semiring| !semiring.properties().is_boolean)
            || self.finals.iter().any(|line| !line.weight.is_empty() && line.weight != NOT_FINAL)
            || outputs.iter().any(|output| output.contains(['.', '/']));
        let is_doubtful = is_guess
            && has_weights
            && self.first_of_length[2].is_none()
            && outputs.iter().all(|output| is_number(output))
            && !self.transitions.iter().all(|row| self.is_doubled(row));
        let field = outputs.first().filter(|_| is_doubtful)?;
        let message = format!("`{}` is read as an output, and may be meant as a weight", excerpt(field));
        Some(Diagnostic {
            setting: Some(Setting::Acceptor),
            ..mistake(Code::AmbiguousLetters, text, field, message)
        })
    }

    /// Rmin if a line has a weight, and else B.
    pub(super) fn semiring(&self, dialect: Dialect) -> SemiringKind {
        let mut weights =
            self.columns[2].values().iter().copied().chain(self.finals.iter().map(|line| line.weight));
        let is_boolean = |field: &str| {
            field.is_empty()
                || field.eq_ignore_ascii_case(NOT_FINAL)
                || dialect == Dialect::Fsm && ["0", "1"].contains(&field)
        };
        if weights.all(is_boolean) { SemiringKind::B } else { SemiringKind::Rmin }
    }
}

/// None for the weight one.
pub(super) fn weight(
    text: &str,
    field: &str,
    semiring: SemiringKind,
    dialect: Dialect,
) -> Result<Option<AnyWeight>, Box<Diagnostic>> {
    let is_boolean = semiring.properties().is_boolean;
    let invalid = |reason: &dyn std::fmt::Display| {
        mistake(
            Code::InvalidWeight,
            text,
            field,
            format!("`{}` is not a weight here: {reason}", excerpt(field)),
        )
    };
    if field.is_empty() || field.eq_ignore_ascii_case(NOT_FINAL) {
        return Ok(semiring.units().ok().filter(|_| !field.is_empty()).map(|[zero, _]| zero));
    }
    match if field.is_ascii() { semiring.parse(field) } else { semiring.parse(&field.replace('−', "-")) } {
        Ok(weight) if weight.is_nil() && dialect == Dialect::Fsm && !field.contains(char::is_alphabetic) => {
            Ok(None)
        }
        // In OpenFst's own semiring 0 is the one and 1 is a cost: neither means what it does in B.
        Ok(weight) if is_boolean && weight.is_nil() => Ok(None),
        Ok(weight) if !is_boolean || dialect == Dialect::Fsm => Ok(Some(weight)),
        Err(reason) if !is_boolean => Err(invalid(&reason).into()),
        _ => {
            Err(Diagnostic { setting: Some(Setting::Weights), ..invalid(&"a Boolean automaton has none") }
                .into())
        }
    }
}
