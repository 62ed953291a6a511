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
    assert_eq!(diagram(json!({})), Ok(json!({ "name": "Broken", "error": "Broken has errors" })));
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
    let claims = client.call("fa/claims", about(&uri)).unwrap();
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
