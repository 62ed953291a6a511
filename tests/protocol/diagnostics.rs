//! What is published and when, and the settings that bear on it.

use lsp_types::notification::{DidChangeConfiguration, Progress, ShowMessage};
use lsp_types::request::{
    HoverRequest, InlayHintRefreshRequest, InlayHintRequest, RegisterCapability, WorkDoneProgressCreate,
    WorkspaceConfiguration,
};
use lsp_types::*;
use serde_json::{Value, json};

use crate::client::{Client, about, code, rich, with};
use crate::{REDUNDANT, endless_claim};

const FAULTY: &str = "dfa M {\n  start p\n  accept p\n  p, lost a -> p\n}\nassert M == $aa*$\n";

#[test]
fn a_rich_client_gets_tags_related_places_and_a_page_for_each_code() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", FAULTY);
    let diagnostics = client.diagnostics(&uri);
    let find = |wanted: &str| diagnostics.iter().find(|found| code(found) == wanted).unwrap();
    assert_eq!(client.documents[&uri].slice(find("unreachable-state").range), "lost");
    assert_eq!(find("unreachable-state").tags, Some(vec![DiagnosticTag::UNNECESSARY]));
    assert_eq!(find("claim-failed").severity, Some(DiagnosticSeverity::ERROR));
    let link = &find("claim-failed").code_description.as_ref().unwrap().href;
    assert_eq!(link.fragment(), Some("claim-failed"));
    let page = std::fs::read_to_string(link.to_file_path().unwrap()).unwrap();
    assert!(page.contains("\n## claim-failed") && page == include_str!("../../docs/diagnostics.md"));
    client.finish();
}

#[test]
fn a_client_can_bring_its_own_page() {
    let mut client = Client::new(rich(), json!({ "docsUri": "file:///plugin/diagnostics.md" }));
    let uri = client.open("a.fa", REDUNDANT);
    let link = client.diagnostics(&uri).remove(0).code_description.unwrap().href;
    assert_eq!(link.as_str(), "file:///plugin/diagnostics.md#not-minimal");
    client.finish();
}

#[test]
fn a_bare_client_gets_no_extras() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", &format!("{FAULTY}{}", REDUNDANT.replace('M', "N")));
    let diagnostics = client.diagnostics(&uri);
    assert_eq!(diagnostics.len(), 3);
    for found in diagnostics {
        assert_eq!((found.tags, found.related_information, found.code_description), (None, None, None));
    }
    client.finish();
}

#[test]
fn fasta_gets_one_hint_and_nothing_else() {
    let mut client = Client::rich();
    let uri = client.open("gene.fa", ">sequence  1\nACGT  TGCA\n");
    let severities: Vec<_> = client.diagnostics(&uri).into_iter().map(|found| found.severity).collect();
    assert_eq!(severities, [Some(DiagnosticSeverity::HINT)]);
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    assert_eq!(client.call("textDocument/formatting", with(about(&uri), options)), Ok(json!([])));
    assert_eq!(client.call("textDocument/completion", client.at(&uri, "TGCA")), Ok(Value::Null));
    client.finish();
}

fn hints(client: &mut Client, uri: &Url) -> Vec<Value> {
    let range = Range::new(Position::new(0, 0), client.documents[uri].end());
    let hints = client.request::<InlayHintRequest>(with(about(uri), json!({ "range": range })));
    hints.unwrap().iter().map(|hint| json!(hint.label)).collect()
}

