//! Cuts a file into statements.

use std::sync::Arc;

use smallvec::SmallVec;

use super::inference::UsedLetters;
use super::lines::{Kind, lines};
use super::outcome::Outcome;
use crate::base::Span;
use crate::formats::imported::Signature;
use crate::syntax::is_blank;

/// A statement or bare expression, with its continuation lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub kind: Kind,
    /// From the start of its first line to the end of its last.
    pub span: Span,
    /// The directives in force, as an index in the document's scopes.
    pub(super) scope: usize,
    /// The letters it adds to a default alphabet.
    pub(super) used: UsedLetters,
    /// What linking found the last time that all the names it uses had values.
    pub(super) outcome: Option<Arc<Outcome>>,
    /// Whether one of those names has no value now, so that it has none itself.
    pub(super) is_suspended: bool,
    /// Whether it, or a definition that it uses, has constants that are surely meant as letters.
    pub(super) is_in_doubt: bool,
    /// The statement that each of its names refers to.
    pub(super) referents: SmallVec<[Option<u32>; 2]>,
    /// Changes whenever its text or anything it depends on does.
    pub(super) fingerprint: u64,
}

/// The statements in `within`, which starts at the start of a line. Stops after `limit` of them.
pub(super) fn split(text: &str, within: Span, limit: usize) -> Vec<Statement> {
    let (mut statements, mut is_open) = (Vec::<Statement>::new(), false);
    for line in lines(text, within) {
        let line = line.strip_prefix('\u{FEFF}').filter(|_| Span::of(line, text).start == 0).unwrap_or(line);
        let (content, span) = (line.trim_start_matches(is_blank), Span::of(line, text));
        let is_full = statements.len() > limit;
        let continues = |above: &&mut Statement| match above.kind {
            // The block reports a line of its own that lacks its indent.
            Kind::Automaton => {
                content.len() < line.len()
                    || Kind::of(line) == Kind::Expression && super::block_lines::is_block_line(line)
            }
            _ => is_open && content.len() < line.len(),
        };
        match statements.last_mut().filter(continues) {
            _ if content.is_empty() => is_open = false,
            _ if content.starts_with("//") => {}
            Some(above) => above.span.end = span.end,
            None if is_full => break,
            None => {
                let (used, referents) = (UsedLetters::default(), SmallVec::new());
                let kind = Kind::of(line);
                statements.push(Statement {
                    kind,
                    span,
                    scope: 0,
                    used,
                    outcome: None,
                    is_suspended: false,
                    is_in_doubt: false,
                    referents,
                    fingerprint: 0,
                });
                is_open = true;
            }
        }
    }
    statements
}

impl Statement {
    pub(super) fn signature(&self, body: usize) -> Option<&Arc<Signature>> {
        self.outcome.as_ref().filter(|_| !self.is_suspended)?.signatures.get(body)?.as_ref()
    }

    /// Where it spells the name it defines.
    pub fn name(&self) -> Option<Span> {
        Some(self.outcome.as_ref()?.name?.1.shifted(self.span.start as isize))
    }

    /// Its constant term, if it is a definition or a bare expression, has a value, and no call must run to find it.
    pub fn constant_term(&self) -> Option<String> {
        self.signature(0)
            .filter(|_| self.kind != Kind::Assert)
            .and_then(|signature| Some(signature.constant.as_ref()?.to_string()))
    }

    /// The `FILE` or `FILE#name` of an import.
    pub fn import_path(&self) -> Option<&str> {
        Some(&self.outcome.as_ref()?.import.as_ref()?.0)
    }

    /// The statements that define the names it uses, by their indices.
    pub fn dependencies(&self) -> impl Iterator<Item = usize> {
        self.referents.iter().flatten().map(|&index| index as usize)
    }
}
