//! Reads the expression in a `<label>` or `<typedRegExp>` into a syntax tree.

use super::schema::{Checker, is_blank_text, text_value};
use super::tree::Node;
use super::value_type::{Shape, ValueType, generator, generator_span, is_empty_generator};
use super::vocabulary::Tag;
use super::writer::Writer;
use crate::base::{Budget, Code, Diagnostic, Edit, Span, excerpt};
use crate::operations::AnyExpression;
use crate::syntax::{Atoms, NodeKind, Tree};

/// A label given as text is turned into elements only up to this size.
const MAX_FIX_BYTES: u64 = 1 << 20;

enum Task<'a> {
    /// Read this expression over the monoid of this level.
    Read(Node<'a>, usize),
    /// Add this operator over the last subtrees.
    Apply(Node<'a>, NodeKind, usize),
    Multiply(Node<'a>, NodeKind, Node<'a>),
}

/// Reads labels of one type, reusing its memory from one to the next.
pub(super) struct LabelReader<'a> {
    pub value_type: &'a ValueType,
    pub tree: Tree,
    tasks: Vec<Task<'a>>,
}

fn operands<'a>(node: Node<'a>) -> impl Iterator<Item = Node<'a>> + Clone {
    node.children().filter(|child| Tag::EXPRESSIONS.contains(&child.tag()))
}

impl<'a> LabelReader<'a> {
    pub(super) fn new(value_type: &'a ValueType) -> Self {
        Self { value_type, tree: Tree::default(), tasks: Vec::new() }
    }

