//! Languages that are given by a test of membership, and so may have no automaton.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::RegexKind;
use crate::{Budget, Regex, Stop, Symbol, SymbolSet};

/// A language that answers for single words, and that regular languages enclose ever more closely.
///
/// It can stand anywhere in a [`Regex`]. If the [`Bounds`] of the whole meet, every operation works, lazily or not.
/// If they do not, [`Regex::accepts`] still does, and what needs an automaton ends with [`Stop::Steps`].
pub trait Oracle: Any + Debug + Send + Sync + RefUnwindSafe {
    /// A hash of its content. Two with one fingerprint must have one language.
    fn fingerprint(&self) -> u128;

    /// The symbols that its words are made of.
    fn alphabet(&self) -> &SymbolSet;

    /// Whether a word over the alphabet is in the language.
    fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop>;

    /// Bounds that a greater `precision`, from 1, may bring closer. [`Stop::Steps`] says that they cost too much.
    fn bounds(&self, precision: u32, budget: &Budget) -> Result<Bounds, Stop>;

    /// The precision past which its bounds are not likely to meet.
    fn greatest_precision(&self) -> u32;
}

/// Two regular languages with another between them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// Some of its words.
    pub lower: Regex,
    /// All of its words, and perhaps others.
    pub upper: Regex,
}

impl Bounds {
    /// Bounds of which the first is included in the second.
    pub fn new(lower: Regex, upper: Regex) -> Bounds {
        Bounds { lower, upper }
    }

    /// The bounds of a regular language.
    pub fn exactly(language: Regex) -> Bounds {
        Bounds { lower: language.clone(), upper: language }
    }

    /// The language, if the two are one expression.
    pub fn exact(&self) -> Option<&Regex> {
        (self.lower == self.upper).then_some(&self.lower)
    }
}

impl Regex {
    /// The language of an oracle.
    pub fn oracle(oracle: Arc<dyn Oracle>) -> Regex {
        Regex::new(RegexKind::Oracle(oracle))
    }

    /// Whether an oracle lies anywhere in it.
    pub fn has_oracles(&self) -> bool {
        self.0.has_oracles
    }

    /// The distinct oracles in it, from left to right, each with its node.
    pub fn oracles(&self) -> impl Iterator<Item = (&Regex, &Arc<dyn Oracle>)> {
        let (mut pending, mut seen) = (vec![self], FxHashSet::default());
        std::iter::from_fn(move || {
            loop {
                let next = pending.pop()?;
                match next.kind() {
                    _ if !next.has_oracles() || !seen.insert(next) => {}
                    RegexKind::Oracle(oracle) => return Some((next, oracle)),
                    kind => pending.extend(kind.operands().rev()),
                }
            }
        })
    }
}
