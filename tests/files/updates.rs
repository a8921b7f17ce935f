//! Following edits gives what reading the result afresh gives.

use fastrand::Rng;
use kleene::{Budget, Span, fsmxml};

use crate::{EVEN_B, TOUR, import};

/// Makes a few random edits and takes them back, so that the text is often sound and often broken.
fn edit_at_random(
    original: &str,
    insertions: &[&str],
    rounds: usize,
    mut after_edit: impl FnMut(&str, Span, usize),
) {
    let (mut rng, mut text) = (Rng::with_seed(11), original.to_owned());
    for _ in 0..rounds {
        let mut undo = Vec::new();
        let mut apply = |text: &mut String, span: Span, new: &str| {
            text.replace_range(span.range(), new);
            after_edit(text, span, new.len());
        };
        for _ in 0..rng.usize(1..4) {
            let boundaries: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
            let mut first = rng.usize(..boundaries.len());
            if rng.bool() {
                first += boundaries[first..].iter().position(|&at| text[at..].starts_with('\n')).unwrap_or(0);
            }
            let span = Span::new(
                boundaries[first],
                boundaries[(first + [0, 0, 0, 1, 1, 3, 30][rng.usize(..7)]).min(boundaries.len() - 1)],
            );
            let new = insertions[rng.usize(..insertions.len())];
            undo.push((Span::new(span.start, span.start + new.len()), text[span.range()].to_owned()));
            apply(&mut text, span, new);
        }
        undo.into_iter().rev().for_each(|(span, old)| apply(&mut text, span, &old));
    }
}

#[test]
fn xml_documents_follow_edits() {
    let insertions = [
        "",
        "",
        "<",
        ">",
        "\"",
        "/",
        " ",
        "é",
        "x",
        "<!--",
        "-->",
        "</transition>",
        "</states>",
        "<state id=\"new\"/>",
        "<final state=\"new\"/>",
        "<label>",
        "<transition source=\"odd\" target=\"odd\"><label><one/></label></transition>",
        "<transition source=\"",
        "</label>",
        "<a>",
        "</a>",
        "<states>",
    ];
    let second = &EVEN_B[EVEN_B.find("  <automaton").unwrap()..]
        .replace("set=\"B\"", "set=\"Z\"")
        .replace("EvenB", "Other")
        .replacen("\"odd\"", "\"lost\"", 1);
    let original = EVEN_B.replace("</fsmxml>\n", second);
    let mut document = fsmxml::Document::parse(&original);
    edit_at_random(&original, &insertions, 400, |text, span, inserted| {
        document.update(text, span, inserted);
        assert_eq!(
            document.diagnostics(text),
            fsmxml::Document::parse(text).diagnostics(text),
            "after {span:?} in {text}"
        );
    });
}

#[test]
fn rat_documents_follow_edits() {
    let insertions = [
        "",
        "",
        "a",
        "c",
        "ε",
        "(",
        ")",
        "*",
        "+1",
        "\n",
        "\n\n",
        " ",
        "\r",
        "//",
        "$Any",
        "$E1*",
        "\nlet Any = 1+a",
        "\nweights Z",
        "\n  +b",
        "\n(a,x)",
        "\nassert $A == a",
        "\nautomaton Any",
        "\n  p -> q : a",
        "\nfinal q",
        "\nnotation textbook",
        "@trim(",
        "[a-e]",
        "\"",
    ];
    let with_import = format!(
        "import A from \"even-b.xml\"\n{}\nalphabet a+\n$A\nb",
        TOUR.replace("alphabet ab\n", "let Both = $A.$A\nlet Again = $Both\n")
    );
    let with_blocks = "let E1 = a\n\n  b\nautomaton A\n  initial p\n\n// loop\n  p -> p : $E1, b\n  final p\nlet M = @minimize($A)\n\n  a\nautomaton B\n  initial 1\n  final 1\nb\na\nassert @states($M & $B) == 1\n";
    for original in [TOUR, &with_import, with_blocks] {
        let mut document = kleene::rat::Document::parse(original);
        let imported = import("even-b.xml");
        let link = |document: &mut kleene::rat::Document, text: &str| {
            document.link(text, &mut |path| if path == "even-b.xml" { imported.clone() } else { import("") })
        };
        link(&mut document, original);
        edit_at_random(original, &insertions, 250, |text, span, inserted| {
            document.update(text, span, inserted);
            link(&mut document, text);
            let mut fresh = kleene::rat::Document::parse(text);
            link(&mut fresh, text);
            let state = |document: &kleene::rat::Document| {
                let constants: Vec<_> = document
                    .statements()
                    .iter()
                    .map(|statement| (statement.span, statement.constant_term()))
                    .collect();
                let last = document.assertions().last().map(|assertion| {
                    document.decide(text, assertion, &Budget::default().with_max_steps(2_000))
                });
                (document.diagnostics(text), constants, document.assertions().collect::<Vec<_>>(), last)
            };
            assert_eq!(state(&document), state(&fresh), "after {span:?} in {text}");
        });
    }
}

#[test]
fn the_order_in_which_names_were_first_typed_leaves_no_trace() {
    let (before, after) = ("let B = a\n$z+$y+$x+$w+$b\n", "let B = a\n$b+$w+$x+$y+$z\n");
    let mut document = crate::linked(before);
    document.update(after, Span::new(10, 24), 14);
    document.link(after, &mut import);
    assert_eq!(document.diagnostics(after), crate::rat_diagnostics(after));
    assert_eq!(document.diagnostics(after)[0].fixes[0].title, "Write `$B`");
}
