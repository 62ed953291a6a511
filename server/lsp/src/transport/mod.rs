//! Carries messages between the client and tower-lsp's service.
//!
//! It stands in for tower-lsp's own `Server`, which ends at the first bad frame, lets handlers overtake each other, and
//! makes a cancellation queue behind the requests that it should stop.

mod frames;
mod outbox;
mod parent;

use std::io;
use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use futures::FutureExt;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::mpsc;
use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;
use tower_lsp::LspService;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, MessageType};
use tower_service::Service;

pub(crate) use outbox::Outbox;

use self::frames::Incoming;
use crate::backend::{self, Backend};
use crate::server::Server;
use crate::{errors, spelling};

/// The number of messages that are read ahead of the one being handled.
const READ_AHEAD: usize = 64;
/// The grace period at exit: for requests to finish, and again for the client to read the answers.
const GRACE: Duration = Duration::from_millis(500);

pub(crate) async fn run() -> ExitCode {
    let client_is_gone = CancellationToken::new();
    let on_close = client_is_gone.clone();
    let server = Server::new(Outbox::to_stdout(move || on_close.cancel()));
    let mut session =
        Session { service: backend::service(server.clone()), server, requests: JoinSet::new(), client_is_gone };
    let mut inbox = read_stdin();
    while let Some(Some(incoming)) = session.client_is_gone.run_until_cancelled(inbox.recv()).await {
        match incoming {
            Incoming::Call(call) if call.method() == "exit" => break,
            Incoming::Call(call) => session.call(call),
            Incoming::Reply(id, result) => session.server.outbox.receive_reply(id, result),
            Incoming::Invalid(response) => session.server.outbox.respond(&response),
        }
    }
    session.end().await
}

fn read_stdin() -> mpsc::Receiver<Incoming> {
    let (sender, inbox) = mpsc::channel(READ_AHEAD);
    std::thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        let all = std::iter::from_fn(|| frames::read(&mut stdin).ok()).flatten();
        all.map(|incoming| sender.blocking_send(incoming)).all(|sent| sent.is_ok())
    });
    inbox
}

struct Session {
    service: LspService<Backend>,
    server: Arc<Server>,
    requests: JoinSet<()>,
    client_is_gone: CancellationToken,
}

impl Session {
    fn call(&mut self, call: Request) {
        while self.requests.try_join_next().is_some() {}
        let (id, server) = (call.id().cloned(), self.server.clone());
        let call = self.adapt(call);
        let handled = AssertUnwindSafe(self.service.call(call)).catch_unwind();
        let mut answered = Box::pin(handled.map(move |outcome| {
            let error = match outcome {
                Ok(Ok(Some(response))) => return server.outbox.respond(&response),
                // tower-lsp is silent about an unknown `$/` request, which must be answered too.
                Ok(_) => Error::method_not_found(),
                Err(_) => errors::panicked(),
            };
            id.into_iter().for_each(|id| server.outbox.respond(&Response::from_error(id, error.clone())));
        }));
        // This first poll is what keeps edits and snapshots in order.
        if answered.as_mut().now_or_never().is_none() {
            self.requests.spawn(answered);
        }
    }

    /// Reshapes the parameters that tower-lsp would refuse.
    fn adapt(&self, call: Request) -> Request {
        let (method, id, mut params) = call.into_parts();
        if method != "initialize" {
            params.iter_mut().for_each(spelling::wrap_all);
        }
        let params = match &*method {
            "shutdown" => None,
            "initialized" => Some(json!({})),
            // tower-lsp's types reject the whole request over one unknown value, so we read it as plain JSON.
            "initialize" => params.filter(|params| params.is_object()).map(|params| {
                self.watch_parent(params["processId"].as_i64());
                json!({ "capabilities": {}, "initializationOptions": params })
            }),
            "textDocument/didChange" => params.inspect(|params| self.check_edit(params)),
            _ => params,
        };
        let call = id.into_iter().fold(Request::build(method), |call, id| call.id(id));
        params.into_iter().fold(call, |call, params| call.params(params)).finish()
    }

    /// Reports a malformed edit, which tower-lsp would drop silently.
    fn check_edit(&self, params: &Value) {
        if let Err(error) = DidChangeTextDocumentParams::deserialize(params) {
            let message = format!("an edit could not be read ({error}); close the file and open it again");
            self.server.outbox.show(MessageType::ERROR, message);
        }
    }

    fn watch_parent(&self, id: Option<i64>) {
        let Some(id) = id.and_then(|id| i32::try_from(id).ok()) else { return };
        let (mut parent_exit, client_is_gone) = (Box::pin(parent::exit_of(id)), self.client_is_gone.clone());
        // The first poll happens now, while the process that sent the request must be alive.
        _ = parent_exit.as_mut().now_or_never();
        tokio::spawn(parent_exit.map(move |()| client_is_gone.cancel()));
    }

    async fn end(self) -> ExitCode {
        let was_shut_down = self.server.stopping.is_cancelled();
        _ = tokio::time::timeout(GRACE, self.requests.join_all()).await;
        self.server.stopping.cancel();
        _ = tokio::time::timeout(GRACE, self.server.outbox.flush()).await;
        if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}
