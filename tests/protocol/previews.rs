//! The custom requests.

use lsp_types::notification::ShowMessage;
use lsp_types::request::{ExecuteCommand, ShowDocument};
use serde_json::{Value, from_value, json};

use crate::REDUNDANT;
use crate::actions::literals;
use crate::client::{Client, REQUEST_FAILED, about, with};
use crate::imports::JFLAP;

fn column(rows: &Value, field: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn a_diagram_is_picked_by_name_or_place() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", &format!("let Broken = Missing\n{REDUNDANT}\n# below"));
    let written = client.call("fa/diagram", client.at(&uri, "# below")).unwrap();
    assert_eq!((&written["name"], &written["view"], &written["note"]), (&json!("M"), &json!("written"), &Value::Null));
    assert!(written["svg"].as_str().unwrap().contains("data-state=\"2\""));
    assert_eq!(client.documents[&uri].slice(from_value(written["states"][2]["range"].clone()).unwrap()), "r");

    let mut diagram = |params| client.call("fa/diagram", with(about(&uri), params));
    assert_eq!(
        column(&diagram(json!({ "name": "M", "view": "minimal" })).unwrap()["states"], "name"),
        json!(["p", "q"])
    );
    let broken = diagram(json!({})).unwrap();
    assert_eq!((&broken["name"], &broken["error"]), (&json!("Broken"), &json!("Broken has errors")));
    assert_eq!(broken["cause"]["range"]["start"], json!({ "line": 0, "character": 13 }));
    assert!(broken["cause"]["message"].as_str().unwrap().contains("Missing"), "{broken}");
    assert_eq!(diagram(json!({ "name": "None" })), Ok(Value::Null));
    assert_eq!(diagram(json!({ "view": "sideways" })).unwrap_err().0, -32602);
    client.finish();
}

#[test]
fn a_word_and_a_counterexample_are_traced() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", "nfa N { start p; accept r; p a -> q; q eps -> r }\nassert N == $a*$\nassert N == N");
    let trace = client.call("fa/trace", with(about(&uri), json!({ "word": "a" }))).unwrap();
    assert_eq!((&trace["accepted"], &trace["symbols"]), (&json!(true), &json!(["a"])));
    assert_eq!(
        trace["steps"][1],
        json!({ "states": [1, 2], "edges": [[0, 1]], "epsilonEdges": [[1, 2]], "hidden": 0 })
    );

    let found = client.call("fa/counterexample", client.at(&uri, "assert")).unwrap();
    assert_eq!((&found["word"], column(&found["sides"], "label")), (&json!("\"\""), json!(["N", "$a*$"])));
    assert_eq!(column(&column(&found["sides"], "trace"), "accepted"), json!([false, true]));
    assert_eq!(client.call("fa/counterexample", client.at(&uri, "assert N == N")), Ok(Value::Null));
    let claims = client.call("fa/claims", client.at(&uri, "assert N == N")).unwrap();
    assert_eq!(claims["at"], 1);
    assert_eq!(column(&claims["claims"], "verdict"), json!(["fails", "holds"]));
    client.finish();
}

#[test]
fn a_jflap_file_converts_in_either_reading() {
    let mut client = Client::rich();
    let uri = client.save("old.jff", JFLAP);
    let as_jflap = client.call("fa/convertFile", json!({ "uri": uri })).unwrap();
    assert_eq!(as_jflap["warnings"].as_array().unwrap().len(), 1);
    let as_list = client.call("fa/convertFile", json!({ "uri": uri, "labels": "list" })).unwrap();
    assert!(as_list["text"].as_str().unwrap().contains("s 0, 1 -> s") && as_list["warnings"] == json!([]), "{as_list}");
    for uri in
        [client.save("stack.jff", JFLAP.replace(">fa<", ">pda<")), client.uri("gone.jff"), client.save("a.fa", "")]
    {
        assert_eq!(client.call("fa/convertFile", json!({ "uri": uri })).unwrap_err().0, REQUEST_FAILED);
    }
    client.finish();
}

