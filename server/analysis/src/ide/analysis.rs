//! The front door: every question that can be asked of a file. Each is answered in the module that it names.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use fa_automata::{BigUint, Cancel, Dfa, Nfa, Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::Comparison;

use super::{
    Completions, Destination, Entity, Fold, Heading, Highlight, Hover, Lens, LensKind, Mention, annotations,
    code_actions, completion, entity, folding, formatting, highlight, hover, imports, outline, selection,
};
use crate::actions::{Action, ActionKind};
use crate::base::{Cache, Edit, Failure, Files, Settings, Source};
use crate::check::{Checker, Report};
use crate::claims::{self, Claim};
use crate::convert::{self, Target};
use crate::diagnostics::{self, Diagnostic, Diagnostics};
use crate::edit::keeping_format;
use crate::explain::{self, Explanation, Request, Topic};
use crate::foreign::{self, Export, Exported};
use crate::model::{DefinitionId, FileId, Kind};
use crate::preview::{self, Attempt, Counterexample, Frame, Gesture, Picture, PreviewEdit, Trace, View};
use crate::query::{Database, Runner, Searcher, Summary, run, search, summary, words};

/// One version of a file, the *root*, and of all that it imports, with names resolved. Making one decides nothing.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) db: Database,
    cheap_diagnostics: OnceLock<Diagnostics>,
}

/// Files and their definitions.
impl Analysis {
    /// Reads a file and all that it imports. Pass the same `cache` for each version of a file, and only what changed is
    /// computed again.
    pub fn new(source: Arc<Source>, files: &dyn Files, settings: &Settings, cache: &Cache) -> Analysis {
        Analysis { db: Database::new(source, files, settings, cache), cheap_diagnostics: OnceLock::new() }
    }

    /// Brings in one more file, so that its definitions can be compared with those of the others.
    pub fn add(&mut self, source: Arc<Source>, files: &dyn Files) -> FileId {
        self.db.add(source, files)
    }

    /// A file's path and text.
    pub fn source(&self, file: FileId) -> &Arc<Source> {
        self.db.source(file)
    }

    /// A file's own definitions, in order.
    pub fn definitions(&self, file: FileId) -> &[DefinitionId] {
        self.db.definitions(file)
    }

    /// The definition called `name`, or else the file's only one.
    pub fn find(&self, file: FileId, name: Option<&str>) -> Result<DefinitionId, Failure> {
        self.db.find(file, name)
    }

    /// A definition's name, without quotes.
    pub fn name(&self, id: DefinitionId) -> &str {
        self.db.name(id)
    }

    /// How a definition is written.
    pub fn kind(&self, id: DefinitionId) -> Kind {
        self.db.kind(id)
    }

    /// A definition's alphabet. `None` if it is broken, or depends on one that is.
    pub fn alphabet(&self, id: DefinitionId) -> Option<&SymbolSet> {
        self.db.alphabet(id)
    }
}

/// Diagnostics and verdicts.
impl Analysis {
    /// The errors and warnings from reading a file: with `id`, only those that bear on that definition. Lints and
    /// claims are left out.
    pub fn faults(&self, file: FileId, id: Option<DefinitionId>) -> Vec<Diagnostic> {
        diagnostics::faults(&self.db, file, id)
    }

    /// The root file's cheap diagnostics, with the verdicts that are cached or take next to no time. The others are
    /// pending.
    pub fn quick_report(&self) -> Report {
        self.checker().quick_report()
    }

    /// All of the root file's diagnostics and verdicts. Each claim gets its full budget.
    pub fn report(&self, cancel: &Cancel) -> Result<Report, Failure> {
        self.checker().report(cancel)
    }

