//! Which program this is, by the name it was run under, and how that program reports.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use kleene::weights::SemiringKind;
use kleene::{Context, Sort, TypeHint, WritingData};

use super::failure::{Cause, Failure};

/// TAF-Kit's factories, by the start of their programs' names.
pub const FACTORIES: [&str; 5] = ["ladybird", "divkbaseb", "double_ring", "rem_divkbaseb", "quotkbaseb"];

pub struct Program {
    pub name: String,
    /// The type that the name fixes, if this runs through a link.
    pub instance: Option<TypeHint>,
    /// The one command of a factory's link.
    pub factory: Option<&'static str>,
    warnings: RefCell<HashSet<String>>,
}

impl Program {
    pub fn kleene() -> Self {
        Self { name: "kleene".to_owned(), instance: None, factory: None, warnings: RefCell::default() }
    }

    pub fn from_path(path: &Path) -> Result<Self, Failure> {
        // Where the file system ignores case, the name is as the user or the shell wrote it.
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let name = name.strip_suffix(".exe").unwrap_or(&name);
        let (family, suffix) = name.split_once('-').unwrap_or((name, ""));
        let factory = FACTORIES.into_iter().find(|&factory| factory == family);
        let instance = match (factory, suffix) {
            (None, _) if family != "vcsn" => return Ok(Self::kleene()),
            (Some(_), "") => Some(TypeHint::default()),
            _ => instance_type(suffix),
        };
        let unknown = || {
            Failure::new(format_args!(
                "`{name}` names no type, as `{family}-char-b` or `{family}-int-fmp-z` does"
            ))
        };
        Ok(Self {
            name: name.to_owned(),
            instance: Some(instance.ok_or_else(unknown)?),
            factory,
            ..Self::kleene()
        })
    }

    pub fn is_link(&self) -> bool {
        self.instance.is_some()
    }

    /// Writes a line on standard error, which may be closed.
    pub fn note(&self, message: impl Display) {
        let _ = writeln!(io::stderr(), "{}: {message}", self.name);
    }

    /// Gives each warning once.
    pub fn warn(&self, message: impl Display) {
        if self.warnings.borrow_mut().insert(message.to_string()) {
            self.note(format_args!("warning: {message}"));
        }
    }

    /// Warns that text in `context` may read back as something else, and names the options that mend it.
    pub fn warn_of_collisions(&self, context: &Context) {
        let Some(first) = context.collisions().into_iter().next() else { return };
        let remedy =
            mending_options(context).map(|options| format!("; {options} mends it")).unwrap_or_default();
        self.warn(format_args!(
            "{first}\n  Text is read by longest match, and what is printed may not read back{remedy}"
        ));
    }

    pub fn report(&self, failure: &Failure) -> ExitCode {
        if failure.cause == Cause::ClosedPipe {
            return ExitCode::SUCCESS;
        }
        self.note(&failure.message);
        ExitCode::from(match failure.cause {
            _ if !self.is_link() => 2,
            Cause::Unreadable => 1,
            Cause::MissingAlphabet => 254,
            _ => 255,
        })
    }
}

/// The type that `char-b`, `char-int-z` or `int-fmp-zmin` names.
fn instance_type(name: &str) -> Option<TypeHint> {
    let (monoid, weights) = name.rsplit_once('-')?;
    let (sort, tapes) = monoid.strip_suffix("-fmp").map_or((monoid, 1), |sort| (sort, 2));
    let mut hint = TypeHint::default();
    (hint.semiring, hint.sort, hint.tapes) =
        (Some(SemiringKind::from_name(weights)?), Some(Sort::from_name(sort)?), Some(tapes));
    Some(hint)
}

/// Options under which no token collides, if there are any.
fn mending_options(context: &Context) -> Option<String> {
    let (mut context, mut choices) =
        (context.clone(), [("-p", Vec::new()), ("-P", Vec::new()), ("-Q", Vec::new())]);
    for _ in 0..3 * kleene::Token::ALL.len() {
        let Some(collision) = context.collisions().into_iter().next() else {
            let used = choices.iter().filter(|(_, choices)| !choices.is_empty());
            return Some(
                used.map(|(option, choices)| format!("{option} '{}'", choices.join(" ")))
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        };
        let (token, text, mut writing) =
            (collision.token?, context.free_token(&collision)?, WritingData::default());
        choices
            .get_mut(collision.tape.map_or(0, |tape| tape + 1))?
            .1
            .push(format!("{token}={}", text.replace(' ', "\\ ")));
        match collision.tape {
            Some(tape) => writing.tape_mut(tape).set(token, text),
            None => writing.set(token, text),
        }
        context = context.with_writing(context.writing().overridden_by(&writing));
    }
    None
}
