//! The lines of a Daut file.

use rustc_hash::FxHashMap;

use super::context::Type;
use crate::automaton::Part;
use crate::base::{Code, Diagnostic, Span};
use crate::formats::numbering::Numbering;
use crate::formats::sketch::{Sketch, Sketches, lines};
use crate::syntax::{quoted_length, unquote};

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The lines that are not comments.
fn records(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter(|line| !line.starts_with("//"))
}

fn without_comment(text: &str) -> &str {
    let is_free = |&at: &usize| at == 0 || text[..at].ends_with([' ', '\t']);
    text[..text.match_indices("//").map(|(at, _)| at).find(is_free).unwrap_or(text.len())].trim_end()
}

fn context(line: &str) -> Option<&str> {
    let rest = line.strip_prefix("context").or_else(|| line.strip_prefix("vcsn_context"))?;
    let value = without_comment(rest.trim_start().strip_prefix('=')?.trim_start());
    Some(value.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')).unwrap_or(value))
}

/// Whether `text` opens with a context or an initial arrow.
pub(crate) fn is_daut(text: &str) -> bool {
    let is_initial =
        |line: &str| line.strip_prefix('$').is_some_and(|rest| rest.trim_start().starts_with("->"));
    records(text).next().is_some_and(|line| context(line).is_some() || is_initial(line))
}

pub(crate) fn parse(text: &str) -> Sketches {
    let head = records(text).next().map_or(Span::at(0), |line| Span::of(line, text));
    let mut reader = Reader {
        text,
        own: Some(Type::default()),
        sketch: Sketch::new(Span::new(0, text.len()), head),
        numbers: Numbering::default(),
        labels: FxHashMap::default(),
    };
    let mut found = Sketches::default();
    records(text).for_each(|line| _ = found.reported(reader.line(line)));
    found.all.push(reader.sketch);
    found
}

struct Reader<'a> {
    text: &'a str,
    /// None after a context that could not be read.
    own: Option<Type>,
    sketch: Sketch,
    numbers: Numbering<'a>,
    labels: FxHashMap<(&'a str, bool), u32>,
}

impl<'a> Reader<'a> {
    fn mistake(&self, part: &str, message: &str) -> Box<Diagnostic> {
        Diagnostic::new(Code::Syntax, Span::of(part, self.text), message).into()
    }

    fn line(&mut self, line: &'a str) -> Outcome<()> {
        let span = Span::of(line, self.text);
        if let Some(written) = context(line) {
            if span != self.sketch.head {
                return Err(self.mistake(line, "the context must be the first line"));
            }
            self.own = None;
            self.own = Some(Type::declare(written, Span::of(written, self.text), &mut self.sketch)?);
            return Ok(());
        }
        let (source, rest) = self.name(line)?;
        let (target, written) = self.name(rest.strip_prefix("->").unwrap_or(rest).trim_start())?;
        let written = without_comment(written);
        let ends = [source, target].map(|name| (name != "$").then(|| self.state(name)));
        let Some(own) = &self.own else { return Ok(()) };
        let key = (written, ends.iter().all(Option::is_some));
        let label = match self.labels.get(&key) {
            Some(&label) => label,
            None => own.label(written, Span::of(written, self.text), key.1, &mut self.sketch)?,
        };
        self.labels.insert(key, label);
        match ends {
            [Some(source), Some(target)] => self.sketch.add_transition([source, target], label, span),
            [None, Some(state)] => self.sketch.add_end(Part::Initials, state, label, span),
            [Some(state), None] => self.sketch.add_end(Part::Finals, state, label, span),
            [None, None] => return Err(self.mistake(line, "an arrow needs a state at one end")),
        }
        Ok(())
    }

    /// The name that `text` starts with, as it is written, and what follows it.
    fn name(&self, text: &'a str) -> Outcome<(&'a str, &'a str)> {
        let length = if text.starts_with('"') {
            quoted_length(text).ok_or_else(|| self.mistake(text, "this name is not closed: expected `\"`"))?
        } else {
            let word = &text[..text.find(char::is_whitespace).unwrap_or(text.len())];
            word.find("->").unwrap_or(word.len())
        };
        if length == 0 {
            return Err(
                self.mistake(&text[..0], "expected a state or `$`; an arrow is `SOURCE -> TARGET LABEL`")
            );
        }
        Ok((&text[..length], text[length..].trim_start()))
    }

    fn state(&mut self, written: &'a str) -> u32 {
        let name =
            if written.starts_with('"') { unquote(&written[1..written.len() - 1]) } else { written.into() };
        let span = Span::of(written, self.text);
        self.numbers.number(name, |name| self.sketch.add_state(name, span, span))
    }
}
