//! The statements of DOT. After a mistake, reading goes on at the next line, `;` or brace.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Attributes, Edge, Graph, Node};
use super::lexer::{Id, Lexer, Token};
use crate::base::limits::{MAX_DOT_EDGES, MAX_NESTING};
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::numbering::Numbering;
use crate::formats::sketch::Sketches;

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// Whether `text` opens as a graph does.
pub(crate) fn is_dot(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    match [(); 3].map(|()| lexer.next().0) {
        [Token::Keyword("strict"), Token::Keyword("digraph" | "graph"), _] => true,
        [Token::Keyword("digraph" | "graph"), second, third] => [second, third].contains(&Token::Mark("{")),
        _ => false,
    }
}

/// What a graph or a subgraph passes on to what is made in it.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    /// The parts of the list of mentions that are inside it.
    mentions: Vec<Range<usize>>,
}

/// A statement of nodes or edges, as far as it was read.
#[derive(Default)]
struct Chain {
    start: usize,
    /// Between its arrows, each as parts of the list of mentions.
    ends: Vec<Vec<Range<usize>>>,
    has_subgraph: bool,
}

/// An open subgraph, and what it interrupts.
struct Frame<'a> {
    name: Option<Cow<'a, str>>,
    first_mention: usize,
    outer: Scope,
    chain: Chain,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    span: Span,
    /// The end of the token before.
    end: usize,
    /// Edges made, and nodes gone through to make them.
    work: usize,
    body: Body<'a>,
}

