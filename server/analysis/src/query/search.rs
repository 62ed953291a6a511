//! Finds the lines that contain a word of a language, as `grep -E` does.
//!
//! The automaton of "anything, then a word" is determinized as lines come to need it, so a symbol usually costs one
//! look-up, and never more than one step of the NFA. The table starts afresh when it outgrows its share of memory.

use std::sync::Arc;

use fa_automata::{Budget, Cancel, ClassId, Nfa, Regex, RegexKind, StateId, Stop, Symbol, SymbolSet};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::base::Failure;
use crate::model::{DefinitionId, Symbols};
use crate::query::Database;

const TABLE_BYTES: usize = 32 << 20;
/// What a row costs beside its cells and its states.
const ROW_BYTES: usize = 64;

/// A cell holds the offset of a row, or one of these.
const MATCH: u32 = u32::MAX - 2;
const NO_MATCH: u32 = u32::MAX - 1;
const UNKNOWN: u32 = u32::MAX;

/// Searches many lines for one language.
pub struct Searcher<'a> {
    db: &'a Database,
    /// Set if the alphabet has named symbols, so that a line is not simply its characters.
    named: Option<DefinitionId>,
    nfa: Arc<Nfa>,
    live: Vec<bool>,
    /// The states in which a match is complete, whatever follows.
    matched: Vec<bool>,
    /// A column for each class, and a last one for the symbols that no transition reads.
    columns: usize,
    ascii_columns: [u32; 128],
    table: Table,
    is_visited: Vec<bool>,
}

#[derive(Default)]
struct Table {
    start: Option<u32>,
    cells: Vec<u32>,
    sets: Vec<Arc<[StateId]>>,
    rows: FxHashMap<Arc<[StateId]>, u32>,
    bytes: usize,
}

pub(crate) fn searcher<'a>(db: &'a Database, id: DefinitionId, cancel: &Cancel) -> Result<Searcher<'a>, Failure> {
    let language = db.model[id].valid_language()?;
    // No line holds this symbol. It can be read after any match but one that needs the line to end there.
    let more = Symbol::named(i32::MAX as u32);
    let anything = Regex::repeat(Regex::set(SymbolSet::unicode().union(&language.alphabet)), 0, None);
    let parts = vec![anything, unanchored(&language.regex), Regex::repeat(Regex::set(more.into()), 0, Some(1))];
    let nfa = db.engine(cancel).nfa(&Regex::anchored(Regex::concat(parts)))?;
    let (live, more) = (nfa.live(), nfa.class_of(more));
    let is_matched =
        |state| nfa.transitions(StateId::new(state)).any(|(class, to)| Some(class) == more && live[to.index()]);
    Ok(Searcher {
        db: db,
        named: (!Symbols::named_in(&language.alphabet).is_empty()).then_some(id),
        matched: (0..nfa.state_count()).map(is_matched).collect(),
        live,
        columns: nfa.class_count() + 1,
        ascii_columns: std::array::from_fn(|byte| column(&nfa, char::from(byte as u8).into())),
        table: Table::default(),
        is_visited: vec![false; nfa.state_count()],
        nfa,
    })
}

/// The same alternatives, with their anchors left for an enclosing [`Regex::anchored`] to place.
fn unanchored(language: &Regex) -> Regex {
    let (mut alternatives, mut pending, mut seen) = (Vec::new(), vec![language], FxHashSet::default());
    while let Some(next) = pending.pop() {
        match next.kind() {
            _ if !seen.insert(next) => {}
            RegexKind::Union(operands) => pending.extend(operands),
            RegexKind::Anchored(inner) => alternatives.push(inner.clone()),
            _ => alternatives.push(next.clone()),
        }
    }
    Regex::union(alternatives)
}

fn column(nfa: &Nfa, symbol: Symbol) -> u32 {
    nfa.class_of(symbol).map_or(nfa.class_count(), ClassId::index) as u32
}

impl Searcher<'_> {
    /// Each line has a budget of its own. Bytes that are not UTF-8 are read as U+FFFD.
    pub fn is_match(&mut self, line: &[u8], cancel: &Cancel) -> Result<bool, Failure> {
        if self.named.is_none() && line.is_ascii() {
            return Ok(self.scan(line, |this, &byte| this.ascii_columns[usize::from(byte & 0x7f)], cancel)?);
        }
        let text = String::from_utf8_lossy(line);
        let of_symbol = |this: &Self, symbol: Symbol| column(&this.nfa, symbol);
        Ok(match self.named {
            Some(id) => self.scan(self.db.read_word(id, &text), of_symbol, cancel)?,
            None => self.scan(text.nfc().map(Symbol::from), of_symbol, cancel)?,
        })
    }

    fn scan<Item>(
        &mut self,
        line: impl IntoIterator<Item = Item>,
        column_of: impl Fn(&Self, Item) -> u32,
        cancel: &Cancel,
    ) -> Result<bool, Stop> {
        let mut budget = None;
        let mut row = self.table.start.unwrap_or_else(|| {
            let start = self.row_of(self.nfa.starts().to_vec());
            *self.table.start.insert(start)
        });
        for item in line {
            if row >= MATCH {
                break;
            }
            let column = column_of(self, item);
            row = match self.table.cells[(row + column) as usize] {
                UNKNOWN => {
                    budget.get_or_insert_with(|| Budget::new(self.db.settings.limits, cancel)).check()?;
                    self.fill(row, column)
                }
                next => next,
            };
        }
        Ok(row == MATCH || (row != NO_MATCH && self.set(row).iter().any(|&state| self.nfa.is_accepting(state))))
    }

    fn set(&self, row: u32) -> &[StateId] {
        &self.table.sets[row as usize / self.columns]
    }

    #[cold]
    fn fill(&mut self, row: u32, column: u32) -> u32 {
        let moves = self.set(row).iter().flat_map(|&state| self.nfa.transitions(state));
        let targets = moves.filter(|(class, _)| class.index() == column as usize).map(|(_, to)| to).collect();
        if self.table.bytes > TABLE_BYTES.min(self.db.settings.limits.memory / 2) {
            self.table = Table::default();
            return self.row_of(targets);
        }
        let next = self.row_of(targets);
        self.table.cells[(row + column) as usize] = next;
        next
    }

    /// The row for the ε-closure of some states.
    fn row_of(&mut self, mut pending: Vec<StateId>) -> u32 {
        let mut set = Vec::new();
        while let Some(state) = pending.pop() {
            if self.live[state.index()] && !std::mem::replace(&mut self.is_visited[state.index()], true) {
                set.push(state);
                pending.extend(self.nfa.epsilons(state));
            }
        }
        set.iter().for_each(|state| self.is_visited[state.index()] = false);
        if set.is_empty() {
            return NO_MATCH;
        }
        if set.iter().any(|state| self.matched[state.index()]) {
            return MATCH;
        }
        set.sort_unstable();
        self.table.rows.get(&set[..]).copied().unwrap_or_else(|| self.table.add(set.into(), self.columns))
    }
}

impl Table {
    fn add(&mut self, set: Arc<[StateId]>, columns: usize) -> u32 {
        let row = self.cells.len() as u32;
        self.bytes += ROW_BYTES + 4 * (columns + set.len());
        self.cells.resize(self.cells.len() + columns, UNKNOWN);
        self.sets.push(set.clone());
        self.rows.insert(set, row);
        row
    }
}
