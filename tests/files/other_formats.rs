//! The formats of other tools: what is written reads back, and no text upsets a reader.

use fastrand::Rng;
use kleene::formats::{Format, ReadOptions, Revision, WriteOptions, registry};
use kleene::operations::{self, Settings, Value};
use kleene::syntax::{Atoms, parse_alphabet};
use kleene::weights::SemiringKind;
use kleene::{AnyExpression, Budget, Context, Edit, Item, TypeHint, WritingData};

const SAMPLES: &[(&str, &str)] = &[
    ("jflap", include_str!("../../fuzz/seeds/jflap/seven.jff")),
    ("jflap", include_str!("../../fuzz/seeds/jflap/eight.jff")),
    ("jflap", include_str!("../../fuzz/seeds/jflap/moore.jff")),
    ("jflap", include_str!("../../fuzz/seeds/jflap/expression.jff")),
    ("att", include_str!("../../fuzz/seeds/att/foma.txt")),
    ("dot", include_str!("../../fuzz/seeds/dot/plain.dot")),
    ("dot", include_str!("../../fuzz/seeds/dot/moore.dot")),
    ("dot", include_str!("../../fuzz/seeds/dot/own.dot")),
    ("daut", include_str!("../../fuzz/seeds/daut/transducer.daut")),
    ("mata", include_str!("../../fuzz/seeds/mata/both.mata")),
];

fn format(name: &str) -> &'static Format {
    registry::find(name).unwrap()
}

fn read(name: &str, text: &str, hint: &TypeHint) -> kleene::Result<Item> {
    Ok(format(name).read(text, &ReadOptions::new(hint, &Budget::default()))?.items.remove(0).1)
}

fn written(name: &str, item: &Item) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    format(name).write(&[(None, item.clone())], &WriteOptions::new(&Budget::default()), &mut bytes)?;
    Ok(String::from_utf8(bytes).unwrap())
}

fn call(name: &str, operands: &[Value]) -> Value {
    let (operation, settings) = (operations::find(name).unwrap(), Settings::default());
    operation.run(operands, &settings, &Budget::default(), &mut Vec::new()).unwrap()
}

/// Its short words with their weights, with the tokens of `context`.
fn series(item: &Item, context: &Context) -> String {
    let automaton = item.in_context(context).unwrap().to_automaton(&Budget::default()).unwrap();
    let Value::Text(words) = call("enumerate", &[Value::Automaton(automaton), Value::Text("3".into())])
    else {
        panic!()
    };
    words
}

fn random_expression(random: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { random.usize(..4) };
    let atom = atoms[random.usize(..atoms.len())];
    let mut inner = || random_expression(random, atoms, depth - 1);
    match choice {
        0 => atom.to_owned(),
        1 => format!("({}+{})", inner(), inner()),
        2 => format!("({}.{})", inner(), inner()),
        _ => format!("({}.{})*", atoms[0], inner()),
    }
}

#[test]
fn what_is_written_reads_back_with_the_same_series() {
    let cases: [(_, _, &[&str], &[&str]); 7] = [
        (SemiringKind::B, "ab", &["a", "b", "ab", "1"], &["jflap", "att", "fst", "dot", "daut", "mata"]),
        (SemiringKind::B, "01", &["0", "1", "e"], &["jflap", "att", "dot", "daut", "mata"]),
        (
            SemiringKind::B,
            "symbols go, \"a b\", \"<eps>\"",
            &["go", "\"a b\"", "\"<eps>\""],
            &["att", "fst", "dot", "mata"],
        ),
        (SemiringKind::Q, "ab", &["a", "{1/2}b", "{-3}ab"], &["fst", "fsm", "dot", "daut"]),
        (SemiringKind::Rmin, "ab", &["a", "{2.5}b", "{1}1"], &["att", "fst", "dot", "daut"]),
        (SemiringKind::Z, "ab -> xy", &["(a,x)", "{2}(ab,1)", "(1,y)"], &["fst", "dot", "daut"]),
        (SemiringKind::Zmin, "int -1,0,10", &["10", "{3}0", "-1"], &["att", "fst", "dot"]),
    ];
    let mut random = Rng::with_seed(15);
    for (semiring, alphabet, atoms, names) in cases {
        let context = Context::new(parse_alphabet(alphabet, None).unwrap(), WritingData::default());
        for round in 0..8 {
            let text = random_expression(&mut random, atoms, 3);
            let expression = AnyExpression::parse(&text, semiring, &context, Atoms::Words).unwrap();
            let construction = if round % 2 == 0 { "thompson" } else { "derived-term" };
            let item = call(construction, &[Value::Expression(expression.clone())]).to_item().unwrap();
            let expected = series(&item, &context);
            for &name in names {
                let hint = if format(name).lacks_type { TypeHint::of(&item) } else { TypeHint::default() };
                let file = written(name, &item).unwrap();
                let back = read(name, &file, &hint).unwrap_or_else(|error| panic!("{error} in\n{file}"));
                assert_eq!(series(&back, &context), expected, "{text} as\n{file}");
            }
            if names.contains(&"jflap") {
                let file = written("jflap", &Item::Expression(expression)).unwrap();
                assert_eq!(
                    series(&read("jflap", &file, &TypeHint::default()).unwrap(), &context),
                    expected,
                    "{file}"
                );
            }
        }
    }
}

