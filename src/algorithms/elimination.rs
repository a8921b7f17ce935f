//! From automata to expressions: state elimination, McNaughton-Yamada, and the system of equations.
//!
//! Precondition: the automaton is valid. The text of the result can be exponentially longer than
//! the automaton; the memory it takes is at most cubic.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use crate::automaton::{Automaton, StateId};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expression::{Arena, ExprId, Expression, Node, Style};
use crate::weights::Semiring;
use crate::writing::Token;

/// Steps that one new label costs: three interned nodes and two tree insertions.
const STEPS_PER_LABEL: usize = 40;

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
    super::check_valid(automaton, budget)?;
    let mut graph = Graph::new(automaton, budget)?;
    let given = ranks(automaton, order)?;
    let priority = |graph: &Graph<W>, state: usize| match order {
        Order::Naive => (graph.degree_product(state), usize::MAX - state),
        Order::DelgadoMorais => (graph.added_letters(state), state),
        Order::Ascending | Order::Given(_) => (given[state], state),
    };
    let mut priorities: Vec<_> = (0..automaton.state_count).map(|state| priority(&graph, state)).collect();
    let mut queue: BinaryHeap<_> = priorities.iter().copied().zip(0..).map(Reverse).collect();
    let mut is_gone = vec![false; automaton.state_count];
    while let Some(Reverse((key, state))) = queue.pop() {
        if key != priorities[state] || std::mem::replace(&mut is_gone[state], true) {
            continue;
        }
        for neighbour in graph.eliminate(state)?.into_iter().filter(|&other| other < automaton.state_count) {
            let key = priority(&graph, neighbour);
            if std::mem::replace(&mut priorities[neighbour], key) != key {
                queue.push(Reverse((key, neighbour)));
            }
        }
    }
    let root = graph.label(graph.start(), graph.end());
    Ok(Expression { arena: graph.arena, root })
}

/// The place of each state in a given order; the states that it leaves out tie for last.
fn ranks<W: Semiring>(automaton: &Automaton<W>, order: &Order) -> Result<Vec<u128>> {
    let mut ranks = vec![u128::MAX; automaton.state_count];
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

/// An expression for the behaviour, by the recurrence `X(i,j) + X(i,k).(X(k,k)*.X(k,j))` on the
/// non-empty paths, with the states `k` taken by number.
pub fn mcnaughton_yamada<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Expression<W>> {
    super::check_valid(automaton, budget)?;
    let mut graph = Graph::new(automaton, budget)?;
    let (start, end) = (graph.start(), graph.end());
    let (initials, finals) = (graph.detach_outgoing(start), graph.detach_incoming(end));
    for pivot in 0..automaton.state_count {
        let starred = graph.arena.star(graph.label(pivot, pivot))?;
        let (incoming, outgoing) = (graph.incoming(pivot), graph.outgoing(pivot));
        graph.connect(&incoming, starred, &outgoing, |_| Side::After)?;
    }
    let finals: BTreeMap<usize, ExprId> = finals.into_iter().collect();
    let mut root = ExprId::ZERO;
    for (source, before) in initials {
        let mut paths: BTreeMap<usize, ExprId> = graph.outgoing(source).into_iter().collect();
        paths.insert(source, graph.arena.sum(ExprId::ONE, graph.label(source, source)));
        budget.spend(paths.len() * STEPS_PER_LABEL)?;
        for (label, &after) in paths.iter().filter_map(|(target, &label)| Some((label, finals.get(target)?)))
        {
            let rest = graph.arena.product(label, after);
            let term = graph.arena.product(before, rest);
            root = graph.arena.sum(root, term);
        }
        graph.arena.check_weights()?;
    }
    Ok(Expression { arena: graph.arena, root })
}

/// The linear system of the automaton, one equation a line. `X0`, `X1`, … are the futures of the
/// states, and `X`, on the first line, is the behaviour.
pub(crate) fn equations<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<String> {
    let graph = Graph::new(automaton, budget)?;
    let token = |token| automaton.context().token(token);
    let mut text = String::new();
    for state in std::iter::once(graph.start()).chain(0..automaton.state_count) {
        let mut terms = Vec::new();
        for (target, label) in graph.outgoing(state) {
            let written = graph.arena.print(label, Style::Unambiguous, budget)?;
            terms.push(match graph.arena.node(label) {
                _ if target == graph.end() => written,
                Node::One => format!("X{target}"),
                Node::Sum(..) => {
                    format!(
                        "{}{written}{}{}X{target}",
                        token(Token::OPar),
                        token(Token::CPar),
                        token(Token::Times)
                    )
                }
                _ => format!("{written}{}X{target}", token(Token::Times)),
            });
        }
        if terms.is_empty() {
            terms.push(token(Token::Zero).to_owned());
        }
        let unknown = if state == graph.start() { "X".to_owned() } else { format!("X{state}") };
        text += &format!("{unknown} = {}\n", terms.join(&format!(" {} ", token(Token::Plus))));
        budget.check_output(text.len())?;
    }
    Ok(text)
}

/// Where a new summand goes in a label.
#[derive(Clone, Copy)]
enum Side {
    Before,
    After,
}

/// Some transitions, as the heuristics see them.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: u128,
    letters: u128,
}

impl Tally {
    fn add(&mut self, other: Self) {
        *self = Self { count: self.count + other.count, letters: self.letters + other.letters };
    }

    fn without(self, other: Self) -> Self {
        Self { count: self.count - other.count, letters: self.letters - other.letters }
    }
}

