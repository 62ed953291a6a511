//! Routes each method to its feature. A handler must not `await` before it has taken its snapshot or made its edit.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{LanguageServer, LspService};

use crate::capabilities;
use crate::features::explain::ExplainParams;
use crate::features::foreign::ConvertParams;
use crate::features::gestures::EditParams;
use crate::features::preview::PreviewParams;
use crate::features::render::RenderParams;
use crate::features::{
    actions, annotations, commands, completion, explain, foreign, gestures, hover, moves, navigation, preview, render,
    structure, tokens,
};
use crate::request::{Context, compute};
use crate::server::Server;

pub(crate) struct Backend(Arc<Server>);

pub(crate) fn service(server: Arc<Server>) -> LspService<Backend> {
    // tower-lsp's `Client` is not used: it has a second queue, and panics at the reply to a dropped request.
    let builder = LspService::build(|_| Backend(server))
        .custom_method("fa/diagram", Backend::diagram)
        .custom_method("fa/trace", Backend::trace)
        .custom_method("fa/counterexample", Backend::counterexample)
        .custom_method("fa/locate", Backend::locate)
        .custom_method("fa/tryWords", Backend::try_words)
        .custom_method("fa/edit", Backend::edit)
        .custom_method("fa/render", Backend::render)
        .custom_method("fa/explainTopics", Backend::explain_topics)
        .custom_method("fa/explain", Backend::explain)
        .custom_method("fa/convertFile", Backend::convert_file)
        .custom_method("fa/claims", Backend::claims)
        .custom_method("fa/text", Backend::text);
    #[cfg(debug_assertions)]
    let builder = builder.custom_method("fa/panic", Backend::panic);
    builder.finish().0
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DocumentParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
}

type PreviewFeature = fn(Context, &PreviewParams) -> Result<Option<Value>>;

