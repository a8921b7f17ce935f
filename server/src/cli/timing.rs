//! The wall-clock time of each step of a pipe, and the reports on it.

use std::io::{self, Write};
use std::time::Instant;

use super::failure::Failure;
use super::options::TimingOptions;

/// The steps of one run, one after the other, in milliseconds. The first row is the whole run.
pub struct Times {
    rows: Vec<(String, f64)>,
    last_lap: Instant,
}

impl Times {
    pub fn start() -> Self {
        Self { rows: vec![("_program".to_owned(), 0.0)], last_lap: Instant::now() }
    }

    /// Ends the step `name`, which started when the one before it ended.
    pub fn lap(&mut self, name: String) {
        let elapsed = std::mem::replace(&mut self.last_lap, Instant::now()).elapsed().as_secs_f64() * 1e3;
        self.rows[0].1 += elapsed;
        self.rows.push((name, elapsed));
    }
}

/// `runs` all have the same steps.
pub fn report(runs: &[Times], options: &TimingOptions) -> Result<(), Failure> {
    let Some(Times { rows, .. }) = runs.last() else { return Ok(()) };
    let mut text = String::new();
    if options.report_time.is_some() {
        text += &table(rows);
    }
    if options.export_time_dot.is_some() {
        let nodes = rows
            .iter()
            .enumerate()
            .map(|(id, (name, time))| format!("  {id} [label=\"{name}\\n{time:.3} ms\"];\n"));
        let edges = (1..rows.len()).map(|id| format!("  0 -> {id};\n"));
        text += &format!("digraph times {{\n{}}}\n", nodes.chain(edges).collect::<String>());
    }
    if options.export_time_xml.is_some() {
        let tasks = rows
            .iter()
            .enumerate()
            .map(|(id, (name, time))| format!("  <task id=\"{id}\" name=\"{name}\" ms=\"{time:.3}\"/>\n"));
        text += &format!("<times>\n{}</times>\n", tasks.collect::<String>());
    }
    if options.bench.is_some() {
        text += &format!("----- SUMMARY ----- {} runs\n", runs.len());
        let add: fn(f64, f64) -> f64 = |sum, time| sum + time;
        let statistics = [
            ("Arithmetic mean", add, runs.len()),
            ("Sum", add, 1),
            ("Minimum", f64::min, 1),
            ("Maximum", f64::max, 1),
        ];
        for (title, combine, divisor) in statistics {
            let combined = |step: usize| {
                runs.iter().filter_map(|run| Some(run.rows.get(step)?.1)).reduce(combine).unwrap_or(0.0)
            };
            let summary = rows
                .iter()
                .enumerate()
                .map(|(step, (name, _))| (name.clone(), combined(step) / divisor as f64));
            text += &format!("----- {title}\n{}", table(&summary.collect::<Vec<_>>()));
        }
    }
    let _ = io::stderr().write_all(text.as_bytes());
    let Some(path) = &options.bench_plot_output else { return Ok(()) };
    let names: Vec<&str> = rows.iter().map(|(name, _)| name.as_str()).collect();
    let line = |run: &Times| {
        run.rows.iter().map(|(_, time)| format!("{time:.3}")).collect::<Vec<_>>().join("\t") + "\n"
    };
    super::output::save(
        path,
        format!("# {}\n{}", names.join("\t"), runs.iter().map(line).collect::<String>()).as_bytes(),
    )
}

fn table(rows: &[(String, f64)]) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let whole = rows[0].1.max(f64::MIN_POSITIVE);
    let line = |(id, (name, time)): (usize, &(String, f64))| {
        format!("{:5.1}% {id:2}: {name:width$} {time:12.3}ms\n", 100.0 * time / whole)
    };
    format!(
        "Charge id: {:width$} {:>14}\n{}",
        "<name>",
        "total",
        rows.iter().enumerate().map(line).collect::<String>()
    )
}
