//! The entry point. Each feature adds its own methods to [`Analysis`], in its own module.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use fa_automata::{Cancel, Limits};

use crate::diagnostics::Diagnostics;
use crate::lower::Loader;
use crate::model::{File, Model};
use crate::work::Work;
use crate::{Cache, FileId, Files, NoFiles, Settings, Source};

/// One version of a file and of all that it imports, with names resolved. Making one decides nothing.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) model: Model,
    pub(crate) settings: Settings,
    pub(crate) cache: Cache,
    /// The root file's diagnostics that need no budget.
    pub(crate) cheap_diagnostics: OnceLock<Diagnostics>,
}

impl Analysis {
    /// Pass the same `cache` for each version of a file, and only what changed is computed again.
    pub fn new(source: Arc<Source>, files: &dyn Files, settings: &Settings, cache: &Cache) -> Analysis {
        let mut analysis = Analysis::without_files(settings, cache);
        analysis.add(source, files);
        analysis
    }

    /// A marking spec in which `Submission` stands for `submission`, which may import nothing.
    pub(crate) fn of_submission(
        spec: Arc<Source>,
        submission: Arc<Source>,
        files: &dyn Files,
        settings: &Settings,
        cache: &Cache,
    ) -> Analysis {
        let mut analysis = Analysis::without_files(settings, cache);
        let mut loader = Loader::new(&mut analysis.model, files, settings);
        loader.load_spec(spec, submission, &NoFiles("a submission may not import anything"));
        analysis
    }

    fn without_files(settings: &Settings, cache: &Cache) -> Analysis {
        cache.start_version();
        Analysis {
            model: Model::default(),
            settings: settings.clone(),
            cache: cache.clone(),
            cheap_diagnostics: OnceLock::new(),
        }
    }

    /// Brings in one more file, so that its definitions can be compared with those of the others.
    pub fn add(&mut self, source: Arc<Source>, files: &dyn Files) -> FileId {
        Loader::new(&mut self.model, files, &self.settings).load(source)
    }

    pub fn source(&self, file: FileId) -> &Arc<Source> {
        &self.model[file].source
    }

    pub(crate) fn root(&self) -> &File {
        &self.model[FileId::ROOT]
    }

    /// A fresh budget with the user's limits.
    pub(crate) fn work(&self, cancel: &Cancel) -> Work<'_> {
        Work::new(&self.cache, self.settings.limits, cancel)
    }

    /// A fresh budget for something that the user is waiting on.
    pub(crate) fn brief_work(&self, time: Duration, cancel: &Cancel) -> Work<'_> {
        let limits = self.settings.limits;
        Work::new(&self.cache, Limits { time: time.min(limits.time), ..limits }, cancel)
    }
}
