//! The directives, and the way they make later statements read.

use std::sync::Arc;

use super::inference::{LetterCounts, UsedLetters};
use super::lines::{Kind, Layout, pieces};
use super::statement::Statement;
use super::suspicious::letter_list;
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Alphabet, Context, Monoid, Notation, Sort, Token};
use crate::base::limits::MAX_DECLARED_LETTERS;
use crate::base::{Code, Diagnostic, Edit, Error, Span, closest, excerpt, report};
use crate::expression::regex_alphabet;
use crate::syntax::{AlphabetSpec, Atoms, Collision, Lexicon, TokenSpec, escape_token};

/// How expressions are spelt under one `alphabet`, one `tokens` and one `notation` statement.
#[derive(Debug)]
pub(super) struct Spelling {
    pub lexicon: Lexicon,
    /// With the default alphabet: the lexicon of statements that hold pairs, and that of the tokens alone.
    pub inferred: Option<(Lexicon, Lexicon)>,
    pub layout: Layout,
    /// Whether one of those statements has an error, which explains unknown letters.
    pub is_broken: bool,
}

/// The directives in force over a run of statements.
#[derive(Clone, Debug)]
pub(super) struct Scope {
    /// `None` after a `weights` statement with an error.
    pub semiring: Option<SemiringKind>,
    pub atoms: Atoms,
    pub spelling: Arc<Spelling>,
    /// Where the semiring is named.
    pub semiring_span: Option<Span>,
    /// Where the notation is named.
    pub notation_span: Option<Span>,
    /// Where the letters of each tape are listed.
    pub letter_lists: Vec<Span>,
    /// A digest of the directives.
    pub fingerprint: u64,
}

#[derive(Clone, Default)]
struct Directives {
    semiring: Option<(Option<SemiringKind>, Span)>,
    atoms: Atoms,
    notation: Option<(Option<Notation>, Span)>,
    /// The inner `None` stands for a statement with an error.
    alphabet: Option<Option<Arc<AlphabetSpec>>>,
    /// With the end of its last choice, and whether it has an error.
    tokens: Option<Arc<(TokenSpec, usize, bool)>>,
    /// The end of the last `alphabet` statement.
    alphabet_end: usize,
    /// Counts the statements that change the spelling.
    spelling_version: usize,
    texts: [u64; 5],
}

pub(super) fn digest(value: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(
        &std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(),
        value,
    )
}

/// Reads the directives, and gives each statement its scope and, under the default alphabet, its letters.
///
/// `None` if they declare too many letters.
pub(super) fn read(
    text: &str,
    statements: &mut [Statement],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Vec<Scope>, LetterCounts)> {
    let (mut current, mut runs, mut counts) =
        (Directives::default(), Vec::<Directives>::new(), LetterCounts::default());
    let (mut operators, mut is_new) = (None, true);
    for statement in statements.iter_mut() {
        if statement.kind.is_directive() {
            current.read(text, statement, diagnostics);
            operators = operators.filter(|_| !matches!(statement.kind, Kind::Tokens | Kind::Notation));
            (statement.scope, is_new) = (runs.len(), true);
            continue;
        }
        runs.extend(std::mem::take(&mut is_new).then(|| current.clone()));
        statement.scope = runs.len() - 1;
        if current.is_inferred() {
            let (operators, layout) = operators.get_or_insert_with(|| {
                let operators = current.lexicon(Monoid::free(Alphabet::of_chars([])));
                let layout = Layout::of(&operators);
                (operators, layout)
            });
            statement.used = UsedLetters::of(text, statement.kind, statement.span, operators, *layout);
            counts.add(&statement.used);
        }
    }
    runs.extend(is_new.then_some(current));
    let (inferred, mut scopes) = (
        [Notation::TafKit, Notation::Textbook].map(|notation| counts.monoids(notation)),
        Vec::<Scope>::new(),
    );
    let mut letters = 0;
    for (index, run) in runs.iter().enumerate() {
        let inferred = &inferred[usize::from(run.notation() == Notation::Textbook)];
        let same = scopes.last().filter(|_| runs[index - 1].spelling_version == run.spelling_version);
        if same.is_none() {
            letters += Token::ALL.len()
                + run.spec().map_or(&inferred.0, |spec| &spec.monoid).letters().len()
                + inferred.1.letters().len();
            (letters <= MAX_DECLARED_LETTERS).then_some(())?;
        }
        let spelling = same
            .map_or_else(|| Arc::new(run.spelling(inferred, diagnostics)), |scope| scope.spelling.clone());
        scopes.push(Scope {
            semiring: run.semiring.map_or(Some(SemiringKind::B), |(semiring, _)| semiring),
            atoms: run.atoms,
            spelling,
            semiring_span: run.semiring.map(|(_, span)| span),
            notation_span: run.notation.map(|(_, span)| span),
            letter_lists: run.spec().map(|spec| spec.lists.clone()).unwrap_or_default(),
            fingerprint: digest(run.texts),
        });
    }
    Some((scopes, counts))
}

