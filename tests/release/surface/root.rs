//! The crate root, `weights`, `limits` and `encoding`.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use kleene::*;

use super::is;

fn signatures<W: weights::Semiring>() {
    let _: fn(&encoding::Decoded, &str) -> Option<Vec<u8>> = encoding::Decoded::encode;
    let _: usize = limits::MAX_FILE_BYTES;
    let _: usize = limits::MAX_NESTING;
    let _: usize = limits::MAX_TOKENS;
    let _: usize = limits::MAX_STATEMENTS;
    let _: usize = limits::MAX_DECLARED_LETTERS;
    let _: usize = limits::MAX_ELEMENTS;
    let _: usize = limits::MAX_DIGITS;
    let _: usize = limits::MAX_DIAGNOSTICS;
    let _: fn(usize) -> Option<Diagnostic> = limits::check_file_size;
    let _: f64 = weights::TOLERANCE;
    let _: Option<weights::Zmax> = None::<weights::Tropical<true>>;
    let _: Option<weights::Zmin> = None::<weights::Tropical<false>>;
    let _: fn(bool) -> weights::B = weights::B;
    let _: fn(bool) -> weights::F2 = weights::F2;
    let _: &[weights::SemiringKind] = weights::SemiringKind::ALL;
    let _: fn(&str) -> Option<weights::SemiringKind> = weights::SemiringKind::from_name;
    let _: fn(weights::SemiringKind) -> String = weights::SemiringKind::star_rule;
    let _: fn(weights::SemiringKind, &str) -> std::result::Result<String, weights::WeightError> =
        weights::SemiringKind::normalize;
    let _: fn(&AnyAutomaton) -> weights::SemiringKind = AnyAutomaton::semiring;
    let _: fn(&AnyAutomaton) -> &Context = AnyAutomaton::context;
    let _: fn(&AnyAutomaton) -> Result<&Automaton<W>> = AnyAutomaton::typed;
    let _: fn(&AnyAutomaton, &Context) -> Result<AnyAutomaton> = AnyAutomaton::in_context;
    let _: fn(&AnyAutomaton) -> usize = AnyAutomaton::state_count;
    let _: fn(&AnyAutomaton) -> usize = AnyAutomaton::transition_count;
    let _: fn(&AnyAutomaton) -> (usize, usize) = AnyAutomaton::end_counts;
    let _: fn(&AnyAutomaton) -> drawing::Drawing = AnyAutomaton::drawing;
    let _: fn(weights::SemiringKind, Context) -> AnyAutomaton = AnyAutomaton::new;
    let _: fn(&AnyAutomaton, operations::Change<'_>, &Budget) -> Result<AnyAutomaton> = AnyAutomaton::changed;
    let _: fn(&AnyExpression) -> weights::SemiringKind = AnyExpression::semiring;
    let _: fn(&AnyExpression) -> &Context = AnyExpression::context;
    let _: fn(&AnyExpression) -> Result<&Expression<W>> = AnyExpression::typed;
    let _: fn(&AnyExpression, &Context) -> Result<AnyExpression> = AnyExpression::in_context;
    let _: fn(&str, weights::SemiringKind, &Context, syntax::Atoms) -> Result<AnyExpression> =
        AnyExpression::parse;
    let _: fn(&AnyExpression, Style, &Budget) -> Result<String> = AnyExpression::to_text;
    let _: fn(&Item) -> weights::SemiringKind = Item::semiring;
    let _: fn(&Item) -> &Context = Item::context;
    let _: fn(&Automaton<W>) -> drawing::Drawing = Automaton::<W>::drawing;
    let _: fn(Context) -> Automaton<W> = Automaton::<W>::new;
    let _: fn(&Automaton<W>) -> &Context = Automaton::<W>::context;
    let _: fn(&Automaton<W>) -> usize = Automaton::<W>::state_count;
    let _: fn(&Automaton<W>) -> usize = Automaton::<W>::transition_count;
    let _: fn(&Automaton<W>) -> Vec<StateId> = Automaton::<W>::initial_states;
    let _: fn(&Automaton<W>) -> Vec<StateId> = Automaton::<W>::final_states;
    let _: fn(&Automaton<W>, StateId) -> String = Automaton::<W>::state_name;
    let _: fn(&mut Automaton<W>) -> StateId = Automaton::<W>::add_state;
    let _: fn(&mut Automaton<W>, StateId, StateId, &Expression<W>) -> Result<()> =
        Automaton::<W>::insert_transition;
    let _: fn(&mut Automaton<W>, StateId, &Expression<W>) -> Result<()> = Automaton::<W>::insert_initial;
    let _: fn(&mut Automaton<W>, StateId, &Expression<W>) -> Result<()> = Automaton::<W>::insert_final;
    let _: fn(&Automaton<W>, &Context) -> Result<Automaton<W>> = Automaton::<W>::in_context;
    let _: fn(StateId) -> usize = StateId::index;
    let _: fn(Budget, u64) -> Budget = Budget::with_max_states;
    let _: fn(Budget, u64) -> Budget = Budget::with_max_transitions;
    let _: fn(Budget, u64) -> Budget = Budget::with_max_steps;
    let _: fn(Budget, u64) -> Budget = Budget::with_max_output_bytes;
    let _: fn(Budget, Monitor) -> Budget = Budget::with_monitor;
    let _: fn(&Monitor) = Monitor::cancel;
    let _: fn(&Monitor) -> bool = Monitor::is_cancelled;
    let _: fn(&Monitor) -> u64 = Monitor::steps;
    let _: fn(&Monitor) -> u64 = Monitor::states;
    let _: fn(Monoid, WritingData) -> Context = Context::new;
    let _: fn(&str) -> Result<Context> = Context::from_alphabet;
    let _: fn(&Context) -> &Monoid = Context::monoid;
    let _: fn(&Context) -> &WritingData = Context::writing;
    let _: fn(&Context, WritingData) -> Context = Context::with_writing;
    let _: fn(&Context, Token) -> &str = Context::token;
    let _: fn(&Context, usize, Token) -> &str = Context::tape_token;
    let _: fn(&Context, &[Letter]) -> String = Context::word_text;
    let _: fn(&Context) -> Vec<syntax::Collision> = Context::collisions;
    let _: fn(&Context, &syntax::Collision) -> Option<String> = Context::free_token;
    let _: &[Code] = Code::ALL;
    let _: fn(Code) -> &'static str = Code::name;
    let _: fn(Code) -> Severity = Code::severity;
    let _: fn(Code) -> &'static str = Code::explanation;
    let _: fn(&str) -> Option<Code> = Code::from_name;
    let _: fn(&Error, Span) -> Diagnostic = Diagnostic::from_error;
    let _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
    let _: fn(&str, &[Edit]) -> String = Edit::apply_all;
    let _: fn(usize, usize) -> Span = Span::new;
    let _: fn(usize) -> Span = Span::at;
    let _: fn(Span) -> std::ops::Range<usize> = Span::range;
    let _: fn(Span) -> usize = Span::len;
    let _: fn(Span) -> bool = Span::is_empty;
    let _: fn(Span, usize) -> bool = Span::touches;
    let _: fn(Span, Span) -> bool = Span::covers;
    let _: fn(Span, Span) -> Span = Span::to;
    let _: fn(Span, isize) -> Span = Span::shifted;
    let _: fn(&str) -> std::borrow::Cow<'_, str> = excerpt;
    let _: fn(&mut Vec<Diagnostic>) = finish_diagnostics;
    let _: fn(&Error) -> bool = Error::is_limit;
    let _: Option<Result<(), ()>> = None::<std::result::Result<(), ()>>;
    let _: fn(&Expression<W>) -> Subexpression<'_, W> = Expression::<W>::view;
    let _: fn(&str, &Context) -> Result<Expression<W>> = Expression::<W>::parse;
    let _: fn(&str, &Context, syntax::Atoms) -> Result<Expression<W>> = Expression::<W>::parse_with;
    let _: fn(&Expression<W>) -> &Context = Expression::<W>::context;
    let _: fn(&Expression<W>) -> &W = Expression::<W>::constant_term;
    let _: fn(&Expression<W>) -> u64 = Expression::<W>::literal_length;
    let _: fn(&Expression<W>, Style, &Budget) -> Result<String> = Expression::<W>::to_text;
    let _: fn(&Expression<W>, usize) -> String = Expression::<W>::preview;
    let _: fn(&Expression<W>, &Context) -> Result<Expression<W>> = Expression::<W>::in_context;
    let _: fn(&Item) -> TypeHint = TypeHint::of;
    let _: fn(&TypeHint, usize) -> Option<&Sort> = TypeHint::sort_of;
    let _: fn(&TypeHint) -> Option<usize> = TypeHint::tape_count;
    let _: fn(&Alphabet) -> &Sort = Alphabet::sort;
    let _: fn(&Alphabet) -> &[Generator] = Alphabet::generators;
    let _: fn(Letter) -> usize = Letter::index;
    let _: fn(Alphabet) -> Monoid = Monoid::free;
    let _: fn(Alphabet, Alphabet) -> Monoid = Monoid::product;
    let _: fn(&Monoid) -> &[Alphabet] = Monoid::tapes;
    let _: fn(&Monoid) -> bool = Monoid::is_free;
    let _: fn(&Monoid) -> &[Letter] = Monoid::letters;
    let _: fn(&Monoid, Letter) -> usize = Monoid::tape_of;
    let _: fn(&Monoid, Letter) -> &Generator = Monoid::generator;
    let _: fn(&Monoid, usize, &Generator) -> Option<Letter> = Monoid::letter;
    let _: fn(&str) -> Option<Sort> = Sort::from_name;
    let _: &[Token] = Token::ALL;
    let _: fn(&str) -> Option<Token> = Token::from_name;
    let _: fn(Token) -> &'static str = Token::meaning;
    let _: fn(&WritingData, Token) -> Option<&str> = WritingData::get;
    let _: fn(&WritingData, &WritingData) -> WritingData = WritingData::overridden_by;
    let _: fn(&mut WritingData, usize) -> &mut WritingData = WritingData::tape_mut;
}

fn encoding_decoded(this: encoding::Decoded) {
    let encoding::Decoded { text, .. } = this;
    let _: (String,) = (text,);
}

implements!(encoding::Decoded: Send, Sync, Clone, Debug);

fn encoding_decode<'a>(bytes: impl Into<std::borrow::Cow<'a, [u8]>>) -> Result<encoding::Decoded> {
    encoding::decode(bytes)
}

