//! From a gesture to the revisions that a document knows.

use std::collections::{BTreeMap, HashSet};

use kleene::formats::{Ends, ItemPlace, Revision, WrittenArrow};
use kleene::{AnyAutomaton, Budget, Code, Edit, Item, Notation, Token, excerpt};

use super::gesture::{Arrow, Gesture, Move};
use crate::analysis::{Analysis, Settings};
use crate::graph::Subject;
use crate::lines::{line_ending, with_line_ending};

/// A position further out is not drawn.
const MAX_COORDINATE: f64 = 1e7;

/// An automaton that is written in a document, and has no error.
pub struct Canvas<'a> {
    analysis: &'a Analysis,
    item: &'a ItemPlace,
    automaton: &'a AnyAutomaton,
    arrows: Vec<WrittenArrow>,
}

#[derive(Debug)]
pub struct Revised {
    /// In order, and with the line ends of the text.
    pub edits: Vec<Edit>,
    /// What is doubtful in the new text.
    pub warning: Option<String>,
}

/// Edits, or why there can be none.
type Edits = Result<Vec<Edit>, String>;

impl<'a> Canvas<'a> {
    pub fn of(subject: &'a Subject<'_>) -> Option<Self> {
        let Analysis { document, text, .. } = subject.analysis;
        let item = subject.written.as_ref().filter(|item| document.takes_gestures(item))?;
        let Ok(Item::Automaton(automaton)) = &subject.value else { return None };
        Some(Self { analysis: subject.analysis, item, automaton, arrows: document.arrows(text, item) })
    }