    /// A [`report`](Self::report) that tells `progress` how many of the slow jobs are done, and of how many. A quick
    /// report then has their results.
    pub fn report_with_progress(
        &self,
        cancel: &Cancel,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Report, Failure> {
        self.checker().report_with_progress(cancel, progress)
    }

    /// Decides `left comparison right`. Each side is a definition, and what the message calls it.
    pub fn compare(
        &self,
        left: (DefinitionId, &str),
        comparison: Comparison,
        right: (DefinitionId, &str),
        cancel: &Cancel,
    ) -> Result<Claim, Failure> {
        claims::compare(&self.db, left, comparison, right, cancel)
    }

    fn checker(&self) -> Checker<'_> {
        Checker { db: &self.db, cheap: &self.cheap_diagnostics }
    }
}

/// Languages and their words.
impl Analysis {
    /// The language as an NFA, not determinized.
    pub fn nfa(&self, id: DefinitionId, cancel: &Cancel) -> Result<Arc<Nfa>, Failure> {
        let engine = self.db.engine(cancel);
        Ok(engine.nfa(&self.db.model[id].regular_language(&engine)?.regex)?)
    }

    /// The minimal DFA without dead states.
    pub fn minimal_dfa(&self, id: DefinitionId, cancel: &Cancel) -> Result<Arc<Dfa>, Failure> {
        let engine = self.db.engine(cancel);
        Ok(engine.minimal(&self.db.model[id].regular_language(&engine)?.regex)?)
    }

    /// The sizes and example words of a definition. Each figure has its own budget.
    pub fn summary(&self, id: DefinitionId, cancel: &Cancel) -> Result<Summary, Failure> {
        summary::summary(&self.db, id, cancel)
    }

    /// What `fa info` prints for a definition.
    pub fn describe(&self, id: DefinitionId, summary: &Summary) -> String {
        summary::describe(&self.db, id, summary)
    }

    /// Whether a definition has descriptions, and no automaton is found for it. Its words can still be run and listed.
    pub fn lacks_automaton(&self, id: DefinitionId, cancel: &Cancel) -> Result<bool, Failure> {
        Ok(self.db.model[id].lacks_automaton(&self.db.engine(cancel))?)
    }

    /// Up to `count` of the first words, of one length or of any, and whether there may be more. A language with no
    /// automaton gets a fixed amount of work for each.
    pub fn first_words(
        &self,
        id: DefinitionId,
        length: Option<usize>,
        count: usize,
        cancel: &Cancel,
    ) -> Result<(Vec<Vec<Symbol>>, bool), Failure> {
        words::first_words(&self.db, id, length, count, cancel)
    }

    /// The number of words, or of those of one length. `None` if there are infinitely many.
    pub fn count_words(
        &self,
        id: DefinitionId,
        length: Option<usize>,
        cancel: &Cancel,
    ) -> Result<Option<BigUint>, Failure> {
        words::count_words(&self.db, id, length, cancel)
    }

    /// `count` words, or none if there is none to draw. All words of one length are equally likely.
    pub fn random_words(
        &self,
        id: DefinitionId,
        length: Option<usize>,
        count: usize,
        seed: u64,
        cancel: &Cancel,
    ) -> Result<Vec<Vec<Symbol>>, Failure> {
        words::random_words(&self.db, id, length, count, seed, cancel)
    }

    /// Something that runs many words on a definition.
    pub fn runner(&self, id: DefinitionId, cancel: &Cancel) -> Result<Runner<'_>, Failure> {
        run::runner(&self.db, id, cancel)
    }

    /// Something that finds the lines that contain a word of a definition. `^` and `$` stand for the ends of the line,
    /// in a pattern that is the whole definition or an alternative of it.
    pub fn searcher(&self, id: DefinitionId, cancel: &Cancel) -> Result<Searcher<'_>, Failure> {
        search::searcher(&self.db, id, cancel)
    }

    /// A word typed for a definition: its characters, named symbols with spaces between them, or the form of messages.
    pub fn read_word(&self, id: DefinitionId, typed: &str) -> Vec<Symbol> {
        self.db.read_word(id, typed)
    }

    /// A word as `accepts` takes it: `"abba"`, or `open read close`.
    pub fn spell_word(&self, word: &[Symbol]) -> String {
        self.db.spell_word(word)
    }

    /// One bare name for each symbol.
    pub fn symbol_names(&self, word: &[Symbol]) -> Vec<String> {
        self.db.symbol_names(word)
    }
}

