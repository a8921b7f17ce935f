use serde_json::{Value, json};

use crate::EVEN_B;
use crate::client::{Client, at, modern, range, uri};

const EXPANDED: &str = "a.(aca+acc+baca+bacc)*+b.(aca+acc+baca+bacc)*+(aca+acc+baca+bacc)*";

#[test]
fn hover_is_markdown_unless_the_client_wants_plain_text() {
    for (formats, kind, constant) in [
        (["markdown", "plaintext"], "markdown", "Constant term: `1`"),
        (["plaintext", "markdown"], "plaintext", "Constant term: 1"),
    ] {
        let mut client = Client::start(json!({ "textDocument": { "hover": { "contentFormat": formats } } }));
        client.open("untitled:a", "weights Z\na*.(a*+{-1}b*)*");
        let hover = client.request("textDocument/hover", at("untitled:a", 1, 2));
        let text = hover["contents"]["value"].as_str().unwrap();
        assert!(text.contains(constant) && text.contains("Derived terms (2):"), "{text}");
        assert_eq!((&hover["contents"]["kind"], &hover["range"]), (&json!(kind), &range((1, 0), (1, 15))));
    }
}

#[test]
fn expand_reaches_every_kind_of_client() {
    let (text, cursor) = ("(a+b+1)((a+ba)(ca+cc))*", range((0, 0), (0, 0)));
    let edits = json!([{ "range": range((0, 0), (0, 23)), "newText": EXPANDED }]);
    let open = |capabilities| {
        let mut client = Client::start(capabilities);
        client.open("untitled:a", text);
        let action = client.action("untitled:a", cursor.clone(), "Expand");
        (client, action)
    };
    let (mut client, action) = open(modern());
    assert_eq!(action.get("edit"), None);
    let resolved = client.request("codeAction/resolve", action.clone());
    assert_eq!(
        resolved["edit"]["documentChanges"],
        json!([{ "textDocument": { "uri": "untitled:a", "version": 1 }, "edits": edits }])
    );
    client.change("untitled:a", 2, json!([{ "text": "a" }]));
    let stale = client.send_request("codeAction/resolve", action);
    assert_eq!(client.response(stale)["error"]["code"], -32801);

    assert_eq!(open(json!({})).1["edit"], json!({ "changes": { "untitled:a": edits } }));

    let (mut client, command) = open(json!({ "workspace": { "applyEdit": true } }));
    client.request("workspace/executeCommand", command);
    assert_eq!(
        client.wait_for(|message| message["method"] == "workspace/applyEdit")["params"]["edit"]["changes"]["untitled:a"],
        edits
    );
}

#[test]
fn conversion_creates_a_file_beside_the_source_and_overwrites_none() {
    let folder = tempfile::tempdir().unwrap();
    let (source, title) = (uri(&folder.path().join("my spec.rat")), "Convert to automaton (derived-term)");
    std::fs::write(folder.path().join("my spec-A-derived-term.xml"), "precious").unwrap();
    let mut client = Client::start(modern());
    client.open(&source, "let A = a*.b");
    let action = client.action(&source, range((0, 4), (0, 4)), title);
    let changes = client.request("codeAction/resolve", action)["edit"]["documentChanges"].take();
    let new_file = folder.path().join("my spec-A-derived-term-2.xml");
    assert_eq!(
        changes[0],
        json!({ "kind": "create", "uri": uri(&new_file), "options": { "overwrite": false, "ignoreIfExists": false } })
    );

    // For a client that cannot create files, the server does.
    let mut client = Client::start(json!({}));
    client.open(&source, "let A = a*.b");
    let action = client.action(&source, range((0, 4), (0, 4)), title);
    client.request("workspace/executeCommand", action["command"].clone());
    assert_eq!(changes[1]["edits"][0]["newText"], std::fs::read_to_string(new_file).unwrap());
    assert_eq!(
        std::fs::read_to_string(folder.path().join("my spec-A-derived-term.xml")).unwrap(),
        "precious"
    );
}

#[test]
fn quick_fixes_use_the_documents_line_ends() {
    let mut client = Client::start(modern());
    client.open("untitled:a", "{2}a\r\n");
    let fix = client.action("untitled:a", range((0, 1), (0, 1)), "Change the semiring to Z");
    assert_eq!(
        (&fix["kind"], &fix["diagnostics"][0]["code"]),
        (&json!("quickfix"), &json!("invalid-weight"))
    );
    assert_eq!(fix["edit"]["documentChanges"][0]["edits"][0]["newText"], "weights Z\r\n");
    let only = json!({ "textDocument": { "uri": "untitled:a" }, "range": range((0, 1), (0, 1)), "context": { "diagnostics": [], "only": ["source"] } });
    assert_eq!(client.request("textDocument/codeAction", only), json!([]));
}

