//! Operands that are typed as the text of an expression.

use std::ffi::OsStr;
use std::path::Path;

use kleene::formats::registry;
use kleene::operations::{Operand, Settings, Value};
use kleene::syntax::Lexicon;
use kleene::weights::SemiringKind;
use kleene::{Code, Context, Diagnostic, Error, Item, Monoid, Notation, Sort, Style, rat};

use super::failure::Failure;
use super::reader::{MAX_WARNINGS, Reader};

impl Reader<'_> {
    /// Reads the text of each expression. Other operands are left to the operation.
    pub(super) fn typed(&self, operands: &[(Value, Operand)]) -> Result<Vec<Value>, Failure> {
        let other = operands.iter().find_map(|(value, _)| value.to_item());
        let typed = |(place, (value, kind)): (usize, &(Value, Operand))| match self
            .expression_text(value, *kind)
        {
            Some(text) => {
                let semiring = other
                    .as_ref()
                    .map(Item::semiring)
                    .or(self.stage.hint.semiring)
                    .filter(|_| *kind != Operand::BooleanAutomaton);
                let (lexicon, is_given) = self.lexicon(operands, place, text, other.as_ref())?;
                // Where TAF-Kit reads an expression, its users know what `ab*` is.
                let is_familiar = is_given && matches!(kind, Operand::Expression | Operand::TaggedExpression);
                self.expression(text, &lexicon, semiring.unwrap_or(SemiringKind::B), is_familiar)
            }
            None => Ok(value.clone()),
        };
        operands.iter().enumerate().map(typed).collect()
    }

    fn expression_text<'v>(&self, value: &'v Value, kind: Operand) -> Option<&'v str> {
        let hint = &self.stage.hint;
        let has_tags = hint.monoid.is_some()
            && matches!(hint.sort_of(0), Some(Sort::Tuple(sorts)) if sorts.ends_with(&[Sort::Int]));
        match (value, kind) {
            (Value::Text(text), Operand::Expression) => Some(text),
            (Value::Text(text), Operand::TaggedExpression) if has_tags => Some(text),
            (Value::Text(text), Operand::Automaton | Operand::BooleanAutomaton) if self.stage.is_lenient => {
                Some(text)
            }
            _ => None,
        }
    }

    /// Whether `argument` is written with the letters of `-a`.
    pub(super) fn spells_expression(&self, argument: &OsStr) -> bool {
        let (hint, mut mistakes) = (&self.stage.hint, Vec::new());
        let Some((monoid, text)) = hint.monoid.clone().zip(argument.to_str()) else { return false };
        Lexicon::new(&Context::new(monoid, hint.writing.clone())).parse(
            text,
            self.stage.options.atoms(),
            &mut mistakes,
        );
        !mistakes.iter().any(Diagnostic::is_error)
    }

    /// What reads the operand at `place`, and whether its alphabet was given by the options or the `other` operand.
    fn lexicon(
        &self,
        operands: &[(Value, Operand)],
        place: usize,
        text: &str,
        other: Option<&Item>,
    ) -> Result<(Lexicon, bool), Failure> {
        let (hint, mut settings) = (&self.stage.hint, Settings::default());
        settings.like_taf_kit = self.program.is_link();
        let given = hint
            .monoid
            .clone()
            .map(|monoid| Context::new(monoid, hint.writing.clone()))
            .or(other.map(|other| other.context().clone()));
        let given = given.map(|context| match (self.stage.command.name(), place) {
            ("evaluation", 1) => {
                Context::new(Monoid::free(context.monoid().tapes()[0].clone()), context.writing().clone())
            }
            _ => context,
        });
        let has_letters = |lexicon: &Lexicon| {
            let mut mistakes = Vec::new();
            lexicon.parse(text, self.stage.options.atoms(), &mut mistakes);
            mistakes.iter().all(|mistake| mistake.code != Code::UnknownLetter)
        };
        match given.map(|context| settings.lexicon(&context)) {
            Some(lexicon) if hint.monoid.is_some() || !self.stage.is_lenient || has_letters(&lexicon) => {
                Ok((lexicon, true))
            }
            // Letters that the other operand lacks are added to its own, if they are characters like them.
            Some(lexicon)
                if lexicon.context().monoid().tapes().iter().any(|tape| *tape.sort() != Sort::Char)
                    || lexicon.context().notation() != hint.writing.notation() =>
            {
                Ok((lexicon, true))
            }
            _ if self.stage.is_lenient => Ok((self.inferred(operands, text)?, false)),
            _ if registry::XML.names(Path::new(text)) => {
                Err(Failure::new(format_args!("there is no file {text}")))
            }
            _ => Err(self.stage.missing_alphabet()),
        }
    }

    /// Reads the operands as the statements of a file, to find their letters and what is doubtful in `text`.
    fn inferred(&self, operands: &[(Value, Operand)], text: &str) -> Result<Lexicon, Failure> {
        let (hint, one_line) = (&self.stage.hint, |text: &str| text.replace(['\n', '\r'], " "));
        let tokens = self.stage.options.types.parser.join(" ");
        let mut file = format!(
            "notation {}\nweights {}\ntokens {}\nlet _ = ",
            hint.writing.notation(),
            hint.semiring.unwrap_or(SemiringKind::B),
            one_line(&tokens)
        );
        let (start, end) = (file.len(), file.len() + text.len());
        file += &one_line(text);
        for (value, kind) in operands {
            match (self.expression_text(value, *kind), value) {
                (Some(other), _) if other != text => file += &format!("\n({})", one_line(other)),
                (None, Value::Text(word)) if *kind == Operand::Word => {
                    file += &format!("\n({})", one_line(word))
                }
                _ => {}
            }
        }
        let mut document = rat::Document::parse(&file);
        document.link(&file, &mut |_| Err(String::new()));
        let is_doubt = |found: &Diagnostic| {
            matches!(found.code, Code::AmbiguousConstant | Code::SuspiciousLetters)
                && (start..end).contains(&found.span.start)
        };
        for mut doubt in document.diagnostics(&file).into_iter().filter(is_doubt).take(MAX_WARNINGS) {
            if doubt.code == Code::AmbiguousConstant {
                doubt.message += "; give the letters with `-a`, as in `-a 01`";
            }
            if doubt.is_error() {
                let place = kleene::Span::at(doubt.span.start - start);
                return Err(Failure::in_argument(
                    Diagnostic::new(doubt.code, place, doubt.message).into(),
                    text,
                ));
            }
            self.program.warn(doubt.message);
        }
        let own = document.statement_at(start).ok_or_else(|| self.stage.missing_alphabet())?;
        let lexicon = Lexicon::new(&document.spelling(own).0.context().with_writing(hint.writing.clone()));
        Ok(if hint.writing.notation() == Notation::Regex { lexicon } else { lexicon.inferred() })
    }

    fn expression(
        &self,
        text: &str,
        lexicon: &Lexicon,
        semiring: SemiringKind,
        is_familiar: bool,
    ) -> Result<Value, Failure> {
        let (context, options) = (lexicon.context(), &self.stage.options);
        self.program.warn_of_collisions(context);
        if context.notation() == Notation::Regex && !semiring.properties().is_boolean {
            return Err(Failure::new(format_args!(
                "the notation `regex` needs Boolean weights, not {semiring}"
            )));
        }
        let (atoms, command, unreadable) =
            (options.atoms(), self.stage.command.name(), |error| Failure::in_expression(error, text));
        let expression = match (lexicon.expression(text, semiring, atoms), options.formats.output) {
            // TAF-Kit's `cat-E` and `realtime-E` print an invalid expression, and scripts rely on that.
            (Err(Error::Input(invalid)), format)
                if format.is_none_or(|format| format.extensions.is_empty())
                    && invalid.code == Code::InvalidStar
                    && self.program.is_link()
                    && matches!(command, "cat-E" | "realtime-E") =>
            {
                let style =
                    if format == Some(&registry::FPEXP) { Style::FullyParenthesized } else { Style::Exp };
                let printed = match command {
                    "cat-E" => lexicon.reprint(text, semiring, atoms, style, &options.budget()),
                    _ => lexicon.reprint_realtime(text, semiring, atoms, style, &options.budget()),
                };
                self.program.warn(invalid.message);
                return Ok(Value::Text(printed.map_err(unreadable)? + "\n"));
            }
            (outcome, _) => outcome.map_err(unreadable)?,
        };
        if !is_familiar || context.monoid().tapes().iter().any(|alphabet| *alphabet.sort() == Sort::Int) {
            let mut warnings = Vec::new();
            lexicon.parse(text, atoms, &mut warnings);
            warnings.retain(|warning| warning.code == Code::AmbiguousLetters || !is_familiar);
            warnings.iter().take(MAX_WARNINGS).for_each(|warning| self.program.warn(&warning.message));
        }
        Ok(Value::Expression(expression))
    }
}
