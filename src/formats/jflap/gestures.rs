//! Edits that add, change or remove one state or arrow, in the shape of the file's own version of JFLAP.

use std::collections::BTreeSet;

use super::elements::{all, child, content, is_named, structure};
use super::labels::{self, Words};
use super::read::{Elements, Kind, StateElements};
use crate::base::{Edit, Error, Result, Span};
use crate::formats::document::{Ends, WrittenArrow, numbered};
use crate::formats::fsmxml::{Markup, Node, escape};

/// An automaton that has no mistake.
pub(super) struct Machine<'a> {
    pub text: &'a str,
    pub markup: &'a Markup,
    pub kind: Kind,
    pub elements: &'a Elements,
}

fn refusal<T>(reason: &str) -> Result<T> {
    Err(Error::TypeMismatch(reason.to_owned()))
}

fn leaf(name: &str, value: &str) -> String {
    if value.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escape(value)) }
}

/// The edit that adds `xml` as the last element of `parent`, and so before the `&#13;` that JFLAP ends lines with.
fn appended(parent: Node<'_>, xml: &str) -> Edit {
    match parent.children().filter(|node| node.tag().is_element()).last() {
        Some(last) => last.sequel(xml),
        None => parent.insertion(xml, false),
    }
}

impl<'a> Machine<'a> {
    fn node(&self, number: u32) -> Node<'a> {
        self.markup.node(self.text, number)
    }

    /// A `<structure>` of JFLAP 8.
    fn part(&self, kind: &str) -> Result<Node<'a>> {
        structure(self.node(0), kind).map_or_else(|| refusal(&format!("this file has no `{kind}`")), Ok)
    }

    fn field(&self, parent: Node<'_>, name: &str) -> String {
        child(parent, name).map(|node| content(node, self.text).into_owned()).unwrap_or_default()
    }

    /// The state that an element names: by its `<id>`, or else by its text.
    fn named(&self, node: Node<'_>) -> Option<usize> {
        let id = content(child(node, "id").unwrap_or(node), self.text);
        self.elements.states.iter().position(|state| state.id == id.trim())
    }

    /// `start` is the start tag without its brackets.
    fn element(&self, start: &str, children: &[String]) -> String {
        let indent = if self.text.contains("\n\t") { "\n\t" } else { "\n    " };
        let lines: String = children.iter().map(|child| format!("\n{child}").replace('\n', indent)).collect();
        format!("<{start}>{lines}\n</{}>", start.split(' ').next().unwrap_or(start))
    }

    /// An element that names a state.
    fn mention(&self, name: &str, state: usize) -> Result<String> {
        let StateElements { id, state, .. } = numbered(&self.elements.states, state)?;
        Ok(match self.kind {
            Kind::Eight => {
                self.element(name, &[leaf("name", &self.field(self.node(*state), "name")), leaf("id", id)])
            }
            _ => leaf(name, id),
        })
    }

    /// The element of each arrow. Those of a machine with outputs, where every state is final, have no final one.
    fn places(&self) -> Vec<(Ends, Node<'a>)> {
        let transitions =
            self.elements.transitions.iter().map(|&number| self.node(number)).filter_map(|node| {
                Some((
                    Ends::Transition(self.named(child(node, "from")?)?, self.named(child(node, "to")?)?),
                    node,
                ))
            });
        let mut places: Vec<_> = transitions.collect();
        let roles = [
            (Ends::Initial as fn(usize) -> Ends, "initial", "start_state"),
            (Ends::Final, "final", "final_states"),
        ];
        for (ends, mark, list) in roles.into_iter().take(if self.has_outputs() { 1 } else { 2 }) {
            let listed = self.part(list).into_iter().flat_map(|list| all(list, "state"));
            places.extend(listed.filter_map(|node| Some((ends(self.named(node)?), node))));
            let states = self.elements.states.iter().enumerate();
            places
                .extend(states.filter_map(|(number, state)| {
                    Some((ends(number), child(self.node(state.state), mark)?))
                }));
        }
        places.sort_by_key(|(_, node)| node.span());
        places
    }

    fn has_outputs(&self) -> bool {
        matches!(self.kind, Kind::Mealy | Kind::Moore)
    }

    fn input_name(&self) -> &'static str {
        if self.kind == Kind::Eight { "input" } else { "read" }
    }

    pub(super) fn arrows(&self) -> Vec<WrittenArrow> {
        let label = |node| {
            labels::text(
                &[self.input_name(), "transout"].map(|name| self.field(node, name)),
                self.kind == Kind::Mealy,
            )
        };
        let written = |(ends, node)| {
            (ends, if matches!(ends, Ends::Transition(..)) { label(node) } else { String::new() })
        };
        self.places().into_iter().map(written).collect()
    }

    /// Adds `xml` after the last element of that name, or else where the states and transitions go.
    fn addition(&self, name: &'a str, list: &str, xml: &str) -> Result<Edit> {
        if self.kind == Kind::Eight {
            return Ok(appended(self.part(list)?, xml));
        }
        let top = self.node(0);
        let Some(parent) = all(top, "automaton").chain(all(top, "structure")).next() else {
            return refusal("this file has no `<structure>`");
        };
        Ok(match all(top, name).last() {
            Some(last) => last.sequel(xml),
            None if name == "state" => parent.insertion(xml, is_named(parent, "automaton")),
            None => appended(parent, xml),
        })
    }

    pub(super) fn state_addition(&self, name: &str, x: f64, y: f64) -> Result<Vec<Edit>> {
        let is_free = |id: &String| self.elements.states.iter().all(|state| state.id != *id);
        let id = (0..=self.elements.states.len()).map(|id| id.to_string()).find(is_free).unwrap_or_default();
        let mut fields = vec![leaf("x", &format!("{:.1}", x + 0.0)), leaf("y", &format!("{:.1}", y + 0.0))];
        if self.kind != Kind::Eight {
            fields.extend((self.kind == Kind::Moore).then(|| leaf("output", "")));
            let xml = self.element(&format!("state id=\"{id}\" name=\"{}\"", escape(name)), &fields);
            return Ok(vec![self.addition("state", "", &xml)?]);
        }
        let state = self.addition(
            "state",
            "state_set",
            &self.element("state", &[leaf("name", name), leaf("id", &id)]),
        )?;
        let point = self.element("state_point", &[leaf("state", &id), self.element("point", &fields)]);
        let point = match all(self.node(0), "state_point_map").next() {
            Some(map) => appended(map, &point),
            None => appended(self.part("transition_graph")?, &self.element("state_point_map", &[point])),
        };
        Ok(vec![state, point])
    }

    pub(super) fn renaming(&self, state: usize, name: &str) -> Result<Vec<Edit>> {
        let own = self.node(numbered(&self.elements.states, state)?.state);
        if self.kind != Kind::Eight {
            return Ok(vec![match own.attribute("name") {
                Some(old) => Edit::new(old.value_span(), escape(name)),
                None => Edit::new(Span::at(own.name_span().end), format!(" name=\"{}\"", escape(name))),
            }]);
        }
        let mentions = self
            .node(0)
            .descendants()
            .filter(|&node| child(node, "id").is_some() && self.named(node) == Some(state));
        Ok(mentions.map(|node| self.setting(node, "name", name)).collect())
    }

    /// Gives a child of `parent` this text.
    fn setting(&self, parent: Node<'_>, name: &str, value: &str) -> Edit {
        match child(parent, name) {
            Some(old) => Edit::new(old.span(), old.removal().text + &leaf(name, value)),
            None => appended(parent, &leaf(name, value)),
        }
    }

    fn transitions(&self, [source, target]: [usize; 2], labels: &[Words]) -> Result<String> {
        let (from, to) = (self.mention("from", source)?, self.mention("to", target)?);
        let moore = self.field(self.node(self.elements.states[target].state), "output");
        let element = |[input, output]: &Words| {
            let (from, to, input) = (from.clone(), to.clone(), leaf(self.input_name(), input));
            match self.kind {
                Kind::Eight => self.element("fsa_trans", &[input, from, to]),
                Kind::Finite => self.element("transition", &[from, to, input]),
                Kind::Mealy => self.element("transition", &[from, to, input, leaf("transout", output)]),
                Kind::Moore => self.element("transition", &[from, to, input, leaf("transout", &moore)]),
            }
        };
        Ok(labels.iter().map(element).collect::<Vec<_>>().join("\n"))
    }

    /// JFLAP 8 lists its letters.
    fn declarations(&self, labels: &[Words]) -> Option<Edit> {
        let alphabet = self.part("input_alph").ok()?;
        let mut letters: BTreeSet<String> =
            labels.iter().flat_map(|[input, _]| input.chars().map(String::from)).collect();
        all(alphabet, "symbol").for_each(|symbol| _ = letters.remove(&*content(symbol, self.text)));
        let symbols: Vec<String> = letters.iter().map(|letter| leaf("symbol", letter)).collect();
        (!symbols.is_empty()).then(|| appended(alphabet, &symbols.join("\n")))
    }

    /// A new initial state takes the place of the old one, since JFLAP has one at most.
    pub(super) fn arrow_addition(&self, ends: Ends, label: &str) -> Result<Vec<Edit>> {
        let (mark, list, state) = match ends {
            Ends::Transition(source, target) => {
                let labels = labels::read(label, self.kind == Kind::Mealy)?;
                let added = self.addition(
                    "transition",
                    "transition_set",
                    &self.transitions([source, target], &labels)?,
                )?;
                return Ok([added].into_iter().chain(self.declarations(&labels)).collect());
            }
            _ if !label.is_empty() => return refusal(NO_WEIGHTS),
            Ends::Final(_) if self.has_outputs() => {
                return refusal("every state of a Mealy or Moore machine is final");
            }
            Ends::Initial(state) => ("initial", "start_state", state),
            Ends::Final(state) => ("final", "final_states", state),
        };
        let own = self.node(numbered(&self.elements.states, state)?.state);
        let is_initial = |ends: &Ends| matches!(ends, Ends::Initial(_));
        let old = self.places().into_iter().filter(|(other, _)| is_initial(&ends) && is_initial(other));
        let added = match self.kind {
            Kind::Eight => appended(self.part(list)?, &self.mention("state", state)?),
            _ => appended(own, &leaf(mark, "")),
        };
        Ok(old.map(|(_, node)| self.removal(node)).chain([added]).collect())
    }

    pub(super) fn relabelling(&self, arrow: usize, label: &str) -> Result<Vec<Edit>> {
        let (ends @ Ends::Transition(..), node) = *numbered(&self.places(), arrow)? else {
            return refusal(NO_WEIGHTS);
        };
        let labels = labels::read(label, self.kind == Kind::Mealy)?;
        let mut edits = vec![self.setting(node, self.input_name(), &labels[0][0])];
        edits.extend((self.kind == Kind::Mealy).then(|| self.setting(node, "transout", &labels[0][1])));
        if labels.len() > 1 {
            edits.push(node.sequel(&self.transitions(ends.states(), &labels[1..])?));
        }
        Ok(edits.into_iter().chain(self.declarations(&labels)).collect())
    }

    pub(super) fn removing(&self, states: &[usize], arrows: &[usize]) -> Result<Vec<Edit>> {
        let (places, mut gone, mut kept) = (self.places(), Vec::new(), Vec::new());
        arrows.iter().try_for_each(|&arrow| numbered(&places, arrow).map(drop))?;
        for &state in states {
            gone.push(self.node(numbered(&self.elements.states, state)?.state));
        }
        for (rank, &(ends, node)) in places.iter().enumerate() {
            match arrows.contains(&rank) || ends.states().iter().any(|state| states.contains(state)) {
                true => gone.push(node),
                false => kept.push(ends),
            }
        }
        // What JFLAP 8 knows of the drawing goes with what it is about.
        let top = self.node(0);
        let state = |node, name| self.named(child(node, name)?);
        let of_states = ["state_point", "state_label"].into_iter().flat_map(|name| all(top, name));
        gone.extend(
            of_states.filter(|&node| state(node, "state").is_some_and(|state| states.contains(&state))),
        );
        gone.extend(all(top, "control_point").filter(|&node| {
            let ends = state(node, "from").zip(state(node, "to"));
            ends.is_some_and(|(source, target)| !kept.contains(&Ends::Transition(source, target)))
        }));
        gone.sort_by_key(|node| node.span());
        gone.dedup_by(|inner, outer| outer.span().covers(inner.span()));
        Ok(gone.into_iter().map(|node| self.removal(node)).collect())
    }

    /// Also takes the `&#13;` that ends the line before.
    fn removal(&self, node: Node<'_>) -> Edit {
        let mut edit = node.removal();
        if edit.text.is_empty() && self.text[..edit.span.start].ends_with(LINE_END) {
            edit.span.start -= LINE_END.len();
        }
        edit
    }
}

const LINE_END: &str = "&#13;";
const NO_WEIGHTS: &str = "JFLAP has no weights";
