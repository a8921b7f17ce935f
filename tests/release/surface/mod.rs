//! Every public item of 0.1.0, with its type. The test is that this compiles, so never edit it to make it.
//!
//! Exhaustive enums are matched, and exhaustive structs taken apart, with no wildcard.
#![allow(
    dead_code,
    clippy::type_complexity,
    clippy::needless_lifetimes,
    clippy::single_match,
    clippy::ptr_arg
)]

macro_rules! implements {
    ($type:ty: $($bound:path),*) => {
        const _: fn() = || {
            fn check<T: $($bound +)*>() {}
            check::<$type>();
        };
    };
}

fn is<T>(_: T) {}

mod algorithms;
mod files;
mod operations;
mod root;
mod text;
