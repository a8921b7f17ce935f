//! The type and the constant term of a block, and the mistakes that only the whole of it shows.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::states::{Arrow, Graph};
use crate::algebra::Context;
use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::automaton::{DynAutomaton, Part, StateId};
use crate::base::{Budget, Code, Diagnostic, Span, excerpt, report};
use crate::expression::ExprId;
use crate::formats::imported::Signature;
use crate::formats::paths::{self, VALIDITY_STEPS};
use crate::formats::rat::block_lines::BlockLine;
use crate::formats::rat::{Document, Reading};
use crate::operations::{AnyAutomaton, Item, Output};

impl Document {
    /// The signature of the block at `index`, from those of its `labels`.
    pub(in crate::formats::rat) fn analyse_block(
        &self,
        text: &str,
        index: usize,
        reading: &Reading,
        labels: &[Option<Arc<Signature>>],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Arc<Signature>> {
        let graph = Graph::of(text, &reading.block);
        report_repetitions(text, &graph, &reading.block, diagnostics);
        let semiring = self.semiring(index).filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
        let labels: Vec<&Signature> = labels.iter().map(Option::as_deref).collect::<Option<_>>()?;
        let context = self.block_context(index, reading, &labels, diagnostics)?;

        let [accessible, coaccessible] =
            graph.reach(&|line| line.body.is_some_and(|body| labels[body].is_zero));
        for (number, state) in graph
            .states
            .iter()
            .enumerate()
            .filter(|&(number, _)| !(accessible[number] && coaccessible[number]))
        {
            report(diagnostics, || {
                paths::useless_state(
                    &excerpt(&state.name),
                    state.mention,
                    accessible[number],
                    coaccessible[number],
                )
            });
        }
        let message = "this automaton has no state: its lines are indented below it";
        diagnostics.extend(
            reading
                .name
                .filter(|_| graph.states.is_empty())
                .map(|name| Diagnostic::new(Code::UselessState, name, message)),
        );

        let [_, one] = semiring.units().ok()?;
        let constant_of =
            |arrow: &Arrow<'_>| arrow.line.body.map_or(Some(&one), |body| labels[body].constant.as_ref());
        let spontaneous: Vec<(&Arrow<'_>, &AnyWeight)> = graph
            .arrows
            .iter()
            .filter_map(|arrow| Some((arrow, constant_of(arrow).filter(|k| !k.is_nil())?)))
            .collect();
        let steps: Vec<_> = spontaneous.iter().filter(|(arrow, _)| arrow.part == Part::Transitions).collect();
        let edges: Vec<_> = steps
            .iter()
            .map(|&&(arrow, k)| (StateId(arrow.ends[0]), StateId(arrow.ends[1]), k.clone()))
            .collect();
        let source = |edge: usize| excerpt(&graph.states[steps[edge].0.ends[0] as usize].name).into_owned();
        let invalid =
            paths::invalid_circuit(semiring, graph.states.len(), &edges, &source, &|edge| steps[edge].0.span);
        let is_invalid = invalid.as_ref().is_some_and(Diagnostic::is_error);
        diagnostics.extend(invalid);

        let is_known = labels.iter().all(|label| label.constant.is_some());
        let constant =
            is_known.then(|| constant_term(semiring, &context, graph.states.len(), &spontaneous)).flatten();
        let is_computed = labels.iter().any(|label| label.is_computed);
        (!is_invalid).then(|| {
            Arc::new(Signature {
                semiring,
                context,
                constant,
                is_zero: false,
                output: Output::Automaton,
                is_computed,
            })
        })
    }

    /// The alphabet in force; where none is declared, with the letters of the names that it uses.
    fn block_context(
        &self,
        index: usize,
        reading: &Reading,
        labels: &[&Signature],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Context> {
        let own = self.spelling(index).0.context();
        let mut context = Some(own.clone()).filter(|_| !self.statements[index].used.is_empty());
        for (label, body) in labels.iter().zip(&reading.bodies).filter(|(label, _)| label.context != *own) {
            let merged =
                context.map_or_else(|| Ok(label.context.clone()), |context| context.union(&label.context));
            let place = body.tree.nodes()[body.tree.root()].span;
            context =
                Some(merged.map_err(|error| diagnostics.push(Diagnostic::from_error(&error, place))).ok()?);
        }
        Some(context.unwrap_or_else(|| own.clone()))
    }
}

/// The weight of the empty word, if it is quickly found.
fn constant_term(
    semiring: SemiringKind,
    context: &Context,
    states: usize,
    spontaneous: &[(&Arrow<'_>, &AnyWeight)],
) -> Option<AnyWeight> {
    let mut automaton = <dyn DynAutomaton>::new(semiring, context.clone()).ok()?;
    automaton.add_states(states);
    spontaneous
        .iter()
        .for_each(|&(arrow, k)| automaton.add(arrow.part, arrow.ends.map(StateId), ExprId::ONE, Some(&**k)));
    let budget = Budget::default().with_max_steps(VALIDITY_STEPS);
    Item::Automaton(AnyAutomaton(automaton.into())).weight_of(&[], context, &budget).ok()
}

fn report_repetitions(text: &str, graph: &Graph<'_>, lines: &[BlockLine], diagnostics: &mut Vec<Diagnostic>) {
    // Only parallel arrows can repeat. Counting them in a small table spares most arrows the large one.
    let mut counts = vec![0u8; (8 * graph.arrows.len()).next_power_of_two()];
    let mask = counts.len() - 1;
    let slot = |arrow: &Arrow<'_>| FxBuildHasher.hash_one((arrow.ends[0], arrow.ends[1])) as usize & mask;
    graph.arrows.iter().for_each(|arrow| counts[slot(arrow)] = counts[slot(arrow)].saturating_add(1));
    let mut seen: FxHashMap<(u8, [u32; 2], &str), Span> = FxHashMap::default();
    for arrow in graph.arrows.iter().filter(|arrow| counts[slot(arrow)] > 1) {
        let label = arrow.line.label.map_or("", |label| &text[label.range()]);
        // A state has one initial weight and one final weight, however they are written.
        let key = (arrow.part as u8, arrow.ends, if arrow.part == Part::Transitions { label } else { "" });
        let first = *seen.entry(key).or_insert(arrow.span);
        if first != arrow.span {
            let what = [
                "this transition is already written",
                "this state is already initial",
                "this state is already final",
            ][arrow.part as usize];
            report(diagnostics, || {
                Diagnostic::new(Code::DuplicateArrow, arrow.span, format!("{what}: the two add up"))
                    .with_related(first, "it is first written here")
            });
        }
    }
    for (line, (span, _)) in lines.iter().filter_map(|line| Some((line, line.position?))) {
        let first =
            line.states.first().and_then(|state| graph.states[graph.number(&text[state.range()])].placing);
        if let Some(first) = first.filter(|first| first.span != line.span) {
            report(diagnostics, || {
                Diagnostic::new(Code::DuplicateState, span, "this state already has a position")
                    .with_related(first.span, "it is given here")
            });
        }
    }
}
