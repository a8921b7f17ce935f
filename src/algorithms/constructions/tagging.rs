//! Recovering an automaton from an expression computed from it, after Lombardy and Sakarovitch.
//!
//! [`encode`] needs a trim realtime Boolean automaton. A tagged letter is the letter with one more
//! component, its tag: `(a,0)` is `a` untagged. Negative tags mark arrows, and stand for the empty
//! word: `(1,-k)` is a tagged final arrow, and `(0,-k)` a tagged initial arrow.

use rustc_hash::FxHashMap;

use super::broken::broken_derived_term;
use super::derived_term::Naming;
use crate::algebra::weights::{B, Semiring};
use crate::algebra::{Alphabet, Context, Generator, Letter, Monoid, Sort};
use crate::algorithms::elimination::state_elimination::{Order, eliminate_states};
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::trim::{not_trim, trim};
use crate::algorithms::weighted::quotient::{bisimulation, coquotient};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::{Arena, ExprId, Expression};

/// The minimal co-quotient of the broken derived-term automaton. If the expression was computed
/// from a minimal co-deterministic automaton by state elimination, this is that automaton.
pub fn recover<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Automaton<W>> {
    coquotient(&broken_derived_term(expression, Naming::Numbers, budget)?, budget)
}

/// An expression over tagged letters from which [`decode`] gives the automaton back. Letters are
/// tagged only to make the automaton co-deterministic, then to make it minimal.
///
/// ```
/// use kleene::algorithms::{decode, encode, isomorphism, standard};
/// use kleene::{Budget, Context, Expression};
///
/// let budget = Budget::default();
/// let automaton = standard(&Expression::parse("a+a", &Context::from_alphabet("a")?)?, &budget)?;
/// let decoded = decode(&encode(&automaton, &budget)?, &budget)?;
/// assert!(isomorphism(&decoded, &automaton, &budget)?.is_some());
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn encode(automaton: &Automaton<B>, budget: &Budget) -> Result<Expression<B>> {
    let representation = Representation::realtime(automaton, budget)?;
    require(
        not_trim(automaton, budget)?,
        "trim, and an expression keeps no trace of a useless state",
        "trim",
    )?;
    let mut tagging = Tagging::co_deterministic(&representation);
    loop {
        let tagged = tagging.automaton(automaton.context(), budget)?;
        let arrows_apart = Automaton { finals: Vec::new(), ..tagged.clone() };
        let classes = bisimulation(&Representation::of(&arrows_apart, budget)?.transposed(), budget)?;
        // Classes are numbered by their first members, so up to the first repeat each state is its class.
        match (0..).zip(classes).find(|(state, class)| state != class) {
            Some((state, _)) => tagging.single_out(StateId(state)),
            None => return eliminate_states(&tagged, &Order::DelgadoMorais, budget),
        }
    }
}

/// The automaton that [`encode`] made this expression from, up to the numbering of its states.
pub fn decode(expression: &Expression<B>, budget: &Budget) -> Result<Automaton<B>> {
    let (alphabet, symbols) = read_tags(expression.arena.monoid())?;
    let symbol = |label| expression.arena.as_letter(label).map(|letter| symbols[letter.index()]);
    let mut terms = broken_derived_term(expression, Naming::Numbers, budget)?;
    // The term after a final mark stands for no state, unless letters lead to it too.
    take_marks(&mut terms, |label| symbol(label) == Some(Symbol::Final))?;
    let mut tagged = coquotient(&trim(&terms, budget)?, budget)?.reversed();
    take_marks(&mut tagged, |label| symbol(label) == Some(Symbol::Initial))?;
    let mut result = tagged.reversed();
    for transition in &mut result.transitions {
        if let Some(Symbol::Letter(letter)) = symbol(transition.label) {
            transition.label = ExprId::letter(letter);
        }
    }
    let context = Context::new(Monoid::free(alphabet), expression.context().writing().clone());
    result.arena = Arena::new(context);
    Ok(Representation::of(&result, budget)?.write(result.blank()))
}

/// Replaces each transition labelled by a mark with a final arrow on its source.
fn take_marks(automaton: &mut Automaton<B>, is_mark: impl Fn(ExprId) -> bool) -> Result<()> {
    let mut is_end = vec![false; automaton.state_count];
    automaton.finals.iter().for_each(|arrow| is_end[arrow.state.index()] = true);
    automaton.transitions.iter().filter(|t| !is_mark(t.label)).for_each(|t| is_end[t.source.index()] = false);
    let marks: Vec<_> = automaton.transitions.extract_if(.., |t| is_mark(t.label)).collect();
    marks.iter().for_each(|mark| is_end[mark.source.index()] = false);
    if marks.iter().any(|mark| !is_end[mark.target.index()]) {
        let problem =
            "a letter with a negative tag marks an arrow, and cannot stand inside a word".to_owned();
        return Err(Error::Precondition { problem, remedy: None });
    }
    marks.iter().for_each(|mark| automaton.add_final(mark.source, ExprId::ONE, B::one()));
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Letter(Letter),
    Initial,
    Final,
}

/// Marks have a negative tag.
type Tagged = (Symbol, i64);

struct Tagging {
    state_count: usize,
    transitions: Vec<(StateId, Tagged, StateId)>,
    initials: Vec<StateId>,
    finals: Vec<StateId>,
}

