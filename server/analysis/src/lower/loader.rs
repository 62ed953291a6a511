//! Brings files into the model, each once, imports first.

use std::sync::Arc;

use fa_automata::SymbolSet;
use fa_grammar::Span;
use fa_grammar::syntax::{Import, ItemKind};

use super::assignment::{self, Assignment, Lent};
use super::vocabulary::Vocabulary;
use super::{Lowering, foreign};
use crate::base::limits::{IMPORT_DEPTH, IMPORTED_FILES};
use crate::base::{Code, Coded, Files, Format, NoFiles, Settings, Source};
use crate::model::{Binding, DetachedAlphabet, Fault, FaultKind, File, FileId, ImportFault, Model};

pub(crate) struct Loader<'a> {
    model: &'a mut Model,
    files: &'a dyn Files,
    settings: &'a Settings,
    /// The files whose imports are being followed.
    open: Vec<FileId>,
    /// A spec's alphabets, while its submission is loaded.
    lent: &'a Lent,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(model: &'a mut Model, files: &'a dyn Files, settings: &'a Settings) -> Loader<'a> {
        Loader { model, files, settings, open: Vec::new(), lent: &[] }
    }

    pub(crate) fn load(&mut self, source: Arc<Source>) -> FileId {
        self.loaded(&source).unwrap_or_else(|| {
            let id = self.reserve(source);
            self.fill(id);
            id
        })
    }

    pub(crate) fn load_spec(&mut self, spec: Arc<Source>, submission: Arc<Source>, assignment: &Assignment) {
        // The spec's symbols keep their numbers for every submission, so that its automata are built once.
        Vocabulary::of(&spec.syntax, &mut self.model.symbols);
        let spec = self.reserve(spec);
        let submission = self.reserve(submission);
        let attach = |(name, alphabet): &(Option<String>, DetachedAlphabet)| {
            (name.clone(), alphabet.attach(&mut self.model.symbols))
        };
        let lent: Vec<_> = assignment.alphabets.iter().map(attach).collect();
        let no_files = NoFiles("a submission may not import anything");
        Loader { lent: &lent, ..Loader::new(self.model, &no_files, self.settings) }.fill(submission);
        self.model.answer = assignment.answer;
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
            _ => foreign::load(self.model, id, source, self.settings, assignment::by_default(self.lent)),
        };
    }

    fn lower(&mut self, id: FileId, source: &Arc<Source>) -> File {
        let vocabulary = Vocabulary::of(&source.syntax, &mut self.model.symbols);
        let mut imported: Vec<FileId> = if source.is_expression { (0..id.0).map(FileId).collect() } else { Vec::new() };
        let mut bindings = Vec::new();
        let mut faults = Vec::new();
        self.open.push(id);
        for item in &source.syntax.items {
            let ItemKind::Import(import) = &item.kind else { continue };
            let found = if item.broken { None } else { Some(self.import(source, import)) };
            bindings.push(match found {
                Some(Ok(file)) => {
                    imported.push(file);
                    faults.extend(self.fault_inside(file, import.path_span));
                    self.binding_of(file)
                }
                Some(Err(cause)) => {
                    faults.push(Fault::new(import.path_span, FaultKind::Import(cause)));
                    Binding::Broken
                }
                None => Binding::Broken,
            });
        }
        self.open.pop();

        let imported_symbols =
            SymbolSet::from_ranges(imported.iter().flat_map(|&file| self.model[file].symbols.ranges()));
        let mut lowering = Lowering::new(self.model, id, source);
        lowering.file.symbols = vocabulary.symbols.clone();
        lowering.vocabulary = vocabulary;
        lowering.imported_symbols = imported_symbols;
        faults.into_iter().for_each(|fault| lowering.file.faults.push(fault));
        lowering.run(bindings, self.lent)
    }

    fn import(&mut self, importer: &Source, import: &Import) -> Result<FileId, ImportFault> {
        if self.open.len() >= IMPORT_DEPTH {
            return Err(ImportFault::TooDeep);
        }
        let source = self.files.import(importer.path(), &import.path).map_err(ImportFault::Unavailable)?;
        match self.loaded(&source) {
            Some(file) if self.open.contains(&file) => Err(ImportFault::Circular),
            None if self.model.files.len() > IMPORTED_FILES => Err(ImportFault::TooMany),
            _ => Ok(self.load(source)),
        }
    }

    /// The fault to report at the import at `span`, for the file that it found.
    fn fault_inside(&self, id: FileId, span: Span) -> Option<Fault> {
        let file = &self.model[id];
        // The importer uses none of a file's claims, so their faults are the file's own business.
        let mut relevant = file.faults.iter().filter(|fault| file.claim_at(fault.span.start).is_none());
        let inside = |fault: &Fault| FaultKind::Import(ImportFault::Inside(id, Box::new(fault.clone())));
        match relevant.clone().filter(|fault| fault.is_error()).min_by_key(|fault| fault.span) {
            Some(error) => Some(Fault::new(span, inside(error))),
            None if !file.defines_anything() => Some(Fault::new(span, FaultKind::Import(ImportFault::DefinesNothing))),
            None => relevant
                .find(|fault| fault.code() == Code::AmbiguousNotation)
                .map(|warning| Fault::warning(span, inside(warning))),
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
