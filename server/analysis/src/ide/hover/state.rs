//! The hover on a state: how to get there, what it accepts, and which states accept the same.

use std::sync::Arc;

use fa_automata::{Cancel, Regex, StateId, Stop};
use fa_grammar::syntax::{Body, RulePart};

use super::FIGURE_TIME;
use crate::base::Engine;
use crate::base::text::{markdown, prose};
use crate::model::{Automaton, DefinitionId, Kind, Language};
use crate::query::Database;
use crate::query::summary::{self, Size};

pub(super) fn describe(
    db: &Database,
    id: DefinitionId,
    state: StateId,
    cancel: &Cancel,
) -> Result<Option<String>, Stop> {
    let definition = &db.model[id];
    let Some(automaton) = definition.automaton.as_deref().filter(|_| definition.language.is_some()) else {
        return Ok(None);
    };
    let table = &db.model.symbols;
    let code = |name: &str| markdown::code(&prose::name(name));
    let mut lines = Vec::new();
    let mut fact = |label: &str, compute: &dyn Fn(&Engine) -> Result<String, Stop>| {
        let text = match compute(&db.brief_engine(FIGURE_TIME, cancel)) {
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            Err(_) => "takes too long to work out for a hover".to_owned(),
            Ok(text) => text,
        };
        lines.push(format!("- **{label}:** {text}"));
        Ok(())
    };
    let words = |language: &Regex, engine: &Engine| {
        let examples = summary::examples(language, engine)?;
        let size = engine.if_easy(("size", language), 200_000, |engine| Size::of(language, engine))?;
        let has_more = size != Some(Size::Finite(examples.len().into()));
        Ok(if examples.is_empty() {
            "no word".to_owned()
        } else {
            summary::word_list(&examples, has_more, table, &markdown::code)
        })
    };
    let leading_here = || Regex::automaton(Arc::new(automaton.nfa.with_accepting(&[state])));

    let heading = if definition.kind == Kind::Grammar {
        let derived = if is_left_linear(db, id) { leading_here() } else { from(automaton, state) };
        fact("Derives", &|engine| words(&derived, engine))?;
        "Variable"
    } else {
        let in_words = |regex: Regex, examples: String| {
            let language = Language { regex, alphabet: automaton.alphabet.clone() };
            let is_telling = !examples.starts_with("no word");
            match is_telling.then(|| super::in_words(db, &language, cancel)).flatten() {
                Some(description) => format!("{}, such as {examples}", markdown::code(&description)),
                None => examples,
            }
        };
        fact("Reached by", &|engine| {
            let shortest = engine.shortest_word(&leading_here())?;
            let unreachable = "no word; it is unreachable".to_owned();
            Ok(in_words(
                leading_here(),
                shortest
                    .map_or(unreachable, |word| summary::word_list(&[word.to_vec()], false, table, &markdown::code)),
            ))
        })?;
        fact("Accepts from here", &|engine| {
            Ok(in_words(from(automaton, state), words(&from(automaton, state), engine)?))
        })?;
        fact("Equivalent to", &|engine| {
            let others = equivalent(automaton, state, engine)?;
            let names = others.iter().map(|&other| code(&automaton.names[other]));
            Ok(if others.is_empty() { "no other state".to_owned() } else { prose::list(names, 12) })
        })?;
        match (automaton.starts().contains(&state), automaton.is_accepting(state), automaton.is_live(state)) {
            (true, true, _) => "Accepting start state",
            (true, false, _) => "Start state",
            (false, true, _) => "Accepting state",
            (false, false, true) => "State",
            (false, false, false) => "Dead state",
        }
    };
    Ok(Some(format!(
        "{heading} {} of {}\n\n{}",
        code(&automaton.names[state]),
        code(&definition.name),
        lines.join("\n")
    )))
}

fn from(automaton: &Automaton, state: StateId) -> Regex {
    Regex::automaton(Arc::new(automaton.nfa.with_starts(&[state])))
}

fn equivalent(automaton: &Automaton, state: StateId, engine: &Engine) -> Result<Vec<StateId>, Stop> {
    let others = automaton.states().filter(|&other| other != state);
    if let Some(classes) = engine.state_classes(&automaton.nfa)? {
        return Ok(others.filter(|other| classes[other.index()] == classes[state.index()]).collect());
    }
    let own = automaton.nfa.with_starts(&[state]);
    let mut found = Vec::new();
    for other in others {
        engine.budget.check()?;
        if fa_automata::equivalence_counterexample(&own, &automaton.nfa.with_starts(&[other]), &engine.budget)?
            .is_none()
        {
            found.push(other);
        }
    }
    Ok(found)
}

fn is_left_linear(db: &Database, id: DefinitionId) -> bool {
    let Some((_, fa_grammar::syntax::Definition { body: Body::Grammar(grammar), .. })) = db.model.syntax_of(id) else {
        return false;
    };
    let mut alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.any(|alternative| matches!(alternative.parts[..], [RulePart::Variable(_), _, ..]))
}
