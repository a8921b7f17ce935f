//! Tokens to a tree, by operator precedence: star and the other postfix operators, complement, left
//! weight, right weight, product, intersection, sum.
//!
//! The parser keeps its own stack and never backtracks, so its time is linear whatever the nesting
//! or the number of unclosed brackets.

use super::lexer::Lexed;
use super::site::Site;
use super::tables::Lexicon;
use super::tree::{Lexeme, NodeKind, Tree};
use crate::algebra::{Context, Notation, Token};
use crate::base::limits::MAX_NESTING;
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, report};

/// What has been read inside one pair of brackets. Finished operands are the last subtrees of the tree.
#[derive(Default)]
struct Group<'a> {
    open: Option<&'a Lexed>,
    /// The start of the sum so far, and the `+` after it.
    sum: Option<(usize, &'a Lexed)>,
    /// The start of the intersection so far, and the `&` after it.
    intersection: Option<(usize, &'a Lexed)>,
    /// The start of the product so far, and the `.` after it if there is one.
    product: Option<(usize, Option<&'a Lexed>)>,
    /// Weights and complements that wait for the factor on their right.
    weights: Vec<&'a Lexed>,
    has_factor: bool,
    /// In a call, the operands before this one.
    operands: usize,
}

struct Parser<'a> {
    context: &'a Context,
    lexicon: &'a Lexicon,
    site: Site,
    text: &'a str,
    tree: Tree,
    group: Group<'a>,
    enclosing: Vec<Group<'a>>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// `tokens` is `None` if the text passed a limit; `tree` holds their letters.
pub(super) fn parse(
    lexicon: &Lexicon,
    site: Site,
    text: &str,
    tokens: Option<&Vec<Lexed>>,
    tree: Tree,
    whole: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let mut parser = Parser {
        context: &lexicon.context,
        lexicon,
        site,
        text,
        tree,
        group: Group::default(),
        enclosing: Vec::new(),
        diagnostics,
    };
    if tokens.is_none_or(|tokens| !parser.read(tokens, whole)) {
        parser.tree = Tree::default();
        parser.tree.push(NodeKind::Error, 0, whole, whole);
    }
    parser.tree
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
                    self.weight(
                        token,
                        tokens.get(after_weights).is_some_and(|next| next.lexeme.starts_operand()),
                    );
                }
                Lexeme::Star => self.postfix(NodeKind::Star, token, previous),
                Lexeme::StrictStar => self.postfix(NodeKind::StrictStar, token, previous),
                Lexeme::Optional => self.postfix(NodeKind::Optional, token, previous),
                Lexeme::Power => self.postfix(NodeKind::Power, token, previous),
                Lexeme::Not => {
                    self.juxtapose();
                    self.group.weights.push(token);
                }
                Lexeme::And => {
                    self.require_factor(previous, Some(token), whole);
                    self.group.intersection = Some((self.finish_intersection(), token));
                }
                Lexeme::Comma => {
                    self.require_factor(previous, Some(token), whole);
                    self.finish_sum();
                    self.group.operands += 1;
                }
                Lexeme::Times => {
                    self.require_factor(previous, Some(token), whole);
                    self.group.product = Some((self.finish_product(), Some(token)));
                }
                Lexeme::Plus | Lexeme::Minus => {
                    self.require_factor(previous, Some(token), whole);
                    self.group.sum = Some((self.finish_sum(), token));
                }
                Lexeme::Open | Lexeme::Call if self.enclosing.len() == MAX_NESTING => {
                    let message = format!("brackets are nested past the limit of {MAX_NESTING}");
                    self.diagnostics.push(Diagnostic::new(Code::Limit, token.span, message));
                    return false;
                }
                Lexeme::Open | Lexeme::Call => {
                    self.juxtapose();
                    let inner = Group { open: Some(token), ..Group::default() };
                    self.enclosing.push(std::mem::replace(&mut self.group, inner));
                }
                Lexeme::Close if self.enclosing.is_empty() => self.unmatched(token, previous),
                Lexeme::Close => {
                    if previous.is_none_or(|previous| previous.lexeme != Lexeme::Call) {
                        self.require_factor(previous, Some(token), whole);
                    }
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
            Lexeme::Class => {
                let node = self.tree.push(NodeKind::Class, 0, span, span);
                node.payload = token.payload.clone();
                node
            }
            Lexeme::Literal => {
                self.tree.push_with_text(NodeKind::Literal, &self.text[span.range()], span, span)
            }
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
            let span = weight.span.to(self.tree.last_span());
            match weight.lexeme {
                Lexeme::Not => {
                    self.tree.push(NodeKind::Complement, 1, span, weight.span).is_broken |= weight.is_broken
                }
                _ => self.multiply(NodeKind::LeftMul, weight, span),
            }
        }
    }

    fn postfix(&mut self, kind: NodeKind, token: &Lexed, previous: Option<&Lexed>) {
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
        let node = self.tree.push(kind, 1, self.tree.last_span().to(token.span), token.span);
        (node.is_broken, node.payload) = (node.is_broken || token.is_broken, token.payload.clone());
    }

    fn star_on_word(&mut self, word: &Lexed, star: &Lexed) {
        if !self.context.monoid().is_free() || star.is_broken {
            return;
        }
        let (text, spans) = (self.text, &self.tree.letter_spans[..word.payload.end as usize]);
        let (before, last) = (spans[spans.len() - 2], spans[spans.len() - 1]);
        let [open, close, times] =
            [Token::OPar, Token::CPar, Token::Times].map(|token| self.context.token(token));
        let (starred, operator) =
            (self.written(star), if star.lexeme == Lexeme::Star { "star" } else { "operator" });
        report(self.diagnostics, || {
            let [whole, head, tail] =
                [word.span, word.span.to(before), last].map(|span| excerpt(&text[span.range()]));
            let (as_word, as_letter) =
                (format!("{open}{whole}{close}{starred}"), format!("{head}{times}{tail}{starred}"));
            let message = format!(
                "`{whole}{starred}` is read `{as_word}`, not `{as_letter}`: the {operator} applies to the whole word"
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

    fn finish_intersection(&mut self) -> usize {
        let (factor, earlier) = (self.finish_product(), self.group.intersection.take());
        earlier.map_or(factor, |(start, and)| self.join(NodeKind::Intersection, start, and))
    }

    fn finish_sum(&mut self) -> usize {
        let (term, earlier) = (self.finish_intersection(), self.group.sum.take());
        earlier.map_or(term, |(start, sign)| {
            self.join(
                if sign.lexeme == Lexeme::Minus { NodeKind::Difference } else { NodeKind::Sum },
                start,
                sign,
            )
        })
    }

    fn join(&mut self, kind: NodeKind, start: usize, operator: &Lexed) -> usize {
        self.tree.push(kind, 2, Span::new(start, self.tree.last_span().end), operator.span).is_broken |=
            operator.is_broken;
        start
    }

    fn close(&mut self, end: usize, is_broken: bool) {
        let count = self.group.operands + usize::from(self.group.has_factor);
        if self.group.has_factor {
            self.finish_sum();
        }
        let (Some(open), Some(outer)) = (self.group.open, self.enclosing.pop()) else { return };
        let span = Span::new(open.span.start, end);
        let node = if open.lexeme == Lexeme::Call {
            let name = Span::new(open.payload.start as usize, open.payload.end as usize);
            let payload = self.tree.store(&self.text[name.range()]);
            self.tree.has_calls = true;
            let node = self.tree.push(NodeKind::Call, count, span, open.span.to(name));
            node.payload = payload;
            node
        } else {
            self.tree.push(NodeKind::Group, 1, span, open.span)
        };
        node.is_broken |= is_broken || open.is_broken;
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
        let is_regex = self.context.notation() == Notation::Regex;
        let closing = |open: &Lexed| {
            if open.lexeme == Lexeme::Call || is_regex { ")" } else { self.context.token(Token::CPar) }
        };
        let (count, close) = (self.enclosing.len(), closing(open));
        let closings: String =
            self.enclosing.iter().filter_map(|group| group.open).chain([open]).rev().map(closing).collect();
        if !open.is_broken && !last.is_some_and(|last| last.is_broken && last.lexeme != Lexeme::Unknown) {
            let others = if count > 1 { format!(", nor are {} before it", count - 1) } else { String::new() };
            let message = format!("this `{}` is not closed{others}: expected `{close}`", self.written(open));
            let fix = [Edit::new(Span::at(end), closings)];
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
        if let Some(weight) =
            previous.filter(|previous| previous.lexeme == Lexeme::Weight && self.site.is_label)
        {
            self.tree.push(NodeKind::One, 0, Span::at(weight.span.end), Span::at(weight.span.end));
            self.group.has_factor = true;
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
        let reported = self.diagnostics.len();
        self.missing(span, message, previous.map_or(span.start, |previous| previous.span.end), is_known);
        // In a regex and in many books, `a+` is one or more.
        let is_postfix = &self.text[span.range()] == "+"
            && previous.is_some_and(|plus| plus.span == span)
            && self.lexicon.has_operator('^')
            && self.group.sum.is_some()
            && self.tree.nodes().iter().nth_back(1).is_some_and(|operand| operand.span.end == span.start)
            && next.is_none_or(|next| !matches!(next.lexeme, Lexeme::Star | Lexeme::Plus));
        if let Some(diagnostic) = self.diagnostics.get_mut(reported).filter(|_| is_postfix) {
            *diagnostic = diagnostic.clone().with_fix("Write `^+`, for one or more", [Edit::new(span, "^+")]);
        }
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
