//! `fa check --watch`: checks again when a file changes, and decides only the claims that the change bears on.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use fa_analysis::{Cache, Cancel, Settings};
use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, RecursiveMode, Watcher};

use super::{Check, Format, Round};
use crate::disk::{self, Disk};
use crate::outcome::{Error, Outcome};
use crate::{output, walk};

/// The time without a change after which a round starts, since an editor saves in several steps.
const DEBOUNCE: Duration = Duration::from_millis(50);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// The state shared with the watcher's thread: the paths that matter to the round in progress.
#[derive(Default)]
struct Watched {
    /// The files that were named or imported, whether or not they exist.
    files: BTreeSet<PathBuf>,
    /// The folders that were named.
    folders: Vec<PathBuf>,
    cancel: Cancel,
}

impl Watched {
    fn is_touched_by(&self, event: &Event) -> bool {
        let is_change = match event.kind {
            EventKind::Access(access) => access == AccessKind::Close(AccessMode::Write),
            _ => true,
        };
        event.need_rescan() || (is_change && event.paths.iter().any(|path| self.covers(path)))
    }

    fn covers(&self, path: &Path) -> bool {
        let is_wanted = || walk::has_extension(path, walk::AUTOMATA) || path.ends_with(".gitignore") || path.is_dir();
        let leads_to_file = self.files.range(path.to_owned()..).next().is_some_and(|file| file.starts_with(path));
        leads_to_file || (self.folders.iter().any(|folder| path.starts_with(folder)) && is_wanted())
    }
}

impl Check {
    pub(super) fn watch(&self, settings: &Settings) -> Outcome {
        if self.paths.iter().any(|path| disk::is_stdin(path)) {
            return Err(Error::new("--watch needs files or folders, not standard input"));
        }
        if let Some((path, error)) = self.paths.iter().find_map(|path| Some((path, path.metadata().err()?))) {
            return Err(Error::new(disk::unreadable(path, fa_formats::encoding::Error::Io(error))));
        }
        let mut watch = Watch::new(&self.paths)?;
        let mut caches: HashMap<PathBuf, Cache> = HashMap::new();
        loop {
            let cancel = watch.start_round();
            let found = self.find(settings);
            caches = found.files.iter().map(|path| (path.clone(), caches.remove(path).unwrap_or_default())).collect();
            watch.follow(found.files.iter().map(|path| disk::identity(path)));
            let disk = Disk::default();
            let round = self.round(found, settings, &disk, &|path| caches[path].clone(), &cancel);
            // An import could have changed between our reading it and our watching it.
            if watch.follow(disk.paths()) {
                continue;
            }
            if !cancel.is_cancelled() {
                self.show(&round)?;
            }
            watch.wait();
        }
    }

    fn show(&self, round: &Round) -> io::Result<()> {
        let mut out = io::stdout().lock();
        if self.format == Format::Text && out.is_terminal() {
            out.write_all(CLEAR_SCREEN.as_bytes())?;
        }
        out.write_all(round.result.as_bytes())?;
        out.flush()?;
        round.errors.iter().for_each(|error| output::print_error(error));
        output::remark("watching for changes; Ctrl-C ends it");
        Ok(())
    }
}

struct Watch {
    watcher: notify::RecommendedWatcher,
    watched: Arc<Mutex<Watched>>,
    changes: mpsc::Receiver<()>,
}

impl Watch {
    fn new(paths: &[PathBuf]) -> Outcome<Watch> {
        let folders: Vec<PathBuf> =
            paths.iter().filter(|path| path.is_dir()).map(|path| disk::identity(path)).collect();
        let watched = Arc::new(Mutex::new(Watched { folders: folders.clone(), ..Watched::default() }));
        let (sender, changes) = mpsc::channel();
        let shared = watched.clone();
        let hear = move |event: notify::Result<Event>| {
            let watched = shared.lock().unwrap_or_else(PoisonError::into_inner);
            if event.is_ok_and(|event| watched.is_touched_by(&event)) && sender.send(()).is_ok() {
                watched.cancel.cancel();
            }
        };
        let failed = |error: notify::Error| Error::new(format!("cannot watch for changes: {error}"));
        let mut watcher = notify::recommended_watcher(hear).map_err(failed)?;
        for folder in &folders {
            watcher.watch(folder, RecursiveMode::Recursive).map_err(failed)?;
        }
        Ok(Watch { watcher, watched, changes })
    }

    fn watched(&self) -> std::sync::MutexGuard<'_, Watched> {
        self.watched.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The cancel flag for a new round, which the next change sets.
    fn start_round(&self) -> Cancel {
        let cancel = Cancel::new();
        self.watched().cancel = cancel.clone();
        cancel
    }

    /// Watches each file's folder, since editors save by replacing the file. Tells whether any file was new.
    fn follow(&mut self, files: impl IntoIterator<Item = PathBuf>) -> bool {
        let mut is_any_new = false;
        for file in files {
            let mut watched = self.watched();
            is_any_new |= watched.files.insert(file.clone());
            let is_watched = watched.folders.iter().any(|folder| file.starts_with(folder));
            drop(watched);
            if let Some(folder) = file.ancestors().skip(1).find(|folder| !is_watched && folder.is_dir())
                && let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive)
            {
                output::remark(&format!("cannot watch {}: {error}", output::shown_path(folder)));
            }
        }
        is_any_new
    }

    fn wait(&self) {
        let _ = self.changes.recv();
        while self.changes.recv_timeout(DEBOUNCE).is_ok() {}
    }
}
