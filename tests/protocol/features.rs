//! Each reading feature once, on text whose columns differ in every encoding.

use lsp_types::request::*;
use lsp_types::*;
use serde_json::{Value, json};

use crate::client::{Client, REQUEST_FAILED, about, rich, with};
use crate::document::Document;

const TEXT: &str = "# Two lines\r\n# of comment.\r\nnfa N {\r\n  start '😀'\r  accept q\n  '😀' a -> q, t\n}\n\
                    regex R = /😀|a/\nassert N <= R\n";

fn opened(mut client: Client) -> (Client, Url) {
    let uri = client.open("a.fa", TEXT);
    (client, uri)
}

fn hover_text(client: Client) -> MarkupContent {
    let (mut client, uri) = opened(client);
    let hover = client.request::<HoverRequest>(client.at(&uri, "N <=")).unwrap();
    assert_eq!(client.documents[&uri].slice(hover.range.unwrap()), "N");
    client.finish();
    let HoverContents::Markup(contents) = hover.contents else { panic!("{hover:?}") };
    contents
}

#[test]
fn a_hover_has_a_picture_only_for_a_client_that_asks() {
    let table = hover_text(Client::rich()).value;
    assert!(
        table.contains("Two lines of comment") && table.contains("| -> '😀' |") && !table.contains("data:"),
        "{table}"
    );
    let picture = hover_text(Client::new(rich(), json!({ "hoverImages": true }))).value;
    // "<svg" in base64.
    assert!(picture.contains("](data:image/svg+xml;base64,PHN2Z") && !picture.contains("| ->"), "{picture}");
    let plain = hover_text(Client::new(
        json!({ "textDocument": { "hover": { "contentFormat": ["plaintext"] } } }),
        Value::Null,
    ));
    assert!(
        plain.kind == MarkupKind::PlainText && !plain.value.contains(['`']) && plain.value.contains("|  * q    |"),
        "{plain:?}"
    );
}

#[test]
fn a_hover_is_in_the_first_format_that_the_client_lists_and_we_know() {
    for (formats, kind) in [
        (json!(["plaintext", "markdown"]), MarkupKind::PlainText),
        (json!(["markdown", "plaintext"]), MarkupKind::Markdown),
        (json!(["html", "markdown", "plaintext"]), MarkupKind::Markdown),
        (json!(["html"]), MarkupKind::PlainText),
        (json!([]), MarkupKind::Markdown),
    ] {
        let capabilities = json!({ "textDocument": { "hover": { "contentFormat": formats } } });
        let hover = hover_text(Client::new(capabilities, json!({ "hoverImages": true })));
        assert_eq!(hover.value.contains("data:image"), kind == MarkupKind::Markdown, "{formats}");
        assert_eq!(hover.kind, kind, "{formats}");
    }
}

fn completions(client: &mut Client, uri: &Url, context: Value) -> Vec<CompletionItem> {
    let params = with(about(uri), json!({ "position": client.documents[uri].end(), "context": context }));
    match client.request::<Completion>(params) {
        Some(CompletionResponse::List(list)) => list.items,
        Some(CompletionResponse::Array(items)) => items,
        None => Vec::new(),
    }
}

#[test]
fn completion_replaces_what_is_typed() {
    let (mut client, uri) = opened(Client::rich());
    client.append(&uri, "dfa D { alphabet {a}; start '😀😀'; '😀");
    let items = completions(&mut client, &uri, Value::Null);
    let missing = items.iter().find(|item| item.label == "'😀😀' a ->").unwrap();
    let Some(CompletionTextEdit::Edit(edit)) = missing.text_edit.clone() else { panic!("{missing:?}") };
    assert!(client.documents[&uri].with_edits(&[edit]).ends_with("start '😀😀'; '😀😀' a -> "));
    assert!(items.is_sorted_by_key(|item| item.sort_text.clone()));
    client.finish();
}

