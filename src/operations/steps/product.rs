//! The product of two automata, one pair of states after another.

use super::story::{Step, Story, rows};
use super::wording::{ITEM, formula, listed};
use crate::algebra::weights::DynWeight;
use crate::automaton::{DynAutomaton, Part, StateId};
use crate::base::{Interner, Result};
use crate::expression::ExprId;
use crate::operations::call::Call;

pub(in crate::operations) fn product(call: &Call<'_>, story: &mut Story<'_>) -> Result<&'static str> {
    let context = call.any_automaton(0)?.context().union(call.any_automaton(1)?.context())?;
    let is_boolean = call.semiring().properties().is_boolean;
    let mut operands = Vec::new();
    for (index, title) in ["The first automaton", "The second automaton"].into_iter().enumerate() {
        let (automaton, note) = story.lettered(call, index)?;
        let automaton = automaton.in_context(&context)?;
        let mut step = Step::new(title, story.draw(&*automaton.0)?);
        step.say(match index {
            0 => "The product runs two automata side by side on one word. Its states are pairs: a state of this one, then a state of the second.",
            _ if is_boolean => "A pair reads a letter if both its states do, and is final if both are.",
            _ => "A pair reads a letter if both its states do, and is final if both are. Weights are multiplied.",
        });
        note.into_iter().for_each(|note| step.say(note));
        step.tabulate();
        operands.push((automaton, rows(&step.drawing)));
        story.add(step)?;
    }
    let (left, right) = (&*operands[0].0.0, &*operands[1].0.0);
    let times = |k: &dyn DynWeight, h: &dyn DynWeight| {
        let text = formula(format_args!("{k} ⊗ {h} = {}", k.multiplied(h)));
        (k.multiplied(h), if is_boolean { String::new() } else { format!(" with the weight {text}") })
    };
    let name = |[p, q]: [StateId; 2]| format!("({},{})", left.state_name(p), right.state_name(q));
    let (mut pairs, mut result) =
        (Interner::default(), <dyn DynAutomaton>::new(call.semiring(), context.clone())?);
    let mut state_of = |pair: [StateId; 2], result: &mut dyn DynAutomaton, queue: &mut Vec<[StateId; 2]>| {
        let (number, is_new) = pairs.intern(pair);
        if is_new {
            result.add_states(1);
            result.annotations_mut().set_state_name(number as usize, name(pair));
            queue.push(pair);
        }
        (StateId(number), is_new)
    };

    let (mut queue, mut initials) = (Vec::new(), Vec::new());
    for first in left.arrows(Part::Initials) {
        for second in right.arrows(Part::Initials) {
            let (pair, (weight, text)) = ([first.source, second.source], times(first.weight, second.weight));
            let (state, _) = state_of(pair, &mut *result, &mut queue);
            result.add(Part::Initials, [state; 2], ExprId::ONE, Some(&*weight));
            initials.push(formula(name(pair)) + &text);
        }
    }
    let line = match initials.len() {
        0 => "One automaton has no initial state, so no pair is initial.".to_owned(),
        _ => format!("A pair of initial states is initial: {}.", listed(&initials)),
    };
    let mut told = vec![("The initial pairs".to_owned(), vec![line], [queue.len(), 0])];
    while let Some(&[p, q]) = queue.get(told.len() - 1) {
        let (source, mut lines) = (StateId(told.len() as u32 - 1), Vec::new());
        for first in operands[0].1[p.index()].iter().map(|&place| left.arrow(Part::Transitions, place)) {
            story.budget.spend(operands[1].1[q.index()].len())?;
            let seconds = operands[1].1[q.index()].iter().map(|&place| right.arrow(Part::Transitions, place));
            for second in seconds.filter(|second| second.label == first.label) {
                let (pair, (weight, text)) =
                    ([first.target, second.target], times(first.weight, second.weight));
                let (target, is_new) = state_of(pair, &mut *result, &mut queue);
                result.add(Part::Transitions, [source, target], first.label, Some(&*weight));
                lines.push(format!(
                    "{ITEM}By {}, {} goes to {} and {} goes to {}, so the pair goes to {}{text}.{}",
                    formula(context.word_text(left.arena().word(first.label))),
                    formula(left.state_name(p)),
                    formula(left.state_name(first.target)),
                    formula(right.state_name(q)),
                    formula(right.state_name(second.target)),
                    formula(name(pair)),
                    if is_new { " That pair is new." } else { "" }
                ));
            }
        }
        if lines.is_empty() {
            lines.push("No letter can be read from both its states.".to_owned());
        }
        let first = left.arrows(Part::Finals).find(|arrow| arrow.source == p);
        if let Some((first, second)) = first.zip(right.arrows(Part::Finals).find(|arrow| arrow.source == q)) {
            let (weight, text) = times(first.weight, second.weight);
            result.add(Part::Finals, [source; 2], ExprId::ONE, Some(&*weight));
            lines.push(format!("Both its states are final, so it is final{text}."));
        }
        let size = [queue.len(), result.count(Part::Transitions)];
        told.push((format!("From {}", formula(name([p, q]))), lines, size));
    }

    let stage = story.stage(&story.draw(&*result)?);
    story.grow(stage, told)?;
    story.conclude(stage, "Every pair that was found has its transitions.")?;
    Ok("The product of two automata")
}
