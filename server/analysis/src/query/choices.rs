//! Where an automaton is nondeterministic, or reads more than a symbol at a time.

use fa_automata::{Regex, StateId, Stop, Symbol};

use crate::base::Engine;
use crate::base::text::prose;
use crate::model::{Automaton, Edge, Reads, Symbols};

/// The choice at `edge`, in words.
pub(crate) fn describe_choice(automaton: &Automaton, table: &Symbols, edge: &Edge) -> String {
    let name = |state: StateId| prose::ticked(&automaton.names[state]);
    let (from, to) = (name(edge.from), name(edge.to));
    match automaton.reads(edge) {
        Reads::Epsilon => format!("{from} can go to {to} without reading a symbol"),
        Reads::Words { .. } => format!("{from} reads a whole word on its way to {to}"),
        Reads::Symbols(_) => {
            let mut targets: Vec<StateId> = rivals(automaton, edge).map(|other| other.to).collect();
            targets.sort_unstable();
            targets.dedup();
            let symbol =
                clashing_symbol(automaton, edge).map_or(String::new(), |symbol| prose::ticked(&table.name(symbol)));
            format!("on {symbol}, {from} goes to {}", prose::list(targets.into_iter().map(name), 5))
        }
    }
}

/// The symbol by which we describe a clash.
fn clashing_symbol(automaton: &Automaton, edge: &Edge) -> Option<Symbol> {
    match automaton.reads(edge) {
        Reads::Symbols(symbols) => symbols.intersection(&automaton.clashing_symbols(edge.from)).representative(),
        Reads::Epsilon | Reads::Words { .. } => None,
    }
}

/// The edges that read that symbol, `edge` among them.
pub(crate) fn rivals<'a>(automaton: &'a Automaton, edge: &Edge) -> impl Iterator<Item = &'a Edge> + use<'a> {
    let symbol = clashing_symbol(automaton, edge);
    automaton.edges_from(edge.from).filter(move |other| {
        matches!((automaton.reads(other), symbol), (Reads::Symbols(symbols), Some(symbol)) if symbols.contains(symbol))
    })
}

pub(crate) fn start_states(automaton: &Automaton) -> String {
    prose::list(automaton.starts().iter().map(|&state| prose::ticked(&automaton.names[state])), 5)
}

/// The edges that can read more than one symbol.
pub(crate) fn long_edges<'a>(automaton: &'a Automaton, engine: &Engine) -> Result<Vec<&'a Edge>, Stop> {
    let short = Regex::optional(Regex::set(automaton.nfa.symbols()));
    automaton.edges_where(|reads| match reads {
        Reads::Words { regex, .. } => Ok(engine.only_in_left(regex, &short)?.is_some()),
        Reads::Epsilon | Reads::Symbols(_) => Ok(false),
    })
}
