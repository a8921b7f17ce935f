//! The punctuation of a block: everything but its labels.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::lines::canonical;
use crate::algebra::{is_in_name, quoted};
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};
use crate::syntax::{is_blank, name_length, quoted_length, unquote};

/// What a line of a block says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineKind {
    /// `p -> q : LABEL`
    Transition,
    /// `initial p, q`
    Initial,
    /// `final p, q`
    Final,
    /// `state p`
    State,
    /// None of these.
    Unknown,
}

/// A line of an `automaton` block. The parts after a mistake may be missing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BlockLine {
    /// What it says.
    pub kind: LineKind,
    /// All of it, without its indent and its comment.
    pub span: Span,
    /// Its first word, or the arrow of a transition.
    pub keyword: Span,
    /// Its states, with their quotes. See [`state_name`].
    pub states: SmallVec<[Span; 2]>,
    /// What follows its `:`.
    pub label: Option<Span>,
    /// The place of its label in [`Reading::bodies`](crate::rat::Reading::bodies).
    pub body: Option<usize>,
    /// Its `at x, y`, and those numbers.
    pub position: Option<(Span, [f64; 2])>,
}

/// The name of the state that `written` mentions.
pub fn state_name(written: &str) -> Cow<'_, str> {
    match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => canonical(&unquote(inside)).into_owned().into(),
        None => canonical(written),
    }
}

/// How a block mentions the state called `name`.
pub fn state_spelling(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.chars().all(is_in_name) { name.into() } else { quoted(name).into() }
}

const KEYWORDS: [(&str, LineKind); 3] =
    [("initial", LineKind::Initial), ("final", LineKind::Final), ("state", LineKind::State)];
/// The words of other tools, and ours.
const HABITS: &[(&str, &str)] = &[
    ("start", "initial"),
    ("init", "initial"),
    ("accept", "final"),
    ("accepting", "final"),
    ("terminal", "final"),
    ("end", "final"),
];
/// Ours comes first.
const ARROWS: [&str; 5] = ["->", "-->", "=>", "→", "⟶"];

/// Reads the `pieces` of the statement at `span`: the name of the automaton, and its lines.
pub(super) fn parse(
    text: &str,
    span: Span,
    pieces: &[Span],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Option<Span>, Vec<BlockLine>) {
    let has_header = !text[span.start..pieces[0].start].contains(['\n', '\r']);
    let header = if has_header { pieces[0] } else { Span::at(span.start + "automaton".len()) };
    let (name, rest) = text[header.range()].split_at(name_length(&text[header.range()]));
    if name.is_empty() {
        diagnostics.push(Diagnostic::new(
            Code::Syntax,
            header,
            "expected a name: a letter or `_`, then letters, digits and `_`",
        ));
    } else if !rest.is_empty() {
        let message = "the name ends the line: the states and transitions are indented below it";
        let diagnostic = Diagnostic::new(Code::Syntax, Span::of(rest, text), message);
        diagnostics.push(if [":", "{", "="].contains(&rest.trim()) {
            diagnostic.with_replacement("")
        } else {
            diagnostic
        });
    }
    let lines = pieces[usize::from(has_header)..].iter().map(|&piece| {
        let (line, mistake) = Cursor::read(text, piece);
        if text[..piece.start].ends_with(['\n', '\r']) {
            let indent = [Edit::new(Span::at(piece.start), "  ")];
            report(diagnostics, || {
                Diagnostic::new(Code::Syntax, piece, "a line of an automaton is indented")
                    .with_fix("Indent it", indent)
            });
        } else if let Some(mistake) = mistake {
            report(diagnostics, || *mistake);
        }
        line
    });
    ((!name.is_empty()).then(|| Span::of(name, text)), lines.collect())
}

/// Whether `line` starts as only a line of a block does.
pub(super) fn is_block_line(line: &str) -> bool {
    let (read, _) = Cursor::read(line, Span::new(0, line.len()));
    let is_ours =
        |word: &str| word == "->" || KEYWORDS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
    let is_plain = |state: &Span| line[state.range()].starts_with(|c| is_in_name(c) || c == '"');
    is_ours(&line[read.keyword.range()]) && read.states.first().is_some_and(is_plain)
}

struct Cursor<'a> {
    text: &'a str,
    rest: &'a str,
    line: BlockLine,
    /// A line has one at most.
    mistake: Option<Box<Diagnostic>>,
}

impl<'a> Cursor<'a> {
    fn read(text: &'a str, span: Span) -> (BlockLine, Option<Box<Diagnostic>>) {
        let line = BlockLine {
            kind: LineKind::Unknown,
            span,
            keyword: Span::at(span.start),
            states: SmallVec::new(),
            label: None,
            body: None,
            position: None,
        };
        let mut cursor = Self { text, rest: &text[span.range()], line, mistake: None };
        let first = cursor.word();
        match ARROWS.iter().find_map(|arrow| cursor.take(arrow)) {
            Some(arrow) => cursor.transition(first, arrow),
            None => cursor.declaration(first),
        }
        (cursor.line, cursor.mistake)
    }

    fn fail(&mut self, at: &str, message: &str, meant: Option<&str>) {
        if self.mistake.is_none() {
            let diagnostic = Diagnostic::new(Code::Syntax, Span::of(at, self.text), message);
            self.mistake = Some(Box::new(meant.into_iter().fold(diagnostic, Diagnostic::with_replacement)));
        }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        let rest = rest.strip_prefix(' ').unwrap_or(rest);
        let is_at_text = rest.as_bytes().first().is_none_or(u8::is_ascii_graphic);
        self.rest = if is_at_text { rest } else { rest.trim_start_matches(is_blank) };
        taken
    }

