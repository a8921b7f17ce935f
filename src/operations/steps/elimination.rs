//! State elimination, on the graph and in the order of the real algorithm.

use super::story::{Step, Story};
use super::wording::{ITEM, formula, names};
use crate::algorithms::Order;
use crate::algorithms::elimination::label_graph::Graph;
use crate::algorithms::elimination::state_elimination::elimination_order;
use crate::base::Result;
use crate::drawing::{Drawing, DrawnState, DrawnTransition, written_in};
use crate::expression::{ExprId, Style};
use crate::operations::call::Call;

/// A label is cut after this many characters. The result never is.
const LABEL_CHARS: usize = 400;

pub(in crate::operations) fn eliminate(
    call: &Call<'_>,
    story: &mut Story<'_>,
    order: &Order,
) -> Result<&'static str> {
    let automaton = &*call.any_automaton(0)?.0;
    let mut all = story.draw(automaton)?;
    let sequence = elimination_order(automaton, order, story.budget)?;
    let mut step = Step::new("The automaton", all.clone());
    step.say(format!(
        "Labels become expressions, and the states go one by one. Where {} enters a state whose loop is {}, and {} leaves it, the path through that state is replaced by {}.",
        formula("F"),
        formula("G"),
        formula("H"),
        formula("F G* H")
    ));
    let rule = match order {
        Order::Naive => "those with few transitions first",
        Order::DelgadoMorais => "each time the one that adds the fewest letters",
        Order::Ascending => "that of their numbers",
        _ => "as was asked",
    };
    if sequence.len() > 1 {
        step.say(format!("The order is {}: {rule}.", names(&all, &sequence)));
    }
    step.tabulate();
    story.add(step)?;

    let mut graph = Graph::new(automaton, story.budget)?;
    graph.arena.set_context(written_in(automaton.context(), all.style));
    let (start, end) = (graph.start(), graph.end());
    for state in &mut all.states {
        (state.initial, state.terminal, state.position) = (None, None, None);
    }
    for name in ["i", "t"] {
        let mut name = name.to_owned();
        while all.states.iter().any(|state| state.label == name) {
            name.push('\'');
        }
        all.states.push(DrawnState::new(name));
    }
    (all.states[start].initial, all.states[end].terminal) = (Some(String::new()), Some(String::new()));
    let mut left: Vec<usize> = (0..all.states.len()).collect();
    let stage = story.stage(&picture(&graph, &all, &left));
    let name = |state: usize| formula(&all.states[state].label);

    let mut step = story.whole("One initial state and one final state", stage);
    step.say(format!(
        "A new initial state {} leads to each initial state, and each final state leads to a new final state {}. Parallel transitions become one, labelled by their sum.",
        name(start),
        name(end)
    ));
    step.states = vec![start, end];
    step.transitions = touching(&step.drawing, &step.states);
    step.tabulate();
    story.add(step)?;

    for state in sequence {
        let mut step = Step::new(format!("Eliminate {}", name(state)), picture(&graph, &all, &left));
        step.states = vec![left.partition_point(|&other| other < state)];
        step.transitions = touching(&step.drawing, &step.states);
        step.anchor(stage, left.clone());
        let others = |labels: Vec<(usize, ExprId)>| labels.into_iter().filter(move |edge| edge.0 != state);
        let (looped, mut paths) = (graph.label(state, state), Vec::new());
        for (source, entering) in others(graph.incoming(state)) {
            for (target, leaving) in others(graph.outgoing(state)) {
                story.budget.spend(LABEL_CHARS)?;
                paths.push((source, target, [entering, leaving, graph.label(source, target)]));
            }
        }
        graph.eliminate(state)?;
        left.remove(step.states[0]);
        let text = |label| formula(graph.arena.preview(label, LABEL_CHARS));
        step.say(match looped {
            _ if paths.is_empty() => "No path goes through it, so it is only removed.".to_owned(),
            ExprId::ZERO => "It has no loop.".to_owned(),
            _ => format!("Its loop is {}.", text(looped)),
        });
        for (source, target, [entering, leaving, old]) in paths {
            let change = match old {
                ExprId::ZERO => "the new label is".to_owned(),
                _ => format!("the label {} becomes", text(old)),
            };
            step.say(format!(
                "{ITEM}From {} to {}, in by {} and out by {}: {change} {}.",
                name(source),
                name(target),
                text(entering),
                text(leaving),
                text(graph.label(source, target))
            ));
        }
        story.add(step)?;
    }

    let mut step = Step::new("The result", picture(&graph, &all, &left));
    step.transitions = (0..step.drawing.transitions.len()).collect();
    let result = graph.arena.print(graph.label(start, end), Style::Unambiguous, story.budget)?;
    let reason =
        if step.transitions.is_empty() { "No transition joins them" } else { "One label joins them" };
    step.say(format!("Only {} and {} are left. {reason}, so the expression is:", name(start), name(end)));
    step.say(formula(result));
    story.add(step)?;
    Ok("State elimination")
}

/// The states that are `left`, with the labels between them.
fn picture(graph: &Graph<'_>, all: &Drawing, left: &[usize]) -> Drawing {
    let mut drawing = Drawing { style: all.style, ..Drawing::new(&all.title) };
    for (source, &state) in left.iter().enumerate() {
        drawing.states.push(all.states[state].clone());
        for (target, label) in graph.outgoing(state) {
            let (target, label) =
                (left.partition_point(|&q| q < target), graph.arena.preview(label, LABEL_CHARS));
            drawing.transitions.push(DrawnTransition::new(source, target, label));
        }
    }
    drawing
}

fn touching(drawing: &Drawing, states: &[usize]) -> Vec<usize> {
    let touches = |t: &DrawnTransition| states.contains(&t.source) || states.contains(&t.target);
    (0..drawing.transitions.len()).filter(|&place| touches(&drawing.transitions[place])).collect()
}
