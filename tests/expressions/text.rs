use kleene::syntax::{Atoms, Lexicon, parse_tokens};
use kleene::weights::{B, Semiring, Z};
use kleene::{Budget, Code, Context, Edit, Error, Expression, Style};

use crate::support::{Series, context, random};

fn with_tokens(alphabet: &str, tokens: &str) -> Context {
    context(alphabet).with_writing(parse_tokens(tokens).unwrap().writing)
}

fn reprint(context: &Context, text: &str, style: Style) -> String {
    Expression::<Z>::parse(text, context).unwrap().to_text(style, &Budget::default()).unwrap()
}

#[test]
fn every_trivial_identity_is_applied() {
    let cases = [
        ("b.0 + 0.b + a", "a"),
        ("1.b.1 + 0", "b"),
        ("0*", "1"),
        ("{0}a + b{0} + {5}0 + 0{5}", "0"),
        ("{1}b*{1}", "b*"),
        ("{2}({5}b*)", "{10} b*"),
        ("(b*{2}){5}", "b* {10}"),
        ("({2}b*){5}", "{2} (b* {5})"),
        ("1{5}", "{5} 1"),
        ("b*.({5}1)", "b* {5}"),
        ("({5}1).b*", "{5} b*"),
        ("b{5}", "{5} b"),
        ("ba{5}", "ba {5}"),
        ("{-1}({-1}b)", "b"),
    ];
    for (text, reduced) in cases {
        assert_eq!(reprint(&context("ab"), text, Style::Exp), reduced, "{text}");
    }
    assert_eq!(
        reprint(&context("ab -> xy"), "(a,x){5}+(ab,1){5}+(1,1)", Style::Exp),
        "{5} (a,x)+(ab,1) {5}+1"
    );
}

#[test]
fn precedence_is_star_then_weights_then_product_then_sum() {
    let cases = [
        ("b+a.b*", "(b+(a.(b)*))"),
        ("{5}b*.a", "(({5} (b)*).a)"),
        ("b*{5}a", "((b)*.({5} a))"),
        ("b a b", "((b.a).b)"),
        ("{5}b{2}*", "({10} b)*"),
        ("({5}(a+b))*", "({5} (a+b))*"),
    ];
    for (text, bracketed) in cases {
        assert_eq!(reprint(&context("ab"), text, Style::FullyParenthesized), bracketed, "{text}");
    }
}

#[test]
fn default_constants_avoid_the_letters() {
    for (alphabet, printed) in
        [("a", "1 0"), ("01", "e z"), ("01ez", "_e _z"), ("int 5,7", "e z"), ("01 -> 01", "1 0")]
    {
        let context = context(alphabet);
        assert_eq!(
            [kleene::Token::One, kleene::Token::Zero].map(|token| context.token(token)).join(" "),
            printed
        );
    }
}

#[test]
fn printed_expressions_read_back_as_the_same_series() {
    fn check<W: Semiring>() {
        let mut rng = fastrand::Rng::with_seed(2);
        let operators =
            "ZERO=Z ONE=U STAR=^ PLUS=|| TIMES=& CONCAT=: OPAR=[ CPAR=] OWEIGHT=< CWEIGHT=> SPACE=_";
        let contexts = [
            ("ab", ""),
            ("int 1,-2,12", ""),
            ("char-int (a,1)(b,-1)", ""),
            ("01 -> ab", ""),
            ("int 1,12 -> 2", operators),
            ("+*.\\(\\){}\\ \\,$", operators),
            ("\\(\\,+ -> \\)*", operators),
        ];
        for (alphabet, tokens) in contexts {
            let written = with_tokens(alphabet, tokens);
            assert_eq!(written.collisions(), []);
            for _ in 0..12 {
                let (expression, series) = random::expression::<W>(&mut rng, &written, 6, 3);
                for (style, atoms) in [
                    (Style::Exp, Atoms::Words),
                    (Style::FullyParenthesized, Atoms::Words),
                    (Style::Unambiguous, Atoms::Letters),
                ] {
                    let text = expression.to_text(style, &Budget::default()).unwrap();
                    let read = Expression::<W>::parse_with(&text, &written, atoms)
                        .unwrap_or_else(|error| panic!("{text}: {error}"));
                    Series::of_expression(&read, 3).assert_equals(&series, &text);
                }
            }
        }
    }
    crate::for_each_semiring!(check);
}

/// The diagnostics of `text`: each with its code, the text it underlines, and the results of its fixes.
fn diagnose(context: &Context, text: &str) -> String {
    let mut diagnostics = Vec::new();
    Lexicon::new(context).parse(text, Atoms::Words, &mut diagnostics);
    let describe = |d: &kleene::Diagnostic| {
        let fixed: String =
            d.fixes.iter().map(|fix| format!(" => {}", Edit::apply_all(text, &fix.edits))).collect();
        format!("{} «{}»{fixed}", d.code, &text[d.span.range()])
    };
    diagnostics.iter().map(describe).collect::<Vec<_>>().join("; ")
}

