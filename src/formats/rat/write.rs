//! Expressions and automata as a `.rat` file of their own.

use rustc_hash::FxHashSet;

use super::block::write_block;
use crate::algebra::{Alphabet, Context, Monoid, Notation, Sort, Token, WritingData};
use crate::base::{Budget, Error, Result};
use crate::expression::{Style, regex_alphabet};
use crate::operations::{AnyExpression, Item};
use crate::syntax::{escape_letter, escape_token, name_length, parse_alphabet};

/// The text of a file that declares the type of `expression` and defines `name` as it.
///
/// Tokens are the defaults, but for those that would collide with a letter.
pub fn write(expression: &AnyExpression, name: &str, budget: &Budget) -> Result<String> {
    write_items(&[(Some(name.to_owned()), Item::Expression(expression.clone()))], budget)
}

/// As [`write`], for any items. One whose name is missing, taken or no name is called `A`, `A2` and so on.
pub fn write_items(items: &[(Option<String>, Item)], budget: &Budget) -> Result<String> {
    let (mut text, mut taken, mut in_force) = (String::new(), FxHashSet::default(), Directives::default());
    for (own, item) in items {
        let own = own.clone().filter(|own| !own.is_empty() && name_length(own) == own.len());
        let mut names = own
            .into_iter()
            .chain(["A".to_owned()])
            .chain((taken.len() + 1..).map(|number| format!("A{number}")));
        let name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
        let (context, directives) = declared(item)?;
        text += if text.is_empty() { "" } else { "\n" };
        let changes = directives.changes_from(&in_force);
        text += &changes;
        text += if changes.is_empty() { "" } else { "\n" };
        text += &match item.in_context(&context)? {
            Item::Expression(expression) => {
                format!("let {name} = {}\n", expression.to_text(Style::Unambiguous, budget)?)
            }
            Item::Automaton(automaton) => write_block(&automaton, &name, budget)?,
        };
        budget.check_output(text.len())?;
        in_force = directives;
    }
    Ok(text)
}

/// The argument of each directive; none for its default.
#[derive(Default)]
struct Directives([Option<String>; 4]);

impl Directives {
    fn changes_from(&self, earlier: &Self) -> String {
        let resets = [
            ("notation", Some("taf-kit")),
            ("weights", None),
            ("alphabet", None),
            ("tokens", Some("STAR=*")),
        ];
        let changed = self.0.iter().zip(&earlier.0).zip(resets).filter(|((new, old), _)| new != old);
        changed
            .filter_map(|((new, _), (keyword, reset))| {
                Some(format!("{keyword} {}\n", new.as_deref().or(reset)?))
            })
            .collect()
    }
}

/// The context in which `item` is written, and the directives that set it up.
fn declared(item: &Item) -> Result<(Context, Directives)> {
    item.context().require_ordinary_letters("a .rat file")?;
    let monoid = item.context().monoid();
    let unwritable =
        || Error::TypeMismatch(format!("the alphabet {monoid} cannot be declared in a .rat file"));
    // A newline is a letter only in the default alphabet of regexes.
    let is_ascii = *monoid == Monoid::free(regex_alphabet());
    let notation = if is_ascii { Notation::Regex } else { item.context().notation() };
    let mut context = item.context().with_writing(WritingData::default().in_notation(notation));
    while let Some(collision) = context.collisions().first() {
        let token = collision.token.filter(|_| collision.tape.is_none());
        let (token, free) = token.zip(context.free_token(collision)).ok_or_else(unwritable)?;
        let mut writing = context.writing().clone();
        writing.set(token, free);
        context = context.with_writing(writing);
    }
    let alphabet =
        monoid.tapes().iter().map(|tape| list(tape, monoid.tapes())).collect::<Vec<_>>().join(" -> ");
    let alphabet = Some(alphabet).filter(|_| !is_ascii && !monoid.letters().is_empty());
    if alphabet.as_ref().is_some_and(|list| {
        list.contains(['\n', '\r']) || !parse_alphabet(list, None).is_ok_and(|read| read == *monoid)
    }) {
        return Err(unwritable());
    }
    let choice = |&token: &Token| Some(format!("{token}={}", escape_token(context.writing().get(token)?)));
    let tokens = Some(Token::ALL.iter().filter_map(choice).collect::<Vec<_>>().join(" "))
        .filter(|tokens| !tokens.is_empty());
    let notation = (notation != Notation::TafKit).then(|| notation.to_string());
    Ok((context, Directives([notation, Some(item.semiring().to_string()), alphabet, tokens])))
}

/// A tape takes the sort of the one before it unless it names its own.
fn list(alphabet: &Alphabet, tapes: &[Alphabet]) -> String {
    let letters: Vec<String> =
        alphabet.generators().iter().map(|letter| escape_letter(letter, alphabet.sort())).collect();
    match alphabet.sort() {
        Sort::Int => format!("int {}", letters.join(",")),
        Sort::Symbol => format!("symbols {}", letters.join(", ")),
        Sort::Char if tapes.iter().all(|tape| *tape.sort() == Sort::Char) => letters.concat(),
        sort => format!("{sort} {}", letters.concat()),
    }
}
