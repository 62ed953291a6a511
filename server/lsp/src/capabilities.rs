//! The client's capabilities, read once into flags, and those that the server announces.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use crate::features::{commands, moves, tokens};
use crate::spelling;
use crate::text::Encoding;

#[derive(Debug, Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) hover_images: bool,
    pub(crate) markdown_hovers: bool,
    pub(crate) related_information: bool,
    pub(crate) faded_diagnostics: bool,
    pub(crate) code_links: bool,
    pub(crate) docs_uri: Option<Url>,
    pub(crate) action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) resolves_edits: bool,
    pub(crate) applies_edits: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) prepares_rename: bool,
    pub(crate) snippet_syntax: bool,
    pub(crate) wants_snippets: bool,
    pub(crate) hovers_show_diagnostics: bool,
    /// Whether the client knows the completion kinds that came after the protocol's first version.
    pub(crate) newer_completion_kinds: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) definition_links: bool,
    pub(crate) most_folds: Option<usize>,
    pub(crate) progress: bool,
    pub(crate) shows_documents: bool,
    pub(crate) gives_settings: bool,
    pub(crate) registers_for_settings: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) refreshes_tokens: bool,
    commands: Vec<String>,
}

impl Client {
    /// Reads the capabilities from the parameters of `initialize`.
    pub(crate) fn read(params: &Value) -> Client {
        let options = &params["initializationOptions"];
        let field = |path: &str| path.split('.').fold(&params["capabilities"], |value, name| &value[name]);
        let flag = |path: &str| field(path).as_bool().unwrap_or(false);
        let list = |path: &str| strings(field(path));
        let encoding = |name: &&str| Encoding::ALL.into_iter().find(|encoding| encoding.name() == *name);
        let is_format = |name: &&str| matches!(*name, "markdown" | "plaintext");
        let hover_formats = list("textDocument.hover.contentFormat");
        Client {
            encoding: list("general.positionEncodings").iter().find_map(encoding).unwrap_or_default(),
            hover_images: options["hoverImages"] == true,
            // Hovers were Markdown before clients could say so.
            markdown_hovers: hover_formats.is_empty() || hover_formats.into_iter().find(is_format) == Some("markdown"),
            related_information: flag("textDocument.publishDiagnostics.relatedInformation"),
            faded_diagnostics: match field("textDocument.publishDiagnostics.tagSupport") {
                Value::Bool(supported) => *supported,
                support => support["valueSet"].as_array().is_some_and(|tags| tags.contains(&1.into())),
            },
            code_links: flag("textDocument.publishDiagnostics.codeDescriptionSupport"),
            docs_uri: options["docsUri"].as_str().and_then(spelling::parse),
            action_literals: !field("textDocument.codeAction.codeActionLiteralSupport").is_null(),
            preferred_actions: flag("textDocument.codeAction.isPreferredSupport"),
            resolves_edits: flag("textDocument.codeAction.dataSupport")
                && list("textDocument.codeAction.resolveSupport.properties").contains(&"edit"),
            applies_edits: flag("workspace.applyEdit"),
            // Neovim declares only `resourceOperations`, which implies `documentChanges`.
            versioned_edits: flag("workspace.workspaceEdit.documentChanges")
                || !list("workspace.workspaceEdit.resourceOperations").is_empty(),
            prepares_rename: flag("textDocument.rename.prepareSupport"),
            snippet_syntax: flag("textDocument.completion.completionItem.snippetSupport"),
            wants_snippets: options["snippets"] != false,
            hovers_show_diagnostics: options["hoverShowsDiagnostics"] == true,
            newer_completion_kinds: field("textDocument.completion.completionItemKind.valueSet").is_array(),
            nested_symbols: flag("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
            definition_links: flag("textDocument.definition.linkSupport"),
            most_folds: field("textDocument.foldingRange.rangeLimit").as_u64().map(|limit| limit as usize),
            progress: flag("window.workDoneProgress"),
            shows_documents: flag("window.showDocument.support"),
            gives_settings: flag("workspace.configuration"),
            registers_for_settings: flag("workspace.didChangeConfiguration.dynamicRegistration"),
            refreshes_hints: flag("workspace.inlayHint.refreshSupport"),
            refreshes_lenses: flag("workspace.codeLens.refreshSupport"),
            refreshes_tokens: flag("workspace.semanticTokens.refreshSupport"),
            commands: strings(&options["clientCommands"]).into_iter().map(str::to_owned).collect(),
        }
    }

    pub(crate) fn implements(&self, command: &str) -> bool {
        self.commands.iter().any(|known| known == command)
    }
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).collect()
}

pub(crate) fn of_server(client: &Client) -> ServerCapabilities {
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]),
        resolve_provider: Some(true),
        ..Default::default()
    };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(SaveOptions { include_text: Some(false) }.into()),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::new(client.encoding.name())),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some([".", "\"", "/", "\\", "<"].map(str::to_owned).into()),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(if client.action_literals { actions.into() } else { true.into() }),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        rename_provider: Some(if client.prepares_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::OF_SERVER.map(str::to_owned).into(),
            ..Default::default()
        }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: Some(moves::capabilities()),
        }),
        ..Default::default()
    }
}
