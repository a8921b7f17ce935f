//! The analysis of one FSM XML file.

use std::sync::{Arc, OnceLock};

use super::entries::{Container, StateIds};
use super::graph::Graph;
use super::label::LabelReader;
use super::markup::{root_name, syntax};
use super::repeats::Repeat;
use super::schema::Checker;
use super::tree::{Node, XmlTree};
use super::value_type::ValueType;
use super::vocabulary::Tag;
use super::{entries, parser, prolog, value_type};
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Context, Form};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, finish_diagnostics};
use crate::syntax::Tree;

/// An FSM XML file, analysed as far as its mistakes allow.
///
/// It does not hold its text: give each method the text it was last parsed from.
#[derive(Clone, Debug)]
pub struct Document {
    /// The root's namespace prefix.
    pub(super) prefix: String,
    pub(super) parts: Vec<Part>,
    /// The diagnostics that one element or tag causes.
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Built when it is first needed, if entries were skimmed or edited.
    pub(super) tree: OnceLock<Arc<XmlTree>>,
    /// Ids that edits have added to the interners since they were built.
    pub(super) added_ids: usize,
}

/// What is kept of an `<automaton>` or a `<regExp>`.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub value_type: Option<ValueType>,
    pub containers: Vec<Container>,
    pub ids: StateIds,
    /// Whether its graph is free of errors outside the containers.
    pub is_whole: bool,
}

fn definition_nodes(document: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    document
        .all(Tag::Fsmxml)
        .take(1)
        .flat_map(Node::children)
        .filter(|node| matches!(node.tag(), Tag::Automaton | Tag::RegExp))
}

impl Document {
    /// Analyses `text`.
    pub fn parse(text: &str) -> Self {
        Self::read(text, true).or_else(|| Self::read(text, false)).expect("only a skimming reader gives up")
    }

    /// If it `skims`, it leaves the tree for later, and gives up where a repeated entry may need a diagnostic.
    pub(super) fn read(text: &str, skims: bool) -> Option<Self> {
        let prefix = root_name(text)
            .and_then(|name| name.strip_suffix("fsmxml"))
            .filter(|prefix| prefix.ends_with(':'))
            .unwrap_or("");
        let mut document = Self {
            prefix: prefix.to_owned(),
            parts: Vec::new(),
            diagnostics: Vec::new(),
            tree: OnceLock::new(),
            added_ids: 0,
        };
        if let Some(too_large) = crate::base::limits::check_file_size(text.len()) {
            document.diagnostics.push(too_large);
            document.tree = Arc::new(parser::parse("", "").tree).into();
            return Some(document);
        }
        let parsed = if skims { parser::skim(text, prefix) } else { parser::parse(text, prefix) };
        if !parsed.repeats.is_empty() && !parsed.diagnostics.is_empty() {
            return None;
        }
        let mut checker = Checker { diagnostics: parsed.diagnostics, errors: 0 };
        let top = parsed.tree.node(text, 0);
        check_top_level(top, &mut checker);
        prolog::check(top, &mut checker);
        let mut names = rustc_hash::FxHashMap::default();
        for node in definition_nodes(top) {
            document.parts.push(read_part(node, &parsed.repeats, &mut checker)?);
            let Some(name) = node.attribute("name").filter(|name| !name.value_span().is_empty()) else {
                continue;
            };
            if let Some(first) = names.insert(name.value(), name.value_span()) {
                let message =
                    format!("the name `{}` is used twice; an import takes the first", excerpt(&name.value()));
                checker.add(
                    Diagnostic::new(Code::Schema, name.value_span(), message)
                        .with_related(first, "also used here")
                        .into_warning(),
                );
            }
        }
        drop(names);
        if parsed.repeats.is_empty() {
            document.tree = Arc::new(parsed.tree).into();
        }
        Some(Self { diagnostics: checker.diagnostics, ..document })
    }

