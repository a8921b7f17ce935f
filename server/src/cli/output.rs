//! Results in the format that was asked for.

use std::io::{self, Write};
use std::path::Path;

use kleene::formats::{Format, SymbolTable, WriteOptions};
use kleene::operations::{Settings, Value};
use kleene::{Budget, Item};

use super::display;
use super::failure::Failure;
use super::options::FormatOptions;
use super::values::Values;
use crate::files;

/// Words, weights and verdicts have one form, whatever the format.
pub fn fits(format: &Format, values: &Values) -> bool {
    values
        .iter()
        .filter_map(|(_, value)| value.to_item())
        .all(|item| format.holds.admits(&item, values.len()))
}

/// Counts what is written.
pub struct Counted<'a> {
    pub out: &'a mut dyn Write,
    pub bytes: usize,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).inspect(|written| self.bytes += written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

pub fn print(bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())?;
    out.flush()
}

/// Writes automata and expressions in `format`, which must fit them.
pub fn write(
    values: &Values,
    format: &Format,
    settings: &Settings,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Failure> {
    let items: Vec<_> =
        values.iter().filter_map(|(name, value)| Some((name.clone(), value.to_item()?))).collect();
    for (_, item) in items.iter().filter(|_| format.needs_layout) {
        if let Item::Automaton(automaton) = item {
            display::check_size(automaton)?;
        }
    }
    if !items.is_empty() {
        let mut options = WriteOptions::new(budget);
        (options.style, options.drawing_style) = (settings.style(), settings.drawing_style);
        return Ok(format.write(&items, &options, out)?);
    }
    for (_, value) in values {
        if let Value::Text(text) = value {
            out.write_all(text.as_bytes())?;
        }
    }
    Ok(())
}

/// The tables that `fstcompile` needs. For an automaton, both are that of its one tape.
pub fn save_symbols(values: &Values, options: &FormatOptions) -> Result<(), Failure> {
    for (tape, path) in [&options.save_isymbols, &options.save_osymbols].into_iter().enumerate() {
        let Some(path) = path else { continue };
        let item = values.first().and_then(|(_, value)| value.to_item());
        let item =
            item.ok_or_else(|| Failure::new("the result has no alphabet to make a symbol table of"))?;
        let tapes = item.context().monoid().tapes();
        save(path, SymbolTable::of(&tapes[tape.min(tapes.len() - 1)]).to_string().as_bytes())?;
    }
    Ok(())
}

pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    // A device or a pipe is written to, never replaced.
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let outcome = if is_special { std::fs::write(path, bytes) } else { files::write_atomically(path, bytes) };
    outcome.map_err(|error| Failure::new(format_args!("cannot write {}: {error}", path.display())))
}
