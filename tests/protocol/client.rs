//! A typed client. It fails on a message that it did not declare a capability for, on one that no test takes, on stale
//! diagnostics, and on anything on standard error.

use std::collections::{HashMap, VecDeque};
use std::path::PathBuf;

use lsp_types::notification::{self, Notification};
use lsp_types::request::{self, Request};
use lsp_types::*;
use serde_json::{Value, from_value, json};
use tempfile::TempDir;

use crate::document::Document;
use crate::wire::Wire;

pub(crate) const REQUEST_FAILED: i64 = -32803;

/// The code and the message.
pub(crate) type Refusal = (i64, String);

/// About what VS Code declares.
pub(crate) fn rich() -> Value {
    json!({
        "workspace": {
            "applyEdit": true, "workspaceEdit": { "documentChanges": true },
            "inlayHint": { "refreshSupport": true }, "codeLens": { "refreshSupport": true },
            "semanticTokens": { "refreshSupport": true },
        },
        "window": { "showDocument": { "support": true } },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] }, "codeDescriptionSupport": true },
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "completion": { "completionItem": { "snippetSupport": true }, "completionItemKind": { "valueSet": [1] } },
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix", "refactor"] } },
                "isPreferredSupport": true, "dataSupport": true, "resolveSupport": { "properties": ["edit"] },
            },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "rename": { "prepareSupport": true },
        },
    })
}

/// Each request that the server may make, and the capability that allows it.
const ALLOWED_BY: [(&str, &str); 8] = [
    ("workspace/applyEdit", "/workspace/applyEdit"),
    ("workspace/configuration", "/workspace/configuration"),
    ("client/registerCapability", "/workspace/didChangeConfiguration/dynamicRegistration"),
    ("workspace/inlayHint/refresh", "/workspace/inlayHint/refreshSupport"),
    ("workspace/codeLens/refresh", "/workspace/codeLens/refreshSupport"),
    ("workspace/semanticTokens/refresh", "/workspace/semanticTokens/refreshSupport"),
    ("window/workDoneProgress/create", "/window/workDoneProgress"),
    ("window/showDocument", "/window/showDocument/support"),
];

pub(crate) struct Client {
    pub(crate) wire: Wire,
    pub(crate) server: ServerCapabilities,
    pub(crate) documents: HashMap<Url, Document>,
    folder: TempDir,
    capabilities: Value,
    next_id: i64,
    /// The requests that have no answer yet, with the versions that were sent before each.
    pending: HashMap<i64, Vec<(Url, i32)>>,
    untaken: VecDeque<Value>,
}

