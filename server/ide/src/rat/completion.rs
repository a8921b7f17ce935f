//! Completion in `.rat` files.

use std::path::Path;

use kleene::formats::Format;
use kleene::operations::Operand;
use kleene::rat::{Document, Kind};
use kleene::weights::SemiringKind;
use kleene::{Context, Notation, Sort, Span, Token};

use super::help::{keyword_help, notation_help, semiring_help};
use super::place::Place;
use super::{calls, starters, states};
use crate::analysis::{Analysis, Hint};
use crate::language::CompletionKind::{File, Folder, Keyword, Letter, Name, Value};
use crate::language::{Completion, Files, typed};
use crate::type_name;

const MAX_FILES: usize = 2_000;
const MAX_SYMBOLS: usize = 5_000;

pub(super) fn complete(
    analysis: &Analysis,
    document: &Document,
    offset: usize,
    files: Option<&dyn Files>,
) -> Vec<Completion> {
    let text = analysis.text.as_str();
    let (word, line) =
        (typed(text, offset, |c| c.is_alphanumeric() || c == '_'), typed(text, offset, |_| true));
    let index = document.statement_at(offset);
    let is_in_comment = |index| {
        document
            .read(text, index)
            .comments
            .iter()
            .any(|comment: &Span| comment.start < offset && comment.start >= line.start)
    };
    if index.map_or(text[line.range()].contains("//"), is_in_comment) {
        return Vec::new();
    }
    if word.start == line.start {
        let keyword = |&kind: &Kind| {
            Completion::new(kind.keyword(), Keyword, word)
                .inserting(format!("{} ", kind.keyword()))
                .with_detail(keyword_help(kind).0)
        };
        let keywords = Kind::WITH_KEYWORD.iter().map(keyword);
        return keywords
            .chain(names(document, text, offset, word))
            .chain(starters::complete(text, word))
            .collect();
    }
    let place = Place::at(analysis, document, offset);
    if let Some(operations) = place.as_ref().and_then(|place| calls::complete(place, offset)) {
        return operations;
    }
    if let Some(block) = states::block_at(document, text, offset).filter(|_| place.is_none()) {
        return states::complete(document, text, block, offset);
    }
    let operands = || match &place {
        Some(place) => operands(place, offset, word),
        None => names(document, text, offset, word),
    };
    let (kind, start) = index.map_or((Kind::Expression, offset), |index| {
        (document.statements()[index].kind, document.statements()[index].span.start)
    });
    let before = text.get(start + kind.keyword().len()..word.start).unwrap_or_default();
    let words =
        |labels: &[&str], kind| labels.iter().map(|&label| Completion::new(label, kind, word)).collect();
    match kind {
        Kind::Weights => SemiringKind::ALL
            .iter()
            .map(|&semiring| {
                Completion::new(semiring.to_string(), Value, word).with_detail(semiring_help(semiring))
            })
            .collect(),
        Kind::Notation => {
            let hyphenated = typed(text, offset, |c| c.is_alphanumeric() || c == '-');
            let completion = |&notation: &Notation| {
                Completion::new(notation.name(), Value, hyphenated).with_detail(notation_help(notation))
            };
            Notation::ALL.iter().map(completion).collect()
        }
        Kind::Assert if before.trim_start().starts_with('"') && before.matches('"').count() == 1 => {
            let typed = index.map(|index| {
                document
                    .value_type(index, 0)
                    .map_or(document.spelling(index).0.context(), |(_, context)| context)
            });
            typed.map(|context| symbols(context, true, word)).unwrap_or_default()
        }
        Kind::Atoms => words(&["words", "letters"], Keyword),
        Kind::Alphabet if before.trim().is_empty() || before.trim_end().ends_with("->") => {
            let hyphenated = typed(text, offset, |c| c.is_alphanumeric() || c == '-');
            ["letters", "alpha", "digits", "symbols", "int", "char-char", "char-int", "int-int"]
                .map(|label| Completion::new(label, Keyword, hyphenated))
                .into()
        }
        Kind::Tokens if before.ends_with(char::is_whitespace) => Token::ALL
            .iter()
            .map(|token| {
                Completion::new(token.to_string(), Keyword, word)
                    .inserting(format!("{token}="))
                    .with_detail(token.meaning())
            })
            .collect(),
        Kind::Import if before.matches('"').count() == 1 => {
            let path = typed(text, offset, |c| c != '"');
            files.map(|files| paths(files, &text[path.range()], offset)).unwrap_or_default()
        }
        Kind::Import if before.split_whitespace().count() == 1 && before.ends_with(char::is_whitespace) => {
            words(&["from"], Keyword)
        }
        Kind::Assert if before.trim_start().starts_with('"') => match before
            .trim()
            .rsplit_once('"')
            .map(|(word, verb)| (word.is_empty(), verb.trim().to_lowercase()))
        {
            Some((true, _)) | None => Vec::new(),
            Some((_, verb)) if verb.is_empty() => words(&["in", "not in", "weighs"], Keyword),
            Some((_, verb)) if verb.split_whitespace().any(|word| word == "in") => operands(),
            Some(_) => words(&["in"], Keyword),
        },
        Kind::Let if !before.contains('=') => Vec::new(),
        Kind::Let | Kind::Assert | Kind::Expression => operands(),
        Kind::Automaton if place.is_some() => operands(),
        _ => Vec::new(),
    }
}

