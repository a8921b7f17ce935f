//! Resolves names and imports, and keeps the outcome of each statement up to date.
//!
//! A statement is read again only if its text changed, or the type or constant term of a name it uses.

use std::sync::Arc;

use super::document::Document;
use super::lines::{Kind, canonical};
use super::outcome::Outcome;
use super::scope::digest;
use super::statement::Statement;
use crate::base::Result;
use crate::base::limits::MAX_FINDINGS;
use crate::formats::imported::{Imported, Importer, Signature};

impl Document {
    /// Resolves names and evaluates statements. `import` gives the value of each `FILE` or `FILE#name`.
    pub fn link(&mut self, text: &str, import: &mut dyn FnMut(&str) -> Result<Imported, String>) {
        // By name: the statement that defines it so far.
        let mut definitions: Vec<Option<u32>> = vec![None; self.names.len()];
        let (mut undefined, mut duplicates, mut findings) = (Vec::new(), Vec::new(), 0);
        let mut last_read = None;
        for index in 0..self.statements.len() {
            if self.statements[index].kind.is_directive() {
                continue;
            }
            let is_suspended = self.reuse(index, &definitions, import).unwrap_or_else(|| {
                self.statements[index].outcome =
                    Some(Arc::new(self.analyse(text, index, &mut definitions, import)));
                false
            });
            let (earlier, rest) = self.statements.split_at_mut(index);
            let Statement { outcome: Some(outcome), referents, fingerprint, scope, .. } = &mut rest[0] else {
                continue;
            };
            referents.clear();
            referents.extend(outcome.uses.iter().map(|&(name, ..)| definitions[name as usize]));
            let serial = outcome.import.as_ref().and_then(|(_, value)| Some(value.as_ref().ok()?.serial));
            // The parts are digests already, so a cheap mix of them is enough.
            let mix =
                |hash: u64, part: u64| (hash.rotate_left(23) ^ part).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let parts = referents
                .iter()
                .map(|referent| referent.map_or(0, |referent| earlier[referent as usize].fingerprint));
            *fingerprint = parts
                .chain([self.scopes[*scope].fingerprint])
                .chain(serial.map(digest))
                .chain(outcome.has_calls.then_some(self.letters_digest))
                .fold(outcome.text_digest, mix);
            undefined.extend(
                referents
                    .iter()
                    .enumerate()
                    .filter(|(_, referent)| referent.is_none())
                    .map(|(usage, _)| (index, usage)),
            );
            if let Some((name, _)) = outcome.name {
                duplicates.extend(
                    definitions[name as usize].replace(index as u32).map(|first| (index, first as usize)),
                );
            }
            findings += outcome.diagnostics.len();
            let uses_doubt =
                referents.iter().flatten().any(|&referent| earlier[referent as usize].is_in_doubt);
            (rest[0].is_in_doubt, rest[0].is_suspended) = (outcome.is_in_doubt || uses_doubt, is_suspended);
            if findings + undefined.len() > MAX_FINDINGS {
                last_read = Some(index);
                break;
            }
        }
        self.report_names(&definitions, &undefined, &duplicates);
        self.definitions = definitions;
        if let Some(index) = last_read {
            self.give_up_after(text, index);
        }
    }

    /// Whether the last outcome can stand: `Some(true)` if only as a statement with no value and no diagnostic.
    fn reuse(&self, index: usize, definitions: &[Option<u32>], import: &mut Importer<'_>) -> Option<bool> {
        let outcome = self.statements[index].outcome.as_ref()?;
        if let Some((path, old)) = &outcome.import {
            return (import(path).as_ref().map(|new| new.serial) == old.as_ref().map(|old| old.serial))
                .then_some(false);
        }
        let mut is_suspended = false;
        for (name, _, known) in &outcome.uses {
            match (self.signature_of(*name, definitions), known) {
                (None, None) => {}
                (Some(now), Some(known)) if Arc::ptr_eq(now, known) || now == known => {}
                (None, Some(_))
                    if outcome.diagnostics.is_empty() && self.statements[index].kind != Kind::Assert =>
                {
                    is_suspended = true
                }
                _ => return None,
            }
        }
        Some(is_suspended)
    }

    pub(super) fn signature_of(&self, name: u32, definitions: &[Option<u32>]) -> Option<&Arc<Signature>> {
        self.statements[definitions[name as usize]? as usize].signature(0)
    }

    /// The position in `outcome.uses` of a name that the statement uses.
    pub(super) fn usage(&self, outcome: &Outcome, name: &str) -> Option<usize> {
        outcome.uses.binary_search_by_key(&&*canonical(name), |&(name, ..)| &self.names[name]).ok()
    }

    /// The index of the statement that defines `name` for the statement at `index`, which uses it.
    pub fn referent(&self, index: usize, name: &str) -> Option<usize> {
        let statement = &self.statements[index];
        Some(statement.referents[self.usage(statement.outcome.as_ref()?, name)?]? as usize)
    }
}
