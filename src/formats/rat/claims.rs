//! Checks that the parts of an assertion fit each other.

use super::outcome::Outcome;
use super::parts::Relation;
use super::reading::Reading;
use super::words::{check_weight, read_word, word_list};
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::imported::Signature;
use crate::operations::Output;
use crate::syntax::{Atoms, Lexicon, NodeKind, Site};

/// Marks the assertion as ready to be decided, unless it has an error.
pub(super) fn check_claim(text: &str, reading: &Reading, outcome: &mut Outcome) {
    let (Some((relation, operator)), Some(Some(left))) =
        (reading.relation, outcome.signatures.first().cloned())
    else {
        return;
    };
    let whole = reading.lines[0].to(reading.lines[reading.lines.len() - 1]);
    let right = match outcome.signatures.get(1) {
        Some(None) => return,
        right => right.cloned().flatten(),
    };
    match mismatch(relation, &left, right.as_deref()) {
        Some(message) => outcome.diagnostics.push(Diagnostic::new(
            Code::TypeMismatch,
            if operator.is_empty() { whole } else { operator },
            message,
        )),
        None if reading.quoted.is_some() => check_word(text, reading, &left, outcome),
        None => reading
            .weight
            .into_iter()
            .for_each(|literal| check_literal(text, literal, &left, &mut outcome.diagnostics)),
    }
    outcome.claim = Some(whole).filter(|_| !outcome.diagnostics.iter().any(Diagnostic::is_error));
}

/// The name that is the first operand of the predicate that is asserted.
pub(super) fn subject(reading: &Reading) -> Option<&str> {
    let tree = &reading
        .bodies
        .first()
        .filter(|_| matches!(reading.relation, Some((Relation::Holds | Relation::Fails, _))))?
        .tree;
    let first = tree.without_groups(tree.operands(tree.without_groups(tree.root())).next()?);
    (tree.nodes()[first].kind == NodeKind::Name).then(|| tree.text(first))
}

/// Why `relation` cannot hold between the two. A literal has no signature.
fn mismatch(relation: Relation, left: &Signature, right: Option<&Signature>) -> Option<String> {
    use Relation::*;
    let (gives, other) = (left.output.name(), right.unwrap_or(left));
    Some(match (relation, left.output) {
        (Holds | Fails, Output::Verdict) => return None,
        (_, Output::Verdict) => "a verdict is asserted alone, or after `not`".to_owned(),
        (_, Output::Expressions | Output::Report) => {
            format!("this call gives {gives}, which cannot be asserted")
        }
        (Holds | Fails, _) => format!("this is {gives}, not a verdict: compare it, with `==` for instance"),
        (In | NotIn | Weighs, _) if left.is_item() => return None,
        (In | NotIn | Weighs, _) => format!("a word is in an automaton or an expression, not in {gives}"),
        _ if left.is_item() != other.is_item() || !left.is_item() && left.output != other.output => {
            format!("the left side is {gives}, and the right side {}", other.output.name())
        }
        (_, Output::Count) => return None,
        (Less | Greater, _) => "`<` and `>` compare counts; inclusion is `<=`".to_owned(),
        (Included | Includes, Output::Weight | Output::Words) => {
            format!("{gives} is compared with `==` or `!=`")
        }
        (_, Output::Weight | Output::Expression | Output::Automaton)
            if left.semiring.join(other.semiring).is_none() =>
        {
            format!(
                "the left side has weights in {}, and the right side in {}",
                left.semiring, other.semiring
            )
        }
        (Included | Includes, _) if !left.semiring.properties().is_boolean => {
            let sign = if relation == Included { "<=" } else { ">=" };
            format!("`{sign}` is inclusion of languages, so it needs weights in B, not in {}", left.semiring)
        }
        (_, Output::Weight) => return None,
        _ => left.context.union(&other.context).err()?.to_string(),
    })
}

fn check_word(text: &str, reading: &Reading, side: &Signature, outcome: &mut Outcome) {
    let word = reading.quoted.map(|word| read_word(text, word, &side.context, &mut outcome.diagnostics));
    let is_declared =
        reading.bodies.first().is_some_and(|body| body.context.monoid() == side.context.monoid());
    outcome.strangers.extend(word.into_iter().flat_map(|word| word.strangers).filter(|_| is_declared));
    outcome
        .diagnostics
        .extend(reading.weight.and_then(|span| check_weight(text, span, side.semiring, &side.context)));
}

/// Checks what the result of a call is compared with.
fn check_literal(text: &str, span: Span, call: &Signature, diagnostics: &mut Vec<Diagnostic>) {
    let written = &text[span.range()];
    let expected = |what: &str| {
        let found = if written.is_empty() { String::new() } else { format!(", not `{}`", excerpt(written)) };
        Diagnostic::new(Code::Syntax, span, format!("expected {what}{found}"))
    };
    match (call.output, word_list(text, span)) {
        (Output::Count, _) if written.bytes().all(|byte| byte.is_ascii_digit()) && !written.is_empty() => {
            diagnostics.extend(check_weight(
                text,
                span,
                crate::algebra::weights::SemiringKind::N,
                &call.context,
            ));
        }
        (Output::Count, _) => diagnostics.push(expected("a whole number")),
        (Output::Weight, _) => diagnostics.extend(check_weight(text, span, call.semiring, &call.context)),
        (Output::Words, None) => diagnostics.push(expected("words in double quotes")),
        (Output::Words, Some(words)) => {
            words.into_iter().for_each(|word| _ = read_word(text, word, &call.context, diagnostics))
        }
        (_, Some(words)) if words.len() == 1 => _ = read_word(text, words[0], &call.context, diagnostics),
        _ => {
            let tree = Lexicon::new(&call.context).parse_pieces(
                text,
                &[span],
                Atoms::Words,
                Site::default(),
                diagnostics,
            );
            tree.constant_term(tree.root(), call.semiring, &|_| None, diagnostics);
        }
    }
}
