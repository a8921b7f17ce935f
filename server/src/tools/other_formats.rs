//! Named files that are evidently not expressions. Read as such they could pass `check`, and `fmt` would damage them.

use super::walk::Source;
use crate::analysis::Hint;

const ATT: &str = "AT&T text, which commands such as `kleene -i fst data` read";
const DOT: &str = "input for Graphviz";

/// Each kind of file, with its extensions.
const KINDS: &[(&str, &[&str])] = &[
    (ATT, &["att", "fst", "fsm"]),
    (DOT, &["dot", "gv"]),
    ("a symbol table", &["syms", "isyms", "osyms"]),
    ("input for another tool", &["foma", "xfst", "lexc", "hoa", "ba", "mata", "timbuk", "pla"]),
    ("a document", &["md", "rst", "tex", "tikz", "pdf", "png", "ipynb"]),
    ("a file of data", &["json", "jsonl", "toml", "yaml", "yml", "csv", "tsv"]),
    ("a program", &["py", "rs", "js", "ts", "c", "cc", "cpp", "h", "java", "sh", "lua"]),
];

/// Why `text`, the content of `source`, is not read as a `.rat` file.
pub(super) fn refusal(source: &Source, text: &str) -> Option<String> {
    if source.hint() != Hint::Named || kleene::fsmxml::is_fsmxml(text) && text.trim_start().starts_with('<') {
        return None;
    }
    let extension = source.path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let by_name =
        KINDS.iter().find(|(_, extensions)| extensions.contains(&&*extension)).map(|&(kind, _)| kind);
    let is_dot = || text.trim_start().starts_with("digraph") && text.trim_end().ends_with('}');
    let kind = by_name.or_else(|| is_att(text).then_some(ATT)).or_else(|| is_dot().then_some(DOT))?;
    Some(format!("it is neither a .rat file nor FSM XML, but {kind}"))
}

/// Whether each line is a transition or a final state. One line with no tab is too little to tell.
fn is_att(text: &str) -> bool {
    let is_state = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let (mut lines, mut has_transition) = (0, false);
    for line in text.lines().filter(|line| !line.starts_with("# ")) {
        match line.split_whitespace().take(6).collect::<Vec<_>>()[..] {
            [] => continue,
            [state] | [state, _] if is_state(state) => {}
            [source, target, ref rest @ ..] if is_state(source) && is_state(target) && rest.len() <= 3 => {
                has_transition = true
            }
            _ => return false,
        }
        lines += 1;
    }
    has_transition && (lines > 1 || text.contains('\t'))
}
