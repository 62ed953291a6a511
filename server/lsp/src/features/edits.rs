//! Edits in the form that the client takes.

use fa_analysis::Edit;
use tower_lsp::lsp_types::*;

use crate::capabilities::Client;
use crate::text::Text;

pub(super) fn workspace_edit<'a>(
    client: &Client,
    files: impl IntoIterator<Item = (&'a Text, Vec<Edit>)>,
) -> WorkspaceEdit {
    let files = files.into_iter().filter(|(_, edits)| !edits.is_empty());
    let files = files.map(|(text, edits)| (text, edits.into_iter().map(|edit| text.text_edit(edit))));
    if !client.versioned_edits {
        return WorkspaceEdit::new(files.map(|(text, edits)| (text.uri.clone(), edits.collect())).collect());
    }
    let changes = files.map(|(text, edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri: text.uri.clone(), version: text.version },
        edits: edits.map(OneOf::Left).collect(),
    });
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(changes.collect())), ..WorkspaceEdit::default() }
}
