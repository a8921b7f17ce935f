//! One row of the table.

use super::Item;
use super::call::{Call, Sink};
use super::value::{Settings, Value};
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Sort, TypeHint};
use crate::algorithms::Naming;
use crate::base::{Budget, Error, Result};

/// What an operation takes at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// A [`Value::Automaton`].
    Automaton,
    /// A Boolean [`Value::Automaton`], whatever the weights of the result.
    BooleanAutomaton,
    /// A [`Value::Expression`].
    Expression,
    /// A [`Value::Expression`] over tagged letters, or its text, which shows its alphabet.
    TaggedExpression,
    /// The text of a word.
    Word,
    /// Other text, by the name that help gives it: a weight or a number.
    Text(&'static str),
    /// Any number of texts. It comes last.
    Texts(&'static str),
}

impl Operand {
    /// What help calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton | Self::BooleanAutomaton => "AUT",
            Self::Expression | Self::TaggedExpression => "EXP",
            Self::Word => "WORD",
            Self::Text(name) | Self::Texts(name) => name,
        }
    }
}

pub(super) const AUT: &[Operand] = &[Operand::Automaton];
pub(super) const AUT_AUT: &[Operand] = &[Operand::Automaton; 2];
pub(super) const EXP: &[Operand] = &[Operand::Expression];
pub(super) const EXP_EXP: &[Operand] = &[Operand::Expression; 2];

/// A condition on the type of the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Boolean,
    Field,
    Free,
    Transducer,
    Pairs,
}

impl Type {
    fn description(self) -> &'static str {
        match self {
            Self::Boolean => "Boolean weights",
            Self::Field => "weights in a field (Q, R, C or F2)",
            Self::Free => "one tape",
            Self::Transducer => "a transducer",
            Self::Pairs => "an alphabet of pairs",
        }
    }

    /// What `hint` has instead, if it is known to break the condition.
    fn breach(self, hint: &TypeHint) -> Option<String> {
        use SemiringKind::{B, C, F2, Q, R};
        let weights_outside = |fitting: &[SemiringKind]| {
            hint.semiring
                .filter(|semiring| !fitting.contains(semiring))
                .map(|semiring| format!("weights in {semiring}"))
        };
        match (self, hint.tape_count()) {
            (Self::Boolean, _) => weights_outside(&[B]),
            (Self::Field, _) => weights_outside(&[Q, R, C, F2]),
            (Self::Free | Self::Pairs, Some(2..)) => Some("a transducer".to_owned()),
            (Self::Transducer, Some(1)) => Some("an automaton on one tape".to_owned()),
            (Self::Pairs, _) => hint
                .sort_of(0)
                .filter(|sort| !matches!(sort, Sort::Tuple(_)))
                .map(|sort| format!("letters of sort `{sort}`")),
            _ => None,
        }
    }
}

