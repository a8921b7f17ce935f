//! Gathers the diagnostics of a file, and adds the fixes that edit another statement than their own.

use super::constants::{above_its_comments, line_end};
use super::document::Document;
use super::outcome::Outcome;
use super::scope::Scope;
use super::statement::Statement;
use crate::algebra::{Notation, Sort};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, finish_diagnostics, report};
use crate::syntax::{Lexeme, escape_letter, parse_alphabet};

/// In a longer file, the fix of a collision does not look for the uses of the token.
const MAX_RESPELT_STATEMENTS: usize = 2_000;

/// A fix that edits the whole file is copied to further diagnostics until there are this many edits.
const MAX_OFFERED_EDITS: usize = 20_000;

impl Document {
    /// All its diagnostics, in order, but for the verdicts of its assertions.
    pub fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        if !self.refusal.is_empty() {
            return self.refusal.clone();
        }
        let mut diagnostics = self.directive_diagnostics.clone();
        diagnostics
            .iter_mut()
            .filter(|diagnostic| diagnostic.code == Code::TokenCollision)
            .take(11)
            .for_each(|collision| self.respell(text, collision));
        diagnostics.extend_from_slice(&self.name_diagnostics);
        for statement in &self.statements {
            let Some(outcome) = &statement.outcome else { continue };
            for diagnostic in &outcome.diagnostics {
                report(&mut diagnostics, || self.placed(text, statement, outcome, diagnostic));
            }
        }
        self.report_bare_names(text, &mut diagnostics);
        finish_diagnostics(&mut diagnostics);
        self.offer_names(text, &mut diagnostics);
        self.offer_alphabet(text, &mut diagnostics);
        diagnostics
    }

    /// Offers first to declare the alphabet, wherever 0 or 1 may be a letter.
    fn offer_alphabet(&self, text: &str, diagnostics: &mut [Diagnostic]) {
        let is_undeclared_digit = |diagnostic: &Diagnostic| {
            let scope = self.statement_at(diagnostic.span.start).map(|index| self.statements[index].scope);
            diagnostic.code == Code::UnknownLetter
                && text[diagnostic.span.range()].starts_with(['0', '1'])
                && scope.is_some_and(|scope| self.scopes[scope].spelling.inferred.is_some())
        };
        let (mut declarations, mut plain, mut edits) = (None, None, 0);
        for diagnostic in diagnostics {
            if edits <= MAX_OFFERED_EDITS && diagnostic.code == Code::UnknownAlphabet {
                let fix = plain.get_or_insert_with(|| self.declaration_of_used_letters(text));
                edits += fix.as_ref().map_or(0, |fix| fix.edits.len());
                diagnostic.fixes.extend(fix.clone());
            }
            let is_ambiguous = diagnostic.code == Code::AmbiguousConstant;
            if edits <= MAX_OFFERED_EDITS && (is_ambiguous || is_undeclared_digit(diagnostic)) {
                let fixes = declarations.get_or_insert_with(|| self.alphabet_declarations(text));
                edits += fixes.iter().map(|fix| fix.edits.len()).sum::<usize>();
                diagnostic.fixes.splice(0..0, fixes.iter().take(if is_ambiguous { 2 } else { 1 }).cloned());
            }
        }
    }

    fn placed(
        &self,
        text: &str,
        statement: &Statement,
        outcome: &Outcome,
        relative: &Diagnostic,
    ) -> Diagnostic {
        let (mut diagnostic, scope, start) =
            (relative.clone(), &self.scopes[statement.scope], statement.span.start as isize);
        diagnostic.shift(0, start);
        let is_from_textbook = scope.spelling.lexicon.context().notation() == Notation::TafKit
            && ["∪", "∩", "ε", "ϵ", "λ", "Λ", "∅", "Σ", "U", "·", "∘", "⁺"]
                .contains(&&text[diagnostic.span.range()]);
        // A directive is rewritten where it stands, or else added at the top.
        let directive = |keyword: &str, place: Option<Span>, value: String| match place {
            Some(span) => Edit::new(span, value),
            None => Edit::new(
                Span::at(above_its_comments(text, self.statements[0].span.start)),
                format!("{keyword} {value}{}", line_end(text)),
            ),
        };
        let fix = match (diagnostic.code, outcome.better_semiring) {
            (Code::UnknownLetter | Code::SuspiciousLetters, _) if is_from_textbook => Some((
                "Use `notation textbook`".to_owned(),
                directive("notation", scope.notation_span, Notation::Textbook.to_string()),
            )),
            (Code::UnknownLetter, _) => {
                let stranger = outcome.strangers.iter().find(|(span, _)| span.covers(relative.span));
                stranger.and_then(|&(span, tape)| addition(scope, &text[span.shifted(start).range()], tape))
            }
            (Code::InvalidWeight | Code::InvalidStar, Some(semiring)) => Some((
                format!("Change the semiring to {semiring}"),
                directive("weights", scope.semiring_span, semiring.to_string()),
            )),
            _ => None,
        };
        fix.into_iter().fold(diagnostic, |diagnostic, (title, edit)| diagnostic.with_fix(title, [edit]))
    }

    /// Makes the fix that changes a token also change it where it is used.
    fn respell(&self, text: &str, collision: &mut Diagnostic) {
        let Some((edits, choice)) = collision
            .fixes
            .first_mut()
            .map(|fix| &mut fix.edits)
            .zip(self.statement_at(collision.span.start))
        else {
            return;
        };
        let chosen =
            self.read(text, choice).tokens.into_iter().find(|&(_, _, value)| value == collision.span);
        let Some((token, ..)) = chosen.filter(|_| self.statements.len() <= MAX_RESPELT_STATEMENTS) else {
            return;
        };
        let (kind, new) = (self.statements[choice].kind, edits[0].text.replace("\\ ", " "));
        let wanted = match token {
            crate::algebra::Token::Zero => Lexeme::Zero,
            crate::algebra::Token::One => Lexeme::One,
            crate::algebra::Token::Star => Lexeme::Star,
            crate::algebra::Token::Plus => Lexeme::Plus,
            crate::algebra::Token::Times => Lexeme::Times,
            crate::algebra::Token::OPar => Lexeme::Open,
            crate::algebra::Token::CPar => Lexeme::Close,
            _ => return,
        };
        for index in
            (choice + 1..self.statements.len()).take_while(|&index| self.statements[index].kind != kind)
        {
            for body in self.read(text, index).bodies {
                let uses = body.tree.lexemes().iter().filter(|(lexeme, span)| {
                    *lexeme == wanted && &text[span.range()] == body.context.token(token)
                });
                edits.extend(uses.map(|&(_, span)| Edit::new(span, &new)));
            }
        }
    }
}

