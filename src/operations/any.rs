//! Values whose semiring is known only at run time.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use crate::algebra::weights::{Semiring, SemiringKind, with_semiring};
use crate::algebra::{Context, TypeHint};
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::drawing::Drawing;
use crate::expression::{Arena, Expression, Style};
use crate::syntax::{Atoms, Lexicon, NodeId, Tree};

macro_rules! erased {
    ($(#[$doc:meta])* $any:ident, $typed:ident) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $any {
            semiring: SemiringKind,
            context: Context,
            value: Arc<dyn Any + Send + Sync>,
        }

        impl<W: Semiring> From<$typed<W>> for $any {
            fn from(value: $typed<W>) -> Self {
                Self { semiring: W::KIND, context: value.context().clone(), value: Arc::new(value) }
            }
        }

        impl $any {
            /// Its semiring.
            pub fn semiring(&self) -> SemiringKind {
                self.semiring
            }

            /// Its monoid and writing data.
            pub fn context(&self) -> &Context {
                &self.context
            }

            /// The value itself, if its semiring is `W`.
            pub fn typed<W: Semiring>(&self) -> Result<&$typed<W>> {
                let (found, needed) = (self.semiring, W::KIND);
                let mismatch = || Error::TypeMismatch(format!("the weights are in {found}, where {needed} is needed"));
                self.value.downcast_ref().ok_or_else(mismatch)
            }

            /// The same value in `context`, whose alphabets must hold the letters it uses.
            pub fn in_context(&self, context: &Context) -> Result<Self> {
                if *context == self.context {
                    return Ok(self.clone());
                }
                with_semiring!(self.semiring, W => Ok(self.typed::<W>()?.in_context(context)?.into()))
            }
        }

        impl fmt::Debug for $any {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({} over {})", stringify!($any), self.semiring, self.context.monoid())
            }
        }
    };
}

erased!(
    /// An [`Expression`] over any semiring. Cheap to clone.
    AnyExpression,
    Expression
);
erased!(
    /// An [`Automaton`] over any semiring. Cheap to clone.
    AnyAutomaton,
    Automaton
);

impl AnyExpression {
    /// Reads an expression. The error is the first mistake in the text.
    pub fn parse(text: &str, semiring: SemiringKind, context: &Context, atoms: Atoms) -> Result<Self> {
        with_semiring!(semiring, W => Ok(Expression::<W>::parse_with(text, context, atoms)?.into()))
    }

    /// Its whole text.
    pub fn to_text(&self, style: Style, budget: &Budget) -> Result<String> {
        with_semiring!(self.semiring, W => self.typed::<W>()?.to_text(style, budget))
    }
}

impl AnyAutomaton {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        with_semiring!(self.semiring, W => self.typed::<W>().map_or(0, Automaton::state_count))
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        with_semiring!(self.semiring, W => self.typed::<W>().map_or(0, Automaton::transition_count))
    }

    /// The numbers of initial states and of final states.
    pub fn end_counts(&self) -> (usize, usize) {
        with_semiring!(self.semiring, W => self.typed::<W>().map_or((0, 0), |typed| (typed.initial_states().len(), typed.final_states().len())))
    }

    /// Its states and transitions, in order, with their labels as text.
    pub fn drawing(&self) -> Drawing {
        with_semiring!(self.semiring, W => self.typed::<W>().map(Automaton::drawing).unwrap_or_default())
    }
}

/// What a file or a name can hold.
#[derive(Clone, Debug)]
pub enum Item {
    /// An automaton or a transducer.
    Automaton(AnyAutomaton),
    /// An expression.
    Expression(AnyExpression),
}

impl Item {
    /// Its semiring.
    pub fn semiring(&self) -> SemiringKind {
        match self {
            Self::Automaton(automaton) => automaton.semiring,
            Self::Expression(expression) => expression.semiring,
        }
    }

    /// Its monoid and writing data.
    pub fn context(&self) -> &Context {
        match self {
            Self::Automaton(automaton) => &automaton.context,
            Self::Expression(expression) => &expression.context,
        }
    }
}

impl TypeHint {
    /// The whole type of `item`.
    pub fn of(item: &Item) -> Self {
        let (monoid, writing) = (Some(item.context().monoid().clone()), item.context().writing().clone());
        Self { semiring: Some(item.semiring()), sort: None, tapes: None, monoid, writing }
    }
}

impl Tree {
    /// The value of the subexpression `root`, which must use no name. The error is its first mistake.
    pub fn to_expression(
        &self,
        root: NodeId,
        semiring: SemiringKind,
        context: &Context,
    ) -> Result<AnyExpression> {
        with_semiring!(semiring, W => {
            let mut arena = Arena::<W>::new(context.clone());
            let root = self.lower(root, &mut arena, |_| None)?;
            Ok(Expression { arena, root }.into())
        })
    }
}

impl Lexicon {
    /// Reads an expression with weights in `semiring`.
    pub fn expression(&self, text: &str, semiring: SemiringKind, atoms: Atoms) -> Result<AnyExpression> {
        with_semiring!(semiring, W => Ok(self.read::<W>(text, atoms)?.into()))
    }
}
