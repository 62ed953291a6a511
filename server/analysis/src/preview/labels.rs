//! What an arrow says, and whether it is a choice.

use fa_automata::{StateId, Symbol, SymbolSet};
use fa_grammar::spell;
use fa_grammar::syntax::AutomatonKind;

use crate::model::{Alphabet, Automaton, Edge, Reads, Symbols};
use crate::write;

/// Up to this many symbols are listed, as in a book.
const MOST_LISTED: u64 = 4;
/// Nobody collects an alphabet this large by hand, so `Σ` and `[^…]` are clear even if it was not declared.
const LARGE_ALPHABET: u64 = 128;

/// The text for several labels between the same two states.
pub(super) fn merged(automaton: &Automaton, labels: &[u32], table: &Symbols) -> String {
    write::label_list(automaton, labels, |set| symbols(set, &automaton.alphabet, table)).0
}

fn symbols(set: &SymbolSet, alphabet: &Alphabet, table: &Symbols) -> String {
    if set.len() <= MOST_LISTED {
        return set.iter().map(|member| symbol(member, table)).collect::<Vec<_>>().join(", ");
    }
    let mut alphabet = alphabet.clone();
    alphabet.inferred &= alphabet.len() < LARGE_ALPHABET;
    if !alphabet.inferred && alphabet.is_subset(set) { "Σ".to_owned() } else { write::label(set, &alphabet, table) }
}

/// As in a `.fa` file, but punctuation needs no quotes in a picture unless it is a mere speck.
fn symbol(symbol: Symbol, table: &Symbols) -> String {
    match symbol.as_char() {
        Some(sign) if sign.is_ascii_punctuation() && !",.'`".contains(sign) => sign.to_string(),
        _ => spell::name(&table.name(symbol)).into_owned(),
    }
}

/// Tells the edges out of `state` that share a symbol with another, and the ε-moves that are one way among several.
pub(super) fn choices(automaton: &Automaton, state: StateId) -> impl Fn(&Edge) -> bool {
    let clashing = automaton.clashing_symbols(state);
    let is_forced = automaton.kind == AutomatonKind::Nfa && automaton.edges_from(state).len() == 1;
    move |edge| match automaton.reads(edge) {
        Reads::Symbols(symbols) => !clashing.is_empty() && !symbols.intersection(&clashing).is_empty(),
        Reads::Epsilon => !is_forced,
        Reads::Words { .. } => false,
    }
}