#[test]
fn snippets_go_only_to_a_client_that_takes_them() {
    let clients =
        [(Client::rich(), true), (Client::bare(), false), (Client::new(rich(), json!({ "snippets": false })), false)];
    for (client, expected) in clients {
        let (mut client, uri) = opened(client);
        let items = completions(&mut client, &uri, Value::Null);
        assert!(items.iter().any(|item| item.label == "dfa"));
        assert_eq!(json!(items).to_string().contains("${1"), expected);
        client.finish();
    }
}

#[test]
fn a_closing_character_opens_no_list() {
    let (mut client, uri) = opened(Client::rich());
    for (typed, opens) in [("assert N accepts \"a\"", false), ("\nassert N <", false), ("\nassert N \\", true)] {
        client.append(&uri, typed);
        let context = json!({ "triggerKind": 2, "triggerCharacter": &typed[typed.len() - 1..] });
        assert_eq!(!completions(&mut client, &uri, context).is_empty(), opens, "{typed}");
    }
    client.finish();
}

#[test]
fn a_state_is_found_highlighted_and_renamed() {
    let (mut client, uri) = opened(Client::rich());
    let (at, document) = (client.at(&uri, "'😀'"), client.documents[&uri].clone());
    let Some(GotoDefinitionResponse::Scalar(home)) = client.request::<GotoDefinition>(at.clone()) else { panic!() };
    assert_eq!((&home.uri, home.range.start), (&uri, document.position("'😀' a")));
    let highlights = client.request::<DocumentHighlightRequest>(at.clone()).unwrap();
    assert_eq!(highlights.iter().map(|one| document.slice(one.range)).collect::<Vec<_>>(), ["'😀'", "'😀'"]);
    for (with_declaration, count) in [(true, 2), (false, 1)] {
        let params = with(at.clone(), json!({ "context": { "includeDeclaration": with_declaration } }));
        assert_eq!(client.request::<References>(params).unwrap().len(), count);
    }

    assert_eq!(client.call("textDocument/prepareRename", at.clone()).unwrap()["placeholder"], "'😀'");
    assert_eq!(client.request::<PrepareRenameRequest>(client.at(&uri, "start")), None);
    let edit = client.request::<Rename>(with(at.clone(), json!({ "newName": "p" }))).unwrap();
    assert_eq!(client.edited(edit), [("a.fa".to_owned(), TEXT.replace("'😀'", "p"))]);
    let refusal = client.call("textDocument/rename", with(at, json!({ "newName": "q" }))).unwrap_err();
    assert_eq!(refusal, (REQUEST_FAILED, "`q` is already a state of N".to_owned()));
    client.finish();
}

#[test]
fn a_definition_is_a_link_where_the_client_has_them() {
    let (mut client, uri) =
        opened(Client::new(json!({ "textDocument": { "definition": { "linkSupport": true } } }), Value::Null));
    let Some(GotoDefinitionResponse::Link(links)) = client.request::<GotoDefinition>(client.at(&uri, "R\n")) else {
        panic!()
    };
    assert_eq!(links[0].target_selection_range.start, client.documents[&uri].position("R ="));
    client.finish();
}

#[test]
fn symbols_nest_where_the_client_can_show_that() {
    let (mut client, uri) = opened(Client::rich());
    let Some(DocumentSymbolResponse::Nested(symbols)) = client.request::<DocumentSymbolRequest>(about(&uri)) else {
        panic!()
    };
    assert_eq!(symbols.iter().map(|symbol| &symbol.name).collect::<Vec<_>>(), ["N", "R", "assert N <= R"]);
    assert_eq!(symbols[0].children.as_ref().unwrap().len(), 3);
    client.finish();

    let (mut client, uri) = opened(Client::bare());
    let Some(DocumentSymbolResponse::Flat(symbols)) = client.request::<DocumentSymbolRequest>(about(&uri)) else {
        panic!()
    };
    assert_eq!((symbols.len(), symbols[1].container_name.as_deref()), (6, Some("N")));
    client.finish();
}

