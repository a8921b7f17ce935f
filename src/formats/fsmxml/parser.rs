//! XML text to a tree, whatever the text.
//!
//! quick-xml reads any tag that is not of the plainest form, but is only ever shown the text up
//! to the next `<`, so a half-typed tag cannot swallow its neighbours. An element that is never
//! closed keeps the children that the schema lets it hold, and the rest go back to its parent.

use memchr::memchr;
use quick_xml::parser::{ElementParser, Parser as _};
use rustc_hash::FxHashMap;

use super::markup::{
    SPACES, check_characters, doctype_length, forbidden_character, name_length, read_attributes,
    read_plain_attributes, space_length, syntax,
};
use super::repeats::{Repeat, Skimmer};
use super::tree::{RawNode, XmlTree};
use super::vocabulary::Tag;
use crate::base::limits::{MAX_ELEMENTS, MAX_NESTING};
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};

pub(super) struct Parsed {
    pub tree: XmlTree,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the text would be read the same between any two entries of an automaton.
    pub is_self_contained: bool,
    /// The entries that were left out of the tree, in order.
    pub repeats: Vec<Repeat>,
}

/// Parses the file `text`, in which FSM XML's elements have `prefix` or none.
pub(super) fn parse(text: &str, prefix: &str) -> Parsed {
    Parser::new(text, content(text), prefix, false).run()
}

/// As [`parse`], but repeated entries are left out of the tree. With any left out, it stops at the first mistake.
pub(super) fn skim(text: &str, prefix: &str) -> Parsed {
    Parser { skimmer: Some(Skimmer::new()), ..Parser::new(text, content(text), prefix, false) }.run()
}

fn content(text: &str) -> Span {
    Span::new(if text.starts_with('\u{FEFF}') { 3 } else { 0 }, text.len())
}

/// Parses the entries at `span`; they become the children of the document node.
pub(super) fn parse_fragment(text: &str, span: Span, prefix: &str) -> Parsed {
    Parser::new(text, span, prefix, true).run()
}

struct Parser<'a> {
    /// The file, cut at the end of what is parsed.
    text: &'a str,
    at: usize,
    prefix: &'a str,
    is_fragment: bool,
    has_doctype: bool,
    /// The elements that are open, after the document node.
    open: Vec<u32>,
    /// How many of them count towards the nesting limit.
    depth: usize,
    /// How many are open under each name. Kept only from the first mismatch on.
    open_names: Option<FxHashMap<&'a str, usize>>,
    /// Closing marks that the rest of the text lacks.
    missing_marks: Vec<&'static str>,
    skimmer: Option<Skimmer<'a>>,
    parsed: Parsed,
}

