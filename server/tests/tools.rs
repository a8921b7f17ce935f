//! `check`, `fmt` and `explain`, run as a user runs them.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use expect_test::expect;
use serde_json::{Value, json};

const EVEN_B: &str = include_str!("../../examples/even-b.xml");

/// The exit status, standard output and standard error.
fn kleene(folder: &Path, arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    let mut child = command
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn folder(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, content)).unwrap();
    }
    folder
}

/// The exit status, and each diagnostic as `file:line code severity`.
fn check(folder: &Path, arguments: &str) -> (i32, Vec<String>) {
    let (status, stdout, _) = kleene(folder, &format!("check --format json {arguments}"), "");
    let findings = serde_json::from_str::<Vec<Value>>(&stdout).unwrap();
    (
        status,
        findings
            .iter()
            .map(|f| format!("{}:{} {} {}", f["file"], f["line"], f["code"], f["severity"]).replace('"', ""))
            .collect(),
    )
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
#[cfg_attr(windows, ignore = "needs Git, which Wine lacks")]
fn the_examples_are_sound_and_formatted() {
    assert_eq!(check(repository(), "--deny-warnings examples"), (0, vec![]));
    assert_eq!(kleene(repository(), "fmt --check examples", ""), (0, String::new(), String::new()));
}

#[test]
#[ignore = "needs the corpus"]
fn the_files_of_the_corpus_are_judged_as_their_readme_says() {
    let corpus = std::env::var_os("KLEENE_CORPUS")
        .map_or(repository().join("../shared/corpus"), Into::into)
        .join("fsmxml");
    let (status, mut findings) = check(&corpus, ".");
    findings.retain(|finding| !finding.ends_with("hint"));
    let faulty = |line| format!("faulty/b_transposed.xml:{line} schema error");
    assert_eq!(
        (status, findings),
        (1, vec!["char-b/5x5.xml:8 schema warning".to_owned(), faulty(30), faulty(30), faulty(31)])
    );
}

#[test]
fn json_counts_from_one_and_in_characters() {
    let (status, stdout, _) = kleene(repository(), "check --format json -", "alphabet 𝔸\r\n𝔸𝔸é");
    let message = "`é` is not in the alphabet {𝔸}";
    let expected = json!([{ "file": "<stdin>", "code": "unknown-letter", "severity": "error", "message": message, "line": 2, "column": 3, "endLine": 2, "endColumn": 4 }]);
    assert_eq!((status, serde_json::from_str::<Value>(&stdout).unwrap()), (1, expected));
}

#[test]
fn the_human_format_shows_excerpts_however_long_the_line() {
    let (_, stdout, _) = kleene(
        repository(),
        "check -",
        &format!("weights Z\n(1+a)*\nlet A = a\nlet A = \u{1b}\n{}%", "a+".repeat(5_000)),
    );
    expect![[r#"
        error[invalid-star]: invalid star: the constant term under it is 1, and in Z only 0 has a star
         --> <stdin>:2:6
          |
        2 | (1+a)*
          | -----^
          | |
          | this has constant term 1
          |
          = fix: Change the semiring to B

        error[duplicate-name]: `A` is already defined
         --> <stdin>:4:5
          |
        4 | let A = �
          |     ^
          |
         ::: <stdin>:3:5
          |
        3 | let A = a
          |     - it is defined here

        error[unknown-letter]: `\u{1b}` (U+001B) is not in the alphabet {a}
         --> <stdin>:4:9
          |
        4 | let A = �
          |         ^

        error[unknown-letter]: `%` is not in the alphabet {a}
         --> <stdin>:5:10001
          |
         ::: 
        5 | …a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+%
          |                                                                                                      ^

        Checked 1 file: 4 errors, 0 warnings.
    "#]].assert_eq(&stdout);
}

#[test]
fn folders_are_walked_by_gitignore_and_by_root_element() {
    let broken = EVEN_B.replace("</states>", "");
    let files: &[(&str, &[u8])] = &[
        (".gitignore", b"ignored/"),
        ("ignored/a.rat", b"("),
        ("sub/b.RAT", b"ab*"),
        ("automaton.data", broken.as_bytes()),
        ("other.xml", b"<other><a></other>"),
        ("README.md", b"On `<fsmxml>`"),
        ("picture.png", b"\x89PNG\xFF\xFE"),
        ("latin.rat", b"\n\xE9"),
        ("empty.xml", b""),
    ];
    let folder = folder(files);
    let (status, findings) = check(folder.path(), ".");
    assert_eq!(
        (status, findings.join("; ")),
        (
            1,
            "automaton.data:13 syntax error; latin.rat:2 encoding error; sub/b.RAT:1 star-on-word warning"
                .to_owned()
        )
    );
    assert_eq!(
        [check(folder.path(), "sub other.xml").0, check(folder.path(), "--deny-warnings sub").0],
        [0, 1]
    );
    assert_eq!(
        check(folder.path(), "empty.xml ignored/a.rat").1,
        ["empty.xml:1 syntax error", "ignored/a.rat:1 syntax error"]
    );
    assert_eq!(
        check(folder.path(), "missing.rat sub"),
        (2, vec!["sub/b.RAT:1 star-on-word warning".to_owned()])
    );
}

#[test]
fn the_configuration_and_comments_set_what_is_reported() {
    let spec = "ab* // kleene: allow(star-on-word)\n// kleene: allow(syntax, star-on-word)\nab*\nab*\nassert (a+b)*.a.(a+b) == (b+a)*.a.(b+a)";
    let lost = EVEN_B.replace(
        "</states>",
        "<state id='x'/> <!-- kleene: allow(useless-state) -->\n<state id='y'/></states>",
    );
    let config = "exclude = ['drafts/']\n[severity]\nstar-on-word = 'error'\nuseless-state = 'info'\n[budget]\nsteps = 10";
    let folder = folder(&[
        ("kleene.toml", config.as_bytes()),
        ("in/spec.rat", spec.as_bytes()),
        ("in/lost.xml", lost.as_bytes()),
        ("drafts/a.rat", b"("),
    ]);
    assert_eq!(
        check(folder.path(), ". drafts/a.rat").1,
        [
            "in/lost.xml:21 useless-state info",
            "in/spec.rat:4 star-on-word error",
            "in/spec.rat:5 undecided warning"
        ]
    );
    fs::write(folder.path().join("kleene.toml"), "\n[budgets]").unwrap();
    let (status, _, stderr) = kleene(folder.path(), "check in", "");
    assert!(status == 2 && stderr.contains("kleene.toml: line 2: unknown field `budgets`"), "{stderr}");
}

#[test]
#[cfg_attr(windows, ignore = "needs /dev/zero")]
fn an_import_of_what_is_not_an_automaton_says_why() {
    let spec = ["sub", "/dev/zero", "huge.xml", "spec.rat", "even.xml#Odd", "broken.xml"]
        .iter()
        .enumerate()
        .map(|(n, path)| format!("import A{n} from \"{path}\"\n"));
    let (spec, broken) = (spec.collect::<String>(), EVEN_B.replace("target=\"odd\"", "target=\"lost\""));
    let folder = folder(&[
        ("spec.rat", spec.as_bytes()),
        ("sub/x", b""),
        ("even.xml", EVEN_B.as_bytes()),
        ("broken.xml", broken.as_bytes()),
    ]);
    fs::File::create(folder.path().join("huge.xml")).unwrap().set_len(1 << 32).unwrap();
    let (_, stdout, _) = kleene(folder.path(), "check --format github spec.rat huge.xml", "");
    expect![[r#"
        ::error file=spec.rat,line=1,endLine=1,col=17,endColumn=19,title=import-failed::cannot import `sub`: it is a folder
        ::error file=spec.rat,line=2,endLine=2,col=17,endColumn=25,title=import-failed::cannot import `/dev/zero`: it is not a regular file
        ::error file=spec.rat,line=3,endLine=3,col=17,endColumn=24,title=import-failed::cannot import `huge.xml`: this file is past the limit of 300 MiB
        ::error file=spec.rat,line=4,endLine=4,col=17,endColumn=24,title=import-failed::cannot import `spec.rat`: it is not FSM XML: its root is not `<fsmxml>`
        ::error file=spec.rat,line=5,endLine=5,col=17,endColumn=28,title=import-failed::cannot import `even.xml#Odd`: nothing in it is named `Odd`; it has `EvenB`
        ::error file=spec.rat,line=6,endLine=6,col=17,endColumn=26,title=import-failed::cannot import `broken.xml`: it has an error at line 29: there is no state with the id `lost`
        ::error file=huge.xml,line=1,endLine=1,col=1,endColumn=1,title=limit::this file is past the limit of 300 MiB
    "#]].assert_eq(&stdout);
}

#[test]
#[cfg_attr(windows, ignore = "needs a colon in a name")]
fn users_text_stays_text_in_annotations_and_sarif() {
    let folder = folder(&[("a,b:%.rat", b"alphabet a\n%0A::error\nweights Z\n(1+a)*")]);
    expect![[r#"
        ::error file=a%2Cb%3A%25.rat,line=2,endLine=2,col=1,endColumn=1,title=unknown-letter::`%25` is not in the alphabet {a}
        ::error file=a%2Cb%3A%25.rat,line=2,endLine=2,col=3,endColumn=10,title=unknown-letter::`A::error` is not in the alphabet {a}
        ::error file=a%2Cb%3A%25.rat,line=4,endLine=4,col=6,endColumn=6,title=invalid-star::invalid star: the constant term under it is 1, and in Z only 0 has a star
    "#]].assert_eq(&kleene(folder.path(), "check --format github .", "").1);
    let sarif: Value = serde_json::from_str(&kleene(folder.path(), "check --format sarif .", "").1).unwrap();
    let (run, rules) = (&sarif["runs"][0], sarif["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap());
    assert_eq!(
        (&sarif["version"], &run["results"][0]["ruleId"], &run["results"][0]["level"]),
        (&json!("2.1.0"), &json!("unknown-letter"), &json!("error"))
    );
    assert!(
        rules
            .iter()
            .all(|rule| rule["fullDescription"]["text"].is_string() && rule["help"]["text"].is_string())
    );
    let region = json!({ "startLine": 2, "startColumn": 1, "endLine": 2, "endColumn": 2 });
    assert_eq!(
        run["results"][0]["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": { "uri": "a%2Cb%3A%25.rat" }, "region": region })
    );
    assert!(
        rules.iter().all(|rule| rule["shortDescription"]["text"].as_str().unwrap().ends_with('.')),
        "{rules:?}"
    );
}

#[test]
fn fmt_keeps_encodings_line_ends_and_what_it_cannot_parse() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let latin1 = |text: &str| {
        text.replace("UTF-8", "ISO-8859-1")
            .replace("The words", "é")
            .chars()
            .map(|c| c as u8)
            .collect::<Vec<u8>>()
    };
    let (wide, narrow, broken) =
        (utf16("\u{FEFF}LET A=é\r\n"), latin1(&EVEN_B.replace("  ", "")), EVEN_B.replace("</states>", ""));
    let folder =
        folder(&[("wide.rat", &wide), ("narrow.xml", &narrow), ("bad/broken.xml", broken.as_bytes())]);
    let content = |name: &str| fs::read(folder.path().join(name)).unwrap();
    assert_eq!(
        kleene(folder.path(), "fmt --check wide.rat narrow.xml", ""),
        (1, "wide.rat\nnarrow.xml\n".to_owned(), String::new())
    );
    assert_eq!(content("wide.rat"), wide);
    assert_eq!(kleene(folder.path(), "fmt wide.rat narrow.xml", "").0, 0);
    assert_eq!(
        [content("wide.rat"), content("narrow.xml")],
        [utf16("\u{FEFF}let A = é\r\n"), latin1(EVEN_B)]
    );
    let (status, _, stderr) = kleene(folder.path(), "fmt bad", "");
    assert!(
        status == 1
            && stderr.starts_with("bad/broken.xml:13:8: left as it is")
            && content("bad/broken.xml") == broken.as_bytes(),
        "{stderr}"
    );
    assert_eq!(kleene(folder.path(), "fmt -", "a+b").1, "a + b\n");
}

#[test]
fn every_code_is_explained() {
    for code in kleene::Code::ALL {
        let (status, stdout, _) = kleene(repository(), &format!("explain {code}"), "");
        assert!(
            status == 0
                && stdout.starts_with(&format!("{code} ({})\n\n", code.severity()))
                && stdout.len() > 60,
            "{stdout}"
        );
    }
    assert_eq!(kleene(repository(), "explain nothing", "").0, 2);
}

#[test]
fn an_assertion_is_decided_once_no_error_on_its_constants_remains() {
    let failures = |text: &str, level: &str| {
        let config = format!("[severity]\nambiguous-constant = \"{level}\"");
        let folder = folder(&[("a.rat", text.as_bytes()), ("kleene.toml", config.as_bytes())]);
        check(folder.path(), ".")
            .1
            .into_iter()
            .filter(|found| found.contains("assertion-failed"))
            .collect::<Vec<_>>()
    };
    let text = "let A = 0+1\nassert $A == a\nassert 0+1 == a // kleene: allow(ambiguous-constant)\n";
    let both = ["a.rat:2 assertion-failed error", "a.rat:3 assertion-failed error"];
    assert_eq!(failures(text, "error"), both[1..]);
    assert_eq!(failures(text, "warning"), both);
    assert_eq!(failures(text, "off"), both);
    assert_eq!(failures(&text.replacen('\n', " // kleene: allow(ambiguous-constant)\n", 1), "error"), both);
}

#[test]
fn a_stylesheet_is_not_the_declaration() {
    let body = &EVEN_B[EVEN_B.find("<fsmxml").unwrap()..];
    let text = format!("<?xml-stylesheet href=\"é.css\" encoding=\"none\"?>\n{body}");
    assert_eq!(check(folder(&[("a.xml", text.as_bytes())]).path(), "a.xml"), (0, vec![]));
}

#[test]
#[ignore = "needs xmllint"]
fn mutated_xml_is_well_formed_when_xmllint_says_so() {
    let pieces = [
        "<",
        ">",
        "&",
        "\"",
        "'",
        "=",
        "/",
        " ",
        "--",
        "?>",
        "]]>",
        "&#0;",
        "&amp;",
        "<!-- -->",
        "<?p?>",
        "<!DOCTYPE fsmxml>",
        "",
    ];
    let (mut rng, folder, mut well_formed) = (fastrand::Rng::with_seed(1), folder(&[]), 0);
    let places: Vec<usize> = EVEN_B.char_indices().map(|(at, _)| at).collect();
    let mut differences = Vec::new();
    for round in 0..300 {
        let first = rng.usize(..if round % 3 == 0 { 80 } else { places.len() - 2 });
        let mut text = EVEN_B.to_owned();
        text.replace_range(places[first]..places[first + rng.usize(..2)], pieces[rng.usize(..pieces.len())]);
        fs::write(folder.path().join("a.xml"), &text).unwrap();
        let xmllint =
            Command::new("xmllint").args(["--noout", "--nonet"]).arg(folder.path().join("a.xml")).output();
        let xmllint = xmllint.expect("xmllint");
        // Which encodings a program knows is no matter of well-formedness.
        if String::from_utf8_lossy(&xmllint.stderr).contains("Unsupported encoding") {
            continue;
        }
        let expected = xmllint.status.success();
        let document = kleene::fsmxml::Document::parse(&text);
        // A faulty declaration that is readable only gets a warning, since such files must keep opening.
        let is_tolerated = !expected
            && document
                .diagnostics(&text)
                .first()
                .is_some_and(|found| found.span.start < EVEN_B.find("<fsmxml").unwrap() + 16);
        let is_read = kleene::encoding::decode(text.as_bytes()).is_ok() && document.is_well_formed();
        if is_read != expected && !is_tolerated {
            differences.push(
                text.lines().filter(|line| !EVEN_B.lines().any(|old| old == *line)).collect::<String>(),
            );
        }
        well_formed += usize::from(expected);
    }
    assert!(differences.is_empty(), "{differences:#?}");
    assert!((30..270).contains(&well_formed), "{well_formed}");
}
