//! Regular expressions with every operation under which regular languages are closed, as a shared graph.

mod bounds;
mod compile;
mod display;
mod expand;
mod facts;
mod kind;
mod membership;
mod oracle;
mod parts;
mod replace;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub use kind::{Direction, RegexKind};
pub use oracle::{Bounds, Oracle};

use crate::{Nfa, StateId, Symbol, SymbolSet};

/// An immutable description of a language. Clones share their parts, and equality is by content.
///
/// A constructor builds no automaton, and rewrites nothing but a list of fewer than two operands.
/// [`to_nfa`](Self::to_nfa) does the work.
///
/// ```
/// use fa_automata::{Budget, Regex, Symbol};
///
/// let number = Regex::concat(vec![Regex::literal("-").optional(), Regex::one_of("01").plus()]);
/// let nonzero = Regex::difference(number, Regex::one_of("-0").star());
/// assert_eq!(nonzero.to_string(), r"\-?[01]+-[\-0]*");
///
/// let budget = Budget::default();
/// assert!(nonzero.accepts(&Symbol::word("-10"), &budget)?);
/// assert!(!nonzero.accepts(&Symbol::word("-00"), &budget)?);
/// # Ok::<(), fa_automata::Stop>(())
/// ```
#[derive(Clone)]
pub struct Regex(Arc<Node>);

struct Node {
    kind: RegexKind,
    fingerprint: u128,
    known_empty: Option<bool>,
    /// Whether the node holds an anchor or look-around that an enclosing [`Regex::anchored`] would give a meaning.
    has_anchors: bool,
    /// Whether some of that is look-around.
    has_looks: bool,
    /// Whether an intersection, a difference, a complement or look-around lies anywhere in it.
    has_products: bool,
    /// Whether a repeat that is laid out as several copies does.
    has_counts: bool,
    has_oracles: bool,
    /// A lower bound on the states and transitions of its expansion, in which shared parts are copied.
    weight: u64,
    size: u32,
}

impl Regex {
    fn new(kind: RegexKind) -> Regex {
        let (fingerprint, known_empty) = (kind.fingerprint(), kind.known_empty());
        let (weight, size) = (kind.weight(), kind.size());
        let (has_anchors, has_looks) = (kind.has_anchors(), kind.has_looks());
        let (has_products, has_counts) = (kind.has_products(), kind.has_counts());
        Regex(Arc::new(Node {
            fingerprint,
            known_empty,
            has_anchors,
            has_looks,
            has_products,
            has_counts,
            has_oracles: matches!(kind, RegexKind::Oracle(_)) || kind.operands().any(Regex::has_oracles),
            weight,
            size,
            kind,
        }))
    }

    fn list(mut operands: Vec<Regex>, none: RegexKind, many: fn(Vec<Regex>) -> RegexKind) -> Regex {
        if operands.len() < 2 { operands.pop().unwrap_or_else(|| Regex::new(none)) } else { Regex::new(many(operands)) }
    }

    /// No word.
    pub fn empty() -> Regex {
        Regex::new(RegexKind::Empty)
    }

    /// The empty word.
    pub fn epsilon() -> Regex {
        Regex::new(RegexKind::Epsilon)
    }

    /// Any one of some symbols.
    pub fn set(symbols: SymbolSet) -> Regex {
        Regex::new(RegexKind::Set(symbols))
    }

    /// One word.
    pub fn word(word: &[Symbol]) -> Regex {
        match *word {
            [] => Regex::epsilon(),
            [symbol] => Regex::set(symbol.into()),
            _ => Regex::new(RegexKind::Word(word.to_vec())),
        }
    }

    /// The one word that `text` spells. No character is special.
    pub fn literal(text: &str) -> Regex {
        Regex::word(&Symbol::word(text))
    }

    /// Any one of the characters of `text`.
    pub fn one_of(text: &str) -> Regex {
        Regex::set(SymbolSet::from_chars(text))
    }

    /// The words of an automaton. This reads it once, for the fingerprint.
    pub fn automaton(nfa: Arc<Nfa>) -> Regex {
        Regex::new(RegexKind::Automaton(nfa))
    }

