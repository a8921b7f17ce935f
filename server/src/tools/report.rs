//! The four formats in which `check` prints diagnostics.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use kleene::{Code, Diagnostic, Severity, Span};
use kleene_ide::lines::{LineIndex, floor_char_boundary};
use serde_json::{Value, json};

/// An excerpt shows this many bytes before what it underlines, and twice as many from there on.
const EXCERPT_BYTES: usize = 100;
const SHOWN_RELATED: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// Source excerpts, in colour on a terminal
    Human,
    /// One array of objects
    Json,
    /// GitHub Actions annotations
    Github,
    /// SARIF 2.1.0
    Sarif,
}

/// Lines and columns, counted from 1 and in characters.
#[derive(Clone, Copy)]
struct Region {
    start: (usize, usize),
    end: (usize, usize),
}

/// A diagnostic that no longer needs the text of its file.
pub(super) struct Finding {
    file: String,
    code: Code,
    pub severity: Severity,
    message: String,
    region: Region,
    related: Vec<(Region, String)>,
    /// The human format's text, with its colours.
    rendered: String,
}

impl Finding {
    pub(super) fn all(file: &str, text: &str, diagnostics: &[Diagnostic], format: Format) -> Vec<Self> {
        let lines = LineIndex::new(if diagnostics.is_empty() { "" } else { text });
        let position = |offset| {
            let (line, column) = lines.position(offset);
            (line + 1, column + 1)
        };
        let region = |span: Span| Region { start: position(span.start), end: position(span.end) };
        let finding = |diagnostic: &Diagnostic| Self {
            file: file.to_owned(),
            code: diagnostic.code,
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            region: region(diagnostic.span),
            related: diagnostic.related.iter().map(|(span, role)| (region(*span), role.clone())).collect(),
            rendered: if format == Format::Human {
                render(file, text, &lines, diagnostic)
            } else {
                String::new()
            },
        };
        diagnostics.iter().map(finding).collect()
    }
}

impl Format {
    pub(super) fn print(self, findings: &[Finding], summary: &str) -> io::Result<()> {
        let mut out = io::BufWriter::new(anstream::stdout().lock());
        match self {
            Self::Human => findings
                .iter()
                .try_for_each(|finding| writeln!(out, "{}\n", finding.rendered))
                .and_then(|()| writeln!(out, "{summary}"))?,
            Self::Github => {
                findings.iter().try_for_each(|finding| writeln!(out, "{}", annotation(finding)))?
            }
            Self::Json => writeln!(out, "{:#}", findings.iter().map(object).collect::<Value>())?,
            Self::Sarif => writeln!(out, "{:#}", sarif(findings))?,
        }
        out.flush()
    }
}

/// Keeps a terminal from obeying the text.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\t' { '\u{FFFD}' } else { c }).collect()
}

fn render(file: &str, text: &str, lines: &LineIndex<'_>, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::NOTE.with_name("hint"),
    };
    let mut marks = vec![(diagnostic.span, None)];
    marks.extend(
        diagnostic
            .related
            .iter()
            .filter(|(span, _)| *span != diagnostic.span)
            .take(SHOWN_RELATED)
            .map(|(span, role)| (*span, Some(role))),
    );
    let mut group =
        Group::with_title(level.primary_title(printable(&diagnostic.message)).id(diagnostic.code.name()));
    while let Some(&(first, _)) = marks.first() {
        // Only a window of one line is shown, since that line can be the whole file.
        let (number, column) = lines.position(first.start);
        let line = lines.line_range(number);
        let clamp = |offset: usize| floor_char_boundary(text, offset.clamp(line.start, line.end));
        let (from, to) =
            (clamp(first.start.saturating_sub(EXCERPT_BYTES)), clamp(first.start + 2 * EXCERPT_BYTES));
        let [before, after] = [from > line.start, to < line.end].map(|is_cut| if is_cut { "…" } else { "" });
        let place =
            |offset: usize| before.len() + printable(&text[from..clamp(offset).clamp(from, to)]).len();
        let shown = marks
            .extract_if(.., |(span, _)| *span == first || (from..=to).contains(&span.start))
            .map(|(span, role)| match role {
                Some(role) => {
                    AnnotationKind::Context.span(place(span.start)..place(span.end)).label(printable(role))
                }
                None => AnnotationKind::Primary.span(place(span.start)..place(span.end)),
            });
        let snippet = Snippet::source(format!("{before}{}{after}", printable(&text[from..to])))
            .line_start(number + 1)
            .annotations(shown);
        group = match before {
            "" => group.element(snippet.path(printable(file))),
            _ => group
                .element(Origin::path(printable(file)).line(number + 1).char_column(column + 1))
                .element(snippet),
        };
    }
    let group = group.elements(
        diagnostic.fixes.iter().map(|fix| Level::HELP.with_name("fix").message(printable(&fix.title))),
    );
    Renderer::styled().render(&[group])
}