impl Backend {
    async fn preview(&self, params: PreviewParams, feature: PreviewFeature) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        self.0.answer_for_preview(uri, move |context: Context| feature(context, &params)).await
    }

    async fn diagram(&self, params: PreviewParams) -> Result<Option<Value>> {
        self.preview(params, preview::diagram).await
    }

    async fn trace(&self, params: PreviewParams) -> Result<Option<Value>> {
        self.preview(params, preview::trace).await
    }

    async fn counterexample(&self, params: PreviewParams) -> Result<Option<Value>> {
        self.preview(params, preview::counterexample).await
    }

    async fn locate(&self, params: PreviewParams) -> Result<Option<Value>> {
        self.preview(params, preview::locate).await
    }

    async fn try_words(&self, params: PreviewParams) -> Result<Option<Value>> {
        self.preview(params, preview::try_words).await
    }

    async fn edit(&self, params: EditParams) -> Result<Option<Value>> {
        gestures::edit(&self.0, params).await
    }

    async fn render(&self, params: RenderParams) -> Result<Value> {
        let server = self.0.clone();
        compute(move |cancel| render::render(&server, params, cancel)).await
    }

    async fn explain_topics(&self, params: ExplainParams) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        let topics = move |context: Context| explain::topics(context, &params);
        if self.0.snapshot(&uri).is_some() {
            self.0.answer(uri, topics).await
        } else {
            self.0.answer_for_preview(uri, topics).await
        }
    }

    async fn explain(&self, params: ExplainParams) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        self.0.answer_for_preview(uri, move |context: Context| explain::explain(context, &params)).await
    }

    async fn convert_file(&self, params: ConvertParams) -> Result<Value> {
        let server = self.0.clone();
        compute(move |cancel| foreign::convert_file(&server, &params, cancel)).await
    }

    async fn claims(&self, params: DocumentParams) -> Result<Option<Value>> {
        let claims = move |context: Context| annotations::claims(context, params.position);
        self.0.answer_when_checked(params.text_document.uri, false, claims).await
    }

    async fn text(&self, params: DocumentParams) -> Result<Option<Value>> {
        let show =
            |Context { text, .. }: Context| Ok(Some(json!({ "version": text.version, "text": text.source().text() })));
        self.0.answer(params.text_document.uri, show).await
    }

    /// Panics, so that tests can see what a bug would do: on a worker's thread, or on the main one with the lock held.
    #[cfg(debug_assertions)]
    async fn panic(&self, params: Value) -> Result<Value> {
        if params["inWorker"] == true {
            return compute(|_| panic!("as asked")).await;
        }
        let _state = self.0.state();
        panic!("as asked")
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    /// Reads the client's parameters from the options, where the transport has moved all of them.
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        self.0.initialize(&params.initialization_options.unwrap_or_default());
        let info = ServerInfo { name: "fa".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult { capabilities: capabilities::of_server(self.0.client()), server_info: Some(info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.0.start_following_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        let _state = self.0.state();
        self.0.stopping.cancel();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.0.open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.change(params);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.0.changed_on_disk(&params.text_document.uri);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.0.close(&params.text_document.uri);
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        params.changes.iter().for_each(|change| self.0.changed_on_disk(&change.uri));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.0.settings_changed(&params.settings);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.0.change_folders(&params.event);
    }

    async fn will_rename_files(&self, params: RenameFilesParams) -> Result<Option<WorkspaceEdit>> {
        let server = self.0.clone();
        compute(move |cancel| Ok(moves::will_rename(&server, &params.files, cancel))).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        self.0.answer(at.text_document.uri, move |context: Context| hover::hover(context, at.position)).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let at = params.text_document_position;
        let complete = move |context: Context| completion::complete(context, at.position, params.context);
        self.0.answer(at.text_document.uri, complete).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.0.answer(at.text_document.uri, move |context: Context| navigation::definition(context, at.position)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let (at, with_declaration) = (params.text_document_position, params.context.include_declaration);
        let find = move |context: Context| navigation::references(context, at.position, with_declaration);
        self.0.answer(at.text_document.uri, find).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.0.answer(at.text_document.uri, move |context: Context| navigation::highlights(context, at.position)).await
    }

    async fn prepare_rename(&self, at: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        let prepare = move |context: Context| navigation::prepare_rename(context, at.position);
        self.0.answer(at.text_document.uri, prepare).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        navigation::rename(&self.0, params.text_document_position, params.new_name, false).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.0.answer(params.text_document.uri, structure::document_symbols).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<Vec<SymbolInformation>>> {
        let server = self.0.clone();
        compute(move |cancel| Ok(Some(structure::workspace_symbols(&server, &params.query, cancel)))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.0.answer(params.text_document.uri, structure::folds).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        let select = move |context: Context| structure::selections(context, &params.positions);
        self.0.answer(params.text_document.uri, select).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.0
            .answer_unless_outdated(params.text_document.uri, |context: Context| structure::format(context, None))
            .await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let format = move |context: Context| structure::format(context, Some(params.range));
        self.0.answer_unless_outdated(params.text_document.uri, format).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.0
            .answer(params.text_document.uri, |context: Context| Ok(tokens::tokens(context, None).map(Into::into)))
            .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let colour = move |context: Context| Ok(tokens::tokens(context, Some(params.range)).map(Into::into));
        self.0.answer(params.text_document.uri, colour).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let hints = move |context: Context| annotations::hints(context, params.range);
        self.0.answer_when_checked(params.text_document.uri, self.0.client().refreshes_hints, hints).await
    }

    /// Lists lenses after a short wait at most, since all but a counterexample's are right without any verdict.
    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.0.answer_when_checked(params.text_document.uri, true, annotations::lenses).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let list = move |context: Context| actions::list(context, params.range, params.context);
        self.0.answer_unless_outdated(params.text_document.uri, list).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        actions::resolve(&self.0, action).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.0, params).await
    }
}
