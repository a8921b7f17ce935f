//! Expressions without intersections, differences and powers, for what is defined on Kleene's operators alone.
//!
//! No precondition. The result can be doubly exponential.

use std::borrow::Cow;
use std::sync::Arc;

use super::derived_term::{Naming, derived_term};
use crate::algebra::Notation;
use crate::algebra::weights::{B, Semiring, cast};
use crate::algorithms::deterministic::determinize::determinize_partial;
use crate::algorithms::deterministic::minimize::minimize_partial;
use crate::algorithms::elimination::state_elimination::{Order, eliminate_states};
use crate::algorithms::forms::trim::trim;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::{
    DynArena, ExprId, Expression, ExpressionList, Extension, Form, MAX_REPETITIONS, Node, Operator, Style,
    Subexpression, Translator,
};

/// Up to this exponent a power is written out factor by factor, which gives the sparsest automata.
const MAX_UNFOLDED: u32 = 10_000;

/// An equivalent expression with Kleene's operators only.
///
/// ```
/// use kleene::{Budget, Context, Expression, algorithms::plain, weights::B};
///
/// let expression = Expression::<B>::parse("a^3 + (a+b)* & b*", &Context::from_alphabet("ab")?)?;
/// assert_eq!(plain(&expression, &Budget::default())?.to_string(), "a.a.a+b*");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn plain<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Expression<W>> {
    as_plain(expression, budget).map(Cow::into_owned)
}

pub(crate) fn as_plain<'a, W: Semiring>(
    expression: &'a Expression<W>,
    budget: &Budget,
) -> Result<Cow<'a, Expression<W>>> {
    if expression.arena.is_plain(expression.root) {
        return Ok(Cow::Borrowed(expression));
    }
    Ok(Cow::Owned(
        rewritten(&expression.arena, expression.root, &|_| true, by_automaton::<W>, budget)?.first(),
    ))
}

type Conversion = fn(ExpressionList, &Budget) -> Result<ExpressionList>;

fn by_automaton<W: Semiring>(part: ExpressionList, budget: &Budget) -> Result<ExpressionList> {
    let automaton = trim(&derived_term(&part.first::<W>(), Naming::Numbers, budget)?, budget)?;
    if let Some(smaller) = cast::<Automaton<B>>(&automaton).and_then(|language| smaller(language, budget)) {
        let Expression { arena, root } = eliminate_states(&smaller, &Order::DelgadoMorais, budget)?;
        return Ok(ExpressionList::single(Box::new(arena), root));
    }
    let Expression { arena, root } = eliminate_states(&automaton, &Order::DelgadoMorais, budget)?;
    Ok(ExpressionList::single(Box::new(arena), root))
}

/// The minimal automaton, if it is quickly found and has no more states.
fn smaller(automaton: &Automaton<B>, budget: &Budget) -> Option<Automaton<B>> {
    let allowance = 10_000 + 200 * (automaton.state_count() + automaton.transition_count()) as u64;
    let minimal = budget
        .limited(allowance, |budget| minimize_partial(&determinize_partial(automaton, budget)?, budget));
    minimal.ok().filter(|minimal| minimal.state_count() <= automaton.state_count())
}

/// `root` without its intersections and differences, and without the powers that are `unwanted`.
fn rewritten(
    source: &dyn DynArena,
    root: ExprId,
    unwanted: &dyn Fn(u32) -> bool,
    convert: Conversion,
    budget: &Budget,
) -> Result<ExpressionList> {
    let (monoid, fresh) = (source.monoid(), || source.fresh(source.context().clone()));
    let (mut arena, mut translator) = (fresh(), Translator::embedding(monoid));
    let is_boolean_operator =
        |id| matches!(source.node(id), Node::Extended(Extension::And(..) | Extension::Minus(..)));
    let outside = source.bottom_up(root, &is_boolean_operator);
    let mut outermost: Vec<ExprId> = outside
        .iter()
        .flat_map(|&id| source.node(id).children())
        .chain([root])
        .filter(|&id| is_boolean_operator(id))
        .collect();
    outermost.sort_unstable();
    outermost.dedup();
    for id in outermost {
        let mut part = fresh();
        let part_root = Translator::embedding(monoid).translate(source, id, &mut *part)?;
        let converted = convert(ExpressionList::single(part, part_root), budget)?;
        translator.assign(
            id,
            Translator::embedding(monoid).translate(&*converted.arena, converted.roots[0], &mut *arena)?,
        );
    }
    for id in outside {
        if let Node::Extended(Extension::Power(inner, min, max)) = source.node(id)
            && unwanted(max)
        {
            let inner = translator.translate(source, inner, &mut *arena)?;
            let (first, rest) =
                (power(&mut *arena, inner, min, budget)?, up_to(&mut *arena, inner, max - min, budget)?);
            translator.assign(id, arena.product(first, rest));
        }
    }
    let root = translator.translate(source, root, &mut *arena)?;
    Ok(ExpressionList::single(arena, root))
}