#[test]
fn any_character_can_be_a_letter_or_stand_in_a_name() {
    let letters: String = (' '..='~').chain("ελ⟨é\t".chars()).collect();
    let transition =
        |c: char| format!("<transition><from>0</from><to>1</to><read>&#{};</read></transition>", c as u32);
    let name = "a \"b\" // <c> & \\n, d -> e # f";
    let source = format!(
        "<structure><type>fa</type><state id='0' name='{}'><x>10.5</x><y>20</y><initial/></state>\
         <state id='1' name='$'><x>-3</x><y>0</y><final/></state>{}</structure>",
        kleene::fsmxml::escape(name),
        letters.chars().map(transition).collect::<String>()
    );
    let item = read("jflap", &source, &TypeHint::default()).unwrap();
    assert_eq!(item.context().monoid().letters().len(), letters.chars().count());
    for (target, has_names, has_positions) in [
        ("jflap", true, true),
        ("dot", true, true),
        ("daut", true, false),
        ("mata", true, false),
        ("att", false, false),
        ("fst", false, false),
    ] {
        let file = written(target, &item).unwrap();
        let Ok(Item::Automaton(back)) = read(target, &file, &TypeHint::default()) else { panic!("{file}") };
        let back = back.as_acceptor().unwrap_or(back);
        assert_eq!(back.context().monoid(), item.context().monoid(), "{file}");
        let states = back.drawing().states;
        assert_eq!(series(&Item::Automaton(back), item.context()), series(&item, item.context()), "{file}");
        assert_eq!([&states[0].label, &states[1].label] == [name, "$"], has_names, "{file}");
        assert_eq!(states[0].position == Some((10.5, 20.0)), has_positions, "{file}");
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for (name, text) in SAMPLES {
        let shown = |text: &str| {
            let item =
                read(name, text, &TypeHint::default()).unwrap_or_else(|error| panic!("{error} in\n{text}"));
            written("xml", &item).unwrap()
        };
        for variant in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{FEFF}{text}"),
            text.trim_end().to_owned(),
        ] {
            assert_eq!(shown(&variant), shown(text));
        }
    }
}

#[test]
fn a_damaged_file_has_its_places_in_the_text_and_a_value_unless_it_has_an_error() {
    let (mut random, budget, mut values) = (Rng::with_seed(16), Budget::default(), 0);
    let pieces = [
        "", "", "\n", " ", "\"", "<", ">", "\\", "{", "}", "[", "(", ")", "é", "|", ",", "0", "--", "->",
        "\t", "&", "!",
    ];
    for (name, sample) in SAMPLES {
        for _ in 0..400 {
            let mut text = (*sample).to_owned();
            for _ in 0..random.usize(1..4) {
                let place =
                    |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
                let start = place(random.usize(..=text.len()));
                let end = place(start + [0, 1, 3, 20, 1000][random.usize(..5)]);
                text.replace_range(start..end, pieces[random.usize(..pieces.len())]);
            }
            let document = format(name).parser.unwrap()(&text);
            let diagnostics = document.diagnostics(&text);
            for diagnostic in &diagnostics {
                assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?} in\n{text}");
                diagnostic.fixes.iter().for_each(|fix| _ = Edit::apply_all(&text, &fix.edits));
            }
            let has_error = diagnostics
                .iter()
                .any(|found| found.is_error() && found.code != kleene::Code::InvalidAutomaton);
            assert_eq!(read(name, &text, &TypeHint::default()).is_err(), has_error, "{text}");
            for item in document.items(&text) {
                let (states, transitions) =
                    (document.states(&text, &item), document.transitions(&text, &item));
                let mut spans = states
                    .iter()
                    .map(|state| state.span)
                    .chain(transitions.iter().copied())
                    .chain([item.span]);
                assert!(spans.all(|span| text.get(span.range()).is_some()), "{text}");
                if let Ok(Item::Automaton(value)) = document.value(&text, &item, &budget) {
                    assert_eq!(
                        (states.len(), transitions.len()),
                        (value.state_count(), value.transition_count()),
                        "{text}"
                    );
                    values += 1;
                }
            }
        }
    }
    assert!(values > 200, "only {values} values");
}

