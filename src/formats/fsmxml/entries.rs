//! What the checks on the whole graph need to know of each state and arrow.

use super::label::LabelReader;
use super::memo::LabelMemo;
use super::repeats::Repeat;
use super::schema::Checker;
use super::tree::Node;
use super::value_type::ValueType;
use super::vocabulary::Tag;
use crate::algebra::weights::AnyWeight;
use crate::base::{Interner, Span};

/// A mention of a state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    /// The number of its id, or [`Mention::MISSING`].
    pub id: u32,
    /// Where the id is, counted from the start of the entry.
    offset: u32,
    length: u32,
}

impl Mention {
    pub(super) const MISSING: u32 = u32::MAX;
}

/// A `<state>`, `<transition>`, `<initial>` or `<final>`.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub start: u32,
    pub length: u32,
    /// Source and target; the one state twice for the others.
    pub ends: [Mention; 2],
    pub tag: Tag,
    pub has_error: bool,
    /// Whether its label reduces to 0, so that it is no arrow at all.
    pub is_zero: bool,
    /// The constant term of a transition's label, unless that is zero. The box keeps the other entries small.
    pub spontaneous: Option<Box<AnyWeight>>,
}

impl Entry {
    pub(super) fn span(&self) -> Span {
        Span::new(self.start as usize, (self.start + self.length) as usize)
    }

    pub(super) fn mention_span(&self, end: usize) -> Span {
        let start = (self.start + self.ends[end].offset) as usize;
        Span::new(start, start + self.ends[end].length as usize)
    }
}

/// The children of one `<states>` or `<transitions>`.
#[derive(Clone, Debug)]
pub(super) struct Container {
    pub tag: Tag,
    pub content: Span,
    /// Whether it has both its tags, so that its content can be parsed apart.
    pub is_closed: bool,
    pub entries: Vec<Entry>,
}

/// Short ids lie in the table itself, which saves a cache miss at each mention.
pub(super) type StateIds = Interner<compact_str::CompactString>;

/// Checks the children of `parent`, which stands for a container of kind `tag`.
///
/// What cannot be read becomes an entry with an error and no state, since it may be a state or an arrow.
/// The `repeats` are the children that have no node. There is no result if the model of one has a diagnostic.
pub(super) fn read(
    parent: Node<'_>,
    tag: Tag,
    mut repeats: &[Repeat],
    value_type: Option<&ValueType>,
    ids: &mut StateIds,
    checker: &mut Checker,
) -> Option<Vec<Entry>> {
    let (mut labels, mut memo) = (value_type.map(LabelReader::new), LabelMemo::new());
    let (mut entries, mut models) =
        (Vec::with_capacity(repeats.len() + parent.children().count()), Models::default());
    if tag == Tag::States {
        ids.reserve(entries.capacity());
    }
    for node in parent.children() {
        let (errors, diagnostics, span) = (checker.errors, checker.diagnostics.len(), node.span());
        let (before, after) = repeats
            .split_at(repeats.iter().take_while(|repeat| (repeat.start as usize) < span.start).count());
        copy(before, parent.text, &models, ids, &mut entries)?;
        repeats = after;
        let missing = Mention { id: Mention::MISSING, offset: 0, length: 0 };
        let (start, length) = (span.start as u32, span.len() as u32);
        let mut entry = Entry {
            start,
            length,
            ends: [missing; 2],
            tag: node.tag(),
            has_error: false,
            is_zero: false,
            spontaneous: None,
        };
        if node.tag().is_entry() {
            checker.element(node);
            let names = &node.tag().attributes()[..if node.tag() == Tag::Transition { 2 } else { 1 }];
            for (end, name) in names.iter().enumerate() {
                let Some(attribute) = checker.required(node, name) else { continue };
                let (value, place) = (attribute.value(), attribute.value_span());
                let id = ids.get(&*value).unwrap_or_else(|| ids.intern(value.into()).0);
                entry.ends[end..].fill(Mention {
                    id,
                    offset: place.start as u32 - start,
                    length: place.len() as u32,
                });
            }
            read_label(node, &mut entry, labels.as_mut(), &mut memo, checker);
        }
        if !tag.may_hold(node.tag()) {
            checker.misplaced(tag, node);
        }
        entry.has_error = checker.errors > errors;
        if !repeats.is_empty()
            && node.tag().is_entry()
            && !entry.has_error
            && checker.diagnostics.len() == diagnostics
        {
            models.insert(start, entries.len());
        }
        if node.tag().is_entry() || entry.has_error {
            entries.push(entry);
        }
    }
    copy(repeats, parent.text, &models, ids, &mut entries)?;
    Some(entries)
}

/// The ranks of the entries that have no diagnostic, by their starts.
type Models = rustc_hash::FxHashMap<u32, usize>;

/// Adds each repeat as a copy of its model.
fn copy(
    repeats: &[Repeat],
    text: &str,
    models: &Models,
    ids: &mut StateIds,
    entries: &mut Vec<Entry>,
) -> Option<()> {
    // The transitions of a state mostly stand together.
    let mut last_source = None;
    for repeat in repeats {
        let [first, second] = repeat.ids();
        let name = |place: Span| &text[repeat.start as usize..][place.range()];
        let mut id = |name: &str| ids.get(name).unwrap_or_else(|| ids.intern(name.into()).0);
        let source = match last_source {
            Some((last, source)) if last == name(first) => source,
            _ => last_source.insert((name(first), id(name(first)))).1,
        };
        let target = if first == second { source } else { id(name(second)) };
        let ends = [(source, first), (target, second)].map(|(id, place)| Mention {
            id,
            offset: place.start as u32,
            length: place.len() as u32,
        });
        let model = entries[*models.get(&repeat.model)?].clone();
        entries.push(Entry { start: repeat.start, length: repeat.length.into(), ends, ..model });
    }
    Some(())
}

/// Whether a label reduces to 0, and its constant term unless that is zero.
type LabelValue = (bool, Option<AnyWeight>);

fn read_label<'a>(
    node: Node<'a>,
    entry: &mut Entry,
    labels: Option<&mut LabelReader<'a>>,
    memo: &mut LabelMemo<'a, LabelValue>,
    checker: &mut Checker,
) {
    let Some(labels) = labels.filter(|_| entry.tag != Tag::State) else { return };
    let is_old_format = node.attribute("label").is_some();
    if is_old_format {
        labels.label_attribute(node, checker);
    }
    let needs_label = entry.tag == Tag::Transition && !is_old_format;
    let Some(label) =
        (if needs_label { checker.single(node, Tag::Label) } else { checker.optional(node, Tag::Label) })
    else {
        return;
    };
    let value = memo.get(label).or_else(|| {
        let before = (checker.errors, checker.diagnostics.len());
        let value = label_value(label, labels, checker)?;
        if before == (checker.errors, checker.diagnostics.len()) {
            memo.insert(label, value.clone());
        }
        Some(value)
    });
    match value {
        Some((is_zero, constant)) => {
            entry.is_zero = is_zero;
            entry.spontaneous = constant.filter(|_| entry.tag == Tag::Transition).map(Box::new);
        }
        None => checker.errors += 1,
    }
}

fn label_value<'a>(
    label: Node<'a>,
    labels: &mut LabelReader<'a>,
    checker: &mut Checker,
) -> Option<LabelValue> {
    labels.read(label, checker);
    let value = labels.tree.constant_term(
        labels.tree.root(),
        labels.value_type.semiring,
        &|_| None,
        &mut checker.diagnostics,
    )?;
    Some((value.is_zero, value.constant.filter(|constant| !constant.is_nil())))
}
