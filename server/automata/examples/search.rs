//! Prints the lines of standard input that contain a decimal number such as `3.14`.

use std::error::Error;

use fa_automata::{Budget, Regex, Scanner, StateId, SymbolSet};

const TABLE_BYTES: usize = 1 << 20;

fn main() -> Result<(), Box<dyn Error>> {
    let digits = Regex::set(SymbolSet::from_char_range('0'..='9')).plus();
    let anything = Regex::set(SymbolSet::unicode()).star();
    let nfa = Regex::concat(vec![anything, digits.clone(), Regex::literal("."), digits]).to_nfa(&Budget::default())?;

    // With the accepting states as match states, the rest of a line is not read.
    let accepting: Vec<_> = (0..nfa.state_count()).map(StateId::new).filter(|&state| nfa.is_accepting(state)).collect();
    let mut scanner = Scanner::new(&nfa, &accepting, TABLE_BYTES);
    for line in std::io::stdin().lines() {
        let line = line?;
        if scanner.is_match(line.chars(), Budget::default)? {
            println!("{line}");
        }
    }
    Ok(())
}
