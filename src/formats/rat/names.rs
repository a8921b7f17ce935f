//! The diagnostics of names that are undefined or defined twice.

use super::document::Document;
use crate::base::{Code, Diagnostic, closest, excerpt, report};

/// Undefined names for which a near one is looked for, since that reads all names.
const MAX_SUGGESTIONS: usize = 4;

impl Document {
    pub(super) fn report_names(
        &mut self,
        definitions: &[Option<u32>],
        undefined: &[(usize, usize)],
        duplicates: &[(usize, usize)],
    ) {
        let mut diagnostics = Vec::new();
        for (rank, &(index, usage)) in undefined.iter().enumerate() {
            let statement = &self.statements[index];
            let Some(&(name, span, _)) = statement.outcome.as_ref().map(|outcome| &outcome.uses[usage])
            else {
                continue;
            };
            let (written, span) = (excerpt(&self.names[name]), span.shifted(statement.span.start as isize));
            let diagnostic = |message: String| Diagnostic::new(Code::UndefinedName, span, message);
            report(&mut diagnostics, || match definitions[name as usize].map(|later| later as usize) {
                Some(later) if later == index => {
                    diagnostic(format!("`${written}` is used in its own definition"))
                }
                Some(later) => diagnostic(format!("`${written}` is used before it is defined"))
                    .with_related(self.statements[later].name().unwrap_or(span), "it is defined here"),
                None => {
                    let earlier = self.statements[..if rank < MAX_SUGGESTIONS { index } else { 0 }]
                        .iter()
                        .rev()
                        .take(200);
                    let meant = closest(
                        &self.names[name],
                        earlier.filter_map(|other| Some(&*self.names[other.outcome.as_ref()?.name?.0])),
                    );
                    let diagnostic =
                        diagnostic(format!("`${written}` is not defined by an earlier `let` or `import`"));
                    meant.into_iter().fold(diagnostic, |diagnostic, meant| {
                        diagnostic.with_replacement(&format!("${meant}"))
                    })
                }
            });
        }
        for &(index, first) in duplicates {
            let Some((span, first)) = self.statements[index].name().zip(self.statements[first].name()) else {
                continue;
            };
            let name = self.statements[index]
                .outcome
                .as_ref()
                .and_then(|outcome| outcome.name)
                .map_or("", |(name, _)| &self.names[name]);
            let message = format!("`{}` is already defined", excerpt(name));
            report(&mut diagnostics, || {
                Diagnostic::new(Code::DuplicateName, span, message).with_related(first, "it is defined here")
            });
        }
        self.name_diagnostics = diagnostics;
    }
}
