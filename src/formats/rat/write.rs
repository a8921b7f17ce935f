//! An expression as a `.rat` file of its own.

use crate::algebra::{Alphabet, Sort, Token, WritingData};
use crate::base::{Budget, Error, Result};
use crate::expression::Style;
use crate::operations::AnyExpression;
use crate::syntax::{escape_letter, escape_token};

/// The text of a file that declares the type of `expression` and defines `name` as it.
///
/// Tokens are the defaults, but for those that would collide with a letter.
pub fn write(expression: &AnyExpression, name: &str, budget: &Budget) -> Result<String> {
    let mut context = expression.context().with_writing(WritingData::default());
    let unwritable = || {
        Error::TypeMismatch(format!(
            "the alphabet {} cannot be declared in a .rat file",
            expression.context().monoid()
        ))
    };
    while let Some(collision) = context.collisions().first() {
        let (token, free) = collision
            .token
            .filter(|_| collision.tape.is_none())
            .zip(context.free_token(collision))
            .ok_or_else(unwritable)?;
        let mut writing = context.writing().clone();
        writing.set(token, free);
        context = context.with_writing(writing);
    }
    let alphabet = context
        .monoid()
        .tapes()
        .iter()
        .map(|tape| list(tape, context.monoid().tapes()))
        .collect::<Vec<_>>()
        .join(" -> ");
    let is_declarable = !alphabet.contains(['\n', '\r'])
        && crate::syntax::parse_alphabet(&alphabet, None).is_ok_and(|read| read == *context.monoid());
    let mut text = format!("weights {}\n", expression.semiring());
    if !context.monoid().letters().is_empty() {
        text += &format!("alphabet {}\n", is_declarable.then_some(alphabet).ok_or_else(unwritable)?);
    }
    let choice = |&token: &Token| Some(format!(" {token}={}", escape_token(context.writing().get(token)?)));
    let choices: String = Token::ALL.iter().filter_map(choice).collect();
    if !choices.is_empty() {
        text += &format!("tokens{choices}\n");
    }
    Ok(format!(
        "{text}\nlet {name} = {}\n",
        expression.in_context(&context)?.to_text(Style::Unambiguous, budget)?
    ))
}

/// A tape takes the sort of the one before it unless it names its own.
fn list(alphabet: &Alphabet, tapes: &[Alphabet]) -> String {
    let letters: Vec<String> = alphabet.generators().iter().map(escape_letter).collect();
    match alphabet.sort() {
        Sort::Int => format!("int {}", letters.join(",")),
        Sort::Char if tapes.iter().all(|tape| *tape.sort() == Sort::Char) => letters.concat(),
        sort => format!("{sort} {}", letters.concat()),
    }
}
