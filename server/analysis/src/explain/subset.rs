//! `subset`: the subset construction, row by row.

use super::epsilon::moves;
use super::page::{Page, listed, set, states_count};
use super::text::Text;
use super::{limits, prepare};
use crate::base::Failure;
use crate::construct::automata::has_epsilons;
use crate::construct::subsets;

pub(super) fn explain(page: &mut Page) -> Result<(), Failure> {
    let (nfa, origin) = prepare::nfa(page)?;
    page.say(text!("{}:", origin));
    page.show(&nfa)?;
    let dfa = subsets::determinized(&nfa, &page.engine.budget)?;
    limits::check("its DFA has", dfa.state_count(), "state", limits::STATES)?;
    page.say(text!(
        "An NFA can be in several states at once. Each state of the DFA is a set of the NFA's states: all those \
         that the input so far can lead to. A set accepts if one of its members does."
    ));

    page.heading("Row by row");
    let has_epsilons = has_epsilons(&nfa);
    let mut sets = vec![nfa.nfa.closure(nfa.starts())];
    let first = match has_epsilons {
        true => text!(
            "the ε-closure of {}, which is all that ε-moves reach from there: {}",
            set(&nfa, nfa.starts()),
            set(&nfa, &sets[0])
        ),
        false => text!("that of the start states, {}", set(&nfa, &sets[0])),
    };
    page.say(text!(
        "The first set is {}. For each set and each symbol we collect where the members go{}. A set that we have not \
         met before gets the next free row.",
        first,
        if has_epsilons { ", and take the ε-closure of that" } else { "" }
    ));
    let (columns, mut rows, mut done) = (page.columns(&[&nfa])?, Vec::new(), 0);
    while let Some(current) = sets.get(done).cloned() {
        done += 1;
        for (at, column) in columns.iter().enumerate() {
            let reached = moves(&nfa, &current, column);
            let closed = nfa.nfa.closure(&reached);
            let mut row = if at == 0 { vec![done.into(), set(&nfa, &current)] } else { vec![Text::default(); 2] };
            row.extend([page.symbols(column), set(&nfa, &reached)]);
            row.extend(has_epsilons.then(|| set(&nfa, &closed)));
            row.push(match sets.iter().position(|known| *known == closed) {
                Some(known) => text!("row {}", known + 1),
                None => {
                    sets.push(closed);
                    text!("new: row {}", sets.len())
                }
            });
            rows.push(row);
        }
    }
    let headings = ["Row", "Set", "On", "Members go to"].into_iter().chain(has_epsilons.then_some("ε-closure"));
    page.table(headings.chain(["Which is"]).map(Text::from).collect(), rows);

    page.heading("Result");
    let accepting: Vec<_> = nfa.states().filter(|&own| nfa.is_accepting(own)).collect();
    let verdict = match accepting.len() {
        0 => text!("None accepts, since no state of the NFA does."),
        1 => text!("Those that hold {} accept.", listed(&nfa, accepting)),
        _ => text!("Those that hold one of {} accept.", listed(&nfa, accepting)),
    };
    let trap = if sets.iter().any(Vec::is_empty) {
        " The empty set is the trap state: no run of the NFA is left."
    } else {
        ""
    };
    page.say(text!("No new set turns up, so the DFA has {}. {}{}", states_count(&dfa), verdict, trap));
    page.conclude(&dfa)
}
