//! One row of the table.

use super::call::{Call, Implementation};
use super::need::Need;
use super::operand::Operand;
use super::settings::Settings;
use super::special::STRUCTURAL;
use super::steps::{Narrator, Steps, Story};
use super::value::{Output, Value};
use super::{Item, fitting};
use crate::algebra::weights::Properties;
use crate::algebra::{Sort, TypeHint};
use crate::algorithms::Naming;
use crate::base::{Budget, Error, Result};

/// A condition on the type of the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Boolean,
    FieldOrZ,
    Ordered,
    Free,
    Transducer,
    Pairs,
}

impl Type {
    fn description(self) -> &'static str {
        match self {
            Self::Boolean => "Boolean weights",
            Self::FieldOrZ => "weights in Z or in a field (Q, R, C or F2)",
            Self::Ordered => "ordered weights (B, Zmin, Zmax, Rmin or Rmax)",
            Self::Free => "one tape",
            Self::Transducer => "a transducer",
            Self::Pairs => "an alphabet of pairs",
        }
    }

    /// What `hint` has instead, if it is known to break the condition.
    fn breach(self, hint: &TypeHint) -> Option<String> {
        let weights_without = |has: fn(Properties) -> bool| {
            hint.semiring
                .filter(|semiring| !has(semiring.properties()))
                .map(|semiring| format!("weights in {semiring}"))
        };
        match (self, hint.tape_count()) {
            (Self::Boolean, _) => weights_without(|properties| properties.is_boolean),
            (Self::FieldOrZ, _) => weights_without(|properties| properties.is_ring),
            (Self::Ordered, _) => weights_without(|properties| properties.is_ordered),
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

pub(super) type Test = fn(&Item, &Budget) -> Result<bool>;

/// A named function on automata and expressions of any type.
#[derive(Debug)]
pub struct Operation {
    name: &'static str,
    aliases: &'static [&'static str],
    operands: &'static [Operand],
    summary: &'static str,
    types: &'static [Type],
    /// The further conditions of TAF-Kit.
    types_in_taf_kit: &'static [Type],
    needs: &'static [Need],
    /// Whether its needs are left to its implementation, which judges the operand as it is or knows a better way.
    takes_operand_as_is: bool,
    output: Output,
    /// The title of its editor action, and whether to offer it on an operand of the right type.
    action: Option<(&'static str, Test)>,
    implementation: Implementation,
    /// What runs instead under [`Settings::like_taf_kit`].
    in_taf_kit: Option<Implementation>,
    narrator: Option<Narrator>,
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
        types_in_taf_kit: &[],
        needs: &[],
        takes_operand_as_is: false,
        output: Output::Automaton,
        in_taf_kit: None,
        narrator: None,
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

    pub(super) const fn in_taf_kit_on(self, types_in_taf_kit: &'static [Type]) -> Self {
        Self { types_in_taf_kit, ..self }
    }

    /// In the order in which they are established.
    pub(super) const fn needing(self, needs: &'static [Need]) -> Self {
        Self { needs, ..self }
    }

    pub(super) const fn taking_operand_as_is(self) -> Self {
        Self { takes_operand_as_is: true, ..self }
    }

    /// An operation gives an automaton unless its row says otherwise.
    pub(super) const fn gives(self, output: Output) -> Self {
        Self { output, ..self }
    }

    pub(super) const fn in_taf_kit(self, variant: Implementation) -> Self {
        Self { in_taf_kit: Some(variant), ..self }
    }

    pub(super) const fn told(self, narrator: Narrator) -> Self {
        Self { narrator: Some(narrator), ..self }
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

    /// What it gives.
    pub fn output(&self) -> Output {
        self.output
    }

    /// What it needs of each automaton that it takes.
    pub fn needs(&self) -> &'static [Need] {
        self.needs
    }

    /// What it does, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// What it needs of its operands: conditions on the type, then properties such as "realtime".
    pub fn requirements(&self) -> impl Iterator<Item = &'static str> {
        self.types
            .iter()
            .map(|condition| condition.description())
            .chain(self.needs.iter().map(|need| need.name()))
    }

    /// The title of its code action, if it fits an editor.
    pub fn action_title(&self) -> Option<&'static str> {
        self.action.map(|(title, _)| title)
    }

    /// Fails if what `hint` says of the first operand rules the operation out.
    pub fn check_type(&self, hint: &TypeHint) -> Result<()> {
        self.check(self.types, hint)
    }

    /// As [`check_type`](Self::check_type), for the types on which TAF-Kit has the operation.
    pub fn check_type_in_taf_kit(&self, hint: &TypeHint) -> Result<()> {
        self.check(self.types_in_taf_kit, hint).and_then(|()| self.check_type(hint))
    }

    fn check(&self, types: &[Type], hint: &TypeHint) -> Result<()> {
        let breach =
            types.iter().find_map(|condition| Some((condition.description(), condition.breach(hint)?)));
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
        let result = self.call(&[item.clone().into()], &settings, budget, &mut Vec::new())?;
        result
            .to_item()
            .ok_or_else(|| Error::TypeMismatch(format!("`{}` gives no automaton or expression", self.name)))
    }

    /// Runs it, and adds to `warnings` what the user should know about the result, which can be an operand in turn.
    /// The span of an [`Error::Input`] is in a text operand.
    pub fn call(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
    ) -> Result<Value> {
        self.call_then(operands, settings, budget, warnings, |_, result| Ok(result))
    }

    /// Whether [`steps`](Self::steps) can tell it.
    pub fn has_steps(&self) -> bool {
        self.narrator.is_some()
    }

    /// Runs it as [`call`](Self::call) does, with states named by their terms, and tells how its result comes about.
    /// `eliminate` is `aut-to-exp` in an order that the caller picks. All the steps together count as output
    /// for the budget, and no automaton in them may have more than 500 states.
    ///
    /// ```
    /// use kleene::operations::{self, Settings, Value};
    /// use kleene::{Budget, Context, Expression, weights::B};
    ///
    /// let automaton = Expression::<B>::parse("(a+b)*.a", &Context::from_alphabet("ab")?)?.to_automaton()?;
    /// let determinize = operations::find("determinize").unwrap();
    /// let mut told = determinize.steps(&[Value::from(automaton)], &Settings::default(), &Budget::default())?;
    /// assert_eq!(told.steps[3].title, "From {s0,s1}");
    /// told.lay_out();
    /// let pictures: Vec<String> = told.steps.iter().map(|step| step.lit().to_svg()).collect();
    /// # Ok::<(), kleene::Error>(())
    /// ```
    pub fn steps(&self, operands: &[Value], settings: &Settings, budget: &Budget) -> Result<Steps> {
        let narrator =
            self.narrator.ok_or_else(|| Error::TypeMismatch(format!("`{}` has no steps", self.name)))?;
        let settings = Settings { naming: Naming::Terms, ..settings.clone() };
        self.call_then(operands, &settings, budget, &mut Vec::new(), |call, result| {
            Story::tell(narrator, call, result)
        })
    }

    fn call_then<T>(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
        then: impl FnOnce(&Call<'_>, Value) -> Result<T>,
    ) -> Result<T> {
        self.check_count(operands.len())?;
        for item in operands.iter().filter_map(Value::to_item).filter(|_| !STRUCTURAL.contains(&self.name)) {
            item.context().require_ordinary_letters(&format!("`{}`", self.name))?;
        }
        let given = operands;
        let mut operands = if settings.is_lenient {
            fitting::converted(self.operands, given, budget)?
        } else {
            given.to_vec()
        };
        if let Some(item) = operands.first().and_then(Value::to_item) {
            let check = if settings.like_taf_kit { Self::check_type_in_taf_kit } else { Self::check_type };
            check(self, &TypeHint::of(&item))?;
        }
        if settings.is_lenient && !self.takes_operand_as_is {
            fitting::establish(self.needs, &mut operands, budget)?;
        }
        let call = Call {
            kinds: self.operands,
            operands: &operands,
            given,
            settings,
            budget,
            warnings: Default::default(),
        };
        let variant = self.in_taf_kit.filter(|_| settings.like_taf_kit);
        let result = variant.unwrap_or(self.implementation)(&call).and_then(|result| then(&call, result));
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
