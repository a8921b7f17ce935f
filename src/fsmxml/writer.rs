//! Automata and expressions as FSM XML, in the spelling that Vaucanson 1.4's schema accepts.

use std::fmt::Write as _;
use std::io;

use rustc_hash::FxHashSet;

use super::tree::escape;
use super::vocabulary::{MONOID_TOKENS, NAMESPACE, SERIES_TOKENS};
use crate::any::{AnyExpression, Item};
use crate::automaton::{ArrowKey, Automaton, Extras, StateId};
use crate::budget::Budget;
use crate::context::{Context, Form};
use crate::error::{Error, Result};
use crate::expression::{Arena, ExprId, Node};
use crate::monoid::{Generator, Letter, Sort};
use crate::weights::{Semiring, SemiringKind, with_semiring};

/// Deeper elements are indented no further, or the text would be quadratic in the depth.
const MAX_INDENT: usize = 40;
const FLUSH_BYTES: usize = 1 << 16;

/// Writes a file that holds `items`, each under its name. An automaton with no name here keeps its own.
///
/// A limit of the budget comes as an error that wraps a [`kleene::Error`](Error).
pub fn write(items: &[(Option<String>, Item)], out: &mut dyn io::Write, budget: &Budget) -> io::Result<()> {
    let mut writer = Writer::new("", "", budget);
    writer.sink = Some(out);
    let outcome = writer.file(items);
    match (writer.failure.take(), outcome) {
        (Some(failure), _) => Err(failure),
        (None, outcome) => outcome.map_err(io::Error::other),
    }
}

/// Every line it writes starts with a line feed.
pub(super) struct Writer<'a> {
    pub text: String,
    prefix: &'a str,
    margin: &'a str,
    depth: usize,
    budget: &'a Budget,
    sink: Option<&'a mut dyn io::Write>,
    flushed: usize,
    failure: Option<io::Error>,
}

