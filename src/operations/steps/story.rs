//! The steps of a construction, and what collects them within a budget.

use super::wording::{counted, plain, transition_table};
use crate::algebra::weights::with_semiring;
use crate::algorithms::forms::representation::Representation;
use crate::automaton::DynAutomaton;
use crate::base::{Budget, Error, Result};
use crate::drawing::{Drawing, DrawingStyle};
use crate::operations::any::AnyAutomaton;
use crate::operations::call::Call;
use crate::operations::need::Need;
use crate::operations::value::Value;

/// Each step has its own picture, so steps take the square of this.
const MAX_STATES: usize = 500;
/// What a state or a transition of a picture takes besides its label.
const BYTES_PER_PART: usize = 128;

/// A construction, step by step: see [`Operation::steps`](crate::operations::Operation::steps).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Steps {
    /// The name of the construction.
    pub title: &'static str,
    /// At least one. The last shows the result.
    pub steps: Vec<Step>,
    /// What the operation gives.
    pub result: Value,
    /// The pictures whose layouts the steps share.
    stages: Vec<Drawing>,
}

/// One step of a construction.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// One line of plain text.
    pub title: String,
    /// Plain text: a line for each paragraph, and one that starts with `- ` for each item of a list.
    pub explanation: String,
    /// Rows of plain text to show after the explanation, the headings first. Most steps have none.
    pub table: Vec<Vec<String>>,
    /// The automaton at this step.
    pub drawing: Drawing,
    /// The states to light up: indices of [`Drawing::states`].
    pub states: Vec<usize>,
    /// The transitions to light up: indices of [`Drawing::transitions`].
    pub transitions: Vec<usize>,
    pub(super) script: Script,
    /// A stage, and the state of it that each state of the drawing is.
    anchor: Option<(usize, Vec<usize>)>,
}

/// The text of a step, with its formulas marked.
#[derive(Clone, Debug, Default)]
pub(super) struct Script {
    pub title: String,
    pub lines: Vec<String>,
    pub table: Vec<Vec<String>>,
}

impl Steps {
    /// Gives positions to the states of the drawings, so that a state stays in its place from step to step.
    /// It costs a layout or two, which text does not need.
    pub fn lay_out(&mut self) {
        self.stages.iter_mut().for_each(Drawing::pin);
        for step in &mut self.steps {
            let Some((stage, places)) = &step.anchor else { continue };
            for (state, &place) in step.drawing.states.iter_mut().zip(places) {
                state.position = self.stages[*stage].states[place].position;
            }
            step.drawing.make_room();
        }
    }
}

impl Step {
    pub(super) fn new(title: impl Into<String>, drawing: Drawing) -> Self {
        Self { drawing, script: Script { title: title.into(), ..Script::default() }, ..Self::default() }
    }

    pub(super) fn say(&mut self, line: impl Into<String>) {
        self.script.lines.push(line.into());
    }

    pub(super) fn anchor(&mut self, stage: usize, places: Vec<usize>) {
        self.anchor = Some((stage, places));
    }

    /// Adds the table of its automaton, for readers who have no picture.
    pub(super) fn tabulate(&mut self) {
        if !self.drawing.states.is_empty() {
            self.script.table = transition_table(&self.drawing);
        }
    }
}

/// The title and the lines of a step that adds to an automaton, and its numbers of states and transitions after it.
pub(super) type Growth = (String, Vec<String>, [usize; 2]);

/// Tells the steps of a call that has succeeded, and gives their title.
pub(in crate::operations) type Narrator = fn(&Call<'_>, &mut Story<'_>) -> Result<&'static str>;

pub(in crate::operations) struct Story<'a> {
    pub(super) result: Value,
    pub(super) budget: &'a Budget,
    pub(super) style: Option<DrawingStyle>,
    steps: Vec<Step>,
    stages: Vec<Drawing>,
    bytes: usize,
}

impl<'a> Story<'a> {
    pub(in crate::operations) fn tell(narrator: Narrator, call: &Call<'a>, result: Value) -> Result<Steps> {
        let (budget, style) = (call.budget, call.settings.drawing_style);
        let mut story = Self { result, budget, style, steps: Vec::new(), stages: Vec::new(), bytes: 0 };
        if let Value::Automaton(automaton) = &story.result {
            check_size(&*automaton.0)?;
        }
        let title = narrator(call, &mut story)?;
        Ok(Steps { title, steps: story.steps, result: story.result, stages: story.stages })
    }

    pub(super) fn draw(&self, automaton: &dyn DynAutomaton) -> Result<Drawing> {
        check_size(automaton)?;
        Ok(automaton.drawing_in(self.style))
    }

    /// Keeps a picture for steps to share the layout of, and gives its number.
    pub(super) fn stage(&mut self, drawing: &Drawing) -> usize {
        self.stages.push(drawing.clone());
        self.stages.len() - 1
    }

