//! Scalable Vector Graphics, with attributes only, so that a page's style sheet can recolour it.

use std::fmt::{self, Display, Formatter};

use quick_xml::escape::escape;

use super::geometry::{Curve, Frame, Point, RADIUS, RING_GAP, rounded};
use super::router::Role;
use super::scene::Scene;
use super::text::{FONT_SIZE, LINE_HEIGHT, Text, printable, subscript_digit};
use super::{Drawing, Paint};

impl Drawing {
    /// A standalone SVG image. For scripts, each state is a group with `data-state`, and each
    /// arrow a group with `data-source` and `data-target`; `data-scale` on the root is the factor
    /// from positions to image coordinates. A shape that has a colour of its own has the class `filled` or
    /// `stroked`, the text on it the class `on-fill`, and the inner circle of a final state the class `ring`.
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
        writeln!(f, "<title>{}</title>", escape(printable(&scene.drawing.title).collect::<String>()))?;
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
            write_arrow(f, route.curve, stroke.paint)?;
            write_text(f, &stroke.label, route.label.centre, "")?;
            writeln!(f, "</g>")?;
        }
        for (i, (frame, label)) in scene.states.iter().enumerate() {
            let state = &scene.drawing.states[i];
            write!(f, r#"<g class="state" data-state="{i}">"#)?;
            write_outline(f, frame, 0.0, state.paint)?;
            if scene.drawing.is_doubled(state) {
                write_outline(f, frame, RING_GAP, state.paint)?;
            }
            let colour = state.paint.fill.map_or("", |fill| match fill.is_dark() {
                true => r#" class="on-fill" fill="white""#,
                false => r#" class="on-fill" fill="black""#,
            });
            write_text(f, label, frame.centre, colour)?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn extent(frame: &Frame) -> [f64; 4] {
    let [corner, _] = frame.corners();
    [corner.x, corner.y, 2.0 * frame.half.x, 2.0 * frame.half.y].map(rounded::<1>)
}

/// The outline of a state, or its ring, which is `inset` further in.
fn write_outline(f: &mut Formatter<'_>, frame: &Frame, inset: f64, paint: Paint) -> fmt::Result {
    let [x, y, width, height] = extent(&Frame { half: frame.half - Point::new(inset, inset), ..*frame });
    let is_ring = inset > 0.0;
    let classes = [
        ("ring", is_ring),
        ("filled", !is_ring && paint.fill.is_some()),
        ("stroked", paint.stroke.is_some()),
    ];
    let classes: Vec<&str> = classes.into_iter().filter_map(|(class, has)| has.then_some(class)).collect();
    let fill = if is_ring {
        "none".to_owned()
    } else {
        paint.fill.map_or("white".to_owned(), |fill| fill.to_string())
    };
    write!(
        f,
        r#"<rect{} x="{x}" y="{y}" width="{width}" height="{height}" rx="{}" fill="{fill}" stroke="{}" stroke-width="{}"/>"#,
        if classes.is_empty() { String::new() } else { format!(r#" class="{}""#, classes.join(" ")) },
        RADIUS - inset,
        paint.stroke.map_or("black".to_owned(), |stroke| stroke.to_string()),
        paint.width().unwrap_or(1.3)
    )
}

fn write_arrow(
    f: &mut Formatter<'_>,
    Curve([start, first, second, tip]): Curve,
    paint: Paint,
) -> fmt::Result {
    let (line, head) = paint.stroke.map_or((r#" stroke="black""#.to_owned(), String::new()), |colour| {
        (format!(r#" stroke="{colour}" class="stroked""#), format!(r#" fill="{colour}" class="filled""#))
    });
    let width = paint.width().map_or(String::new(), |width| format!(r#" stroke-width="{width}""#));
    let back = (second - tip).angle();
    let behind = |turn: f64, length: f64| Pair(tip + Point::towards(back + turn) * length);
    // The line stops in the notch of the head, which keeps the tip sharp.
    let notch = behind(0.0, 6.5);
    write!(
        f,
        r#"<path d="M{} C{} {} {notch}" fill="none"{line}{width}/><polygon points="{} {} {notch} {}"{head}/>"#,
        Pair(start),
        Pair(first),
        Pair(second),
        Pair(tip),
        behind(22.0, 10.0),
        behind(-22.0, 10.0)
    )
}

/// Letters are in italics and all else is upright, as in a formula.
fn write_text(f: &mut Formatter<'_>, text: &Text, centre: Point, attributes: &str) -> fmt::Result {
    for (i, line) in text.lines.iter().enumerate() {
        let baseline = centre.y - text.half.y + (i as f64 + 0.5) * LINE_HEIGHT + 0.28 * FONT_SIZE;
        let (x, y) = (rounded::<1>(centre.x), rounded::<1>(baseline));
        write!(f, r#"<text x="{x}" y="{y}" xml:space="preserve"{attributes}>"#)?;
        let chars: Vec<char> = line.chars().collect();
        let kind = |c: &char| (c.is_alphabetic(), subscript_digit(*c).is_some());
        // Few fonts have subscripts, and not every browser shifts a baseline.
        let mut back_up = "";
        for run in chars.chunk_by(|a, b| kind(a) == kind(b)) {
            let content = escape(run.iter().map(|&c| subscript_digit(c).unwrap_or(c)).collect::<String>());
            match kind(&run[0]) {
                (_, true) => write!(f, r#"<tspan dy="3" font-size="11">{content}</tspan>"#)?,
                (true, _) => write!(f, r#"<tspan font-style="italic"{back_up}>{content}</tspan>"#)?,
                _ if back_up.is_empty() => f.write_str(&content)?,
                _ => write!(f, "<tspan{back_up}>{content}</tspan>")?,
            }
            back_up = if kind(&run[0]).1 { r#" dy="-3""# } else { "" };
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
