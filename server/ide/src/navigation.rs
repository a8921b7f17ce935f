//! Definition, references and rename, for names, state ids and letters.

use kleene::fsmxml::{self, Attribute, Definition, Node, Tag, escape};
use kleene::rat::{self, Kind, Reading};
use kleene::{Code, Edit, Generator, Span, excerpt};

use super::focus::definition_at;
use crate::analysis::{Analysis, Syntax};

/// Every place where one thing is written.
pub struct Occurrences {
    /// The one under the cursor.
    pub here: Span,
    pub definition: Option<Span>,
    /// In order, the definition included.
    pub all: Vec<Span>,
    kind: Symbol,
}

impl Occurrences {
    /// Those around the cursor. Editors ask for highlights at each move, and show one screen of them.
    pub fn nearby(&self) -> &[Span] {
        const EACH_SIDE: usize = 2_000;
        let here = self.all.partition_point(|span| *span < self.here);
        &self.all[here.saturating_sub(EACH_SIDE)..self.all.len().min(here + EACH_SIDE)]
    }
}

enum Symbol {
    Name,
    State,
    Letter(kleene::Sort),
}

pub fn occurrences(analysis: &Analysis, offset: usize) -> Option<Occurrences> {
    match &analysis.syntax {
        Syntax::Rat(document) => {
            let (text, index) = (analysis.text.as_str(), document.statement_at(offset)?);
            name(document, text, index, offset).or_else(|| rat_letter(document, text, index, offset))
        }
        Syntax::Xml(document) => {
            let definition = definition_at(document, &analysis.text, offset)?;
            state(definition, offset).or_else(|| xml_letter(definition, offset))
        }
        Syntax::Foreign => None,
    }
}

/// The item that the cursor is on or, failing that, just after.
fn under_cursor<T>(mut items: Vec<T>, offset: usize, span: impl Fn(&T) -> Span) -> Option<T> {
    let position = items
        .iter()
        .position(|item| span(item).range().contains(&offset))
        .or_else(|| items.iter().position(|item| span(item).end == offset))?;
    Some(items.swap_remove(position))
}

fn name(document: &rat::Document, text: &str, index: usize, offset: usize) -> Option<Occurrences> {
    let uses = |index: usize| -> Vec<(Span, Option<usize>)> {
        let bodies = document.read(text, index).bodies;
        bodies
            .iter()
            .flat_map(|body| body.tree.names())
            .map(|(name, span)| (span, document.referent(index, name)))
            .collect()
    };
    let without_dollar = |span: Span| Span::new(span.start + 1, span.end);
    let statements = document.statements();
    let (here, defining) = match statements[index].name().filter(|name| name.touches(offset)) {
        Some(name) => (name, index),
        None => under_cursor(uses(index), offset, |(span, _)| *span)
            .and_then(|(span, referent)| Some((without_dollar(span), referent?)))?,
    };
    let users = (defining..statements.len())
        .filter(|&user| statements[user].dependencies().any(|dependency| dependency == defining));
    let references = users
        .flat_map(uses)
        .filter(|(_, referent)| *referent == Some(defining))
        .map(|(span, _)| without_dollar(span));
    let definition = statements[defining].name();
    Some(Occurrences {
        here,
        definition,
        all: definition.into_iter().chain(references).collect(),
        kind: Symbol::Name,
    })
}

fn letters_of(reading: Reading) -> Vec<(usize, Generator, Span)> {
    let mut letters = reading.letters;
    for body in &reading.bodies {
        let monoid = body.context.monoid();
        letters.extend(
            body.tree
                .letters()
                .map(|(letter, span)| (monoid.tape_of(letter), monoid.generator(letter).clone(), span)),
        );
    }
    letters
}

fn sort_of(generator: &Generator) -> kleene::Sort {
    match generator {
        Generator::Int(_) => kleene::Sort::Int,
        Generator::Tuple(parts) => kleene::Sort::Tuple(parts.iter().map(sort_of).collect()),
        _ => kleene::Sort::Char,
    }
}

