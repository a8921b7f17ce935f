//! What passes from one stage to the next.

use kleene::operations::Value;

/// What a file or a stage gives: values, each with its name.
pub type Values = Vec<(Option<String>, Value)>;
