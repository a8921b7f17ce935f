//! What the fuzz targets check.

use std::sync::LazyLock;

use kleene::formats::{Dialect, ReadOptions, WriteOptions, read_att, registry, to_att};
use kleene::rat::Imported;
use kleene::{Budget, Edit, Item, Monitor, Span, TypeHint};

use kleene_ide::analysis::{Analysis, Hint, Limits, Settings};
use kleene_ide::assists::{Change, Wanted};
use kleene_ide::{self as ide, lines};

const LIMITS: Limits = Limits { states: 200, transitions: 1_000, steps: 5_000 };

fn link(analysis: &mut Analysis) {
    static EVEN_B: LazyLock<Imported> = LazyLock::new(|| {
        let mut contents = kleene::fsmxml::read(include_str!("../../examples/even-b.xml")).unwrap();
        Imported::new(contents.items.remove(0).1, &Budget::default()).unwrap()
    });
    analysis.link(&mut |path| {
        if path.ends_with(".xml") { Ok(EVEN_B.clone()) } else { Err("no such file".to_owned()) }
    });
}

fn analyse(bytes: &[u8], hint: Hint) -> Analysis {
    let mut analysis = Analysis::new(kleene::encoding::decode_lossy(bytes).0.text, hint);
    link(&mut analysis);
    analysis
}

/// Every span is in the text, every fix applies, and no feature panics at a place that the input picks.
fn exercise(analysis: &Analysis, seed: usize) {
    let (text, diagnostics) = (&analysis.text, analysis.raw_diagnostics());
    for diagnostic in &diagnostics {
        diagnostic
            .related
            .iter()
            .map(|(span, _)| *span)
            .chain([diagnostic.span])
            .for_each(|span| _ = analysis.slice(span));
        diagnostic.fixes.iter().for_each(|fix| _ = Edit::apply_all(text, &fix.edits));
    }
    analysis
        .assertions(&Settings::default())
        .into_iter()
        .take(2)
        .for_each(|assertion| _ = analysis.decide(assertion, &LIMITS.budget()));
    let (offset, whole) =
        (lines::floor_char_boundary(text, seed % (text.len() + 1)), Span::new(0, text.len()));
    // A cancelled monitor keeps the algorithms short; they have tests of their own.
    let monitor = Monitor::default();
    monitor.cancel();
    let mut spans: Vec<Span> =
        ide::semantic_tokens::semantic_tokens(analysis, whole).into_iter().map(|(span, _)| span).collect();
    spans.extend(ide::hover::hover(analysis, offset, true, &monitor).map(|hover| hover.span));
    spans.extend(
        ide::completion::completions(analysis, offset, None).iter().map(|completion| completion.span),
    );
    spans.extend(ide::navigation::occurrences(analysis, offset).into_iter().flat_map(|found| found.all));
    spans.extend(ide::outline::selections(analysis, offset));
    spans.extend(ide::outline::folds(analysis).iter().map(|fold| fold.span));
    spans.extend(ide::outline::symbols(analysis).iter().map(|symbol| symbol.name_span));
    spans.extend(ide::hints::inlay_hints(analysis, whole).iter().map(|hint| hint.span));
    spans.into_iter().for_each(|span| _ = analysis.slice(span));

    let title = ["Expand", "Extract to let", "Transpose", "Trim"][seed % 4];
    let errors = |analysis: &Analysis| {
        analysis.raw_diagnostics().iter().filter(|diagnostic| diagnostic.is_error()).count()
    };
    if errors(analysis) == 0 {
        for assist in ide::assists::assists(
            analysis,
            Span::at(offset),
            &[],
            Wanted::Titled(title),
            LIMITS,
            &Monitor::default(),
        ) {
            if let Some(Ok(Change::Edits(edits))) = assist.change {
                let after = analysis.after(&edits);
                assert_eq!(errors(&after), 0, "{title} at {offset} gives {:?}", after.text);
            }
        }
    }
}

fn seed(bytes: &[u8]) -> usize {
    bytes.iter().fold(0usize, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into())) >> 3
}

