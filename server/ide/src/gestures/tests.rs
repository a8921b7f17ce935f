use std::collections::BTreeMap;

use expect_test::expect;
use kleene::{Budget, Edit, Item};

use super::{Arrow, Canvas, Gesture, Move};
use crate::analysis::{Analysis, Settings};
use crate::fixture::{EVEN_B, analyse};
use crate::graph::{Subject, subjects};

fn subject(analysis: &Analysis) -> Subject<'_> {
    Subject::at(analysis, subjects(analysis)[0].1.start, &Budget::default()).unwrap()
}

fn revised(text: &str, gesture: &Gesture) -> Result<String, String> {
    let analysis = analyse(text);
    let revised =
        Canvas::of(&subject(&analysis)).unwrap().revise(gesture, &Settings::default(), &Budget::default())?;
    Ok(Edit::apply_all(text, &revised.edits))
}

fn label(source: impl Into<Option<usize>>, target: impl Into<Option<usize>>, label: &str) -> Gesture {
    Gesture::Label { arrow: Arrow { source: source.into(), target: target.into() }, label: label.to_owned() }
}

/// An automaton by the names of its states. An arrow holds the terms of its label, in order of the alphabet.
#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    states: BTreeMap<String, Option<(f64, f64)>>,
    arrows: BTreeMap<[Option<String>; 2], Vec<String>>,
}

impl Model {
    /// What `text` holds, and its states in order.
    fn read(text: &str) -> (Self, Vec<String>) {
        let Ok(Item::Automaton(automaton)) = subject(&analyse(text)).value else {
            panic!("no value in\n{text}")
        };
        let (drawing, mut model) = (automaton.drawing(), Self::default());
        let names: Vec<String> = drawing.states.iter().map(|state| state.label.clone()).collect();
        for state in &drawing.states {
            let name = || Some(state.label.clone());
            assert!(model.states.insert(state.label.clone(), state.position).is_none());
            state.initial.iter().for_each(|weight| model.add([None, name()], weight));
            state.terminal.iter().for_each(|weight| model.add([name(), None], weight));
        }
        for arrow in &drawing.transitions {
            model.add([arrow.source, arrow.target].map(|state| Some(names[state].clone())), &arrow.label);
        }
        (model, names)
    }

    fn add(&mut self, ends: [Option<String>; 2], label: &str) {
        let terms = self.arrows.entry(ends).or_default();
        terms.extend(label.split([',', '+']).map(|term| term.replace([' ', '.', '(', ')'], "")));
        terms.sort();
    }

    fn apply(&mut self, gesture: &Gesture, names: &[String]) {
        let ends =
            |arrow: &Arrow| [arrow.source, arrow.target].map(|end| end.map(|state| names[state].clone()));
        if let Gesture::Move { moves } | Gesture::AddState { moves, .. } = gesture {
            self.states.extend(moves.iter().map(|to| (names[to.state].clone(), Some((to.x, to.y)))));
        }
        match gesture {
            Gesture::Move { .. } | Gesture::AddState { .. } => {}
            Gesture::Rename { state, name } => {
                let position = self.states.remove(&names[*state]).unwrap();
                self.states.insert(name.clone(), position);
                let renamed = |end: Option<String>| {
                    end.map(|old| if old == names[*state] { name.clone() } else { old })
                };
                self.arrows = std::mem::take(&mut self.arrows)
                    .into_iter()
                    .map(|(ends, terms)| (ends.map(renamed), terms))
                    .collect();
            }
            &Gesture::Connect { source, target, ref label } => {
                self.add(ends(&Arrow { source: Some(source), target: Some(target) }), label);
            }
            Gesture::Label { arrow, label } => {
                self.arrows.remove(&ends(arrow));
                self.add(ends(arrow), label);
            }
            Gesture::Remove { states, arrows } => {
                states.iter().for_each(|&state| _ = self.states.remove(&names[state]));
                arrows.iter().for_each(|arrow| _ = self.arrows.remove(&ends(arrow)));
                self.arrows.retain(|ends, _| ends.iter().flatten().all(|end| self.states.contains_key(end)));
            }
        }
    }
}

