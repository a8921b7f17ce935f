//! Automata and expressions as FSM XML, in the spelling that Vaucanson 1.4's schema accepts.

mod automaton;
mod expression;
mod value_type;

use std::fmt::Write as _;
use std::io;

pub(super) use automaton::StateIds;
use rustc_hash::FxHashSet;

use super::extras::with_prefix;
use super::parser::parse_fragment;
use super::tree::escape;
use super::vocabulary::NAMESPACE;
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, Extras};
use crate::base::{Budget, Error, Result, Span};
use crate::expression::Expression;
use crate::operations::Item;

/// Deeper elements are indented no further, or the text would be quadratic in the depth.
const MAX_INDENT: usize = 40;
const FLUSH_BYTES: usize = 1 << 16;

/// Writes a file that holds `items`, each under its name. An automaton with no name here keeps its own.
///
/// A limit of the budget comes as an error that wraps a [`kleene::Error`](Error).
pub fn write(items: &[(Option<String>, Item)], out: &mut dyn io::Write, budget: &Budget) -> io::Result<()> {
    let mut writer = Writer::new("", "", budget);
    writer.sink = Some(out);
    let outcome = writer.file(items);
    match (writer.failure.take(), outcome) {
        (Some(failure), _) => Err(failure),
        (None, outcome) => outcome.map_err(io::Error::other),
    }
}

impl<W: Semiring> Automaton<W> {
    /// The text of an FSM XML file that holds it.
    pub fn to_xml(&self) -> Result<String> {
        to_xml(Item::Automaton(self.clone().into()))
    }
}

impl<W: Semiring> Expression<W> {
    /// The text of an FSM XML file that holds it.
    pub fn to_xml(&self) -> Result<String> {
        to_xml(Item::Expression(self.clone().into()))
    }
}

fn to_xml(item: Item) -> Result<String> {
    let budget = Budget::default();
    let mut writer = Writer::new("", "", &budget);
    writer.file(&[(None, item)]).map(|()| writer.text)
}

/// Every line it writes starts with a line feed.
pub(super) struct Writer<'a> {
    pub text: String,
    prefix: &'a str,
    margin: &'a str,
    depth: usize,
    budget: &'a Budget,
    sink: Option<&'a mut dyn io::Write>,
    flushed: usize,
    failure: Option<io::Error>,
}

impl<'a> Writer<'a> {
    /// Writes the children of an element that is indented by `margin`.
    pub(super) fn new(prefix: &'a str, margin: &'a str, budget: &'a Budget) -> Self {
        Self { text: String::new(), prefix, margin, depth: 1, budget, sink: None, flushed: 0, failure: None }
    }

    fn file(&mut self, items: &[(Option<String>, Item)]) -> Result<()> {
        let _ = write!(self.text, "\n<fsmxml xmlns=\"{NAMESPACE}\" version=\"1.0\"");
        let mut declared = FxHashSet::default();
        for automaton in items.iter().filter_map(|(_, item)| {
            if let Item::Automaton(automaton) = item { Some(automaton) } else { None }
        }) {
            let namespaces = &automaton.0.annotations().namespaces;
            for namespace in
                namespaces.iter().filter(|namespace| declared.insert(namespace.split('=').next()))
            {
                let _ = write!(self.text, " {namespace}");
            }
        }
        self.text.push_str(">\n");
        for (name, item) in items {
            self.item(name.as_deref(), item)?;
            self.text.push('\n');
        }
        self.text.push_str("\n</fsmxml>\n");
        self.flush(0)
    }

    fn item(&mut self, name: Option<&str>, item: &Item) -> Result<()> {
        // A semiring outside the registry has no name in FSM XML.
        item.semiring().units()?;
        let expression = match item {
            Item::Automaton(automaton) => return self.automaton(name, &*automaton.0),
            Item::Expression(expression) => expression.plain(self.budget)?.0,
        };
        self.open("regExp", name.map(|name| ("name", name)).as_slice());
        self.open("valueType", &[]);
        self.value_type(item.semiring(), item.context());
        self.close("valueType");
        self.open("typedRegExp", &[]);
        self.expression(expression.arena(), expression.root(), expression.arena().one())?;
        self.close("typedRegExp");
        self.close("regExp");
        Ok(())
    }

    /// Counts the text against the budget, and hands it on once there are `threshold` bytes.
    fn flush(&mut self, threshold: usize) -> Result<()> {
        self.budget.spend(1)?;
        self.budget.check_output(self.flushed + self.text.len())?;
        if let Some(sink) = self.sink.as_mut().filter(|_| self.text.len() >= threshold) {
            self.failure = sink.write_all(self.text.as_bytes()).err();
            self.flushed += self.text.len();
            self.text.clear();
        }
        if self.failure.is_some() { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(super) fn line(&mut self, text: &str) {
        const BLANKS: &str =
            "                                                                                ";
        self.text.extend(["\n", self.margin, &BLANKS[..2 * self.depth.min(MAX_INDENT)], text]);
    }

    /// XML that was kept from a file, under the prefix of this one.
    fn kept(&mut self, xml: &str) {
        if self.prefix.is_empty() {
            return self.line(xml);
        }
        let parsed = parse_fragment(xml, Span::new(0, xml.len()), "");
        self.line(&with_prefix(parsed.tree.node(xml, 0), self.prefix));
    }

    /// A start tag without its end.
    fn start(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.line("<");
        self.text.extend([self.prefix, name]);
        for (name, value) in attributes {
            self.text.extend([" ", name, "=\"", &escape(value), "\""]);
        }
    }

    fn open(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start(name, attributes);
        self.text.push('>');
        self.depth += 1;
    }

    fn empty(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start(name, attributes);
        self.text.push_str("/>");
    }

    fn close(&mut self, name: &str) {
        self.depth -= 1;
        self.line("</");
        self.text.extend([self.prefix, name, ">"]);
    }

    /// Starts an element with its extras; true if it was left open, because it has them or `has_content`.
    fn open_with(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        extras: Option<&Extras>,
        has_content: bool,
    ) -> bool {
        let none = Extras::default();
        let extras = extras.unwrap_or(&none);
        extras.comments.iter().for_each(|comment| self.line(comment));
        self.start(name, attributes);
        extras.attributes.iter().for_each(|attribute| self.text.extend([" ", attribute]));
        let is_open = has_content || !extras.elements.is_empty();
        self.text.push_str(if is_open { ">" } else { "/>" });
        self.depth += usize::from(is_open);
        extras.elements.iter().for_each(|element| self.kept(element));
        is_open
    }
}
