//! Keeps imports right when files move, and finds the file that a broken import may mean.

use std::path::{Path, PathBuf};

use fa_analysis::Cancel;
use tower_lsp::lsp_types::*;

use super::edits::workspace_edit;
use crate::request::Context;
use crate::routes::Routes;
use crate::server::Server;
use crate::text::Text;
use crate::{imports, spelling, uri, workspace};

pub(crate) fn capabilities() -> WorkspaceFileOperationsServerCapabilities {
    let filter = |glob: &str, kind| {
        let options = Some(FileOperationPatternOptions { ignore_case: Some(true) });
        let pattern = FileOperationPattern { glob: glob.to_owned(), matches: Some(kind), options };
        FileOperationFilter { scheme: Some("file".to_owned()), pattern }
    };
    let filters = vec![
        filter("**/*.{fa,jff,jflap,mata,dot,gv}", FileOperationPatternKind::File),
        filter("**", FileOperationPatternKind::Folder),
    ];
    let will_rename = Some(FileOperationRegistrationOptions { filters });
    WorkspaceFileOperationsServerCapabilities { will_rename, ..Default::default() }
}

/// The edits, to the files under their old names, after which each import leads to the same file as now.
pub(crate) fn will_rename(server: &Server, renames: &[FileRename], cancel: &Cancel) -> Option<WorkspaceEdit> {
    let path = |uri: &str| Some(entry(&uri::file_path(&spelling::parse(uri)?)?));
    let moves: Vec<_> = renames.iter().filter_map(|rename| path(&rename.old_uri).zip(path(&rename.new_uri))).collect();
    let moved = |path: &Path| {
        let inside = moves.iter().filter_map(|(old, new)| Some((path.strip_prefix(old).ok()?, new)));
        let nearest = inside.min_by_key(|(rest, _)| rest.components().count());
        nearest.map_or_else(|| path.to_owned(), |(rest, new)| new.components().chain(rest.components()).collect())
    };
    let through_moved_link = |path: &Path| {
        path.ancestors().skip(1).filter(|folder| folder.is_symlink()).find_map(|link| {
            Some(moves.iter().find(|(old, _)| *old == entry(link))?.1.join(path.strip_prefix(link).ok()?))
        })
    };
    let edits = |text: &Text| {
        let importer = moved(&text.path);
        text.source().redirect_imports(&|written| {
            let resolved = imports::resolve(&text.path, written).ok()?;
            let old = entry(&resolved);
            let new = through_moved_link(&resolved).unwrap_or_else(|| moved(&old));
            let is_there = old.exists() || server.state().open_at(&old).is_some();
            let still_leads_there = entry(&imports::resolve(&importer, written).ok()?) == new;
            let start = if Path::new(written).has_root() { Path::new("") } else { &importer };
            (is_there && !still_leads_there).then(|| import_path(start, &new))?
        })
    };
    let texts = Routes::new(server, cancel).workspace_texts();
    let changes: Vec<_> = texts.iter().map(|text| (&**text, edits(text))).collect();
    changes.iter().any(|(_, edits)| !edits.is_empty()).then(|| workspace_edit(server.client(), changes))
}

/// The paths by which a request's document could import the automaton files of the workspace.
pub(super) fn importable(context: Context) -> Vec<String> {
    let files = context.server.workspace_files(workspace::is_importable, context.cancel);
    let others = files.keys().filter(|&path| *path != context.text.path && context.text.path.has_root());
    others.filter_map(|path| import_path(&context.text.path, path)).collect()
}

/// A path with the links in its folders followed. Moving a link does not move its target.
fn entry(path: &Path) -> PathBuf {
    match path.parent().zip(path.file_name()) {
        Some((folder, name)) => uri::canonical(folder).join(name),
        None => uri::canonical(path),
    }
}

/// What `importer` writes to import `file`: relative if it can be, and with `/` on every system.
fn import_path(importer: &Path, file: &Path) -> Option<String> {
    let relative = importer.parent().and_then(|folder| pathdiff::diff_paths(file, folder));
    Some(relative.as_deref().unwrap_or(file).to_str()?.replace(std::path::MAIN_SEPARATOR, "/"))
}
