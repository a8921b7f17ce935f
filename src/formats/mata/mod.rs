//! Mata, the format of verification benchmarks: `@NFA-explicit` and `@NFA-bits`.

mod formula;
mod read;
mod tokens;
mod write;

pub(super) use read::{is_mata, parse};
pub(super) use write::write;
