//! Drives, servers and backslashes in URIs.

use std::fs;

use serde_json::{Value, json};

use crate::EVEN_B;
use crate::client::{Client, modern, uri};

const SPEC: &str = "import A from \"sub\\even.xml\"\nassert \"bb\" in $A";

fn project() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    fs::write(folder.path().join("sub/even.xml"), EVEN_B).unwrap();
    folder
}

fn link(client: &mut Client, spec: &str) -> Value {
    client.request("textDocument/documentLink", json!({ "textDocument": { "uri": spec } }))[0]["target"]
        .take()
}

#[test]
fn every_spelling_of_a_drive_finds_the_same_files() {
    let (project, mut client) = (project(), Client::start(modern()));
    let (plain, automaton) =
        (uri(&project.path().join("spec.rat")), uri(&project.path().join("sub/even.xml")));
    let (drive, rest) = plain["file:///".len()..].split_once(':').unwrap();
    let (lower, backslashed) = (drive.to_lowercase(), rest.replace('/', "\\"));
    for spec in [
        format!("file:///{lower}%3A{rest}"),
        format!("file:///{drive}%3a{rest}"),
        format!("file:/{lower}:{rest}"),
        format!("file://localhost/{drive}:{rest}"),
        format!("file:///{lower}:{backslashed}"),
        format!("file://{drive}:{backslashed}"),
    ] {
        client.open(&spec, SPEC);
        assert_eq!(client.diagnostics(&spec, 1), json!([]), "{spec}");
        assert_eq!(link(&mut client, &plain), automaton, "{spec}");
        let buffer = spec.replace("spec.rat", "SUB/Even.xml");
        client.open(&buffer, &EVEN_B.replace("<final state=\"even\"", "<final state=\"odd\""));
        client.expect_codes(&spec, &["assertion-failed"]);
        client.close(&buffer);
        client.close(&spec);
    }
}

/// The share is this machine's own drive, which Windows offers to administrators.
#[test]
fn imports_are_found_on_a_share() {
    let (project, mut client) = (project(), Client::start(modern()));
    let shared = uri(project.path())["file:///".len()..].replacen(':', "%24", 1);
    for spec in [format!("file://localhost/{shared}/a.rat"), format!("file:////localhost/{shared}/b.rat")] {
        client.open(&spec, SPEC);
        assert_eq!(client.diagnostics(&spec, 1), json!([]), "{spec}");
        assert_eq!(link(&mut client, &spec), format!("file://localhost/{shared}/sub/even.xml"));
    }
}
