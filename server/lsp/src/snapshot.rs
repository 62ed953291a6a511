//! An open document as it is between two changes, with all that has been worked out about it.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, OnceLock};

use fa_analysis::{Analysis, Cache, Report, Settings};
use tokio_util::sync::CancellationToken;

use crate::features::actions::UnresolvedActions;
use crate::imports::{Import, Importer};
use crate::lock;
use crate::server::Server;
use crate::text::Text;

pub(crate) struct Snapshot {
    pub(crate) text: Arc<Text>,
    pub(crate) cache: Cache,
    settings: Settings,
    analysis: OnceLock<Analysis>,
    /// The files that the analysis has asked for so far.
    pub(crate) imports: Mutex<Vec<Import>>,
    /// The last report that was published.
    pub(crate) report: Mutex<Option<Arc<Report>>>,
    pub(crate) unresolved_actions: Mutex<UnresolvedActions>,
    /// Whether the client has hints or lenses from before the check ended.
    pub(crate) needs_refresh: AtomicBool,
    /// The token that is cancelled once the check has ended and its diagnostics are published.
    pub(crate) checked: CancellationToken,
    /// The token that is cancelled when the text, an import or the settings change, or the document is closed.
    pub(crate) outdated: CancellationToken,
}

impl Snapshot {
    pub(crate) fn new(text: Arc<Text>, cache: Cache, settings: &Settings) -> Arc<Snapshot> {
        Arc::new(Snapshot {
            text,
            cache,
            settings: settings.clone(),
            analysis: OnceLock::new(),
            imports: Mutex::default(),
            report: Mutex::default(),
            unresolved_actions: Mutex::default(),
            needs_refresh: AtomicBool::new(false),
            checked: CancellationToken::new(),
            outdated: CancellationToken::new(),
        })
    }

    /// The analysis of this snapshot. The first call parses and reads imports, so it belongs on a thread that may
    /// block.
    pub(crate) fn analysis(&self, server: &Server) -> &Analysis {
        self.analysis.get_or_init(|| {
            let files = Importer { server, log: Some(&self.imports) };
            Analysis::new(self.text.source().clone(), &files, &self.settings, &self.cache)
        })
    }

    pub(crate) fn is_analysed(&self) -> bool {
        self.analysis.get().is_some()
    }

    pub(crate) fn latest_report(&self, server: &Server) -> Arc<Report> {
        let published = lock(&self.report).clone();
        published.unwrap_or_else(|| Arc::new(self.analysis(server).quick_report()))
    }
}
