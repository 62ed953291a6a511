//! What an editor shows between the lines: verdicts beside claims, and lenses above definitions.

use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;

use crate::actions::{Action, minimize};
use crate::base::Engine;
use crate::base::text::prose;
use crate::claims::{Claim, Verdict};
use crate::construct::minimal;
use crate::model::{DefinitionId, FileId, Kind};
use crate::query::Database;

/// The time for all of a file's lenses. Sizes that are cached cost none of it.
const LENS_TIME: Duration = Duration::from_millis(300);
const STEPS_PER_LENS: u64 = 1_000_000;
const MAX_LENSED_DEFINITIONS: usize = 2_000;
const LONGEST_WITNESS: usize = 40;

/// What a click on a lens does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LensKind {
    /// Nothing: it only shows a number of states.
    Size,
    /// It minimizes the automaton.
    Minimize,
    /// It opens the definition's diagram.
    Diagram,
    /// It steps through a failed claim's witness.
    Counterexample,
}

/// A small link above a definition or a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lens {
    /// A definition's name, or the start of a claim.
    pub span: Span,
    /// Its text.
    pub title: String,
    /// What a click does.
    pub kind: LensKind,
    /// The definition that it is above.
    pub definition: Option<DefinitionId>,
}

pub(crate) fn verdict_label(db: &Database, claim: &Claim) -> Option<String> {
    Some(match (claim.verdict, &claim.witness) {
        (Verdict::Holds, _) => "✓ holds".to_owned(),
        (Verdict::Fails, Some(word)) if word.len() <= LONGEST_WITNESS => {
            format!("✗ fails on {}", prose::shortened(&db.spell_word(word), 2 * LONGEST_WITNESS))
        }
        (Verdict::Fails, _) => "✗ fails".to_owned(),
        (Verdict::Unknown, _) => "? unknown".to_owned(),
        (Verdict::Pending, _) => "deciding…".to_owned(),
        (Verdict::Skipped, _) if claim.awaits_submission => return None,
        (Verdict::Skipped, _) => "skipped".to_owned(),
    })
}

pub(crate) fn lenses(db: &Database, claims: &[Claim], cancel: &Cancel) -> Vec<Lens> {
    let engine = db.brief_engine(LENS_TIME, cancel);
    let written = db.root().definitions.iter().filter(|&&id| db.model[id].item.is_some());
    let mut lenses: Vec<Lens> =
        written.take(MAX_LENSED_DEFINITIONS).flat_map(|&id| definition_lenses(db, id, &engine)).collect();
    lenses.extend(claims.iter().filter(|claim| has_counterexample(claim)).map(|claim| Lens {
        span: Span::at(claim.span.start),
        title: "Step through counterexample".to_owned(),
        kind: LensKind::Counterexample,
        definition: None,
    }));
    lenses.sort_by_key(|lens| lens.span.start);
    lenses
}

pub(crate) fn lens_at(db: &Database, claims: &[Claim], offset: u32) -> Option<LensKind> {
    let is_valid = |id: DefinitionId| db.model[id].language.is_some();
    if db.root().definition_at(offset).is_some_and(is_valid) {
        return Some(LensKind::Diagram);
    }
    let fails_here = claims.iter().any(|claim| claim.span.touches(offset) && has_counterexample(claim));
    fails_here.then_some(LensKind::Counterexample)
}

pub(crate) fn minimize_action(db: &Database, id: DefinitionId, cancel: &Cancel) -> Option<Action> {
    let is_own = db.model[id].file == FileId::ROOT && db.model[id].item.is_some();
    is_own.then(|| minimize::minimize_action_with(db, id, &db.brief_engine(LENS_TIME, cancel)))?
}

fn definition_lenses(db: &Database, id: DefinitionId, engine: &Engine) -> Vec<Lens> {
    let definition = &db.model[id];
    let lens =
        |title: &str, kind| Lens { span: definition.name_span, title: title.to_owned(), kind, definition: Some(id) };
    // One lens stays over a broken definition, so that the text below does not jump while it is typed.
    let Some(language) = &definition.language else { return vec![lens("Diagram", LensKind::Diagram)] };
    let automaton = definition.valid_automaton();
    let size = |engine: &Engine| match automaton {
        Some(automaton) => minimal::size(automaton, engine),
        None => Ok(engine.minimal(&language.regex)?.state_count()),
    };
    let least = engine.if_easy(("lens", &language.regex), STEPS_PER_LENS, size).ok().flatten();
    let states = |count| prose::count(count, "state");
    let is_dfa = definition.kind != Kind::Nfa && automaton.is_some_and(|automaton| automaton.is_deterministic());
    let count = automaton.map(|automaton| automaton.state_count());
    let is_minimal = is_dfa && count == least;
    let title = match (count, least) {
        (Some(count), _) if is_minimal => Some(format!("{}, minimal", states(count))),
        (Some(count), Some(least)) if is_dfa => Some(format!("{}, minimal {}", states(count), prose::grouped(least))),
        (Some(count), Some(least)) => Some(format!("{}, minimal DFA {}", states(count), prose::grouped(least))),
        (Some(count), None) => Some(states(count)),
        (None, None) if language.regex.has_oracles() && definition.lacks_automaton(engine) == Ok(true) => {
            Some("no automaton found".to_owned())
        }
        (None, least) => least.map(|least| format!("minimal DFA: {}", states(least))),
    };
    let minimize = (automaton.is_some() && !is_minimal).then(|| lens("Minimize", LensKind::Minimize));
    let all = [title.map(|title| lens(&title, LensKind::Size)), minimize, Some(lens("Diagram", LensKind::Diagram))];
    all.into_iter().flatten().collect()
}

fn has_counterexample(claim: &Claim) -> bool {
    claim.verdict == Verdict::Fails && claim.witness.is_some()
}

#[cfg(test)]
mod tests {
    use crate::Cancel;
    use crate::testing::analyse;

    #[test]
    fn lenses_count_states_and_verdicts_show_their_word() {
        let analysis = analyse(
            "dfa A { start p; accept q, r; p a -> q; q a -> r; r a -> q }\ndfa B { start p; accept p; p a -> p }\n\
             regex R = aa\nassert A == B\nassert A <= B\nassert Submission == A",
        );
        let claims = analysis.report(&Cancel::new()).unwrap().claims;
        let titles: Vec<String> = analysis.lenses(&claims, &Cancel::new()).into_iter().map(|lens| lens.title).collect();
        assert_eq!(
            titles.join(" | "),
            "3 states, minimal 2 | Minimize | Diagram | 1 state, minimal | Diagram | minimal DFA: 3 states | Diagram | \
             Step through counterexample"
        );
        let labels: Vec<String> = claims.iter().filter_map(|claim| analysis.verdict_label(claim)).collect();
        assert_eq!(labels, ["✗ fails on \"\"", "✓ holds"]);
    }
}
