//! The system of linear equations of an automaton.

use super::label_graph::Graph;
use crate::algebra::Token;
use crate::algebra::weights::Semiring;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::{Node, Style};

/// The linear system of the automaton, one equation a line. `X0`, `X1`, … are the futures of the
/// states, and `X`, on the first line, is the behaviour.
pub(crate) fn equations<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<String> {
    let graph = Graph::new(automaton, budget)?;
    let token = |token| automaton.context().token(token);
    let mut text = String::new();
    for state in std::iter::once(graph.start()).chain(0..automaton.state_count) {
        let mut terms = Vec::new();
        for (target, label) in graph.outgoing(state) {
            let written = graph.arena.print(label, Style::Unambiguous, budget)?;
            terms.push(match graph.arena.node(label) {
                _ if target == graph.end() => written,
                Node::One => format!("X{target}"),
                Node::Sum(..) => {
                    format!(
                        "{}{written}{}{}X{target}",
                        token(Token::OPar),
                        token(Token::CPar),
                        token(Token::Times)
                    )
                }
                _ => format!("{written}{}X{target}", token(Token::Times)),
            });
        }
        if terms.is_empty() {
            terms.push(token(Token::Zero).to_owned());
        }
        let unknown = if state == graph.start() { "X".to_owned() } else { format!("X{state}") };
        text += &format!("{unknown} = {}\n", terms.join(&format!(" {} ", token(Token::Plus))));
        budget.check_output(text.len())?;
    }
    Ok(text)
}