    /// Sets `self.tree` to the expression that `holder` holds.
    pub(super) fn read(&mut self, holder: Node<'a>, checker: &mut Checker) {
        self.tree.clear();
        let errors = checker.errors;
        checker.element(holder);
        let is_text = |child: &Node<'_>| child.tag() == Tag::Text && !is_blank_text(*child);
        if operands(holder).next().is_none()
            && holder.children().any(|child| is_text(&child))
            && !holder.holds_error()
        {
            self.text_label(holder, checker);
        }
        match self.only_operand(holder, checker.errors > errors, checker) {
            Some(operand) => self.expression(operand, 0, checker),
            None => self.error(holder),
        }
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Read(node, level) => self.expression(node, level, checker),
                Task::Apply(node, kind, arity) => {
                    self.tree.push(kind, arity, node.span(), node.name_span()).is_broken |=
                        kind == NodeKind::Error
                }
                Task::Multiply(node, kind, weight) => {
                    let Some(attribute) = weight.attribute("value") else { continue };
                    let value = attribute.value();
                    let named = self.value_type.weight_names.iter().find(|(name, _)| *name == value);
                    self.tree.push_with_text(
                        kind,
                        named.map_or(&value, |(_, usual)| usual),
                        node.span(),
                        attribute.value_span(),
                    );
                }
            }
        }
        if checker.errors > errors {
            self.tree.break_last();
        }
    }

    fn error(&mut self, node: Node<'a>) {
        self.tree.push(NodeKind::Error, 0, node.span(), node.name_span());
    }

    #[inline]
    fn only_operand(&self, node: Node<'a>, is_reported: bool, checker: &mut Checker) -> Option<Node<'a>> {
        let mut operands = operands(node);
        match (operands.next(), operands.next()) {
            (Some(operand), None) => Some(operand),
            _ if is_reported => None,
            (None, _) => checker.error(
                node,
                node.name_span(),
                format!("`<{}>` needs an expression, such as `<monElmt>` or `<one/>`", node.tag().name()),
            ),
            (_, Some(second)) => {
                let message = format!(
                    "`<{}>` holds one expression: join several with `<sum>` or `<product>`",
                    node.tag().name()
                );
                checker.error(node, second.name_span(), message)
            }
        }
    }

    /// Reads a leaf, or plans the reading of an operator.
    fn expression(&mut self, node: Node<'a>, level: usize, checker: &mut Checker) {
        let (errors, span, name) = (checker.errors, node.span(), node.name_span());
        if node.tag() == Tag::MonElmt {
            let first = self.tree.letters.len();
            self.element(node, &self.value_type.levels[level], checker);
            self.tree.push_atom(first..self.tree.letters.len(), span).is_broken = checker.errors > errors;
            return;
        }
        checker.element(node);
        let is_reported = checker.errors > errors;
        if is_reported {
            // The operands are still read, for their own mistakes, under a node that has no value.
            self.tasks.push(Task::Apply(node, NodeKind::Error, 1));
        }
        let planned = match node.tag() {
            Tag::Sum | Tag::Product => self.plan_binary(node, level, is_reported, checker),
            Tag::Star => self.only_operand(node, is_reported, checker).map(|operand| {
                self.tasks.extend([Task::Apply(node, NodeKind::Star, 1), Task::Read(operand, level)]);
            }),
            Tag::LeftExtMul | Tag::RightExtMul => self.plan_multiplication(node, level, is_reported, checker),
            tag => {
                self.tree.push(if tag == Tag::Zero { NodeKind::Zero } else { NodeKind::One }, 0, span, name);
                Some(())
            }
        };
        if planned.is_none() {
            self.error(node);
        }
    }

    fn plan_binary(
        &mut self,
        node: Node<'a>,
        level: usize,
        is_reported: bool,
        checker: &mut Checker,
    ) -> Option<()> {
        let (kind, start) =
            (if node.tag() == Tag::Sum { NodeKind::Sum } else { NodeKind::Product }, self.tasks.len());
        let count = operands(node).count();
        let message = || format!("`<{}>` holds two expressions, not {count}", node.tag().name());
        match count {
            0 | 1 if !is_reported => return checker.error(node, node.name_span(), message()),
            0 => return None,
            3.. => checker.warn(node.name_span(), message() + "; they are bracketed on the left"),
            _ => {}
        }
        for (position, operand) in operands(node).enumerate() {
            self.tasks.push(Task::Read(operand, level));
            self.tasks.extend((position > 0).then_some(Task::Apply(node, kind, 2)));
        }
        self.tasks[start..].reverse();
        Some(())
    }

    fn plan_multiplication(
        &mut self,
        node: Node<'a>,
        level: usize,
        is_reported: bool,
        checker: &mut Checker,
    ) -> Option<()> {
        let weight = if is_reported { node.child(Tag::Weight) } else { checker.single(node, Tag::Weight) }?;
        let (operand, errors) = (self.only_operand(node, is_reported, checker)?, checker.errors);
        checker.element(weight);
        let is_left = node.tag() == Tag::LeftExtMul;
        if level + 1 < self.value_type.levels.len() {
            let series = Task::Read(self.only_operand(weight, checker.errors > errors, checker)?, level + 1);
            let operand = Task::Read(operand, level);
            let (first, second) = if is_left { (series, operand) } else { (operand, series) };
            self.tasks.extend([Task::Apply(node, NodeKind::Product, 2), second, first]);
            return Some(());
        }
        if let Some(inner) = operands(weight).next() {
            return checker.error(
                weight,
                inner.name_span(),
                "a numerical weight is given by the attribute `value`",
            );
        }
        checker.required(weight, "value").filter(|_| checker.errors == errors)?;
        self.tasks.extend([
            Task::Multiply(node, if is_left { NodeKind::LeftMul } else { NodeKind::RightMul }, weight),
            Task::Read(operand, level),
        ]);
        Some(())
    }

    /// Adds the letters of a `<monElmt>`, or of a `<one>` inside one.
    fn element(&mut self, node: Node<'a>, shape: &Shape, checker: &mut Checker) {
        checker.element(node);
        let parts =
            node.children().filter(|child| matches!(child.tag(), Tag::MonGen | Tag::MonElmt | Tag::One));
        match shape {
            _ if node.tag() == Tag::One => {}
            Shape::Tape(tape) => {
                for part in parts {
                    match part.tag() {
                        Tag::MonGen => self.letter(part, *tape, checker),
                        Tag::One => checker.element(part),
                        _ => checker
                            .error(
                                node,
                                part.name_span(),
                                "in a free monoid, `<monElmt>` holds `<monGen>` only",
                            )
                            .unwrap_or(()),
                    }
                }
            }
            Shape::Product(shapes)
                if parts.clone().count() != shapes.len() || node.child(Tag::MonGen).is_some() =>
            {
                let message = format!(
                    "in this product, `<monElmt>` holds {} words, each a `<monElmt>` or `<one/>`",
                    shapes.len()
                );
                checker.error::<()>(node, node.name_span(), message);
            }
            Shape::Product(shapes) => {
                parts.zip(shapes).for_each(|(part, shape)| self.element(part, shape, checker))
            }
        }
    }

    fn letter(&mut self, node: Node<'a>, tape: usize, checker: &mut Checker) {
        let monoid = self.value_type.context.monoid();
        let alphabet = &monoid.tapes()[tape];
        if alphabet.generators().is_empty() && is_empty_generator(node) {
            return checker.warn(node.name_span(), "this generator is empty; it is read as the empty word");
        }
        let Some(generator) = generator(node, alphabet.sort(), checker) else { return };
        if let Some(letter) = monoid.letter(tape, &generator) {
            return self.tree.push_letter(letter, generator_span(node));
        }
        let (text, (addition, place)) = (generator.to_string(), &self.value_type.additions[tape]);
        let mut diagnostic = Diagnostic::new(
            Code::UnknownLetter,
            generator_span(node),
            format!("`{}` is not in the alphabet {alphabet}", excerpt(&text)),
        );
        if text == self.value_type.context.tape_token(tape, crate::algebra::Token::One) || text == "ε" {
            diagnostic = diagnostic.with_fix(
                "Write the empty word",
                [Edit::new(node.span(), format!("<{}one/>", node.prefix()))],
            );
        }
        let mut addition = addition.clone();
        addition.text.insert_str(*place, &Writer::generator_line(&generator, &self.value_type.prefix));
        checker.add(diagnostic.with_fix(format!("Add `{}` to the alphabet", excerpt(&text)), [addition]));
    }

    fn text_label(&self, holder: Node<'a>, checker: &mut Checker) {
        let texts = || holder.all(Tag::Text);
        let span = texts().map(Node::span).reduce(Span::to).unwrap_or(holder.name_span());
        let text = texts().map(text_value).collect::<Vec<_>>().join(" ");
        let message = format!("`<{}>` holds elements, not text", holder.tag().name());
        let replace = |elements: String| {
            let comments: String = holder.all(Tag::Comment).map(Node::source).collect();
            vec![holder.content_replacement(&format!("{comments}{elements}\n{}", holder.indentation()))]
        };
        checker.add(self.with_conversion(
            Diagnostic::new(Code::Schema, span, message),
            &text,
            holder.indentation(),
            replace,
        ));
    }

    /// Reports the attribute `label="…"` of the old format.
    pub(super) fn label_attribute(&self, entry: Node<'a>, checker: &mut Checker) {
        let Some(attribute) = entry.attribute("label").filter(|_| !entry.is_broken()) else { return };
        let diagnostic = Diagnostic::new(
            Code::Schema,
            attribute.name_span(),
            "a label is not an attribute: it goes in a `<label>` element",
        );
        if entry.child(Tag::Label).is_some() {
            return checker.add(diagnostic);
        }
        let (prefix, span) = (entry.prefix(), attribute.span());
        let removal = Edit::new(Span::new(entry.text[..span.start].trim_end().len(), span.end), "");
        let replace = |elements: String| {
            vec![removal, entry.insertion(&format!("<{prefix}label>{elements}\n</{prefix}label>"), false)]
        };
        checker.add(self.with_conversion(diagnostic, &attribute.value(), "", replace));
    }

    /// Adds the fix that writes `text` as elements, or says why there is none.
    fn with_conversion(
        &self,
        mut diagnostic: Diagnostic,
        text: &str,
        indentation: &str,
        edits: impl FnOnce(String) -> Vec<Edit>,
    ) -> Diagnostic {
        let ValueType { semiring, context, prefix, .. } = self.value_type;
        let budget = Budget::default().with_max_output_bytes(MAX_FIX_BYTES);
        let elements = AnyExpression::parse(text, *semiring, context, Atoms::Words)
            .and_then(|expression| Writer::expression_lines(&expression, prefix, indentation, &budget));
        match elements {
            Ok(elements) => diagnostic.with_fix("Turn the text into elements", edits(elements)),
            Err(error) => {
                diagnostic.message += &format!("; as an expression: {error}");
                diagnostic
            }
        }
    }
}
