//! The requests whose answers take more than a conversion: they look at other files, or at lines.

use std::sync::Arc;

use kleene::{Monitor, Span};
use kleene_ide::navigation::{import_links, occurrences};
use kleene_ide::outline::{self, Symbol, SymbolKind};
use tower_lsp_server::ls_types::{self as lsp, Uri};

use super::convert;
use super::document::{Snapshot, Surroundings};
use super::paths::{file_uri, real_path};
use super::positions::Text;
use super::tasks::lock;
use super::workspace::Workspace;
use crate::analysis::imports::{Target, read_text};
use crate::analysis::{Analysis, Hint};

const MAX_SYMBOLS: usize = 1_000;
/// Closed files larger than this are not searched for symbols.
const MAX_SEARCHED_BYTES: u64 = 2 << 20;

fn import_target(snapshot: &Snapshot, written: &str) -> Option<(Target, Uri)> {
    let target = Target::resolve(snapshot.document.folder.as_deref()?, written);
    file_uri(&target.path).map(|uri| (target, uri))
}

/// A file that is not open, as if it were.
fn closed_file(text: String, hint: Hint, workspace: &Workspace) -> (Arc<Analysis>, Text) {
    let rope = ropey::Rope::from_str(&text);
    let mut analysis = Analysis::new(text, hint);
    analysis.link(&mut |_| Err("it is not loaded".to_owned()));
    (Arc::new(analysis), Text { rope, encoding: workspace.abilities().encoding })
}

pub(super) fn definition(workspace: &Workspace, snapshot: &Snapshot, offset: usize) -> Option<lsp::Location> {
    let Some((_, written)) =
        import_links(&snapshot.analysis).into_iter().find(|(span, _)| span.touches(offset))
    else {
        return Some(convert::location(snapshot, occurrences(&snapshot.analysis, offset)?.definition?));
    };
    let (target, uri) = import_target(snapshot, written)?;
    let (analysis, text) =
        match workspace.open_at(&real_path(&target.path)).map(|open| open.snapshot(workspace)) {
            Some(open) => (open.analysis, open.text),
            None => closed_file(read_text(&target.path).ok()?, Hint::of_import(&target.path), workspace),
        };
    analysis.format.filter(|format| format.is_importable())?;
    let head = analysis.item_named(target.name.as_deref()).map(|item| item.head);
    Some(lsp::Location::new(uri, text.range(head.unwrap_or_default())))
}

pub(super) fn links(snapshot: &Snapshot) -> Vec<lsp::DocumentLink> {
    let link = |(span, written): (Span, &str)| {
        Some(lsp::DocumentLink {
            range: snapshot.text.range(span),
            target: Some(import_target(snapshot, written)?.1),
            tooltip: None,
            data: None,
        })
    };
    import_links(&snapshot.analysis).into_iter().filter_map(link).collect()
}

pub(super) fn folding_ranges(snapshot: &Snapshot) -> Vec<lsp::FoldingRange> {
    let range = |fold: outline::Fold| {
        let lsp::Range { start, end } = snapshot.text.range(fold.span);
        let kind = fold.is_comment.then_some(lsp::FoldingRangeKind::Comment);
        lsp::FoldingRange { start_line: start.line, end_line: end.line, kind, ..lsp::FoldingRange::default() }
    };
    outline::folds(&snapshot.analysis).into_iter().map(range).collect()
}

pub(super) fn selection_range(snapshot: &Snapshot, position: lsp::Position) -> lsp::SelectionRange {
    let spans = outline::selections(&snapshot.analysis, snapshot.text.offset(position));
    let nest = |parent: Option<lsp::SelectionRange>, span| {
        Some(lsp::SelectionRange { range: snapshot.text.range(span), parent: parent.map(Box::new) })
    };
    spans
        .into_iter()
        .rev()
        .fold(None, nest)
        .unwrap_or(lsp::SelectionRange { range: lsp::Range::new(position, position), parent: None })
}

/// The symbols of the open documents, then of the other files under the roots, whose names hold the letters of `query` in order.
pub(super) fn workspace_symbols(
    workspace: &Workspace,
    query: &str,
    monitor: &Monitor,
) -> Vec<lsp::SymbolInformation> {
    let is_wanted = |symbol: &Symbol| {
        let mut name = symbol.name.chars().flat_map(char::to_lowercase);
        symbol.kind != SymbolKind::Assertion
            && query.chars().flat_map(char::to_lowercase).all(|wanted| name.any(|c| c == wanted))
    };
    let mut documents = workspace.documents();
    documents.sort_by(|left, right| left.uri.as_str().cmp(right.uri.as_str()));
    let open = documents
        .iter()
        .map(|document| document.snapshot(workspace))
        .map(|snapshot| (snapshot.document.uri.clone(), (snapshot.analysis, snapshot.text)));
    let roots = lock(&workspace.roots).clone();
    let closed = (workspace.find_sources)(&roots).into_iter().filter_map(|path| {
        let is_searched = workspace.open_at(&real_path(&path)).is_none()
            && path.metadata().ok()?.len() <= MAX_SEARCHED_BYTES;
        let text = is_searched.then(|| read_text(&path))?.ok()?;
        Some((file_uri(&path)?, closed_file(text, Hint::of_path(&path, Hint::Other), workspace)))
    });
    let files = open.chain(closed).take_while(|_| !monitor.is_cancelled());
    files
        .flat_map(|(uri, (analysis, text))| {
            convert::flat_symbols(&uri, &text, &outline::symbols(&analysis), is_wanted)
        })
        .take(MAX_SYMBOLS)
        .collect()
}
