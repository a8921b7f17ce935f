//! What `check` and the server both know of a file, so that they cannot disagree.

mod imports;
mod policy;
mod settings;

use std::collections::BTreeMap;
use std::path::Path;

pub use imports::NOT_FSMXML;
use kleene::rat::Imported;
use kleene::{Diagnostic, Edit, Span, fsmxml, rat};
pub use settings::{Limits, Settings};

/// What the name of a file, or an editor, says it is. The root `<fsmxml>` overrules it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Rat,
    Xml,
    /// Given to `check` by name or on standard input: expressions, unless it looks like XML.
    Named,
    /// Met in a folder or an editor.
    Other,
}

impl Hint {
    pub fn of_path(path: &Path, otherwise: Self) -> Self {
        match path
            .extension()
            .and_then(|extension| extension.to_str())
            .map(str::to_ascii_lowercase)
            .as_deref()
        {
            Some("rat") => Self::Rat,
            Some("xml" | "fsmxml") => Self::Xml,
            _ => otherwise,
        }
    }

    fn language(self, text: &str) -> Language {
        let starts_with_tag =
            text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}').starts_with('<');
        match self {
            _ if (starts_with_tag || self == Self::Xml) && fsmxml::is_fsmxml(text) => Language::Xml,
            Self::Rat => Language::Rat,
            Self::Named if !starts_with_tag => Language::Rat,
            _ => Language::Foreign,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Rat,
    Xml,
    Foreign,
}

#[derive(Clone, Debug)]
pub enum Syntax {
    Rat(rat::Document),
    Xml(fsmxml::Document),
    /// Not ours: there is nothing to say about it.
    Foreign,
}

/// A text with its analysis. After [`new`](Self::new) or [`edit`](Self::edit), call [`link`](Self::link).
#[derive(Clone, Debug)]
pub struct Analysis {
    pub text: String,
    pub syntax: Syntax,
    hint: Hint,
    /// The value of each `FILE#name` that it imports.
    imports: BTreeMap<String, Result<Imported, String>>,
}

impl Analysis {
    pub fn new(text: String, hint: Hint) -> Self {
        let syntax = match hint.language(&text) {
            Language::Rat => Syntax::Rat(rat::Document::parse(&text)),
            Language::Xml => Syntax::Xml(fsmxml::Document::parse(&text)),
            Language::Foreign => Syntax::Foreign,
        };
        Self { text, syntax, hint, imports: BTreeMap::new() }
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.text.replace_range(edit.span.range(), &edit.text);
        match (&mut self.syntax, self.hint.language(&self.text)) {
            (Syntax::Rat(document), Language::Rat) => document.update(&self.text, edit.span, edit.text.len()),
            (Syntax::Xml(document), Language::Xml) => document.update(&self.text, edit.span, edit.text.len()),
            _ => *self = Self::new(std::mem::take(&mut self.text), self.hint),
        }
    }

    /// `import` gives the value of a `FILE#name`.
    pub fn link(&mut self, import: &mut dyn FnMut(&str) -> Result<Imported, String>) {
        let Syntax::Rat(document) = &mut self.syntax else { return };
        self.imports.clear();
        document.link(&self.text, &mut |path| {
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

    pub fn assertions(&self) -> Vec<rat::Assertion> {
        if let Syntax::Rat(document) = &self.syntax { document.assertions().collect() } else { Vec::new() }
    }

    /// `None` if the assertion holds.
    pub fn decide(&self, assertion: rat::Assertion, budget: &kleene::Budget) -> Option<Diagnostic> {
        if let Syntax::Rat(document) = &self.syntax {
            document.decide(&self.text, assertion, budget)
        } else {
            None
        }
    }

    /// Its diagnostics as the parsers give them, without the verdicts of assertions.
    pub fn raw_diagnostics(&self) -> Vec<Diagnostic> {
        match &self.syntax {
            Syntax::Rat(document) => document.diagnostics(&self.text),
            Syntax::Xml(document) => document.diagnostics(&self.text),
            Syntax::Foreign => Vec::new(),
        }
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
