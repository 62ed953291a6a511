//! The sizes past which worked steps would help nobody.

use crate::base::Failure;
use crate::base::text::prose;

/// States of any automaton in an explanation.
pub const STATES: usize = 200;
/// States of a DFA whose pairs are listed, in `minimize` and `classes`.
pub const PAIR_STATES: usize = 32;
/// States that `eliminate` removes.
pub const ELIMINATED_STATES: usize = 16;
/// Groups of symbols that an automaton tells apart, each of which is a column.
pub const COLUMNS: usize = 24;
/// Symbols of the word of `run` or `pumping`.
pub const WORD_SYMBOLS: usize = 200;
/// States of an automaton that is drawn. A larger one has only its table.
pub const DRAWN_STATES: usize = 60;
/// States in all the pictures of single steps together. Later steps have only their tables.
pub const DRAWN_IN_STEPS: usize = 1_500;
/// Bytes of text, pictures aside.
pub const BYTES: usize = 1_000_000;
/// Steps of work on the automata that are explained.
pub const STEPS: u64 = 20_000_000;

/// Refuses a count past its limit. `subject` goes before the count in the message: "the DFA has".
pub(super) fn check(subject: &str, count: usize, noun: &str, limit: usize) -> Result<(), Failure> {
    if count <= limit {
        return Ok(());
    }
    let (count, limit) = (prose::count(count, noun), prose::grouped(limit));
    Err(Failure::refused(format!("{subject} {count}, past the limit of {limit} for this explanation")))
}
