//! The subset construction.
//!
//! Precondition: the automaton is Boolean and realtime. The result can have 2^n states.

use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::representation::{Edge, Representation, by_label};
use crate::automaton::{Arrow, Automaton, DynAutomaton, Part, StateId, Transition, Witness};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::{BATCH, Groups, NONE, prefetch};
use crate::structures::pairs::Pairs;
use crate::structures::subsets::{Subsets, ones};

/// Two initial states, or a state with two transitions by one letter. The automaton must be realtime.
pub(crate) fn not_deterministic<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    Ok(nondeterminism(automaton, &Representation::realtime(automaton, budget)?))
}

pub(crate) fn nondeterminism<W: Semiring>(
    automaton: &Automaton<W>,
    representation: &Representation<W>,
) -> Option<Witness> {
    if let [(first, _), (second, _), ..] = representation.initial[..] {
        return Some(automaton.erased().both_initial(StateId(first), StateId(second)));
    }
    let (state, edges) = representation
        .rows
        .iter()
        .find_map(|(state, row)| Some((state, by_label(row).find(|edges| edges.len() > 1)?)))?;
    Some(choice(automaton, StateId(state), edges[0].letter(), edges.len()))
}

fn choice(automaton: &dyn DynAutomaton, state: StateId, letter: Letter, count: usize) -> Witness {
    let (arena, name) = (automaton.arena(), automaton.context().word_text(&[letter]));
    let text = format!("{} has {count} transitions labelled `{name}`", automaton.describe_state(state));
    let reads = |label| arena.bottom_up(label, &|_| false).contains(&ExprId::letter(letter));
    let leaving =
        automaton.arrows(Part::Transitions).enumerate().filter(|(_, t)| t.source == state && reads(t.label));
    Witness { transitions: leaving.map(|(index, _)| index).collect(), ..Witness::new(text).at(&[state]) }
}

/// The accessible part of the subset automaton, which is deterministic and complete.
/// States are numbered breadth first.
pub fn determinize(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    subset_automaton(automaton, &Representation::of_language(automaton, budget)?, true, budget)
}

/// As [`determinize`], without the empty subset. Its cost follows the transitions of the result,
/// whatever the size of the alphabet.
pub fn determinize_partial(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    subset_automaton(automaton, &Representation::of_language(automaton, budget)?, false, budget)
}

pub(super) fn subset_automaton(
    automaton: &Automaton<B>,
    representation: &Representation<B>,
    is_complete: bool,
    budget: &Budget,
) -> Result<Automaton<B>> {
    let letters = automaton.monoid().letters();
    if !is_complete && representation.initial.is_empty() {
        return Ok(automaton.blank());
    }
    let construction = Construction { automaton, representation, letters, is_complete, budget };
    // Machine words cost every letter at every state.
    let mut result =
        if representation.state_count() <= 64 && letters.len() <= if is_complete { 256 } else { 16 } {
            construction.by_words()?
        } else {
            construction.by_lists()?.map_or_else(|| construction.by_bitsets(), Ok)?
        };
    result.add_initial(StateId(0), ExprId::ONE, B(true));
    Ok(result)
}

/// The rows of a smaller automaton stay in the cache.
const MAX_CACHED_STATES: usize = 1 << 15;
const FETCHED_SUBSETS: u32 = 64;

/// The subsets that are known, and the targets of the last transitions, which are numbered in batches.
struct Frontier {
    subsets: Subsets,
    deferred: Groups<u32>,
}

impl Frontier {
    fn new(mut subsets: Subsets, initial: &[u32], budget: &Budget) -> Result<Self> {
        subsets.intern(initial, budget)?;
        Ok(Self { subsets, deferred: Groups::with_capacity(0, 0) })
    }

    /// A stand-in for the target of the next transition.
    #[inline]
    fn defer(&mut self, subset: &[u32]) -> StateId {
        self.deferred.push(subset.iter().copied());
        StateId(NONE)
    }

    /// The subset that the next state of `result` stands for; none once it is complete.
    #[inline]
    fn next(&mut self, result: &mut Automaton<B>, budget: &Budget) -> Result<Option<&[u32]>> {
        let is_full = self.deferred.len() >= BATCH || self.deferred.items().len() >= 16 * BATCH;
        if is_full || result.state_count() == self.subsets.len() {
            let start = result.transitions.len() - self.deferred.len();
            let numbers = self.subsets.intern_all(&self.deferred, budget)?;
            result.transitions[start..]
                .iter_mut()
                .zip(numbers)
                .for_each(|(t, number)| t.target = StateId(number));
            self.deferred.clear();
        }
        Ok((result.state_count() < self.subsets.len()).then(|| self.subsets.get(result.state_count() as u32)))
    }
}

/// Its three forms of subsets give the same automaton, state for state.
struct Construction<'a> {
    automaton: &'a Automaton<B>,
    representation: &'a Representation<B>,
    letters: &'a [Letter],
    /// Whether the empty subset is a state.
    is_complete: bool,
    budget: &'a Budget,
}

