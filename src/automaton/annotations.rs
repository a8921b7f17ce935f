//! What a file says about an automaton beyond its series: names, geometry, drawing data, comments.
//!
//! Everything about a state, and about the arrows that leave it, hangs on that state. An algorithm
//! that keeps a state therefore keeps all of it by copying one pointer.

use std::sync::Arc;

/// XML that belongs to one element and means nothing to the algorithms. Each part is well-formed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras {
    /// Attributes that the schema does not know, as `name="value"`.
    pub attributes: Vec<String>,
    /// `<geometricData>`, `<drawingData>`, unknown elements and the comments inside it.
    pub elements: Vec<String>,
    /// Comments just before it.
    pub comments: Vec<String>,
}

/// Which arrow of a state some [`Extras`] belong to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ArrowKey {
    Initial,
    Final,
    /// A transition to the state with this id.
    To(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ArrowData {
    pub key: ArrowKey,
    /// Tells its label from those of parallel arrows.
    pub label: String,
    /// Its `<label>` as written, if that holds comments or unknown attributes.
    pub written_label: Option<String>,
    pub extras: Extras,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StateData {
    /// Its id in the file it came from. The writer makes ids unique.
    pub id: Option<String>,
    /// What people call it: a name from a file, or the term it stands for.
    pub name: Option<String>,
    pub key: Option<String>,
    pub position: Option<(f64, f64)>,
    pub extras: Extras,
    pub arrows: Vec<ArrowData>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    pub name: Option<String>,
    pub reading_direction: Option<String>,
    /// Whether it comes from a tool that draws as textbooks do.
    pub is_textbook: bool,
    pub extras: Extras,
    /// Namespace declarations that the extras may need, as `xmlns:p="…"`.
    pub namespaces: Vec<String>,
    /// By state; it may be shorter than the number of states.
    pub states: Vec<Option<Arc<StateData>>>,
}

impl Annotations {
    /// Its name, else its id in the file it came from, else `s` and its number.
    pub(crate) fn state_name(&self, state: usize) -> String {
        let data = self.states.get(state).and_then(Option::as_ref);
        data.and_then(|data| data.name.clone().or_else(|| data.id.clone()))
            .unwrap_or_else(|| format!("s{state}"))
    }

    pub(crate) fn set_state(&mut self, state: usize, data: Option<Arc<StateData>>) {
        if data.is_some() && self.states.len() <= state {
            self.states.resize(state + 1, None);
        }
        if let Some(slot) = self.states.get_mut(state) {
            *slot = data;
        }
    }

    pub(crate) fn set_state_name(&mut self, state: usize, name: String) {
        let data = self.states.get(state).and_then(Option::as_deref).cloned().unwrap_or_default();
        self.set_state(state, Some(Arc::new(StateData { name: Some(name), ..data })));
    }

    /// Those that belong to no state.
    pub(crate) fn without_states(&self) -> Self {
        let Self { name, reading_direction, is_textbook, extras, namespaces, states: _ } = self;
        Self {
            name: name.clone(),
            reading_direction: reading_direction.clone(),
            is_textbook: *is_textbook,
            extras: extras.clone(),
            namespaces: namespaces.clone(),
            states: Vec::new(),
        }
    }
}
