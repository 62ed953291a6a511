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

/// An editor saves in several steps. A round starts when none has come for this long.
const QUIET: Duration = Duration::from_millis(50);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// What the watcher's thread needs to know of the round in progress.
#[derive(Default)]
struct Interest {
    /// The files that were named or imported, whether or not they exist.
    files: BTreeSet<PathBuf>,
    /// The folders that were named.
    folders: Vec<PathBuf>,
    cancel: Cancel,
}

impl Interest {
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
            let found = self.find();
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
        round.errors.iter().for_each(|error| output::complain(error));
        output::remark("watching for changes; Ctrl-C ends it");
        Ok(())
    }
}

struct Watch {
    watcher: notify::RecommendedWatcher,
    interest: Arc<Mutex<Interest>>,
    changes: mpsc::Receiver<()>,
}

impl Watch {
    fn new(paths: &[PathBuf]) -> Outcome<Watch> {
        let folders: Vec<PathBuf> =
            paths.iter().filter(|path| path.is_dir()).map(|path| disk::identity(path)).collect();
        let interest = Arc::new(Mutex::new(Interest { folders: folders.clone(), ..Interest::default() }));
        let (sender, changes) = mpsc::channel();
        let shared = interest.clone();
        let hear = move |event: notify::Result<Event>| {
            let interest = shared.lock().unwrap_or_else(PoisonError::into_inner);
            if event.is_ok_and(|event| interest.is_touched_by(&event)) && sender.send(()).is_ok() {
                interest.cancel.cancel();
            }
        };
        let failed = |error: notify::Error| Error::new(format!("cannot watch for changes: {error}"));
        let mut watcher = notify::recommended_watcher(hear).map_err(failed)?;
        for folder in &folders {
            watcher.watch(folder, RecursiveMode::Recursive).map_err(failed)?;
        }
        Ok(Watch { watcher, interest, changes })
    }

    fn interest(&self) -> std::sync::MutexGuard<'_, Interest> {
        self.interest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next change cancels the round.
    fn start_round(&self) -> Cancel {
        let cancel = Cancel::new();
        self.interest().cancel = cancel.clone();
        cancel
    }

    /// Watches each file's folder, since editors save by replacing the file. Tells whether any file was new.
    fn follow(&mut self, files: impl IntoIterator<Item = PathBuf>) -> bool {
        let mut is_any_new = false;
        for file in files {
            let mut interest = self.interest();
            is_any_new |= interest.files.insert(file.clone());
            let is_watched = interest.folders.iter().any(|folder| file.starts_with(folder));
            drop(interest);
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
        while self.changes.recv_timeout(QUIET).is_ok() {}
    }
}
