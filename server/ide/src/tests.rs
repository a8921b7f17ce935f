//! Fixtures for the features that are one file each.

use expect_test::{Expect, expect};
use kleene::{Budget, Edit, Monitor, Span};

use super::fixture::{COIN, EVEN_B, analyse, fixture, marking};
use super::{format, graph, hints, navigation, outline, semantic_tokens};

fn whole(text: &str) -> Span {
    Span::new(0, text.len())
}

/// The lines that hold an occurrence, with each in «» and the definition in ⟦⟧.
fn check_occurrences(marked: &str, expected: Expect) {
    let (analysis, cursor) = fixture(marked);
    let found = navigation::occurrences(&analysis, cursor.start).unwrap();
    let mark = |&span: &Span| {
        Edit::new(
            span,
            if Some(span) == found.definition {
                format!("⟦{}⟧", analysis.slice(span))
            } else {
                format!("«{}»", analysis.slice(span))
            },
        )
    };
    let text = Edit::apply_all(&analysis.text, &found.all.iter().map(mark).collect::<Vec<_>>());
    expected.assert_eq(
        &text.lines().filter(|line| line.contains(['«', '⟦'])).map(str::trim).collect::<Vec<_>>().join("\n"),
    );
}

#[test]
fn occurrences() {
    check_occurrences(
        "let A = (a\nlet AB = $A.$$0A\nassert $AB == $A+",
        expect![[r#"
        let ⟦A⟧ = (a
        let AB = $«A».$«A»
        assert $AB == $«A»+"#]],
    );
    check_occurrences(
        "alphabet ab -> a\n(a$0b,a)\nassert \"(bb,1)\" in (b,a)",
        expect![[r#"
        alphabet a⟦b⟧ -> a
        (a«b»,a)
        assert "(«b»«b»,1)" in («b»,a)"#]],
    );
    check_occurrences(
        &marking(EVEN_B, "target=\"o$0dd\""),
        expect![[r#"
        <state id="⟦odd⟧">
        <transition source="even" target="«odd»">
        <transition source="«odd»" target="«odd»">
        <transition source="«odd»" target="even">"#]],
    );
    check_occurrences(
        &marking(COIN, "value=\"$0b\""),
        expect![[r#"
        <monGen value="⟦b⟧"/>
        <monGen value="«b»"/>"#]],
    );
}

fn renamed(marked: &str, name: &str) -> String {
    let (analysis, cursor) = fixture(marked);
    navigation::rename(&analysis, cursor.start, name)
        .map_or_else(|refusal| refusal, |edits| Edit::apply_all(&analysis.text, &edits))
}

#[test]
fn rename_changes_every_occurrence() {
    assert_eq!(renamed("let $0A = a\n$A.($A", "$Any"), "let Any = a\n$Any.($Any");
    assert_eq!(
        renamed("alphabet ab\n$0a.b\nassert \"ab\" in a.b", ","),
        "alphabet \\,b\n,.b\nassert \",b\" in ,.b"
    );
    assert_eq!(renamed("alphabet int 1,2\n$01#2", "17"), "alphabet int 17,2\n17#2");
    assert_eq!(renamed(&marking(EVEN_B, "id=\"$0odd\""), "<1>"), EVEN_B.replace("\"odd\"", "\"&lt;1&gt;\""));
    assert_eq!(renamed(&marking(EVEN_B, "value=\"$0a\""), "&"), EVEN_B.replace("\"a\"", "\"&amp;\""));
}

#[test]
fn rename_refuses_to_change_the_meaning() {
    let cases = [
        ("let $0A = a\nlet B = b\n$A", "B"),
        ("let $0A = a\n$A.$Free", "Free"),
        ("let $0A = a", "a b"),
        ("$0a+b", "b"),
        ("alphabet ab\n$0a+b", "+"),
        ("alphabet ab\n$0a+1", "1"),
        ("$0a+b", "1"),
        ("$0a+b", "xy"),
        (&marking(EVEN_B, "id=\"$0odd\""), "even"),
        (&marking(EVEN_B, "value=\"$0a\""), "b"),
    ];
    for (marked, name) in cases {
        assert!(renamed(marked, name).starts_with("cannot rename"), "{marked}: {}", renamed(marked, name));
    }
}

#[test]
fn symbols_folds_and_selections() {
    let text = "// one\n// two\nimport A from \"x\"\nlet B = $A\n  .(a$0+b)*\nassert $A == (";
    let (analysis, cursor) = fixture(text);
    let symbols = outline::symbols(&analysis).into_iter().chain(outline::symbols(&analyse(EVEN_B)));
    let symbols = symbols.map(|symbol| {
        format!(
            "{:?} {} {:?} {:?}\n",
            symbol.kind,
            symbol.name,
            symbol.detail,
            symbol.children.iter().map(|child| &child.name).collect::<Vec<_>>()
        )
    });
    expect![[r#"
        Import A Some("B over {a, b}") []
        Expression B Some("B over {a, b}") []
        Assertion assert $A == ( Some("B over {a, b}") []
        Automaton EvenB Some("B over {a, b}") ["even", "odd"]
    "#]]
    .assert_eq(&symbols.collect::<String>());
    expect![[r#"["// one\n// two", "let B = $A\n  .(a+b)*"]"#]].assert_eq(&format!(
        "{:?}",
        outline::folds(&analysis).iter().map(|fold| analysis.slice(fold.span)).collect::<Vec<_>>()
    ));
    expect![[r#"["a+b", "(a+b)", "(a+b)*", "$A\n  .(a+b)*", "let B = $A\n  .(a+b)*"]"#]].assert_eq(&format!(
        "{:?}",
        outline::selections(&analysis, cursor.start)
            .iter()
            .map(|&span| analysis.slice(span))
            .collect::<Vec<_>>()
    ));
    let xml = analyse(EVEN_B);
    assert_eq!(outline::folds(&xml).len(), EVEN_B.matches("</").count());
    let selections = outline::selections(&xml, EVEN_B.find("odd\">").unwrap());
    assert_eq!(
        selections.iter().take(3).map(|&span| xml.slice(span)).collect::<Vec<_>>(),
        ["odd", "id=\"odd\"", "<state id=\"odd\">"]
    );
}

#[test]
fn semantic_tokens_follow_the_writing_data() {
    let analysis = analyse(
        "// c\nweights Z\nalphabet +a\ntokens PLUS=|\nlet A = +a|{2}1* // d\nassert \"+\" weighs 1 in $A?",
    );
    let tokens = semantic_tokens::semantic_tokens(&analysis, whole(&analysis.text));
    expect![[r#"// c:Comment weights:Keyword Z:Semiring alphabet:Keyword +:Letters a:Letters tokens:Keyword PLUS:TokenName |:Operator let:Keyword A:Definition =:Operator +a:Letters |:Operator {2}:Weight 1:Constant *:Operator // d:Comment assert:Keyword "+":Letters weighs:Keyword 1:Weight in:Keyword $A:Name ?:Operator"#]].assert_eq(&tokens.iter().map(|&(span, role)| format!("{}:{role:?}", analysis.slice(span))).collect::<Vec<_>>().join(" "));
    let roles = semantic_tokens::semantic_tokens(&analyse(COIN), whole(COIN));
    expect!["Q:Semiring classical:Semiring a:Letters b:Letters 1/2:Weight a:Letters 1/2:Weight b:Letters"]
        .assert_eq(
            &roles
                .iter()
                .map(|&(span, role)| format!("{}:{role:?}", &COIN[span.range()]))
                .collect::<Vec<_>>()
                .join(" "),
        );
}

#[test]
fn hints_and_lenses() {
    let describe = |text: &str| {
        let analysis = analyse(text);
        let lenses = hints::code_lenses(
            &analysis,
            &Default::default(),
            |assertion| Some(analysis.decide(assertion, &Budget::default()).map(|verdict| verdict.code)),
            &Monitor::default(),
        );
        let all = hints::inlay_hints(&analysis, whole(text))
            .into_iter()
            .chain(lenses.into_iter().map(|lens| hints::Annotation { span: lens.span, text: lens.text }));
        all.map(|annotation| format!("{}: {}\n", analysis.slice(annotation.span), annotation.text))
            .collect::<String>()
    };
    expect![[r#"
        let A = ({1/2}1+a)*: c = 2
        A: literal length 1, 1 derived term
        $A == a: ✗ fails
        $A != a: ✓ holds
    "#]]
    .assert_eq(&describe("weights Q\nlet A = ({1/2}1+a)*\nlet B = (\nassert $A == a\nassert $A != a"));
    expect![[r#"
        <label>: a
        <label>: b
        <label>: a
        <label>: b
        automaton: 2 states, 4 transitions
        <typedRegExp>: ({1/2} a)*.{1/2} b
        regExp: literal length 2, 2 derived terms
    "#]]
    .assert_eq(&(describe(EVEN_B) + &describe(COIN)));
}

#[test]
fn rat_formatting() {
    let text = "\n\n//top  \nWEIGHTS  z\nTokens  plus=+\n\n\n\ntokens ZERO=0\nLET  Any=( a + b )*+ {2} a   //all\n // own line\n\t+b\nlet  Broken = ( a\n";
    let plain = "LET  Any=( a + b )*+ {1} a  b  //all\n +b\nassert  \"a\"  NOT  In $Any a\nassert a==b\nimport  A  FROM\"x y\"";
    expect![[r#"
        //top
        weights Z
        tokens PLUS=+

        tokens ZERO=0
        let Any = ( a + b )*+ {2} a //all
            // own line
            +b
        let  Broken = ( a
    "#]]
    .assert_eq(&format::format(&analyse(text)));
    expect![[r#"
        let Any = (a+b)* + {1}a b //all
            + b
        assert "a" not in $Any a
        assert a == b
        import A from "x y"
    "#]]
    .assert_eq(&format::format(&analyse(plain)));
    assert_eq!(format::format(&analyse("a+b\r\n//c\r\nb")), "a + b\r\n//c\r\nb\r\n");
}

#[test]
fn xml_formatting() {
    assert_eq!(
        format::format(&analyse(&EVEN_B.replace("\n ", "\n").replace("/>", " />").replace("  ", ""))),
        EVEN_B
    );
    let unknown = "<!DOCTYPE fsmxml [ <!ENTITY a \"b\"> ]><fsmxml  version = '1.0'><!-- c --><x:y> text <z/></x:y>\n\n\n<automaton></automaton></fsmxml>";
    expect![[r#"
        <!DOCTYPE fsmxml [ <!ENTITY a "b"> ]>
        <fsmxml version='1.0'> <!-- c -->
          <x:y> text <z/></x:y>

          <automaton/>
        </fsmxml>
    "#]]
    .assert_eq(&format::format(&analyse(unknown)));
    let broken = EVEN_B.replace("</states>", "   </state");
    assert_eq!(format::format(&analyse(&broken)), broken);
}

#[test]
fn formatting_is_idempotent_and_keeps_trees_and_comments() {
    let pieces = [
        "a",
        "b",
        "1",
        " ",
        " ",
        "\t",
        "+",
        ".",
        "*",
        "(",
        ")",
        "{2}",
        "$A",
        "\n",
        "\n  ",
        "\n\n",
        "\r\n",
        " // c",
        "\nlet A = ",
        "\nLet B=",
        "\nassert ",
        "==",
        "\nweights z",
        "\nalphabet ab",
        "\nalphabet a/\\ ",
        "\ntokens PLUS=or",
        "or",
        "\nassert \"a\" in ",
        "(a,b)",
        "let",
    ];
    let mut rng = fastrand::Rng::with_seed(13);
    for _ in 0..1_500 {
        let text: String = (0..rng.usize(1..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        crate::format::assert_is_faithful(&analyse(&text));
    }
}

#[test]
fn graphs_know_their_source_and_states_can_be_moved() {
    let (analysis, cursor) = fixture("let A = $0a*.b");
    let subject = graph::Subject::at(&analysis, cursor.start, &Budget::default()).unwrap();
    assert_eq!(subject.constructions(), ["derived-term", "broken", "standard", "thompson", "minimal"]);
    let standard = subject.graph("standard", &Budget::default()).unwrap();
    assert_eq!(
        standard.state_spans.iter().map(|&span| analysis.slice(span)).collect::<Vec<_>>(),
        ["a*.b", "a", "b"]
    );

    let undrawn = EVEN_B.replace(">\n          <geometricData x=\"220\" y=\"100\"/>\n        </state>", "/>");
    let analysis = analyse(&undrawn);
    let edits = graph::Subject::at(&analysis, 0, &Budget::default()).unwrap().moves(&[
        (0, 1.0, 2.0),
        (1, 3.0, -4.5),
        (7, 0.0, 0.0),
    ]);
    let moved = EVEN_B
        .replace("x=\"80\" y=\"100\"", "x=\"1.0\" y=\"2.0\"")
        .replace("x=\"220\" y=\"100\"", "x=\"3.0\" y=\"-4.5\"");
    assert_eq!(Edit::apply_all(&undrawn, &edits), moved);
}