/// The argument of an `alphabet` statement. Comments between its lines are blanked out.
pub(super) fn alphabet_spec(text: &str, statement: &Statement) -> Result<AlphabetSpec, Box<Diagnostic>> {
    let (pieces, comments) = pieces(text, statement.kind, statement.span, Layout::default());
    let whole = pieces[0].to(pieces[pieces.len() - 1]);
    if whole.is_empty() {
        return Err(Box::new(Diagnostic::new(
            Code::Syntax,
            whole,
            "expected the letters, as in `alphabet ab`",
        )));
    }
    let blank =
        |comment: &Span| Edit::new(comment.shifted(-(whole.start as isize)), " ".repeat(comment.len()));
    let blanks: Vec<Edit> = comments.iter().filter(|comment| whole.covers(**comment)).map(blank).collect();
    let (spec, delta) = (Edit::apply_all(&text[whole.range()], &blanks), whole.start as isize);
    let mut spec = AlphabetSpec::parse(&spec, &spec, None).map_err(|error| {
        let mut diagnostic = if let Error::Input(diagnostic) = error {
            diagnostic
        } else {
            Box::new(Diagnostic::from_error(&error, Span::at(0)))
        };
        diagnostic.shift(0, delta);
        diagnostic
    })?;
    spec.lists
        .iter_mut()
        .chain(spec.generators.iter_mut().map(|(_, _, span)| span))
        .for_each(|span| *span = span.shifted(delta));
    Ok(spec)
}

pub(super) fn token_spec(text: &str, pieces: &[Span], diagnostics: &mut Vec<Diagnostic>) -> TokenSpec {
    let mut spec = TokenSpec::default();
    pieces.iter().for_each(|piece| spec.read(text, &text[piece.range()], false, diagnostics));
    spec
}

impl Directives {
    fn spec(&self) -> Option<&AlphabetSpec> {
        self.alphabet.as_ref()?.as_deref()
    }

    fn notation(&self) -> Notation {
        self.notation.and_then(|(notation, _)| notation).unwrap_or_default()
    }

    /// Whether the alphabet is the letters that are used.
    fn is_inferred(&self) -> bool {
        self.spec().is_none() && self.notation() != Notation::Regex
    }

    fn lexicon(&self, monoid: Monoid) -> Lexicon {
        let writing = self.tokens.as_ref().map(|tokens| tokens.0.writing.clone()).unwrap_or_default();
        let lexicon = Lexicon::new(&Context::new(monoid, writing.in_notation(self.notation())));
        if self.is_inferred() { lexicon.inferred() } else { lexicon }
    }