pub(super) type Implementation = fn(&Call<'_>) -> Result<Value>;
pub(super) type Test = fn(&Item, &Budget) -> Result<bool>;

/// A named function on automata and expressions of any type.
#[derive(Debug)]
pub struct Operation {
    name: &'static str,
    aliases: &'static [&'static str],
    operands: &'static [Operand],
    summary: &'static str,
    types: &'static [Type],
    precondition: Option<&'static str>,
    /// The title of its editor action, and whether to offer it on an operand of the right type.
    action: Option<(&'static str, Test)>,
    implementation: Implementation,
}

pub(super) const fn operation(
    name: &'static str,
    operands: &'static [Operand],
    summary: &'static str,
    implementation: Implementation,
) -> Operation {
    Operation {
        name,
        aliases: &[],
        operands,
        summary,
        types: &[],
        precondition: None,
        action: None,
        implementation,
    }
}

pub(super) const ALWAYS: Test = |_, _| Ok(true);

impl Operation {
    pub(super) const fn also(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(super) const fn on(self, types: &'static [Type]) -> Self {
        Self { types, ..self }
    }

    /// For the reference only: the algorithms check their own preconditions.
    pub(super) const fn needs(self, precondition: &'static str) -> Self {
        Self { precondition: Some(precondition), ..self }
    }

    pub(super) const fn action(self, title: &'static str, is_offered: Test) -> Self {
        Self { action: Some((title, is_offered)), ..self }
    }

    /// Its name as a command.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its other names.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// What it takes.
    pub fn operands(&self) -> &'static [Operand] {
        self.operands
    }

    /// What it does, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// What it needs of its operands: conditions on the type, then properties such as "realtime".
    pub fn requirements(&self) -> impl Iterator<Item = &'static str> {
        self.types.iter().map(|condition| condition.description()).chain(self.precondition)
    }

    /// The title of its code action, if it fits an editor.
    pub fn action_title(&self) -> Option<&'static str> {
        self.action.map(|(title, _)| title)
    }

    /// Fails if what `hint` says of the first operand rules the operation out.
    pub fn check_type(&self, hint: &TypeHint) -> Result<()> {
        let breach =
            self.types.iter().find_map(|condition| Some((condition.description(), condition.breach(hint)?)));
        breach.map_or(Ok(()), |(needed, found)| {
            Err(Error::TypeMismatch(format!("`{}` needs {needed}, not {found}", self.name)))
        })
    }

    /// Whether to offer its action on `item`: the preconditions hold and, as far as a quick test
    /// tells, it would change something. This does not run the operation.
    pub fn applies_to(&self, item: &Item, budget: &Budget) -> bool {
        let is_operand = matches!(
            (self.operands, item),
            ([Operand::Automaton], Item::Automaton(_)) | ([Operand::Expression], Item::Expression(_))
        );
        let Some((_, is_offered)) = self.action.filter(|_| is_operand) else { return false };
        self.check_type(&TypeHint::of(item)).is_ok() && is_offered(item, budget).unwrap_or(false)
    }

    /// Runs an operation that takes one automaton or expression and gives one.
    pub fn apply(&self, item: &Item, naming: Naming, budget: &Budget) -> Result<Item> {
        let settings = Settings { naming, ..Settings::default() };
        let result = self.run(&[item.clone().into()], &settings, budget, &mut Vec::new())?;
        result
            .to_item()
            .ok_or_else(|| Error::TypeMismatch(format!("`{}` gives no automaton or expression", self.name)))
    }

    /// Runs it, and adds to `warnings` what the user should know about the result.
    /// The span of an [`Error::Input`] is in a text operand.
    pub fn run(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
    ) -> Result<Value> {
        self.call(operands, settings, budget, warnings, None)
    }

    /// As [`run`](Self::run), but a list that may be too long to wait for, that of `enumerate`, goes to `sink`
    /// line by line, and the result is the empty text. If `sink` gives false, the error is [`Error::Cancelled`].
    pub fn run_streaming(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
        sink: &dyn Fn(&str) -> bool,
    ) -> Result<Value> {
        self.call(operands, settings, budget, warnings, Some(sink))
    }

    fn call(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
        sink: Option<Sink<'_>>,
    ) -> Result<Value> {
        self.check_count(operands.len())?;
        if let Some(item) = operands.first().and_then(Value::to_item) {
            self.check_type(&TypeHint::of(&item))?;
        }
        let call = Call { operands, settings, budget, warnings: Default::default(), sink };
        let variant = super::taf_kit::variant(self.name).filter(|_| settings.like_taf_kit);
        let result = variant.unwrap_or(self.implementation)(&call);
        warnings.append(&mut call.warnings.into_inner());
        result
    }

    /// Fails unless it takes that many operands.
    pub fn check_count(&self, count: usize) -> Result<()> {
        let fixed = self.operands.iter().filter(|operand| !matches!(operand, Operand::Texts(_))).count();
        if count == fixed || count > fixed && fixed < self.operands.len() {
            return Ok(());
        }
        let plural = if fixed == 1 { "" } else { "s" };
        Err(Error::TypeMismatch(format!(
            "`{}` takes {fixed} operand{plural}, not {count}: `{}`",
            self.name,
            self.usage()
        )))
    }

    /// Its name and those of its operands, such as `eval AUT WORD`.
    pub fn usage(&self) -> String {
        self.operands.iter().fold(self.name.to_owned(), |usage, operand| match operand {
            Operand::Texts(name) => format!("{usage} [{name}]..."),
            _ => format!("{usage} {}", operand.name()),
        })
    }
}
