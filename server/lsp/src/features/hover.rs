//! Hovers, with a picture or a table.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fa_analysis::DefinitionId;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use crate::errors;
use crate::request::Context;

pub(crate) fn hover(context: Context, position: Position) -> Result<Option<Hover>> {
    let found = context.analysis.hover(context.text.offset(position), context.cancel).map_err(errors::failed)?;
    let is_news = |found: &fa_analysis::Hover| !(found.repeats_diagnostic && context.client.hovers_show_diagnostics);
    let Some(found) = found.filter(is_news) else { return Ok(None) };
    let markdown = match found.definition {
        Some(id) => illustrated(context, id, found.markdown, found.picture_at),
        None => found.markdown,
    };
    let contents = if context.client.markdown_hovers {
        MarkupContent { kind: MarkupKind::Markdown, value: markdown }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: plain(&markdown) }
    };
    Ok(Some(Hover { contents: HoverContents::Markup(contents), range: Some(context.text.range(found.span)) }))
}

/// A hover's Markdown with a picture or a table.
fn illustrated(
    Context { client, analysis, cancel, .. }: Context,
    id: DefinitionId,
    markdown: String,
    picture_at: usize,
) -> String {
    if let Some(svg) =
        (client.hover_images && client.markdown_hovers).then(|| analysis.hover_picture(id, cancel)).flatten()
    {
        let (above, below) = markdown.split_at(picture_at);
        return format!(
            "{above}\n\n![diagram](data:image/svg+xml;base64,{})\n\n{}",
            STANDARD.encode(svg),
            below.trim_start()
        );
    }
    match analysis.transition_table(id, cancel) {
        Some(table) => format!("{markdown}\n\n{table}"),
        None => markdown,
    }
}

/// Undoes the little Markdown that hovers use: fences, code spans, bold and escapes.
fn plain(markdown: &str) -> String {
    let (mut text, mut rest) = (String::with_capacity(markdown.len()), markdown);
    while let Some(at) = rest.find(['`', '\\', '*']) {
        text += &rest[..at];
        rest = &rest[at..];
        let (ticks, inside) = rest.split_at(rest.len() - rest.trim_start_matches('`').len());
        if let Some(escaped) = rest.strip_prefix('\\').and_then(|rest| rest.chars().next()) {
            text.push(escaped);
            rest = &rest[1 + escaped.len_utf8()..];
        } else if let Some((code, after)) = inside.split_once(ticks).filter(|_| !ticks.is_empty()) {
            text += code
                .split_once('\n')
                .map_or(if ticks.len() > 1 { code.trim() } else { code }, |(_, lines)| lines.trim_end());
            rest = after;
        } else {
            rest = &rest[1..];
        }
    }
    text + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn plain_text_keeps_what_code_and_escapes_protect() {
        let markdown = "```fa\nregex R\n  a*\n```\n\n\\[1\\] a\\*\n- **Words:** `\"\\n*\"`, `` a`b ``";
        assert_eq!(super::plain(markdown), "regex R\n  a*\n\n[1] a*\n- Words: \"\\n*\", a`b");
    }
}
