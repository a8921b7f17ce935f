//! Fixed limits on input. Past one, a reader reports [`Code::Limit`](crate::Code::Limit).
//!
//! Limits on computations are chosen by the caller: see [`Budget`](crate::Budget).
//!
//! ```
//! assert!(kleene::limits::check_file_size(kleene::limits::MAX_FILE_BYTES + 1).is_some());
//! ```

pub use super::diagnostic::MAX_DIAGNOSTICS;

/// The size of a file, in bytes.
pub const MAX_FILE_BYTES: usize = 300 << 20;
/// Open brackets in an expression; open XML elements other than `<sum>` and `<product>`.
pub const MAX_NESTING: usize = 100_000;
/// Letters, operators and brackets in one expression.
pub const MAX_TOKENS: usize = 6_000_000;
/// Statements and expressions in one `.rat` file.
pub const MAX_STATEMENTS: usize = 1_000_000;
/// Letters and tokens in force after each `alphabet` or `tokens` statement of one `.rat` file, added up.
pub const MAX_DECLARED_LETTERS: usize = 1_000_000;
/// The exponent of a power.
pub const MAX_EXPONENT: u32 = 1_000_000_000;
/// Letters that one range of a class adds to an alphabet that is not declared.
pub const MAX_RANGE: usize = 65_536;
/// Terms in the distinct labels of a JFLAP, DOT, Daut or Mata automaton, with ranges and formulas spelled out.
pub const MAX_LABEL_TERMS: usize = 5_000_000;
/// Edges in one DOT file, with those between subgraphs spelled out.
pub const MAX_DOT_EDGES: usize = 10_000_000;
/// Variables in the formulas of one Mata automaton.
pub const MAX_VARIABLES: usize = 12;
/// Elements in one XML file.
pub const MAX_ELEMENTS: usize = 16_000_000;
/// Decimal digits in a number, written or computed.
pub const MAX_DIGITS: usize = 100_000;

/// Diagnostics found in one `.rat` file before its analysis is given up.
pub(crate) const MAX_FINDINGS: usize = 100_000;
pub(crate) const MAX_BITS: u64 = MAX_DIGITS as u64 * 3_322 / 1_000;
/// Bits in all the weights that one expression holds.
pub(crate) const MAX_TOTAL_BITS: u64 = 1 << 31;

/// The diagnostic for a file of `bytes` bytes, if that is past the limit.
pub fn check_file_size(bytes: usize) -> Option<crate::base::Diagnostic> {
    let message = || format!("this file is past the limit of {} MiB", MAX_FILE_BYTES >> 20);
    (bytes > MAX_FILE_BYTES)
        .then(|| crate::base::Diagnostic::new(crate::base::Code::Limit, crate::base::Span::at(0), message()))
}
