//! What an arrow says, and whether it is a choice.

use fa_automata::{StateId, Symbol, SymbolSet};
use fa_grammar::spell;
use fa_grammar::syntax::AutomatonKind;

use crate::model::{Alphabet, Automaton, Edge, Reads, Symbols};
use crate::write;

/// The most symbols that are listed one by one, as in a book.
const MAX_LISTED: u64 = 4;
/// The size from which `Σ` and `[^…]` are clear even for an inferred alphabet, since nobody lists so many by hand.
pub(crate) const LARGE_ALPHABET: u64 = 128;

/// The text for several labels between the same two states.
pub(super) fn merged(automaton: &Automaton, labels: &[u32], table: &Symbols) -> String {
    // Beside a word or a regex, a bare `"`, `/` or `$` would seem to open one.
    let has_words = labels.iter().any(|&label| matches!(automaton.labels[label as usize], Reads::Words { .. }));
    let spell = |set: &SymbolSet| {
        if has_words { write::label(set, &automaton.alphabet, table) } else { symbols(set, &automaton.alphabet, table) }
    };
    write::label_list(automaton, labels, spell).0
}

fn symbols(set: &SymbolSet, alphabet: &Alphabet, table: &Symbols) -> String {
    if set.len() <= MAX_LISTED {
        return set.iter().map(|member| symbol(member, table)).collect::<Vec<_>>().join(", ");
    }
    let mut alphabet = alphabet.clone();
    alphabet.inferred &= alphabet.len() < LARGE_ALPHABET;
    if !alphabet.inferred && alphabet.is_subset(set) { "Σ".to_owned() } else { write::label(set, &alphabet, table) }
}

/// A symbol as in a `.fa` file, but with quotes only around punctuation that is too small to see.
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
