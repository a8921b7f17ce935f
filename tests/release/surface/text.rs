//! `syntax` and `rat`.

use std::fmt::{Debug, Display};

use kleene::*;

fn signatures() {
    let _: fn(&rat::Document, &str, rat::Assertion, &Budget) -> Option<Diagnostic> = rat::Document::decide;
    let _: fn(&str) -> rat::Document = rat::Document::parse;
    let _: fn(&rat::Document) -> &[rat::Statement] = rat::Document::statements;
    let _: fn(&rat::Document, usize) -> Option<usize> = rat::Document::statement_at;
    let _: fn(&mut rat::Document, &str, Span, usize) = rat::Document::update;
    let _: fn(&rat::Document, &str) -> Vec<Diagnostic> = rat::Document::diagnostics;
    let _: fn(&mut rat::Document, &str, &mut dyn FnMut(&str) -> Result<rat::Imported, String>) =
        rat::Document::link;
    let _: fn(&rat::Document, usize, &str) -> Option<usize> = rat::Document::referent;
    let _: fn(&rat::Document, &str, usize) -> rat::Reading = rat::Document::read;
    let _: fn(&rat::Document, usize) -> (&syntax::Lexicon, syntax::Atoms) = rat::Document::spelling;
    let _: fn(&rat::Document, usize) -> Option<weights::SemiringKind> = rat::Document::semiring;
    let _: fn(&rat::Document, usize, usize) -> Option<(weights::SemiringKind, &Context)> =
        rat::Document::value_type;
    let _: fn(&rat::Document, &str, usize, &Budget) -> Result<Item> = rat::Document::named_value;
    let _: fn(&rat::Document, &str, usize, &rat::Body, syntax::NodeId, &Budget) -> Result<Item> =
        rat::Document::value;
    let _: fn(&rat::Document, &str, usize, &rat::Body, syntax::NodeId, &Budget) -> Result<AnyExpression> =
        rat::Document::expression;
    let _: fn(Item, &Budget) -> Result<rat::Imported> = rat::Imported::new;
    let _: &[rat::Kind] = rat::Kind::WITH_KEYWORD;
    let _: fn(rat::Kind) -> &'static str = rat::Kind::keyword;
    let _: fn(rat::Kind) -> bool = rat::Kind::is_directive;
    let _: fn(&rat::Statement) -> Option<Span> = rat::Statement::name;
    let _: fn(&rat::Statement) -> Option<String> = rat::Statement::constant_term;
    let _: fn(&rat::Statement) -> Option<&str> = rat::Statement::import_path;
    let _: fn(&AnyExpression, &str, &Budget) -> Result<String> = rat::write;
    let _: fn(&Context) -> syntax::Lexicon = syntax::Lexicon::new;
    let _: fn(&syntax::Lexicon) -> &Context = syntax::Lexicon::context;
    let _: fn(&syntax::Lexicon, &str, syntax::Atoms, &mut Vec<Diagnostic>) -> syntax::Tree =
        syntax::Lexicon::parse;
    let _: fn(
        &syntax::Lexicon,
        &str,
        weights::SemiringKind,
        syntax::Atoms,
        Style,
        &Budget,
    ) -> Result<String> = syntax::Lexicon::reprint;
    let _: fn(&syntax::Lexicon, &str) -> Result<Vec<Letter>> = syntax::Lexicon::word;
    let _: fn(&str, Option<&Sort>) -> Result<Monoid> = syntax::parse_alphabet;
    let _: fn(&str) -> Result<syntax::TokenSpec> = syntax::parse_tokens;
    let _: Option<syntax::NodeId> = None::<usize>;
    let _: fn(&syntax::Tree, syntax::NodeId, weights::SemiringKind, &Context) -> Result<AnyExpression> =
        syntax::Tree::to_expression;
    let _: fn(&syntax::Tree) -> &[syntax::SyntaxNode] = syntax::Tree::nodes;
    let _: fn(&syntax::Tree) -> syntax::NodeId = syntax::Tree::root;
    let _: fn(&syntax::Tree, syntax::NodeId) -> std::ops::Range<syntax::NodeId> = syntax::Tree::subtree;
    let _: fn(&syntax::Tree, syntax::NodeId) -> &str = syntax::Tree::text;
    let _: fn(&syntax::Tree) -> &[(syntax::Lexeme, Span)] = syntax::Tree::lexemes;
    let _: fn(&syntax::Tree, Span) -> Option<syntax::NodeId> = syntax::Tree::covering;
    let _: fn(&syntax::Tree, syntax::NodeId) -> syntax::NodeId = syntax::Tree::without_groups;
}

fn rat_assertion(this: rat::Assertion) {
    let rat::Assertion { statement, span, fingerprint, .. } = this;
    let _: (usize, Span, u64) = (statement, span, fingerprint);
}