/// Other forms of a definition.
impl Analysis {
    /// A `.fa` file that holds the minimal DFA under the same name.
    pub fn minimize(&self, id: DefinitionId, cancel: &Cancel) -> Result<String, Failure> {
        convert::minimize(&self.db, id, cancel)
    }

    /// A whole `.fa` file that holds the definition under the same name, with its alphabet; or a bare pattern.
    pub fn convert(&self, id: DefinitionId, target: Target, cancel: &Cancel) -> Result<String, Failure> {
        convert::convert(&self.db, id, target, cancel)
    }

    /// A definition as a picture or as another tool's file: an automaton or a grammar as it is written, and anything
    /// else as its minimal DFA, or as an NFA if that is too large.
    pub fn export(&self, id: DefinitionId, format: Export, cancel: &Cancel) -> Result<Exported, Failure> {
        self.db.model[id].regular_language(&self.db.engine(cancel))?;
        foreign::export(&self.db, id, format, cancel)
    }

    /// Another tool's file as a whole `.fa` file with the same automaton, regex or grammar, and its notes as comments.
    /// The warnings about the file are in its [`faults`](Self::faults).
    pub fn foreign_to_fa(&self, file: FileId, cancel: &Cancel) -> Result<String, Failure> {
        foreign::foreign_to_fa(&self.db, file, cancel)
    }

    /// The topics that have something to show for a definition, the most fitting first.
    pub fn explain_topics(&self, id: DefinitionId) -> Vec<Topic> {
        explain::explain_topics(&self.db, id)
    }

    /// Works a topic through, converting the definition first where the topic needs another form.
    pub fn explain(&self, id: DefinitionId, request: &Request, cancel: &Cancel) -> Result<Explanation, Failure> {
        explain::explain(&self.db, id, request, cancel)
    }

    /// Whether a place is in a claim that a language is not regular.
    pub fn can_explain_claim(&self, offset: u32) -> bool {
        explain::irregular_claim(&self.db, offset).is_some()
    }

    /// Writes out the proof of [such a claim](Self::can_explain_claim): its own, or else one that is found.
    pub fn explain_claim(&self, offset: u32, format: explain::Format, cancel: &Cancel) -> Result<Explanation, Failure> {
        explain::explain_claim(&self.db, offset, format, cancel)
    }
}

/// Pictures, and runs in them.
impl Analysis {
    /// The definition called `name`; else the one at `offset`, or named there outside a definition, or nearest above
    /// it; else the first. An imported JFLAP or Mata file counts as a definition.
    pub fn pick_definition(&self, name: Option<&str>, offset: Option<u32>) -> Option<DefinitionId> {
        preview::pick_definition(&self.db, name, offset)
    }

    /// The diagram of a definition. Past the drawing limit it is the part around `cursor`, or else around the start.
    pub fn picture(
        &self,
        id: DefinitionId,
        view: View,
        cursor: Option<u32>,
        cancel: &Cancel,
    ) -> Result<Picture, Failure> {
        self.framed_picture(id, view.into(), cursor, cancel)
    }

    /// A [`picture`](Self::picture) that is laid out to fit a frame.
    pub fn framed_picture(
        &self,
        id: DefinitionId,
        frame: Frame,
        cursor: Option<u32>,
        cancel: &Cancel,
    ) -> Result<Picture, Failure> {
        preview::picture(&self.db, id, frame, cursor, cancel)
    }

    /// Where the root file introduces a state of a picture or, with a `target`, has its first transition there. The
    /// definition may be broken by now.
    pub fn locate(&self, id: DefinitionId, state: &str, target: Option<&str>) -> Option<Span> {
        preview::locate(&self.db, id, state, target)
    }