    /// A step that shows the first states and transitions of a stage.
    pub(super) fn part(
        &self,
        title: impl Into<String>,
        stage: usize,
        [states, transitions]: [usize; 2],
    ) -> Step {
        let whole = &self.stages[stage];
        let mut drawing = Drawing { style: whole.style, ..Drawing::new(&whole.title) };
        drawing.states.extend_from_slice(&whole.states[..states]);
        drawing.transitions.extend_from_slice(&whole.transitions[..transitions]);
        let mut step = Step::new(title, drawing);
        step.anchor(stage, (0..states).collect());
        step
    }

    /// A step that shows a whole stage.
    pub(super) fn whole(&self, title: impl Into<String>, stage: usize) -> Step {
        self.part(title, stage, [self.stages[stage].states.len(), self.stages[stage].transitions.len()])
    }

    pub(super) fn add(&mut self, mut step: Step) -> Result<()> {
        let Script { title, lines, table } = &step.script;
        (step.title, step.explanation) = (plain(title), plain(&lines.join("\n")));
        step.table = table.iter().map(|row| row.iter().map(|cell| plain(cell)).collect()).collect();
        let states = step.drawing.states.iter().map(|state| &state.label);
        let texts = states.chain(step.drawing.transitions.iter().map(|t| &t.label));
        let texts = texts.chain(lines).chain(table.iter().flatten());
        let bytes: usize = texts.map(|text| BYTES_PER_PART + text.len()).sum();
        self.bytes += bytes;
        self.budget.spend(bytes / 4)?;
        self.budget.check_output(self.bytes)?;
        self.steps.push(step);
        Ok(())
    }

    /// Adds the steps that build a stage: one for its initial states, then one for each state, in order.
    pub(super) fn grow(&mut self, stage: usize, told: Vec<Growth>) -> Result<()> {
        let mut before = 0;
        for (place, (title, lines, [states, transitions])) in told.into_iter().enumerate() {
            let mut step = self.part(title, stage, [states, transitions]);
            step.states = if place == 0 { (0..states).collect() } else { vec![place - 1] };
            (step.transitions, step.script.lines) = ((before..transitions).collect(), lines);
            self.add(step)?;
            before = transitions;
        }
        Ok(())
    }

    /// Adds the step that shows the result, after `reason`.
    pub(super) fn conclude(&mut self, stage: usize, reason: &str) -> Result<()> {
        let mut step = self.whole("The result", stage);
        let states = counted(step.drawing.states.len(), "state", "states");
        let transitions = counted(step.drawing.transitions.len(), "transition", "transitions");
        step.say(format!("{reason} The automaton has {states} and {transitions}."));
        step.tabulate();
        self.add(step)
    }

    /// The operand at `index` with one letter on each transition, and a sentence if that is not how it was given.
    pub(super) fn lettered(
        &self,
        call: &Call<'_>,
        index: usize,
    ) -> Result<(AnyAutomaton, Option<&'static str>)> {
        let note = match &call.given[index] {
            Value::Automaton(given) => Need::Realtime
                .witness(given, self.budget)?
                .map(|_| "It was first made realtime, so that every transition reads one letter."),
            _ => Some("An expression was given, so this is its derived-term automaton."),
        };
        Ok((self.spelt_out(call.any_automaton(index)?)?, note))
    }

    /// With one letter on each transition, in the order of their sources, letters and targets.
    pub(super) fn spelt_out(&self, automaton: &AnyAutomaton) -> Result<AnyAutomaton> {
        let realtime = Need::Realtime.establish(automaton, self.budget)?;
        with_semiring!(realtime.semiring(), W => {
            let typed = realtime.typed::<W>()?;
            Ok(Representation::of(typed, self.budget)?.write(typed.bare_states()).into())
        })
    }
}

/// Weights and outputs take other algorithms than those that are told.
pub(super) fn require_language(call: &Call<'_>) -> Result<()> {
    let automaton = call.any_automaton(0)?;
    if automaton.semiring().properties().is_boolean && automaton.context().monoid().is_free() {
        return Ok(());
    }
    Err(Error::TypeMismatch("these steps are shown only for Boolean automata on one tape".to_owned()))
}

fn check_size(automaton: &dyn DynAutomaton) -> Result<()> {
    match automaton.state_count() {
        0..=MAX_STATES => Ok(()),
        count => Err(Error::Precondition {
            problem: format!(
                "steps are shown for automata of at most {MAX_STATES} states, and this one has {count}"
            ),
            remedy: None,
        }),
    }
}

/// The transitions that leave each state, by their places.
pub(super) fn rows(drawing: &Drawing) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); drawing.states.len()];
    drawing.transitions.iter().enumerate().for_each(|(place, t)| rows[t.source].push(place));
    rows
}

/// The states whose initial or final function is not zero.
pub(super) fn ends(drawing: &Drawing) -> [Vec<usize>; 2] {
    let all = || 0..drawing.states.len();
    [
        all().filter(|&state| drawing.states[state].initial.is_some()).collect(),
        all().filter(|&state| drawing.states[state].terminal.is_some()).collect(),
    ]
}
