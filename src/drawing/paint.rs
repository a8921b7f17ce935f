//! Colours and line widths, and those that VGI keeps in `<drawingData>`.

use std::fmt;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::automaton::Extras;

/// Red, green and blue. It prints as `#RRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// The colour `0xRRGGBB`.
    pub const fn rgb(value: u32) -> Self {
        Self([(value >> 16) as u8, (value >> 8) as u8, value as u8])
    }

    /// Reads `#RRGGBB` or `#RGB`.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.trim().strip_prefix('#')?.chars().map(|c| c.to_digit(16).map(|digit| digit as u8));
        match digits.collect::<Option<Vec<u8>>>()?[..] {
            [r, g, b] => Some(Self([r, g, b].map(|digit| 17 * digit))),
            [r, rr, g, gg, b, bb] => Some(Self([16 * r + rr, 16 * g + gg, 16 * b + bb])),
            _ => None,
        }
    }

    /// Whether white text reads better on it than black.
    pub fn is_dark(self) -> bool {
        let [r, g, b] = self.0.map(u32::from);
        299 * r + 587 * g + 114 * b < 128_000
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02X}{:02X}{:02X}", self.0[0], self.0[1], self.0[2])
    }
}

/// How a state or a transition is coloured. What is not set is black on white, or follows the theme of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paint {
    /// The inside of a state.
    pub fill: Option<Colour>,
    /// The outline of a state, or the line of an arrow.
    pub stroke: Option<Colour>,
    /// The width of that line, in tenths of a pixel.
    pub tenths: Option<u8>,
}

impl Paint {
    /// The same fill, with a line of that colour and `width` pixels.
    #[must_use]
    pub fn with_line(self, stroke: Colour, width: f64) -> Self {
        Self { stroke: Some(stroke), tenths: Some((width * 10.0).round() as u8), ..self }
    }

    /// The width of the line, in pixels.
    pub fn width(self) -> Option<f64> {
        self.tenths.map(|tenths| f64::from(tenths) / 10.0)
    }

    /// What the `<drawingData>` among `extras` says. A value that cannot be read is left out.
    pub(super) fn of(extras: &Extras) -> Self {
        let mut paint = Self::default();
        for element in extras.elements.iter().filter(|element| element.starts_with("<drawingData")) {
            let Ok(Event::Empty(tag) | Event::Start(tag)) = Reader::from_str(element).read_event() else {
                continue;
            };
            let value = |name: &str| Some(tag.try_get_attribute(name).ok()??.value.to_string());
            let colour = |name: &str| Colour::parse(&value(name)?);
            let width = value("strokeWidth").and_then(|text| text.trim().parse::<f64>().ok());
            let tenths = width.filter(|width| *width > 0.0).map(|width| (width.clamp(0.3, 8.0) * 10.0) as u8);
            paint = Self { fill: colour("fillColor"), stroke: colour("strokeColor"), tenths };
        }
        paint
    }
}
