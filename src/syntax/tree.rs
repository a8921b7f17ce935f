//! The syntax tree of one expression, whether it was written as text or as XML.

use std::ops::Range;

use crate::algebra::Letter;
use crate::base::Span;

/// A node of a [`Tree`], by its index in [`Tree::nodes`].
pub type NodeId = usize;

/// The operator of a [`SyntaxNode`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// The constant 0.
    Zero,
    /// The constant 1.
    One,
    /// A word, or a tuple of words.
    Atom,
    /// `$Name`.
    Name,
    /// What could not be read.
    Error,
    /// Its operand, in brackets.
    Group,
    /// A sum.
    Sum,
    /// A product.
    Product,
    /// A star.
    Star,
    /// `{k}E`.
    LeftMul,
    /// `E{k}`.
    RightMul,
}

/// A subexpression as written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SyntaxNode {
    /// Its operator.
    pub kind: NodeKind,
    /// Whether it holds a mistake of syntax or spelling, so that it has no value.
    pub is_broken: bool,
    /// All of it.
    pub span: Span,
    /// Its operator, or the text of its weight. Empty for a product by juxtaposition.
    pub operator: Span,
    /// The first node of its subtree, which runs from there to itself.
    first: u32,
    /// Its letters, or its name or weight, in the tree's pools.
    payload: Range<u32>,
}

/// A kind of token in the text of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexeme {
    /// A word, or a tuple of words.
    Atom,
    /// `ZERO`.
    Zero,
    /// `ONE`.
    One,
    /// `$Name`.
    Name,
    /// A weight with its delimiters.
    Weight,
    /// `STAR`.
    Star,
    /// `PLUS`.
    Plus,
    /// `TIMES`.
    Times,
    /// `OPAR`.
    Open,
    /// `CPAR`.
    Close,
    /// Text that is none of these.
    Unknown,
}

/// An expression as written. Nodes are in post-order: each subtree is a range that ends with its root.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<SyntaxNode>,
    pub(crate) letters: Vec<Letter>,
    pub(crate) letter_spans: Vec<Span>,
    strings: String,
    pub(crate) lexemes: Vec<(Lexeme, Span)>,
    /// Texts that look like letters but are not in the alphabet, each with its tape.
    pub(crate) strangers: Vec<(Span, usize)>,
    /// Each minus sign, and whether it follows an operand.
    pub(crate) minus_signs: Vec<(Span, bool)>,
}

impl Tree {
    /// Its nodes, each after its operands.
    pub fn nodes(&self) -> &[SyntaxNode] {
        &self.nodes
    }

    /// The whole expression.
    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// The nodes of the subexpression `id`.
    pub fn subtree(&self, id: NodeId) -> Range<NodeId> {
        self.nodes[id].first as usize..id + 1
    }

    /// The operands of `id`, from left to right.
    pub fn operands(&self, id: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        let first = self.nodes[id].first as usize;
        let right = (first < id).then(|| id - 1);
        let left = right
            .and_then(|right| (self.nodes[right].first as usize).checked_sub(1))
            .filter(|&left| left >= first);
        left.into_iter().chain(right)
    }

    /// The name of a [`NodeKind::Name`] without its `$`, or the weight of a multiplication.
    pub fn text(&self, id: NodeId) -> &str {
        match &self.nodes[id] {
            node if node.kind == NodeKind::Atom => "",
            node => &self.strings[node.payload.start as usize..node.payload.end as usize],
        }
    }

    pub(crate) fn word(&self, id: NodeId) -> &[Letter] {
        let payload = &self.nodes[id].payload;
        &self.letters[payload.start as usize..payload.end as usize]
    }

    /// Every occurrence of a letter.
    pub fn letters(&self) -> impl Iterator<Item = (Letter, Span)> {
        self.letters.iter().copied().zip(self.letter_spans.iter().copied())
    }

    /// The names it refers to, each with the span of `$Name`.
    pub fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.filter(|(_, node)| node.kind == NodeKind::Name).map(|(id, node)| (self.text(id), node.span))
    }

    /// The tokens of its text; none if it was written as XML.
    pub fn lexemes(&self) -> &[(Lexeme, Span)] {
        &self.lexemes
    }

    /// The smallest subexpression that covers `span`.
    pub fn covering(&self, span: Span) -> Option<NodeId> {
        self.nodes.iter().position(|node| node.span.covers(span) && !node.span.is_empty())
    }

    /// The subexpression inside any brackets around `id`.
    pub fn without_groups(&self, mut id: NodeId) -> NodeId {
        while self.nodes[id].kind == NodeKind::Group {
            id -= 1;
        }
        id
    }

    /// Whether `id` is a weight that a regex would read as a count, as in `a{2}` or `a{2,3}b`.
    pub(crate) fn looks_like_repetition(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        if !matches!(node.kind, NodeKind::LeftMul | NodeKind::RightMul) {
            return false;
        }
        let is_count = |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit());
        let place = self.lexemes.partition_point(|(_, span)| span.end <= node.operator.start);
        let follows_operand = match self.lexemes.get(place.wrapping_sub(1)..=place) {
            Some([(before, left), (_, right)]) => {
                left.end == right.start
                    && !matches!(before, Lexeme::Plus | Lexeme::Times | Lexeme::Open | Lexeme::Weight)
            }
            _ => false,
        };
        follows_operand
            && self.text(id).contains(|c: char| c.is_ascii_digit())
            && self.text(id).splitn(2, ',').all(is_count)
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.letters.clear();
        self.letter_spans.clear();
        self.strings.clear();
        self.lexemes.clear();
        self.strangers.clear();
        self.minus_signs.clear();
    }

    pub(crate) fn push_letter(&mut self, letter: Letter, span: Span) {
        self.letters.push(letter);
        self.letter_spans.push(span);
    }

    /// Adds a node whose operands are the last `arity` subtrees.
    pub(crate) fn push(
        &mut self,
        kind: NodeKind,
        arity: usize,
        span: Span,
        operator: Span,
    ) -> &mut SyntaxNode {
        let (mut first, mut is_broken) = (self.nodes.len(), kind == NodeKind::Error);
        for _ in 0..arity {
            let operand = &self.nodes[first - 1];
            is_broken |= operand.is_broken;
            first = operand.first as usize;
        }
        self.nodes.push(SyntaxNode { kind, is_broken, span, operator, first: first as u32, payload: 0..0 });
        let root = self.root();
        &mut self.nodes[root]
    }

    pub(crate) fn push_atom(&mut self, letters: Range<usize>, span: Span) -> &mut SyntaxNode {
        let node = self.push(NodeKind::Atom, 0, span, span);
        node.payload = letters.start as u32..letters.end as u32;
        node
    }

    /// Adds a name, or a multiplication of the last subtree.
    pub(crate) fn push_with_text(
        &mut self,
        kind: NodeKind,
        text: &str,
        span: Span,
        operator: Span,
    ) -> &mut SyntaxNode {
        let start = self.strings.len() as u32;
        self.strings.push_str(text);
        let payload = start..self.strings.len() as u32;
        let node = self.push(kind, usize::from(kind != NodeKind::Name), span, operator);
        node.payload = payload;
        node
    }

    /// The span of the last subtree.
    pub(crate) fn last_span(&self) -> Span {
        self.nodes[self.root()].span
    }

    pub(crate) fn break_last(&mut self) {
        let root = self.root();
        self.nodes[root].is_broken = true;
    }
}
