//! Symbols, folding, selection and formatting: the requests about a file's shape.

use fa_analysis::ide::{Fold, FoldKind, Heading, HeadingKind};
use fa_analysis::{Cancel, Kind};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::request::Context;
use crate::routes::Routes;
use crate::server::Server;
use crate::text::Text;

const MAX_WORKSPACE_SYMBOLS: usize = 1_000;
/// The cap on nested selection ranges, since clients refuse JSON that is much deeper.
const MAX_SELECTIONS: usize = 64;

pub(crate) fn document_symbols(
    Context { client, text, analysis, .. }: Context,
) -> Result<Option<DocumentSymbolResponse>> {
    let outline = analysis.outline();
    if client.nested_symbols {
        return Ok(Some(DocumentSymbolResponse::Nested(outline.into_iter().map(|one| nested(text, one)).collect())));
    }
    let with_children = outline.iter().flat_map(|heading| {
        let children = heading.children.iter().map(|child| flat(text, child, Some(heading)));
        std::iter::once(flat(text, heading, None)).chain(children)
    });
    Ok(Some(DocumentSymbolResponse::Flat(with_children.collect())))
}

/// The definitions whose names hold the letters of `query` in order, in any case.
pub(crate) fn workspace_symbols(server: &Server, query: &str, cancel: &Cancel) -> Vec<SymbolInformation> {
    let query = query.to_lowercase();
    let matches = |heading: &Heading| {
        let mut letters = heading.title.chars().flat_map(char::to_lowercase);
        matches!(heading.kind, HeadingKind::Definition(_))
            && query.chars().all(|wanted| letters.any(|one| one == wanted))
    };
    let texts = Routes::new(server, cancel).workspace_texts();
    let all =
        texts.iter().flat_map(|text| text.source().headings().filter(matches).map(move |heading| (text, heading)));
    let mut all: Vec<_> = all.collect();
    all.sort_by_cached_key(|(_, heading)| !heading.title.to_lowercase().starts_with(&query));
    all.iter().take(MAX_WORKSPACE_SYMBOLS).map(|(text, heading)| flat(text, heading, None)).collect()
}

#[expect(deprecated, reason = "the field must be given")]
fn nested(text: &Text, heading: Heading) -> DocumentSymbol {
    let children: Vec<_> = heading.children.into_iter().map(|child| nested(text, child)).collect();
    DocumentSymbol {
        name: heading.title,
        detail: heading.detail,
        kind: symbol_kind(heading.kind),
        tags: None,
        deprecated: None,
        range: text.range(heading.span),
        selection_range: text.range(heading.focus),
        children: (!children.is_empty()).then_some(children),
    }
}

#[expect(deprecated, reason = "the field must be given")]
fn flat(text: &Text, heading: &Heading, parent: Option<&Heading>) -> SymbolInformation {
    SymbolInformation {
        name: heading.title.clone(),
        kind: symbol_kind(heading.kind),
        tags: None,
        deprecated: None,
        location: Location::new(text.uri.clone(), text.range(heading.span)),
        container_name: parent.map(|parent| parent.title.clone()),
    }
}

/// A heading's symbol kind, from the protocol's first version, which every client knows.
fn symbol_kind(kind: HeadingKind) -> SymbolKind {
    match kind {
        HeadingKind::Alphabet => SymbolKind::ENUM,
        HeadingKind::Import => SymbolKind::MODULE,
        HeadingKind::Definition(Kind::Regex | Kind::Let | Kind::Proof) => SymbolKind::CONSTANT,
        HeadingKind::Definition(_) => SymbolKind::CLASS,
        HeadingKind::State => SymbolKind::FIELD,
        HeadingKind::Claim => SymbolKind::BOOLEAN,
        _ => SymbolKind::VARIABLE,
    }
}

pub(crate) fn folds(Context { client, text, .. }: Context) -> Result<Option<Vec<FoldingRange>>> {
    let convert = |fold: Fold| FoldingRange {
        start_line: text.position(fold.span.start).line,
        end_line: text.position(fold.span.end).line,
        kind: match fold.kind {
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
            _ => None,
        },
        ..FoldingRange::default()
    };
    Ok(Some(text.source().folds().into_iter().take(client.most_folds.unwrap_or(usize::MAX)).map(convert).collect()))
}

pub(crate) fn selections(
    Context { text, analysis, .. }: Context,
    positions: &[Position],
) -> Result<Option<Vec<SelectionRange>>> {
    let chain = |&position: &Position| {
        let spans = analysis.selections(text.offset(position)).into_iter().take(MAX_SELECTIONS).rev();
        let link =
            |parent: Option<_>, span| Some(SelectionRange { range: text.range(span), parent: parent.map(Box::new) });
        spans.fold(None, link).unwrap_or(SelectionRange { range: Range::new(position, position), parent: None })
    };
    Ok(Some(positions.iter().map(chain).collect()))
}

/// The edits that format the document; with a range, only those that end on its lines.
pub(crate) fn format(Context { text, .. }: Context, range: Option<Range>) -> Result<Option<Vec<TextEdit>>> {
    let is_within = |edit: &TextEdit| {
        range.is_none_or(|Range { start, end }| {
            let last_line = if end.character == 0 && end.line > start.line { end.line - 1 } else { end.line };
            (start.line..=last_line).contains(&edit.range.end.line)
        })
    };
    Ok(Some(text.source().format_edits().into_iter().map(|edit| text.text_edit(edit)).filter(is_within).collect()))
}
