//! `kleene explain`: the manual's section on one diagnostic code.

use std::io::Write;

use kleene::Code;

use super::status::{Status, fail, written};

pub(super) fn first_paragraph(code: Code) -> String {
    code.explanation().lines().take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The first sentence of a code's explanation.
pub(super) fn summary(code: Code) -> String {
    first_paragraph(code).split_inclusive(". ").next().unwrap_or_default().trim_end().to_owned()
}

pub(super) fn run(name: Option<&str>) -> Status {
    let text = match name.map(|name| (name, Code::from_name(name))) {
        None => Code::ALL
            .iter()
            .map(|&code| format!("{:18} {}", code.name(), summary(code)))
            .collect::<Vec<_>>()
            .join("\n"),
        Some((_, Some(code))) => {
            format!("{code} ({})\n\n{}", code.severity(), code.explanation())
        }
        Some((name, None)) => {
            return fail(format_args!("`{name}` is not a diagnostic code; `kleene explain` lists them"));
        }
    };
    written(writeln!(std::io::stdout(), "{text}"), Status::Clean)
}
