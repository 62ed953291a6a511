//! Turns operands into definitions of one analysis, and says what is wrong with them.

use std::mem::ManuallyDrop;
use std::sync::Arc;

use fa_analysis::{Analysis, Cache, DefinitionId, Diagnostic, FileId, Settings, Source};
use fa_formats::escape::visible;

use crate::disk::Disk;
use crate::operand::Operand;
use crate::outcome::{Error, Outcome};
use crate::output::{self, Palette};
use crate::report::Page;

pub(crate) struct Session {
    /// The analysis. It is never dropped: the process ends with the session, and freeing a large one takes a while.
    pub(crate) analysis: ManuallyDrop<Analysis>,
    operands: Vec<(Operand, FileId)>,
}

impl Session {
    /// Reads the operands, of which there is at least one.
    pub(crate) fn open(operands: impl Into<Vec<Operand>>, settings: &Settings) -> Outcome<Session> {
        let disk = Disk::default();
        let mut operands: Vec<(Operand, FileId)> = operands.into().into_iter().map(|one| (one, FileId::ROOT)).collect();
        // An expression may use the symbols of the files, so they come first.
        let mut in_turn: Vec<_> = operands.iter_mut().collect();
        in_turn.sort_by_key(|(operand, _)| matches!(operand, Operand::Expression(_)));
        let (first, others) = in_turn.split_first_mut().expect("every command has an operand");
        let mut analysis = Analysis::new(source(&first.0, &disk)?, &disk, settings, &Cache::default());
        for (operand, file) in others {
            *file = analysis.add(source(operand, &disk)?, &disk);
        }
        Ok(Session { analysis: ManuallyDrop::new(analysis), operands })
    }

    /// Opens a session for a command that needs just one definition, without errors.
    pub(crate) fn of_one(operand: Operand, settings: &Settings) -> Outcome<(Session, DefinitionId)> {
        let session = Session::open([operand], settings)?;
        let id = session.valid_definition(0)?;
        Ok((session, id))
    }

    pub(crate) fn file(&self, index: usize) -> FileId {
        self.operands[index].1
    }

    /// The operand's definition, if it has no errors. Shows the diagnostics that bear on it.
    pub(crate) fn valid_definition(&self, index: usize) -> Outcome<DefinitionId> {
        let id = self.definition(index)?;
        let (operand, file) = &self.operands[index];
        let all = self.analysis.faults(*file, None);
        let own = match operand {
            Operand::File { .. } if !all.is_empty() => self.analysis.faults(*file, Some(id)),
            _ => all.clone(),
        };
        self.show(index, &own);
        if self.analysis.alphabet(id).is_none() || (own.len() == all.len() && errors(&own) > 0) {
            return Err(Error::BrokenOperand);
        }
        // A stray `}` leaves a valid automaton that lacks the lines after it.
        if let elsewhere @ 1.. = errors(&all) - errors(&own) {
            let (path, count) = (self.path(index), output::count(elsewhere, "error"));
            output::remark(&format!("{path} has {count} outside this definition, which `fa check` shows"));
        }
        Ok(id)
    }

    /// The definition that the operand picks, valid or not.
    pub(crate) fn definition(&self, index: usize) -> Outcome<DefinitionId> {
        let (operand, file) = &self.operands[index];
        let name = match operand {
            Operand::File { name, .. } => name.as_deref(),
            Operand::Expression(_) => None,
        };
        let unquoted = name.and_then(|name| name.strip_prefix('\'')?.strip_suffix('\''));
        let found = self.analysis.find(*file, name);
        let found = if unquoted.is_some() { found.or_else(|_| self.analysis.find(*file, unquoted)) } else { found };
        found.map_err(|failure| {
            let faults = self.analysis.faults(*file, None);
            let needs_name = name.is_none() && self.analysis.definitions(*file).len() > 1;
            if errors(&faults) == 0 || (needs_name && matches!(operand, Operand::File { .. })) {
                return Error::new(format!("{}: {failure}", self.path(index)));
            }
            self.show(index, &faults);
            Error::BrokenOperand
        })
    }

    pub(crate) fn show(&self, index: usize, diagnostics: &[Diagnostic]) {
        if diagnostics.is_empty() {
            return;
        }
        let (operand, file) = &self.operands[index];
        let text = self.analysis.source(*file).text();
        let page = match operand {
            Operand::File { .. } => Page::new(self.path(index), text),
            Operand::Expression(typed) => Page::of_tail(self.path(index), text, typed.len()),
        };
        output::print_to_stderr(&page.render(diagnostics, Palette::of_stderr()));
    }

    pub(crate) fn path(&self, index: usize) -> String {
        match &self.operands[index].0 {
            Operand::File { path, .. } => output::shown_path(path),
            Operand::Expression(_) => "-e".to_owned(),
        }
    }

    /// The labels of two operands in messages: their names, if these tell them apart.
    pub(crate) fn labels(&self, ids: [DefinitionId; 2]) -> [String; 2] {
        const LONGEST: usize = 48;
        let label = |index: usize, side: &str| match &self.operands[index].0 {
            Operand::Expression(typed) if typed.chars().count() <= LONGEST => visible(typed.trim()).into_owned(),
            Operand::Expression(_) => format!("the {side} side"),
            Operand::File { .. } if self.analysis.name(ids[0]) == self.analysis.name(ids[1]) => self.path(index),
            Operand::File { .. } => fa_grammar::spell::name(self.analysis.name(ids[index])).into_owned(),
        };
        [label(0, "left"), label(1, "right")]
    }
}

fn source(operand: &Operand, disk: &Disk) -> Outcome<Arc<Source>> {
    match operand {
        Operand::File { path, .. } => disk.open(path),
        Operand::Expression(typed) => Ok(Source::expression(typed)),
    }
}

pub(crate) fn errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
}
