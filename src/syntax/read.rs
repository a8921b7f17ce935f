//! From text to trees, expressions and words.

use super::lexer::Lexer;
use super::parser;
use super::site::Site;
use super::tables::{Atoms, Lexicon};
use super::tree::{Lexeme, Tree};
use crate::algebra::weights::{Semiring, SemiringKind};
use crate::algebra::{Context, Generator, Letter, Notation, Sort, Token};
use crate::base::{Budget, Code, Diagnostic, Result, Span};
use crate::expression::{Arena, DynArena, Expression, ExpressionList, Style};

impl Lexicon {
    /// Parses a whole text, in which `$` is not special.
    pub fn parse(&self, text: &str, atoms: Atoms, diagnostics: &mut Vec<Diagnostic>) -> Tree {
        self.parse_pieces(text, &[Span::new(0, text.len())], atoms, Site::default(), diagnostics)
    }

    /// Parses the expression made of these pieces of `text`; there must be at least one.
    pub(crate) fn parse_pieces(
        &self,
        text: &str,
        pieces: &[Span],
        atoms: Atoms,
        site: Site,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Tree {
        let whole = pieces[0].to(pieces[pieces.len() - 1]);
        let is_of_characters =
            matches!(self.context.monoid().tapes(), [alphabet] if *alphabet.sort() == Sort::Char);
        if self.context.notation() == Notation::Regex && !is_of_characters {
            let message =
                format!("the notation `regex` needs one tape of characters, not {}", self.context.monoid());
            diagnostics.push(Diagnostic::new(Code::TypeMismatch, whole, message));
            return parser::parse(self, site, text, None, Tree::default(), whole, diagnostics);
        }
        let mut lexer = Lexer::new(self, &self.outer, text, atoms, diagnostics);
        (lexer.site, lexer.site_end) = (site, pieces[pieces.len() - 1].end);
        let is_within_limit = pieces.iter().all(|&piece| lexer.read(piece));
        let (tokens, tree) = lexer.finish();
        parser::parse(self, site, text, is_within_limit.then_some(&tokens), tree, whole, diagnostics)
    }

    /// Builds the expression in `arena`, whose context must be this one's.
    pub(crate) fn read(
        &self,
        text: &str,
        atoms: Atoms,
        mut arena: Box<dyn DynArena>,
    ) -> Result<ExpressionList> {
        let mut diagnostics = Vec::new();
        let tree = self.parse(text, atoms, &mut diagnostics);
        first_error(diagnostics)?;
        let root = tree.lower(tree.root(), &mut *arena)?;
        Ok(ExpressionList::single(arena, root))
    }

    /// `text` reduced by the trivial identities and printed, whether or not its stars are valid.
    pub fn reprint(
        &self,
        text: &str,
        semiring: SemiringKind,
        atoms: Atoms,
        style: Style,
        budget: &Budget,
    ) -> Result<String> {
        let read = self.read_any_stars(text, semiring, atoms)?;
        read.arena.print(read.roots[0], style, budget)
    }

    /// As [`reprint`](Self::reprint), with each word written as the product of its letters.
    pub fn reprint_realtime(
        &self,
        text: &str,
        semiring: SemiringKind,
        atoms: Atoms,
        style: Style,
        budget: &Budget,
    ) -> Result<String> {
        let read = self.read_any_stars(text, semiring, atoms)?;
        let cut = crate::algorithms::terms::rewrite::with_words_cut(&*read.arena, read.roots[0])?;
        cut.arena.print(cut.roots[0], style, budget)
    }

    /// An expression that is only fit to be printed.
    fn read_any_stars(&self, text: &str, semiring: SemiringKind, atoms: Atoms) -> Result<ExpressionList> {
        let mut arena = <dyn DynArena>::new(semiring, self.context.clone())?;
        arena.accept_invalid_stars();
        self.read(text, atoms, arena)
    }

    /// Reads an element of the monoid: letters with no operators or blanks, or pairs. The empty word
    /// is the empty text or `ONE`.
    pub fn word(&self, text: &str) -> Result<Vec<Letter>> {
        let mut diagnostics = Vec::new();
        let mut word = self.parse_word(text, Span::new(0, text.len()), &mut diagnostics).letters;
        first_error(diagnostics)?;
        self.context.monoid().normalize(&mut word);
        Ok(word)
    }

    /// The letters of the word at `span`, in a tree with no nodes.
    pub(crate) fn parse_word(&self, text: &str, span: Span, diagnostics: &mut Vec<Diagnostic>) -> Tree {
        let is_free = self.context.monoid().is_free();
        let (table, written) = (if is_free { &self.tapes[0] } else { &self.outer }, &text[span.range()]);
        let is_letter = |c| is_free && self.context.monoid().letter(0, &Generator::Char(c)).is_some();
        let is_one =
            matches!(self.operator_at(written), Some((Token::One, length)) if length == written.len());
        if is_one || written == self.context.token(Token::One) && !written.chars().all(is_letter) {
            return Tree::default();
        }
        let mut lexer = Lexer::new(self, table, text, Atoms::Words, diagnostics);
        lexer.is_word = true;
        let is_within_limit = lexer.read(span);
        let (tokens, tree) = lexer.finish();
        let is_operator =
            |token: &&super::lexer::Lexed| !matches!(token.lexeme, Lexeme::Atom | Lexeme::Unknown);
        if let Some(operator) = tokens.iter().find(is_operator).filter(|_| is_within_limit) {
            diagnostics.push(Diagnostic::new(Code::Syntax, operator.span, "a word holds letters only"));
        }
        tree
    }
}

fn first_error(diagnostics: Vec<Diagnostic>) -> Result<()> {
    let errors = diagnostics.into_iter().filter(Diagnostic::is_error);
    errors.min_by_key(|error| error.span.start).map_or(Ok(()), |error| Err(error.into()))
}

impl<W: Semiring> Expression<W> {
    /// Reads an expression whose atoms are words. The error is the first mistake in the text.
    pub fn parse(text: &str, context: &Context) -> Result<Self> {
        Self::parse_with(text, context, Atoms::Words)
    }

    /// Reads an expression with the given choice of atoms.
    pub fn parse_with(text: &str, context: &Context, atoms: Atoms) -> Result<Self> {
        Ok(Lexicon::new(context).read(text, atoms, Box::new(Arena::<W>::new(context.clone())))?.first())
    }
}
