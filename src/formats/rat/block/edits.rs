//! Changes to a block that leave its comments and the rest of its text alone.

use std::collections::BTreeMap;

use super::states::Graph;
use super::write::write_block;
use crate::base::{Budget, Edit, Error, Result, Span};
use crate::formats::Revision;
use crate::formats::rat::block_lines::{BlockLine, LineKind, state_spelling};
use crate::formats::rat::constants::line_end;
use crate::formats::rat::{Document, Kind};
use crate::syntax::NodeKind;

impl Document {
    /// The edits that make `revision` in the block at `index`.
    pub fn edits(
        &self,
        text: &str,
        index: usize,
        revision: Revision<'_>,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        let (statement, refusal) =
            (&self.statements[index], |reason: &str| Error::TypeMismatch(reason.to_owned()));
        let reading = self.read_syntax(text, index, true, &mut Vec::new());
        let name = reading
            .name
            .filter(|_| statement.kind == Kind::Automaton)
            .ok_or_else(|| refusal("this is no automaton"))?;
        let graph = Graph::of(text, &reading.block);
        match revision {
            Revision::Move(moves) => Ok(moving(text, statement.span, &graph, &reading.block, moves)),
            Revision::Trim => {
                let is_zero = |line: &BlockLine| {
                    line.body.is_some_and(|body| matches!(reading.bodies[body].tree.nodes(), [node] if node.kind == NodeKind::Zero))
                };
                let [accessible, coaccessible] = graph.reach(&is_zero);
                let is_useful = |state: &Span| {
                    Some(graph.number(&text[state.range()]))
                        .is_some_and(|number| accessible[number] && coaccessible[number])
                };
                Ok(reading.block.iter().filter_map(|line| trimming(text, line, &is_useful)).collect())
            }
            Revision::Replace(new) => {
                let (lexicon, _) = self.spelling(index);
                let is_inferred = self.scopes[statement.scope].spelling.inferred.is_some();
                let fits = self.semiring(index) == Some(new.semiring())
                    && (is_inferred || lexicon.context().monoid() == new.context().monoid());
                let new = new
                    .in_context(lexicon.context())
                    .ok()
                    .filter(|_| fits)
                    .ok_or_else(|| refusal("the result has another type than the one in force"))?;
                let block = write_block(&new, &text[name.range()], budget)?;
                let lines = block.trim_end().find('\n').map_or("", |end| &block.trim_end()[end..]);
                Ok(vec![Edit::new(
                    Span::new(end_of_line(text, name.end), statement.span.end),
                    lines.replace('\n', line_end(text)),
                )])
            }
        }
    }
}

fn end_of_line(text: &str, at: usize) -> usize {
    text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length)
}

fn start_of_line(text: &str, at: usize) -> usize {
    text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

/// New `state` lines come last, so that no state changes its number.
fn moving(
    text: &str,
    block: Span,
    graph: &Graph<'_>,
    lines: &[BlockLine],
    moves: &[(usize, f64, f64)],
) -> Vec<Edit> {
    let last_moves: BTreeMap<usize, [f64; 2]> = moves.iter().map(|&(state, x, y)| (state, [x, y])).collect();
    let indent =
        lines.last().map_or("  ", |line| &text[start_of_line(text, line.span.start)..line.span.start]);
    let (mut edits, mut added) = (Vec::new(), String::new());
    for (state, position) in
        last_moves.into_iter().filter_map(|(number, position)| Some((graph.states.get(number)?, position)))
    {
        let [x, y] = position.map(|coordinate| (coordinate * 10.0).round() / 10.0 + 0.0);
        match state.placing.and_then(|line| line.position) {
            Some((span, _)) => edits.push(Edit::new(span, format!("at {x}, {y}"))),
            None if state.line.kind == LineKind::State && state.line.states.len() == 1 => {
                edits.push(Edit::new(Span::at(state.mention.end), format!(" at {x}, {y}")));
            }
            None => {
                added +=
                    &format!("{}{indent}state {} at {x}, {y}", line_end(text), state_spelling(&state.name))
            }
        }
    }
    match edits.iter_mut().find(|edit| edit.span.end == block.end) {
        Some(last) => last.text += &added,
        None => edits.extend((!added.is_empty()).then(|| Edit::new(Span::at(block.end), added))),
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}

fn trimming(text: &str, line: &BlockLine, is_useful: &dyn Fn(&Span) -> bool) -> Option<Edit> {
    let kept: Vec<&str> =
        line.states.iter().filter(|state| is_useful(state)).map(|state| &text[state.range()]).collect();
    if kept.len() == line.states.len() {
        return None;
    }
    if kept.is_empty() || line.kind == LineKind::Transition {
        let start = start_of_line(text, line.span.start);
        let start = start - if text[..start].ends_with("\r\n") { 2 } else { 1 };
        return Some(Edit::new(Span::new(start, end_of_line(text, line.span.end)), ""));
    }
    Some(Edit::new(line.states[0].to(*line.states.last()?), kept.join(", ")))
}
