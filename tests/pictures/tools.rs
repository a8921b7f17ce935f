//! Other programs, and operations by name.

use std::io::Write;
use std::process::{Command, Stdio};

use kleene::operations::{self, Settings, Value};
use kleene::weights::B;
use kleene::{AnyAutomaton, Budget, Expression};

/// The output of a tool.
pub fn pipe(tool: &str, arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(tool);
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect(tool);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{tool} failed: {text}");
    text
}

/// The log of pdfLaTeX, which must have made a document.
pub fn compile(name: &str, source: &str) -> String {
    std::fs::write(format!("{}/{name}.tex", env!("CARGO_TARGET_TMPDIR")), source).unwrap();
    let log = pipe("pdflatex", &["-halt-on-error", "-no-shell-escape", &format!("{name}.tex")], "");
    assert!(log.contains("Output written"), "{log}");
    log
}

pub fn lenient() -> Settings {
    let mut settings = Settings::default();
    settings.is_lenient = true;
    settings
}

pub fn call(name: &str, operands: &[Value]) -> Value {
    operations::find(name)
        .expect(name)
        .call(operands, &lenient(), &Budget::default(), &mut Vec::new())
        .unwrap()
}

pub fn text(text: &str) -> Value {
    Value::Text(text.to_owned())
}

pub fn expression(alphabet: &str, text: &str) -> Value {
    Expression::<B>::parse(text, &crate::support::context(alphabet)).unwrap().into()
}

pub fn automaton_of(value: &Value) -> AnyAutomaton {
    value.to_item().unwrap().to_automaton(&Budget::default()).unwrap()
}
