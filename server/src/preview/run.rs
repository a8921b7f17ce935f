//! The run of a word.

use kleene::algorithms::Naming;
use kleene::inspect::{self, Step};
use kleene::syntax::Lexicon;
use kleene::{AnyAutomaton, Budget, Item, operations};
use serde_json::{Value, json};

const MAX_OUTPUTS: usize = 20;

/// A transducer takes a pair of words, or else an input word, whose outputs are listed.
pub(super) fn run(automaton: &AnyAutomaton, word: &str, budget: &Budget) -> kleene::Result<Value> {
    let letters = Lexicon::new(automaton.context()).word(word);
    let is_input = automaton.context().monoid().tapes().len() == 2
        && !word.starts_with(automaton.context().token(kleene::Token::OPar));
    if !is_input {
        let run = inspect::run(automaton, &letters?, budget)?;
        return Ok(json!({ "weight": run.weight, "accepted": run.is_accepted, "steps": steps(&run.steps) }));
    }
    let outputs = inspect::outputs(automaton, word, MAX_OUTPUTS, budget)?;
    // As an element of the monoid, the empty text is the pair of two empty words.
    let weight = letters.ok().map(|pair| inspect::run(automaton, &pair, budget)).transpose()?;
    let mut reply = json!({
        "accepted": weight.as_ref().map_or(!outputs.words.is_empty(), |run| run.is_accepted),
        "outputs": outputs.words.iter().map(|(word, weight)| json!({ "word": word, "weight": weight })).collect::<Value>(),
        "hasMore": outputs.has_more,
        "steps": steps(&input_steps(automaton, word, budget).unwrap_or_default()),
    });
    weight.into_iter().for_each(|run| reply["weight"] = json!(run.weight));
    Ok(reply)
}

/// The steps of the transducer's domain, if that has the same graph.
fn input_steps(transducer: &AnyAutomaton, word: &str, budget: &Budget) -> Option<Vec<Step>> {
    let domain =
        operations::find("domain")?.apply(&Item::Automaton(transducer.clone()), Naming::Numbers, budget);
    let Ok(Item::Automaton(domain)) = domain else { return None };
    let shape = |automaton: &AnyAutomaton| {
        let ends: Vec<_> =
            automaton.drawing().transitions.iter().map(|arrow| (arrow.source, arrow.target)).collect();
        (automaton.state_count(), ends)
    };
    let run = inspect::run(&domain, &Lexicon::new(domain.context()).word(word).ok()?, budget).ok()?;
    (shape(&domain) == shape(transducer)).then_some(run.steps)
}

fn steps(steps: &[Step]) -> Value {
    let step = |step: &Step| {
        let states: Value =
            step.states.iter().map(|(state, weight)| json!({ "state": state, "weight": weight })).collect();
        json!({ "letter": step.letter, "states": states, "transitions": step.transitions })
    };
    steps.iter().map(step).collect()
}
