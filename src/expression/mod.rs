//! Weighted rational expressions.

mod arena;
mod erased;
mod list;
mod methods;
mod print;
mod regex;
mod skeleton;
mod translate;
mod value;
mod view;

pub(crate) use arena::{Arena, invalid_star};
pub(crate) use erased::{DynArena, DynExpression};
pub(crate) use list::ExpressionList;
pub use print::Style;
pub(crate) use regex::{MAX_REPETITIONS, regex_alphabet};
pub(crate) use skeleton::{ExprId, Extension, Node, Skeleton, WeightId};
pub(crate) use translate::Translator;
pub use value::Expression;
pub use view::{Form, Operator, Subexpression};
