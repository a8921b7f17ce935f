//! Minimization in Moore's rounds: round k parts the states that a word of k letters tells apart.

use super::story::{Step, Story, ends, require_language, rows};
use super::wording::{ITEM, counted, formula, listed, names, set};
use crate::algebra::{Context, Letter};
use crate::automaton::{DynAutomaton, Part};
use crate::base::{Interner, Result};
use crate::drawing::{Colour, Drawing, DrawnState, DrawnTransition};
use crate::operations::call::Call;
use crate::operations::need::Need;
use crate::operations::value::Value;

/// Pale fills that tell classes apart. Past so many classes, none is coloured.
const FILLS: [u32; 10] =
    [0xCFE3F7, 0xFBDDB5, 0xCDEBC5, 0xF6CCD3, 0xDFD3F0, 0xF7F0B2, 0xC2ECE8, 0xE3D2C3, 0xF3CFEF, 0xDDDDDD];
/// A class that falls into more pieces has a word only between its first piece and each other.
const MAX_COMPARED: usize = 4;

/// A complete accessible deterministic automaton.
struct Machine<'a> {
    context: &'a Context,
    drawing: Drawing,
    /// By state, then by letter.
    next: Vec<Vec<usize>>,
    sink: Option<usize>,
}

pub(in crate::operations) fn minimize(call: &Call<'_>, story: &mut Story<'_>) -> Result<&'static str> {
    require_language(call)?;
    let (mut automaton, note) = story.lettered(call, 0)?;
    let lacks =
        |need: Need| need.witness(call.any_automaton(0)?, call.budget).map(|witness| witness.is_some());
    let stays_complete = matches!(call.given[0], Value::Automaton(_))
        && !lacks(Need::Deterministic)?
        && !lacks(Need::Complete)?;
    let mut notes = Vec::from_iter(note.map(str::to_owned));
    if Need::Deterministic.witness(&automaton, call.budget)?.is_some() {
        let mut step = Step::new("The automaton that is given", story.draw(&*automaton.0)?);
        notes.drain(..).for_each(|note| step.say(note));
        step.say("It is not deterministic, so the subset construction comes first.");
        step.tabulate();
        story.add(step)?;
        let mut subsets = story.spelt_out(&Need::Deterministic.establish(&automaton, call.budget)?)?;
        // The states that stand for one state have its name, which others may have by their numbers.
        if let Some(own) = std::sync::Arc::get_mut(&mut subsets.0) {
            own.annotations_mut().states.clear();
        }
        automaton = subsets;
    }
    let machine = Machine::new(&*automaton.0, story.draw(&*automaton.0)?, &mut notes, story)?;
    let stage = story.stage(&machine.drawing);
    let mut step = story.whole("The automaton to minimize", stage);
    step.say(
        "Two states are equivalent if the same words are accepted from both. Each round parts the states that a \
         word one letter longer tells apart. Those that stay together are merged.",
    );
    notes.into_iter().for_each(|note| step.say(note));
    step.tabulate();
    story.add(step)?;

    let is_final = |state: &DrawnState| vec![usize::from(state.terminal.is_some())];
    let mut rounds = vec![numbered(machine.drawing.states.iter().map(is_final).collect())];
    let mut step = story.whole("Round 0: the empty word", stage);
    step.say(match members(&rounds[0]).len() {
        1 if machine.drawing.states[0].terminal.is_some() => "Every state is final, so there is one class.",
        1 => "No state is final, so there is one class.",
        _ => "The empty word is accepted from the final states, and not from the others.",
    });
    step.states = ends(&machine.drawing)[1].clone();
    machine.show_classes(&rounds[0], &mut step);
    story.add(step)?;
    loop {
        let old = &rounds[rounds.len() - 1];
        let signature = |state: usize| [state].iter().chain(&machine.next[state]).map(|&q| old[q]).collect();
        let new = numbered((0..old.len()).map(signature).collect());
        let title =
            format!("Round {}: words of {}", rounds.len(), counted(rounds.len(), "letter", "letters"));
        let (mut step, is_stable) = (story.whole(title, stage), new == *old);
        machine.tell_round(&rounds, &new, &mut step);
        story.add(step)?;
        if is_stable {
            break;
        }
        rounds.push(new);
    }

    let (quotient, has_lost) = machine.quotient(&rounds[rounds.len() - 1], stays_complete);
    let stage = story.stage(&quotient);
    let loss = if has_lost { ", but for the one from which no word is accepted" } else { "" };
    story.conclude(stage, &format!("Each class becomes a state{loss}."))?;
    Ok("Minimization")
}

