//! Completion.

use std::path::Path;

use fa_analysis::Format;
use fa_analysis::ide::{Completion, CompletionKind};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::request::Context;
use crate::{imports, uri};

pub(crate) fn complete(
    context: Context,
    position: Position,
    trigger: Option<CompletionContext>,
) -> Result<Option<CompletionResponse>> {
    let Context { client, text, analysis, .. } = context;
    let found = analysis.completions(text.offset(position), &|folder| importable(context, folder));
    // The same characters also close a word or a pattern, and then no list is wanted.
    let is_triggered = trigger.is_some_and(|trigger| trigger.trigger_kind == CompletionTriggerKind::TRIGGER_CHARACTER);
    let Some(found) = found.filter(|found| found.is_called_for || !is_triggered) else { return Ok(None) };
    let range = text.range(found.span);
    let is_taken =
        |item: &Completion| item.kind != CompletionKind::Snippet || (client.snippet_syntax && client.wants_snippets);
    let convert = |(rank, item): (usize, Completion)| {
        let snippet = item.snippet.filter(|_| client.snippet_syntax);
        CompletionItem {
            kind: Some(protocol_kind(item.kind, client.newer_completion_kinds)),
            detail: item.detail,
            sort_text: Some(format!("{rank:04}")),
            // Neovim takes an item with an edit and no filter text to be filtered already.
            filter_text: Some(item.filter),
            insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
            text_edit: Some(TextEdit::new(range, snippet.unwrap_or(item.text)).into()),
            label: item.label,
            ..CompletionItem::default()
        }
    };
    let items = found.items.into_iter().filter(is_taken).enumerate().map(convert).collect();
    Ok(Some(CompletionList { is_incomplete: found.is_incomplete, items }.into()))
}

/// The automaton files and the folders in `folder`, saved or not.
fn importable(context: Context, folder: &str) -> Vec<String> {
    let Ok(folder) = imports::resolve(&context.text.path, folder).map(|folder| uri::canonical(&folder)) else {
        return Vec::new();
    };
    let open: Vec<_> = context.server.state().snapshots().map(|snapshot| snapshot.text.path.clone()).collect();
    let on_disk = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let paths = on_disk.chain(open).filter(|path| path.parent() == Some(&folder) && *path != context.text.path);
    let listed = |path: &Path| {
        let name = path.file_name()?.to_str().filter(|name| !name.starts_with('.'))?;
        let is_automaton = || Format::of(path) != Format::Fa || name.to_ascii_lowercase().ends_with(".fa");
        if path.is_dir() { Some(format!("{name}/")) } else { is_automaton().then(|| name.to_owned()) }
    };
    let mut names: Vec<String> = paths.filter_map(|path| listed(&path)).collect();
    names.sort_by(|left, right| (left.ends_with('/'), left).cmp(&(right.ends_with('/'), right)));
    names
}

fn protocol_kind(kind: CompletionKind, knows_newer: bool) -> CompletionItemKind {
    match kind {
        CompletionKind::Folder if knows_newer => CompletionItemKind::FOLDER,
        CompletionKind::Operator if knows_newer => CompletionItemKind::OPERATOR,
        CompletionKind::Symbol if knows_newer => CompletionItemKind::ENUM_MEMBER,
        CompletionKind::Glyph if knows_newer => CompletionItemKind::CONSTANT,
        CompletionKind::Keyword | CompletionKind::Operator => CompletionItemKind::KEYWORD,
        CompletionKind::Symbol | CompletionKind::Glyph => CompletionItemKind::VALUE,
        CompletionKind::File | CompletionKind::Folder => CompletionItemKind::FILE,
        CompletionKind::Snippet => CompletionItemKind::SNIPPET,
        CompletionKind::Function => CompletionItemKind::FUNCTION,
        CompletionKind::Definition => CompletionItemKind::CLASS,
        CompletionKind::Module => CompletionItemKind::MODULE,
        CompletionKind::State => CompletionItemKind::VARIABLE,
        CompletionKind::Transition => CompletionItemKind::REFERENCE,
        _ => CompletionItemKind::TEXT,
    }
}