/// The fix that adds the letters in `written` to the alphabet of `tape`.
fn addition(scope: &Scope, written: &str, tape: usize) -> Option<(String, Edit)> {
    let (list, alphabet) =
        (scope.letter_lists.get(tape)?, &scope.spelling.lexicon.context().monoid().tapes()[tape]);
    let escaped: String =
        written.chars().map(|c| escape_letter(&crate::algebra::Generator::Char(c), &Sort::Char)).collect();
    let spelt = match alphabet.sort() {
        Sort::Char => escaped,
        Sort::Symbol if !written.starts_with('"') => {
            crate::algebra::Generator::symbol(written).spelling(&Sort::Symbol)
        }
        _ => written.to_owned(),
    };
    let added = parse_alphabet(&spelt, Some(alphabet.sort())).ok()?;
    let letters: Vec<String> =
        added.tapes()[0].generators().iter().map(|letter| escape_letter(letter, alphabet.sort())).collect();
    let text = match alphabet.sort() {
        Sort::Int => format!(",{}", letters.join(",")),
        Sort::Symbol => format!(", {}", letters.join(", ")),
        // A predefined alphabet's name must stay a word of its own.
        Sort::Char if alphabet.generators().len() > list.len() => format!(" {}", letters.concat()),
        _ => letters.concat(),
    };
    Some((format!("Add `{}` to the alphabet", excerpt(written)), Edit::new(Span::at(list.end), text)))
}