    /// The words of any operand.
    pub fn union(operands: Vec<Regex>) -> Regex {
        Regex::list(operands, RegexKind::Empty, RegexKind::Union)
    }

    /// A word of each operand in turn.
    pub fn concat(operands: Vec<Regex>) -> Regex {
        Regex::list(operands, RegexKind::Epsilon, RegexKind::Concat)
    }

    /// The words of every operand; no word if there is no operand.
    pub fn intersection(operands: Vec<Regex>) -> Regex {
        Regex::list(operands, RegexKind::Empty, RegexKind::Intersection)
    }

    /// The words of `left` that are not words of `right`.
    pub fn difference(left: Regex, right: Regex) -> Regex {
        Regex::new(RegexKind::Difference(left, right))
    }

    /// The words over an alphabet that are not words of `inner`.
    pub fn complement(inner: Regex, alphabet: SymbolSet) -> Regex {
        Regex::new(RegexKind::Complement(inner, alphabet))
    }

    /// From `min` to `max` words of `inner` in turn; no word if `max` is less than `min`.
    pub fn repeat(inner: Regex, min: u32, max: Option<u32>) -> Regex {
        Regex::new(RegexKind::Repeat(inner, min, max))
    }

    /// Zero or more words in turn: the Kleene star.
    #[must_use]
    pub fn star(self) -> Regex {
        Regex::repeat(self, 0, None)
    }

    /// One or more words in turn.
    #[must_use]
    pub fn plus(self) -> Regex {
        Regex::repeat(self, 1, None)
    }

    /// The same words and the empty word.
    #[must_use]
    pub fn optional(self) -> Regex {
        Regex::repeat(self, 0, Some(1))
    }

    /// The words read backwards.
    pub fn reverse(inner: Regex) -> Regex {
        Regex::new(RegexKind::Reverse(inner))
    }

    /// The prefixes of the words.
    pub fn prefixes(inner: Regex) -> Regex {
        Regex::new(RegexKind::Prefixes(inner))
    }

    /// The suffixes of the words.
    pub fn suffixes(inner: Regex) -> Regex {
        Regex::new(RegexKind::Suffixes(inner))
    }

    /// The factors, or substrings, of the words.
    pub fn factors(inner: Regex) -> Regex {
        Regex::new(RegexKind::Factors(inner))
    }

    /// Every interleaving of a word of each.
    pub fn shuffle(left: Regex, right: Regex) -> Regex {
        Regex::new(RegexKind::Shuffle(left, right))
    }

    /// What is left of the words of `language` when a word of `by` is taken from their start.
    pub fn left_quotient(language: Regex, by: Regex) -> Regex {
        Regex::new(RegexKind::LeftQuotient(language, by))
    }

    /// What is left of the words of `language` when a word of `by` is taken from their end.
    pub fn right_quotient(language: Regex, by: Regex) -> Regex {
        Regex::new(RegexKind::RightQuotient(language, by))
    }

    /// A homomorphism: each listed symbol is replaced by its first listed word, and other symbols stay.
    pub fn map(inner: Regex, images: Vec<(Symbol, Vec<Symbol>)>) -> Regex {
        Regex::new(RegexKind::Map(inner, images))
    }

    /// The words over the listed symbols that [`map`](Self::map) would turn into words of `inner`.
    pub fn unmap(inner: Regex, images: Vec<(Symbol, Vec<Symbol>)>) -> Regex {
        Regex::new(RegexKind::Unmap(inner, images))
    }

    /// `^`: see [`anchored`](Self::anchored).
    pub fn start_anchor() -> Regex {
        Regex::new(RegexKind::StartAnchor)
    }

    /// `$`: see [`anchored`](Self::anchored).
    pub fn end_anchor() -> Regex {
        Regex::new(RegexKind::EndAnchor)
    }

    /// The empty word, where a word of `inner` starts or ends: see [`anchored`](Self::anchored).
    pub fn look(direction: Direction, inner: Regex) -> Regex {
        Regex::new(RegexKind::Look { direction, negated: false, inner })
    }

