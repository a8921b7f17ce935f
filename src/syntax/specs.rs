//! Alphabets and writing data as they are given in statements and options.

use logos::Logos;

use super::characters::{is_blank, next_letter, quoted_length, unquote};
use crate::algebra::{Alphabet, Context, Generator, Monoid, Sort, Token, WritingData, is_in_name};
use crate::base::{Code, Diagnostic, Edit, Result, Span, closest, excerpt};

/// Reads an alphabet.
///
/// With no `sort` this is the text of an `alphabet` statement, such as `ab`, `int 1,2` or `ab -> xy`.
/// With one it is TAF-Kit's `-a`: a list of generators of that sort and nothing else.
pub fn parse_alphabet(spec: &str, sort: Option<&Sort>) -> Result<Monoid> {
    Ok(AlphabetSpec::parse(spec, spec, sort)?.monoid)
}

impl Context {
    /// The context that the statement `alphabet SPEC` sets up, with the default tokens.
    pub fn from_alphabet(spec: &str) -> Result<Self> {
        Ok(Self::new(parse_alphabet(spec, None)?, WritingData::default()))
    }
}

/// An alphabet with the place of each of its parts.
#[derive(Clone, Debug)]
pub(crate) struct AlphabetSpec {
    pub monoid: Monoid,
    /// The list of each tape.
    pub lists: Vec<Span>,
    /// Each generator that is written out, with its tape.
    pub generators: Vec<(usize, Generator, Span)>,
}

impl AlphabetSpec {
    /// `spec` is a slice of `text`, to which spans refer.
    pub(crate) fn parse(text: &str, spec: &str, given: Option<&Sort>) -> Result<Self> {
        let (mut tapes, mut lists, mut generators) = (Vec::new(), Vec::new(), Vec::new());
        let mut sort = given.cloned().unwrap_or(Sort::Char);
        for (tape, mut list) in
            if given.is_some() { vec![spec] } else { split_tapes(spec) }.into_iter().enumerate()
        {
            if given.is_none() {
                list = trim_unescaped(list);
                let prefix =
                    list.split_once(is_blank).and_then(|(name, rest)| Some((Sort::from_name(name)?, rest)));
                (sort, list) = prefix.map_or((sort, list), |(sort, rest)| (sort, trim_unescaped(rest)));
            }
            let mut reader =
                ListReader { text, rest: list, blanks_are_letters: given.is_some(), found: Vec::new() };
            reader.list(&sort)?;
            tapes.push(Alphabet::new(
                sort.clone(),
                reader.found.iter().map(|(generator, _)| generator.clone()),
            ));
            lists.push(Span::of(list, text));
            generators.extend(
                reader.found.into_iter().filter_map(|(generator, span)| Some((tape, generator, span?))),
            );
        }
        Ok(Self { monoid: Monoid::with_tapes(tapes), lists, generators })
    }
}

/// Cuts at each `->` that is not escaped and has text on both sides.
fn split_tapes(spec: &str) -> Vec<&str> {
    let (mut tapes, mut start) = (Vec::new(), 0);
    for (at, _) in spec.match_indices("->") {
        let has_sides = !spec[start..at].trim().is_empty()
            && (!spec[at + 2..].trim().is_empty() || spec[..at].ends_with(is_blank));
        if has_sides && !ends_in_escape(&spec[..at]) && !is_in_symbol(spec, at) {
            tapes.push(&spec[start..at]);
            start = at + 2;
        }
    }
    tapes.push(&spec[start..]);
    tapes
}

/// Whether `at` is between the quotes of a symbol.
pub(crate) fn is_in_symbol(spec: &str, at: usize) -> bool {
    let Some(mut next) = spec[..at].to_ascii_lowercase().find("symbols") else { return false };
    while let Some(quote) = spec[next..at].find('"').map(|quote| next + quote) {
        next = quote + quoted_length(&spec[quote..]).unwrap_or(1);
        if next > at {
            return true;
        }
    }
    false
}

fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// `text` without blanks at its ends, but for one that a backslash protects.
pub(crate) fn trim_unescaped(text: &str) -> &str {
    let text = text.trim_start_matches(is_blank);
    let end = text.trim_end_matches(is_blank).len();
    let protected = text[end..].chars().next().filter(|_| ends_in_escape(&text[..end]));
    &text[..end + protected.map_or(0, char::len_utf8)]
}

struct ListReader<'a> {
    text: &'a str,
    rest: &'a str,
    blanks_are_letters: bool,
    /// Generators of a predefined alphabet have no place.
    found: Vec<(Generator, Option<Span>)>,
}

