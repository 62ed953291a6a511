//! The folders of the workspace, and the `.fa` files in them and around the open ones.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use fa_analysis::{Cancel, Format};
use ignore::WalkBuilder;
use serde_json::Value;
use tower_lsp::lsp_types::{Url, WorkspaceFoldersChangeEvent};

use crate::server::Server;
use crate::text::Text;
use crate::{spelling, uri};

#[derive(Clone, Debug)]
pub(crate) struct Folder {
    uri: Url,
    /// The path as the client spells it.
    shown: PathBuf,
    canonical: PathBuf,
}

impl Folder {
    fn of(uri: &Url) -> Option<Folder> {
        uri::file_path(uri).map(|shown| Folder { uri: uri.clone(), canonical: uri::canonical(&shown), shown })
    }

    /// The folder that holds a text's file: for a link, that of its target.
    fn around(text: &Text) -> Option<Folder> {
        let parent = text.path.parent().filter(|parent| parent.has_root())?;
        let as_shown = uri::join(&text.uri, Path::new("..")).and_then(|uri| Folder::of(&uri));
        as_shown
            .filter(|folder| folder.canonical == parent)
            .or_else(|| Some(Folder { uri: uri::of_path(parent)?, shown: parent.into(), canonical: parent.into() }))
    }

    /// The folders in the parameters of `initialize`, which has had three ways to name them.
    pub(crate) fn all_in(params: &Value) -> Vec<Folder> {
        let named = |uri: &Value| Folder::of(&spelling::parse(uri.as_str()?)?);
        let root_path = || Folder::of(&uri::of_path(Path::new(params["rootPath"].as_str()?))?);
        match params["workspaceFolders"].as_array().filter(|folders| !folders.is_empty()) {
            Some(folders) => folders.iter().filter_map(|folder| named(&folder["uri"])).collect(),
            None => named(&params["rootUri"]).or_else(root_path).into_iter().collect(),
        }
    }

    fn uri_of(&self, path: &Path) -> Option<Url> {
        let rest = path.strip_prefix(&self.canonical).ok()?;
        if self.shown.parent().is_some() { uri::join(&self.uri, rest) } else { uri::of_path(path) }
    }
}

impl Server {
    pub(crate) fn change_folders(&self, event: &WorkspaceFoldersChangeEvent) {
        let removed: Vec<PathBuf> = event.removed.iter().filter_map(|folder| uri::file_path(&folder.uri)).collect();
        let folders = &mut self.state().folders;
        folders.retain(|folder| !removed.contains(&folder.shown));
        folders.extend(event.added.iter().filter_map(|folder| Folder::of(&folder.uri)));
    }

    /// The URI that the client would give a canonical path, if that lies in a workspace folder.
    pub(crate) fn uri_in_folders(&self, path: &Path) -> Option<Url> {
        self.state().folders.iter().find_map(|folder| folder.uri_of(path))
    }

    /// Whether a URI, as it is spelled, lies in a workspace folder.
    pub(crate) fn is_in_folders(&self, uri: &Url) -> bool {
        uri::file_path(uri).is_some_and(|path| self.state().folders.iter().any(|one| path.starts_with(&one.shown)))
    }

    /// The canonical path and the URI of each wanted file in the workspace folders, or beside a buffer outside them.
    pub(crate) fn workspace_files(&self, is_wanted: fn(&Path) -> bool, cancel: &Cancel) -> BTreeMap<PathBuf, Url> {
        let (texts, folders): (Vec<_>, _) = {
            let state = self.state();
            (state.snapshots().map(|snapshot| snapshot.text.clone()).collect(), state.folders.clone())
        };
        let outside = texts.iter().filter(|text| !folders.iter().any(|known| text.path.starts_with(&known.canonical)));
        let outside: BTreeMap<PathBuf, Folder> =
            outside.filter_map(|text| Folder::around(text)).map(|folder| (folder.canonical.clone(), folder)).collect();
        let roots = folders.iter().map(|folder| (folder, None)).chain(outside.values().map(|folder| (folder, Some(1))));
        let mut files = BTreeMap::new();
        for (folder, depth) in roots {
            let entries = WalkBuilder::new(&folder.canonical).max_depth(depth).require_git(false).build();
            let entries = entries.take_while(|_| !cancel.is_cancelled()).flatten();
            for entry in entries.filter(|entry| is_wanted(entry.path())) {
                let path = uri::canonical(entry.path());
                // A file of the workspace goes by its own name, and not by that of a link to it.
                let uri = folders.iter().find_map(|folder| folder.uri_of(&path));
                if let Some(uri) = uri.or_else(|| folder.uri_of(entry.path())) {
                    files.entry(path).or_insert(uri);
                }
            }
        }
        files
    }
}

/// Whether a path is a `.fa` file, or one of another tool.
pub(crate) fn is_importable(path: &Path) -> bool {
    is_fa_file(path) || (Format::of(path) != Format::Fa && path.is_file())
}

/// Whether a path is a `.fa` file. A FASTA genome has the same extension, and is told by its first byte alone.
pub(crate) fn is_fa_file(path: &Path) -> bool {
    let mut first = [0];
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("fa"))
        && path.is_file()
        && File::open(path).and_then(|mut file| file.read(&mut first)).is_ok_and(|_| first != *b">")
}
