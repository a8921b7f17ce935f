//! What a reader has to say about a text: a place, a cause, and ways to mend it.

use std::fmt;

use super::span::{Edit, Span};
use super::wording::excerpt;

/// Diagnostics reported for one file.
pub const MAX_DIAGNOSTICS: usize = 1_000;

/// How much a diagnostic matters, gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The text has no meaning, or a false one.
    Error,
    /// The text may not mean what its author thinks.
    Warning,
    /// Worth knowing.
    Info,
    /// Could be tidier.
    Hint,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        /// The stable name of a kind of diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that users see.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The usual severity.
            pub fn severity(self) -> Severity {
                match self { $(Self::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    UnknownLetter "unknown-letter" Error,
    InvalidWeight "invalid-weight" Error,
    InvalidStar "invalid-star" Error,
    InvalidAutomaton "invalid-automaton" Error,
    TokenCollision "token-collision" Error,
    AmbiguousLetters "ambiguous-letters" Warning,
    StarOnWord "star-on-word" Warning,
    UndefinedName "undefined-name" Error,
    DuplicateName "duplicate-name" Error,
    TypeMismatch "type-mismatch" Error,
    ImportFailed "import-failed" Error,
    AssertionFailed "assertion-failed" Error,
    Undecided "undecided" Warning,
    Schema "schema" Error,
    UnknownState "unknown-state" Error,
    DuplicateState "duplicate-state" Error,
    UselessState "useless-state" Hint,
    Limit "limit" Error,
    Encoding "encoding" Error,
    AmbiguousConstant "ambiguous-constant" Error,
    SuspiciousLetters "suspicious-letters" Warning,
    UnknownAlphabet "unknown-alphabet" Error,
    DuplicateArrow "duplicate-arrow" Warning,
}

impl Code {
    /// Its section of the manual, in Markdown.
    pub fn explanation(self) -> &'static str {
        let mut sections = include_str!("../../docs/diagnostics.md")
            .split("\n## ")
            .filter_map(|section| section.split_once('\n'));
        sections.find(|(heading, _)| heading.trim() == self.name()).map_or("", |(_, text)| text.trim())
    }

    /// The code with that [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A choice of the caller that a text or an operation turned out to need. A front end knows how it is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The semiring.
    Weights,
    /// The alphabet of one tape.
    Alphabet,
    /// Whether there are one or two tapes, by their alphabets.
    Tapes,
    /// Integers as letters.
    IntegerLetters,
    /// That the fourth field of AT&T text is a weight.
    Acceptor,
    /// All the letters of both tapes, which the wildcards of AT&T text range over.
    AllLetters,
}

/// One way to mend what a diagnostic reports.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What the fix does.
    pub title: String,
    /// Its edits, which do not overlap.
    pub edits: Vec<Edit>,
}

/// One mistake, or one remark, about a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// How much it matters.
    pub severity: Severity,
    /// The narrowest place that shows it.
    pub span: Span,
    /// The cause, in plain text.
    pub message: String,
    /// Other places that bear on it, each with its role.
    pub related: Vec<(Span, String)>,
    /// Ways to mend it, the likeliest first.
    pub fixes: Vec<Fix>,
    /// What would mend it with no change to the text.
    pub setting: Option<Setting>,
}

impl Diagnostic {
    /// A diagnostic with the usual severity of its code.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (related, fixes) = (Vec::new(), Vec::new());
        Self { code, severity: code.severity(), span, message: message.into(), related, fixes, setting: None }
    }

    /// Adds a related place.
    pub(crate) fn with_related(mut self, span: Span, role: impl Into<String>) -> Self {
        self.related.push((span, role.into()));
        self
    }

    /// Adds a fix.
    pub(crate) fn with_fix(mut self, title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into() });
        self
    }

    /// Adds the fix that writes `text` in place of the diagnostic's span.
    pub(crate) fn with_replacement(self, text: &str) -> Self {
        let title =
            if text.is_empty() { "Remove it".to_owned() } else { format!("Write `{}`", excerpt(text)) };
        let edit = Edit::new(self.span, text);
        self.with_fix(title, [edit])
    }

    pub(crate) fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Whether its severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Moves every span that starts at or after `from` by `delta` bytes.
    pub(crate) fn shift(&mut self, from: usize, delta: isize) {
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.span);
        let related = self.related.iter_mut().map(|(span, _)| span);
        for span in edits.chain(related).chain([&mut self.span]).filter(|span| span.start >= from) {
            *span = span.shifted(delta);
        }
    }
}

/// Adds the diagnostic unless the list is already too long to be reported whole. Warnings never crowd out the first error.
pub(crate) fn report(diagnostics: &mut Vec<Diagnostic>, diagnostic: impl FnOnce() -> Diagnostic) {
    if diagnostics.len() <= MAX_DIAGNOSTICS || diagnostics.last().is_some_and(|last| !last.is_error()) {
        keep(diagnostics, diagnostic());
    }
}

fn keep(diagnostics: &mut Vec<Diagnostic>, diagnostic: Diagnostic) {
    if diagnostics.len() <= MAX_DIAGNOSTICS || diagnostic.is_error() {
        diagnostics.push(diagnostic);
    }
}

/// Sorts the diagnostics of a file, and past the limit keeps the gravest and says so.
pub fn finish_diagnostics(diagnostics: &mut Vec<Diagnostic>) {
    let place = |a: &Diagnostic, b: &Diagnostic| {
        (a.span, a.code.name(), &a.message).cmp(&(b.span, b.code.name(), &b.message))
    };
    if diagnostics.len() > MAX_DIAGNOSTICS {
        diagnostics.sort_by(|a, b| a.severity.cmp(&b.severity).then_with(|| place(a, b)));
        let Diagnostic { span, severity, .. } = diagnostics[MAX_DIAGNOSTICS];
        let message =
            format!("this file is past the limit of {MAX_DIAGNOSTICS} diagnostics; the others are not shown");
        diagnostics.truncate(MAX_DIAGNOSTICS);
        diagnostics.push(Diagnostic { severity, ..Diagnostic::new(Code::Limit, span, message) });
    }
    diagnostics.sort_by(place);
}
