//! Semantic tokens.

use fa_analysis::Span;
use fa_analysis::ide::{Highlight, HighlightKind, StateRole};
use tower_lsp::lsp_types::*;

use crate::request::Context;

const TYPES: [&str; 13] = [
    "keyword",
    "comment",
    "operator",
    "number",
    "type",
    "namespace",
    "function",
    "variable",
    "enumMember",
    "string",
    "regexp",
    "macro",
    "parameter",
];
const MODIFIERS: [&str; 5] = ["declaration", "start", "accepting", "dead", "unreachable"];
/// The size of the largest file that gets all its tokens at once. Of a larger one, a client gets only ranges.
const MAX_BYTES_AT_ONCE: u32 = 4 << 20;

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(SemanticTokenType::new).into(),
        token_modifiers: MODIFIERS.map(SemanticTokenModifier::new).into(),
    }
}

/// An index into [`TYPES`].
fn token_type(kind: HighlightKind) -> u32 {
    match kind {
        HighlightKind::Keyword => 0,
        HighlightKind::Comment => 1,
        HighlightKind::Operator => 2,
        HighlightKind::Number => 3,
        HighlightKind::Definition => 4,
        HighlightKind::Module => 5,
        HighlightKind::Function => 6,
        HighlightKind::State(_) => 7,
        HighlightKind::Symbol => 8,
        HighlightKind::Word => 9,
        HighlightKind::Class => 10,
        HighlightKind::Variable => 12,
        _ => 11,
    }
}

pub(super) fn type_name(kind: HighlightKind) -> &'static str {
    TYPES[token_type(kind) as usize]
}

/// A bit for each of [`MODIFIERS`].
fn modifiers(highlight: &Highlight) -> u32 {
    let role = if let HighlightKind::State(role) = highlight.kind { role } else { StateRole::default() };
    let bits = [highlight.declares, role.is_start, role.is_accepting, role.is_dead, role.is_unreachable];
    bits.into_iter().rev().fold(0, |all, bit| all << 1 | u32::from(bit))
}

pub(crate) fn tokens(Context { text, analysis, .. }: Context, range: Option<Range>) -> Option<SemanticTokens> {
    let all = text.source().text();
    let span = range.map_or(Span::from(0..all.len()), |range| text.span(range));
    let mut previous = 0;
    // Each token is placed relative to the one before, so only the text between them needs reading.
    let convert = |highlight: &Highlight| {
        let between = &all[Span::new(std::mem::replace(&mut previous, highlight.span.start), highlight.span.start)];
        let on_its_line = between.rsplit(['\n', '\r']).next().unwrap_or(between);
        SemanticToken {
            delta_line: line_breaks(between.as_bytes()),
            delta_start: text.encoding.width(on_its_line),
            length: text.encoding.width(&all[highlight.span]),
            token_type: token_type(highlight.kind),
            token_modifiers_bitset: modifiers(highlight),
        }
    };
    let data = (span.len() <= MAX_BYTES_AT_ONCE).then(|| analysis.highlights(span).iter().map(convert).collect())?;
    Some(SemanticTokens { result_id: None, data })
}

fn line_breaks(bytes: &[u8]) -> u32 {
    let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    (0..bytes.len()).filter(ends_line).count() as u32
}
