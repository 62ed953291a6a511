//! Starting, ending, and whatever a client can get wrong.

use lsp_types::notification::{Cancel, DidChangeTextDocument, DidOpenTextDocument, Exit, LogMessage, ShowMessage};
use lsp_types::request::{HoverRequest, Shutdown};
use serde_json::{Value, json};

use crate::client::{Client, about, with};
use crate::{REDUNDANT, endless_claim};

fn error_code(client: &mut Client, method: &str, params: Value) -> i64 {
    client.call(method, params).unwrap_err().0
}

#[track_caller]
fn assert_alive(client: &mut Client) {
    let uri = client.open(&format!("alive{}.fa", client.documents.len()), REDUNDANT);
    assert_eq!(client.codes(&uri), ["not-minimal"]);
}

#[test]
fn nothing_is_served_before_initialize_or_after_shutdown() {
    let mut client = Client::uninitialized();
    let early = client.uri("early.fa");
    let hover = with(about(&early), json!({ "position": { "line": 0, "character": 4 } }));
    let open = json!({ "textDocument": { "uri": early, "languageId": "fa", "version": 1, "text": REDUNDANT } });
    assert_eq!(error_code(&mut client, "textDocument/hover", hover.clone()), -32002);
    assert_eq!(error_code(&mut client, "shutdown", Value::Null), -32002);
    client.notify::<DidOpenTextDocument>(open.clone());
    assert_eq!(error_code(&mut client, "initialize", Value::Null), -32602);

    client.initialize(json!({ "capabilities": {} }));
    assert_eq!(client.request::<HoverRequest>(hover.clone()), None);
    assert_eq!(error_code(&mut client, "initialize", json!({ "capabilities": {} })), -32600);

    client.request::<Shutdown>(json!({}));
    client.notify::<DidOpenTextDocument>(open);
    assert_eq!(error_code(&mut client, "textDocument/hover", hover), -32600);
    client.write(json!({ "method": "exit" }));
    assert_eq!(client.ended(), (Some(0), String::new()));
}

#[test]
fn to_leave_without_shutdown_is_status_1_even_while_a_claim_runs() {
    for closes_input in [false, true] {
        let mut client = Client::new(json!({}), json!({ "timeout": 1e6 }));
        let uri = client.open("a.fa", &format!("{}{REDUNDANT}", endless_claim()));
        client.request::<HoverRequest>(client.at(&uri, "M {"));
        if closes_input {
            client.wire.close_input()
        } else {
            client.notify::<Exit>(Value::Null)
        }
        assert_eq!(client.ended(), (Some(1), String::new()));
    }
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_its_parent() {
    let mut parent = std::process::Command::new("sleep").arg("600").spawn().unwrap();
    let mut client = Client::uninitialized();
    client.initialize(json!({ "capabilities": {}, "processId": parent.id() }));
    assert_alive(&mut client);
    parent.kill().unwrap();
    parent.wait().unwrap();
    assert_eq!(client.ended(), (Some(1), String::new()));
}

#[test]
fn messages_need_not_wait_for_answers() {
    let mut client = Client::uninitialized();
    let initialize = client.send("initialize", json!({ "capabilities": {} }));
    let uri = client.open("a.fa", REDUNDANT);
    let hover = client.send("textDocument/hover", client.at(&uri, "M {"));
    assert!(client.response(initialize).is_ok() && client.response(hover).unwrap().is_object());
    client.finish();
}

#[test]
fn capabilities_of_an_odd_shape_are_only_absent() {
    let mut client = Client::uninitialized();
    let hover = json!({ "contentFormat": ["html", "markdown"] });
    let capabilities = json!({ "workspace": [], "window": 3, "textDocument": { "hover": hover, "rename": [] } });
    client.initialize(json!({ "capabilities": capabilities, "rootUri": "", "trace": "compact", "processId": -1 }));
    assert_alive(&mut client);
    client.finish();
}

#[test]
fn a_malformed_frame_costs_one_error() {
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i64); 9] = [
        (b"", -32700),
        (b"{\"jsonrpc\":\"2.0\",\"method\":", -32700),
        (b"\xff\xfe{}", -32700),
        (b"{\"jsonrpc\":\"2.0\",\"method\":\"\xc3\"}", -32700),
        (deep.as_bytes(), -32700),
        (b"[]", -32600),
        (b"42", -32600),
        (b"{\"jsonrpc\":\"2.0\",\"method\":7}", -32600),
        (b"{\"jsonrpc\":\"2.0\",\"method\":\"shutdown\",\"id\":{}}", -32600),
    ];
    let frames: [&[u8]; 5] = [
        b"Content-Type: text/plain\r\n\r\n",
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: -1\r\n\r\n",
        b"Content-Length: 3\r\n\r\n{\"too\":\"long\"}",
        b"Content-Length: 2\r\nContent-Type: application/vscode-jsonrpc; charset=latin1\r\n\r\n{}",
    ];
    let mut client = Client::bare();
    for (body, code) in bodies {
        client.wire.write_frame(body);
        assert_eq!(client.response(Value::Null).unwrap_err().0, code, "{body:?}");
    }
    for frame in frames {
        client.wire.write(frame);
        assert_eq!(client.response(Value::Null).unwrap_err().0, -32700, "{frame:?}");
        assert_alive(&mut client);
    }
    client.wire.write_frame(br#"{"id":"old","method":"shutdown"}"#);
    assert_eq!(client.response("old").unwrap_err().0, -32600);
    client.finish();
}

