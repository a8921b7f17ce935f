//! What can be offered at the cursor.

use kleene::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    Value,
    Name,
    Letter,
    Element,
    Attribute,
    Snippet,
    File,
    Folder,
    Function,
}

pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// The text that it replaces, on the cursor's line.
    pub span: Span,
    /// What is inserted. If `is_snippet`, it holds places written `$1` or `${1:default}`.
    pub text: String,
    pub is_snippet: bool,
    pub detail: Option<String>,
}

impl Completion {
    pub(crate) fn new(label: impl Into<String>, kind: CompletionKind, span: Span) -> Self {
        let label = label.into();
        Self { text: label.clone(), label, kind, span, is_snippet: false, detail: None }
    }

    pub(crate) fn inserting(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub(crate) fn snippet(self, text: impl Into<String>) -> Self {
        Self { is_snippet: true, ..self.inserting(text) }
    }

    pub(crate) fn with_detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    /// What is inserted for a client that knows no snippets.
    pub fn plain_text(&self) -> String {
        let mut parts = self.text.split('$');
        let first = parts.next().unwrap_or_default().to_owned();
        let without_place = |part: &str| match part.strip_prefix('{') {
            Some(place) => place
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .trim_start_matches(':')
                .replacen('}', "", 1),
            None => part.trim_start_matches(|c: char| c.is_ascii_digit()).to_owned(),
        };
        if self.is_snippet {
            first + &parts.map(without_place).collect::<String>()
        } else {
            self.text.clone()
        }
    }
}

/// The files that a document can import. Paths are as an import writes them.
pub trait Files {
    /// The text of a file, if it can be read.
    fn read(&self, path: &str) -> Option<String>;

    /// The names in `folder`, which is empty or ends with `/`. The name of a folder ends with `/` too.
    fn list(&self, folder: &str) -> Box<dyn Iterator<Item = String>>;
}

/// The text that ends at `offset` and whose characters all belong.
pub fn typed(text: &str, offset: usize, belongs: impl Fn(char) -> bool) -> Span {
    Span::new(text[..offset].trim_end_matches(|c| belongs(c) && c != '\n' && c != '\r').len(), offset)
}
