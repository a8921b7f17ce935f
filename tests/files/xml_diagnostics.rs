use kleene::Code;

use crate::{COIN, EVEN_B, automaton, fixed, summary, xml_diagnostics};

const A: &str = "<monElmt><monGen value='a'/></monElmt>";

fn transition(source: &str, target: &str, label: &str) -> String {
    format!("<transition source='{source}' target='{target}'><label>{label}</label></transition>")
}

fn weighted(k: &str, operand: &str) -> String {
    format!("<leftExtMul><weight value='{k}'/>{operand}</leftExtMul>")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(summary(text, &xml_diagnostics(text)), expected, "{text}");
}

#[test]
fn a_half_typed_tag_costs_one_diagnostic_and_the_rest_is_still_read() {
    let after = transition("p", "q", "<monElmt><monGen value='c'/></monElmt>");
    let whole = transition("p", "q", &format!("<sum>{A}<one/></sum>"));
    for (end, _) in whole.char_indices().skip(1) {
        let text = automaton("Z", &format!("{}\n{after}", &whole[..end]));
        let codes: Vec<Code> = xml_diagnostics(&text).iter().map(|diagnostic| diagnostic.code).collect();
        assert_eq!(
            codes,
            [Code::Syntax, Code::UnknownLetter],
            "{}: {:?}",
            &whole[..end],
            xml_diagnostics(&text)
        );
    }
}

#[test]
fn one_lost_character_of_markup_never_passes_and_never_floods() {
    for (at, _) in EVEN_B
        .match_indices(['<', '>', '"', '/', '='])
        .filter(|&(at, _)| at > EVEN_B.find("<automaton").unwrap())
    {
        let text = [&EVEN_B[..at], &EVEN_B[at + 1..]].concat();
        let diagnostics = xml_diagnostics(&text);
        assert!(
            diagnostics.iter().any(|diagnostic| diagnostic.is_error()) && diagnostics.len() <= 2,
            "…{}: {}",
            &text[at - 20..(at + 20).min(text.len())],
            summary(&text, &diagnostics)
        );
    }
}

#[test]
fn every_prefix_of_a_file_has_one_error() {
    for file in [EVEN_B, COIN] {
        for (end, _) in file.trim_end().char_indices() {
            let diagnostics = xml_diagnostics(&file[..end]);
            assert_eq!(
                diagnostics.iter().map(|diagnostic| diagnostic.code).collect::<Vec<_>>(),
                [Code::Syntax],
                "{}\n{diagnostics:?}",
                &file[..end]
            );
        }
    }
}

#[test]
fn a_forbidden_character_is_a_syntax_error_wherever_it_stands() {
    let file = automaton(
        "B",
        " <transition source='p' target='q' > <label> <one /> </label > <!-- c --> </transition> ",
    );
    for at in file.find(" <transition ").unwrap()..=file.len() {
        for character in ['\u{c}', '\u{b}', '\0', '\u{ffff}'] {
            let text = format!("{}{character}{}", &file[..at], &file[at..]);
            let codes: Vec<Code> = xml_diagnostics(&text).iter().map(|diagnostic| diagnostic.code).collect();
            assert!(codes.contains(&Code::Syntax) && codes.len() <= 3, "{codes:?} in {text:?}");
        }
    }
}

