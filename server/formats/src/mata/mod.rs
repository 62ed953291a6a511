//! The Mata library's `.mata` files: `@NFA-explicit` in and out, and `@NFA-bits` in.
//!
//! In `@NFA-bits` a symbol is an assignment to the bits, and we read it as a character: the bits, in the order of
//! their names (`a2` before `a10`) and lowest first, spell its code point, with the surrogates skipped.

mod alphabet;
mod formula;
mod lexer;
mod read;
mod states;
mod write;

use fa_automata::Budget;

use crate::{Document, Error};
pub use write::write;

/// Reads a file that holds one automaton.
pub fn read(text: &str, budget: &Budget) -> Result<Document, Error> {
    read_with_bits(text, &[], budget)
}

/// Reads a file as if it also mentioned `bits`. Two `@NFA-bits` automata can be compared only over the same bits, so
/// read each with the [`bits`] of the other.
pub fn read_with_bits(text: &str, bits: &[String], budget: &Budget) -> Result<Document, Error> {
    read::Reader::read(text, budget)?.finish(bits)
}

/// The names of the bits in an `@NFA-bits` file, lowest first. `None` for any other text.
pub fn bits(text: &str, budget: &Budget) -> Option<Vec<String>> {
    if !matches!(read::header(&mut lexer::Lexer::new(text)), Ok(read::Section::Bits)) {
        return None;
    }
    read::Reader::read(text, budget).ok().map(|reader| reader.bits())
}
