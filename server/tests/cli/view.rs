//! `kleene view`, as a browser meets it.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::PathBuf;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::shell::Shell;

struct View {
    server: Child,
    host: String,
    root: String,
    file: PathBuf,
    _shell: Shell,
}

impl View {
    fn of(bytes: &[u8]) -> Self {
        let shell = Shell::new();
        let file = shell.folder().join("a.rat");
        fs::write(&file, bytes).unwrap();
        let mut server = shell
            .command("kleene")
            .args(["view", "--no-open", "a.rat"])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let url = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (host, root) = url.strip_prefix("http://").unwrap().split_once('/').unwrap();
        Self { server, host: host.to_owned(), root: format!("/{root}"), file, _shell: shell }
    }

    fn send(&self, start: &str, headers: &str, body: &str) -> String {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        let request = format!("{start} HTTP/1.1\r\n{headers}Content-Length: {}\r\n\r\n{body}", body.len());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        response
    }

    fn ask(&self, question: Value) -> Value {
        let response = self.send(
            &format!("POST {}ask", self.root),
            &format!("Host: {}\r\n", self.host),
            &question.to_string(),
        );
        serde_json::from_str(response.split_once("\r\n\r\n").unwrap().1).unwrap()
    }
}

impl Drop for View {
    fn drop(&mut self) {
        _ = (self.server.kill(), self.server.wait());
    }
}

fn renaming(version: &Value) -> Value {
    json!({ "command": "edit", "version": version, "gesture": { "type": "rename", "state": 0, "name": "é" } })
}

#[test]
fn only_its_own_page_is_answered() {
    let text = "automaton A\n  p -> q : a\n";
    let view = View::of(text.as_bytes());
    let (root, host) = (&view.root, format!("Host: {}\r\n", view.host));
    assert!(view.host.starts_with("127.0.0.1:") && root.len() == 34 && *root != View::of(b"a").root);
    let page = view.send(&format!("GET {root}"), &host, "");
    assert!(page.starts_with("HTTP/1.1 200") && page.contains("default-src 'none'") && !page.contains("{{"));

    let edit = renaming(&view.ask(json!({ "command": "picture" }))["version"]).to_string();
    for (start, headers, status) in [
        ("GET /".to_owned(), host.clone(), "403"),
        (format!("POST /{}/ask", "0".repeat(32)), host.clone(), "403"),
        (format!("POST {root}ask"), String::new(), "403"),
        (format!("POST {root}ask"), "Host: other.example\r\n".to_owned(), "403"),
        (format!("POST {root}ask"), format!("{host}Origin: http://other.example\r\n"), "403"),
        (format!("POST {root}ask"), format!("{host}Origin: null\r\n"), "403"),
        (format!("GET {root}a.rat"), host.clone(), "404"),
        (format!("GET {root}../work/a.rat"), host.clone(), "404"),
        (format!("GET {root}ask"), host.clone(), "404"),
    ] {
        assert_eq!(&view.send(&start, &headers, &edit)[9..12], status, "{start} {headers}");
    }
    assert_eq!(&view.send(&format!("POST {root}ask"), &host, "{")[9..12], "400");
    assert_eq!(fs::read_to_string(&view.file).unwrap(), text);
}

#[test]
fn an_edit_keeps_the_encoding_and_never_overwrites_a_newer_file() {
    let utf16 =
        |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let view = View::of(&utf16("automaton A\r\n  p -> q : a\r\n"));
    let version = || view.ask(json!({ "command": "picture" }))["version"].clone();
    let refusal = |question| view.ask(question)["error"].as_str().unwrap().to_owned();

    // The same length and the same date.
    let (old, date) = (version(), fs::metadata(&view.file).unwrap().modified().unwrap());
    let newer = utf16("automaton A\r\n  p -> r : b\r\n");
    fs::write(&view.file, &newer).unwrap();
    fs::File::options().write(true).open(&view.file).unwrap().set_modified(date).unwrap();
    assert!(refusal(renaming(&old)).contains("has changed"));
    assert_eq!(fs::read(&view.file).unwrap(), newer);

    assert_eq!(view.ask(renaming(&version())), json!({}));
    assert_eq!(fs::read(&view.file).unwrap(), utf16("automaton A\r\n  é -> r : b\r\n"));
    assert_eq!(view.ask(json!({ "command": "undo" })), json!({}));
    assert_eq!(fs::read(&view.file).unwrap(), newer);
    fs::write(&view.file, "a*").unwrap();
    assert!(refusal(json!({ "command": "redo" })).contains("nothing to redo"));
    fs::remove_file(&view.file).unwrap();
    assert!(refusal(renaming(&old)).contains("a.rat") && !view.file.exists());
}

#[test]
fn a_transducer_lists_its_outputs_and_an_assertion_gives_its_word() {
    let text = "weights Z\nalphabet ab -> xy\nlet T = ((a,x)+{2}(a,yy)+(b,1))*\nlet U = (a,1).(1,x)*\n\
                weights B\nalphabet ab\nassert a*.b <= (a.a)*.b\nassert \"ba\" in a*\nassert a <= a*\n";
    let view = View::of(text.as_bytes());
    let ask = |command: &str, at: &str, word: &str| {
        view.ask(json!({ "command": command, "position": text.find(at), "word": word }))
    };
    let outputs = json!([{ "word": "x", "weight": "1" }, { "word": "yy", "weight": "2" }]);
    assert_eq!(ask("run", "let T", "bab")["outputs"], outputs);
    assert_eq!(ask("run", "let T", "(bab,yy)")["weight"], "2");
    assert_eq!(
        (&ask("run", "let U", "a")["hasMore"], &ask("run", "let U", "b")["accepted"]),
        (&json!(true), &json!(false))
    );

    let found = ask("counterexample", "assert a*", "");
    assert_eq!((&found["word"], &found["sides"][1]["start"]), (&json!("ab"), &json!(text.find("(a.a)"))));
    assert_eq!(ask("counterexample", "assert \"", "")["word"], "ba");
    assert_eq!(ask("counterexample", "assert a <=", ""), Value::Null);
}
