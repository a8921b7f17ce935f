//! What `check` and the server both know of a file, so that they cannot disagree.

mod foreign;
mod hint;
mod imports;
mod policy;
mod settings;

use std::collections::BTreeMap;

use foreign::Foreign;
pub use hint::{Hint, document_formats};
pub use imports::NOT_FSMXML;
use kleene::formats::{Document, Format};
use kleene::limits::MAX_DIAGNOSTICS;
use kleene::rat::{Assertion, Imported};
use kleene::{Code, Diagnostic, Edit, Severity, Span};
pub use settings::{Limits, Settings};

/// A text with its analysis. After [`new`](Self::new) or [`edit`](Self::edit), call [`link`](Self::link).
#[derive(Clone, Debug)]
pub struct Analysis {
    pub text: String,
    /// `None` for a text that is not ours, whose document is then empty.
    pub format: Option<&'static Format>,
    pub document: Box<dyn Document>,
    hint: Hint,
    /// The value of each `FILE#name` that it imports.
    imports: BTreeMap<String, Result<Imported, String>>,
}

impl Analysis {
    pub fn new(text: String, hint: Hint) -> Self {
        let format = hint.format(&text);
        let document = match format.and_then(|format| format.parser) {
            Some(parse) => parse(&text),
            None => Box::new(Foreign),
        };
        Self { text, format, document, hint, imports: BTreeMap::new() }
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.text.replace_range(edit.span.range(), &edit.text);
        if self.hint.format(&self.text) != self.format
            || !self.document.update(&self.text, edit.span, edit.text.len())
        {
            *self = Self::new(std::mem::take(&mut self.text), self.hint);
        }
    }

    /// `import` gives the value of a `FILE#name`.
    pub fn link(&mut self, import: &mut dyn FnMut(&str) -> Result<Imported, String>) {
        self.imports.clear();
        self.document.link(&self.text, &mut |path| {
            self.imports.entry(path.to_owned()).or_insert_with(|| import(path)).clone()
        });
    }

    /// What the file would be after `edits`, with the imports it has now.
    pub fn after(&self, edits: &[Edit]) -> Self {
        let mut analysis = Self::new(Edit::apply_all(&self.text, edits), self.hint);
        analysis.link(&mut |path| {
            self.imports.get(path).cloned().unwrap_or_else(|| Err("it is not loaded".to_owned()))
        });
        analysis
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The assertions to decide: those that no error holds back, once `settings` and comments have had their say.
    pub fn assertions(&self, settings: &Settings) -> Vec<Assertion> {
        self.document.assertions(&|| self.doubts(settings))
    }

    /// The places of the `ambiguous-constant` errors that remain.
    fn doubts(&self, settings: &Settings) -> Vec<Span> {
        let mut found = self.raw_diagnostics();
        let setting = settings.severities.get(&Code::AmbiguousConstant);
        // A list that was cut short may hide one anywhere.
        if found.len() >= MAX_DIAGNOSTICS && setting.is_none_or(|&level| level == Some(Severity::Error)) {
            return vec![Span::new(0, self.text.len())];
        }
        found.retain(|diagnostic| diagnostic.code == Code::AmbiguousConstant);
        policy::apply(&self.text, settings, &mut found);
        found.iter().filter(|diagnostic| diagnostic.is_error()).map(|error| error.span).collect()
    }

    /// `None` if the assertion holds.
    pub fn decide(&self, assertion: Assertion, budget: &kleene::Budget) -> Option<Diagnostic> {
        self.document.decide(&self.text, assertion, budget)
    }

    /// Its diagnostics as the parsers give them, without the verdicts of assertions.
    pub fn raw_diagnostics(&self) -> Vec<Diagnostic> {
        self.document.diagnostics(&self.text)
    }

    /// What users see: its diagnostics and `verdicts`, as the configuration and the file's comments want them.
    pub fn diagnostics(&self, verdicts: Vec<Diagnostic>, settings: &Settings) -> Vec<Diagnostic> {
        let mut diagnostics = self.raw_diagnostics();
        diagnostics.extend(verdicts);
        policy::apply(&self.text, settings, &mut diagnostics);
        kleene::finish_diagnostics(&mut diagnostics);
        diagnostics
    }
}

/// The smallest edit that turns `old` into `new`, splitting no character and no CRLF.
pub fn difference(old: &str, new: &str) -> Edit {
    let is_boundary = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let common = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let start = (0..=common).rfind(|&at| is_boundary(old, at) && is_boundary(new, at)).unwrap_or(0);
    let common =
        old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
    let kept = (0..=common)
        .rfind(|&kept| is_boundary(old, old.len() - kept) && is_boundary(new, new.len() - kept))
        .unwrap_or(0);
    Edit::new(Span::new(start, old.len() - kept), &new[start..new.len() - kept])
}
