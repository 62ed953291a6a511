//! The repair of a failed claim, and the setting that turns it off.

use lsp_types::request::{CodeActionRequest, CodeActionResolveRequest};
use lsp_types::{CodeAction, CodeActionOrCommand, Diagnostic, Url};
use serde_json::json;

use crate::client::{Client, about, rich, with};

const SLIP: &str = "dfa M {\n  start e\n  accept e\n  e a -> o\n  o a -> o\n}\nassert M == $(aa)*$\n";

fn failure_and_repair(client: &mut Client, uri: &Url) -> (Diagnostic, Option<CodeAction>) {
    let failure = client.diagnostics(uri).pop().unwrap();
    let params = with(about(uri), json!({ "range": failure.range, "context": { "diagnostics": [] } }));
    let repair = client.request::<CodeActionRequest>(params).unwrap().into_iter().find_map(|action| match action {
        CodeActionOrCommand::CodeAction(action) if action.title.starts_with("Repair") => Some(action),
        _ => None,
    });
    (failure, repair)
}

#[test]
fn a_failed_claim_points_at_its_repair_and_offers_it() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", SLIP);
    let (failure, repair) = failure_and_repair(&mut client, &uri);
    let pointer = failure.related_information.unwrap().pop().unwrap();
    assert_eq!(pointer.message, "one edit to M makes the claim hold: change `o a -> o` to `o a -> e`");
    assert_eq!(pointer.location.range.start.line, 4);
    let edit = client.request::<CodeActionResolveRequest>(json!(repair.unwrap())).edit.unwrap();
    assert_eq!(client.edited(edit)[0].1, SLIP.replace("o a -> o", "o a -> e"));
    client.finish();
}

#[test]
fn a_teacher_turns_repairs_off() {
    let mut client = Client::new(rich(), json!({ "repairs": false }));
    let uri = client.open("a.fa", SLIP);
    let (failure, repair) = failure_and_repair(&mut client, &uri);
    assert!(repair.is_none() && !format!("{failure:?}").contains("one edit"));
    client.finish();
}
