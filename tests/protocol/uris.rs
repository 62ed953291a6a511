//! URIs that the `url` crate refuses or rewrites. The typed client would do the same, so these tests use plain JSON.

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::REDUNDANT;
use crate::client::{rich, with};
use crate::wire::Wire;

const ODD: [&str; 14] = [
    "file://server%40SSL%40443/DavWWWRoot/a.fa",
    "file://server@SSL@443/DavWWWRoot/a.fa",
    "file://server:8080/share/a.fa",
    "file://wsl%24/Ubuntu/a.fa",
    "file://My-PC/c:/a.fa",
    "file://b%C3%BCcher/1.2.3/a.fa",
    "file://0x7f.1/share/a.fa",
    "file://localhost/nowhere/a.fa",
    "file:/nowhere/./b/../é {1}.fa",
    "file:////server/share/a.fa",
    "file://",
    "vscode-remote://ssh-remote+a b:port/a.fa",
    "Untitled:\"Untitled\"\t1 ",
    "fa-verbatim:a%20b",
];

struct PlainClient {
    wire: Wire,
    home: TempDir,
}

impl PlainClient {
    fn start() -> PlainClient {
        let home = tempfile::tempdir().unwrap();
        PlainClient { wire: Wire::start(home.path()), home }
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.wire.write_frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes());
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        let request = json!({ "jsonrpc": "2.0", "id": "own", "method": method, "params": params });
        self.wire.write_frame(request.to_string().as_bytes());
        let mut response = self.next(|message| message["id"] == "own");
        assert_eq!(response.get("error"), None, "{request}");
        response["result"].take()
    }

    fn next(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        std::iter::from_fn(|| self.wire.read()).find(fits).expect("the server ended")
    }

    fn open(&mut self, uri: &str, text: &str) {
        let item = json!({ "uri": uri, "languageId": "fa", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// The next diagnostics that `fit`.
    fn published(&mut self, fit: impl Fn(&Value) -> bool) -> Value {
        self.next(|message| message["method"] == "textDocument/publishDiagnostics" && fit(&message["params"]))["params"]
            .take()
    }
}

fn at(uri: &str, line: u32, character: u32) -> Value {
    let position = json!({ "line": line, "character": character });
    json!({
        "textDocument": { "uri": uri }, "position": position, "range": { "start": position, "end": position },
        "context": { "includeDeclaration": true, "diagnostics": [] }, "newName": "X",
    })
}

#[test]
fn any_uri_works_and_comes_back_as_it_was_spelled() {
    const DOCS: &str = "file://Server%40SSL/diagnostics.md";
    let mut client = PlainClient::start();
    let capabilities = with(rich(), json!({ "textDocument": { "definition": { "linkSupport": true } } }));
    let options = json!({ "docsUri": DOCS });
    client.call("initialize", json!({ "capabilities": capabilities, "initializationOptions": options }));
    for uri in ODD {
        client.open(uri, "");
        let text = format!("{REDUNDANT}# fa-verbatim:a%20b\n");
        let change = json!({ "textDocument": { "uri": uri, "version": 1 }, "contentChanges": [{ "text": text }] });
        client.notify("textDocument/didChange", change);
        let published = client.published(|params| params["diagnostics"][0]["code"] == "not-minimal");
        let diagnostic = &published["diagnostics"][0];
        assert_eq!(published["uri"], uri);
        assert_eq!(diagnostic["relatedInformation"][0]["location"]["uri"], uri);
        assert_eq!(diagnostic["codeDescription"]["href"], format!("{DOCS}#not-minimal"));
        assert_eq!(client.call("fa/text", at(uri, 0, 0))["text"], text);
        for (method, pointer) in [
            ("textDocument/definition", "/0/targetUri"),
            ("textDocument/references", "/0/uri"),
            ("textDocument/rename", "/documentChanges/0/textDocument/uri"),
        ] {
            assert_eq!(client.call(method, at(uri, 1, 8)).pointer(pointer), Some(&uri.into()), "{method}");
        }
        assert_eq!(client.call("workspace/symbol", json!({ "query": "M" }))[0]["location"]["uri"], uri);

        let params = with(at(uri, 0, 4), json!({ "context": { "diagnostics": [diagnostic] } }));
        let actions = client.call("textDocument/codeAction", params);
        let unresolved = actions.as_array().unwrap().iter().find(|action| action["data"]["uri"] == uri).unwrap();
        let resolved = client.call("codeAction/resolve", unresolved.clone());
        assert_eq!(resolved["edit"]["documentChanges"][0]["textDocument"]["uri"], uri);

        let command = json!({ "command": "fa.minimize", "arguments": [{ "uri": uri }] });
        client.notify("textDocument/didSave", at(uri, 0, 0));
        client.call("workspace/executeCommand", command);
        client.notify("textDocument/didClose", at(uri, 0, 0));
        assert_eq!(client.published(|params| params["version"].is_null())["uri"], uri);
    }
}

#[cfg(unix)]
#[test]
fn files_on_disk_take_the_spelling_of_their_folder() {
    const USER: &str = "import \"ref.fa\" as R\nlet Mine = R.Safe\n";
    for start in ["file:", "file://localhost", "FILE://"] {
        let mut client = PlainClient::start();
        let folder = client.home.path().join("é");
        std::fs::create_dir(&folder).unwrap();
        std::fs::write(folder.join("ref.fa"), "let Safe = eps\n").unwrap();
        std::fs::write(folder.join("other.fa"), USER).unwrap();
        let root = format!("{start}{}", folder.display());
        client.call("initialize", json!({ "capabilities": {}, "workspaceFolders": [{ "uri": root, "name": "" }] }));
        let uris = ["main.fa", "other.fa", "ref.fa"].map(|name| format!("{root}/{name}"));
        client.open(&uris[0], USER);
        let edit = client.call("textDocument/rename", at(&uris[0], 1, 14));
        assert_eq!(edit["changes"].as_object().unwrap().keys().cloned().collect::<Vec<_>>(), uris);
    }
}