/// The graph being read.
#[derive(Default)]
struct Body<'a> {
    graph: Graph<'a>,
    numbers: Numbering<'a>,
    mentions: Vec<u32>,
    scope: Scope,
    frames: Vec<Frame<'a>>,
    closed: FxHashMap<Cow<'a, str>, Scope>,
    /// In a strict graph, the one edge between two nodes.
    only_edges: Option<FxHashMap<[u32; 2], usize>>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut lexer = Lexer::new(text);
        let (token, span) = lexer.next();
        Self { text, lexer, token, span, end: 0, work: 0, body: Body::default() }
    }

    fn advance(&mut self) -> Token<'a> {
        let (token, span) = self.lexer.next();
        self.end = std::mem::replace(&mut self.span, span).end;
        std::mem::replace(&mut self.token, token)
    }

    fn eat(&mut self, mark: &str) -> bool {
        (self.token == Token::Mark(mark)).then(|| self.advance()).is_some()
    }

    fn keyword(&mut self, keyword: &'static str) -> bool {
        (self.token == Token::Keyword(keyword)).then(|| self.advance()).is_some()
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let message = match self.token {
            Token::Unclosed(end) => format!("this is not closed: expected `{end}`"),
            Token::End => format!("expected {what} before the end of the file"),
            _ => format!("expected {what}, not `{}`", excerpt(&self.text[self.span.range()])),
        };
        Diagnostic::new(Code::Syntax, self.span, message).into()
    }

    fn id(&mut self, what: &str) -> Outcome<Id<'a>> {
        let Token::Id(id) = self.token.clone() else { return Err(self.expected(what)) };
        self.advance();
        Ok(id)
    }

    fn optional_name(&mut self) -> Option<Cow<'a, str>> {
        matches!(self.token, Token::Id(_)).then(|| self.id("a name").ok()).flatten().map(|id| id.text)
    }

    /// The next graph, if there is one. A text must have one.
    pub(super) fn graph(&mut self, found: &mut Sketches) -> Option<Graph<'a>> {
        if self.token == Token::End && self.end > 0 {
            return None;
        }
        let (start, is_strict, head) = (self.span.start, self.keyword("strict"), self.span);
        let is_directed = self.keyword("digraph");
        if !is_directed && !self.keyword("graph") {
            found.report(*self.expected("`digraph`"));
            return None;
        }
        self.body = Body { only_edges: is_strict.then(FxHashMap::default), ..Body::default() };
        let name = self.optional_name().map(Cow::into_owned).filter(|name| !name.is_empty());
        if !self.eat("{") {
            found.report(*self.expected("`{`"));
        }
        (self.body.graph.name, self.body.graph.head, self.body.graph.is_directed) = (name, head, is_directed);
        while !(self.body.frames.is_empty() && self.eat("}")) {
            let first = self.span.start;
            let Err(mistake) = self.statement() else { continue };
            let is_limit = mistake.code == Code::Limit;
            found.report(*mistake);
            while is_limit && self.advance() != Token::End {}
            self.recover(first);
            if self.token == Token::End {
                break;
            }
        }
        let Body { mut graph, scope, .. } = std::mem::take(&mut self.body);
        let end = if self.token == Token::End { self.text.len() } else { self.end };
        (graph.span, graph.edge_defaults) = (Span::new(start, end), scope.edge);
        Some(graph)
    }

    /// Skips what is left of the statement that starts at `first`.
    fn recover(&mut self, first: usize) {
        loop {
            let is_past = self.span.start > first;
            match self.token {
                Token::End => return,
                Token::Mark(";" | "}") if is_past => return,
                Token::Id(_) | Token::Keyword(_) if is_past && self.starts_line() => return,
                _ => _ = self.advance(),
            }
        }
    }

    fn starts_line(&self) -> bool {
        self.text[self.end..self.span.start].contains(['\n', '\r'])
    }

    fn statement(&mut self) -> Outcome<()> {
        let mut chain = Chain { start: self.span.start, ..Chain::default() };
        match self.token {
            Token::Mark(";") => _ = self.advance(),
            Token::Keyword(kind @ ("graph" | "node" | "edge")) => {
                self.advance();
                if self.token != Token::Mark("[") {
                    return Err(self.expected("`[`"));
                }
                let attributes = self.attributes(kind == "graph")?;
                match kind {
                    "node" => self.body.scope.node.override_with(attributes),
                    "edge" => self.body.scope.edge.override_with(attributes),
                    _ => {}
                }
            }
            Token::Mark("}") => {
                self.advance();
                let Some(frame) = self.body.frames.pop() else { return Ok(()) };
                let mut inner = std::mem::replace(&mut self.body.scope, frame.outer);
                inner.mentions.push(frame.first_mention..self.body.mentions.len());
                self.work += inner.mentions.len() - 1;
                chain = frame.chain;
                chain.ends.push(inner.mentions.clone());
                self.body.closed.extend(frame.name.map(|name| (name, inner)));
                return self.chain(chain, false);
            }
            Token::End => return Err(self.expected("`}`")),
            _ => return self.chain(chain, true),
        }
        Ok(())
    }

    /// Reads on in a statement, up to its end or into a subgraph.
    fn chain(&mut self, mut chain: Chain, mut wants_end: bool) -> Outcome<()> {
        loop {
            if !std::mem::replace(&mut wants_end, true) {
                if self.body.graph.is_directed && self.token == Token::Mark("--") {
                    return Err(self.expected("`->`").with_replacement("->").into());
                } else if !self.eat("->") && !self.eat("--") {
                    return self.finish(chain);
                }
            }
            if matches!(self.token, Token::Mark("{") | Token::Keyword("subgraph")) {
                return self.open(Chain { has_subgraph: true, ..chain });
            }
            let (first, mut id) = (self.body.mentions.len(), self.id("a node")?);
            if chain.ends.is_empty() && self.eat("=") {
                let value = self.id("a value")?;
                self.body.graph.settings.extend(self.body.frames.is_empty().then_some((id.text, value)));
                return Ok(());
            }
            loop {
                self.mention(id);
                while self.eat(":") {
                    self.id("a port")?;
                }
                if !self.eat(",") {
                    break;
                }
                id = self.id("a node")?;
            }
            chain.ends.push(Vec::from_iter(Some(first..self.body.mentions.len())));
            wants_end = false;
        }
    }

    fn open(&mut self, chain: Chain) -> Outcome<()> {
        let name = self.keyword("subgraph").then(|| self.optional_name()).flatten();
        if self.body.frames.len() == MAX_NESTING {
            let message = format!("subgraphs are nested past the limit of {MAX_NESTING}");
            return Err(Diagnostic::new(Code::Limit, self.span, message).into());
        } else if !self.eat("{") {
            return Err(self.expected("`{`"));
        }
        let body = &mut self.body;
        let earlier = name.as_ref().and_then(|name| body.closed.remove(name));
        let inner = earlier.unwrap_or(Scope { mentions: Vec::new(), ..body.scope });
        let outer = std::mem::replace(&mut body.scope, inner);
        body.frames.push(Frame { name, first_mention: body.mentions.len(), outer, chain });
        Ok(())
    }

    /// A node takes the defaults that hold where it is first mentioned.
    fn mention(&mut self, id: Id<'a>) {
        let Body { graph, numbers, mentions, scope, .. } = &mut self.body;
        mentions.push(numbers.number(id.text.clone(), |_| {
            graph.nodes.push(Node { span: id.span, id, attributes: scope.node });
            graph.nodes.len() as u32 - 1
        }));
    }

    fn attributes(&mut self, is_of_graph: bool) -> Outcome<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                let name = self.id("an attribute or `]`")?;
                if !self.eat("=") {
                    return Err(self.expected("`=`"));
                }
                let value = self.id("a value")?;
                if !is_of_graph {
                    self.body.graph.set(&mut attributes, &name.text, value);
                } else if self.body.frames.is_empty() {
                    self.body.graph.settings.insert(name.text, value);
                }
                _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(attributes)
    }

    fn spend(&mut self, work: usize, span: Span) -> Outcome<()> {
        self.work = self.work.saturating_add(work);
        let message = || format!("this graph is past the limit of {MAX_DOT_EDGES} edges");
        if self.work > MAX_DOT_EDGES {
            Err(Diagnostic::new(Code::Limit, span, message()).into())
        } else {
            Ok(())
        }
    }

    fn finish(&mut self, chain: Chain) -> Outcome<()> {
        let (own, span) = (self.attributes(false)?, Span::new(chain.start, self.end));
        if let [only] = &chain.ends[..] {
            for mentions in only.iter().filter(|_| !chain.has_subgraph) {
                for &node in &self.body.mentions[mentions.clone()] {
                    let node = &mut self.body.graph.nodes[node as usize];
                    node.attributes.override_with(own);
                    if mentions.len() == 1 && span.covers(node.id.span) {
                        node.span = span;
                    }
                }
            }
            return self.spend(0, span);
        }
        let mut sources = Vec::new();
        for parts in &chain.ends {
            let mut targets: Vec<u32> =
                parts.iter().flat_map(|part| &self.body.mentions[part.clone()]).copied().collect();
            if targets.len() > 1 {
                self.spend(targets.len(), span)?;
                let mut seen = FxHashSet::default();
                targets.retain(|&node| seen.insert(node));
            }
            self.spend(sources.len().saturating_mul(targets.len()), span)?;
            let Body { graph, scope, only_edges, .. } = &mut self.body;
            for ends in sources.iter().flat_map(|&source| targets.iter().map(move |&target| [source, target]))
            {
                let next = graph.edges.len();
                let place = only_edges.as_mut().map_or(next, |known| *known.entry(ends).or_insert(next));
                graph.edges.extend((place == next).then_some(Edge { ends, span, attributes: scope.edge }));
                graph.edges[place].attributes.override_with(own);
            }
            sources = targets;
        }
        Ok(())
    }
}
