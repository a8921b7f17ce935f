use expect_test::{Expect, expect};
use kleene::{Budget, Edit, Monitor, Span, inspect};

use super::BLOCK;
use crate::completion::{CompletionKind, completions, signature};
use crate::fixture::{analyse, fixture, marking};
use crate::{graph, hints, hover, navigation, outline, semantic_tokens};

fn check_hover(marked: &str, expected: Expect) {
    let (analysis, cursor) = fixture(marked);
    let found = hover::hover(&analysis, cursor.start, false, &Monitor::default()).unwrap();
    expected.assert_eq(&format!("«{}»\n{}", analysis.slice(found.span), found.text.replace("\n\n", "\n")));
}

#[test]
fn hovers_on_calls() {
    check_hover(
        &format!("{BLOCK}let D = @mini$0mize($M)"),
        expect![[r#"
        «@minimize($M)»
        @minimize(AUT)
        Build the minimal automaton by Hopcroft's algorithm, after pushing any weights. Gives an automaton.
        Automaton: B over {a, b}
        2 states, 4 transitions, 1 initial state, 1 final state
        Properties: trim, proper, realtime, deterministic, complete, unambiguous, not standard
        First words: a, aa, ba, aaa, aba, baa, …"#]],
    );
    check_hover(
        &format!("{BLOCK}assert @is-$0deterministic($M)"),
        expect![[r#"
        «@is-deterministic($M)»
        @is-deterministic(AUT)
        Tell whether every word labels at most one path from the start. Gives a verdict.
        Result: false
        Witness: the state p has 2 transitions labelled a"#]],
    );
    check_hover(
        "weights Z\n@eval(({2}a)*, \"a$0a\")",
        expect![[r#"
        «@eval(({2}a)*, "aa")»
        @eval(AUT, WORD)
        Give the weight of a word; for a transducer, the image of an expression. Gives a weight.
        Result: 4"#]],
    );
    check_hover(
        "@enum$0erate(a*, 2)",
        expect![[r#"
        «@enumerate(a*, 2)»
        @enumerate(AUT, N)
        List the words of at most N letters, with their weights unless Boolean. Gives a list of words.
        Result: "", "a", "aa""#]],
    );
    check_hover(
        "@deter$0minize((a+b)*.a.(a+b)^40)",
        expect![[r#"
        «@determinize((a+b)*.a.(a+b)^40)»
        @determinize(AUT)
        Build the accessible subset automaton, complete in B; of a functional transducer, a subsequential one. Gives an automaton.
        Value: not computed (stopped at the limit of 200000 states)"#]],
    );
}

#[test]
fn hovers_on_blocks_and_notations() {
    check_hover(
        &marking(BLOCK, "p -> $0q"),
        expect![[r#"
        «q»
        State q · final
        Outgoing transitions (0)
        Incoming transitions (1):
        - p → q by a"#]],
    );
    check_hover(
        &marking(BLOCK, "p $0-> q"),
        expect![[r#"
        «->»
        p -> q : a, b
        A transition. Its label is any expression, and a comma is a sum.
        - p → q by a"#]],
    );
    check_hover(
        &marking(BLOCK, "a$0, b"),
        expect![[r#"
        «a, b»
        a+b
        B over {a, b} · literal length 2
        Constant term: 0
        Derived terms (1):
        - 1
        Derivatives:
        - by a: 1
        - by b: 1
        First words: a, b"#]],
    );
    check_hover(
        "notation textbook\nalphabet 01\nΣ*0 $0∩ ~(00)",
        expect![[r#"
        «Σ*0 ∩ ~(00)»
        (0+1)*0&~(00)
        B over {0, 1} · literal length 7
        Constant term: 0
        Derived terms (6):
        - ε
        - (0+1)*0&~0
        - (0+1)*0&(0+1)*
        - ∅
        - (0+1)*0&~ε
        - … and 1 more
        Derivatives:
        - by 0: ε+(0+1)*0&~0
        - by 1: (0+1)*0&(0+1)*
        First words: 0, 10, 000, 010, 100, 110, …"#]],
    );
    check_hover(
        "notation regex\nalphabet abc\nab$0|c+",
        expect![[r#"
        «ab|c+»
        ab|c+
        B over {a, b, c} · literal length 4
        Constant term: 0
        Derived terms (3):
        - b
        - ^$
        - c*
        Derivatives:
        - by a: b
        - by b: .^
        - by c: c*
        First words: c, ab, cc, ccc, cccc, ccccc, …"#]],
    );
}

fn labels(marked: &str) -> Vec<String> {
    let (analysis, cursor) = fixture(marked);
    completions(&analysis, cursor.start, None).into_iter().map(|completion| completion.label).collect()
}

#[test]
fn operations_are_fitted_to_the_place() {
    let offered = |marked: &str| {
        let found = labels(marked);
        ["@minimize", "@is-finite", "@states"].map(|name| found.iter().any(|label| label == name))
    };
    assert_eq!(offered("let A = @$0"), [true, false, false]);
    assert_eq!(offered("assert @is-$0"), [true, true, true]);
    assert_eq!(offered("assert not @$0"), [false, true, false]);
    assert_eq!(offered("assert @states(@m$0"), [true, false, false]);
    assert_eq!(offered("assert @states(a) == @$0"), [true, false, true]);
    assert_eq!(offered("@enumerate(a, @$0)"), [false, false, true]);
    assert_eq!(offered("automaton A\n  p -> q : @$0"), [true, false, false]);
    assert_eq!(offered("@$0"), [true; 3]);
    assert_eq!(offered("notation regex\nme@$0"), [false; 3]);
    assert_eq!(offered("alphabet a@\n@$0"), [false; 3]);
}

#[test]
fn states_symbols_and_notations_are_completed() {
    assert_eq!(labels(&format!("{BLOCK}  $0")), ["p", "q", "initial", "final", "state"]);
    assert_eq!(labels(&format!("{BLOCK}  q -> new$0")), ["p", "q"]);
    assert_eq!(labels(&format!("{BLOCK}  final \"a b\", $0")), ["p", "q", "\"a b\""]);
    assert_eq!(labels(&format!("{BLOCK}  state p $0")), ["at"]);
    assert_eq!(labels("notation t$0"), ["taf-kit", "textbook", "regex"]);
    let symbols = "alphabet symbols open, \"+Pl\"\nlet A = open\n";
    assert_eq!(labels(&format!("{symbols}automaton B\n  p -> q : $0")), ["\"+Pl\"", "open", "$A"]);
    assert_eq!(labels(&format!("{symbols}assert \"open $0\" in $A")), ["+Pl", "open"]);
}

#[test]
fn every_starter_checks() {
    let starters: Vec<_> = completions(&analyse(""), 0, None)
        .into_iter()
        .filter(|found| found.kind == CompletionKind::Snippet)
        .collect();
    assert!(!starters.is_empty() && !labels("a\n$0").iter().any(|label| label.ends_with("example")));
    for starter in starters {
        let analysis = analyse(&starter.plain_text());
        let assertions = analysis.assertions(&Default::default());
        assert!(!assertions.is_empty(), "{}", starter.label);
        let verdicts =
            assertions.into_iter().filter_map(|assertion| analysis.decide(assertion, &Budget::default()));
        assert_eq!(analysis.diagnostics(verdicts.collect(), &Default::default()), []);
    }
}

#[test]
fn signatures_follow_the_cursor() {
    let active = |marked: &str| {
        let (analysis, cursor) = fixture(marked);
        signature(&analysis, cursor.start).map(|found| format!("{} {:?}", found.label, found.active))
    };
    assert_eq!(active("let A = @union(a, (b+$0").unwrap(), "@union(AUT1, AUT2) Some(1)");
    assert_eq!(active("assert @eval(@trim(a), $0").unwrap(), "@eval(AUT, WORD) Some(1)");
    assert_eq!(active("@eval(@trim($0), \"a\")").unwrap(), "@trim(AUT) Some(0)");
    assert_eq!(active("@trim(a)$0"), None);
}

fn renamed(marked: &str, name: &str) -> String {
    let (analysis, cursor) = fixture(marked);
    navigation::rename(&analysis, cursor.start, name)
        .map_or_else(|refusal| refusal, |edits| Edit::apply_all(&analysis.text, &edits))
}

#[test]
fn states_are_renamed_in_their_block_and_in_calls() {
    let file = |q: &str| {
        format!(
            "{}@eliminate($M, {q})\nautomaton N\n  initial q\n  final q",
            BLOCK.replace(" q", &format!(" {q}"))
        )
    };
    let marked = marking(&file("q"), "final $0q");
    assert_eq!(renamed(&marked, "done"), file("done"));
    assert_eq!(renamed(&marked, "{p, q}"), file("\"{p, q}\""));
    assert_eq!(renamed(&marking(&file("\"a b\""), "$M, \"a$0 b\""), "\"r\""), file("r"));
    assert_eq!(renamed(&marked, "p"), "cannot rename to `p`: that is already in use");
    let (analysis, cursor) = fixture(&marked);
    let definition = navigation::occurrences(&analysis, cursor.start).unwrap().definition.unwrap();
    assert_eq!(definition.start, BLOCK.find("q :").unwrap());
}

#[test]
fn symbols_are_renamed_and_ranges_hold_letters_back() {
    let file = |name: &str| {
        format!(
            "alphabet symbols {name}, b\nlet A = {name} b\nassert \"{name} b\" in $A\n@eval($A, \"b {name}\")"
        )
    };
    assert_eq!(renamed(&marking(&file("a"), "= $0a"), "open"), file("open"));
    assert_eq!(renamed(&marking(&file("open"), "= $0open"), "x"), file("x"));
    for (marked, name) in [("alphabet abc\n[a-c].$0b", "x"), ("[a-c].$0b", "x"), ("[a-c].$0x", "b")] {
        assert!(renamed(marked, name).starts_with("cannot rename"), "{marked}");
    }
    assert_eq!(renamed("alphabet abc\n[ab].$0b", "x"), "alphabet axc\n[ax].x");
}

#[test]
fn outline_tokens_hints_and_lenses() {
    let text = format!(
        "{BLOCK}  state q at 1, 2\nlet D = @minimize($M)\n@states($D)\nassert not @is-finite([ab]^+)"
    );
    let (analysis, whole) = (analyse(&text), Span::new(0, text.len()));
    let block = &outline::symbols(&analysis)[0];
    assert_eq!(block.children.iter().map(|state| &state.name).collect::<Vec<_>>(), ["p", "q"]);
    assert_eq!(outline::folds(&analysis)[0].span, block.span);
    let tokens = semantic_tokens::semantic_tokens(&analysis, whole).into_iter();
    expect!["alphabet:Keyword a:Letters b:Letters automaton:Keyword M:Definition initial:Keyword p:Name // The guess.:Comment p:Name ->:Operator p:Name a:Letters ,:Operator b:Letters p:Name ->:Operator q:Name a:Letters final:Keyword q:Name state:Keyword q:Name at:Keyword 1, 2:Weight let:Keyword D:Definition =:Operator @minimize:Function (:Operator $M:Name ):Operator @states:Function (:Operator $D:Name ):Operator assert:Keyword not:Keyword @is-finite:Function (:Operator [ab]:Letters ^+:Operator ):Operator "].assert_eq(&tokens.map(|(span, role)| format!("{}:{role:?} ", analysis.slice(span))).collect::<String>());
    let lenses =
        hints::code_lenses(&analysis, &Default::default(), |_| None, &Monitor::default()).into_iter();
    let hints = hints::inlay_hints(&analysis, whole).into_iter().map(|hint| (hint.span, hint.text));
    let all = hints.chain(lenses.map(|lens| (lens.span, lens.text)));
    expect![[r#"
        @states($D): = 2
        M: 2 states, 2 transitions
        D: 2 states, 4 transitions
        not @is-finite([ab]^+): checking…
    "#]]
    .assert_eq(&all.map(|(span, text)| format!("{}: {text}\n", analysis.slice(span))).collect::<String>());
}

#[test]
fn blocks_names_and_calls_are_drawn_and_run() {
    for (line, title) in [
        ("  p -> $0q : a.0", "M"),
        ("assert \"a\" in $0$M", "M"),
        ("assert @is-$0finite($M)", "M"),
        ("assert @states(@minimize($M)) == $02", "@minimize($M)"),
        ("let N = $0$M & ~b", "N"),
    ] {
        let ((analysis, cursor), budget) = (fixture(&format!("{BLOCK}{line}")), Budget::default());
        let subject = graph::Subject::at(&analysis, cursor.start, &budget).unwrap();
        let automaton = subject.graph(subject.construction(None), &budget).unwrap().automaton;
        let word = kleene::syntax::Lexicon::new(automaton.context()).word("ba").unwrap();
        let run = inspect::run(&automaton, &word, &budget).unwrap();
        assert_eq!((subject.title.as_str(), run.is_accepted, run.steps.len()), (title, true, 3), "{line}");
    }
}

/// Each line is typed a character at a time, below the lines before it.
#[test]
fn half_typed_text_gets_sound_answers() {
    let text = "alphabet symbols é, \"+x\"\nautomaton M\n  initial \"p:é\", q : {1}\n  state q at 1, 2\n  q -> q : é, [é \"+x\"]? // c\n\
        assert not @is-finite(~$M)\nassert @eval($M, \"é\") == 1\n@eliminate($M, q)\nalphabet aé\nnotation regex\nlet R = ^(a|)é{2}|@trim(a)$";
    for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
        let (analysis, monitor) = (analyse(&text[..end]), Monitor::default());
        let is_sound = |span: Span| analysis.text.get(span.range()).is_some();
        for at in [end, crate::lines::floor_char_boundary(text, end.saturating_sub(2))] {
            let mut spans: Vec<Span> =
                completions(&analysis, at, None).iter().map(|found| found.span).collect();
            spans.extend(hover::hover(&analysis, at, true, &monitor).map(|found| found.span));
            spans.extend(navigation::occurrences(&analysis, at).into_iter().flat_map(|found| found.all));
            spans.extend(outline::selections(&analysis, at));
            spans.extend(
                semantic_tokens::semantic_tokens(&analysis, Span::at(at)).iter().map(|token| token.0),
            );
            assert!(spans.into_iter().all(is_sound), "{:?}", analysis.text);
            assert!(
                signature(&analysis, at)
                    .is_none_or(|found| text.contains(found.label.split('(').next().unwrap()))
            );
            let wanted = crate::assists::Wanted::None;
            let found =
                crate::assists::assists(&analysis, Span::at(at), &[], wanted, Default::default(), &monitor);
            let titles: std::collections::HashSet<_> = found.iter().map(|assist| &assist.title).collect();
            assert_eq!(titles.len(), found.len(), "{:?}", analysis.text);
        }
        crate::format::assert_is_faithful(&analysis);
    }
}
