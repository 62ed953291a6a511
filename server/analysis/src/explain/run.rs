//! `run`: the states, or sets of states, after each symbol of a word.

use fa_automata::{StateId, Symbol};

use super::page::{Page, listed, set, state};
use super::text::Text;
use super::{limits, prepare};
use crate::base::Failure;
use crate::construct::automata::has_epsilons;

pub(super) fn explain(page: &mut Page, word: Option<Vec<Symbol>>) -> Result<(), Failure> {
    let word = word.ok_or_else(|| Failure::refused("`run` needs a word to read"))?;
    let (automaton, origin) = prepare::any(page)?;
    // The run makes sense without the table, if the names are the user's own.
    let is_large = automaton.state_count() > limits::STATES || page.columns(&[&automaton]).is_err();
    if !(is_large && page.model[page.id].automaton.is_some()) {
        page.say(text!("{}:", origin));
        page.show(&automaton)?;
    }

    page.heading(text!("Reading {}", page.word(&word)));
    let is_deterministic = automaton.is_deterministic();
    page.say(match is_deterministic {
        true => text!("The automaton begins in its start state, and follows one transition for each symbol."),
        false => text!(
            "The automaton may have choices, so we follow them all at once, and keep the set of states that it can be in.{}",
            if has_epsilons(&automaton) { " Each set includes all that ε-moves reach from it." } else { "" }
        ),
    });
    let sets = automaton.nfa.trace(&word, &page.engine.budget)?;
    let stuck = sets.iter().position(Vec::is_empty);
    let shown = |states: &[StateId]| match states {
        [] if is_deterministic => text!("stuck"),
        &[only] if is_deterministic => state(&automaton, only),
        _ => set(&automaton, states),
    };
    let rows = sets.iter().enumerate().take(stuck.map_or(usize::MAX, |at| at + 1)).map(|(at, states)| {
        let read = at.checked_sub(1).map_or(Text::default(), |last| page.symbol(word[last]));
        vec![at.into(), read, shown(states), page.word(&word[at..])]
    });
    let rows = rows.collect();
    page.table(
        ["Step", "Reads", if is_deterministic { "State" } else { "States" }, "Still to read"].map(Text::from).into(),
        rows,
    );

    page.heading("Result");
    let last = &sets[sets.len() - 1];
    let accepting: Vec<StateId> = last.iter().copied().filter(|&own| automaton.is_accepting(own)).collect();
    let verdict = if accepting.is_empty() { "rejects" } else { "accepts" };
    let reason = match stuck.and_then(|at| at.checked_sub(1)) {
        Some(at) if !automaton.alphabet.contains(word[at]) => text!("{} is not in the alphabet", page.symbol(word[at])),
        Some(at) => text!("There is no transition on {} from {}", page.symbol(word[at]), shown(&sets[at])),
        None if is_deterministic && accepting.is_empty() => {
            text!("The run ends in {}, which does not accept", shown(last))
        }
        None if is_deterministic => text!("The run ends in {}, which accepts", shown(last)),
        None if accepting.is_empty() => text!("The last set holds no accepting state"),
        None => text!("The last set holds an accepting state, {}", listed(&automaton, accepting.into_iter().take(1))),
    };
    page.say(text!("{}. So {} {} {}.", reason, page.name(), verdict, page.word(&word)));
    Ok(())
}
