//! One statement in full detail: its keywords, comments and syntax trees.

use super::block_lines::{self, BlockLine};
use super::body::Body;
use super::document::Document;
use super::head;
use super::lines::{Kind, clip, lines, pieces};
use super::parts::Relation;
use super::scope::{Scope, alphabet_spec, token_spec};
use super::slots::SITE;
use super::statement::Statement;
use crate::algebra::{Generator, Token};
use crate::base::{Code, Diagnostic, Edit, Span, closest};
use crate::syntax::{Atoms, Lexicon, Site, is_blank};

/// In a longer block, analysis reads equal labels once, and so reports their mistakes once.
const MAX_UNSHARED_LINES: usize = 2_000;

/// The parts of a statement. Those after a mistake may be missing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// Whether all of it was understood: it has no mistake of syntax or spelling.
    pub is_well_formed: bool,
    /// Its keywords.
    pub keywords: Vec<Span>,
    /// Each line after the first keyword, without blanks and comments.
    pub lines: Vec<Span>,
    /// Its comments.
    pub comments: Vec<Span>,
    /// The name it defines.
    pub name: Option<Span>,
    /// The `=` of a `let`.
    pub equals: Option<Span>,
    /// An import's path or an assertion's word, inside the quotes.
    pub quoted: Option<Span>,
    /// The weight after `weighs`, or the number, weight or words that a call is compared with.
    pub weight: Option<Span>,
    /// What an assertion claims, and the words or operator that say so.
    pub relation: Option<(Relation, Span)>,
    /// The lines of its block.
    pub block: Vec<BlockLine>,
    /// Its expressions, or the labels of its block.
    pub bodies: Vec<Body>,
    /// The choices of a `tokens` statement, each with the spans of its name and value.
    pub tokens: Vec<(Token, Span, Span)>,
    /// The letters that an `alphabet` statement or an assertion's word spells out, each with its tape.
    pub letters: Vec<(usize, Generator, Span)>,
}

impl Scope {
    pub(super) fn lexicon(&self, statement: &Statement) -> &Lexicon {
        self.spelling
            .inferred
            .as_ref()
            .filter(|_| statement.used.has_pairs)
            .map_or(&self.spelling.lexicon, |(pairs, _)| pairs)
    }
}

impl Document {
    /// Reads the statement at `index` again, in detail.
    pub fn read(&self, text: &str, index: usize) -> Reading {
        let (statement, mut mistakes) = (&self.statements[index], Vec::new());
        let mut reading = self.read_syntax(text, index, false, &mut mistakes);
        let is_mistake = |diagnostic: &Diagnostic| {
            diagnostic.code == Code::Syntax
                || diagnostic.is_error() && diagnostic.code != Code::TokenCollision
        };
        let own =
            self.directive_diagnostics.iter().filter(|diagnostic| statement.span.covers(diagnostic.span));
        reading.is_well_formed = !mistakes.iter().chain(own).any(is_mistake)
            && self.directive_diagnostics.len() <= crate::base::limits::MAX_DIAGNOSTICS;
        match statement.kind {
            Kind::Alphabet => {
                reading.letters =
                    alphabet_spec(text, statement).map(|spec| spec.generators).unwrap_or_default()
            }
            Kind::Tokens => reading.tokens = token_spec(text, &reading.lines, &mut Vec::new()).choices,
            Kind::Assert => {
                let Some(((_, context), word)) = self.value_type(index, 0).zip(reading.quoted) else {
                    return reading;
                };
                let (tree, monoid) =
                    (Lexicon::new(context).parse_word(text, word, &mut Vec::new()), context.monoid());
                reading.letters.extend(
                    tree.letters().map(|(letter, span)| {
                        (monoid.tape_of(letter), monoid.generator(letter).clone(), span)
                    }),
                );
            }
            _ => {}
        }
        reading
    }

    /// The lexicon and the atoms with which the expressions of the statement at `index` are read.
    pub fn spelling(&self, index: usize) -> (&Lexicon, Atoms) {
        let statement = &self.statements[index];
        (self.scopes[statement.scope].lexicon(statement), self.scopes[statement.scope].atoms)
    }

    /// The semiring in force at the statement at `index`, unless its `weights` statement has an error.
    pub fn semiring(&self, index: usize) -> Option<crate::algebra::weights::SemiringKind> {
        self.scopes[self.statements[index].scope].semiring
    }

