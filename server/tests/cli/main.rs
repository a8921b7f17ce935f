//! The command line, through the real binary.
#![cfg(unix)]

#[path = "../shell/mod.rs"]
mod shell;

mod corpus;
mod corpus_formats;
mod edit;
mod formats;
mod lenient;
mod manual;
mod misreading;
mod openfst;
mod operations;
mod other_tools;
mod peers;
mod programs;
mod reference;
mod steps;
mod view;
mod weighted;

use expect_test::Expect;

/// Replays the transcript in a new folder.
fn check(transcript: Expect) {
    let commands: Vec<&str> = transcript.data().lines().map(str::trim_start).collect();
    transcript.assert_eq(&shell::Shell::new().replay(&commands.join("\n")));
}
