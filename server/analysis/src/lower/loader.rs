//! Brings files into the model, each once, imports first.

use std::sync::Arc;

use fa_automata::SymbolSet;
use fa_grammar::ast::{Import, ItemKind};

use super::Lowering;
use super::vocabulary::Vocabulary;
use crate::diagnostics::import_failed;
use crate::limits::{IMPORT_DEPTH, IMPORTED_FILES};
use crate::model::{Binding, File, FileId, Model};
use crate::{Files, Format, Settings, Source, foreign};

pub(crate) struct Loader<'a> {
    model: &'a mut Model,
    files: &'a dyn Files,
    settings: &'a Settings,
    /// The files whose imports are being followed.
    open: Vec<FileId>,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(model: &'a mut Model, files: &'a dyn Files, settings: &'a Settings) -> Loader<'a> {
        Loader { model, files, settings, open: Vec::new() }
    }

    pub(crate) fn load(&mut self, source: Arc<Source>) -> FileId {
        self.loaded(&source).unwrap_or_else(|| {
            let id = self.reserve(source);
            self.fill(id);
            id
        })
    }

    pub(crate) fn load_spec(&mut self, spec: Arc<Source>, submission: Arc<Source>, submission_files: &dyn Files) {
        // The spec's symbols keep their numbers for every submission, so that its automata are built once.
        Vocabulary::of(&spec.syntax, &mut self.model.symbols);
        let spec = self.reserve(spec);
        let submission = self.reserve(submission);
        Loader::new(self.model, submission_files, self.settings).fill(submission);
        self.model.submission = Some(submission);
        self.fill(spec);
    }

    fn loaded(&self, source: &Source) -> Option<FileId> {
        let mut ids = (0..self.model.files.len() as u32).map(FileId).filter(|&id| Some(id) != self.model.submission);
        ids.find(|&id| !source.is_expression && self.model[id].source.path() == source.path())
    }

    fn reserve(&mut self, source: Arc<Source>) -> FileId {
        self.model.files.push(File::new(source));
        FileId(self.model.files.len() as u32 - 1)
    }

    fn fill(&mut self, id: FileId) {
        let source = self.model[id].source.clone();
        self.model.files[id.0 as usize] = match source.format() {
            Format::Fa => self.lower(id, &source),
            Format::Jflap | Format::Mata => foreign::load(self.model, id, source, self.settings),
        };
    }

    fn lower(&mut self, id: FileId, source: &Arc<Source>) -> File {
        let vocabulary = Vocabulary::of(&source.syntax, &mut self.model.symbols);
        let mut lenders: Vec<FileId> = if source.is_expression { (0..id.0).map(FileId).collect() } else { Vec::new() };
        let mut bindings = Vec::new();
        let mut complaints = Vec::new();
        self.open.push(id);
        for item in &source.syntax.items {
            let ItemKind::Import(import) = &item.kind else { continue };
            let found = if item.broken { None } else { Some(self.import(source, import)) };
            bindings.push(match found {
                Some(Ok(file)) => {
                    lenders.push(file);
                    complaints.extend(import_failed::about(import, &self.model[file]));
                    self.binding_of(file)
                }
                Some(Err(cause)) => {
                    complaints.push(import_failed::new(import, &cause));
                    Binding::Broken
                }
                None => Binding::Broken,
            });
        }
        self.open.pop();

        let borrowed = SymbolSet::from_ranges(lenders.iter().flat_map(|&file| self.model[file].symbols.ranges()));
        let mut lowering = Lowering::new(self.model, id, source);
        lowering.file.symbols = vocabulary.symbols.clone();
        lowering.vocabulary = vocabulary;
        lowering.borrowed_symbols = borrowed;
        complaints.into_iter().for_each(|complaint| lowering.file.diagnostics.push(complaint));
        lowering.run(bindings)
    }

    fn import(&mut self, importer: &Source, import: &Import) -> Result<FileId, String> {
        if self.open.len() >= IMPORT_DEPTH {
            return Err(format!("imports are nested past the limit of {IMPORT_DEPTH} files"));
        }
        let source = self.files.import(importer.path(), &import.path)?;
        match self.loaded(&source) {
            Some(file) if self.open.contains(&file) => Err("the imports form a cycle".to_owned()),
            None if self.model.files.len() > IMPORTED_FILES => {
                Err(format!("that is past the limit of {IMPORTED_FILES} imported files"))
            }
            _ => Ok(self.load(source)),
        }
    }

    fn binding_of(&self, id: FileId) -> Binding {
        let file = &self.model[id];
        match (file.source.format(), &file.definitions[..]) {
            (Format::Fa, _) if file.defines_anything() => Binding::Module(id),
            (Format::Fa, _) | (_, []) => Binding::Broken,
            (_, [only, ..]) => Binding::Definition(*only),
        }
    }
}
