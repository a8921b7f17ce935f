//! `fsmxml`, `formats` and `drawing`.

use std::fmt::{Debug, Display};

use kleene::*;

fn signatures() {
    let _: fn(&drawing::Drawing) -> String = drawing::Drawing::to_dot;
    let _: fn(&drawing::Drawing) -> String = drawing::Drawing::to_svg;
    let _: fn(&drawing::Drawing) -> String = drawing::Drawing::to_tikz;
    let _: fn(drawing::DrawnState, f64, f64) -> drawing::DrawnState = drawing::DrawnState::with_position;
    let _: fn(&AnyAutomaton, &Budget) -> Result<String> = formats::to_pla;
    let _: fn(
        &str,
        formats::Dialect,
        &TypeHint,
        &[Option<formats::SymbolTable>],
        &Budget,
    ) -> Result<(AnyAutomaton, Vec<Diagnostic>)> = formats::read_att;
    let _: fn(&Alphabet) -> formats::SymbolTable = formats::SymbolTable::of;
    let _: fn(&str) -> Result<formats::SymbolTable> = formats::SymbolTable::parse;
    let _: fn(&AnyAutomaton, formats::Dialect, &Budget) -> Result<String> = formats::to_att;
    let _: fn(fsmxml::Definition<'static>, &AnyAutomaton, &Budget) -> Result<Vec<Edit>> =
        fsmxml::Definition::replacement;
    let _: fn(fsmxml::Definition<'static>, Span, &AnyExpression, &Budget) -> Result<Edit> =
        fsmxml::Definition::expression_replacement;
    let _: fn(fsmxml::Definition<'static>) -> Result<Item> = fsmxml::Definition::value;
    let _: fn(fsmxml::Definition<'static>) -> Vec<Span> = fsmxml::Definition::transition_spans;
    let _: fn(&str) -> fsmxml::Document = fsmxml::Document::parse;
    let _: fn(&fsmxml::Document, &str) -> Vec<Diagnostic> = fsmxml::Document::diagnostics;
    let _: fn(&fsmxml::Document) -> bool = fsmxml::Document::is_well_formed;
    let _: fn(&mut fsmxml::Document, &str, Span, usize) = fsmxml::Document::update;
    let _: fn(&str) -> std::borrow::Cow<'_, str> = fsmxml::escape;
    let _: fn(fsmxml::Tag) -> &'static str = fsmxml::Tag::name;
    let _: fn(fsmxml::Tag) -> &'static str = fsmxml::Tag::description;
    let _: fn(fsmxml::Tag) -> &'static [fsmxml::Tag] = fsmxml::Tag::children;
    let _: fn(fsmxml::Tag) -> &'static [&'static str] = fsmxml::Tag::attributes;
    let _: &[fsmxml::Tag] = fsmxml::Tag::EXPRESSIONS;
    let _: fn(fsmxml::Tag) -> bool = fsmxml::Tag::holds_expression;
    let _: fn(fsmxml::Tag) -> bool = fsmxml::Tag::is_element;
    let _: fn(fsmxml::Tag, &str) -> &'static [&'static str] = fsmxml::Tag::values;
    let _: fn(&[(Option<String>, Item)], &mut dyn std::io::Write, &Budget) -> std::io::Result<()> =
        fsmxml::write;
    let _: fn(&str) -> bool = fsmxml::is_fsmxml;
    let _: fn(&str) -> Result<fsmxml::Contents> = fsmxml::read;
}

fn drawing_drawing(this: drawing::Drawing) {
    let drawing::Drawing { title, states, transitions, .. } = this;
    let _: (String, Vec<drawing::DrawnState>, Vec<drawing::DrawnTransition>) = (title, states, transitions);
}

fn drawing_drawing_new(title: impl Into<String>) -> drawing::Drawing {
    drawing::Drawing::new(title)
}

implements!(drawing::Drawing: Send, Sync, Clone, Debug, Default, PartialEq);

fn drawing_drawn_state(this: drawing::DrawnState) {
    let drawing::DrawnState { label, position, initial, terminal, .. } = this;
    let _: (String, Option<(f64, f64)>, Option<String>, Option<String>) =
        (label, position, initial, terminal);
}

fn drawing_drawn_state_new(label: impl Into<String>) -> drawing::DrawnState {
    drawing::DrawnState::new(label)
}

fn drawing_drawn_state_with_initial(
    this: drawing::DrawnState,
    weight: impl Into<String>,
) -> drawing::DrawnState {
    drawing::DrawnState::with_initial(this, weight)
}

fn drawing_drawn_state_with_terminal(
    this: drawing::DrawnState,
    weight: impl Into<String>,
) -> drawing::DrawnState {
    drawing::DrawnState::with_terminal(this, weight)
}

implements!(drawing::DrawnState: Send, Sync, Clone, Debug, Default, PartialEq);

fn drawing_drawn_transition(this: drawing::DrawnTransition) {
    let drawing::DrawnTransition { source, target, label, .. } = this;
    let _: (usize, usize, String) = (source, target, label);
}

fn drawing_drawn_transition_new(
    source: usize,
    target: usize,
    label: impl Into<String>,
) -> drawing::DrawnTransition {
    drawing::DrawnTransition::new(source, target, label)
}

implements!(drawing::DrawnTransition: Send, Sync, Clone, Debug, PartialEq, Eq);
implements!(formats::SymbolTable: Send, Sync, Clone, Debug, Default, PartialEq, Eq, Display);

fn formats_dialect(this: formats::Dialect) {
    match this {
        formats::Dialect::Fsm | formats::Dialect::Fst => {}
        _ => {}
    }
}

implements!(formats::Dialect: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn fsmxml_definition_node<'a>(this: fsmxml::Definition<'a>) -> fsmxml::Node<'a> {
    fsmxml::Definition::node(this)
}

fn fsmxml_definition_name<'a>(this: fsmxml::Definition<'a>) -> Option<String> {
    fsmxml::Definition::name(this)
}

