//! Bytes to text, and back in the same encoding.
//!
//! A byte-order mark or an XML declaration says what the encoding is. Without either, text is UTF-8,
//! or UTF-16 if its zero bytes show it. A legacy code page is never guessed.
//!
//! ```
//! let decoded = kleene::encoding::decode(&b"\xFF\xFEa\0*\0"[..])?;
//! assert_eq!(decoded.text, "a*");
//! assert_eq!(decoded.encode("b").unwrap(), b"\xFF\xFEb\0");
//! # Ok::<(), kleene::Error>(())
//! ```

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Code, Diagnostic, Result, Span, excerpt};

/// A text, and how it was stored.
#[derive(Clone, Debug)]
pub struct Decoded {
    /// The text, without its byte-order mark.
    pub text: String,
    encoding: &'static Encoding,
    has_bom: bool,
}

impl Decoded {
    /// `text` stored in the same way, unless the encoding lacks one of its characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let text = if self.has_bom { format!("\u{FEFF}{text}").into() } else { Cow::from(text) };
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(bytes).collect());
        }
        let (bytes, _, is_lossy) = self.encoding.encode(&text);
        (!is_lossy).then(|| bytes.into_owned())
    }
}

/// Decodes a file, or says why it cannot be.
pub fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> Result<Decoded> {
    let (decoded, error) = decode_lossy(bytes);
    error.map_or(Ok(decoded), |error| Err(error.into()))
}

/// Decodes a file as far as it can be. The diagnostic points at the first U+FFFD put in for bad bytes.
pub fn decode_lossy<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> (Decoded, Option<Diagnostic>) {
    let mut bytes = bytes.into().into_owned();
    let is_utf32 = bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF");
    let bom = Encoding::for_bom(&bytes);
    bytes.drain(..bom.map_or(0, |(_, length)| length));
    let label = declared_encoding(&bytes).map(str::to_owned);
    // A declaration that is legible as ASCII is not in UTF-16, whatever it says.
    let declared = label
        .as_ref()
        .and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .map(Encoding::output_encoding);
    let encoding =
        bom.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes)).or(declared).unwrap_or(UTF_8);
    let decoded = |text| Decoded { text, encoding, has_bom: bom.is_some() };
    let error = |span, message: String| Some(Diagnostic::new(Code::Encoding, span, message));
    if is_utf32 {
        return (
            decoded(String::new()),
            error(Span::at(0), "this file is in UTF-32: save it as UTF-8".to_owned()),
        );
    }
    if let Some(label) = label.filter(|_| declared.is_none() && bom.is_none() && !bytes.is_ascii()) {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        return (
            decoded(text),
            error(
                Span::at(0),
                format!("the encoding `{}` is not known: save the file as UTF-8", excerpt(&label)),
            ),
        );
    }
    if encoding != UTF_8 {
        let (text, is_lossy) = encoding.decode_without_bom_handling(&bytes);
        let bad = text.find('\u{FFFD}').filter(|_| is_lossy);
        let error = bad.and_then(|at| {
            error(Span::new(at, at + 3), format!("these bytes are not valid {}", encoding.name()))
        });
        return (decoded(text.into_owned()), error);
    }
    match String::from_utf8(bytes) {
        Ok(text) => (decoded(text), None),
        Err(failure) => {
            let (bytes, at) = (failure.as_bytes(), failure.utf8_error().valid_up_to());
            let (guess, _) = WINDOWS_1252.decode_without_bom_handling(&bytes[at..=at]);
            let message = format!(
                "the byte 0x{:02X} is not valid UTF-8 (in Latin-1 or Windows-1252 it is `{}`): \
                 save the file as UTF-8 or, in XML, declare its encoding",
                bytes[at],
                excerpt(&guess)
            );
            (decoded(String::from_utf8_lossy(bytes).into_owned()), error(Span::new(at, at + 3), message))
        }
    }
}

/// UTF-16 with no mark: most characters are ASCII, so every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(64)];
    let is_mostly_zero = |parity: usize| {
        head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    // `<?xml-stylesheet` is another instruction.
    declaration.first().filter(|byte| byte.is_ascii_whitespace())?;
    let declaration = std::str::from_utf8(&declaration[..memchr::memchr(b'>', declaration)?]).ok()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}
