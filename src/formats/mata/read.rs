//! The sections of a Mata file.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::Formula;
use super::tokens::{OPERATORS, constant, for_each_line, mistake, name, of_formula};
use crate::automaton::Part;
use crate::base::limits::MAX_VARIABLES;
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::numbering::Numbering;
use crate::formats::sketch::{Label, Sketch, Sketches, Term, lines};

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// Whether `text` opens with the header of a section.
pub(crate) fn is_mata(text: &str) -> bool {
    let first = lines(text).find(|line| !line.starts_with('#'));
    first.is_some_and(|line| ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|kind| line.starts_with(kind)))
}

pub(crate) fn parse(text: &str) -> Sketches {
    let (mut found, mut section, mut has_header) = (Sketches::default(), None::<Section<'_>>, false);
    for_each_line(text, &mut |words| {
        if words[0].starts_with('@') {
            let start = Span::of(words[0], text).start;
            section.take().into_iter().for_each(|ended| ended.finish(start - 1, &mut found));
            (section, has_header) = (found.reported(Section::new(text, words)), true);
        } else if let Some(section) = &mut section {
            found.reported(section.line(words));
        } else if !std::mem::replace(&mut has_header, true) {
            found.report(*mistake(text, words[0], "expected `@NFA-explicit` or `@NFA-bits` first"));
        }
    });
    section.into_iter().for_each(|last| last.finish(text.len(), &mut found));
    if !has_header {
        found.report(*mistake(text, &text[..0], "expected `@NFA-explicit` or `@NFA-bits`"));
    }
    found
}

/// A label, before the whole section tells what it means.
enum Written<'a> {
    Symbol(&'a str),
    Formula(Formula<'a>, Span),
}

struct Section<'a> {
    text: &'a str,
    has_bits: bool,
    sketch: Sketch,
    numbers: Numbering<'a>,
    /// Until the section ends, the label of a transition is a place in this list.
    labels: Vec<Written<'a>>,
    known_labels: FxHashMap<&'a str, u32>,
    /// What `%Alphabet-enum` lists.
    alphabet: Option<Vec<&'a str>>,
    epsilons: FxHashSet<Cow<'a, str>>,
    /// The states that are listed, or with `true` all the others.
    ends: Vec<(Part, Vec<u32>, bool, Span)>,
}

impl<'a> Section<'a> {
    fn new(text: &'a str, words: &[&'a str]) -> Outcome<Self> {
        let head = Span::of(words[0], text);
        let has_bits = match words {
            ["@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit"] => false,
            ["@NFA-bits" | "@DFA-bits"] => true,
            [other] => {
                let message =
                    format!("`{}` is not supported; `@NFA-explicit` and `@NFA-bits` are", excerpt(other));
                return Err(mistake(text, other, message));
            }
            _ => return Err(mistake(text, words[1], "expected the end of the line")),
        };
        Ok(Self {
            text,
            has_bits,
            sketch: Sketch::new(head, head),
            numbers: Numbering::default(),
            labels: Vec::new(),
            known_labels: FxHashMap::default(),
            alphabet: None,
            epsilons: FxHashSet::default(),
            ends: Vec::new(),
        })
    }

    fn span(&self, words: &[&str]) -> Span {
        Span::of(words[0], self.text).to(Span::of(words[words.len() - 1], self.text))
    }

    fn state(&mut self, token: &'a str) -> u32 {
        let span = Span::of(token, self.text);
        self.numbers.number(name(token), |name| self.sketch.add_state(name, span, span))
    }

    fn line(&mut self, words: &[&'a str]) -> Outcome<()> {
        let values = &words[1..];
        match words[0] {
            "%Initial" => self.end(Part::Initials, words)?,
            "%Final" => self.end(Part::Finals, words)?,
            "%States" | "%States-enum" => values.iter().for_each(|state| _ = self.state(state)),
            "%Alphabet" | "%Alphabet-enum" => self.alphabet.get_or_insert_default().extend(values),
            "%Epsilon" if !self.has_bits => self.epsilons.extend(values.iter().map(|value| name(value))),
            "%Name" => self.sketch.name = values.first().map(|value| name(value).into_owned()),
            "%States-auto" | "%States-marked" | "%Alphabet-auto" | "%Alphabet-marked"
            | "%Alphabet-numbers" | "%Alphabet-chars" | "%Alphabet-utf" => {}
            key if key.starts_with('%') => {
                return Err(mistake(self.text, key, format!("`{}` is not supported here", excerpt(key))));
            }
            _ => self.transition(words)?,
        }
        Ok(())
    }

    /// A list of states, or a formula that is one: `p | q`, `!p & !q` or `p & !q`.
    fn end(&mut self, part: Part, words: &[&'a str]) -> Outcome<()> {
        let (tokens, span) = (of_formula(&words[1..]), self.span(words));
        if tokens.iter().any(|token| token.starts_with(OPERATORS)) {
            Formula::parse(&tokens, self.text)?;
        }
        let (mut listed, mut is_negated, mut truth) = ([Vec::new(), Vec::new()], false, None);
        for &token in &tokens {
            match token {
                "!" => is_negated = !is_negated,
                "(" | ")" | "&" | "|" if !is_negated => {}
                _ if constant(token).is_some() && tokens.len() == 1 => truth = constant(token),
                _ if token == "(" || constant(token).is_some() => {
                    return Err(mistake(self.text, token, "this formula over states is not supported"));
                }
                _ => listed[usize::from(std::mem::take(&mut is_negated))].push(self.state(token)),
            }
        }
        let [plain, negated] = listed;
        let (states, are_left_out) = match (tokens.contains(&"&"), tokens.contains(&"|")) {
            (false, _) if negated.is_empty() => (plain, truth == Some(true)),
            (_, false) if plain.is_empty() => (negated, true),
            (_, false) if plain.len() == 1 && !negated.contains(&plain[0]) => (plain, false),
            _ => return Err(mistake(self.text, words[0], "this formula over states is not supported")),
        };
        self.ends.push((part, states, are_left_out, span));
        Ok(())
    }

    fn transition(&mut self, words: &[&'a str]) -> Outcome<()> {
        let (span, last) = (self.span(words), words[words.len() - 1]);
        if words.len() < 3 || words.len() > 3 && !self.has_bits || self.has_bits && last.contains(OPERATORS) {
            return Err(Diagnostic::new(Code::Syntax, span, "a transition is `SOURCE LABEL TARGET`").into());
        }
        let (ends, middle) = ([self.state(words[0]), self.state(last)], &words[1..words.len() - 1]);
        let (place, next) = (self.span(middle), self.labels.len() as u32);
        let written = &self.text[place.range()];
        let label = self.known_labels.get(written).copied().unwrap_or(next);
        if label == next {
            self.labels.push(match self.has_bits {
                true => Written::Formula(Formula::parse(&of_formula(middle), self.text)?, place),
                false => Written::Symbol(written),
            });
            self.known_labels.insert(written, label);
        }
        self.sketch.add_transition(ends, label, span);
        Ok(())
    }

    /// The variables, with `a2` before `a10`.
    fn variables(&self) -> Outcome<Vec<&'a str>> {
        let used = self.labels.iter().filter_map(|label| match label {
            Written::Formula(formula, _) => Some(formula.variables()),
            Written::Symbol(_) => None,
        });
        let mut variables = Vec::new();
        for variable in self.alphabet.iter().flatten().copied().chain(used.flatten()) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
            if variables.len() > MAX_VARIABLES {
                let message =
                    format!("`{}` is past the limit of {MAX_VARIABLES} variables", excerpt(variable));
                return Err(Diagnostic::new(Code::Limit, Span::of(variable, self.text), message).into());
            }
        }
        variables
            .sort_by_key(|name| (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), *name));
        Ok(variables)
    }

    fn symbol(&mut self, token: &'a str) -> Outcome<Term> {
        let name = name(token);
        match &*name {
            _ if self.epsilons.contains(&name) => Ok(Term::default()),
            "" => Err(mistake(self.text, token, "a symbol cannot be empty; `%Epsilon` names the empty word")),
            _ => Ok(Term::of([self.sketch.letter(0, &name, Span::of(token, self.text))?])),
        }
    }

    /// The label in the sketch for each written one.
    fn resolve(&mut self, found: &mut Sketches) -> Outcome<Vec<u32>> {
        let (head, mut variables, mut assignments) = (self.sketch.head, Vec::new(), Vec::new());
        let mut declared = None;
        if self.has_bits {
            variables = self.variables()?;
            for bits in 0..1usize << variables.len() {
                assignments.push(self.sketch.letter(
                    0,
                    &format!("{bits:0width$b}", width = variables.len()),
                    head,
                )?);
            }
        } else if let Some(tokens) = self.alphabet.take() {
            let terms = tokens.into_iter().filter_map(|token| found.reported(self.symbol(token)));
            declared = Some(terms.flat_map(|term| term.word).collect::<FxHashSet<u32>>());
        }
        let mut labels = Vec::new();
        for written in std::mem::take(&mut self.labels) {
            let (terms, span) = match written {
                Written::Formula(formula, span) => (
                    formula
                        .models(&variables)
                        .into_iter()
                        .map(|bits| Term::of([assignments[bits]]))
                        .collect(),
                    span,
                ),
                Written::Symbol(token) => {
                    let (term, span) = (found.reported(self.symbol(token)), Span::of(token, self.text));
                    let letter = term.as_ref().and_then(|term| term.word.first());
                    if declared.as_ref().zip(letter).is_some_and(|(all, letter)| !all.contains(letter)) {
                        let message = format!("`{}` is not in `%Alphabet-enum`", excerpt(token));
                        found.report(Diagnostic::new(Code::UnknownLetter, span, message));
                    }
                    (Vec::from_iter(term), span)
                }
            };
            labels.push(self.sketch.label(Label::Terms(terms), span)?);
        }
        Ok(labels)
    }

    fn finish(mut self, end: usize, found: &mut Sketches) {
        let labels = self.resolve(found);
        match found.reported(labels) {
            Some(labels) => {
                self.sketch.arrows.iter_mut().for_each(|arrow| arrow.label = labels[arrow.label as usize])
            }
            None => self.sketch.arrows.clear(),
        }
        for part in [Part::Initials, Part::Finals] {
            let mut lines = self.ends.iter().filter(|line| line.0 == part).peekable();
            let Some(span) = lines.peek().map(|line| line.3) else { continue };
            // Lines add up: a state is out only if no line lists it, and each negative line leaves it out.
            let (mut votes, mut negative_lines) = (vec![(false, 0); self.sketch.states.len()], 0);
            for (_, states, are_left_out, _) in lines {
                for vote in states.iter().map(|&state| state as usize) {
                    votes[vote].0 |= !are_left_out;
                    votes[vote].1 += usize::from(*are_left_out && votes[vote].1 == negative_lines);
                }
                negative_lines += usize::from(*are_left_out);
            }
            for (state, _) in
                (0..).zip(votes).filter(|&(_, (is_listed, out))| is_listed || out < negative_lines)
            {
                self.sketch.add_end(part, state, Sketch::ONE, span);
            }
        }
        self.sketch.span.end = (0..=end).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(end);
        found.all.push(self.sketch);
    }
}
