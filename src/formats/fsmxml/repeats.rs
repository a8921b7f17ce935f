//! Most entries of a large file repeat an earlier one but for their ids, and need no nodes of their own.

use memchr::memmem::Finder;
use rustc_hash::FxHashMap;

use super::markup::is_plain;
use super::tree::RawNode;
use crate::base::Span;

/// Entries that are long or many are unlikely to come again.
const MAX_MODEL_BYTES: usize = 2_048;
const MAX_MODELS: usize = 16_384;

const STATE: &[u8] = b"<state id=\"";
const STATE_END: &[u8] = b"\"/>";
const SOURCE: &[u8] = b"<transition source=\"";
const TARGET: &[u8] = b"\" target=\"";
const END: &[u8] = b"</transition>";

/// An entry that reads as its model does, byte for byte, but for the ids of its states.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub start: u32,
    /// Where the model starts. It is an earlier child of the same element.
    pub model: u32,
    pub length: u16,
    id_lengths: [u8; 2],
    is_state: bool,
}

impl Repeat {
    /// Where its ids are, from its start: the source and the target, or the one id twice.
    #[inline]
    pub(super) fn ids(self) -> [Span; 2] {
        let [first, second] = self.id_lengths.map(usize::from);
        if self.is_state {
            return [Span::new(STATE.len(), STATE.len() + first); 2];
        }
        let target = SOURCE.len() + first + TARGET.len();
        [Span::new(SOURCE.len(), SOURCE.len() + first), Span::new(target, target + second)]
    }
}

/// Finds the repeats among the children of containers, while the file is parsed.
pub(super) struct Skimmer<'a> {
    /// The node of the container that `models` are in.
    container: u32,
    /// By what follows the ids: the node of the first entry that has it, and where that entry should end.
    models: FxHashMap<&'a [u8], (usize, usize)>,
    end_tag: Finder<'static>,
    /// The length of what followed the ids of the last entry. The next is likely to be as long.
    last_length: usize,
    pub repeats: Vec<Repeat>,
    /// How many nodes they would have had.
    pub spared: usize,
}

impl<'a> Skimmer<'a> {
    pub(super) fn new() -> Self {
        Self {
            container: 0,
            models: FxHashMap::default(),
            end_tag: Finder::new(END),
            last_length: 0,
            repeats: Vec::new(),
            spared: 0,
        }
    }

    /// The end of the child of `container` at `start`, if it is a repeat. If not, it must become the next node.
    #[inline]
    pub(super) fn skip(
        &mut self,
        text: &'a [u8],
        start: usize,
        container: u32,
        nodes: &[RawNode],
    ) -> Option<usize> {
        if std::mem::replace(&mut self.container, container) != container {
            self.models = FxHashMap::default();
        }
        let entry = &text[start..text.len().min(start + MAX_MODEL_BYTES)];
        let (id_lengths, rest, is_state) = match entry.strip_prefix(STATE) {
            Some(rest) => split_id(rest).map(|(id, rest)| ([id; 2], rest, true))?,
            None => {
                let (source, rest) = split_id(entry.strip_prefix(SOURCE)?)?;
                let (target, rest) = split_id(rest.strip_prefix(TARGET)?)?;
                ([source, target], rest, false)
            }
        };
        let guess = rest.get(..self.last_length).filter(|tail| !is_state && tail.ends_with(END));
        let (tail, model) = match guess.and_then(|tail| Some((tail, self.models.get(tail)?))) {
            Some((tail, model)) => (tail, Some(model)),
            None => {
                let length = match is_state {
                    true => rest.starts_with(STATE_END).then_some(STATE_END.len())?,
                    false => self.end_tag.find(rest)? + END.len(),
                };
                (&rest[..length], self.models.get(&rest[..length]))
            }
        };
        self.last_length = tail.len();
        let length = entry.len() - rest.len() + tail.len();
        let Some(&(node, end)) = model else {
            if self.models.len() < MAX_MODELS {
                self.models.insert(tail, (nodes.len(), start + length));
            }
            return None;
        };
        // The end tag that was found may lie in a comment, or belong to another element.
        let model = nodes.get(node).filter(|model| model.end as usize == end)?;
        self.spared += model.next as usize - node;
        self.repeats.push(Repeat {
            start: start as u32,
            model: model.start,
            length: length as u16,
            id_lengths,
            is_state,
        });
        Some(start + length)
    }
}

/// The length of the plain value that `text` starts with, and the text from its closing quote on.
#[inline]
fn split_id(text: &[u8]) -> Option<(u8, &[u8])> {
    let length = text.iter().position(|&byte| !is_plain(byte)).filter(|&length| text[length] == b'"')?;
    Some((length.try_into().ok()?, &text[length..]))
}

#[cfg(test)]
mod tests {
    use super::super::document::Document;

    #[test]
    fn a_skimmed_file_is_analysed_as_a_parsed_one() {
        let label = |letter| format!("<label><monElmt><monGen value=\"{letter}\"/></monElmt></label>");
        let bodies = [
            format!(">{}</transition>", label("a")),
            format!(">\n{}</transition>", label("b")),
            "><label><one/></label></transition>".to_owned(),
            "><label><zero/></label></transition>".to_owned(),
            format!("><!-- </transition> -->{}</transition>", label("a")),
            format!(" colour=\"red\">{}</transition>", label("a")),
            format!(">{}</transition>", label("z")),
            "/>".to_owned(),
        ];
        let (mut random, mut skimmed) = (fastrand::Rng::with_seed(3), 0);
        for _ in 0..1_500 {
            let kinds = random.usize(1..=bodies.len());
            let mut entries = |count| -> String {
                let entry = |_| {
                    let [p, q] =
                        [(); 2].map(|()| ["p", "q", "s10", "", "&#112;", "é", "a>b"][random.usize(..7)]);
                    match random.usize(..12) < count {
                        true => format!(
                            "<transition source=\"{p}\" target=\"{q}\"{} ",
                            bodies[random.usize(..kinds)]
                        ),
                        false => format!("<state id=\"{p}\"/>"),
                    }
                };
                (0..8).map(entry).collect()
            };
            let (strays, transitions) = (usize::from(kinds > 6), 12 - usize::from(kinds > 6));
            let mut text = format!(
                "<fsmxml><automaton><valueType><semiring type=\"numerical\" set=\"Z\" operations=\"classical\"/>\
                 <monoid type=\"free\" genKind=\"simple\" genDescrip=\"enum\" genSort=\"letters\">\
                 <monGen value=\"a\"/><monGen value=\"b\"/></monoid></valueType><automatonStruct>\
                 <states>{}</states><transitions>{}</transitions><transitions>{}<initial state=\"p\"/></transitions>\
                 </automatonStruct></automaton></fsmxml>",
                entries(strays),
                entries(transitions),
                entries(transitions)
            );
            let place = random.usize(..4 * text.len());
            if place < text.len() && text.is_char_boundary(place) {
                text.remove(place);
            }
            let (fast, plain) = (Document::parse(&text), Document::read(&text, false).unwrap());
            skimmed += usize::from(fast.tree.get().is_none());
            let containers = |document: &Document| {
                format!("{:?}", document.parts.iter().map(|part| &part.containers).collect::<Vec<_>>())
            };
            assert_eq!(containers(&fast), containers(&plain), "{text}");
            assert_eq!(fast.diagnostics(&text), plain.diagnostics(&text), "{text}");
        }
        assert!(skimmed > 500, "{skimmed}");
    }
}
