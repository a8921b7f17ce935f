//! The rows, for people, programs and spreadsheets.

use kleene_ide::plural;

use super::row::Row;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    Human,
    Json,
    Csv,
}

const COLUMNS: [&str; 8] = [
    "file",
    "equivalent",
    "wrongly_accepted",
    "wrongly_rejected",
    "wrongly_weighted",
    "states",
    "deterministic",
    "error",
];

impl Format {
    pub fn text(self, rows: &[Row]) -> String {
        match self {
            Self::Human => human(rows),
            Self::Json => serde_json::to_string_pretty(rows).unwrap_or_default() + "\n",
            Self::Csv => {
                let lines = rows.iter().map(|row| cells(row, spreadsheet_text).join(","));
                std::iter::once(COLUMNS.join(",")).chain(lines).map(|line| line + "\n").collect()
            }
        }
    }
}

/// `text` spells what comes from the user's files.
fn cells(row: &Row, text: fn(&str) -> String) -> [String; 8] {
    let answer = |holds: Option<bool>| holds.map(|holds| if holds { "yes" } else { "no" }.to_owned());
    let word =
        |word: &Option<String>| word.as_deref().map(|word| text(if word.is_empty() { "ε" } else { word }));
    [
        Some(text(&row.file)),
        answer(row.equivalent),
        word(&row.wrongly_accepted),
        word(&row.wrongly_rejected),
        word(&row.wrongly_weighted),
        row.states.map(|count| count.to_string()),
        answer(row.deterministic),
        row.error.as_deref().map(text),
    ]
    .map(Option::unwrap_or_default)
}

/// A spreadsheet would run `=1+1`, and take `0011` for 11 and `true` for a truth value. An apostrophe keeps them text.
fn spreadsheet_text(text: &str) -> String {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let lower = text.to_lowercase();
    let letters: String = lower.chars().filter(|c| c.is_alphabetic()).collect();
    let is_value = ["true", "false"].contains(&&*lower)
        || lower.contains(|c: char| c.is_numeric())
            && (["", "e", "a", "p", "am", "pm"].contains(&&*letters) || MONTHS.contains(&&*letters));
    let is_formula = text.starts_with(|c: char| "=+-@'#＝＋－＠".contains(c) || c.is_whitespace());
    let mark = if is_value || is_formula { "'" } else { "" };
    if text.contains([',', '"', ';', '\t', '\n', '\r']) {
        format!("\"{mark}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{mark}{text}")
    }
}

fn on_one_line(text: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.replace("\n  ", "; ").chars().map(visible).collect()
}

/// The columns that some row fills, lined up.
fn human(rows: &[Row]) -> String {
    let mut lines = vec![COLUMNS.map(|title| title.replace('_', " "))];
    lines.extend(rows.iter().map(|row| cells(row, on_one_line)));
    let is_shown = |&column: &usize| lines[1..].iter().any(|line| !line[column].is_empty());
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<_> = (0..COLUMNS.len()).filter(is_shown).map(|column| (column, width(column))).collect();
    let mut text = String::new();
    for line in &lines {
        let padded = |&(column, width): &(usize, usize)| {
            line[column].clone() + &" ".repeat(width + 2 - line[column].chars().count())
        };
        text.extend([columns.iter().map(padded).collect::<String>().trim_end(), "\n"]);
    }
    let count = |verdict| rows.iter().filter(|row| row.equivalent == verdict).count();
    let unknown =
        Some(count(None)).filter(|&count| count > 0).map(|count| format!(", {count} with no verdict"));
    let (files, unknown) = (plural(rows.len(), "file"), unknown.unwrap_or_default());
    text + &format!(
        "Compared {files}: {} equivalent, {} not{unknown}.\n",
        count(Some(true)),
        count(Some(false))
    )
}
