//! Every example is typed from its first character to its last. No prefix may make a request fail, or give a position
//! that does not exist.

use std::path::Path;

use lsp_types::request::*;
use lsp_types::*;
use serde_json::json;

use crate::actions::ask;
use crate::client::{Client, REQUEST_FAILED, about, with};
use crate::features::decoded;

/// One prefix in this many is probed.
const SPARSENESS: usize = 25;

#[test]
fn every_prefix_of_every_example_is_served() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "fa")).collect();
    assert!(!paths.is_empty());
    std::thread::scope(|scope| {
        for path in &paths {
            scope.spawn(move || type_out(path));
        }
    });
}

fn type_out(path: &Path) {
    let text = std::fs::read_to_string(path).unwrap();
    let mut client = Client::rich();
    let uri = client.open_at(Url::from_file_path(path.canonicalize().unwrap()).unwrap(), "");
    let mut random = fastrand::Rng::with_seed(text.len() as u64);
    for character in text.chars() {
        client.append(&uri, &character.to_string());
        let diagnostics = client.diagnostics(&uri);
        if random.usize(..SPARSENESS) == 0 {
            let places = client.documents[&uri].places();
            let marked = diagnostics.first().map(|diagnostic| diagnostic.range.start);
            let choices = [Some(places[places.len() - 1].1), Some(places[random.usize(..places.len())].1), marked];
            let position = random.choice(choices.into_iter().flatten().collect::<Vec<_>>()).unwrap();
            probe(&mut client, &uri, position, &mut random);
        }
    }
    assert_eq!(client.diagnostics(&uri), [], "{}", path.display());
    client.finish();
}

fn probe(client: &mut Client, uri: &Url, position: Position, random: &mut fastrand::Rng) {
    let (at, document) = (with(about(uri), json!({ "position": position })), client.documents[uri].clone());
    let surrounds_cursor = |range: Range| {
        document.offsets(range).end <= document.text.len() && range.start <= position && position <= range.end
    };
    assert!(client.request::<HoverRequest>(at.clone()).is_none_or(|hover| surrounds_cursor(hover.range.unwrap())));
    if let Some(CompletionResponse::List(list)) = client.request::<Completion>(at.clone())
        && let Some(CompletionTextEdit::Edit(edit)) = list.items.first().and_then(|item| item.text_edit.as_ref())
    {
        assert!(surrounds_cursor(edit.range) && edit.range.start.line == edit.range.end.line);
    }
    let actions = client.request::<CodeActionRequest>(ask(uri, position, json!({}))).unwrap();
    let chosen = random.choice(actions).map(|action| client.call("codeAction/resolve", json!(action)));
    let renamed = client.call("textDocument/rename", with(at, json!({ "newName": "z" })));
    for outcome in chosen.into_iter().map(|resolved| resolved.map(|mut action| action["edit"].take())).chain([renamed])
    {
        match outcome.map(|edit| serde_json::from_value::<Option<WorkspaceEdit>>(edit).unwrap()) {
            Ok(edit) => edit.into_iter().for_each(|edit| _ = client.edited(edit)),
            Err(refusal) => assert_eq!(refusal.0, REQUEST_FAILED, "{refusal:?} in {:?}", document.text),
        }
    }
    if let Some(SemanticTokensResult::Tokens(tokens)) = client.request::<SemanticTokensFullRequest>(about(uri))
        && random.usize(..4) == 0
    {
        decoded(&document, &client.server, &tokens.data);
    }
    let chains = client.request::<SelectionRangeRequest>(with(about(uri), json!({ "positions": [position] })));
    assert!(surrounds_cursor(chains.unwrap()[0].range));
    client.request::<DocumentSymbolRequest>(about(uri));
    client.request::<FoldingRangeRequest>(about(uri));
}