fn random_gesture(random: &mut fastrand::Rng, count: usize, weights: &[&str]) -> Gesture {
    const NAMES: [&str; 10] =
        ["p", "q1", "final", "at", "0", "{p,q}", "a \"b\" \\", "<&'>", "x // y: z", "é"];
    const LABELS: [&str; 6] = ["a", "b", "a, b", "b, a, b", "ab", "a, ba"];
    let (x, y) = (f64::from(random.i32(0..900)), f64::from(random.i32(0..900)));
    let [state, other] = [(); 2].map(|()| random.usize(0..count.max(1)));
    let moves = vec![Move { state, x: y, y: x }, Move { state: other, x, y: x }];
    let (text, weight) = (LABELS[random.usize(..LABELS.len())], weights[random.usize(..weights.len())]);
    let [source, target] =
        [[Some(state), Some(other)], [None, Some(state)], [Some(state), None]][random.usize(..3)];
    match if count == 0 { 0 } else { random.u8(0..11) } {
        0 => Gesture::AddState { x, y, moves: if count > 0 && random.bool() { moves } else { Vec::new() } },
        1 => Gesture::Move { moves },
        2 => Gesture::Rename { state, name: NAMES[random.usize(..NAMES.len())].to_owned() },
        3 | 4 => Gesture::Connect { source: state, target: other, label: text.to_owned() },
        5 | 6 => label(state, other, text),
        7 => label(None, state, weight),
        8 => label(state, None, weight),
        _ => Gesture::Remove {
            states: Vec::from_iter((random.u8(0..3) == 0).then_some(other)),
            arrows: vec![Arrow { source, target }],
        },
    }
}

/// Every comment of `start` holds `note`.
fn follows_the_model(start: &str, weights: &[&str]) {
    let has_one_initial_state = start.contains("<structure");
    for seed in 0..12 {
        let (mut random, mut text) = (fastrand::Rng::with_seed(seed), start.to_owned());
        let (mut model, mut names) = Model::read(&text);
        for _ in 0..25 {
            let gesture = random_gesture(&mut random, names.len(), weights);
            let is_taken = matches!(&gesture, Gesture::Rename { state, name } if names.contains(name) && names[*state] != *name);
            let new = match revised(&text, &gesture) {
                Err(_) if is_taken => continue,
                new => new.unwrap_or_else(|reason| panic!("{gesture:?}: {reason} in\n{text}")),
            };
            if has_one_initial_state
                && matches!(gesture, Gesture::Label { arrow: Arrow { source: None, .. }, .. })
            {
                model.arrows.retain(|[source, _], _| source.is_some());
            }
            model.apply(&gesture, &names);
            let (read, new_names) = Model::read(&new);
            if let Gesture::AddState { x, y, .. } = gesture {
                model.states.insert(
                    new_names.iter().find(|name| !names.contains(name)).unwrap().clone(),
                    Some((x, y)),
                );
            }
            assert_eq!(read, model, "{gesture:?} in\n{text}\ngave\n{new}");
            assert_eq!(new.matches("note").count(), start.matches("note").count(), "{gesture:?} gave\n{new}");
            assert!(!start.contains('\r') || !new.replace("\r\n", "").contains(['\r', '\n']), "{new:?}");
            (text, names) = (new, new_names);
        }
    }
}

#[test]
fn gestures_in_a_block_follow_the_model() {
    let block = "weights Z\nalphabet ab\nautomaton A // note\n\tinitial p, q // note\n\n\t// note\n\tp -> q : a // note\n\tp->q:b\n\
                 \tq -> r : a, b\n\tfinal r,p , s : {2}\n\tstate t, u\n\tstate v // note\n// note\nlet B = $A // note";
    for text in [block, &block.replace('\n', "\r\n"), "weights Z\nautomaton A"] {
        follows_the_model(text, &["", "3", "-2"]);
    }
}

#[test]
fn gestures_in_fsm_xml_follow_the_model() {
    let noted = EVEN_B
        .replace("\"B\"", "\"Z\"")
        .replace("<label>", "<label><!-- note -->")
        .replace("</state>", "<!-- note --></state>");
    let (head, _) = noted.split_once("<automatonStruct>").unwrap();
    let empty = format!("{head}<automatonStruct/></automaton></fsmxml>");
    let prefixed = noted
        .replace('<', "<v:")
        .replace("<v:/", "</v:")
        .replace("<v:!", "<!")
        .replace("<v:?", "<?")
        .replace("xmlns", "xmlns:v");
    for text in [
        &noted,
        &prefixed.replace('\n', "\r\n"),
        &noted.replace("id=\"odd\"", "id='odd' name='p'").replace('\n', ""),
        &empty,
    ] {
        follows_the_model(text, &["", "3", "-2"]);
    }
}

const JFLAP: &str = "<structure>&#13;\n\t<type>fa</type>&#13;\n\t<automaton>&#13;\n\t\t<!-- note -->&#13;\n\
    \t\t<state id=\"0\" name=\"p\">&#13;\n\t\t\t<x>1.0</x>&#13;\n\t\t\t<y>2.0</y>&#13;\n\t\t\t<initial/>&#13;\n\t\t</state>&#13;\n\
    \t\t<state id=\"7\"><!-- note --><final/></state>&#13;\n\
    \t\t<transition><from>0</from><to>7</to><!-- note --><read>a</read></transition>&#13;\n\t</automaton>&#13;\n</structure>";

