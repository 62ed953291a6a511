//! `epsilon`: closures, and the removal of ε-moves.

use fa_automata::{StateId, SymbolSet};

use super::page::{Page, listed, set, state};
use super::prepare;
use super::text::yes_or_no;
use crate::base::Failure;
use crate::construct::automata::{has_epsilons, without_epsilons};
use crate::construct::product::targets;
use crate::model::Automaton;

pub(super) fn explain(page: &mut Page) -> Result<(), Failure> {
    let (nfa, origin) = prepare::nfa(page)?;
    page.say(text!("{}:", origin));
    page.show(&nfa)?;
    if !has_epsilons(&nfa) {
        page.heading("Result");
        page.say(text!("It has no ε-moves, so the ε-closure of each state is that state alone, and nothing changes:"));
        return page.conclude(&nfa);
    }

    page.heading("Closures");
    page.say(text!(
        "The ε-closure of a state is the set of states that it can reach without reading anything: itself, the \
         targets of its ε-moves, the targets of theirs, and so on. A state will accept if its closure holds an \
         accepting state."
    ));
    let closures: Vec<Vec<StateId>> = nfa.states().map(|own| nfa.nfa.closure(&[own])).collect();
    let rows = nfa.states().zip(&closures).map(|(own, closure)| {
        vec![state(&nfa, own), set(&nfa, closure), yes_or_no(closure.iter().any(|&member| nfa.is_accepting(member)))]
    });
    page.table(vec![text!("State"), text!("ε-closure"), text!("Will accept")], rows.collect());

    page.heading("New transitions");
    page.say(text!(
        "On a symbol, a state now goes wherever some member of its closure went on that symbol. So one new \
         transition does the work of any number of ε-moves and then one old transition."
    ));
    let columns = page.columns(&[&nfa])?;
    let rows = nfa.states().zip(&closures).map(|(own, closure)| {
        let cells = columns.iter().map(|column| set(&nfa, &moves(&nfa, closure, column)));
        std::iter::once(state(&nfa, own)).chain(cells).collect()
    });
    let headings = std::iter::once(text!("State")).chain(columns.iter().map(|column| page.symbols(column)));
    page.table(headings.collect(), rows.collect());

    page.heading("Result");
    let result = without_epsilons(&nfa, &page.engine.budget)?;
    let dropped: Vec<StateId> = nfa.states().filter(|&own| result.names.find(&nfa.names[own]).is_none()).collect();
    if !dropped.is_empty() {
        let pronoun = if dropped.len() == 1 { "it" } else { "them" };
        page.say(text!("Without ε-moves nothing leads to {}, so we leave {} out.", listed(&nfa, dropped), pronoun));
    }
    page.say(text!("This NFA accepts the same words, and has no ε-moves:"));
    page.conclude(&result)
}

/// The targets of some states on the symbols of a column, in order.
pub(super) fn moves(nfa: &Automaton, from: &[StateId], column: &SymbolSet) -> Vec<StateId> {
    let mut reached: Vec<StateId> = from.iter().flat_map(|&member| targets(nfa, member, column)).collect();
    reached.sort_unstable();
    reached.dedup();
    reached
}
