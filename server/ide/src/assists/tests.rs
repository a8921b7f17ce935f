use expect_test::{Expect, expect};
use fastrand::Rng;
use kleene::weights::SemiringKind;
use kleene::{Budget, Edit, Item, Monitor, Span};

use super::{Assist, Change, Wanted, assists};
use crate::analysis::{Analysis, Limits};
use crate::fixture::{COIN, EVEN_B, analyse, fixture, marking};

#[path = "../../../../tests/support/mod.rs"]
mod support;
use support::automata::{Labels, sample};
use support::{Series, context, random};

fn offered(analysis: &Analysis, range: Span, wanted: Wanted<'_>) -> Vec<Assist> {
    assists(analysis, range, &analysis.raw_diagnostics(), wanted, Limits::default(), &Monitor::default())
}

fn applied(marked: &str, title: &str) -> String {
    let (analysis, range) = fixture(marked);
    let Some(assist) =
        offered(&analysis, range, Wanted::Titled(title)).into_iter().find(|assist| assist.title == title)
    else {
        return "not offered".to_owned();
    };
    match assist.change.unwrap() {
        Ok(Change::Edits(edits)) => Edit::apply_all(&analysis.text, &edits),
        Ok(Change::NewFile { suffix, extension, content }) => format!("*{suffix}.{extension}\n{content}"),
        Err(error) => format!("failed: {error}"),
    }
}

fn check(title: &str, marked: &str, expected: Expect) {
    expected.assert_eq(&applied(marked, title));
}

fn check_titles(marked: &str, expected: Expect) {
    let (analysis, range) = fixture(marked);
    let found = offered(&analysis, range, Wanted::None);
    assert!(found.iter().all(|assist| assist.change.is_none() || assist.diagnostic.is_some()));
    expected.assert_eq(&found.iter().map(|assist| assist.title.as_str()).collect::<Vec<_>>().join("\n"));
}

