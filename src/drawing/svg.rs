//! Scalable Vector Graphics, with attributes only, so that a page's style sheet can recolour it.

use std::fmt::{self, Display, Formatter};

use quick_xml::escape::escape;

use super::Drawing;
use super::geometry::{Curve, Frame, Point, RADIUS, rounded};
use super::scene::{Role, Scene};
use super::text::{FONT_SIZE, LINE_HEIGHT, Text, printable};

impl Drawing {
    /// A standalone SVG image. For scripts, each state is a group with `data-state`, and each
    /// arrow a group with `data-source` and `data-target`; `data-scale` on the root is the factor
    /// from positions to image coordinates.
    pub fn to_svg(&self) -> String {
        Svg(&Scene::of(self)).to_string()
    }
}

const FONTS: &str = "'Times New Roman', Times, 'Liberation Serif', 'Nimbus Roman', serif";
const MARGIN: f64 = 10.0;

pub(super) struct Svg<'a>(pub &'a Scene<'a>);

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Svg(scene) = self;
        let mut page = scene.bounds();
        page.half = page.half + Point::new(MARGIN, MARGIN);
        let [x, y, width, height] = extent(&page);
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" data-scale="{}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle">"#,
            scene.scale
        )?;
        writeln!(f, "<title>{}</title>", escape(printable(scene.title).collect::<String>()))?;
        writeln!(
            f,
            r#"<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>"#
        )?;
        for (stroke, route) in &scene.strokes {
            let (source, target) = (stroke.source, stroke.target);
            match stroke.role {
                Role::Transition => {
                    write!(f, r#"<g class="transition" data-source="{source}" data-target="{target}">"#)?;
                }
                Role::Initial => write!(f, r#"<g class="initial" data-target="{target}">"#)?,
                Role::Final => write!(f, r#"<g class="final" data-source="{source}">"#)?,
            }
            write_arrow(f, route.curve)?;
            write_text(f, &stroke.label, route.label.centre)?;
            writeln!(f, "</g>")?;
        }
        for (i, (frame, label)) in scene.states.iter().enumerate() {
            let [x, y, width, height] = extent(frame);
            write!(
                f,
                r#"<g class="state" data-state="{i}"><rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{RADIUS}" fill="white" stroke="black" stroke-width="1.3"/>"#
            )?;
            write_text(f, label, frame.centre)?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn extent(frame: &Frame) -> [f64; 4] {
    let [corner, _] = frame.corners();
    [corner.x, corner.y, 2.0 * frame.half.x, 2.0 * frame.half.y].map(rounded::<1>)
}

fn write_arrow(f: &mut Formatter<'_>, Curve([start, first, second, tip]): Curve) -> fmt::Result {
    let back = (second - tip).angle();
    let behind = |turn: f64, length: f64| Pair(tip + Point::towards(back + turn) * length);
    // The line stops in the notch of the head, which keeps the tip sharp.
    let notch = behind(0.0, 6.5);
    write!(
        f,
        r#"<path d="M{} C{} {} {notch}" fill="none" stroke="black"/><polygon points="{} {} {notch} {}"/>"#,
        Pair(start),
        Pair(first),
        Pair(second),
        Pair(tip),
        behind(22.0, 10.0),
        behind(-22.0, 10.0)
    )
}

/// Letters are in italics and all else is upright, as in a formula.
fn write_text(f: &mut Formatter<'_>, text: &Text, centre: Point) -> fmt::Result {
    for (i, line) in text.lines.iter().enumerate() {
        let baseline = centre.y - text.half.y + (i as f64 + 0.5) * LINE_HEIGHT + 0.28 * FONT_SIZE;
        let (x, y) = (rounded::<1>(centre.x), rounded::<1>(baseline));
        write!(f, r#"<text x="{x}" y="{y}" xml:space="preserve">"#)?;
        let chars: Vec<char> = line.chars().collect();
        for run in chars.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic()) {
            let content = escape(run.iter().collect::<String>());
            if run[0].is_alphabetic() {
                write!(f, r#"<tspan font-style="italic">{content}</tspan>"#)?;
            } else {
                f.write_str(&content)?;
            }
        }
        f.write_str("</text>")?;
    }
    Ok(())
}

struct Pair(Point);

impl Display for Pair {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", rounded::<1>(self.0.x), rounded::<1>(self.0.y))
    }
}
