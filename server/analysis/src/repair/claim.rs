//! The repairs of a failed claim, as quick fixes.

use fa_automata::{Regex, Stop};
use fa_grammar::Span;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::Comparison;
use rustc_hash::FxHashSet;

use super::demands::Judge;
use super::{Change, Demands, Repair};
use crate::actions::Action;
use crate::base::engine::every_word;
use crate::base::limits::{REPAIR_STEPS, REPAIRED_TRANSITIONS};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::edit::{AutomatonBlock, Effect, edited, effect};
use crate::model::{Claim, DefinitionId, FileId, Operand, Question, Target};
use crate::query::Database;

/// How many other claims are looked up in the cache however little time is left, so that a known repair is always offered.
const FREE_LOOKUPS: usize = 32;

/// A repair, with a remark for the text that it changes.
pub(crate) struct Offer {
    pub(crate) place: Span,
    pub(crate) remark: String,
    pub(crate) action: Action,
}

/// One offer for each side that has a repair.
pub(crate) fn offers(db: &Database, claim: &Claim, engine: &Engine) -> Result<Vec<Offer>, Stop> {
    let mut offers = Vec::new();
    for id in subjects(db, claim) {
        let Some(own) = demands(db, claim, id) else { continue };
        offers.extend(repair(db, id, own, claim, engine)?.map(|repair| offer(db, id, repair)));
    }
    Ok(offers)
}

/// The root file's definitions that are a whole side of a claim.
pub(crate) fn subjects(db: &Database, claim: &Claim) -> Vec<DefinitionId> {
    let operands = claim.question.iter().flat_map(Question::operands);
    let named = operands.filter_map(|operand| Some(db.model.unaliased(operand.definition?)));
    let is_small =
        |id: DefinitionId| db.model[id].automaton.as_ref().is_none_or(|own| own.edges.len() <= REPAIRED_TRANSITIONS);
    named.filter(|&id| db.model[id].file == FileId::ROOT && is_small(id)).collect()
}

/// A repair that meets all the claims about the definition; or else `own`, and those that hold now.
fn repair(
    db: &Database,
    id: DefinitionId,
    own: Demands,
    claim: &Claim,
    engine: &Engine,
) -> Result<Option<Repair>, Stop> {
    let Some(language) = &db.model[id].language else { return Ok(None) };
    let (mut all, mut holding, mut has_others) = (own.clone(), own, false);
    let others = db.root().claims.iter().filter(|other| other.item != claim.item);
    for (index, other) in others.filter_map(|other| demands(db, other, id)).enumerate() {
        if index >= FREE_LOOKUPS {
            engine.budget.check()?;
        }
        let is_met = super::searched(("is met", &language.regex, &other), REPAIR_STEPS, engine, |engine| {
            Ok(Some(Judge::new(&other, engine)?.wrong_word(&*engine.nfa(&language.regex)?)?.is_none()))
        })?;
        match is_met {
            Some(true) => (all, holding) = (all.and(&other), holding.and(&other)),
            Some(false) => (all, has_others) = (all.and(&other), true),
            None => {}
        }
    }
    match super::find(db, id, &all, REPAIR_STEPS, engine)? {
        None if has_others => super::find(db, id, &holding, REPAIR_STEPS, engine),
        found => Ok(found),
    }
}

/// What a claim asks of a definition, if that is one of its sides and has no part in the other.
fn demands(db: &Database, claim: &Claim, id: DefinitionId) -> Option<Demands> {
    let is_subject = |operand: &Operand| operand.definition.is_some_and(|named| db.model.unaliased(named) == id);
    let mut demands = Demands::default();
    match claim.question.as_ref()? {
        Question::Compare { left, comparison, right } => {
            let (is_within, is_around) = match comparison {
                Comparison::Equal => (true, true),
                Comparison::LessOrEqual => (true, false),
                Comparison::GreaterOrEqual => (false, true),
                Comparison::NotEqual | Comparison::Less | Comparison::Greater => return None,
            };
            let sides = [(left, right, is_within, is_around), (right, left, is_around, is_within)];
            let (_, key, is_within, is_around) = sides.into_iter().find(|side| is_subject(side.0))?;
            if depends_on(db, claim, key.span, id) {
                return None;
            }
            demands.within.extend(is_within.then(|| key.language.regex.clone()));
            demands.around.extend(is_around.then(|| key.language.regex.clone()));
            let (syntax, item) = (db.root().syntax(), &db.root().items[claim.item]);
            let mut nodes = syntax.items[claim.item].roots().into_iter().flat_map(|root| syntax.subtree(root));
            demands.keeps_alphabet = item.in_force.is_none() && nodes.any(|node| syntax.depends_on_alphabet(node));
        }
        Question::Membership { subject, accepts, words } if is_subject(subject) => {
            demands.samples.extend(words.iter().map(|(_, word)| (word.clone(), *accepts)));
        }
        Question::Property { subject, negated: false, property: Property::Empty } if is_subject(subject) => {
            demands.within.push(Regex::empty());
        }
        Question::Property { subject, negated: false, property: Property::Universal } if is_subject(subject) => {
            demands.around.push(every_word(&subject.language.alphabet));
            demands.keeps_alphabet = true;
        }
        _ => return None,
    }
    Some(demands)
}

/// Whether a part of a claim names a definition, directly or through others.
fn depends_on(db: &Database, claim: &Claim, part: Span, id: DefinitionId) -> bool {
    let occurrences = db.model.occurrences(FileId::ROOT, claim.item).into_iter();
    let named = occurrences.filter(|found| part.contains(found.span)).filter_map(|found| match found.target {
        Target::Definition(named) => Some(named),
        _ => None,
    });
    let (mut pending, mut seen): (Vec<_>, _) = (named.collect(), FxHashSet::default());
    while let Some(next) = pending.pop() {
        if seen.insert(next) {
            pending.extend(&db.model[next].uses);
        }
    }
    seen.contains(&id)
}

fn offer(db: &Database, id: DefinitionId, Repair { description, place, change }: Repair) -> Offer {
    let name = prose::name(db.name(id));
    let title = format!("Repair {name}, which changes its language: {description}");
    let action = Action::deferred(title, move |db, engine| match &change {
        Change::Automaton(revision) => AutomatonBlock::require(&db.model, id)?.revise(db, revision, None, engine),
        Change::Regex(edit) => {
            let edits = vec![edit.clone()];
            let is_clean = effect(db, &edited(db, &edits), edit.span, &edits) != Effect::Breaks;
            is_clean
                .then_some(edits)
                .ok_or_else(|| Failure::refused("that text would be an error in this file, where it spells a name"))
        }
    });
    Offer { place, remark: format!("one edit to {name} makes the claim hold: {description}"), action }
}