/// A letter is the same throughout the file, since names carry expressions from one alphabet to the next.
fn rat_letter(document: &rat::Document, text: &str, index: usize, offset: usize) -> Option<Occurrences> {
    let (tape, letter, here) =
        under_cursor(letters_of(document.read(text, index)), offset, |(_, _, span)| *span)?;
    let (mut all, mut definition) = (Vec::new(), None);
    for (other, statement) in document.statements().iter().enumerate() {
        let same = letters_of(document.read(text, other))
            .into_iter()
            .filter(|found| (found.0, &found.1) == (tape, &letter));
        let first = all.len();
        all.extend(same.map(|(_, _, span)| span));
        if statement.kind == Kind::Alphabet && other <= index {
            definition = all.get(first).copied();
        }
    }
    all.sort_unstable();
    Some(Occurrences { here, definition, all, kind: Symbol::Letter(sort_of(&letter)) })
}

/// The attributes of an element that name a state.
pub fn state_mentions(node: Node<'_>) -> impl Iterator<Item = Attribute<'_>> {
    let names: &[&str] = match node.tag() {
        Tag::State => &["id"],
        Tag::Transition => &["source", "target"],
        Tag::Initial | Tag::Final => &["state"],
        _ => &[],
    };
    node.attributes().filter(move |attribute| names.contains(&attribute.name()))
}

fn state(definition: Definition<'_>, offset: usize) -> Option<Occurrences> {
    let here = definition
        .node()
        .path_to(offset)
        .into_iter()
        .flat_map(state_mentions)
        .find(|id| id.value_span().touches(offset))?;
    let id = here.value();
    let mentions = || definition.entries().flat_map(state_mentions).filter(|other| other.value() == id);
    let declaration = mentions().find(|mention| mention.name() == "id").map(Attribute::value_span);
    Some(Occurrences {
        here: here.value_span(),
        definition: declaration,
        all: mentions().map(Attribute::value_span).collect(),
        kind: Symbol::State,
    })
}

fn xml_letter(definition: Definition<'_>, offset: usize) -> Option<Occurrences> {
    let is_on_letter = definition.node().path_to(offset).last().is_some_and(|node| node.tag() == Tag::MonGen);
    let (_, context) = definition.value_type().filter(|_| is_on_letter)?;
    let place = |node: Node<'_>| node.attribute("value").map_or(node.name_span(), Attribute::value_span);
    let mut letters: Vec<_> =
        definition.generators().into_iter().map(|(letter, node)| (letter, place(node))).collect();
    let declared = letters.len();
    let holders = definition
        .entries()
        .filter_map(|entry| entry.child(Tag::Label))
        .chain(definition.node().child(Tag::TypedRegExp));
    holders
        .filter_map(|holder| definition.expression(holder))
        .for_each(|tree| letters.extend(tree.letters()));
    let &(letter, here) = letters.iter().find(|(_, span)| span.touches(offset))?;
    let declaration = letters[..declared].iter().find(|(other, _)| *other == letter).map(|(_, span)| *span);
    let mut all: Vec<Span> =
        letters.into_iter().filter(|(other, _)| *other == letter).map(|(_, span)| span).collect();
    all.sort_unstable();
    Some(Occurrences {
        here,
        definition: declaration,
        all,
        kind: Symbol::Letter(sort_of(context.monoid().generator(letter))),
    })
}

/// The edits that rename what is under the cursor, or why that would change the meaning of the file.
pub fn rename(analysis: &Analysis, offset: usize, new_name: &str) -> Result<Vec<Edit>, String> {
    let found = occurrences(analysis, offset).ok_or("there is no name, state or letter here")?;
    let is_xml = matches!(analysis.syntax, Syntax::Xml(_));
    let new_name = if matches!(found.kind, Symbol::Name) {
        new_name.strip_prefix('$').unwrap_or(new_name)
    } else {
        new_name
    };
    let refused = |reason: &str| Err(format!("cannot rename to `{}`: {reason}", excerpt(new_name)));
    let (mut used, mut declared) = (new_name.to_owned(), new_name.to_owned());
    match &found.kind {
        _ if new_name.is_empty() => return refused("it is empty"),
        Symbol::Name
            if !new_name.chars().all(|c| c.is_alphanumeric() || c == '_')
                || new_name.starts_with(char::is_numeric) =>
        {
            return refused("a name is a letter or `_`, then letters, digits and `_`");
        }
        Symbol::Letter(kleene::Sort::Tuple(_)) if is_xml => {
            return refused("a tuple is renamed by editing its components");
        }
        Symbol::Letter(sort) => {
            if *sort == kleene::Sort::Char && !new_name.starts_with(char::is_alphanumeric) {
                declared.insert(0, '\\');
            }
            let letters = kleene::syntax::parse_alphabet(&declared, Some(sort))
                .ok()
                .map(|monoid| monoid.tapes()[0].generators().to_vec());
            match letters.as_deref() {
                Some([letter]) if *sort != kleene::Sort::Char || letter.to_string() == new_name => {
                    used = letter.to_string()
                }
                _ => return refused(&format!("it is not one letter of sort {sort}")),
            }
        }
        _ => {}
    }
    let in_alphabet = |span: Span| match &analysis.syntax {
        Syntax::Rat(document) => document
            .statement_at(span.start)
            .is_some_and(|index| document.statements()[index].kind == Kind::Alphabet),
        _ => false,
    };
    let spelt = |span| {
        if is_xml {
            escape(&used).into_owned()
        } else if in_alphabet(span) {
            declared.clone()
        } else {
            used.clone()
        }
    };
    let edits: Vec<Edit> = found.all.iter().map(|&span| Edit::new(span, spelt(span))).collect();

    // The new name must stand for the same places and no others, and must not change how the rest is read.
    let renamed = analysis.after(&edits);
    let shift: isize = edits
        .iter()
        .take_while(|edit| edit.span < found.here)
        .map(|edit| edit.text.len() as isize - edit.span.len() as isize)
        .sum();
    let count =
        occurrences(&renamed, found.here.start.wrapping_add_signed(shift)).map(|after| after.all.len());
    let errors = |analysis: &Analysis| {
        analysis
            .raw_diagnostics()
            .into_iter()
            .filter(|diagnostic| diagnostic.is_error() || diagnostic.code == Code::AmbiguousLetters)
    };
    if count.is_some_and(|count| count > edits.len()) {
        return refused("that is already in use");
    }
    if errors(&renamed).count() > errors(analysis).count() {
        let known: Vec<String> = errors(analysis).map(|error| error.message).collect();
        return refused(
            &errors(&renamed)
                .find(|error| !known.contains(&error.message))
                .map_or("it would cause errors".to_owned(), |error| error.message),
        );
    }
    if count != Some(edits.len()) || shapes(analysis) != shapes(&renamed) {
        return refused("the expressions would be read another way");
    }
    Ok(edits)
}

/// The tokens of every expression of a `.rat` file.
fn shapes(analysis: &Analysis) -> Vec<kleene::syntax::Lexeme> {
    let Syntax::Rat(document) = &analysis.syntax else { return Vec::new() };
    let bodies =
        (0..document.statements().len()).flat_map(|index| document.read(&analysis.text, index).bodies);
    bodies
        .flat_map(|body| body.tree.lexemes().iter().map(|(lexeme, _)| *lexeme).collect::<Vec<_>>())
        .collect()
}

/// The `FILE#name` of each import, with its place.
pub fn import_links(analysis: &Analysis) -> Vec<(Span, &str)> {
    let Syntax::Rat(document) = &analysis.syntax else { return Vec::new() };
    let imports = document
        .statements()
        .iter()
        .enumerate()
        .filter_map(|(index, statement)| Some((index, statement.import_path()?)));
    imports.filter_map(|(index, path)| Some((document.read(&analysis.text, index).quoted?, path))).collect()
}

/// Where the automaton or expression that an import picks is defined in its file.
pub fn imported_definition(document: &fsmxml::Document, text: &str, name: Option<&str>) -> Option<Span> {
    document
        .definitions(text)
        .find(|definition| name.is_none() || definition.name().as_deref() == name)
        .map(|definition| definition.node().name_span())
}