impl ListReader<'_> {
    fn list(&mut self, sort: &Sort) -> Result<()> {
        let (whole, mut starts_word) = (self.rest, true);
        while !self.rest.is_empty() {
            if !(self.blanks_are_letters && *sort == Sort::Char) && self.skip_blanks() {
                starts_word = true;
                continue;
            }
            if *sort == Sort::Symbol
                && !self.found.is_empty()
                && !self.text[..self.here().start].trim_end_matches(is_blank).ends_with(',')
            {
                return Err(self.missing_commas(whole).into());
            }
            if std::mem::take(&mut starts_word) && *sort == Sort::Char && self.predefined() {
                continue;
            }
            if self.rest.starts_with(',') && *sort == Sort::Char {
                return Err(self.stray_comma(whole).into());
            }
            let start = self.here().start;
            let generator = self.generator(sort)?;
            self.found.push((generator, Some(Span::new(start, self.here().start))));
            if *sort != Sort::Char {
                self.skip_blanks();
                self.rest = self.rest.strip_prefix(',').unwrap_or(self.rest);
            }
        }
        Ok(())
    }

    fn predefined(&mut self) -> bool {
        let word = self.rest.split(is_blank).next().unwrap_or_default();
        let letters: Vec<char> = match word {
            "letters" => ('a'..='z').collect(),
            "alpha" => ('a'..='z').chain('A'..='Z').collect(),
            "digits" => ('0'..='9').collect(),
            _ => return false,
        };
        self.found.extend(letters.into_iter().map(|letter| (Generator::Char(letter), None)));
        self.rest = &self.rest[word.len()..];
        true
    }

    fn missing_commas(&self, list: &str) -> Diagnostic {
        let message =
            "symbols are separated by commas, and a name that is not letters, digits and `_` is quoted";
        let diagnostic = Diagnostic::new(Code::Syntax, self.here(), message);
        let names: Vec<&str> =
            list.split(|c| is_blank(c) || c == ',').filter(|name| !name.is_empty()).collect();
        if list.contains('"') {
            diagnostic
        } else {
            with_symbols(diagnostic, Span::of(list, self.text), "", &names)
        }
    }

    fn stray_comma(&self, list: &str) -> Diagnostic {
        let (whole, comma) = (Span::of(list, self.text), self.here());
        let message = "characters are listed with nothing between them, and the letter `,` is written `\\,`";
        let diagnostic = Diagnostic::new(Code::Syntax, comma, message);
        let sort = match () {
            () if list.starts_with('(') => Some("char-char"),
            () => {
                list.chars().all(|c| c.is_ascii_digit() || is_blank(c) || ",-".contains(c)).then_some("int")
            }
        };
        let inside = list.strip_prefix('{').and_then(|list| list.strip_suffix('}')).unwrap_or(list);
        let items = || inside.split(',').map(str::trim);
        let is_letter = |item: &str| next_letter(item).is_none_or(|(_, length)| length == item.len());
        match sort {
            Some(sort) => diagnostic.with_fix(
                format!("Make it an alphabet of sort `{sort}`"),
                [Edit::new(Span::at(whole.start), format!("{sort} "))],
            ),
            None if items().any(str::is_empty) => diagnostic.with_replacement("\\,"),
            None if items().all(is_letter) => {
                let plain: String = items().collect();
                diagnostic.with_fix(format!("Write `{}`", excerpt(&plain)), [Edit::new(whole, plain)])
            }
            None => with_symbols(diagnostic, whole, "symbols ", &items().collect::<Vec<_>>()),
        }
    }

    fn generator(&mut self, sort: &Sort) -> Result<Generator> {
        match sort {
            Sort::Char => {
                let escaped = self.rest.strip_prefix('\\').unwrap_or(self.rest);
                let (letter, length) = next_letter(escaped)
                    .ok_or_else(|| self.expected("a letter; the letter `\\` is written `\\\\`"))?;
                if letter.is_control() && !"\t\n\r".contains(letter)
                    || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
                {
                    return Err(self.expected("a letter that XML can hold").into());
                }
                self.rest = &escaped[length..];
                Ok(Generator::Char(letter))
            }
            Sort::Symbol => {
                let bare = self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len());
                let (written, rest) = self.rest.split_at(quoted_length(self.rest).unwrap_or(bare));
                let name =
                    written.strip_prefix('"').map_or(written.into(), |rest| unquote(&rest[..rest.len() - 1]));
                if name.is_empty()
                    || name.contains(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'))
                {
                    return Err(self
                        .expected("a symbol: letters, digits and `_`, or any text in double quotes")
                        .into());
                }
                self.rest = rest;
                Ok(Generator::symbol(&name))
            }
            Sort::Int => {
                let sign = usize::from(self.rest.starts_with(['-', '+']));
                let (number, rest) = self
                    .rest
                    .split_at(sign + self.rest[sign..].bytes().take_while(u8::is_ascii_digit).count());
                let value = number.parse().map_err(|_| self.expected("an integer of at most 18 digits"))?;
                self.rest = rest;
                Ok(Generator::Int(value))
            }
            Sort::Tuple(sorts) => {
                let mut parts = Vec::new();
                for sort in sorts {
                    self.punctuation(if parts.is_empty() { '(' } else { ',' })?;
                    self.skip_blanks();
                    parts.push(self.generator(sort)?);
                }
                self.punctuation(')')?;
                Ok(Generator::Tuple(parts))
            }
        }
    }

    fn punctuation(&mut self, mark: char) -> Result<()> {
        self.skip_blanks();
        self.rest = self.rest.strip_prefix(mark).ok_or_else(|| self.expected(&format!("`{mark}`")))?;
        Ok(())
    }

    fn skip_blanks(&mut self) -> bool {
        let before = self.rest.len();
        self.rest = self.rest.trim_start_matches(is_blank);
        self.rest.len() < before
    }

    /// The next character, or the end.
    fn here(&self) -> Span {
        Span::of(&self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)], self.text)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::new(Code::Syntax, self.here(), format!("in this alphabet, expected {what}"))
    }
}

