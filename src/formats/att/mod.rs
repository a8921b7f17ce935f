//! The AT&T format of OpenFst, in two dialects.
//!
//! AT&T text has one line for each transition, `SOURCE TARGET LABEL [OUTPUT] [WEIGHT]`, and one for
//! each final state, `STATE [WEIGHT]`. The first line starts with the initial state. The text does
//! not hold its type, so the reader takes a [`TypeHint`](crate::TypeHint).
//!
//! ```
//! use kleene::formats::{Dialect, read_att, to_att};
//! use kleene::{Budget, TypeHint};
//!
//! let (budget, text) = (Budget::default(), "0\t1\ta\n1\n");
//! let (automaton, _warnings) = read_att(text, Dialect::Fst, &TypeHint::default(), &[], &budget)?;
//! assert_eq!(to_att(&automaton, Dialect::Fsm, &budget)?, "0\t1\ta\t 0\n1\t 0\n");
//! # Ok::<(), kleene::Error>(())
//! ```

mod read;
mod symbols;
mod write;

pub use read::read_att;
pub use symbols::SymbolTable;
pub(super) use symbols::symbol;
pub use write::to_att;

/// How AT&T text writes weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// TAF-Kit's `fsm`: every line ends in a weight, and `0` stands for the one of the semiring.
    Fsm,
    /// OpenFst's: the one of the semiring is left out.
    Fst,
}

/// OpenFst's zero, which marks a state that is listed but not final.
const NOT_FINAL: &str = "Infinity";

/// The first fields of a line, and how many it has.
struct Fields<'a> {
    first: [&'a str; 6],
    count: usize,
}

impl<'a> Fields<'a> {
    #[inline]
    fn push(&mut self, field: &'a str) {
        // Spreadsheets can put quotes around every field.
        let unquoted = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        self.first[self.count.min(5)] = unquoted.filter(|text| !text.is_empty()).unwrap_or(field);
        self.count += 1;
    }
}

/// The lines that are not blank, cut at blanks.
fn lines(text: &str) -> impl Iterator<Item = Fields<'_>> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let mut fields = Fields { first: [&text[at..at]; 6], count: 0 };
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'\n' | b'\r' if fields.count > 0 => break,
                b'\n' | b'\r' | b'\t' | b' ' => at += 1,
                _ => {
                    let start = at;
                    at += bytes[at..].iter().take_while(|byte| byte.is_ascii_graphic()).count();
                    if matches!(bytes.get(at), None | Some(b'\n' | b'\r' | b'\t' | b' ')) {
                        fields.push(&text[start..at]);
                    } else {
                        // The rest of the line may hold blanks that are not ASCII.
                        at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
                        text[start..at].split_whitespace().for_each(|field| fields.push(field));
                    }
                }
            }
        }
        (fields.count > 0).then_some(fields)
    })
}

/// A mistake in `part`, which is a slice of `text`.
fn mistake(code: crate::base::Code, text: &str, part: &str, message: String) -> crate::base::Error {
    crate::base::Diagnostic::new(code, crate::base::Span::of(part, text), message).into()
}
