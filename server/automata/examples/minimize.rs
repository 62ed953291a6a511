//! Builds a DFA for the binary multiples of 6, minimizes it, and finds a regex for it.

use std::sync::Arc;

use fa_automata::readable::{Effort, short_regex};
use fa_automata::{Budget, NfaBuilder, Regex, StateId, Stop, SymbolSet};

const DIVISOR: usize = 6;

fn main() -> Result<(), Stop> {
    let budget = Budget::default();

    // A state is the remainder of the number that has been read so far.
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId::new(0));
    builder.add_accept(StateId::new(0));
    for (bit, digit) in ["0", "1"].into_iter().enumerate() {
        let label = builder.label(&SymbolSet::from_chars(digit));
        for remainder in 0..DIVISOR {
            builder.add_transition(StateId::new(remainder), label, StateId::new((2 * remainder + bit) % DIVISOR));
        }
    }
    let minimal = builder.build(&budget)?.minimal(&budget)?;

    println!("{DIVISOR} states become {}:", minimal.state_count());
    for state in (0..minimal.state_count()).map(StateId::new) {
        for (symbols, target) in minimal.edges(state) {
            println!("  {} {symbols} -> {}", state.index(), target.index());
        }
    }

    let language = Regex::automaton(Arc::new(minimal.to_nfa()));
    if let Some(short) = short_regex(&language, &SymbolSet::from_chars("01"), Effort::Thorough, 100, &budget)? {
        println!("as a regex: {}", short.to_regex());
    }
    Ok(())
}
