//! Brzozowski's derivatives and their deterministic automaton.
//!
//! Preconditions: Boolean weights and a free monoid. Derivatives are compared up to the trivial
//! identities, the associativity of the product, and the associativity, commutativity and
//! idempotence of the sum. There can be exponentially many.

use rustc_hash::FxHashMap;

use super::derived_term::{Naming, name_states};
use super::plain::as_plain;
use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::terms::rewrite::fold_unbracketed;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Error, Interner, Result};
use crate::expression::{Arena, ExprId, Expression, ExpressionList, Node};

/// The complete deterministic automaton whose states are the derivatives, 0 included.
///
/// ```
/// use kleene::algorithms::{Naming, brzozowski};
/// use kleene::{Budget, Context, Expression};
///
/// let expression = Expression::parse("b*.a.(a+b)*", &Context::from_alphabet("ab")?)?;
/// assert_eq!(brzozowski(&expression, Naming::Numbers, &Budget::default())?.state_count(), 2);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn brzozowski(expression: &Expression<B>, naming: Naming, budget: &Budget) -> Result<Automaton<B>> {
    let mut algebra = Algebra::new(budget)?;
    let (mut automaton, states) = algebra.automaton(expression)?;
    if naming == Naming::Terms {
        name_states(&mut automaton, &algebra.expressions(expression, &states)?);
    }
    Ok(automaton)
}

/// The derivatives, in the order of the states of [`brzozowski`].
pub(crate) fn derivatives(expression: &Expression<B>, budget: &Budget) -> Result<ExpressionList> {
    let mut algebra = Algebra::new(budget)?;
    let (_, states) = algebra.automaton(expression)?;
    algebra.expressions(expression, &states)
}

/// A class of expressions, by its number in the [`Algebra`].
type Class = u32;

const ZERO: Class = 0;
const ONE: Class = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Zero,
    One,
    Letter(Letter),
    /// At least two summands, in order; none is a sum or 0.
    Sum(Box<[Class]>),
    /// A first factor that is not a product, and the rest.
    Product(Class, Class),
    Star(Class),
}

struct Algebra<'a> {
    forms: Interner<Form>,
    has_empty_word: Vec<bool>,
    derivatives: FxHashMap<(Class, Letter), Class>,
    /// Summands and other operands in all forms.
    size: usize,
    budget: &'a Budget,
}

impl<'a> Algebra<'a> {
    fn new(budget: &'a Budget) -> Result<Self> {
        let (forms, derivatives) = (Interner::default(), FxHashMap::default());
        let mut algebra = Self { forms, has_empty_word: Vec::new(), derivatives, size: 0, budget };
        algebra.class(Form::Zero)?;
        algebra.class(Form::One)?;
        Ok(algebra)
    }

    fn class(&mut self, form: Form) -> Result<Class> {
        let is_nullable = |class: &Class| self.has_empty_word[*class as usize];
        let (has_empty_word, size) = match &form {
            Form::Zero | Form::Letter(_) => (false, 1),
            Form::One | Form::Star(_) => (true, 1),
            Form::Sum(summands) => (summands.iter().any(is_nullable), summands.len()),
            Form::Product(head, rest) => (is_nullable(head) && is_nullable(rest), 2),
        };
        self.budget.spend(8 + size)?;
        let (class, is_new) = self.forms.intern(form);
        if is_new {
            self.has_empty_word.push(has_empty_word);
            self.size += size;
            self.budget.check_transitions(self.size)?;
        }
        Ok(class)
    }

    fn sum(&mut self, operands: &[Class]) -> Result<Class> {
        let mut summands = Vec::new();
        for &operand in operands {
            match &self.forms[operand] {
                Form::Zero => {}
                Form::Sum(inner) => summands.extend_from_slice(inner),
                _ => summands.push(operand),
            }
            self.budget.check_transitions(summands.len())?;
        }
        self.budget.spend(summands.len())?;
        summands.sort_unstable();
        summands.dedup();
        match summands[..] {
            [] => Ok(ZERO),
            [only] => Ok(only),
            _ => self.class(Form::Sum(summands.into())),
        }
    }

    fn factors(&self, mut class: Class) -> Vec<Class> {
        let mut factors = Vec::new();
        while let Form::Product(head, rest) = self.forms[class] {
            factors.push(head);
            class = rest;
        }
        factors.push(class);
        factors
    }

