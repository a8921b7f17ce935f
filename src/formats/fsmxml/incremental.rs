//! Follows an edit by reading again only the states or transitions around it.

use std::sync::OnceLock;

use super::document::Document;
use super::schema::Checker;
use super::{entries, parser};
use crate::base::limits::{MAX_DIAGNOSTICS, MAX_FILE_BYTES};
use crate::base::{Code, Span};

/// Ids typed and deleted again stay interned until there are this many.
const MAX_ADDED_IDS: usize = 2_000;
/// Larger fragments gain little, and could pass the limits that a whole file is held to.
const MAX_FRAGMENT_BYTES: usize = 200_000;

impl Document {
    /// Brings the analysis up to date with `text`, in which `inserted` bytes took the place of `replaced`.
    ///
    /// The result is the one that [`parse`](Self::parse) gives.
    pub fn update(&mut self, text: &str, replaced: Span, inserted: usize) {
        if self.update_entries(text, replaced, inserted).is_none() {
            *self = Self::parse(text);
        }
    }

    /// `None` if the edit may have effects outside the entries around it; `self` is then of no more use.
    fn update_entries(&mut self, text: &str, replaced: Span, inserted: usize) -> Option<()> {
        let delta = inserted as isize - replaced.len() as isize;
        let holds_edit =
            |container: &entries::Container| container.is_closed && container.content.covers(replaced);
        let part = self.parts.iter().position(|part| part.containers.iter().any(holds_edit))?;
        let index = self.parts[part].containers.iter().position(holds_edit)?;
        let container = &self.parts[part].containers[index];

        // A tag left open or unopened elsewhere could pair up with one in the edit, so all of them are read together.
        let mut damaged = replaced;
        for error in
            self.diagnostics.iter().filter(|diagnostic| matches!(diagnostic.code, Code::Syntax | Code::Limit))
        {
            damaged = Span::new(damaged.start.min(error.span.start), damaged.end.max(error.span.end));
        }
        let is_within_limits = self.diagnostics.len() <= MAX_DIAGNOSTICS
            && self.added_ids <= MAX_ADDED_IDS
            && text.len() <= MAX_FILE_BYTES;
        (is_within_limits && container.content.covers(damaged)).then_some(())?;

        // The fragment runs from one sound entry to another.
        let entries = &container.entries;
        let is_boundary = |entry: &entries::Entry| entry.tag.is_entry() && !entry.has_error;
        let before = entries[..entries.partition_point(|entry| entry.span().start < damaged.start)]
            .iter()
            .rposition(is_boundary);
        let after = entries.partition_point(|entry| entry.span().start < damaged.end);
        let after = after + entries[after..].iter().take_while(|entry| !is_boundary(entry)).count();
        let old = Span::new(
            before.map_or(container.content.start, |before| entries[before].span().start),
            entries.get(after).map_or(container.content.end, |entry| entry.span().start),
        );
        let new = Span::new(old.start, old.end.wrapping_add_signed(delta));
        let parsed =
            (new.len() <= MAX_FRAGMENT_BYTES).then(|| parser::parse_fragment(text, new, &self.prefix))?;
        parsed.is_self_contained.then_some(())?;

        self.diagnostics.retain(|diagnostic| !old.range().contains(&diagnostic.span.start));
        // What stands at the very start of the content belongs to the start tag, even if the content was empty.
        let moved = old.end.max(container.content.start + usize::from(old.is_empty()));
        self.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.shift(moved, delta));
        self.shift(part, index, moved, delta);

        let part = &mut self.parts[part];
        let (mut checker, known_ids) =
            (Checker { diagnostics: parsed.diagnostics, errors: 0 }, part.ids.names.len());
        let container = &mut part.containers[index];
        let read = entries::read(
            parsed.tree.node(text, 0),
            container.tag,
            &[],
            part.value_type.as_ref(),
            &mut part.ids,
            &mut checker,
        )?;
        container.entries.splice(before.unwrap_or(0)..after, read);
        self.added_ids += part.ids.names.len() - known_ids;
        self.diagnostics.append(&mut checker.diagnostics);
        self.tree = OnceLock::new();
        (self.diagnostics.len() <= MAX_DIAGNOSTICS).then_some(())
    }

    /// Moves everything from `from` on, and the end of the edited container.
    fn shift(&mut self, edited_part: usize, edited: usize, from: usize, delta: isize) {
        for (part_index, part) in self.parts.iter_mut().enumerate() {
            let additions = part.value_type.iter_mut().flat_map(|value_type| &mut value_type.additions);
            additions
                .filter(|(edit, _)| edit.span.start >= from)
                .for_each(|(edit, _)| edit.span = edit.span.shifted(delta));
            for (index, container) in part.containers.iter_mut().enumerate() {
                match (part_index, index).cmp(&(edited_part, edited)) {
                    std::cmp::Ordering::Less => continue,
                    std::cmp::Ordering::Equal => {
                        container.content.end = container.content.end.wrapping_add_signed(delta)
                    }
                    std::cmp::Ordering::Greater => container.content = container.content.shifted(delta),
                }
                let first = container.entries.partition_point(|entry| entry.span().start < from);
                container.entries[first..]
                    .iter_mut()
                    .for_each(|entry| entry.start = entry.start.wrapping_add_signed(delta as i32));
            }
        }
    }
}
