//! Tokens to a tree, by operator precedence: star, left weight, right weight, product, sum.
//!
//! The parser keeps its own stack and never backtracks, so its time is linear whatever the nesting
//! or the number of unclosed brackets.

use super::lexer::Lexed;
use super::tree::{Lexeme, NodeKind, Tree};
use crate::algebra::{Context, Token};
use crate::base::limits::MAX_NESTING;
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, report};

/// What has been read inside one pair of brackets. Finished operands are the last subtrees of the tree.
#[derive(Default)]
struct Group<'a> {
    open: Option<&'a Lexed>,
    /// The start of the sum so far, and the `+` after it.
    sum: Option<(usize, &'a Lexed)>,
    /// The start of the product so far, and the `.` after it if there is one.
    product: Option<(usize, Option<&'a Lexed>)>,
    /// Weights that wait for the factor on their right.
    weights: Vec<&'a Lexed>,
    has_factor: bool,
}

struct Parser<'a> {
    context: &'a Context,
    text: &'a str,
    tree: Tree,
    group: Group<'a>,
    enclosing: Vec<Group<'a>>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// `tokens` is `None` if the text passed a limit; `tree` holds their letters.
pub(super) fn parse(
    context: &Context,
    text: &str,
    tokens: Option<&Vec<Lexed>>,
    tree: Tree,
    whole: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let mut parser =
        Parser { context, text, tree, group: Group::default(), enclosing: Vec::new(), diagnostics };
    if tokens.is_none_or(|tokens| !parser.read(tokens, whole)) {
        parser.tree = Tree::default();
        parser.tree.push(NodeKind::Error, 0, whole, whole);
    }
    parser.tree
}

fn starts_operand(token: &Lexed) -> bool {
    matches!(
        token.lexeme,
        Lexeme::Atom | Lexeme::Zero | Lexeme::One | Lexeme::Name | Lexeme::Unknown | Lexeme::Open
    )
}

impl<'a> Parser<'a> {
    /// False if the nesting passed its limit.
    fn read(&mut self, tokens: &'a [Lexed], whole: Span) -> bool {
        let mut after_weights = 0;
        for (index, token) in tokens.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &tokens[index]);
            match token.lexeme {
                Lexeme::Weight => {
                    if after_weights <= index {
                        after_weights = index
                            + tokens[index..]
                                .iter()
                                .take_while(|token| token.lexeme == Lexeme::Weight)
                                .count();
                    }
                    self.weight(token, tokens.get(after_weights).is_some_and(starts_operand));
                }
                Lexeme::Star => self.star(token, previous),
                Lexeme::Times => {
                    self.require_factor(previous, Some(token), whole);
                    self.group.product = Some((self.finish_product(), Some(token)));
                }
                Lexeme::Plus => {
                    self.require_factor(previous, Some(token), whole);
                    self.group.sum = Some((self.finish_sum(), token));
                }
                Lexeme::Open if self.enclosing.len() == MAX_NESTING => {
                    let message = format!("brackets are nested past the limit of {MAX_NESTING}");
                    self.diagnostics.push(Diagnostic::new(Code::Limit, token.span, message));
                    return false;
                }
                Lexeme::Open => {
                    self.juxtapose();
                    let inner = Group { open: Some(token), ..Group::default() };
                    self.enclosing.push(std::mem::replace(&mut self.group, inner));
                }
                Lexeme::Close if self.enclosing.is_empty() => self.unmatched(token, previous),
                Lexeme::Close => {
                    self.require_factor(previous, Some(token), whole);
                    self.close(token.span.end, token.is_broken);
                }
                _ => self.leaf(token),
            }
        }
        self.end(tokens.last(), whole);
        true
    }

    fn leaf(&mut self, token: &Lexed) {
        self.juxtapose();
        let span = token.span;
        let node = match token.lexeme {
            Lexeme::Atom => {
                self.tree.push_atom(token.payload.start as usize..token.payload.end as usize, span)
            }
            Lexeme::Zero => self.tree.push(NodeKind::Zero, 0, span, span),
            Lexeme::One => self.tree.push(NodeKind::One, 0, span, span),
            Lexeme::Name if !token.is_broken => {
                self.tree.push_with_text(NodeKind::Name, &self.text[span.start + 1..span.end], span, span)
            }
            _ => self.tree.push(NodeKind::Error, 0, span, span),
        };
        node.is_broken |= token.is_broken;
        self.group.has_factor = true;
    }

    /// A run of weights belongs to the operand after it, if there is one.
    fn weight(&mut self, token: &'a Lexed, precedes_operand: bool) {
        if self.group.has_factor && !precedes_operand {
            self.apply_left_weights();
            self.multiply(NodeKind::RightMul, token, self.tree.last_span().to(token.span));
        } else {
            self.juxtapose();
            self.group.weights.push(token);
        }
    }

    fn multiply(&mut self, kind: NodeKind, weight: &Lexed, span: Span) {
        let inside = Span::new(weight.payload.start as usize, weight.payload.end as usize);
        let operator = if weight.is_broken { weight.span } else { inside };
        let text = if weight.is_broken { "1" } else { &self.text[inside.range()] };
        self.tree.push_with_text(kind, text, span, operator).is_broken |= weight.is_broken;
    }

    fn apply_left_weights(&mut self) {
        while let Some(weight) = self.group.weights.pop() {
            self.multiply(NodeKind::LeftMul, weight, weight.span.to(self.tree.last_span()));
        }
    }

    fn star(&mut self, token: &Lexed, previous: Option<&Lexed>) {
        if !self.group.has_factor {
            let message = format!("expected an expression before `{}`", self.written(token));
            self.missing(
                token.span,
                message,
                token.span.start,
                previous.is_some_and(|previous| previous.is_broken),
            );
        }
        if let Some(word) = previous.filter(|word| word.lexeme == Lexeme::Atom && word.payload.len() > 1) {
            self.star_on_word(word, token);
        }
        self.tree.push(NodeKind::Star, 1, self.tree.last_span().to(token.span), token.span).is_broken |=
            token.is_broken;
    }

    fn star_on_word(&mut self, word: &Lexed, star: &Lexed) {
        if !self.context.monoid().is_free() {
            return;
        }
        let (text, spans) = (self.text, &self.tree.letter_spans[..word.payload.end as usize]);
        let (before, last) = (spans[spans.len() - 2], spans[spans.len() - 1]);
        let [open, close, times, starred] =
            [Token::OPar, Token::CPar, Token::Times, Token::Star].map(|token| self.context.token(token));
        report(self.diagnostics, || {
            let [whole, head, tail] =
                [word.span, word.span.to(before), last].map(|span| excerpt(&text[span.range()]));
            let (as_word, as_letter) =
                (format!("{open}{whole}{close}{starred}"), format!("{head}{times}{tail}{starred}"));
            let message = format!(
                "`{whole}{starred}` is read `{as_word}`, not `{as_letter}`: the star applies to the whole word"
            );
            let brackets =
                [Edit::new(Span::at(word.span.start), open), Edit::new(Span::at(word.span.end), close)];
            Diagnostic::new(Code::StarOnWord, word.span.to(star.span), message)
                .with_fix(format!("Write `{as_word}`"), brackets)
                .with_fix(
                    format!("Write `{as_letter}`"),
                    [Edit::new(Span::new(before.end, last.start), times)],
                )
        });
    }

    /// Ends the current factor, if there is one, before another that no operator announces.
    fn juxtapose(&mut self) {
        if self.group.has_factor {
            self.group.product = Some((self.finish_product(), None));
        }
    }

    /// Joins the current factor to the product before it; gives the start of the result.
    fn finish_product(&mut self) -> usize {
        self.apply_left_weights();
        self.group.has_factor = false;
        let factor = self.tree.last_span();
        let Some((start, times)) = self.group.product.take() else { return factor.start };
        let operator = times.map_or(Span::at(factor.start), |times| times.span);
        let node = self.tree.push(NodeKind::Product, 2, Span::new(start, factor.end), operator);
        node.is_broken |= times.is_some_and(|times| times.is_broken);
        start
    }

    fn finish_sum(&mut self) -> usize {
        let term = self.finish_product();
        let Some((start, plus)) = self.group.sum.take() else { return term };
        self.tree.push(NodeKind::Sum, 2, Span::new(start, self.tree.last_span().end), plus.span).is_broken |=
            plus.is_broken;
        start
    }

    fn close(&mut self, end: usize, is_broken: bool) {
        self.finish_sum();
        let (Some(open), Some(outer)) = (self.group.open, self.enclosing.pop()) else { return };
        self.tree.push(NodeKind::Group, 1, Span::new(open.span.start, end), open.span).is_broken |=
            is_broken || open.is_broken;
        self.group = Group { has_factor: true, ..outer };
    }

    fn unmatched(&mut self, token: &Lexed, previous: Option<&Lexed>) {
        if !token.is_broken
            && !previous
                .is_some_and(|previous| previous.lexeme == Lexeme::Close && self.was_reported(previous))
        {
            let message = format!("this `{}` closes no bracket", self.written(token));
            report(self.diagnostics, || {
                Diagnostic::new(Code::Syntax, token.span, message).with_replacement("")
            });
        }
        self.leaf(token);
    }

    /// Whether the last subtree is the error node of `token`.
    fn was_reported(&self, token: &Lexed) -> bool {
        self.tree.nodes().last().is_some_and(|node| node.kind == NodeKind::Error && node.span == token.span)
    }

    fn end(&mut self, last: Option<&Lexed>, whole: Span) {
        let end = last.map_or(whole.end, |last| last.span.end);
        let Some(open) = self.group.open else {
            self.require_factor(last, None, whole);
            self.finish_sum();
            return;
        };
        let (count, close) = (self.enclosing.len(), self.context.token(Token::CPar));
        if !open.is_broken && !last.is_some_and(|last| last.is_broken && last.lexeme != Lexeme::Unknown) {
            let others = if count > 1 { format!(", nor are {} before it", count - 1) } else { String::new() };
            let message = format!("this `{}` is not closed{others}: expected `{close}`", self.written(open));
            let fix = [Edit::new(Span::at(end), close.repeat(count))];
            report(self.diagnostics, || {
                Diagnostic::new(Code::Syntax, open.span, message)
                    .with_fix(format!("Add `{close}` at the end"), fix)
            });
        }
        if !self.group.has_factor {
            self.missing(open.span, String::new(), end, true);
        }
        while !self.enclosing.is_empty() {
            self.close(end, true);
        }
        self.finish_sum();
    }

    /// Stands in an error node where an operand is missing between `previous` and `next`.
    fn require_factor(&mut self, previous: Option<&Lexed>, next: Option<&Lexed>, whole: Span) {
        if self.group.has_factor {
            return;
        }
        let one = self.context.token(Token::One);
        let (span, message) = match (previous, next) {
            (Some(open), Some(close)) if (open.lexeme, close.lexeme) == (Lexeme::Open, Lexeme::Close) => (
                open.span.to(close.span),
                format!("these brackets are empty: the empty word is written `{one}`"),
            ),
            (Some(weight), _) if weight.lexeme == Lexeme::Weight => {
                let written = self.written(weight);
                (
                    weight.span,
                    format!(
                        "expected an expression after this weight: a constant is written `{written}{one}`"
                    ),
                )
            }
            (Some(operator), _) if operator.lexeme != Lexeme::Open => {
                (operator.span, format!("expected an expression after `{}`", self.written(operator)))
            }
            (_, Some(next)) => (next.span, format!("expected an expression before `{}`", self.written(next))),
            (_, None) => (whole, "expected an expression".to_owned()),
        };
        let is_known = [previous, next].into_iter().flatten().any(|token| token.is_broken);
        self.missing(span, message, previous.map_or(span.start, |previous| previous.span.end), is_known);
    }

    fn missing(&mut self, span: Span, message: String, at: usize, is_known: bool) {
        // In `a+++b` the operands are missing for one reason.
        let continues = self.diagnostics.last_mut().filter(|last| {
            last.code == Code::Syntax && last.span.end >= span.start && last.span.start <= span.start
        });
        match continues {
            _ if is_known => {}
            Some(last) => last.span.end = last.span.end.max(span.end),
            None => report(self.diagnostics, || Diagnostic::new(Code::Syntax, span, message)),
        }
        self.tree.push(NodeKind::Error, 0, Span::at(at), Span::at(at));
        self.group.has_factor = true;
    }

    fn written(&self, token: &Lexed) -> std::borrow::Cow<'a, str> {
        excerpt(&self.text[token.span.range()])
    }
}
