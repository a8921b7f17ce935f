//! Names that are written without their `$`.

use super::document::Document;
use super::lines::canonical;
use super::suspicious::runs;
use crate::algebra::Generator;
use crate::base::limits::MAX_DIAGNOSTICS;
use crate::base::{Code, Diagnostic, Edit, Fix, Span, excerpt, report};

/// A longer name is looked for only as a whole word.
const MAX_INNER_BYTES: usize = 32;

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl Document {
    /// The statement that defines `name`.
    fn definition(&self, name: &str) -> Option<usize> {
        Some((*self.definitions.get(self.names.get(&*canonical(name))? as usize)?)? as usize)
    }

    /// Warns where the default alphabet takes a name for letters, in place of what follows from that.
    pub(super) fn report_bare_names(&self, text: &str, diagnostics: &mut Vec<Diagnostic>) {
        let Some(spelling) = self.scopes.iter().map(|scope| &scope.spelling).find(|s| s.inferred.is_some())
        else {
            return;
        };
        // Only a name made of letters that are used can be among them, and usually there is none.
        let alphabet = &spelling.lexicon.context().monoid().tapes()[0];
        let is_used = |c| "01".contains(c) || alphabet.contains(&Generator::Char(c));
        let names = self.statements.iter().filter_map(|statement| Some(&text[statement.name()?.range()]));
        let mut initials: Vec<char> =
            names.filter(|name| name.chars().all(is_used)).filter_map(|name| name.chars().next()).collect();
        initials.sort_unstable();
        initials.dedup();
        let mut found = Vec::new();
        for (index, statement) in self.statements.iter().enumerate().filter(|_| !initials.is_empty()) {
            if found.len() > MAX_DIAGNOSTICS || !initials.iter().any(|&initial| statement.used.holds(initial))
            {
                continue;
            }
            for body in self.read_syntax(text, index, true, &mut Vec::new()).bodies {
                for (span, definition) in
                    runs(&body.tree).into_iter().flat_map(|run| self.names_in(text, run))
                {
                    // `let a = a` names a letter, and a later name may be a coincidence.
                    if definition < index || text[span.range()].starts_with(char::is_uppercase) {
                        report(&mut found, || bare_name(text, span, definition < index));
                    }
                }
            }
        }
        diagnostics.retain(|other| {
            let next =
                found.get(found.partition_point(|name: &Diagnostic| name.span.end <= other.span.start));
            let follows =
                matches!(other.code, Code::AmbiguousConstant | Code::StarOnWord | Code::SuspiciousLetters);
            !follows || next.is_none_or(|name| name.span.start >= other.span.end)
        });
        diagnostics.append(&mut found);
    }

    /// Offers the `$` first, where unknown letters are part of an earlier name.
    pub(super) fn offer_names(&self, text: &str, diagnostics: &mut [Diagnostic]) {
        for diagnostic in diagnostics.iter_mut().filter(|diagnostic| diagnostic.code == Code::UnknownLetter) {
            let (before, after) = text.split_at(diagnostic.span.start);
            let near = |chars: &mut dyn Iterator<Item = char>| -> usize {
                chars.take(MAX_INNER_BYTES).take_while(|&c| is_in_name(c)).map(char::len_utf8).sum()
            };
            let word = Span::new(
                before.len() - near(&mut before.chars().rev()),
                before.len() + near(&mut after.chars()),
            );
            let name = self.names_in(text, word).into_iter().find(|(name, _)| name.touches(before.len()));
            let is_earlier =
                |&(name, definition): &(Span, usize)| self.statements[definition].span.end < name.start;
            if let Some((name, _)) = name.filter(is_earlier).filter(|_| !text[..word.start].ends_with('"')) {
                diagnostic.fixes.insert(0, dollar(text, name));
            }
        }
    }

    /// `word` if it is a name; else the names in it that start with a capital, each as long as can be.
    /// Each comes with its definition.
    fn names_in(&self, text: &str, word: Span) -> Vec<(Span, usize)> {
        let defined = |span: Span| Some((span, self.definition(text.get(span.range())?)?));
        if let Some(whole) = defined(word) {
            return vec![whole];
        }
        let mut found: Vec<(Span, usize)> = Vec::new();
        for (at, _) in text[word.range()].match_indices(char::is_uppercase) {
            let start = word.start + at;
            if found.last().is_none_or(|(last, _)| last.end <= start) {
                found.extend(
                    (start + 1..=word.end.min(start + MAX_INNER_BYTES))
                        .rev()
                        .find_map(|end| defined(Span::new(start, end))),
                );
            }
        }
        found
    }
}

fn bare_name(text: &str, span: Span, is_defined: bool) -> Diagnostic {
    let name = excerpt(&text[span.range()]);
    let hint = match is_defined {
        true => format!("the name is used as `${name}`"),
        false => "a name is used with `$`, and only after its definition".to_owned(),
    };
    let mut diagnostic =
        Diagnostic::new(Code::SuspiciousLetters, span, format!("`{name}` is read as letters: {hint}"));
    diagnostic.fixes.extend(is_defined.then(|| dollar(text, span)));
    diagnostic
}

fn dollar(text: &str, name: Span) -> Fix {
    let (written, gap) =
        (&text[name.range()], if text[name.end..].starts_with(is_in_name) { " " } else { "" });
    Fix {
        title: format!("Write `${}`", excerpt(written)),
        edits: vec![Edit::new(name, format!("${written}{gap}"))],
    }
}
