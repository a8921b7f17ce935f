//! The syntax tree of one expression, whether it was written as text or as XML.

use std::ops::Range;

use smallvec::SmallVec;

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
    /// `[a-c]`, `[^a]`, `Σ`; in a regex also `.` and `\d`.
    Class,
    /// `E?`.
    Optional,
    /// `E^+`.
    StrictStar,
    /// `E^3`, `E^{2,5}` or `E^{2,}`.
    Power,
    /// `~E`.
    Complement,
    /// `E & F`.
    Intersection,
    /// `E - F`.
    Difference,
    /// `@name(…)`. Its operator is `@name`.
    Call,
    /// An operand of a call that is no expression: a word in quotes, a number, or a weight.
    Literal,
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
    pub(super) payload: Range<u32>,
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
    /// A class of letters, whole.
    Class,
    /// `?`.
    Optional,
    /// `^+`.
    StrictStar,
    /// An exponent, with its `^`.
    Power,
    /// `~`.
    Not,
    /// `&`.
    And,
    /// `-`.
    Minus,
    /// `@name(`.
    Call,
    /// Between the operands of a call.
    Comma,
    /// An operand of a call that is no expression.
    Literal,
}

impl Lexeme {
    /// Whether an operand can end with it.
    pub(crate) fn ends_operand(self) -> bool {
        use Lexeme::*;
        !matches!(self, Plus | Times | Open | Weight | Not | And | Minus | Call | Comma)
    }

    pub(crate) fn starts_operand(self) -> bool {
        use Lexeme::*;
        matches!(self, Atom | Zero | One | Name | Unknown | Open | Class | Not | Call | Literal)
    }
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
    /// The letters of its classes, as ranges of their numbers.
    pub(super) classes: Vec<Range<u32>>,
    /// Whether it has a [`NodeKind::Call`].
    pub(crate) has_calls: bool,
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
        let before =
            |next: usize| next.checked_sub(1).filter(|&operand| operand >= self.nodes[id].first as usize);
        let operands: SmallVec<[NodeId; 2]> =
            std::iter::successors(before(id), |&operand| before(self.nodes[operand].first as usize))
                .collect();
        operands.into_iter().rev()
    }

    /// The calls in the subexpression `id`, each after those inside it.
    pub(crate) fn calls(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        (if self.has_calls { self.subtree(id) } else { 0..0 })
            .filter(|&id| self.nodes[id].kind == NodeKind::Call)
    }

    /// The nodes of the subexpression `id` in order, without the operands of its calls.
    pub(crate) fn outside_calls(&self, id: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        let (all, mut outside) = (self.subtree(id), Vec::new());
        let mut next = if self.has_calls { all.end } else { all.start };
        while next > all.start {
            outside.push(next - 1);
            next = if self.nodes[next - 1].kind == NodeKind::Call {
                self.nodes[next - 1].first as usize
            } else {
                next - 1
            };
        }
        outside.into_iter().rev().chain(if self.has_calls { 0..0 } else { all })
    }

    /// The name of a [`NodeKind::Name`] or a [`NodeKind::Call`] without its sign, the weight of a multiplication,
    /// or a literal as it is written.
    pub fn text(&self, id: NodeId) -> &str {
        match &self.nodes[id] {
            node if matches!(node.kind, NodeKind::Atom | NodeKind::Class | NodeKind::Power) => "",
            node => &self.strings[node.payload.start as usize..node.payload.end as usize],
        }
    }

    /// The least and the greatest exponent of a [`NodeKind::Power`]; `E^{2,}` has no greatest.
    pub fn exponents(&self, id: NodeId) -> (u32, Option<u32>) {
        let payload = &self.nodes[id].payload;
        (payload.start, Some(payload.end).filter(|&max| max != u32::MAX))
    }

    /// The letters of a [`NodeKind::Class`], in order.
    pub fn class(&self, id: NodeId) -> impl Iterator<Item = Letter> {
        let payload = &self.nodes[id].payload;
        self.classes[payload.start as usize..payload.end as usize].iter().cloned().flatten().map(Letter)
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
            Some([(before, left), (_, right)]) => left.end == right.start && before.ends_operand(),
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
        self.classes.clear();
        self.has_calls = false;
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

    /// Adds a name, a literal, or a multiplication of the last subtree.
    pub(crate) fn push_with_text(
        &mut self,
        kind: NodeKind,
        text: &str,
        span: Span,
        operator: Span,
    ) -> &mut SyntaxNode {
        let payload = self.store(text);
        let node =
            self.push(kind, usize::from(!matches!(kind, NodeKind::Name | NodeKind::Literal)), span, operator);
        node.payload = payload;
        node
    }

    pub(super) fn store(&mut self, text: &str) -> Range<u32> {
        self.strings.push_str(text);
        (self.strings.len() - text.len()) as u32..self.strings.len() as u32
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
