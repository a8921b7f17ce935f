//! The automaton that a block denotes, and the places of its states and transitions.

use std::sync::Arc;

use super::states::Graph;
use crate::automaton::{DynAutomaton, Part, StateData, StateId};
use crate::base::{Budget, Result, Span};
use crate::expression::{ExprId, Translator};
use crate::formats::StatePlace;
use crate::formats::rat::block_lines::state_spelling;
use crate::formats::rat::evaluator::Evaluator;
use crate::formats::rat::{Document, Kind};
use crate::operations::AnyAutomaton;

impl Evaluator<'_> {
    /// The automaton of the block at `index`, and the line of each of its transitions.
    pub(in crate::formats::rat) fn block(&mut self, index: usize) -> Result<(AnyAutomaton, Vec<Span>)> {
        let (signature, text) = (self.signature(index)?, self.text);
        let reading = self.document.read_syntax(text, index, true, &mut Vec::new());
        let (graph, pool) =
            (Graph::of(text, &reading.block), self.pool(signature.semiring, &signature.context)?);
        self.budget.check_states(graph.states.len())?;
        self.budget.check_transitions(graph.arrows.len())?;
        self.budget.spend(reading.block.len())?;
        let labels =
            reading.bodies.iter().map(|body| self.label(index, body, pool)).collect::<Result<Vec<_>>>()?;

        let mut automaton = <dyn DynAutomaton>::new(signature.semiring, signature.context.clone())?;
        automaton.add_states(graph.states.len());
        let annotations = automaton.annotations_mut();
        annotations.name = reading.name.map(|name| text[name.range()].to_owned());
        for (number, state) in graph.states.iter().enumerate() {
            let (name, is_plain) = (Some(state.name.to_string()), state_spelling(&state.name) == state.name);
            let (id, name) = if is_plain { (name, None) } else { (None, name) };
            let position = state.placing.and_then(|line| line.position).map(|(_, [x, y])| (x, y));
            annotations
                .set_state(number, Some(Arc::new(StateData { id, name, position, ..StateData::default() })));
        }
        let (source, mut places) = (&*self.arenas[pool], Vec::new());
        let mut translator = Translator::embedding(source.monoid());
        for arrow in &graph.arrows {
            let label = translator.translate(
                source,
                arrow.line.body.map_or(ExprId::ONE, |body| labels[body]),
                automaton.arena_mut(),
            )?;
            automaton.add(arrow.part, arrow.ends.map(StateId), label, None);
            places.resize(automaton.count(Part::Transitions), arrow.span);
        }
        Ok((AnyAutomaton(automaton.into()), places))
    }
}

impl Document {
    /// The states of the block at `index`, in the order of its value.
    pub fn states(&self, text: &str, index: usize) -> Vec<StatePlace> {
        let lines = self.read_syntax(text, index, true, &mut Vec::new()).block;
        Graph::of(text, &lines)
            .states
            .into_iter()
            .map(|state| StatePlace::new(state.name, state.line.span, state.mention))
            .collect()
    }

    /// The lines of its transitions, in the order of its value; none if it has no value within `budget`.
    pub fn transitions(&self, text: &str, index: usize, budget: &Budget) -> Vec<Span> {
        let mut evaluator = Evaluator::new(self, text, budget);
        let is_ready = self.statements[index].kind == Kind::Automaton
            && evaluator.prepare(self.statements[index].dependencies()).is_ok();
        is_ready.then(|| evaluator.block(index).ok()).flatten().map(|(_, places)| places).unwrap_or_default()
    }
}
