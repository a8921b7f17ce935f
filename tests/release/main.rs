//! A program written against release 0.1.0. It must compile, and do the same, with every later one.

mod surface;

use kleene::algorithms::{self, Naming};
use kleene::operations::{self, Settings, Value};
use kleene::weights::{B, Semiring, SemiringKind, Z};
use kleene::{
    AnyExpression, Budget, Context, Error, Expression, Item, Operator, Style, Subexpression, TypeHint,
};

fn stars<W: Semiring>(part: Subexpression<'_, W>) -> usize {
    match part.operator() {
        Operator::Zero | Operator::Word(_) => 0,
        Operator::Sum(left, right) | Operator::Product(left, right) => stars(left) + stars(right),
        Operator::Star(inner) => 1 + stars(inner),
        Operator::LeftMul(_, inner) | Operator::RightMul(inner, _) => stars(inner),
    }
}

fn run(name: &str, operands: &[Value]) -> Result<Value, Error> {
    operations::find(name).unwrap().run(operands, &Settings::default(), &Budget::default(), &mut Vec::new())
}

#[test]
fn typed_values_behave_as_released() -> Result<(), Error> {
    let (context, budget) = (Context::from_alphabet("ab")?, Budget::default());
    let expression = Expression::<Z>::parse("a*.(a*+{-1}b*)*", &context)?;
    assert_eq!((stars(expression.view()), Z::KIND), (4, SemiringKind::Z));
    assert_eq!(expression.to_text(Style::Exp, &budget)?, "a*.(a*+{-1} b*)*");
    let automaton = algorithms::derived_term(&expression, Naming::Terms, &budget)?;
    let word = kleene::syntax::Lexicon::new(&context).word("aab")?;
    assert_eq!(algorithms::eval(&automaton, &word, &budget)?.to_string(), "-4");

    let ambiguous = algorithms::standard(&Expression::<B>::parse("a+a", &context)?, &budget)?;
    let refusal = algorithms::minimize(&ambiguous, &budget).unwrap_err();
    assert!(matches!(refusal, Error::Precondition { remedy: Some("determinize"), .. }));
    Ok(())
}

#[test]
fn operations_take_and_give_text_as_released() -> Result<(), Error> {
    let entry = operations::repository(&TypeHint::default()).find(|entry| entry.name() == "c1.xml").unwrap();
    let (c1, text) = (Value::Automaton(entry.build(None)?), |text: &str| Value::Text(text.to_owned()));
    let context = Context::from_alphabet("ab")?;
    let expression = AnyExpression::parse("a.b*", SemiringKind::B, &context, Default::default())?;
    let cases = [
        ("eval", vec![c1.clone(), text("101")], "5\n"),
        ("enumerate", vec![c1.clone(), text("2")], "1\t1\n01\t1\n10\t2\n11\t3\n"),
        ("data", vec![c1.clone()], "States: 2\nTransitions: 3\nInitial states: 1\nFinal states: 1\n"),
        ("constant-term", vec![Item::Expression(expression.clone()).into()], "0\n"),
        ("derived-terms", vec![Value::Expression(expression)], "b*\n"),
    ];
    for (name, operands, expected) in cases {
        assert!(matches!(run(name, &operands)?, Value::Text(text) if text == expected), "{name}");
    }
    assert!(matches!(run("is-trim", std::slice::from_ref(&c1))?, Value::Verdict(verdict) if verdict.holds));
    assert!(matches!(run("star", &[c1]), Err(Error::Precondition { .. })));
    Ok(())
}