    /// A small SVG of a definition, if one can be had at once.
    pub fn hover_picture(&self, id: DefinitionId, cancel: &Cancel) -> Option<String> {
        preview::hover_picture(&self.db, id, cancel)
    }

    /// The run of a typed word, in the [`picture`](Self::picture) of the same definition, view and cursor.
    pub fn trace(
        &self,
        id: DefinitionId,
        view: View,
        cursor: Option<u32>,
        typed: &str,
        cancel: &Cancel,
    ) -> Result<Trace, Failure> {
        preview::trace(&self.db, id, view, cursor, typed, cancel)
    }

    /// The witness of the claim at `offset`, run through each side. `None` unless the claim fails, and a word shows it.
    pub fn counterexample(&self, offset: u32, view: View, cancel: &Cancel) -> Result<Option<Counterexample>, Failure> {
        self.framed_counterexample(offset, view.into(), cancel)
    }

    /// A [`counterexample`](Self::counterexample) whose pictures are each laid out to fit a frame.
    pub fn framed_counterexample(
        &self,
        offset: u32,
        frame: Frame,
        cancel: &Cancel,
    ) -> Result<Option<Counterexample>, Failure> {
        preview::counterexample(&self.db, offset, frame, cancel)
    }

    /// Runs a list of typed words.
    pub fn try_words(&self, id: DefinitionId, typed: &[String], cancel: &Cancel) -> Result<Vec<Attempt>, Failure> {
        preview::try_words(&self.db, id, typed, cancel)
    }
}

/// Edits to the root file.
impl Analysis {
    /// The fixes of the diagnostics that touch `range`, then the rewrites of the definition at its start.
    pub fn actions(&self, range: Span, wanted: impl Fn(ActionKind) -> bool, cancel: &Cancel) -> Vec<Action> {
        code_actions::at(&self.checker(), range, wanted, cancel)
    }

    /// The fixes for an import at `range` whose file is not there. `list` gives the paths that could be imported.
    pub fn import_fixes(&self, range: Span, list: &dyn Fn() -> Vec<String>) -> Vec<Action> {
        imports::fixes(&self.db, range, list)
    }

    /// Carries out a gesture in the diagram of an automaton.
    pub fn edit_diagram(&self, id: DefinitionId, gesture: &Gesture, cancel: &Cancel) -> Result<PreviewEdit, Failure> {
        preview::edit(&self.db, id, gesture, cancel)
    }

    /// Writes what a definition does with some typed words as `accepts` and `rejects` claims.
    pub fn record_words(&self, id: DefinitionId, typed: &[String], cancel: &Cancel) -> Result<PreviewEdit, Failure> {
        preview::record_words(&self.db, id, typed, cancel)
    }

    /// Edits to the root file, which are in order and apart, changed so that a formatted block stays formatted.
    pub fn keeping_format(&self, edits: Vec<Edit>) -> Vec<Edit> {
        keeping_format(self.db.root(), edits)
    }

    /// What the Minimize lens does. `None` if there is nothing to do.
    pub fn minimize_action(&self, id: DefinitionId, cancel: &Cancel) -> Option<Action> {
        annotations::minimize_action(&self.db, id, cancel)
    }

    /// An action's edits to the root file, in order and apart.
    pub fn edits(&self, action: &Action, cancel: &Cancel) -> Result<Vec<Edit>, Failure> {
        Ok(keeping_format(self.db.root(), action.edits(&self.db, &self.db.engine(cancel))?))
    }

    /// An action's [`edits`](Self::edits) under a shorter time limit, so that one hard action does not hold up a client
    /// that needs them all at once.
    pub fn edits_within(&self, action: &Action, time: Duration, cancel: &Cancel) -> Result<Vec<Edit>, Failure> {
        Ok(keeping_format(self.db.root(), action.edits(&self.db, &self.db.brief_engine(time, cancel))?))
    }
}