fn counts_as_nesting(tag: Tag) -> bool {
    !matches!(tag, Tag::Sum | Tag::Product)
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, span: Span, prefix: &'a str, is_fragment: bool) -> Self {
        let parsed = Parsed {
            tree: XmlTree::default(),
            diagnostics: Vec::new(),
            is_self_contained: true,
            repeats: Vec::new(),
        };
        let (open, missing_marks) = (vec![0], Vec::new());
        Self {
            text: &text[..span.end],
            at: span.start,
            prefix,
            is_fragment,
            has_doctype: false,
            open,
            depth: 0,
            open_names: None,
            missing_marks,
            skimmer: None,
            parsed,
        }
    }

    fn run(mut self) -> Parsed {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        self.parsed.tree.nodes.reserve(((bytes.len() - start) / 40).min(MAX_ELEMENTS));
        self.push(Tag::Document, Span::new(start, bytes.len()), 0);
        self.parsed.tree.nodes[0].content_start = start as u32;
        loop {
            let blanks = space_length(&bytes[self.at..]);
            self.at += blanks;
            match &bytes[self.at..] {
                [] => break,
                [b'<', b'/', ..] => self.end_tag(),
                [b'<', b'!' | b'?', ..] => self.declaration(),
                [b'<', ..] => match self.end_of_repeat() {
                    Some(end) => self.at = end,
                    None => self.start_tag(),
                },
                _ if blanks > 0 && self.lacks_only_its_bracket() => self.tag_without_bracket(),
                _ => self.character_data(),
            }
            let spared = self.skimmer.as_ref().map_or(0, |skimmer| skimmer.spared);
            if self.depth > MAX_NESTING || self.parsed.tree.nodes.len() + spared > MAX_ELEMENTS {
                return self.past_limit();
            }
            if spared > 0 && !self.parsed.diagnostics.is_empty() {
                break;
            }
        }
        self.parsed.repeats = self.skimmer.take().map_or_else(Vec::new, |skimmer| skimmer.repeats);
        self.close_unclosed(1, true);
        self.parsed.tree.nodes[0].next = self.parsed.tree.nodes.len() as u32;
        self.parsed
    }

    #[inline]
    fn end_of_repeat(&mut self) -> Option<usize> {
        // The document, the root, an automaton, its structure, and a container.
        let [_, _, _, _, container] = self.open[..] else { return None };
        let nodes = &self.parsed.tree.nodes;
        let is_sound = matches!(nodes[container as usize].tag, Tag::States | Tag::Transitions)
            && self.parsed.diagnostics.is_empty();
        self.skimmer.as_mut().filter(|_| is_sound)?.skip(self.text.as_bytes(), self.at, container, nodes)
    }

    fn past_limit(mut self) -> Parsed {
        self.parsed.repeats = self.skimmer.take().map_or_else(Vec::new, |skimmer| skimmer.repeats);
        let message = match self.depth > MAX_NESTING {
            true => format!("elements are nested past the limit of {MAX_NESTING}"),
            false => format!("this file is past the limit of {MAX_ELEMENTS} elements"),
        };
        self.parsed.tree.nodes.truncate(1);
        self.parsed.tree.attributes.clear();
        Parsed {
            diagnostics: vec![Diagnostic::new(Code::Limit, Span::at(self.at), message)],
            is_self_contained: false,
            ..self.parsed
        }
    }

    #[inline]
    fn push(&mut self, tag: Tag, span: Span, name_length: usize) -> usize {
        let XmlTree { nodes, attributes } = &mut self.parsed.tree;
        let (start, end, next) = (span.start as u32, span.end as u32, nodes.len() as u32 + 1);
        let (first_attribute, name_length) = (attributes.len() as u32, name_length as u16);
        nodes.push(RawNode {
            start,
            content_start: end,
            content_end: end,
            end,
            next,
            first_attribute,
            name_length,
            tag,
            is_broken: false,
        });
        nodes.len() - 1
    }

    #[cold]
    fn error(&mut self, node: usize, diagnostic: Diagnostic) {
        self.parsed.tree.nodes[node].is_broken = true;
        report(&mut self.parsed.diagnostics, || diagnostic);
    }

    /// Makes the text up to the next `<` a node that stands for a mistake.
    #[cold]
    fn garbage(&mut self, diagnostic: Diagnostic) {
        let end = self.text[..self.next_tag(self.at + 1)].trim_end_matches(SPACES).len().max(self.at + 1);
        let node = self.push(Tag::Text, Span::new(self.at, end), 0);
        self.error(node, diagnostic);
        self.at = end;
    }

    #[inline]
    fn next_tag(&self, from: usize) -> usize {
        memchr(b'<', &self.text.as_bytes()[from..]).map_or(self.text.len(), |length| from + length)
    }

    #[inline]
    fn tag_named(&self, name: &str) -> Tag {
        Tag::from_name(name.strip_prefix(self.prefix).unwrap_or(name))
    }

    #[inline]
    fn name_of(&self, node: u32) -> &'a str {
        let node = &self.parsed.tree.nodes[node as usize];
        &self.text[node.start as usize + 1..][..usize::from(node.name_length)]
    }

    /// Whether the text at the cursor is one of our tags but for its `<`, in a place where text means nothing.
    fn lacks_only_its_bracket(&self) -> bool {
        let (data, parent) = (
            self.text[self.at..self.next_tag(self.at)].trim_end_matches(SPACES),
            self.open[self.open.len() - 1],
        );
        let name = data.strip_prefix('/').unwrap_or(data);
        let is_free_form = matches!(
            self.parsed.tree.nodes[parent as usize].tag,
            Tag::Unknown | Tag::DrawingData | Tag::GeometricData
        );
        data.ends_with('>') && self.tag_named(&name[..name_length(name)]) != Tag::Unknown && !is_free_form
    }

    /// Reads the tag as if the blank before it were its `<`.
    fn tag_without_bracket(&mut self) {
        let (at, count, known) = (self.at, self.parsed.tree.nodes.len(), self.parsed.diagnostics.len());
        let closed = self.open[self.open.len() - 1] as usize;
        self.at -= 1;
        if self.text[at..].starts_with('/') {
            self.end_tag()
        } else {
            self.start_tag()
        }
        self.parsed.diagnostics.truncate(known);
        let node = if self.parsed.tree.nodes.len() > count { count } else { closed };
        self.error(
            node,
            syntax(Span::new(at, at + 1), "expected `<` before this tag")
                .with_fix("Add `<`", [Edit::new(Span::at(at), "<")]),
        );
    }

    fn character_data(&mut self) {
        let data = self.text[self.at..self.next_tag(self.at)].trim_end_matches(SPACES);
        let span = Span::of(data, self.text);
        let node = self.push(Tag::Text, span, 0);
        self.at = span.end;
        let section_end = || {
            data.find("]]>")
                .map(|at| syntax(Span::of(&data[at..at + 3], self.text), "`]]>` is written `]]&gt;`"))
        };
        if let Some(mistake) = check_characters(self.text, data).or_else(section_end) {
            self.error(node, mistake);
        }
    }

    fn declaration(&mut self) {
        let rest = &self.text[self.at..];
        let (tag, what, opening, closing) = match rest.as_bytes() {
            [_, b'?', ..] => (Tag::Instruction, "processing instruction", "<?", "?>"),
            _ if rest.starts_with("<!--") => (Tag::Comment, "comment", "<!--", "-->"),
            _ if rest.starts_with("<![CDATA[") => (Tag::Text, "CDATA section", "<![CDATA[", "]]>"),
            _ if rest.starts_with("<!DOCTYPE") => (Tag::Instruction, "DOCTYPE", "<!DOCTYPE", ">"),
            _ => {
                return self.garbage(syntax(
                    Span::new(self.at, self.at + 2),
                    "expected a comment, which starts with `<!--`",
                ));
            }
        };
        let find = || match closing {
            ">" => doctype_length(rest),
            _ => Some(opening.len() + rest[opening.len()..].find(closing)? + closing.len()),
        };
        self.parsed.is_self_contained &= closing != ">";
        let Some(length) = (!self.missing_marks.contains(&closing)).then(find).flatten() else {
            self.missing_marks.extend((!self.missing_marks.contains(&closing)).then_some(closing));
            self.parsed.is_self_contained = false;
            return self.garbage(syntax(
                Span::new(self.at, self.at + opening.len()),
                format!("this {what} is not closed: expected `{closing}`"),
            ));
        };
        let (span, inside) =
            (Span::new(self.at, self.at + length), &rest[opening.len()..length - closing.len()]);
        let is_first = self.parsed.tree.nodes.len() == 1 && !self.is_fragment;
        let is_declaration = closing == "?>" && inside[..name_length(inside)].eq_ignore_ascii_case("xml");
        let mistake = match rest[opening.len()..length - 1]
            .find("--")
            .filter(|&at| tag == Tag::Comment && at < inside.len())
        {
            Some(at) => Some(
                syntax(
                    Span::new(span.start + 4 + at, span.start + 6 + at),
                    "XML forbids `--` inside a comment",
                )
                .with_replacement("- - "),
            ),
            None if is_declaration && !is_first => {
                Some(syntax(span, "the XML declaration must come first").with_replacement(""))
            }
            None if closing == ">" && self.has_doctype && self.open.len() == 1 && !self.is_fragment => {
                Some(syntax(span, "a file has one DOCTYPE at most").with_replacement(""))
            }
            None if closing == ">" && (self.open.len() > 1 || self.is_fragment || self.has_element()) => {
                Some(syntax(span, "the DOCTYPE must come before the root"))
            }
            None if closing == "?>" && name_length(inside) == 0 => {
                Some(syntax(span, "expected a name after `<?`"))
            }
            None if closing == "?>"
                && !is_declaration
                && inside[name_length(inside)..].starts_with(|c| !SPACES.contains(&c)) =>
            {
                Some(syntax(span, "expected a blank after the name of this processing instruction"))
            }
            None => forbidden_character(self.text, inside),
        };
        let node = self.push(tag, span, 0);
        self.at = span.end;
        self.has_doctype |= closing == ">";
        if let Some(mistake) = mistake {
            self.error(node, mistake);
        }
    }

    fn has_element(&self) -> bool {
        self.parsed.tree.nodes[1..].iter().any(|node| node.tag.is_element())
    }

    fn start_tag(&mut self) {
        let (text, start) = (self.text, self.at);
        let name = &text[start + 1..][..name_length(&text[start + 1..])];
        if name.is_empty() {
            return self.garbage(syntax(
                Span::new(start, start + 1),
                "expected the name of an element; the character `<` is written `&lt;`",
            ));
        }
        let (tag, after_name) = (self.tag_named(name), start + 1 + name.len());
        let node = self.push(tag, Span::new(start, after_name), name.len());
        let (end, is_empty) = read_plain_attributes(text, after_name, &mut self.parsed.tree.attributes)
            .unwrap_or_else(|| self.attributes(node, after_name));
        let raw = &mut self.parsed.tree.nodes[node];
        (raw.content_start, raw.content_end, raw.end) = (end as u32, end as u32, end as u32);
        self.at = end;
        self.parsed.is_self_contained &= !tag.encloses_entries();
        if !is_empty {
            self.open.push(node as u32);
            self.depth += usize::from(counts_as_nesting(tag));
            if let Some(names) = &mut self.open_names {
                *names.entry(name).or_default() += 1;
            }
        }
    }

    /// Reads the rest of a start tag. Gives its end, and whether that is `/>`.
    #[inline(never)]
    fn attributes(&mut self, node: usize, from: usize) -> (usize, bool) {
        let rest = &self.text[from..self.next_tag(from)];
        // With a quote left open the tag probably ends at its last `>`.
        let close = ElementParser::default().feed(rest.as_bytes()).or_else(|| rest.rfind('>'));
        let inside = close.map_or_else(|| rest.trim_end_matches(SPACES), |close| &rest[..close]);
        let (list, is_empty) = inside.strip_suffix('/').map_or((inside, false), |list| (list, true));
        let end = from + inside.len() + usize::from(close.is_some());
        let raw = self.parsed.tree.nodes[node];
        let (span, is_leaf) =
            (Span::new(raw.start as usize, end), raw.tag == Tag::State || raw.tag == Tag::MonGen);
        match (read_attributes(self.text, list, &mut self.parsed.tree.attributes), close) {
            (None, Some(_)) => {}
            (Some(mistake), Some(_)) => self.error(node, *mistake),
            (mistake, None) => {
                let mut diagnostic = syntax(
                    span,
                    format!(
                        "the tag `<{}` is not finished: expected `>`",
                        excerpt(self.name_of(node as u32))
                    ),
                );
                let endings = if is_empty {
                    &[">"][..]
                } else if is_leaf {
                    &["/>", ">"]
                } else {
                    &[">", "/>"]
                };
                for ending in endings.iter().filter(|_| mistake.is_none()) {
                    diagnostic =
                        diagnostic.with_fix(format!("Add `{ending}`"), [Edit::new(Span::at(end), *ending)]);
                }
                if mistake.is_some()
                    && self.text[..from + rest.len()].ends_with(['"', '\''])
                    && from + rest.len() < self.text.len()
                {
                    diagnostic.message += "; in a value, the character `<` is written `&lt;`";
                }
                self.error(node, diagnostic);
            }
        }
        (end, is_empty)
    }

    fn end_tag(&mut self) {
        let (rest, top) = (&self.text[self.at + 2..], self.open[self.open.len() - 1]);
        if top > 0 && rest.strip_prefix(self.name_of(top)).is_some_and(|after| after.starts_with('>')) {
            return self.close(Span::new(self.at, self.at + self.name_of(top).len() + 3));
        }
        let (name, after) = rest.split_at(name_length(rest));
        let close = after.trim_start_matches(SPACES).strip_prefix('>');
        let span = Span::new(self.at, self.text.len() - close.unwrap_or(after).len());
        let tag = self.tag_named(name);
        self.parsed.is_self_contained &= !tag.encloses_entries() && (tag != Tag::Unknown || top > 0);
        let (expected, opened) =
            (if top > 0 { self.name_of(top) } else { "" }, self.parsed.tree.nodes[top as usize]);
        let is_half_typed = close.is_none() && expected.starts_with(name) && expected != name;
        if !is_half_typed && self.is_open(name) {
            let depth =
                self.open.iter().rposition(|&node| node > 0 && self.name_of(node) == name).unwrap_or(1);
            self.close_unclosed(depth + 1, false);
            if close.is_none() {
                let diagnostic =
                    syntax(span, format!("the tag `</{}` is not finished: expected `>`", excerpt(name)));
                self.error(
                    self.open[depth] as usize,
                    diagnostic.with_fix("Add `>`", [Edit::new(Span::at(span.end), ">")]),
                );
            }
            return self.close(span);
        }
        let is_misspelt =
            (tag == Tag::Unknown || opened.tag == Tag::Unknown) && closest(name, [expected]).is_some();
        if top == 0 || !(is_half_typed || is_misspelt) {
            let diagnostic = syntax(span, format!("`</{}>` closes no open element", excerpt(name)));
            return self.garbage(diagnostic.with_replacement(""));
        }
        let name_span = Span::of(expected, self.text);
        let diagnostic = match tag {
            _ if opened.is_broken => return self.close(span),
            Tag::Unknown => syntax(span, format!("expected `</{}>`", excerpt(expected)))
                .with_replacement(&format!("</{expected}>")),
            _ if opened.tag != Tag::Unknown => {
                syntax(span, format!("expected `</{expected}>`")).with_replacement(&format!("</{expected}>"))
            }
            _ => syntax(name_span, format!("`<{}>` is closed by `</{name}>`", excerpt(expected)))
                .with_replacement(name),
        };
        self.error(top as usize, diagnostic);
        self.close(span);
    }

    fn is_open(&mut self, name: &str) -> bool {
        if self.open_names.is_none() {
            let mut names = FxHashMap::default();
            self.open[1..].iter().for_each(|&node| *names.entry(self.name_of(node)).or_default() += 1);
            self.open_names = Some(names);
        }
        self.open_names.as_ref().and_then(|names| names.get(name)).is_some_and(|&count| count > 0)
    }

    #[inline]
    fn pop(&mut self) -> usize {
        let node = self.open.pop().unwrap_or(0);
        self.depth -= usize::from(counts_as_nesting(self.parsed.tree.nodes[node as usize].tag));
        if self.open_names.is_some() {
            let name = self.name_of(node);
            self.open_names.iter_mut().filter_map(|names| names.get_mut(name)).for_each(|count| *count -= 1);
        }
        node as usize
    }

    #[inline]
    fn close(&mut self, end_tag: Span) {
        let (node, next) = (self.pop(), self.parsed.tree.nodes.len() as u32);
        let raw = &mut self.parsed.tree.nodes[node];
        (raw.content_end, raw.end, raw.next) = (end_tag.start as u32, end_tag.end as u32, next);
        self.at = end_tag.end;
    }

    /// Ends the open elements beyond the first `depth`. Of those nested in each other only the innermost is reported.
    fn close_unclosed(&mut self, depth: usize, is_end_of_text: bool) {
        while self.open.len() > depth {
            let node = self.pop();
            let nodes = &mut self.parsed.tree.nodes;
            let (tag, mut last) = (nodes[node].tag, None);
            while let Some(child) = nodes.get(nodes[node].next as usize).copied() {
                // What is half typed inside it, or a file cut short, is one mistake and not one for each open element.
                let ends_file = is_end_of_text && !self.is_fragment && child.next as usize == nodes.len();
                let is_unfinished =
                    child.is_broken && (ends_file || !child.tag.is_entry() && !child.tag.encloses_entries());
                let is_content = matches!(child.tag, Tag::Comment | Tag::Text | Tag::Unknown)
                    && (tag.encloses_entries() || tag == Tag::Label);
                if !(tag.may_hold(child.tag) || is_content || is_unfinished) {
                    break;
                }
                (nodes[node].next, nodes[node].content_end, nodes[node].end) =
                    (child.next, child.end, child.end);
                last = Some(child);
            }
            let raw = nodes[node];
            nodes[node].is_broken = true;
            if !raw.is_broken && !last.is_some_and(|last| last.is_broken) {
                let (name, end) = (self.name_of(node as u32), raw.end as usize);
                let diagnostic = syntax(
                    Span::of(name, self.text),
                    format!("`<{0}>` is not closed: expected `</{0}>`", excerpt(name)),
                );
                self.error(
                    node,
                    diagnostic.with_fix(
                        format!("Add `</{}>`", excerpt(name)),
                        [Edit::new(Span::at(end), format!("</{name}>"))],
                    ),
                );
            }
        }
    }
}
