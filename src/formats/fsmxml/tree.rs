//! An XML tree with spans, in two flat arrays.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::name::QName;

use super::vocabulary::{Tag, schema_spelling};
use crate::base::Span;

#[derive(Clone, Copy, Debug)]
pub(super) struct RawNode {
    pub start: u32,
    /// The end of the start tag.
    pub content_start: u32,
    /// The start of the end tag.
    pub content_end: u32,
    pub end: u32,
    /// The index after its last descendant.
    pub next: u32,
    pub first_attribute: u32,
    pub name_length: u16,
    pub tag: Tag,
    /// Whether its own tags, or text directly in it, have a syntax error.
    pub is_broken: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct RawAttribute {
    pub start: u32,
    pub value_start: u32,
    pub value_end: u32,
    pub name_length: u16,
    /// Whether the value has no reference and no white space to normalise.
    pub is_plain: bool,
}

/// Nodes are in document order, and node 0 is the document.
#[derive(Clone, Debug, Default)]
pub(super) struct XmlTree {
    pub nodes: Vec<RawNode>,
    pub attributes: Vec<RawAttribute>,
}

impl XmlTree {
    pub(super) fn node<'a>(&'a self, text: &'a str, index: u32) -> Node<'a> {
        Node { tree: self, text, index }
    }
}

/// An element, comment or text of an XML file, however malformed.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a XmlTree,
    pub(super) text: &'a str,
    index: u32,
}

/// An attribute of an element.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    raw: &'a RawAttribute,
    text: &'a str,
}

fn span(start: u32, end: u32) -> Span {
    Span::new(start as usize, end as usize)
}

impl<'a> Node<'a> {
    #[inline]
    fn raw(self) -> &'a RawNode {
        &self.tree.nodes[self.index as usize]
    }

    /// Its rank in the file.
    pub(crate) fn number(self) -> u32 {
        self.index
    }

    /// What it is.
    #[inline]
    pub fn tag(self) -> Tag {
        self.raw().tag
    }

    /// All of it.
    #[inline]
    pub fn span(self) -> Span {
        span(self.raw().start, self.raw().end)
    }

    /// Its text, with its tags.
    pub fn source(self) -> &'a str {
        &self.text[self.span().range()]
    }

    /// Its start tag.
    pub fn start_tag(self) -> Span {
        span(self.raw().start, self.raw().content_start)
    }

    /// What lies between its tags.
    pub fn content(self) -> Span {
        span(self.raw().content_start, self.raw().content_end)
    }

    /// Its end tag, if it has one.
    pub fn end_tag(self) -> Option<Span> {
        Some(span(self.raw().content_end, self.raw().end)).filter(|tag| !tag.is_empty())
    }

    /// Its name in its start tag; all of it if it is not an element.
    #[inline]
    pub fn name_span(self) -> Span {
        let raw = self.raw();
        if raw.tag.is_element() {
            span(raw.start + 1, raw.start + 1 + u32::from(raw.name_length))
        } else {
            self.span()
        }
    }

    /// Its name, with any prefix.
    pub fn name(self) -> &'a str {
        &self.text[self.name_span().range()]
    }

    /// Whether its own tags have a syntax error.
    #[inline]
    pub fn is_broken(self) -> bool {
        self.raw().is_broken
    }

    /// Whether it or anything in it has a syntax error.
    pub(super) fn holds_error(self) -> bool {
        self.descendants().any(Self::is_broken)
    }

    /// Its elements, comments and texts.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        let end = self.raw().next;
        let at = move |index: u32| (index < end).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.raw().next))
    }

    /// Itself and everything in it, in document order.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + use<'a> {
        (self.index..self.raw().next).map(move |index| Self { index, ..self })
    }

    /// Its children of one kind.
    #[inline]
    pub fn all(self, tag: Tag) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.children().filter(move |child| child.tag() == tag)
    }

    /// Its first child of one kind.
    #[inline]
    pub fn child(self, tag: Tag) -> Option<Self> {
        self.all(tag).next()
    }

    /// The nodes around the byte at `offset`, from this one inwards.
    pub fn path_to(self, offset: usize) -> Vec<Self> {
        let inner = |node: &Self| {
            node.children()
                .find(|child| offset < child.span().end)
                .filter(|child| child.span().start <= offset)
        };
        std::iter::successors(Some(self), inner).collect()
    }

    /// Its attributes.
    #[inline]
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> + use<'a> {
        let attributes = &self.tree.attributes;
        let end = self
            .tree
            .nodes
            .get(self.index as usize + 1)
            .map_or(attributes.len(), |next| next.first_attribute as usize);
        attributes[self.raw().first_attribute as usize..end]
            .iter()
            .map(move |raw| Attribute { raw, text: self.text })
    }

    /// The attribute that the schema calls `name`, in either spelling.
    #[inline]
    pub fn attribute(self, name: &str) -> Option<Attribute<'a>> {
        self.attributes().find(|attribute| schema_spelling(attribute.name()) == name)
    }

    /// The blanks before it on its line.
    pub(super) fn indentation(self) -> &'a str {
        let before = &self.text[..self.span().start];
        let blanks = before.trim_end_matches([' ', '\t']);
        if blanks.ends_with(['\n', '\r']) { &before[blanks.len()..] } else { "" }
    }

    /// Its namespace prefix with the colon, or nothing.
    pub fn prefix(self) -> &'a str {
        self.name().find(':').map_or("", |colon| &self.name()[..=colon])
    }

    /// The edit that adds `xml` as its first or last child, on a line of its own.
    pub fn insertion(self, xml: &str, is_first: bool) -> crate::base::Edit {
        let own = self.indentation();
        let neighbour = if is_first { self.children().next() } else { self.children().last() };
        let indentation = neighbour
            .map(Self::indentation)
            .filter(|inner| !inner.is_empty())
            .map_or_else(|| format!("{own}  "), str::to_owned);
        let line = format!("\n{xml}").replace('\n', &format!("\n{indentation}"));
        match neighbour {
            Some(last) if !is_first => crate::base::Edit::new(Span::at(last.span().end), line),
            Some(_) => crate::base::Edit::new(Span::at(self.content().start), line),
            None => self.content_replacement(&format!("{line}\n{own}")),
        }
    }

    /// The edit that removes it with its line, and keeps the comments in it.
    pub(crate) fn removal(self) -> crate::base::Edit {
        let comments: String =
            self.descendants().filter(|node| node.tag() == Tag::Comment).map(Self::source).collect();
        let Span { start, end } = self.span();
        let start = if comments.is_empty() {
            self.text[..start].trim_end_matches([' ', '\t', '\n', '\r']).len()
        } else {
            start
        };
        crate::base::Edit::new(Span::new(start, end), comments)
    }

    /// The edit that adds `xml` just after it, on a line of its own.
    pub(crate) fn sequel(self, xml: &str) -> crate::base::Edit {
        let line = format!("\n{xml}").replace('\n', &format!("\n{}", self.indentation()));
        crate::base::Edit::new(Span::at(self.span().end), line)
    }

    /// The edit that replaces its content, opening it first if it is written `<name/>`.
    pub(super) fn content_replacement(self, content: &str) -> crate::base::Edit {
        let end = self.span().end;
        match self.end_tag() {
            None if self.source().ends_with("/>") => {
                crate::base::Edit::new(Span::new(end - 2, end), format!(">{content}</{}>", self.name()))
            }
            _ => crate::base::Edit::new(self.content(), content),
        }
    }
}

