//! Reads files and standard input, and gives their values the type that a stage expects of them.

use std::cell::OnceCell;
use std::ffi::OsStr;
use std::io;
use std::path::Path;

use kleene::formats::{Format, ReadOptions, SymbolTable, registry};
use kleene::operations::{Operand, Value, repository};
use kleene::weights::SemiringKind;
use kleene::{Code, Context, Diagnostic, Item, TypeHint, WritingData, encoding, excerpt};
use kleene_ide::lines::LineIndex;

use super::failure::{Cause, Failure, advice, located};
use super::program::Program;
use super::rat_file;
use super::stage::Stage;
use super::values::Values;
use crate::files;

pub(super) const MAX_WARNINGS: usize = 10;

/// The first four bytes of the files that `fstcompile` writes.
const OPENFST_MAGIC: u32 = 0x7EB2_FDD6;

type Items = Vec<(Option<String>, Item)>;

/// Standard input, which is read once however often it is used.
#[derive(Default)]
pub struct Stdin(OnceCell<String>);

impl Stdin {
    pub(super) const NAME: &str = "standard input";

    pub(super) fn text(&self) -> Result<&str, Failure> {
        if let Some(text) = self.0.get() {
            return Ok(text);
        }
        let text = decode(files::read_stream(io::stdin().lock(), 0), Self::NAME)?;
        Ok(self.0.get_or_init(|| text))
    }
}

pub struct Reader<'a> {
    pub program: &'a Program,
    pub stage: &'a Stage,
    /// The stages after it.
    pub later: &'a [Stage],
    pub stdin: &'a Stdin,
    /// The result of the stage before, which `-` stands for.
    pub previous: Option<&'a Values>,
}

