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
use crate::formats::numbering::Families;
use crate::structures::graph::{BATCH, prefetch};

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

/// The ids of the states of one automaton, numbered as they are first mentioned.
#[derive(Clone, Debug, Default)]
pub(super) struct StateIds {
    /// Short ids lie in the table itself, which saves a cache miss at each mention.
    pub names: Interner<compact_str::CompactString>,
    families: Families,
}

impl StateIds {
    #[inline]
    fn number(&mut self, id: &str) -> u32 {
        let mut find = || self.names.get(id).unwrap_or_else(|| self.names.intern(id.into()).0);
        match self.families.slot(id) {
            Some(slot) => *slot.get_or_insert_with(find),
            None => find(),
        }
    }
}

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
        ids.names.reserve(entries.capacity());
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
                entry.ends[end..].fill(Mention {
                    id: ids.number(&value),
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
    for (rank, repeat) in repeats.iter().enumerate() {
        // The text has left the cache since it was skimmed.
        if rank % BATCH == 0 {
            let ids =
                repeats[rank..].iter().take(BATCH).map(|next| next.start as usize + next.ids()[1].start);
            prefetch(ids.map(|at| text.as_bytes()[at].into()));
        }
        let mut mention = |place: Span| {
            let id = ids.number(&text[repeat.start as usize..][place.range()]);
            Mention { id, offset: place.start as u32, length: place.len() as u32 }
        };
        let [first, second] = repeat.ids();
        let source = mention(first);
        let ends = [source, if first == second { source } else { mention(second) }];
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
