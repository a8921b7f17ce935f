//! Graphviz's DOT language.

use std::fmt::{self, Display, Formatter, Write};

use super::Drawing;
use super::geometry::rounded;
use super::text::Text;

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
        for (i, state) in drawing.states.iter().enumerate() {
            // Left in the next rank, a final arrow would be as long as a transition.
            let exit =
                if goes_on[i] { format!("{{ rank=same; {i} -> F{i} }}") } else { format!("{i} -> F{i}") };
            let label = Text::new(&state.label);
            write!(f, "  {i} [label={}", Quoted(&label))?;
            f.write_str(if label.fits_circle() {
                ", fixedsize=shape"
            } else {
                ", shape=box, style=rounded, margin=\"0.14,0.06\""
            })?;
            let position = state.usable_position();
            write_position(f, position, 0.0)?;
            let reach = label.half.x + 50.0;
            let marks =
                [(&state.initial, 'I', format!("I{i} -> {i}"), -reach), (&state.terminal, 'F', exit, reach)];
            for (weight, prefix, edge, shift) in marks {
                let Some(weight) = weight else { continue };
                write!(
                    f,
                    "  {prefix}{i} [shape=none, width=0, height=0, label={}",
                    Quoted(&Text::new(weight))
                )?;
                write_position(f, position, shift)?;
                writeln!(f, "  {edge}")?;
            }
        }
        for arrow in arrows {
            writeln!(f, "  {} -> {} [label={}]", arrow.source, arrow.target, Quoted(&arrow.label))?;
        }
        writeln!(f, "}}")
    }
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
