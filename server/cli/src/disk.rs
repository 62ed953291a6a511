//! Reads the files that are named on the command line, and those that they import.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use fa_analysis::{Files, Format, Source};
use fa_formats::encoding::{self, Decoded};
use fa_grammar::limits::FILE_BYTES;

use crate::outcome::Error;
use crate::{output, walk};

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether a path is a descriptor, as a shell passes for `<(…)`. Other pipes are refused, since they may never end.
pub(crate) fn is_descriptor(path: &Path) -> bool {
    ["/dev/fd", "/dev/stdin", "/proc/self/fd"].iter().any(|prefix| path.starts_with(prefix))
}

pub(crate) fn read(path: &Path, limit: usize) -> Result<Decoded, encoding::Error> {
    if is_stdin(path) {
        encoding::read_stream(io::stdin().lock(), limit as u64)
    } else if is_descriptor(path) {
        encoding::read_stream(File::open(path)?, limit as u64)
    } else {
        encoding::read_file(path, limit as u64)
    }
}

pub(crate) fn unreadable(path: &Path, cause: impl std::fmt::Display) -> String {
    let name = if is_stdin(path) { "standard input".to_owned() } else { output::shown_path(path) };
    format!("cannot read {name}: {cause}")
}

/// The format that a file's name gives, or else the one that its text opens with.
pub(crate) fn format_of(path: &Path, text: &str) -> Format {
    match Format::of(path) {
        Format::Fa if !walk::has_extension(path, walk::FA) => Format::of_text(text),
        named => named,
    }
}

pub(crate) fn parse(path: &Path, text: String) -> Arc<Source> {
    let format = format_of(path, &text);
    Source::with_format(identity(path), text, format)
}

/// The canonical path of a file: one name for all the paths to it.
pub(crate) fn identity(path: &Path) -> PathBuf {
    if is_stdin(path) || is_descriptor(path) {
        // Input from a pipe has no folder of its own, so it imports from the working directory.
        return path.file_name().unwrap_or_default().into();
    }
    // A file that is missing has the name that it will have once it is there.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = |known: &Path| Some(fs::canonicalize(known).ok()?.join(path.strip_prefix(known).ok()?));
    path.ancestors().find_map(resolved).map_or(path.clone(), |found| found.components().collect())
}

/// A cache of the files that were read, so that a file which many import is parsed once.
#[derive(Default)]
pub(crate) struct Disk {
    sources: Mutex<HashMap<PathBuf, Result<Arc<Source>, String>>>,
}

impl Disk {
    /// Reads a file that the user named.
    pub(crate) fn open(&self, path: &Path) -> Result<Arc<Source>, Error> {
        self.remembered(path, || load(path)).map_err(|cause| Error::new(unreadable(path, cause)))
    }

    /// Every file that was asked for, found or not.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.sources().keys().cloned().collect()
    }

    fn remembered(
        &self,
        path: &Path,
        load: impl FnOnce() -> Result<Arc<Source>, String>,
    ) -> Result<Arc<Source>, String> {
        let identity = identity(path);
        if let Some(known) = self.sources().get(&identity) {
            return known.clone();
        }
        let loaded = load();
        self.sources().entry(identity).or_insert(loaded).clone()
    }

    fn sources(&self) -> MutexGuard<'_, HashMap<PathBuf, Result<Arc<Source>, String>>> {
        self.sources.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Disk {
    fn import(&self, importer: &Path, path: &str) -> Result<Arc<Source>, String> {
        let folder = importer.parent().filter(|folder| !folder.as_os_str().is_empty());
        let path = folder.unwrap_or(Path::new(".")).join(path);
        self.remembered(&path, || source(&path, encoding::read_file(&path, FILE_BYTES as u64)))
    }
}

/// Reads a file that the user named without caching it, since it is needed only once.
pub(crate) fn load(path: &Path) -> Result<Arc<Source>, String> {
    source(path, read(path, FILE_BYTES))
}

fn source(path: &Path, read: Result<Decoded, encoding::Error>) -> Result<Arc<Source>, String> {
    let decoded = read.map_err(|error| error.to_string())?;
    if let Some(remark) = &decoded.remark {
        output::remark(&format!("{}: {remark}", output::shown_path(path)));
    }
    Ok(parse(path, decoded.text))
}
