//! What the files of foma and HFST bring: symbols that are not letters, and acceptors written as transducers.

use super::any::AnyAutomaton;
use crate::algebra::{Context, Generator, Monoid};
use crate::automaton::Word;
use crate::base::{Error, Result, Setting, excerpt};
use crate::expression::{ExprId, Node};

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
        self.clone().into_acceptor().ok()
    }

    /// As [`as_acceptor`](Self::as_acceptor), with no copy. If there is none, the error gives it back.
    pub fn into_acceptor(self) -> Result<Self, Self> {
        match self.words_on_both_tapes() {
            Some((context, words)) => Ok(Self(self.0.relabelled(context, &words))),
            None => Err(self),
        }
    }

    /// The context on one tape, and there the word of each label.
    fn words_on_both_tapes(&self) -> Option<(Context, Vec<(ExprId, Word)>)> {
        let (arena, monoid) = (self.0.arena(), self.context().monoid());
        let [input, output] = monoid.tapes() else { return None };
        let alphabet = input.union(output).ok().filter(|_| input == output || self.transition_count() > 0)?;
        if alphabet.contains(&Generator::symbol(UNKNOWN)) {
            return None;
        }
        let context = Context::new(Monoid::free(alphabet), Default::default());
        let own = |&letter| context.monoid().letter(0, monoid.generator(letter));
        let letters = monoid.letters().iter().map(own).collect::<Option<Vec<_>>>()?;
        let word = |label| {
            matches!(arena.node(label), Node::Atom | Node::One).then_some(())?;
            let on = |tape| monoid.project(arena.word(label), tape).iter().map(|one| letters[one.index()]);
            on(0).eq(on(1)).then(|| (label, on(0).collect()))
        };
        let words = self.0.labels().into_iter().map(word).collect::<Option<_>>()?;
        Some((context, words))
    }
}

#[test]
fn only_the_labels_in_use_must_agree_and_a_shared_transducer_stays_whole() {
    use crate::algebra::weights::Z;
    use crate::{Automaton, Budget, Expression, algorithms};

    let context = Context::from_alphabet("ab -> abc").unwrap();
    let label = |text| Expression::<Z>::parse(text, &context).unwrap();
    let mut transducer = Automaton::new(context.clone());
    let [useful, useless] = [(); 2].map(|()| transducer.add_state());
    transducer.insert_initial(useful, &label("(b,b)")).unwrap();
    transducer.insert_final(useful, &label("{3}1")).unwrap();
    transducer.insert_transition(useful, useless, &label("(a,c)")).unwrap();
    transducer.insert_transition(useful, useful, &label("{2}(ab,ab)")).unwrap();
    let trim = AnyAutomaton::from(algorithms::trim(&transducer, &Budget::default()).unwrap());
    assert_eq!(AnyAutomaton::from(transducer).into_acceptor().unwrap_err().transition_count(), 2);

    let acceptor = trim.as_acceptor().unwrap();
    assert_eq!(acceptor.typed::<Z>().unwrap().weight("babab").unwrap().to_string(), "12");
    assert_eq!(trim.typed::<Z>().unwrap().weight("(bab,bab)").unwrap().to_string(), "6");
}
