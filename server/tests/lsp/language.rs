//! Blocks and calls, over the protocol.

use serde_json::{Value, json};

use crate::client::{Client, at, codes, modern, range};

const URI: &str = "untitled:blocks.rat";
const FILE: &str = "automaton M
  initial p
  p -> p : a
  p -> q : a
  final q
let E = a*
assert @is-deterministic($M)
";

fn opened() -> Client {
    let mut client = Client::start(modern());
    client.open(URI, FILE);
    client
}

/// The lines that the failure points to, once it is published for `version`.
fn witness(client: &mut Client, version: u64) -> Vec<u64> {
    let published = client.wait_for(|message| {
        message["params"]["version"] == version
            && codes(&message["params"]["diagnostics"]) == ["assertion-failed"]
    });
    let related = published["params"]["diagnostics"][0]["relatedInformation"].as_array().unwrap().iter();
    let transitions = related.filter(|place| place["message"].as_str().unwrap().contains("transition"));
    transitions.map(|place| place["location"]["range"]["start"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn a_witness_follows_edits_above_it() {
    let mut client = opened();
    assert_eq!(witness(&mut client, 1), [2, 3]);
    // Above the block, between the block and the assertion, and inside the block.
    for (version, line, text, expected) in
        [(2, 0, "// é\n\n", [4, 5]), (3, 7, "a\n", [4, 5]), (4, 5, "  // c\n", [4, 6])]
    {
        client.change(URI, version, json!([{ "range": range((line, 0), (line, 0)), "text": text }]));
        assert_eq!(witness(&mut client, version), expected);
    }
}

#[test]
fn calls_and_states_have_their_features() {
    let mut client = opened();
    let help = client.request("textDocument/signatureHelp", at(URI, 6, 25));
    assert_eq!(
        (&help["signatures"][0]["label"], &help["activeParameter"]),
        (&json!("@is-deterministic(AUT)"), &json!(0))
    );
    let completions = client.request("textDocument/completion", at(URI, 6, 8));
    assert!(completions.as_array().unwrap().iter().any(|item| item["textEdit"]["newText"] == "@is-finite"));
    assert_eq!(client.request("textDocument/definition", at(URI, 4, 8))["range"], range((3, 7), (3, 8)));
    let action = client.action(URI, range((5, 8), (5, 8)), "Convert to automaton block (minimal)");
    let edit = &client.request("codeAction/resolve", action)["edit"]["documentChanges"][0]["edits"][0];
    assert!(edit["newText"].as_str().unwrap().starts_with("automaton E\n"), "{edit}");
}

#[test]
fn a_click_on_a_lens_says_more() {
    let mut client = opened();
    let lenses = client.request("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
    let mut click = |lens: &Value| {
        client.command(lens["command"]["command"].as_str().unwrap(), lens["command"]["arguments"][0].clone());
        client.wait_for(|message| message["method"] == "window/showMessage")["params"]["message"].to_string()
    };
    let (size, verdict) = (click(&lenses[0]), click(&lenses[2]));
    assert!(size.contains("2 states, 2 transitions"), "{size}");
    assert!(verdict.contains("deterministic"), "{verdict}");
}
