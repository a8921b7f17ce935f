//! The subset construction, one subset after another.

use std::collections::BTreeMap;

use super::proper::close;
use super::story::{Growth, Step, Story, ends, require_language, rows};
use super::wording::{ITEM, formula, listed, names, set};
use crate::automaton::Part;
use crate::base::{Interner, Result};
use crate::drawing::{Drawing, DrawnState, DrawnTransition};
use crate::operations::call::Call;
use crate::operations::need::Need;
use crate::operations::value::Value;

/// `is_complete` tells whether the empty set is a state.
pub(in crate::operations) fn determinize(
    call: &Call<'_>,
    story: &mut Story<'_>,
    is_complete: bool,
) -> Result<&'static str> {
    require_language(call)?;
    if let Value::Automaton(given) = &call.given[0]
        && Need::Proper.witness(given, story.budget)?.is_some()
    {
        close(given, story)?;
    }
    let (automaton, note) = story.lettered(call, 0)?;
    let (automaton, given) = (&*automaton.0, story.draw(&*automaton.0)?);
    let ([initials, finals], rows) = (ends(&given), rows(&given));
    let mut step = Step::new("The automaton to determinize", given.clone());
    step.say(
        "A word may lead to several states of this automaton. Each state of the new one is the set of all the \
         states that some word leads to.",
    );
    note.into_iter().for_each(|note| step.say(note));
    step.states.clone_from(&initials);
    step.tabulate();
    story.add(step)?;

    let (mut subsets, mut whole) =
        (Interner::default(), Drawing { style: given.style, ..Drawing::default() });
    let finality = |subset: &[usize]| {
        let members: Vec<usize> = subset.iter().copied().filter(|state| finals.contains(state)).collect();
        let mut state = DrawnState::new(set(&given, subset));
        state.terminal = members.first().map(|_| String::new());
        (state, members.first().map(|_| format!("final, since it holds {}", names(&given, &members))))
    };
    let mut told: Vec<Growth> = Vec::new();
    if is_complete || !initials.is_empty() {
        let (state, reason) = finality(&initials);
        let line = format!(
            "The initial state is the set of the initial states, {}. It is {}.",
            formula(&state.label),
            reason.as_deref().unwrap_or("not final, since it holds no final state")
        );
        told.push(("The initial state".to_owned(), vec![line], [1, 0]));
        whole.states.push(state.with_initial(""));
        subsets.intern(initials);
    }
    while (1..=subsets.len()).contains(&told.len()) {
        let source = told.len() - 1;
        let (subset, name) = (subsets.values()[source].clone(), whole.states[source].label.clone());
        // For each letter, where each member goes.
        let mut moves: BTreeMap<_, BTreeMap<usize, Vec<usize>>> = BTreeMap::new();
        moves.extend(
            automaton.monoid().letters().iter().filter(|_| is_complete).map(|&a| (a, BTreeMap::new())),
        );
        for &place in subset.iter().flat_map(|&member| &rows[member]) {
            let t = automaton.arrow(Part::Transitions, place);
            let letter = automaton.arena().word(t.label)[0];
            moves.entry(letter).or_default().entry(t.source.index()).or_default().push(t.target.index());
        }
        let (mut lines, mut blocked) = (Vec::new(), Vec::new());
        for (letter, moves) in moves {
            story.budget.spend(1 + subset.len())?;
            let mut image: Vec<usize> = moves.values().flatten().copied().collect();
            image.sort_unstable();
            image.dedup();
            let ((target, is_new), letter) =
                (subsets.intern(image.clone()), automaton.context().word_text(&[letter]));
            let mut news = String::new();
            if is_new {
                let (state, reason) = finality(&image);
                news = format!(
                    " This set is new{}.",
                    reason.map_or(String::new(), |why| format!(", and {why}"))
                );
                whole.states.push(state);
            }
            whole.transitions.push(DrawnTransition::new(source, target as usize, &letter));
            if image.is_empty() {
                blocked.push((formula(letter), is_new));
                continue;
            }
            let part = |member| set(&given, moves.get(member).map_or(&[], |targets| targets));
            let mut sides = vec![format!("δ({name}, {letter})")];
            sides.extend((subset.len() > 1).then(|| subset.iter().map(part).collect::<Vec<_>>().join(" ∪ ")));
            sides.push(set(&given, &image));
            lines.push(format!("{ITEM}{}.{news}", formula(sides.join(" = "))));
        }
        if subset.is_empty() {
            lines.push("The empty set is a sink: every letter leads back to it.".to_owned());
        } else if let Some((_, is_new)) = blocked.first() {
            let letters = listed(&blocked.iter().map(|(letter, _)| letter.clone()).collect::<Vec<_>>());
            let news = if *is_new { " This set is new." } else { "" };
            lines.push(format!(
                "{ITEM}By {letters} no member goes anywhere, which gives {}.{news}",
                formula("∅")
            ));
        } else if lines.is_empty() {
            lines.push("No transition leaves its members.".to_owned());
        }
        if told.len() == 1 && subset.len() > 1 {
            lines.insert(0, "For each letter, take the union of the targets of the members.".to_owned());
        }
        told.push((format!("From {}", formula(name)), lines, [whole.states.len(), whole.transitions.len()]));
    }

    let stage = story.stage(&whole);
    story.grow(stage, told)?;
    story.conclude(stage, "Every set that was found has its transitions.")?;
    Ok("The subset construction")
}
