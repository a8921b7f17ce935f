//! The text that the page shows, which is that of a file or of an editor, and the edits made to it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use kleene::{Edit, Monitor, Span, encoding};
use serde::Deserialize;
use serde_json::{Value, json};

use super::editor::{self, Update};
use crate::analysis::config::{self, Config};
use crate::analysis::imports::Target;
use crate::analysis::{Analysis, Hint, difference};
use crate::files;
use crate::preview::{self, Request, STALE, Source};

const POLL: Duration = Duration::from_millis(100);
/// How long a question waits for a change, or for the editor.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Deserialize)]
pub(super) struct Question {
    command: String,
    /// By default, the cursor.
    position: Option<usize>,
    /// For `wait`: the count of changes that the page knows of.
    seen: Option<u64>,
    #[serde(flatten)]
    request: Request,
}

pub(super) struct Session {
    path: PathBuf,
    has_editor: bool,
    state: Mutex<State>,
    changed: Condvar,
}

type Stamp = Option<(Option<SystemTime>, u64)>;

struct State {
    analysis: Arc<Analysis>,
    config: Arc<Config>,
    version: i64,
    cursor: usize,
    /// Counts all that the page has to redraw for.
    changes: u64,
    /// The file as it was last read, or why it cannot be.
    bytes: Result<Vec<u8>, String>,
    /// The files that the analysis rests on, as they were then.
    watched: Vec<(PathBuf, Stamp)>,
    /// The edits that undo and those that redo. Another program's change empties both.
    history: [Vec<Edit>; 2],
    /// The editor's answer to what it was last asked.
    done: Option<bool>,
}

fn stamp(path: &Path) -> Stamp {
    std::fs::metadata(path).ok().map(|metadata| (metadata.modified().ok(), metadata.len()))
}

