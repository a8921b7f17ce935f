//! `kleene fmt`: the editor's formatting for whole folders.

use std::io::Write;
use std::path::PathBuf;

use kleene::formats::registry;
use kleene_ide::format::format;
use kleene_ide::lines::LineIndex;
use rayon::prelude::*;

use super::other_formats;
use super::status::{Status, fail, note, written};
use super::walk::{Source, sources};
use crate::analysis::{Analysis, Hint};

#[derive(clap::Args)]
pub struct Arguments {
    /// Change nothing: list the files that would change, and exit with status 1 if there are any
    #[arg(long)]
    check: bool,
    /// Files, folders, or - to format standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

#[derive(Default)]
struct Outcome {
    /// What goes to standard output.
    output: Vec<u8>,
    is_unformatted: bool,
    /// The first place that could not be parsed.
    mistake: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let (sources, problems) = sources(&arguments.paths);
    let mut status = problems.iter().map(fail).max().unwrap_or(Status::Clean);
    let outcomes: Vec<_> = sources.par_iter().map(|source| format_file(source, arguments.check)).collect();
    for (source, outcome) in sources.iter().zip(outcomes) {
        status = status.max(match outcome {
            Ok(Outcome { output, is_unformatted, mistake }) => {
                mistake.iter().for_each(|mistake| note(format_args!("{}:{mistake}", source.name())));
                written(
                    std::io::stdout().write_all(&output),
                    if is_unformatted || mistake.is_some() { Status::FoundErrors } else { Status::Clean },
                )
            }
            Err(error) => fail(format_args!("cannot format {}: {error}", source.name())),
        });
    }
    status
}

fn format_file(source: &Source, is_check: bool) -> Result<Outcome, Box<dyn std::error::Error + Send + Sync>> {
    let Some(bytes) = source.read().transpose()? else { return Ok(Outcome::default()) };
    let (mut decoded, undecodable) = kleene::encoding::decode_lossy(&bytes);
    if let Some(reason) = other_formats::refusal(source, &decoded.text) {
        return Err(reason.into());
    }
    let mut analysis = Analysis::new(std::mem::take(&mut decoded.text), source.hint());
    if let Some(other) =
        analysis.format.filter(|&format| *format != registry::RAT && *format != registry::XML)
    {
        let refusal = format!("it is neither a .rat file nor FSM XML, but {}", other.title);
        return if source.is_named { Err(refusal.into()) } else { Ok(Outcome::default()) };
    }
    if let Some(undecodable) = undecodable.filter(|_| analysis.format.is_some()) {
        return Err(undecodable.message.into());
    }
    analysis.link(&mut no_import);
    let formatted = format(&analysis);
    let is_changed = formatted != analysis.text;
    let new_bytes = if is_changed {
        decoded.encode(&formatted).ok_or("its encoding cannot hold the result")?
    } else {
        bytes
    };
    let diagnostics = analysis.raw_diagnostics();
    if is_changed && !is_check && !reads_back(&new_bytes, &formatted, source.hint(), &diagnostics) {
        return Err("the result would not read back, so it is left as it is".into());
    }
    let is_unreadable = |diagnostic: &kleene::Diagnostic| {
        diagnostic.is_error() && matches!(diagnostic.code, kleene::Code::Syntax | kleene::Code::Limit)
    };
    let mistake = diagnostics.into_iter().find(is_unreadable).map(|mistake| {
        let (line, column) = LineIndex::new(&analysis.text).position(mistake.span.start);
        format!("{}:{}: left as it is: {}", line + 1, column + 1, mistake.message)
    });
    let output = match () {
        () if is_check && is_changed => format!("{}\n", source.name()).into_bytes(),
        () if !is_check && source.is_stdin() => new_bytes,
        () if !is_check && is_changed => {
            crate::files::write_atomically(&source.path, &new_bytes).map(|()| Vec::new())?
        }
        () => Vec::new(),
    };
    Ok(Outcome { output, is_unformatted: is_check && is_changed, mistake })
}

fn no_import(_: &str) -> Result<kleene::rat::Imported, String> {
    Err("imports play no part in formatting".to_owned())
}

/// Whether `bytes` decode to `text`, and that has no more errors than there were `before`.
fn reads_back(bytes: &[u8], text: &str, hint: Hint, before: &[kleene::Diagnostic]) -> bool {
    let Ok(decoded) = kleene::encoding::decode(bytes) else { return false };
    let errors = |all: &[kleene::Diagnostic]| all.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let mut after = Analysis::new(decoded.text, hint);
    after.link(&mut no_import);
    after.text == text
        && kleene::limits::check_file_size(bytes.len()).is_none()
        && after.format.is_some()
        && errors(&after.raw_diagnostics()) <= errors(before)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_result_that_reads_back_may_be_written() {
        let passes = |text: &str, hint| reads_back(text.as_bytes(), text, hint, &[]);
        assert!(passes("a + b\n", Hint::RAT));
        assert!(!passes("(a + b\n", Hint::RAT), "it has a new error");
        assert!(!passes("<other/>\n", Hint::XML), "it is no longer ours");
        assert!(!reads_back(b"a\n", "b\n", Hint::RAT, &[]), "it decodes to another text");
    }
}
