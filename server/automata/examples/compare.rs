//! Compares two attempts at "no two `a`s in a row" with the definition.

use fa_automata::{Budget, Regex, Side, Stop, Symbol, SymbolSet, equivalence_counterexample};

fn main() -> Result<(), Stop> {
    let budget = Budget::default();
    let anything = Regex::one_of("ab").star();
    let has_aa = Regex::concat(vec![anything.clone(), Regex::literal("aa"), anything]);
    let spec = Regex::complement(has_aa, SymbolSet::from_chars("ab")).to_nfa(&budget)?;

    let first = Regex::union(vec![Regex::literal("b"), Regex::literal("ab")]).star();
    let second = Regex::concat(vec![first.clone(), Regex::literal("a").optional()]);
    for attempt in [first, second] {
        let nfa = attempt.to_nfa(&budget)?;
        match equivalence_counterexample(&spec, &nfa, &budget)? {
            None => println!("{attempt} is right"),
            Some((word, side)) => {
                let mistake = if side == Side::Left { "rejects" } else { "accepts" };
                println!("{attempt} wrongly {mistake} {:?}", Symbol::text(&word).expect("no symbol is named"));
            }
        }
    }
    Ok(())
}
