//! Graphviz's DOT language.

use std::fmt::{self, Display, Formatter, Write};

use super::geometry::rounded;
use super::text::Text;
use super::{Drawing, DrawnState, Paint};

impl Drawing {
    /// A Graphviz graph whose nodes are named by the indices of the states. Positions become `pos`
    /// attributes, which `neato -n` obeys.
    pub fn to_dot(&self) -> String {
        Dot(self).to_string()
    }
}

pub(super) struct Dot<'a>(pub &'a Drawing);

impl Display for Dot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Dot(drawing) = self;
        writeln!(f, "digraph {} {{", Quoted(&Text::new(&drawing.title)))?;
        writeln!(f, "  graph [rankdir=LR, nodesep=0.35, ranksep=0.5]")?;
        writeln!(f, "  node [shape=circle, width=0.5, height=0.5, margin=0, fontname=Times, fontsize=16]")?;
        writeln!(f, "  edge [arrowsize=0.65, fontname=Times, fontsize=16]")?;
        let arrows = drawing.arrows();
        let mut goes_on = vec![false; drawing.states.len()];
        arrows.iter().for_each(|arrow| goes_on[arrow.source] |= arrow.source != arrow.target);
        // dot turns circuits round in the order of the nodes, so it must meet the initial arrows first.
        for (i, state) in drawing.states.iter().enumerate() {
            if let Some(weight) = &state.initial {
                write_free_end(f, &format!("I{i}"), weight, state, -1.0)?;
            }
        }
        for (i, state) in drawing.states.iter().enumerate() {
            let label = drawing.label_of(state);
            write!(f, "  {i} [label={}", Quoted(&label))?;
            let (is_doubled, is_filled) = (drawing.is_doubled(state), state.paint.fill.is_some());
            f.write_str(match (label.fits_circle(), is_filled) {
                (true, false) => ", fixedsize=shape",
                (true, true) => ", fixedsize=shape, style=filled",
                (false, false) => ", shape=box, style=rounded, margin=\"0.14,0.06\"",
                (false, true) => ", shape=box, style=\"rounded,filled\", margin=\"0.14,0.06\"",
            })?;
            if is_doubled {
                f.write_str(if label.fits_circle() { ", shape=doublecircle" } else { ", peripheries=2" })?;
            }
            write_paint(f, state.paint)?;
            write_position(f, state.usable_position(), 0.0)?;
            if state.initial.is_some() {
                writeln!(f, "  I{i} -> {i}")?;
            }
            if let Some(weight) = drawing.final_arrow(state) {
                write_free_end(f, &format!("F{i}"), weight, state, 1.0)?;
                // Left in the next rank, a final arrow would be as long as a transition.
                if goes_on[i] {
                    writeln!(f, "  {{ rank=same; {i} -> F{i} }}")?;
                } else {
                    writeln!(f, "  {i} -> F{i}")?;
                }
            }
        }
        for arrow in arrows {
            write!(f, "  {} -> {} [label={}", arrow.source, arrow.target, Quoted(&arrow.label))?;
            write_paint(f, Paint { fill: None, ..arrow.paint })?;
            writeln!(f, "]")?;
        }
        writeln!(f, "}}")
    }
}

fn write_paint(f: &mut Formatter<'_>, paint: Paint) -> fmt::Result {
    if let Some(fill) = paint.fill {
        write!(f, ", fillcolor=\"{fill}\"{}", if fill.is_dark() { ", fontcolor=white" } else { "" })?;
    }
    paint.stroke.iter().try_for_each(|stroke| write!(f, ", color=\"{stroke}\""))?;
    paint.width().iter().try_for_each(|width| write!(f, ", penwidth={width}"))
}

/// The node that holds the weight of an initial or final arrow, on the left (-1) or right (1) `side`.
fn write_free_end(
    f: &mut Formatter<'_>,
    name: &str,
    weight: &str,
    state: &DrawnState,
    side: f64,
) -> fmt::Result {
    write!(f, "  {name} [shape=none, width=0, height=0, label={}", Quoted(&Text::new(weight)))?;
    write_position(f, state.usable_position(), side * (Text::new(&state.label).half.x + 50.0))
}

/// Ends a node's attributes. In Graphviz y grows upwards.
fn write_position(f: &mut Formatter<'_>, position: Option<(f64, f64)>, shift: f64) -> fmt::Result {
    match position {
        Some((x, y)) => writeln!(f, ", pos=\"{},{}\"]", rounded::<2>(x + shift), rounded::<2>(-y)),
        None => writeln!(f, "]"),
    }
}

struct Quoted<'a>(&'a Text);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for (i, line) in self.0.lines.iter().enumerate() {
            if i > 0 {
                f.write_str("\\n")?;
            }
            for c in line.chars() {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    // Graphviz expands entities even in plain labels.
                    '&' => f.write_str("&amp;")?,
                    _ => f.write_char(c)?,
                }
            }
        }
        f.write_char('"')
    }
}
