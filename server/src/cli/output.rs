//! Results in the format that was asked for.

use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;
use kleene::formats::{Dialect, SymbolTable, to_att, to_pla};
use kleene::operations::Value;
use kleene::{Budget, Style, fsmxml};

use super::failure::Failure;
use super::input::Values;
use super::options::{FormatOptions, OutputFormat};
use crate::files;

impl OutputFormat {
    pub fn is_drawing(self) -> bool {
        matches!(self, Self::Dot | Self::Svg | Self::Tikz)
    }

    /// Words, weights and verdicts have one form, whatever the format.
    pub fn fits(self, values: &Values) -> bool {
        values.iter().all(|(_, value)| match value {
            Value::Automaton(_) if values.len() > 1 => self == Self::Xml,
            Value::Automaton(_) => !matches!(self, Self::Exp | Self::Fpexp),
            Value::Expression(_) => matches!(self, Self::Xml | Self::Exp | Self::Fpexp),
            _ => true,
        })
    }

    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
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

/// Writes automata and expressions in `format`, which must fit them. `style` is that of `exp`.
pub fn write(
    values: &Values,
    format: OutputFormat,
    style: Style,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Failure> {
    let items: Vec<_> =
        values.iter().filter_map(|(name, value)| Some((name.clone(), value.to_item()?))).collect();
    if format == OutputFormat::Xml && !items.is_empty() {
        return Ok(fsmxml::write(&items, out, budget)?);
    }
    for (_, value) in values {
        let text = match (value, format) {
            (Value::Text(text), _) => text,
            (Value::Expression(expression), OutputFormat::Fpexp) => {
                &(expression.to_text(Style::FullyParenthesized, budget)? + "\n")
            }
            (Value::Expression(expression), _) => &(expression.to_text(style, budget)? + "\n"),
            (Value::Automaton(automaton), OutputFormat::Fsm) => &to_att(automaton, Dialect::Fsm, budget)?,
            (Value::Automaton(automaton), OutputFormat::Fst) => &to_att(automaton, Dialect::Fst, budget)?,
            (Value::Automaton(automaton), OutputFormat::Pla) => &to_pla(automaton, budget)?,
            (Value::Automaton(automaton), OutputFormat::Svg) => {
                &super::display::drawable(automaton)?.to_svg()
            }
            (Value::Automaton(automaton), OutputFormat::Tikz) => {
                &super::display::drawable(automaton)?.to_tikz()
            }
            (Value::Automaton(automaton), _) => &automaton.drawing().to_dot(),
            _ => continue,
        };
        out.write_all(text.as_bytes())?;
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
