//! Named files that are evidently not expressions. Read as such they could pass `check`, and `fmt` would damage them.

use kleene::formats::registry;

use super::walk::Source;
use crate::analysis::{Hint, document_formats};

/// Each kind of file that is not in the registry of formats, with its extensions.
const KINDS: &[(&str, &[&str])] = &[
    ("a symbol table", &["syms", "isyms", "osyms"]),
    ("input for another tool", &["foma", "xfst", "lexc", "hoa", "ba", "timbuk"]),
    ("a document", &["md", "rst", "tex", "pdf", "png", "ipynb"]),
    ("a file of data", &["json", "jsonl", "toml", "yaml", "yml", "csv", "tsv"]),
    ("a program", &["py", "rs", "js", "ts", "c", "cc", "cpp", "h", "java", "sh", "lua"]),
];

/// Why `text`, the content of `source`, is not read as a `.rat` file.
pub(super) fn refusal(source: &Source, text: &str) -> Option<String> {
    if source.hint() != Hint::Named
        || document_formats().any(|format| (format.recognizes)(text))
        || registry::resembling(text).is_some()
    {
        return None;
    }
    let extension = source.path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let by_name = registry::all().find(|format| !format.shares_extensions && format.names(&source.path));
    let listed = KINDS.iter().find(|(_, extensions)| extensions.contains(&&*extension));
    let kind = by_name.map(|format| format.title).or(listed.map(|&(kind, _)| kind))?;
    Some(format!("it is neither a .rat file nor FSM XML, but {kind}"))
}
