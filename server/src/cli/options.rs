//! The options of one stage of a pipe.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use kleene::drawing::DrawingStyle;
use kleene::formats::{Format, Holds, registry};
use kleene::syntax::Atoms;
use kleene::weights::SemiringKind;
use kleene::{Budget, Notation};

/// Put before an argument that starts with `-` and is not an option. No real argument holds it.
const OPERAND_MARK: char = '\0';

/// What `-o` takes with `--steps`. They hold no value, so the registry does not have them.
pub static STEP_FORMATS: [Format; 2] = [
    Format::new("markdown", "Markdown", &[], Holds::Items),
    Format::new("latex", "LaTeX", &[], Holds::Items),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum AtomsChoice {
    Words,
    Letters,
}

#[derive(Clone, Default, Args)]
#[command(about = None, long_about = None)]
pub struct Options {
    #[command(flatten, next_help_heading = "Type")]
    pub types: TypeOptions,
    #[command(flatten, next_help_heading = "Input and output")]
    pub formats: FormatOptions,
    #[command(flatten, next_help_heading = "Budget, for each stage")]
    pub limits: LimitOptions,
    #[command(flatten, next_help_heading = "Timing, on standard error")]
    pub timing: TimingOptions,
    #[command(flatten, next_help_heading = "Information")]
    pub information: InformationOptions,
}

#[derive(Clone, Default, Args)]
pub struct TypeOptions {
    /// B (the default), N, Z, Q, R, C, F2, Zmin, Zmax, Rmin, Rmax or Log
    #[arg(short, long, value_parser = semiring)]
    pub weights: Option<SemiringKind>,
    /// The letters, such as ab, or a predefined alphabet: letters (a-z), alpha (a-z, A-Z), digits (0-9)
    #[arg(short, long, visible_alias = "alphabet1", value_parser = unmarked)]
    pub alphabet: Option<String>,
    /// The output letters of a transducer
    #[arg(short = 'A', long, value_name = "ALPHABET", value_parser = unmarked)]
    pub alphabet2: Option<String>,
    /// Choices such as 'OPAR=[ CPAR=]' for ZERO, ONE, STAR, PLUS, TIMES, CONCAT, OPAR, CPAR,
    /// OWEIGHT, CWEIGHT, SPACE, ALPHABET
    #[arg(short, long, value_name = "TOKENS")]
    pub parser: Vec<String>,
    /// The same, inside pairs on the input tape
    #[arg(short = 'P', long, value_name = "TOKENS")]
    pub parser1: Vec<String>,
    /// The same, inside pairs on the output tape
    #[arg(short = 'Q', long, value_name = "TOKENS")]
    pub parser2: Vec<String>,
    /// With words, the default, ab* is (ab)*; with letters it is a.b*
    #[arg(long, ignore_case = true)]
    atoms: Option<AtomsChoice>,
    /// How expressions are read and written
    #[arg(long, ignore_case = true, value_parser = notation())]
    pub notation: Option<Notation>,
    /// Refuse an operand that does not fit, as TAF-Kit does, instead of converting it
    #[arg(long)]
    pub strict: bool,
}

#[derive(Clone, Default, Args)]
pub struct FormatOptions {
    /// The format of the operands
    #[arg(short, long, visible_alias = "input-type", value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = format(|format| format.reader.is_some()))]
    pub input: Option<&'static Format>,
    /// The format of the result
    #[arg(short, long, visible_alias = "output-type", value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = format(|format| format.writer.is_some() || STEP_FORMATS.contains(format)))]
    pub output: Option<&'static Format>,
    /// Print the steps of the construction instead of its result: as text, or with -o markdown or -o latex
    #[arg(long)]
    pub steps: bool,
    /// The style of pictures; textbook has double circles, ε and subscripts
    #[arg(long, ignore_case = true, value_parser = style())]
    pub style: Option<DrawingStyle>,
    /// Print the answer of a predicate, and its witness
    #[arg(short, long)]
    pub verbose: bool,
    /// Name states by their terms; drawings always do
    #[arg(long, alias = "n")]
    pub name_states: bool,
    /// In AT&T text, read a fourth field as a weight
    #[arg(long)]
    pub acceptor: bool,
    /// In AT&T text, read LABEL as the empty word
    #[arg(long, value_name = "LABEL", value_parser = unmarked)]
    pub epsilon: Option<String>,
    /// Read the OpenFst symbol table of the input tape
    #[arg(long, value_name = "FILE")]
    pub isymbols: Option<PathBuf>,
    /// Read the OpenFst symbol table of the output tape
    #[arg(long, value_name = "FILE")]
    pub osymbols: Option<PathBuf>,
    /// Write the OpenFst symbol table of the result's input tape
    #[arg(long, value_name = "FILE")]
    pub save_isymbols: Option<PathBuf>,
    /// Write the OpenFst symbol table of the result's output tape
    #[arg(long, value_name = "FILE")]
    pub save_osymbols: Option<PathBuf>,
}

#[derive(Clone, Default, Args)]
pub struct LimitOptions {
    /// States of one automaton [default: 10M]
    #[arg(long, value_name = "N", value_parser = quantity)]
    max_states: Option<u64>,
    /// Transitions of one automaton [default: 50M]
    #[arg(long, value_name = "N", value_parser = quantity)]
    max_transitions: Option<u64>,
    /// Elementary steps [default: 2G]
    #[arg(long, value_name = "N", value_parser = quantity)]
    max_steps: Option<u64>,
    /// Bytes of output [default: 1073741824]
    #[arg(long, value_name = "N", value_parser = quantity)]
    max_output: Option<u64>,
}

#[derive(Clone, Default, Args)]
pub struct TimingOptions {
    /// Report the time of each step; TAF-Kit's degrees all give one report
    #[arg(short = 'T', long, value_name = "DEGREE", num_args = 0..=1, require_equals = true)]
    pub report_time: Option<Option<u8>>,
    /// The same, as DOT
    #[arg(short = 'D', long, value_name = "DEGREE", num_args = 0..=1, require_equals = true)]
    pub export_time_dot: Option<Option<u8>>,
    /// The same, as XML
    #[arg(short = 'X', long, value_name = "DEGREE", num_args = 0..=1, require_equals = true)]
    pub export_time_xml: Option<Option<u8>>,
    /// Run N times, and report the mean, sum, minimum and maximum
    #[arg(short = 'B', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub bench: Option<u32>,
    /// Write the milliseconds of each step to FILE, one line for each run
    #[arg(short = 'O', long, value_name = "FILE")]
    pub bench_plot_output: Option<PathBuf>,
}

#[derive(Clone, Default, Args)]
pub struct InformationOptions {
    /// List the commands that fit the type
    #[arg(short, long)]
    pub list_commands: bool,
    /// List all the commands
    #[arg(short = 'L', long)]
    pub list_all_commands: bool,
    /// List the predefined automata
    #[arg(long)]
    pub list_automata: bool,
    /// Print a short usage message
    #[arg(long)]
    pub usage: bool,
    /// Print help, on the command if there is one
    #[arg(short, long, short_alias = '?')]
    pub help: bool,
    /// Print the version
    #[arg(short = 'V', long)]
    pub version: bool,
}

impl Options {
    /// Takes the options that hold until a later stage sets them again.
    pub fn inherit(&mut self, earlier: &Self) {
        fn fill<T: Clone>(own: &mut Option<T>, earlier: &Option<T>) {
            *own = own.take().or_else(|| earlier.clone());
        }
        let (types, before) = (&mut self.types, &earlier.types);
        fill(&mut types.weights, &before.weights);
        fill(&mut types.atoms, &before.atoms);
        fill(&mut types.notation, &before.notation);
        types.strict |= before.strict;
        if types.alphabet.is_none() && types.alphabet2.is_none() {
            (types.alphabet, types.alphabet2) = (before.alphabet.clone(), before.alphabet2.clone());
            types.parser.splice(..0, before.parser.iter().cloned());
            types.parser1.splice(..0, before.parser1.iter().cloned());
            types.parser2.splice(..0, before.parser2.iter().cloned());
        }
        let (formats, before) = (&mut self.formats, &earlier.formats);
        formats.verbose |= before.verbose;
        formats.steps |= before.steps;
        fill(&mut formats.style, &before.style);
        formats.name_states |= before.name_states;
        fill(&mut formats.save_isymbols, &before.save_isymbols);
        fill(&mut formats.save_osymbols, &before.save_osymbols);
        let (limits, before) = (&mut self.limits, &earlier.limits);
        fill(&mut limits.max_states, &before.max_states);
        fill(&mut limits.max_transitions, &before.max_transitions);
        fill(&mut limits.max_steps, &before.max_steps);
        fill(&mut limits.max_output, &before.max_output);
        let (timing, before) = (&mut self.timing, &earlier.timing);
        fill(&mut timing.report_time, &before.report_time);
        fill(&mut timing.export_time_dot, &before.export_time_dot);
        fill(&mut timing.export_time_xml, &before.export_time_xml);
        fill(&mut timing.bench, &before.bench);
        fill(&mut timing.bench_plot_output, &before.bench_plot_output);
    }

    pub fn atoms(&self) -> Atoms {
        if self.types.atoms == Some(AtomsChoice::Letters) { Atoms::Letters } else { Atoms::Words }
    }

    pub fn budget(&self) -> Budget {
        let LimitOptions { max_states, max_transitions, max_steps, max_output } = self.limits;
        let budget = max_states.into_iter().fold(Budget::default(), Budget::with_max_states);
        let budget = max_transitions.into_iter().fold(budget, Budget::with_max_transitions);
        let budget = max_steps.into_iter().fold(budget, Budget::with_max_steps);
        max_output.into_iter().fold(budget, Budget::with_max_output_bytes)
    }
}

fn format(is_possible: fn(&&Format) -> bool) -> impl TypedValueParser<Value = &'static Format> {
    let all = || registry::all().chain(&STEP_FORMATS);
    let find = move |name: &str| {
        registry::find(name).or(all().find(|format| format.name.eq_ignore_ascii_case(name)))
    };
    PossibleValuesParser::new(all().filter(is_possible).map(|format| format.name))
        .try_map(move |name| find(&name).ok_or("there is no such format"))
}