impl Session {
    pub(super) fn new(path: &Path, has_editor: bool) -> Result<Self, String> {
        let state = State {
            analysis: Arc::new(Analysis::new(String::new(), Hint::RAT)),
            config: Arc::default(),
            version: 0,
            cursor: 0,
            changes: 0,
            bytes: Err(String::new()),
            watched: Vec::new(),
            history: Default::default(),
            done: None,
        };
        let path = std::path::absolute(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let session = Self { path, has_editor, state: Mutex::new(state), changed: Condvar::new() };
        if !has_editor {
            let mut state = session.lock();
            session.read_file(&mut state);
            state.bytes.as_ref().map_err(String::clone)?;
            state
                .analysis
                .format
                .ok_or_else(|| format!("{}: it holds no automaton or expression", session.path.display()))?;
        }
        Ok(session)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, state: &mut State) {
        state.changes += 1;
        self.changed.notify_all();
    }

    fn analyse(&self, state: &mut State, text: String) {
        let folder = self.path.parent().unwrap_or(&self.path);
        let watch = |path: PathBuf| (path.clone(), stamp(&path));
        state.watched = Config::candidates(folder).map(watch).collect();
        match Config::for_folder(folder, config::read_from_disk) {
            Ok(config) => state.config = Arc::new(config),
            Err(problem) => eprintln!("kleene: {problem}"),
        }
        let mut analysis = Analysis::new(text, Hint::of_path(&self.path, Hint::Named));
        analysis.link(&mut |written| {
            let target = Target::resolve(folder, written);
            state.watched.push(watch(target.path.clone()));
            target.load_from_disk(&state.config.limits.budget())
        });
        state.analysis = Arc::new(analysis);
        self.announce(state);
    }

    /// The bytes are compared, since a date can miss a change.
    fn read_file(&self, state: &mut State) {
        let failed = |problem: &dyn std::fmt::Display| format!("{}: {problem}", self.path.display());
        let bytes = files::read_regular(&self.path).map_err(|error| failed(&error));
        if bytes == state.bytes {
            return;
        }
        let text = bytes.clone().and_then(|bytes| encoding::decode(bytes).map_err(|error| failed(&error)));
        let bytes = text.as_ref().map_err(String::clone).and(bytes);
        if bytes == state.bytes {
            return;
        }
        (state.bytes, state.version, state.history) = (bytes, state.version + 1, Default::default());
        let Ok(decoded) = text else { return self.announce(state) };
        let Edit { span, text: new } = difference(&state.analysis.text, &decoded.text);
        if state.cursor >= span.end && state.cursor > 0 {
            state.cursor = state.cursor - span.len() + new.len();
        }
        self.analyse(state, decoded.text);
    }

    fn follow_disk(&self, state: &mut State) {
        if !self.has_editor {
            self.read_file(state);
        }
        if state.watched.iter().any(|(path, known)| stamp(path) != *known) {
            self.analyse(state, state.analysis.text.clone());
        }
    }

    pub(super) fn update(&self, update: Update) {
        let mut state = self.lock();
        (state.version, state.cursor, state.done) =
            (update.version, update.cursor, update.done.or(state.done));
        match update.text {
            Some(text) => self.analyse(&mut state, text),
            None => self.announce(&mut state),
        }
    }

    pub(super) fn answer(&self, question: &Question) -> Value {
        self.try_answer(question).unwrap_or_else(|error| json!({ "error": error }))
    }

    fn try_answer(&self, Question { command, position, seen, request }: &Question) -> Result<Value, String> {
        let mut state = self.lock();
        self.follow_disk(&mut state);
        if command == "wait" {
            let start = Instant::now();
            while Some(state.changes) == *seen && start.elapsed() < PATIENCE {
                state = self.changed.wait_timeout(state, POLL).unwrap_or_else(PoisonError::into_inner).0;
                self.follow_disk(&mut state);
            }
            return Ok(json!({ "changes": state.changes }));
        }
        if let (Err(problem), false) = (&state.bytes, self.has_editor) {
            return Err(problem.clone());
        }
        let (analysis, config, changes) = (state.analysis.clone(), state.config.clone(), state.changes);
        let source = Source {
            analysis: &analysis,
            settings: &config,
            version: state.version,
            offset: kleene_ide::lines::floor_char_boundary(&analysis.text, position.unwrap_or(state.cursor)),
            range: &|span| json!({ "start": span.start, "end": span.end }),
            monitor: &Monitor::default(),
        };
        match command.as_str() {
            "check" => preview::revise(&source, request).map(|revised| json!({ "warning": revised.warning })),
            "edit" => {
                let edits = preview::revise(&source, request)?.edits;
                if self.has_editor {
                    let edits = edits.iter().map(|edit| json!([edit.span.start, edit.span.end, edit.text]));
                    return self.ask_editor(
                        state,
                        &json!({ "edits": edits.collect::<Value>(), "version": source.version }),
                    );
                }
                if !edits.is_empty() {
                    let undoing = self.write(&mut state, &edits)?;
                    state.history[0].push(undoing);
                    state.history[1].clear();
                }
                Ok(json!({}))
            }
            "undo" | "redo" if self.has_editor => self.ask_editor(state, &json!({ "history": command })),
            "undo" | "redo" => {
                let side = usize::from(command == "redo");
                let edit = state.history[side]
                    .last()
                    .cloned()
                    .ok_or_else(|| format!("there is nothing to {command}"))?;
                let inverse = self.write(&mut state, &[edit])?;
                state.history[side].pop();
                state.history[1 - side].push(inverse);
                Ok(json!({}))
            }
            "reveal" if request.version != Some(state.version) => Err(STALE.to_owned()),
            "reveal" if self.has_editor => {
                self.ask_editor(state, &json!({ "cursor": source.offset, "version": source.version }))
            }
            "reveal" => {
                state.cursor = source.offset;
                Ok(json!({}))
            }
            _ => {
                drop(state);
                let mut reply = preview::answer(command, &source, request);
                if command == "picture" && reply.is_object() {
                    (reply["document"], reply["changes"]) =
                        (json!(self.path.file_name().map(|name| name.to_string_lossy())), json!(changes));
                }
                Ok(reply)
            }
        }
    }

    fn ask_editor(&self, mut state: MutexGuard<'_, State>, message: &Value) -> Result<Value, String> {
        state.done = None;
        editor::tell(message)?;
        let waited = self.changed.wait_timeout_while(state, PATIENCE, |state| state.done.is_none());
        match waited.unwrap_or_else(PoisonError::into_inner).0.done {
            Some(true) => Ok(json!({})),
            Some(false) => Err("the editor refused: its text has changed, or cannot be changed".to_owned()),
            None => Err("the editor does not answer".to_owned()),
        }
    }

    /// Edits the file in its own encoding, unless it has changed. Gives the edit that takes this back.
    fn write(&self, state: &mut State, edits: &[Edit]) -> Result<Edit, String> {
        let (old, text) = (state.bytes.clone()?, Edit::apply_all(&state.analysis.text, edits));
        let decoded = encoding::decode(&old[..]).map_err(|error| error.to_string())?;
        let bytes = decoded.encode(&text).ok_or("the encoding of the file cannot hold this")?;
        files::replace_unchanged(&self.path, &old, &bytes)
            .map_err(|error| format!("cannot write {}: {error}", self.path.display()))?;
        for Edit { span: Span { start, end }, text } in edits.iter().rev() {
            if state.cursor > *start {
                state.cursor =
                    if state.cursor < *end { *start } else { state.cursor - (end - start) + text.len() };
            }
        }
        let inverse = difference(&text, &decoded.text);
        (state.bytes, state.version) = (Ok(bytes), state.version + 1);
        self.analyse(state, text);
        Ok(inverse)
    }
}
