//! A format that gives only a document has hover, an outline, a preview and runs of words.

use kleene::formats::{Dialect, Document, Format, Holds, ItemKind, ItemPlace, StatePlace, read_att};
use kleene::syntax::Lexicon;
use kleene::{Budget, Diagnostic, Item, Monitor, Span, TypeHint, inspect};

use crate::analysis::{Analysis, Hint};
use crate::{graph, hover, outline};

/// `p a q b r` is one path, from its initial state to its final state.
#[derive(Clone, Debug)]
struct Path(Vec<Span>);

impl Document for Path {
    fn boxed(&self) -> Box<dyn Document> {
        Box::new(self.clone())
    }

    fn diagnostics(&self, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn items(&self, text: &str) -> Vec<ItemPlace> {
        vec![ItemPlace::new(0, ItemKind::Automaton, Span::new(0, text.len()))]
    }

    fn value(&self, text: &str, item: &ItemPlace, budget: &Budget) -> kleene::Result<Item> {
        let letters = self.transitions(text, item);
        let line =
            |(state, letter): (usize, &Span)| format!("{state} {} {}\n", state + 1, &text[letter.range()]);
        let lines = letters.iter().enumerate().map(line).collect::<String>() + &letters.len().to_string();
        Ok(Item::Automaton(read_att(&lines, Dialect::Fst, &TypeHint::default(), &[], budget)?.0))
    }

    fn states(&self, text: &str, _: &ItemPlace) -> Vec<StatePlace> {
        self.0.iter().step_by(2).map(|&span| StatePlace::new(&text[span.range()], span, span)).collect()
    }

    fn transitions(&self, _: &str, _: &ItemPlace) -> Vec<Span> {
        self.0.iter().skip(1).step_by(2).copied().collect()
    }
}

static PATH: Format = {
    let mut format = Format::new("path", "a path", &["path"], Holds::Automaton);
    format.parser =
        Some(|text| Box::new(Path((0..text.len()).step_by(2).map(|at| Span::new(at, at + 1)).collect())));
    format
};

#[test]
fn a_document_is_enough() {
    let (analysis, budget) = (Analysis::new("p a q b r".to_owned(), Hint::Format(&PATH)), Budget::default());
    let hovered = |offset| hover::hover(&analysis, offset, false, &Monitor::default()).unwrap().text;
    assert!(hovered(0).starts_with("State p · initial\n\nOutgoing transitions (1):\n- p → q by a"));
    assert_eq!(hovered(6), "q → r by b");
    assert!(hovered(1).contains("3 states, 2 transitions"));
    let symbols = outline::symbols(&analysis);
    assert_eq!(symbols[0].children.iter().map(|state| &state.name).collect::<Vec<_>>(), ["p", "q", "r"]);

    let graph = graph::Subject::at(&analysis, 0, &budget).unwrap().graph("source", &budget).unwrap();
    assert_eq!((graph.state_spans[2], graph.transition_spans[1]), (Span::new(8, 9), Span::new(6, 7)));
    let accepts = |word| {
        let word = Lexicon::new(graph.automaton.context()).word(word).unwrap();
        inspect::run(&graph.automaton, &word, &budget).unwrap().is_accepted
    };
    assert!(accepts("ab") && !accepts("ba"));
    assert!(analysis.export(None, &budget).is_ok());
}
