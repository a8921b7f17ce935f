//! A client that drives the real binary over its standard streams.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that has hung takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub process: Child,
    pub capabilities: Value,
    incoming: mpsc::Receiver<Value>,
    /// Messages that arrived while another was awaited.
    pub backlog: Vec<Value>,
    next_id: u64,
}

/// What VS Code can do, but for pulling diagnostics.
pub fn modern() -> Value {
    json!({
        "workspace": { "applyEdit": true, "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] } },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } }, "resolveSupport": { "properties": ["edit"] } },
            "completion": { "completionItem": { "snippetSupport": true } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "rename": { "prepareSupport": true },
        },
        "window": { "workDoneProgress": true },
    })
}

pub fn uri(path: &Path) -> String {
    let path = path.display().to_string().replace('\\', "/");
    format!("file:///{}", path.trim_start_matches('/')).replace(' ', "%20")
}

pub fn at(uri: &str, line: u64, character: u64) -> Value {
    json!({ "textDocument": { "uri": uri }, "position": { "line": line, "character": character } })
}

pub fn range(start: (u64, u64), end: (u64, u64)) -> Value {
    json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
}

pub fn codes(diagnostics: &Value) -> Vec<&str> {
    diagnostics.as_array().unwrap().iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

impl Client {
    pub fn spawn() -> Self {
        let mut process = Command::new(env!("CARGO_BIN_EXE_kleene"))
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdout, (sender, incoming)) =
            (BufReader::new(process.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while stdout.read_line(&mut header).is_ok_and(|read| read > 0)
                && stdout.read_line(&mut String::new()).is_ok()
            {
                let mut body = vec![
                    0;
                    std::mem::take(&mut header)
                        .trim()
                        .strip_prefix("Content-Length: ")
                        .unwrap()
                        .parse()
                        .unwrap()
                ];
                stdout.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice(&body).unwrap());
            }
        });
        Self { process, capabilities: Value::Null, incoming, backlog: Vec::new(), next_id: 0 }
    }

    pub fn start(capabilities: Value) -> Self {
        Self::start_with(json!({ "capabilities": capabilities }))
    }

    pub fn start_with(params: Value) -> Self {
        let mut client = Self::spawn();
        client.capabilities = client.request("initialize", params)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_raw(&mut self, bytes: &[u8]) {
        self.process.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: &str) {
        self.send_raw(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn send_request(&mut self, method: &str, params: Value) -> u64 {
        self.next_id += 1;
        self.send_body(
            &json!({ "jsonrpc": "2.0", "id": self.next_id, "method": method, "params": params }).to_string(),
        );
        self.next_id
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send_request(method, params);
        let mut response = self.response(id);
        assert_eq!(response.get("error"), None, "{method}");
        response["result"].take()
    }

    /// The first message that is wanted. The server's requests are granted on the way.
    #[track_caller]
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(position) = self.backlog.iter().position(&is_wanted) {
                return self.backlog.remove(position);
            }
            let message = self
                .incoming
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|error| panic!("{error}, after {:?}", self.backlog));
            if let (Some(id), Some(method)) = (message.get("id"), message.get("method")) {
                let result = match method.as_str() {
                    Some("workspace/applyEdit") => json!({ "applied": true }),
                    Some("window/showDocument") => json!({ "success": true }),
                    _ => Value::Null,
                };
                self.send_body(&json!({ "jsonrpc": "2.0", "id": id, "result": result }).to_string());
            }
            self.backlog.push(message);
        }
    }

    /// Waits for the process to end by itself, with its input left as it is.
    pub fn exit_status(&mut self) -> Option<i32> {
        let output_end =
            std::iter::repeat_with(|| self.incoming.recv_timeout(PATIENCE)).find_map(Result::err);
        assert_eq!(output_end, Some(mpsc::RecvTimeoutError::Disconnected));
        self.process.wait().unwrap().code()
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let language = if uri.ends_with(".xml") { "xml" } else { "rat" };
        self.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": uri, "languageId": language, "version": 1, "text": text } }),
        );
    }

    pub fn change(&mut self, uri: &str, version: u64, changes: Value) {
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": changes }),
        );
    }

    pub fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    }

    /// The next diagnostics published for this version; `null` is the version of a closed document.
    #[track_caller]
    pub fn diagnostics(&mut self, uri: &str, version: impl Into<Value>) -> Value {
        let version = version.into();
        let is_wanted =
            |message: &Value| message["params"]["uri"] == uri && message["params"]["version"] == version;
        self.wait_for(is_wanted)["params"]["diagnostics"].take()
    }

    /// Waits until the document shows exactly these codes.
    #[track_caller]
    pub fn expect_codes(&mut self, uri: &str, expected: &[&str]) {
        self.wait_for(|message| {
            message["params"]["uri"] == uri && codes(&message["params"]["diagnostics"]) == expected
        });
        self.backlog.retain(|message| message["params"]["uri"] != uri);
    }

    pub fn action(&mut self, uri: &str, range: Value, title: &str) -> Value {
        let actions = self.request(
            "textDocument/codeAction",
            json!({ "textDocument": { "uri": uri }, "range": range, "context": { "diagnostics": [] } }),
        );
        actions
            .as_array()
            .unwrap()
            .iter()
            .find(|action| action["title"] == title)
            .unwrap_or_else(|| panic!("no {title} in {actions}"))
            .clone()
    }

    pub fn command(&mut self, command: &str, argument: Value) -> Value {
        self.request("workspace/executeCommand", json!({ "command": command, "arguments": [argument] }))
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
