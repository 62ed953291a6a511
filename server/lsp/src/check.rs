//! Checks a document after each change: at once with what is cheap, and then in full until the next change.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use fa_analysis::{Report, Verdict};
use tokio::sync::watch;
use tokio::time::sleep;
use tower_lsp::jsonrpc::{ErrorCode, Result};
use tower_lsp::lsp_types::notification::{self, PublishDiagnostics};
use tower_lsp::lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, SemanticTokensRefresh, WorkDoneProgressCreate,
};
use tower_lsp::lsp_types::*;

use crate::features::diagnostics;
use crate::request::compute;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::{lock, spelling};

/// The delay before a full check, so that none starts between quick keystrokes.
const DEBOUNCE: Duration = Duration::from_millis(10);
/// How often a slow check shows what it has so far.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(300);

/// Checks each new snapshot while the document is open. Versions that come and go during a quick check are skipped.
pub(crate) async fn follow(server: Arc<Server>, mut snapshots: watch::Receiver<Arc<Snapshot>>) {
    let mut previous = None;
    loop {
        let snapshot = snapshots.borrow_and_update().clone();
        let check = Check { server: server.clone(), snapshot: snapshot.clone() };
        let Some(outcome) = server.stopping.run_until_cancelled(check.run(previous)).await else { return };
        if outcome.is_err_and(|error| error.code == ErrorCode::InternalError) {
            let uri = spelling::of(&snapshot.text.uri);
            let message = format!("checking {uri} hit a bug; the server's standard error says where");
            server.outbox.log(MessageType::ERROR, message);
            // Diagnostics of an earlier text must not stay.
            if lock(&snapshot.report).is_none() {
                check.send(Vec::new());
            }
        }
        if !snapshot.outdated.is_cancelled() {
            snapshot.checked.cancel();
            check.refresh();
        }
        previous = Some(snapshot);
        if snapshots.changed().await.is_err() {
            return;
        }
    }
}

#[derive(Clone)]
struct Check {
    server: Arc<Server>,
    snapshot: Arc<Snapshot>,
}

impl Check {
    /// Runs the quick check and then the full one. Freeing `previous` can be slow, so it happens after the quick check,
    /// on another thread.
    async fn run(&self, previous: Option<Arc<Snapshot>>) -> Result<()> {
        let check = self.clone();
        let is_complete = compute(move |_| Ok(check.publish_quickly())).await?;
        tokio::task::spawn_blocking(move || drop(previous));
        if is_complete {
            return Ok(());
        }
        self.snapshot.outdated.run_until_cancelled(self.finish()).await.unwrap_or(Ok(()))
    }

    async fn finish(&self) -> Result<()> {
        sleep(DEBOUNCE).await;
        let (check, (counter, mut counts)) = (self.clone(), watch::channel((0, 0)));
        let mut full = std::pin::pin!(compute(move |cancel| {
            let analysis = check.snapshot.analysis(&check.server);
            let report = analysis.report_with_progress(cancel, &|done, total| _ = counter.send((done, total)));
            report.map(|report| check.publish(report)).map_err(crate::errors::failed)
        }));
        let mut progress = None;
        loop {
            tokio::select! {
                outcome = &mut full => return outcome,
                () = sleep(PROGRESS_INTERVAL) => {}
            }
            if counts.has_changed().unwrap_or(false) {
                let check = self.clone();
                compute(move |_| Ok(check.publish_quickly())).await?;
                self.refresh();
            }
            let (done, total) = *counts.borrow_and_update();
            progress.get_or_insert_with(|| Progress::start(self.server.clone())).set(self.status(), done, total);
        }
    }

    fn publish_quickly(&self) -> bool {
        if self.snapshot.outdated.is_cancelled() {
            return true;
        }
        let report = self.snapshot.analysis(&self.server).quick_report();
        let is_complete = report.is_complete;
        self.publish(report);
        is_complete
    }

    fn publish(&self, report: Report) {
        let convert = |report: &Report| diagnostics::convert(&self.server, &self.snapshot.text, &report.diagnostics);
        let mut published = lock(&self.snapshot.report);
        if published.as_ref().is_some_and(|published| published.is_complete) {
            return;
        }
        let diagnostics = convert(&report);
        if published.as_ref().is_none_or(|published| convert(published) != diagnostics) {
            self.send(diagnostics);
        }
        *published = Some(Arc::new(report));
    }

    fn send(&self, diagnostics: Vec<Diagnostic>) {
        let text = &self.snapshot.text;
        let params = PublishDiagnosticsParams::new(text.uri.clone(), diagnostics, text.version);
        // Edits take this lock too, so none can come between the test and the sending.
        let _state = self.server.state();
        if !self.snapshot.outdated.is_cancelled() && !self.server.stopping.is_cancelled() {
            self.server.outbox.notify::<PublishDiagnostics>(&params);
        }
    }

    fn refresh(&self) {
        let (client, outbox) = (self.server.client(), &self.server.outbox);
        if !self.snapshot.needs_refresh.swap(false, Ordering::SeqCst) {
            return;
        }
        if client.refreshes_hints {
            outbox.request::<InlayHintRefreshRequest>(());
        }
        if client.refreshes_lenses {
            outbox.request::<CodeLensRefresh>(());
        }
        if client.refreshes_tokens && !lock(&self.snapshot.imports).is_empty() {
            outbox.request::<SemanticTokensRefresh>(());
        }
    }

    /// The progress message: the file, and the first claim that is still open.
    fn status(&self) -> String {
        let text = &self.snapshot.text;
        let name = text.path.file_name().unwrap_or_default().to_string_lossy();
        let report = lock(&self.snapshot.report).clone();
        match report.iter().flat_map(|report| &report.claims).find(|claim| claim.verdict == Verdict::Pending) {
            Some(claim) => format!("{name}, the claim on line {}", text.position(claim.span.start).line + 1),
            None => name.into_owned(),
        }
    }
}

/// A progress bar, from when the client agrees to it until this is dropped.
struct Progress(watch::Sender<(String, u32)>);

impl Progress {
    fn start(server: Arc<Server>) -> Progress {
        let (progress, updates) = watch::channel((String::new(), 0));
        if server.client().progress {
            tokio::spawn(Progress::show(server, updates));
        }
        Progress(progress)
    }

    fn set(&self, message: String, done: usize, total: usize) {
        let now = (message, (100 * done / total.max(1)) as u32);
        self.0.send_if_modified(|shown| std::mem::replace(shown, now.clone()) != now);
    }

    async fn show(server: Arc<Server>, mut updates: watch::Receiver<(String, u32)>) {
        static NEXT_TOKEN: AtomicU64 = AtomicU64::new(0);
        let token = ProgressToken::String(format!("fa/check/{}", NEXT_TOKEN.fetch_add(1, Ordering::Relaxed)));
        let created =
            server.outbox.request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() });
        if created.result().await.is_none() {
            return;
        }
        let send = |progress| {
            let params = ProgressParams { token: token.clone(), value: ProgressParamsValue::WorkDone(progress) };
            server.outbox.notify::<notification::Progress>(&params);
        };
        let latest = |updates: &mut watch::Receiver<(String, u32)>| {
            let (message, percentage) = updates.borrow_and_update().clone();
            (Some(message), Some(percentage))
        };
        let (title, (message, percentage)) = ("Checking".to_owned(), latest(&mut updates));
        send(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, cancellable: None, message, percentage }));
        while updates.changed().await.is_ok() {
            let (message, percentage) = latest(&mut updates);
            send(WorkDoneProgress::Report(WorkDoneProgressReport { cancellable: None, message, percentage }));
        }
        send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
    }
}
