//! The language server, as clients meet it.

mod client;
mod conformance;
mod features;
mod language;
mod projects;
mod robustness;
mod synchronisation;
#[cfg(windows)]
mod windows;

const EVEN_B: &str = include_str!("../../../examples/even-b.xml");

/// An assertion that no budget is large enough for.
const ENDLESS: &str = "assert (a,1)*.(b,1)*.((1,x)+(1,y))* == ((1,x)+(1,y))*.(a,1)*.(b,1)*\n";