fn encoding_decode_lossy<'a>(
    bytes: impl Into<std::borrow::Cow<'a, [u8]>>,
) -> (encoding::Decoded, Option<Diagnostic>) {
    encoding::decode_lossy(bytes)
}

implements!(weights::N: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, weights::Semiring, Display);
implements!(weights::Q: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, weights::Semiring, Display, weights::Field);
implements!(weights::Z: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, weights::Semiring, Display);
implements!(weights::C: Send, Sync, Clone, Copy, Debug, Eq, PartialEq, Hash, weights::Semiring, weights::Field, Display);
implements!(weights::R: Send, Sync, Clone, Copy, Debug, Eq, PartialEq, Hash, weights::Semiring, weights::Field, Display);

fn weights_weight_error(this: weights::WeightError) {
    match this {
        weights::WeightError::NotIn(a) => is::<weights::SemiringKind>(a),
        weights::WeightError::DivisionByZero
        | weights::WeightError::TooManyDigits
        | weights::WeightError::OutOfRange => {}
        _ => {}
    }
}

implements!(weights::WeightError: Send, Sync, Clone, Debug, PartialEq, Eq, Display, std::error::Error);
implements!(weights::Tropical<true>: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, weights::Semiring, Display);
implements!(weights::B: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash, weights::Semiring, Display);
implements!(weights::F2: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash, weights::Semiring, Display, weights::Field);