impl Client {
    pub(crate) fn uninitialized() -> Client {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("workspace")).unwrap();
        Client {
            wire: Wire::start(folder.path()),
            server: ServerCapabilities::default(),
            documents: HashMap::new(),
            folder,
            capabilities: Value::Null,
            next_id: 0,
            pending: HashMap::new(),
            untaken: VecDeque::new(),
        }
    }

    pub(crate) fn new(capabilities: Value, options: Value) -> Client {
        let mut client = Client::uninitialized();
        client.initialize(
            json!({ "capabilities": capabilities, "initializationOptions": options, "rootUri": client.uri("") }),
        );
        client
    }

    pub(crate) fn rich() -> Client {
        Client::new(rich(), Value::Null)
    }

    /// It has no optional capability.
    pub(crate) fn bare() -> Client {
        Client::new(json!({}), Value::Null)
    }

    pub(crate) fn initialize(&mut self, params: Value) {
        self.capabilities = params["capabilities"].clone();
        self.server = self.request::<request::Initialize>(params).capabilities;
        self.notify::<notification::Initialized>(json!({}));
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join("workspace").join(name)
    }

    pub(crate) fn uri(&self, name: &str) -> Url {
        Url::from_file_path(self.path(name)).unwrap()
    }

    pub(crate) fn save(&self, name: &str, text: impl AsRef<[u8]>) -> Url {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
        self.uri(name)
    }

    pub(crate) fn write(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.wire.write_frame(message.to_string().as_bytes());
    }

    pub(crate) fn notify<N: Notification>(&mut self, params: Value) {
        self.write(json!({ "method": N::METHOD, "params": params }));
    }

    pub(crate) fn send(&mut self, method: &str, params: Value) -> i64 {
        self.next_id += 1;
        let versions = self.documents.iter().map(|(uri, document)| (uri.clone(), document.version));
        self.pending.insert(self.next_id, versions.collect());
        self.write(json!({ "id": self.next_id, "method": method, "params": params }));
        self.next_id
    }

    pub(crate) fn response(&mut self, id: impl Into<Value>) -> Result<Value, Refusal> {
        let id = id.into();
        let response = self.take(|message| message.get("method").is_none() && message["id"] == id);
        match (response.get("result"), response.get("error")) {
            (Some(result), None) => Ok(result.clone()),
            (None, Some(error)) => {
                Err((error["code"].as_i64().unwrap(), error["message"].as_str().unwrap().to_owned()))
            }
            _ => panic!("a response has a result or an error: {response}"),
        }
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let id = self.send(method, params);
        self.response(id)
    }

    #[track_caller]
    pub(crate) fn request<R: Request>(&mut self, params: Value) -> R::Result {
        from_value(self.call(R::METHOD, params).unwrap()).unwrap()
    }

    pub(crate) fn notification<N: Notification>(&mut self) -> N::Params {
        from_value(self.take(|message| message["method"] == N::METHOD)["params"].take()).unwrap()
    }

    /// Waits for a request of the server's, and answers it.
    pub(crate) fn serve<R: Request>(&mut self, result: Value) -> R::Params {
        let mut request = self.take(|message| message["method"] == R::METHOD);
        self.write(json!({ "id": request["id"], "result": result }));
        from_value(request["params"].take()).unwrap()
    }

    fn take(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.untaken.iter().position(&fits) {
                return self.untaken.remove(index).unwrap();
            }
            assert!(self.receive(), "the server ended: {:?}", self.wire.wait());
        }
    }

    fn receive(&mut self) -> bool {
        let Some(mut message) = self.wire.read() else { return false };
        match (message["method"].as_str(), message.get("id")) {
            (Some(notification::PublishDiagnostics::METHOD), None) => {
                self.published(from_value(message["params"].take()).unwrap());
                return true;
            }
            (Some(method), Some(_)) => {
                let capability = ALLOWED_BY.iter().find(|(known, _)| *known == method).map(|(_, path)| path);
                assert_eq!(
                    capability.and_then(|path| self.capabilities.pointer(path)),
                    Some(&true.into()),
                    "{message}"
                );
                assert!(message.get("params").is_none_or(Value::is_object), "{message}");
            }
            (None, Some(Value::Number(id))) => {
                for (uri, version) in self.pending.remove(&id.as_i64().unwrap()).expect("one answer for each request") {
                    self.documents.entry(uri).and_modify(|document| document.floor = document.floor.max(version));
                }
            }
            _ => {}
        }
        self.untaken.push_back(message);
        true
    }

    fn published(&mut self, params: PublishDiagnosticsParams) {
        let document = self.documents.get_mut(&params.uri).expect("a URI as the client spelled it");
        match params.version {
            Some(version) => {
                assert!((document.floor..=document.version).contains(&version), "stale: {params:?}");
                document.floor = version;
            }
            None => assert_eq!(params.diagnostics, []),
        }
        document.diagnostics = params.diagnostics;
    }

    pub(crate) fn open_at(&mut self, uri: Url, text: &str) -> Url {
        let counts_bytes = self.server.position_encoding == Some(PositionEncodingKind::UTF8);
        self.documents.insert(uri.clone(), Document { text: text.to_owned(), counts_bytes, ..Document::default() });
        let item = TextDocumentItem::new(uri.clone(), "fa".to_owned(), 0, text.to_owned());
        self.notify::<notification::DidOpenTextDocument>(json!({ "textDocument": item }));
        uri
    }

    pub(crate) fn open(&mut self, name: &str, text: &str) -> Url {
        self.open_at(self.uri(name), text)
    }

    pub(crate) fn close(&mut self, uri: &Url) {
        self.notify::<notification::DidCloseTextDocument>(about(uri));
    }

    /// `text` is what `changes` lead to.
    pub(crate) fn change(&mut self, uri: &Url, changes: Value, text: String) {
        let document = self.documents.get_mut(uri).unwrap();
        (document.text, document.version) = (text, document.version + 1);
        let params = json!({ "textDocument": { "uri": uri, "version": document.version }, "contentChanges": changes });
        self.notify::<notification::DidChangeTextDocument>(params);
    }

    pub(crate) fn set_text(&mut self, uri: &Url, text: &str) {
        self.change(uri, json!([{ "text": text }]), text.to_owned());
    }

    pub(crate) fn append(&mut self, uri: &Url, text: &str) {
        let document = &self.documents[uri];
        let range = Range::new(document.end(), document.end());
        self.change(uri, json!([{ "range": range, "text": text }]), format!("{}{text}", document.text));
    }

    /// The parameters for the start of the first `needle`.
    #[track_caller]
    pub(crate) fn at(&self, uri: &Url, needle: &str) -> Value {
        with(about(uri), json!({ "position": self.documents[uri].position(needle) }))
    }

    /// Waits for the check of the current text to end.
    pub(crate) fn diagnostics(&mut self, uri: &Url) -> Vec<Diagnostic> {
        while let Err(refusal) = self.call("fa/claims", about(uri)) {
            assert_eq!(refusal.0, error_codes::CONTENT_MODIFIED, "only a changed import can interrupt");
        }
        let document = &self.documents[uri];
        document.diagnostics.iter().for_each(|diagnostic| _ = document.slice(diagnostic.range));
        document.diagnostics.clone()
    }

    pub(crate) fn codes(&mut self, uri: &Url) -> Vec<String> {
        self.diagnostics(uri).iter().map(code).collect()
    }

    /// Waits for the server to publish these of its own accord.
    pub(crate) fn await_codes(&mut self, uri: &Url, expected: &[&str]) {
        while self.documents[uri].diagnostics.iter().map(code).ne(expected.iter().copied()) {
            assert!(self.receive(), "the server ended");
        }
    }

    /// Each file that `edit` touches as it would be afterwards, by name. A version must be the current one.
    pub(crate) fn edited(&self, edit: WorkspaceEdit) -> Vec<(String, String)> {
        let mut files: Vec<(Url, Vec<TextEdit>)> = edit.changes.into_iter().flatten().collect();
        let is_versioned = self.capabilities.pointer("/workspace/workspaceEdit").is_some();
        assert_eq!(edit.document_changes.is_some(), is_versioned);
        if let Some(DocumentChanges::Edits(changes)) = edit.document_changes {
            for TextDocumentEdit { text_document: file, edits } in changes {
                assert_eq!(file.version, self.documents.get(&file.uri).map(|document| document.version));
                files.push((file.uri, from_value(json!(edits)).unwrap()));
            }
        }
        let apply = |(uri, edits): (Url, Vec<TextEdit>)| {
            let on_disk = || std::fs::read_to_string(uri.to_file_path().unwrap()).unwrap();
            let document = self.documents.get(&uri).cloned();
            let document = document.unwrap_or_else(|| Document { text: on_disk(), ..Document::default() });
            (self.uri("any.fa").make_relative(&uri).unwrap_or_default(), document.with_edits(&edits))
        };
        let mut files: Vec<_> = files.into_iter().map(apply).collect();
        files.sort();
        files
    }

    /// Waits for the server to end. Returns its status and its standard error.
    pub(crate) fn ended(mut self) -> (Option<i32>, String) {
        while self.receive() {}
        // Whether a refresh is due depends on how fast the check was.
        self.untaken.retain(|message| !message["method"].as_str().is_some_and(|method| method.ends_with("/refresh")));
        assert!(self.untaken.is_empty(), "unexpected: {:?}", self.untaken);
        assert!(self.pending.is_empty(), "unanswered: {:?}", self.pending.keys());
        self.wire.wait()
    }

    /// Standard input stays open.
    pub(crate) fn leave(mut self) -> (Option<i32>, String) {
        self.request::<request::Shutdown>(Value::Null);
        self.notify::<notification::Exit>(Value::Null);
        self.ended()
    }

    #[track_caller]
    pub(crate) fn finish(self) {
        assert_eq!(self.leave(), (Some(0), String::new()));
    }
}

pub(crate) fn about(uri: &Url) -> Value {
    json!({ "textDocument": { "uri": uri } })
}

/// `base` with the fields of `more`, at any depth.
pub(crate) fn with(mut base: Value, more: Value) -> Value {
    let Value::Object(fields) = more else { return more };
    for (name, value) in fields {
        base[&name] = with(base[&name].take(), value);
    }
    base
}

pub(crate) fn code(diagnostic: &Diagnostic) -> String {
    from_value(json!(diagnostic.code)).unwrap()
}
