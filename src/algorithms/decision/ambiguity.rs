//! Whether some word labels two successful paths.
//!
//! Precondition: the automaton is realtime. The search is in its square, so it is at worst quadratic.

use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::representation::{Representation, matching};
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Result};
use crate::structures::graph::{NONE, Trail};
use crate::structures::pairs::Pairs;

/// A shortest word that labels two successful paths, if there is one.
pub fn ambiguous_word<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    in_square(&Representation::realtime(automaton, budget)?.support().trimmed(), budget)
}

pub(crate) fn in_square(trim: &Representation<B>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    if !trim.branches() {
        return Ok(None);
    }
    // The ends of two paths in order, and in the last bit whether the paths differ.
    let mut pairs = Pairs::new(trim.state_count(), 2 * trim.state_count());
    let enter = |pairs: &mut Pairs, p: u32, q: u32, differed: bool| {
        let known = pairs.len();
        pairs.intern(p.min(q), 2 * p.max(q) + u32::from(differed || p != q));
        budget.spend(2)?;
        budget.check_states(pairs.len()).map(|()| pairs.len() > known)
    };
    for p in trim.initial_states() {
        trim.initial_states().try_for_each(|q| enter(&mut pairs, p, q, false).map(drop))?;
    }
    let (mut words, mut trail, mut next) = (vec![NONE; pairs.len()], Trail::new(), 0);
    while let Some((p, second)) = pairs.get(next) {
        let (q, differed, word) = (second / 2, second % 2 == 1, words[next]);
        if differed && trim.is_final(p) && trim.is_final(q) {
            return Ok(Some(trail.word(word)));
        }
        budget.spend(trim.rows[p].len().min(trim.rows[q].len()))?;
        for (firsts, seconds) in matching(&trim.rows[p], &trim.rows[q]) {
            for (first, second) in
                firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)))
            {
                if enter(&mut pairs, first.target, second.target, differed)? {
                    words.push(trail.extend(word, first.letter()));
                }
            }
        }
        next += 1;
    }
    Ok(None)
}

/// The [`ambiguous_word`], in a sentence.
pub(crate) fn not_unambiguous<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    Ok(ambiguous_word(automaton, budget)?.map(|word| {
        let text = format!("the word `{}` labels two successful paths", automaton.context().word_text(&word));
        Witness::new(text).with_word(automaton.context(), &word)
    }))
}
