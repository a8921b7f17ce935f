//! The operators and words of hash-consed expressions, without their weights.
//!
//! Children have smaller ids than their parents, so every walk is a loop and none recurses.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::algebra::weights::Key;
use crate::algebra::{Context, Letter, Monoid};
use crate::base::Interner;

/// An expression in an arena. Equal ids mean equal reduced expressions.
///
/// 0, 1 and the letters have the same ids in every arena, so a label is tested for them with no lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(u32);

impl ExprId {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);

    #[inline]
    pub(crate) fn letter(letter: Letter) -> Self {
        Self(letter.0 + 2)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Key for ExprId {
    #[inline]
    fn packed(self) -> u128 {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WeightId(pub(super) u32);

/// The top operator of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Zero,
    One,
    /// An element of the monoid other than its identity: see [`Skeleton::word`].
    Atom,
    Sum(ExprId, ExprId),
    Product(ExprId, ExprId),
    Star(ExprId),
    LeftMul(WeightId, ExprId),
    RightMul(ExprId, WeightId),
    /// Never in the label of an automaton.
    Extended(Extension),
}

/// An operator that is not one of Kleene's. An expression with none is *plain*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extension {
    /// The Hadamard product, on one tape.
    And(ExprId, ExprId),
    /// The difference of languages. A complement is taken from the star of its alphabet, which it so keeps.
    Minus(ExprId, ExprId),
    /// The sum of the powers from the first exponent to the second, which is at least 2.
    Power(ExprId, u32, u32),
}

impl Node {
    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = ExprId> {
        let pair = match self {
            Self::Zero | Self::One | Self::Atom => [None, None],
            Self::Sum(left, right)
            | Self::Product(left, right)
            | Self::Extended(Extension::And(left, right) | Extension::Minus(left, right)) => {
                [Some(left), Some(right)]
            }
            Self::Star(child)
            | Self::LeftMul(_, child)
            | Self::RightMul(child, _)
            | Self::Extended(Extension::Power(child, ..)) => [Some(child), None],
        };
        pair.into_iter().flatten()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stored {
    Word(u32),
    Operator(Node),
}

#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    context: Context,
    /// The id of the first stored node: lower ids are the constants and the letters.
    first_stored: u32,
    nodes: Interner<Stored>,
    /// By stored node.
    lengths: Vec<u64>,
    words: Interner<SmallVec<[Letter; 4]>>,
    has_extensions: bool,
}

impl Skeleton {
    pub(super) fn new(context: Context) -> Self {
        let first_stored = context.monoid().letters().len() as u32 + 2;
        Self {
            context,
            first_stored,
            nodes: Interner::default(),
            lengths: Vec::new(),
            words: Interner::default(),
            has_extensions: false,
        }
    }

    /// Its place among the stored nodes, unless it is a constant or a letter.
    #[inline]
    pub(super) fn stored(&self, id: ExprId) -> Option<u32> {
        id.0.checked_sub(self.first_stored)
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    #[inline]
    pub(crate) fn monoid(&self) -> &Monoid {
        self.context.monoid()
    }

    /// Changes how expressions are written; `context` must have the same monoid.
    pub(super) fn set_context(&mut self, context: Context) {
        debug_assert_eq!(context.monoid(), self.monoid());
        self.context = context;
    }

    /// One more than the largest id.
    pub(crate) fn len(&self) -> usize {
        self.first_stored as usize + self.lengths.len()
    }

    #[inline]
    pub(crate) fn node(&self, id: ExprId) -> Node {
        match self.stored(id).map(|stored| self.nodes[stored]) {
            Some(Stored::Operator(node)) => node,
            None if id == ExprId::ZERO => Node::Zero,
            None if id == ExprId::ONE => Node::One,
            _ => Node::Atom,
        }
    }

    /// The letter, if the expression is a single letter.
    #[inline]
    pub(crate) fn as_letter(&self, id: ExprId) -> Option<Letter> {
        (2..self.first_stored).contains(&id.0).then(|| Letter(id.0 - 2))
    }

    /// The letters of an atom; empty for any other expression.
    #[inline]
    pub(crate) fn word(&self, id: ExprId) -> &[Letter] {
        match self.stored(id).map(|stored| self.nodes[stored]) {
            Some(Stored::Word(word)) => &self.words[word],
            None if id.0 >= 2 => &self.monoid().letters()[id.index() - 2..id.index() - 1],
            _ => &[],
        }
    }

    /// The number of letters, or of pairs in a product monoid. It saturates.
    #[inline]
    pub(crate) fn literal_length(&self, id: ExprId) -> u64 {
        match self.stored(id) {
            Some(stored) => self.lengths[stored as usize],
            None => u64::from(id.0 >= 2),
        }
    }

    /// Whether the atom has at most one letter on each tape.
    pub(crate) fn is_generator(&self, atom: ExprId) -> bool {
        let tape = |letter| self.monoid().tape_of(letter);
        self.word(atom).windows(2).all(|pair| tape(pair[0]) != tape(pair[1]))
    }

    /// The subexpressions of `root`, each once and after its children, leaving out those that are `known`.
    pub(crate) fn bottom_up(&self, root: ExprId, known: &dyn Fn(ExprId) -> bool) -> Vec<ExprId> {
        let (mut seen, mut order, mut stack) = (FxHashSet::default(), Vec::new(), vec![root]);
        while let Some(id) = stack.pop() {
            if !known(id) && seen.insert(id) {
                order.push(id);
                stack.extend(self.node(id).children());
            }
        }
        order.sort_unstable();
        order
    }

    /// The extensions that `root` holds.
    pub(crate) fn extensions(&self, root: ExprId) -> Vec<Extension> {
        let nodes = if self.has_extensions { self.bottom_up(root, &|_| false) } else { Vec::new() };
        nodes
            .into_iter()
            .filter_map(
                |id| if let Node::Extended(extension) = self.node(id) { Some(extension) } else { None },
            )
            .collect()
    }

    pub(crate) fn is_plain(&self, root: ExprId) -> bool {
        self.extensions(root).is_empty()
    }

    /// Whether `id` is the star of the sum of all letters, in order.
    pub(crate) fn is_everything(&self, id: ExprId) -> bool {
        let (Node::Star(mut sum), [first, rest @ ..]) = (self.node(id), self.monoid().letters()) else {
            return false;
        };
        let peel = |letter: &Letter| match self.node(sum) {
            Node::Sum(left, right) if right == ExprId::letter(*letter) => {
                sum = left;
                true
            }
            _ => false,
        };
        rest.iter().rev().all(peel) && sum == ExprId::letter(*first)
    }

    /// The id of an operator, and whether it is new.
    pub(super) fn intern(&mut self, node: Node) -> (ExprId, bool) {
        let length = node.children().fold(0u64, |sum, child| sum.saturating_add(self.literal_length(child)));
        self.has_extensions |= matches!(node, Node::Extended(_));
        let copies = if let Node::Extended(Extension::Power(_, _, max)) = node { max } else { 1 };
        self.store(Stored::Operator(node), length.saturating_mul(copies.into()))
    }

    /// The id of an atom of several letters, and whether it is new.
    pub(super) fn intern_word(&mut self, letters: &[Letter]) -> (ExprId, bool) {
        let mut word = SmallVec::from_slice(letters);
        self.monoid().normalize(&mut word);
        let length = if self.monoid().is_free() { word.len() as u64 } else { 1 };
        let (word, _) = self.words.intern(word);
        self.store(Stored::Word(word), length)
    }

    fn store(&mut self, node: Stored, length: u64) -> (ExprId, bool) {
        let (stored, is_new) = self.nodes.intern(node);
        self.lengths.extend(is_new.then_some(length));
        (ExprId(self.first_stored + stored), is_new)
    }
}
