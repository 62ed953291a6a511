//! The `.fa` files around the open ones, and how imports join them.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fa_analysis::Cancel;
use fa_analysis::ide::Reach;
use ignore::WalkBuilder;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;
use tower_lsp::lsp_types::{Url, WorkspaceFoldersChangeEvent};

use crate::server::Server;
use crate::text::Text;
use crate::{imports, uri};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Folder {
    /// The path as the client spells it.
    shown: PathBuf,
    canonical: PathBuf,
}

impl Folder {
    fn at(shown: PathBuf) -> Folder {
        Folder { canonical: uri::canonical(&shown), shown }
    }

    fn of(uri: &Url) -> Option<Folder> {
        uri::file_path(uri).map(Folder::at)
    }

    /// The folders in the parameters of `initialize`, which has had three ways to name them.
    pub(crate) fn all_in(params: &Value) -> Vec<Folder> {
        let named = |uri: &Value| Folder::of(&Url::parse(uri.as_str()?).ok()?);
        let root_path = || Some(PathBuf::from(params["rootPath"].as_str()?)).filter(|path| path.is_absolute());
        match params["workspaceFolders"].as_array().filter(|folders| !folders.is_empty()) {
            Some(folders) => folders.iter().filter_map(|folder| named(&folder["uri"])).collect(),
            None => named(&params["rootUri"]).or_else(|| root_path().map(Folder::at)).into_iter().collect(),
        }
    }
}

impl Server {
    pub(crate) fn change_folders(&self, event: &WorkspaceFoldersChangeEvent) {
        let removed: Vec<Folder> = event.removed.iter().filter_map(|folder| Folder::of(&folder.uri)).collect();
        let folders = &mut self.state().folders;
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(event.added.iter().filter_map(|folder| Folder::of(&folder.uri)));
    }

    /// The URI of a file. Under a workspace folder that is a link, it is the one that the client would give.
    pub(crate) fn uri_of(&self, path: &Path) -> Option<Url> {
        let shown = |folder: &Folder| Some(folder.shown.join(path.strip_prefix(&folder.canonical).ok()?));
        Url::from_file_path(self.state().folders.iter().find_map(shown).as_deref().unwrap_or(path)).ok()
    }

    /// The texts of the workspace: the open buffers, and then the files on disk.
    pub(crate) fn workspace_texts(&self, cancel: &Cancel) -> Vec<Arc<Text>> {
        let (mut texts, folders): (Vec<Arc<Text>>, Vec<PathBuf>) = {
            let state = self.state();
            let texts = state.snapshots().map(|snapshot| snapshot.text.clone()).collect();
            (texts, state.folders.iter().map(|folder| folder.canonical.clone()).collect())
        };
        let is_outside = |folder: &&Path| folder.has_root() && !folders.iter().any(|known| folder.starts_with(known));
        let outside: FxHashSet<&Path> = texts.iter().filter_map(|text| text.path.parent()).filter(is_outside).collect();
        let roots = folders.iter().map(|folder| (&**folder, None)).chain(outside.into_iter().map(|one| (one, Some(1))));
        let entries =
            roots.flat_map(|(root, depth)| WalkBuilder::new(root).max_depth(depth).require_git(false).build());
        let paths = entries.take_while(|_| !cancel.is_cancelled()).flatten().map(|entry| entry.into_path());
        let mut paths: Vec<PathBuf> = paths.filter(|path| is_fa_file(path)).map(|path| uri::canonical(&path)).collect();
        paths.sort();
        texts.extend(paths.iter().take_while(|_| !cancel.is_cancelled()).filter_map(|path| self.text_at(path).ok()));
        let mut seen = FxHashSet::default();
        texts.retain(|text| seen.insert(text.path.clone()));
        texts
    }

    /// The files that can mention something found in `origin`, which comes first.
    pub(crate) fn texts_within(&self, reach: Reach, origin: &Arc<Text>, cancel: &Cancel) -> Vec<Arc<Text>> {
        let home = match reach {
            Reach::File => return vec![origin.clone()],
            Reach::Importers(home) => home,
            Reach::Joined => &origin.path,
        };
        let mut importers: FxHashMap<PathBuf, Vec<Arc<Text>>> = FxHashMap::default();
        for text in self.workspace_texts(cancel) {
            imported_paths(&text).for_each(|path| importers.entry(path).or_default().push(text.clone()));
        }
        let (mut found, mut seen) = (vec![origin.clone()], FxHashSet::from_iter([origin.path.clone()]));
        let mut add = |found: &mut Vec<Arc<Text>>, more: Vec<Arc<Text>>| {
            found.extend(more.into_iter().filter(|text| seen.insert(text.path.clone())));
        };
        if reach != Reach::Joined {
            add(&mut found, self.text_at(home).into_iter().chain(importers.remove(home).unwrap_or_default()).collect());
            return found;
        }
        let mut next = 0;
        while let Some(text) = found.get(next).cloned() {
            add(&mut found, imported_paths(&text).filter_map(|path| self.text_at(&path).ok()).collect());
            add(&mut found, importers.remove(&text.path).unwrap_or_default());
            next += 1;
        }
        found
    }
}

fn imported_paths(text: &Text) -> impl Iterator<Item = PathBuf> {
    text.source().imports().filter_map(|path| imports::resolve(&text.path, path).ok()).map(|path| uri::canonical(&path))
}

/// Whether a path is a `.fa` file. A FASTA genome has the same extension, and is told by its first byte alone.
fn is_fa_file(path: &Path) -> bool {
    let mut first = [0];
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("fa"))
        && path.is_file()
        && File::open(path).and_then(|mut file| file.read(&mut first)).is_ok_and(|_| first != *b">")
}
