//! Edits that add, change or remove one state or arrow.

use rustc_hash::{FxHashMap, FxHashSet};

use super::document::Definition;
use super::tree::{Node, escape};
use super::vocabulary::Tag;
use super::writer::Writer;
use crate::algebra::{Token, is_in_name};
use crate::base::{Budget, Diagnostic, Edit, Error, Result, Span};
use crate::expression::{self, DynArena, ExprId, Style};
use crate::formats::document::{Ends, WrittenArrow, numbered};
use crate::operations::AnyExpression;
use crate::syntax::{Atoms, Lexicon, Site};

/// The attributes that hold the id of a state.
const MENTIONS: [&str; 4] = ["id", "source", "target", "state"];

fn id(state: Node<'_>) -> String {
    state.attribute("id").map(|id| id.value().into_owned()).unwrap_or_default()
}

fn incomplete() -> Error {
    Error::TypeMismatch("this automaton is not complete".to_owned())
}

impl<'a> Definition<'a> {
    /// Its `<state>` elements, and its arrows.
    fn parts(self) -> (Vec<Node<'a>>, Vec<Node<'a>>) {
        self.entries().partition(|entry| entry.tag() == Tag::State)
    }

    fn arena(self) -> Result<Box<dyn DynArena>> {
        let (semiring, context) = self.value_type().ok_or_else(incomplete)?;
        <dyn DynArena>::new(semiring, context.clone())
    }

