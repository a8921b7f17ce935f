//! Patterns, the names of links, and the paths of Windows, with no shell in between.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const KLEENE: &str = env!("CARGO_BIN_EXE_kleene");

/// The exit status, and both outputs.
fn run(program: impl AsRef<Path>, folder: &Path, arguments: &[&str]) -> (i32, String) {
    let output = Command::new(program.as_ref()).args(arguments).current_dir(folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// Each file has one error.
fn folder(names: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for path in names.iter().map(|name| folder.path().join(name)) {
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, "(")).unwrap();
    }
    folder
}

fn reported(folder: &Path, path: &str) -> Vec<String> {
    let (_, output) = run(KLEENE, folder, &["check", "--format", "json", path]);
    let findings: Vec<Value> = serde_json::from_str(&output).expect(&output);
    findings.iter().map(|finding| finding["file"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn patterns_are_expanded_in_paths_alone() {
    let folder = folder(&["b.rat", "a.rat", "ab.rat", ".hidden.rat", "week [1]/c.rat", "week [1]/old/d.rat"]);
    let folder = folder.path();
    assert_eq!(reported(folder, "*.rat"), ["a.rat", "ab.rat", "b.rat"]);
    assert_eq!(reported(folder, "./?.rat"), ["a.rat", "b.rat"]);
    assert_eq!(reported(folder, "week [1]/*.rat"), ["week [1]/c.rat"]);
    assert_eq!(reported(folder, "w*"), ["week [1]/c.rat", "week [1]/old/d.rat"]);
    assert_eq!(reported(folder, "**/d.*"), ["week [1]/old/d.rat"]);
    assert_eq!(reported(folder, folder.join("a*.rat").to_str().unwrap()).len(), 2);
    assert_eq!(run(KLEENE, folder, &["fmt", "*.xml"]), (2, "kleene: no file matches *.xml\n".to_owned()));
    assert_eq!(run(KLEENE, folder, &["-aab", "cat-E", "a*"]), (0, "a*\n".to_owned()));
}

#[test]
fn compare_expands_the_patterns_of_its_files_but_not_its_reference() {
    let folder = folder(&[]);
    for (name, expression) in [("a.rat", "1+a.a*"), ("b.rat", "a.a*")] {
        fs::write(folder.path().join(name), format!("alphabet a\nlet E = {expression}\n")).unwrap();
    }
    let (status, rows) =
        run(KLEENE, folder.path(), &["compare", "--format=json", "-aa", "a*", "*.rat", "*.jff"]);
    let rows: Vec<Value> = serde_json::from_str(&rows).expect(&rows);
    let cells = |row: &Value| format!("{} {} {}", row["file"], row["equivalent"], row["error"]);
    assert_eq!(
        rows.iter().map(cells).collect::<Vec<_>>(),
        [r#""a.rat" true null"#, r#""b.rat" false null"#, r#""*.jff" null "no file matches *.jff""#]
    );
    assert_eq!(status, 2);
}

#[cfg(unix)]
#[test]
fn a_name_that_exists_is_no_pattern() {
    assert_eq!(reported(folder(&["a*.rat", "ab.rat"]).path(), "a*.rat"), ["a*.rat"]);
}

#[cfg(unix)]
#[test]
fn a_share_keeps_both_backslashes_whether_pasted_or_escaped() {
    let folder = folder(&[]);
    for written in [r"\\host\share\a.xml", r"\\\\host\\share\\a.xml"] {
        fs::write(folder.path().join("a.rat"), format!("import A from \"{written}\"")).unwrap();
        let (_, output) = run(KLEENE, folder.path(), &["check", "a.rat"]);
        assert!(output.contains(r"cannot import `\\host\share\a.xml`"), "{output}");
    }
}

#[test]
fn a_link_is_known_in_any_case() {
    let folder = folder(&[]);
    assert_eq!(run(KLEENE, folder.path(), &["install-links", "."]).0, 0);
    let link = folder.path().join("VCSN-CHAR-Z.EXE");
    fs::rename(folder.path().join(format!("vcsn-char-z{EXE_SUFFIX}")), &link).unwrap();
    assert_eq!(run(link, folder.path(), &["-aa", "expand", "a+a"]), (0, "{2} a\n".to_owned()));
}

#[cfg(windows)]
mod windows {
    use super::*;

    #[test]
    fn links_are_plain_files_that_are_renewed_but_replace_no_other() {
        let folder = folder(&[]);
        // Other tests run the original, and a link to a running program cannot be removed.
        let copy = folder.path().join("kleene.exe");
        fs::copy(KLEENE, &copy).unwrap();
        let (install, link) =
            (|| run(&copy, folder.path(), &["install-links", "."]), folder.path().join("vcsn-int-z.exe"));
        let done = (0, "23 links in .\n".to_owned());
        assert_eq!([install(), install()], [done.clone(), done.clone()]);
        assert!(link.symlink_metadata().unwrap().is_file());
        let replace = |bytes: &[u8]| fs::remove_file(&link).and_then(|()| fs::write(&link, bytes)).unwrap();
        let program = fs::read(KLEENE).unwrap();
        replace(&[&program, &b"of another version"[..]].concat());
        assert_eq!(install(), done);
        assert!(fs::read(&link).unwrap() == program);
        replace(b"MZ, and someone else's");
        assert_eq!(install().0, 2);
        assert_eq!(fs::read(&link).unwrap(), b"MZ, and someone else's");
    }

    #[test]
    fn drives_shares_and_backslashes_work_in_arguments_imports_and_reports() {
        let folder = folder(&["a b/c.rat"]);
        let (folder, absolute) = (folder.path(), folder.path().to_str().unwrap());
        let (drive, rest) = absolute.split_once(':').unwrap();
        let (lower, shared) =
            (format!("{}:{rest}", drive.to_lowercase()), format!(r"\\localhost\{drive}${rest}"));
        assert_eq!(reported(folder, r"A B\*.RAT"), ["A B/c.rat"]);
        assert_eq!(reported(folder, r".\a b"), ["a b/c.rat"]);
        fs::write(folder.join("even.xml"), include_str!("../../examples/even-b.xml")).unwrap();
        let tail = format!("{}/a%20b/c.rat", rest.replace('\\', "/"));
        for (root, uri) in [
            (lower, format!("file:///{drive}:{tail}")),
            (format!(r"\\?\{absolute}"), format!("file:///{drive}:{tail}")),
            (shared, format!("file://localhost/{drive}%24{tail}")),
        ] {
            for path in ["a b", r"a b\c.rat", r"a b\*.rat"] {
                let (_, log) =
                    run(KLEENE, folder, &["check", "--format", "sarif", &format!(r"{root}\{path}")]);
                let log: Value = serde_json::from_str(&log)
                    .unwrap_or_else(|_| panic!("{root} {path}: {:?}", log.lines().last()));
                let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
                assert_eq!(place["artifactLocation"]["uri"], uri, "{root} {path}");
            }
            fs::write(
                folder.join("spec.rat"),
                format!("import A from \"{root}\\even.xml#EvenB\"\nassert \"bb\" in $A"),
            )
            .unwrap();
            assert_eq!(reported(folder, "spec.rat"), [""; 0], "{root}");
        }
    }
}
