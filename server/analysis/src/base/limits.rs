//! The fixed limits of the analysis. Time and memory are in [`crate::base::Settings`].

/// Files in one chain of imports.
pub const IMPORT_DEPTH: usize = 32;
/// Files that one file brings in, directly or not.
pub const IMPORTED_FILES: usize = 1_000;
/// Transitions in one file, once every comma list is multiplied out.
pub const TRANSITIONS: usize = 10_000_000;
/// Steps of work to build the regex labels of one automaton.
pub const LABEL_STEPS: u64 = 20_000_000;
/// Diagnostics with one code in one file.
pub const DIAGNOSTICS_PER_CODE: usize = 200;
/// Diagnostics with one code in one automaton.
pub const DIAGNOSTICS_PER_AUTOMATON: usize = 20;
/// Definitions in one file that are built only to lint them, because `&`, `-` or `~` hides whether they are empty.
pub const LINTED_PRODUCTS: usize = 300;
/// Symbols of a word that a message shows. JSON has the whole word.
pub const SHOWN_SYMBOLS: usize = 1_000;
/// States of an automaton that an editor action writes.
pub const EDIT_STATES: usize = 10_000;
/// Failed claims in one report whose repairs are sought.
pub const REPAIRED_CLAIMS: usize = 20;
/// Transitions of an automaton whose repair is sought in an editor.
pub const REPAIRED_TRANSITIONS: usize = 2_000;
/// Tokens of a regex whose repair is sought.
pub const REPAIRED_TOKENS: usize = 80;
/// Steps of work on one repair in an editor.
pub const REPAIR_STEPS: u64 = 10_000_000;
/// Words in a list that the preview runs.
pub const LISTED_WORDS: usize = 1_000;
/// Bytes of one such word, or of a label that is typed in a diagram.
pub const TYPED_BYTES: usize = 10_000;
/// Bytes of text in a hover.
pub const HOVER_BYTES: usize = 16_000;
/// Milliseconds that a hover spends on any one figure.
pub const HOVER_MILLISECONDS: u64 = 400;

/// Mentions of variables in one description's shape.
pub const SHAPE_FACTORS: usize = 32;
/// Digits of a number in a description.
pub const CONSTANT_DIGITS: usize = 300;
/// Descriptions in a chain, each of which names a language that has the next.
pub const DESCRIPTION_CHAIN: usize = 16;
