//! Steps end in the real result, and what they claim on the way is true.

use fastrand::Rng;
use kleene::algorithms::{isomorphism, separating_word, trim};
use kleene::drawing::Drawing;
use kleene::operations::{self, Settings, Steps, Value};
use kleene::weights::{B, Q, Semiring, Z, Zmin};
use kleene::{Automaton, Budget, Context, Error, Expression, Item, Resource, fsmxml};

use crate::support::automata::{Labels, build, sample};
use crate::support::{context, random};
use crate::tools::{automaton_of, call, compile, lenient, text};

/// The steps, once their result is seen to be the real one and their lights to be on the picture.
fn told(name: &str, operands: &[Value]) -> Steps {
    let steps = operations::find(name).unwrap().steps(operands, &lenient(), &Budget::default()).unwrap();
    for step in &steps.steps {
        assert!(step.states.iter().all(|&state| state < step.drawing.states.len()), "{step:?}");
        assert!(step.transitions.iter().all(|&place| place < step.drawing.transitions.len()), "{step:?}");
        assert!(!step.title.is_empty() && !step.explanation.is_empty(), "{step:?}");
    }
    steps
}

/// The automaton that a picture shows, read from its text.
fn shown<W: Semiring>(drawing: &Drawing, context: &Context) -> Automaton<W> {
    let mut automaton = Automaton::new(context.clone());
    let states: Vec<_> = drawing.states.iter().map(|_| automaton.add_state()).collect();
    let label = |text: &str| Expression::parse(text, context).unwrap();
    let function = |text: &str| match W::parse(text) {
        Ok(_) => label(&format!("{{{text}}}1")),
        Err(_) => label(if text.is_empty() { "1" } else { text }),
    };
    for (&state, drawn) in states.iter().zip(&drawing.states) {
        drawn.initial.iter().for_each(|text| automaton.insert_initial(state, &function(text)).unwrap());
        drawn.terminal.iter().for_each(|text| automaton.insert_final(state, &function(text)).unwrap());
    }
    for t in &drawing.transitions {
        automaton.insert_transition(states[t.source], states[t.target], &label(&t.label)).unwrap();
    }
    automaton
}

fn assert_ends_in_result<W: Semiring>(name: &str, operands: &[Value], case: &str) -> Steps {
    let (steps, real) = (told(name, operands), automaton_of(&call(name, operands)));
    let last = shown::<W>(&steps.steps.last().unwrap().drawing, real.context());
    let image = isomorphism(&last, real.typed().unwrap(), &Budget::default()).unwrap();
    assert!(image.is_some(), "{name} of {case}:\n{}", steps.to_text());
    steps
}

fn automata<W: Semiring>(alphabet: &str, labels: Labels, seed: u64) -> Vec<(Automaton<W>, String)> {
    let mut rng = Rng::with_seed(seed);
    (0..40).map(|_| sample(&mut rng, &context(alphabet), labels, 0)).map(|s| (s.automaton, s.text)).collect()
}

#[test]
fn subsets_and_classes_end_in_the_real_automaton() {
    let odd = ["", "0 0 a", "> 0", "> 0; 0 >; 1 0 a; 1 >"]
        .map(|text| (build(&context("ab"), text), text.to_owned()));
    let all =
        [automata::<B>("ab", Labels::Letters, 1), automata("ab", Labels::Any, 2), odd.to_vec()].concat();
    for (automaton, case) in all {
        let operands = [Value::from(automaton)];
        for name in ["determinize", "determinize-partial"] {
            assert_ends_in_result::<B>(name, &operands, &case);
            assert_ends_in_result::<B>("minimize", &[call(name, &operands)], &case);
        }
        assert_ends_in_result::<B>("minimize", &operands, &case);
    }
}

