use std::io::Write;
use std::process::{Command, Stdio};

use kleene::algorithms::{to_rw, trim};
use kleene::weights::{B, Semiring, SemiringKind, Z};
use kleene::{Budget, Edit, Item, fsmxml};

use crate::support::automata::{Labels, sample};
use crate::support::{Series, context, random};
use crate::{EVEN_B, automaton};

fn written(items: &[(Option<String>, Item)]) -> String {
    let mut bytes = Vec::new();
    fsmxml::write(items, &mut bytes, &Budget::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn series<W: Semiring>(item: &Item) -> Series<W> {
    match item {
        Item::Automaton(automaton) => Series::of_automaton(automaton.typed().unwrap(), 3),
        Item::Expression(expression) => Series::of_expression(expression.typed().unwrap(), 3),
    }
}

fn read<W: Semiring>(text: &str) -> Series<W> {
    series(&fsmxml::read(text).unwrap_or_else(|error| panic!("{error}: {text}")).items[0].1)
}

fn of_text<W: Semiring>(alphabet: &str, text: &str) -> Series<W> {
    Series::of_expression(&kleene::Expression::parse(text, &context(alphabet)).unwrap(), 3)
}

/// Vaucanson's schema is not part of this repository.
fn assert_schema_accepts(text: &str) {
    let corpus =
        std::env::var("KLEENE_CORPUS").unwrap_or(format!("{}/../shared/corpus", env!("CARGO_MANIFEST_DIR")));
    let schema = format!("{corpus}/vaucanson.xsd");
    let xmllint = Command::new("xmllint")
        .args(["--noout", "--schema", &schema, "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let mut xmllint = xmllint.expect("xmllint");
    xmllint.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = xmllint.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Writes random values, and checks that they read back.
fn round_trip<W: Semiring>() -> String {
    let (mut rng, mut items) = (fastrand::Rng::with_seed(7), Vec::new());
    for alphabet in ["ab", "<&\\\"", "int -1,20", "char-int (a,1)(b,-1)", "01 -> x", "a -> x -> int 1"] {
        for _ in 0..3 {
            let (expression, _) = random::expression::<W>(&mut rng, &context(alphabet), 5, 0);
            let automaton = sample::<W>(&mut rng, &context(alphabet), Labels::Any, 0).automaton;
            items.extend(
                to_rw(&automaton, &Budget::default())
                    .ok()
                    .map(|with_series| (None, Item::Automaton(with_series.into()))),
            );
            items.extend([
                (Some(format!("<{}>", items.len())), Item::Expression(expression.into())),
                (None, Item::Automaton(automaton.into())),
            ]);
        }
    }
    let text = written(&items);
    let contents = fsmxml::read(&text).unwrap();
    assert_eq!((contents.items.len(), &contents.warnings[..]), (items.len(), &[][..]));
    for ((name, item), (read_name, read)) in items.iter().zip(&contents.items) {
        assert_eq!((name, item.context().monoid()), (read_name, read.context().monoid()));
        series::<W>(read).assert_equals(&series(item), &written(&[(None, item.clone())]));
    }
    text
}

#[test]
fn what_is_written_reads_back_with_its_type_and_series() {
    fn check<W: Semiring>() {
        round_trip::<W>();
    }
    crate::for_each_semiring!(check);
}

#[test]
#[ignore = "needs xmllint and the corpus"]
fn the_schema_of_the_corpus_accepts_what_is_written() {
    let drawn = "<transition source='p' target='q'><label><one/></label><drawingData stroke='red'/><geometricData><controlPoint x='1' y='2'/></geometricData></transition>";
    assert_schema_accepts(&written(&fsmxml::read(&automaton("B", drawn)).unwrap().items));
    fn check<W: Semiring>() {
        // The schema has no complex numbers and no log semiring.
        if !matches!(W::KIND, SemiringKind::C | SemiringKind::Log) {
            assert_schema_accepts(&round_trip::<W>());
        }
    }
    crate::for_each_semiring!(check);
}

#[test]
fn every_way_of_spelling_a_file_gives_the_same_series() {
    let expected = of_text::<B>("ab", "(a+b.a*.b)*");
    let (states, transitions) = (EVEN_B.find("<states>").unwrap(), EVEN_B.find("<transitions>").unwrap());
    let end = EVEN_B.find("</automatonStruct>").unwrap();
    let prefixed = EVEN_B.replace("</", "\0").replace("<!", "\x01").replace("<?", "\x02").replace('<', "<v:");
    let spellings = [
        EVEN_B
            .replace("automatonStruct", "automStruct")
            .replace("operations=", "operation=")
            .replace("letters", "letter"),
        EVEN_B.replace('"', "'").replace('\n', "\r\n").replace("  ", "\t"),
        format!("\u{FEFF}{}", EVEN_B.replace('\n', "\r")),
        EVEN_B.replace("value=\"a\"", "value = \"&#97;\" ").replace("\"odd\"", "\"&lt;&#x6F;&gt;\""),
        EVEN_B
            .replace("<label>", "<label ><!-- <one/> --><![CDATA[ ]]><?skip me?>")
            .replace("</label>", "</label >"),
        EVEN_B
            .replace("<fsmxml", "<!DOCTYPE fsmxml SYSTEM \"fsmxml.dtd\"><fsmxml")
            .replace("set=\"B\"", "set=\"b\""),
        prefixed
            .replace('\0', "</v:")
            .replace('\x01', "<!")
            .replace('\x02', "<?")
            .replace("xmlns=", "xmlns:v="),
        [&EVEN_B[..states], &EVEN_B[transitions..end], &EVEN_B[states..transitions], &EVEN_B[end..]].concat(),
    ];
    for text in spellings {
        assert_eq!(crate::xml_diagnostics(&text), [], "{text}");
        read::<B>(&text).assert_equals(&expected, &text);
    }
}

#[test]
fn series_weights_are_an_output_tape_and_the_unit_monoid_has_no_letter() {
    let numbers = "<semiring type='numerical' set='Z' operations='classical'/>";
    let outputs = format!(
        "<semiring type='series'>{numbers}<monoid type='free' genSort='letters'><monGen value='x'/></monoid></semiring>"
    );
    let x_star =
        "<star><leftExtMul><weight value='2'/><monElmt><monGen value='x'/></monElmt></leftExtMul></star>";
    let label =
        format!("<rightExtMul><weight>{x_star}</weight><monElmt><monGen value='a'/></monElmt></rightExtMul>");
    let text =
        automaton("Z", &format!("<transition source='p' target='q'><label>{label}</label></transition>"))
            .replace(numbers, &outputs);
    read::<Z>(&text).assert_equals(&of_text("ab -> x", "{2}1+(a,1).({2}(1,x))*"), "series");
    assert!(written(&fsmxml::read(&text).unwrap().items).contains("<semiring type=\"series\">"));

    let text = automaton(
        "Z",
        "<transition source='p' target='q'><label><leftExtMul><weight value='5'/><one/></leftExtMul></label></transition>",
    );
    let text = [
        &text[..text.find("<monoid").unwrap()],
        "<monoid type='unit'/>",
        &text[text.find("</valueType>").unwrap()..],
    ]
    .concat();
    read::<Z>(&text).assert_equals(&of_text("a", "{7}1"), "unit");
    assert!(written(&fsmxml::read(&text).unwrap().items).contains("<monoid type=\"unit\"/>"));
}

#[test]
fn names_geometry_and_drawing_data_survive_and_edits_delete_no_comment() {
    let kept = [
        "name=\"a &amp; b\"",
        "<controlPoint x='1' y='2'/>",
        "<drawingData stroke='red'/>",
        "mine='1'",
        "<!-- in label -->",
        "<!-- before -->",
    ];
    let arrows = "<!-- before --><transition source='p' target='q' mine='1'><label><!-- in label --><one/></label>\
                  <drawingData stroke='red'/><geometricData><controlPoint x='1' y='2'/></geometricData></transition>\
                  <transition source='r' target='q'><!-- doomed --><label><one/></label></transition><note>mine</note>";
    let text =
        automaton("B", arrows).replace("<state id='p'/>", "<state id='r'/><state id='p' name='a &amp; b'/>");
    let copy = written(&fsmxml::read(&text).unwrap().items);
    assert!(kept.iter().all(|part| copy.contains(part)), "{copy}");

    let document = fsmxml::Document::parse(&text);
    let definition = document.definitions(&text).next().unwrap();
    let Item::Automaton(old) = definition.value().unwrap() else { panic!() };
    let new = trim(old.typed::<B>().unwrap(), &Budget::default()).unwrap().into();
    for edits in [definition.replacement(&new, &Budget::default()).unwrap(), definition.trimming()] {
        let edited = Edit::apply_all(&text, &edits);
        let is_kept =
            |part: &&str| edited.replace('\'', "\"").matches(&part.replace('\'', "\"")).count() == 1;
        assert!(kept.iter().chain(&["<!-- doomed -->", "<note>mine</note>"]).all(is_kept), "{edited}");
        assert!(!edited.contains("'r'") && !edited.contains("\"r\""), "{edited}");
        read::<B>(&edited).assert_equals(&read(&text), &edited);
    }
}