#[test]
fn every_topic_that_is_listed_can_be_explained() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", &format!("{REDUNDANT}regex R = aa*\nlet Both = M & R\nlet Broken = Missing"));
    for name in ["M", "R", "Both"] {
        let chosen = with(about(&uri), json!({ "name": name }));
        let topics = client.call("fa/explainTopics", chosen.clone()).unwrap();
        assert_eq!(
            client.call("fa/explain", chosen.clone()).unwrap()["title"],
            format!("{}: {name}", topics[0]["title"].as_str().unwrap())
        );
        for topic in topics.as_array().unwrap() {
            let bare = with(chosen.clone(), json!({ "topic": topic["topic"], "format": "latex" }));
            assert_eq!(client.call("fa/explain", bare.clone()).is_ok(), topic["needs"].is_null(), "{name}: {topic}");
            let more = json!({ "word": (topic["takesWord"] == true).then_some("aaaa"), "other": topic["others"][0] });
            assert!(
                client.call("fa/explain", with(bare, more)).unwrap()["text"]
                    .as_str()
                    .unwrap()
                    .contains("\\documentclass")
            );
        }
    }
    assert_eq!(client.call("fa/explain", client.at(&uri, "Broken")).unwrap_err().0, REQUEST_FAILED);
    client.finish();
}

#[test]
fn a_client_with_no_plugin_opens_an_explanation_as_a_page() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", REDUNDANT);
    let action =
        literals(&mut client, &uri, "start", json!({})).into_iter().find(|one| one.title.starts_with("Explain"));
    let command = json!(action.unwrap().command);
    client.request::<ExecuteCommand>(command.clone());
    let page = client.serve::<ShowDocument>(json!({ "success": true })).uri;
    let text = std::fs::read_to_string(page.to_file_path().unwrap()).unwrap();
    assert_eq!(client.call("fa/explain", about(&uri)).unwrap()["text"], text);

    client.request::<ExecuteCommand>(command);
    client.serve::<ShowDocument>(json!({ "success": false }));
    assert!(client.notification::<ShowMessage>().message.contains(page.as_str()));
    client.finish();
}

#[test]
fn a_description_is_drawn_or_says_that_it_has_no_automaton() {
    let mut client = Client::rich();
    let text = "alphabet {a, b}\nlet Even = { w | |w| is even }\nlet Same = { a^n b^n | n >= 0 }\nassert Even == Same";
    let uri = client.open("a.fa", text);
    let mut ask = |method, params| client.call(method, with(about(&uri), params)).unwrap();
    assert_eq!(ask("fa/diagram", json!({ "name": "Even" }))["states"].as_array().unwrap().len(), 2);
    let lacking = ask("fa/diagram", json!({ "name": "Same" }));
    assert!(lacking.to_string().contains("no automaton") || lacking.to_string().contains("No automaton"), "{lacking}");
    assert_eq!(ask("fa/trace", json!({ "name": "Same", "word": "aabb" }))["accepted"], true);
    assert_eq!(client.call("fa/counterexample", client.at(&uri, "assert")).unwrap()["word"], "\"aa\"");
    client.finish();
}

#[test]
fn a_claim_that_a_language_is_not_regular_gets_its_proof() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", "alphabet {a, b}\nassert { w | w == w^R } is not regular");
    client.diagnostics(&uri);
    while client.call("fa/claims", about(&uri)).unwrap()["claims"][0]["verdict"] != "holds" {
        std::thread::yield_now();
    }
    let hover = client.call("textDocument/hover", client.at(&uri, "assert")).unwrap();
    assert!(hover.to_string().contains("by fooling a^i with b a^i"), "{hover}");
    assert_eq!(
        column(&client.call("fa/explainTopics", client.at(&uri, "regular")).unwrap(), "topic"),
        json!(["nonregular"])
    );

    let actions = literals(&mut client, &uri, "regular", json!({}));
    let titles: Vec<&str> = actions.iter().map(|action| action.title.as_str()).collect();
    assert_eq!(titles, ["Write the proof: `by fooling a^i with b a^i`", "Explain the proof"]);
    client.request::<ExecuteCommand>(json!(actions[1].command));
    let page = client.serve::<ShowDocument>(json!({ "success": true })).uri;
    assert!(std::fs::read_to_string(page.to_file_path().unwrap()).unwrap().contains("## By a fooling set"));
    client.finish();
}

