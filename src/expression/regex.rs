//! Expressions as regular expressions that POSIX and Perl read alike.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{DynArena, ExprId, Extension, Node};
use crate::algebra::{Alphabet, Generator, Sort};

/// The largest count that every POSIX system takes.
pub(crate) const MAX_REPETITIONS: u32 = 255;

/// The alphabet of the notation `regex` where none is declared: printable ASCII, tab and newline.
pub(crate) fn regex_alphabet() -> Alphabet {
    Alphabet::of_chars((' '..='~').chain(['\t', '\n']))
}

enum Step {
    /// An expression, which needs no brackets if it binds at least this tightly.
    Operand(ExprId, Binding),
    Text(String),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

impl dyn DynArena {
    /// Whether its type and operators are those of regular expressions.
    pub(crate) fn fits_regex(&self, root: ExprId) -> bool {
        self.has_regex_type()
            && self.extensions(root).iter().all(|extension| matches!(extension, Extension::Power(..)))
    }

    pub(crate) fn has_regex_type(&self) -> bool {
        self.semiring().properties().is_boolean
            && matches!(self.monoid().tapes(), [alphabet] if *alphabet.sort() == Sort::Char)
    }

    /// Writes while `go_on` accepts the length so far. Unless `is_portable`, `.` stands for a newline too, as in POSIX alone.
    pub(super) fn write_regex(
        &self,
        root: ExprId,
        is_portable: bool,
        out: &mut String,
        go_on: &mut dyn FnMut(usize) -> bool,
    ) {
        if self.literal_length(root) == 0 {
            return out.push_str(if root == ExprId::ZERO { ".^" } else { "^$" });
        }
        let is_default = self.monoid().tapes()[0] == regex_alphabet();
        let class = |letters: &BTreeSet<char>| class(letters, is_default, is_portable);
        let mut steps = vec![Step::Operand(root, Binding::Choice)];
        while let Some(step) = steps.pop().filter(|_| go_on(out.len())) {
            let (id, needed) = match step {
                Step::Operand(id, needed) => (id, needed),
                Step::Text(text) => {
                    out.push_str(&text);
                    continue;
                }
            };
            let text = |text: &str| Step::Text(text.to_owned());
            let (parts, binding) = match self.node(id) {
                // With no letter, it is the empty word.
                _ if self.literal_length(id) == 0 => continue,
                Node::Sum(..) => self.choice(id, &class),
                Node::Product(left, right) if self.node(right) == Node::Star(left) => {
                    (vec![Step::Operand(left, Binding::Atom), text("+")], Binding::Sequence)
                }
                Node::Product(left, right) => (
                    vec![Step::Operand(left, Binding::Sequence), Step::Operand(right, Binding::Sequence)],
                    Binding::Sequence,
                ),
                Node::Star(inner) => {
                    (vec![Step::Operand(inner, Binding::Atom), text("*")], Binding::Sequence)
                }
                Node::Extended(Extension::Power(inner, min, max)) => {
                    let count = if min == max { format!("{{{min}}}") } else { format!("{{{min},{max}}}") };
                    (vec![Step::Operand(inner, Binding::Atom), Step::Text(count)], Binding::Sequence)
                }
                _ => {
                    let letters: Vec<_> =
                        self.characters(id).map(|c| Step::Text(class(&[c].into()))).collect();
                    let binding = if letters.len() == 1 { Binding::Atom } else { Binding::Sequence };
                    (letters, binding)
                }
            };
            if binding < needed {
                out.push('(');
                steps.push(text(")"));
            }
            steps.extend(parts.into_iter().rev());
        }
    }

    fn characters(&self, id: ExprId) -> impl Iterator<Item = char> {
        self.word(id).iter().filter_map(|&letter| match self.monoid().generator(letter) {
            Generator::Char(c) => Some(*c),
            _ => None,
        })
    }

    /// A sum, with its single letters in one class and its empty word as `?`.
    fn choice(&self, sum: ExprId, class: &dyn Fn(&BTreeSet<char>) -> String) -> (Vec<Step>, Binding) {
        let (mut letters, mut others, mut is_optional) = (BTreeSet::new(), Vec::new(), false);
        let (mut stack, mut seen) = (vec![sum], rustc_hash::FxHashSet::default());
        while let Some(id) = stack.pop() {
            match self.node(id) {
                _ if !seen.insert(id) => {}
                _ if self.literal_length(id) == 0 => is_optional = true,
                Node::Sum(left, right) => stack.extend([right, left]),
                _ if self.as_letter(id).is_some() => letters.extend(self.characters(id)),
                _ => others.push(id),
            }
        }
        let is_single = others.len() + usize::from(!letters.is_empty()) == 1;
        let needed = if is_single { Binding::Atom } else { Binding::Choice };
        let first = (!letters.is_empty()).then(|| Step::Text(class(&letters)));
        let options = first.into_iter().chain(others.into_iter().map(|id| Step::Operand(id, needed)));
        let mut parts: Vec<Step> =
            options.flat_map(|option| [Step::Text("|".to_owned()), option]).skip(1).collect();
        if !is_optional {
            return (parts, needed);
        }
        if !is_single {
            parts.insert(0, Step::Text("(".to_owned()));
        }
        parts.push(Step::Text(if is_single { "?" } else { ")?" }.to_owned()));
        (parts, Binding::Sequence)
    }
}

/// One of these characters. Only the default alphabet is large enough for `.` and `[^…]` to mean the same elsewhere,
/// and only they can give a newline.
fn class(letters: &BTreeSet<char>, is_default: bool, is_portable: bool) -> String {
    if is_default && letters.contains(&'\n') {
        let others: BTreeSet<char> = (' '..='~').chain(['\t']).filter(|c| !letters.contains(c)).collect();
        let visible = letters.iter().copied().filter(|c| !c.is_whitespace()).collect::<BTreeSet<_>>();
        return match () {
            () if letters.len() == visible.len() + 3 && visible.iter().all(char::is_ascii_alphanumeric) => {
                format!("[[:space:]{}]", listed(&visible))
            }
            () if !others.is_empty() => format!("[^{}]", listed(&others)),
            () if is_portable => "(.|[^.])".to_owned(),
            () => ".".to_owned(),
        };
    }
    match letters.first() {
        // A blank would be lost at the end of a line, and `@` could start a call.
        Some(&only) if letters.len() == 1 && !only.is_whitespace() && only != '@' => {
            if r".[\()*+?{|^$".contains(only) { format!("\\{only}") } else { only.into() }
        }
        _ if letters.iter().eq(&['-', '^']) => "[-^]".to_owned(),
        _ => format!("[{}]", listed(letters)),
    }
}

/// The inside of a bracket. Punctuation stands where it has no special meaning, and ranges stay among digits or
/// letters of one case, where no locale differs much.
fn listed(letters: &BTreeSet<char>) -> String {
    let mut text = if letters.contains(&']') { "]".to_owned() } else { String::new() };
    let ordinary: Vec<char> = letters.iter().copied().filter(|&c| !r"]\[^-".contains(c)).collect();
    for run in ordinary
        .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && *a as u32 + 1 == *b as u32)
    {
        match run {
            [first, _, _, .., last] => _ = write!(text, "{first}-{last}"),
            _ => text.extend(run),
        }
    }
    // POSIX takes a backslash for a letter here, so it can protect the bracket only where it is one.
    let bracket = if letters.contains(&'\\') { r"\[" } else { "[" };
    let special = [('\\', r"\\"), ('[', bracket), ('^', "^"), ('-', "-")];
    text.extend(special.into_iter().filter(|(c, _)| letters.contains(c)).map(|(_, written)| written));
    text
}
