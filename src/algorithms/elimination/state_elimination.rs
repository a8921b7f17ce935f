//! The elimination of states, in an order that is given or chosen.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::label_graph::Graph;
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, DynAutomaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::{Expression, ExpressionList};

/// The order in which states are eliminated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Next is the state with the least product of its in-degree and out-degree.
    Naive,
    /// Next is the state whose elimination adds the fewest letters to the labels.
    DelgadoMorais,
    /// By number.
    Ascending,
    /// These states, each listed once, then the others by number.
    Given(Vec<StateId>),
}

/// An expression for the behaviour. Eliminating a state with loop `G` turns each pair of labels `F`
/// and `H` that enter and leave it into `F.(G*.H)`.
///
/// ```
/// use kleene::algorithms::{Order, eliminate_states, standard};
/// use kleene::{Budget, Context, Expression, weights::Z};
///
/// let budget = Budget::default();
/// let automaton = standard(&Expression::<Z>::parse("{2}a*", &Context::from_alphabet("a")?)?, &budget)?;
/// assert_eq!(eliminate_states(&automaton, &Order::Naive, &budget)?.preview(80), "{2} a.a*+{2} 1");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn eliminate_states<W: Semiring>(
    automaton: &Automaton<W>,
    order: &Order,
    budget: &Budget,
) -> Result<Expression<W>> {
    crate::algorithms::forms::validity::check_valid(automaton, budget)?;
    Ok(eliminate(automaton, order, budget)?.0.first())
}

/// The states, in the order in which [`eliminate_states`] takes them.
pub(crate) fn elimination_order(
    automaton: &dyn DynAutomaton,
    order: &Order,
    budget: &Budget,
) -> Result<Vec<usize>> {
    Ok(eliminate(automaton, order, budget)?.1)
}

fn eliminate(
    automaton: &dyn DynAutomaton,
    order: &Order,
    budget: &Budget,
) -> Result<(ExpressionList, Vec<usize>)> {
    let mut graph = Graph::new(automaton, budget)?;
    let given = ranks(automaton, order)?;
    let priority = |graph: &Graph<'_>, state: usize| match order {
        Order::Naive => (graph.degree_product(state), usize::MAX - state),
        Order::DelgadoMorais => (graph.added_letters(state), state),
        Order::Ascending | Order::Given(_) => (given[state], state),
    };
    let mut priorities: Vec<_> = (0..automaton.state_count()).map(|state| priority(&graph, state)).collect();
    let mut queue: BinaryHeap<_> = priorities.iter().copied().zip(0..).map(Reverse).collect();
    let (mut is_gone, mut sequence) = (vec![false; automaton.state_count()], Vec::new());
    while let Some(Reverse((key, state))) = queue.pop() {
        if key != priorities[state] || std::mem::replace(&mut is_gone[state], true) {
            continue;
        }
        sequence.push(state);
        for neighbour in graph.eliminate(state)?.into_iter().filter(|&other| other < automaton.state_count())
        {
            let key = priority(&graph, neighbour);
            if std::mem::replace(&mut priorities[neighbour], key) != key {
                queue.push(Reverse((key, neighbour)));
            }
        }
    }
    let root = graph.label(graph.start(), graph.end());
    Ok((ExpressionList::single(graph.arena, root), sequence))
}

/// The place of each state in a given order; the states that it leaves out tie for last.
fn ranks(automaton: &dyn DynAutomaton, order: &Order) -> Result<Vec<u128>> {
    let mut ranks = vec![u128::MAX; automaton.state_count()];
    let Order::Given(states) = order else { return Ok(ranks) };
    for (rank, &state) in (0..).zip(states) {
        let problem = match ranks.get_mut(state.index()).map(|slot| std::mem::replace(slot, rank)) {
            Some(u128::MAX) => continue,
            Some(_) => format!("the order lists the state {} twice", automaton.state_name(state)),
            None => format!("there is no state {}", state.index()),
        };
        return Err(Error::Precondition { problem, remedy: None });
    }
    Ok(ranks)
}
