//! The editor behind `--editor`. Each line, either way, is one JSON object, and places are byte offsets.

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::Value;

/// What the editor tells.
#[derive(Deserialize)]
pub(super) struct Update {
    /// The whole text, if it has changed.
    pub text: Option<String>,
    /// Differs for each text.
    pub version: i64,
    pub cursor: usize,
    /// Whether it did what it was last asked to, if this answers that.
    pub done: Option<bool>,
}

/// Hands on each update, until the editor leaves.
pub(super) fn follow(update: &mut dyn FnMut(Update)) -> Result<(), String> {
    for line in io::stdin().lines() {
        let line = line.map_err(|error| format!("cannot read from the editor: {error}"))?;
        update(serde_json::from_str(&line).map_err(|error| format!("cannot read from the editor: {error}"))?);
    }
    Ok(())
}

pub(super) fn tell(message: &Value) -> Result<(), String> {
    writeln!(io::stdout(), "{message}").map_err(|error| format!("cannot reach the editor: {error}"))
}