    fn read(&mut self, text: &str, statement: &Statement, diagnostics: &mut Vec<Diagnostic>) {
        let (pieces, _) = pieces(text, statement.kind, statement.span, Layout::default());
        let argument = pieces[0].to(pieces[pieces.len() - 1]);
        let written = &text[argument.range()];
        self.texts[(statement.kind as usize).min(4)] = digest(written);
        let mut unknown = |what: &str, names: &[&str]| {
            let found =
                if written.is_empty() { String::new() } else { format!(", not `{}`", excerpt(written)) };
            let diagnostic = Diagnostic::new(
                Code::Syntax,
                argument,
                format!("expected {what} ({}){found}", names.join(", ")),
            );
            let meant = closest(written, names.iter().copied().filter(|name| name.len() > 2));
            report(diagnostics, || meant.into_iter().fold(diagnostic, Diagnostic::with_replacement));
        };
        match statement.kind {
            Kind::Weights => {
                self.semiring = Some((SemiringKind::from_name(written), argument));
                if SemiringKind::from_name(written).is_none() {
                    let names: Vec<String> = SemiringKind::ALL.iter().map(ToString::to_string).collect();
                    unknown("a semiring", &names.iter().map(String::as_str).collect::<Vec<_>>());
                }
            }
            Kind::Atoms if written.eq_ignore_ascii_case("words") => self.atoms = Atoms::Words,
            Kind::Atoms if written.eq_ignore_ascii_case("letters") => self.atoms = Atoms::Letters,
            Kind::Atoms => unknown("a kind of atom", &["words", "letters"]),
            Kind::Notation => {
                (self.notation, self.spelling_version) =
                    (Some((Notation::from_name(written), argument)), self.spelling_version + 1);
                if Notation::from_name(written).is_none() {
                    unknown(
                        "a notation",
                        &Notation::ALL.iter().map(|notation| notation.name()).collect::<Vec<_>>(),
                    );
                }
            }
            Kind::Alphabet => {
                self.alphabet = Some(
                    alphabet_spec(text, statement)
                        .map(Arc::new)
                        .map_err(|error| report(diagnostics, || *error))
                        .ok(),
                );
                for (&list, tape) in
                    self.spec().iter().flat_map(|spec| spec.lists.iter().zip(spec.monoid.tapes()))
                {
                    let suspicion = (*tape.sort() == Sort::Char).then(|| letter_list(text, list)).flatten();
                    suspicion.into_iter().for_each(|suspicion| report(diagnostics, || suspicion));
                }
                (self.alphabet_end, self.spelling_version) = (statement.span.end, self.spelling_version + 1);
            }
            _ => {
                let mut errors = Vec::new();
                self.tokens = Some(Arc::new((
                    token_spec(text, &pieces, &mut errors),
                    argument.end,
                    !errors.is_empty(),
                )));
                self.spelling_version += 1;
                errors.into_iter().for_each(|error| report(diagnostics, || error));
            }
        }
    }

    fn spelling(&self, inferred: &(Monoid, Monoid), diagnostics: &mut Vec<Diagnostic>) -> Spelling {
        let lexicon = self.lexicon(match self.spec() {
            Some(spec) => spec.monoid.clone(),
            None if self.is_inferred() => inferred.0.clone(),
            None => Monoid::free(regex_alphabet()),
        });
        for collision in lexicon.context().collisions() {
            let diagnostic = self.collision(lexicon.context(), &collision);
            if !diagnostics.iter().any(|other| {
                (other.code, other.span) == (diagnostic.code, diagnostic.span)
                    && other.message == diagnostic.message
            }) {
                report(diagnostics, || diagnostic);
            }
        }
        Spelling {
            inferred: self.is_inferred().then(|| {
                (self.lexicon(inferred.1.clone()), self.lexicon(Monoid::free(Alphabet::of_chars([]))))
            }),
            layout: Layout::of(&lexicon),
            is_broken: matches!(self.alphabet, Some(None))
                || matches!(self.notation, Some((None, _)))
                || self.tokens.as_ref().is_some_and(|tokens| tokens.2),
            lexicon,
        }
    }

    fn collision(&self, context: &Context, collision: &Collision) -> Diagnostic {
        let choice = |token: Token| {
            self.tokens.as_ref()?.0.choices.iter().rfind(|choice| choice.0 == token).map(|choice| choice.2)
        };
        let chosen = collision.token.filter(|_| collision.tape.is_none()).and_then(choice);
        let letter = self.spec().map(|spec| {
            let text = collision.token.map_or(",", |token| {
                collision.tape.map_or(context.token(token), |tape| context.tape_token(tape, token))
            });
            let first =
                spec.generators.iter().find(|(_, generator, _)| text.starts_with(&generator.to_string()));
            first.map_or(spec.lists[0], |&(_, _, span)| span)
        });
        let mut diagnostic = Diagnostic::new(
            Code::TokenCollision,
            chosen.or(letter).unwrap_or_default(),
            collision.to_string(),
        );
        diagnostic.related.extend(
            collision
                .others
                .iter()
                .filter_map(|&other| Some((choice(other)?, format!("{other} is chosen here")))),
        );
        diagnostic.related.extend(
            letter
                .filter(|_| chosen.is_some() && collision.others.is_empty())
                .map(|span| (span, "the letters are declared here".to_owned())),
        );
        let Some((token, free)) =
            collision.token.zip(context.free_token(collision)).filter(|_| collision.tape.is_none())
        else {
            return diagnostic;
        };
        let edit = match (chosen, &self.tokens) {
            (Some(span), _) => Edit::new(span, escape_token(&free)),
            (None, Some(tokens)) => {
                Edit::new(Span::at(tokens.1), format!(" {token}={}", escape_token(&free)))
            }
            (None, None) => {
                Edit::new(Span::at(self.alphabet_end), format!("\ntokens {token}={}", escape_token(&free)))
            }
        };
        diagnostic.with_fix(format!("Use `{free}` for {token}"), [edit])
    }
}
