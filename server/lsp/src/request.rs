//! Runs the work of a request off the main thread, on the snapshot that was current when the request came.

use std::sync::Arc;

use fa_analysis::{Analysis, Cancel};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::capabilities::Client;
use crate::errors;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::text::Text;

/// The context of a request: all that a feature needs to answer it.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) server: &'a Server,
    pub(crate) client: &'a Client,
    pub(crate) snapshot: &'a Arc<Snapshot>,
    pub(crate) text: &'a Text,
    pub(crate) analysis: &'a Analysis,
    pub(crate) cancel: &'a Cancel,
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Runs `work` on a worker thread. Dropping the future, as `$/cancelRequest` does, sets the flag that `work` is given.
pub(crate) async fn compute<T: Send + 'static>(work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static) -> Result<T> {
    let guard = CancelOnDrop(Cancel::new());
    let cancel = guard.0.clone();
    let run =
        move || if cancel.is_cancelled() { Err(tower_lsp::jsonrpc::Error::request_cancelled()) } else { work(&cancel) };
    tokio::task::spawn_blocking(run).await.unwrap_or_else(|_| Err(errors::panicked()))
}

pub(crate) trait Feature<T>: FnOnce(Context) -> Result<Option<T>> + Send + 'static {}

impl<T, F: FnOnce(Context) -> Result<Option<T>> + Send + 'static> Feature<T> for F {}

impl Server {
    pub(crate) async fn run<T: Send + 'static>(
        self: &Arc<Server>,
        snapshot: Arc<Snapshot>,
        feature: impl Feature<T>,
    ) -> Result<Option<T>> {
        let server = self.clone();
        compute(move |cancel| {
            let (server, snapshot) = (&*server, &snapshot);
            let analysis = snapshot.analysis(server);
            feature(Context { server, client: server.client(), snapshot, text: &snapshot.text, analysis, cancel })
        })
        .await
    }

    /// Runs a feature on the current snapshot. This suits answers that are quick, and of use even if the text changes.
    pub(crate) async fn answer<T: Send + 'static>(
        self: &Arc<Server>,
        uri: Url,
        feature: impl Feature<T>,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(&uri) else { return Ok(None) };
        self.run(snapshot, feature).await
    }

    /// Runs a feature until the document changes, and then drops its result. This suits edits, and slow work.
    pub(crate) async fn answer_unless_outdated<T: Send + 'static>(
        self: &Arc<Server>,
        uri: Url,
        feature: impl Feature<T>,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(&uri) else { return Ok(None) };
        snapshot.unless_outdated(self.run(snapshot.clone(), feature)).await
    }
}

impl Snapshot {
    pub(crate) async fn unless_outdated<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        tokio::select! {
            biased;
            () = self.outdated.cancelled() => Err(errors::stale()),
            outcome = work => outcome,
        }
    }
}
