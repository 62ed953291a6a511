//! Several files at once.

use lsp_types::notification::{DidChangeWatchedFiles, DidChangeWorkspaceFolders};
use lsp_types::request::{Completion, GotoDefinition, References, Rename};
use lsp_types::{CompletionResponse, GotoDefinitionResponse, Position, Url};
use serde_json::{Value, json};

use crate::client::{Client, about, with};

const REFERENCE: &str = "alphabet {open, close}\n# 😀\nlet Safe = (open close)*\n";
const USER: &str = "import \"lib/ref.fa\" as Ref\nassert Ref.Safe accepts open close\n";
const STRICTER: &str = "alphabet {open, close}\nlet Safe = eps\n";
pub(crate) const JFLAP: &str = "<structure><type>fa</type><automaton><state id=\"0\" name=\"s\"><initial/><final/></state>\
    <transition><from>0</from><to>0</to><read>0,1</read></transition></automaton></structure>";

fn project() -> (Client, Url) {
    let mut client = Client::rich();
    client.save("lib/ref.fa", REFERENCE);
    let uri = client.open("main.fa", USER);
    assert_eq!(client.diagnostics(&uri), []);
    (client, uri)
}

#[test]
fn an_open_buffer_wins_until_it_is_closed() {
    let (mut client, main) = project();
    let reference = client.open("lib/ref.fa", STRICTER);
    client.await_codes(&main, &["claim-failed"]);
    client.append(&reference, "let Broken =");
    client.await_codes(&main, &["import-failed", "claim-failed"]);
    client.close(&reference);
    client.await_codes(&main, &[]);
    client.finish();
}

#[test]
fn a_change_reaches_through_a_chain_of_unsaved_files() {
    let mut client = Client::rich();
    let top = client.open("new/top.fa", "import \"middle.fa\" as M\nassert M.B == $a$");
    client.await_codes(&top, &["import-failed"]);
    client.open("new/middle.fa", "import \"../new/./bottom.fa\" as L\nlet B = L.A");
    let bottom = client.open("new/bottom.fa", "regex A = a");
    client.await_codes(&top, &[]);
    client.append(&bottom, "*");
    client.await_codes(&top, &["claim-failed"]);
    client.append(&bottom, "\nimport \"top.fa\" as T");
    client.await_codes(&bottom, &["import-failed"]);
    client.finish();
}

#[test]
fn a_change_on_disk_is_noticed_with_no_word_from_the_client() {
    let (mut client, main) = project();
    client.save("lib/ref.fa", STRICTER);
    client.await_codes(&main, &["claim-failed"]);
    std::fs::remove_dir_all(client.path("lib")).unwrap();
    client.await_codes(&main, &["import-failed"]);
    client.save("lib/ref.fa", REFERENCE);
    client.await_codes(&main, &[]);
    client.finish();
}

#[test]
fn a_change_that_the_client_reports_applies_at_once() {
    let (mut client, main) = project();
    let reference = client.save("lib/ref.fa", STRICTER);
    client.notify::<DidChangeWatchedFiles>(json!({ "changes": [{ "uri": reference, "type": 2 }] }));
    assert_eq!(client.codes(&main), ["claim-failed"]);
    client.finish();
}

#[test]
fn what_is_no_automaton_file_fails_on_its_line_and_is_not_quoted() {
    let (mut client, _) = project();
    client.save("secret.txt", "password=hunter2");
    let uri = client.open("a.fa", "import \"lib\" as A\nimport \"secret.txt\" as B\nimport \"\\u{0}\" as C\n");
    let diagnostics = client.diagnostics(&uri);
    assert_eq!(diagnostics.iter().map(|found| found.range.start.line).collect::<Vec<_>>(), [0, 1, 2]);
    assert!(!json!(diagnostics).to_string().contains("hunter2"));
    let untitled = client.open_at(Url::parse("untitled:Untitled-1").unwrap(), USER);
    assert!(client.diagnostics(&untitled)[0].message.contains("save this file first"));
    client.finish();
}

fn definition(client: &mut Client, uri: &Url, needle: &str) -> (Url, Position) {
    match client.request::<GotoDefinition>(client.at(uri, needle)) {
        Some(GotoDefinitionResponse::Scalar(location)) => (location.uri, location.range.start),
        other => panic!("{other:?}"),
    }
}

