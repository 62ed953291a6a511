//! Gives each file the URI by which the user knows it.
//!
//! A file's identity is its path with all links followed, which the user may never have seen. Its URI is that of its
//! open buffer, or else follows the route to it: an import, or the folders of the workspace.

use std::cell::OnceCell;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fa_analysis::Cancel;
use rustc_hash::FxHashSet;
use tower_lsp::lsp_types::Url;

use crate::server::Server;
use crate::text::Text;
use crate::{imports, uri, workspace};

/// The routes to files, for one request.
pub(crate) struct Routes<'a> {
    server: &'a Server,
    cancel: &'a Cancel,
    workspace_files: OnceCell<BTreeMap<PathBuf, Url>>,
}

impl<'a> Routes<'a> {
    pub(crate) fn new(server: &'a Server, cancel: &'a Cancel) -> Routes<'a> {
        Routes { server, cancel, workspace_files: OnceCell::new() }
    }

    /// The texts of the workspace: the open buffers, and then the files on disk.
    pub(crate) fn workspace_texts(&self) -> Vec<Arc<Text>> {
        let mut texts: Vec<_> = self.server.state().snapshots().map(|snapshot| snapshot.text.clone()).collect();
        let files = self.workspace_files().iter().take_while(|_| !self.cancel.is_cancelled());
        texts.extend(files.filter_map(|(path, uri)| self.text(path, || Some(uri.clone())).ok()));
        let mut seen = FxHashSet::default();
        texts.retain(|text| seen.insert(text.path.clone()));
        texts
    }

    /// The texts that `importer` imports, but for those in `seen`, to which they are added.
    pub(crate) fn new_imports(&self, importer: &Text, seen: &mut FxHashSet<PathBuf>) -> Vec<Arc<Text>> {
        let new = imports::of(importer).filter(|(_, path)| seen.insert(path.clone()));
        new.filter_map(|(written, path)| self.text(&path, || self.import_uri(importer, written, &path)).ok()).collect()
    }

    /// The text at a canonical path, by the shortest chain of imports from `origin`.
    pub(crate) fn imported_text(&self, origin: &Arc<Text>, path: &Path) -> Result<Arc<Text>, String> {
        let (mut pending, mut seen) = (VecDeque::from([origin.clone()]), FxHashSet::from_iter([origin.path.clone()]));
        while let Some(text) = pending.pop_front().filter(|_| !self.cancel.is_cancelled()) {
            if text.path == path {
                return Ok(text);
            }
            pending.extend(self.new_imports(&text, &mut seen));
        }
        self.text(path, || self.server.uri_in_folders(path))
    }

    fn text(&self, path: &Path, route: impl FnOnce() -> Option<Url>) -> Result<Arc<Text>, String> {
        let text = self.server.text_at(path)?;
        let uri = text.version.is_none().then(route).flatten().filter(|uri| *uri != text.uri);
        Ok(uri.map(|uri| Arc::new(text.with_uri(uri))).unwrap_or(text))
    }

    /// The URI of the file at `path`, which `importer` imports as `written`.
    fn import_uri(&self, importer: &Text, written: &str, path: &Path) -> Option<Url> {
        // An import starts from the target of a linked importer, so the same steps from the link may lead elsewhere.
        let as_written = uri::join(&importer.uri, &Path::new("..").join(written));
        let as_written = as_written.filter(|uri| uri::identity(uri) == path);
        let in_folders = as_written.clone().filter(|uri| self.server.is_in_folders(uri));
        in_folders
            .or_else(|| self.server.uri_in_folders(path))
            .or(as_written)
            .or_else(|| self.workspace_files().get(path).cloned())
    }

    fn workspace_files(&self) -> &BTreeMap<PathBuf, Url> {
        self.workspace_files.get_or_init(|| self.server.workspace_files(workspace::is_fa_file, self.cancel))
    }
}
