//! What LSP 3.17 allows a client to send, and what it lets the server answer.

use std::fs;

use serde_json::{Value, json};

use crate::EVEN_B;
use crate::client::{Client, at, modern, range, uri};

const CONVERT: &str = "Convert to automaton (derived-term)";

#[test]
fn unknown_values_of_enumerations_are_passed_over() {
    let capabilities = json!({
        "general": { "positionEncodings": ["utf-7", "utf-8"] },
        "workspace": { "workspaceEdit": { "resourceOperations": ["copy"], "failureHandling": "retry" } },
        "textDocument": {
            "hover": { "contentFormat": ["asciidoc", "plaintext"] },
            "foldingRange": { "foldingRangeKind": { "valueSet": ["block"] } },
        },
    });
    let mut client =
        Client::start_with(json!({ "capabilities": capabilities, "trace": "compact", "processId": -1 }));
    assert_eq!(client.capabilities["positionEncoding"], "utf-8");
    client.open("untitled:a", "let  E = (a+b).c");
    let mut params = at("untitled:a", 0, 14);
    assert_eq!(client.request("textDocument/hover", params.clone())["contents"]["kind"], "plaintext");
    let span = range((0, 14), (0, 14));
    let foreign =
        json!({ "range": span, "message": "", "severity": "fatal", "codeDescription": { "href": "a b" } });
    params["range"] = span;
    params["context"] = json!({ "triggerKind": "voice", "diagnostics": [foreign] });
    params["options"] = json!({ "tabSize": 4, "insertSpaces": true, "ruler": [80] });
    assert!(client.request("textDocument/completion", params.clone()).is_array());
    assert_ne!(client.request("textDocument/codeAction", params.clone()), json!([]));
    assert_ne!(client.request("textDocument/formatting", params), json!([]));
}

#[test]
fn a_client_that_cannot_be_told_to_pull_again_is_pushed_to() {
    let folder = tempfile::tempdir().unwrap();
    let spec = uri(&folder.path().join("spec.rat"));
    let mut client = Client::start(json!({ "textDocument": { "diagnostic": {} } }));
    assert_eq!(client.capabilities.get("diagnosticProvider"), None);
    client.open(&spec, "import A from \"a.xml\"");
    client.expect_codes(&spec, &["import-failed"]);
    fs::write(folder.path().join("a.xml"), EVEN_B).unwrap();
    client.expect_codes(&spec, &[]);
}

#[test]
fn xml_is_xml_whatever_language_the_client_names() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start(modern());
    let file = |name: &str| uri(&folder.path().join(name));
    for (name, text) in [("a.xml", EVEN_B), ("a.aut", EVEN_B), ("pom.xml", "<project/>"), ("a.svg", "<svg/>")]
    {
        let item = json!({ "uri": file(name), "languageId": "rat", "version": 1, "text": text });
        client.notify("textDocument/didOpen", json!({ "textDocument": item }));
        let report =
            client.request("textDocument/diagnostic", json!({ "textDocument": { "uri": file(name) } }));
        assert_eq!(report["items"], json!([]), "{name}");
    }
    client.open(&file("spec.rat"), "import A from \"a.xml\"\nimport B from \"a.aut\"\nassert $A == $B");
    assert_eq!(client.diagnostics(&file("spec.rat"), 1), json!([]));
}

fn showing() -> Value {
    let mut capabilities = modern();
    capabilities["window"]["showDocument"] = json!({ "support": true });
    capabilities
}

fn convert(client: &mut Client, source: &str) -> Value {
    client.open(source, "a*.b");
    let action = client.action(source, range((0, 2), (0, 2)), CONVERT);
    let id = client.send_request("workspace/executeCommand", action["command"].clone());
    client.response(id)
}

#[test]
fn a_converted_file_is_written_whole_and_shown() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start_with(json!({ "capabilities": showing(), "rootPath": folder.path() }));
    for (source, name) in [(uri(&folder.path().join("a.rat")), "a"), ("file://".to_owned(), "untitled")] {
        assert_eq!(convert(&mut client, &source).get("error"), None);
        let path = folder.path().join(format!("{name}-derived-term.xml"));
        assert_eq!(
            client.wait_for(|message| message["method"] == "window/showDocument")["params"]["uri"],
            uri(&path)
        );
        assert_eq!(fs::read_to_string(path).unwrap().matches("<state ").count(), 2);
    }
}

#[test]
fn with_no_folder_a_conversion_makes_no_file() {
    let mut client = Client::start(showing());
    assert!(convert(&mut client, "file://")["error"]["message"].as_str().unwrap().starts_with("save this"));
    assert_eq!(convert(&mut client, "untitled:a").get("error"), None);
    let shown = client.wait_for(|message| message["method"] == "window/showDocument");
    assert_eq!(shown["params"]["uri"], "untitled:a-derived-term.xml");
}

#[test]
fn answers_keep_to_what_the_protocol_allows() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    let (mut client, spec) = (Client::start(json!({})), uri(&folder.path().join("spec.rat")));
    client.open(&spec, "import A from \"\"");
    assert_eq!(client.request("textDocument/completion", at(&spec, 0, 15))[0]["kind"], 17);

    client.open("untitled:a.xml", &EVEN_B.replace("\"odd\"", "\" \""));
    let symbols =
        client.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": "untitled:a.xml" } }));
    let names: Vec<_> =
        symbols.as_array().unwrap().iter().map(|symbol| symbol["name"].as_str().unwrap()).collect();
    assert!(names.len() > 1 && names.iter().all(|name| !name.trim().is_empty()), "{names:?}");

    client.open("untitled:b.xml", "<a>\n</a>");
    let params =
        json!({ "textDocument": { "uri": "untitled:b.xml" }, "positions": [{ "line": 1, "character": 1 }] });
    assert_eq!(client.request("textDocument/selectionRange", params)[0]["range"], range((1, 1), (1, 1)));
}