impl Construction<'_> {
    /// Adds the state for the next subset, with its target by each letter.
    #[inline]
    fn add(
        &self,
        result: &mut Automaton<B>,
        single_member: Option<u32>,
        is_final: bool,
        targets: impl Iterator<Item = (Letter, StateId)>,
    ) -> Result<()> {
        let source = match single_member {
            Some(state) => result.add_state_like(self.automaton, StateId(state)),
            None => result.add_state(),
        };
        if is_final {
            result.finals.push(Arrow { state: source, label: ExprId::ONE, weight: B(true) });
        }
        let transition =
            |(letter, target)| Transition { source, target, label: ExprId::letter(letter), weight: B(true) };
        let before = result.transitions.len();
        result.transitions.extend(targets.map(transition));
        self.budget.spend(1 + 2 * (result.transitions.len() - before))?;
        self.budget.check_transitions(result.transitions.len())
    }

    /// Subsets as sorted lists. It gives up once they prove longer than bit sets would be.
    fn by_lists(&self) -> Result<Option<Automaton<B>>> {
        let Self { representation, letters, budget, .. } = *self;
        let (size, initial) =
            (representation.state_count(), representation.initial_states().collect::<Vec<_>>());
        let (mut result, mut frontier) =
            (self.automaton.blank(), Frontier::new(Subsets::of_states(size), &initial, budget)?);
        let (mut images, mut targets) = (Images::new(representation, letters.len()), Vec::new());
        let bitset_length = size.div_ceil(64) * letters.len().div_ceil(8);
        let mut fetched = if size < MAX_CACHED_STATES { u32::MAX } else { 0 };
        while let Some(subset) = frontier.next(&mut result, budget)? {
            let is_final = subset.iter().any(|&state| representation.is_final(state));
            let single = subset.first().copied().filter(|_| subset.len() == 1);
            let own_row = single.filter(|_| !self.is_complete).map(|state| &representation.rows[state]);
            if let Some(row) = own_row.filter(|row| row.is_sorted_by(|a, b| a.label < b.label)) {
                targets.extend(row.iter().map(|edge| (edge.letter(), frontier.defer(&[edge.target]))));
            } else {
                images.compute(representation, subset, budget)?;
                images.sort_letters();
                for &letter in if self.is_complete { letters } else { images.letters() } {
                    targets.push((letter, frontier.defer(images.by(letter))));
                }
            }
            self.add(&mut result, single, is_final, targets.drain(..))?;
            let subsets = &frontier.subsets;
            if result.state_count() < 10_000
                && subsets.member_count() > subsets.len().max(16) * 2 * bitset_length
            {
                return Ok(None);
            }
            let next = result.state_count() as u32;
            if fetched <= next && (next as usize) < subsets.len() {
                fetched = (next + FETCHED_SUBSETS).min(subsets.len() as u32);
                self.fetch(subsets.members(next..fetched));
            }
        }
        Ok(Some(result))
    }

    /// Brings these states into the cache. The subsets of one level lie all over the automaton.
    fn fetch(&self, states: &[u32]) {
        let Representation { rows, finals, .. } = self.representation;
        let states = states.iter().take(16 * BATCH);
        prefetch(
            states.clone().map(|&state| rows.range(state).start as u32 ^ u32::from(finals[state as usize].0)),
        );
        let Some(last) = rows.items().len().checked_sub(1) else { return };
        prefetch(states.map(|&state| rows.items()[rows.range(state).start.min(last)].target));
    }

    /// Subsets as bit sets of any length. Transitions from a state to the next one, which are most of
    /// those of a standard automaton, are followed a word at a time by a shift.
    fn by_bitsets(&self) -> Result<Automaton<B>> {
        let Self { representation, letters, budget, .. } = *self;
        let length = representation.state_count().div_ceil(32);
        // The images by all letters lie end to end. Each state sets some bits in some words of them.
        let (mut rows, mut jumps) = (Groups::with_capacity(0, 0), Vec::new());
        let (mut shifted, mut jumping) = (vec![0u32; letters.len() * length], vec![0u32; length]);
        for (state, row) in representation.rows.iter() {
            let word = |edge: &Edge<B>| edge.letter().index() * length + edge.target as usize / 32;
            let bits =
                |edges: &[Edge<B>]| edges.iter().fold(0u32, |bits, edge| bits | 1 << (edge.target % 32));
            jumps.clear();
            for edge in row {
                if edge.target == state + 1 {
                    shifted[word(edge)] |= 1 << (edge.target % 32);
                } else {
                    jumping[state as usize / 32] |= 1 << (state % 32);
                    jumps.push(edge.clone());
                }
            }
            rows.push(jumps.chunk_by(|a, b| word(a) == word(b)).map(|edges| (word(&edges[0]), bits(edges))));
        }
        let bitset = |states: &mut dyn Iterator<Item = u32>| {
            let mut set = vec![0u32; length];
            states.for_each(|state| set[state as usize / 32] |= 1 << (state % 32));
            set
        };
        let initial = bitset(&mut representation.initial_states());
        let (mut result, mut frontier) =
            (self.automaton.blank(), Frontier::new(Subsets::new(), &initial, budget)?);
        let finals = bitset(&mut representation.final_states());
        let (mut images, mut members, mut targets) =
            (vec![0; letters.len() * length], Vec::new(), Vec::new());
        let mut successors = vec![0; length];
        let jumping: Vec<(usize, u32)> =
            jumping.into_iter().enumerate().filter(|&(_, bits)| bits != 0).collect();
        while let Some(subset) = frontier.next(&mut result, budget)? {
            // A scan that does not stop early takes vector instructions.
            let is_final = subset.iter().zip(&finals).fold(0, |met, (word, finals)| met | word & finals) != 0;
            successors[0] = subset[0] << 1;
            for (successor, (below, word)) in successors[1..].iter_mut().zip(subset.iter().zip(&subset[1..]))
            {
                *successor = word << 1 | below >> 31;
            }
            for (image, mask) in images.chunks_mut(length).zip(shifted.chunks(length)) {
                image
                    .iter_mut()
                    .zip(mask)
                    .zip(&successors)
                    .for_each(|((image, mask), word)| *image = mask & word);
            }
            members.clear();
            for &(word, bits) in &jumping {
                ones((subset[word] & bits).into()).for_each(|bit| members.push(32 * word as u32 + bit));
            }
            let mut all = (0..)
                .step_by(32)
                .zip(subset)
                .flat_map(|(start, &word)| ones(word.into()).map(move |bit| start + bit));
            let single = all.next().filter(|_| all.next().is_none());
            let mut work = images.len() / 4;
            for &member in &members {
                work += 1 + rows[member].len();
                rows[member].iter().for_each(|&(word, bits)| images[word] |= bits);
            }
            budget.spend(work / 4)?;
            for (&letter, image) in letters.iter().zip(images.chunks(length)) {
                if self.is_complete || image.iter().fold(0, |met, word| met | word) != 0 {
                    targets.push((letter, frontier.defer(image)));
                }
            }
            self.add(&mut result, single, is_final, targets.drain(..))?;
        }
        Ok(result)
    }

    /// Subsets as machine words. An image is the union of the images of the bytes, which a table holds.
    fn by_words(&self) -> Result<Automaton<B>> {
        let Self { representation, letters, budget, .. } = *self;
        let (size, width) = (representation.state_count(), letters.len());
        let mut table = vec![0u64; size.div_ceil(8) * 256 * width];
        budget.spend(table.len() / 16)?;
        let place = |byte: usize, value: usize| (byte * 256 + value) * width;
        for (state, row) in representation.rows.iter() {
            let (byte, bit) = (state as usize / 8, 1 << (state % 8));
            for lower in 0..bit {
                let at = place(byte, bit | lower);
                table.copy_within(place(byte, lower)..place(byte, lower + 1), at);
                row.iter().for_each(|edge| table[at + edge.letter().index()] |= 1 << edge.target);
            }
        }
        let finals = representation.final_states().fold(0u64, |set, state| set | 1 << state);
        let initial = representation.initial_states().fold(0u64, |set, state| set | 1 << state);
        // A subset is numbered as the pair of its halves.
        let (mut result, mut images) = (self.automaton.blank(), vec![0; width]);
        let mut subsets = Pairs::new(
            2usize.saturating_pow(size as u32 / 2),
            2usize.saturating_pow(size.div_ceil(2) as u32),
        );
        let halves =
            |set: u64| ((set >> size.div_ceil(2)) as u32, (set & ((1 << size.div_ceil(2)) - 1)) as u32);
        subsets.intern(halves(initial).0, halves(initial).1);
        while let Some((high, low)) = subsets.next(&mut result) {
            budget.check_states(subsets.len())?;
            let subset = u64::from(high) << size.div_ceil(2) | u64::from(low);
            images.fill(0);
            for (byte, &value) in subset.to_le_bytes()[..size.div_ceil(8)].iter().enumerate() {
                let parts = &table[place(byte, value.into())..];
                images.iter_mut().zip(parts).for_each(|(image, part)| *image |= part);
            }
            let targets =
                letters.iter().zip(&images).filter(|(_, image)| self.is_complete || **image != 0).map(
                    |(&letter, &image)| {
                        let (high, low) = halves(image);
                        (letter, subsets.defer(high, low))
                    },
                );
            let single = subset.is_power_of_two().then(|| subset.trailing_zeros());
            self.add(&mut result, single, subset & finals != 0, targets)?;
        }
        Ok(result)
    }
}
