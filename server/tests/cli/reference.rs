//! `docs/commands.md` is the table of operations. `UPDATE_EXPECT=1` writes it again.

use kleene::TypeHint;
use kleene::operations::{families, repository};

const INTRODUCTION: &str = "# Commands

<!-- Generated from src/operations by `UPDATE_EXPECT=1 cargo test --test cli reference`. -->

Each of these runs as `kleene COMMAND`, as `@COMMAND(…)` in a `.rat` file, or through a link such as `vcsn-char-b COMMAND`.
[The command line](command-line.md) covers operands, options, `edit` and `display`.
[Constructions](constructions.md) defines those that come from the papers.

A command with nothing under Needs takes any weights, on one tape or two.
What a command needs is [established](command-line.md#what-is-converted) where it can be; the [glossary](glossary.md) defines the terms.
The weights of two operands are widened to the same, and their alphabets are merged.
";

#[test]
fn the_reference_is_current() {
    let mut page = INTRODUCTION.to_owned();
    for (title, operations) in families() {
        page += &format!(
            "\n## {title}\n\n| Command | What it does | Needs | Editor action |\n|---|---|---|---|\n"
        );
        for operation in operations {
            let aliases: String = operation.aliases().iter().map(|alias| format!(", or `{alias}`")).collect();
            let (usage, summary) = (operation.usage(), operation.summary());
            let needs = operation.requirements().collect::<Vec<_>>().join("; ");
            page += &format!(
                "| `{usage}`{aliases} | {summary} | {needs} | {} |\n",
                operation.action_title().unwrap_or_default()
            );
        }
    }
    page += "\n## Predefined automata\n\n| Name | Default type | What it is |\n|---|---|---|\n";
    for entry in repository(&TypeHint::default()) {
        let automaton = entry.build(None).unwrap();
        let (semiring, monoid) = (automaton.semiring(), automaton.context().monoid());
        page += &format!("| `{}` | {semiring} over {monoid} | {} |\n", entry.name(), entry.summary());
    }
    expect_test::expect_file!["../../../docs/commands.md"].assert_eq(&page);
}