    /// `may_share` lets the equal labels of a long block have one body.
    pub(super) fn read_syntax(
        &self,
        text: &str,
        index: usize,
        may_share: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Reading {
        let statement = &self.statements[index];
        let (scope, Span { start, .. }) = (&self.scopes[statement.scope], statement.span);
        let (pieces, comments) = pieces(text, statement.kind, statement.span, scope.spelling.layout);
        let mut head = head::parse(text, statement.kind, &pieces, scope.spelling.layout, diagnostics);
        let (lexicon, is_block, mut block) =
            (scope.lexicon(statement), statement.kind == Kind::Automaton, Vec::new());
        if is_block {
            (head.name, block) = block_lines::parse(text, statement.span, &pieces, diagnostics);
        }
        let mut body = |pieces: &[Span]| {
            let tree = lexicon.parse_pieces(
                text,
                pieces,
                scope.atoms,
                Site { is_label: is_block, ..SITE },
                diagnostics,
            );
            Body { tree, context: lexicon.context().clone() }
        };
        let mut bodies: Vec<Body> =
            head.bodies.iter().map(|&span| body(&clip(text, &pieces, span))).collect();
        let (is_shared, mut known) =
            (may_share && block.len() > MAX_UNSHARED_LINES, rustc_hash::FxHashMap::default());
        for (line, label) in block.iter_mut().filter_map(|line| line.label.map(|label| (line, label))) {
            let place = if is_shared {
                *known.entry(&text[label.range()]).or_insert(bodies.len())
            } else {
                bodies.len()
            };
            bodies.extend((place == bodies.len()).then(|| body(&[label])));
            line.body = Some(place);
        }
        // Where any word is letters, a misplaced statement may cause no error.
        let is_doubtful = !is_block && (scope.spelling.inferred.is_some() || scope.spelling.layout.is_regex);
        if !statement.kind.is_directive() && (is_doubtful || !diagnostics.is_empty()) {
            explain_misplaced_statements(text, statement, is_doubtful, diagnostics);
        }
        let keyword = Some(Span::new(start, start + statement.kind.keyword().len()))
            .filter(|keyword| !keyword.is_empty());
        let super::parts::Head { name, equals, quoted, weight, relation, keywords, .. } = head;
        let keywords = keyword.into_iter().chain(keywords).collect();
        Reading {
            keywords,
            lines: pieces.into_vec(),
            comments,
            name,
            equals,
            quoted,
            weight,
            relation,
            block,
            bodies,
            ..Reading::default()
        }
    }
}

/// A statement that is indented or misspelt is read as letters. Say so in place of the errors that
/// follow from it; under the default alphabet there may be none, so warn.
fn explain_misplaced_statements(
    text: &str,
    statement: &Statement,
    is_doubtful: bool,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for line in lines(text, statement.span).skip(usize::from(statement.kind != Kind::Expression)) {
        let content = line.trim_start_matches(is_blank);
        let (word, rest) = content.split_at(content.bytes().take_while(u8::is_ascii_alphabetic).count());
        if word.len() <= 2 || !rest.starts_with(is_blank) {
            continue;
        }
        let (line_span, word_span) = (Span::of(line, text), Span::of(word, text));
        let diagnostic = match closest(word, Kind::WITH_KEYWORD.iter().map(|kind| kind.keyword())) {
            Some(keyword) if keyword.eq_ignore_ascii_case(word) && content.len() == line.len() => continue,
            Some(keyword) if keyword.eq_ignore_ascii_case(word) => Diagnostic::new(
                Code::Syntax,
                word_span,
                format!("`{word}` is read as letters here: a statement starts in column 1"),
            )
            .with_fix("Remove the indentation", [Edit::new(Span::new(line_span.start, word_span.start), "")]),
            Some(keyword) if content.len() == line.len() && (word.len() > 3 || content.contains('=')) => {
                Diagnostic::new(
                    Code::Syntax,
                    word_span,
                    format!("`{word}` is read as letters: the keyword is `{keyword}`"),
                )
                .with_replacement(keyword)
            }
            _ => continue,
        };
        let is_on_line = |other: &Diagnostic| line_span.covers(other.span);
        if diagnostics.iter().any(|other| other.is_error() && is_on_line(other)) {
            diagnostics.retain(|other| !is_on_line(other));
            diagnostics.push(diagnostic);
        } else if is_doubtful {
            crate::base::report(diagnostics, || diagnostic.into_warning());
        }
    }
}
