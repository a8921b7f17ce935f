//! Holds the code to ARCHITECTURE.md: no import goes up a floor, and no modules use each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the ground up.
const FLOORS: &[&str] = &[
    "base",
    "algebra",
    "expression",
    "automaton",
    "structures",
    "algorithms",
    "syntax",
    "drawing",
    "operations",
    "formats",
];

type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// Every path that its code mentions.
    uses: Vec<Name>,
    /// The paths that it only passes on.
    reexports: Vec<Name>,
}

/// The paths in `source`, with `use` lists spread out. Comments and unit tests are left out.
fn read(source: &str) -> Module {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect();
    let spaced = code.replace("::", " :: ");
    let spaced =
        "{},;()<>&[]|!*$=".chars().fold(spaced, |text, mark| text.replace(mark, &format!(" {mark} ")));
    let tokens: Vec<&str> = spaced.split_whitespace().collect();
    let (mut module, mut at) = (Module::default(), 0);
    while at + 1 < tokens.len() {
        if tokens[at + 1] != "::" || at > 0 && tokens[at - 1] == "in" && tokens[at - 2] == "(" {
            at += 1;
            continue;
        }
        let is_reexport = at > 1 && tokens[at - 1] == "use" && ["pub", ")"].contains(&tokens[at - 2]);
        let list = if is_reexport { &mut module.reexports } else { &mut module.uses };
        at = spread(&tokens, at, Vec::new(), list);
    }
    module
}

fn spread(tokens: &[&str], mut at: usize, mut path: Name, found: &mut Vec<Name>) -> usize {
    if tokens[at] == "{" {
        while tokens[at] != "}" {
            at = if tokens[at + 1] == "}" { at + 1 } else { spread(tokens, at + 1, path.clone(), found) };
            at += if tokens[at] == "as" { 2 } else { 0 };
        }
        return at + 1;
    }
    path.push(tokens[at].to_owned());
    if tokens.get(at + 1) == Some(&"::") {
        return spread(tokens, at + 2, path, found);
    }
    found.push(path);
    at + 1
}

fn modules(folder: &Path, name: Name, all: &mut BTreeMap<Name, Module>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = [&name[..], std::slice::from_ref(&stem)].concat();
        if stem == "tests" {
            continue;
        }
        if path.is_dir() {
            modules(&path, inner, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let own = if ["mod", "lib", "main"].contains(&&*stem) { name.clone() } else { inner };
            all.insert(own, read(&fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module that defines what `path` names in `from`; none for what is outside the crate.
fn definer(all: &BTreeMap<Name, Module>, from: &[String], path: &[String]) -> Option<Name> {
    let mut here = from.to_vec();
    for (index, part) in path.iter().enumerate() {
        let child = [&here[..], std::slice::from_ref(part)].concat();
        let named = |paths: &[Name]| {
            paths.iter().find(|other| other.last() == Some(part) && other[0] != *part).cloned()
        };
        match part.as_str() {
            "crate" => here.clear(),
            "super" => drop(here.pop()),
            "self" => {}
            _ if all.contains_key(&child) => here = child,
            _ => {
                return match named(&all[&here].reexports)
                    .or_else(|| named(&all[&here].uses).filter(|_| index == 0))
                {
                    Some(origin) => definer(all, &here, &[&origin[..], &path[index + 1..]].concat()),
                    None => (index > 0).then_some(here),
                };
            }
        }
    }
    // A folder that is imported whole counts only through what is then taken from it.
    all.keys().all(|other| other.len() <= here.len() || !other.starts_with(&here)).then_some(here)
}

/// Which module uses which, each folder taken as one among its siblings.
fn arrows(all: &BTreeMap<Name, Module>) -> BTreeSet<(Name, Name)> {
    let mut arrows = BTreeSet::new();
    for (from, module) in all {
        for to in module.uses.iter().filter_map(|path| definer(all, from, path)).filter(|to| to != from) {
            let depth = 1 + from.iter().zip(&to).take_while(|(left, right)| left == right).count();
            arrows.insert((from[..depth.min(from.len())].to_vec(), to[..depth.min(to.len())].to_vec()));
        }
    }
    arrows
}

/// The arrows that lie on a circle, or between two.
fn circles(mut arrows: BTreeSet<(Name, Name)>) -> Vec<String> {
    loop {
        let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = arrows.iter().cloned().unzip();
        let before = arrows.len();
        arrows.retain(|(from, to)| targets.contains(from) && sources.contains(to));
        if arrows.len() == before {
            return arrows
                .iter()
                .map(|(from, to)| format!("{} → {}", from.join("::"), to.join("::")))
                .collect();
        }
    }
}

fn arrows_of(folder: &str) -> BTreeSet<(Name, Name)> {
    let mut all = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), Vec::new(), &mut all);
    arrows(&all)
}

#[test]
fn no_import_of_the_core_goes_up() {
    let floor = |name: &Name| FLOORS.iter().position(|floor| name[0] == *floor).expect("a floor of the list");
    let between_floors: Vec<_> =
        arrows_of("src").into_iter().filter(|(from, to)| from.len() == 1 && to.len() == 1).collect();
    assert!(between_floors.len() > 2 * FLOORS.len());
    let upward: Vec<_> = between_floors.iter().filter(|(from, to)| floor(from) < floor(to)).collect();
    assert!(upward.is_empty(), "{upward:?}");
}

#[test]
fn no_modules_use_each_other() {
    let found = ["src", "server/ide/src", "server/src"].map(|folder| (folder, circles(arrows_of(folder))));
    assert!(found.iter().all(|(_, circles)| circles.is_empty()), "{found:#?}");
}

#[test]
fn a_circle_is_seen_through_lists_and_reexports() {
    let files = [
        ("", "pub use low::Thing;"),
        ("low", "pub use inner::Thing;"),
        ("low inner", "fn f() { crate::high::g() } // crate::other::h"),
        ("high", "use crate::{other::{self, h}, Thing};"),
        ("other", "use std::fmt;"),
    ];
    let all =
        files.map(|(name, source)| (name.split_whitespace().map(str::to_owned).collect(), read(source)));
    assert_eq!(circles(arrows(&all.into())), ["high → low", "low → high"]);
}