    /// Its arrows, each with its label on one line; nothing if one has a mistake.
    pub(crate) fn arrows(self) -> Option<Vec<WrittenArrow>> {
        let ((states, arrows), mut arena) = (self.parts(), self.arena().ok()?);
        let numbers: FxHashMap<String, usize> = states.into_iter().map(id).zip(0..).collect();
        let mut texts: FxHashMap<&str, String> = FxHashMap::default();
        let mut written = |arrow: Node<'a>| {
            let state = |name| numbers.get(&*arrow.attribute(name)?.value()).copied();
            let ends = match arrow.tag() {
                Tag::Initial => Ends::Initial(state("state")?),
                Tag::Final => Ends::Final(state("state")?),
                _ => Ends::Transition(state("source")?, state("target")?),
            };
            let Some(label) = arrow.child(Tag::Label) else { return Some((ends, String::new())) };
            if !texts.contains_key(label.source()) {
                let tree = self.expression(label)?;
                let root = tree.lower(tree.root(), &mut *arena).ok()?;
                let [open, close] =
                    [Token::OWeight, Token::CWeight].map(|token| arena.context().token(token));
                let text = match arena.split_weight(root) {
                    (weight, ExprId::ONE) if root != ExprId::ONE => format!("{open}{weight}{close}"),
                    _ => arena.print(root, Style::Unambiguous, &Budget::default()).ok()?,
                };
                texts.insert(label.source(), text);
            }
            let text = &texts[label.source()];
            let is_plain = arrow.tag() != Tag::Transition && text == arena.context().token(Token::One);
            Some((ends, if is_plain { String::new() } else { text.clone() }))
        };
        arrows.into_iter().map(&mut written).collect()
    }

    /// Adds `xml` after the last entry of its kind, or else to the container, which may have to be written.
    fn addition(self, container: Tag, kind: Tag, xml: &str) -> Result<Edit> {
        if let Some(kin) = self.entries().filter(|entry| entry.tag() == kind).last() {
            return Ok(kin.sequel(xml));
        }
        if let Some(container) = self.containers().find(|found| found.tag() == container) {
            return Ok(container.insertion(xml, kind == Tag::Transition));
        }
        let element = format!(
            "<{0}{1}>\n  {2}\n</{0}{1}>",
            self.node.prefix(),
            container.name(),
            xml.replace('\n', "\n  ")
        );
        Ok(self
            .node
            .child(Tag::AutomatonStruct)
            .ok_or_else(incomplete)?
            .insertion(&element, kind == Tag::State))
    }

    pub(crate) fn state_addition(self, name: &str, x: f64, y: f64) -> Result<Vec<Edit>> {
        let (prefix, name, [x, y]) = (self.node.prefix(), escape(name), [x + 0.0, y + 0.0]);
        let xml = format!(
            "<{prefix}state id=\"{name}\">\n  <{prefix}geometricData x=\"{x:.1}\" y=\"{y:.1}\"/>\n</{prefix}state>"
        );
        Ok(vec![self.addition(Tag::States, Tag::State, &xml)?])
    }

    /// Changes the `name` of a state. One that has none changes its id, if the new name can serve as that.
    pub(crate) fn renaming(self, state: usize, name: &str) -> Result<Vec<Edit>> {
        let (states, _) = self.parts();
        let (state, spelt) = (*numbered(&states, state)?, escape(name));
        if let Some(old) = state.attribute("name") {
            return Ok(vec![Edit::new(old.value_span(), spelt)]);
        }
        if !name.chars().all(is_in_name) || states.iter().any(|&other| id(other) == name) {
            let end = state.attribute("id").ok_or_else(incomplete)?.span().end;
            return Ok(vec![Edit::new(Span::at(end), format!(" name=\"{spelt}\""))]);
        }
        let old = id(state);
        let mentions = self.entries().flat_map(mentions).filter(|(value, _)| *value == old);
        Ok(mentions.map(|(_, span)| Edit::new(span, &*spelt)).collect())
    }

    pub(crate) fn arrow_addition(self, ends: Ends, label: &str, budget: &Budget) -> Result<Vec<Edit>> {
        let (states, _) = self.parts();
        let [source, target] =
            ends.states().map(|state| numbered(&states, state).map(|&state| escape(&id(state)).into_owned()));
        let (tag, attributes) = match ends {
            Ends::Transition(..) => {
                (Tag::Transition, format!("source=\"{}\" target=\"{}\"", source?, target?))
            }
            Ends::Initial(_) => (Tag::Initial, format!("state=\"{}\"", source?)),
            Ends::Final(_) => (Tag::Final, format!("state=\"{}\"", source?)),
        };
        let xml = self.elements(tag, &attributes, &self.labels(label, tag, budget)?);
        Ok(vec![self.addition(Tag::Transitions, tag, &xml)?])
    }

    pub(crate) fn relabelling(self, arrow: usize, label: &str, budget: &Budget) -> Result<Vec<Edit>> {
        let arrow = *numbered(&self.parts().1, arrow)?;
        let labels = self.labels(label, arrow.tag(), budget)?;
        let mut edits = Vec::from_iter(match (arrow.child(Tag::Label), labels.first()) {
            (None, None) => None,
            (None, Some(new)) => Some(arrow.insertion(new, false)),
            (Some(old), None) => Some(old.removal()),
            (Some(old), Some(new)) => {
                let new = new.replace('\n', &format!("\n{}", old.indentation()));
                Some(Edit::new(old.span(), old.removal().text + &new))
            }
        });
        if let [_, others @ ..] = &labels[..]
            && !others.is_empty()
        {
            let ends = ["source", "target"].into_iter().filter_map(|name| arrow.attribute(name));
            let ends: Vec<&str> = ends.map(|end| &arrow.text[end.span().range()]).collect();
            edits.push(arrow.sequel(&self.elements(Tag::Transition, &ends.join(" "), others)));
        }
        Ok(edits)
    }

    pub(crate) fn removing(self, states: &[usize], arrows: &[usize]) -> Result<Vec<Edit>> {
        let (all_states, all_arrows) = self.parts();
        let ids: FxHashSet<String> =
            states.iter().map(|&state| Ok(id(*numbered(&all_states, state)?))).collect::<Result<_>>()?;
        let spans: FxHashSet<Span> =
            arrows.iter().map(|&arrow| Ok(numbered(&all_arrows, arrow)?.span())).collect::<Result<_>>()?;
        let is_gone = |entry: &Node<'_>| {
            spans.contains(&entry.span()) || mentions(*entry).any(|(id, _)| ids.contains(&id))
        };
        Ok(self.entries().filter(is_gone).map(Node::removal).collect())
    }

    /// One arrow for each of `labels`, or a bare one.
    fn elements(self, tag: Tag, attributes: &str, labels: &[String]) -> String {
        let name = format!("{}{}", self.node.prefix(), tag.name());
        let element =
            |label: &String| format!("<{name} {attributes}>\n  {}\n</{name}>", label.replace('\n', "\n  "));
        match labels {
            [] => format!("<{name} {attributes}/>"),
            _ => labels.iter().map(element).collect::<Vec<_>>().join("\n"),
        }
    }

    /// The `<label>` elements that `text` spells: `a, b` is two transitions, and `a+b` is one.
    fn labels(self, text: &str, tag: Tag, budget: &Budget) -> Result<Vec<String>> {
        if text.is_empty() {
            let one = format!("<{0}label>\n  <{0}one/>\n</{0}label>", self.node.prefix());
            return Ok(Vec::from_iter((tag == Tag::Transition).then_some(one)));
        }
        let (mut arena, mut mistakes, whole) = (self.arena()?, Vec::new(), [Span::new(0, text.len())]);
        let site = Site { is_label: true, ..Site::default() };
        let tree =
            Lexicon::new(arena.context()).parse_pieces(text, &whole, Atoms::Letters, site, &mut mistakes);
        mistakes.into_iter().find(Diagnostic::is_error).map_or(Ok(()), Err)?;
        let (mut rest, mut terms) = (tree.lower(tree.root(), &mut *arena)?, Vec::new());
        let is_list = tag == Tag::Transition && !text.contains(arena.context().token(Token::Plus));
        while let (expression::Node::Sum(left, right), true) = (arena.node(rest), is_list) {
            terms.push(right);
            rest = left;
        }
        let prefix = self.node.prefix();
        let label = |term| {
            let lines =
                Writer::expression_lines(&AnyExpression::new(arena.cloned(), term), prefix, "", budget)?;
            Ok(format!("<{prefix}label>{lines}\n</{prefix}label>"))
        };
        [rest].into_iter().chain(terms.into_iter().rev()).map(label).collect()
    }
}

/// The ids of states that an entry holds, with their places.
fn mentions(entry: Node<'_>) -> impl Iterator<Item = (String, Span)> {
    let own = MENTIONS.into_iter().filter(move |name| entry.tag().attributes().contains(name));
    own.filter_map(move |name| entry.attribute(name)).map(|id| (id.value().into_owned(), id.value_span()))
}