fn power(arena: &mut dyn DynArena, base: ExprId, exponent: u32, budget: &Budget) -> Result<ExprId> {
    if exponent <= MAX_UNFOLDED {
        budget.spend(8 * exponent as usize)?;
        return (0..exponent)
            .try_fold(ExprId::ONE, |product, _| checked(arena.product(product, base), arena));
    }
    let half = power(arena, base, exponent / 2, budget)?;
    let square = arena.product(half, half);
    checked(arena.product(square, if exponent % 2 == 1 { base } else { ExprId::ONE }), arena)
}

/// The sum of the powers from 0 to `exponent`, each once.
fn up_to(arena: &mut dyn DynArena, base: ExprId, exponent: u32, budget: &Budget) -> Result<ExprId> {
    let (mut sum, mut reached) = (ExprId::ONE, 0);
    if exponent > MAX_UNFOLDED {
        let half = (exponent - 1) / 2;
        let (lower, shift) = (up_to(arena, base, half, budget)?, power(arena, base, half + 1, budget)?);
        let either = arena.sum(ExprId::ONE, shift);
        (sum, reached) = (arena.product(either, lower), 2 * half + 1);
    }
    budget.spend(16 * (exponent - reached) as usize)?;
    (reached..exponent).try_fold(sum, |sum, _| {
        let longer = arena.product(base, sum);
        checked(arena.sum(ExprId::ONE, longer), arena)
    })
}

fn checked(id: ExprId, arena: &dyn DynArena) -> Result<ExprId> {
    arena.check_weights().map(|()| id)
}

fn text(
    arena: &dyn DynArena,
    root: ExprId,
    style: Style,
    convert: Conversion,
    budget: &Budget,
) -> Result<String> {
    let (context, is_regex) = (arena.context(), arena.context().notation() == Notation::Regex);
    if is_regex && !arena.has_regex_type() {
        let found = format!("{} over {}", arena.semiring(), context.monoid());
        return Err(Error::TypeMismatch(format!(
            "the notation `regex` needs Boolean weights and one tape of characters, not {found}"
        )));
    }
    let is_unwritable = |max| if is_regex { max > MAX_REPETITIONS } else { context.reserves('^') };
    let can_stay = |extension: &Extension| match *extension {
        Extension::Power(_, _, max) => !is_unwritable(max),
        Extension::And(..) => !is_regex && !context.reserves('&'),
        Extension::Minus(left, _) => {
            !is_regex && !context.reserves(if arena.is_everything(left) { '~' } else { '-' })
        }
    };
    if arena.extensions(root).iter().all(can_stay) {
        return arena.print(root, style, budget);
    }
    let plainer = rewritten(arena, root, &is_unwritable, convert, budget)?;
    plainer.arena.print(plainer.roots[0], style, budget)
}

impl<W: Semiring> Expression<W> {
    /// Its whole text, in the notation of its context. An operator that cannot be written there is rewritten away.
    pub fn to_text(&self, style: Style, budget: &Budget) -> Result<String> {
        text(&self.arena, self.root, style, by_automaton::<W>, budget)
    }
}

impl<'a, W: Semiring> Subexpression<'a, W> {
    /// Its top operator. Expressions can be millions of operators deep: walk them with a stack.
    ///
    /// For an intersection, a difference or a power, which [`form`](Self::form) shows as they are, it is that of
    /// an equivalent [`plain`] expression. It panics if the default budget does not suffice to find one.
    pub fn operator(self) -> Operator<'a, W> {
        if let Form::Plain(operator) = self.form() {
            return operator;
        }
        let twins = &self.arena.twins;
        let twin = twins[twins.partition_point(|(id, _)| *id < self.id)].1.get_or_init(|| {
            let found = rewritten(self.arena, self.id, &|_| true, by_automaton::<W>, &Budget::default());
            let Expression { arena, root } = found.expect("a plain form within the default budget").first();
            Arc::new((arena, root))
        });
        Subexpression { arena: &twin.0, id: twin.1 }.operator()
    }
}

impl<W: Semiring> Automaton<W> {
    /// Adds a transition between two of its states. The label's letters must be in its alphabets.
    pub fn insert_transition(
        &mut self,
        source: StateId,
        target: StateId,
        label: &Expression<W>,
    ) -> Result<()> {
        let label = self.adopt(source.max(target), label)?;
        self.add_transition(source, target, label, W::one());
        Ok(())
    }

    /// Adds `label` to the initial function of `state`.
    pub fn insert_initial(&mut self, state: StateId, label: &Expression<W>) -> Result<()> {
        let label = self.adopt(state, label)?;
        self.add_initial(state, label, W::one());
        Ok(())
    }

    /// Adds `label` to the final function of `state`.
    pub fn insert_final(&mut self, state: StateId, label: &Expression<W>) -> Result<()> {
        let label = self.adopt(state, label)?;
        self.add_final(state, label, W::one());
        Ok(())
    }

    fn adopt(&mut self, state: StateId, label: &Expression<W>) -> Result<ExprId> {
        if state.index() >= self.state_count {
            return Err(Error::Precondition {
                problem: format!("there is no state {}", state.0),
                remedy: None,
            });
        }
        as_plain(label, &Budget::default())?.copy_into(&mut self.arena)
    }
}
