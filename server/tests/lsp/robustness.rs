use serde_json::{Value, json};

use crate::client::{Client, at, codes, modern, range};
use crate::{ENDLESS, EVEN_B};

#[test]
fn the_process_ends_on_exit_with_its_input_open_and_when_its_input_closes() {
    for (is_shut_down, exits, status) in [(true, true, 0), (false, true, 1), (false, false, 1)] {
        let mut client = Client::start(modern());
        client.open("untitled:busy", ENDLESS);
        client.diagnostics("untitled:busy", 1);
        if is_shut_down {
            client.request("shutdown", Value::Null);
        }
        if exits {
            client.notify("exit", Value::Null);
        } else {
            client.process.stdin = None;
        }
        assert_eq!(client.exit_status(), Some(status));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_process_ends_with_its_client() {
    let mut editor = std::process::Command::new("sleep").arg("600").spawn().unwrap();
    let mut client = Client::start_with(json!({ "processId": editor.id(), "capabilities": {} }));
    editor.kill().and_then(|()| editor.wait()).unwrap();
    assert_eq!(client.exit_status(), Some(1));
}

#[test]
fn malformed_messages_are_answered_and_the_server_lives_on() {
    let mut client = Client::spawn();
    let early = client.send_request("textDocument/hover", at("untitled:a", 0, 0));
    assert_eq!(client.response(early)["error"]["code"], -32002);
    client.request("initialize", json!({ "capabilities": {} }));
    let bodies = [
        ("{not json", -32700),
        ("[1, 2]", -32600),
        (r#"{"jsonrpc":"2.0","id":"x"}"#, -32600),
        (r#"{"jsonrpc":"2.0","id":"x","method":"no/such"}"#, -32601),
        (r#"{"jsonrpc":"2.0","id":"x","method":"$/noSuch"}"#, -32601),
        (r#"{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"position":7}}"#, -32602),
        (
            r#"{"jsonrpc":"2.0","id":"x","method":"workspace/executeCommand","params":{"command":"kleene.graph"}}"#,
            -32602,
        ),
    ];
    for (body, code) in bodies {
        client.send_body(body);
        assert_eq!(
            client.wait_for(|message| message.get("error").is_some())["error"]["code"],
            code,
            "{body}"
        );
    }
    for frame in [
        "no length\r\n\r\n",
        "Content-Length: 2\r\n\r\n{\"too\":\"long\"}",
        "Content-Length: 99999999999999\r\n\r\n",
    ] {
        client.send_raw(frame.as_bytes());
        assert_eq!(
            client.wait_for(|message| message.get("error").is_some())["error"]["code"],
            -32700,
            "{frame}"
        );
    }
    client.send_body(r#"{"jsonrpc":"2.0","id":12345,"result":null}"#);
    client.notify("$/cancelRequest", json!({ "id": 999 }));
    client.change("untitled:never-opened", 2, json!([{ "text": "a" }]));
    client.close("untitled:never-opened");
    client.send_body(r#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","languageId":"rat","version":1,"text":"a\ud835+("}}}"#);
    assert_eq!(client.diagnostics("untitled:a", 1)[1]["range"], range((0, 3), (0, 4)));
}

#[test]
fn positions_out_of_range_stand_for_the_nearest_end() {
    let (mut client, uri) = (Client::start(modern()), "untitled:a");
    client.open(uri, "a+\r\n𝔸+");
    let changes = json!([{ "range": range((0, 1 << 40), (0, 99)), "text": "b" }, { "range": range((7, 0), (7, 0)), "text": "b" }, { "range": range((1, 1), (1, 1)), "text": "c" }]);
    client.change(uri, 2, changes);
    assert_eq!(client.diagnostics(uri, 2), json!([]));
    assert!(
        client.request("textDocument/hover", at(uri, 99, 99))["contents"]["value"]
            .as_str()
            .unwrap()
            .starts_with("```rat\nb\n")
    );
}

#[test]
fn uris_are_told_apart_by_what_they_mean_and_echoed_as_they_came() {
    let mut client = Client::start(modern());
    let spellings = [
        ("file:///c%3A/a%20b+c/%C3%A9.rat", "file:///C:/a%20b%2Bc/%c3%a9.rat"),
        ("file:///tmp/a b/é[1].rat", "file:///tmp/a%20b/%C3%A9%5B1%5D.rat"),
    ];
    for (opened, other) in spellings {
        client.open(opened, "a");
        client.change(other, 2, json!([{ "text": "(" }]));
        assert_eq!(codes(&client.diagnostics(opened, 2)), ["syntax"]);
    }
}

#[test]
fn every_request_survives_every_place_of_a_broken_file_and_any_cancellation() {
    let mut client = Client::start(modern());
    let xml = EVEN_B.replace("</label>", "<").replace("\"odd\">", "\"é");
    for (uri, text) in [
        ("untitled:a", "alphabet é𝔸\ntokens PLUS=é\nlet = \"\nimport 𝔸 from \"é\n $é{2(*\nassert \"é"),
        ("untitled:a.xml", &xml[..900]),
    ] {
        client.open(uri, text);
        for (line, content) in text.lines().enumerate() {
            for character in (0..=content.len() as u64).step_by(if content.len() > 20 { 7 } else { 1 }) {
                let mut params = at(uri, line as u64, character);
                params["range"] = range((line as u64, character), (line as u64 + character % 2, 3));
                params["context"] =
                    json!({ "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 });
                params["positions"] = json!([params["position"]]);
                let methods = [
                    "hover",
                    "completion",
                    "codeAction",
                    "references",
                    "definition",
                    "selectionRange",
                    "semanticTokens/range",
                    "inlayHint",
                ];
                let ids = methods
                    .map(|method| client.send_request(&format!("textDocument/{method}"), params.clone()));
                client.notify("$/cancelRequest", json!({ "id": ids[character as usize % ids.len()] }));
                for response in ids.map(|id| client.response(id)) {
                    assert!(
                        response.get("error").is_none_or(|error| error["code"] == -32800),
                        "{params}: {response}"
                    );
                }
            }
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_stays_flat_over_many_edits_and_documents() {
    let mut client = Client::start(modern());
    client.open("untitled:a", "alphabet ab\nlet A = a\nassert $A == a");
    client.open("untitled:a.xml", EVEN_B);
    let mut version = 1;
    let mut resident_kib_after = |edits: u64, documents: u64| {
        for _ in 0..edits / 2 {
            version += 1;
            client.change("untitled:a", version, json!([{ "range": range((1, 0), (2, 99)), "text": format!("let A{version} = a\nassert $A{version} == a") }]));
            client.change("untitled:a.xml", version, json!([{ "range": range((49, 0), (49, 99)), "text": format!("<initial state=\"s{version}\"/>") }]));
            ["untitled:a", "untitled:a.xml"]
                .into_iter()
                .for_each(|uri| drop(client.diagnostics(uri, version)));
        }
        for number in 0..documents {
            let uri = format!("untitled:{version}-{number}.xml");
            client.open(&uri, EVEN_B);
            client.diagnostics(&uri, 1);
            client.close(&uri);
            client.diagnostics(&uri, Value::Null);
        }
        let status = std::fs::read_to_string(format!("/proc/{}/status", client.process.id())).unwrap();
        status
            .lines()
            .find_map(|line| line.strip_prefix("RssAnon:"))
            .unwrap()
            .trim_end_matches("kB")
            .trim()
            .parse::<u64>()
            .unwrap()
    };
    let (warm, later) = (resident_kib_after(2_000, 100), resident_kib_after(10_000, 1_000));
    assert!(later < warm + 2_048, "{warm} KiB grew to {later} KiB");
}

#[test]
fn deep_and_long_lines_get_answers_of_a_sensible_size() {
    let mut client = Client::start(modern());
    let (deep, long) = ("untitled:deep.xml", "untitled:long.rat");
    client.open(deep, &format!("<fsmxml><regExp>\n<typedRegExp>{}", "<sum>".repeat(200_000)));
    let folds = client.request("textDocument/foldingRange", json!({ "textDocument": { "uri": deep } }));
    assert_eq!(folds.as_array().unwrap().len(), 2);

    client.open(long, &format!("{}a", "a+".repeat(20_000)));
    let highlights = client.request("textDocument/documentHighlight", at(long, 0, 20_000));
    let starts = highlights.as_array().unwrap().iter().map(|found| &found["range"]["start"]["character"]);
    assert!(starts.map(|start| start.as_u64().unwrap()).eq((16_000..24_000).step_by(2)));
}