#[test]
fn a_misspelt_source_is_mended_once_when_the_target_is_missing() {
    let text = EVEN_B.replacen(r#"source="even" target="even""#, r#"source="eve""#, 1);
    let unknown = xml_diagnostics(&text).into_iter().find(|found| found.code == Code::UnknownState).unwrap();
    assert_eq!(unknown.related, []);
    assert_eq!(
        kleene::Edit::apply_all(&text, &unknown.fixes[1].edits),
        text.replace(r#""eve""#, r#""even""#)
    );
}

#[test]
fn a_faulty_declaration_is_a_warning() {
    let severities = |declaration: &str| -> Vec<_> {
        let text = format!("{declaration}{}", automaton("B", ""));
        xml_diagnostics(&text).iter().map(|diagnostic| diagnostic.severity).collect()
    };
    for proper in [
        "<?xml version='1.0'?>",
        "\u{feff}<?xml version = \"1.1\" encoding='ISO-8859-1' standalone='no' ?>",
        " <?xml-model x?>",
    ] {
        assert_eq!(severities(proper), [], "{proper}");
    }
    for faulty in [
        "<?xml?>",
        "\n<?xml version='1.0'?>",
        "<?XML version='1.0'?>",
        "<?xml 1.0'?>",
        "<?xml version='2'?>",
        "<?xml encoding='UTF-8' version='1.0'?>",
        "<?xml version='1.0' standalone='maybe'?>",
    ] {
        assert_eq!(severities(faulty), [kleene::Severity::Warning], "{faulty}");
    }
}

#[test]
fn a_file_with_a_damaged_first_tag_is_still_ours() {
    for root in ["<fsmxm", "<fs mxml", "fsmxml", "<"] {
        let text = EVEN_B.replacen("<fsmxml", root, 1);
        assert!(kleene::fsmxml::is_fsmxml(&text), "{root}");
        assert!(xml_diagnostics(&text).iter().any(|diagnostic| diagnostic.is_error()), "{root}");
    }
    assert!(!kleene::fsmxml::is_fsmxml("<notfsmxml><fsmxml></fsmxml></notfsmxml>"));
}

#[test]
fn malformed_xml_is_reported_where_it_is() {
    let cases = [
        ("<final state='p' state='q'/>", "syntax «state»"),
        ("<final state=p/>", "syntax «state=p»"),
        ("<transition source='p target='q'><label><one/></label></transition>", "syntax «source='p»"),
        ("<transition source='p'target='q'><label><one/></label></transition>", "syntax «target»"),
        ("<final\u{a0}state='p'/>", "syntax «\u{a0}state='p'»"),
        ("<final state='p'><label><one/></lable></final>", "syntax «</lable>»"),
        ("<final state='p'><lable><one/></label></final>", "syntax «lable»"),
        ("</label>", "syntax «</label>»"),
        ("<!-- a -- b -->", "syntax «--»"),
        ("<!-- open", "syntax «<!--»"),
        ("<?a=b?>", "syntax «<?a=b?>»"),
        ("<?xml version='1.0'?>", "syntax «<?xml version='1.0'?>»"),
        ("<final state='p'><drawingData a='&big;' b='&#0;'/></final>", "syntax «&big;»"),
        ("<final state='p'><drawingData>a & b</drawingData></final>", "syntax «&»"),
        ("<final state='p'><drawingData a='\u{1}'/></final>", "syntax «\u{1}»"),
    ];
    cases.iter().for_each(|(arrows, expected)| check(&automaton("B", arrows), expected));
    check(&(automaton("B", "") + "<fsmxml/>"), "syntax «fsmxml»");
}

#[test]
fn meaning_is_checked() {
    let one = |k| weighted(k, "<one/>");
    let cases = [
        ("Z", transition("p", "q", "<star><one/></star>"), "invalid-star «star»"),
        ("Z", transition("p", "q", &weighted("0.5", A)), "invalid-weight «0.5»"),
        ("B", transition("p", "r", A) + &transition("r", "q", A), "unknown-state «r»"),
        (
            "Z",
            transition("p", "q", "<one/>") + &transition("q", "p", "<one/>"),
            "invalid-automaton «transition»",
        ),
        ("B", transition("p", "q", "<one/>") + &transition("q", "p", "<one/>"), ""),
        ("Z", transition("p", "p", &format!("<star>{A}</star>")), "invalid-automaton «transition»"),
        ("Q", transition("p", "p", &one("1/2")) + &transition("p", "p", &one("1/3")), ""),
        (
            "Q",
            transition("p", "p", &one("1/2")) + &transition("p", "p", &one("-1/2")),
            "invalid-automaton «transition»",
        ),
        ("B", "<transition source='p' target='q'/>".to_owned(), "schema «transition»"),
        ("B", "<transition source='p' dst='q' label='a'/>".to_owned(), "schema «dst»; schema «label»"),
        ("B", "<transtion source='p' target='q'/>".to_owned(), "schema «transtion»"),
        ("Z", "<final state='p' weight='2'/>".to_owned(), "schema «weight»"),
        (
            "B",
            "<final state='p' colour='red' x:y='1'/><note/>".to_owned(),
            "schema? «colour»; schema? «note»",
        ),
        ("B", transition("p", "q", &format!("{A}{A}")), "schema «monElmt»"),
        ("B", transition("p", "q", &format!("<sum>{A}</sum>")), "schema «sum»"),
        ("B", transition("p", "q", &format!("<sum>{A}{A}{A}</sum>")), "schema? «sum»"),
        ("B", transition("p", "q", "<monElmt><monGen value='ab'/></monElmt>"), "schema «ab»"),
        ("W", String::new(), "schema «W»"),
    ];
    cases.iter().for_each(|(set, arrows, expected)| check(&automaton(set, arrows), expected));
    let plain = automaton("B", "");
    check(&plain.replace("</states>", "<state id='p'/></states>"), "duplicate-state «p»");
    check(&plain.replace("</states>", "<state id='r'/></states>"), "useless-state? «r»");
    check(
        &automaton("B", &(transition("p", "r", "<zero/>") + "<final state='r'/>"))
            .replace("</states>", "<state id='r'/></states>"),
        "useless-state? «r»",
    );
    check(&plain.replace("<valueType>", "<valueType><writingData plusSym='ab'/>"), "token-collision «ab»");
    check(&plain.replace("value='b'", "value='+'"), "token-collision? «monoid»");
    check(&plain.replace("value='b'", "value=''"), "schema? «monGen»");
}

#[test]
fn fixes_leave_a_clean_file() {
    let arrows = [
        transition("p", "q", "{2}a+b"),
        transition("p", "q", "<![CDATA[a*]]> <!-- kept -->"),
        transition("p", "q", "<monElmt><monGen value='&lt;'/></monElmt>"),
        transition("p", "q", "<monElmt><monGen value='1'/></monElmt>"),
        transition("p", "r", A) + &transition("r", "q", A),
        "<transition source='p' target='q' label='ab+1'/>".to_owned(),
        format!("<transition source='p' dst='q'><label>{A}</label></transition>"),
        format!("<transition source='p' target='q'><label>{A}</transition>"),
        "<final state='p'/".to_owned(),
        "<final state=p/>".to_owned(),
    ];
    let collision = automaton("Z", "").replace("<valueType>", "<valueType><writingData plusSym='*'/>");
    for text in arrows.iter().map(|arrows| automaton("Z", arrows)).chain([collision]) {
        let mended = fixed(&text, xml_diagnostics);
        check(&mended, "");
        assert_eq!(mended.contains("<!-- kept -->"), text.contains("<!-- kept -->"));
    }
}

#[test]
fn depth_is_limited_but_a_long_sum_is_ordinary() {
    let terms = 120_000;
    check(
        &automaton(
            "B",
            &transition(
                "p",
                "q",
                &["<sum>".repeat(terms), "<one/>".to_owned(), "<one/></sum>".repeat(terms)].concat(),
            ),
        ),
        "",
    );
    check(&automaton("B", &"<star>".repeat(terms)), "limit «»");
}

#[test]
fn entities_are_never_expanded() {
    let declarations: String = (1..30).map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};\">", n - 1)).collect();
    let doctype = format!(
        "<!DOCTYPE fsmxml [<!-- ]> --><!ENTITY e0 \"<a>\">{declarations}<!ENTITY file SYSTEM \"other.xml\">]>"
    );
    check(&format!("{doctype}{}", automaton("B", "")), "");
    check(&format!("{doctype}{}", automaton("B", "&e29;")), "syntax «&e29;»");
    check(&format!("{doctype}{}", automaton("B", "&file;")), "syntax «&file;»");
}

