//! Writes a file so that it holds either its old contents or its new ones, whatever happens meanwhile.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::SIGINT;

/// The cap on symbolic links in a row, the same as Linux's.
const MAX_LINKS: usize = 40;

/// Replaces a file's contents. It keeps the file's permissions, and writes through a symbolic link.
pub(crate) fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe is there to be written to, and must not be replaced.
        return fs::write(path, contents);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let target = follow_links(path)?;
    without_interruption(|| {
        let folder = target.parent().unwrap_or(Path::new(""));
        // Unlike a temporary file of the usual kind, this one starts with the permissions of any new file.
        let create = |path: &Path| fs::File::create_new(path);
        let mut temporary = tempfile::Builder::new().prefix(".fa-").make_in(folder, create)?;
        if let Some(metadata) = &existing {
            keep_owner(temporary.as_file(), metadata);
            temporary.as_file().set_permissions(metadata.permissions())?;
        }
        temporary.as_file_mut().write_all(contents)?;
        temporary.as_file().sync_data()?;
        temporary.persist(&target)?;
        Ok(())
    })
}

/// The path that a chain of symbolic links ends in. The file need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) => path = path.parent().unwrap_or(Path::new("")).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a cycle"))
}

#[cfg(unix)]
fn keep_owner(file: &fs::File, metadata: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only root may give a file away, and the new text matters more than its owner.
    let _ =
        fchown(file, Some(metadata.uid()), Some(metadata.gid())).or_else(|_| fchown(file, None, Some(metadata.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &fs::Metadata) {}

/// Holds Ctrl-C back until `job` is done, so that no half-written temporary file stays behind.
fn without_interruption(job: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    static FLAGS: LazyLock<[Arc<AtomicBool>; 2]> = LazyLock::new(|| {
        let [is_idle, was_interrupted] = [true, false].map(|value| Arc::new(AtomicBool::new(value)));
        // Without the handlers the write is still atomic.
        let _ = signal_hook::flag::register_conditional_default(SIGINT, is_idle.clone())
            .and_then(|_| signal_hook::flag::register(SIGINT, was_interrupted.clone()));
        [is_idle, was_interrupted]
    });
    let [is_idle, was_interrupted] = &*FLAGS;
    is_idle.store(false, SeqCst);
    let done = job();
    is_idle.store(true, SeqCst);
    if was_interrupted.load(SeqCst) {
        signal_hook::low_level::emulate_default_handler(SIGINT)?;
    }
    done
}
