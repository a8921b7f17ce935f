use expect_test::{Expect, expect};
use kleene::Edit;

use super::{CompletionKind, Files, completions};
use crate::fixture::{EVEN_B, fixture};

struct Examples;

impl Examples {
    fn path(written: &str) -> String {
        format!("{}/../../examples/{written}", env!("CARGO_MANIFEST_DIR"))
    }
}

impl Files for Examples {
    fn read(&self, path: &str) -> Option<String> {
        std::fs::read_to_string(Self::path(path)).ok()
    }

    fn list(&self, folder: &str) -> Box<dyn Iterator<Item = String>> {
        Box::new(std::fs::read_dir(Self::path(folder)).into_iter().flatten().flatten().map(|entry| {
            format!("{}{}", entry.file_name().display(), if entry.path().is_dir() { "/" } else { "" })
        }))
    }
}

fn check(marked: &str, expected: Expect) {
    let (analysis, cursor) = fixture(marked);
    let found = completions(&analysis, cursor.start, Some(&Examples));
    let replaced = found.first().map_or("", |first| analysis.slice(first.span));
    expected.assert_eq(&format!(
        "«{replaced}» {}",
        found.iter().map(|completion| completion.label.as_str()).collect::<Vec<_>>().join(", ")
    ));
}

/// `EVEN_B` with `typed` on a new line before the first `next`.
fn before(next: &str, typed: &str) -> String {
    EVEN_B.replacen(next, &format!("{typed}\n{next}"), 1)
}

#[test]
fn statements() {
    check(
        "we$0",
        expect![
            "«we» weights, alphabet, tokens, atoms, let, import, assert, notation, automaton, automaton example, textbook expression example, regex example, weighted expression example, transducer example, protocol example"
        ],
    );
    check("weights z$0", expect!["«z» B, N, Z, Q, R, C, F2, Zmin, Zmax, Rmin, Rmax, Log"]);
    check("atoms $0", expect!["«» words, letters"]);
    check(
        "tokens PLUS=| O$0",
        expect!["«O» ZERO, ONE, STAR, PLUS, TIMES, CONCAT, OPAR, CPAR, OWEIGHT, CWEIGHT, SPACE"],
    );
    check("assert \"a\" $0", expect!["«» in, not in, weighs"]);
    check("let A = a // $0", expect!["«» "]);
}

#[test]
fn only_earlier_names_are_offered() {
    check("let Any = a\nlet Broken = (\nlet C = ($A$0\nlet Later = a", expect!["«$A» $Any, $Broken"]);
    check("let Any = a\nassert \"a\" in $0", expect!["«» $Any"]);
}

#[test]
fn import_paths_and_names() {
    check("import A from \"ev$0", expect!["«ev» coin.xml, even-b.xml"]);
    check("import A from \"coin.xml#$0\"", expect!["«» Coin"]);
}

#[test]
fn elements_that_are_legal_here() {
    check(&before("<initial", "<tr$0"), expect!["«tr» transition, transition with a letter, initial, final"]);
    check(
        &before("<initial", "<final state=\"odd\"><label><$0"),
        expect!["«» monElmt, sum, product, star, leftExtMul, rightExtMul, one, zero"],
    );
    check(&before("</label>", "<$0"), expect!["«» "]);
    check(&before("<label>", "$0"), expect!["«» geometricData, drawingData"]);
    check(&before("</monElmt>", "<$0"), expect!["«» monGen"]);
}

#[test]
fn attributes_and_values() {
    check(&before("<initial", "<transition source=\"odd\" $0"), expect!["«» target"]);
    check(&before("<initial", "<transition source=\"odd\" target=\"e$0"), expect!["«e» even, odd"]);
    check(&before("</monElmt>", "<monGen value=\"$0\"/>"), expect!["«» a, b"]);
    check(&EVEN_B.replace("set=\"B\"", "set=\"$0\""), expect!["«» B, N, Z, Q, R, C"]);
}

#[test]
fn closing_tags() {
    check(&before("<initial", "<final state=\"odd\"><label><one/></$0"), expect!["«» label"]);
    check(&before("<initial", "<final state=\"odd\"><label><one/></label></f$0"), expect!["«f» final"]);
}

#[test]
fn snippets_give_a_sound_file() {
    for marked in [before("</fsmxml>", "<$0"), before("</states>", "$0"), before("<initial", "<t$0")] {
        let (analysis, cursor) = fixture(&marked);
        let snippet = completions(&analysis, cursor.start, None)
            .into_iter()
            .find(|completion| completion.kind == CompletionKind::Snippet)
            .unwrap();
        let text = if snippet.label.starts_with("transition") {
            snippet.plain_text().replace("s0", "odd")
        } else {
            snippet.plain_text()
        };
        let diagnostics = analysis.after(&[Edit::new(snippet.span, text)]).raw_diagnostics();
        assert!(
            diagnostics.iter().all(|diagnostic| diagnostic.code == kleene::Code::UselessState),
            "{}: {diagnostics:?}",
            snippet.label
        );
    }
}