fn fsmxml_definition_value_type<'a>(
    this: fsmxml::Definition<'a>,
) -> Option<(weights::SemiringKind, &'a Context)> {
    fsmxml::Definition::value_type(this)
}

fn fsmxml_definition_entries<'a>(this: fsmxml::Definition<'a>) -> impl Iterator<Item = fsmxml::Node<'a>> {
    fsmxml::Definition::entries(this)
}

fn fsmxml_definition_expression<'a>(
    this: fsmxml::Definition<'a>,
    holder: fsmxml::Node<'a>,
) -> Option<syntax::Tree> {
    fsmxml::Definition::expression(this, holder)
}

fn fsmxml_definition_generators<'a>(this: fsmxml::Definition<'a>) -> Vec<(Letter, fsmxml::Node<'a>)> {
    fsmxml::Definition::generators(this)
}

fn fsmxml_definition_trimming<'a>(this: fsmxml::Definition<'a>) -> Vec<Edit> {
    fsmxml::Definition::trimming(this)
}

implements!(fsmxml::Definition<'static>: Send, Sync, Clone, Copy);

fn fsmxml_document_top<'a>(this: &'a fsmxml::Document, text: &'a str) -> fsmxml::Node<'a> {
    fsmxml::Document::top(this, text)
}

fn fsmxml_document_definitions<'a>(
    this: &'a fsmxml::Document,
    text: &'a str,
) -> impl Iterator<Item = fsmxml::Definition<'a>> {
    fsmxml::Document::definitions(this, text)
}

implements!(fsmxml::Document: Send, Sync, Clone, Debug);

fn fsmxml_attribute_name<'a>(this: fsmxml::Attribute<'a>) -> &'a str {
    fsmxml::Attribute::name(this)
}

fn fsmxml_attribute_name_span<'a>(this: fsmxml::Attribute<'a>) -> Span {
    fsmxml::Attribute::name_span(this)
}

fn fsmxml_attribute_value_span<'a>(this: fsmxml::Attribute<'a>) -> Span {
    fsmxml::Attribute::value_span(this)
}

fn fsmxml_attribute_span<'a>(this: fsmxml::Attribute<'a>) -> Span {
    fsmxml::Attribute::span(this)
}

fn fsmxml_attribute_value<'a>(this: fsmxml::Attribute<'a>) -> std::borrow::Cow<'a, str> {
    fsmxml::Attribute::value(this)
}

implements!(fsmxml::Attribute<'static>: Send, Sync, Clone, Copy);

fn fsmxml_node_tag<'a>(this: fsmxml::Node<'a>) -> fsmxml::Tag {
    fsmxml::Node::tag(this)
}

fn fsmxml_node_span<'a>(this: fsmxml::Node<'a>) -> Span {
    fsmxml::Node::span(this)
}

fn fsmxml_node_source<'a>(this: fsmxml::Node<'a>) -> &'a str {
    fsmxml::Node::source(this)
}

fn fsmxml_node_start_tag<'a>(this: fsmxml::Node<'a>) -> Span {
    fsmxml::Node::start_tag(this)
}

fn fsmxml_node_content<'a>(this: fsmxml::Node<'a>) -> Span {
    fsmxml::Node::content(this)
}

