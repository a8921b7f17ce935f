//! Labels typed through a link, where an integer may have leading zeros and a word wins over a token.

use kleene::operations::{Change, Label, Settings};
use kleene::{AnyAutomaton, Budget, Context, Monoid, Style, Token, WritingData};

/// Reads `label` as the link does, and adds it in a spelling that has one reading.
pub fn add_like_taf_kit(
    automaton: &AnyAutomaton,
    source: usize,
    target: usize,
    label: Label<'_>,
    budget: &Budget,
) -> kleene::Result<AnyAutomaton> {
    let (mut settings, context) = (Settings::default(), automaton.context());
    settings.like_taf_kit = true;
    match label {
        Label::Expression(text, atoms) => {
            let expression = settings.lexicon(context).expression(text, automaton.semiring(), atoms)?;
            let plain = without_collisions(context);
            let text = expression.in_context(&plain)?.to_text(Style::Unambiguous, budget)?;
            automaton
                .in_context(&plain)?
                .changed(Change::AddTransition(source, target, Label::Expression(&text, atoms)), budget)?
                .in_context(context)
        }
        Label::Words(words, weight) => {
            let respelt = |(tape, word): (usize, &&str)| {
                let own = tape_context(context, tape);
                let letters = settings.lexicon(&own).word(word)?;
                Ok(if letters.is_empty() { String::new() } else { own.word_text(&letters) })
            };
            let words = words.iter().enumerate().map(respelt).collect::<kleene::Result<Vec<_>>>()?;
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            automaton.changed(Change::AddTransition(source, target, Label::Words(&words, weight)), budget)
        }
        _ => automaton.changed(Change::AddTransition(source, target, label), budget),
    }
}

fn tape_context(context: &Context, tape: usize) -> Context {
    let mut writing = WritingData::default();
    for token in [Token::One, Token::Concat] {
        writing.set(token, context.tape_token(tape, token).to_owned());
    }
    Context::new(Monoid::free(context.monoid().tapes()[tape].clone()), writing)
}

fn without_collisions(context: &Context) -> Context {
    let mut context = context.clone();
    for _ in Token::ALL {
        let mended = context.collisions().iter().find_map(|found| found.token.zip(context.free_token(found)));
        let Some((token, free)) = mended else { break };
        let mut writing = context.writing().clone();
        writing.set(token, free);
        context = context.with_writing(writing);
    }
    context
}
