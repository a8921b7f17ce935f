//! What the test programs share. Each uses only a part.
#![allow(dead_code)]

pub mod automata;
pub mod random;
mod series;

#[allow(unused_imports)]
pub use series::{Series, Word, are_close, word};

pub fn context(alphabet: &str) -> kleene::Context {
    kleene::Context::from_alphabet(alphabet).unwrap()
}

/// Calls the generic function `$check` for each semiring.
#[macro_export]
macro_rules! for_each_semiring {
    ($check:ident) => {{
        use kleene::weights::{B, C, F2, Log, N, Q, R, Rmax, Rmin, Z, Zmax, Zmin};
        $check::<B>();
        $check::<N>();
        $check::<Z>();
        $check::<Q>();
        $check::<R>();
        $check::<C>();
        $check::<F2>();
        $check::<Zmin>();
        $check::<Zmax>();
        $check::<Rmin>();
        $check::<Rmax>();
        $check::<Log>();
    }};
}
