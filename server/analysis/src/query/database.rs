//! The lowered files with the settings and the cache: all that a feature needs to answer a question.

use std::sync::Arc;
use std::time::Duration;

use fa_automata::{Cancel, Limits, Symbol, SymbolSet};

use super::typed;
use crate::base::text::prose;
use crate::base::{Cache, Engine, Failure, Files, NoFiles, Settings, Source};
use crate::lower::{Assignment, Loader};
use crate::model::{Binding, DefinitionId, File, FileId, Kind, Model};

/// One version of a file and of all that it imports, with names resolved. Making one decides nothing.
#[derive(Debug)]
pub(crate) struct Database {
    pub(crate) model: Model,
    pub(crate) settings: Settings,
    pub(crate) cache: Cache,
}

impl Database {
    /// Lowers a file and all that it imports.
    pub(crate) fn new(source: Arc<Source>, files: &dyn Files, settings: &Settings, cache: &Cache) -> Database {
        let mut db = Database::without_files(settings, cache);
        db.add(source, files);
        db
    }

    /// A marking spec in which `Submission` stands for `submission`, which may import nothing.
    pub(crate) fn of_submission(
        spec: Arc<Source>,
        submission: Arc<Source>,
        assignment: &Assignment,
        files: &dyn Files,
        settings: &Settings,
        cache: &Cache,
    ) -> Database {
        let mut db = Database::without_files(settings, cache);
        let mut loader = Loader::new(&mut db.model, files, settings);
        loader.load_spec(spec, submission, assignment);
        db
    }

    /// Another text, alone, in which named symbols have the numbers that they have here.
    pub(crate) fn beside(&self, text: String) -> Database {
        let mut db = Database::without_files(&self.settings, &Cache::default());
        db.model.symbols = self.model.symbols.clone();
        db.add(Source::new("", text), &NoFiles("it stands alone"));
        db
    }

    fn without_files(settings: &Settings, cache: &Cache) -> Database {
        cache.start_version();
        Database { model: Model::default(), settings: settings.clone(), cache: cache.clone() }
    }

    /// Brings in one more file, so that its definitions can be compared with those of the others.
    pub(crate) fn add(&mut self, source: Arc<Source>, files: &dyn Files) -> FileId {
        Loader::new(&mut self.model, files, &self.settings).load(source)
    }

    pub(crate) fn source(&self, file: FileId) -> &Arc<Source> {
        &self.model[file].source
    }

    /// A file's own definitions, in order.
    pub(crate) fn definitions(&self, file: FileId) -> &[DefinitionId] {
        &self.model[file].definitions
    }

    /// The definition called `name`, or else the file's only one.
    pub(crate) fn find(&self, file: FileId, name: Option<&str>) -> Result<DefinitionId, Failure> {
        let all = self.definitions(file);
        let listed = || prose::list(all.iter().map(|&id| prose::name(self.name(id))), 8);
        match (name, all) {
            (_, []) => Err(Failure::refused("it defines nothing")),
            (None, &[only]) => Ok(only),
            (None, _) => Err(Failure::refused(format!("it defines {}; pick one with FILE:NAME", listed()))),
            (Some(name), _) => match (self.model[file].binding(name), all.iter().find(|&&id| self.name(id) == name)) {
                (Some(Binding::Broken), _) => Err(Failure::refused(format!("{} has errors", prose::name(name)))),
                (Some(Binding::Definition(id)), _) if self.kind(id) == Kind::Proof => {
                    self.model[id].valid_language().map(|_| id)
                }
                (Some(Binding::Definition(id)), _) | (_, Some(&id)) => Ok(id),
                _ => Err(Failure::refused(format!("it has no {}; it defines {}", prose::name(name), listed()))),
            },
        }
    }

    pub(crate) fn name(&self, id: DefinitionId) -> &str {
        &self.model[id].name
    }

    pub(crate) fn kind(&self, id: DefinitionId) -> Kind {
        self.model[id].kind
    }

    /// A definition's alphabet, or `None` if it is broken or depends on one that is.
    pub(crate) fn alphabet(&self, id: DefinitionId) -> Option<&SymbolSet> {
        self.model[id].language.as_ref().map(|language| language.alphabet.symbols())
    }

    /// Whether a claim beside an item of the root file may list a word: its symbols are those of the alphabet above
    /// the item, or those of the claim's subject.
    pub(crate) fn can_claim(&self, item: usize, subject: Option<DefinitionId>, word: &[Symbol]) -> bool {
        let Some(in_force) = &self.root().items[item].in_force else { return true };
        let own = subject.and_then(|id| self.alphabet(id));
        word.iter().all(|&symbol| in_force.contains(symbol) || own.is_some_and(|own| own.contains(symbol)))
    }

    /// A word typed for a definition: its characters, named symbols with spaces between them, or the form of messages.
    pub(crate) fn read_word(&self, id: DefinitionId, typed: &str) -> Vec<Symbol> {
        let Some(language) = &self.model[id].language else {
            return self.model.symbols.read_word(typed, &SymbolSet::default());
        };
        self.model.symbols.read_word(&typed::normalized(typed, &language.regex, &self.cache), &language.alphabet)
    }

    /// A word as `accepts` takes it: `"abba"`, or `open read close`.
    pub(crate) fn spell_word(&self, word: &[Symbol]) -> String {
        self.model.symbols.spell_word(word)
    }

    /// One bare name for each symbol.
    pub(crate) fn symbol_names(&self, word: &[Symbol]) -> Vec<String> {
        self.model.symbols.names(word)
    }

    pub(crate) fn root(&self) -> &File {
        &self.model[FileId::ROOT]
    }

    /// A fresh budget with the user's limits.
    pub(crate) fn engine(&self, cancel: &Cancel) -> Engine<'_> {
        Engine::new(&self.cache, self.settings.limits, cancel)
    }

    /// A fresh budget for something that the user is waiting on.
    pub(crate) fn brief_engine(&self, time: Duration, cancel: &Cancel) -> Engine<'_> {
        let limits = self.settings.limits;
        Engine::new(&self.cache, Limits { time: time.min(limits.time), ..limits }, cancel)
    }
}
