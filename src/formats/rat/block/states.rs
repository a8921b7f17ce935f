//! The states of a block, numbered as they are first mentioned, and its arrows.

use std::borrow::Cow;

use crate::automaton::Part;
use crate::base::Span;
use crate::formats::numbering::Numbering;
use crate::formats::paths;
use crate::formats::rat::block_lines::{BlockLine, LineKind, state_name};

pub(super) struct State<'a> {
    pub name: Cow<'a, str>,
    /// The first `state` line that mentions it, or else the first line that does.
    pub line: &'a BlockLine,
    /// Its name in that line.
    pub mention: Span,
    /// The first of its lines that gives it a position.
    pub placing: Option<&'a BlockLine>,
}

/// A transition, or an initial or final arrow, which has its state at both ends.
pub(super) struct Arrow<'a> {
    pub part: Part,
    pub ends: [u32; 2],
    pub line: &'a BlockLine,
    /// The line of a transition, and the state of another arrow.
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub states: Vec<State<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    numbers: Numbering<'a>,
}

impl<'a> Graph<'a> {
    pub(super) fn of(text: &'a str, lines: &'a [BlockLine]) -> Self {
        let mut graph = Self { arrows: Vec::with_capacity(lines.len()), ..Self::default() };
        for line in lines {
            let mut previous = None;
            for &mention in &line.states {
                let number = graph.mention(text, line, mention);
                let (part, source, span) = match (line.kind, previous.replace(number)) {
                    (LineKind::Transition, Some(source)) => (Part::Transitions, source, line.span),
                    (LineKind::Initial, _) => (Part::Initials, number, mention),
                    (LineKind::Final, _) => (Part::Finals, number, mention),
                    _ => continue,
                };
                graph.arrows.push(Arrow { part, ends: [source, number], line, span });
            }
        }
        graph
    }

    fn mention(&mut self, text: &'a str, line: &'a BlockLine, mention: Span) -> u32 {
        let name = || state_name(&text[mention.range()]);
        let number = self.numbers.number(name(), |_| {
            self.states.push(State { name: name(), line, mention, placing: None });
            self.states.len() as u32 - 1
        });
        if line.kind == LineKind::State {
            let state = &mut self.states[number as usize];
            if state.line.kind != LineKind::State {
                (state.line, state.mention) = (line, mention);
            }
            state.placing = state.placing.or(line.position.map(|_| line));
        }
        number
    }

    /// The number of the state that one of its lines mentions as `written`.
    pub(super) fn number(&self, written: &str) -> usize {
        self.numbers.get(&state_name(written)).expect("a state that the block mentions") as usize
    }

    /// Which states are accessible and which co-accessible, by the arrows that are not zero.
    pub(super) fn reach(&self, is_zero: &dyn Fn(&BlockLine) -> bool) -> [Vec<bool>; 2] {
        let ends = |part| {
            self.arrows
                .iter()
                .filter(move |arrow| arrow.part == part && !is_zero(arrow.line))
                .map(|arrow| arrow.ends)
        };
        let roots = [Part::Initials, Part::Finals].map(|part| ends(part).map(|[state, _]| state).collect());
        paths::reach(self.states.len(), &ends(Part::Transitions).collect::<Vec<_>>(), roots)
    }
}
