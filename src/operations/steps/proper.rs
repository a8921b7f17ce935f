//! The removal of spontaneous transitions, one state after another.

use super::story::{Step, Story, rows};
use super::wording::{ITEM, formula, listed, set};
use crate::algebra::weights::AnyWeight;
use crate::algebra::{Alphabet, Context, Letter, Monoid};
use crate::automaton::{DynAutomaton, Part};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::operations::any::AnyAutomaton;
use crate::operations::call::Call;
use crate::operations::need::Need;
use crate::operations::value::Value;

pub(in crate::operations) fn proper(call: &Call<'_>, story: &mut Story<'_>) -> Result<&'static str> {
    let automaton = call.any_automaton(0)?;
    let mut stage = close(automaton, story)?;
    let mut reason = "No transition is spontaneous.";
    if let Value::Automaton(result) = &story.result
        && result.state_count() < automaton.state_count()
    {
        stage = story.stage(&story.draw(&*result.0)?);
        reason = "The states that are no longer accessible are dropped.";
    }
    story.conclude(stage, reason)?;
    Ok("Removal of spontaneous transitions")
}

/// Tells the closure of each state that needs one, and gives the stage of the proper automaton.
pub(super) fn close(given: &AnyAutomaton, story: &mut Story<'_>) -> Result<usize> {
    let (automaton, mut drawing) = (&*given.0, story.draw(&*given.0)?);
    let closed = story.draw(&*Need::Proper.establish(given, story.budget)?.0)?;
    let is_boolean = automaton.arena().properties().is_boolean;
    let is_spontaneous = |&place: &usize| {
        !automaton.arena().constant_term(automaton.arrow(Part::Transitions, place).label).is_nil()
    };
    let (old_rows, new_rows) = (rows(&drawing), rows(&closed));
    let mut both = drawing.clone();
    both.transitions.extend(closed.transitions.iter().filter(|t| !drawing.transitions.contains(t)).cloned());
    let (stage, places) = (story.stage(&both), Vec::from_iter(0..drawing.states.len()));

    let mut step =
        story.part("The spontaneous transitions", stage, [places.len(), drawing.transitions.len()]);
    step.transitions = (0..drawing.transitions.len()).filter(is_spontaneous).collect();
    step.say(
        "A transition is spontaneous if it can be taken without reading a letter. The closure of a state is the \
         set of the states that spontaneous transitions lead to, itself included. Each state takes over what \
         the states of its closure can read, and is final if one of them is.",
    );
    if !is_boolean {
        step.say("What is taken over is multiplied by the sum of the weights of the spontaneous paths that lead there.");
    }
    step.tabulate();
    story.add(step)?;

    for (state, closure) in closures(automaton, story.budget)?.into_iter().enumerate() {
        if !old_rows[state].iter().any(is_spontaneous) {
            continue;
        }
        let name = |state: usize| formula(&closed.states[state].label);
        let was_final = drawing.states[state].terminal.clone();
        drawing.states[state].terminal.clone_from(&closed.states[state].terminal);
        drawing.transitions.retain(|t| t.source != state);
        let first_new = drawing.transitions.len();
        drawing.transitions.extend(new_rows[state].iter().map(|&place| closed.transitions[place].clone()));

        let mut step = Step::new(format!("The closure of {}", name(state)), drawing.clone());
        step.anchor(stage, places.clone());
        step.states = closure.iter().map(|(member, _)| *member).collect();
        step.transitions = (first_new..drawing.transitions.len()).collect();
        step.say(format!("The closure of {} is {}.", name(state), formula(set(&closed, &step.states))));
        if !is_boolean && !closure.is_empty() {
            let weighed =
                closure.iter().map(|(member, weight)| format!("{} to {}", formula(weight), name(*member)));
            step.say(format!("The spontaneous paths weigh {}.", listed(&weighed.collect::<Vec<_>>())));
        }
        step.say(match &drawing.transitions[first_new..] {
            [] => "Nothing can be read from there, so it is left with no transition.",
            _ => "Its transitions become:",
        });
        for t in &drawing.transitions[first_new..] {
            step.say(format!("{ITEM}by {} to {}", formula(&t.label), name(t.target)));
        }
        match closed.states[state].terminal.as_deref() {
            now if now == was_final.as_deref() => {}
            None => step.say("The final weights of its closure cancel, so it is no longer final."),
            Some("") if is_boolean => step.say("It becomes final, since its closure holds a final state."),
            Some("") => step.say(format!("Its final weight becomes {}.", formula(automaton.arena().one()))),
            Some(weight) => step.say(format!("Its final weight becomes {}.", formula(weight))),
        }
        story.add(step)?;
    }
    Ok(story.stage(&closed))
}

/// For each state, the weight of the spontaneous paths to each state. These are the transitions of the proper
/// form of the spontaneous part, once each of its states has a loop that reads a letter.
fn closures(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Vec<Vec<(usize, AnyWeight)>>> {
    let context = Context::new(Monoid::free(Alphabet::of_chars(['a'])), Default::default());
    let mut probe = <dyn DynAutomaton>::new(automaton.arena().semiring(), context)?;
    probe.add_states(automaton.state_count());
    for t in automaton.arrows(Part::Transitions) {
        let weight = t.weight.multiplied(automaton.arena().constant_term(t.label));
        probe.add(Part::Transitions, [t.source, t.target], ExprId::ONE, Some(&*weight));
    }
    for state in automaton.states() {
        probe.add(Part::Transitions, [state; 2], ExprId::letter(Letter(0)), None);
    }
    let mut closures = vec![Vec::new(); automaton.state_count()];
    for t in Need::Proper.establish(&AnyAutomaton(probe.into()), budget)?.0.arrows(Part::Transitions) {
        closures[t.source.index()].push((t.target.index(), t.weight.owned()));
    }
    Ok(closures)
}
