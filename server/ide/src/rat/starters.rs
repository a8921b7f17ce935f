//! Small files to start from, offered in an empty one.

use kleene::{Edit, Span};

use crate::language::{AssistKind, Assists, Change, Completion, CompletionKind};

const STARTERS: [(&str, &str); 6] = [
    (
        "automaton",
        "alphabet ab\n\nautomaton EvenB\n  initial even\n  final even\n  even -> even : a\n  even -> odd : b\n  \
         odd -> odd : a\n  odd -> even : b\n\nassert \"abb\" in $EvenB\nassert @is-deterministic($EvenB)\n",
    ),
    (
        "textbook expression",
        "notation textbook\nalphabet 01\n\nlet EndsIn01 = (0 ∪ 1)*01\n\nassert \"1101\" in $EndsIn01\n\
         assert @states(@minimize($EndsIn01)) == 3\n",
    ),
    (
        "regex",
        "notation regex\n\nlet Number = -?\\d+(\\.\\d+)?\n\nassert \"-3.14\" in $Number\nassert \"3.\" not in $Number\n",
    ),
    (
        "weighted expression",
        "weights Z\nalphabet ab\n\nlet CountB = (a+b)*.b.(a+b)*\n\nassert \"babb\" weighs 3 in $CountB\n",
    ),
    ("transducer", "alphabet ab -> xy\n\nlet Code = ((a,x)+(b,yy))*\n\nassert \"(ab,xyy)\" in $Code\n"),
    (
        "protocol",
        "alphabet symbols open, read, close\n\nlet Session = (open read* close)*\n\n\
         assert \"open read close\" in $Session\nassert \"read\" not in $Session\n",
    ),
];

/// `word` is what is being typed.
pub(super) fn complete(text: &str, word: Span) -> impl Iterator<Item = Completion> {
    let is_empty = is_blank(&text[..word.start]) && is_blank(&text[word.end..]);
    STARTERS.into_iter().filter(move |_| is_empty).map(move |(name, content)| {
        Completion::new(format!("{name} example"), CompletionKind::Snippet, word).inserting(content)
    })
}

pub(super) fn offer(assists: &mut Assists<'_>) {
    let text = &assists.analysis.text;
    for (name, content) in STARTERS.into_iter().filter(|_| is_blank(text)) {
        let edit = Edit::new(Span::new(0, text.len()), content);
        assists.offer(format!("Start from the {name} example"), AssistKind::Rewrite, |_| {
            Ok(Change::Edits(vec![edit]))
        });
    }
}

fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || c == '\u{FEFF}')
}