#[derive(Clone, Default)]
struct Vertex {
    /// The sum of the labels to each target.
    targets: BTreeMap<usize, (ExprId, Tally)>,
    sources: BTreeSet<usize>,
    entering: Tally,
    leaving: Tally,
}

type Labels = Vec<(usize, ExprId)>;

/// The automaton with one label for each pair of states, and its subliminal states made real.
struct Graph<'a, W> {
    arena: Arena<W>,
    vertices: Vec<Vertex>,
    budget: &'a Budget,
}

impl<'a, W: Semiring> Graph<'a, W> {
    fn new(automaton: &Automaton<W>, budget: &'a Budget) -> Result<Self> {
        let vertices = vec![Vertex::default(); automaton.state_count + 2];
        let mut graph = Self { arena: automaton.arena.clone(), vertices, budget };
        let (start, end) = (graph.start(), graph.end());
        let inner =
            automaton.transitions.iter().map(|t| (t.source.index(), t.target.index(), t.label, &t.weight));
        let initials = automaton.initials.iter().map(|a| (start, a.state.index(), a.label, &a.weight));
        let finals = automaton.finals.iter().map(|a| (a.state.index(), end, a.label, &a.weight));
        for (source, target, label, weight) in inner.chain(initials).chain(finals) {
            budget.spend(STEPS_PER_LABEL)?;
            let label = graph.arena.left_mul(weight.clone(), label);
            graph.add(source, target, label, Side::After);
        }
        Ok(graph)
    }

    fn start(&self) -> usize {
        self.vertices.len() - 2
    }

    fn end(&self) -> usize {
        self.vertices.len() - 1
    }

    fn label(&self, source: usize, target: usize) -> ExprId {
        self.vertices[source].targets.get(&target).map_or(ExprId::ZERO, |edge| edge.0)
    }

    fn incoming(&self, state: usize) -> Labels {
        self.vertices[state].sources.iter().map(|&source| (source, self.label(source, state))).collect()
    }

    fn outgoing(&self, state: usize) -> Labels {
        self.vertices[state].targets.iter().map(|(&target, edge)| (target, edge.0)).collect()
    }

    fn add(&mut self, source: usize, target: usize, label: ExprId, side: Side) {
        let tally = Tally { count: 1, letters: self.arena.literal_length(label).into() };
        let edge = self.vertices[source].targets.entry(target).or_insert((ExprId::ZERO, Tally::default()));
        edge.0 = match side {
            Side::Before => self.arena.sum(label, edge.0),
            Side::After => self.arena.sum(edge.0, label),
        };
        edge.1.add(tally);
        self.vertices[source].leaving.add(tally);
        self.vertices[target].entering.add(tally);
        self.vertices[target].sources.insert(source);
    }

    fn remove(&mut self, source: usize, target: usize) -> ExprId {
        let Some((label, tally)) = self.vertices[source].targets.remove(&target) else { return ExprId::ZERO };
        self.vertices[source].leaving = self.vertices[source].leaving.without(tally);
        self.vertices[target].entering = self.vertices[target].entering.without(tally);
        self.vertices[target].sources.remove(&source);
        label
    }

    fn detach_incoming(&mut self, state: usize) -> Labels {
        self.incoming(state).into_iter().map(|(source, _)| (source, self.remove(source, state))).collect()
    }

    fn detach_outgoing(&mut self, state: usize) -> Labels {
        self.outgoing(state).into_iter().map(|(target, _)| (target, self.remove(state, target))).collect()
    }

    fn connect(
        &mut self,
        incoming: &Labels,
        starred: ExprId,
        outgoing: &Labels,
        side: impl Fn(usize) -> Side,
    ) -> Result<()> {
        for &(target, after) in outgoing {
            self.budget.spend((1 + incoming.len()) * STEPS_PER_LABEL)?;
            let rest = self.arena.product(starred, after);
            for &(source, before) in incoming {
                let label = self.arena.product(before, rest);
                self.add(source, target, label, side(source));
            }
            self.arena.check_weights()?;
            // A node and its share of the graph take the memory of four transitions.
            self.budget.check_transitions(4 * self.arena.len())?;
        }
        Ok(())
    }

    /// Removes `state`, and gives its neighbours.
    fn eliminate(&mut self, state: usize) -> Result<Vec<usize>> {
        let looped = self.remove(state, state);
        let (incoming, outgoing) = (self.detach_incoming(state), self.detach_outgoing(state));
        if !incoming.is_empty() && !outgoing.is_empty() {
            let starred = self.arena.star(looped)?;
            // This rule puts the summands in the order that TAF-Kit prints.
            let side = |source| if state < source { Side::Before } else { Side::After };
            self.connect(&incoming, starred, &outgoing, side)?;
        }
        Ok(incoming.iter().chain(&outgoing).map(|&(neighbour, _)| neighbour).collect())
    }

    fn degree_product(&self, state: usize) -> u128 {
        self.vertices[state].entering.count * self.vertices[state].leaving.count
    }

    /// The weight of Delgado and Morais: each label counts for every further copy made of it.
    fn added_letters(&self, state: usize) -> u128 {
        let vertex = &self.vertices[state];
        let loops = vertex.targets.get(&state).map_or_else(Tally::default, |edge| edge.1);
        let (entering, leaving) = (vertex.entering.without(loops), vertex.leaving.without(loops));
        [(entering, leaving.count), (leaving, entering.count), (loops, entering.count * leaving.count)]
            .into_iter()
            .map(|(labels, copies)| labels.letters.saturating_mul(copies.saturating_sub(1)))
            .fold(0, u128::saturating_add)
    }
}