    /// What stands between the labels of parallel transitions.
    fn separator(&self) -> &'static str {
        if self.automaton.context().notation() == Notation::Regex { "|" } else { ", " }
    }

    /// The text to edit on each arrow.
    pub fn labels(&self) -> Vec<(Arrow, String)> {
        let mut labels: BTreeMap<Ends, Vec<&str>> = BTreeMap::new();
        self.arrows.iter().for_each(|(ends, label)| labels.entry(*ends).or_default().push(label));
        let one = self.automaton.context().token(Token::One);
        let join = |labels: Vec<&str>| match labels[..] {
            [label] => label.to_owned(),
            _ => labels
                .iter()
                .map(|&label| if label.is_empty() { one } else { label })
                .collect::<Vec<_>>()
                .join(self.separator()),
        };
        labels.into_iter().map(|(ends, labels)| (ends.into(), join(labels))).collect()
    }

    /// The edits that make `gesture`, or why it is refused.
    pub fn revise(&self, gesture: &Gesture, settings: &Settings, budget: &Budget) -> Result<Revised, String> {
        let count = self.automaton.state_count();
        let (mut edits, count) = match gesture {
            Gesture::Move { moves } => (self.moving(moves, budget)?, count),
            &Gesture::AddState { x, y, ref moves } => {
                check_position(x, y)?;
                let added = self.edits(Revision::AddState(&self.fresh_name(), x, y), budget)?;
                ([self.moving(moves, budget)?, added].concat(), count + 1)
            }
            Gesture::Rename { state, name } => (self.renaming(*state, one_line(name)?, budget)?, count),
            Gesture::Connect { source, target, label } => {
                let ends = Ends::Transition(*source, *target);
                (self.edits(Revision::AddArrow(ends, &self.label(ends, label)?), budget)?, count)
            }
            Gesture::Label { arrow, label } => {
                let ends = arrow.ends().ok_or("an arrow has a source or a target")?;
                (self.labelling(ends, &self.label(ends, label)?, budget)?, count)
            }
            Gesture::Remove { states, arrows } => {
                let ends: HashSet<Ends> = arrows.iter().filter_map(|arrow| arrow.ends()).collect();
                let arrows: Vec<usize> =
                    (0..self.arrows.len()).filter(|&rank| ends.contains(&self.arrows[rank].0)).collect();
                let left = (0..count).filter(|state| !states.contains(state)).count();
                (self.edits(Revision::Remove { states, arrows: &arrows }, budget)?, left)
            }
        };
        let ending = line_ending(&self.analysis.text);
        edits.retain(|edit| self.analysis.slice(edit.span) != edit.text);
        edits.iter_mut().for_each(|edit| edit.text = with_line_ending(&edit.text, ending));
        edits.sort_by_key(|edit| edit.span);
        if edits.windows(2).any(|pair| pair[0].span.end > pair[1].span.start) {
            return Err("this is written twice on one line: edit the text".to_owned());
        }
        // Editors disagree on the order of edits that touch.
        edits.dedup_by(|next, edit| {
            let touches = edit.span.end == next.span.start;
            if touches {
                (edit.span.end, edit.text) = (next.span.end, format!("{}{}", edit.text, next.text));
            }
            touches
        });
        Ok(Revised { warning: self.read_back(&edits, count, settings)?, edits })
    }

    fn edits(&self, revision: Revision<'_>, budget: &Budget) -> Edits {
        let Analysis { document, text, .. } = self.analysis;
        document.edits(text, self.item, revision, budget).map_err(|error| error.to_string())
    }

    fn moving(&self, moves: &[Move], budget: &Budget) -> Edits {
        moves.iter().try_for_each(|to| check_position(to.x, to.y))?;
        let moves: Vec<_> = moves.iter().map(|to| (to.state, to.x, to.y)).collect();
        self.edits(Revision::Move(&moves), budget)
    }

    fn names(&self) -> Vec<String> {
        self.automaton.drawing().states.into_iter().map(|state| state.label).collect()
    }

    fn fresh_name(&self) -> String {
        let ids =
            self.analysis.document.states(&self.analysis.text, self.item).into_iter().map(|state| state.name);
        let taken: HashSet<String> = ids.chain(self.names()).collect();
        (0..=taken.len())
            .map(|number| format!("q{number}"))
            .find(|name| !taken.contains(name))
            .unwrap_or_default()
    }

    fn renaming(&self, state: usize, name: &str, budget: &Budget) -> Edits {
        let names = self.names();
        match names.get(state) {
            None => Err("there is no such state".to_owned()),
            Some(old) if old == name => Ok(Vec::new()),
            Some(_) if name.is_empty() => Err("a state needs a name".to_owned()),
            Some(_) if names.iter().any(|other| other == name) => {
                Err(format!("another state is called `{}`", excerpt(name)))
            }
            Some(_) => self.edits(Revision::Rename(state, name), budget),
        }
    }

    /// The weight of a state needs no braces.
    fn label(&self, ends: Ends, typed: &str) -> Result<String, String> {
        let (typed, context) = (one_line(typed)?, self.automaton.context());
        Ok(match ends {
            Ends::Initial(_) | Ends::Final(_)
                if !typed.is_empty() && self.automaton.semiring().parse(typed).is_ok() =>
            {
                format!("{}{typed}{}", context.token(Token::OWeight), context.token(Token::CWeight))
            }
            _ => typed.to_owned(),
        })
    }

    /// Of parallel transitions, those whose labels still start or end the text are left alone.
    fn labelling(&self, ends: Ends, label: &str, budget: &Budget) -> Edits {
        let ranks: Vec<usize> = (0..self.arrows.len()).filter(|&rank| self.arrows[rank].0 == ends).collect();
        let (mut changed, mut rest, separator) = (&ranks[..], label, self.separator());
        let old = |rank: &usize| self.arrows[*rank].1.as_str();
        while let [first, others @ ..] = changed
            && !others.is_empty()
            && let Some(tail) = rest.strip_prefix(old(first)).and_then(|tail| tail.strip_prefix(separator))
        {
            (changed, rest) = (others, tail);
        }
        while let [others @ .., last] = changed
            && !others.is_empty()
            && let Some(head) = rest.strip_suffix(old(last)).and_then(|head| head.strip_suffix(separator))
        {
            (changed, rest) = (others, head);
        }
        let Some(&kept) = changed.iter().find(|rank| old(rank) == rest).or(changed.first()) else {
            return self.edits(Revision::AddArrow(ends, rest), budget);
        };
        let arrows: Vec<usize> = changed.iter().copied().filter(|&rank| rank != kept).collect();
        let mut edits = self.edits(Revision::Remove { states: &[], arrows: &arrows }, budget)?;
        if old(&kept) != rest {
            edits.extend(self.edits(Revision::Relabel(kept, rest), budget)?);
        }
        Ok(edits)
    }

    /// The first error that `edits` would bring to the automaton, or else the first warning on what they write.
    fn read_back(&self, edits: &[Edit], count: usize, settings: &Settings) -> Result<Option<String>, String> {
        let after = self.analysis.after(edits);
        let item = after
            .document
            .item_at(&after.text, self.item.span.start)
            .ok_or("the result would not read back")?;
        let (mut shift, mut written) = (0, Vec::new());
        for edit in edits {
            let start = edit.span.start.wrapping_add_signed(shift);
            written.push(start..=start + edit.text.len());
            shift += edit.text.len() as isize - edit.span.len() as isize;
        }
        let mut found = after.diagnostics(Vec::new(), settings);
        found.retain(|found| item.span.touches(found.span.start) && found.code != Code::UselessState);
        let is_written =
            |found: &kleene::Diagnostic| written.iter().any(|range| range.contains(&found.span.start));
        if found.iter().any(|found| found.is_error()) {
            // An error that leaves a value, such as a circuit that is not summable, must not freeze the picture.
            let known: Vec<Code> = self
                .analysis
                .diagnostics(Vec::new(), settings)
                .iter()
                .filter(|old| old.is_error() && self.item.span.touches(old.span.start))
                .map(|old| old.code)
                .collect();
            if let Some(error) = found.iter().find(|found| found.is_error() && !known.contains(&found.code)) {
                return Err(error.message.clone());
            }
        }
        if after.document.states(&after.text, &item).len() != count {
            return Err("two states would have one name".to_owned());
        }
        Ok(found.into_iter().find(is_written).map(|found| found.message))
    }
}

fn check_position(x: f64, y: f64) -> Result<(), String> {
    (x.abs() < MAX_COORDINATE && y.abs() < MAX_COORDINATE)
        .then_some(())
        .ok_or_else(|| "this position is too far".to_owned())
}

fn one_line(typed: &str) -> Result<&str, String> {
    match typed.contains(char::is_control) {
        true => Err("a name or a label cannot hold a control character".to_owned()),
        false => Ok(typed.trim()),
    }
}