fn object(finding: &Finding) -> Value {
    let Region { start: (line, column), end: (end_line, end_column) } = finding.region;
    json!({
        "file": finding.file,
        "code": finding.code.name(),
        "severity": finding.severity.to_string(),
        "message": finding.message,
        "line": line,
        "column": column,
        "endLine": end_line,
        "endColumn": end_column,
    })
}

fn annotation(finding: &Finding) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = data(&finding.file).replace(':', "%3A").replace(',', "%2C");
    let command = ["error", "warning", "notice", "notice"][finding.severity as usize];
    let Region { start: (line, column), end: (end_line, end_column) } = finding.region;
    // GitHub takes columns only within one line, and its end column is the last one marked.
    let columns = if line == end_line {
        format!(",col={column},endColumn={}", (end_column - 1).max(column))
    } else {
        String::new()
    };
    format!(
        "::{command} file={file},line={line},endLine={end_line}{columns},title={}::{}",
        finding.code,
        data(&finding.message)
    )
}

/// SARIF reads `{0}` as a placeholder and `[a](1)` as a link. Other brackets are plain text (3.11.5, 3.11.6).
fn sarif_text(text: &str) -> String {
    let defuse = |piece: &str| match piece.strip_suffix("](").and_then(|before| before.rsplit_once('[')) {
        Some((before, inside)) => format!("{before}\\[{inside}\\]("),
        None => piece.to_owned(),
    };
    text.replace('{', "{{").replace('}', "}}").split_inclusive("](").map(defuse).collect()
}

fn sarif(findings: &[Finding]) -> Value {
    let level = |severity: Severity| ["error", "warning", "note", "note"][severity as usize];
    let message = |text: &str| json!({ "text": sarif_text(text) });
    let location = |file: &str, Region { start, end }: Region| {
        let region =
            json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 });
        json!({ "artifactLocation": { "uri": crate::uri::from_path(file.as_ref()) }, "region": region })
    };
    let rules = Code::ALL.iter().map(|&code| {
        json!({
            "id": code.name(),
            "shortDescription": message(&super::explain::summary(code)),
            "fullDescription": message(&super::explain::first_paragraph(code)),
            "help": message(code.explanation().trim_end()),
            "defaultConfiguration": { "level": level(code.severity()) },
        })
    });
    let results = findings.iter().map(|finding| {
        let related = finding.related.iter().enumerate();
        let related = related.map(|(id, (region, role))| json!({ "id": id, "physicalLocation": location(&finding.file, *region), "message": message(role) }));
        json!({
            "ruleId": finding.code.name(),
            "level": level(finding.severity),
            "message": message(&finding.message),
            "locations": [{ "physicalLocation": location(&finding.file, finding.region) }],
            "relatedLocations": related.collect::<Value>(),
        })
    });
    json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "kleene", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Value>() } },
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Value>(),
        }],
    })
}

#[test]
fn sarif_escapes_links_only_and_describes_each_rule() {
    assert_eq!(sarif_text("[ab] and [a](1) in {0}"), r"[ab] and \[a\](1) in {{0}}");
    let log = sarif(&[]);
    let rules = log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap();
    assert_eq!(rules.len(), Code::ALL.len());
    for field in ["shortDescription", "fullDescription", "help"] {
        assert!(rules.iter().all(|rule| rule[field]["text"].as_str().is_some_and(|text| !text.is_empty())));
    }
}
