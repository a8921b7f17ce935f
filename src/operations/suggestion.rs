//! The command that an unknown name was meant for. A near spelling alone proves little: `reverse` is not `inverse`.

/// Our commands, each with what OpenFst, foma, other tools and textbooks call it.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("transpose", &["reverse", "reversal", "mirror"]),
    ("inverse", &["invert"]),
    ("composition", &["compose"]),
    ("concatenate", &["concat", "concatenation"]),
    ("star", &["closure", "kleene-star", "zero-plus"]),
    ("intersection", &["intersect", "conjunction"]),
    ("product", &["hadamard"]),
    ("complement", &["negate", "not"]),
    ("proper", &["rmepsilon", "remove-epsilon", "remove-epsilons", "eps-removal"]),
    ("trim", &["connect"]),
    ("determinize", &["det", "dfa", "subset-construction", "powerset", "nfa-to-dfa", "to-dfa"]),
    ("minimize", &["min", "hopcroft", "minimal-automaton"]),
    ("are-equivalent", &["equivalent", "equivalence", "is-equivalent"]),
    ("are-isomorphic", &["isomorphic", "is-isomorphic"]),
    ("is-included", &["inclusion", "is-subset"]),
    ("eval", &["evaluate", "accept", "accepts", "run", "apply"]),
    ("enumerate", &["words", "print-words"]),
    ("standard", &["glushkov", "position-automaton"]),
    ("derived-term", &["antimirov", "nfa"]),
    ("aut-to-exp", &["to-expression", "to-regex"]),
    ("domain", &["upper-side"]),
    ("image", &["lower-side", "range"]),
    ("data", &["info", "stats", "size"]),
    ("cat", &["print", "convert"]),
    ("display", &["draw", "view", "show"]),
    ("check", &["lint"]),
    ("fmt", &["format"]),
];

/// Words of their own, one letter away from a name that means something else.
const NOT_MISSPELT: &[&str] = &["start", "state", "states", "derived", "charm", "chair", "except", "revert"];

/// The one of `commands` that `name` is another name of, or a slip of the finger for.
pub fn meant<'a>(name: &str, commands: &[&'a str]) -> Option<&'a str> {
    let name = plain(name);
    let name = name.strip_prefix("fst").unwrap_or(&name);
    let others = OTHER_NAMES.iter().filter(|(command, _)| commands.contains(command));
    let others = others.flat_map(|&(command, names)| names.iter().map(move |&other| (other, command)));
    let known: Vec<(String, &str)> = commands
        .iter()
        .map(|&own| (own, own))
        .chain(others)
        .map(|(known, own)| (plain(known), own))
        .collect();
    if let Some(&(_, command)) = known.iter().find(|(known, _)| known == name) {
        return Some(command);
    }
    let mut near = known.iter().filter(|(known, _)| is_slip(name, known)).map(|&(_, command)| command);
    near.next().filter(|&first| near.all(|other| other == first) && !NOT_MISSPELT.contains(&name))
}

fn plain(name: &str) -> String {
    name.to_lowercase().replace(['-', '_'], "").replace("ise", "ize")
}

/// One edit after the first letter. In a short name only a swap counts, since any other gives another word.
fn is_slip(name: &str, known: &str) -> bool {
    let is_swap = || name.len() == known.len() && known.chars().all(|c| name.contains(c));
    name.chars().next() == known.chars().next()
        && strsim::osa_distance(name, known) == 1
        && (name.len() > 4 || is_swap())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_suggestion_means_what_was_typed() {
        let commands: Vec<_> = super::super::all()
            .map(|operation| operation.name())
            .chain(["display", "edit", "check", "fmt"])
            .collect();
        for (command, names) in OTHER_NAMES {
            names.iter().for_each(|name| assert_eq!(meant(name, &commands), Some(*command), "{name}"));
        }
        for (name, command) in [
            ("revrse", "transpose"),
            ("fstreverse", "transpose"),
            ("fstminimize", "minimize"),
            ("minimise", "minimize"),
            ("compliment", "complement"),
            ("tirm", "trim"),
            ("chekc", "check"),
        ] {
            assert_eq!(meant(name, &commands), Some(command), "{name}");
        }
        for name in
            ["maximize", "is-ambiguous", "is-invalid", "codeterminize", "sub", "exit", "list", "start"]
        {
            assert_eq!(meant(name, &commands), None, "{name}");
        }
    }
}
