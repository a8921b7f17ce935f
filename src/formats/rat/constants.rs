//! `0` and `1` where no alphabet says whether they are the constants or letters.

use std::collections::BTreeSet;

use super::block_lines::LineKind;
use super::body::Body;
use super::document::Document;
use super::reading::Reading;
use super::statement::Statement;
use crate::algebra::{Alphabet, Context, Generator, Monoid, Notation, Token};
use crate::base::{Code, Diagnostic, Edit, Fix, Span, excerpt};
use crate::syntax::{Lexeme, NodeKind, Tree};

/// Why the constants of an expression look like letters.
#[derive(Clone, Copy)]
enum Evidence {
    BesideDigit,
    TermsOfOneSum,
    Starred,
    NoLetter,
    AmongDigits,
    InsideWord,
}

/// What the rest of the statement tells of the constants in one of its expressions.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// Whether a name that it uses has 0 or 1 as a letter.
    pub has_binary_name: bool,
    /// With weights, `1*` is the usual example of an invalid star.
    pub is_boolean: bool,
}

/// The digits of `body` that are read as constants. Choosing them in a `tokens` statement settles it.
pub(super) fn digit_constants(text: &str, body: &Body) -> Vec<Span> {
    let is_default =
        |token| body.context.notation() == Notation::TafKit && body.context.writing().get(token).is_none();
    let mut found = Vec::new();
    for &(lexeme, span) in body.tree.lexemes() {
        match lexeme {
            Lexeme::Zero if is_default(Token::Zero) => found.push(span),
            Lexeme::One if is_default(Token::One) => found.push(span),
            Lexeme::Atom if !body.context.monoid().is_free() && is_default(Token::One) => {
                found.extend(text[span.range()].matches('1').map(|one| Span::of(one, text)));
            }
            _ => {}
        }
    }
    found
}

/// The one `ambiguous-constant` of an expression, if its `constants` may be letters.
pub(super) fn judge(text: &str, body: &Body, constants: &[Span], around: Surroundings) -> Option<Diagnostic> {
    let (evidence, span) = evidence(text, &body.tree, constants, around)?;
    let written = excerpt(&text[span.range()]);
    let clue = match evidence {
        Evidence::BesideDigit => format!("`{written}` looks like a word"),
        Evidence::TermsOfOneSum => format!("`{written}` looks like a choice of letters"),
        Evidence::Starred => format!("`{written}` is only the empty word"),
        Evidence::NoLetter => "this expression has no letter".to_owned(),
        Evidence::AmongDigits => format!("`{written}` is not a letter, unlike the digits it stands with"),
        Evidence::InsideWord => format!("`{written}` is not a letter of this word"),
    };
    let diagnostic = ambiguity(span, &clue);
    let is_sure = matches!(evidence, Evidence::BesideDigit | Evidence::TermsOfOneSum);
    Some(if is_sure { diagnostic } else { diagnostic.into_warning() })
}

/// The one `ambiguous-constant` of a block whose labels look like binary digits.
pub(super) fn judge_labels(text: &str, reading: &Reading) -> Option<Diagnostic> {
    let lines = reading.block.iter().filter(|line| line.kind == LineKind::Transition);
    let labels = lines.filter_map(|line| Some(&reading.bodies[line.body?]));
    let constant = |digit: &str| {
        labels.clone().flat_map(|body| digit_constants(text, body)).find(|span| &text[span.range()] == digit)
    };
    if let Some(zero) = constant("0") {
        return Some(ambiguity(zero, "no word is read by the label `0`"));
    }
    let mut letters = labels.clone().flat_map(|body| body.tree.letters()).peekable();
    let is_among_digits =
        letters.peek().is_none() || letters.any(|(_, span)| text.as_bytes()[span.start].is_ascii_digit());
    let has_names = labels.clone().any(|body| body.tree.names().next().is_some());
    constant("1")
        .filter(|_| is_among_digits && !has_names)
        .map(|one| ambiguity(one, "the label `1` reads no letter").into_warning())
}