/// Adds the fix that writes `names` as a list of symbols.
pub(crate) fn with_symbols(diagnostic: Diagnostic, list: Span, keyword: &str, names: &[&str]) -> Diagnostic {
    let names: Vec<String> =
        names.iter().map(|name| Generator::symbol(name).spelling(&Sort::Symbol)).collect();
    let meant = format!("{keyword}{}", names.join(", "));
    diagnostic.with_fix(format!("Write `{}`", excerpt(&meant)), [Edit::new(list, meant)])
}

/// A generator as it is written in an alphabet.
pub(crate) fn escape_letter(generator: &Generator, sort: &Sort) -> String {
    match (generator, sort) {
        (_, Sort::Symbol) => generator.spelling(sort),
        (Generator::Char(c), _) if is_blank(*c) || "'\"()=,\\>".contains(*c) => format!("\\{c}"),
        (Generator::Tuple(parts), Sort::Tuple(sorts)) => {
            format!(
                "({})",
                parts
                    .iter()
                    .zip(sorts)
                    .map(|(part, sort)| escape_letter(part, sort))
                    .collect::<Vec<_>>()
                    .join(",")
            )
        }
        _ => generator.to_string(),
    }
}

/// A token as it is written after `NAME=`.
pub(crate) fn escape_token(text: &str) -> String {
    text.chars().flat_map(|c| (is_blank(c) || c == '\\').then_some('\\').into_iter().chain([c])).collect()
}

/// The content of a `tokens` statement or a `--parser` option.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TokenSpec {
    /// The tokens it chooses.
    pub writing: WritingData,
    /// The text after `ALPHABET=`, with its escapes, if there is one.
    pub alphabet: Option<String>,
    /// Each choice, with the spans of its name and of its value.
    pub(crate) choices: Vec<(Token, Span, Span)>,
}

#[derive(Logos)]
#[logos(skip r"\s+")]
enum SpecToken {
    /// Text up to the next blank that is not escaped.
    #[regex(r"([^\s\\]|\\[^\n]?)+")]
    Choice,
}

/// Reads choices such as `OPAR=[ CPAR=]`. A backslash protects the next character.
pub fn parse_tokens(spec: &str) -> Result<TokenSpec> {
    let mut diagnostics = Vec::new();
    let mut tokens = TokenSpec::default();
    tokens.read(spec, spec, true, &mut diagnostics);
    diagnostics.into_iter().next().map_or(Ok(tokens), |error| Err(error.into()))
}

impl TokenSpec {
    /// Adds the choices in `spec`, which is a slice of `text`.
    pub(crate) fn read(
        &mut self,
        text: &str,
        spec: &str,
        takes_alphabet: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        for (_, range) in SpecToken::lexer(spec).spanned() {
            let choice = &spec[range];
            let mut error = |part: &str, message: String, meant: Option<&str>| {
                let diagnostic = Diagnostic::new(Code::Syntax, Span::of(part, text), message);
                crate::base::report(diagnostics, || {
                    meant.into_iter().fold(diagnostic, Diagnostic::with_replacement)
                });
            };
            let Some((name, value)) = choice.split_once('=') else {
                return error(
                    choice,
                    format!("expected a choice such as `PLUS=|`, with no blanks, not `{}`", excerpt(choice)),
                    None,
                );
            };
            match Token::from_name(name) {
                None if takes_alphabet && name.eq_ignore_ascii_case("alphabet") => {
                    self.alphabet = Some(value.to_owned())
                }
                None => {
                    let names: Vec<String> = Token::ALL.iter().map(Token::to_string).collect();
                    let message =
                        format!("`{}` is not a token; the tokens are {}", excerpt(name), names.join(", "));
                    error(name, message, closest(name, names.iter().map(String::as_str)));
                }
                Some(token) if value.is_empty() && token != Token::Concat => {
                    error(choice, format!("{token} cannot be empty; a blank is written `\\ `"), None);
                }
                Some(token) => {
                    self.writing.set(token, unescape(value));
                    self.choices.push((token, Span::of(name, text), Span::of(value, text)));
                }
            }
        }
    }
}

fn unescape(value: &str) -> String {
    let mut chars = value.chars();
    std::iter::from_fn(|| chars.next().map(|c| if c == '\\' { chars.next().unwrap_or(c) } else { c }))
        .collect()
}
