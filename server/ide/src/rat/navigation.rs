//! Where a name or a letter occurs.

use kleene::rat::{Document, Kind, Reading};
use kleene::{Generator, Span};

use crate::language::{Named, Occurrences};

pub fn occurrences(document: &Document, text: &str, offset: usize) -> Option<Occurrences> {
    let index = document.statement_at(offset)?;
    name(document, text, index, offset).or_else(|| letter(document, text, index, offset))
}

/// The item that the cursor is on or, failing that, just after.
fn under_cursor<T>(mut items: Vec<T>, offset: usize, span: impl Fn(&T) -> Span) -> Option<T> {
    let position = items
        .iter()
        .position(|item| span(item).range().contains(&offset))
        .or_else(|| items.iter().position(|item| span(item).end == offset))?;
    Some(items.swap_remove(position))
}

fn name(document: &Document, text: &str, index: usize, offset: usize) -> Option<Occurrences> {
    let uses = |index: usize| -> Vec<(Span, Option<usize>)> {
        let bodies = document.read(text, index).bodies;
        bodies
            .iter()
            .flat_map(|body| body.tree.names())
            .map(|(name, span)| (span, document.referent(index, name)))
            .collect()
    };
    let without_dollar = |span: Span| Span::new(span.start + 1, span.end);
    let statements = document.statements();
    let (here, defining) = match statements[index].name().filter(|name| name.touches(offset)) {
        Some(name) => (name, index),
        None => under_cursor(uses(index), offset, |(span, _)| *span)
            .and_then(|(span, referent)| Some((without_dollar(span), referent?)))?,
    };
    let users = (defining..statements.len())
        .filter(|&user| statements[user].dependencies().any(|dependency| dependency == defining));
    let references = users
        .flat_map(uses)
        .filter(|(_, referent)| *referent == Some(defining))
        .map(|(span, _)| without_dollar(span));
    let definition = statements[defining].name();
    Some(Occurrences {
        here,
        definition,
        all: definition.into_iter().chain(references).collect(),
        kind: Named::Name,
    })
}

fn letters_of(reading: Reading) -> Vec<(usize, Generator, Span)> {
    let mut letters = reading.letters;
    for body in &reading.bodies {
        let monoid = body.context.monoid();
        letters.extend(
            body.tree
                .letters()
                .map(|(letter, span)| (monoid.tape_of(letter), monoid.generator(letter).clone(), span)),
        );
    }
    letters
}

/// A letter is the same throughout the file, since names carry expressions from one alphabet to the next.
fn letter(document: &Document, text: &str, index: usize, offset: usize) -> Option<Occurrences> {
    let (tape, letter, here) =
        under_cursor(letters_of(document.read(text, index)), offset, |(_, _, span)| *span)?;
    let (mut all, mut definition) = (Vec::new(), None);
    for (other, statement) in document.statements().iter().enumerate() {
        let same = letters_of(document.read(text, other))
            .into_iter()
            .filter(|found| (found.0, &found.1) == (tape, &letter));
        let first = all.len();
        all.extend(same.map(|(_, _, span)| span));
        if statement.kind == Kind::Alphabet && other <= index {
            definition = all.get(first).copied();
        }
    }
    all.sort_unstable();
    Some(Occurrences { here, definition, all, kind: Named::letter(&letter) })
}

pub fn is_in_alphabet(document: &Document, span: Span) -> bool {
    document.statement_at(span.start).is_some_and(|index| document.statements()[index].kind == Kind::Alphabet)
}

/// The tokens of every expression.
pub fn lexemes(document: &Document, text: &str) -> Vec<kleene::syntax::Lexeme> {
    let bodies = (0..document.statements().len()).flat_map(|index| document.read(text, index).bodies);
    bodies
        .flat_map(|body| body.tree.lexemes().iter().map(|(lexeme, _)| *lexeme).collect::<Vec<_>>())
        .collect()
}
