//! Finds the lines that contain a word of a language, as `grep -E` does, by scanning for "anything, then a word".

use fa_automata::{Budget, Cancel, Regex, RegexKind, Scanner, StateId, Symbol, SymbolSet};
use rustc_hash::FxHashSet;

use super::{Database, typed};
use crate::base::Failure;
use crate::model::{DefinitionId, Symbols};

/// The most memory that the scanner's transition table may take.
const TABLE_BYTES: usize = 32 << 20;

/// Searches many lines for one language.
pub struct Searcher<'a> {
    db: &'a Database,
    /// The definition, if its alphabet has named symbols, so that a line is not simply its characters.
    named: Option<DefinitionId>,
    language: &'a Regex,
    scanner: Scanner,
}

pub(crate) fn searcher<'a>(db: &'a Database, id: DefinitionId, cancel: &Cancel) -> Result<Searcher<'a>, Failure> {
    let language = db.model[id].valid_language()?;
    // A sentinel that no line holds. It can be read after any match but one that needs the line to end there.
    let more = Symbol::named(i32::MAX as u32);
    let anything = Regex::star(Regex::set(SymbolSet::unicode().union(&language.alphabet)));
    let parts = vec![anything, unanchored(&language.regex), Regex::repeat(Regex::set(more.into()), 0, Some(1))];
    let nfa = db.engine(cancel).nfa(&Regex::anchored(Regex::concat(parts)))?;
    let (live, more) = (nfa.live(), nfa.class_of(more));
    let is_match_state =
        |&state: &StateId| nfa.transitions(state).any(|(class, to)| Some(class) == more && live[to.index()]);
    let match_states: Vec<_> = (0..nfa.state_count()).map(StateId::new).filter(is_match_state).collect();
    Ok(Searcher {
        db,
        named: (!Symbols::named_in(&language.alphabet).is_empty()).then_some(id),
        language: &language.regex,
        scanner: Scanner::new(&nfa, &match_states, TABLE_BYTES.min(db.settings.limits.memory / 2)),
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

impl Searcher<'_> {
    /// Whether a line contains a match. Each line has its own budget. Bytes that are not UTF-8 are read as U+FFFD.
    pub fn is_match(&mut self, line: &[u8], cancel: &Cancel) -> Result<bool, Failure> {
        let budget = || Budget::new(self.db.settings.limits, cancel);
        if self.named.is_none() && line.is_ascii() {
            return Ok(self.scanner.is_match(line.iter().map(|&byte| char::from(byte)), budget)?);
        }
        let text = String::from_utf8_lossy(line);
        Ok(match self.named {
            Some(id) => self.scanner.is_match(self.db.read_word(id, &text), budget)?,
            None => self.scanner.is_match(typed::normalized(&text, self.language, &self.db.cache).chars(), budget)?,
        })
    }
}
