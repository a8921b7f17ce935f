//! The statements of one file, kept up to date through edits.

use super::inference::{LetterCounts, UsedLetters};
use super::scope;
use super::scope::Scope;
use super::statement::{Statement, split};
use crate::base::limits::{MAX_DECLARED_LETTERS, MAX_FINDINGS, MAX_STATEMENTS, check_file_size};
use crate::base::{Code, Diagnostic, Interner, Span};

/// Names typed and deleted again stay interned until there are this many more than statements.
const MAX_STALE_NAMES: usize = 2_000;

/// A `.rat` file, analysed as far as its mistakes allow.
///
/// It does not hold its text: give each method the text it was last parsed from. Call
/// [`link`](Self::link) after [`parse`](Self::parse) or [`update`](Self::update), and before anything else.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(super) statements: Vec<Statement>,
    pub(super) scopes: Vec<Scope>,
    letter_counts: LetterCounts,
    /// A digest of the default alphabet, on which the result of a call can depend.
    pub(super) letters_digest: u64,
    pub(super) names: Interner<Box<str>>,
    /// By name: the last statement that defines it.
    pub(super) definitions: Vec<Option<u32>>,
    /// The diagnostics of the directives.
    pub(super) directive_diagnostics: Vec<Diagnostic>,
    /// The diagnostics about names that are undefined or defined twice.
    pub(super) name_diagnostics: Vec<Diagnostic>,
    /// All there is to say of a file that is past a limit. It then has no statement.
    pub(super) refusal: Vec<Diagnostic>,
}

impl Document {
    /// Cuts `text` into statements and reads its directives.
    pub fn parse(text: &str) -> Self {
        Self::read_all(text)
            .unwrap_or_else(|past_limit| Self { refusal: vec![*past_limit], ..Self::default() })
    }

    fn read_all(text: &str) -> Result<Self, Box<Diagnostic>> {
        let past_limit = |at, what: String| {
            Diagnostic::new(Code::Limit, Span::at(at), format!("this file is past the limit of {what}"))
        };
        check_file_size(text.len()).map_or(Ok(()), Err)?;
        let (mut statements, mut directive_diagnostics) =
            (split(text, Span::new(0, text.len()), MAX_STATEMENTS), Vec::new());
        if let Some(excess) = statements.get(MAX_STATEMENTS) {
            return Err(past_limit(excess.span.start, format!("{MAX_STATEMENTS} statements")).into());
        }
        let (scopes, letter_counts) = scope::read(text, &mut statements, &mut directive_diagnostics)
            .ok_or_else(|| past_limit(0, format!("{MAX_DECLARED_LETTERS} letters and tokens, counted after each `alphabet` or `tokens` statement")))?;
        Ok(Self {
            statements,
            scopes,
            letters_digest: scope::digest(letter_counts.letters().collect::<Vec<_>>()),
            letter_counts,
            directive_diagnostics,
            ..Self::default()
        })
    }

    /// Keeps only the diagnostics found so far, since each one costs memory and few can be shown.
    pub(super) fn give_up_after(&mut self, text: &str, index: usize) {
        self.statements.truncate(index + 1);
        let mut refusal = self.diagnostics(text);
        refusal.retain(|diagnostic| diagnostic.code != Code::Limit);
        let message = format!(
            "this file is past the limit of {MAX_FINDINGS} mistakes, and is not read further; only the first are shown"
        );
        refusal.push(Diagnostic::new(Code::Limit, Span::at(self.statements[index].span.end), message));
        *self = Self { refusal, ..Self::default() };
    }

    /// Its statements, in order.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// The index of the statement that a cursor at `offset` is in.
    pub fn statement_at(&self, offset: usize) -> Option<usize> {
        let index = self.statements.partition_point(|statement| statement.span.end < offset);
        self.statements.get(index).is_some_and(|statement| statement.span.touches(offset)).then_some(index)
    }

