//! Formats a `.rat` file statement by statement, keeping its line breaks.
//!
//! ```text
//! LET  Any=( a + b )*+ {2} a   //all        let Any = (a+b)* + {2}a //all
//! ```

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use kleene::rat::{Document, Kind, Reading};
use kleene::syntax::NodeKind;

use super::layout::{BLOCK_INDENT, layout};

pub(super) fn format(text: &str, document: &Document, newline: &str) -> String {
    let (mut statements, mut shapes) = (Vec::new(), Vec::new());
    for (index, statement) in document.statements().iter().enumerate() {
        let reading = document.read(text, index);
        statements.push(reading.is_well_formed.then(|| layout(text, document, index, &reading, newline)));
        shapes.push(shape(text, statement.kind, &reading));
    }
    // A blank can be a letter, start a comment or decide an operator, so the result is read back.
    let out = assemble(text, document, &statements, newline);
    if out == text {
        return out;
    }
    let again = Document::parse(&out);
    if again.statements().len() != statements.len() {
        return text.to_owned();
    }
    for (index, statement) in statements.iter_mut().enumerate() {
        statement.take_if(|_| {
            shape(&out, again.statements()[index].kind, &again.read(&out, index)) != shapes[index]
        });
    }
    assemble(text, document, &statements, newline)
}

/// The file with these texts for its statements. One that has none stays as it is written.
fn assemble(text: &str, document: &Document, statements: &[Option<String>], newline: &str) -> String {
    let mut out = String::from(if text.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" });
    let (mut copied, mut above) = (out.len(), None);
    for (statement, formatted) in document.statements().iter().zip(statements) {
        between(&text[copied..statement.span.start], above, true, newline, &mut out);
        out.push_str(formatted.as_deref().unwrap_or(&text[statement.span.range()]));
        (copied, above) = (statement.span.end, Some(statement.kind));
    }
    between(&text[copied..], above, false, newline, &mut out);
    out
}

/// Copies the comments between two statements, with at most one blank line in a row.
fn between(gap: &str, above: Option<Kind>, precedes_statement: bool, newline: &str, out: &mut String) {
    let gap = gap.replace("\r\n", "\n");
    let mut lines: Vec<&str> = gap.split(['\n', '\r']).collect();
    if precedes_statement {
        lines.pop();
    }
    let (mut has_text, mut is_blank_due) = (above.is_some(), false);
    out.push_str(if has_text { newline } else { "" });
    for line in lines.into_iter().skip(usize::from(above.is_some())) {
        if line.contains("//") {
            let is_in_block = above == Some(Kind::Automaton) && line.starts_with(char::is_whitespace);
            out.push_str(if std::mem::take(&mut is_blank_due) { newline } else { "" });
            out.extend([if is_in_block { BLOCK_INDENT } else { "" }, line.trim(), newline]);
            has_text = true;
        } else {
            is_blank_due = has_text;
        }
    }
    out.push_str(if is_blank_due && precedes_statement { newline } else { "" });
}

/// A digest of how a statement is read.
fn shape(text: &str, kind: Kind, reading: &Reading) -> u64 {
    let state = &mut DefaultHasher::new();
    let relation = reading.relation.map(|(relation, _)| discriminant(&relation));
    (discriminant(&kind), relation, reading.is_well_formed, reading.comments.len()).hash(state);
    [reading.name, reading.quoted, reading.weight]
        .map(|span| span.map(|span| &text[span.range()]))
        .hash(state);
    for line in &reading.block {
        (line.kind, line.body, line.position.map(|(_, position)| position.map(f64::to_bits))).hash(state);
        line.states.iter().for_each(|name| text[name.range()].hash(state));
    }
    for body in &reading.bodies {
        let tree = &body.tree;
        for (id, node) in tree.nodes().iter().enumerate() {
            (discriminant(&node.kind), tree.text(id)).hash(state);
            match node.kind {
                NodeKind::Power => tree.exponents(id).hash(state),
                NodeKind::Class => text[node.span.range()].hash(state),
                _ => {}
            }
        }
        tree.letters().for_each(|(letter, _)| body.context.monoid().generator(letter).hash(state));
    }
    state.finish()
}

/// How its statements are read, and its text without blanks or case.
pub(super) fn meaning(document: &Document, text: &str) -> Vec<String> {
    let shapes = document.statements().iter().enumerate().map(|(index, statement)| {
        format!(
            "{:x} {:?}",
            shape(text, statement.kind, &document.read(text, index)),
            document.spelling(index).0.context()
        )
    });
    let is_visible = |c: &char| !c.is_whitespace() && !"\u{200B}\u{2060}\u{FEFF}".contains(*c);
    shapes.chain([text.to_lowercase().chars().filter(is_visible).collect()]).collect()
}
