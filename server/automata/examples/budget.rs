//! Asks about a language whose DFA has 2⁴¹ states, in 1 MiB of memory.

use fa_automata::{Budget, Cancel, Limits, Regex, Stop, Symbol, inclusion_counterexample};

fn main() -> Result<(), Stop> {
    let budget = Budget::new(Limits { memory: 1 << 20, ..Limits::default() }, &Cancel::new());
    let any = Regex::one_of("ab");
    let regex = Regex::concat(vec![any.clone().star(), Regex::literal("a"), Regex::repeat(any.clone(), 40, Some(40))]);
    let nfa = regex.to_nfa(&budget)?;

    match nfa.minimal(&budget) {
        Ok(dfa) => println!("the minimal DFA of {regex} has {} states", dfa.state_count()),
        Err(stop) => println!("no minimal DFA for {regex}: {stop}"),
    }

    // A stopped operation gives its memory back, and these questions need no DFA.
    println!("it accepts 50 a's: {}", nfa.accepts(&Symbol::word(&"a".repeat(50)), &budget)?);
    let long = Regex::repeat(any, 41, None).to_nfa(&budget)?;
    println!("every word has over 40 symbols: {}", inclusion_counterexample(&nfa, &long, &budget)?.is_none());
    Ok(())
}
