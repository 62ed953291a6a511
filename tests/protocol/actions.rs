//! Code actions and commands, for each kind of client.

use lsp_types::request::{
    ApplyWorkspaceEdit, CodeActionRequest, CodeActionResolveRequest, CodeLensRequest, ExecuteCommand,
};
use lsp_types::*;
use serde_json::{Value, json};

use crate::client::{Client, REQUEST_FAILED, about, rich, with};
use crate::{REDUNDANT, endless_claim};

const MINIMAL: &str = "dfa M {\n  start p\n  accept q\n  p a -> q\n  q a -> q\n}\n";

pub(crate) fn ask(uri: &Url, position: Position, context: Value) -> Value {
    let context = with(json!({ "diagnostics": [] }), context);
    with(about(uri), json!({ "range": Range::new(position, position), "context": context }))
}

pub(crate) fn literals(client: &mut Client, uri: &Url, needle: &str, context: Value) -> Vec<CodeAction> {
    let params = ask(uri, client.documents[uri].position(needle), context);
    serde_json::from_value(client.call("textDocument/codeAction", params).unwrap()).unwrap()
}

fn minimize(client: &mut Client, uri: &Url, needle: &str) -> CodeAction {
    client.diagnostics(uri);
    literals(client, uri, needle, json!({})).into_iter().find(|action| action.title.starts_with("Minimize")).unwrap()
}

#[track_caller]
fn assert_minimizes(client: &Client, edit: WorkspaceEdit) {
    assert_eq!(client.edited(edit), [("a.fa".to_owned(), MINIMAL.to_owned())]);
}

#[test]
fn an_edit_is_built_when_it_is_resolved() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", "");
    client.set_text(&uri, REDUNDANT);
    let action = minimize(&mut client, &uri, "M {");
    assert_eq!(action.title, "Minimize (3 → 2 states)");
    assert_eq!((&action.kind, action.is_preferred, &action.edit), (&Some(CodeActionKind::QUICKFIX), Some(true), &None));
    let resolved = client.request::<CodeActionResolveRequest>(json!(action));
    assert_eq!(CodeAction { edit: None, ..resolved.clone() }, action);
    assert_minimizes(&client, resolved.edit.unwrap());
    assert_eq!(minimize(&mut client, &uri, "start").kind, Some(CodeActionKind::REFACTOR_REWRITE));
    client.finish();
}

#[test]
fn an_action_from_before_a_change_gives_no_edit() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", REDUNDANT);
    let changes: [fn(&mut Client, &Url); 3] =
        [|client, uri| client.append(uri, "#"), |client, _| _ = client.open("a.fa", REDUNDANT), Client::close];
    for change in changes {
        let action = minimize(&mut client, &uri, "M {");
        change(&mut client, &uri);
        assert_eq!(client.call("codeAction/resolve", json!(action)).unwrap_err().0, error_codes::CONTENT_MODIFIED);
    }
    client.finish();
}

#[test]
fn a_change_stops_the_edit_that_is_being_built() {
    let mut client = Client::new(rich(), json!({ "timeout": 1e6 }));
    let uri = client.open("a.fa", &endless_claim());
    let action =
        literals(&mut client, &uri, "Hard", json!({})).into_iter().find(|one| one.title.starts_with("Minimize"));
    let resolving = client.send("codeAction/resolve", json!(action));
    client.append(&uri, "#");
    assert_eq!(client.response(resolving).unwrap_err().0, error_codes::CONTENT_MODIFIED);
    client.finish();
}

#[test]
fn a_client_that_cannot_resolve_gets_the_edit_at_once() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", REDUNDANT);
    let action = minimize(&mut client, &uri, "M {");
    assert_eq!((action.data, action.command), (None, None));
    assert_minimizes(&client, action.edit.unwrap());
    client.finish();
}

#[test]
fn an_edit_that_takes_too_long_becomes_a_command() {
    let capabilities = with(rich(), json!({ "textDocument": { "codeAction": { "resolveSupport": null } } }));
    let mut client = Client::new(capabilities, json!({ "timeout": 0.3 }));
    let uri = client.open("a.fa", &endless_claim());
    let command = minimize(&mut client, &uri, "Hard").command.unwrap();
    let (code, message) = client.call("workspace/executeCommand", json!(command)).unwrap_err();
    assert!(code == REQUEST_FAILED && message.contains("fa.timeout"), "{message}");
    client.finish();
}

