//! `operations` and `inspect`.

use std::fmt::Debug;

use kleene::*;

use super::is;

fn signatures() {
    let _: fn(&AnyAutomaton, &Budget) -> Vec<(&'static str, bool)> = inspect::properties;
    let _: fn(&AnyExpression, Letter, &Budget) -> Result<AnyExpression> = inspect::derivative;
    let _: fn(&AnyExpression, usize, usize, &Budget) -> Result<inspect::Listing<(String, String)>> =
        inspect::derivatives;
    let _: fn(&AnyExpression, usize, usize, &Budget) -> Result<inspect::Listing<(String, bool)>> =
        inspect::derived_terms;
    let _: fn(&AnyExpression, &Budget) -> Result<AnyExpression> = inspect::development;
    let _: fn(&Item, usize, &Budget) -> Result<Vec<(String, String)>> = inspect::first_words;
    let _: fn(&AnyExpression, usize) -> Result<inspect::Summary> = inspect::summary;
    let _: fn(&AnyAutomaton, &[Letter], &Budget) -> Result<inspect::Run> = inspect::run;
    let _: fn(operations::Operand) -> &'static str = operations::Operand::name;
    let _: fn(&operations::Operation) -> &'static str = operations::Operation::name;
    let _: fn(&operations::Operation) -> &'static [&'static str] = operations::Operation::aliases;
    let _: fn(&operations::Operation) -> &'static [operations::Operand] = operations::Operation::operands;
    let _: fn(&operations::Operation) -> &'static str = operations::Operation::summary;
    let _: fn(&operations::Operation) -> Option<&'static str> = operations::Operation::action_title;
    let _: fn(&operations::Operation, &TypeHint) -> Result<()> = operations::Operation::check_type;
    let _: fn(&operations::Operation, &Item, &Budget) -> bool = operations::Operation::applies_to;
    let _: fn(&operations::Operation, &Item, algorithms::Naming, &Budget) -> Result<Item> =
        operations::Operation::apply;
    let _: fn(
        &operations::Operation,
        &[operations::Value],
        &operations::Settings,
        &Budget,
        &mut Vec<String>,
    ) -> Result<operations::Value> = operations::Operation::run;
    let _: fn(&operations::Operation, usize) -> Result<()> = operations::Operation::check_count;
    let _: fn(&operations::Operation) -> String = operations::Operation::usage;
    let _: fn(&operations::Predefined) -> &'static str = operations::Predefined::name;
    let _: fn(&operations::Predefined) -> &'static str = operations::Predefined::summary;
    let _: fn(&operations::Predefined, Option<weights::SemiringKind>) -> Result<AnyAutomaton> =
        operations::Predefined::build;
    let _: fn(&operations::Settings) -> Style = operations::Settings::style;
    let _: fn(&operations::Value) -> Option<Item> = operations::Value::to_item;
    let _: fn(&str) -> Option<&'static operations::Operation> = operations::find;
}

fn inspect_listing<T>(this: inspect::Listing<T>) {
    let inspect::Listing { shown, total, .. } = this;
    let _: (Vec<T>, usize) = (shown, total);
}

implements!(inspect::Listing<String>: Send, Sync, Clone, Debug, PartialEq, Eq);

fn inspect_summary(this: inspect::Summary) {
    let inspect::Summary { text, literal_length, nodes, right_weights, constant_term, letters, .. } = this;
    let _: (String, u64, u64, u64, String, Vec<Letter>) =
        (text, literal_length, nodes, right_weights, constant_term, letters);
}

implements!(inspect::Summary: Send, Sync, Clone, Debug, PartialEq, Eq);

fn inspect_run(this: inspect::Run) {
    let inspect::Run { weight, is_accepted, steps, .. } = this;
    let _: (String, bool, Vec<inspect::Step>) = (weight, is_accepted, steps);
}

implements!(inspect::Run: Send, Sync, Clone, Debug, PartialEq, Eq);