#[test]
fn a_state_of_a_jflap_file_moves_with_or_without_a_position() {
    for (_, text) in &SAMPLES[..3] {
        let (document, moves) = (format("jflap").parser.unwrap()(text), [(0, 1.0, 2.0), (1, 30.0, -4.5)]);
        let edits =
            document.edits(text, &document.items(text)[0], Revision::Move(&moves), &Budget::default());
        let after = Edit::apply_all(text, &edits.unwrap());
        let Ok(Item::Automaton(moved)) = read("jflap", &after, &TypeHint::default()) else {
            panic!("{after}")
        };
        let positions: Vec<_> = moved.drawing().states.iter().take(2).map(|state| state.position).collect();
        assert_eq!(positions, [Some((1.0, 2.0)), Some((30.0, -4.5))], "{after}");
    }
}

#[test]
fn the_fix_of_a_suspicious_jflap_label_does_what_was_meant() {
    for (label, meant) in [
        ("a,b", "a b"),
        ("0..3", "0 1 2 3"),
        ("a + b", "a b"),
        ("λ", "1"),
        ("a(b|ε)", "a ab"),
        ("a-c", "a b c"),
    ] {
        let text = format!(
            "<structure><type>fa</type><state id='0'><initial/></state><state id='1'><final/></state>\n\
             <transition><from>0</from><to>1</to><read>{label}</read></transition></structure>"
        );
        let diagnose = |text: &str| format("jflap").parser.unwrap()(text).diagnostics(text);
        assert_eq!(crate::summary(&text, &diagnose(&text)), format!("suspicious-letters? «{label}»"));
        let after = crate::fixed(&text, diagnose);
        let item = read("jflap", &after, &TypeHint::default()).unwrap();
        assert_eq!(
            (diagnose(&after), series(&item, item.context()).trim().replace('\n', " ")),
            (vec![], meant.to_owned())
        );
    }
}

#[test]
fn a_mata_formula_has_the_models_that_its_truth_table_gives() {
    fn formula(random: &mut Rng, depth: usize) -> (String, Vec<bool>) {
        let choice = if depth == 0 { 0 } else { random.usize(..4) };
        if choice == 0 {
            let variable = random.usize(..8);
            return (
                format!("a{}", variable + 5),
                (0..256).map(|bits| bits >> (7 - variable) & 1 == 1).collect(),
            );
        }
        let [(left, ours), (right, theirs)] = [(); 2].map(|()| formula(random, depth - 1));
        let table =
            |rule: fn(bool, bool) -> bool| ours.iter().zip(&theirs).map(|(&a, &b)| rule(a, b)).collect();
        match choice {
            1 => (format!("!{left}"), table(|a, _| !a)),
            2 => (format!("({left}&{right})"), table(|a, b| a && b)),
            _ => (format!("({left} | true & {right} & !false)"), table(|a, b| a || b)),
        }
    }
    let mut random = Rng::with_seed(17);
    for _ in 0..30 {
        let (label, table) = formula(&mut random, 4);
        let text = format!(
            "@NFA-bits\n%Alphabet-enum a5 a6 a7 a8 a9 a10 a11 a12\n%Initial p\n%Final !p\np {label} q\n"
        );
        let item = read("mata", &text, &TypeHint::default()).unwrap();
        let expected: Vec<_> =
            (0..256).filter(|&bits| table[bits]).map(|bits| format!("{bits:08b}")).collect();
        assert_eq!(series(&item, item.context()).lines().collect::<Vec<_>>(), expected, "{label}");
    }
}