    /// Brings it up to date with `text`, in which `inserted` bytes took the place of `replaced`.
    ///
    /// The result is the one that [`parse`](Self::parse) gives.
    pub fn update(&mut self, text: &str, replaced: Span, inserted: usize) {
        if self.update_statements(text, replaced, inserted).is_none() {
            *self = Self::parse(text);
        }
    }

    /// `None` if the edit changes how other statements are read; `self` is then of no more use.
    fn update_statements(&mut self, text: &str, replaced: Span, inserted: usize) -> Option<()> {
        // The edit may join its lines to the statement before, or the statement after to its own.
        let first = self
            .statements
            .partition_point(|statement| statement.span.start < replaced.start)
            .saturating_sub(2);
        let end = (self.statements.partition_point(|statement| statement.span.start <= replaced.end) + 1)
            .min(self.statements.len());
        let delta = inserted as isize - replaced.len() as isize;
        let start = if first == 0 { 0 } else { self.statements[first].span.start };
        let stop =
            self.statements.get(end).map_or(text.len(), |next| next.span.start.wrapping_add_signed(delta));
        let mut new = split(text, Span::new(start, stop), MAX_STATEMENTS);

        // Neighbours that the edit left alone keep their results, and may be directives.
        let is_same = |old: &Statement, new: &Statement, delta| {
            old.kind == new.kind && old.span.shifted(delta) == new.span
        };
        let old = &self.statements[first..end];
        let before = old
            .iter()
            .zip(&new)
            .take_while(|(old, new)| old.span.end < replaced.start && is_same(old, new, 0))
            .count();
        let pairs = old[before..].iter().rev().zip(new[before..].iter().rev());
        let after =
            pairs.take_while(|(old, new)| old.span.start > replaced.end && is_same(old, new, delta)).count();
        // Otherwise a block may now reach, or no longer reach, past the lines that were cut again.
        (after > 0 || end == self.statements.len()).then_some(())?;
        let (first, end) = (first + before, end - after);
        new.truncate(new.len() - after);
        new.drain(..before);

        let old = &self.statements[first..end];
        let is_plain =
            |statements: &[Statement]| statements.iter().all(|statement| !statement.kind.is_directive());
        let is_small = self.statements.len() + new.len() <= MAX_STATEMENTS
            && self.names.len() <= self.statements.len() * 2 + MAX_STALE_NAMES;
        (is_plain(old) && is_plain(&new) && is_small && check_file_size(text.len()).is_none())
            .then_some(())?;
        // The edit must neither start a run of statements under new directives nor end one.
        let neighbours = [first.checked_sub(1), Some(end)]
            .into_iter()
            .flatten()
            .filter_map(|index| self.statements.get(index));
        let mut plain_neighbours = neighbours.filter(|statement| !statement.kind.is_directive());
        let scope = old.first().filter(|_| !new.is_empty()).or_else(|| plain_neighbours.next())?.scope;

        let spelling = &self.scopes[scope].spelling;
        let mut changes_alphabet = false;
        for statement in &mut new {
            statement.scope = scope;
            if let Some((_, operators)) = &spelling.inferred {
                statement.used =
                    UsedLetters::of(text, statement.kind, statement.span, operators, spelling.layout);
                changes_alphabet |= self.letter_counts.add(&statement.used);
            }
        }
        changes_alphabet |=
            old.iter().filter(|statement| self.letter_counts.remove(&statement.used)).count() > 0;
        (!changes_alphabet).then_some(())?;

        self.statements[end..]
            .iter_mut()
            .for_each(|statement| statement.span = statement.span.shifted(delta));
        self.statements.splice(first..end, new);
        self.directive_diagnostics
            .iter_mut()
            .for_each(|diagnostic| diagnostic.shift(replaced.end + 1, delta));
        let places = self.scopes.iter_mut().flat_map(|scope| {
            scope.semiring_span.iter_mut().chain(&mut scope.notation_span).chain(&mut scope.letter_lists)
        });
        places.filter(|span| span.start > replaced.end).for_each(|span| *span = span.shifted(delta));
        Some(())
    }
}
