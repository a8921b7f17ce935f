//! Text for a client to show as it is, outside any document.

use tower_lsp_server::jsonrpc::{Error, ErrorCode};

/// `message` with quotation marks for the backticks around code, since a notice is not Markdown.
pub(super) fn plain(message: &str) -> String {
    let (mut plain, mut rest) = (String::new(), message);
    while let Some((before, after)) = rest.split_once('`') {
        // The first character is code even if it is a backtick.
        let Some((end, _)) = after.char_indices().skip(1).find(|&(_, c)| c == '`') else { break };
        plain.extend([before, "“", &after[..end], "”"]);
        rest = &after[end + 1..];
    }
    plain + rest
}

/// The protocol's `RequestFailed`: the request was sound, but cannot be met.
pub(super) fn failure(message: impl ToString) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: plain(&message.to_string()).into(), data: None }
}

#[test]
fn code_is_quoted() {
    assert_eq!(plain("`é` or ``` but not `"), "“é” or “`” but not `");
}