impl Tagging {
    /// Numbers the transitions that enter one state by one letter.
    fn co_deterministic(representation: &Representation<B>) -> Self {
        let (mut transitions, mut counts) = (Vec::new(), FxHashMap::default());
        let mut is_entered = vec![false; representation.state_count()];
        for (source, edge) in representation.edges() {
            let tag = counts.entry((edge.label, edge.target)).and_modify(|count| *count += 1).or_insert(0);
            transitions.push((StateId(source), (Symbol::Letter(edge.letter()), *tag), StateId(edge.target)));
            is_entered[edge.target as usize] = true;
        }
        // No tag on a letter tells apart two initial states that nothing enters.
        let (mut initials, sources): (Vec<_>, Vec<_>) =
            representation.initial_states().map(StateId).partition(|state| is_entered[state.index()]);
        initials.extend(sources.first());
        transitions
            .extend((1..sources.len()).map(|k| (sources[0], (Symbol::Initial, -(k as i64)), sources[k])));
        let finals = representation.final_states().map(StateId).collect();
        Self { state_count: is_entered.len(), transitions, initials, finals }
    }

    /// Gives one transition into `state` a tag of its own.
    fn single_out(&mut self, state: StateId) {
        let Some(chosen) = self.transitions.iter().position(|t| t.2 == state) else { return };
        let symbol = self.transitions[chosen].1.0;
        let used = self.transitions.iter().filter(|t| t.1.0 == symbol).map(|t| t.1.1);
        self.transitions[chosen].1.1 = used.max().unwrap_or(0) + 1;
    }

    fn automaton(&self, context: &Context, budget: &Budget) -> Result<Automaton<B>> {
        budget.spend(16 * (self.state_count + self.transitions.len()))?;
        let (monoid, sort) = (context.monoid(), context.monoid().tapes()[0].sort());
        let generator = |(symbol, tag): Tagged| {
            let base = match symbol {
                Symbol::Letter(letter) => monoid.generator(letter).clone(),
                _ => digit(sort, symbol == Symbol::Final),
            };
            let parts = if let Generator::Tuple(parts) = base { parts } else { vec![base] };
            Generator::Tuple([parts, vec![Generator::Int(tag)]].concat())
        };
        let final_mark = |k: usize| (Symbol::Final, -(k as i64));
        let plain = monoid.letters().iter().map(|&letter| (Symbol::Letter(letter), 0));
        let used =
            plain.chain(self.transitions.iter().map(|t| t.1)).chain((1..self.finals.len()).map(final_mark));
        let sorts = if let Sort::Tuple(sorts) = sort { sorts.clone() } else { vec![sort.clone()] };
        let tagged =
            Monoid::free(Alphabet::new(Sort::Tuple([sorts, vec![Sort::Int]].concat()), used.map(generator)));
        let label = |symbol| tagged.letter(0, &generator(symbol)).map_or(ExprId::ONE, ExprId::letter);
        let context = Context::new(tagged.clone(), context.writing().clone());
        let mut automaton = Automaton { state_count: self.state_count, ..Automaton::new(context) };
        for &(source, symbol, target) in &self.transitions {
            automaton.add_transition(source, target, label(symbol), B::one());
        }
        self.initials.iter().for_each(|&state| automaton.add_initial(state, ExprId::ONE, B::one()));
        for (k, &state) in self.finals.iter().enumerate() {
            automaton.add_final(state, if k == 0 { ExprId::ONE } else { label(final_mark(k)) }, B::one());
        }
        Ok(automaton)
    }
}

/// 0 or 1 as a generator of that sort.
fn digit(sort: &Sort, is_one: bool) -> Generator {
    match sort {
        Sort::Char | Sort::Symbol => Generator::Char(if is_one { '1' } else { '0' }),
        Sort::Int => Generator::Int(is_one.into()),
        Sort::Tuple(sorts) => Generator::Tuple(sorts.iter().map(|sort| digit(sort, is_one)).collect()),
    }
}

/// The alphabet without tags, and what each tagged letter stands for.
fn read_tags(monoid: &Monoid) -> Result<(Alphabet, Vec<Symbol>)> {
    let untagged =
        || Error::TypeMismatch(format!("the letters {monoid} have no tags: use `encode`, or else `recover`"));
    let sort = match monoid.tapes()[0].sort() {
        Sort::Tuple(sorts) if monoid.is_free() => match &sorts[..] {
            [sort, Sort::Int] => sort.clone(),
            [sorts @ .., Sort::Int] => Sort::Tuple(sorts.to_vec()),
            _ => return Err(untagged()),
        },
        _ => return Err(untagged()),
    };
    let split = |generator: &Generator| match generator {
        Generator::Tuple(parts) => match &parts[..] {
            [base, Generator::Int(tag)] => Some((base.clone(), *tag)),
            [parts @ .., Generator::Int(tag)] => Some((Generator::Tuple(parts.to_vec()), *tag)),
            _ => None,
        },
        _ => None,
    };
    let letters: Vec<_> =
        monoid.tapes()[0].generators().iter().map(split).collect::<Option<_>>().ok_or_else(untagged)?;
    let bases = letters.iter().filter(|(_, tag)| *tag >= 0).map(|(base, _)| base.clone());
    let plain = Monoid::free(Alphabet::new(sort.clone(), bases));
    let symbols = letters.iter().map(|(base, tag)| match plain.letter(0, base) {
        Some(letter) if *tag >= 0 => Symbol::Letter(letter),
        _ if *base == digit(&sort, false) => Symbol::Initial,
        _ => Symbol::Final,
    });
    Ok((plain.tapes()[0].clone(), symbols.collect()))
}