/// The last item, once written, is a file with no error.
pub fn rat(bytes: &[u8]) {
    let analysis = analyse(bytes, Hint::RAT);
    exercise(&analysis, seed(bytes));
    let (text, budget) = (&analysis.text, LIMITS.budget());
    let value = analysis
        .document
        .items(text)
        .pop()
        .and_then(|item| analysis.document.value(text, &item, &budget).ok());
    if let Some(Ok(copy)) = value.map(|value| kleene::rat::write_items(&[(None, value)], &budget)) {
        let errors = analyse(copy.as_bytes(), Hint::RAT)
            .raw_diagnostics()
            .into_iter()
            .filter(|found| found.is_error());
        assert_eq!(errors.collect::<Vec<_>>(), [], "{text:?} is written {copy:?}");
    }
}

/// What loads can also be written and loaded again.
pub fn xml(bytes: &[u8]) {
    let analysis = analyse(bytes, Hint::XML);
    exercise(&analysis, seed(bytes));
    let sizes = |items: &[(Option<String>, Item)]| -> Vec<_> {
        items
            .iter()
            .map(|(_, item)| {
                if let Item::Automaton(automaton) = item {
                    (automaton.state_count(), automaton.transition_count())
                } else {
                    (0, 0)
                }
            })
            .collect()
    };
    if let Ok(contents) = kleene::fsmxml::read(&analysis.text) {
        let mut copy = Vec::new();
        kleene::fsmxml::write(&contents.items, &mut copy, &Budget::default()).unwrap();
        assert_eq!(
            sizes(&kleene::fsmxml::read(std::str::from_utf8(&copy).unwrap()).unwrap().items),
            sizes(&contents.items)
        );
    }
}

/// What loads in the format `name` of another tool, and can be written in it, loads again.
pub fn other_format(name: &str, bytes: &[u8]) {
    let (format, hint) = (registry::find(name).unwrap(), TypeHint::default());
    let analysis = analyse(bytes, Hint::Format(format));
    exercise(&analysis, seed(bytes));
    let Ok(contents) = format.read(&analysis.text, &ReadOptions::new(&hint, &LIMITS.budget())) else {
        return;
    };
    let mut copy = Vec::new();
    if format.write(&contents.items, &WriteOptions::new(&LIMITS.budget()), &mut copy).is_ok() {
        let copy = String::from_utf8(copy).unwrap();
        format
            .read(&copy, &ReadOptions::new(&hint, &Budget::default()))
            .unwrap_or_else(|error| panic!("{error} in {copy:?}"));
    }
}

pub fn att(bytes: &[u8]) {
    other_format("att", bytes);
    let text = kleene::encoding::decode_lossy(bytes).0.text;
    for dialect in [Dialect::Fsm, Dialect::Fst] {
        match read_att(&text, dialect, &TypeHint::default(), &[], &LIMITS.budget()) {
            Ok((automaton, _)) => {
                let Ok(copy) = to_att(&automaton, dialect, &Budget::default()) else { continue };
                let hint = TypeHint::of(&Item::Automaton(automaton.clone()));
                read_att(&copy, dialect, &hint, &[], &Budget::default())
                    .unwrap_or_else(|error| panic!("{error} in {copy:?}"));
            }
            Err(kleene::Error::Input(mistake)) => _ = &text[mistake.span.range()],
            Err(_) => {}
        }
    }
}

pub fn format(bytes: &[u8]) {
    ide::format::assert_is_faithful(&analyse(bytes, Hint::RAT));
}

/// The input is a text and its edits, separated by the byte 0xFF. An edit is two bytes of place, one of length, and its text.
pub fn edit(bytes: &[u8]) {
    let mut parts = bytes.split(|&byte| byte == 0xFF);
    let mut analysis = analyse(parts.next().unwrap_or_default(), Hint::RAT);
    for part in parts.take(6) {
        let [low, high, length, inserted @ ..] = part else { continue };
        let place = |offset: usize| lines::floor_char_boundary(&analysis.text, offset);
        let start = place(usize::from(u16::from_le_bytes([*low, *high])) % (analysis.text.len() + 1));
        analysis.edit(&Edit::new(
            Span::new(start, place(start + usize::from(length % 32))),
            String::from_utf8_lossy(inserted),
        ));
        link(&mut analysis);
        let fresh = analysis.after(&[]);
        assert_eq!(
            (analysis.raw_diagnostics(), analysis.assertions(&Settings::default())),
            (fresh.raw_diagnostics(), fresh.assertions(&Settings::default())),
            "{:?}",
            analysis.text
        );
    }
}