fn fsmxml_node_end_tag<'a>(this: fsmxml::Node<'a>) -> Option<Span> {
    fsmxml::Node::end_tag(this)
}

fn fsmxml_node_name_span<'a>(this: fsmxml::Node<'a>) -> Span {
    fsmxml::Node::name_span(this)
}

fn fsmxml_node_name<'a>(this: fsmxml::Node<'a>) -> &'a str {
    fsmxml::Node::name(this)
}

fn fsmxml_node_is_broken<'a>(this: fsmxml::Node<'a>) -> bool {
    fsmxml::Node::is_broken(this)
}

fn fsmxml_node_children<'a>(
    this: fsmxml::Node<'a>,
) -> impl Iterator<Item = fsmxml::Node<'a>> + Clone + use<'a> {
    fsmxml::Node::children(this)
}

fn fsmxml_node_descendants<'a>(
    this: fsmxml::Node<'a>,
) -> impl DoubleEndedIterator<Item = fsmxml::Node<'a>> + use<'a> {
    fsmxml::Node::descendants(this)
}

fn fsmxml_node_all<'a>(
    this: fsmxml::Node<'a>,
    tag: fsmxml::Tag,
) -> impl Iterator<Item = fsmxml::Node<'a>> + Clone + use<'a> {
    fsmxml::Node::all(this, tag)
}

fn fsmxml_node_child<'a>(this: fsmxml::Node<'a>, tag: fsmxml::Tag) -> Option<fsmxml::Node<'a>> {
    fsmxml::Node::child(this, tag)
}

fn fsmxml_node_path_to<'a>(this: fsmxml::Node<'a>, offset: usize) -> Vec<fsmxml::Node<'a>> {
    fsmxml::Node::path_to(this, offset)
}

fn fsmxml_node_attributes<'a>(
    this: fsmxml::Node<'a>,
) -> impl Iterator<Item = fsmxml::Attribute<'a>> + use<'a> {
    fsmxml::Node::attributes(this)
}

fn fsmxml_node_attribute<'a>(this: fsmxml::Node<'a>, name: &str) -> Option<fsmxml::Attribute<'a>> {
    fsmxml::Node::attribute(this, name)
}

fn fsmxml_node_prefix<'a>(this: fsmxml::Node<'a>) -> &'a str {
    fsmxml::Node::prefix(this)
}

fn fsmxml_node_insertion<'a>(this: fsmxml::Node<'a>, xml: &str, is_first: bool) -> Edit {
    fsmxml::Node::insertion(this, xml, is_first)
}

implements!(fsmxml::Node<'static>: Send, Sync, Clone, Copy);

fn fsmxml_tag(this: fsmxml::Tag) {
    match this {
        fsmxml::Tag::Document
        | fsmxml::Tag::Comment
        | fsmxml::Tag::Text
        | fsmxml::Tag::Instruction
        | fsmxml::Tag::Unknown
        | fsmxml::Tag::Fsmxml
        | fsmxml::Tag::Automaton
        | fsmxml::Tag::RegExp
        | fsmxml::Tag::ValueType
        | fsmxml::Tag::WritingData
        | fsmxml::Tag::Semiring
        | fsmxml::Tag::Monoid
        | fsmxml::Tag::GenSort
        | fsmxml::Tag::GenCompSort
        | fsmxml::Tag::MonGen
        | fsmxml::Tag::MonCompGen
        | fsmxml::Tag::AutomatonStruct
        | fsmxml::Tag::States
        | fsmxml::Tag::State
        | fsmxml::Tag::Transitions
        | fsmxml::Tag::Transition
        | fsmxml::Tag::Initial
        | fsmxml::Tag::Final
        | fsmxml::Tag::GeometricData
        | fsmxml::Tag::DrawingData
        | fsmxml::Tag::Label
        | fsmxml::Tag::TypedRegExp
        | fsmxml::Tag::Sum
        | fsmxml::Tag::Product
        | fsmxml::Tag::Star
        | fsmxml::Tag::LeftExtMul
        | fsmxml::Tag::RightExtMul
        | fsmxml::Tag::Weight
        | fsmxml::Tag::Zero
        | fsmxml::Tag::One
        | fsmxml::Tag::MonElmt => {}
        _ => {}
    }
}

implements!(fsmxml::Tag: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn fsmxml_contents(this: fsmxml::Contents) {
    let fsmxml::Contents { items, warnings, .. } = this;
    let _: (Vec<(Option<String>, Item)>, Vec<Diagnostic>) = (items, warnings);
}

implements!(fsmxml::Contents: Send, Sync, Clone, Debug);
