//! Texts cross the border in one buffer: JavaScript writes a `.rat` file there, and reads the answer in its place.

use std::cell::RefCell;

use kleene::Monitor;
use kleene_ide::analysis::{Analysis, Hint, Settings};

thread_local!(static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });

/// Gives the buffer this length, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Answers with a line for each diagnostic, verdicts included.
#[unsafe(no_mangle)]
pub extern "C" fn diagnostics() -> usize {
    answer(|analysis| {
        let settings = Settings::default();
        let decide = |assertion| analysis.decide(assertion, &settings.limits.budget());
        let verdicts = analysis.assertions(&settings).into_iter().filter_map(decide).collect();
        let found = analysis.diagnostics(verdicts, &settings);
        found.iter().map(|one| format!("{} {}: {}\n", one.span.start, one.code, one.message)).collect()
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn hover(offset: usize) -> usize {
    answer(|analysis| {
        let hover = kleene_ide::hover::hover(analysis, offset, true, &Monitor::default());
        hover.map(|hover| hover.text).unwrap_or_default()
    })
}

/// Returns the length of the answer.
fn answer(question: impl FnOnce(&Analysis) -> String) -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let mut analysis = Analysis::new(String::from_utf8_lossy(buffer).into_owned(), Hint::RAT);
        analysis.link(&mut |_| Err("there are no files here".to_owned()));
        *buffer = question(&analysis).into_bytes();
        buffer.len()
    })
}
