//! A large automaton has few distinct labels, so each is read once.

use rustc_hash::FxHashMap;

use super::tree::Node;

/// Labels that are long or many are unlikely to come again.
const MAX_LABEL_BYTES: usize = 2_048;
const MAX_LABELS: usize = 4_096;

/// What was found in some labels of one automaton, by their text.
pub(super) struct LabelMemo<'a, T>(FxHashMap<&'a str, T>);

impl<'a, T: Clone> LabelMemo<'a, T> {
    pub(super) fn new() -> Self {
        Self(FxHashMap::default())
    }

    #[inline]
    pub(super) fn get(&self, label: Node<'a>) -> Option<T> {
        Self::key(label).and_then(|text| self.0.get(text)).cloned()
    }

    /// The label must have no diagnostic, or its copies would lose theirs.
    pub(super) fn insert(&mut self, label: Node<'a>, value: T) {
        if let Some(text) = Self::key(label).filter(|_| self.0.len() < MAX_LABELS) {
            self.0.insert(text, value);
        }
    }

    #[inline]
    fn key(label: Node<'a>) -> Option<&'a str> {
        Some(label.source()).filter(|text| text.len() <= MAX_LABEL_BYTES && !label.is_broken())
    }
}
