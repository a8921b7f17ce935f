//! Recorded runs of Vaucanson 1.4.1a, and its files. They are not in the repository: these tests
//! look in `KLEENE_CORPUS`, or else in `../shared/corpus`.

use std::fs;
use std::path::PathBuf;

use crate::shell::{Shell, repository};

pub fn corpus() -> PathBuf {
    std::env::var_os("KLEENE_CORPUS").map_or(repository().join("../shared/corpus"), PathBuf::from)
}

/// The tags in order, each with its attributes sorted.
fn tags(xml: &str) -> Vec<Vec<String>> {
    let tags = xml.split('<').skip(1).filter(|tag| !tag.starts_with('?'));
    let parts = |tag: &str| {
        let (name, attributes) = tag.trim_end().split_once(' ').unwrap_or((tag.trim_end(), ""));
        let mut parts: Vec<_> = attributes
            .split_inclusive('"')
            .collect::<Vec<_>>()
            .chunks(2)
            .map(|pair| pair.concat().trim().to_owned())
            .collect();
        parts.sort();
        [vec![name.to_owned()], parts].concat()
    };
    tags.map(parts).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn every_recorded_run_has_the_same_output_and_status() {
    let (corpus, shell) = (corpus(), Shell::new());
    let runs = fs::read_to_string(corpus.join("taf-kit-outputs.jsonl")).unwrap();
    let differing = runs.lines().filter_map(|line| {
        let run: serde_json::Value = serde_json::from_str(line).unwrap();
        let arguments = run["args"].as_array().unwrap().iter().map(|argument| argument.as_str().unwrap());
        let mut command = shell.command(&format!("vcsn-{}", run["instance"].as_str().unwrap()));
        let output = command.current_dir(corpus.join("fsmxml")).args(arguments).output().unwrap();
        let (printed, expected) = (String::from_utf8_lossy(&output.stdout), run["stdout"].as_str().unwrap());
        let is_same = printed == expected || expected.contains("<fsmxml") && tags(&printed) == tags(expected);
        (!is_same || run["status"] != output.status.code().unwrap()).then(|| format!("{line}\n{output:?}"))
    });
    assert_eq!(differing.collect::<Vec<_>>(), [""; 0]);
    assert!(runs.lines().count() > 0);
}

#[test]
#[ignore = "needs the corpus"]
fn the_predefined_automata_are_those_of_the_same_name_in_each_instance() {
    let (corpus, shell) = (corpus(), Shell::new());
    let mut compared = 0;
    for folder in fs::read_dir(corpus.join("fsmxml")).unwrap().map(|entry| entry.unwrap()) {
        let instance = match folder.file_name().to_str().unwrap() {
            "faulty" | "series" => continue,
            name => format!("vcsn-{name}"),
        };
        let listed =
            String::from_utf8(shell.command(&instance).arg("--list-automata").output().unwrap().stdout)
                .unwrap();
        for name in listed
            .lines()
            .filter_map(|line| line.strip_prefix("- "))
            .filter(|name| folder.path().join(name).exists())
        {
            let output = shell
                .command(&instance)
                .args(["-v", "are-isomorphic", name])
                .arg(folder.path().join(name))
                .output()
                .unwrap();
            assert!(output.status.success(), "{instance} {name}: {output:?}");
            compared += 1;
        }
    }
    assert!(compared >= 25, "only {compared} were compared");
}
