//! SVG, DOT and TikZ.

use expect_test::expect;
use kleene::drawing::{Drawing, DrawnState, DrawnTransition};

use crate::tools::{compile, pipe};

const HOSTILE: &str = "<b>&amp;\"\\N%$_{#^~'`]]>";

fn drawing(size: usize, transitions: impl IntoIterator<Item = (usize, &'static str, usize)>) -> Drawing {
    let mut drawing = Drawing::new("A");
    drawing.states.extend((0..size).map(|i| DrawnState::new(i.to_string())));
    drawing.transitions.extend(transitions.into_iter().map(|(p, a, q)| DrawnTransition::new(p, q, a)));
    drawing
}

fn contains_ab() -> Drawing {
    let mut drawing = drawing(3, [(0, "a", 0), (0, "b", 0), (0, "a", 1), (1, "b", 2), (2, "{2}a*", 2)]);
    drawing.states[0].initial = Some(String::new());
    drawing.states[2].terminal = Some("3".into());
    drawing
}

fn hostile(text: &str) -> Drawing {
    let mut drawing = Drawing::new(text);
    drawing.states.push(DrawnState::new(text).with_initial(text).with_terminal(text));
    drawing.transitions.push(DrawnTransition::new(0, 0, text));
    drawing
}

/// The content of each `<text>` element.
fn texts(svg: &str) -> Vec<String> {
    let elements = svg.split("<text").skip(1).map(|rest| rest.split("</text>").next().unwrap());
    elements
        .map(|element| element.split('<').map(|part| part.split_once('>').unwrap().1).collect::<String>())
        .map(|escaped| quick_xml::escape::unescape(&escaped).unwrap().into_owned())
        .collect()
}

/// The left, top, width and height of each state.
fn boxes(svg: &str) -> Vec<[f64; 4]> {
    let number = |line: &str, name: &str| {
        line.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
    };
    let states = svg.lines().filter(|line| line.contains("data-state"));
    states.map(|line| ["x", "y", "width", "height"].map(|name| number(line, name))).collect()
}

fn assert_states_apart(svg: &str) {
    let boxes = boxes(svg);
    for (i, a) in boxes.iter().enumerate() {
        for b in &boxes[..i] {
            assert!((0..2).any(|k| a[k] + a[k + 2] < b[k] || b[k] + b[k + 2] < a[k]), "{a:?} covers {b:?}");
        }
    }
}

#[test]
fn dot_merges_parallel_transitions() {
    expect![[r#"
        digraph "A" {
          graph [rankdir=LR, nodesep=0.35, ranksep=0.5]
          node [shape=circle, width=0.5, height=0.5, margin=0, fontname=Times, fontsize=16]
          edge [arrowsize=0.65, fontname=Times, fontsize=16]
          I0 [shape=none, width=0, height=0, label=""]
          0 [label="0", fixedsize=shape]
          I0 -> 0
          1 [label="1", fixedsize=shape]
          2 [label="2", fixedsize=shape]
          F2 [shape=none, width=0, height=0, label="3"]
          2 -> F2
          0 -> 0 [label="a, b"]
          0 -> 1 [label="a"]
          1 -> 2 [label="b"]
          2 -> 2 [label="{2}a*"]
        }
    "#]]
    .assert_eq(&contains_ab().to_dot());
}

#[test]
fn tikz_is_a_row_of_named_nodes() {
    expect![[r#"
        % A
        \begin{tikzpicture}[>=stealth, every node/.style={align=center, inner sep=2pt},
            state/.style={draw, semithick, circle, inner sep=0pt, minimum size=0.79cm},
            wide/.style={rectangle, rounded corners=0.38cm, inner sep=5pt}]
          \node[state] (q0) at (0, 0) {$0$};
          \node[state] (q1) at (1.76, 0) {$1$};
          \node[state] (q2) at (3.52, 0) {$2$};
          \draw[<-] (q0.180) -- ++(180:0.57);
          \draw[->] (q2.0) -- ++(0:0.57) node[right] {$3$};
          \draw[->] (q0.111) .. controls +(118:0.7) and +(62:0.7) .. node[above] {$a, b$} (q0.69);
          \draw[->] (q0) -- node[above] {$a$} (q1);
          \draw[->] (q1) -- node[above] {$b$} (q2);
          \draw[->] (q2.111) .. controls +(118:0.7) and +(62:0.7) .. node[above] {$\{2\}a^*$} (q2.69);
        \end{tikzpicture}
    "#]]
    .assert_eq(&contains_ab().to_tikz());
}

#[test]
#[ignore = "needs Graphviz and xmllint"]
fn labels_stay_text_in_svg_and_dot() {
    for (label, shown) in [(HOSTILE, HOSTILE), ("a\n\0\u{ffff}\\", r"a\n\u{0}\u{ffff}\")] {
        let drawing = hostile(label);
        let from_dot = pipe("dot", &["-Tsvg"], &drawing.to_dot());
        for svg in [from_dot, drawing.to_svg()] {
            assert_eq!(texts(&svg), [shown; 4]);
        }
        pipe("xmllint", &["--noout", "-"], &drawing.to_svg());
    }
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn tex_compiles_every_character() {
    let ascii: String = (0..128u8).map(char::from).collect();
    let drawings = [
        hostile(&ascii),
        hostile("^^M\\stop a**'' εΣ∅é"),
        hostile("*"),
        hostile(&('\u{A0}'..'\u{250}').collect::<String>()),
        hostile("жΑά漢𝔸ạ≤♠\u{301}"),
        contains_ab(),
    ];
    let far = [0.0, 8e5, 9e6].map(|x| DrawnState::new("").with_position(x, -x));
    let mut wide = drawing(0, [(0, "a", 1), (1, "b", 0), (0, "a", 2), (2, "b", 0), (1, "a", 2)]);
    wide.states.extend(far);
    let pictures: String = drawings.iter().chain([&wide]).map(|d| d.to_tikz() + "\\newpage\n").collect();
    let source = format!(
        "\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{pictures}\\end{{document}}"
    );
    compile("pictures", &source);
}

#[test]
fn long_labels_wrap_and_say_when_they_are_cut() {
    let term = "(a+b)*.".repeat(20);
    let mut drawing = Drawing::new("");
    drawing.states.push(DrawnState::new(&term));
    let lines = texts(&drawing.to_svg());
    assert!(lines.len() > 1 && lines.iter().all(|line| line.ends_with('.')), "{lines:?}");
    assert_eq!(lines.concat(), term);

    drawing.states[0].label = "a".repeat(1_000_000);
    let lines = texts(&drawing.to_svg());
    assert!(lines.len() == 24 && lines[23].ends_with('…'));
}

#[test]
fn positions_are_kept_unless_the_states_would_overlap() {
    let placed = |positions: &[Option<(f64, f64)>]| {
        let mut drawing = drawing(positions.len(), [(0, "a", 1)]);
        drawing.states.iter_mut().zip(positions).for_each(|(state, &position)| state.position = position);
        let svg = drawing.to_svg();
        assert_states_apart(&svg);
        boxes(&svg).iter().map(|[x, y, w, h]| (x + w / 2.0, y + h / 2.0)).collect::<Vec<_>>()
    };
    assert_eq!(placed(&[Some((75.0, 95.0)), Some((20.0, -40.0))]), [(75.0, 95.0), (20.0, -40.0)]);
    assert_eq!(placed(&[Some((0.0, 0.0)), Some((3.0, 0.0))]), [(0.0, 0.0), (80.0, 0.0)]);
    let mixed = placed(&[Some((5.0, 5.0)), Some((5.0, 5.0)), None, Some((f64::NAN, f64::INFINITY))]);
    assert!(mixed[0] == (5.0, 5.0) && mixed[1..].iter().all(|&(_, y)| y > 5.0), "{mixed:?}");
}

#[test]
fn random_automata_show_every_arrow_and_no_state_over_another() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..30 {
        let size = rng.usize(1..10);
        let mut pairs: Vec<_> =
            (0..rng.usize(..2 * size)).map(|_| (rng.usize(..size), rng.usize(..size))).collect();
        let mut drawing = drawing(size, pairs.iter().map(|&(p, q)| (p, "a", q)));
        drawing.states[rng.usize(..size)].label = "(a+b)*.".repeat(rng.usize(..8));
        drawing.states[rng.usize(..size)].initial = Some(String::new());
        let svg = drawing.to_svg();
        assert_states_apart(&svg);
        pairs.sort_unstable();
        pairs.dedup();
        assert_eq!(svg.matches("class=\"transition\"").count(), pairs.len());
        assert!(pairs.iter().all(|(p, q)| svg.contains(&format!("data-source=\"{p}\" data-target=\"{q}\""))));
        assert!(!svg.contains("NaN"));
    }
}

#[test]
fn a_large_automaton_is_drawn_whole() {
    let size = 20_000;
    let svg = drawing(size, (0..size).flat_map(|i| [(i, "a", (i + 1) % size), (i, "b", i / 2)])).to_svg();
    assert_eq!(boxes(&svg).len(), size);
    assert_eq!(svg.matches("class=\"transition\"").count(), 2 * size);
}

#[test]
fn a_transition_without_its_states_is_left_out() {
    let (dangling, empty) = (drawing(0, [(0, "a", 7)]), drawing(0, []));
    assert_eq!(dangling.to_svg(), empty.to_svg());
    assert_eq!(dangling.to_dot(), empty.to_dot());
    assert_eq!(dangling.to_tikz(), empty.to_tikz());
}
