//! Deterministic automata. They have the layout of an [`Nfa`], so that a missing transition costs nothing and
//! conversion either way copies none.

mod acyclic;
mod count;
mod hopcroft;
mod minimize;
mod mixed_lengths;
mod moore;
#[cfg(test)]
mod tests;

use crate::classes::Classes;
use crate::meter::Meter;
use crate::order::Order;
use crate::table::Table;
use crate::{Budget, Nfa, StateId, Stop, Symbol, SymbolSet};

/// A deterministic finite automaton, with at least one state. A missing transition rejects.
///
/// ```
/// use fa_automata::{Budget, Regex, Symbol, SymbolSet};
///
/// let budget = Budget::default();
/// let dfa = Regex::literal("ab").star().to_nfa(&budget)?.minimal(&budget)?;
/// assert_eq!(dfa.state_count(), 2);
/// assert_eq!(dfa.next(dfa.start(), 'b'.into()), None);
///
/// let others = dfa.complement(&SymbolSet::from_chars("ab"), &budget)?;
/// assert!(others.accepts(&Symbol::word("ba")));
/// assert_eq!(others.count(4, &budget)?, 15u32.into());
/// # Ok::<(), fa_automata::Stop>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa(pub(crate) Nfa);

impl Dfa {
    /// The same automaton with the same state ids, if it is deterministic and has a start state.
    pub fn from_nfa(nfa: &Nfa, budget: &Budget) -> Result<Option<Dfa>, Stop> {
        budget.spend(nfa.size() as u64)?;
        Ok((nfa.starts.len() == 1 && nfa.is_deterministic()).then(|| Dfa(nfa.clone())))
    }

    /// The same automaton with the same state ids.
    pub fn to_nfa(&self) -> Nfa {
        self.0.clone()
    }

    /// Like [`to_nfa`](Self::to_nfa), without a copy.
    pub fn as_nfa(&self) -> &Nfa {
        &self.0
    }

    /// The number of states. Their ids count from 0.
    pub fn state_count(&self) -> usize {
        self.0.state_count()
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.0.starts[0]
    }

    /// Whether a state is accepting.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.0.is_accepting(state)
    }

    /// The target of a state on a symbol.
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.0.targets(state, self.0.class_of(symbol)?).next()
    }

    /// Whether a word is accepted.
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let end = word.iter().try_fold(self.start(), |state, &symbol| self.next(state, symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// The transitions from a state as they are drawn; see [`Nfa::edges`].
    pub fn edges(&self, state: StateId) -> Vec<(SymbolSet, StateId)> {
        self.0.edges(state)
    }

    /// A hash of the states, classes and transitions. After [`minimize`](Self::minimize) it identifies the language.
    pub fn fingerprint(&self) -> u128 {
        self.0.fingerprint()
    }

    /// Whether every state has a transition on every symbol of an alphabet.
    pub fn is_complete(&self, alphabet: &SymbolSet) -> bool {
        let shares: Vec<_> = self.0.classes.sets().iter().map(|class| class.intersection(alphabet).len()).collect();
        let needed = alphabet.len();
        self.0.states().all(|state| self.0.row(state).iter().map(|step| shares[step.0.index()]).sum::<u64>() == needed)
    }

    /// The automaton with every missing transition over an alphabet sent to a new last state, if any is missing.
    pub fn completed(&self, alphabet: &SymbolSet, budget: &Budget) -> Result<Dfa, Stop> {
        self.complete(alphabet, true, &Meter::new(budget))
    }

    /// A complete automaton for the words over an alphabet that this one rejects.
    pub fn complement(&self, alphabet: &SymbolSet, budget: &Budget) -> Result<Dfa, Stop> {
        let mut dfa = self.complete(alphabet, false, &Meter::new(budget))?;
        dfa.0.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        Ok(dfa)
    }

    fn complete(&self, alphabet: &SymbolSet, keep_other_symbols: bool, meter: &Meter) -> Result<Dfa, Stop> {
        let (nfa, all) = self.0.aligned(&Nfa::universal(alphabet, meter)?, Order::Numeric, meter)?;
        let wanted = all.row(StateId(0));
        let trap = StateId::new(nfa.state_count());
        let (mut moves, mut trapped) = (Table::new(), false);
        moves.reserve(trap.index() + 1, (trap.index() + 1).saturating_mul(wanted.len()), meter)?;
        for state in nfa.states() {
            let mut own = nfa.transitions(state).peekable();
            for &(class, _) in wanted {
                while let Some(other) = own.next_if(|step| step.0 < class) {
                    if keep_other_symbols {
                        moves.push(other, meter)?;
                    }
                }
                let step = own.next_if(|step| step.0 == class).unwrap_or((class, trap));
                trapped |= step.1 == trap;
                moves.push(step, meter)?;
            }
            own.filter(|_| keep_other_symbols).try_for_each(|other| moves.push(other, meter))?;
            moves.end_row(meter)?;
        }
        let mut accepting = nfa.accepting.clone();
        if trapped {
            wanted.iter().try_for_each(|&(class, _)| moves.push((class, trap), meter))?;
            moves.end_row(meter)?;
            accepting.push(false);
        }
        Ok(Dfa(nfa.with_same_classes(moves, nfa.starts.clone(), accepting)))
    }

    /// The minimal automaton of the empty language.
    pub(crate) fn empty() -> Dfa {
        Dfa(Nfa {
            classes: Classes::new(Vec::new()).into(),
            moves: Table::new().into(),
            epsilons: Table::new().into(),
            starts: vec![StateId(0)],
            accepting: vec![false],
        })
    }
}
