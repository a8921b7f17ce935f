//! Weighted rational expressions.

mod arena;
mod print;
mod translate;
mod value;
mod view;

pub(crate) use arena::{Arena, ExprId, Node, WeightId};
pub use print::Style;
pub(crate) use translate::{Translator, embedding};
pub use value::Expression;
pub use view::{Operator, Subexpression};
