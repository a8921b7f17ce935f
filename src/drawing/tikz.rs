//! TikZ. Arrows refer to their states by name, so moving a state by hand keeps the picture whole.

use std::fmt::{self, Display, Formatter, Write};

use unicode_normalization::UnicodeNormalization;

use super::geometry::{Point, RADIUS, rounded};
use super::router::{LOOP_FLARE, LOOP_REACH, MARK_LENGTH, Role, Shape};
use super::scene::Scene;
use super::text::{Text, printable, subscript_digit, subscripted};
use super::{Colour, Drawing, DrawingStyle, Paint};

impl Drawing {
    /// A `tikzpicture` with the layout of the SVG. It needs `\usepackage{tikz}` and no library.
    /// Letters outside Latin and Greek need an engine and a font that have them.
    pub fn to_tikz(&self) -> String {
        Tikz(&Scene::of(self)).to_string()
    }
}

/// Centimetres for a pixel: the 16-pixel labels of the scene become 10-point type.
const UNIT: f64 = 0.022;
/// TeX has no length above 575 cm, and TikZ adds lengths on its way.
const MAX_SIDE: f64 = 250.0;
/// TikZ's `bend` overflows on longer arcs, which get their control points written out.
const MAX_BEND: f64 = 25.0;

pub(super) struct Tikz<'a>(pub &'a Scene<'a>);

impl Display for Tikz<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Tikz(scene) = self;
        let cm = |pixels: f64| rounded::<2>(pixels * UNIT);
        let degrees = |angle: f64| rounded::<0>(angle).rem_euclid(360.0) + 0.0;
        // `^^M` would end the comment.
        writeln!(f, "% {}", Text::new(&scene.drawing.title).lines.concat().replace('^', "^ "))?;
        writeln!(f, r"\begin{{tikzpicture}}[>=stealth, every node/.style={{align=center, inner sep=2pt}},")?;
        writeln!(
            f,
            "    state/.style={{draw, semithick, circle, inner sep=0pt, minimum size={}cm}},",
            cm(2.0 * RADIUS)
        )?;
        writeln!(f, "    wide/.style={{rectangle, rounded corners={}cm, inner sep=5pt}}]", cm(RADIUS - 0.5))?;

        let bounds = scene.bounds();
        let shrink = (MAX_SIDE / (2.0 * UNIT * bounds.half.x.max(bounds.half.y))).min(1.0);
        let origin = scene.states.first().map_or(Point::default(), |(frame, _)| frame.centre);
        for (i, (frame, label)) in scene.states.iter().enumerate() {
            let at = (frame.centre - origin) * shrink;
            let state = &scene.drawing.states[i];
            let mut style = if label.fits_circle() { "state" } else { "state, wide" }.to_owned();
            if scene.drawing.is_doubled(state) {
                style += &state
                    .paint
                    .fill
                    .map_or(", double".to_owned(), |fill| format!(", double={}", mixed(fill)));
                style += ", double distance=1.3pt, outer sep=1.3pt";
            }
            style += &options(state.paint);
            writeln!(f, r"  \node[{style}] (q{i}) at ({}, {}) {{{}}};", cm(at.x), cm(-at.y), Math(label))?;
        }
        for (stroke, route) in &scene.strokes {
            let (source, target, paint) =
                (stroke.source, stroke.target, options(Paint { fill: None, ..stroke.paint }));
            let label = |position: &str| {
                if stroke.label.is_empty() {
                    return String::new();
                }
                format!(" node[{position}{}] {{{}}}", side(route.label_side), Math(&stroke.label))
            };
            match route.shape {
                Shape::Mark(angle) => {
                    let tip = if stroke.role == Role::Initial { "<-" } else { "->" };
                    let length = cm(MARK_LENGTH);
                    writeln!(f, r"  \draw[{tip}] (q{source}.{angle}) -- ++({angle}:{length}){};", label(""))?;
                }
                Shape::Loop(out, into) => {
                    let control =
                        |turn| format!("+({}:{})", degrees(out.midpoint(into) + turn), cm(LOOP_REACH));
                    writeln!(
                        f,
                        r"  \draw[->{paint}] (q{source}.{}) .. controls {} and {} ..{} (q{source}.{});",
                        degrees(out),
                        control(LOOP_FLARE),
                        control(-LOOP_FLARE),
                        label(""),
                        degrees(into)
                    )?;
                }
                Shape::Arc(bend, looseness) => {
                    let at = route.label_at;
                    let label = label(&if at == 0.5 { String::new() } else { format!("pos={at}, ") });
                    let [start, first, second, end] = route.curve.0.map(|point| point * shrink);
                    let path = if bend == 0.0 {
                        "--".to_owned()
                    } else if cm((end - start).length()) < MAX_BEND {
                        let loose =
                            if looseness == 1.0 { String::new() } else { format!(", looseness={looseness}") };
                        format!(
                            "to[bend {}={}{loose}]",
                            if bend > 0.0 { "left" } else { "right" },
                            bend.abs()
                        )
                    } else {
                        let control = |p: Point| format!("+({}, {})", cm(p.x), cm(-p.y));
                        format!(".. controls {} and {} ..", control(first - start), control(second - end))
                    };
                    writeln!(f, r"  \draw[->{paint}] (q{source}) {path}{label} (q{target});")?;
                }
            }
        }
        writeln!(f, r"\end{{tikzpicture}}")
    }
}

