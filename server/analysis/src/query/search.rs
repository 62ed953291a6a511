//! Finds the lines that contain a word of a language, as `grep -E` does, by a scan that ends at the first match.

use fa_automata::{Budget, Cancel, Regex, Scanner, StateId, SymbolSet};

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
    let language = db.model[id].regular_language(&db.engine(cancel))?;
    let anything = SymbolSet::unicode().union(&language.alphabet);
    let nfa = db.engine(cancel).nfa(&Regex::search(&language.regex, anything.clone()))?;
    let is_accepting = |state: StateId| nfa.closure(&[state]).into_iter().any(|next| nfa.is_accepting(next));
    let is_match_state = |&state: &StateId| {
        nfa.edges(state).iter().any(|(symbols, to)| *to == state && anything.is_subset(symbols)) && is_accepting(state)
    };
    let match_states: Vec<_> = (0..nfa.state_count()).map(StateId::new).filter(is_match_state).collect();
    Ok(Searcher {
        db,
        named: (!Symbols::named_in(&language.alphabet).is_empty()).then_some(id),
        language: &language.regex,
        scanner: Scanner::new(&nfa, &match_states, TABLE_BYTES.min(db.settings.limits.memory / 2)),
    })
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