    /// The empty word, where [`look`](Self::look) would not match.
    pub fn look_for_none(direction: Direction, inner: Regex) -> Regex {
        Regex::new(RegexKind::Look { direction, negated: true, inner })
    }

    /// The words over an alphabet that contain a word of `inner`. If that is [`anchored`](Self::anchored), or a union
    /// with such operands, their anchors and look-around see the whole word.
    pub fn search(inner: &Regex, alphabet: SymbolSet) -> Regex {
        let (mut alternatives, mut pending, mut seen) = (Vec::new(), vec![inner], FxHashSet::default());
        while let Some(next) = pending.pop() {
            match next.kind() {
                _ if !seen.insert(next) => {}
                RegexKind::Union(operands) => pending.extend(operands.iter().rev()),
                RegexKind::Anchored(inner) => alternatives.push(inner.clone()),
                _ => alternatives.push(next.clone()),
            }
        }
        let anything = Regex::set(alphabet).star();
        Regex::anchored(Regex::concat(vec![anything.clone(), Regex::union(alternatives), anything]))
    }

    /// The words of `inner` in which its anchors hold only at the two ends of the word, and its look-around sees the
    /// word and no more.
    ///
    /// This reaches them through unions, concatenations, repeats, graphs and look-around. Anywhere else they are ε.
    pub fn anchored(inner: Regex) -> Regex {
        Regex::new(RegexKind::Anchored(inner))
    }

    /// A generalised NFA, whose edges read words of expressions. It has at least the states that it names.
    pub fn graph(
        states: usize,
        starts: Vec<StateId>,
        accepts: Vec<StateId>,
        edges: Vec<(StateId, Regex, StateId)>,
    ) -> Regex {
        let named = edges.iter().flat_map(|(from, _, to)| [from, to]).chain(&starts).chain(&accepts);
        let states = named.fold(states, |states, state| states.max(state.index() + 1));
        Regex::new(RegexKind::Graph { states, starts, accepts, edges })
    }

    /// The top operation.
    pub fn kind(&self) -> &RegexKind {
        &self.0.kind
    }

    /// The expressions that the top operation applies to.
    pub fn operands(&self) -> impl Iterator<Item = &Regex> {
        self.kind().operands()
    }

    /// A hash of the whole expression, for use as a cache key.
    pub fn fingerprint(&self) -> u128 {
        self.0.fingerprint
    }

    /// The number of its operations, symbols and transitions, were each repeat and shared part written out. The count
    /// stops at `u32::MAX`.
    pub fn expanded_size(&self) -> usize {
        self.0.size as usize
    }

    /// Whether it has counts, intersections, differences, complements or look-around, whose automata can be far larger
    /// than a [lazy](crate::lazy) search needs.
    pub fn suits_lazy_search(&self) -> bool {
        self.0.has_products || self.0.has_counts
    }

    pub(crate) fn has_anchors(&self) -> bool {
        self.0.has_anchors
    }

    /// Whether the language is empty, if its structure tells. Intersection, complement and the like can hide it.
    pub fn known_empty(&self) -> Option<bool> {
        self.0.known_empty
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint() == other.fingerprint()
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint() as u64);
    }
}

/// Shows a few levels, since an expression may be very deep, or exponentially large when written out.
impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision().unwrap_or(8) {
            0 => f.write_str("…"),
            levels => write!(f, "{:.*?}", levels - 1, self.kind()),
        }
    }
}

/// Takes the graph apart with a work list, since the default would recurse as deep as the expression.
impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans: smallvec::SmallVec<[Regex; 8]> = smallvec::SmallVec::new();
        let mut kind = std::mem::replace(&mut self.kind, RegexKind::Empty);
        loop {
            orphans.extend(kind.operands().cloned());
            drop(kind);
            let last_owned = std::iter::from_fn(|| orphans.pop()).find_map(|orphan| Arc::into_inner(orphan.0));
            let Some(mut node) = last_owned else { return };
            kind = std::mem::replace(&mut node.kind, RegexKind::Empty);
        }
    }
}