#[test]
fn navigation_crosses_files() {
    let (mut client, main) = project();
    let reference = client.uri("lib/ref.fa");
    assert_eq!(definition(&mut client, &main, "Safe"), (reference.clone(), Position::new(2, 4)));
    assert_eq!(definition(&mut client, &main, "close"), (reference.clone(), Position::new(0, 16)));
    assert_eq!(definition(&mut client, &main, "ref.fa"), (reference.clone(), Position::new(0, 0)));
    let other = client.save("lib/other.fa", "import \"ref.fa\" as R\nlet Twice = R.Safe R.Safe");
    let params = with(client.at(&main, "Safe"), json!({ "context": { "includeDeclaration": true } }));
    let found: Vec<Url> = client.request::<References>(params).unwrap().into_iter().map(|one| one.uri).collect();
    assert_eq!(found, [main, reference, other.clone(), other]);
    client.finish();
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_link_keeps_its_spelling() {
    let mut client = Client::uninitialized();
    client.save("real/lib/ref.fa", REFERENCE);
    std::os::unix::fs::symlink(client.path("real"), client.path("link")).unwrap();
    client.initialize(json!({ "capabilities": {}, "workspaceFolders": [{ "uri": client.uri("link"), "name": "" }] }));
    let main = client.open("link/main.fa", USER);
    assert_eq!(definition(&mut client, &main, "Safe").0, client.uri("link/lib/ref.fa"));
    client.open("link/lib/ref.fa", STRICTER);
    client.await_codes(&main, &["claim-failed"]);
    client.finish();
}

fn rename(client: &mut Client, uri: &Url, needle: &str, name: &str) -> Vec<(String, String)> {
    let edit = client.request::<Rename>(with(client.at(uri, needle), json!({ "newName": name })));
    client.edited(edit.unwrap())
}

#[test]
fn a_rename_reaches_importers_that_are_not_open() {
    const OTHER: &str = "import \"../lib/ref.fa\" as R\nlet Mine = R.Safe open\n";
    let (mut client, main) = project();
    client.save("deep/other.fa", OTHER);
    client.save("unrelated.fa", REFERENCE);
    for (old, new) in [("Safe", "Sound"), ("open", "begin")] {
        let files = [("deep/other.fa", OTHER), ("lib/ref.fa", REFERENCE), ("main.fa", USER)];
        assert_eq!(
            rename(&mut client, &main, old, new),
            files.map(|(name, text)| (name.to_owned(), text.replace(old, new)))
        );
    }
    assert_eq!(rename(&mut client, &main, "Ref", "Key"), [("main.fa".to_owned(), USER.replace("Ref", "Key"))]);
    let clash = client.call("textDocument/rename", with(client.at(&main, "open"), json!({ "newName": "Mine" })));
    assert_eq!(clash.unwrap_err().1, "in other.fa: `Mine` is already the name of a definition or an import");
    client.finish();
}

#[test]
fn a_symbol_of_a_jflap_file_stays_and_its_alias_can_change() {
    const TEXT: &str = "import \"a.jff\" as Answer\nassert Answer rejects \"1\"\n";
    let mut client = Client::rich();
    client.save("a.jff", JFLAP);
    let uri = client.open("main.fa", TEXT);
    assert_eq!(rename(&mut client, &uri, "Answer r", "Mine"), [("main.fa".to_owned(), TEXT.replace("Answer", "Mine"))]);
    let refusal = client.call("textDocument/rename", with(client.at(&uri, "1"), json!({ "newName": "x" })));
    assert!(refusal.unwrap_err().1.starts_with("in a.jff: `1` is used here"));
    client.finish();
}

#[test]
fn paths_and_members_complete() {
    let (mut client, main) = project();
    for name in ["lib/a.jff", "lib/notes.txt", "lib/.hidden.fa", "lib/more/b.fa"] {
        client.save(name, "");
    }
    client.open("lib/unsaved.fa", "");
    let cases: [(&str, &[&str]); 3] =
        [("assert Ref.", &["Safe"]), ("\nimport \"", &["lib/"]), ("lib/", &["a.jff", "ref.fa", "unsaved.fa", "more/"])];
    for (typed, expected) in cases {
        client.append(&main, typed);
        let params = json!({ "position": client.documents[&main].end(), "context": { "triggerKind": 2 } });
        let Some(CompletionResponse::List(list)) = client.request::<Completion>(with(about(&main), params)) else {
            panic!()
        };
        assert_eq!(list.items.iter().map(|item| &item.label).collect::<Vec<_>>(), expected);
    }
    client.finish();
}

#[test]
fn workspace_symbols_follow_buffers_folders_and_ignore_files() {
    let (mut client, _) = project();
    client.save(".gitignore", "build/");
    client.save("build/out.fa", "regex SafeCopy = a");
    client.save("gene.fa", ">regex Safer = a");
    client.save("../elsewhere/far.fa", "regex UnsafeToo = a");
    client.open("draft.fa", "regex StaleFile = a\nregex Other = b");
    let names = |client: &mut Client| -> Vec<Value> {
        let found = client.call("workspace/symbol", json!({ "query": "saf" })).unwrap();
        found.as_array().unwrap().iter().map(|symbol| symbol["name"].clone()).collect()
    };
    assert_eq!(names(&mut client), ["Safe", "StaleFile"]);
    let added = json!([{ "uri": client.uri("../elsewhere"), "name": "" }]);
    client.notify::<DidChangeWorkspaceFolders>(json!({ "event": { "added": added, "removed": [] } }));
    assert_eq!(names(&mut client), ["Safe", "StaleFile", "UnsafeToo"]);
    client.finish();
}