pub(super) fn ambiguity(span: Span, clue: &str) -> Diagnostic {
    let rule = "with no `alphabet`, `0` is the empty set and `1` is the empty word";
    Diagnostic::new(Code::AmbiguousConstant, span, format!("{clue}: {rule}"))
}

fn evidence(text: &str, tree: &Tree, constants: &[Span], around: Surroundings) -> Option<(Evidence, Span)> {
    let first = *constants.first()?;
    let touches = |span: &Span, test: fn(char) -> bool| {
        text[..span.start].ends_with(test) || text[span.end..].starts_with(test)
    };
    if let Some(span) = constants.iter().find(|span| touches(span, |c| c.is_ascii_digit())) {
        let start = text[..span.start].trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let length = text[start..].bytes().take_while(u8::is_ascii_digit).count();
        return Some((Evidence::BesideDigit, Span::new(start, start + length)));
    }
    let (nodes, is_constant) = (tree.nodes(), |span: Span| constants.binary_search(&span).is_ok());
    if let Some(sum) = sum_of_both(tree, is_constant) {
        return Some((Evidence::TermsOfOneSum, sum));
    }
    let starred = (1..nodes.len()).filter(|&id| nodes[id].kind == NodeKind::Star).find(|&id| {
        let operand = &nodes[tree.without_groups(id - 1)];
        is_constant(operand.span) && (operand.kind == NodeKind::Zero || around.is_boolean)
    });
    let has = |digit| constants.iter().any(|span| &text[span.range()] == digit);
    let has_digit = tree.letters().any(|(_, span)| text.as_bytes()[span.start].is_ascii_digit());
    match starred {
        Some(star) => Some((Evidence::Starred, nodes[star].span)),
        None if has("0") && has("1") && tree.letters().next().is_none() => Some((Evidence::NoLetter, first)),
        None if has_digit || around.has_binary_name => Some((Evidence::AmongDigits, first)),
        None => {
            let is_letter = |at: usize| tree.letter_spans.binary_search_by_key(&at, |span| span.end).is_ok();
            let starts_word = |at| tree.letter_spans.binary_search_by_key(&at, |span| span.start).is_ok();
            let glued = constants.iter().find(|span| is_letter(span.start) || starts_word(span.end));
            glued.map(|&span| (Evidence::InsideWord, span))
        }
    }
}

/// The first sum that has both constants among its terms, whatever their brackets and weights.
fn sum_of_both(tree: &Tree, is_constant: impl Fn(Span) -> bool) -> Option<Span> {
    let mut terms: Vec<[bool; 2]> = Vec::with_capacity(tree.nodes().len());
    for (id, node) in tree.nodes().iter().enumerate() {
        terms.push(match node.kind {
            NodeKind::Zero => [is_constant(node.span), false],
            NodeKind::One => [false, is_constant(node.span)],
            NodeKind::Sum | NodeKind::Group | NodeKind::LeftMul | NodeKind::RightMul => {
                tree.operands(id).fold([false; 2], |[zero, one], operand| {
                    [zero || terms[operand][0], one || terms[operand][1]]
                })
            }
            _ => [false; 2],
        });
        if terms[id] == [true; 2] {
            return Some(node.span);
        }
    }
    None
}

impl Document {
    /// The fix that makes 0 and 1 letters, then the one that keeps them constants.
    pub(super) fn alphabet_declarations(&self, text: &str) -> Vec<Fix> {
        let make_letters = self.declaration(text, "01").map(|(first, edits)| Fix {
            title: format!("Make `0` and `1` letters: declare `alphabet {}`", excerpt(&first)),
            edits,
        });
        let keep_constants = self.declaration(text, "").map(|(first, edits)| Fix {
            title: format!("Keep the constants: declare `alphabet {}`", excerpt(&first)),
            edits,
        });
        make_letters.into_iter().chain(keep_constants).collect()
    }

    /// The fix that declares the letters that are used.
    pub(super) fn declaration_of_used_letters(&self, text: &str) -> Option<Fix> {
        self.declaration(text, "")
            .map(|(first, edits)| Fix { title: format!("Declare `alphabet {}`", excerpt(&first)), edits })
    }

