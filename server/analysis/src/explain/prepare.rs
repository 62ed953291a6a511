//! The automaton that a topic starts from, and a word on where it came from.

use std::sync::Arc;

use super::limits;
use super::page::{Page, state};
use super::text::Text;
use crate::base::Failure;
use crate::construct::product::Product;
use crate::construct::{automata, minimal, regex};
use crate::model::{Automaton, Kind};

/// The longest generated name of a state. If one is longer, the states get letters.
const LONGEST_NAME: usize = 12;
pub(super) const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The definition's own automaton, with symbols and `ε` for labels; or else Thompson's for its regex.
pub(super) fn nfa(page: &Page) -> Result<(Automaton, Text), Failure> {
    let (definition, name) = (&page.model[page.id], page.name());
    let automaton = automata::nfa(page.model, page.id, page.engine)?;
    let origin = match (&definition.automaton, regex::as_written(definition)) {
        (Some(_), _) if definition.kind == Kind::Grammar => {
            text!("{} is a grammar, so we first make it an automaton, with a state for each variable", name)
        }
        (Some(own), _) if own.is_generalised() => {
            text!("Some labels of {} are words or regexes, so we first spell them out, a symbol to a transition", name)
        }
        (Some(_), _) => text!("This is {}", name),
        (None, Some(plain)) => {
            text!("{} is {}, so we first make it an automaton, by Thompson's construction", name, page.regex(&plain))
        }
        (None, None) => text!("{} is an expression, so we first make it an automaton", name),
    };
    Ok((automaton, origin))
}

/// The definition's own automaton, or else a small one.
pub(super) fn any(page: &Page) -> Result<(Automaton, Text), Failure> {
    if page.model[page.id].automaton.is_some() {
        return nfa(page);
    }
    let automaton = automata::smallest(page.model, page.id, page.engine)?;
    Ok((automaton, text!("{} is an expression, so we use this automaton for its language", page.name())))
}

/// Shows a DFA for the definition that has not been minimized. It may lack transitions.
pub(super) fn show_dfa(page: &mut Page, most_states: usize) -> Result<Arc<Automaton>, Failure> {
    let (model, id, engine) = (page.model, page.id, page.engine);
    let check = |dfa: &Automaton| limits::check("its DFA has", dfa.state_count(), "state", most_states);
    if let Some(own) = model[id].valid_automaton().filter(|own| own.is_deterministic()) {
        check(own)?;
        page.say(text!("This is {}:", page.name()));
        page.show(own)?;
        return Ok(own.clone());
    }
    let is_product = Product::arity(model, id).is_some();
    let made = match model[id].automaton.is_some() || is_product {
        true => automata::dfa(model, id, engine)?,
        false => automata::complete_dfa(&automata::epsilon_free(model, id, engine)?, &engine.budget)?,
    };
    check(&made)?;
    let method = if is_product { "the product construction" } else { "the subset construction" };
    page.say(text!("{} is not written as a DFA, so we first make it one, by {}:", page.name(), method));
    let has_meaningful_names = model[id].automaton.is_some() || is_product;
    if has_meaningful_names && made.names.iter().all(|name| name.chars().count() <= LONGEST_NAME) {
        page.show(&made)?;
        return Ok(Arc::new(made));
    }
    let renamed = automata::lettered(&made, LETTERS);
    page.show(&renamed)?;
    if has_meaningful_names {
        let meanings = made.states().map(|one| text!("{} for {}", state(&renamed, one), state(&made, one)));
        page.say(text!("To keep the names short, we write {}.", Text::list(meanings)));
    }
    Ok(Arc::new(renamed))
}

/// The smallest complete DFA, with the user's names if the definition is a DFA.
pub(super) fn minimal_complete(page: &Page) -> Result<Automaton, Failure> {
    let definition = &page.model[page.id];
    let smallest = match definition.automaton.as_ref().is_some_and(|own| own.is_deterministic()) {
        true => minimal::minimized(definition, page.engine)?,
        false => automata::minimal_dfa(page.language, page.engine)?,
    };
    limits::check("its minimal DFA has", smallest.state_count(), "state", limits::STATES)?;
    let complete = automata::complete_dfa(&smallest, &page.engine.budget)?;
    // Completing the one state of an empty language adds a trap that is no different from it.
    match minimal::Reduction::minimizing(&complete, page.engine)? {
        Some(reduction) => Ok(minimal::reduced(&complete, &reduction, page.engine)?),
        None => Ok(complete),
    }
}