#[test]
fn each_splitting_word_has_the_length_of_its_round_and_tells_its_states_apart() {
    let (context, mut rng, mut longest) = (context("ab"), Rng::with_seed(3), 0);
    for _ in 0..40 {
        let size = rng.usize(2..9);
        let arrows = (0..2 * size).map(|i| format!("{} {} {}", i / 2, rng.usize(..size), ["a", "b"][i % 2]));
        let arrows = format!("> 0; 1 >; {}", arrows.skip(size % 2).collect::<Vec<_>>().join("; "));
        let steps = told("minimize", &[build::<B>(&context, &arrows).into()]);
        for (round, step) in steps.steps[1..].iter().enumerate() {
            for claim in step.explanation.lines().filter_map(|line| line.strip_prefix("- The word ")) {
                let words: Vec<&str> = claim.split([' ', ':']).collect();
                let accepts = |name: &str| {
                    let mut drawing = step.drawing.clone();
                    drawing
                        .states
                        .iter_mut()
                        .for_each(|state| state.initial = (state.label == name).then(String::new));
                    shown::<B>(&drawing, &context).accepts(words[0]).unwrap()
                };
                assert!(
                    words[0].len() == round && accepts(words[4]) && !accepts(words[8]),
                    "{arrows}: {claim}"
                );
                longest = longest.max(round);
            }
        }
    }
    assert!(longest >= 3);
}

fn check_weighted<W: Semiring>() {
    let ab = context("ab");
    for ((left, first), (right, second)) in
        automata::<W>("ab", Labels::Any, 4).into_iter().zip(automata::<W>("bc", Labels::Letters, 5))
    {
        let operands = [Value::from(left.clone()), Value::from(right)];
        assert_ends_in_result::<W>("product", &operands, &format!("{first} and {second}"));
        let (closures, eliminations) = (told("proper", &operands[..1]), told("aut-to-exp", &operands[..1]));
        assert_eq!(
            closures.steps.last().unwrap().drawing,
            automaton_of(&call("proper", &operands[..1])).drawing()
        );
        let Value::Expression(real) = call("aut-to-exp", &operands[..1]) else { panic!("{first}") };
        let real = real.to_text(kleene::Style::Unambiguous, &Budget::default()).unwrap();
        assert_eq!(eliminations.steps.last().unwrap().explanation.lines().last(), Some(&*real), "{first}");

        // Every picture on the way has the series of the operand.
        let is_whole = |drawing: &&Drawing| drawing.transitions.iter().all(|t| !t.label.ends_with('…'));
        let pictures = closures.steps.iter().chain(&eliminations.steps).map(|step| &step.drawing);
        for drawing in pictures.filter(is_whole).filter(|_| W::PROPERTIES.is_boolean) {
            let [now, then] =
                [&shown::<W>(drawing, &ab), &left].map(|one| trim(one, &Budget::default()).unwrap());
            assert!(
                separating_word(&now, &then, &Budget::default()).unwrap().is_none(),
                "{first}: {drawing:?}"
            );
        }
    }
    let mut rng = Rng::with_seed(6);
    for (source, _) in
        (0..60).map(|_| random::text::<W>(&mut rng, &ab, 5, 0)).filter(|(_, series)| series.is_some())
    {
        assert_ends_in_result::<W>(
            "derived-term",
            &[Expression::<W>::parse(&source, &ab).unwrap().into()],
            &source,
        );
    }
}

#[test]
fn products_closures_eliminations_and_derivations_end_in_the_real_result() {
    check_weighted::<B>();
    check_weighted::<Z>();
    check_weighted::<Zmin>();
}

#[test]
fn a_closure_weighs_all_its_spontaneous_paths() {
    let automaton = build::<Q>(&context("a"), "> 0; 0 1 {1/2}1; 1 0 {1/2}1; 1 1 a; 1 >");
    let step = &told("proper", &[automaton.into()]).steps[1];
    assert!(step.explanation.contains("weigh 4/3 to s0 and 2/3 to s1"), "{}", step.explanation);
}

