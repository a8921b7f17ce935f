//! What the files of foma and HFST bring: symbols that are not letters, and acceptors written as transducers.

use super::any::AnyAutomaton;
use crate::algebra::{Context, Generator, Monoid};
use crate::automaton::{DynAutomaton, Part};
use crate::base::{Error, Result, Setting, excerpt};
use crate::expression::Node;

/// Any one letter that its file does not name, on both tapes.
pub(crate) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Any letter that its file does not name.
pub(crate) const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";

/// The operations that do not depend on what a label means.
pub(super) const STRUCTURAL: &[&str] =
    &["cat", "data", "trim", "accessible", "coaccessible", "is-trim", "inverse"];

/// Whether `name` is a flag diacritic, such as `@P.CASE.GEN@`.
fn is_flag(name: &str) -> bool {
    matches!(name.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'])
}

impl Context {
    /// Fails if an alphabet has a wildcard or a flag diacritic, which `what` would take for a letter.
    pub fn require_ordinary_letters(&self, what: &str) -> Result<()> {
        for alphabet in self.monoid().tapes() {
            let all = alphabet.generators();
            let marked = all[all.partition_point(|letter| *letter <= Generator::Char('@'))..]
                .iter()
                .map_while(|letter| {
                    if let Generator::Symbol(name) = letter {
                        name.starts_with('@').then_some(&**name)
                    } else {
                        None
                    }
                });
            for name in marked {
                if is_flag(name) {
                    return Err(Error::TypeMismatch(format!(
                        "{what} does not support flag diacritics such as `{}`; foma's `eliminate flags` removes them",
                        excerpt(name)
                    )));
                } else if name == IDENTITY || name == UNKNOWN {
                    let problem = format!(
                        "{what} does not support `{name}`, which stands for the letters that its file does not name"
                    );
                    return Err(Error::Unset(Setting::AllLetters, problem));
                }
            }
        }
        Ok(())
    }
}

impl AnyAutomaton {
    /// The automaton on one tape, if this is a transducer whose every label has the same word on both.
    pub fn as_acceptor(&self) -> Option<Self> {
        let (source, monoid) = (&*self.0, self.context().monoid());
        let [input, output] = monoid.tapes() else { return None };
        let alphabet = input.union(output).ok().filter(|_| input == output || self.transition_count() > 0)?;
        if alphabet.contains(&Generator::symbol(UNKNOWN)) {
            return None;
        }
        let context = Context::new(Monoid::free(alphabet), Default::default());
        let own = |&letter| context.monoid().letter(0, monoid.generator(letter));
        let letters = monoid.letters().iter().map(own).collect::<Option<Vec<_>>>()?;
        let mut result = <dyn DynAutomaton>::new(self.semiring(), context.clone()).ok()?;
        result.add_states(source.state_count());
        let mut word = Vec::new();
        for part in Part::ALL {
            for arrow in source.arrows(part) {
                matches!(source.arena().node(arrow.label), Node::Atom | Node::One).then_some(())?;
                let on = |tape| {
                    monoid
                        .project(source.arena().word(arrow.label), tape)
                        .iter()
                        .map(|one| letters[one.index()])
                };
                on(0).eq(on(1)).then_some(())?;
                word.clear();
                word.extend(on(0));
                let label = result.arena_mut().atom(&word);
                result.add(part, [arrow.source, arrow.target], label, Some(arrow.weight));
            }
        }
        result.annotations_mut().clone_from(source.annotations());
        Some(Self(result.into()))
    }
}