impl<'a> Attribute<'a> {
    /// Its name, with any prefix.
    #[inline]
    pub fn name(self) -> &'a str {
        &self.text[self.name_span().range()]
    }

    /// Where its name is.
    #[inline]
    pub fn name_span(self) -> Span {
        span(self.raw.start, self.raw.start + u32::from(self.raw.name_length))
    }

    /// Where its value is, without the quotes.
    #[inline]
    pub fn value_span(self) -> Span {
        span(self.raw.value_start, self.raw.value_end)
    }

    /// From its name to its closing quote.
    pub fn span(self) -> Span {
        let end = self.raw.value_end as usize;
        Span::new(self.raw.start as usize, end + usize::from(self.text[end..].starts_with(['"', '\''])))
    }

    /// Its value, with references replaced and white space normalised.
    #[inline]
    pub fn value(self) -> Cow<'a, str> {
        let written = &self.text[self.value_span().range()];
        if self.raw.is_plain {
            return written.into();
        }
        let attribute =
            quick_xml::events::attributes::Attribute { key: QName(self.name()), value: written.into() };
        attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or(written.into())
    }
}

/// `text` as it stands in an attribute value or between tags.
pub fn escape(text: &str) -> Cow<'_, str> {
    let escaped = quick_xml::escape::escape(text);
    if escaped.chars().all(|c| c >= ' ' && is_xml_char(c)) {
        return escaped;
    }
    let spell = |c: char| match c {
        '\t' | '\n' | '\r' => format!("&#{};", c as u32),
        _ if is_xml_char(c) => c.to_string(),
        _ => '\u{FFFD}'.to_string(),
    };
    escaped.chars().map(spell).collect::<String>().into()
}

/// Whether XML 1.0 lets a document hold `c`.
pub(super) fn is_xml_char(c: char) -> bool {
    (c >= ' ' || matches!(c, '\t' | '\n' | '\r')) && !matches!(c, '\u{FFFE}' | '\u{FFFF}')
}
