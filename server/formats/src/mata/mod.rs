//! The Mata library's `.mata` files: `@NFA-explicit` in and out, and `@NFA-bits` in.
//!
//! In `@NFA-bits` a symbol is an assignment to the bits, and we read it as a character: the bits, in the order of
//! their names (`a2` before `a10`) and lowest first, spell its code point, with the surrogates skipped.

mod alphabet;
mod formula;
mod lexer;
mod read;
mod sink;
mod states;
mod write;

use fa_automata::Budget;

use crate::{Content, Document, Error};
pub use sink::Sink;
pub use write::write;

/// About what a name takes, with its entry in a table.
const NAME_AND_ENTRY: usize = 96;

/// Reads a file that holds one automaton.
pub fn read(text: &str, budget: &Budget) -> Result<Document, Error> {
    read_with_bits(text, &[], budget)
}

/// Reads a file as if it also mentioned `bits`. Two `@NFA-bits` automata can be compared only over the same bits, so
/// read each with the [`bits`] of the other.
pub fn read_with_bits(text: &str, bits: &[String], budget: &Budget) -> Result<Document, Error> {
    let mut collected = sink::Collected::default();
    let mut document = read_into(text, bits, budget, &mut collected)?;
    if let Content::Automaton(automaton) = &mut document.content {
        (automaton.states, automaton.edges) = (collected.states, collected.edges);
    }
    Ok(document)
}

/// As [`read_with_bits`], but the states and transitions go to `sink`, and the document's automaton has only its labels.
pub fn read_into(text: &str, bits: &[String], budget: &Budget, sink: &mut dyn Sink) -> Result<Document, Error> {
    read::Reader::read(text, budget, sink)?.finish(bits)
}

/// The names of the bits in an `@NFA-bits` file, lowest first. `None` for any other text.
pub fn bits(text: &str, budget: &Budget) -> Option<Vec<String>> {
    if !matches!(read::header(&mut lexer::Lexer::new(text)), Ok(read::Section::Bits)) {
        return None;
    }
    read::Reader::read(text, budget, &mut sink::Collected::default()).ok().map(|reader| reader.bits())
}
