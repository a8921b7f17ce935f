//! The transition monoid of an automaton, and the syntactic monoid of a language.
//!
//! Precondition: Boolean weights and a free monoid. An automaton with n states can have 2^(n²)
//! elements; each counts as a state for the budget.

use super::determinize::determinize;
use super::minimize::minimize;
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::proper::realtime;
use crate::algorithms::forms::representation::Representation;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::structures::subsets::Subsets;

/// A finite quotient of a free monoid. Its elements are numbered from 0, the identity, in the radix
/// order of their shortest words. A method panics if given a number that is not an element's.
#[derive(Clone, Debug)]
pub struct FiniteMonoid {
    letter_count: usize,
    /// The product of each element by each letter.
    products: Vec<u32>,
    /// For each element but the identity, its shortest word as a shorter element and a last letter.
    words: Vec<(u32, Letter)>,
}

impl FiniteMonoid {
    /// The number of elements.
    pub fn size(&self) -> usize {
        self.words.len() + 1
    }

    /// The first word, in radix order, that maps to `element`.
    pub fn representative(&self, mut element: usize) -> Vec<Letter> {
        let mut word = Vec::new();
        while let Some(place) = element.checked_sub(1) {
            word.push(self.words[place].1);
            element = self.words[place].0 as usize;
        }
        word.reverse();
        word
    }

    /// The product of `element` by the image of `word`.
    pub fn times_word(&self, element: usize, word: &[Letter]) -> usize {
        word.iter().fold(element, |element, letter| {
            self.products[element * self.letter_count + letter.index()] as usize
        })
    }
}

/// The monoid of the relations that words define on the states. The automaton must be realtime.
pub fn transition_monoid(automaton: &Automaton<B>, budget: &Budget) -> Result<FiniteMonoid> {
    let (representation, letters) =
        (Representation::realtime(automaton, budget)?, automaton.monoid().letters());
    // A relation is the list of the images of the states, and each image the number of a subset.
    let (mut subsets, mut relations) = (Subsets::new(), Subsets::new());
    let singletons = automaton.states().map(|state| Ok(subsets.intern(&[state.0], budget)?.0));
    relations.intern(&singletons.collect::<Result<Vec<_>>>()?, budget)?;
    let (mut images, mut moves) = (Images::new(&representation, letters.len()), Vec::new());
    let mut subset = 0;
    while (subset as usize) < subsets.len() {
        images.compute(&representation, subsets.get(subset), budget)?;
        budget.spend(letters.len())?;
        for &letter in letters {
            moves.push(subsets.intern(images.by(letter), budget)?.0);
        }
        budget.check_transitions(moves.len())?;
        subset += 1;
    }
    let mut monoid = FiniteMonoid { letter_count: letters.len(), products: Vec::new(), words: Vec::new() };
    let (mut element, mut relation) = (0, Vec::new());
    while (element as usize) < relations.len() {
        for &letter in letters {
            budget.spend(8 + automaton.state_count)?;
            relation.clear();
            relation.extend(
                relations
                    .get(element)
                    .iter()
                    .map(|&set| moves[set as usize * letters.len() + letter.index()]),
            );
            let (product, is_new) = relations.intern(&relation, budget)?;
            monoid.products.push(product);
            monoid.words.extend(is_new.then_some((element, letter)));
        }
        budget.check_transitions(monoid.products.len())?;
        element += 1;
    }
    Ok(monoid)
}

/// The transition monoid of the minimal automaton of the language.
///
/// ```
/// use kleene::algorithms::{standard, syntactic_monoid};
/// use kleene::{Budget, Context, Expression};
///
/// let budget = Budget::default();
/// let automaton = standard(&Expression::parse("(ab)*", &Context::from_alphabet("ab")?)?, &budget)?;
/// assert_eq!(syntactic_monoid(&automaton, &budget)?.size(), 6);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn syntactic_monoid(automaton: &Automaton<B>, budget: &Budget) -> Result<FiniteMonoid> {
    transition_monoid(&minimize(&determinize(&realtime(automaton, budget)?, budget)?, budget)?, budget)
}
