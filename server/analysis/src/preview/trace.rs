//! A word's run, as the states and edges to light after each symbol.

use std::sync::Arc;

use fa_automata::{Cancel, Nfa, StateId, Stop, Symbol};

use super::outside::Outside;
use super::{Part, View};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::model::{Definition, DefinitionId, Reads};
use crate::query::{Database, Run, Runner};

/// The longest word that the stepper takes.
const MAX_SYMBOLS: usize = 10_000;

/// A word's run, step by step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The definition's name.
    pub name: String,
    /// One bare name for each symbol of the word.
    pub symbols: Vec<String>,
    /// Whether the word is accepted.
    pub accepted: bool,
    /// The run in one line.
    pub story: String,
    /// One before the first symbol, and one after each.
    pub steps: Vec<Step>,
    /// If the word is rejected, the place of its first symbol that the alphabet lacks. `story` then says that.
    pub outside: Option<usize>,
}

impl Trace {
    fn new(db: &Database, definition: &Definition, word: &[Symbol], run: Run, steps: Vec<Step>) -> Trace {
        let (name, symbols) = (definition.name.clone(), db.symbol_names(word));
        Trace { name, symbols, accepted: run.accepted, story: run.story, steps, outside: None }
    }

    /// Blames a rejection on a symbol that the alphabet lacks.
    pub(super) fn naming(mut self, outside: Option<Outside>) -> Trace {
        if let Some(Outside { letters, name, remark }) = outside.filter(|_| !self.accepted) {
            (self.outside, self.story) = (Some(letters.start), remark);
            self.steps.drain(letters.start + 1..letters.end);
            self.symbols.splice(letters, [name]);
        }
        self
    }
}

/// States are indices into those of the picture, and an edge is its source and its target.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The active states, once every ε-move is taken.
    pub states: Vec<usize>,
    /// The edges that read the symbol. One with a word for its label does so for each of the word's symbols.
    pub edges: Vec<(usize, usize)>,
    /// The ε-moves taken after it.
    pub epsilon_edges: Vec<(usize, usize)>,
    /// How many more states are active, outside the picture.
    pub hidden: usize,
}

pub(crate) fn trace(
    db: &Database,
    id: DefinitionId,
    view: View,
    cursor: Option<u32>,
    typed: &str,
    cancel: &Cancel,
) -> Result<Trace, Failure> {
    let engine = db.engine(cancel);
    let word = db.read_word(id, typed);
    if db.model[id].lacks_automaton(&engine)? {
        return without_automaton(db, &db.model[id], &word, cancel);
    }
    let automaton = super::automaton(&db.model[id], view, &engine)?.automaton;
    let part = super::part_around(db, id, &automaton, cursor);
    let sets = active_sets(&automaton.nfa, &word, &engine)?;
    let trace = trace_in(db, &db.model[id], &part, &word, &sets, &engine, cancel)?;
    Ok(trace.naming(Outside::find(db, &db.model[id], &word, Some(typed))))
}

/// The verdict and its reason, with no state to light at any step.
pub(super) fn without_automaton(
    db: &Database,
    definition: &Definition,
    word: &[Symbol],
    cancel: &Cancel,
) -> Result<Trace, Failure> {
    within_limit(word)?;
    let run = Runner::of_term(db, &definition.valid_language()?.regex).run(word, cancel)?;
    let trace = Trace::new(db, definition, word, run, vec![Step::default(); word.len() + 1]);
    Ok(trace.naming(Outside::find(db, definition, word, None)))
}

pub(super) fn trace_in(
    db: &Database,
    definition: &Definition,
    part: &Part,
    word: &[Symbol],
    sets: &[Vec<StateId>],
    engine: &Engine,
    cancel: &Cancel,
) -> Result<Trace, Failure> {
    let automaton = part.automaton;
    let runner = Runner::of_automaton(db, automaton);
    let run = runner.run(word, cancel)?;
    Ok(Trace::new(db, definition, word, run, steps(part, word, sets, engine)?))
}

pub(super) fn active_sets(nfa: &Nfa, word: &[Symbol], engine: &Engine) -> Result<Vec<Vec<StateId>>, Failure> {
    within_limit(word)?;
    Ok(nfa.trace(word, &engine.budget)?)
}

fn within_limit(word: &[Symbol]) -> Result<(), Failure> {
    if word.len() > MAX_SYMBOLS {
        let (length, limit) = (prose::count(word.len(), "symbol"), prose::grouped(MAX_SYMBOLS));
        return Err(Failure::refused(format!("the word has {length}, and the stepper's limit is {limit}")));
    }
    Ok(())
}

fn steps(part: &Part, word: &[Symbol], sets: &[Vec<StateId>], engine: &Engine) -> Result<Vec<Step>, Stop> {
    let automaton = part.automaton;
    let step = |set: &Vec<StateId>| {
        let states: Vec<usize> = set.iter().filter_map(|&state| part.index_of(state)).collect();
        let hidden = set.partition_point(|&state| automaton.is_named(state)) - states.len();
        Step { states, hidden, ..Step::default() }
    };
    let mut steps: Vec<Step> = sets.iter().map(step).collect();
    for from in 0..part.states.len() {
        for (to, edge) in part.edges_from(from) {
            let mut label = match automaton.reads(edge) {
                Reads::Words { regex, .. } => Some(LabelRun { nfa: engine.nfa(regex)?, active: Vec::new() }),
                Reads::Epsilon | Reads::Symbols(_) => None,
            };
            let mut was_active = false;
            for (at, step) in steps.iter_mut().enumerate() {
                let is_active = step.states.binary_search(&from).is_ok();
                let symbol = at.checked_sub(1).map(|last| word[last]);
                let (reads_symbol, reads_nothing) = match (automaton.reads(edge), &mut label) {
                    (_, Some(label)) => {
                        engine.budget.check()?;
                        (symbol.is_some_and(|symbol| label.read(symbol)), is_active && label.enter())
                    }
                    (Reads::Symbols(symbols), _) => {
                        (was_active && symbol.is_some_and(|symbol| symbols.contains(symbol)), false)
                    }
                    _ => (false, is_active),
                };
                for (is_taken, edges) in [(reads_symbol, &mut step.edges), (reads_nothing, &mut step.epsilon_edges)] {
                    if is_taken && edges.last() != Some(&(from, to)) {
                        edges.push((from, to));
                    }
                }
                was_active = is_active;
            }
            engine.budget.check()?;
        }
    }
    Ok(steps)
}

/// How far a run has come inside a label that is a word or a regex.
struct LabelRun {
    nfa: Arc<Nfa>,
    active: Vec<StateId>,
}

impl LabelRun {
    /// Starts one more pass through the label, and tells whether it can end at once.
    fn enter(&mut self) -> bool {
        let starts = self.nfa.closure(self.nfa.starts());
        self.active.extend(&starts);
        starts.iter().any(|&state| self.nfa.is_accepting(state))
    }

    /// Tells whether any pass survives.
    fn read(&mut self, symbol: Symbol) -> bool {
        let class = self.nfa.class_of(symbol);
        let moves = self.active.iter().flat_map(|&state| self.nfa.transitions(state));
        let targets: Vec<StateId> = moves.filter(|&(read, _)| Some(read) == class).map(|(_, to)| to).collect();
        self.active = self.nfa.closure(&targets);
        !self.active.is_empty()
    }
}
