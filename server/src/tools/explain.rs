//! `kleene explain`: the manual's section on one diagnostic code.

use std::io::Write;

use kleene::Code;

use super::{Status, fail, written};

/// A link to `docs/diagnostics.md`, which has one section for each code.
const MANUAL: &str = include_str!("diagnostics.md");

fn section(code: Code) -> &'static str {
    let is_wanted =
        |section: &&str| section.lines().next().is_some_and(|heading| heading.trim() == code.name());
    MANUAL.split("\n## ").find(is_wanted).unwrap_or_default().trim_end()
}

/// The first sentence of a code's section.
pub(super) fn summary(code: Code) -> String {
    let paragraph =
        section(code).lines().skip(2).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
    paragraph.split_inclusive(". ").next().unwrap_or_default().trim_end().to_owned()
}

pub(super) fn run(name: Option<&str>) -> Status {
    let text = match name.map(|name| (name, Code::from_name(name))) {
        None => Code::ALL
            .iter()
            .map(|&code| format!("{:18} {}", code.name(), summary(code)))
            .collect::<Vec<_>>()
            .join("\n"),
        Some((_, Some(code))) => {
            section(code).replacen(code.name(), &format!("{code} ({})", code.severity()), 1)
        }
        Some((name, None)) => {
            return fail(format_args!("`{name}` is not a diagnostic code; `kleene explain` lists them"));
        }
    };
    written(writeln!(std::io::stdout(), "{text}"), Status::Clean)
}
