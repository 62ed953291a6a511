//! An automaton as a transition table.

use fa_automata::{ClassId, StateId, SymbolSet};
use fa_grammar::spell;

use super::{Line, WIDEST, label, padded, width};
use crate::model::{Automaton, Reads, Symbols};

/// The most symbols that get a column each. More share one wherever they behave alike.
const OWN_COLUMNS: u64 = 12;

/// The heading of each column, and each state's targets under it.
fn grid(automaton: &Automaton, table: &Symbols) -> (Vec<String>, Vec<Vec<Vec<StateId>>>) {
    let nfa = &automaton.nfa;
    let mut sets: Vec<SymbolSet> = if automaton.alphabet.len() <= OWN_COLUMNS {
        automaton.alphabet.iter().map(SymbolSet::from).collect()
    } else {
        (0..nfa.class_count()).map(|class| nfa.class(ClassId::new(class)).clone()).collect()
    };
    sets.sort_by_key(|set| set.iter().next());
    let mut headings: Vec<String> = sets.iter().map(|set| label(set, &automaton.alphabet, table)).collect();

    let mut is_used = vec![false; automaton.labels.len()];
    automaton.edges.iter().for_each(|edge| is_used[edge.label as usize] = true);
    let mut columns_of: Vec<Vec<usize>> = Vec::new();
    for (reads, is_used) in automaton.labels.iter().zip(is_used) {
        columns_of.push(match reads {
            _ if !is_used => Vec::new(),
            Reads::Symbols(symbols) => (0..sets.len()).filter(|&column| sets[column].is_subset(symbols)).collect(),
            Reads::Epsilon | Reads::Words { .. } => {
                headings.push(if let Reads::Words { text, .. } = reads { text.clone() } else { "ε".to_owned() });
                vec![headings.len() - 1]
            }
        });
    }
    if headings.is_empty() {
        headings.push("ε".to_owned());
    }

    let row = |state| {
        let mut cells = vec![Vec::new(); headings.len()];
        for edge in automaton.edges_from(state) {
            columns_of[edge.label as usize].iter().for_each(|&column| cells[column].push(edge.to));
        }
        for cell in &mut cells {
            cell.sort_unstable();
            cell.dedup();
        }
        cells
    };
    let rows = automaton.states().map(row).collect();
    (headings, rows)
}

pub(super) fn lines(automaton: &Automaton, table: &Symbols) -> Vec<Line> {
    let (headings, targets) = grid(automaton, table);
    let name = |state: StateId| spell::name(&automaton.names[state]);
    let marks = |state| match (automaton.starts().binary_search(&state).is_ok(), automaton.is_accepting(state)) {
        (true, true) => "-> * ",
        (true, false) => "-> ",
        (false, true) => "* ",
        (false, false) => "",
    };
    let marks_width = automaton.states().map(|state| marks(state).len()).max().unwrap_or(0);

    let mut rows: Vec<Vec<String>> = vec![std::iter::once(String::new()).chain(headings).collect()];
    for (state, cells) in automaton.states().zip(targets) {
        let head = format!("{:>marks_width$}{}", marks(state), name(state));
        let cells = cells.into_iter().map(|cell| cell.into_iter().map(name).collect::<Vec<_>>().join(", "));
        rows.push(std::iter::once(head).chain(cells).collect());
    }
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| width(&row[column])).filter(|&width| width <= WIDEST).max().unwrap_or(0))
        .collect();
    let text = |row: &[String]| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width)).collect();
        format!("| {} |", cells.join(" | "))
    };
    let rule: String = widths.iter().map(|width| "-".repeat(width + 2) + "|").collect();
    let head = [text(&rows[0]), format!("|{rule}")].map(|text| Line { text, state: None });
    let body = automaton.states().zip(&rows[1..]).map(|(state, row)| Line { text: text(row), state: Some(state) });
    head.into_iter().chain(body).collect()
}
