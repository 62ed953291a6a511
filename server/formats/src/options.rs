//! What a caller knows about a file that the file does not say.

use fa_automata::SymbolSet;

use crate::dot::RegexReader;
use crate::jflap::Labels;

/// How to read the labels of an automaton.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The meaning of a label of several characters. In DOT the default is [`Labels::Events`] with more warnings.
    pub labels: Labels,
    /// The alphabet that `[^a]` and `Σ` range over in a file that declares none. Without it they range over the
    /// symbols that the file mentions, with a warning. It changes no other label.
    pub alphabet: Option<&'a SymbolSet>,
    /// The names of that alphabet's named symbols: `Symbol::named(i)` is `symbol_names[i]`.
    pub symbol_names: &'a [String],
    /// The reader of the regex labels in DOT that we wrote. Without it they are refused.
    pub regex_reader: Option<&'a RegexReader<'a>>,
}