    fn take(&mut self, mark: &str) -> Option<&'a str> {
        self.rest.starts_with(mark).then(|| self.advance(mark.len()))
    }

    /// The text that stands where a state should, well written or not.
    fn word(&mut self) -> &'a str {
        let rest = self.rest;
        let is_end = |&(at, c): &(usize, char)| {
            !c.is_ascii_alphanumeric()
                && (is_blank(c)
                    || ",:".contains(c)
                    || ARROWS.iter().any(|arrow| rest[at..].starts_with(arrow)))
        };
        let plain = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let length = match rest.as_bytes().first() {
            _ if rest.as_bytes().get(plain) == Some(&b' ') => Some(plain),
            Some(b'"') => quoted_length(rest),
            Some(b'{') => rest.find('}').map(|end| end + 1),
            Some(b'(') => rest.find(')').map(|end| end + 1),
            _ => None,
        };
        self.advance(
            length.or_else(|| rest.char_indices().find(is_end).map(|(at, _)| at)).unwrap_or(rest.len()),
        )
    }

    fn state(&mut self, word: &str) {
        if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return self.line.states.push(Span::of(word, self.text));
        }
        match () {
            () if word.is_empty() => return self.fail(word, "expected a state", None),
            () if word.starts_with('"') && quoted_length(word).is_none() => {
                return self.fail(word, "this quote is not closed", None);
            }
            () if word.starts_with('"') || word.chars().all(is_in_name) => {}
            () => {
                self.fail(word, "a state is quoted unless it is letters, digits and `_`", Some(&quoted(word)))
            }
        }
        if word.contains(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}')) {
            self.fail(word, "the name of a state cannot hold a control character", None);
        }
        self.line.states.push(Span::of(word, self.text));
    }

    fn transition(&mut self, source: &str, arrow: &str) {
        (self.line.kind, self.line.keyword) = (LineKind::Transition, Span::of(arrow, self.text));
        self.state(source);
        if arrow != "->" {
            self.fail(arrow, "the arrow is written `->`", Some("->"));
        }
        let target = self.word();
        self.state(target);
        if self.label() {
            return;
        }
        match self.rest {
            "" => {
                // In `p-a->q` the cause is not the name of a state.
                self.mistake.take_if(|_| !target.is_empty());
                self.fail(self.rest, "expected `:` and a label, as in `p -> q : a`", None);
            }
            rest if rest.starts_with(',') || rest.starts_with("->") => {
                self.fail(rest, "a transition has one target, then `:` and its label", None)
            }
            rest => self.fail(rest, "expected `:` before the label", Some(&format!(": {rest}"))),
        }
    }

    fn label(&mut self) -> bool {
        let has_label = self.take(":").is_some();
        self.line.label = has_label.then(|| Span::of(self.rest, self.text));
        has_label
    }

    fn declaration(&mut self, word: &str) {
        let own = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
        let habit =
            || HABITS.iter().find(|(habit, _)| habit.eq_ignore_ascii_case(word)).map(|(_, meant)| *meant);
        let meant = own
            .map(|own| own.0)
            .or_else(habit)
            .or_else(|| closest(word, KEYWORDS.map(|(keyword, _)| keyword)).filter(|_| word.len() > 3));
        let Some(&(keyword, kind)) = KEYWORDS.iter().find(|(keyword, _)| Some(*keyword) == meant) else {
            let whole = &self.text[self.line.span.range()];
            return self.fail(whole, "expected `p -> q : LABEL`, `initial p`, `final p` or `state p`", None);
        };
        (self.line.kind, self.line.keyword) = (kind, Span::of(word, self.text));
        if own.is_none() {
            self.fail(word, &format!("the keyword is `{keyword}`, not `{}`", excerpt(word)), Some(keyword));
        }
        if let Some(mark) = self.take(":").or_else(|| self.take("=")) {
            self.fail(
                mark,
                &format!("the states follow `{keyword}` directly"),
                Some(if self.text[Span::of(mark, self.text).end..].starts_with(is_blank) { "" } else { " " }),
            );
        }
        loop {
            let state = self.word();
            self.state(state);
            if self.take(",").is_some() {
                continue;
            }
            let is_position = kind == LineKind::State
                && self.rest.strip_prefix("at").is_some_and(|after| !after.starts_with(is_in_name));
            if is_position {
                return self.position();
            }
            if self.rest.is_empty() || kind != LineKind::State && self.label() {
                return;
            }
            if !self.rest.starts_with(|c| is_in_name(c) || c == '"') || state.is_empty() {
                let expected = if kind == LineKind::State { "`at x, y`" } else { "`:` and a weight" };
                return self.fail(self.rest, &format!("expected `,` and a state, or {expected}"), None);
            }
            let gap = Span::new(Span::of(state, self.text).end, Span::of(self.rest, self.text).start);
            self.fail(&self.text[gap.range()], "states are separated by commas", Some(", "));
        }
    }

    fn position(&mut self) {
        let number =
            |text: &str| text.trim_matches(is_blank).parse::<f64>().ok().filter(|number| number.is_finite());
        match self.rest["at".len()..].split_once(',').and_then(|(x, y)| Some([number(x)?, number(y)?])) {
            Some(_) if self.line.states.len() > 1 => {
                self.fail(self.rest, "a position is that of one state", None)
            }
            Some(position) => self.line.position = Some((Span::of(self.rest, self.text), position)),
            None => self.fail(self.rest, "expected two numbers, as in `at 120, -40`", None),
        }
    }
}