impl Reader<'_> {
    /// The values with the weights `wanted`, where those hold their own.
    pub(super) fn widened(
        &self,
        mut values: Values,
        wanted: Option<SemiringKind>,
    ) -> Result<Values, Failure> {
        for (_, value) in values.iter_mut().filter(|_| self.stage.is_lenient) {
            if let Some((item, wanted)) =
                value.to_item().zip(wanted).filter(|(item, wanted)| widens(item.semiring(), *wanted))
            {
                *value = item.widened(wanted)?.into();
            }
        }
        Ok(values)
    }

    /// The type that a file must have. The second operand of a transducer may be an automaton.
    pub(super) fn expected_type(&self, place: usize, kind: Operand, first: Option<&Item>) -> TypeHint {
        let mut hint =
            if place == 0 { self.program.instance.clone().unwrap_or_default() } else { TypeHint::default() };
        hint.semiring = first.map(Item::semiring).or(self.stage.hint.semiring);
        match kind {
            Operand::BooleanAutomaton => hint.semiring = Some(SemiringKind::B),
            Operand::TaggedExpression => hint.sort = None,
            _ => {}
        }
        hint
    }

    /// The values with the tokens of the options.
    pub(super) fn rewritten(&self, mut values: Values) -> Result<Values, Failure> {
        let chosen = &self.stage.hint.writing;
        let notation = self.stage.options.types.notation;
        let rewrite = |context: &Context| {
            context.with_writing(
                context.writing().overridden_by(chosen).in_notation(notation.unwrap_or(context.notation())),
            )
        };
        for (_, value) in
            values.iter_mut().filter(|_| *chosen != WritingData::default() || notation.is_some())
        {
            match value {
                Value::Automaton(automaton) => {
                    *automaton = automaton.in_context(&rewrite(automaton.context()))?
                }
                Value::Expression(expression) => {
                    *expression = expression.in_context(&rewrite(expression.context()))?
                }
                _ => {}
            }
        }
        values
            .iter()
            .filter_map(|(_, value)| value.to_item())
            .for_each(|item| self.program.warn_of_collisions(item.context()));
        Ok(values)
    }

    pub(super) fn empty(&self, name: &str) -> Failure {
        let what = if self.program.is_link() { "an empty file" } else { "empty" };
        Failure::new(format_args!("{name} is {what}")).because(Cause::Unreadable)
    }

    /// A file of the working directory, else of the repository. `FILE#name` picks one item.
    pub(super) fn file(&self, argument: &OsStr, expected: &TypeHint) -> Result<Values, Failure> {
        let (path, item_name) = split_item_name(argument);
        let name = path.display().to_string();
        let bytes = files::read(path);
        if bytes.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::NotFound) {
            let named = |hint| repository(hint).find(|entry| entry.name() == name);
            if let Some(entry) = named(expected) {
                return self.rewritten(vec![(None, Value::Automaton(entry.build(expected.semiring)?))]);
            }
            if named(&TypeHint::default()).is_some() {
                return Err(Failure::new(format_args!(
                    "there is no file {name}, and the predefined {name} has another type"
                )));
            }
        }
        let text = decode(bytes, &name)?;
        if *self.format_of(path, &text) == registry::RAT {
            let (items, warnings) = rat_file::read(&text, path, item_name, &self.stage.options.budget())?;
            return self.fitted(items, warnings, &text, &name, expected);
        }
        let mut values = self.parse(&text, path, expected)?;
        if let Some(wanted) = item_name {
            values.retain(|(own, _)| own.as_deref() == Some(wanted));
            if values.is_empty() {
                return Err(Failure::new(format_args!("{name} holds nothing named `{}`", excerpt(wanted))));
            }
        }
        Ok(values)
    }

    /// Fails unless this stage could read `bytes` from the file at `path`.
    pub fn reads_back(&self, bytes: &[u8], path: &Path) -> Result<(), Failure> {
        let text = decode(files::read_stream(bytes, bytes.len()), &path.display().to_string())?;
        self.items(&text, path, &self.expected_type(0, Operand::Automaton, None)).map(drop)
    }

    /// What a file holds, and the warnings on it.
    fn items(
        &self,
        text: &str,
        path: &Path,
        expected: &TypeHint,
    ) -> Result<(Items, Vec<Diagnostic>), Failure> {
        let name = &path.display().to_string();
        let format = self.format_of(path, text);
        // That is how OpenFst prints the empty automaton.
        if text.trim_start().is_empty() && (!format.lacks_type || self.program.is_link()) {
            return Err(self.empty(name));
        }
        if *format == registry::RAT {
            return rat_file::read(text, path, None, &self.stage.options.budget());
        }
        if *format == registry::XML && text.trim_start().starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Failure::new(format_args!(
                "{name} is not FSM XML; for AT&T text, give `-i fsm` or `-i fst`"
            )));
        }
        let (formats, mut hint) = (&self.stage.options.formats, self.stage.hint.clone());
        hint.semiring = expected.semiring;
        if self.stage.command.name() == "evaluation" && path != self.stage.operands[0] {
            hint.monoid = hint.monoid.map(|monoid| kleene::Monoid::free(monoid.tapes()[0].clone()));
            hint.tapes = Some(1);
        }
        let table = |path: Option<&Path>| symbol_table(path.filter(|_| format.lacks_type));
        let tables = [table(formats.isymbols.as_deref())?, table(formats.osymbols.as_deref())?];
        let budget = self.stage.options.budget();
        let mut options = ReadOptions::new(&hint, &budget);
        (options.tables, options.is_acceptor, options.epsilon) =
            (&tables, formats.acceptor, formats.epsilon.as_deref());
        self.stage.reads_att.set(self.stage.reads_att.get() || format.lacks_type);
        let contents = format.read(text, &options).map_err(|error| Failure::in_file(error, name, text))?;
        Ok((contents.items, contents.warnings))
    }

    pub(super) fn parse(&self, text: &str, path: &Path, expected: &TypeHint) -> Result<Values, Failure> {
        let (items, warnings) = self.items(text, path, expected)?;
        self.fitted(items, warnings, text, &path.display().to_string(), expected)
    }

    /// The items of the file `name`, with the type that is expected of them.
    fn fitted(
        &self,
        items: Items,
        mut warnings: Vec<Diagnostic>,
        text: &str,
        name: &str,
        expected: &TypeHint,
    ) -> Result<Values, Failure> {
        // Collisions are reported after the options apply, and invalidity by the commands that mind.
        warnings.retain(|warning| !matches!(warning.code, Code::TokenCollision | Code::InvalidAutomaton));
        if !warnings.is_empty() {
            let lines = LineIndex::new(text);
            warnings.iter().take(MAX_WARNINGS).for_each(|warning| {
                self.program.warn(located(warning, name, &lines) + advice(warning.setting))
            });
        }
        let Some((_, first)) = items.first() else {
            return Err(Failure::new(format_args!("{name} holds no automaton and no expression"))
                .because(Cause::Unreadable));
        };
        // Unless this stage chose them, the weights that are expected can be widened in their turn.
        let can_widen =
            |own, wanted| widens(own, wanted) || self.stage.written.weights.is_none() && widens(wanted, own);
        let is_widened = |item: &Item| {
            self.stage.is_lenient
                && expected.semiring.is_some_and(|wanted| can_widen(item.semiring(), wanted))
        };
        if items.iter().all(|(_, item)| mismatch(item, expected).is_some() && !is_widened(item)) {
            return Err(Failure::new(format_args!(
                "{name} {}",
                mismatch(first, expected).unwrap_or_default()
            )));
        }
        self.rewritten(self.widened(
            items.into_iter().map(|(name, item)| (name, item.into())).collect(),
            expected.semiring,
        )?)
    }

    /// The format of a file: by `-i`, else by its extension, else by its content, else FSM XML.
    pub fn format_of(&self, path: &Path, text: &str) -> &'static Format {
        let given = self.stage.options.formats.input.filter(|format| !format.extensions.is_empty());
        given
            .or_else(|| readable().find(|format| format.names(path) && !format.shares_extensions))
            .or_else(|| readable().find(|format| (format.recognizes)(text)))
            .or_else(|| readable().find(|format| format.names(path)))
            .or_else(|| registry::resembling(text))
            .or_else(|| rat_file::is_rat(text).then_some(&registry::RAT))
            .unwrap_or(&registry::XML)
    }
}

