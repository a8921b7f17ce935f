//! The textbook style, and the colours of VGI.

use kleene::drawing::{Colour, Drawing, DrawingStyle, DrawnState};
use kleene::weights::{B, Z};
use kleene::{AnyAutomaton, Item, Notation, fsmxml};

use crate::support::automata::build;
use crate::support::context;
use crate::tools::{compile, pipe};

fn labels(drawing: &Drawing) -> Vec<&str> {
    drawing.transitions.iter().map(|t| t.label.as_str()).collect()
}

#[test]
fn the_textbook_style_follows_the_notation_or_is_asked_for() {
    let automaton = AnyAutomaton::from(build::<B>(&context("ab"), "> 0; 0 1; 1 1 a.b*; 1 >"));
    let (usual, asked) = (automaton.drawing(), automaton.drawing_in(Some(DrawingStyle::Textbook)));
    assert_eq!((usual.style, labels(&usual)), (DrawingStyle::Vaucanson, vec!["1", "a.b*"]));
    assert_eq!(labels(&asked), ["ε", "ab*"]);
    assert_eq!(
        automaton.in_context(&context("ab").in_notation(Notation::Textbook)).unwrap().drawing(),
        asked
    );

    let (svg, dot, tikz) = (asked.to_svg(), asked.to_dot(), asked.to_tikz());
    assert_eq!((svg.matches("class=\"ring\"").count(), svg.matches("class=\"final\"").count()), (1, 0));
    assert!(
        dot.contains("1 [label=\"s₁\", fixedsize=shape, shape=doublecircle]") && !dot.contains("F1"),
        "{dot}"
    );
    assert!(tikz.contains("double") && tikz.contains("{$s_{1}$}") && tikz.contains(r"\varepsilon"), "{tikz}");
    assert!(!usual.to_svg().contains("ring") && !usual.to_tikz().contains("double"));
}

#[test]
fn a_final_weight_keeps_its_arrow() {
    let automaton = AnyAutomaton::from(build::<Z>(&context("a"), "> 0; 0 > {3}1"));
    let arrows = automaton.drawing_in(Some(DrawingStyle::Textbook)).layout().arrows;
    assert_eq!((arrows[1].target, &arrows[1].label.lines[..]), (None, &["3".to_owned()][..]));
}

#[test]
fn only_names_get_subscripts() {
    let mut drawing = Drawing::new("");
    drawing.style = DrawingStyle::Textbook;
    drawing.states.extend(["q10", "q_2", "{p0,p1}", "10", "even2", "a0+1", "q_"].map(DrawnState::new));
    let shown: Vec<String> = drawing.layout().states.iter().map(|state| state.lines.concat()).collect();
    assert_eq!(shown, ["q₁₀", "q₂", "{p₀,p₁}", "10", "even2", "a0+1", "q_"]);
}

fn coloured() -> Drawing {
    let automaton = build::<B>(&context("ab"), "> 0; 0 1 a; 0 1 b; 1 >");
    let xml = automaton.to_xml().unwrap();
    let state = r##"<state id="s1"><drawingData fillColor="#3300FF" strokeColor='"/>&lt;' strokeWidth="2.5"/></state>"##;
    let (before, after) = xml.rsplit_once("<label>").unwrap();
    let xml = format!(r##"{before}<drawingData strokeColor="#F90"/><label>{after}"##);
    match &fsmxml::read(&xml.replace(r#"<state id="s1"/>"#, state)).unwrap().items[0].1 {
        Item::Automaton(automaton) => automaton.drawing_in(Some(DrawingStyle::Textbook)),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_colours_of_vgi_are_drawn_and_what_is_no_colour_is_not() {
    let drawing = coloured();
    let paint = drawing.states[1].paint;
    assert_eq!((paint.fill, paint.stroke, paint.width()), (Some(Colour::rgb(0x3300FF)), None, Some(2.5)));
    let strokes: Vec<_> = drawing.transitions.iter().map(|t| t.paint.stroke).collect();
    assert_eq!(strokes, [None, Some(Colour::rgb(0xFF9900))]);
    for picture in [drawing.to_svg(), drawing.to_dot()] {
        assert!(picture.contains("=\"#3300FF\"") && picture.contains("=\"#FF9900\""), "{picture}");
    }
    assert!(drawing.to_tikz().contains("draw={rgb,255:red,255;green,153;blue,0}"));
}

#[test]
#[ignore = "needs Graphviz, xmllint and pdfLaTeX"]
fn other_programs_take_styles_and_colours() {
    let drawing = coloured();
    pipe("xmllint", &["--noout", "-"], &drawing.to_svg());
    assert!(pipe("dot", &["-Tsvg"], &drawing.to_dot()).contains("fill=\"#3300ff\""));
    let picture = drawing.to_tikz();
    compile(
        "styles",
        &format!(
            "\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{picture}\\end{{document}}"
        ),
    );
}
