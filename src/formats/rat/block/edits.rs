//! Changes to a block that leave its comments and the rest of its text alone.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::states::{Arrow, Graph};
use super::write::write_block;
use crate::algebra::{Notation, Token};
use crate::automaton::Part;
use crate::base::{Budget, Edit, Error, Result, Span};
use crate::formats::document::{Ends, Revision, WrittenArrow, numbered};
use crate::formats::rat::block_lines::{BlockLine, LineKind, state_spelling};
use crate::formats::rat::constants::line_end;
use crate::formats::rat::{Document, Kind};
use crate::syntax::NodeKind;

impl Document {
    /// The arrows of the block at `index`, each with its label as written.
    pub fn arrows(&self, text: &str, index: usize) -> Vec<WrittenArrow> {
        let lines = self.read_syntax(text, index, true, &mut Vec::new()).block;
        let written = |arrow: &Arrow<'_>| {
            (ends(arrow), arrow.line.label.map_or("", |label| &text[label.range()]).to_owned())
        };
        Graph::of(text, &lines).arrows.iter().map(written).collect()
    }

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
        let context = self.spelling(index).0.context();
        let one = if context.notation() == Notation::Regex { "()" } else { context.token(Token::One) };
        let block = Block { text, one, span: statement.span, lines: &reading.block, graph: &graph };
        match revision {
            Revision::Move(moves) => Ok(block.moving(moves)),
            Revision::AddState(name, x, y) => {
                let line = format!("state {} {}", state_spelling(name), position([x, y]));
                Ok(vec![block.addition(LineKind::State, &line)])
            }
            Revision::Rename(state, name) => {
                let mentions = reading.block.iter().flat_map(|line| &line.states);
                Ok(mentions
                    .filter(|&&at| block.number(at) == state)
                    .map(|&at| Edit::new(at, state_spelling(name)))
                    .collect())
            }
            Revision::AddArrow(ends, label) => Ok(vec![block.arrow_addition(ends, label)?]),
            Revision::Relabel(arrow, label) => block.relabelling(numbered(&graph.arrows, arrow)?, label),
            Revision::Remove { states, arrows } => block.removing(states, arrows),
            Revision::Trim => {
                let is_zero = |line: &BlockLine| {
                    line.body.is_some_and(|body| matches!(reading.bodies[body].tree.nodes(), [node] if node.kind == NodeKind::Zero))
                };
                let [accessible, coaccessible] = graph.reach(&is_zero);
                let useless =
                    (0..graph.states.len()).filter(|&state| !(accessible[state] && coaccessible[state]));
                block.removing(&useless.collect::<Vec<_>>(), &[])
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
                let span = Span::new(end_of_line(text, name.end), statement.span.end);
                // The lines that they spoke of are gone, so comments go to the top.
                let comments = reading.comments.iter().filter(|comment| span.covers(**comment));
                let comments: String =
                    comments.map(|comment| format!("\n  {}", &text[comment.range()])).collect();
                Ok(vec![Edit::new(span, (comments + lines).replace('\n', line_end(text)))])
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

fn ends(arrow: &Arrow<'_>) -> Ends {
    let [source, target] = arrow.ends.map(|state| state as usize);
    match arrow.part {
        Part::Transitions => Ends::Transition(source, target),
        Part::Initials => Ends::Initial(source),
        Part::Finals => Ends::Final(source),
    }
}

fn position(coordinates: [f64; 2]) -> String {
    let [x, y] = coordinates.map(|coordinate| (coordinate * 10.0).round() / 10.0 + 0.0);
    format!("at {x}, {y}")
}

struct Block<'a> {
    text: &'a str,
    /// The empty word, as a label.
    one: &'a str,
    span: Span,
    lines: &'a [BlockLine],
    graph: &'a Graph<'a>,
}

impl Block<'_> {
    fn number(&self, mention: Span) -> usize {
        self.graph.number(&self.text[mention.range()])
    }

    /// `content` on a new line, indented like the last one.
    fn new_line(&self, content: &str) -> String {
        let indent =
            |line: &BlockLine| &self.text[start_of_line(self.text, line.span.start)..line.span.start];
        format!("{}{}{content}", line_end(self.text), self.lines.last().map_or("  ", indent))
    }

    /// Adds a line after the last of its kind, or else at the end.
    fn addition(&self, kind: LineKind, content: &str) -> Edit {
        let kin = self.lines.iter().rfind(|line| line.kind == kind);
        let at = kin.map_or(self.span.end, |line| end_of_line(self.text, line.span.end));
        Edit::new(Span::at(at), self.new_line(content))
    }

    fn arrow_addition(&self, ends: Ends, label: &str) -> Result<Edit> {
        let name = |state| numbered(&self.graph.states, state).map(|state| state_spelling(&state.name));
        let (kind, head) = match ends {
            Ends::Transition(source, target) => {
                (LineKind::Transition, format!("{} -> {}", name(source)?, name(target)?))
            }
            Ends::Initial(state) => (LineKind::Initial, format!("initial {}", name(state)?)),
            Ends::Final(state) => (LineKind::Final, format!("final {}", name(state)?)),
        };
        let label = if label.is_empty() && kind == LineKind::Transition { self.one } else { label };
        Ok(self.addition(kind, &if label.is_empty() { head } else { format!("{head} : {label}") }))
    }

    fn relabelling(&self, arrow: &Arrow<'_>, label: &str) -> Result<Vec<Edit>> {
        let line = arrow.line;
        // The other states of `final p, q` keep their weight.
        if line.kind != LineKind::Transition && line.states.len() > 1 {
            let mut edits = self.dropping(line, &|mention| mention == arrow.span);
            edits.push(self.arrow_addition(ends(arrow), label)?);
            return Ok(edits);
        }
        let tail = Span::new(line.states.last().map_or(line.span.end, |state| state.end), line.span.end);
        Ok(vec![match line.label {
            Some(old) if label.is_empty() && line.kind == LineKind::Transition => Edit::new(old, self.one),
            _ if label.is_empty() => Edit::new(tail, ""),
            Some(old) => Edit::new(old, label),
            None => Edit::new(tail, format!(" : {label}")),
        }])
    }

    /// New `state` lines come last, so that no state changes its number.
    fn moving(&self, moves: &[(usize, f64, f64)]) -> Vec<Edit> {
        let last_moves: BTreeMap<usize, [f64; 2]> =
            moves.iter().map(|&(state, x, y)| (state, [x, y])).collect();
        let (mut edits, mut added) = (Vec::new(), String::new());
        for (state, at) in last_moves
            .into_iter()
            .filter_map(|(number, at)| Some((self.graph.states.get(number)?, position(at))))
        {
            match state.placing.and_then(|line| line.position) {
                Some((span, _)) => edits.push(Edit::new(span, at)),
                None if state.line.kind == LineKind::State && state.line.states.len() == 1 => {
                    edits.push(Edit::new(Span::at(state.mention.end), format!(" {at}")));
                }
                None => added += &self.new_line(&format!("state {} {at}", state_spelling(&state.name))),
            }
        }
        match edits.iter_mut().find(|edit| edit.span.end == self.span.end) {
            Some(last) => last.text += &added,
            None => edits.extend((!added.is_empty()).then(|| Edit::new(Span::at(self.span.end), added))),
        }
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    fn removing(&self, states: &[usize], arrows: &[usize]) -> Result<Vec<Edit>> {
        let states: FxHashSet<usize> = states.iter().copied().collect();
        let mut gone = FxHashSet::default();
        for &arrow in arrows {
            gone.insert(numbered(&self.graph.arrows, arrow)?.span);
        }
        let (mut edits, mut is_mentioned) = (Vec::new(), vec![false; self.graph.states.len()]);
        for line in self.lines {
            let is_named = |mention: Span| gone.contains(&mention) || states.contains(&self.number(mention));
            let is_cut = line.kind == LineKind::Transition
                && (gone.contains(&line.span) || line.states.iter().copied().any(is_named));
            let is_dropped = |mention| is_cut || is_named(mention);
            line.states
                .iter()
                .filter(|&&at| !is_dropped(at))
                .for_each(|&at| is_mentioned[self.number(at)] = true);
            edits.extend(self.dropping(line, &is_dropped));
        }
        // A state exists only as long as a line mentions it.
        let orphans =
            (0..is_mentioned.len()).filter(|state| !is_mentioned[*state] && !states.contains(state));
        let names: Vec<_> = orphans.map(|state| state_spelling(&self.graph.states[state].name)).collect();
        if !names.is_empty() {
            edits.push(Edit::new(
                Span::at(self.span.end),
                self.new_line(&format!("state {}", names.join(", "))),
            ));
        }
        Ok(edits)
    }

    /// Takes states out of a line, and the line out of the block once it has none. Its comment stays.
    fn dropping(&self, line: &BlockLine, is_dropped: &dyn Fn(Span) -> bool) -> Vec<Edit> {
        let (text, states) = (self.text, &line.states);
        if let Some(first_kept) = states.iter().position(|&state| !is_dropped(state)) {
            let with_comma = |rank: usize| match rank < first_kept {
                true => Span::new(states[rank].start, states[rank + 1].start),
                false => Span::new(states[rank - 1].end, states[rank].end),
            };
            let dropped = (0..states.len()).filter(|&rank| is_dropped(states[rank]));
            return dropped.map(|rank| Edit::new(with_comma(rank), "")).collect();
        }
        if states.is_empty() {
            return Vec::new();
        }
        let end = end_of_line(text, line.span.end);
        let comment = text[line.span.end..end].trim_start();
        let start = start_of_line(text, line.span.start);
        let start = match comment {
            "" => start - if text[..start].ends_with("\r\n") { 2 } else { 1 },
            _ => line.span.start,
        };
        vec![Edit::new(Span::new(start, end - comment.len()), "")]
    }
}
