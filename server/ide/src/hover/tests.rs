use expect_test::{Expect, expect};
use kleene::Monitor;

use crate::fixture::{COIN, EVEN_B, fixture, marking};

fn check(marked: &str, expected: Expect) {
    let (analysis, cursor) = fixture(marked);
    let hover = super::hover(&analysis, cursor.start, true, &Monitor::default());
    expected.assert_eq(&hover.map_or("nothing".to_owned(), |hover| {
        format!("«{}»\n{}", kleene::excerpt(analysis.slice(hover.span)), hover.text)
    }));
}

#[test]
fn an_operator_stands_for_its_subexpression() {
    check(
        "weights Z\na*$0.(a*+{-1}b*)*",
        expect![[r#"
        «a*.(a*+{-1}b*)*»
        ```rat
        a*.(a*+{-1} b*)*
        ```
        Z over {a, b} · literal length 3

        Constant term: `1`

        Derived terms (2):
        - `a*.(a*+{-1} b*)*` (itself)
        - `b*.(a*+{-1} b*)*`

        Derivatives:
        - by `a`: `{2} (a*.(a*+{-1} b*)*)`
        - by `b`: `{-1} (b*.(a*+{-1} b*)*)`

        First words: `1` ↦ `1`, `a` ↦ `2`, `b` ↦ `-1`, `aa` ↦ `4`, `ab` ↦ `-2`, `ba` ↦ `-1`, …"#]],
    );
}

#[test]
fn a_let_name_stands_for_the_whole() {
    check(
        "weights Q\nlet $0E = ({1/6}a*+{1/3}b*)*",
        expect![[r#"
        «E»
        ```rat
        ({1/6} a*+{1/3} b*)*
        ```
        Q over {a, b} · literal length 2

        Constant term: `2`

        Derived terms (2):
        - `a*.({1/6} a*+{1/3} b*)*`
        - `b*.({1/6} a*+{1/3} b*)*`

        Derivatives:
        - by `a`: `{1/3} (a*.({1/6} a*+{1/3} b*)*)`
        - by `b`: `{2/3} (b*.({1/6} a*+{1/3} b*)*)`

        First words: `1` ↦ `2`, `a` ↦ `2/3`, `b` ↦ `4/3`, `aa` ↦ `8/9`, `ab` ↦ `4/9`, `ba` ↦ `4/9`, …"#]],
    );
}

#[test]
fn a_bracket_works_in_a_broken_statement() {
    check(
        "let A = a\n($A+b$0).(c+",
        expect![[r#"
        «($A+b)»
        ```rat
        a+b
        ```
        B over {a, b, c} · literal length 2

        Constant term: `0`

        Derived terms (1):
        - `1`

        Derivatives:
        - by `a`: `1`
        - by `b`: `1`
        - by `c`: `0`

        First words: `a`, `b`"#]],
    );
}

#[test]
fn an_invalid_star_says_why() {
    check(
        "weights Z\n(1+a)$0*",
        expect![[r#"
        «(1+a)*»
        Not valid, because of an invalid star: the constant term under it is 1, and in Z only 0 has a star."#]],
    );
}

#[test]
fn transducers_have_derived_terms_and_derivatives() {
    check(
        "((a,x)+(b,yy))*$0",
        expect![[r#"
        «((a,x)+(b,yy))*»
        ```rat
        ((a,x)+(b,yy))*
        ```
        B over {a, b} × {x, y} · literal length 2

        Constant term: `1`

        Derived terms (1):
        - `((a,x)+(b,yy))*` (itself)

        Derivatives:
        - by `(a,1)`: `(1,x).((a,x)+(b,yy))*`
        - by `(b,1)`: `(1,yy).((a,x)+(b,yy))*`
        - by `(1,x)`: `(a,1).((a,x)+(b,yy))*`
        - by `(1,y)`: `(b,y).((a,x)+(b,yy))*`

        First words: `1`, `(a,x)`, `(b,yy)`, `(aa,xx)`, `(ab,xyy)`, `(ba,yyx)`, …"#]],
    );
}

#[test]
fn long_lists_are_cut_with_their_count() {
    let (analysis, cursor) = fixture(&format!("let $0E = (a+b)*.a{}", "(a+b)".repeat(2_000)));
    let text = super::hover(&analysis, cursor.start, true, &Monitor::default()).unwrap().text;
    assert!(
        text.contains("Derived terms (2002):") && text.contains("- … and 1992 more") && text.len() < 4_000,
        "{text}"
    );
}

#[test]
fn an_exponential_expression_says_what_was_not_computed() {
    let lets: String = (1..=80).map(|n| format!("let A{n} = $A{0}.$A{0}\n", n - 1)).collect();
    let (analysis, cursor) = fixture(&format!("let A0 = a+b\n{lets}$0$A80"));
    let text = super::hover(&analysis, cursor.start, true, &Monitor::default()).unwrap().text;
    assert!(
        text.contains("Constant term: `0`")
            && text.contains("Derived terms: not computed (stopped at the limit"),
        "{text}"
    );
}

#[test]
fn letters_stay_text_in_markdown() {
    check(
        "alphabet `<\n$0``<",
        expect![[r#"
        «``<»
        ```rat
        ``<
        ```
        B over {\<, \`} · literal length 3

        Constant term: `0`

        Derived terms (3):
        - `` `.< ``
        - `<`
        - `1`

        Derivatives:
        - by `<`: `0`
        - by `` ` ``: `` `.< ``

        First words: ``` ``< ```"#]],
    );
}

#[test]
fn keywords_semirings_and_imports_are_documented() {
    check(
        "at$0oms letters",
        expect![[r#"
        «atoms»
        ```rat
        atoms letters
        ```
        With `words`, the default, `ab*` is `(ab)*`. With `letters` it is `a.b*`, as in textbooks."#]],
    );
    check(
        "weights Zm$0in",
        expect![[r#"
        «Zmin»
        Zmin is the integers and +oo, with min and plus.

        Star: in Zmin a weight k has a star only if k ≥ 0."#]],
    );
    check(
        "import $0A from \"even-b.xml\"",
        expect![[r#"
        «A»
        Automaton: B over {a, b}

        2 states, 4 transitions, 1 initial state, 1 final state

        Properties: trim, proper, realtime, deterministic, complete, unambiguous, not standard

        First words: `1`, `a`, `aa`, `bb`, `aaa`, `abb`, …"#]],
    );
    check("// a $0comment", expect!["nothing"]);
}

#[test]
fn xml_expressions() {
    check(
        &marking(COIN, "<st$0ar>"),
        expect![[r#"
        «<star>\n          <leftExtMul>\n            <weight value="1/2…»
        ```rat
        ({1/2} a)*
        ```
        Q over {a, b} · literal length 1

        Constant term: `1`

        Derived terms (1):
        - `({1/2} a)*` (itself)

        Derivatives:
        - by `a`: `{1/2} ({1/2} a)*`
        - by `b`: `0`

        First words: `1` ↦ `1`, `a` ↦ `1/2`, `aa` ↦ `1/4`, `aaa` ↦ `1/8`, `aaaa` ↦ `1/16`, `aaaaa` ↦ `1/32`, …

        `<star>`: The star of an expression, whose constant term must have a star."#]],
    );
    check(
        &marking(EVEN_B, "<la$0bel>"),
        expect![[r#"
        «<label>\n            <monElmt>\n              <monGen value="a…»
        ```rat
        a
        ```
        B over {a, b} · literal length 1

        Constant term: `0`

        Derived terms (1):
        - `1`

        Derivatives:
        - by `a`: `1`
        - by `b`: `0`

        First words: `a`

        `<label>`: The expression that labels a transition or an arrow."#]],
    );
}

#[test]
fn xml_states_automata_and_tags() {
    check(
        &marking(EVEN_B, "source=\"e$0ven\""),
        expect![[r#"
        «even»
        State `even` · initial · final

        Outgoing transitions (2):
        - `even` → `even` by `a`
        - `even` → `odd` by `b`

        Incoming transitions (2):
        - `even` → `even` by `a`
        - `odd` → `even` by `b`"#]],
    );
    check(
        &marking(EVEN_B, "<auto$0maton "),
        expect![[r#"
        «<automaton name="EvenB">»
        Name: `EvenB`

        Automaton: B over {a, b}

        2 states, 4 transitions, 1 initial state, 1 final state

        Properties: trim, proper, realtime, deterministic, complete, unambiguous, not standard

        First words: `1`, `a`, `aa`, `bb`, `aaa`, `abb`, …"#]],
    );
    check(
        &marking(EVEN_B, "<semi$0ring"),
        expect![[r#"
        «<semiring type="numerical" set="B" operations="classical"/>»
        `<semiring>`: The weights: numbers with their operations, or series over another monoid.

        Here: B over {a, b}"#]],
    );
}
