//! The files that a list of files and folders stands for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::{disk, output};

pub(crate) const FA: &[&str] = &["fa"];
pub(crate) const AUTOMATA: &[&str] = &["fa", "jff", "jflap", "mata", "dot", "gv"];
pub(crate) const DOT: &[&str] = &["dot", "gv"];

#[derive(Debug, Default)]
pub(crate) struct Found {
    /// The files, in the order given and by name within a folder. None comes twice.
    pub(crate) files: Vec<PathBuf>,
    /// The files in folders that have another extension.
    pub(crate) others: Vec<PathBuf>,
    /// A message for each path that could not be read.
    pub(crate) errors: Vec<String>,
}

/// Whether what `.gitignore` lists is left out. Hidden files always are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ignored {
    Skip,
    Include,
}

/// Finds the files for some paths. One that is named is taken whatever its extension, and even if it is missing.
pub(crate) fn files(paths: &[PathBuf], extensions: &[&str], ignored: Ignored) -> Found {
    let mut found = Found::default();
    for path in paths {
        if disk::is_stdin(path) || !path.is_dir() {
            found.files.push(path.clone());
            continue;
        }
        let before = found.files.len();
        let mut walk = WalkBuilder::new(path);
        walk.standard_filters(ignored == Ignored::Skip).hidden(true).require_git(false).sort_by_file_name(Ord::cmp);
        for entry in walk.build() {
            match entry {
                Ok(entry) if entry.depth() == 0 || entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
                Ok(entry) => {
                    let list =
                        if has_extension(entry.path(), extensions) { &mut found.files } else { &mut found.others };
                    list.push(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned());
                }
                // A pattern in a `.gitignore` that cannot be read hides no file from us.
                Err(error) if !error.is_io() => {}
                Err(error) => found.errors.push(format!("cannot read {error}")),
            }
        }
        if found.files.len() == before && ignored == Ignored::Skip {
            output::remark(&format!("{} has no .fa file that is not hidden or ignored", output::shown_path(path)));
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        found.files.retain(|path| seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.clone())));
    }
    found
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|wanted| own.eq_ignore_ascii_case(wanted)))
}
