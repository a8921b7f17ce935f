//! One expression of a statement.

use crate::algebra::Context;
use crate::syntax::Tree;

/// An expression in a statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Body {
    /// Its syntax tree.
    pub tree: Tree,
    /// The context it was read in, to which the tree's letters belong.
    pub context: Context,
}