    /// All its diagnostics, in order.
    pub fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.clone();
        self.parts.iter().for_each(|part| self.graph(part, text).check(&mut diagnostics));
        finish_diagnostics(&mut diagnostics);
        diagnostics
    }

    /// Whether it is well-formed XML, within the limits.
    pub fn is_well_formed(&self) -> bool {
        self.diagnostics.len() <= crate::base::limits::MAX_DIAGNOSTICS
            && !self
                .diagnostics
                .iter()
                .any(|diagnostic| matches!(diagnostic.code, Code::Syntax | Code::Limit))
    }

    pub(super) fn graph<'a>(&'a self, part: &'a Part, text: &'a str) -> Graph<'a> {
        let semiring = part.value_type.as_ref().map(|value_type| value_type.semiring);
        Graph {
            text,
            prefix: &self.prefix,
            containers: &part.containers,
            ids: &part.ids,
            semiring,
            is_whole: part.is_whole,
        }
    }

    /// The node that stands for the whole file.
    pub fn top<'a>(&'a self, text: &'a str) -> Node<'a> {
        self.tree.get_or_init(|| Arc::new(parser::parse(text, &self.prefix).tree)).node(text, 0)
    }

    /// Its automata and expressions, in order.
    pub fn definitions<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Definition<'a>> {
        definition_nodes(self.top(text)).zip(&self.parts).map(|(node, part)| Definition {
            document: self,
            part,
            node,
        })
    }
}

fn check_top_level(top: Node<'_>, checker: &mut Checker) {
    let is_malformed = !checker.diagnostics.is_empty();
    let mut contents = top.children().filter(|node| {
        node.tag().is_element() || node.tag() == Tag::Text && !node.source().trim().is_empty()
    });
    match contents.clone().find(|node| node.tag().is_element()) {
        Some(root) if root.tag() == Tag::Fsmxml => checker.element(root),
        Some(root) if root.is_broken() => {}
        Some(root) => checker.add(Diagnostic::new(
            Code::Schema,
            root.name_span(),
            format!("this is not FSM XML: the root is `<{}>`, not `<fsmxml>`", excerpt(root.name())),
        )),
        None if is_malformed => {}
        None => {
            return checker
                .add(syntax(Span::at(top.span().start), "this is not FSM XML: expected `<fsmxml>`"));
        }
    }
    let mut has_root = false;
    if let Some(extra) = contents
        .find(|node| !node.tag().is_element() || std::mem::replace(&mut has_root, true))
        .filter(|_| !is_malformed)
    {
        checker.add(syntax(extra.name_span(), "nothing but comments can stand outside the root element"));
    }
}

fn read_part(node: Node<'_>, repeats: &[Repeat], checker: &mut Checker) -> Option<Part> {
    let errors = checker.errors;
    checker.element(node);
    let is_whole = checker.errors == errors;
    let value_type =
        checker.single(node, Tag::ValueType).and_then(|value_type| value_type::read(value_type, checker));
    let mut part = Part { value_type, containers: Vec::new(), ids: StateIds::default(), is_whole };
    if node.tag() == Tag::RegExp {
        if let (Some(body), Some(value_type)) = (checker.single(node, Tag::TypedRegExp), &part.value_type) {
            if value_type.context.form() == Form::Unit {
                checker.error::<()>(node, node.name_span(), "an expression cannot be over the unit monoid");
            }
            let mut reader = LabelReader::new(value_type);
            reader.read(body, checker);
            reader.tree.constant_term(
                reader.tree.root(),
                value_type.semiring,
                &|_| None,
                &mut checker.diagnostics,
            );
        }
        return Some(part);
    }
    if let Some(direction) =
        node.attribute("readingDir").filter(|direction| checker.keyword(node, *direction) == Some("right"))
    {
        checker.warn(
            direction.value_span(),
            "the reading direction is kept, but words are always read from left to right",
        );
    }
    let Some(structure) = checker.single(node, Tag::AutomatonStruct) else { return Some(part) };
    let errors = checker.errors;
    checker.element(structure);
    part.is_whole &= checker.errors == errors;
    for container in
        structure.children().filter(|child| matches!(child.tag(), Tag::States | Tag::Transitions))
    {
        checker.attributes(container);
        let rank = |offset| repeats.partition_point(|repeat| (repeat.start as usize) < offset);
        let own = &repeats[rank(container.span().start)..rank(container.span().end)];
        let entries =
            entries::read(container, container.tag(), own, part.value_type.as_ref(), &mut part.ids, checker)?;
        let is_closed = container.end_tag().is_some() && !container.is_broken();
        part.containers.push(Container {
            tag: container.tag(),
            content: container.content(),
            is_closed,
            entries,
        });
    }
    Some(part)
}