#[test]
fn one_mistake_gives_one_diagnostic() {
    let cases = [
        ("ab", "(a+b", "syntax «(» => (a+b)"),
        ("ab", "((a+", "syntax «(» => ((a+))"),
        ("ab", "a+b))", "syntax «)» => a+b)"),
        ("ab", "a+++b", "syntax «++»"),
        ("ab", "a.()", "syntax «()»"),
        ("ab", "*a", "syntax «*»"),
        ("ab", "{2}", "syntax «{2}»"),
        ("ab", "({2a+b)", "syntax «{2» => ({2}a+b)"),
        ("ab", "2}a", "unknown-letter «2»"),
        ("ab", "axyb", "unknown-letter «xy»"),
        ("ab", "a|b", "unknown-letter «|» => a+b"),
        ("ab", "a·b∗", "unknown-letter «·» => a.b∗; unknown-letter «∗» => a·b*"),
        ("ab", "ε∪∅", "unknown-letter «ε» => 1∪∅; unknown-letter «∪» => ε+∅; unknown-letter «∅» => ε∪0"),
        ("ab", "ab?", "star-on-word «ab?» => (ab)? => a.b?"),
        ("ab", "(a+b)⁺.a", "unknown-letter «⁺» => (a+b)^+.a"),
        ("ab", "(a+b)+", "syntax «+» => (a+b)^+"),
        ("ab", "a* − b", "unknown-letter «−» => a* - b"),
        ("ab", "[a+b]*", "unknown-letter «[a+b]» => (a+b)*"),
        ("ab", "(a,b)", "unknown-letter «(a,b)»"),
        ("ab", "ab*", "star-on-word «ab*» => (ab)* => a.b*"),
        ("ab -> x", "(ab,y)*", "unknown-letter «y»"),
        ("ab -> x", "(a,x", "syntax «(a,x» => (a,x)"),
        ("ab -> x", "(a,ε)", "unknown-letter «ε» => (a,1)"),
        ("ab -> x", "(a,)", "syntax «» => (a,1)"),
        ("ab -> x", "ab", "unknown-letter «ab»"),
        ("char-int (a,1)", "(a, 1)(a,2)", "unknown-letter «(a,2)»"),
        ("int 1,2,12", "12", "ambiguous-letters «12» => 1#2"),
        ("int 1,2,12", "1#2+21", ""),
        ("int 1,2,12 -> 3", "(1#12,3)", "ambiguous-letters «12» => (1#1#2,3)"),
        ("int 1,12,22", "122", "unknown-letter «2» => 1#22"),
        ("é", "e\u{301}é\u{a0}+\té", ""),
    ];
    for (alphabet, text, expected) in cases {
        assert_eq!(diagnose(&context(alphabet), text), expected, "{text}");
    }
}

#[test]
fn validity_is_judged_on_the_text_as_written() {
    let error = Expression::<Z>::parse("0.(1*)", &context("a")).unwrap_err();
    assert!(
        matches!(&error, Error::Input(d) if d.code == Code::InvalidStar && d.span.range() == (4..5)),
        "{error:?}"
    );
}

#[test]
fn collisions_show_a_string_with_two_readings() {
    let cases = [
        ("ab", "PLUS=ab", "`ab` has two readings: PLUS, or the letter `a` then the letter `b`"),
        ("ab", "PLUS=*", "`*` has two readings: STAR, or PLUS"),
        ("ab", "PLUS=**", "`**` has two readings: PLUS, or STAR then STAR"),
        ("a+", "", "`+` has two readings: PLUS, or the letter `+`"),
        ("_e1", "", "`_e` has two readings: ONE, or the letter `_` then the letter `e`"),
        ("int 1,-1", "CONCAT=-", "`-1` has two readings: the letter `-1`, or CONCAT then the letter `1`"),
        (
            "xz",
            "PLUS=xy STAR=yz",
            "`xyz` has two readings: the letter `x` then STAR, or PLUS then the letter `z`",
        ),
        ("int 1,2,12", "", ""),
        ("a+01 -> *", "", ""),
    ];
    for (alphabet, tokens, expected) in cases {
        let context = with_tokens(alphabet, tokens);
        let collisions = context.collisions();
        assert_eq!(collisions.iter().map(ToString::to_string).collect::<String>(), expected);
        for collision in collisions {
            let mut writing = context.writing().clone();
            writing.set(collision.token.unwrap(), context.free_token(&collision).unwrap());
            assert_eq!(context.with_writing(writing).collisions(), []);
        }
    }
}

#[test]
fn depth_never_overflows_the_stack() {
    let context = context("a");
    for text in [
        "a+".repeat(100_000) + "a",
        format!("a{}", "*".repeat(100_000)),
        "a.(".repeat(20_000) + "a" + &")".repeat(20_000),
    ] {
        let expression = Expression::<B>::parse(&text, &context).unwrap();
        assert_eq!(expression.to_text(Style::Exp, &Budget::default()).unwrap(), text.replace(['(', ')'], ""));
    }
    assert!(Expression::<B>::parse(&"(".repeat(200_000), &context).unwrap_err().is_limit());
}
