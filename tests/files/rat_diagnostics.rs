use kleene::{Code, Severity};

use crate::{TOUR, fixed, linked, rat_diagnostics, summary};

#[test]
fn each_mistake_gives_one_diagnostic_at_its_narrowest_place() {
    let cases = [
        ("weights Z\n(1+a)*", "invalid-star «*»"),
        ("weights Z\nalphabet a\n0.(1*)", "invalid-star «*»"),
        ("weights Z\n((1+a)*)*", "invalid-star «*»"),
        ("weights Z\nlet A = 1+a\n$A*\nlet B = 1*\n$B*", "invalid-star «*»; invalid-star «*»"),
        ("weights Q\n({1/2}1)*+({-1}1)*", "invalid-star «*»"),
        ("weights zmin\n({-1}1)*+({1}1)*+{+oo}a", "invalid-star «*»"),
        ("weights Z\n{0.5}a+{1/2}a", "invalid-weight «0.5»; invalid-weight «1/2»"),
        ("{2}a", "invalid-weight «2»"),
        ("weights Q\n{1/0}a+{0.5}a+{0,5}a", "invalid-weight «1/0»; invalid-weight «0,5»"),
        ("alphabet ab\ntokens PLUS=ab", "token-collision «ab»"),
        ("tokens PLUS=ab\nalphabet ab\naabb", "token-collision «ab»"),
        ("alphabet a+\na", "token-collision «+»"),
        ("alphabet a+\ntokens plus=|\na+|a", ""),
        ("alphabet 01+ -> *\n((0+,*)+1)*", ""),
        ("alphabet int 1,2,12\n12", "ambiguous-letters? «12»"),
        ("ab*", "star-on-word? «ab*»"),
        ("atoms letters\nab*", ""),
        ("let A = (a+b\nlet B = $A.c\nlet C = $D", "syntax «(»; undefined-name «$D»"),
        ("let A = a\nlet A = b", "duplicate-name «A»"),
        ("let A = $A.a", "undefined-name «$A»"),
        ("$B\nlet B = a", "undefined-name «$B»"),
        ("let A = a\nweights Z\n$A+$A", "type-mismatch «$A»"),
        ("alphabet abc\nlet A = c\nalphabet ab\n$A", "type-mismatch «$A»"),
        ("alphabet a\nlet A = a\nalphabet ab\n$A.b", ""),
        ("let T = (a,x)*\nlet U = $T.$T\nb.$U", "type-mismatch «$U»"),
        ("let A a\n$A", "syntax «a»"),
        ("let = a", "syntax «=»"),
        ("let A =", "syntax «»"),
        ("let in = a\n$in", ""),
        ("weights W\n(a\n{7}a", "syntax «W»; syntax «(»"),
        ("alphabet a,b\na+b", "syntax «,»"),
        ("tokens PLSU=|\na|b", "syntax «PLSU»"),
        ("a\n  let B = b", "syntax «let»"),
        ("wieghts Z", "syntax? «wieghts»"),
        ("import A from \"lost.xml\"\n$A*\nassert $A == a", "import-failed «lost.xml»"),
        ("import A from even-b.xml\n$A", "syntax «even-b.xml»"),
        ("import A from \"even-b.xml\" // the \"good\" one\nweights Z\n$A.a", "type-mismatch «$A»"),
        ("import A from \"coin.xml\"\nassert $A == a", "type-mismatch «==»"),
        ("weights Z\nassert a <= a", "type-mismatch «<=»"),
        ("assert a = a", "syntax «=»"),
        ("assert a", "syntax «a»"),
        ("assert \"a\" on a", "syntax «on»"),
        ("alphabet ab\nassert \"ac\" in a", "unknown-letter «c»"),
        ("weights Z\nassert \"a\" weighs 1/2 in a", "invalid-weight «1/2»"),
        ("alphabet a/\na//a\n// a comment\na // not one", "unknown-letter «not»; unknown-letter «one»"),
        ("let A = a // one\n  // two\n  +b\n\n  (c", "syntax «(»"),
        ("\u{FEFF}WEIGHTS\tz\r\nLet\u{a0}É = {2}e\u{301}\rAssert \"é\" WEIGHS 2 IN $E\u{301} \n", ""),
    ];
    for (text, expected) in cases {
        assert_eq!(summary(text, &rat_diagnostics(text)), expected, "{text}");
    }
}

