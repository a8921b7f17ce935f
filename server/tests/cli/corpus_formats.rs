//! Public files of other tools, with values that a separate reader computed.

use std::fs;

use kleene::formats::{Format, ReadOptions, WriteOptions, registry};
use kleene::weights::B;
use kleene::{AnyAutomaton, Budget, Item, TypeHint, operations};

use crate::corpus::corpus;

fn read(format: &Format, text: &str) -> AnyAutomaton {
    let (hint, budget) = (TypeHint::default(), Budget::default());
    format.read(text, &ReadOptions::new(&hint, &budget)).unwrap().items[0].1.to_automaton(&budget).unwrap()
}

/// How many words of 0 to 4 letters it accepts on its first tape.
fn word_counts(automaton: &AnyAutomaton) -> Vec<u64> {
    let first = if automaton.context().monoid().is_free() { "cat" } else { "domain" };
    let apply = |item: Item, name| {
        operations::find(name)
            .unwrap()
            .apply(&item, kleene::algorithms::Naming::Numbers, &Budget::default())
            .unwrap()
    };
    let steps = ["support", first, "realtime", "trim", "determinize"];
    let Item::Automaton(result) = steps.into_iter().fold(Item::Automaton(automaton.clone()), apply) else {
        panic!()
    };
    let subsets = result.typed::<B>().unwrap();
    let mut paths = vec![0; subsets.state_count()];
    subsets.initial_states().iter().for_each(|state| paths[state.index()] = 1);
    let count = |_| {
        let (accepted, mut next) =
            (subsets.final_states().iter().map(|state| paths[state.index()]).sum(), vec![0; paths.len()]);
        subsets.transitions().for_each(|(source, target, ..)| next[target.index()] += paths[source.index()]);
        paths = next;
        accepted
    };
    (0..5).map(count).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn each_file_of_the_corpus_gives_its_values_and_reads_back() {
    let (mut files, mut copies) = (0, 0);
    for line in fs::read_to_string(corpus().join("expected.jsonl")).unwrap().lines() {
        let expected: serde_json::Value = serde_json::from_str(line).unwrap();
        let path = corpus().join(expected["file"].as_str().unwrap());
        let text = kleene::encoding::decode(fs::read(&path).unwrap()).unwrap().text;
        if path.ends_with("words.txt") {
            kleene::formats::SymbolTable::parse(&text).unwrap();
            continue;
        }
        let format =
            registry::all().find(|format| format.names(&path)).or(registry::resembling(&text)).unwrap();
        assert!(registry::resembling(&text).is_some_and(|like| like.title == format.title), "{line}");
        let automaton = read(format, &text);
        let mut bytes = Vec::new();
        let items = [(None, Item::Automaton(automaton.clone()))];
        format.write(&items, &WriteOptions::new(&Budget::default()), &mut bytes).unwrap();
        let copy = read(format, &String::from_utf8(bytes).unwrap());
        if let Some(states) = expected["states"].as_u64() {
            assert_eq!([automaton.state_count(), copy.state_count()], [states as usize; 2], "{line}");
            assert_eq!(automaton.context().monoid().is_free(), expected["kind"] != "transducer", "{line}");
        }
        if let Ok(words) = serde_json::from_value::<Vec<u64>>(expected["words"].clone()) {
            assert_eq!([word_counts(&automaton), word_counts(&copy)], [words.clone(), words], "{line}");
            copies += 1;
        }
        files += 1;
    }
    assert!(files > 140 && copies > 120, "{files} files, {copies} with words");
}
