//! From the arguments of a stage to its operands: files, the repository, text and the previous result.

use std::ffi::OsStr;
use std::path::Path;

use kleene::formats::{Format, registry};
use kleene::operations::{Operand, Value};
use kleene::{Generator, Item, excerpt};

use super::failure::Failure;
use super::rat_file;
use super::reader::{Reader, Stdin, readable, split_item_name};
use super::values::Values;

/// An `AUT` operand that holds none of these is never an expression.
const OPERATORS: [char; 8] = ['*', '+', '(', '{', '[', '~', '&', '|'];

/// An argument that is either read already, or text that needs a type.
enum Argument {
    Values(Values),
    Text(String),
}

impl Reader<'_> {
    /// One value for each argument.
    pub fn operands(&self) -> Result<Vec<Value>, Failure> {
        let kinds = self.stage.command.operands();
        let kinds = (0..self.stage.operands.len()).map(|place| kinds[place.min(kinds.len() - 1)]);
        let mut values: Vec<Value> = Vec::new();
        for (place, kind) in kinds.clone().enumerate() {
            values.push(
                match self.argument(place, kind, values.first().and_then(Value::to_item).as_ref())? {
                    Argument::Values(all) => self.first_of(all, place, kind)?,
                    Argument::Text(text) => Value::Text(text),
                },
            );
        }
        let values = super::acceptors::fitted(self.stage, values);
        let values = self.typed(&values.into_iter().zip(kinds).collect::<Vec<_>>())?;
        self.check_options(&values).map(|()| values)
    }

    /// Everything that the only argument holds.
    pub fn contents(&self) -> Result<Values, Failure> {
        let kind = self.stage.command.operands()[0];
        let values = match self.argument(0, kind, None)? {
            Argument::Values(values) => values,
            Argument::Text(text) => {
                self.typed(&[(Value::Text(text), kind)])?.into_iter().map(|value| (None, value)).collect()
            }
        };
        self.check_options(values.iter().map(|(_, value)| value)).map(|()| values)
    }

    fn argument(&self, place: usize, kind: Operand, first: Option<&Item>) -> Result<Argument, Failure> {
        let argument = self.stage.operands[place].as_os_str();
        let is_automaton = matches!(kind, Operand::Automaton | Operand::BooleanAutomaton);
        let is_expression = matches!(kind, Operand::Expression | Operand::TaggedExpression);
        let format = self.stage.options.formats.input;
        let has_dash = |item: &Item| item.context().monoid().letter(0, &Generator::Char('-')).is_some();
        let expected = self.expected_type(place, kind, first);
        let text = if argument != "-" || kind == Operand::Word && first.is_some_and(has_dash) {
            let has_format = format.is_some_and(|format| {
                keeps_expressions(format) || self.stage.is_lenient && !format.extensions.is_empty()
            });
            if is_automaton && (has_format || !self.is_expression(argument))
                || is_expression && (has_format || format.is_none() && self.is_file(argument))
            {
                return self.file(argument, &expected).map(Argument::Values);
            }
            let not_utf8 = || {
                Failure::new(format_args!(
                    "the argument `{}` is not UTF-8",
                    excerpt(&argument.to_string_lossy())
                ))
            };
            return Ok(Argument::Text(argument.to_str().ok_or_else(not_utf8)?.to_owned()));
        } else if let Some(previous) = self.previous {
            match &previous[..] {
                [(_, Value::Text(text))] if !is_automaton => text,
                _ => {
                    return self
                        .rewritten(self.widened(previous.clone(), self.stage.written.weights)?)
                        .map(Argument::Values);
                }
            }
        } else {
            let text = self.stdin.text()?;
            let is_file = || match self.stage.is_lenient {
                true => {
                    format.is_none() && rat_file::is_rat(text)
                        // One line of AT&T text could be an expression.
                        || registry::resembling(text).is_some_and(|like| !like.lacks_type || text.trim().contains('\n'))
                        || readable().any(|format| {
                            (format.recognizes)(text) || keeps_expressions(format) && (format.resembles)(text)
                        })
                }
                false => (registry::XML.resembles)(text),
            };
            let is_typed = || {
                self.stage.is_lenient
                    && format.is_none_or(|format| format.extensions.is_empty())
                    && !text.trim_end().contains(['\n', '<'])
                    && text.contains(OPERATORS)
                    && !is_file()
            };
            if is_automaton && !is_typed()
                || is_expression && (format.is_some_and(keeps_expressions) || is_file())
            {
                return self.parse(text, Stdin::NAME.as_ref(), &expected).map(Argument::Values);
            }
            if is_expression && text.is_empty() {
                return Err(self.empty(Stdin::NAME));
            }
            text
        };
        Ok(Argument::Text(text.trim_end_matches(['\n', '\r']).to_owned()))
    }

    /// Whether an `AUT` operand is the text of an expression.
    fn is_expression(&self, argument: &OsStr) -> bool {
        let has_operator = argument.to_str().is_some_and(|text| text.contains(OPERATORS));
        self.stage.is_lenient
            && has_operator
            && !exists(argument)
            && (!ends_like_a_file(argument) || self.spells_expression(argument))
    }

    /// Whether an `EXP` operand names a file, which may be missing.
    fn is_file(&self, argument: &OsStr) -> bool {
        match self.stage.is_lenient {
            true => ends_like_a_file(argument) && (exists(argument) || !self.spells_expression(argument)),
            false => registry::XML.names(split_item_name(argument).0) && exists(argument),
        }
    }

    /// The first value of the kind that the operand needs. If there is none, the operation says so.
    fn first_of(&self, mut values: Values, place: usize, kind: Operand) -> Result<Value, Failure> {
        let wants_automaton = matches!(kind, Operand::Automaton | Operand::BooleanAutomaton);
        let fits = |(_, value): &(_, Value)| matches!(value, Value::Automaton(_)) == wants_automaton;
        let argument = self.stage.operands[place].to_string_lossy();
        if values.iter().filter(|value| fits(value)).count() > 1 {
            self.program.warn(format_args!(
                "{argument} holds several items, and the first is used; `FILE#name` picks another"
            ));
        }
        if values.is_empty() {
            return Err(Failure::new("the stage before gives nothing for `-` to stand for"));
        }
        Ok(values.swap_remove(values.iter().position(fits).unwrap_or(0)).1)
    }
}

/// Whether it is a format of files that may hold expressions.
fn keeps_expressions(format: &Format) -> bool {
    format.holds.expressions() && !format.extensions.is_empty()
}

fn ends_like_a_file(argument: &OsStr) -> bool {
    let has_extension = |path: &Path| {
        registry::all().any(|format| format.names(path))
            || path.extension().is_some_and(|own| own.eq_ignore_ascii_case("txt"))
    };
    has_extension(argument.as_ref())
        || argument
            .to_str()
            .and_then(|text| text.rsplit_once('#'))
            .is_some_and(|(file, _)| has_extension(file.as_ref()))
}

fn exists(argument: &OsStr) -> bool {
    split_item_name(argument).0.exists()
}
