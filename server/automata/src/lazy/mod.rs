//! Questions that are answered on an expression itself, making only the states that the search reaches.
//!
//! A state is a *derivative*: an expression for the words that may follow what has been read. So a complement or an
//! intersection is never built in full, and a count is a number and not a row of copies. That wins by far where
//! [`Regex::to_nfa`] would make a huge automaton for an easy question. Where it would not, the automaton's searches are
//! the quicker; [`Regex::suits_lazy_search`] tells whether these are worth a try.
//!
//! A graph, and an image in which some symbol vanishes, are built in full first. A left quotient, and so suffixes and
//! factors, take each derivative that they start from, unless an earlier one contains it.
//!
//! ```
//! use fa_automata::{Budget, Regex, Symbol, SymbolSet, lazy};
//!
//! // Its DFA has 2⁴¹ states.
//! let any = Regex::one_of("ab");
//! let late_a = Regex::concat(vec![any.clone().star(), Regex::literal("a"), Regex::repeat(any, 40, Some(40))]);
//! let others = Regex::complement(late_a, SymbolSet::from_chars("ab"));
//!
//! let found = lazy::shortest_word(&Regex::concat(vec![others, Regex::literal("b")]), &Budget::default())?;
//! assert_eq!(found, Some(Symbol::word("b")));
//! # Ok::<(), fa_automata::Stop>(())
//! ```

mod algebra;
mod convert;
mod derivatives;
mod explore;
mod facts;
mod functions;
mod search;
mod splitting;
mod subsumption;
mod terms;
#[cfg(test)]
mod tests;

use explore::Exploration;
use search::Goal;
use terms::Terms;

use crate::meter::Meter;
use crate::order::Order;
use crate::{Budget, Lasso, Nfa, Regex, Stop, Symbol};

/// A shortest word of the language, or `None` if it is empty. The word is the same on every run, and is spelled with
/// the [most readable](crate::SymbolSet::representative) symbols.
///
/// The shortest word of a [difference](Regex::difference) is a shortest counterexample to an inclusion.
pub fn shortest_word(language: &Regex, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    word(language, Goal::Shortest, budget)
}

/// Some word of the language, or `None` if it is empty. That can be much quicker to find than a shortest one.
pub fn some_word(language: &Regex, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    word(language, Goal::Any, budget)
}

fn word(language: &Regex, goal: Goal, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    let meter = &Meter::new(budget);
    let (mut terms, start) = Terms::of(language, Order::Readable, meter)?;
    search::word(&mut terms, start, goal)
}

/// Proof that the language is infinite, or `None` if it is finite. The proof is the same on every run.
pub fn find_loop(language: &Regex, budget: &Budget) -> Result<Option<Lasso>, Stop> {
    let meter = &Meter::new(budget);
    let (mut terms, start) = Terms::of(language, Order::Numeric, meter)?;
    if terms.facts(start).longest != terms::UNBOUNDED {
        return Ok(None);
    }
    let (mut exploration, mut states) = (Exploration::new(&mut terms, start)?, 16);
    loop {
        let is_whole = exploration.advance(states)?;
        let found = exploration.automaton(&Meter::new(budget))?.find_loop(budget)?;
        if is_whole || found.is_some() {
            return Ok(found);
        }
        states *= 2;
    }
}

/// The automaton of all the derivatives.
pub(crate) fn to_nfa(language: &Regex, budget: &Budget) -> Result<Nfa, Stop> {
    let meter = &Meter::new(budget);
    let (mut terms, start) = Terms::of(language, Order::Numeric, meter)?;
    let mut exploration = Exploration::new(&mut terms, start)?;
    exploration.advance(usize::MAX)?;
    exploration.automaton(meter)
}

pub(crate) fn accepts(language: &Regex, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    let meter = &Meter::new(budget);
    let (mut terms, start) = Terms::of(language, Order::Numeric, meter)?;
    let classes: Option<Vec<_>> = word.iter().map(|&symbol| terms.classes.class_of(symbol)).collect();
    let Some(classes) = classes else { return Ok(false) };
    let rest = terms.after(start, classes)?;
    Ok(terms.facts(rest).has_empty_word)
}

/// Runs one level of a recursion that is as deep as the expression, on more stack if need be.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, work)
}
