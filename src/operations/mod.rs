//! The one table of operations, for callers that choose the operation and the type at run time.
//!
//! The command line, its help, the editor's actions and the reference all come from this table.
//!
//! ```
//! use kleene::operations::{self, Settings, Value};
//! use kleene::{Budget, TypeHint};
//!
//! let c1 = operations::repository(&TypeHint::default()).find(|entry| entry.name() == "c1.xml").unwrap();
//! let operands = [Value::Automaton(c1.build(None)?), Value::Text("101".to_owned())];
//! let eval = operations::find("eval").unwrap();
//! let result = eval.call(&operands, &Settings::default(), &Budget::default(), &mut Vec::new())?;
//! assert!(matches!(result, Value::Weight(weight) if weight.to_string() == "5"));
//! # Ok::<(), kleene::Error>(())
//! ```

mod any;
mod call;
mod change;
mod fitting;
pub mod inspect;
mod lists;
mod need;
mod operand;
mod operation;
mod repository;
mod series;
mod settings;
mod shapes;
mod shorthand;
pub(crate) mod special;
mod steps;
mod suggestion;
mod table;
mod value;

pub use any::{AnyAutomaton, AnyExpression, Item};
pub use change::{Change, Label};
pub(crate) use lists::Contents;
pub use lists::{Expressions, Report, Words};
pub use need::Need;
pub use operand::Operand;
pub use operation::Operation;
pub use repository::{Predefined, repository};
pub use settings::Settings;
pub use steps::{Step, Steps};
pub use suggestion::meant;
pub use table::{all, families, find};
pub use value::{Output, Value, Verdict};