#[test]
fn folds_and_selections_follow_the_syntax() {
    let (mut client, uri) = opened(Client::bare());
    let folds = client.request::<FoldingRangeRequest>(about(&uri)).unwrap();
    assert_eq!(folds.iter().map(|fold| (fold.start_line, fold.end_line)).collect::<Vec<_>>(), [(0, 1), (2, 5)]);
    let document = client.documents[&uri].clone();
    let positions = json!({ "positions": [document.position("a/"), document.end()] });
    let chains = client.request::<SelectionRangeRequest>(with(about(&uri), positions)).unwrap();
    let chain = std::iter::successors(Some(&chains[0]), |inner| inner.parent.as_deref());
    assert_eq!(
        chain.map(|one| document.slice(one.range)).collect::<Vec<_>>(),
        ["a", "😀|a", "/😀|a/", "regex R = /😀|a/", TEXT]
    );
    assert_eq!(chains.len(), 2);
    client.finish();
}

/// Each token as `text:type.modifier`. They must be in order, apart, and each within a line.
pub(crate) fn decoded(document: &Document, server: &ServerCapabilities, tokens: &[SemanticToken]) -> Vec<String> {
    let Some(SemanticTokensServerCapabilities::SemanticTokensOptions(options)) = &server.semantic_tokens_provider
    else {
        panic!()
    };
    let mut last = Range::default();
    let decode = |token: &SemanticToken| {
        let column = token.delta_start + if token.delta_line == 0 { last.start.character } else { 0 };
        let start = Position::new(last.start.line + token.delta_line, column);
        assert!(last.end <= start && token.length > 0);
        last = Range::new(start, Position::new(start.line, column + token.length));
        let modifiers = options.legend.token_modifiers.iter().enumerate();
        let modifiers = modifiers.filter(|(bit, _)| token.token_modifiers_bitset >> bit & 1 == 1);
        let name = options.legend.token_types[token.token_type as usize].as_str();
        modifiers.fold(format!("{}:{name}", document.slice(last)), |all, (_, modifier)| {
            format!("{all}.{}", modifier.as_str())
        })
    };
    tokens.iter().map(decode).collect()
}

#[test]
fn tokens_tell_states_apart_and_colour_a_regex_in_both_encodings() {
    for encoding in ["utf-8", "utf-16"] {
        let (mut client, uri) =
            opened(Client::new(json!({ "general": { "positionEncodings": [encoding] } }), Value::Null));
        let Some(SemanticTokensResult::Tokens(all)) = client.request::<SemanticTokensFullRequest>(about(&uri)) else {
            panic!()
        };
        let document = client.documents[&uri].clone();
        assert_eq!(
            decoded(&document, &client.server, &all.data).join(" "),
            "# Two lines:comment # of comment.:comment nfa:keyword N:type.declaration start:keyword '😀':variable.start \
             accept:keyword q:variable.declaration.accepting '😀':variable.declaration.start a:enumMember ->:operator \
             q:variable.accepting t:variable.declaration.dead regex:keyword R:type.declaration =:operator /:operator \
             😀:enumMember |:operator a:enumMember /:operator assert:keyword N:type <=:operator R:type"
        );
        let range = json!({ "range": Range::new(document.position("N <="), document.end()) });
        let Some(SemanticTokensRangeResult::Tokens(part)) =
            client.request::<SemanticTokensRangeRequest>(with(about(&uri), range))
        else {
            panic!()
        };
        assert_eq!(decoded(&document, &client.server, &part.data), ["N:type", "<=:operator", "R:type"]);
        client.finish();
    }
}

#[test]
fn formatting_takes_the_whole_file_or_some_lines() {
    let mut client = Client::bare();
    let uri = client.open("a.fa", "let  A='😀'\r\nlet  B=A|A\r\nlet  C=B\r\n");
    let params = with(about(&uri), json!({ "options": { "tabSize": 8, "insertSpaces": false } }));
    let edits = client.request::<Formatting>(params.clone()).unwrap();
    assert_eq!(client.documents[&uri].with_edits(&edits), "let A = '😀'\r\nlet B = A | A\r\nlet C = B\r\n");
    let range = json!({ "range": Range::new(Position::new(1, 0), Position::new(2, 0)) });
    let edits = client.request::<RangeFormatting>(with(params, range)).unwrap();
    assert_eq!(client.documents[&uri].with_edits(&edits), "let  A='😀'\r\nlet B = A | A\r\nlet  C=B\r\n");
    client.finish();
}
