//! Test inputs: a text in which `$0` marks the cursor, or the two ends of a selection.

use kleene::{Budget, Span};

use crate::analysis::{Analysis, Hint};

pub const EVEN_B: &str = include_str!("../../../examples/even-b.xml");
pub const COIN: &str = include_str!("../../../examples/coin.xml");

/// Every import is `EVEN_B`.
pub fn analyse(text: &str) -> Analysis {
    let mut analysis = Analysis::new(text.to_owned(), Hint::RAT);
    analysis.link(&mut |_| Analysis::new(EVEN_B.to_owned(), Hint::XML).export(None, &Budget::default()));
    analysis
}

pub fn fixture(marked: &str) -> (Analysis, Span) {
    let start = marked.find("$0").expect("a fixture has a cursor");
    let end = marked[start + 2..].find("$0").map_or(start, |length| start + length);
    (analyse(&marked.replace("$0", "")), Span::new(start, end))
}

/// `text` with its first `plain` written as `marked`.
pub fn marking(text: &str, marked: &str) -> String {
    let plain = marked.replace("$0", "");
    assert!(text.contains(&plain), "{plain}");
    text.replacen(&plain, marked, 1)
}