#[test]
fn a_repeated_label_is_read_as_a_new_one_is() {
    let labels = [
        A.to_owned(),
        "<one/>".to_owned(),
        "<zero/>".to_owned(),
        "<star><one/></star>".to_owned(),
        "<monElmt><monGen value='c'/></monElmt>".to_owned(),
        "<monElmt colour='red'><monGen value='b'/></monElmt>".to_owned(),
        "<sum><one/>".to_owned(),
        weighted("-2", A),
        weighted("x", A),
    ];
    let (mut rng, mut loaded) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..300 {
        let few = [(); 2].map(|()| &labels[rng.usize(..labels.len())]);
        let arrows: Vec<_> = (0..5).map(|_| (rng.usize(..3), few[rng.usize(..2)])).collect();
        // A processing instruction makes labels differ, and changes no position.
        let [repeated, distinct] = [0, 1].map(|step| {
            let arrow = |(number, &(kind, label)): (usize, &(usize, &String))| {
                let label = format!("<?n{}?>{label}", number * step);
                match kind {
                    0 => format!("<final state='p'><label>{label}</label></final>"),
                    _ => transition("p", ["p", "q"][kind - 1], &label),
                }
            };
            automaton("Z", &arrows.iter().enumerate().map(arrow).collect::<String>())
        });
        assert_eq!(xml_diagnostics(&repeated), xml_diagnostics(&distinct), "{repeated}");
        if xml_diagnostics(&repeated).iter().any(kleene::Diagnostic::is_error) {
            continue;
        }
        let [first, second] = [&repeated, &distinct].map(|text| {
            let kleene::Item::Automaton(read) = kleene::fsmxml::read(text).unwrap().items.remove(0).1 else {
                panic!()
            };
            let read = read.typed::<kleene::weights::Z>().unwrap();
            crate::support::Series::of_automaton(read, 3)
        });
        loaded += 1;
        assert_eq!(first, second, "{repeated}");
    }
    assert!(loaded > 50);
}
