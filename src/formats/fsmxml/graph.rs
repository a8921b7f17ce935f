//! The diagnostics that depend on a whole automaton: state ids, useless states, spontaneous circuits.

use super::entries::{Container, Entry, Mention, StateIds};
use super::markup::SPACES;
use super::tree::escape;
use super::vocabulary::Tag;
use crate::algebra::weights::{SemiringKind, Stars};
use crate::automaton::StateId;
use crate::base::limits::MAX_DIAGNOSTICS;
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};
use crate::formats::paths::{self, MAX_RELATED};

pub(super) struct Graph<'a> {
    pub text: &'a str,
    pub prefix: &'a str,
    pub containers: &'a [Container],
    pub ids: &'a StateIds,
    pub semiring: Option<SemiringKind>,
    /// Whether nothing outside the containers could hide a state or an arrow.
    pub is_whole: bool,
}

impl<'a> Graph<'a> {
    fn entries(&self) -> impl Iterator<Item = &'a Entry> + use<'a> {
        self.containers.iter().flat_map(|container| &container.entries)
    }

    fn id(&self, mention: Mention) -> std::borrow::Cow<'a, str> {
        excerpt(&self.ids.names[mention.id])
    }

    pub(super) fn check(&self, diagnostics: &mut Vec<Diagnostic>) {
        let is_sound = self.check_states(diagnostics);
        if let Some(semiring) = self.semiring {
            self.check_circuits(semiring, diagnostics);
        }
        if is_sound && self.semiring.is_some() {
            self.check_usefulness(diagnostics);
        }
    }

    /// Reports ids that are declared twice or not at all; true if the graph is known for sure.
    pub(super) fn check_states(&self, diagnostics: &mut Vec<Diagnostic>) -> bool {
        let mut declarations: Vec<Option<&Entry>> = vec![None; self.ids.names.len()];
        let (mut is_sound, mut hides_state) = (self.is_whole, !self.is_whole);
        for container in self.containers {
            for entry in &container.entries {
                is_sound &= !entry.has_error;
                // An element that only lacks its `<`, or whose name is misspelt, may be meant as a state.
                hides_state |= container.tag == Tag::States
                    && entry.ends[0].id == Mention::MISSING
                    && self.text[entry.span().range()].ends_with('>');
                let Some(slot) =
                    declarations.get_mut(entry.ends[0].id as usize).filter(|_| entry.tag == Tag::State)
                else {
                    continue;
                };
                match *slot {
                    Some(_) if entry.has_error => {}
                    Some(first) if !first.has_error => {
                        is_sound = false;
                        report(diagnostics, || self.duplicate(entry, first));
                    }
                    _ => *slot = Some(entry),
                }
            }
        }
        self.check_mentions(&declarations, hides_state, diagnostics) && is_sound
    }

    fn duplicate(&self, entry: &Entry, first: &Entry) -> Diagnostic {
        Diagnostic::new(
            Code::DuplicateState,
            entry.mention_span(0),
            format!("the state id `{}` is used twice", self.id(entry.ends[0])),
        )
        .with_related(first.mention_span(0), "first used here")
        .with_fix("Remove this state", [self.removal(entry)])
    }

    /// Reports each undeclared id once; true if there is none.
    fn check_mentions(
        &self,
        declarations: &[Option<&Entry>],
        hides_state: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> bool {
        let mut unknown: rustc_hash::FxHashMap<u32, Vec<Span>> = Default::default();
        for entry in self.entries() {
            // A transition that lacks its target has its source twice, like the other entries.
            for end in 0..if entry.mention_span(0) == entry.mention_span(1) { 1 } else { 2 } {
                let is_undeclared =
                    declarations.get(entry.ends[end].id as usize).is_some_and(Option::is_none);
                // An id in a half-typed tag may not be finished.
                if is_undeclared
                    && (!entry.has_error || self.text[entry.mention_span(end).end..].starts_with(['"', '\'']))
                {
                    unknown.entry(entry.ends[end].id).or_default().push(entry.mention_span(end));
                }
            }
        }
        let mut unknown: Vec<_> = unknown.into_iter().collect();
        unknown.sort_by_key(|(_, spans)| spans[0]);
        for (rank, (id, spans)) in unknown.iter().enumerate().filter(|_| !hides_state) {
            report(diagnostics, || {
                let name = &*self.ids.names[*id];
                let mut diagnostic = Diagnostic::new(
                    Code::UnknownState,
                    spans[0],
                    format!("there is no state with the id `{}`", excerpt(name)),
                );
                diagnostic.related.extend(
                    spans[1..].iter().take(MAX_RELATED).map(|&span| (span, "also used here".to_owned())),
                );
                if let Some(declaration) = self.declaration(name) {
                    diagnostic =
                        diagnostic.with_fix(format!("Declare the state `{}`", excerpt(name)), [declaration]);
                }
                // Looking for a near id reads them all.
                let is_affordable = (rank + 1) * declarations.len() < 10_000;
                let declared = declarations
                    .iter()
                    .take(if is_affordable { usize::MAX } else { 0 })
                    .flatten()
                    .map(|entry| &*self.ids.names[entry.ends[0].id]);
                match closest(name, declared) {
                    Some(meant) => {
                        let edits: Vec<Edit> =
                            spans.iter().map(|&span| Edit::new(span, escape(meant))).collect();
                        diagnostic.with_fix(format!("Write `{}`", excerpt(meant)), edits)
                    }
                    None => diagnostic,
                }
            });
        }
        unknown.is_empty()
    }

    fn declaration(&self, id: &str) -> Option<Edit> {
        let states = self.containers.iter().find(|container| container.tag == Tag::States)?;
        let element = format!("<{}state id=\"{}\"/>", self.prefix, escape(id));
        let (end, before) = (states.content.end, &self.text[..states.content.end]);
        Some(match states.entries.last() {
            Some(last) => Edit::new(
                Span::at(last.span().end),
                format!("\n{}{element}", margin(self.text, last.span().start)),
            ),
            None if states.is_closed => Edit::new(Span::at(states.content.start), element),
            None => Edit::new(
                Span::new(before.strip_suffix("/>")?.len(), end),
                format!(">{element}</{}states>", self.prefix),
            ),
        })
    }

    /// Removes an entry with its line, and keeps the comments in it.
    fn removal(&self, entry: &Entry) -> Edit {
        let (span, before) = (entry.span(), &self.text[..entry.span().start]);
        let parsed = super::parser::parse_fragment(self.text, span, self.prefix);
        let comments: String = parsed
            .tree
            .node(self.text, 0)
            .descendants()
            .filter(|node| node.tag() == Tag::Comment)
            .map(|node| node.source())
            .collect();
        Edit::new(
            Span::new(
                if comments.is_empty() { before.trim_end_matches(SPACES).len() } else { span.start },
                span.end,
            ),
            comments,
        )
    }

    fn check_circuits(&self, semiring: SemiringKind, diagnostics: &mut Vec<Diagnostic>) {
        if semiring.properties().stars == Stars::All {
            return;
        }
        let spontaneous = self.entries().filter(|entry| entry.spontaneous.is_some() && !entry.has_error);
        let (entries, edges): (Vec<&Entry>, Vec<_>) = spontaneous
            .filter_map(|entry| {
                Some((
                    entry,
                    (
                        StateId(entry.ends[0].id),
                        StateId(entry.ends[1].id),
                        entry.spontaneous.as_deref()?.clone(),
                    ),
                ))
            })
            .unzip();
        let name_span = |entry: &Entry| {
            Span::new(
                entry.span().start + 1,
                entry.span().start + 1 + super::markup::name_length(&self.text[entry.span().start + 1..]),
            )
        };
        // States are numbered in order of appearance, so that the circuit shown does not depend on past edits.
        let mut numbers = crate::base::Interner::default();
        let edges: Vec<_> = edges
            .into_iter()
            .map(|(source, target, k)| {
                (StateId(numbers.intern(source).0), StateId(numbers.intern(target).0), k)
            })
            .collect();
        let source = |edge: usize| self.id(entries[edge].ends[0]).into_owned();
        diagnostics.extend(paths::invalid_circuit(semiring, numbers.len(), &edges, &source, &|edge| {
            name_span(entries[edge])
        }));
    }

    fn check_usefulness(&self, diagnostics: &mut Vec<Diagnostic>) {
        let [accessible, coaccessible] = self.reach();
        let is_useless = |id: u32| !(accessible[id as usize] && coaccessible[id as usize]);
        let useless = self.entries().filter(|entry| entry.tag == Tag::State && is_useless(entry.ends[0].id));
        diagnostics.extend(useless.take(MAX_DIAGNOSTICS + 1).map(|state| {
            let id = state.ends[0].id as usize;
            paths::useless_state(
                &self.id(state.ends[0]),
                state.mention_span(0),
                accessible[id],
                coaccessible[id],
            )
        }));
    }

    /// The edits that remove the useless states with their arrows. There must be no error.
    pub(super) fn trimming(&self) -> Vec<Edit> {
        let [accessible, coaccessible] = self.reach();
        let is_useless = |end: &Mention| !(accessible[end.id as usize] && coaccessible[end.id as usize]);
        self.entries()
            .filter(|entry| entry.ends.iter().any(is_useless))
            .map(|entry| self.removal(entry))
            .collect()
    }

    /// By id: which states are accessible, and which co-accessible. There must be no error.
    fn reach(&self) -> [Vec<bool>; 2] {
        let (mut edges, mut roots) = (Vec::new(), [Vec::new(), Vec::new()]);
        edges.reserve(self.containers.iter().map(|container| container.entries.len()).sum());
        for entry in self.entries().filter(|entry| !entry.is_zero) {
            match entry.tag {
                Tag::Transition => edges.push([entry.ends[0].id, entry.ends[1].id]),
                Tag::Initial | Tag::Final => {
                    roots[usize::from(entry.tag == Tag::Final)].push(entry.ends[0].id)
                }
                _ => {}
            }
        }
        paths::reach(self.ids.names.len(), &edges, roots)
    }
}

fn margin(text: &str, offset: usize) -> &str {
    &text[text[..offset].trim_end_matches([' ', '\t']).len()..offset]
}
