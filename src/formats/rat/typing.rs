//! The type and the constant term of an expression, given those of the names it uses.
//!
//! A call cuts an expression into segments: each of its operands has a type of its own.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::body::Body;
use super::lines::Kind;
use super::scope::Scope;
use super::statement::Statement;
use crate::algebra::Context;
use crate::algebra::weights::SemiringKind;
use crate::base::{Code, Diagnostic, excerpt, report};
use crate::formats::imported::Signature;
use crate::operations::Output;
use crate::syntax::{Lexeme, NodeId, NodeKind, Value};

/// What a segment is for, which decides what keeps its own type when it stands alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// An operand of a call or a side of an assertion: a name and a call do, so a file can check several types.
    Operand,
    /// A `let` or a bare expression: a call does.
    Definition,
    /// A label: nothing does.
    Label,
}

impl Role {
    pub(super) fn keeps_type_of(self, alone: NodeKind) -> bool {
        matches!(
            (alone, self),
            (NodeKind::Name, Self::Operand) | (NodeKind::Call, Self::Operand | Self::Definition)
        )
    }

    pub(super) fn of(kind: Kind) -> Self {
        match kind {
            Kind::Assert => Self::Operand,
            Kind::Automaton => Self::Label,
            _ => Self::Definition,
        }
    }
}

/// The signatures of the calls of a body, and of their operands.
pub(super) type Types = FxHashMap<NodeId, Arc<Signature>>;

pub(super) struct Typing<'a> {
    pub text: &'a str,
    pub statement: &'a Statement,
    pub scope: &'a Scope,
    pub body: &'a Body,
    pub known: &'a dyn Fn(&str) -> Option<Arc<Signature>>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub types: Types,
    /// A semiring in which its invalid weights and stars would be valid.
    pub better_semiring: Option<SemiringKind>,
}

