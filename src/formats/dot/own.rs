//! Kleene's own DOT: a picture, whose type is in attributes of the graph.
//!
//! Labels are expressions. A text that the picture cannot show exactly is in an attribute of the graph as well,
//! such as `kleene_label_0_1`.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::graph::Graph;
use super::labels::shown;
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Alphabet, Context, Monoid, Notation, Sort, Token, WritingData};
use crate::automaton::Part;
use crate::base::{Budget, Code, Diagnostic, Result, Span, excerpt};
use crate::drawing::{Drawing, DrawingStyle};
use crate::expression::{ExprId, Node, Style};
use crate::formats::att::{generator, symbol};
use crate::formats::sketch::{Label, Sketch, Term, without_collisions};
use crate::operations::AnyAutomaton;
use crate::syntax::{Atoms, Lexicon};

type Outcome<T> = Result<T, Box<Diagnostic>>;

pub(super) const TYPE: &str = "kleene_weights";
/// Graphviz takes no long string.
const MAX_STRING_CHARS: usize = 1000;
/// Longer labels may be cut short in a picture.
const MAX_SHOWN_BYTES: usize = 300;

/// A picture of `given` that reads back.
pub(crate) fn write(given: &AnyAutomaton, style: Option<DrawingStyle>, budget: &Budget) -> Result<String> {
    picture(given, style, None, budget)
}

/// DOT that reads back as `automaton`, with the title, the style and the positions of a drawing of it.
pub fn to_dot(automaton: &AnyAutomaton, like: &Drawing, budget: &Budget) -> Result<String> {
    picture(automaton, Some(like.style), Some(like), budget)
}

fn picture(
    given: &AnyAutomaton,
    style: Option<DrawingStyle>,
    like: Option<&Drawing>,
    budget: &Budget,
) -> Result<String> {
    let mut attributes = vec![(TYPE.to_owned(), given.semiring().to_string())];
    let context = describe(&without_collisions(given.context().clone()), &mut attributes);
    let value = given.in_context(&context)?;
    let (automaton, mut drawing) = (&*value.0, value.drawing_in(style));
    if let Some(like) = like {
        drawing.title.clone_from(&like.title);
        drawing.states.iter_mut().zip(&like.states).for_each(|(own, other)| own.position = other.position);
    }
    let mut arena = automaton.arena().cloned();
    let is_exact = |text: &str| text.len() <= MAX_SHOWN_BYTES && crate::drawing::is_shown_whole(text);

    let mut arrows: Vec<_> = automaton.arrows(Part::Transitions).enumerate().collect();
    arrows.sort_by_key(|(_, arrow)| (arrow.source, arrow.target));
    let (mut exact, plain) = (
        BTreeMap::new(),
        (drawing.style == DrawingStyle::Textbook).then(|| value.drawing_in(Some(DrawingStyle::Vaucanson))),
    );
    for parallel in arrows.chunk_by(|(_, a), (_, b)| (a.source, a.target) == (b.source, b.target)) {
        let mut is_plain = true;
        for (place, arrow) in parallel {
            budget.spend(4)?;
            let label = &mut drawing.transitions[*place].label;
            is_plain &= plain.as_ref().is_none_or(|plain| plain.transitions[*place].label == *label);
            if is_plain && !matches!(arena.node(arrow.label), Node::Atom | Node::One) {
                let id = arena.left_mul(arrow.weight, arrow.label);
                *label = arena.print(id, Style::Unambiguous, budget)?;
            }
            is_plain &= !label.contains(", ") && !label.ends_with(',');
        }
        let labels: Vec<&str> =
            parallel.iter().map(|(place, _)| &*drawing.transitions[*place].label).collect();
        if !is_plain || !is_exact(&labels.join(", ")) {
            let key = format!("kleene_label_{}_{}", parallel[0].1.source.0, parallel[0].1.target.0);
            exact.insert(key, parallel.iter().map(|(_, arrow)| *arrow).collect::<Vec<_>>());
        }
    }
    for (part, name) in [(Part::Initials, "initial"), (Part::Finals, "final")] {
        let mut arrows: Vec<_> = automaton.arrows(part).collect();
        arrows.sort_by_key(|arrow| arrow.source);
        for terms in arrows.chunk_by(|a, b| a.source == b.source) {
            if !matches!(terms, [only] if only.label == ExprId::ONE && is_exact(&only.weight.to_string())) {
                exact.insert(format!("kleene_{name}_{}", terms[0].source.0), terms.to_vec());
            }
        }
    }
    for (key, terms) in exact {
        let terms: Vec<_> = terms.iter().map(|term| arena.left_mul(term.weight, term.label)).collect();
        let sum = arena.sum_of(&terms);
        attributes.push((key, arena.print(sum, Style::Unambiguous, budget)?));
    }
    for (number, state) in drawing.states.iter().enumerate() {
        if drawing.style != DrawingStyle::Vaucanson || !is_exact(&state.label) {
            attributes.push((format!("kleene_name_{number}"), automaton.annotations().state_name(number)));
        }
    }

    let picture = drawing.to_dot();
    let (head, body) = picture.split_at(picture.find('\n').map_or(0, |end| end + 1));
    let mut text = head.to_owned();
    for (key, value) in attributes {
        _ = writeln!(text, "  {key}={}", quoted(&value));
    }
    budget.check_output(text.len() + body.len()).map(|()| text + body)
}