fn mixed(Colour([red, green, blue]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// The options for `paint`, each after a comma.
fn options(paint: Paint) -> String {
    let fill = paint
        .fill
        .map(|fill| format!(", fill={}{}", mixed(fill), if fill.is_dark() { ", text=white" } else { "" }));
    let stroke = paint.stroke.map(|stroke| format!(", draw={}", mixed(stroke)));
    let width = paint.width().map(|width| format!(", line width={}pt", rounded::<2>(width / 2.0)));
    [fill, stroke, width].into_iter().flatten().collect()
}

/// TikZ's name for the direction `angle`. A label is centred on a curve only where that is level.
fn side(angle: f64) -> &'static str {
    let Point { x, y } = Point::towards(angle);
    match (x.abs() < 0.2, y.abs() < 0.2, x > 0.0, y < 0.0) {
        (true, _, _, true) => "above",
        (true, _, _, false) => "below",
        (_, true, true, _) => "right",
        (_, true, false, _) => "left",
        (_, _, true, true) => "above right",
        (_, _, true, false) => "below right",
        (_, _, false, true) => "above left",
        (_, _, false, false) => "below left",
    }
}

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi \
    ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";
const SYMBOLS: &str = "\\backslash ~sim …ldots ∅emptyset ∞infty ·cdot ∪cup ×times →to ⊥bot ⊤top ⟨langle ⟩rangle \
    ∩cap ∈in ≤leq ≥geq ≠neq ¬neg ∧wedge ∨vee ←gets ↔leftrightarrow ↑uparrow ↓downarrow ±pm ÷div ⊕oplus ⊗otimes \
    ∂partial ∘circ •bullet ⊢vdash ⊣dashv ⊔sqcup ♠spadesuit ♡heartsuit ♢diamondsuit ♣clubsuit ϑvartheta ϕphi ϖvarpi ϱvarrho";
/// The combining marks that LaTeX's default font encoding has, each with its command.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30A}r \u{30B}H \
    \u{30C}v \u{323}d \u{327}c \u{331}b";

fn command(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// A character as text that pdfLaTeX sets with no package. One that its fonts lack shows as its code there.
fn text_character(c: char) -> String {
    let accented = || match c.nfd().collect::<Vec<_>>()[..] {
        [base, mark] if base.is_ascii_alphabetic() => {
            let is_dotless = matches!(base, 'i' | 'j') && mark < '\u{323}';
            Some(format!(r"\{}{{{}{base}}}", command(ACCENTS, mark)?, if is_dotless { r"\" } else { "" }))
        }
        _ => None,
    };
    if matches!(c, 'À'..='ÿ' | 'ı' | 'Ł' | 'ł' | 'Œ' | 'œ' | '¡' | '¿' | '§' | '£') && !"ÐðÞþ".contains(c)
    {
        return c.to_string();
    }
    // Only the engines that read Unicode have `\Umathchar`.
    accented()
        .unwrap_or_else(|| format!(r"\ifdefined\Umathchar {c}\else\upshape\tiny[U+{:04X}]\fi", u32::from(c)))
}

/// A label in mathematics mode, where no character of it is special.
struct Math<'a>(&'a Text);

impl Display for Math<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (i, line) in self.0.lines.iter().enumerate() {
            f.write_str(if i > 0 { r"\\$" } else { "$" })?;
            write_math(f, line, false)?;
            f.write_char('$')?;
        }
        Ok(())
    }
}

/// `text` as a formula in a paragraph, which TeX may break.
pub(crate) fn tex_formula(text: &str, style: DrawingStyle) -> String {
    let text = if style == DrawingStyle::Textbook { subscripted(text) } else { text.to_owned() };
    let mut formula = "${}".to_owned();
    let _ = write_math(&mut formula, &printable(&text).collect::<String>(), true);
    formula + "$"
}

fn write_math(f: &mut dyn Write, line: &str, is_prose: bool) -> fmt::Result {
    let (mut previous, mut chars, mut column) = ('\0', line.chars().peekable(), 0);
    while let Some(c) = chars.next() {
        column += 1;
        match c {
            '{' | '}' | '%' | '$' | '&' | '#' | '_' => write!(f, r"\{c}")?,
            ' ' if previous == ',' => f.write_char(c)?,
            ' ' => f.write_str(if is_prose { r"\;" } else { r"\," })?,
            '*' => f.write_str(if previous == '*' || subscript_digit(previous).is_some() {
                "{}^*"
            } else {
                "^*"
            })?,
            '₀'..='₉' => {
                let rest = std::iter::from_fn(|| chars.next_if(|&c| subscript_digit(c).is_some()));
                write!(
                    f,
                    "_{{{}}}",
                    [c].into_iter().chain(rest).filter_map(subscript_digit).collect::<String>()
                )?;
            }
            // In braces a sign or a relation takes no space, as a letter.
            '+' | '-' | '<' | '>' | '=' | ':' => write!(f, "{{{c}}}")?,
            '"' | '^' | '\'' | '`' => write!(f, r"\texttt{{\char{}}}", u32::from(c))?,
            _ if c.is_ascii() && c != '\\' && c != '~' => f.write_char(c)?,
            _ => match command(GREEK, c).or_else(|| command(SYMBOLS, c)) {
                Some(command) => write!(f, r"{{\{command}}}")?,
                None => write!(f, r"\textit{{{}}}", text_character(c))?,
            },
        }
        // The end of the line keeps the source within what TeX can read at once.
        if is_prose && (column >= 24 && "+=∪,".contains(c) || column >= 60) {
            f.write_str("\\allowbreak\n")?;
            column = 0;
        }
        previous = c;
    }
    Ok(())
}
