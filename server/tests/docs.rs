//! Every `console` block of the README and of the docs shows what its commands print.
//!
//! The blocks of one page share a folder, which starts with a copy of `examples/`.
//! `UPDATE_EXPECT=1` rewrites the outputs.
#![cfg(unix)]

mod shell;

use std::fs;

use shell::{Shell, repository};

/// The page with the real output in each block, and the number of blocks.
fn replayed(page: &str) -> (String, usize) {
    let shell = Shell::new();
    let examples = repository().join("examples");
    assert!(
        !examples.exists()
            || shell.command("cp").arg("-R").arg(examples).arg(".").status().unwrap().success()
    );
    let (mut result, mut count, mut lines) = (String::new(), 0, page.split_inclusive('\n'));
    while let Some(line) = lines.next() {
        result += line;
        let Some(fence) = line.trim_end().strip_suffix("console").filter(|fence| fence.starts_with("```"))
        else {
            continue;
        };
        let block: String = lines.by_ref().take_while(|line| line.trim_end() != fence).collect();
        result += &format!("{}{fence}\n", shell.replay(&block));
        count += 1;
    }
    (result, count)
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut blocks = 0;
    for path in pages.chain([repository().join("README.md")]) {
        let (page, count) = replayed(&fs::read_to_string(&path).unwrap());
        if count > 0 {
            expect_test::ExpectFile { path, position: file!() }.assert_eq(&page);
        }
        blocks += count;
    }
    assert!(blocks > 0);
}
