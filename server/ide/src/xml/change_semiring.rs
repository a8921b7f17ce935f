//! In XML, changes the semiring to one that has the weight. (In `.rat` files the diagnostic carries this fix.)
//!
//! ```text
//! set="Z" … <weight value="1/2"/>   -->   set="Q" … <weight value="1/2"/>
//! ```

use kleene::fsmxml::{Document, Tag};
use kleene::weights::SemiringKind::{C, Q, Rmax, Rmin, Z, Zmax, Zmin};
use kleene::{Code, Diagnostic, Edit};

use super::focus::definition_at;
use crate::language::Assists;

pub(super) fn offer(assists: &mut Assists<'_>, document: &Document, diagnostic: &Diagnostic) -> Option<()> {
    let analysis = assists.analysis;
    if diagnostic.code != Code::InvalidWeight {
        return None;
    }
    let value_type =
        definition_at(document, &analysis.text, diagnostic.span.start)?.node().child(Tag::ValueType)?;
    let numerical = value_type.descendants().rfind(|node| node.tag() == Tag::Semiring)?;
    let choices = [
        (Z, "Z", "classical"),
        (Q, "Q", "classical"),
        (C, "C", "classical"),
        (Zmin, "Z", "minPlus"),
        (Zmax, "Z", "maxPlus"),
    ];
    // Costs stay costs.
    let own = numerical.attribute("operations").map(|operations| analysis.slice(operations.value_span()));
    let wider =
        [(Rmin, "R", "minPlus"), (Rmax, "R", "maxPlus")].into_iter().filter(|choice| Some(choice.2) == own);
    let (semiring, set, operations) = wider
        .chain(choices)
        .find(|(semiring, ..)| semiring.normalize(analysis.slice(diagnostic.span)).is_ok())?;
    let edits = vec![
        Edit::new(numerical.attribute("set")?.value_span(), set),
        Edit::new(numerical.attribute("operations")?.value_span(), operations),
    ];
    assists.fix(format!("Change the semiring to {semiring}"), diagnostic, edits);
    Some(())
}
