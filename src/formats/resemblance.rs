//! What the content of a file says of its format.

/// Whether `text` opens as XML does.
pub fn starts_with_tag(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}').starts_with('<')
}
