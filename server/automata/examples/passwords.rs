//! Counts the passwords that a policy allows, and draws a few.

use fa_automata::{Budget, Regex, Stop, Symbol, SymbolSet};

fn main() -> Result<(), Stop> {
    let budget = Budget::default();
    let (letters, digits) = (SymbolSet::from_char_range('a'..='z'), SymbolSet::from_char_range('0'..='9'));
    let any = Regex::set(letters.union(&digits));
    let containing = |part| Regex::concat(vec![any.clone().star(), part, any.clone().star()]);

    let rules = vec![Regex::repeat(any.clone(), 8, Some(12)), containing(Regex::set(digits))];
    let policy = Regex::difference(Regex::intersection(rules), containing(Regex::literal("123")));
    println!("policy: {policy}");

    let dfa = policy.to_nfa(&budget)?.minimal(&budget)?;
    for password in ["hunter2", "password123", "tr0ub4dor"] {
        println!("{password} is {}", if dfa.accepts(&Symbol::word(password)) { "allowed" } else { "refused" });
    }
    println!("{} passwords in all", dfa.size(&budget)?.expect("their length is bounded"));

    // The draw follows from the seed, so these suit tests and not accounts.
    let (length, count, seed) = (10, 3, 1);
    for word in dfa.random_words(length, count, seed, &budget)? {
        println!("for example {}", Symbol::text(&word).expect("no symbol is named"));
    }
    Ok(())
}