/// An `<automaton>` or a `<regExp>` of a [`Document`].
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub(super) document: &'a Document,
    pub(super) part: &'a Part,
    pub(super) node: Node<'a>,
}

impl<'a> Definition<'a> {
    /// Its element.
    pub fn node(self) -> Node<'a> {
        self.node
    }

    /// Its `name` attribute.
    pub fn name(self) -> Option<String> {
        self.node.attribute("name").map(|name| name.value().into_owned())
    }

    /// Its semiring and context, unless its `<valueType>` has an error.
    pub fn value_type(self) -> Option<(SemiringKind, &'a Context)> {
        self.part.value_type.as_ref().map(|value_type| (value_type.semiring, &value_type.context))
    }

    /// Its `<states>` and `<transitions>`.
    pub(super) fn containers(self) -> impl Iterator<Item = Node<'a>> {
        let structure = self.node.child(Tag::AutomatonStruct).into_iter();
        structure
            .flat_map(Node::children)
            .filter(|child| matches!(child.tag(), Tag::States | Tag::Transitions))
    }

    /// Its states, transitions, and initial and final arrows, in order.
    pub fn entries(self) -> impl Iterator<Item = Node<'a>> {
        self.containers().flat_map(Node::children).filter(|child| child.tag().is_entry())
    }

    /// The syntax tree of one of its `<label>` or `<typedRegExp>` elements.
    pub fn expression(self, holder: Node<'a>) -> Option<Tree> {
        let mut reader = LabelReader::new(self.part.value_type.as_ref()?);
        reader.read(holder, &mut Checker::default());
        Some(reader.tree)
    }

    /// Each `<monGen>` of its alphabets, with its letter.
    pub fn generators(self) -> Vec<(crate::algebra::Letter, Node<'a>)> {
        let (Some((_, context)), Some(value_type)) = (self.value_type(), self.node.child(Tag::ValueType))
        else {
            return Vec::new();
        };
        // Tapes are numbered from the monoid of the labels, which the file lists last.
        let semirings = std::iter::successors(Some(value_type), |parent| parent.child(Tag::Semiring));
        let monoids = semirings.filter_map(|parent| parent.child(Tag::Monoid)).flat_map(Node::descendants);
        let tapes = monoids.filter(|node| node.tag() == Tag::Monoid && node.child(Tag::Monoid).is_none());
        let letter = |tape: usize, node| {
            let generator = value_type::generator(
                node,
                context.monoid().tapes().get(tape)?.sort(),
                &mut Checker::default(),
            )?;
            Some((context.monoid().letter(tape, &generator)?, node))
        };
        tapes
            .enumerate()
            .flat_map(|(tape, monoid)| monoid.all(Tag::MonGen).filter_map(move |node| letter(tape, node)))
            .collect()
    }

    /// The edits that remove its useless states and their arrows; none if it has an error.
    pub fn trimming(self) -> Vec<Edit> {
        if self.first_error().is_some() {
            Vec::new()
        } else {
            self.document.graph(self.part, self.node.text).trimming()
        }
    }
}
