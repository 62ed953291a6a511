//! The open documents, and what a change to one of them sets off.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use fa_analysis::Cache;
use rustc_hash::FxHashMap;
use serde_json::Value;
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;
use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, MessageType, PublishDiagnosticsParams, TextDocumentItem, Url};

use crate::capabilities::Client;
use crate::imports::DiskFile;
use crate::settings::Config;
use crate::snapshot::Snapshot;
use crate::text::Text;
use crate::transport::Outbox;
use crate::uri::{self, UriKey};
use crate::workspace::Folder;
use crate::{check, lock, spelling};

pub(crate) struct Server {
    pub(crate) outbox: Outbox,
    /// The token that `shutdown` cancels.
    pub(crate) stopping: CancellationToken,
    /// The page that diagnostics link to.
    pub(crate) docs: OnceLock<Option<Url>>,
    /// The cache for texts that are no open documents.
    pub(crate) unopened: Cache,
    client: OnceLock<Client>,
    state: Mutex<State>,
}

/// The server's mutable state. Its lock is never held while computing, or across an `await`.
#[derive(Default)]
pub(crate) struct State {
    pub(crate) documents: BTreeMap<UriKey, Document>,
    pub(crate) disk: FxHashMap<PathBuf, DiskFile>,
    pub(crate) folders: Vec<Folder>,
    pub(crate) config: Config,
    /// The configuration from the initialization options. Later settings are laid over it.
    pub(crate) initial_config: Config,
}

pub(crate) struct Document {
    pub(crate) snapshot: Arc<Snapshot>,
    /// The channel that wakes the task that checks this document.
    changed: watch::Sender<Arc<Snapshot>>,
}

impl State {
    pub(crate) fn snapshots(&self) -> impl Iterator<Item = &Arc<Snapshot>> {
        self.documents.values().map(|document| &document.snapshot)
    }

    pub(crate) fn open_at(&self, path: &Path) -> Option<&Arc<Snapshot>> {
        self.snapshots().find(|snapshot| snapshot.text.path == path)
    }
}

impl Document {
    fn replace(&mut self, snapshot: Arc<Snapshot>) {
        self.snapshot.outdated.cancel();
        self.snapshot = snapshot.clone();
        self.changed.send_replace(snapshot);
    }
}

impl Drop for Document {
    fn drop(&mut self) {
        self.snapshot.outdated.cancel();
    }
}

impl Server {
    pub(crate) fn new(outbox: Outbox) -> Arc<Server> {
        let (docs, unopened, client) = (OnceLock::new(), Cache::default(), OnceLock::new());
        Arc::new(Server { outbox, stopping: CancellationToken::new(), docs, unopened, client, state: Mutex::default() })
    }

    /// Sets the server up from the parameters of `initialize`.
    pub(crate) fn initialize(self: &Arc<Server>, params: &Value) {
        self.client.get_or_init(|| Client::read(params));
        let options = &params["initializationOptions"];
        let mut state = self.state();
        state.initial_config = Config::of_editor().with(options).with(&options["settings"]);
        state.config = state.initial_config.clone();
        state.folders = Folder::all_in(params);
        tokio::spawn(self.clone().watch_disk());
    }

    pub(crate) fn client(&self) -> &Client {
        self.client.get_or_init(Client::default)
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    pub(crate) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.state().documents.get(&UriKey::of(uri)).map(|document| document.snapshot.clone())
    }

    pub(crate) fn open(self: &Arc<Server>, item: TextDocumentItem) {
        let (key, path) = (UriKey::of(&item.uri), uri::identity(&item.uri));
        let text = Text::new(item.uri, path.clone(), Some(item.version), self.client().encoding, &item.text);
        let mut state = self.state();
        let snapshot = Snapshot::new(Arc::new(text), Cache::default(), &state.config.settings);
        let (changed, snapshots) = watch::channel(snapshot.clone());
        state.documents.insert(key, Document { snapshot, changed });
        tokio::spawn(check::follow(self.clone(), snapshots));
        self.recheck_importers(&mut state, &path);
    }

    pub(crate) fn change(&self, params: DidChangeTextDocumentParams) {
        let state = &mut *self.state();
        let Some(document) = state.documents.get_mut(&UriKey::of(&params.text_document.uri)) else {
            let message = format!("an edit came for {}, which is not open", spelling::of(&params.text_document.uri));
            return self.outbox.log(MessageType::WARNING, message);
        };
        let text = Arc::new(document.snapshot.text.edited(params.text_document.version, &params.content_changes));
        document.replace(Snapshot::new(text.clone(), document.snapshot.cache.clone(), &state.config.settings));
        self.recheck_importers(state, &text.path);
    }

    pub(crate) fn close(&self, uri: &Url) {
        let mut state = self.state();
        let Some(text) = state.documents.remove(&UriKey::of(uri)).map(|document| document.snapshot.text.clone()) else {
            return;
        };
        self.outbox.notify::<PublishDiagnostics>(&PublishDiagnosticsParams::new(text.uri.clone(), Vec::new(), None));
        self.recheck_importers(&mut state, &text.path);
    }

    /// Rechecks the documents that import `path`. One that has not asked for it yet will get the new text when it does.
    pub(crate) fn recheck_importers(&self, state: &mut State, path: &Path) {
        self.recheck(state, |snapshot| lock(&snapshot.imports).iter().any(|import| import.path == path));
    }

    /// Rechecks documents whose meaning may have changed while their text has not.
    pub(crate) fn recheck(&self, state: &mut State, is_affected: impl Fn(&Snapshot) -> bool) {
        for document in state.documents.values_mut().filter(|document| is_affected(&document.snapshot)) {
            let Snapshot { text, cache, .. } = &*document.snapshot;
            let snapshot = Snapshot::new(text.clone(), cache.clone(), &state.config.settings);
            snapshot.needs_refresh.store(true, Ordering::SeqCst);
            document.replace(snapshot);
        }
    }
}