fn weights_semiring<W: weights::Semiring>() {
    let _: weights::SemiringKind = W::KIND;
    let _: fn() -> W = W::zero;
    let _: fn() -> W = W::one;
    let _: fn(&W, &W) -> W = W::add;
    let _: fn(&W, &W) -> W = W::mul;
    let _: fn(&W) -> Option<W> = W::star;
    let _: fn(&str) -> std::result::Result<W, weights::WeightError> = W::parse;
    let _: fn(&W) -> bool = W::is_zero;
    let _: fn(&W) -> bool = W::is_one;
    let _: fn(&W) -> u64 = W::bits;
}

fn weights_field<W: weights::Field>() {
    let _: fn(&W) -> W = W::neg;
    let _: fn(&W) -> Option<W> = W::inverse;
}

fn weights_semiring_kind(this: weights::SemiringKind) {
    match this {
        weights::SemiringKind::B
        | weights::SemiringKind::N
        | weights::SemiringKind::Z
        | weights::SemiringKind::Q
        | weights::SemiringKind::R
        | weights::SemiringKind::C
        | weights::SemiringKind::F2
        | weights::SemiringKind::Zmin
        | weights::SemiringKind::Zmax => {}
        _ => {}
    }
}

implements!(weights::SemiringKind: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash, Display);
implements!(AnyAutomaton: Send, Sync, Clone, From<Automaton<weights::Z>>, Debug);
implements!(AnyExpression: Send, Sync, Clone, From<Expression<weights::Z>>, Debug);