implements!(rat::Assertion: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn rat_document_assertions(this: &rat::Document) -> impl Iterator<Item = rat::Assertion> {
    rat::Document::assertions(this)
}

implements!(rat::Document: Send, Sync, Clone, Debug, Default);

fn rat_relation(this: rat::Relation) {
    match this {
        rat::Relation::Equal
        | rat::Relation::Different
        | rat::Relation::Included
        | rat::Relation::In
        | rat::Relation::NotIn
        | rat::Relation::Weighs => {}
        _ => {}
    }
}

implements!(rat::Relation: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);
implements!(rat::Imported: Send, Sync, Clone, Debug);

fn rat_body(this: rat::Body) {
    let rat::Body { tree, context, .. } = this;
    let _: (syntax::Tree, Context) = (tree, context);
}

implements!(rat::Body: Send, Sync, Clone, Debug);

fn rat_reading(this: rat::Reading) {
    let rat::Reading {
        is_well_formed,
        keywords,
        lines,
        comments,
        name,
        equals,
        quoted,
        weight,
        relation,
        bodies,
        tokens,
        letters,
        ..
    } = this;
    let _: (
        bool,
        Vec<Span>,
        Vec<Span>,
        Vec<Span>,
        Option<Span>,
        Option<Span>,
        Option<Span>,
        Option<Span>,
        Option<(rat::Relation, Span)>,
        Vec<rat::Body>,
        Vec<(Token, Span, Span)>,
        Vec<(usize, Generator, Span)>,
    ) = (
        is_well_formed,
        keywords,
        lines,
        comments,
        name,
        equals,
        quoted,
        weight,
        relation,
        bodies,
        tokens,
        letters,
    );
}

implements!(rat::Reading: Send, Sync, Clone, Debug, Default);

fn rat_kind(this: rat::Kind) {
    match this {
        rat::Kind::Weights
        | rat::Kind::Alphabet
        | rat::Kind::Tokens
        | rat::Kind::Atoms
        | rat::Kind::Let
        | rat::Kind::Import
        | rat::Kind::Assert
        | rat::Kind::Expression => {}
        _ => {}
    }
}

implements!(rat::Kind: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn rat_statement(this: rat::Statement) {
    let rat::Statement { kind, span, .. } = this;
    let _: (rat::Kind, Span) = (kind, span);
}

fn rat_statement_dependencies(this: &rat::Statement) -> impl Iterator<Item = usize> {
    rat::Statement::dependencies(this)
}

implements!(rat::Statement: Send, Sync, Clone, Debug);

fn syntax_collision(this: syntax::Collision) {
    let syntax::Collision { token, tape, .. } = this;
    let _: (Option<Token>, Option<usize>) = (token, tape);
}

implements!(syntax::Collision: Send, Sync, Clone, Debug, PartialEq, Eq, Display);

fn syntax_atoms(this: syntax::Atoms) {
    match this {
        syntax::Atoms::Words | syntax::Atoms::Letters => {}
    }
}

implements!(syntax::Atoms: Send, Sync, Clone, Copy, Debug, Default, PartialEq, Eq);
implements!(syntax::Lexicon: Send, Sync, Clone, Debug);

fn syntax_token_spec(this: syntax::TokenSpec) {
    let syntax::TokenSpec { writing, alphabet, .. } = this;
    let _: (WritingData, Option<String>) = (writing, alphabet);
}

implements!(syntax::TokenSpec: Send, Sync, Clone, Debug, Default);

fn syntax_lexeme(this: syntax::Lexeme) {
    match this {
        syntax::Lexeme::Atom
        | syntax::Lexeme::Zero
        | syntax::Lexeme::One
        | syntax::Lexeme::Name
        | syntax::Lexeme::Weight
        | syntax::Lexeme::Star
        | syntax::Lexeme::Plus
        | syntax::Lexeme::Times
        | syntax::Lexeme::Open
        | syntax::Lexeme::Close
        | syntax::Lexeme::Unknown => {}
        _ => {}
    }
}

implements!(syntax::Lexeme: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn syntax_node_kind(this: syntax::NodeKind) {
    match this {
        syntax::NodeKind::Zero
        | syntax::NodeKind::One
        | syntax::NodeKind::Atom
        | syntax::NodeKind::Name
        | syntax::NodeKind::Error
        | syntax::NodeKind::Group
        | syntax::NodeKind::Sum
        | syntax::NodeKind::Product
        | syntax::NodeKind::Star
        | syntax::NodeKind::LeftMul
        | syntax::NodeKind::RightMul => {}
        _ => {}
    }
}

implements!(syntax::NodeKind: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn syntax_syntax_node(this: syntax::SyntaxNode) {
    let syntax::SyntaxNode { kind, is_broken, span, operator, .. } = this;
    let _: (syntax::NodeKind, bool, Span, Span) = (kind, is_broken, span, operator);
}

implements!(syntax::SyntaxNode: Send, Sync, Clone, Debug);

fn syntax_tree_operands(
    this: &syntax::Tree,
    id: syntax::NodeId,
) -> impl Iterator<Item = syntax::NodeId> + use<> {
    syntax::Tree::operands(this, id)
}

fn syntax_tree_letters(this: &syntax::Tree) -> impl Iterator<Item = (Letter, Span)> {
    syntax::Tree::letters(this)
}

fn syntax_tree_names(this: &syntax::Tree) -> impl Iterator<Item = (&str, Span)> {
    syntax::Tree::names(this)
}

implements!(syntax::Tree: Send, Sync, Clone, Debug, Default);
