//! Between byte offsets and the protocol's lines and characters.

use kleene::Span;
use ropey::Rope;
use tower_lsp_server::ls_types::{Position, Range};

/// The unit that a position's `character` counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

/// A version of a document's text. Cheap to clone.
#[derive(Clone)]
pub(super) struct Text {
    pub rope: Rope,
    pub encoding: Encoding,
}

impl Text {
    fn units_before(&self, char_index: usize) -> usize {
        match self.encoding {
            Encoding::Utf8 => self.rope.char_to_byte(char_index),
            Encoding::Utf16 => self.rope.char_to_utf16_cu(char_index),
            Encoding::Utf32 => char_index,
        }
    }

    /// A position past the end of its line or of the text stands for that end, and one inside a character for its start.
    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_bytes() };
        let start = self.rope.line_to_char(position.line as usize);
        let line_end = line
            .chars_at(line.len_chars())
            .reversed()
            .take(2)
            .take_while(|c| matches!(c, '\n' | '\r'))
            .count();
        let units = (self.units_before(start) + position.character as usize)
            .min(self.units_before(start + line.len_chars() - line_end));
        self.rope.char_to_byte(match self.encoding {
            Encoding::Utf8 => self.rope.byte_to_char(units),
            Encoding::Utf16 => self.rope.utf16_cu_to_char(units),
            Encoding::Utf32 => units,
        })
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let char_index = self.rope.byte_to_char(offset.min(self.rope.len_bytes()));
        let line = self.rope.char_to_line(char_index);
        Position::new(
            line as u32,
            (self.units_before(char_index) - self.units_before(self.rope.line_to_char(line))) as u32,
        )
    }

    pub(super) fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn replace(&mut self, span: Span, text: &str) {
        let (start, end) = (self.rope.byte_to_char(span.start), self.rope.byte_to_char(span.end));
        self.rope.remove(start..end);
        self.rope.insert(start, text);
    }
}