#[test]
fn a_client_without_literals_gets_commands() {
    let mut client = Client::new(json!({ "workspace": { "applyEdit": true } }), Value::Null);
    let uri = client.open("a.fa", REDUNDANT);
    client.diagnostics(&uri);
    let actions = client.request::<CodeActionRequest>(ask(&uri, Position::new(0, 4), json!({}))).unwrap();
    let CodeActionOrCommand::Command(command) = &actions[0] else { panic!("{actions:?}") };
    client.request::<ExecuteCommand>(json!(command));
    let asked = client.serve::<ApplyWorkspaceEdit>(json!({ "applied": true }));
    assert_minimizes(&client, asked.edit);
    client.finish();
}

#[test]
fn the_minimize_lens_edits_the_text_as_it_is_by_then() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", &format!("regex Gone = a\n\n\n\n\n\n\n\n{REDUNDANT}"));
    let mut commands =
        client.request::<CodeLensRequest>(about(&uri)).unwrap().into_iter().flat_map(|lens| lens.command);
    let command = commands.find(|command| command.title == "Minimize").unwrap();
    client.set_text(&uri, REDUNDANT);
    let id = client.send("workspace/executeCommand", json!(command));
    // tower-lsp's own client would crash at a reply that follows a cancellation.
    assert_eq!(client.response(id), Ok(Value::Null));
    client.notify::<notification::Cancel>(json!({ "id": id }));
    let asked = client.serve::<ApplyWorkspaceEdit>(json!({ "applied": true }));
    assert_minimizes(&client, asked.edit);

    client.set_text(&uri, MINIMAL);
    assert_eq!(client.call("workspace/executeCommand", json!(command)).unwrap_err().0, REQUEST_FAILED);
    client.finish();
}

#[test]
fn the_context_brings_its_diagnostics_and_narrows_the_kinds() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", REDUNDANT);
    let diagnostics = client.diagnostics(&uri);
    let mut kinds = |only: &str| {
        let actions = literals(&mut client, &uri, "dfa", json!({ "diagnostics": diagnostics, "only": [only] }));
        let mut kinds: Vec<_> = actions.into_iter().map(|action| (action.kind, action.diagnostics)).collect();
        kinds.dedup();
        kinds
    };
    assert_eq!(kinds("quickfix"), [(Some(CodeActionKind::QUICKFIX), Some(diagnostics.clone()))]);
    assert_eq!(kinds("refactor"), [(Some(CodeActionKind::REFACTOR_REWRITE), None)]);
    assert_eq!(kinds("quick"), []);
    client.finish();
}

#[test]
fn a_client_s_commands_are_named_only_if_it_has_them() {
    let text = format!("{REDUNDANT}assert M == $a$\n");
    let named = |options: Value| {
        let mut client = Client::new(rich(), options);
        let uri = client.open("a.fa", &text);
        client.diagnostics(&uri);
        let lenses = client.request::<CodeLensRequest>(about(&uri)).unwrap().into_iter().flat_map(|lens| lens.command);
        let actions = ["start", "assert"].map(|needle| literals(&mut client, &uri, needle, json!({}))).concat();
        for action in actions.iter().filter(|action| action.data.is_none()) {
            assert_eq!(client.request::<CodeActionResolveRequest>(json!(action)), *action);
        }
        client.finish();
        let mut all: Vec<String> =
            lenses.chain(actions.into_iter().flat_map(|one| one.command)).map(|one| one.command).collect();
        all.retain(|command| command != "fa.openExplanation");
        all.join(" ")
    };
    assert_eq!(named(Value::Null), " fa.minimize");
    assert_eq!(
        named(json!({ "clientCommands": ["fa.showDiagram", "fa.stepCounterexample", "fa.explain"] })),
        " fa.minimize fa.showDiagram fa.stepCounterexample fa.showDiagram fa.explain fa.stepCounterexample"
    );
}