/// What an expression, or the operand of a call, can go on with.
fn operands(place: &Place<'_>, offset: usize, word: Span) -> Vec<Completion> {
    let Place { text, document, body, .. } = place;
    match calls::enclosing(place, offset)
        .and_then(|(operation, position)| calls::operand(operation, position))
    {
        Some(Operand::Word) => symbols(&body.context, true, word),
        Some(Operand::Text(_) | Operand::Texts(_)) => Vec::new(),
        _ if text[..word.start].ends_with('$') => names(document, text, offset, word),
        _ => symbols(&body.context, false, word)
            .into_iter()
            .chain(names(document, text, offset, word))
            .collect(),
    }
}

/// The letters that have names, as a word or an expression spells them.
fn symbols(context: &Context, is_in_word: bool, span: Span) -> Vec<Completion> {
    let monoid = context.monoid();
    let named = monoid
        .letters()
        .iter()
        .filter(|&&letter| *monoid.tapes()[monoid.tape_of(letter)].sort() == Sort::Symbol);
    let spelling = |&letter| match is_in_word && monoid.is_free() {
        true => context.word_text(&[letter]).replace('\\', "\\\\").replace('"', "\\\""),
        false => monoid.generator(letter).spelling(&Sort::Symbol),
    };
    named.take(MAX_SYMBOLS).map(|letter| Completion::new(spelling(letter), Letter, span)).collect()
}

/// The names that are defined above `offset`.
fn names(document: &Document, text: &str, offset: usize, word: Span) -> Vec<Completion> {
    let span = Span::new(word.start - usize::from(text[..word.start].ends_with('$')), word.end);
    let earlier =
        document.statements().iter().enumerate().take_while(|(_, statement)| statement.span.end < offset);
    earlier
        .filter_map(|(index, statement)| {
            let detail =
                document.value_type(index, 0).map(|(semiring, context)| type_name(semiring, context));
            Some(Completion {
                detail,
                ..Completion::new(format!("${}", &text[statement.name()?.range()]), Name, span)
            })
        })
        .collect()
}

/// What can follow `written`, the start of an import's path that ends at `offset`.
fn paths(files: &dyn Files, written: &str, offset: usize) -> Vec<Completion> {
    if let Some((path, name)) = written.rsplit_once('#').filter(|_| files.read(written).is_none()) {
        let (text, span) = (files.read(path).unwrap_or_default(), Span::new(offset - name.len(), offset));
        let file = Analysis::new(text, Hint::of_import(Path::new(path)));
        return file
            .document
            .items(&file.text)
            .into_iter()
            .filter_map(|item| Some(Completion::new(item.name?, Name, span)))
            .collect();
    }
    let (parent, partial) = written.split_at(written.rfind('/').map_or(0, |slash| slash + 1));
    let span = Span::new(offset - partial.len(), offset);
    let mut found: Vec<Completion> = files
        .list(parent)
        .take(MAX_FILES)
        .filter(|name| !name.starts_with('.'))
        .filter_map(|name| match Hint::of_path(Path::new(&name), Hint::Other) {
            _ if name.ends_with('/') => Some(Completion::new(name, Folder, span)),
            hint if hint.is(Format::is_importable) => Some(Completion::new(name, File, span)),
            _ => None,
        })
        .collect();
    found.sort_by(|left, right| left.label.cmp(&right.label));
    found
}