#[test]
fn gestures_in_jflap_follow_the_model() {
    let (p, q) = ("<name>p</name><id>0</id>", "<name>q</name><id>2</id>");
    let eight = format!(
        "<structure type='editor_panel'><structure type='transition_graph'><structure mode='Default mode' type='fsa'>\n\
         <structure type='input_alph'><symbol>a</symbol></structure>\n<structure type='final_states'/>\n\
         <structure type='state_set'><state>{p}</state><state><!-- note -->{q}</state></structure>\n\
         <structure type='start_state'><state>{p}</state></structure>\n\
         <structure type='transition_set'><fsa_trans><input>a</input><from>{p}</from><to>{q}</to></fsa_trans></structure>\n\
         </structure><state_point_map>\n<state_point><state>0</state><point><x>1</x><y>2</y></point></state_point></state_point_map>\n\
         <control_point_map><control_point><from>0</from><to>2</to></control_point></control_point_map></structure></structure>"
    );
    for text in [
        JFLAP,
        &eight,
        "<structure><type>fa</type></structure>",
        "<structure><type>fa</type><automaton/></structure>",
    ] {
        follows_the_model(text, &[""]);
    }
    let removed = revised(&eight, &Gesture::Remove { states: vec![0], arrows: Vec::new() }).unwrap();
    assert!(!removed.contains("<state_point>") && !removed.contains("<control_point>"), "{removed}");
    assert!(revised(&eight, &label(0, 1, "ab")).unwrap().contains("<symbol>b</symbol>"));
}

#[test]
fn a_label_of_jflap_is_words() {
    let labels = |text: &str| Canvas::of(&subject(&analyse(text))).unwrap().labels().remove(0).1;
    let mealy = JFLAP.replace(">fa<", ">mealy<");
    for (text, typed, written) in [
        (JFLAP, "\"a,b\", ε, \"ε\"", "<read>a,b</read>"),
        (&mealy, "(a,xy), (ε,\"+\")", "<transout>xy</transout>"),
    ] {
        let new = revised(text, &label(0, 1, typed)).unwrap();
        assert!(new.contains(written) && new.contains("<read/>"), "{new}");
        assert_eq!(labels(&new), typed);
    }
    assert!(revised(JFLAP, &label(0, 1, "a+b")).unwrap_err().contains("`a, bc`"));
    assert!(revised(JFLAP, &label(0, None, "{0}")).unwrap_err().contains("no weights"));
    assert!(revised(&mealy, &label(0, None, "")).unwrap_err().contains("every state"));
}

#[test]
fn a_gesture_touches_only_its_own_lines() {
    let text = "weights Z\nautomaton A\n    initial p\n    final p,  q  // both\n    p -> q : a  // first\n    p -> q : b  // second\n    q->r:a\n";
    let gestures = [
        label(0, 1, "a, {2}c"),
        label(1, None, "3"),
        Gesture::Remove { states: Vec::new(), arrows: vec![Arrow { source: Some(1), target: Some(2) }] },
        Gesture::Rename { state: 0, name: "{p}".to_owned() },
    ];
    expect![[r#"
        weights Z
        automaton A
            initial "{p}"
            final "{p}"  // both
            final q : {3}
            "{p}" -> q : a  // first
            "{p}" -> q : {2}c  // second
            state r
    "#]]
    .assert_eq(&gestures.iter().fold(text.to_owned(), |text, gesture| revised(&text, gesture).unwrap()));
}

#[test]
fn a_gesture_that_would_break_the_text_is_refused() {
    for text in ["alphabet ab\nautomaton A\n  even -> odd : a\n", EVEN_B] {
        let refusal = |gesture| revised(text, &gesture).unwrap_err();
        assert!(refusal(label(0, 1, "z")).contains('z'));
        assert!(refusal(label(0, 1, "(a")).contains('('));
        assert!(refusal(label(0, 1, "a\nlet B = b")).contains("control character"));
        assert!(refusal(label(0, 7, "a")).contains("no such state"));
        assert!(refusal(Gesture::Rename { state: 0, name: "odd".to_owned() }).contains("another state"));
        assert!(refusal(Gesture::AddState { x: f64::NAN, y: 0.0, moves: Vec::new() }).contains("too far"));
    }
}

#[test]
fn an_empty_label_is_the_empty_word() {
    for head in ["alphabet 01", "notation textbook", "notation regex", "alphabet ab -> xy"] {
        let text = format!("{head}\nautomaton A\n  initial p\n  final q\n");
        let analysis = analyse(&revised(&text, &label(0, 1, "")).unwrap());
        let value = subject(&analysis).value.unwrap();
        assert_eq!(
            value.weight_of(&[], value.context(), &Budget::default()).unwrap().to_string(),
            "1",
            "{head}"
        );
    }
    assert!(
        revised(EVEN_B, &label(0, 1, ""))
            .unwrap()
            .contains("<label>\n            <one/>\n          </label>")
    );
}