fn inspect_step(this: inspect::Step) {
    let inspect::Step { letter, states, transitions, .. } = this;
    let _: (String, Vec<(usize, String)>, Vec<usize>) = (letter, states, transitions);
}

implements!(inspect::Step: Send, Sync, Clone, Debug, PartialEq, Eq);

fn operations_change<'a>(this: operations::Change<'a>) {
    match this {
        operations::Change::AddStates(a) => is::<usize>(a),
        operations::Change::RemoveState(a) => is::<usize>(a),
        operations::Change::AddTransition(a, b, c) => is::<(usize, usize, operations::Label<'a>)>((a, b, c)),
        operations::Change::RemoveTransition(a) => is::<usize>(a),
        operations::Change::SetInitial(a, b) => is::<(usize, Option<&'a str>)>((a, b)),
        operations::Change::UnsetInitial(a) => is::<usize>(a),
        operations::Change::SetFinal(a, b) => is::<(usize, Option<&'a str>)>((a, b)),
        operations::Change::UnsetFinal(a) => is::<usize>(a),
        _ => {}
    }
}

implements!(operations::Change<'static>: Send, Sync, Clone, Copy, Debug);

fn operations_label<'a>(this: operations::Label<'a>) {
    match this {
        operations::Label::Expression(a, b) => is::<(&'a str, syntax::Atoms)>((a, b)),
        operations::Label::Words(a, b) => is::<(&'a [&'a str], Option<&'a str>)>((a, b)),
        _ => {}
    }
}

implements!(operations::Label<'static>: Send, Sync, Clone, Copy, Debug);

fn operations_operand(this: operations::Operand) {
    match this {
        operations::Operand::Text(a) => is::<&'static str>(a),
        operations::Operand::Texts(a) => is::<&'static str>(a),
        operations::Operand::Automaton
        | operations::Operand::BooleanAutomaton
        | operations::Operand::Expression
        | operations::Operand::TaggedExpression
        | operations::Operand::Word => {}
        _ => {}
    }
}

implements!(operations::Operand: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn operations_operation_requirements(this: &operations::Operation) -> impl Iterator<Item = &'static str> {
    operations::Operation::requirements(this)
}

implements!(operations::Operation: Send, Sync, Debug);
implements!(operations::Predefined: Send, Sync, Debug);

fn operations_repository(hint: &TypeHint) -> impl Iterator<Item = &'static operations::Predefined> {
    operations::repository(hint)
}

fn operations_settings(this: operations::Settings) {
    let operations::Settings { hint, atoms, naming, .. } = this;
    let _: (TypeHint, syntax::Atoms, algorithms::Naming) = (hint, atoms, naming);
}

implements!(operations::Settings: Send, Sync, Clone, Debug, Default);

fn operations_value(this: operations::Value) {
    match this {
        operations::Value::Automaton(a) => is::<AnyAutomaton>(a),
        operations::Value::Expression(a) => is::<AnyExpression>(a),
        operations::Value::Text(a) => is::<String>(a),
        operations::Value::Verdict(a) => is::<operations::Verdict>(a),
        _ => {}
    }
}

implements!(operations::Value: Send, Sync, Clone, Debug, From<Item>, From<Automaton<weights::Z>>, From<Expression<weights::Z>>, From<String>, From<operations::Verdict>);

fn operations_verdict(this: operations::Verdict) {
    let operations::Verdict { holds, statement, witness, .. } = this;
    let _: (bool, &'static str, Option<String>) = (holds, statement, witness);
}

implements!(operations::Verdict: Send, Sync, Clone, Debug, PartialEq, Eq, From<operations::Verdict>);

fn operations_families() -> impl Iterator<Item = (&'static str, &'static [operations::Operation])> {
    operations::families()
}

fn operations_all() -> impl Iterator<Item = &'static operations::Operation> {
    operations::all()
}
