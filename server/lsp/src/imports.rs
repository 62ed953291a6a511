//! Finds imported files, among the open buffers and then on disk, and notices when those on disk change.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use fa_analysis::{Files, Source};
use fa_formats::encoding;
use rustc_hash::FxHashSet;
use tower_lsp::lsp_types::Url;

use crate::request::compute;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::text::Text;
use crate::{lock, uri};

/// The interval at which imported files are polled. Few clients watch files, and none all that an import can name.
const POLL_INTERVAL: Duration = Duration::from_millis(500);

/// The metadata that tells one version of a file from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// The Unix `ctime`, which any change sets and no program can set back.
    ctime: (i64, i64),
}

impl Stamp {
    fn of(path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok()?;
        #[cfg(unix)]
        let ctime = {
            use std::os::unix::fs::MetadataExt;
            (metadata.ctime(), metadata.ctime_nsec())
        };
        #[cfg(not(unix))]
        let ctime = (0, 0);
        // Only regular files get a stamp, since the times of a folder or a device change constantly.
        let is_file = metadata.is_file();
        Some(Stamp { length: metadata.len(), modified: metadata.modified().ok(), ctime }).filter(|_| is_file)
    }
}

pub(crate) struct DiskFile {
    stamp: Option<Stamp>,
    text: Result<Arc<Text>, String>,
}

/// A file that an analysis asked for, whether or not it was there.
#[derive(Clone, Debug)]
pub(crate) struct Import {
    written: PathBuf,
    pub(crate) path: PathBuf,
    stamp: Option<Stamp>,
    is_open: bool,
}

impl Import {
    fn has_changed_on_disk(&self) -> bool {
        uri::canonical(&self.written) != self.path || (!self.is_open && Stamp::of(&self.path) != self.stamp)
    }
}

pub(crate) struct Importer<'a> {
    pub(crate) server: &'a Server,
    /// The list in which each requested import is recorded.
    pub(crate) log: Option<&'a Mutex<Vec<Import>>>,
}

/// The file or folder that `path` names in `importer`, with links not yet followed.
pub(crate) fn resolve(importer: &Path, path: &str) -> Result<PathBuf, String> {
    let joined = importer.parent().unwrap_or(importer).join(path);
    if joined.has_root() {
        Ok(joined)
    } else {
        Err("the path is relative to this file, so save this file first".into())
    }
}

/// The imports of a text: each as it is written, and its canonical path.
pub(crate) fn of(text: &Text) -> impl Iterator<Item = (&str, PathBuf)> {
    text.source().imports().filter_map(|written| Some((written, uri::canonical(&resolve(&text.path, written).ok()?))))
}

impl Files for Importer<'_> {
    fn import(&self, importer: &Path, path: &str) -> Result<Arc<Source>, String> {
        let written = resolve(importer, path)?;
        let path = uri::canonical(&written);
        let stamp = Stamp::of(&path);
        let open = {
            // Under the lock, an edit to the file either comes before this or finds the import in the log.
            let state = self.server.state();
            let open = state.open_at(&path).map(|snapshot| snapshot.text.clone());
            if let Some(log) = self.log {
                lock(log).push(Import { written, path: path.clone(), stamp, is_open: open.is_some() });
            }
            open
        };
        Ok(open.map_or_else(|| self.server.read_disk(&path, stamp), Ok)?.source().clone())
    }
}

impl Server {
    /// The text at a canonical path: its open buffer, or else the file on disk. `Routes` gives the latter the URI to show.
    pub(crate) fn text_at(&self, path: &Path) -> Result<Arc<Text>, String> {
        let open = self.state().open_at(path).map(|snapshot| snapshot.text.clone());
        open.map_or_else(|| self.read_disk(path, Stamp::of(path)), Ok)
    }

    fn read_disk(&self, path: &Path, stamp: Option<Stamp>) -> Result<Arc<Text>, String> {
        if let Some(known) = self.state().disk.get(path).filter(|known| stamp.is_some() && known.stamp == stamp) {
            return known.text.clone();
        }
        let decoded =
            encoding::read_file(path, fa_grammar::limits::FILE_BYTES as u64).map_err(|error| error.to_string());
        let text = decoded.and_then(|decoded| {
            let uri = uri::of_path(path).ok_or("the path has no URI")?;
            Ok(Arc::new(Text::new(uri, path.to_owned(), None, self.client().encoding, &decoded.text)))
        });
        self.state().disk.insert(path.to_owned(), DiskFile { stamp, text: text.clone() });
        text
    }

    /// Handles the client's news that a file was written, without trusting the file's stamp.
    pub(crate) fn changed_on_disk(&self, uri: &Url) {
        let path = uri::identity(uri);
        let mut state = self.state();
        state.disk.remove(&path);
        if state.open_at(&path).is_none() {
            self.recheck_importers(&mut state, &path);
        }
    }

    pub(crate) async fn watch_disk(self: Arc<Server>) {
        while self.stopping.run_until_cancelled(tokio::time::sleep(POLL_INTERVAL)).await.is_some() {
            let has_files = |state: &crate::server::State| {
                !state.disk.is_empty() || state.snapshots().any(|snapshot| !lock(&snapshot.imports).is_empty())
            };
            if has_files(&self.state()) {
                let server = self.clone();
                _ = compute(move |_| {
                    server.poll_disk();
                    Ok(())
                })
                .await;
            }
        }
    }

    fn poll_disk(&self) {
        let snapshots: Vec<Arc<Snapshot>> = self.state().snapshots().cloned().collect();
        let (mut used, mut changed) = (FxHashSet::default(), Vec::new());
        for snapshot in &snapshots {
            let imports = lock(&snapshot.imports).clone();
            if imports.iter().any(Import::has_changed_on_disk) {
                changed.push(snapshot);
            }
            used.extend(imports.into_iter().map(|import| import.path));
        }
        let mut state = self.state();
        // A snapshot that is still being read has not named all its files.
        if snapshots.iter().all(|snapshot| snapshot.is_analysed()) {
            state.disk.retain(|path, _| used.contains(path));
        }
        self.recheck(&mut state, |snapshot| changed.iter().any(|&known| std::ptr::eq(&**known, snapshot)));
    }
}