#[test]
fn a_slow_claim_holds_up_nothing_and_the_next_edit_stops_it() {
    let capabilities = with(rich(), json!({ "window": { "workDoneProgress": true } }));
    let mut client = Client::new(capabilities, json!({ "timeout": 1e6, "maxMemory": 1e5 }));
    let uri = client.open("a.fa", &format!("{}let A = Missing\n", endless_claim()));
    client.await_codes(&uri, &["unknown-name"]);

    let token = client.serve::<WorkDoneProgressCreate>(Value::Null).token;
    let begin = client.notification::<Progress>();
    assert_eq!(begin.token, token);
    assert_eq!(json!(begin.value)["message"], "a.fa, the claim on line 2");
    assert!(client.request::<HoverRequest>(client.at(&uri, "assert")).is_some());
    assert_eq!(hints(&mut client, &uri), ["deciding…"]);

    let overtaken = client.send("fa/claims", about(&uri));
    client.set_text(&uri, "");
    assert_eq!(client.response(overtaken).unwrap_err().0, error_codes::CONTENT_MODIFIED);
    while json!(client.notification::<Progress>().value)["kind"] != "end" {}
    assert_eq!(client.diagnostics(&uri), []);
    client.finish();
}

#[test]
fn a_new_budget_applies_without_a_restart() {
    let mut client = Client::new(rich(), json!({ "settings": { "timeout": 1e6 } }));
    let uri = client.open("a.fa", &endless_claim());
    assert_eq!(hints(&mut client, &uri), ["deciding…"]);
    client.notify::<DidChangeConfiguration>(json!({ "settings": { "fa": { "timeout": 0.05, "lints": [] } } }));
    client.await_codes(&uri, &["claim-unknown"]);
    assert!(client.documents[&uri].diagnostics[0].message.contains("0.05 s"));
    client.serve::<InlayHintRefreshRequest>(Value::Null);
    assert_eq!(hints(&mut client, &uri), ["? unknown"]);
    client.finish();
}

#[test]
fn a_client_that_cannot_refresh_waits_for_the_verdict() {
    let mut client = Client::new(json!({}), json!({ "timeout": 0.4 }));
    let uri = client.open("a.fa", &format!("{}assert $a$ == $b$\nassert $a$ == /a/", endless_claim()));
    assert_eq!(hints(&mut client, &uri), ["? unknown", "✗ fails on \"a\"", "✓ holds"]);
    client.finish();
}

#[test]
fn settings_are_asked_for_where_the_client_only_says_that_they_changed() {
    let workspace = json!({ "configuration": true, "didChangeConfiguration": { "dynamicRegistration": true } });
    let mut client = Client::new(json!({ "workspace": workspace }), Value::Null);
    assert_eq!(
        client.serve::<RegisterCapability>(Value::Null).registrations[0].method,
        "workspace/didChangeConfiguration"
    );
    let uri = client.open("a.fa", REDUNDANT);
    client.await_codes(&uri, &["not-minimal"]);
    let asked = client.serve::<WorkspaceConfiguration>(json!([{ "lints": { "not-minimal": "off" }, "server": {} }]));
    assert_eq!(asked.items[0].section.as_deref(), Some("fa"));
    client.await_codes(&uri, &[]);

    client.notify::<DidChangeConfiguration>(json!({ "settings": null }));
    client.serve::<WorkspaceConfiguration>(json!([{ "lints": { "not-minimal": "error" } }]));
    client.await_codes(&uri, &["not-minimal"]);
    assert_eq!(client.documents[&uri].diagnostics[0].severity, Some(DiagnosticSeverity::ERROR));
    client.finish();
}

#[test]
fn a_setting_that_makes_no_sense_is_named_once() {
    let mut client = Client::bare();
    let lints = json!({ "no-such": "off", "dead-state": "loud", "not-minimal": "off" });
    for _ in 0..2 {
        client.notify::<DidChangeConfiguration>(json!({ "settings": { "fa": { "timeout": -1, "lints": lints } } }));
    }
    let message = client.notification::<ShowMessage>().message;
    assert!(["fa.timeout", "no-such", "fa.lints.dead-state"].iter().all(|name| message.contains(name)), "{message}");
    let uri = client.open("a.fa", REDUNDANT);
    assert_eq!(client.diagnostics(&uri), []);
    client.finish();
}