/// The same number for equal keys, in the order of their first places.
fn numbered(keys: Vec<Vec<usize>>) -> Vec<usize> {
    let mut numbers = Interner::default();
    keys.into_iter().map(|key| numbers.intern(key).0 as usize).collect()
}

fn members(classes: &[usize]) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); classes.iter().max().map_or(0, |last| last + 1)];
    classes.iter().enumerate().for_each(|(state, &class)| members[class].push(state));
    members
}

fn class_name(class: usize) -> String {
    format!("C{}", class + 1)
}

impl<'a> Machine<'a> {
    /// Drops the states that are not accessible and adds a sink if one is needed, with a note for each.
    fn new(
        automaton: &'a dyn DynAutomaton,
        given: Drawing,
        notes: &mut Vec<String>,
        story: &Story<'_>,
    ) -> Result<Self> {
        let (context, rows) = (automaton.context(), rows(&given));
        let (mut is_reached, mut stack) = (vec![false; rows.len()], ends(&given)[0].clone());
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                stack.extend(rows[state].iter().map(|&place| given.transitions[place].target));
            }
        }
        let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..rows.len()).partition(|&state| is_reached[state]);
        if !dropped.is_empty() {
            let pronoun = if dropped.len() == 1 { "it is" } else { "they are" };
            notes.push(format!("No word leads to {}, so {pronoun} left out.", names(&given, &dropped)));
        }
        let letters = context.monoid().letters();
        story.budget.spend((kept.len() + 1) * letters.len())?;
        story.budget.check_transitions((kept.len() + 1) * letters.len())?;
        let mut next = vec![vec![kept.len(); letters.len()]; kept.len()];
        for (row, &state) in next.iter_mut().zip(&kept) {
            for t in rows[state].iter().map(|&place| automaton.arrow(Part::Transitions, place)) {
                row[automaton.arena().word(t.label)[0].index()] =
                    kept.partition_point(|&q| q < t.target.index());
            }
        }
        let mut drawing = Drawing { style: given.style, ..Drawing::new(&given.title) };
        drawing.states.extend(kept.iter().map(|&state| given.states[state].clone()));
        let sink =
            Some(kept.len()).filter(|sink| kept.is_empty() || next.iter().any(|row| row.contains(sink)));
        if let Some(sink) = sink {
            let mut name = "⊥".to_owned();
            while given.states.iter().any(|state| state.label == name) {
                name.push('\'');
            }
            notes.push(format!("The transitions that are missing lead to a sink, {}.", formula(&name)));
            drawing
                .states
                .push(DrawnState { initial: kept.is_empty().then(String::new), ..DrawnState::new(name) });
            next.push(vec![sink; letters.len()]);
        }
        for (source, row) in next.iter().enumerate() {
            for (&letter, &target) in letters.iter().zip(row) {
                drawing.transitions.push(DrawnTransition::new(source, target, context.word_text(&[letter])));
            }
        }
        Ok(Self { context, drawing, next, sink })
    }

    fn name(&self, state: usize) -> String {
        formula(&self.drawing.states[state].label)
    }

    fn show_classes(&self, classes: &[usize], step: &mut Step) {
        let members = members(classes);
        let named = |(class, states): (usize, &Vec<usize>)| {
            formula(format_args!("{} = {}", class_name(class), set(&self.drawing, states)))
        };
        let subject = if members.len() == 1 { "The class is" } else { "The classes are" };
        step.say(format!(
            "{subject} {}.",
            listed(&members.iter().enumerate().map(named).collect::<Vec<_>>())
        ));
        for (state, &class) in step.drawing.states.iter_mut().zip(classes) {
            state.paint.fill = (members.len() <= FILLS.len()).then(|| Colour::rgb(FILLS[class]));
        }
    }

    fn tell_round(&self, rounds: &[Vec<usize>], new: &[usize], step: &mut Step) {
        let (old, pieces) = (&rounds[rounds.len() - 1], members(new));
        let width = self.context.monoid().letters().len();
        if *old == new {
            step.say("Within each class, every letter leads all the states to one class. No class splits, so no longer word can split one.");
        }
        for (class, states) in members(old).iter().enumerate() {
            let pieces: Vec<&Vec<usize>> = pieces.iter().filter(|piece| old[piece[0]] == class).collect();
            if pieces.len() < 2 {
                continue;
            }
            let sets: Vec<String> = pieces.iter().map(|piece| formula(set(&self.drawing, piece))).collect();
            step.say(format!(
                "The class {} splits into {}:",
                formula(set(&self.drawing, states)),
                listed(&sets)
            ));
            step.states.extend(states);
            let firsts = if pieces.len() <= MAX_COMPARED { pieces.len() } else { 1 };
            for (p, q) in (0..firsts).flat_map(|i| (i + 1..pieces.len()).map(move |j| (i, j))) {
                let pair = [pieces[p][0], pieces[q][0]];
                let (word, is_first_accepted) = self.splitting_word(rounds, pair);
                let [yes, no] = if is_first_accepted { pair } else { [pair[1], pair[0]] };
                let [there, elsewhere] = [yes, no].map(|state| self.name(self.next[state][word[0].index()]));
                step.say(format!(
                    "{ITEM}The word {} is accepted from {} and not from {}: {} leads to {there} and to {elsewhere}, which were already apart.",
                    formula(self.context.word_text(&word)),
                    self.name(yes),
                    self.name(no),
                    formula(self.context.word_text(&word[..1])),
                ));
                step.transitions.extend(pair.map(|state| state * width + word[0].index()));
            }
        }
        step.transitions.sort_unstable();
        step.transitions.dedup();
        self.show_classes(new, step);

        let letters = self.context.monoid().letters().iter();
        let headings =
            letters.map(|&letter| format!("class after {}", formula(self.context.word_text(&[letter]))));
        let headings = ["state", "class before"].map(str::to_owned).into_iter().chain(headings);
        step.script.table.push(headings.chain(["new class".to_owned()]).collect());
        for &state in members(old).iter().flatten() {
            let classes = [state].into_iter().chain(self.next[state].iter().copied()).map(|q| old[q]);
            let classes = classes.chain([new[state]]).map(|class| formula(class_name(class)));
            step.script.table.push([self.name(state)].into_iter().chain(classes).collect());
        }
    }

    /// The first shortest word that tells two states apart, and whether it is accepted from the first.
    /// They are together in all of `rounds`, and part in the next.
    fn splitting_word(&self, rounds: &[Vec<usize>], mut pair: [usize; 2]) -> (Vec<Letter>, bool) {
        let mut word = Vec::new();
        for classes in rounds.iter().rev() {
            let after = |letter: Letter| pair.map(|state| self.next[state][letter.index()]);
            let mut moves = self.context.monoid().letters().iter().map(|&letter| (letter, after(letter)));
            if let Some((letter, targets)) = moves.find(|(_, [p, q])| classes[*p] != classes[*q]) {
                word.push(letter);
                pair = targets;
            }
        }
        (word, self.drawing.states[pair[0]].terminal.is_some())
    }

    /// The automaton of the classes, and whether a class that accepts nothing was left out.
    fn quotient(&self, classes: &[usize], stays_complete: bool) -> (Drawing, bool) {
        let is_dead = |states: &Vec<usize>| {
            let state = states[0];
            self.drawing.states[state].terminal.is_none()
                && self.next[state].iter().all(|&target| classes[target] == classes[state])
        };
        let members = members(classes);
        let dead = members.iter().position(is_dead).filter(|_| !stays_complete || self.sink.is_some());
        let number = |class: usize| class - usize::from(dead.is_some_and(|dead| dead < class));
        let mut quotient = Drawing { style: self.drawing.style, ..Drawing::default() };
        for (class, states) in members.iter().enumerate().filter(|(class, _)| Some(*class) != dead) {
            let mut state = DrawnState::new(set(&self.drawing, states));
            state.initial = states.iter().find_map(|&member| self.drawing.states[member].initial.clone());
            state.terminal.clone_from(&self.drawing.states[states[0]].terminal);
            state.paint.fill = (members.len() <= FILLS.len()).then(|| Colour::rgb(FILLS[class]));
            quotient.states.push(state);
            for (&letter, &target) in self.context.monoid().letters().iter().zip(&self.next[states[0]]) {
                if Some(classes[target]) != dead {
                    let label = self.context.word_text(&[letter]);
                    quotient.transitions.push(DrawnTransition::new(
                        number(class),
                        number(classes[target]),
                        label,
                    ));
                }
            }
        }
        (quotient, dead.is_some())
    }
}
