//! Files that depend on each other, the configuration, and slow assertions.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, at, codes, modern, uri};
use crate::{ENDLESS, EVEN_B};

#[test]
fn imports_follow_the_disk_and_unsaved_buffers() {
    let folder = tempfile::tempdir().unwrap();
    let (path, odd_b) =
        (folder.path().join("a b.xml"), EVEN_B.replace("<final state=\"even\"", "<final state=\"odd\""));
    let (spec, automaton) = (uri(&folder.path().join("specs/spec.rat")), uri(&path));
    let mut client = Client::start_with(json!({ "capabilities": modern(), "rootUri": uri(folder.path()) }));
    client.open(&spec, "import A from \"../a b.xml#EvenB\"\nassert \"bb\" in $A");
    client.expect_codes(&spec, &["import-failed"]);
    fs::write(&path, EVEN_B).unwrap();
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": automaton, "type": 1 }] }));
    client.expect_codes(&spec, &[]);
    assert_eq!(
        client.request("textDocument/documentLink", json!({ "textDocument": { "uri": spec } }))[0]["target"],
        automaton
    );
    assert_eq!(client.request("textDocument/definition", at(&spec, 0, 18))["range"]["start"]["line"], 3);
    assert_eq!(
        client.request("workspace/symbol", json!({ "query": "evb" }))[0]["location"]["uri"],
        automaton
    );

    client.open(&automaton, EVEN_B);
    client.change(&automaton, 2, json!([{ "text": odd_b }]));
    client.expect_codes(&spec, &["assertion-failed"]);
    client.close(&automaton);
    client.expect_codes(&spec, &[]);
    // No notice is needed.
    fs::remove_file(&path).unwrap();
    client.expect_codes(&spec, &["import-failed"]);
}

#[test]
fn the_configuration_is_followed_as_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    let (config, spec) = (folder.path().join("kleene.toml"), uri(&folder.path().join("spec.rat")));
    fs::write(&config, "[severity]\nstar-on-word = 'error'").unwrap();
    let mut client = Client::start(modern());
    client.open(&spec, "ab*");
    assert_eq!(client.diagnostics(&spec, 1)[0]["severity"], 1);
    fs::write(&config, "exclude = ['*.rat']").unwrap();
    client.expect_codes(&spec, &[]);
    fs::write(&config, "[severity]\nno-such-code = 'off'").unwrap();
    let complaint = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(
        complaint["params"]["message"].as_str().unwrap().contains("“no-such-code” is not a diagnostic code")
    );
}

#[test]
fn a_slow_assertion_delays_nothing_and_can_be_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("kleene.toml"),
        "[budget]\nsteps = 1_000_000_000_000\nstates = 1_000_000_000\ntransitions = 1_000_000_000",
    )
    .unwrap();
    let (mut client, spec) = (Client::start(modern()), uri(&folder.path().join("spec.rat")));
    client.open(&spec, &format!("alphabet ab -> xy\n{ENDLESS}(1+"));
    assert_eq!(codes(&client.diagnostics(&spec, 1)), ["syntax"]);
    let begin = client.wait_for(|message| message["params"]["value"]["kind"] == "begin");
    assert_eq!(begin["params"]["value"]["cancellable"], true);

    client.change(
        &spec,
        2,
        json!([{ "text": format!("alphabet ab -> xy\n{ENDLESS}assert (a,x) == (a,y)") }]),
    );
    assert_eq!(codes(&client.diagnostics(&spec, 2)), ["assertion-failed"]);
    assert_ne!(client.request("textDocument/hover", at(&spec, 2, 8)), Value::Null);
    assert_eq!(
        client.request("textDocument/codeLens", json!({ "textDocument": { "uri": spec } }))[0]["command"]["title"],
        "checking…"
    );

    client.notify("window/workDoneProgress/cancel", json!({ "token": begin["params"]["token"] }));
    client.expect_codes(&spec, &["undecided", "assertion-failed"]);
    client.wait_for(|message| message["params"]["value"]["kind"] == "end");
}

#[test]
fn a_client_that_pulls_hears_of_late_verdicts() {
    let slow_failure = format!("assert {0} == {0}.a", "(a+a)".repeat(8_000));
    let pulling = |refreshes: bool| json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": refreshes } } });
    let pull = |client: &mut Client| {
        client.request("textDocument/diagnostic", json!({ "textDocument": { "uri": "untitled:a" } }))["items"]
            .take()
    };

    let mut client = Client::start(pulling(true));
    client.open("untitled:a", &slow_failure);
    while pull(&mut client) == json!([]) {
        client.wait_for(|message| message["method"] == "workspace/diagnostic/refresh");
    }
    assert_eq!(codes(&pull(&mut client)), ["assertion-failed"]);

    let mut client = Client::start(pulling(false));
    client.open("untitled:a", &slow_failure);
    client.expect_codes("untitled:a", &["assertion-failed"]);
}