fn quoted(value: &str) -> String {
    let mut text = String::from('"');
    for (count, c) in value.chars().enumerate() {
        if count > 0 && count % MAX_STRING_CHARS == 0 {
            text += "\"\n    + \"";
        }
        match c {
            '"' | '\\' | '&' => _ = write!(text, "&#{};", c as u32),
            _ if c.is_control() => _ = write!(text, "&#{};", c as u32),
            _ => text.push(c),
        }
    }
    text + "\""
}

fn alphabet_key(tape: usize) -> String {
    if tape == 0 { "kleene_alphabet".to_owned() } else { format!("kleene_alphabet{}", tape + 1) }
}

fn token_key(tape: Option<usize>, token: Token) -> String {
    format!("kleene_{token}{}", tape.map(|tape| (tape + 1).to_string()).unwrap_or_default())
}

/// Adds the attributes for `given`, and gives the context that they will be read as.
fn describe(given: &Context, attributes: &mut Vec<(String, String)>) -> Context {
    let (monoid, notation) = (given.monoid(), given.notation());
    for (tape, alphabet) in monoid.tapes().iter().enumerate() {
        let letters: String =
            alphabet.generators().iter().map(|letter| format!(" {}", symbol(letter))).collect();
        attributes.push((alphabet_key(tape), format!("{}{letters}", alphabet.sort())));
    }
    attributes
        .extend((notation != Notation::TafKit).then(|| ("kleene_notation".to_owned(), notation.to_string())));
    let mut context = Context::new(monoid.clone(), WritingData::default().in_notation(notation));
    for (tape, token) in slots(monoid) {
        let text = |context: &Context| {
            tape.map_or(context.token(token), |tape| context.tape_token(tape, token)).to_owned()
        };
        if text(given) != text(&context) {
            attributes.push((token_key(tape, token), text(given)));
            context = with_token(&context, tape, token, text(given));
        }
    }
    context
}

/// Each token, outside pairs and then on each tape.
fn slots(monoid: &Monoid) -> impl Iterator<Item = (Option<usize>, Token)> + use<> {
    let tapes = if monoid.is_free() { 0 } else { monoid.tapes().len() };
    let inner = (0..tapes).flat_map(|tape| [Token::One, Token::Concat].map(|token| (Some(tape), token)));
    Token::ALL.iter().map(|&token| (None, token)).chain(inner)
}

