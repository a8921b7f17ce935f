//! How code actions are offered, and computed only when asked.

use kleene::operations::{self, Settings};
use kleene::{Budget, Diagnostic, Edit, Error, Item, Monitor, Span};

use crate::analysis::{Analysis, Limits};

/// An action writes no more than this.
const MAX_OUTPUT_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssistKind {
    QuickFix,
    Rewrite,
    Extract,
    Inline,
    /// Writes a new file beside the source.
    Convert,
}

#[derive(Clone, Debug)]
pub enum Change {
    Edits(Vec<Edit>),
    /// `suffix` follows the stem of the source's name.
    NewFile {
        suffix: String,
        extension: &'static str,
        content: String,
    },
}

pub struct Assist {
    /// It differs from the other titles at the same place, but for quick fixes.
    pub title: String,
    pub kind: AssistKind,
    /// What it mends.
    pub diagnostic: Option<Diagnostic>,
    pub is_preferred: bool,
    /// `None` if it was not asked for.
    pub change: Option<kleene::Result<Change>>,
}

/// Which changes to compute.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    None,
    Titled(&'a str),
    /// All at once, for a client that cannot ask later; each gets a small budget.
    All,
}

/// The actions found so far for a cursor or selection.
pub struct Assists<'a> {
    pub analysis: &'a Analysis,
    pub range: Span,
    pub wanted: Wanted<'a>,
    pub limits: Limits,
    pub monitor: &'a Monitor,
    pub found: Vec<Assist>,
}

impl Assists<'_> {
    pub fn offer(
        &mut self,
        title: impl Into<String>,
        kind: AssistKind,
        compute: impl FnOnce(&Budget) -> kleene::Result<Change>,
    ) {
        let title = title.into();
        let budget = match self.wanted {
            Wanted::Titled(wanted) if wanted == title => Some(
                self.limits
                    .budget()
                    .with_monitor(self.monitor.clone())
                    .with_max_output_bytes(MAX_OUTPUT_BYTES),
            ),
            Wanted::All => Some(self.quick_budget().with_max_output_bytes(MAX_OUTPUT_BYTES / 64)),
            _ => None,
        };
        self.found.push(Assist {
            title,
            kind,
            diagnostic: None,
            is_preferred: false,
            change: budget.map(|budget| compute(&budget)),
        });
    }

    /// Offers a quick fix, whose edits are cheap enough to be known already.
    pub fn fix(&mut self, title: impl Into<String>, diagnostic: &Diagnostic, edits: Vec<Edit>) {
        let (title, is_preferred, change) =
            (title.into(), diagnostic.fixes.len() == 1, Some(Ok(Change::Edits(edits))));
        self.found.push(Assist {
            title,
            kind: AssistKind::QuickFix,
            diagnostic: Some(diagnostic.clone()),
            is_preferred,
            change,
        });
    }

    pub fn quick_budget(&self) -> Budget {
        crate::quick_budget(self.monitor)
    }
}

/// A new file that holds `item`: FSM XML if `as_xml`, else a `.rat` file.
pub fn new_file(
    item: Item,
    name: Option<String>,
    how: &str,
    as_xml: bool,
    budget: &Budget,
) -> kleene::Result<Change> {
    let simplified = |text: &str| {
        text.chars().filter(|&c| c.is_alphanumeric() || c == '_' || c == '-').take(40).collect::<String>()
    };
    let suffix = name
        .iter()
        .map(String::as_str)
        .chain([how])
        .map(simplified)
        .filter(|part| !part.is_empty())
        .map(|part| format!("-{part}"))
        .collect();
    if let (Item::Expression(expression), false) = (&item, as_xml) {
        let is_name = |name: &String| {
            name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let content = kleene::rat::write(expression, name.filter(is_name).as_deref().unwrap_or("E"), budget)?;
        return Ok(Change::NewFile { suffix, extension: "rat", content });
    }
    if !as_xml {
        let content = kleene::rat::write_items(&[(name, item)], budget)?;
        return Ok(Change::NewFile { suffix, extension: "rat", content });
    }
    let mut bytes = Vec::new();
    kleene::fsmxml::write(&[(name, item)], &mut bytes, budget)
        .map_err(|error| error.downcast().unwrap_or(Error::Cancelled))?;
    Ok(Change::NewFile { suffix, extension: "xml", content: String::from_utf8_lossy(&bytes).into_owned() })
}

/// Whether it is a language. With weights, there may be no deterministic automaton at all.
pub fn has_minimal(item: &Item) -> bool {
    item.semiring().properties().is_boolean && item.context().monoid().is_free()
}

/// The minimal automaton of an expression or of any automaton, as `@minimize` gives it.
pub fn minimal(item: &Item, budget: &Budget) -> kleene::Result<Item> {
    let (mut settings, missing) =
        (Settings::default(), || Error::TypeMismatch("there is no minimal automaton".to_owned()));
    settings.is_lenient = true;
    let minimize = operations::find("minimize").ok_or_else(missing)?;
    minimize.call(&[item.clone().into()], &settings, budget, &mut Vec::new())?.to_item().ok_or_else(missing)
}
