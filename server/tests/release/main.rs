//! What release 0.1.0 wrote and printed. These files are never rewritten: a difference is a break.
#![cfg(unix)]

#[path = "../shell/mod.rs"]
mod shell;

use shell::{Shell, repository};

#[test]
fn the_files_of_the_release_open_and_its_commands_print_the_same() {
    let (shell, recorded) = (Shell::new(), include_str!("transcript.txt"));
    let files = repository().join("server/tests/release/files/.");
    assert!(shell.command("cp").arg("-R").arg(files).arg(".").status().unwrap().success());
    let replayed = shell.replay(recorded);
    for (now, then) in replayed.split("\n$ ").zip(recorded.split("\n$ ")) {
        assert_eq!(now, then);
    }
    assert_eq!(replayed.len(), recorded.len());
}
