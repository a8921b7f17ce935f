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

#[test]
fn every_link_between_pages_leads_to_a_file_and_a_heading() {
    let folders = [repository().to_owned(), repository().join("docs")];
    let files =
        folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    let anchor = |heading: &str| {
        heading
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "")
            .replace(' ', "-")
    };
    let (mut broken, mut count) = (Vec::new(), 0);
    for path in files.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String =
            page.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next())
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            broken.extend(
                (!target.exists() || !heading.is_empty() && !has_heading())
                    .then(|| format!("{}: {link}", path.display())),
            );
            count += 1;
        }
    }
    assert!(count > 20 && broken.is_empty(), "{broken:#?}");
}