fn style() -> impl TypedValueParser<Value = DrawingStyle> {
    PossibleValuesParser::new(DrawingStyle::ALL.iter().map(|style| style.name()))
        .try_map(|name| DrawingStyle::from_name(&name).ok_or("there is no such style"))
}

fn notation() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(Notation::ALL.iter().map(|notation| notation.name()))
        .try_map(|name| Notation::from_name(&name).ok_or("there is no such notation"))
}

fn semiring(name: &str) -> Result<SemiringKind, String> {
    let names = || SemiringKind::ALL.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    SemiringKind::from_name(name).ok_or_else(|| format!("the semirings are {}", names()))
}

/// A number, which may end in k, M or G.
fn quantity(text: &str) -> Result<u64, &'static str> {
    let units = [(['k', 'K'], 1_000), (['m', 'M'], 1_000_000), (['g', 'G'], 1_000_000_000)];
    let (digits, unit) = units
        .into_iter()
        .find_map(|(names, unit)| Some((text.strip_suffix(names)?, unit)))
        .unwrap_or((text, 1));
    digits
        .parse::<u64>()
        .map(|number| number.saturating_mul(unit))
        .map_err(|_| "expected a number such as 5000, 5k or 20M")
}

/// Spells an argument as clap needs it: `-T1` is `-T=1`, and a negative weight or letter is not an option.
pub fn prepared(argument: &OsString) -> OsString {
    let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else {
        return argument.clone();
    };
    match rest.as_bytes() {
        [option @ (b'T' | b'D' | b'X'), b'0'..=b'9', ..] => {
            format!("-{}={}", *option as char, &rest[1..]).into()
        }
        [b'0'..=b'9' | b'.', ..] | b"oo" => format!("{OPERAND_MARK}-{rest}").into(),
        _ => argument.clone(),
    }
}

/// Undoes [`prepared`].
pub fn unmarked(text: &str) -> Result<String, Infallible> {
    Ok(text.trim_start_matches(OPERAND_MARK).to_owned())
}
