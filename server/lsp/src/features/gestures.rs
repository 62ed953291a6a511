//! `fa/edit`: the edits that are made in a preview.

use std::sync::Arc;

use fa_analysis::preview::Gesture;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{TextDocumentIdentifier, TextDocumentPositionParams};

use super::commands::Selector;
use super::edits::workspace_edit;
use super::navigation;
use crate::errors;
use crate::request::Context;
use crate::server::Server;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct EditParams {
    text_document: TextDocumentIdentifier,
    #[serde(flatten)]
    selector: Selector,
    change: Change,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Change {
    AddState,
    Connect { from: String, to: Option<String>, label: String },
    Relabel { from: String, to: String, label: String },
    Disconnect { from: String, to: String },
    ToggleStart { state: String },
    ToggleAccepting { state: String },
    Delete { state: String },
    Rename { state: String, new_name: String },
    RecordWords { words: Vec<String> },
}

pub(crate) async fn edit(server: &Arc<Server>, params: EditParams) -> Result<Option<Value>> {
    let EditParams { text_document, selector, change } = params;
    if let Change::Rename { state, new_name } = change {
        return rename(server, text_document, selector, state, new_name).await;
    }
    let carry_out = move |context: Context| {
        let Some(id) = selector.definition(context) else { return Ok(None) };
        let make = |gesture| context.analysis.edit_diagram(id, &gesture, context.cancel);
        let done = match change {
            Change::AddState => make(Gesture::AddState),
            Change::Connect { from, to, label } => make(Gesture::Connect { from, to, label }),
            Change::Relabel { from, to, label } => make(Gesture::Relabel { from, to, label }),
            Change::Disconnect { from, to } => make(Gesture::Disconnect { from, to }),
            Change::ToggleStart { state } => make(Gesture::ToggleStart(state)),
            Change::ToggleAccepting { state } => make(Gesture::ToggleAccepting(state)),
            Change::Delete { state } => make(Gesture::Delete(state)),
            Change::RecordWords { words } => context.analysis.record_words(id, &words, context.cancel),
            Change::Rename { .. } => return Ok(None),
        };
        let done = done.map_err(errors::failed)?;
        let edit = workspace_edit(context.client, [(context.text, done.edits)]);
        Ok(Some(json!({ "edit": edit, "state": done.state, "remark": done.remark })))
    };
    server.answer_for_preview(text_document.uri, carry_out).await
}

/// An ordinary rename, since other files may name the state.
async fn rename(
    server: &Arc<Server>,
    text_document: TextDocumentIdentifier,
    selector: Selector,
    state: String,
    new_name: String,
) -> Result<Option<Value>> {
    let Some(snapshot) = server.snapshot(&text_document.uri) else { return Ok(None) };
    let locate = move |context: Context| {
        let span = selector.definition(context).and_then(|id| context.analysis.locate(id, &state, None));
        Ok(span.map(|span| context.text.position(span.start)))
    };
    let renamed = async {
        let position =
            server.run(snapshot.clone(), locate).await?.ok_or_else(|| errors::refused("there is no such state"))?;
        navigation::rename(server, TextDocumentPositionParams { text_document, position }, new_name, true).await
    };
    let edit = snapshot.unless_outdated(renamed).await?;
    Ok(edit.map(|edit| json!({ "edit": edit, "state": null, "remark": null })))
}
