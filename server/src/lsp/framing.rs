//! Reads JSON-RPC messages from a stream, and carries on after a malformed one.

use std::collections::HashMap;
use std::io::{BufRead, Read};

use serde_json::Value;

/// A message holds at most one file, and escaping can double its size.
const MAX_BODY_BYTES: u64 = 2 * kleene::limits::MAX_FILE_BYTES as u64;
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// The next message, or `Some(None)` for one that is not JSON. `None` at the end of the stream.
pub(super) fn read_message(input: &mut impl BufRead) -> Option<Option<Value>> {
    const LENGTH: &str = "content-length:";
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        input.by_ref().take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length the next header follows the rest of that body on the same line.
        length = line.rfind(LENGTH).map_or(length, |at| line[at + LENGTH.len()..].trim().parse::<u64>().ok());
        if line.trim().is_empty() && has_header {
            break;
        }
        has_header |= !line.trim().is_empty();
    }
    let Some(length) = length.filter(|&length| length <= MAX_BODY_BYTES) else { return Some(None) };
    let mut body = Vec::with_capacity(length as usize);
    input.by_ref().take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(
        serde_json::from_slice(&body)
            .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(&body))))
            .ok(),
    )
}

/// An editor's buffer can hold half a surrogate pair. U+FFFD takes the same room, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(escape) = rest.find('\\') {
        mended.push_str(&rest[..escape]);
        rest = &rest[escape..];
        let (length, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, None),
            (Some(0xD800..0xE000), _) => (6, Some("\\ufffd")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended.push_str(replacement.unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    mended + rest
}

/// Mends what the protocol's types would refuse, since a refused edit would leave the server with another text than the client.
///
/// Positions are clamped and URIs are escaped. `spellings` learns how the client wrote each URI that was changed.
pub(super) fn mend(value: &mut Value, spellings: &mut HashMap<String, String>) {
    const NOT_IN_URIS: &percent_encoding::AsciiSet = &percent_encoding::CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'[')
        .add(b']')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| mend(item, spellings)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), &*field) {
                    ("line" | "character", Value::Number(number)) => {
                        *field = (number.as_f64().unwrap_or(0.0) as u32).into()
                    }
                    ("uri" | "rootUri", Value::String(uri))
                        if uri.parse::<tower_lsp_server::ls_types::Uri>().is_err() =>
                    {
                        // In `file://C:\a`, the drive is no host.
                        let on_drive = uri
                            .strip_prefix("file://")
                            .filter(|path| crate::uri::split_drive(path).is_some());
                        let rooted = on_drive.map_or(uri.clone(), |path| format!("file:///{path}"));
                        let escaped = percent_encoding::utf8_percent_encode(&rooted, NOT_IN_URIS).to_string();
                        spellings.insert(Value::from(escaped.as_str()).to_string(), field.to_string());
                        *field = escaped.into();
                    }
                    _ => mend(field, spellings),
                }
            }
        }
        _ => {}
    }
}
