//! Results that are neither automata nor expressions, as lines of text.

use rustc_hash::FxHashSet;

use crate::algebra::{Context, Token};
use crate::algorithms::FiniteMonoid;
use crate::algorithms::elimination::equations::Equations;
use crate::base::{Budget, Error, Result};
use crate::expression::{Node, Style};
use crate::operations::{Contents, Operation, Settings, Value};

/// The table of a larger monoid has a column only for each letter.
const MAX_FULL_TABLE: usize = 64;

type Lines<'a> = dyn FnMut(&str) -> Result<()> + 'a;

impl Operation {
    /// As [`call`](Self::call), but a result that is not an automaton, an expression or a verdict is a [`Value::Text`].
    pub fn run(
        &self,
        operands: &[Value],
        settings: &Settings,
        budget: &Budget,
        warnings: &mut Vec<String>,
    ) -> Result<Value> {
        let result = self.call(operands, settings, budget, warnings).map_err(|error| match error {
            Error::Unset(crate::base::Setting::IntegerLetters, problem) => {
                Error::Precondition { problem, remedy: None }
            }
            Error::Unset(_, problem) => Error::TypeMismatch(problem),
            other => other,
        });
        result?.printed(settings, budget)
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
        match self.call(operands, settings, budget, warnings)? {
            Value::Words(words) if words.is_lazy() => {
                let mut print = |line: &str| if sink(line) { Ok(()) } else { Err(Error::Cancelled) };
                Value::Words(words).write(settings, budget, &mut print).map(|()| Value::Text(String::new()))
            }
            other => other.printed(settings, budget),
        }
    }
}

impl Value {
    /// Itself if it is an automaton, an expression or a verdict, and else its lines as a [`Value::Text`].
    pub fn printed(self, settings: &Settings, budget: &Budget) -> Result<Self> {
        if matches!(self, Self::Automaton(_) | Self::Expression(_) | Self::Verdict(_) | Self::Text(_)) {
            return Ok(self);
        }
        let mut text = String::new();
        self.write(settings, budget, &mut |line| {
            text.extend([line, "\n"]);
            Ok(())
        })?;
        Ok(Self::Text(text))
    }

    fn write(&self, settings: &Settings, budget: &Budget, out: &mut Lines<'_>) -> Result<()> {
        let mut bytes = 0;
        let out: &mut Lines<'_> = &mut |line| {
            bytes += line.len() + 1;
            budget.check_output(bytes).and_then(|()| out(line))
        };
        match self {
            Self::Weight(weight) => out(&weight.to_string()),
            Self::Count(count) => out(&count.to_string()),
            Self::Words(words) => words.for_each(budget, &mut |word, weight| {
                let word = words.context().word_text(word);
                out(&if weight.semiring().properties().is_boolean {
                    word
                } else {
                    format!("{word}\t{weight}")
                })
            }),
            // Terms that print alike stand once.
            Self::Expressions(list) => {
                let mut seen = FxHashSet::default();
                list.0.roots.iter().try_for_each(|&root| {
                    let text = list.0.arena.print(root, settings.style(), budget)?;
                    if seen.insert(text.clone()) { out(&text) } else { Ok(()) }
                })
            }
            Self::Report(report) => match &*report.0 {
                Contents::Sizes(sizes) => {
                    sizes.iter().try_for_each(|(title, size)| out(&format!("{title}: {size}")))
                }
                Contents::Monoid(monoid, context) => table(monoid, context, budget, out),
                Contents::Positions(sets) => sets.iter().try_for_each(|(position, set)| {
                    let head = position.iter().map(|name| format!("{name}:"));
                    out(&head.chain(set.iter().cloned()).collect::<Vec<_>>().join(" "))
                }),
                Contents::Equations(equations) => system(equations, budget, out),
            },
            Self::Automaton(_) | Self::Expression(_) | Self::Verdict(_) | Self::Text(_) => Ok(()),
        }
    }
}

/// One equation a line. `X0`, `X1`, … are the futures of the states, and `X`, on the first line, is the behaviour.
fn system(Equations { arena, sums }: &Equations, budget: &Budget, out: &mut Lines<'_>) -> Result<()> {
    let [open, close, times, plus, zero] = [Token::OPar, Token::CPar, Token::Times, Token::Plus, Token::Zero]
        .map(|token| arena.context().token(token));
    for (place, sum) in sums.iter().enumerate() {
        let term = |&(label, state): &(_, Option<usize>)| {
            let written = arena.print(label, Style::Unambiguous, budget)?;
            Ok(match (arena.node(label), state) {
                (_, None) => written,
                (Node::One, Some(state)) => format!("X{state}"),
                (Node::Sum(..), Some(state)) => format!("{open}{written}{close}{times}X{state}"),
                (_, Some(state)) => format!("{written}{times}X{state}"),
            })
        };
        let terms = sum.iter().map(term).collect::<Result<Vec<_>>>()?.join(&format!(" {plus} "));
        let unknown = place.checked_sub(1).map_or("X".to_owned(), |state| format!("X{state}"));
        out(&format!("{unknown} = {}", if terms.is_empty() { zero } else { &terms }))?;
    }
    Ok(())
}

/// The size, then the product of the element of each row by that of each column.
fn table(monoid: &FiniteMonoid, context: &Context, budget: &Budget, out: &mut Lines<'_>) -> Result<()> {
    let word = |element| Ok(context.word_text(&monoid.representative(element)));
    let columns: Vec<Vec<_>> = match monoid.size() {
        size @ ..=MAX_FULL_TABLE => (0..size).map(|element| monoid.representative(element)).collect(),
        _ => context.monoid().letters().iter().map(|&letter| vec![letter]).collect(),
    };
    // Every cell is padded to the longest name, which the last element nearly has.
    let longest = monoid.representative(monoid.size() - 1).len();
    budget.check_output(monoid.size().saturating_mul(longest).saturating_mul(columns.len() + 1))?;
    let names =
        (0..monoid.size()).map(|element| budget.spend(longest + columns.len()).and_then(|()| word(element)));
    let names = names.collect::<Result<Vec<String>>>()?;
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let pad = |text: &str| text.to_owned() + &" ".repeat(width.saturating_sub(text.chars().count()));
    let row = |head: &str, cells: &mut dyn Iterator<Item = String>| {
        let cells: Vec<String> = cells.map(|cell| pad(&cell)).collect();
        Ok(format!("{} | {}", pad(head), cells.join(" ")).trim_end().to_owned())
    };
    let head = [
        Ok(format!("Size: {}", monoid.size())),
        row("", &mut columns.iter().map(|word| context.word_text(word))),
    ];
    let body = names.iter().enumerate().map(|(element, name)| {
        row(name, &mut columns.iter().map(|word| names[monoid.times_word(element, word)].clone()))
    });
    head.into_iter().chain(body).try_for_each(|line: Result<String>| out(&line?))
}
