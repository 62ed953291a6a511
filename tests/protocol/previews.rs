//! The custom requests.

use serde_json::{Value, from_value, json};

use crate::REDUNDANT;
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