#[test]
fn each_request_is_answered_in_the_protocols_terms() {
    let (mut client, uri) = (Client::start(modern()), "untitled:a");
    client.open(uri, "let A = a*\n  .b\nassert $A ==  $A");
    let (document, all) = (json!({ "textDocument": { "uri": uri } }), range((0, 0), (9, 0)));
    let with = |mut params: Value, key: &str, value: Value| {
        params[key] = value;
        params
    };
    let (name, usage) = (range((0, 4), (0, 5)), range((2, 8), (2, 9)));
    let cases = [
        ("definition", at(uri, 2, 8), "/range", name.clone()),
        (
            "references",
            with(at(uri, 0, 4), "context", json!({ "includeDeclaration": false })),
            "/0/range",
            usage.clone(),
        ),
        ("documentHighlight", at(uri, 2, 8), "/0", json!({ "range": name, "kind": 3 })),
        ("prepareRename", at(uri, 2, 7), "", usage.clone()),
        (
            "rename",
            with(at(uri, 2, 8), "newName", json!("B")),
            "/documentChanges/0/edits/1",
            json!({ "range": usage, "newText": "B" }),
        ),
        ("documentSymbol", document.clone(), "/0/selectionRange", name.clone()),
        ("foldingRange", document.clone(), "", json!([{ "startLine": 0, "endLine": 1 }])),
        (
            "selectionRange",
            with(document.clone(), "positions", json!([{ "line": 0, "character": 8 }])),
            "/0/parent/range",
            range((0, 8), (0, 10)),
        ),
        (
            "completion",
            at(uri, 2, 8),
            "/0/textEdit",
            json!({ "range": range((2, 7), (2, 8)), "newText": "$A" }),
        ),
        (
            "semanticTokens/range",
            with(document.clone(), "range", range((1, 3), (1, 3))),
            "/data",
            json!([1, 2, 1, 5, 0, 0, 1, 1, 3, 0]),
        ),
        ("semanticTokens/full", document.clone(), "/data/9", json!(1)),
        ("inlayHint", with(document.clone(), "range", all), "/0/label", json!("c = 0")),
        ("codeLens", document.clone(), "/1/command/title", json!("✓ holds")),
        (
            "formatting",
            with(document, "options", json!({ "tabSize": 4, "insertSpaces": true })),
            "/0/newText",
            json!("  .b\nassert $A == $A\n"),
        ),
    ];
    for (method, params, path, expected) in cases {
        let result = client.request(&format!("textDocument/{method}"), params);
        assert_eq!(result.pointer(path), Some(&expected), "{method}: {result}");
    }
}

#[test]
fn an_old_client_gets_flat_symbols_and_no_snippets() {
    let (mut client, uri) = (Client::start(json!({})), "untitled:a.xml");
    client.open(uri, EVEN_B);
    let symbols = client.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } }));
    assert_eq!((&symbols[1]["name"], &symbols[1]["containerName"]), (&json!("even"), &json!("EvenB")));
    let completions = client.request("textDocument/completion", at(uri, 12, 14));
    assert_eq!(
        (&completions[0]["textEdit"]["newText"], completions[0].get("insertTextFormat")),
        (&json!("<state id=\"\"/>"), None)
    );
}

#[test]
fn commands_draw_and_run_the_item_at_a_position() {
    let mut client = Client::start(modern());
    client.open("untitled:a.xml", EVEN_B);
    client.open("untitled:a", "weights Z\nlet A = (a+{2}b)*.b\nlet B = (\n\n");
    let place = |uri: &str, line: u64, more: Value| {
        let mut argument = json!({ "uri": uri, "position": { "line": line, "character": 0 } });
        argument.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        argument
    };
    let graph = client.command("kleene.graph", place("untitled:a.xml", 5, json!({})));
    assert_eq!(
        graph["states"][0],
        json!({ "label": "even", "range": range((13, 8), (15, 16)), "x": 80.0, "y": 100.0, "initial": "", "final": "" })
    );
    assert_eq!(
        graph["transitions"][1],
        json!({ "source": 0, "target": 1, "label": "b", "range": range((28, 8), (34, 21)) })
    );
    assert_eq!(
        client.command("kleene.graph", place("untitled:a", 1, json!({})))["states"][0]["label"],
        "(a+{2} b)*.b"
    );
    assert_eq!(
        client.command("kleene.graph", place("untitled:a", 1, json!({ "maxStates": 1 })))["status"],
        "too-large"
    );
    assert_eq!(client.command("kleene.graph", place("untitled:a", 2, json!({})))["status"], "broken");
    assert_eq!(client.command("kleene.graph", place("untitled:a", 3, json!({}))), Value::Null);

    let run = client.command("kleene.run", place("untitled:a", 1, json!({ "word": "bb" })));
    assert_eq!(
        (&run["weight"], &run["steps"][2]["states"]),
        (&json!("2"), &json!([{ "state": 0, "weight": "4" }, { "state": 1, "weight": "2" }]))
    );
    let run = client
        .command("kleene.run", place("untitled:a", 1, json!({ "word": "bb", "construction": "thompson" })));
    assert!(run["steps"][2]["states"].as_array().unwrap().len() > 2 && run["weight"] == "2", "{run}");
    assert!(
        client.command("kleene.run", place("untitled:a", 1, json!({ "word": "c" })))["error"]
            .as_str()
            .unwrap()
            .contains("not in the alphabet")
    );
    assert!(
        client.command("kleene.export", place("untitled:a", 1, json!({ "format": "dot" })))["text"]
            .as_str()
            .unwrap()
            .starts_with("digraph")
    );
}

#[test]
fn a_gesture_is_an_edit_of_the_version_that_was_drawn() {
    let mut client = Client::start(modern());
    client.open("untitled:a", "automaton A\r\n  \"𝔭\" -> q : a // kept\r\n");
    let mut argument = json!({ "uri": "untitled:a", "position": { "line": 2, "character": 0 } });
    let picture = client.command("kleene.picture", argument.clone());
    assert_eq!(picture["labels"], json!([{ "source": 0, "target": 1, "text": "a" }]));
    (argument["position"], argument["version"]) =
        (picture["range"]["start"].clone(), picture["version"].clone());
    argument["gesture"] = json!({ "type": "connect", "source": 1, "target": 1, "label": "b" });
    assert_eq!(
        client.command("kleene.edit", argument.clone())["edits"],
        json!([{ "range": range((1, 23), (1, 23)), "newText": "\r\n  q -> q : b" }])
    );
    client.change("untitled:a", 9, json!([{ "text": "automaton A\n  q -> p : a\n" }]));
    assert!(client.command("kleene.edit", argument)["error"].as_str().unwrap().contains("has changed"));
}
