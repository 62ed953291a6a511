//! The server's text is the client's, whatever the edits and whatever the URI.

use lsp_types::request::HoverRequest;
use lsp_types::{Diagnostic, Position, Range, Url};
use serde_json::{Value, json};

use crate::REDUNDANT;
use crate::client::{Client, about, with};

fn server_text(client: &mut Client, uri: &Url) -> Value {
    client.call("fa/text", about(uri)).unwrap()["text"].take()
}

const PIECES: [&str; 28] = [
    "\n",
    "\r\n",
    "\r",
    " ",
    "😀",
    "é",
    "e\u{301}",
    "𝔸",
    "\u{2028}",
    "\u{c}",
    "\u{85}",
    "ε",
    "#",
    "{",
    "}",
    "'",
    "a",
    "p",
    "q",
    " -> ",
    "\np a -> q\n",
    "\naccept q\r",
    "\r\nnfa N { start '😀'; '😀' a -> q }\r\n",
    "\nregex R = a*😀\n",
    "\nassert $a$ == /a|😀/\r",
    "\rassert N <= R\n",
    "\nassert M accepts \"😀\"\n",
    REDUNDANT,
];

fn random_edits(encoding: &str, seed: u64) {
    let mut client = Client::new(json!({ "general": { "positionEncodings": ["utf-7", encoding] } }), Value::Null);
    assert_eq!(client.server.position_encoding.as_ref().unwrap().as_str(), encoding);
    let (uri, mut random) = (client.open("edited.fa", REDUNDANT), fastrand::Rng::with_seed(seed));
    let mut codes = std::collections::BTreeSet::new();
    for round in 1..=10_000 {
        let (mut document, mut changes) = (client.documents[&uri].clone(), Vec::new());
        for _ in 0..random.usize(1..=2) {
            let places = document.places();
            let first = random.usize(..places.len());
            let longest = if places.len() > 400 { 80 } else { 3 };
            let (start, end) = (places[first], places[(first + random.usize(..longest)).min(places.len() - 1)]);
            let text = if random.bool() { PIECES[random.usize(..PIECES.len())] } else { "" };
            document.text.replace_range(start.0..end.0, text);
            changes.push(json!({ "range": Range::new(start.1, end.1), "text": text }));
        }
        client.change(&uri, changes.into(), document.text.clone());
        if round % 7 == 0 {
            assert_eq!(server_text(&mut client, &uri), document.text, "round {round}");
        }
        if round % 100 == 0 {
            let fresh = client.open(&format!("fresh{round}.fa"), &document.text);
            let expected: Vec<Diagnostic> = client.diagnostics(&fresh);
            assert_eq!(server_text(&mut client, &uri), document.text, "round {round}");
            assert_eq!(client.diagnostics(&uri), expected, "round {round}: {:?}", document.text);
            codes.extend(expected.iter().map(crate::client::code));
            client.close(&fresh);
        }
    }
    assert!(codes.contains("claim-failed") && codes.len() > 4, "the edits reach too little: {codes:?}");
    client.finish();
}

#[test]
fn ten_thousand_edits_in_utf16_equal_a_fresh_open() {
    random_edits("utf-16", 1);
}

#[test]
fn ten_thousand_edits_in_utf8_equal_a_fresh_open() {
    random_edits("utf-8", 2);
}

#[test]
fn a_position_that_does_not_exist_moves_back() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", "regex R = /😀/\r\n# end");
    let edits = [
        ((0, 12), (0, 12), "regex R = /x😀/\r\n# end"),
        ((0, 999), (0, u32::MAX), "regex R = /x😀/x\r\n# end"),
        ((u32::MAX, 0), (9, 9), "regex R = /x😀/x\r\n# endx"),
        ((1, 5), (1, 2), "regex R = /x😀/x\r\n# xx"),
    ];
    for ((line, column), (end_line, end_column), expected) in edits {
        let range = Range::new(Position::new(line, column), Position::new(end_line, end_column));
        client.change(&uri, json!([{ "range": range, "text": "x" }]), expected.to_owned());
        assert_eq!(server_text(&mut client, &uri), expected);
    }
    let mut hovered = |line, column| {
        let hover =
            client.request::<HoverRequest>(with(about(&uri), json!({ "position": Position::new(line, column) })));
        hover.map(|hover| client.documents[&uri].slice(hover.range.unwrap()).to_owned())
    };
    assert_eq!([hovered(0, 13), hovered(7, 7)], [Some("😀".to_owned()), None]);
    client.finish();
}

#[test]
fn text_that_is_not_unicode_keeps_its_columns() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", "");
    let change = |text: &[u8]| {
        let start = format!(
            r#"{{"jsonrpc":"2.0","method":"textDocument/didChange","params":{{"textDocument":{{"uri":"{uri}","version":0}},"#
        );
        [start.as_bytes(), br#""contentChanges":[{"text":""#, text, br#""}]}}"#].concat()
    };
    client.wire.write_frame(&change(br"# \ud83d \ud83d\ude00"));
    assert_eq!(server_text(&mut client, &uri), "# \u{fffd} 😀");
    client.wire.write_frame(&change(b"# \xe9\xe9!"));
    assert_eq!(client.response(Value::Null).unwrap_err().0, -32700);
    assert_eq!(server_text(&mut client, &uri), "# \x7f\x7f!");
    client.finish();
}

#[test]
fn any_uri_is_answered_as_the_client_spelled_it() {
    let mut client = Client::rich();
    let uris = [
        "untitled:Untitled-1",
        "file:///c%3A/My%20Work/%C3%A9.fa",
        "file://host/share/a.fa",
        "git:/a.fa?HEAD",
        "file:///",
    ];
    for uri in uris {
        let uri = client.open_at(Url::parse(uri).unwrap(), REDUNDANT);
        let diagnostics = client.diagnostics(&uri);
        assert_eq!(diagnostics[0].related_information.as_ref().unwrap()[0].location.uri, uri);
    }
    let respelled = Url::parse("file:///C:/My Work/é.fa").unwrap();
    assert_eq!(server_text(&mut client, &respelled), REDUNDANT);
    client.close(&respelled);
    client.await_codes(&Url::parse(uris[1]).unwrap(), &[]);
    client.finish();
}

#[test]
fn a_document_can_be_opened_again() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", REDUNDANT);
    assert_eq!(client.codes(&uri), ["not-minimal"]);
    client.open("a.fa", "let A = B");
    assert_eq!(client.codes(&uri), ["unknown-name"]);
    client.close(&uri);
    client.await_codes(&uri, &[]);
    client.open("a.fa", REDUNDANT);
    assert_eq!(client.codes(&uri), ["not-minimal"]);
    client.finish();
}