fn item(this: Item) {
    match this {
        Item::Automaton(a) => is::<AnyAutomaton>(a),
        Item::Expression(a) => is::<AnyExpression>(a),
    }
}

implements!(Item: Send, Sync, Clone, Debug, From<Item>);

fn automaton_states<W: weights::Semiring>(
    this: &Automaton<W>,
) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<W> {
    Automaton::<W>::states(this)
}

fn automaton_transitions<W: weights::Semiring>(
    this: &Automaton<W>,
) -> impl Iterator<Item = (StateId, StateId, &W, Subexpression<'_, W>)> {
    Automaton::<W>::transitions(this)
}

fn automaton_initial_function<W: weights::Semiring>(
    this: &Automaton<W>,
) -> impl Iterator<Item = (StateId, &W, Subexpression<'_, W>)> {
    Automaton::<W>::initial_function(this)
}

fn automaton_final_function<W: weights::Semiring>(
    this: &Automaton<W>,
) -> impl Iterator<Item = (StateId, &W, Subexpression<'_, W>)> {
    Automaton::<W>::final_function(this)
}

implements!(Automaton<weights::Z>: Send, Sync, From<Automaton<weights::Z>>, Clone, Debug, From<Automaton<weights::Z>>);
implements!(StateId: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);
implements!(Budget: Send, Clone, Debug, Default);
implements!(Monitor: Send, Sync, Clone, Debug, Default);
implements!(Context: Send, Sync, Clone, Debug, PartialEq, Eq);

fn code(this: Code) {
    match this {
        Code::Syntax
        | Code::UnknownLetter
        | Code::InvalidWeight
        | Code::InvalidStar
        | Code::InvalidAutomaton
        | Code::TokenCollision
        | Code::AmbiguousLetters
        | Code::StarOnWord
        | Code::UndefinedName
        | Code::DuplicateName
        | Code::TypeMismatch
        | Code::ImportFailed
        | Code::AssertionFailed
        | Code::Undecided
        | Code::Schema
        | Code::UnknownState
        | Code::DuplicateState
        | Code::UselessState
        | Code::Limit
        | Code::Encoding => {}
        _ => {}
    }
}

implements!(Code: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash, Display);

fn diagnostic(this: Diagnostic) {
    let Diagnostic { code, severity, span, message, related, fixes, .. } = this;
    let _: (Code, Severity, Span, String, Vec<(Span, String)>, Vec<Fix>) =
        (code, severity, span, message, related, fixes);
}

fn diagnostic_new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(code, span, message)
}

implements!(Diagnostic: Send, Sync, Clone, Debug, PartialEq, Eq, From<Diagnostic>);

fn edit(this: Edit) {
    let Edit { span, text } = this;
    let _: (Span, String) = (span, text);
}

fn edit_new(span: Span, text: impl Into<String>) -> Edit {
    Edit::new(span, text)
}

implements!(Edit: Send, Sync, Clone, Debug, PartialEq, Eq);

fn fix(this: Fix) {
    let Fix { title, edits, .. } = this;
    let _: (String, Vec<Edit>) = (title, edits);
}

implements!(Fix: Send, Sync, Clone, Debug, PartialEq, Eq);

fn severity(this: Severity) {
    match this {
        Severity::Error | Severity::Warning | Severity::Info | Severity::Hint => {}
    }
}

implements!(Severity: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display);

fn span(this: Span) {
    let Span { start, end } = this;
    let _: (usize, usize) = (start, end);
}

implements!(Span: Send, Sync, Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash);

