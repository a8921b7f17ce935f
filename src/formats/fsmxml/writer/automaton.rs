//! Writes the states and arrows of an automaton, with what its file had besides.

use rustc_hash::FxHashSet;

use super::{FLUSH_BYTES, Writer};
use crate::algebra::weights::DynWeight;
use crate::automaton::{ArrowKey, DynAutomaton, Extras, Part, StateId};
use crate::base::Result;
use crate::expression::{DynArena, ExprId};
use crate::formats::fsmxml::extras::Unused;

impl Writer<'_> {
    pub(super) fn automaton(&mut self, name: Option<&str>, automaton: &dyn DynAutomaton) -> Result<()> {
        let annotations = automaton.annotations();
        let attributes = [
            ("name", name.or(annotations.name.as_deref())),
            ("readingDir", annotations.reading_direction.as_deref()),
        ];
        self.open_with("automaton", &present(&attributes), Some(&annotations.extras), true);
        self.open("valueType", &[]);
        self.value_type(automaton.arena().semiring(), automaton.context());
        self.close("valueType");
        self.open("automatonStruct", &[]);
        let ids = StateIds::of(automaton);
        if self.open_with("states", &[], None, automaton.state_count() > 0) {
            self.states(automaton, &ids)?;
            self.close("states");
        }
        let has_arrows = Part::ALL.iter().any(|&part| automaton.count(part) > 0);
        if self.open_with("transitions", &[], None, has_arrows) {
            self.arrows(automaton, &ids)?;
            self.close("transitions");
        }
        self.close("automatonStruct");
        self.close("automaton");
        Ok(())
    }

    /// The children of `<states>`.
    pub(in crate::formats::fsmxml) fn states(
        &mut self,
        automaton: &dyn DynAutomaton,
        ids: &StateIds,
    ) -> Result<()> {
        for state in automaton.states() {
            let (data, id) = (automaton.state_data(state), ids.get(state));
            let attributes = [
                ("id", Some(&*id)),
                ("name", data.and_then(|data| data.name.as_deref())),
                ("key", data.and_then(|data| data.key.as_deref())),
            ];
            let position = data.filter(|data| data.extras.elements.is_empty()).and_then(|data| data.position);
            if self.open_with(
                "state",
                &present(&attributes),
                data.map(|data| &data.extras),
                position.is_some(),
            ) {
                position.into_iter().for_each(|(x, y)| {
                    self.empty("geometricData", &[("x", &x.to_string()), ("y", &y.to_string())])
                });
                self.close("state");
            }
            self.flush(FLUSH_BYTES)?;
        }
        Ok(())
    }

    /// The children of `<transitions>`.
    pub(in crate::formats::fsmxml) fn arrows(
        &mut self,
        automaton: &dyn DynAutomaton,
        ids: &StateIds,
    ) -> Result<()> {
        let mut unused = Unused::of(automaton);
        for transition in automaton.arrows(Part::Transitions) {
            let (source, target) = (ids.get(transition.source), ids.get(transition.target));
            let key = || Some(ArrowKey::To(automaton.state_data(transition.target)?.id.clone()?));
            let extras = unused.take(transition.source, key, transition.label, transition.weight);
            self.arrow(
                "transition",
                &[("source", &source), ("target", &target)],
                extras,
                automaton.arena(),
                transition.label,
                transition.weight,
            )?;
        }
        for (name, key, part) in
            [("initial", ArrowKey::Initial, Part::Initials), ("final", ArrowKey::Final, Part::Finals)]
        {
            for arrow in automaton.arrows(part) {
                let extras = unused.take(arrow.source, || Some(key.clone()), arrow.label, arrow.weight);
                self.arrow(
                    name,
                    &[("state", &ids.get(arrow.source))],
                    extras,
                    automaton.arena(),
                    arrow.label,
                    arrow.weight,
                )?;
            }
        }
        Ok(())
    }

    fn arrow(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        extras: Option<(&Extras, Option<&str>)>,
        arena: &dyn DynArena,
        label: ExprId,
        weight: &dyn DynWeight,
    ) -> Result<()> {
        let (extras, written) = extras.map_or((None, None), |(extras, written)| (Some(extras), written));
        let has_label =
            name == "transition" || label != ExprId::ONE || !weight.is_unit() || written.is_some();
        if self.open_with(name, attributes, extras, has_label) {
            if let Some(written) = written {
                self.kept(written);
            } else if has_label {
                self.open("label", &[]);
                self.expression(arena, label, weight)?;
                self.close("label");
            }
            self.close(name);
        }
        self.flush(FLUSH_BYTES)
    }
}

fn present<'a>(attributes: &[(&'a str, Option<&'a str>)]) -> smallvec::SmallVec<[(&'a str, &'a str); 3]> {
    attributes.iter().filter_map(|&(name, value)| Some((name, value?))).collect()
}

/// A unique id for each state: the one it came with where that is still free, else `s` and a number.
pub(in crate::formats::fsmxml) struct StateIds(Vec<String>);

impl StateIds {
    pub(in crate::formats::fsmxml) fn of(automaton: &dyn DynAutomaton) -> Self {
        let own = |state| automaton.state_data(state).and_then(|data| data.id.as_deref());
        let mut taken = FxHashSet::default();
        if automaton.annotations().states.iter().flatten().all(|data| data.id.is_none()) {
            return Self(Vec::new());
        }
        let kept: Vec<Option<&str>> =
            automaton.states().map(|state| own(state).filter(|id| taken.insert(*id))).collect();
        let mut fresh =
            (0usize..).map(|number| format!("s{number}")).filter(|id| !taken.contains(id.as_str()));
        Self(
            kept.into_iter()
                .map(|id| id.map(str::to_owned).or_else(|| fresh.next()).unwrap_or_default())
                .collect(),
        )
    }

    fn get(&self, state: StateId) -> std::borrow::Cow<'_, str> {
        self.0.get(state.index()).map_or_else(|| format!("s{}", state.0).into(), |id| id.into())
    }
}
