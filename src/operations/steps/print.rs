//! Steps as text, Markdown and LaTeX.

use std::fmt::Write;

use super::story::{Step, Steps};
use super::wording::{ITEM, rendered};
use crate::drawing::{Colour, Drawing, tex_formula};

/// A larger automaton cannot be read on a page.
const MAX_PICTURED: usize = 40;
const LIT_LINE: Colour = Colour::rgb(0xC8321E);

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\raggedright
\newsavebox{\exhibit}
% Centres a picture or a table, and shrinks it if the page is too small.
\newenvironment{fitted}{\begin{lrbox}{\exhibit}}{\end{lrbox}%
  \ifdim\wd\exhibit>\linewidth \sbox{\exhibit}{\resizebox{\linewidth}{!}{\usebox{\exhibit}}}\fi
  \ifdim\dimexpr\ht\exhibit+\dp\exhibit>0.8\textheight
    \sbox{\exhibit}{\resizebox*{!}{0.8\textheight}{\usebox{\exhibit}}}\fi
  \begin{center}\usebox{\exhibit}\end{center}}
\begin{document}
";

impl Steps {
    /// Numbered steps with their tables, for a terminal.
    pub fn to_text(&self) -> String {
        let mut out = format!("{}\n", self.title);
        for (number, step) in (1..).zip(&self.steps) {
            let _ = writeln!(out, "\n{number}. {}", step.title);
            for line in &step.script.lines {
                write_wrapped(line, &mut out);
            }
            let width = |column: usize| step.table.iter().map(|row| row[column].chars().count()).max();
            let widths: Vec<usize> = (0..step.table.first().map_or(0, Vec::len)).filter_map(width).collect();
            out.extend(widths.first().map(|_| '\n'));
            for row in &step.table {
                let padded = |(cell, width): (&String, &usize)| {
                    cell.clone() + &" ".repeat(width - cell.chars().count())
                };
                let cells: Vec<String> = row.iter().zip(&widths).map(padded).collect();
                let _ = writeln!(out, "     {}", cells.join("   ").trim_end());
            }
        }
        out
    }

    /// GitHub's Markdown, with a section for each step.
    pub fn to_markdown(&self) -> String {
        let mut out = format!("# {}\n", self.title);
        for (number, Step { script, .. }) in (1..).zip(&self.steps) {
            let _ = writeln!(out, "\n## {number}. {}", rendered(&script.title, &code));
            for lines in script.lines.chunk_by(|a, b| a.starts_with(ITEM) && b.starts_with(ITEM)) {
                let _ = writeln!(out, "\n{}", rendered(&lines.join("\n"), &code));
            }
            for (place, row) in script.table.iter().enumerate() {
                let cells = rendered(&row.join(" | "), &code);
                let _ = match place {
                    0 => writeln!(out, "\n| {cells} |\n{}|", "|---".repeat(row.len())),
                    _ => writeln!(out, "| {cells} |"),
                };
            }
        }
        out
    }

    /// A whole document for pdfLaTeX, with a picture for each step.
    pub fn to_latex(&self) -> String {
        let is_pictured = |step: &Step| (1..=MAX_PICTURED).contains(&step.drawing.states.len());
        let mut steps = self.clone();
        if self.steps.iter().all(|step| step.drawing.states.len() <= MAX_PICTURED) {
            steps.lay_out();
        }
        let mut out = format!("{PREAMBLE}\\section*{{{}}}\n", self.title);
        for (number, step) in (1..).zip(&steps.steps) {
            let tex = |text: &str| rendered(text, &|formula| tex_formula(formula, step.drawing.style));
            let _ = writeln!(out, "\n\\subsection*{{{number}. {}}}", tex(&step.script.title));
            for lines in step.script.lines.chunk_by(|a, b| a.starts_with(ITEM) && b.starts_with(ITEM)) {
                let items = lines
                    .iter()
                    .filter_map(|line| Some(format!("\\item {}\n", tex(line.strip_prefix(ITEM)?))));
                let _ = match items.collect::<String>() {
                    items if items.is_empty() => writeln!(out, "{}\n", tex(&lines[0])),
                    items => writeln!(out, "\\begin{{itemize}}\n{items}\\end{{itemize}}"),
                };
            }
            if let [headings, rows @ ..] = &step.script.table[..] {
                // A table in a box cannot go over two pages.
                for rows in rows.chunks(MAX_PICTURED) {
                    let row = |cells: &Vec<String>| tex(&cells.join(" & ")) + " \\\\\n";
                    let _ = writeln!(
                        out,
                        "\\begin{{fitted}}\\begin{{tabular}}{{l|{}}}\n{}\\hline\n{}\\end{{tabular}}\\end{{fitted}}",
                        "l".repeat(headings.len() - 1),
                        row(headings),
                        rows.iter().map(row).collect::<String>()
                    );
                }
            }
            if is_pictured(step) {
                let _ = writeln!(out, "\\begin{{fitted}}\n{}\\end{{fitted}}", step.lit().to_tikz());
            }
        }
        out + "\\end{document}\n"
    }
}

impl Step {
    /// Its drawing, with the part concerned in thick red lines.
    pub fn lit(&self) -> Drawing {
        let mut drawing = self.drawing.clone();
        for &state in &self.states {
            drawing.states[state].paint = drawing.states[state].paint.with_line(LIT_LINE, 2.0);
        }
        for &place in &self.transitions {
            drawing.transitions[place].paint = drawing.transitions[place].paint.with_line(LIT_LINE, 2.0);
        }
        drawing
    }
}

/// A paragraph or an item, broken between words and never inside a formula.
fn write_wrapped(line: &str, out: &mut String) {
    const COLUMNS: usize = 96;
    // A formula holds no control character, so this one can stand for its blanks.
    let glued = rendered(line, &|formula| formula.replace(' ', "\0"));
    let margin = if line.starts_with(ITEM) { "     " } else { "   " };
    let mut column = 0;
    for word in glued.split(' ') {
        let length = word.chars().count();
        let gap = match column {
            0 => "   ",
            _ if column + length >= COLUMNS && column > margin.len() => {
                out.push('\n');
                column = 0;
                margin
            }
            _ => " ",
        };
        out.extend([gap, &word.replace('\0', " ")]);
        column += gap.len() + length;
    }
    out.push('\n');
}

/// A code span, or character references for the text that one cannot hold safely in a table.
fn code(text: &str) -> String {
    if text.contains(['`', '|']) || text.trim() != text || text.is_empty() {
        let escaped =
            |c: char| if c.is_alphanumeric() { c.to_string() } else { format!("&#{};", u32::from(c)) };
        return format!("<code>{}</code>", text.chars().map(escaped).collect::<String>());
    }
    format!("`{text}`")
}
