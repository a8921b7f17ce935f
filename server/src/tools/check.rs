//! `kleene check`: the editor's diagnostics for whole folders.

use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kleene::rat::Imported;
use kleene::{Diagnostic, Severity};
use kleene_ide::plural;
use rayon::prelude::*;

use super::other_formats;
use super::report::{Finding, Format};
use super::status::{Status, fail, note, written};
use super::walk::{Source, sources};
use crate::analysis::Analysis;
use crate::analysis::imports::Target;

const NO_FILE: &str =
    "kleene: warning: no file was found to check; hidden, ignored and excluded files are left out";

#[derive(clap::Args)]
pub struct Arguments {
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "human", ignore_case = true)]
    format: Format,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Pass over a named .xml file unless its root is <fsmxml>, even an empty one, as in a folder
    #[arg(long)]
    skip_other_xml: bool,
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

/// Each imported value is loaded once, by the first file that asks for it.
type Imports = Mutex<HashMap<Target, Arc<OnceLock<Result<Imported, String>>>>>;

enum Outcome {
    Checked { findings: Vec<Finding>, assertions: usize },
    Foreign,
    Unreadable(io::Error),
    Refused(String),
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let (mut sources, problems) = sources(&arguments.paths);
    for source in sources.iter_mut().filter(|_| arguments.skip_other_xml) {
        source.is_named &= !source.path.extension().is_some_and(|own| own.eq_ignore_ascii_case("xml"));
    }
    let mut status = problems.iter().map(fail).max().unwrap_or(Status::Clean);
    let imports = Imports::default();
    let check = |source| check(source, arguments.format, &imports);
    let outcomes: Vec<Outcome> = if sources.len() > 1 {
        sources.par_iter().map(check).collect()
    } else {
        sources.iter().map(check).collect()
    };

    let (mut findings, mut files, mut assertions) = (Vec::new(), 0, 0);
    for (source, outcome) in sources.iter().zip(outcomes) {
        match outcome {
            Outcome::Checked { findings: found, assertions: decided } => {
                findings.extend(found);
                (files, assertions) = (files + 1, assertions + decided);
            }
            Outcome::Foreign if source.is_named => {
                note(format_args!("{}: skipped, since its root is not <fsmxml>", source.name()))
            }
            Outcome::Foreign => {}
            Outcome::Refused(reason) => {
                status = fail(format_args!("cannot check {}: {reason}", source.name()))
            }
            Outcome::Unreadable(error) => {
                status = fail(format_args!("cannot read {}: {error}", source.name()))
            }
        }
    }
    if files == 0 && status == Status::Clean && !arguments.skip_other_xml {
        note(NO_FILE);
    }
    let count = |severity| findings.iter().filter(|finding| finding.severity == severity).count();
    let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
    if errors > 0 || warnings > 0 && arguments.deny_warnings {
        status = status.max(Status::FoundErrors);
    }
    let decided =
        if assertions > 0 { format!(" with {}", plural(assertions, "assertion")) } else { String::new() };
    let summary = format!(
        "Checked {}{decided}: {}, {}.",
        plural(files, "file"),
        plural(errors, "error"),
        plural(warnings, "warning")
    );
    written(arguments.format.print(&findings, &summary), status)
}

fn check(source: &Source, format: Format, imports: &Imports) -> Outcome {
    let checked = |text: &str, diagnostics: &[Diagnostic], assertions| Outcome::Checked {
        findings: Finding::all(&source.name(), text, diagnostics, format),
        assertions,
    };
    let (decoded, undecodable) = match source.read() {
        None => return Outcome::Foreign,
        Some(Ok(bytes)) => kleene::encoding::decode_lossy(bytes),
        Some(Err(error)) if error.kind() == io::ErrorKind::FileTooLarge => {
            return checked("", kleene::limits::check_file_size(usize::MAX).as_slice(), 0);
        }
        Some(Err(error)) => return Outcome::Unreadable(error),
    };
    if let Some(reason) = other_formats::refusal(source, &decoded.text) {
        return Outcome::Refused(reason);
    }
    let is_ours = |text: &str| {
        !source.hint().is(|format| format.shares_extensions && !(format.resembles)(text))
            || source.is_named && !text.contains('<')
    };
    if let Some(undecodable) = undecodable {
        return if is_ours(&decoded.text) {
            checked(&decoded.text, &[undecodable], 0)
        } else {
            Outcome::Foreign
        };
    }
    let mut analysis = Analysis::new(decoded.text, source.hint());
    if analysis.format.is_some_and(|format| !source.admits(format)) {
        return Outcome::Foreign;
    } else if analysis.format.is_none() {
        // A named file that is empty, or cut before its root, must not pass for someone else's XML.
        let is_cut = source.is_named && !analysis.text.contains("</") && !analysis.text.contains("/>");
        let document = is_cut.then(|| kleene::fsmxml::Document::parse(&analysis.text));
        return document.map_or(Outcome::Foreign, |document| {
            checked(&analysis.text, &document.diagnostics(&analysis.text)[..1], 0)
        });
    }
    let limits = source.config.limits;
    analysis.link(&mut |written| {
        let target = Target::resolve(&source.folder, written);
        let slot =
            imports.lock().unwrap_or_else(PoisonError::into_inner).entry(target.clone()).or_default().clone();
        slot.get_or_init(|| target.load_from_disk(&limits.budget())).clone()
    });
    let assertions = analysis.assertions(&source.config);
    let decide = |&assertion| analysis.decide(assertion, &limits.budget());
    let verdicts = if assertions.len() > 1 {
        assertions.par_iter().filter_map(decide).collect()
    } else {
        assertions.iter().filter_map(decide).collect()
    };
    checked(
        &analysis.text,
        &analysis.diagnostics(verdicts, &source.config),
        assertions.iter().filter(|assertion| assertion.is_claim).count(),
    )
}
