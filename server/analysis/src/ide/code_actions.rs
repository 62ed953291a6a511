//! The menu of actions at a cursor.

use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;

use crate::actions::{self, Action, ActionKind};
use crate::check::Checker;

/// The time that listing actions may spend on a figure for a title.
const LISTING_TIME: Duration = Duration::from_millis(30);

pub(super) fn at(checker: &Checker, range: Span, wanted: impl Fn(ActionKind) -> bool, cancel: &Cancel) -> Vec<Action> {
    let db = checker.db;
    let mut actions = Vec::new();
    if wanted(ActionKind::QuickFix) {
        for diagnostic in checker.diagnostics_at(range, &db.brief_engine(LISTING_TIME, cancel).provisional(), cancel) {
            actions.extend(diagnostic.fixes.into_iter().map(|fix| fix.answering(diagnostic.code, diagnostic.span)));
        }
        actions.extend(checker.repairs_at(range, &db.brief_engine(LISTING_TIME, cancel).provisional()));
        let claim = db.root().claim_at(range.start);
        actions.extend(
            claim.and_then(|claim| actions::write_proof::offer(db, claim, &db.brief_engine(LISTING_TIME, cancel))),
        );
    }
    let definition = db.root().definition_at(range.start).filter(|&id| db.model[id].language.is_some());
    if let Some(id) = definition.filter(|_| wanted(ActionKind::Rewrite)) {
        actions.extend(actions::rewrites(db, id, &db.brief_engine(LISTING_TIME, cancel)));
    }
    actions.sort_by_key(|action| !action.is_preferred);
    let mut titles = rustc_hash::FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));
    actions
}
