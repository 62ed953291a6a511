//! The one queue of messages to the client. Sending never waits, so it can be done under a lock, and the client then
//! sees things in the order in which they happened.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, mpsc};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::Response;
use tower_lsp::lsp_types::notification::{LogMessage, Notification, ShowMessage};
use tower_lsp::lsp_types::request::Request;
use tower_lsp::lsp_types::{LogMessageParams, MessageType, ShowMessageParams};

use crate::{lock, spelling};

/// The cap on requests that await a reply, so that a client that never replies cannot exhaust memory.
const MAX_AWAITED: usize = 1_024;

enum Outgoing {
    Body(Vec<u8>),
    /// A flush marker, which is dropped once all before it is written.
    Flush(oneshot::Sender<()>),
}

pub(crate) struct Outbox {
    queue: mpsc::Sender<Outgoing>,
    next_id: AtomicU64,
    awaited: Mutex<FxHashMap<u64, oneshot::Sender<Option<Value>>>>,
}

#[derive(Serialize)]
struct NotificationMessage<Params> {
    jsonrpc: &'static str,
    method: &'static str,
    params: Params,
}

impl Outbox {
    /// An outbox that writes to standard output. `on_close` is called if the client stops reading.
    pub(super) fn to_stdout(on_close: impl FnOnce() + Send + 'static) -> Outbox {
        let (queue, outgoing) = mpsc::channel();
        std::thread::spawn(move || {
            if outgoing.iter().try_for_each(write).is_err() {
                on_close();
            }
        });
        Outbox { queue, next_id: AtomicU64::new(0), awaited: Mutex::default() }
    }

    fn send(&self, message: &impl Serialize) {
        if let Ok(body) = serde_json::to_string(message).and_then(spelling::unwrap_all) {
            _ = self.queue.send(Outgoing::Body(body.into_bytes()));
        }
    }

    pub(super) fn respond(&self, response: &Response) {
        self.send(response);
    }

    pub(crate) fn notify<N: Notification>(&self, params: &N::Params) {
        self.send(&NotificationMessage { jsonrpc: "2.0", method: N::METHOD, params });
    }

    pub(crate) fn show(&self, typ: MessageType, message: String) {
        self.notify::<ShowMessage>(&ShowMessageParams { typ, message });
    }

    pub(crate) fn log(&self, typ: MessageType, message: String) {
        self.notify::<LogMessage>(&LogMessageParams { typ, message });
    }

    /// Sends a request at once. The reply may be dropped, and is `None` for an error.
    pub(crate) fn request<R: Request>(&self, params: R::Params) -> Reply {
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        let (sender, receiver) = oneshot::channel();
        let mut awaited = lock(&self.awaited);
        awaited.insert(id, sender);
        awaited.remove(&id.wrapping_sub(MAX_AWAITED as u64));
        let mut message = json!({ "jsonrpc": "2.0", "id": id, "method": R::METHOD });
        // JSON-RPC has no null parameters.
        if let Some(params) = serde_json::to_value(params).ok().filter(|params| !params.is_null()) {
            message["params"] = params;
        }
        self.send(&message);
        Reply(receiver)
    }

    pub(super) fn receive_reply(&self, id: u64, result: Option<Value>) {
        if let Some(sender) = lock(&self.awaited).remove(&id) {
            _ = sender.send(result);
        }
    }

    pub(super) async fn flush(&self) {
        let (mark, written) = oneshot::channel();
        _ = self.queue.send(Outgoing::Flush(mark));
        _ = written.await;
    }
}

pub(crate) struct Reply(oneshot::Receiver<Option<Value>>);

impl Reply {
    pub(crate) async fn result(self) -> Option<Value> {
        self.0.await.ok().flatten()
    }
}

fn write(outgoing: Outgoing) -> io::Result<()> {
    match outgoing {
        Outgoing::Body(body) => {
            let mut stdout = io::stdout().lock();
            stdout.write_all(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat())?;
            stdout.flush()
        }
        Outgoing::Flush(mark) => {
            drop(mark);
            Ok(())
        }
    }
}
