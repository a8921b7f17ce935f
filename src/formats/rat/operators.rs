//! The operators of expressions on automata, with no state elimination.

use crate::automaton::{DynAutomaton, Part};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::operations::{self, AnyAutomaton, Settings, Value};
use crate::syntax::{NodeId, NodeKind, Tree};

/// Applies the operator of `id` to `operands`, which have one type.
pub(super) fn apply(
    tree: &Tree,
    id: NodeId,
    operands: &[AnyAutomaton],
    budget: &Budget,
) -> Result<AnyAutomaton> {
    let (first, arena) = (&operands[0], operands[0].0.arena());
    let (last, algebra) = (&operands[operands.len() - 1], Algebra { like: first, budget });
    tree.check_operator(id, arena)?;
    match tree.nodes()[id].kind {
        NodeKind::Sum => algebra.run("union", &[first, last], None),
        NodeKind::Product => algebra.product(first, last),
        NodeKind::Intersection => algebra.run("intersection", &[first, last], None),
        NodeKind::Complement => algebra.run("complement", &[first], None),
        NodeKind::LeftMul => algebra.run("left-mult", &[first], Some(Value::Weight(tree.weight(id, arena)?))),
        NodeKind::RightMul => {
            algebra.run("right-mult", &[first], Some(Value::Weight(tree.weight(id, arena)?)))
        }
        NodeKind::Difference => match arena.one().negated() {
            Some(minus_one) => algebra.run(
                "union",
                &[first, &algebra.run("left-mult", &[last], Some(Value::Weight(minus_one)))?],
                None,
            ),
            None => algebra.run("intersection", &[first, &algebra.run("complement", &[last], None)?], None),
        },
        _ => {
            let (min, max) = tree.repetitions(id).ok_or_else(no_automaton)?;
            let rest = match max {
                None => algebra.run("star-S", &[first], None)?,
                Some(max) => algebra.up_to(first, max - min)?,
            };
            if min == 0 {
                Ok(rest)
            } else {
                algebra.product(&algebra.run("chain", &[first], Some((min as usize).into()))?, &rest)
            }
        }
    }
}

fn no_automaton() -> Error {
    Error::TypeMismatch("this operator gives no automaton".to_owned())
}

/// The automata of one type.
struct Algebra<'a> {
    like: &'a AnyAutomaton,
    budget: &'a Budget,
}

impl Algebra<'_> {
    fn run(&self, name: &str, automata: &[&AnyAutomaton], last: Option<Value>) -> Result<AnyAutomaton> {
        let operands: Vec<Value> =
            automata.iter().map(|&automaton| Value::Automaton(automaton.clone())).chain(last).collect();
        let settings = Settings { is_lenient: true, ..Settings::default() };
        match operations::find(name).ok_or_else(no_automaton)?.call(
            &operands,
            &settings,
            self.budget,
            &mut Vec::new(),
        )? {
            Value::Automaton(result) => Ok(result),
            _ => Err(no_automaton()),
        }
    }

    fn product(&self, left: &AnyAutomaton, right: &AnyAutomaton) -> Result<AnyAutomaton> {
        self.run("cauchy-S", &[left, right], None)
    }

    /// The sum of the powers from 0 to `exponent`, each once.
    fn up_to(&self, base: &AnyAutomaton, exponent: u32) -> Result<AnyAutomaton> {
        let mut one = <dyn DynAutomaton>::new(self.like.semiring(), self.like.context().clone())?;
        let state = one.add_states(1);
        [Part::Initials, Part::Finals]
            .into_iter()
            .for_each(|part| one.add(part, [state; 2], ExprId::ONE, None));
        let one = AnyAutomaton(one.into());
        (0..exponent).try_fold(one.clone(), |sum, _| {
            self.budget.spend(sum.state_count() + sum.transition_count())?;
            self.run("sum-S", &[&one, &self.product(base, &sum)?], None)
        })
    }
}
