//! Answers the questions of `tests/peers/compare.py`, one line for each line of standard input.
//!
//! A line is two automata, each as `STARTS ; ACCEPTING ; SOURCE SYMBOL TARGET …`, with `|` between them. Symbols are
//! single characters, and `-` is ε.

use std::error::Error;

use fa_automata::{Budget, Nfa, NfaBuilder, Side, StateId, Symbol};
use fa_automata::{equivalence_counterexample, inclusion_counterexample};

type Failure = Box<dyn Error>;

const LONGEST_COUNTED: usize = 12;

fn parse(text: &str, budget: &Budget) -> Result<Nfa, Failure> {
    let parts: Vec<Vec<_>> = text.split(';').map(|part| part.split_whitespace().collect()).collect();
    let [starts, accepting, edges] = &parts[..] else { return Err("expected three lists".into()) };
    let state = |number: &str| number.parse().map(StateId::new);
    let mut builder = NfaBuilder::new();
    starts.iter().try_for_each(|start| state(start).map(|start| builder.add_start(start)))?;
    accepting.iter().try_for_each(|accept| state(accept).map(|accept| builder.add_accept(accept)))?;
    for &[source, symbol, target] in edges.as_chunks().0 {
        if symbol == "-" {
            builder.add_epsilon(state(source)?, state(target)?);
        } else {
            let label = builder.label(&symbol.chars().map(Symbol::from).collect());
            builder.add_transition(state(source)?, label, state(target)?);
        }
    }
    Ok(builder.build(budget)?)
}

fn quoted(word: &[Symbol]) -> String {
    format!("\"{}\"", word.iter().filter_map(|symbol| symbol.as_char()).collect::<String>())
}

fn main() -> Result<(), Failure> {
    let budget = &Budget::unlimited();
    for line in std::io::stdin().lines() {
        let line = line?;
        let (left, right) = line.split_once('|').ok_or("expected two automata")?;
        let (left, right) = (parse(left, budget)?, parse(right, budget)?);
        let outside = inclusion_counterexample(&left, &right, budget)?.map_or("null".into(), |word| quoted(&word));
        let differing = equivalence_counterexample(&left, &right, budget)?
            .map_or("null".into(), |(word, side)| format!("[{}, {}]", quoted(&word), side == Side::Left));
        let minimal = left.minimal(budget)?;
        let size = minimal.size(budget)?.map_or("null".into(), |size| size.to_string());
        let (states, counts) = (minimal.state_count(), minimal.counts(LONGEST_COUNTED, budget)?);
        println!(
            r#"{{"outside": {outside}, "differing": {differing}, "states": {states}, "size": {size}, "counts": {counts:?}}}"#
        );
    }
    Ok(())
}
