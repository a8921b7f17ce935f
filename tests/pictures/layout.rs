//! The layout, beside that of `dot`. `--nocapture` shows the table, and the pictures are left in `target/tmp`.

use kleene::drawing::Drawing;

use crate::measure::{of_dot, of_ours};
use crate::tools::{automaton_of, call, expression, text};

fn automata() -> Vec<(&'static str, Drawing)> {
    let built = |operation, source| call(operation, &[expression("abc", source)]);
    let factory =
        |name, numbers: &[&str]| call(name, &numbers.iter().map(|number| text(number)).collect::<Vec<_>>());
    let nested = "((a+b)*.a.b.b+(c.a+b)*.c)*.(a.b+c*)*.(a+b.c)*.a";
    let all = [
        ("factor", built("derived-term", "(a+b)*.a.b.(a+b)*")),
        ("divisor-5", factory("divkbaseb", &["5", "2"])),
        ("ladybird-6", factory("ladybird", &["6"])),
        ("standard", built("standard", "(a+b)*.a.b.(a+b.c)*.c")),
        ("double-ring-12", factory("double-ring", &["12", "0"])),
        ("thompson", built("thompson", "(a+b)*.a.b.b")),
        ("fifth-last", call("minimize", &[built("standard", "(a+b)*.a.(a+b).(a+b).(a+b).(a+b)")])),
        ("thompson-nested", built("thompson", nested)),
        ("ladybird-subsets", call("determinize", &[factory("ladybird", &["6"])])),
        ("divisor-100", factory("divkbaseb", &["100", "2"])),
    ];
    all.iter().map(|(name, value)| (*name, automaton_of(value).drawing())).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn no_picture_has_more_crossings_or_a_larger_area_than_that_of_dot() {
    let mut worse = Vec::new();
    for (name, mut drawing) in automata() {
        let theirs = of_dot(&drawing);
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(format!("{path}.dot"), drawing.to_dot()).unwrap();
        drawing.pin();
        std::fs::write(format!("{path}.svg"), drawing.to_svg()).unwrap();
        let ours = of_ours(&drawing);
        println!(
            "| {name} | {} | {} | {} | {:.2} |",
            drawing.states.len(),
            ours.crossings,
            theirs.crossings,
            ours.area / theirs.area
        );
        if ours.crossings > theirs.crossings || ours.overlaps > theirs.overlaps || ours.area > theirs.area {
            worse.push(format!("{name}: {ours:?}, and dot has {theirs:?}"));
        }
    }
    assert!(worse.is_empty(), "{worse:#?}");
}

#[test]
fn pinning_the_states_changes_no_picture() {
    for (name, drawing) in automata().into_iter().take(6) {
        let mut pinned = drawing.clone();
        pinned.pin();
        assert!(pinned.states.iter().all(|state| state.position.is_some()));
        assert_eq!(pinned.layout(), drawing.layout(), "{name}");
    }
}
