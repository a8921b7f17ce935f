//! Whether a transducer is a function, and whether the delay between its outputs is bounded.
//!
//! Precondition: the transducer is valid. Both are read in its square, where two paths read one input and each
//! writes on its own (Béal, Carton, Prieur and Sakarovitch).

use super::siblings::Siblings;
use crate::algebra::weights::{B, Semiring};
use crate::algebra::{Context, Letter, Monoid};
use crate::algorithms::forms::labels::require_transducer;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::square::Square;
use crate::algorithms::transducers::tapes::of_tapes;
use crate::algorithms::weighted::eval::weigh;
use crate::automaton::{Automaton, DynAutomaton, Witness};
use crate::base::{Budget, Error, Interner, Result, excerpt};
use crate::structures::graph::{NONE, Trail, components};

/// What each of two paths has written past their common prefix.
type Delay = [Vec<Letter>; 2];

/// The pairs of paths of two transducers that agree on one tape.
pub(super) struct Race<'a> {
    sides: [&'a Representation<B>; 2],
    monoid: &'a Monoid,
    /// The tape on which they agree.
    input: usize,
    square: Square,
}

/// A vertex, the edges of a path to it, and those of a loop there.
type Lasso = (u32, Vec<usize>, Vec<usize>);

impl<'a> Race<'a> {
    /// Both sides are over single letters.
    pub(super) fn new(
        sides: [&'a Representation<B>; 2],
        monoid: &'a Monoid,
        input: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let square = Square::with_silent(sides, &|letter| monoid.tape_of(letter) != input, budget)?;
        Ok(Self { sides, monoid, input, square })
    }

    /// The pair that each side reads along `path`.
    fn pairs(&self, path: &[usize]) -> [Vec<Letter>; 2] {
        [0, 1].map(|side| {
            let mut word = self.square.spelling(path, side, self.sides[side]);
            self.monoid.normalize(&mut word);
            word
        })
    }

    /// What two successful paths read, if there are any.
    pub(super) fn any_pairs(&self) -> Option<[Vec<Letter>; 2]> {
        Some(self.pairs(&self.square.completion(&self.square.roots)?))
    }

    fn advanced(&self, delay: &Delay, place: usize, budget: &Budget) -> Result<Delay> {
        budget.spend(8 + (delay[0].len() + delay[1].len()) / 2)?;
        let mut delay = delay.clone();
        if let Some(waiting) = self.square.moves[place].iter().position(|&edge| edge == NONE) {
            let side = 1 - waiting;
            delay[side].push(self.sides[side].rows.items()[self.square.moves[place][side] as usize].letter());
            if delay[0].first() == delay[1].first() {
                delay.iter_mut().for_each(|word| _ = word.remove(0));
            }
        }
        Ok(delay)
    }

    /// A pair of each side, with the same input and different outputs, if there are any.
    pub(super) fn disagreement(&self, budget: &Budget) -> Result<Option<[Vec<Letter>; 2]>> {
        let Square { graph, roots, is_final, .. } = &self.square;
        let (is_useful, mut delays, mut trail) =
            (self.square.useful(), Interner::<Delay>::default(), Trail::new());
        let none = delays.intern(Delay::default()).0;
        // The delay at each vertex, and the path that gave it.
        let mut reached = vec![(NONE, NONE); graph.len()];
        roots.iter().for_each(|&root| reached[root as usize].0 = none);
        // A vertex is numbered after one that leads to it.
        for vertex in self.square.vertices().filter(|&vertex| is_useful[vertex as usize]) {
            let (delay, path) = reached[vertex as usize];
            for (place, &target) in
                graph.range(vertex).zip(&graph[vertex]).filter(|(_, target)| is_useful[**target as usize])
            {
                let next = self.advanced(&delays[delay], place, budget)?;
                let is_lost = next.iter().all(|word| !word.is_empty());
                let (next, known) = (delays.intern(next).0, reached[target as usize]);
                if is_lost || is_final[target as usize] && next != none || ![NONE, next].contains(&known.0) {
                    let end = self.square.completion(&[target]).unwrap_or_default();
                    let paths = [
                        [trail.word(path), vec![place], end.clone()].concat(),
                        [trail.word(known.1), end].concat(),
                    ];
                    return Ok(paths.iter().map(|path| self.pairs(path)).find(|[left, right]| left != right));
                }
                if known.0 == NONE {
                    reached[target as usize] = (next, trail.extend(path, place));
                }
            }
        }
        Ok(None)
    }

    /// A path to a vertex and a loop there that changes the delay, if there are any.
    fn drift(&self, budget: &Budget) -> Result<Option<Lasso>> {
        let graph = &self.square.graph;
        let (component, _) = components(graph);
        let is_wanted = self.square.leading_to(&|vertex| {
            graph[vertex].iter().any(|&next| component[next as usize] == component[vertex as usize])
        });
        // Each node is a vertex with a delay, and has a parent and the edge from it.
        let (mut nodes, mut parents) = (Interner::<(u32, Delay)>::default(), Vec::new());
        for &root in &self.square.roots {
            nodes.intern((root, Delay::default()));
            parents.push((NONE, 0));
        }
        let (mut is_seen, mut node) = (vec![false; graph.len()], 0);
        while (node as usize) < nodes.len() {
            let vertex = nodes[node].0;
            is_seen[vertex as usize] = true;
            for (place, &target) in
                graph.range(vertex).zip(&graph[vertex]).filter(|(_, target)| is_wanted[**target as usize])
            {
                let delay = self.advanced(&nodes[node].1, place, budget)?;
                let lineage = |from: u32| {
                    std::iter::successors(Some(from), |&node| {
                        Some(parents[node as usize].0).filter(|&parent| parent != NONE)
                    })
                };
                let in_component =
                    |node: &u32| component[nodes[*node].0 as usize] == component[target as usize];
                let mut walked = 0;
                let earlier = lineage(node)
                    .take_while(|node| is_seen[target as usize] && in_component(node))
                    .inspect(|_| walked += 1)
                    .find(|&node| nodes[node].0 == target);
                budget.spend(walked)?;
                if let Some(earlier) = earlier.filter(|&earlier| nodes[earlier].1 != delay) {
                    let path = |to: u32| {
                        let mut edges: Vec<usize> =
                            lineage(to).map(|node| parents[node as usize].1).collect();
                        edges.pop();
                        edges.reverse();
                        edges
                    };
                    let access = path(earlier);
                    let circuit = [&path(node)[access.len()..], &[place]].concat();
                    return Ok(Some((target, access, circuit)));
                }
                if nodes.intern((target, delay)).1 {
                    parents.push((node, place));
                    budget.check_states(nodes.len())?;
                }
            }
            node += 1;
        }
        Ok(None)
    }
}

/// The context of one tape, and what `word` holds there.
fn on_tape(context: &Context, word: &[Letter], tape: usize) -> (Context, Vec<Letter>) {
    let start = context.monoid().tape_range(tape).start as u32;
    let letters = context.monoid().project(word, tape).iter().map(|letter| Letter(letter.0 - start));
    (of_tapes(context, &[(context, tape)]), letters.collect())
}

fn quoted(context: &Context, word: &[Letter], tape: usize) -> String {
    let (context, word) = on_tape(context, word, tape);
    if word.is_empty() {
        "the empty word".to_owned()
    } else {
        format!("`{}`", excerpt(&context.word_text(&word)))
    }
}

fn with_input(witness: Witness, context: &Context, pair: &[Letter]) -> Witness {
    let (context, input) = on_tape(context, pair, 0);
    witness.with_word(&context, &input)
}

/// An input with two outputs, if there is one.
pub(crate) fn not_functional<W: Semiring>(
    transducer: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    require_transducer(transducer)?;
    let (trim, monoid) = (Representation::of_series(transducer, budget)?, transducer.monoid());
    let Some(pairs) = Race::new([&trim.support(); 2], monoid, 0, budget)?.disagreement(budget)? else {
        return Ok(None);
    };
    if const { !W::PROPERTIES.is_positive } {
        for pair in &pairs {
            if weigh(&trim, monoid, pair, budget)?.is_zero() {
                let pair = transducer.erased().describe_word(pair);
                return Err(Error::Undecided(format!(
                    "two paths read one input and write different outputs, but the weights of {pair} cancel"
                )));
            }
        }
    }
    Ok(Some(two_outputs(transducer.context(), &pairs)))
}

fn two_outputs(context: &Context, [first, second]: &[Vec<Letter>; 2]) -> Witness {
    let [input, one, other] =
        [(first, 0), (first, 1), (second, 1)].map(|(pair, tape)| quoted(context, pair, tape));
    with_input(Witness::new(format!("{input} has two outputs, {one} and {other}")), context, first)
}

/// Two states of `trim` that one input leads to, and whose loops on one input change the delay, if there are any.
pub(crate) fn unequal_delays(
    transducer: &dyn DynAutomaton,
    trim: &Representation<B>,
    origins: &[u32],
    budget: &Budget,
) -> Result<Option<Witness>> {
    require_transducer(transducer)?;
    if trim.sinks_first().is_some() {
        return Ok(None);
    }
    let (race, context) = (Race::new([trim; 2], transducer.monoid(), 0, budget)?, transducer.context());
    let Some((vertex, access, circuit)) = race.drift(budget)? else { return Ok(None) };
    let ([access, _], [circuit, other]) = (race.pairs(&access), race.pairs(&circuit));
    let outcome = format!(
        "write {} and {}, so the outputs drift apart",
        quoted(context, &circuit, 1),
        quoted(context, &other, 1)
    );
    let siblings = Siblings { states: race.square.pairs[vertex as usize], access, circuit };
    let words = [&siblings.access, &siblings.circuit].map(|pair| quoted(context, pair, race.input));
    Ok(Some(with_input(siblings.witness(transducer, origins, words, &outcome), context, &siblings.circuit)))
}
