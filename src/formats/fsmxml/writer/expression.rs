//! Writes an expression as elements, without recursion.

use rustc_hash::FxHashSet;

use super::Writer;
use super::value_type::label_tapes;
use crate::algebra::weights::DynWeight;
use crate::algebra::{Context, Letter};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Node};
use crate::operations::AnyExpression;

enum Step<'w> {
    /// An expression, and whether it stands inside a `<weight>`.
    Operand(ExprId, bool),
    Open(&'static str),
    Close(&'static str),
    Number(&'w dyn DynWeight),
    Word(&'w [Letter], bool),
}

impl Writer<'_> {
    pub(in crate::formats::fsmxml) fn expression_lines(
        expression: &AnyExpression,
        prefix: &str,
        margin: &str,
        budget: &Budget,
    ) -> Result<String> {
        let mut writer = Writer::new(prefix, margin, budget);
        let plain = expression.plain(budget)?.0;
        writer.expression(plain.arena(), plain.root(), plain.arena().one())?;
        Ok(writer.text)
    }

    /// Writes `{weight} root`.
    pub(super) fn expression(
        &mut self,
        arena: &dyn DynArena,
        root: ExprId,
        weight: &dyn DynWeight,
    ) -> Result<()> {
        let (context, monoid) = (arena.context(), arena.monoid());
        let cut = label_tapes(context);
        let has_series = cut < monoid.tapes().len();
        let mut steps: smallvec::SmallVec<[Step<'_>; 8]> = smallvec::SmallVec::new();
        // Where weights are series, a number is the series `{k}1`.
        let multiply = |steps: &mut smallvec::SmallVec<_>, name, k, operand, in_weight: bool| {
            steps.extend([Step::Close(name), Step::Operand(operand, in_weight)]);
            if has_series && !in_weight {
                let inner = "leftExtMul";
                steps.extend([
                    Step::Close("weight"),
                    Step::Close(inner),
                    Step::Word(&[], true),
                    Step::Number(k),
                    Step::Open(inner),
                    Step::Open("weight"),
                ]);
            } else {
                steps.push(Step::Number(k));
            }
            steps.push(Step::Open(name));
        };
        if weight.is_unit() {
            steps.push(Step::Operand(root, false))
        } else {
            multiply(&mut steps, "leftExtMul", weight, root, false)
        }
        let is_weight = if has_series { only_on_tapes_from(arena, root, cut) } else { FxHashSet::default() };
        while let Some(step) = steps.pop() {
            self.flush(super::FLUSH_BYTES)?;
            let (id, in_weight) = match step {
                Step::Operand(id, in_weight) => (id, in_weight),
                other => {
                    match other {
                        Step::Open(name) => self.open(name, &[]),
                        Step::Close(name) => self.close(name),
                        Step::Number(k) => self.empty("weight", &[("value", &k.to_string())]),
                        Step::Word(word, in_weight) => self.word(
                            context,
                            word,
                            if in_weight { cut..monoid.tapes().len() } else { 0..cut },
                        ),
                        Step::Operand(..) => {}
                    }
                    continue;
                }
            };
            let (word, operand) = (arena.word(id), |id| Step::Operand(id, in_weight));
            let (label, output) = word.split_at(word.partition_point(|&letter| monoid.tape_of(letter) < cut));
            let weighted = |weight, operand| {
                [
                    Step::Close("leftExtMul"),
                    operand,
                    Step::Close("weight"),
                    weight,
                    Step::Open("weight"),
                    Step::Open("leftExtMul"),
                ]
            };
            match arena.node(id) {
                _ if !in_weight && is_weight.contains(&id) => {
                    steps.extend(weighted(Step::Operand(id, true), Step::Word(&[], false)))
                }
                Node::Product(left, right) if !in_weight && is_weight.contains(&left) => {
                    steps.extend(weighted(Step::Operand(left, true), operand(right)));
                }
                Node::Atom if !in_weight && !output.is_empty() => {
                    steps.extend(weighted(Step::Word(output, true), Step::Word(label, false)))
                }
                Node::Extended(_) => unreachable!("the expression was made plain"),
                Node::Zero => self.empty("zero", &[]),
                Node::One | Node::Atom => steps.push(Step::Word(word, in_weight)),
                Node::Sum(left, right) => {
                    steps.extend([Step::Close("sum"), operand(right), operand(left), Step::Open("sum")])
                }
                Node::Product(left, right) => steps.extend([
                    Step::Close("product"),
                    operand(right),
                    operand(left),
                    Step::Open("product"),
                ]),
                Node::Star(inner) => steps.extend([Step::Close("star"), operand(inner), Step::Open("star")]),
                Node::LeftMul(k, inner) => {
                    multiply(&mut steps, "leftExtMul", arena.weight(k), inner, in_weight)
                }
                Node::RightMul(inner, k) => {
                    multiply(&mut steps, "rightExtMul", arena.weight(k), inner, in_weight)
                }
            }
        }
        Ok(())
    }

    /// Writes a word whose letters are all on `tapes`.
    fn word(&mut self, context: &Context, word: &[Letter], tapes: std::ops::Range<usize>) {
        if word.is_empty() {
            return self.empty("one", &[]);
        }
        self.open("monElmt", &[]);
        if tapes.len() == 1 {
            word.iter().for_each(|&letter| self.generator("monGen", context.monoid().generator(letter)));
        } else {
            tapes.for_each(|tape| self.word(context, context.monoid().project(word, tape), tape..tape + 1));
        }
        self.close("monElmt");
    }
}

/// The subexpressions that have letters, all of them on the tapes from `cut` on.
fn only_on_tapes_from(arena: &dyn DynArena, root: ExprId, cut: usize) -> FxHashSet<ExprId> {
    let mut found = FxHashSet::default();
    for id in arena.bottom_up(root, &|_| false).into_iter().filter(|&id| arena.literal_length(id) > 0) {
        let has_late_letters = arena.word(id).iter().all(|&letter| arena.monoid().tape_of(letter) >= cut);
        if has_late_letters
            && arena
                .node(id)
                .children()
                .all(|child| found.contains(&child) || arena.literal_length(child) == 0)
        {
            found.insert(id);
        }
    }
    found
}