/// What an editor shows for the root file.
impl Analysis {
    /// What the text at `offset` means.
    pub fn hover(&self, offset: u32, cancel: &Cancel) -> Result<Option<Hover>, Failure> {
        hover::hover(&self.db, offset, cancel)
    }

    /// A table in Markdown: an automaton's own, or for anything else its minimal DFA's. `None` if it would be large.
    pub fn transition_table(&self, id: DefinitionId, cancel: &Cancel) -> Option<String> {
        hover::table::transition_table(&self.db, id, cancel)
    }

    /// What can be typed at `offset`. `list` gives the names that can be imported from a folder, which is relative to
    /// the file. A folder's name ends in `/`.
    pub fn completions(&self, offset: u32, list: &dyn Fn(&str) -> Vec<String>) -> Option<Completions> {
        completion::completions(&self.db, offset, list)
    }

    /// The colours of the tokens that touch `range`: in order, apart, and each within a line.
    pub fn highlights(&self, range: Span) -> Vec<Highlight> {
        highlight::highlights(&self.db, range)
    }

    /// A few words to put after a claim.
    pub fn verdict_label(&self, claim: &Claim) -> Option<String> {
        annotations::verdict_label(&self.db, claim)
    }

    /// The lenses above definitions and failed claims. `claims` are those of a report of this analysis.
    pub fn lenses(&self, claims: &[Claim], cancel: &Cancel) -> Vec<Lens> {
        annotations::lenses(&self.db, claims, cancel)
    }

    /// What can be opened from the definition or the claim at `offset`.
    pub fn lens_at(&self, claims: &[Claim], offset: u32) -> Option<LensKind> {
        annotations::lens_at(&self.db, claims, offset)
    }

    /// The root file's items, with each automaton's states and each grammar's variables.
    pub fn outline(&self) -> Vec<Heading> {
        outline::outline(&self.db)
    }

    /// The spans that a selection at `offset` grows through, from the smallest to the whole file.
    pub fn selections(&self, offset: u32) -> Vec<Span> {
        selection::selections(&self.db, offset)
    }

    /// The name at `offset`, and what it stands for.
    pub fn entity_at(&self, offset: u32) -> Option<(Span, Entity)> {
        entity::entity_at(&self.db, offset)
    }

    /// Where the root file names `entity`, in the order of the text.
    pub fn mentions(&self, entity: &Entity) -> Vec<Mention> {
        entity::mentions(&self.db, entity)
    }

    /// Where "go to definition" leads from `offset`.
    pub fn destination(&self, offset: u32) -> Option<Destination> {
        entity::destination(&self.db, offset)
    }
}

/// Renames an entity to `typed`: the edits to the root file of each of `analyses`, which must be all the files in the
/// entity's [reach](Entity::reach).
pub fn rename(
    entity: &Entity,
    typed: &str,
    analyses: &[&Analysis],
    files: &dyn Files,
) -> Result<Vec<Vec<Edit>>, Failure> {
    let databases: Vec<&Database> = analyses.iter().map(|analysis| &analysis.db).collect();
    super::rename::rename(entity, typed, &databases, files)
}

/// What the text alone tells.
impl Source {
    /// The file's items, without what lies inside them.
    pub fn headings(&self) -> impl Iterator<Item = Heading> {
        outline::headings(self)
    }

    /// The stretches of several lines that an editor can fold.
    pub fn folds(&self) -> Vec<Fold> {
        folding::folds(self)
    }

    /// The edits that give imports other paths. `redirect` gets each path, and gives the new one if there is one.
    pub fn redirect_imports(&self, redirect: &dyn Fn(&str) -> Option<String>) -> Vec<Edit> {
        imports::redirect(self, redirect)
    }

    /// The small edits that format the file.
    pub fn format_edits(&self) -> Vec<Edit> {
        formatting::format_edits(self)
    }
}
