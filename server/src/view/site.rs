//! Who may ask, and for what: the page, its script and style, and its questions. No path names a file.

use std::net::SocketAddr;
use std::sync::Arc;

use super::http::{Handler, Head, Response};
use super::session::Session;

const PAGE: &str = include_str!("../../page/preview.html");
const STYLE: &str = include_str!("../../page/preview.css");
/// Built from `editors/vscode/src/webview` and kept here, so that building the program needs only Rust.
const SCRIPT: &str = include_str!("../../page/preview.js");

pub(super) struct Site {
    host: String,
    /// `/TOKEN/`
    root: String,
    session: Arc<Session>,
}

impl Site {
    pub(super) fn new(address: SocketAddr, session: Arc<Session>) -> Result<Self, String> {
        let mut token = [0; 16];
        getrandom::fill(&mut token).map_err(|error| format!("cannot draw a random token: {error}"))?;
        Ok(Self {
            host: address.to_string(),
            root: format!("/{:032x}/", u128::from_le_bytes(token)),
            session,
        })
    }

    pub(super) fn url(&self) -> String {
        format!("http://{}{}", self.host, self.root)
    }
}

impl Handler for Site {
    fn respond(&self, head: &Head<'_>, body: &[u8]) -> Response {
        let (root, name) = head.path.split_at_checked(self.root.len()).ok_or("403 Forbidden")?;
        // The time that this takes does not tell how much of a guess was right.
        let has_token = root.bytes().zip(self.root.bytes()).fold(0, |wrong, (a, b)| wrong | (a ^ b)) == 0;
        // Another site can point a name of its own at this address, or send from its own page.
        let origin = format!("http://{}", self.host);
        let is_ours = head.values("Host") == [self.host.as_bytes()]
            && head.values("Origin").iter().all(|given| *given == origin.as_bytes());
        if !(has_token && is_ours) {
            return Err("403 Forbidden");
        }
        match (head.method, name) {
            ("GET", "") => {
                let values = [
                    ("{{policy}}", ""),
                    ("{{nonce}}", ""),
                    ("{{style}}", "preview.css"),
                    ("{{script}}", "preview.js"),
                ];
                Ok((
                    "text/html",
                    values.iter().fold(PAGE.to_owned(), |page, (name, value)| page.replace(name, value)),
                ))
            }
            ("GET", "preview.css") => Ok(("text/css", STYLE.to_owned())),
            ("GET", "preview.js") => Ok(("text/javascript", SCRIPT.to_owned())),
            ("POST", "ask") => {
                let question = serde_json::from_slice(body).map_err(|_| "400 Bad Request")?;
                Ok(("application/json", self.session.answer(&question).to_string()))
            }
            _ => Err("404 Not Found"),
        }
    }
}
