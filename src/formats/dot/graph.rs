//! A graph, with the attributes that bear on its meaning as an automaton.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::lexer::Id;
use crate::base::Span;

#[derive(Clone, Copy, Debug)]
pub(super) enum Key {
    Label,
    Xlabel,
    Shape,
    Style,
    Peripheries,
    Root,
    Pos,
    Dir,
    Arrowsize,
}

impl Key {
    const NAMES: [&str; 9] =
        ["label", "xlabel", "shape", "style", "peripheries", "root", "pos", "dir", "arrowsize"];
}

/// By key, one more than the place of its value in the graph's list, or 0.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Attributes([u32; Key::NAMES.len()]);

impl Attributes {
    pub(super) fn override_with(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).filter(|(_, new)| *new > 0).for_each(|(old, new)| *old = new);
    }
}

pub(super) struct Node<'a> {
    /// Its first mention.
    pub id: Id<'a>,
    /// The statement that is about it alone, or else that mention.
    pub span: Span,
    pub attributes: Attributes,
}

pub(super) struct Edge {
    pub ends: [u32; 2],
    pub span: Span,
    pub attributes: Attributes,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub name: Option<String>,
    pub span: Span,
    /// Its keyword.
    pub head: Span,
    pub is_directed: bool,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    /// The attributes of the graph itself.
    pub settings: FxHashMap<Cow<'a, str>, Id<'a>>,
    /// What `edge [...]` has set at its end.
    pub edge_defaults: Attributes,
    values: Vec<Id<'a>>,
}

impl<'a> Graph<'a> {
    pub(super) fn set(&mut self, attributes: &mut Attributes, name: &str, value: Id<'a>) {
        if let Some(key) = Key::NAMES.iter().position(|&known| known == name) {
            self.values.push(value);
            attributes.0[key] = self.values.len() as u32;
        }
    }

    pub(super) fn get(&self, attributes: Attributes, key: Key) -> Option<&Id<'a>> {
        self.values.get((attributes.0[key as usize] as usize).checked_sub(1)?)
    }

    /// Whether the attribute lists one of `words`, in any case.
    pub(super) fn has(&self, attributes: Attributes, key: Key, words: &[&str]) -> bool {
        let is_wanted = |own: &str| words.iter().any(|word| word.eq_ignore_ascii_case(own.trim()));
        self.get(attributes, key).is_some_and(|value| value.text.split(',').any(is_wanted))
    }
}