#[test]
fn only_what_applies_is_offered() {
    check_titles(
        "weights Z\n$0(a+1).b",
        expect![[r#"
            Convert to automaton block (derived-term)
            Expand
            Develop as constant term plus differential
            Derive by a
            Derive by b
            Convert to automaton block (standard)
            Convert to automaton block (thompson)
            Extract to let
            Convert to automaton (derived-term)
            Convert to automaton (standard)
            Convert to automaton (standard-derived-term)
            Convert to automaton (broken-derived-term)
            Convert to automaton (right-derived-term)
            Convert to automaton (thompson)
            Convert to automaton (berry-sethi)
            Convert to automaton (recover)
            Convert to FSM XML <regExp>"#]],
    );
    check_titles(
        "weights Z\n(1+a)$0*",
        expect![[r#"
        Change the semiring to B
        Extract to let"#]],
    );
    check_titles(
        &marking(EVEN_B, "<$0automaton"),
        expect![[r#"
            Minimize
            Standardize
            Transpose
            Quotient
            Co-quotient
            Convert to automaton block
            Convert to expression (naive)
            Convert to expression (Delgado-Morais)
            Convert to expression (state order)
            Convert to expression (McNaughton-Yamada)"#]],
    );
}

#[test]
fn expand() {
    check(
        "Expand",
        "$0(a+b+1)((a+ba)(ca+cc))*",
        expect!["a.(aca+acc+baca+bacc)*+b.(aca+acc+baca+bacc)*+(aca+acc+baca+bacc)*"],
    );
    check("Expand", "c.$0((a+b)(a+b))$0* + (a+b)c", expect!["c.(aa+ab+ba+bb)* + (a+b)c"]);
    check(
        "Expand",
        "tokens PLUS=| OPAR=[ CPAR=]\natoms letters\nlet A = a|b\n$0[ab]*$A // kept",
        expect![[r#"
        tokens PLUS=| OPAR=[ CPAR=]
        atoms letters
        let A = a|b
        [ab]*.a|[ab]*.b // kept"#]],
    );
    check(
        "Expand",
        "let A = $0(a+b) // first\n  .(a+c) // second",
        expect![[r#"
        // first
        let A = aa+ac+ba+bc // second"#]],
    );
    check("Expand", "(a+b)$0(a+b) + (c+", expect!["aa+ab+ba+bb + (c+"]);
    check(
        "Expand",
        &format!("$0{}", "(a+b)".repeat(60)),
        expect!["failed: stopped at the limit of 10000000 symbols in the expansion"],
    );
}

#[test]
fn identities_derivatives_and_development() {
    check(
        "Apply trivial identities",
        "weights Z\n$01.a + 0 + {2}({3}b)",
        expect![[r#"
        weights Z
        a+{6} b"#]],
    );
    check("Apply trivial identities", "$0a + b*", expect!["not offered"]);
    check("Derive by a", "$0(a+b)*.a", expect!["1+(a+b)*.a"]);
    check(
        "Develop as constant term plus differential",
        "weights Q\n$0({1/2}1+a)*",
        expect![[r#"
        weights Q
        {2} 1+{2} a.({1/2} 1+a)*"#]],
    );
}

#[test]
fn extract_and_inline() {
    check(
        "Extract to let",
        "let E1 = $0(a+b)$0c",
        expect![[r#"
        let E2 = a+b
        let E1 = ($E2)c"#]],
    );
    check(
        "Extract to let",
        "$0a*$0.b",
        expect![[r#"
        let E1 = a*
        $E1.b"#]],
    );
    check(
        "Inline `$A`",
        "let A = a + b\n$$0A.c",
        expect![[r#"
        let A = a + b
        (a + b).c"#]],
    );
    check(
        "Inline `$A`",
        "let A = ab*\natoms letters\n$$0A+c",
        expect![[r#"
        let A = ab*
        atoms letters
        (ab)*+c"#]],
    );
}

#[test]
fn an_automaton_becomes_a_rat_file() {
    check(
        "Convert to expression (Delgado-Morais)",
        &marking(EVEN_B, "<$0automaton"),
        expect![[r#"
        *-EvenB.rat
        weights B
        alphabet ab

        let EvenB = (a+b.a*.b)*
    "#]],
    );
}

#[test]
fn xml_is_edited_in_place() {
    let with_lost_state =
        EVEN_B.replace("      </states>", "        <state id=\"$0lost\"/>\n      </states>");
    assert_eq!(applied(&with_lost_state, "Remove useless states"), EVEN_B);
    assert_eq!(applied(&with_lost_state, "Trim"), EVEN_B);
    assert_eq!(
        applied(
            &marking(COIN, "value=\"$01/2\"").replace("set=\"Q\"", "set=\"Z\""),
            "Change the semiring to Q"
        ),
        COIN
    );
}

/// The value of the last statement, or of the first definition.
fn value(analysis: &Analysis) -> Item {
    assert!(
        !analysis.raw_diagnostics().iter().any(kleene::Diagnostic::is_error),
        "{}\n{:?}",
        analysis.text,
        analysis.raw_diagnostics()
    );
    let (document, text) = (&analysis.document, &analysis.text);
    document.value(text, document.items(text).last().expect(text), &Budget::default()).unwrap()
}

fn series<W: kleene::weights::Semiring>(item: &Item, length: usize) -> Series<W> {
    match item {
        Item::Automaton(automaton) => Series::of_automaton(automaton.typed().unwrap(), length),
        Item::Expression(expression) => Series::of_expression(expression.typed().unwrap(), length),
    }
}

/// What an action promises, given the series before it to one more letter.
fn promised<W: kleene::weights::Semiring>(title: &str, before: &Series<W>) -> Series<W> {
    let terms = before.terms().filter_map(|(mut word, weight)| {
        if let Some(letter) = title.strip_prefix("Derive by ") {
            let (tape, letter) =
                letter.trim_matches(['(', ')']).split(',').enumerate().find(|(_, letter)| *letter != "1")?;
            let first =
                word.iter().position(|(other, _)| *other == tape).filter(|&first| word[first].1 == letter)?;
            word.remove(first);
        }
        match title {
            "Transpose" => word.reverse(),
            "Inverse" => word.iter_mut().for_each(|(tape, _)| *tape = 1 - *tape),
            _ => {}
        }
        Some((word, weight))
    });
    Series::from_terms(before.length - 1, terms)
}

/// Applies every action at `range`, and gives their titles. A selection promises only about the whole if it is rewritten in place.
fn apply_all<W: kleene::weights::Semiring>(text: &str, range: Span) -> Vec<String> {
    let analysis = analyse(text);
    let (before, is_whole) = (series::<W>(&value(&analysis), 4), range.is_empty());
    let check = |assist: Assist| {
        let after = match assist.change.unwrap() {
            Ok(Change::Edits(edits)) if is_whole || !assist.title.starts_with("Derive") => {
                analysis.after(&edits)
            }
            Ok(Change::NewFile { content, .. }) if is_whole => analyse(&content),
            Ok(_) => return None,
            // An invalid automaton is not written in place.
            Err(_) if assist.title.ends_with("block (thompson)") => return None,
            Err(error) => panic!("{} on {text}: {error}", assist.title),
        };
        // Thompson's construction can give an invalid automaton for a valid expression.
        if assist.title.contains("thompson")
            && after
                .raw_diagnostics()
                .iter()
                .any(|diagnostic| diagnostic.code == kleene::Code::InvalidAutomaton)
        {
            return None;
        }
        series::<W>(&value(&after), 3).assert_equals(
            &promised(&assist.title, &before),
            &format!("{} on {text}\ngives {}", assist.title, after.text),
        );
        Some(assist.title)
    };
    offered(&analysis, range, Wanted::All)
        .into_iter()
        .filter(|assist| assist.diagnostic.is_none() || assist.title.starts_with("Remove"))
        .filter_map(check)
        .collect()
}

#[test]
fn every_offered_action_gives_the_series_it_promises() {
    thread_local!(static SEEN: std::cell::RefCell<std::collections::BTreeSet<String>> = Default::default());
    fn check<W: kleene::weights::Semiring>() {
        let (mut rng, mut titles) = (Rng::with_seed(W::KIND as u64), Vec::new());
        let as_xml = |item: Item| {
            let mut bytes = Vec::new();
            kleene::fsmxml::write(&[(None, item)], &mut bytes, &Budget::default()).unwrap();
            String::from_utf8(bytes).unwrap()
        };
        let rounds = if W::KIND == SemiringKind::B { 4 } else { 1 };
        for (alphabet, tokens) in
            [("ab", "SPACE=_"), ("ab", "PLUS=| OPAR=[ CPAR=] STAR=^"), ("a -> xy", "ZERO=Z")].repeat(rounds)
        {
            let context =
                context(alphabet).with_writing(kleene::syntax::parse_tokens(tokens).unwrap().writing);
            let [(first, _), (second, _)] =
                [(); 2].map(|()| random::expression::<W>(&mut rng, &context, 4, 0));
            let [open, close] = [kleene::Token::OPar, kleene::Token::CPar].map(|token| context.token(token));
            let (atoms, one) = (["words", "letters"][rng.usize(..2)], context.token(kleene::Token::One));
            let head = format!(
                "weights {}\nalphabet {alphabet}\ntokens {tokens}\natoms {atoms}\nlet A = {}\nlet E = ",
                W::KIND,
                first.preview(999)
            );
            let text = format!("{head}$A.{open}{}{close}", second.preview(999));
            let inside = rng.usize(head.len()..text.len());
            titles.extend(
                [Span::at(head.len()), Span::new(inside, inside + 1)]
                    .into_iter()
                    .flat_map(|range| apply_all::<W>(&text, range)),
            );
            titles.extend(apply_all::<W>(
                &format!("{head}{one}.{open}{}{close}", second.preview(999)),
                Span::at(head.len()),
            ));
            let automata = [Labels::Any, Labels::Letters].map(|labels| {
                Item::Automaton(
                    sample::<W>(&mut rng, &support::context(alphabet), labels, 0).automaton.into(),
                )
            });
            for text in automata.into_iter().chain([Item::Expression(second.into())]).map(as_xml) {
                titles.extend(apply_all::<W>(&text, Span::at(text.find("<valueType").unwrap())));
            }
        }
        SEEN.with_borrow_mut(|seen| seen.extend(titles));
    }
    crate::for_each_semiring!(check);
    // A deterministic automaton that is not minimal is too rare to wait for.
    let doubled = EVEN_B.replace("<final state=\"even\"/>", "<final state=\"even\"/><final state=\"odd\"/>");
    let mut seen = SEEN.take();
    seen.extend(apply_all::<kleene::weights::B>(&doubled, Span::at(doubled.find("<valueType").unwrap())));
    let missing: Vec<_> = kleene::operations::all()
        .filter_map(|operation| operation.action_title())
        .filter(|title| !seen.contains(*title))
        .collect();
    assert_eq!(missing, [""; 0]);
}

#[test]
fn actions_keep_a_namespace_prefix() {
    let body = &EVEN_B[EVEN_B.find("<fsmxml").unwrap()..];
    let prefixed = body
        .replace('<', "<v:")
        .replace("<v:/", "</v:")
        .replace("<v:!", "<!")
        .replacen("xmlns=", "xmlns:v=", 1);
    let after = applied(&marking(&prefixed, "<v:auto$0maton "), "Transpose");
    assert!(
        after != prefixed && after.contains("<v:transition ") && !after.contains("<transition"),
        "{after}"
    );
    assert_eq!(analyse(&after).raw_diagnostics(), []);
}