fn error(this: Error) {
    match this {
        Error::Limit(a, b) => is::<(Resource, u64)>((a, b)),
        Error::Precondition { problem, remedy } => is::<(String, Option<&'static str>)>((problem, remedy)),
        Error::InvalidStar(a, b) => is::<(String, weights::SemiringKind)>((a, b)),
        Error::InvalidAutomaton(a) => is::<Vec<String>>(a),
        Error::TypeMismatch(a) => is::<String>(a),
        Error::Undecided(a) => is::<String>(a),
        Error::Input(a) => is::<Box<Diagnostic>>(a),
        Error::Overflow | Error::Cancelled => {}
        _ => {}
    }
}

implements!(Error: Send, Sync, Clone, Debug, PartialEq, Eq, From<Diagnostic>, Display, std::error::Error);

fn resource(this: Resource) {
    match this {
        Resource::States
        | Resource::Transitions
        | Resource::Symbols
        | Resource::Steps
        | Resource::OutputBytes
        | Resource::Digits
        | Resource::TotalDigits => {}
        _ => {}
    }
}

implements!(Resource: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);
implements!(Expression<weights::Z>: Send, Sync, From<Expression<weights::Z>>, Clone, Debug, From<Expression<weights::Z>>);

fn operator<'a, W>(this: Operator<'a, W>) {
    match this {
        Operator::Word(a) => is::<&'a [Letter]>(a),
        Operator::Sum(a, b) => is::<(Subexpression<'a, W>, Subexpression<'a, W>)>((a, b)),
        Operator::Product(a, b) => is::<(Subexpression<'a, W>, Subexpression<'a, W>)>((a, b)),
        Operator::Star(a) => is::<Subexpression<'a, W>>(a),
        Operator::LeftMul(a, b) => is::<(&'a W, Subexpression<'a, W>)>((a, b)),
        Operator::RightMul(a, b) => is::<(Subexpression<'a, W>, &'a W)>((a, b)),
        Operator::Zero => {}
    }
}

implements!(Operator<'static, weights::Z>: Send, Sync, Debug);

fn style(this: Style) {
    match this {
        Style::Exp | Style::FullyParenthesized | Style::Unambiguous => {}
        _ => {}
    }
}

implements!(Style: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn subexpression_operator<'a, W: weights::Semiring>(this: Subexpression<'a, W>) -> Operator<'a, W> {
    Subexpression::operator(this)
}

implements!(Subexpression<'static, weights::Z>: Send, Sync, Debug, Copy, Clone);

fn type_hint(this: TypeHint) {
    let TypeHint { semiring, sort, tapes, monoid, writing, .. } = this;
    let _: (Option<weights::SemiringKind>, Option<Sort>, Option<usize>, Option<Monoid>, WritingData) =
        (semiring, sort, tapes, monoid, writing);
}

implements!(TypeHint: Send, Sync, Clone, Debug, Default);

fn alphabet_of_chars(chars: impl IntoIterator<Item = char>) -> Alphabet {
    Alphabet::of_chars(chars)
}

implements!(Alphabet: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, Display);

fn generator(this: Generator) {
    match this {
        Generator::Char(a) => is::<char>(a),
        Generator::Int(a) => is::<i64>(a),
        Generator::Tuple(a) => is::<Vec<Generator>>(a),
        _ => {}
    }
}

implements!(Generator: Send, Sync, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display);
implements!(Letter: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);

fn monoid_project<'a>(this: &Monoid, word: &'a [Letter], tape: usize) -> &'a [Letter] {
    Monoid::project(this, word, tape)
}

implements!(Monoid: Send, Sync, Clone, Debug, PartialEq, Eq, Display);

fn sort(this: Sort) {
    match this {
        Sort::Tuple(a) => is::<Vec<Sort>>(a),
        Sort::Char | Sort::Int => {}
        _ => {}
    }
}

implements!(Sort: Send, Sync, Clone, Debug, PartialEq, Eq, Hash, Display);

fn token(this: Token) {
    match this {
        Token::Zero
        | Token::One
        | Token::Star
        | Token::Plus
        | Token::Times
        | Token::Concat
        | Token::OPar
        | Token::CPar
        | Token::OWeight
        | Token::CWeight
        | Token::Space => {}
        _ => {}
    }
}

implements!(Token: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display);

fn writing_data_set(this: &mut WritingData, token: Token, text: impl Into<String>) {
    WritingData::set(this, token, text)
}

implements!(WritingData: Send, Sync, Clone, Debug, Default, PartialEq, Eq);