enum Step<'w, W> {
    /// An expression, and whether it stands inside a `<weight>`.
    Operand(ExprId, bool),
    Open(&'static str),
    Close(&'static str),
    Number(&'w W),
    Word(&'w [Letter], bool),
}

impl<'a> Writer<'a> {
    /// Writes the children of an element that is indented by `margin`.
    pub(super) fn new(prefix: &'a str, margin: &'a str, budget: &'a Budget) -> Self {
        Self { text: String::new(), prefix, margin, depth: 1, budget, sink: None, flushed: 0, failure: None }
    }

    pub(super) fn generator_line(generator: &Generator, prefix: &str) -> String {
        let budget = Budget::default();
        let mut writer = Writer::new(prefix, "", &budget);
        writer.generator("monGen", generator);
        writer.text.lines().map(str::trim_start).collect()
    }

    pub(super) fn expression_lines(
        expression: &AnyExpression,
        prefix: &str,
        margin: &str,
        budget: &Budget,
    ) -> Result<String> {
        let mut writer = Writer::new(prefix, margin, budget);
        with_semiring!(expression.semiring(), W => {
            let expression = expression.typed::<W>()?;
            writer.expression(&expression.arena, expression.root, &W::one())?;
        });
        Ok(writer.text)
    }

    fn file(&mut self, items: &[(Option<String>, Item)]) -> Result<()> {
        let _ = write!(self.text, "\n<fsmxml xmlns=\"{NAMESPACE}\" version=\"1.0\"");
        let mut declared = FxHashSet::default();
        for automaton in items.iter().filter_map(|(_, item)| {
            if let Item::Automaton(automaton) = item { Some(automaton) } else { None }
        }) {
            let namespaces =
                with_semiring!(automaton.semiring(), W => &automaton.typed::<W>()?.annotations.namespaces);
            for namespace in
                namespaces.iter().filter(|namespace| declared.insert(namespace.split('=').next()))
            {
                let _ = write!(self.text, " {namespace}");
            }
        }
        self.text.push_str(">\n");
        for (name, item) in items {
            self.item(name.as_deref(), item)?;
            self.text.push('\n');
        }
        self.text.push_str("\n</fsmxml>\n");
        self.flush(0)
    }

    fn item(&mut self, name: Option<&str>, item: &Item) -> Result<()> {
        with_semiring!(item.semiring(), W => match item {
            Item::Automaton(automaton) => self.automaton(name, automaton.typed::<W>()?),
            Item::Expression(expression) => {
                let expression = expression.typed::<W>()?;
                self.open("regExp", name.map(|name| ("name", name)).as_slice());
                self.open("valueType", &[]);
                self.value_type(W::KIND, expression.context());
                self.close("valueType");
                self.open("typedRegExp", &[]);
                self.expression(&expression.arena, expression.root, &W::one())?;
                self.close("typedRegExp");
                self.close("regExp");
                Ok(())
            }
        })
    }

    /// Counts the text against the budget, and hands it on once there are `threshold` bytes.
    fn flush(&mut self, threshold: usize) -> Result<()> {
        self.budget.spend(1)?;
        self.budget.check_output(self.flushed + self.text.len())?;
        if let Some(sink) = self.sink.as_mut().filter(|_| self.text.len() >= threshold) {
            self.failure = sink.write_all(self.text.as_bytes()).err();
            self.flushed += self.text.len();
            self.text.clear();
        }
        if self.failure.is_some() { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(super) fn line(&mut self, text: &str) {
        const BLANKS: &str =
            "                                                                                ";
        self.text.extend(["\n", self.margin, &BLANKS[..2 * self.depth.min(MAX_INDENT)], text]);
    }

    /// A start tag without its end.
    fn start(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.line("<");
        self.text.extend([self.prefix, name]);
        for (name, value) in attributes {
            self.text.extend([" ", name, "=\"", &escape(value), "\""]);
        }
    }

    fn open(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start(name, attributes);
        self.text.push('>');
        self.depth += 1;
    }

    fn empty(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start(name, attributes);
        self.text.push_str("/>");
    }

    fn close(&mut self, name: &str) {
        self.depth -= 1;
        self.line("</");
        self.text.extend([self.prefix, name, ">"]);
    }

    /// Starts an element with its extras; true if it was left open, because it has them or `has_content`.
    fn open_with(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        extras: Option<&Extras>,
        has_content: bool,
    ) -> bool {
        let none = Extras::default();
        let extras = extras.unwrap_or(&none);
        extras.comments.iter().for_each(|comment| self.line(comment));
        self.start(name, attributes);
        extras.attributes.iter().for_each(|attribute| self.text.extend([" ", attribute]));
        let is_open = has_content || !extras.elements.is_empty();
        self.text.push_str(if is_open { ">" } else { "/>" });
        self.depth += usize::from(is_open);
        extras.elements.iter().for_each(|element| self.line(element));
        is_open
    }

    /// The children of `<valueType>`.
    pub(super) fn value_type(&mut self, semiring: SemiringKind, context: &Context) {
        let tapes = context.monoid().tapes().len();
        let outer = SERIES_TOKENS.map(|(name, token)| (name, context.token(token)));
        if tapes == 2 {
            self.open("writingData", &outer);
            (0..tapes).for_each(|tape| {
                self.empty(
                    "writingData",
                    &SERIES_TOKENS.map(|(name, token)| (name, context.tape_token(tape, token))),
                )
            });
            self.close("writingData");
        } else {
            self.empty("writingData", &outer);
        }
        let (set, operations) = match semiring {
            SemiringKind::F2 => (SemiringKind::B, "field"),
            SemiringKind::Zmin => (SemiringKind::Z, "minPlus"),
            SemiringKind::Zmax => (SemiringKind::Z, "maxPlus"),
            other => (other, "classical"),
        };
        let label_tapes = label_tapes(context);
        if label_tapes < tapes {
            self.open("semiring", &[("type", "series")]);
        }
        self.empty(
            "semiring",
            &[("operations", operations), ("set", &set.to_string()), ("type", "numerical")],
        );
        if label_tapes < tapes {
            self.monoid(context, label_tapes..tapes);
            self.close("semiring");
        }
        self.monoid(context, 0..label_tapes);
    }

    fn monoid(&mut self, context: &Context, tapes: std::ops::Range<usize>) {
        let tokens = |tape: Option<usize>| -> Vec<(&str, &str)> {
            let text = |token| tape.map_or(context.token(token), |tape| context.tape_token(tape, token));
            let is_integers = tape.is_some_and(|tape| *context.monoid().tapes()[tape].sort() == Sort::Int);
            MONOID_TOKENS
                .iter()
                .map(|&(name, token)| (name, text(token)))
                .filter(|(_, text)| !text.is_empty() || is_integers)
                .collect()
        };
        let alphabet = &context.monoid().tapes()[tapes.start];
        let sort_name = |sort: &Sort| if *sort == Sort::Int { "integers" } else { "letters" };
        match alphabet.sort() {
            _ if tapes.len() > 1 => {
                self.open("monoid", &[("prodDim", &tapes.len().to_string()), ("type", "product")]);
                self.empty("writingData", &tokens(None));
                tapes.for_each(|tape| self.monoid(context, tape..tape + 1));
                return self.close("monoid");
            }
            _ if context.form() == Form::Unit && alphabet.generators().is_empty() => {
                return self.empty("monoid", &[("type", "unit")]);
            }
            Sort::Tuple(sorts) => {
                self.open(
                    "monoid",
                    &[
                        ("genDescrip", "enum"),
                        ("genDim", &sorts.len().to_string()),
                        ("genKind", "tuple"),
                        ("type", "free"),
                    ],
                );
            }
            sort => self.open(
                "monoid",
                &[
                    ("genDescrip", "enum"),
                    ("genKind", "simple"),
                    ("genSort", sort_name(sort)),
                    ("type", "free"),
                ],
            ),
        }
        self.empty("writingData", &tokens(Some(tapes.start)));
        if let Sort::Tuple(sorts) = alphabet.sort() {
            self.open("genSort", &[]);
            sorts.iter().for_each(|sort| self.empty("genCompSort", &[("value", sort_name(sort))]));
            self.close("genSort");
        }
        alphabet.generators().iter().for_each(|generator| self.generator("monGen", generator));
        self.close("monoid");
    }

    fn generator(&mut self, element: &str, generator: &Generator) {
        match generator {
            Generator::Char(c) => self.empty(element, &[("value", c.encode_utf8(&mut [0; 4]))]),
            Generator::Int(n) => self.empty(element, &[("value", &n.to_string())]),
            Generator::Tuple(parts) => {
                self.open(element, &[]);
                parts.iter().for_each(|part| self.generator("monCompGen", part));
                self.close(element);
            }
        }
    }

    /// Writes `{weight} root`.
    fn expression<W: Semiring>(&mut self, arena: &Arena<W>, root: ExprId, weight: &W) -> Result<()> {
        let (context, monoid) = (arena.context(), arena.monoid());
        let cut = label_tapes(context);
        let has_series = cut < monoid.tapes().len();
        let mut steps: smallvec::SmallVec<[Step<'_, W>; 8]> = smallvec::SmallVec::new();
        // Where weights are series, a number is the series `{k}1`.
        let multiply = |steps: &mut smallvec::SmallVec<_>, name, k, operand, in_weight: bool| {
            steps.extend([Step::Close(name), Step::Operand(operand, in_weight)]);
            if has_series && !in_weight {
                let inner = "leftExtMul";
                steps.extend([
                    Step::Close("weight"),
                    Step::Close(inner),
                    Step::Word(&[], true),
                    Step::Number(k),
                    Step::Open(inner),
                    Step::Open("weight"),
                ]);
            } else {
                steps.push(Step::Number(k));
            }
            steps.push(Step::Open(name));
        };
        if weight.is_one() {
            steps.push(Step::Operand(root, false))
        } else {
            multiply(&mut steps, "leftExtMul", weight, root, false)
        }
        let is_weight = has_series.then(|| only_on_tapes_from(arena, root, cut)).unwrap_or_default();
        while let Some(step) = steps.pop() {
            self.flush(FLUSH_BYTES)?;
            let (id, in_weight) = match step {
                Step::Operand(id, in_weight) => (id, in_weight),
                other => {
                    match other {
                        Step::Open(name) => self.open(name, &[]),
                        Step::Close(name) => self.close(name),
                        Step::Number(k) => self.empty("weight", &[("value", &k.to_string())]),
                        Step::Word(word, in_weight) => self.word(
                            context,
                            word,
                            if in_weight { cut..monoid.tapes().len() } else { 0..cut },
                        ),
                        Step::Operand(..) => {}
                    }
                    continue;
                }
            };
            let (word, operand) = (arena.word(id), |id| Step::Operand(id, in_weight));
            let (label, output) = word.split_at(word.partition_point(|&letter| monoid.tape_of(letter) < cut));
            let weighted = |weight, operand| {
                [
                    Step::Close("leftExtMul"),
                    operand,
                    Step::Close("weight"),
                    weight,
                    Step::Open("weight"),
                    Step::Open("leftExtMul"),
                ]
            };
            match arena.node(id) {
                _ if !in_weight && is_weight.contains(&id) => {
                    steps.extend(weighted(Step::Operand(id, true), Step::Word(&[], false)))
                }
                Node::Product(left, right) if !in_weight && is_weight.contains(&left) => {
                    steps.extend(weighted(Step::Operand(left, true), operand(right)));
                }
                Node::Atom if !in_weight && !output.is_empty() => {
                    steps.extend(weighted(Step::Word(output, true), Step::Word(label, false)))
                }
                Node::Zero => self.empty("zero", &[]),
                Node::One | Node::Atom => steps.push(Step::Word(word, in_weight)),
                Node::Sum(left, right) => {
                    steps.extend([Step::Close("sum"), operand(right), operand(left), Step::Open("sum")])
                }
                Node::Product(left, right) => steps.extend([
                    Step::Close("product"),
                    operand(right),
                    operand(left),
                    Step::Open("product"),
                ]),
                Node::Star(inner) => steps.extend([Step::Close("star"), operand(inner), Step::Open("star")]),
                Node::LeftMul(k, inner) => {
                    multiply(&mut steps, "leftExtMul", arena.weight(k), inner, in_weight)
                }
                Node::RightMul(inner, k) => {
                    multiply(&mut steps, "rightExtMul", arena.weight(k), inner, in_weight)
                }
            }
        }
        Ok(())
    }

    /// Writes a word whose letters are all on `tapes`.
    fn word(&mut self, context: &Context, word: &[Letter], tapes: std::ops::Range<usize>) {
        if word.is_empty() {
            return self.empty("one", &[]);
        }
        self.open("monElmt", &[]);
        if tapes.len() == 1 {
            word.iter().for_each(|&letter| self.generator("monGen", context.monoid().generator(letter)));
        } else {
            tapes.for_each(|tape| self.word(context, context.monoid().project(word, tape), tape..tape + 1));
        }
        self.close("monElmt");
    }

    fn automaton<W: Semiring>(&mut self, name: Option<&str>, automaton: &Automaton<W>) -> Result<()> {
        let annotations = &automaton.annotations;
        let attributes = [
            ("name", name.or(annotations.name.as_deref())),
            ("readingDir", annotations.reading_direction.as_deref()),
        ];
        self.open_with("automaton", &present(&attributes), Some(&annotations.extras), true);
        self.open("valueType", &[]);
        self.value_type(W::KIND, automaton.context());
        self.close("valueType");
        self.open("automatonStruct", &[]);
        let ids = StateIds::of(automaton);
        if self.open_with("states", &[], None, automaton.state_count() > 0) {
            self.states(automaton, &ids)?;
            self.close("states");
        }
        let has_arrows = automaton.transition_count() + automaton.initials.len() + automaton.finals.len() > 0;
        if self.open_with("transitions", &[], None, has_arrows) {
            self.arrows(automaton, &ids)?;
            self.close("transitions");
        }
        self.close("automatonStruct");
        self.close("automaton");
        Ok(())
    }

    /// The children of `<states>`.
    pub(super) fn states<W: Semiring>(&mut self, automaton: &Automaton<W>, ids: &StateIds) -> Result<()> {
        for state in automaton.states() {
            let (data, id) = (automaton.state_data(state), ids.get(state));
            let attributes = [
                ("id", Some(&*id)),
                ("name", data.and_then(|data| data.name.as_deref())),
                ("key", data.and_then(|data| data.key.as_deref())),
            ];
            let position = data.filter(|data| data.extras.elements.is_empty()).and_then(|data| data.position);
            if self.open_with(
                "state",
                &present(&attributes),
                data.map(|data| &data.extras),
                position.is_some(),
            ) {
                position.into_iter().for_each(|(x, y)| {
                    self.empty("geometricData", &[("x", &x.to_string()), ("y", &y.to_string())])
                });
                self.close("state");
            }
            self.flush(FLUSH_BYTES)?;
        }
        Ok(())
    }

    /// The children of `<transitions>`.
    pub(super) fn arrows<W: Semiring>(&mut self, automaton: &Automaton<W>, ids: &StateIds) -> Result<()> {
        let mut unused = super::extras::Unused::of(automaton);
        for transition in &automaton.transitions {
            let (source, target) = (ids.get(transition.source), ids.get(transition.target));
            let key = || Some(ArrowKey::To(automaton.state_data(transition.target)?.id.clone()?));
            let extras = unused.take(transition.source, key, transition.label, &transition.weight);
            self.arrow(
                "transition",
                &[("source", &source), ("target", &target)],
                extras,
                &automaton.arena,
                transition.label,
                &transition.weight,
            )?;
        }
        for (name, key, arrows) in [
            ("initial", ArrowKey::Initial, &automaton.initials),
            ("final", ArrowKey::Final, &automaton.finals),
        ] {
            for arrow in arrows {
                let extras = unused.take(arrow.state, || Some(key.clone()), arrow.label, &arrow.weight);
                self.arrow(
                    name,
                    &[("state", &ids.get(arrow.state))],
                    extras,
                    &automaton.arena,
                    arrow.label,
                    &arrow.weight,
                )?;
            }
        }
        Ok(())
    }

    fn arrow<W: Semiring>(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        extras: Option<(&Extras, Option<&str>)>,
        arena: &Arena<W>,
        label: ExprId,
        weight: &W,
    ) -> Result<()> {
        let (extras, written) = extras.map_or((None, None), |(extras, written)| (Some(extras), written));
        let has_label = name == "transition" || label != ExprId::ONE || !weight.is_one() || written.is_some();
        if self.open_with(name, attributes, extras, has_label) {
            if let Some(written) = written {
                self.line(written);
            } else if has_label {
                self.open("label", &[]);
                self.expression(arena, label, weight)?;
                self.close("label");
            }
            self.close(name);
        }
        self.flush(FLUSH_BYTES)
    }
}

fn present<'a>(attributes: &[(&'a str, Option<&'a str>)]) -> smallvec::SmallVec<[(&'a str, &'a str); 3]> {
    attributes.iter().filter_map(|&(name, value)| Some((name, value?))).collect()
}

/// The number of tapes that are written in labels and not in weights.
fn label_tapes(context: &Context) -> usize {
    let tapes = context.monoid().tapes().len();
    if let Form::SeriesFrom(first) = context.form() { first.min(tapes) } else { tapes }
}

/// The subexpressions that have letters, all of them on the tapes from `cut` on.
fn only_on_tapes_from<W: Semiring>(arena: &Arena<W>, root: ExprId, cut: usize) -> FxHashSet<ExprId> {
    let mut found = FxHashSet::default();
    for id in arena.bottom_up(root, |_| false).into_iter().filter(|&id| arena.literal_length(id) > 0) {
        let has_late_letters = arena.word(id).iter().all(|&letter| arena.monoid().tape_of(letter) >= cut);
        if has_late_letters
            && arena
                .node(id)
                .children()
                .all(|child| found.contains(&child) || arena.literal_length(child) == 0)
        {
            found.insert(id);
        }
    }
    found
}

/// A unique id for each state: the one it came with where that is still free, else `s` and a number.
pub(super) struct StateIds(Vec<String>);

impl StateIds {
    pub(super) fn of<W: Semiring>(automaton: &Automaton<W>) -> Self {
        let own = |state| automaton.state_data(state).and_then(|data| data.id.as_deref());
        let mut taken = FxHashSet::default();
        if automaton.annotations.states.iter().flatten().all(|data| data.id.is_none()) {
            return Self(Vec::new());
        }
        let kept: Vec<Option<&str>> =
            automaton.states().map(|state| own(state).filter(|id| taken.insert(*id))).collect();
        let mut fresh =
            (0usize..).map(|number| format!("s{number}")).filter(|id| !taken.contains(id.as_str()));
        Self(
            kept.into_iter()
                .map(|id| id.map(str::to_owned).or_else(|| fresh.next()).unwrap_or_default())
                .collect(),
        )
    }

    fn get(&self, state: StateId) -> std::borrow::Cow<'_, str> {
        self.0.get(state.index()).map_or_else(|| format!("s{}", state.0).into(), |id| id.into())
    }
}