impl Typing<'_> {
    /// The signature of the subexpression `root`, if it has a value.
    pub(super) fn signature(&mut self, root: NodeId, role: Role) -> Option<Arc<Signature>> {
        let tree = &self.body.tree;
        for id in tree.calls(root) {
            let signature = self.call(id);
            self.types.extend(signature.map(|signature| (id, signature)));
        }
        self.segment(root, role)
    }

    fn leaf(&self, id: NodeId) -> Option<Arc<Signature>> {
        match self.body.tree.nodes()[id].kind {
            NodeKind::Name => (self.known)(self.body.tree.text(id)),
            NodeKind::Call => self.types.get(&id).cloned(),
            _ => None,
        }
    }

    pub(super) fn segment(&mut self, root: NodeId, role: Role) -> Option<Arc<Signature>> {
        let (tree, notation) = (&self.body.tree, self.body.context.notation());
        let alone = tree.without_groups(root);
        if role.keeps_type_of(tree.nodes()[alone].kind) {
            let own = self.leaf(alone).filter(|_| !tree.nodes()[root].is_broken)?;
            return Some(match own.context.notation() == notation {
                true => own,
                false => Arc::new(Signature {
                    context: own.context.in_notation(notation),
                    ..Signature::clone(&own)
                }),
            });
        }
        let leaves: SmallVec<[_; 2]> =
            tree.outside_calls(root).filter_map(|id| Some((id, self.leaf(id)?))).collect();
        let semiring = self.semiring(root, role, &leaves)?;
        let (context, refused) = self.context(root, semiring, &leaves);
        let mut is_sound = refused.is_empty();
        let no_tape = tree
            .outside_calls(root)
            .take_while(|_| !context.monoid().is_free())
            .find_map(|id| tree.check_tapes(id, semiring, context.monoid()).err());
        let no_weights =
            (self.scope.spelling.layout.is_regex && !semiring.properties().is_boolean).then(|| {
                let message = format!("the notation `regex` needs Boolean weights, not {semiring}");
                Box::new(Diagnostic::new(Code::TypeMismatch, tree.nodes()[root].span, message))
            });
        if let Some(mistake) = no_tape.or(no_weights) {
            report(self.diagnostics, || *mistake);
            is_sound = false;
        }
        let value_of = |id: NodeId| {
            let own = &leaves
                [leaves.binary_search_by_key(&id, |leaf| leaf.0).ok().filter(|_| !refused.contains(&id))?]
            .1;
            let constant = own.constant.as_ref().and_then(|k| {
                if own.semiring == semiring { Some(k.clone()) } else { k.widened(semiring).ok() }
            });
            Some(Value { constant, is_zero: own.is_zero })
        };
        let before = self.diagnostics.len();
        let value = tree.constant_term(root, semiring, &value_of, self.diagnostics);
        let better = self
            .diagnostics
            .get(before)
            .and_then(|first| better_semiring(self.body, root, semiring, first.code));
        self.better_semiring = better.or(self.better_semiring);
        let Value { constant, is_zero } = value.filter(|_| is_sound)?;
        let output = if leaves.iter().any(|(_, leaf)| leaf.output == Output::Automaton) {
            Output::Automaton
        } else {
            Output::Expression
        };
        let is_computed = leaves.iter().any(|(_, leaf)| leaf.is_computed);
        Some(Arc::new(Signature { semiring, context, constant, is_zero, output, is_computed }))
    }

    /// The semiring in force, but B around the languages that calls give, as in `~@support($A)`.
    fn semiring(
        &self,
        root: NodeId,
        role: Role,
        leaves: &[(NodeId, Arc<Signature>)],
    ) -> Option<SemiringKind> {
        let tree = &self.body.tree;
        let is_language = role != Role::Label
            && leaves.iter().any(|(_, leaf)| leaf.is_computed)
            && leaves.iter().all(|(_, leaf)| leaf.semiring == SemiringKind::B)
            && !tree
                .outside_calls(root)
                .any(|id| matches!(tree.nodes()[id].kind, NodeKind::LeftMul | NodeKind::RightMul));
        self.scope.semiring.map(|semiring| if is_language { SemiringKind::B } else { semiring })
    }

    /// The context of a segment, and the names and calls that do not fit it.
    fn context(
        &mut self,
        root: NodeId,
        semiring: SemiringKind,
        leaves: &[(NodeId, Arc<Signature>)],
    ) -> (Context, FxHashSet<NodeId>) {
        let (tree, used, mut context) = (&self.body.tree, &self.statement.used, self.body.context.clone());
        let has_letters = || {
            tree.outside_calls(root)
                .any(|id| matches!(tree.nodes()[id].kind, NodeKind::Atom | NodeKind::Class))
        };
        let mut is_free_to_change =
            if tree.has_calls { !has_letters() } else { used.is_empty() && !used.has_pairs };
        let (mut refused, mut reported) = (FxHashSet::default(), FxHashSet::default());
        for (id, theirs) in leaves {
            let merged = match self.scope.spelling.inferred {
                Some(_) if std::mem::take(&mut is_free_to_change) => {
                    Some(theirs.context.with_writing(context.writing().clone()))
                }
                Some(_) => context.union(&theirs.context).ok(),
                None => {
                    context.union(&theirs.context).ok().filter(|merged| merged.monoid() == context.monoid())
                }
            };
            if let Some(merged) = merged
                .filter(|_| theirs.is_item() && theirs.semiring.widenings().any(|wider| wider == semiring))
            {
                context = merged;
                continue;
            }
            refused.insert(*id);
            let place = tree.nodes()[*id].operator;
            let written = &self.text[place.range()];
            if reported.insert(written) {
                report(self.diagnostics, || {
                    let (name, ours) = (excerpt(written), context.monoid());
                    let message = match theirs.is_item() {
                        true => format!(
                            "`{name}` has type {} over {}, but this expression has type {semiring} over {ours}",
                            theirs.semiring,
                            theirs.context.monoid()
                        ),
                        false => format!(
                            "`{name}` gives {}, which is no part of an expression",
                            theirs.output.name()
                        ),
                    };
                    Diagnostic::new(Code::TypeMismatch, place, message)
                });
            }
        }
        (context, refused)
    }
}

/// A semiring in which the segment has a value, and means what it was meant to.
fn better_semiring(body: &Body, root: NodeId, current: SemiringKind, code: Code) -> Option<SemiringKind> {
    use SemiringKind::*;
    let tree = &body.tree;
    let candidates: &[SemiringKind] = match (code, current) {
        _ if current == B && tree.outside_calls(root).any(|id| tree.looks_like_repetition(id)) => &[],
        (Code::InvalidWeight, B) => &[Z, Q, C, Zmin, Zmax],
        (Code::InvalidWeight, N | Z | Q | R) => &[Z, Q, C],
        (Code::InvalidStar, _) if tree.lexemes().iter().all(|(lexeme, _)| *lexeme != Lexeme::Weight) => &[B],
        _ => &[],
    };
    candidates.iter().copied().find(|&semiring| {
        let zero = |_| semiring.units().ok().map(|[zero, _]| Value { constant: Some(zero), is_zero: false });
        tree.constant_term(root, semiring, &zero, &mut Vec::new()).is_some()
    })
}
