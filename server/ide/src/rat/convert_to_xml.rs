//! Writes an expression of a `.rat` file to a new FSM XML file.
//!
//! ```text
//! let A = a*   -->   <regExp name="A">…<star>…</star>…</regExp>
//! ```

use kleene::Item;

use crate::language::{AssistKind, Assists, Selection, new_file};

pub(super) fn offer(assists: &mut Assists<'_>, selection: &Selection<'_>) {
    let (item, name) = (Item::Expression(selection.value.clone()), selection.focus.name());
    assists.offer("Convert to FSM XML <regExp>", AssistKind::Convert, |budget| {
        new_file(item, name, "expression", true, budget)
    });
}
