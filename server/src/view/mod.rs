//! `kleene view`: the preview in a browser, served to this machine alone.

mod editor;
mod http;
mod session;
mod site;

use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use session::Session;
use site::Site;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print the URL, and open no browser
    #[arg(long)]
    no_open: bool,
    /// Take the text and the cursor from an editor on standard input, and send it the edits
    #[arg(long)]
    editor: bool,
    /// The file to show and edit
    file: PathBuf,
}

/// Serves until the process is stopped or its editor leaves. `open` shows a URL.
pub fn run(arguments: &Arguments, open: &dyn Fn(&str)) -> Result<(), String> {
    let session = Arc::new(Session::new(&arguments.file, arguments.editor)?);
    let failed = |error: io::Error| format!("cannot serve the page: {error}");
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(failed)?;
    let site = Arc::new(Site::new(listener.local_addr().map_err(failed)?, session.clone())?);
    let url = site.url();
    writeln!(io::stdout(), "{url}").map_err(failed)?;
    let serving = std::thread::spawn(move || http::serve(&listener, site));
    if !arguments.no_open {
        open(&url);
    }
    match arguments.editor {
        true => editor::follow(&mut |update| session.update(update)),
        false => serving.join().map_err(|_| "the server stopped".to_owned()),
    }
}
