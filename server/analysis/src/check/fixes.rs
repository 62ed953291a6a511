//! Tries each quick fix before it is offered, so that none makes a new error.

use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;

use crate::actions::Action;
use crate::base::text::{lines_around, prose};
use crate::base::{Code, Coded, Edit, Engine};
use crate::diagnostics::{Diagnostic, describe};
use crate::edit::{Effect, edited, effect};
use crate::query::Database;

/// The time after which no more fixes are tried, for a small file that is slow to lower.
const TIME: Duration = Duration::from_secs(1);
/// How many more errors on its line a fix takes on.
const FURTHER_ERRORS: usize = 3;

/// Drops the fixes that would make an error, and extends those that would only uncover the next one on their line.
///
/// Trying a fix reads the files again, so that stops once `bytes` have been read. A fix that is built only when asked
/// for checks itself.
pub(crate) fn try_out<'a>(
    db: &Database,
    diagnostics: impl IntoIterator<Item = &'a mut Diagnostic>,
    bytes: usize,
    cancel: &Cancel,
) {
    let size: usize = db.model.files.iter().map(|file| file.text().len()).sum();
    let rereads = if db.root().source.is_expression { 0 } else { bytes / size.max(1) };
    let mut trials = Trials { db, engine: db.brief_engine(TIME, cancel), rereads };
    for Diagnostic { span, fixes, .. } in diagnostics {
        let effects: Vec<Option<Effect>> = fixes.iter_mut().map(|fix| trials.run(*span, fix)).collect();
        // Where one reading leaves no error, another that does is not what was meant.
        let is_kept = |effect: &Option<Effect>| match effect {
            Some(Effect::Breaks) => false,
            Some(Effect::Reveals) => !effects.contains(&Some(Effect::Clean)),
            _ => true,
        };
        let mut kept = effects.iter().map(is_kept);
        fixes.retain(|_| kept.next().unwrap_or(true));
    }
}

struct Trials<'a> {
    db: &'a Database,
    engine: Engine<'a>,
    rereads: usize,
}

impl Trials<'_> {
    /// The effect of a fix for the text at `place`, unless it was not tried.
    fn run(&mut self, place: Span, fix: &mut Action) -> Option<Effect> {
        self.rereads.checked_sub(1).filter(|_| fix.is_ready() && self.engine.budget.check().is_ok())?;
        let edits = fix.edits(self.db, &self.engine).ok()?;
        let mut after = self.reread(self.db, &edits);
        let own_effect = effect(self.db, &after, place, &edits);
        let lines = Lines::around(self.db, edits.first()?.span.cover(edits.last()?.span));
        if own_effect == Effect::Breaks || after.root().text()[lines.span(&after)].contains(['\n', '\r']) {
            return Some(own_effect);
        }
        let known: Vec<Diagnostic> = lines.errors(self.db).collect();
        for step in 0..=FURTHER_ERRORS {
            let is_new = |error: &Diagnostic| !known.iter().any(|old| old.headline() == error.headline());
            let Some(next) = lines.errors(&after).find(is_new) else {
                return Some(if step == 0 { own_effect } else { self.extend(fix, place, lines, &after) });
            };
            let Some(edits) = self.rewording(&after, &next, lines) else { break };
            after = self.reread(&after, &edits);
        }
        Some(Effect::Breaks)
    }

    fn reread(&mut self, db: &Database, edits: &[Edit]) -> Database {
        self.rereads = self.rereads.saturating_sub(1);
        edited(db, edits)
    }

    /// The edits that put an error's text in our notation. One that picks a name or a reading is the user's choice.
    fn rewording(&self, db: &Database, error: &Diagnostic, lines: Lines) -> Option<Vec<Edit>> {
        let is_notation = matches!(error.code, Code::Syntax | Code::UnknownName);
        let fix = error.fixes.first().filter(|fix| is_notation && fix.is_ready() && !fix.is_guess)?;
        let is_local = |edit: &Edit| lines.span(db).contains(edit.span) && !edit.text.contains(['\n', '\r']);
        fix.edits(db, &self.engine).ok().filter(|edits| edits.iter().all(is_local))
    }

    /// Makes `fix` write its line as it stands in `after`. So long a guess has to leave nothing to mend.
    fn extend(&self, fix: &mut Action, place: Span, lines: Lines, after: &Database) -> Effect {
        let (span, file) = (lines.span(after), after.root());
        let comment = file.syntax().comments.iter().find(|&&comment| span.contains(comment));
        let code = &file.text()[Span::new(span.start, comment.map_or(span.end, |comment| comment.start))];
        let title = format!("Write `{}`", prose::shortened(&prose::inert(code.trim()), 60));
        let edits = vec![Edit::new(lines.span(self.db), &file.text()[span])];
        let is_clean = matches!(effect(self.db, after, place, &edits), Effect::Clean | Effect::Partial);
        fix.change(title, edits);
        if is_clean { Effect::Clean } else { Effect::Breaks }
    }
}

/// Whole lines, known by how much text is before and after them, which no edit inside them changes.
#[derive(Clone, Copy)]
struct Lines {
    before: u32,
    after: u32,
}

impl Lines {
    fn around(db: &Database, span: Span) -> Lines {
        let text = db.root().text();
        let lines = lines_around(text, span);
        Lines { before: lines.start, after: text.len() as u32 - lines.end }
    }

    fn span(self, db: &Database) -> Span {
        Span::new(self.before, db.root().text().len() as u32 - self.after)
    }

    fn errors(self, db: &Database) -> impl Iterator<Item = Diagnostic> {
        let (file, span) = (db.root(), self.span(db));
        let faults = file.faults.iter().filter(move |fault| fault.is_error() && span.contains(fault.span));
        faults.map(|fault| describe(&db.model, file, fault))
    }
}
