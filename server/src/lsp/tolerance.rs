//! Takes out of a message what the server does not read, so that it cannot make the message fail.
//!
//! The protocol lets a client send values of an enumeration that the server does not know, but its
//! Rust types refuse them.

use serde_json::{Value, json};

/// The parameters of `method`, as the protocol's types will take them.
pub(super) fn essentials(method: &str, mut params: Value) -> Value {
    let Some(fields) = params.as_object_mut() else { return params };
    match method {
        "initialize" => {
            // `experimental` is the one place that takes any JSON.
            let capabilities = json!({ "experimental": fields.remove("capabilities") });
            fields.retain(|name, value| match name.as_str() {
                "processId" => value.as_u64().is_some_and(|id| u32::try_from(id).is_ok()),
                "rootUri" | "rootPath" => value.as_str().is_some_and(|root| !root.is_empty()),
                other => other == "workspaceFolders",
            });
            fields.insert("capabilities".to_owned(), capabilities);
        }
        "textDocument/completion" => _ = fields.remove("context"),
        "textDocument/codeAction" => {
            let only = fields.get("context").and_then(|context| context.get("only"));
            let context = json!({ "diagnostics": [], "only": only });
            fields.insert("context".to_owned(), context);
        }
        "textDocument/formatting" => {
            fields.insert("options".to_owned(), json!({ "tabSize": 2, "insertSpaces": true }));
        }
        "workspace/didChangeWatchedFiles" => return json!({ "changes": [] }),
        "workspace/didChangeConfiguration" => return json!({ "settings": null }),
        _ => {}
    }
    params
}