#[test]
fn a_frame_may_come_in_pieces_with_any_header() {
    let mut client = Client::bare();
    let body = r#"{"jsonrpc":"2.0","id":"é","method":"workspace/symbol","params":{"query":""}}"#;
    let frame = format!(
        "content-type: application/vscode-jsonrpc; charset=utf8\r\ncontent-length:{}\r\n\r\n{body}",
        body.len()
    );
    frame.bytes().for_each(|byte| client.wire.write(&[byte]));
    assert_eq!(client.response("é"), Ok(json!([])));
    client.finish();
}

#[test]
fn a_huge_length_is_not_believed() {
    let mut client = Client::bare();
    client.wire.write(b"Content-Length: 18000000000000000000\r\n\r\n{}");
    client.wire.close_input();
    assert_eq!(client.response(Value::Null).unwrap_err().0, -32700);
    assert_eq!(client.ended(), (Some(1), String::new()));
}

#[test]
fn what_is_unknown_is_refused_or_ignored() {
    let mut client = Client::bare();
    assert_eq!(error_code(&mut client, "no/such", json!({})), -32601);
    assert_eq!(error_code(&mut client, "$/noSuch", json!({})), -32601);
    assert_eq!(error_code(&mut client, "textDocument/hover", json!({ "position": 3 })), -32602);
    assert_eq!(error_code(&mut client, "workspace/executeCommand", json!({ "command": "fa.none" })), -32602);
    for method in ["no/such", "$/setTrace", "$/cancelRequest"] {
        client.write(json!({ "method": method, "params": { "id": 999, "value": "off" } }));
    }
    client.write(json!({ "id": 999, "result": null }));
    client.write(json!({ "id": null, "error": { "code": -32700, "message": "" } }));
    assert_alive(&mut client);
    client.finish();
}

#[test]
fn a_document_that_is_not_open_has_no_answers() {
    let mut client = Client::rich();
    let (uri, start) = (client.save("closed.fa", REDUNDANT), json!({ "line": 0, "character": 4 }));
    let params = json!({
        "textDocument": { "uri": uri, "version": 1 }, "position": start, "positions": [start], "newName": "N",
        "range": { "start": start, "end": start }, "options": { "tabSize": 2, "insertSpaces": true }, "contentChanges": [],
    });
    let methods = "hover definition documentHighlight prepareRename rename completion documentSymbol foldingRange \
                   selectionRange formatting rangeFormatting semanticTokens/full semanticTokens/range inlayHint codeLens";
    let standard = methods.split(' ').map(|method| format!("textDocument/{method}"));
    for method in standard.chain(["fa/diagram", "fa/trace", "fa/counterexample", "fa/claims"].map(String::from)) {
        assert_eq!(client.call(&method, params.clone()), Ok(Value::Null), "{method}");
    }
    client.notify::<DidChangeTextDocument>(params);
    assert!(client.notification::<LogMessage>().message.contains("not open"));
    client.close(&uri);
    client.finish();
}

#[test]
fn an_edit_that_cannot_be_read_is_not_dropped_in_silence() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", "");
    client.change(&uri, json!([{ "range": { "start": { "line": -1 } }, "text": "x" }]), String::new());
    assert!(client.notification::<ShowMessage>().message.contains("open it again"));
    client.finish();
}

#[test]
fn every_request_of_a_cancel_storm_is_answered() {
    let mut client = Client::new(json!({}), json!({ "timeout": 1e6 }));
    let uri = client.open("a.fa", &endless_claim());
    let endless = with(client.at(&uri, "Hard"), json!({ "view": "minimal" }));
    // More than there are threads, and none would ever end by itself.
    let held: Vec<i64> = (0..100).map(|_| client.send("fa/diagram", endless.clone())).collect();
    let mut all = held.clone();
    for _ in 0..1_000 {
        all.push(client.send("fa/claims", about(&uri)));
        client.notify::<Cancel>(json!({ "id": all.last() }));
    }
    held.iter().for_each(|id| client.notify::<Cancel>(json!({ "id": id })));
    for id in all {
        assert_eq!(client.response(id).unwrap_err().0, -32800);
    }
    assert_alive(&mut client);
    client.finish();
}

/// Only a debug build has a request that panics.
#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_request() {
    let mut client = Client::bare();
    for in_worker in [false, true] {
        assert_eq!(error_code(&mut client, "fa/panic", json!({ "inWorker": in_worker })), -32603);
        assert_alive(&mut client);
    }
    let (status, stderr) = client.leave();
    assert_eq!((status, stderr.matches("panicked at").count()), (Some(0), 2));
}
