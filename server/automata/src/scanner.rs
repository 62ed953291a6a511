//! A lazy DFA for testing many words against one automaton.

use std::borrow::Borrow;
use std::fmt;

use crate::meter::Meter;
use crate::nfa::{flagged, unmetered};
use crate::subsets::{SetId, Subsets};
use crate::{Budget, ClassId, Nfa, StateId, Stop, Symbol};

/// The cap on a table's memory, which keeps the offsets of its rows within 32 bits.
const MAX_TABLE_BYTES: usize = 1 << 30;

// A cell holds the offset of a row, or one of these.
const MATCH: u32 = u32::MAX - 2;
const NO_MATCH: u32 = u32::MAX - 1;
const UNKNOWN: u32 = u32::MAX;

/// A lazy DFA: it determinizes an [`Nfa`] only as far as the words that it reads require.
///
/// A symbol usually costs one look-up in a transition table, and never more than one step of the NFA. The table is
/// cleared when it outgrows its memory, so the whole DFA need not fit.
///
/// ```
/// use fa_automata::{Budget, NfaBuilder, Scanner, Symbol, SymbolSet};
///
/// // Anything, and then `a`.
/// let mut builder = NfaBuilder::new();
/// let (before, found) = (builder.add_state(), builder.add_state());
/// let (any, a) = (builder.label(&SymbolSet::unicode()), builder.label(&Symbol::from('a').into()));
/// builder.add_start(before);
/// builder.add_transition(before, any, before);
/// builder.add_transition(before, a, found);
/// let nfa = builder.build(&Budget::unlimited())?;
///
/// let mut scanner = Scanner::new(&nfa, &[found], 1 << 20);
/// assert!(scanner.is_match("grammar".chars(), Budget::unlimited)?);
/// assert!(!scanner.is_match("regex".chars(), Budget::unlimited)?);
/// # Ok::<(), fa_automata::Stop>(())
/// ```
pub struct Scanner {
    nfa: Nfa,
    is_match_state: Vec<bool>,
    /// The width of a row: a column for each class, and a last one for the symbols that no transition reads.
    columns: usize,
    /// The columns of U+0000 to U+00FF, so that a byte needs neither a search nor a bounds check.
    byte_columns: [u32; 256],
    subsets: Subsets,
    /// The transition table, with a row for each set in `subsets`.
    cells: Vec<u32>,
    start: Option<u32>,
    max_bytes: usize,
}

impl Scanner {
    /// A scanner whose table is cleared when it holds more than `memory` bytes.
    ///
    /// In `match_states` a match is complete, whatever follows. With none, the scanner accepts what `nfa` does.
    pub fn new(nfa: &Nfa, match_states: &[StateId], memory: usize) -> Scanner {
        let mut is_match_state = vec![false; nfa.state_count()];
        match_states.iter().for_each(|state| is_match_state[state.index()] = true);
        // Sets leave out dead states, so that a scan ends as soon as no match is possible.
        let goals: Vec<_> = flagged(&nfa.accepting).chain(match_states.iter().copied()).collect();
        let live = nfa.with_accepting(&goals).live();
        let keep = |state: StateId| is_match_state[state.index()] || live[state.index()] && nfa.is_significant(state);
        Scanner {
            nfa: nfa.clone(),
            columns: nfa.class_count() + 1,
            byte_columns: std::array::from_fn(|byte| column(nfa, Symbol(byte as u32))),
            subsets: unmetered(|meter| Subsets::keeping(nfa, keep, meter)),
            is_match_state,
            cells: Vec::new(),
            start: None,
            max_bytes: memory.min(MAX_TABLE_BYTES),
        }
    }

    /// Whether the automaton accepts `word`, or some prefix of it leads to a match state.
    ///
    /// `budget` gives a [`Budget`] or a reference to one. It is called at the first transition that the table lacks,
    /// if any, since making a budget costs more than scanning a short word. Its memory limit does not apply to the
    /// table. After a [`Stop`] the scanner can still be used.
    pub fn is_match<B: Borrow<Budget>>(
        &mut self,
        word: impl IntoIterator<Item = impl Into<Symbol>>,
        mut budget: impl FnMut() -> B,
    ) -> Result<bool, Stop> {
        let mut made = None;
        let mut row = self.start.unwrap_or_else(|| self.fill_start());
        for symbol in word {
            if row >= MATCH {
                break;
            }
            let symbol = symbol.into();
            let column = match self.byte_columns.get(symbol.0 as usize) {
                Some(&column) => column,
                None => column(&self.nfa, symbol),
            };
            row = match self.cells[(row + column) as usize] {
                UNKNOWN => self.fill(row, column, B::borrow(made.get_or_insert_with(&mut budget)))?,
                next => next,
            };
        }
        Ok(row == MATCH || (row != NO_MATCH && self.subsets.sets.is_accepting(self.set_at(row))))
    }

    /// About how many bytes the table and its sets of states take now.
    pub fn memory_usage(&self) -> usize {
        size_of_val(&self.cells[..]) + self.subsets.sets.bytes()
    }

    #[inline]
    fn set_at(&self, row: u32) -> SetId {
        SetId(row / self.columns as u32)
    }

    #[cold]
    fn fill_start(&mut self) -> u32 {
        let starts = self.nfa.starts.clone();
        let start = unmetered(|meter| self.row_of(&starts, meter));
        *self.start.insert(start)
    }

    /// Computes one cell. The budget is checked only beforehand, since a step cut short would corrupt `subsets`.
    #[cold]
    fn fill(&mut self, row: u32, column: u32, budget: &Budget) -> Result<u32, Stop> {
        budget.check()?;
        let sources = self.subsets.sets.members(self.set_at(row));
        let targets: Vec<_> = sources.flat_map(|state| self.nfa.targets(state, ClassId(column))).collect();
        let is_full = self.memory_usage() > self.max_bytes;
        Ok(unmetered(|meter| {
            if is_full {
                (self.cells, self.start) = (Vec::new(), None);
                self.subsets.sets.clear(meter)?;
            }
            let next = self.row_of(&targets, meter)?;
            if !is_full {
                self.cells[(row + column) as usize] = next;
            }
            budget.record(meter.spent());
            Ok(next)
        }))
    }

    /// The row for the ε-closure of some states, or the answer if that set settles it.
    fn row_of(&mut self, states: &[StateId], meter: &Meter) -> Result<u32, Stop> {
        let set = self.subsets.intern(states, meter)?;
        self.cells.resize(self.subsets.sets.len() * self.columns, UNKNOWN);
        Ok(if set == SetId::EMPTY {
            NO_MATCH
        } else if self.subsets.sets.members(set).any(|state| self.is_match_state[state.index()]) {
            MATCH
        } else {
            (set.index() * self.columns) as u32
        })
    }
}

fn column(nfa: &Nfa, symbol: Symbol) -> u32 {
    nfa.class_of(symbol).map_or(nfa.class_count(), ClassId::index) as u32
}

impl fmt::Debug for Scanner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner").field("memory_usage", &self.memory_usage()).finish_non_exhaustive()
    }
}