fn widens(narrow: SemiringKind, wide: SemiringKind) -> bool {
    narrow.join(wide) == Some(wide)
}

fn decode(bytes: io::Result<Vec<u8>>, name: &str) -> Result<String, Failure> {
    let bytes = bytes
        .map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")).because(Cause::NoFile))?;
    if bytes.starts_with(&OPENFST_MAGIC.to_le_bytes()) {
        return Err(Failure::new(format_args!(
            "{name} is a compiled OpenFst file; `fstprint` turns it into text"
        )));
    }
    match encoding::decode_lossy(bytes) {
        (decoded, None) => Ok(decoded.text),
        (decoded, Some(diagnostic)) => Err(Failure::in_file(diagnostic.into(), name, &decoded.text)),
    }
}

pub(super) fn readable() -> impl Iterator<Item = &'static Format> {
    registry::all().filter(|format| format.reader.is_some())
}

/// Splits `FILE#name`, unless the whole is the name of a file.
pub(super) fn split_item_name(argument: &OsStr) -> (&Path, Option<&str>) {
    match argument.to_str().and_then(|text| text.rsplit_once('#')) {
        Some((file, name)) if !Path::new(argument).exists() && Path::new(file).is_file() => {
            (Path::new(file), Some(name))
        }
        _ => (Path::new(argument), None),
    }
}

fn symbol_table(path: Option<&Path>) -> Result<Option<SymbolTable>, Failure> {
    let Some(path) = path else { return Ok(None) };
    let name = path.display().to_string();
    let text = decode(files::read(path), &name)?;
    SymbolTable::parse(&text).map(Some).map_err(|error| Failure::in_file(error, &name, &text))
}

/// How the type of `item` differs from the expected one.
fn mismatch(item: &Item, expected: &TypeHint) -> Option<String> {
    let (semiring, tapes) = (item.semiring(), item.context().monoid().tapes());
    if let Some(needed) = expected.semiring.filter(|&needed| needed != semiring) {
        let advice = match (semiring, needed) {
            (SemiringKind::B, _) => ": run `characteristic` first",
            (_, SemiringKind::B) => ": run `kleene support` first",
            _ => "",
        };
        return Some(format!("has weights in {semiring}, not {needed}{advice}"));
    }
    if let Some(needed) = expected.tapes.filter(|&needed| needed != tapes.len()) {
        return Some(
            if needed == 1 {
                "holds a transducer, and this program takes one tape"
            } else {
                "does not hold a transducer"
            }
            .to_owned(),
        );
    }
    let needed = expected.sort.as_ref().filter(|&needed| needed != tapes[0].sort())?;
    Some(format!("has letters of sort `{}`, not `{needed}`", tapes[0].sort()))
}

#[test]
fn edit_can_tell_a_text_that_does_not_read_back() {
    let program = Program::kleene();
    let mut words = super::stage::Words::parse_stages(&program, &["edit".into(), "a.xml".into()]).unwrap();
    let stage = Stage::new(&program, words.remove(0)).unwrap();
    let reader =
        Reader { program: &program, stage: &stage, later: &[], stdin: &Stdin::default(), previous: None };
    let whole = include_bytes!("../../../examples/even-b.xml");
    assert!(reader.reads_back(whole, Path::new("a.xml")).is_ok());
    assert!(reader.reads_back(&whole[..whole.len() / 2], Path::new("a.xml")).is_err());
    assert!(reader.reads_back(whole, Path::new("a.fst")).is_err());
}