#[test]
fn fixes_mend_the_file() {
    let cases = [
        ("alphabet ab\nac", "alphabet abc\nac"),
        ("alphabet ab // two\na,", "alphabet ab\\, // two\na,"),
        ("alphabet digits\nx", "alphabet digits x\nx"),
        ("alphabet int 1,2\n1+17", "alphabet int 1,2,17\n1+17"),
        ("alphabet a -> x\n(a,y)", "alphabet a -> xy\n(a,y)"),
        ("alphabet char-int (a,1)\n(b,2)", "alphabet char-int (a,1)(b,2)\n(b,2)"),
        ("{2}a", "weights Z\n{2}a"),
        ("weights Z\n{1/2}a", "weights Q\n{1/2}a"),
        ("weights Z\n{−1}a", "weights Z\n{-1}a"),
        ("weights R\n{0,5}a", "weights R\n{0.5}a"),
        ("alphabet ab\ntokens PLUS=ab\n(a)ab(b)", "alphabet ab\ntokens PLUS=+\n(a)+(b)"),
        ("alphabet a+\na+", "alphabet a+\ntokens PLUS=|\na+"),
        ("alphabet {a,b}", "alphabet ab"),
        ("alphabet 1,2", "alphabet int 1,2"),
        ("let Any = a\n$Ayn", "let Any = a\n$Any"),
        ("let $A = a", "let A = a"),
        ("assert a ⊆ a", "assert a <= a"),
    ];
    for (text, expected) in cases {
        assert_eq!(fixed(text, rat_diagnostics), expected);
        assert_eq!(rat_diagnostics(expected), [], "{expected}");
    }
}

#[test]
fn the_default_alphabet_is_the_letters_that_are_used() {
    let text = "tokens PLUS=or\nlet A = b or{1}2 or 1 or é // c\n$A z\n(a,x)(1,y)\nalphabet k";
    let document = linked(text);
    let monoid = |index| document.value_type(index, 0).unwrap().1.monoid().to_string();
    assert_eq!([monoid(1), monoid(3)], ["{2, b, z, é}", "{a} × {x, y}"]);
}

#[test]
fn every_prefix_of_a_file_keeps_its_mistakes_in_the_last_statement() {
    for (end, _) in TOUR.char_indices() {
        let (text, last_line) = (&TOUR[..end], TOUR[..end].rfind('\n').map_or(0, |at| at + 1));
        assert!(
            rat_diagnostics(text)
                .iter()
                .all(|diagnostic| diagnostic.span.start >= last_line && diagnostic.span.end <= end),
            "{text}"
        );
    }
}

#[test]
fn doubling_definitions_cost_little_until_a_weight_is_too_large() {
    let chain = |first: &str| {
        (1..=80).fold(format!("weights Z\nlet A0 = {first}\n"), |text, n| {
            text + &format!("let A{n} = $A{0}.$A{0}\n", n - 1)
        })
    };
    let text = chain("a+b") + "assert \"ab\" not in $A80\nassert \"a\" weighs 1 in $A80+a";
    let document = linked(&text);
    assert_eq!(document.diagnostics(&text), []);
    assert_eq!(
        document
            .assertions()
            .map(|claim| document.decide(&text, claim, &kleene::Budget::default()))
            .collect::<Vec<_>>(),
        [None, None]
    );
    let text = chain("{2}1");
    assert_eq!(summary(&text, &rat_diagnostics(&text)), "limit «$A18.$A18»");
}

#[test]
fn past_the_limit_on_diagnostics_the_gravest_are_kept() {
    let diagnostics = rat_diagnostics(&("ab*\n".repeat(3_000) + "(a"));
    assert_eq!(diagnostics.len(), kleene::limits::MAX_DIAGNOSTICS + 1);
    assert_eq!(
        diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .map(|error| error.code)
            .collect::<Vec<_>>(),
        [Code::Syntax]
    );
    assert!(
        diagnostics
            .iter()
            .any(|diagnostic| (diagnostic.code, diagnostic.severity) == (Code::Limit, Severity::Warning))
    );
}

#[test]
fn a_flood_of_mistakes_ends_the_reading_with_an_error() {
    let names: String = (0..500).map(|number| format!("$N{number}+")).collect();
    for (line, code) in [
        ("ab*+".repeat(500), Code::StarOnWord),
        ("a|".repeat(500), Code::UnknownLetter),
        (names, Code::UndefinedName),
    ] {
        let line = line + "a\n";
        let mut text = line.repeat(300);
        let mut document = crate::linked(&text);
        let diagnostics = document.diagnostics(&text);
        let (limit, shown) = diagnostics.split_last().unwrap();
        assert_eq!(
            (limit.code, limit.severity, limit.span.start),
            (Code::Limit, Severity::Error, 201 * line.len() - 1)
        );
        assert!(
            shown.len() == kleene::limits::MAX_DIAGNOSTICS && shown.iter().all(|other| other.code == code)
        );

        let removed = kleene::Span::new(line.len(), text.len());
        text.truncate(line.len());
        document.update(&text, removed, 0);
        document.link(&text, &mut crate::import);
        assert_eq!(document.diagnostics(&text).len(), 500);
    }
}