#[test]
fn another_tool_s_file_is_drawn_and_run_without_being_opened() {
    let mut client = Client::rich();
    let dot = "digraph { __start0 -> s; s [shape=doublecircle]; s -> s [label=a] }";
    let mata = "@NFA-explicit\n%Alphabet-auto\n%Initial s\n%Final s\ns a s\n";
    for (name, text) in [("a.jff", &*JFLAP.replace("0,1", "a")), ("a.dot", dot), ("a.mata", mata)] {
        let uri = client.save(name, text);
        let diagram = client.call("fa/diagram", about(&uri)).unwrap();
        assert_eq!((column(&diagram["states"], "name"), &diagram["editable"]), (json!(["s"]), &json!(false)), "{name}");
        let tried = client.call("fa/tryWords", with(about(&uri), json!({ "words": ["aa", "b"] }))).unwrap();
        assert_eq!(column(&tried, "accepted"), json!([true, false]), "{name}");
        let edit = with(about(&uri), json!({ "change": { "kind": "addState" } }));
        assert_eq!(client.call("fa/edit", edit).unwrap_err().0, REQUEST_FAILED);
    }
    let doubtful = client.call("fa/diagram", about(&client.save("b.jff", JFLAP))).unwrap();
    assert!(
        doubtful["note"].as_str().unwrap().ends_with("the setting `fa.labels` at `list` reads it as a choice."),
        "{doubtful}"
    );
    let stack = client.call("fa/diagram", about(&client.save("stack.jff", JFLAP.replace(">fa<", ">pda<"))));
    assert!(format!("{stack:?}").contains("pushdown"), "{stack:?}");
    assert_eq!(client.call("fa/diagram", about(&client.save("closed.fa", REDUNDANT))), Ok(Value::Null));
    client.finish();
}

#[test]
fn the_preview_s_edits_are_made_by_the_server() {
    let mut client = Client::rich();
    let uri = client.open("a.fa", REDUNDANT);
    let mut edited = |change: Value| {
        let answer =
            client.call("fa/edit", with(about(&uri), json!({ "change": change }))).map_err(|refusal| refusal.1)?;
        Ok::<_, String>(client.edited(from_value(answer["edit"].clone()).unwrap()).remove(0).1)
    };
    let connect = json!({ "kind": "connect", "from": "r", "to": "r", "label": "a" });
    assert_eq!(edited(connect).unwrap(), REDUNDANT.replace("r a -> q", "r a -> r"));
    let renamed = edited(json!({ "kind": "rename", "state": "q", "newName": "one" })).unwrap();
    assert!(renamed.ends_with("accept one, r\n  p   a -> one\n  one a -> r\n  r   a -> one\n}\n"), "{renamed}");
    assert!(edited(json!({ "kind": "rename", "state": "q", "newName": "r" })).unwrap_err().contains("already"));
    let recorded = edited(json!({ "kind": "recordWords", "words": ["a", "ε"] })).unwrap();
    assert_eq!(recorded, format!("{REDUNDANT}\nassert M accepts \"a\"\nassert M rejects \"\"\n"));
    let edge = client.call("fa/locate", with(about(&uri), json!({ "state": "q", "target": "r" }))).unwrap();
    assert_eq!(edge["start"], json!({ "line": 4, "character": 4 }));
    client.finish();
}

#[test]
fn a_block_of_notes_is_coloured_and_its_automata_are_drawn() {
    let mut client = Client::rich();
    client.save("key.fa", "regex Key = a");
    let text = format!("import \"key.fa\" as K # <b>\n{REDUNDANT}regex R = a\nnfa Open {{ p a -> q }}");
    let block = client.call("fa/render", json!({ "text": text, "uri": client.uri("notes.md") })).unwrap();
    let pieces: Vec<(String, Option<String>)> = from_value(block["pieces"].clone()).unwrap();
    assert_eq!(pieces.iter().map(|piece| &*piece.0).collect::<String>(), text);
    assert!(
        pieces.contains(&("dfa".into(), Some("keyword".into())))
            && pieces.contains(&("# <b>".into(), Some("comment".into())))
    );
    assert_eq!(column(&block["pictures"], "name"), json!(["M", "Open"]));
    assert!(block["pictures"][0]["svg"].is_string() && block["pictures"][1]["line"] == 9);
    assert_eq!(client.call("fa/render", json!({ "text": " ".repeat(100_001) })).unwrap_err().0, REQUEST_FAILED);
    client.finish();
}
