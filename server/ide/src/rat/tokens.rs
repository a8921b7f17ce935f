//! The role of each piece of a statement.

use kleene::Span;
use kleene::rat::{Document, Kind, LineKind};
use kleene::syntax::Lexeme;

use super::outline::free_comments;
use crate::language::Role;

pub fn tokens(document: &Document, text: &str, within: Span) -> Vec<(Span, Role)> {
    let mut tokens = Vec::new();
    let meets = |span: Span| span.start <= within.end && within.start <= span.end;
    tokens.extend(free_comments(text, document).into_iter().map(|span| (span, Role::Comment)));
    let statements = document.statements().iter().enumerate().filter(|(_, statement)| meets(statement.span));
    statements.for_each(|(index, _)| statement(text, document, index, &mut tokens));
    tokens
}

fn statement(text: &str, document: &Document, index: usize, tokens: &mut Vec<(Span, Role)>) {
    let reading = document.read(text, index);
    let mut add = |spans: &mut dyn Iterator<Item = Span>, role| tokens.extend(spans.map(|span| (span, role)));
    add(&mut reading.keywords.iter().copied(), Role::Keyword);
    add(&mut reading.comments.iter().copied(), Role::Comment);
    add(&mut reading.name.into_iter(), Role::Definition);
    add(
        &mut reading.quoted.into_iter().map(|inside| Span::new(inside.start - 1, inside.end + 1)),
        Role::Letters,
    );
    let literal = |span: Span| if text[span.range()].starts_with('"') { Role::Letters } else { Role::Weight };
    add(&mut reading.weight.into_iter(), reading.weight.map_or(Role::Weight, literal));
    add(
        &mut reading
            .equals
            .into_iter()
            .chain(reading.relation.filter(|_| reading.quoted.is_none()).map(|(_, span)| span)),
        Role::Operator,
    );
    add(&mut reading.tokens.iter().map(|(_, name, _)| *name), Role::TokenName);
    add(&mut reading.tokens.iter().map(|(_, _, value)| *value), Role::Operator);
    match document.statements()[index].kind {
        Kind::Weights => add(&mut reading.lines.iter().copied(), Role::Semiring),
        Kind::Atoms | Kind::Notation => add(&mut reading.lines.iter().copied(), Role::Keyword),
        Kind::Alphabet => add(&mut reading.letters.iter().map(|(_, _, span)| *span), Role::Letters),
        _ => {}
    }
    for line in &reading.block {
        tokens.push((
            line.keyword,
            if line.kind == LineKind::Transition { Role::Operator } else { Role::Keyword },
        ));
        tokens.extend(line.states.iter().map(|&state| (state, Role::Name)));
        if let Some((position, _)) = line.position {
            let numbers = text[position.range()]["at".len()..].trim_start();
            tokens.push((Span::new(position.start, position.start + "at".len()), Role::Keyword));
            tokens.push((Span::new(position.end - numbers.len(), position.end), Role::Weight));
        }
    }
    for &(lexeme, span) in reading.bodies.iter().flat_map(|body| body.tree.lexemes()) {
        let role = match lexeme {
            Lexeme::Call => {
                let name = text[span.start..span.end - 1].trim_end();
                tokens.push((Span::new(span.start, span.start + name.len()), Role::Function));
                tokens.push((Span::new(span.end - 1, span.end), Role::Operator));
                continue;
            }
            Lexeme::Literal => literal(span),
            Lexeme::Atom | Lexeme::Class => Role::Letters,
            Lexeme::Zero | Lexeme::One => Role::Constant,
            Lexeme::Name => Role::Name,
            Lexeme::Weight => Role::Weight,
            Lexeme::Unknown => continue,
            _ => Role::Operator,
        };
        tokens.push((span, role));
    }
}