    fn product(&mut self, left: Class, right: Class) -> Result<Class> {
        match (left, right) {
            (ZERO, _) | (_, ZERO) => Ok(ZERO),
            (ONE, other) | (other, ONE) => Ok(other),
            _ => self
                .factors(left)
                .iter()
                .try_rfold(right, |rest, &head| self.class(Form::Product(head, rest))),
        }
    }

    fn read(&mut self, expression: &Expression<B>) -> Result<Class> {
        let arena = &expression.arena;
        let classes =
            fold_unbracketed(arena, &[expression.root], self.budget, |id, operands| match arena.node(id) {
                Node::Zero => Ok(ZERO),
                Node::One | Node::Atom => arena.word(id).iter().try_rfold(ONE, |rest, &letter| {
                    let head = self.class(Form::Letter(letter))?;
                    self.product(head, rest)
                }),
                Node::Sum(..) => self.sum(operands),
                Node::Star(_) => self.class(Form::Star(operands[0])),
                _ => operands.iter().try_rfold(ONE, |rest, &head| self.product(head, rest)),
            })?;
        Ok(classes[0])
    }

    fn derivative(&mut self, root: Class, letter: Letter) -> Result<Class> {
        let mut work = vec![root];
        while let Some(&class) = work.last() {
            let operands = match self.forms[class] {
                _ if self.derivatives.contains_key(&(class, letter)) => {
                    work.pop();
                    continue;
                }
                Form::Sum(ref summands) => summands.to_vec(),
                Form::Product(head, rest) if self.has_empty_word[head as usize] => vec![head, rest],
                Form::Product(inner, _) | Form::Star(inner) => vec![inner],
                Form::Zero | Form::One | Form::Letter(_) => Vec::new(),
            };
            self.budget.spend(8 + 2 * operands.len())?;
            let known = |operand: &Class| self.derivatives.get(&(*operand, letter)).copied();
            let Some(mut parts) = operands.iter().map(known).collect::<Option<Vec<_>>>() else {
                work.extend(operands.iter().rev().filter(|operand| known(operand).is_none()));
                continue;
            };
            match self.forms[class] {
                Form::Letter(own) if own == letter => parts.push(ONE),
                Form::Product(_, rest) => parts[0] = self.product(parts[0], rest)?,
                Form::Star(_) => parts[0] = self.product(parts[0], class)?,
                _ => {}
            }
            let derivative = self.sum(&parts)?;
            self.derivatives.insert((class, letter), derivative);
            self.budget.check_transitions(self.derivatives.len())?;
        }
        Ok(self.derivatives[&(root, letter)])
    }

    fn automaton(&mut self, expression: &Expression<B>) -> Result<(Automaton<B>, Vec<Class>)> {
        let monoid = expression.arena.monoid();
        if !monoid.is_free() {
            return Err(Error::TypeMismatch(format!(
                "Brzozowski's derivatives need a free monoid, not {monoid}"
            )));
        }
        let (mut automaton, mut states) = (Automaton::new(expression.context().clone()), Interner::default());
        states.intern(self.read(&*as_plain(expression, self.budget)?)?);
        automaton.add_initial(StateId(0), ExprId::ONE, B::one());
        while automaton.state_count < states.len() {
            self.budget.check_states(states.len())?;
            let source = automaton.add_state();
            if self.has_empty_word[states[source.0] as usize] {
                automaton.add_final(source, ExprId::ONE, B::one());
            }
            for &letter in monoid.letters() {
                let (target, _) = states.intern(self.derivative(states[source.0], letter)?);
                automaton.add_transition(source, StateId(target), ExprId::letter(letter), B::one());
            }
        }
        Ok((automaton, states.values().to_vec()))
    }

    /// One member of each class. Operands have lower numbers than the forms made of them.
    fn expressions(&self, expression: &Expression<B>, classes: &[Class]) -> Result<ExpressionList> {
        let (mut arena, mut members) = (Arena::<B>::new(expression.context().clone()), Vec::new());
        for form in self.forms.values() {
            let member = |class: &Class| members[*class as usize];
            let next = match form {
                Form::Zero => ExprId::ZERO,
                Form::One => ExprId::ONE,
                Form::Letter(letter) => ExprId::letter(*letter),
                Form::Sum(summands) => arena.sum_of(summands.iter().map(member)),
                Form::Product(head, rest) => arena.product(member(head), member(rest)),
                Form::Star(inner) => arena.star(member(inner))?,
            };
            members.push(next);
        }
        Ok(ExpressionList {
            arena: Box::new(arena),
            roots: classes.iter().map(|&class| members[class as usize]).collect(),
        })
    }
}