    /// Declares the default alphabet and the `added` letters, once more wherever pairs start or stop.
    /// Constants that no one could take for letters are respelt, and keep their meaning.
    fn declaration(&self, text: &str, added: &str) -> Option<(String, Vec<Edit>)> {
        // It would also replace the default alphabet of regexes.
        self.scopes
            .iter()
            .all(|scope| !scope.spelling.layout.is_regex || !scope.letter_lists.is_empty())
            .then_some(())?;
        let is_inferred = |statement: &&Statement| self.scopes[statement.scope].spelling.inferred.is_some();
        let statements = self.statements.iter().filter(|s| !s.kind.is_directive()).take_while(is_inferred);
        let mut letters: [BTreeSet<char>; 3] = [(); 3].map(|()| added.chars().collect());
        for statement in statements.clone() {
            let own = self.scopes[statement.scope].lexicon(statement).context();
            let named = statement.signature(0).map(|signature| &signature.context);
            for context in named.filter(|_| statement.name().is_some()).into_iter().chain([own]) {
                let first = usize::from(!context.monoid().is_free());
                for (set, tape) in letters[first..].iter_mut().zip(context.monoid().tapes()) {
                    set.extend(tape.generators().iter().filter_map(|generator| match generator {
                        Generator::Char(c) if c.is_alphanumeric() => Some(*c),
                        _ => None,
                    }));
                }
            }
        }
        let [words, inputs, outputs] = letters.map(|set| set.into_iter().collect::<String>());
        let (mut edits, mut first, mut declared) = (Vec::new(), None, None::<Context>);
        for statement in statements {
            let Some(outcome) = statement.outcome.as_ref().filter(|outcome| outcome.import.is_none()) else {
                continue;
            };
            let has_pairs = statement.used.has_pairs
                || statement.used.is_empty()
                    && statement.signature(0).is_some_and(|signature| !signature.context.monoid().is_free());
            if declared.as_ref().is_none_or(|context| context.monoid().is_free() == has_pairs) {
                let lists = if has_pairs { vec![&inputs[..], &outputs] } else { vec![&words[..]] };
                lists.iter().all(|list| !list.is_empty()).then_some(())?;
                let monoid =
                    Monoid::with_tapes(lists.iter().map(|l| Alphabet::of_chars(l.chars())).collect());
                let writing = self.scopes[statement.scope].spelling.lexicon.context().writing();
                declared = Some(Context::new(monoid, writing.clone()));
                let line = format!("alphabet {}{}", lists.join(" -> "), line_end(text));
                edits.push(Edit::new(Span::at(above_its_comments(text, statement.span.start)), line));
                first.get_or_insert_with(|| lists.join(" -> "));
            }
            let context = declared.as_ref()?;
            for span in outcome.sure_constants.iter().map(|span| span.shifted(statement.span.start as isize))
            {
                let (before, after) = (text[..span.start].trim_end(), text[span.end..].trim_start());
                let spelling = match &text[span.range()] {
                    "0" => context.token(Token::Zero),
                    _ if has_pairs && after.starts_with(',') => context.tape_token(0, Token::One),
                    _ if has_pairs && before.ends_with(',') => context.tape_token(1, Token::One),
                    _ => context.token(Token::One),
                };
                edits.extend((spelling != &text[span.range()]).then(|| Edit::new(span, spelling)));
            }
        }
        Some((first?, edits))
    }
}

/// The line end that `text` uses.
pub(super) fn line_end(text: &str) -> &'static str {
    if text.find('\n').is_some_and(|at| text[..at].ends_with('\r')) { "\r\n" } else { "\n" }
}

/// The start of the comment lines just above the line at `start`, which belong to that line.
pub(super) fn above_its_comments(text: &str, mut start: usize) -> usize {
    while let Some(before) = text[..start].strip_suffix('\n') {
        let line = before.rfind('\n').map_or(0, |end| end + 1);
        if !before[line..].starts_with("//") {
            break;
        }
        start = line;
    }
    start
}
