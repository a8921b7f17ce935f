use serde_json::{Value, json};

use crate::EVEN_B;
use crate::client::{Client, at, codes, modern, range};

#[test]
fn diagnostics_are_versioned_and_cleared_on_close() {
    let (mut client, uri) = (Client::start(modern()), "untitled:Untitled-1");
    client.open(uri, "weights Z\n(1+a)*\n");
    let diagnostics = client.diagnostics(uri, 1);
    assert_eq!(
        (codes(&diagnostics), &diagnostics[0]["range"]),
        (vec!["invalid-star"], &range((1, 5), (1, 6)))
    );
    assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["range"], range((1, 0), (1, 5)));
    client.change(uri, 2, json!([{ "range": range((1, 1), (1, 2)), "text": "b" }, { "range": range((2, 0), (2, 0)), "text": "ab*" }]));
    assert_eq!(codes(&client.diagnostics(uri, 2)), ["star-on-word"]);
    client.close(uri);
    assert_eq!(client.diagnostics(uri, Value::Null), json!([]));
}

#[test]
fn other_xml_is_left_alone_until_its_root_is_ours() {
    let (mut client, uri) = (Client::start(modern()), "file:///nowhere/pom.xml");
    client.open(uri, "<project><unclosed></project>");
    assert_eq!(client.request("textDocument/hover", at(uri, 0, 2)), Value::Null);
    client.change(uri, 2, json!([{ "text": "<fsmxml><unclosed></fsmxml>" }]));
    assert_eq!(codes(&client.diagnostics(uri, 2)), ["syntax"]);
    assert_eq!(client.backlog, [(); 0].map(|()| Value::Null));
    client.change(uri, 3, json!([{ "text": "<project/>" }]));
    assert_eq!(client.diagnostics(uri, 3), json!([]));
}

fn position(text: &str, offset: usize, encoding: &str) -> (u64, u64) {
    let before = text[..offset].replace("\r\n", "\n");
    let line = before.rsplit(['\n', '\r']).next().unwrap();
    let units = match encoding {
        "utf-8" => line.len(),
        "utf-16" => line.encode_utf16().count(),
        _ => line.chars().count(),
    };
    (before.matches(['\n', '\r']).count() as u64, units as u64)
}

#[test]
fn random_edits_leave_the_diagnostics_of_a_fresh_open_in_each_encoding() {
    let insertions = [
        "",
        "ε",
        "𝔸",
        "é",
        "\u{2028}",
        "\u{85}",
        "\n",
        "\r\n",
        "\r",
        "(",
        "*",
        "a",
        "<",
        "\"",
        "\nlet 𝔸 = ε𝔸*",
        "<final state=\"𝔸ε\"/>",
    ];
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let mut client = Client::start(json!({ "general": { "positionEncodings": ["other", encoding] } }));
        assert_eq!(client.capabilities["positionEncoding"], encoding);
        client.open("untitled:known", "alphabet 𝔸\n𝔸é");
        let (start, end) = (position("𝔸é", 4, encoding).1, position("𝔸é", 6, encoding).1);
        assert_eq!(client.diagnostics("untitled:known", 1)[0]["range"], range((1, start), (1, end)));

        for (extension, original) in
            [("rat", "alphabet a𝔸\nweights Z\nlet A = (𝔸+1)*.ε\n$A.a\n"), ("xml", EVEN_B)]
        {
            let (uri, fresh) =
                (format!("untitled:edited.{extension}"), format!("untitled:fresh.{extension}"));
            let (mut rng, mut text) = (fastrand::Rng::with_seed(17), original.to_owned());
            let spared = original.find("<states>").unwrap_or(0);
            client.open(&uri, &text);
            for version in 2..40 {
                let mut changes = Vec::new();
                for _ in 0..rng.usize(1..4) {
                    let is_place = |&at: &usize| {
                        text.is_char_boundary(at)
                            && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
                    };
                    let places: Vec<usize> = (spared..=text.len()).filter(is_place).collect();
                    let first = rng.usize(..places.len());
                    let (start, end, new) = (
                        places[first],
                        places[(first + rng.usize(..3)).min(places.len() - 1)],
                        insertions[rng.usize(..insertions.len())],
                    );
                    changes.push(json!({ "range": range(position(&text, start, encoding), position(&text, end, encoding)), "text": new }));
                    text.replace_range(start..end, new);
                }
                client.change(&uri, version, changes.into());
                client.open(&fresh, &text);
                assert_eq!(
                    client.diagnostics(&uri, version),
                    client.diagnostics(&fresh, 1),
                    "{encoding}: {text:?}"
                );
            }
        }
    }
}

#[test]
fn a_burst_of_edits_is_published_in_order_and_never_with_another_versions_content() {
    let (mut client, uri) = (Client::start(modern()), "untitled:burst");
    client.open(uri, "alphabet a\nb\n");
    (2..=200).for_each(|version| {
        client.change(uri, version, json!([{ "range": range((1, 0), (1, 0)), "text": "b\n" }]))
    });
    assert_eq!(codes(&client.diagnostics(uri, 200)).len(), 200);
    let earlier: Vec<(u64, usize)> = client
        .backlog
        .iter()
        .map(|message| {
            (message["params"]["version"].as_u64().unwrap(), codes(&message["params"]["diagnostics"]).len())
        })
        .collect();
    assert!(
        earlier.is_sorted() && earlier.iter().all(|&(version, count)| version == count as u64),
        "{earlier:?}"
    );
}

#[test]
fn a_client_that_pulls_is_not_pushed_to() {
    let (mut client, uri) = (
        Client::start(
            json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": true } } }),
        ),
        "untitled:pulled",
    );
    assert_eq!(client.capabilities["diagnosticProvider"]["interFileDependencies"], true);
    client.open(uri, "assert a == b");
    let report = client.request("textDocument/diagnostic", json!({ "textDocument": { "uri": uri } }));
    assert_eq!((report["kind"].as_str(), codes(&report["items"])), (Some("full"), vec!["assertion-failed"]));
    client.request("shutdown", Value::Null);
    assert_eq!(client.backlog, [(); 0].map(|()| Value::Null));
    assert_eq!(Client::start(json!({})).capabilities.get("diagnosticProvider"), None);
}
