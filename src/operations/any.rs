//! Values whose semiring is known only at run time.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use crate::algebra::weights::{DynWeight, Semiring, SemiringKind, widened, with_semiring};
use crate::algebra::{Context, TypeHint};
use crate::automaton::{Automaton, DynAutomaton, Part};
use crate::base::{Budget, Error, Result};
use crate::drawing::{Drawing, DrawingStyle};
use crate::expression::{DynArena, DynExpression, ExprId, Expression, ExpressionList, Style, Translator};
use crate::syntax::{Atoms, Lexicon, NodeId, Tree};

macro_rules! erased {
    ($(#[$doc:meta])* $any:ident, $typed:ident, $erased:ident) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $any(pub(crate) Arc<dyn $erased>);

        impl<W: Semiring> From<$typed<W>> for $any {
            #[inline(never)]
            fn from(value: $typed<W>) -> Self {
                Self(Arc::new(value))
            }
        }

        impl $any {
            /// Its semiring.
            pub fn semiring(&self) -> SemiringKind {
                self.0.arena().semiring()
            }

            /// Its monoid and writing data.
            pub fn context(&self) -> &Context {
                self.0.arena().context()
            }

            /// The value itself, if its semiring is `W`.
            pub fn typed<W: Semiring>(&self) -> Result<&$typed<W>> {
                (&*self.0 as &dyn Any).downcast_ref().ok_or_else(|| mismatch(self.semiring(), W::KIND))
            }

            /// The same value with weights in a semiring that holds its own.
            pub fn widened(&self, semiring: SemiringKind) -> Result<Self> {
                if semiring == self.semiring() {
                    return Ok(self.clone());
                }
                if !self.semiring().widenings().any(|wider| wider == semiring) {
                    return Err(mismatch(self.semiring(), semiring));
                }
                let change = |weight: &dyn DynWeight| widened(weight, semiring);
                self.translated(semiring, self.context(), Translator::embedding(self.context().monoid()).with_weights(&change))
            }
        }

        impl fmt::Debug for $any {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({} over {})", stringify!($any), self.semiring(), self.context().monoid())
            }
        }
    };
}

erased!(
    /// An [`Expression`] over any semiring. Cheap to clone.
    AnyExpression,
    Expression,
    DynExpression
);
erased!(
    /// An [`Automaton`] over any semiring. Cheap to clone.
    AnyAutomaton,
    Automaton,
    DynAutomaton
);

fn mismatch(found: SemiringKind, needed: SemiringKind) -> Error {
    Error::TypeMismatch(format!("the weights are in {found}, where {needed} is needed"))
}

impl From<ExpressionList> for AnyExpression {
    fn from(list: ExpressionList) -> Self {
        Self::new(list.arena, list.roots[0])
    }
}

impl AnyExpression {
    pub(crate) fn new(arena: Box<dyn DynArena>, root: ExprId) -> Self {
        Self(arena.into_expression(root))
    }

    /// Reads an expression. The error is the first mistake in the text.
    pub fn parse(text: &str, semiring: SemiringKind, context: &Context, atoms: Atoms) -> Result<Self> {
        Lexicon::new(context).expression(text, semiring, atoms)
    }

    /// Its whole text.
    pub fn to_text(&self, style: Style, budget: &Budget) -> Result<String> {
        with_semiring!(self.semiring(), W => self.typed::<W>()?.to_text(style, budget))
    }

    /// The same value in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if context == self.context() {
            return Ok(self.clone());
        }
        self.translated(self.semiring(), context, Translator::embedding(self.context().monoid()))
    }

    fn translated(
        &self,
        semiring: SemiringKind,
        context: &Context,
        mut translator: Translator<'_>,
    ) -> Result<Self> {
        let mut arena = <dyn DynArena>::new(semiring, context.clone())?;
        let root = translator.translate(self.0.arena(), self.0.root(), &mut *arena)?;
        Ok(Self::new(arena, root))
    }
}

impl AnyAutomaton {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.0.state_count()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.0.count(Part::Transitions)
    }

    /// The numbers of initial states and of final states.
    pub fn end_counts(&self) -> (usize, usize) {
        (self.0.ends(Part::Initials).len(), self.0.ends(Part::Finals).len())
    }

    /// Its states and transitions, in order, with their labels as text.
    pub fn drawing(&self) -> Drawing {
        self.0.drawing()
    }

    /// As [`drawing`](Self::drawing), whose style is that of its notation, but in `style` if there is one.
    /// The textbook style writes the empty word as ε.
    pub fn drawing_in(&self, style: Option<DrawingStyle>) -> Drawing {
        self.0.drawing_in(style)
    }

    /// The same value in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if context == self.context() {
            return Ok(self.clone());
        }
        with_semiring!(self.semiring(), W => Ok(self.typed::<W>()?.in_context(context)?.into()))
    }

    fn translated(
        &self,
        semiring: SemiringKind,
        context: &Context,
        translator: Translator<'_>,
    ) -> Result<Self> {
        let mut result = <dyn DynAutomaton>::new(semiring, context.clone())?;
        self.0.translate(translator, &mut *result).map(|()| Self(result.into()))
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
            Self::Automaton(automaton) => automaton.semiring(),
            Self::Expression(expression) => expression.semiring(),
        }
    }

    /// The same value with weights in a semiring that holds its own.
    pub fn widened(&self, semiring: SemiringKind) -> Result<Self> {
        match self {
            Self::Automaton(automaton) => automaton.widened(semiring).map(Self::Automaton),
            Self::Expression(expression) => expression.widened(semiring).map(Self::Expression),
        }
    }

    /// The same value in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        match self {
            Self::Automaton(automaton) => automaton.in_context(context).map(Self::Automaton),
            Self::Expression(expression) => expression.in_context(context).map(Self::Expression),
        }
    }

    /// Its monoid and writing data.
    pub fn context(&self) -> &Context {
        match self {
            Self::Automaton(automaton) => automaton.context(),
            Self::Expression(expression) => expression.context(),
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
        let mut arena = <dyn DynArena>::new(semiring, context.clone())?;
        let root = self.lower(root, &mut *arena)?;
        Ok(AnyExpression::new(arena, root))
    }
}

impl Lexicon {
    /// Reads an expression with weights in `semiring`.
    pub fn expression(&self, text: &str, semiring: SemiringKind, atoms: Atoms) -> Result<AnyExpression> {
        Ok(self.read(text, atoms, <dyn DynArena>::new(semiring, self.context().clone())?)?.into())
    }
}