fn with_token(context: &Context, tape: Option<usize>, token: Token, text: String) -> Context {
    let mut writing = context.writing().clone();
    match tape {
        Some(tape) => writing.tape_mut(tape).set(token, text),
        None => writing.set(token, text),
    }
    context.with_writing(writing)
}

/// The text of an attribute of the graph, and its place.
pub(super) fn setting(graph: &Graph<'_>, key: &str) -> Option<(String, Span)> {
    graph.settings.get(key).map(|value| (shown(value, "", "").into_owned(), value.span))
}

/// Gives `sketch` the type that the attributes say.
pub(super) fn declare(graph: &Graph<'_>, sketch: &mut Sketch) -> Outcome<Lexicon> {
    let unknown = |what: &str, text: &str, span| {
        Box::new(Diagnostic::new(Code::Syntax, span, format!("`{}` is not {what}", excerpt(text))))
    };
    let (weights, span) = setting(graph, TYPE).unwrap_or_default();
    sketch.semiring =
        SemiringKind::from_name(&weights).ok_or_else(|| unknown("a semiring", &weights, span))?;
    let mut tapes = Vec::new();
    while let Some((list, span)) = setting(graph, &alphabet_key(tapes.len())) {
        let mut words = list.split_whitespace();
        let name = words.next().unwrap_or_default();
        let sort = Sort::from_name(name).ok_or_else(|| unknown("a sort of letters", name, span))?;
        let letters = words
            .map(|word| generator(word, &sort).ok_or_else(|| unknown("a letter of its sort", word, span)));
        tapes.push(Alphabet::new(sort.clone(), letters.collect::<Outcome<Vec<_>>>()?));
    }
    if tapes.is_empty() {
        return Err(
            Diagnostic::new(Code::UnknownAlphabet, span, "this graph needs `kleene_alphabet` too").into()
        );
    }
    let notation = match setting(graph, "kleene_notation") {
        Some((name, span)) => Notation::from_name(&name).ok_or_else(|| unknown("a notation", &name, span))?,
        None => Notation::TafKit,
    };
    let mut context = Context::new(Monoid::with_tapes(tapes), WritingData::default().in_notation(notation));
    for (tape, token) in slots(context.monoid()) {
        match setting(graph, &token_key(tape, token)) {
            Some((text, span)) if text.is_empty() && token != Token::Concat => {
                return Err(unknown("a token", "", span));
            }
            Some((text, _)) => context = with_token(&context, tape, token, text),
            None => {}
        }
    }
    let lexicon = Lexicon::new(&context);
    sketch.context = Some(context);
    Ok(lexicon)
}

/// A label of these expressions.
pub(super) fn expressions<'t>(
    texts: impl Iterator<Item = &'t str>,
    lexicon: &Lexicon,
    semiring: SemiringKind,
    span: Span,
) -> Outcome<Label> {
    let read = |text| lexicon.expression(text, semiring, Atoms::Words);
    let mut all =
        texts.map(read).collect::<Result<Vec<_>>>().map_err(|error| Diagnostic::from_error(&error, span))?;
    if all.iter().any(|expression| !expression.0.arena().is_plain(expression.0.root())) {
        let message = "a label here has only sums, products, stars and weights";
        return Err(Diagnostic::new(Code::Syntax, span, message).into());
    }
    all.retain(|expression| expression.0.root() != ExprId::ZERO);
    Ok(Label::Expressions(all))
}

/// The label of an initial or final arrow.
pub(super) fn weight(text: &str, semiring: SemiringKind, span: Span) -> Outcome<Label> {
    let weight = Some(text).filter(|text| !text.is_empty()).map(|text| semiring.parse(text)).transpose();
    let weight = weight.map_err(|reason| {
        Diagnostic::new(
            Code::InvalidWeight,
            span,
            format!("`{}` is not a weight here: {reason}", excerpt(text)),
        )
    })?;
    Ok(Label::Terms(vec![Term { weight, ..Term::default() }]))
}
