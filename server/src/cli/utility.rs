//! The commands that have options of their own.

use clap::Subcommand;

use super::{compare, convert, links};
use crate::tools::Tool;

/// A command of `kleene` that is not in the table of operations and takes none of its options.
#[derive(Subcommand)]
pub enum Utility {
    #[command(flatten)]
    Tool(Tool),
    /// Write a file in the format that the extension of another names
    Convert(Box<convert::Arguments>),
    /// Compare files with a reference, and show words on which they differ
    Compare(Box<compare::Arguments>),
    /// Show and edit the automata of a file in a browser
    View(crate::view::Arguments),
    /// Create the links that run as TAF-Kit's programs, such as vcsn-char-b
    InstallLinks(links::Arguments),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}
