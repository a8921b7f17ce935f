//! Where a name, a state or a letter occurs.

use kleene::operations::{self, Operand};
use kleene::rat::{Document, Kind, Reading};
use kleene::syntax::{Atoms, Lexicon, NodeKind};
use kleene::{Generator, Notation, Sort, Span};

use super::{calls, states};
use crate::language::{Named, Occurrences};

pub fn occurrences(document: &Document, text: &str, offset: usize) -> Option<Occurrences> {
    let index = document.statement_at(offset)?;
    name(document, text, index, offset)
        .or_else(|| states::occurrences(document, text, index, offset))
        .or_else(|| letter(document, text, index, offset))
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

/// The insides of the quoted words that calls take, or that their results are compared with.
fn words_of(text: &str, reading: &Reading) -> Vec<Span> {
    let mut literals = Vec::from_iter(reading.weight);
    for tree in reading.bodies.iter().map(|body| &body.tree) {
        for call in (0..tree.nodes().len()).filter(|&node| tree.nodes()[node].kind == NodeKind::Call) {
            let operand = |position| calls::operand(operations::find(tree.text(call))?, position);
            let words = tree.operands(call).enumerate().filter(|&(position, node)| {
                operand(position) == Some(Operand::Word) && tree.nodes()[node].kind == NodeKind::Literal
            });
            literals.extend(words.map(|(_, node)| tree.nodes()[node].span));
        }
    }
    let mut words = Vec::new();
    for literal in literals.into_iter().filter(|literal| !text[literal.range()].contains('\\')) {
        let quotes: Vec<usize> =
            text[literal.range()].match_indices('"').map(|(at, _)| literal.start + at).collect();
        words.extend(quotes.chunks_exact(2).map(|pair| Span::new(pair[0] + 1, pair[1])));
    }
    words
}

fn letters_of(text: &str, reading: Reading) -> Vec<(usize, Generator, Span)> {
    let words = words_of(text, &reading);
    let mut letters = reading.letters;
    for (word, body) in words.into_iter().zip(reading.bodies.first().into_iter().cycle()) {
        let (monoid, lexicon) =
            (body.context.monoid(), Lexicon::new(&body.context.in_notation(Notation::TafKit)));
        let tree = lexicon.parse(&text[word.range()], Atoms::Letters, &mut Vec::new());
        letters.extend(tree.letters().map(|(letter, span)| {
            (monoid.tape_of(letter), monoid.generator(letter).clone(), span.shifted(word.start as isize))
        }));
    }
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
        under_cursor(letters_of(text, document.read(text, index)), offset, |(_, _, span)| *span)?;
    let (mut all, mut definition) = (Vec::new(), None);
    for (other, statement) in document.statements().iter().enumerate() {
        let same = letters_of(text, document.read(text, other))
            .into_iter()
            .filter(|found| (found.0, &found.1) == (tape, &letter));
        let first = all.len();
        all.extend(same.map(|(_, _, span)| span));
        if statement.kind == Kind::Alphabet && other <= index {
            definition = all.get(first).copied();
        }
    }
    all.sort_unstable();
    let tapes = document.spelling(index).0.context().monoid().tapes();
    let is_symbol = tapes.get(tape).is_some_and(|alphabet| *alphabet.sort() == Sort::Symbol);
    Some(Occurrences {
        here,
        definition,
        all,
        kind: if is_symbol { Named::Letter(Sort::Symbol) } else { Named::letter(&letter) },
    })
}

/// Whether a letter at `span` is written in its `listed` form: in an alphabet or, for a symbol, outside words.
pub fn takes_listed_form(document: &Document, text: &str, span: Span, listed: &str) -> bool {
    let Some(index) = document.statement_at(span.start) else { return false };
    match document.statements()[index].kind {
        Kind::Alphabet => true,
        _ if !listed.starts_with('"') => false,
        Kind::Automaton => true,
        _ => {
            let reading = document.read(text, index);
            !words_of(text, &reading).into_iter().chain(reading.quoted).any(|word| word.covers(span))
        }
    }
}

/// The size of each class, and whether it holds the letter at `offset`.
pub fn classes(document: &Document, text: &str, offset: usize) -> Vec<(usize, bool)> {
    let letters = document.statement_at(offset).map(|index| letters_of(text, document.read(text, index)));
    let Some((_, wanted, _)) = under_cursor(letters.unwrap_or_default(), offset, |(_, _, span)| *span) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for body in (0..document.statements().len()).flat_map(|index| document.read(text, index).bodies) {
        let (tree, wanted) = (&body.tree, body.context.monoid().letter(0, &wanted));
        let classes = (0..tree.nodes().len()).filter(|&node| tree.nodes()[node].kind == NodeKind::Class);
        found.extend(
            classes.map(|node| {
                (tree.class(node).count(), tree.class(node).any(|letter| Some(letter) == wanted))
            }),
        );
    }
    found
}

/// The tokens of every expression.
pub fn lexemes(document: &Document, text: &str) -> Vec<kleene::syntax::Lexeme> {
    let bodies = (0..document.statements().len()).flat_map(|index| document.read(text, index).bodies);
    bodies
        .flat_map(|body| body.tree.lexemes().iter().map(|(lexeme, _)| *lexeme).collect::<Vec<_>>())
        .collect()
}