#[test]
fn states_go_in_the_order_that_is_asked() {
    let steps = told("eliminate", &[call("ladybird", &[text("3")]), text("s2"), text("s0")]);
    let titles: Vec<&str> =
        steps.steps.iter().filter_map(|step| step.title.strip_prefix("Eliminate ")).collect();
    assert_eq!(titles, ["s2", "s0", "s1"]);
}

#[test]
fn a_state_stays_in_its_place() {
    let mut steps = told("determinize", &[call("ladybird", &[text("3")])]);
    steps.lay_out();
    let centres =
        |drawing: &Drawing| drawing.layout().states.iter().map(|state| state.centre).collect::<Vec<_>>();
    let last = centres(&steps.steps.last().unwrap().drawing);
    assert!(steps.steps[1..].iter().all(|step| last.starts_with(&centres(&step.drawing))));
}

#[test]
fn steps_are_bounded_and_refused_where_there_are_none() {
    let steps = |name, operand: Value, budget| {
        operations::find(name).unwrap().steps(&[operand], &Settings::default(), &budget).unwrap_err()
    };
    let ladybird = |size| call("ladybird", &[text(size)]);
    let small = Budget::default().with_max_output_bytes(10_000);
    assert_eq!(steps("determinize", ladybird("5"), small), Error::Limit(Resource::OutputBytes, 10_000));
    assert!(
        steps("determinize", ladybird("9"), Budget::default()).to_string().contains("at most 500 states")
    );
    assert_eq!(steps("trim", ladybird("2"), Budget::default()).to_string(), "`trim` has no steps");
    let weighted = build::<Q>(&context("a"), "> 0; 0 1 {2}a; 1 >").into();
    assert!(steps("determinize", weighted, Budget::default()).to_string().contains("only for Boolean"));
}

/// Steps in which states have names that are markup.
fn hostile() -> Vec<Steps> {
    let xml = build::<B>(&context("ab"), "> 0; 0 1; 0 0 a; 0 1 a; 1 1 b; 1 >").to_xml().unwrap();
    let xml = xml.replace(r#"id="s0""#, r#"id="s0" name="&lt;img src=x> `|\stop%$_{#^~&amp;é漢""#);
    let xml = xml.replace(r#"id="s1""#, r#"id="s1" name="[*x*]&#10;# \end{document}""#);
    let Item::Automaton(automaton) = fsmxml::read(&xml).unwrap().items.remove(0).1 else { panic!("{xml}") };
    let operands = [Value::Automaton(automaton.clone()), Value::Automaton(automaton)];
    let names = ["determinize", "minimize", "aut-to-exp", "derived-term"];
    names.iter().map(|name| told(name, &operands[..1])).chain([told("product", &operands)]).collect()
}

#[test]
fn names_stay_text_in_markdown() {
    for markdown in hostile().iter().map(Steps::to_markdown) {
        let outside_code: String = markdown.split('`').step_by(2).collect();
        assert!(["<img", "[*x*]", "\\"].iter().all(|markup| !outside_code.contains(markup)), "{markdown}");
        for table in markdown.split("\n\n").filter(|block| block.starts_with('|')) {
            let widths: Vec<usize> = table.lines().map(|row| row.matches('|').count()).collect();
            assert!(widths.iter().all(|&width| width == widths[0]), "{table}");
        }
    }
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn the_latex_compiles_whatever_the_names() {
    let documents: Vec<String> = hostile().iter().map(Steps::to_latex).collect();
    let (preamble, _) = documents[0].split_once("\\begin{document}").unwrap();
    let bodies = documents.iter().map(|document| &document[preamble.len() + "\\begin{document}".len()..]);
    let bodies: String = bodies.map(|body| body.strip_suffix("\\end{document}\n").unwrap()).collect();
    let log = compile(
        "steps",
        &format!("{preamble}\\begin{{document}}{bodies}\\message{{THE END}}\\end{{document}}"),
    );
    assert!(log.replace('\n', "").contains("THE END") && bodies.contains("tikzpicture"), "{log}");
}
