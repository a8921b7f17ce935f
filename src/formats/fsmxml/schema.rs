//! The checks that every element shares: its attributes and children against the vocabulary.
//!
//! A deviation is an error when ignoring it could change the series, and a warning otherwise.

use super::tree::{Attribute, Node};
use super::vocabulary::{Tag, schema_spelling};
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};

/// Collects the diagnostics of one reading.
#[derive(Default)]
pub(super) struct Checker {
    pub diagnostics: Vec<Diagnostic>,
    /// Counts errors, including those past the limit on diagnostics.
    pub errors: usize,
}

/// The attribute of today's format that an older or misspelt one stands for.
fn meant_attribute(tag: Tag, name: &str) -> Option<&'static str> {
    match (tag, name) {
        (Tag::Transition, "dst" | "dest" | "to") => Some("target"),
        (Tag::Transition, "src" | "from") => Some("source"),
        _ => closest(name, tag.attributes().iter().copied()),
    }
}

impl Checker {
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        report(&mut self.diagnostics, || diagnostic);
    }

    /// Reports a fault of `node`, unless a syntax error in it or in a child explains that.
    pub(super) fn error<T>(&mut self, node: Node<'_>, span: Span, message: impl Into<String>) -> Option<T> {
        let is_unknown =
            |child: Node<'_>| child.tag() == Tag::Unknown && is_misspelt(node.tag(), child).is_some();
        if node.is_broken() || node.children().any(|child| child.is_broken() || is_unknown(child)) {
            self.errors += 1;
        } else {
            self.add(Diagnostic::new(Code::Schema, span, message));
        }
        None
    }

    pub(super) fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::new(Code::Schema, span, message).into_warning());
    }

    /// Checks the attributes of `node` and the kinds of its children.
    #[inline]
    pub(super) fn element(&mut self, node: Node<'_>) {
        let tag = node.tag();
        self.attributes(node);
        for child in node.children().filter(|child| !tag.may_hold(child.tag())) {
            // The reader of labels reports a label that is all text, with its fix.
            let is_text_label = || {
                matches!(tag, Tag::Label | Tag::TypedRegExp)
                    && !node.children().any(|other| other.tag().is_element())
            };
            if child.tag() != Tag::Text || child.is_broken() || !is_text_label() {
                self.misplaced(tag, child);
            }
        }
    }

    #[inline]
    pub(super) fn attributes(&mut self, node: Node<'_>) {
        self.errors += usize::from(node.is_broken());
        for attribute in node.attributes() {
            if !node.tag().attributes().contains(&schema_spelling(attribute.name())) && !node.is_broken() {
                self.unknown_attribute(node, attribute);
            }
        }
    }

    #[cold]
    fn unknown_attribute(&mut self, node: Node<'_>, attribute: Attribute<'_>) {
        let (name, element) = (attribute.name(), node.tag().name());
        let schema = |message: String| Diagnostic::new(Code::Schema, attribute.name_span(), message);
        match meant_attribute(node.tag(), name).filter(|meant| node.attribute(meant).is_none()) {
            _ if name.contains(':') || name == "xmlns" => {}
            // The reader of labels reports this one, with its fix.
            _ if name == "label" && node.tag().may_hold(Tag::Label) => {}
            _ if name == "weight" && node.tag().may_hold(Tag::Label) => {
                self.add(schema(
                    "a weight is not an attribute: it goes in the `<label>`, as `<leftExtMul>`".to_owned(),
                ));
            }
            _ if matches!(name, "initial" | "final") && node.tag() == Tag::State => {
                self.add(schema(format!(
                    "a state is made {name} by `<{name} state=\"…\"/>` in `<transitions>`"
                )));
            }
            Some(meant) => {
                let diagnostic = schema(format!(
                    "`<{element}>` has no attribute `{}`: it is called `{meant}`",
                    excerpt(name)
                ))
                .with_replacement(meant);
                self.add(if matches!(meant, "name" | "key" | "version" | "xmlns") {
                    diagnostic.into_warning()
                } else {
                    diagnostic
                });
            }
            None => self.add(
                schema(format!("`<{element}>` has no attribute `{}`; it is ignored", excerpt(name)))
                    .into_warning(),
            ),
        }
    }

    #[cold]
    pub(super) fn misplaced(&mut self, parent: Tag, child: Node<'_>) {
        let (inside, name) = (parent.name(), excerpt(child.name()));
        let is_vital = parent.holds_expression() || matches!(parent, Tag::MonElmt | Tag::MonGen);
        let schema = |message: String| Diagnostic::new(Code::Schema, child.name_span(), message);
        let diagnostic = match (child.tag(), is_misspelt(parent, child)) {
            _ if child.is_broken() => return self.errors += 1,
            (Tag::Comment | Tag::Instruction, _) => return,
            (Tag::Text, _) if is_blank_text(child) => return,
            (Tag::Text, _) if is_vital || child.source().contains('>') => {
                schema(format!("`<{inside}>` holds elements, not text such as `{name}`"))
            }
            (Tag::Text, _) => {
                schema(format!("the text `{name}` means nothing in `<{inside}>`; it is ignored"))
                    .into_warning()
            }
            (Tag::Unknown, Some(meant)) => {
                let closing =
                    child.end_tag().map(|tag| Edit::new(tag, format!("</{}{meant}>", child.prefix())));
                let edits: Vec<Edit> = [Edit::new(child.name_span(), format!("{}{meant}", child.prefix()))]
                    .into_iter()
                    .chain(closing)
                    .collect();
                schema(format!("there is no element `<{name}>`: it is called `<{meant}>`"))
                    .with_fix(format!("Write `<{meant}>`"), edits)
            }
            (Tag::Unknown, None) if !is_vital && !carries_meaning(child) => {
                schema(format!("`<{name}>` is not part of FSM XML; it is ignored")).into_warning()
            }
            (Tag::GeometricData | Tag::DrawingData, _) => {
                schema(format!("`<{name}>` means nothing in `<{inside}>`; it is ignored")).into_warning()
            }
            _ => {
                let allowed: Vec<String> =
                    allowed_children(parent).map(|name| format!("`<{name}>`")).collect();
                let allowed = if allowed.is_empty() { "nothing".to_owned() } else { allowed.join(", ") };
                schema(format!("`<{name}>` cannot stand in `<{inside}>`, which holds {allowed}"))
            }
        };
        self.add(diagnostic);
    }

    /// The attribute `name`, which `node` must have.
    #[inline]
    pub(super) fn required<'a>(&mut self, node: Node<'a>, name: &str) -> Option<Attribute<'a>> {
        node.attribute(name).or_else(|| {
            if node.attributes().any(|attribute| {
                !node.tag().attributes().contains(&attribute.name())
                    && meant_attribute(node.tag(), attribute.name()) == Some(name)
            }) {
                self.errors += 1;
                return None;
            }
            self.error(
                node,
                node.name_span(),
                format!("`<{}>` needs the attribute `{name}`", node.tag().name()),
            )
        })
    }

    /// The child of kind `tag`, of which `node` may have at most one.
    #[inline]
    pub(super) fn optional<'a>(&mut self, node: Node<'a>, tag: Tag) -> Option<Node<'a>> {
        let mut children = node.all(tag);
        let first = children.next();
        if let Some(second) = children.next() {
            self.error::<()>(
                node,
                second.name_span(),
                format!("`<{}>` holds one `<{}>` only", node.tag().name(), tag.name()),
            );
        }
        first
    }

    /// The child of kind `tag`, of which `node` must have exactly one.
    pub(super) fn single<'a>(&mut self, node: Node<'a>, tag: Tag) -> Option<Node<'a>> {
        self.optional(node, tag).or_else(|| {
            self.error(
                node,
                node.name_span(),
                format!("`<{}>` needs a `<{}>`", node.tag().name(), tag.name()),
            )
        })
    }

    /// The listed value of `attribute`, in any letter case and in the singular too.
    pub(super) fn keyword(&mut self, node: Node<'_>, attribute: Attribute<'_>) -> Option<&'static str> {
        let (name, value) = (schema_spelling(attribute.name()), attribute.value());
        let (allowed, value) = (node.tag().values(name), value.trim());
        let matches = |keyword: &str| {
            keyword.eq_ignore_ascii_case(value)
                || keyword.strip_suffix('s').is_some_and(|one| one.eq_ignore_ascii_case(value))
        };
        let found = allowed.iter().copied().find(|keyword| matches(keyword));
        if found.is_none() && !node.is_broken() {
            let message = format!(
                "`{}` is not a supported value of `{name}`; those are {}",
                excerpt(value),
                allowed.join(", ")
            );
            let meant = closest(value, allowed.iter().copied().filter(|keyword| keyword.len() > 1));
            self.add(meant.into_iter().fold(
                Diagnostic::new(Code::Schema, attribute.value_span(), message),
                Diagnostic::with_replacement,
            ));
        }
        found
    }
}

