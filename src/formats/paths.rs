//! What the paths of an automaton show while it is still text: useless states and spontaneous circuits.

use crate::algebra::weights::{AnyWeight, SemiringKind};
use crate::algorithms::forms::validity::any_invalid_circuit;
use crate::automaton::StateId;
use crate::base::{Budget, Code, Diagnostic, Error, Span, excerpt};

/// Related places shown for one diagnostic.
pub(super) const MAX_RELATED: usize = 20;
/// The validity test is cubic in the worst case, and runs at each keystroke.
pub(super) const VALIDITY_STEPS: u64 = 5_000_000;

/// Reports that the spontaneous `edges` are not summable. Each has the name of its `source`, and a `place`.
pub(super) fn invalid_circuit(
    semiring: SemiringKind,
    state_count: usize,
    edges: &[(StateId, StateId, AnyWeight)],
    source: &dyn Fn(usize) -> String,
    place: &dyn Fn(usize) -> Span,
) -> Option<Diagnostic> {
    edges.first()?;
    match any_invalid_circuit(semiring, state_count, edges, &Budget::default().with_max_steps(VALIDITY_STEPS))
        .transpose()?
    {
        Ok(circuit) => {
            let error = Error::InvalidAutomaton(circuit.iter().copied().map(source).collect());
            let mut diagnostic = Diagnostic::from_error(&error, place(circuit[0]));
            let role = |edge: usize| {
                format!("a spontaneous transition of weight {}", excerpt(&edges[edge].2.to_string()))
            };
            diagnostic
                .related
                .extend(circuit.iter().take(MAX_RELATED).map(|&edge| (place(edge), role(edge))));
            Some(diagnostic)
        }
        Err(error) => {
            let message = format!("could not decide whether the spontaneous paths are summable: {error}");
            Some(Diagnostic::new(Code::Undecided, place(0), message))
        }
    }
}

pub(super) fn useless_state(
    name: &str,
    span: Span,
    is_accessible: bool,
    is_coaccessible: bool,
) -> Diagnostic {
    let reason = match (is_accessible, is_coaccessible) {
        (false, false) => "neither accessible nor co-accessible",
        (false, true) => "not accessible: no path leads to it from an initial state",
        _ => "not co-accessible: no path leads from it to a final state",
    };
    Diagnostic::new(Code::UselessState, span, format!("the state `{name}` is {reason}"))
}

/// Which states are accessible from the first `roots`, and which are co-accessible from the second.
pub(super) fn reach(count: usize, edges: &[[u32; 2]], mut roots: [Vec<u32>; 2]) -> [Vec<bool>; 2] {
    [0, 1].map(|from| reachable(count, edges, from, std::mem::take(&mut roots[from])))
}

/// The states reached from `stack`, following each edge from its end number `from`.
fn reachable(count: usize, edges: &[[u32; 2]], from: usize, mut stack: Vec<u32>) -> Vec<bool> {
    const NONE: u32 = u32::MAX;
    let (mut last_edge, mut previous) = (vec![NONE; count], Vec::with_capacity(edges.len()));
    for (index, edge) in edges.iter().enumerate() {
        previous.push(std::mem::replace(&mut last_edge[edge[from] as usize], index as u32));
    }
    let mut is_reached = vec![false; count];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut is_reached[state as usize], true) {
            let mut edge = last_edge[state as usize];
            while edge != NONE {
                stack.push(edges[edge as usize][1 - from]);
                edge = previous[edge as usize];
            }
        }
    }
    is_reached
}