fn allowed_children(tag: Tag) -> impl Iterator<Item = &'static str> {
    tag.children()
        .iter()
        .chain(Tag::EXPRESSIONS.iter().filter(move |_| tag.holds_expression()))
        .map(|child| child.name())
}

fn is_misspelt(parent: Tag, child: Node<'_>) -> Option<&'static str> {
    (child.tag() == Tag::Unknown)
        .then(|| closest(&child.name()[child.prefix().len()..], allowed_children(parent)))
        .flatten()
}

/// Whether an unknown element looks like, or holds, something that belongs to the automaton.
fn carries_meaning(node: Node<'_>) -> bool {
    let refers_to_state = node
        .attributes()
        .any(|attribute| matches!(attribute.name(), "source" | "target" | "state" | "src" | "dst"));
    refers_to_state
        || node.descendants().any(|inner| {
            inner.tag().is_entry() || inner.tag().encloses_entries() || inner.tag() == Tag::MonGen
        })
}

/// The characters of a text node.
pub(super) fn text_value(node: Node<'_>) -> std::borrow::Cow<'_, str> {
    match node.source().strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")) {
        Some(section) => section.into(),
        None => quick_xml::escape::unescape(node.source()).unwrap_or(node.source().into()),
    }
}

pub(super) fn is_blank_text(node: Node<'_>) -> bool {
    text_value(node).trim().is_empty()
}
