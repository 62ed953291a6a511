//! Runs a word, and says in a line how it went.

use std::sync::Arc;

use fa_automata::{Budget, Cancel, Nfa, Regex, StateId, Stop, Symbol};

use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::model::{Automaton, DefinitionId, Model, Operand};
use crate::query::{Database, reasons};

/// The most steps of a run that are shown. Of a longer one, the middle is left out.
const SHOWN_STEPS: usize = 24;
const SHOWN_STATES: usize = 8;
/// The most work spent on describing a run.
const TRACE_STEPS: u64 = 5_000_000;
/// The most work spent on an automaton that many words will share.
const BUILD_STEPS: u64 = 30_000_000;

/// The outcome of running one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether the word is in the language.
    pub accepted: bool,
    /// The states passed and how it ends; for what has no states, why it rejects. May be empty.
    pub story: String,
}

/// Runs many words on one definition.
pub struct Runner<'a> {
    db: &'a Database,
    automaton: Option<&'a Automaton>,
    /// The term, unless it is written as an automaton.
    term: Option<&'a Regex>,
    subject: Subject,
}

enum Subject {
    Built {
        nfa: Arc<Nfa>,
        live: Vec<bool>,
    },
    /// Too large to build, or with no automaton. Each word is tested on the term.
    Term,
}

impl Subject {
    fn built(nfa: Arc<Nfa>) -> Self {
        Subject::Built { live: nfa.live(), nfa }
    }
}

pub(crate) fn runner<'a>(db: &'a Database, id: DefinitionId, cancel: &Cancel) -> Result<Runner<'a>, Failure> {
    if let Some(automaton) = db.model[id].valid_automaton() {
        return Ok(Runner::of_automaton(db, automaton));
    }
    let regex = &db.model[id].valid_language()?.regex;
    let subject = db.engine(cancel).easy_nfa(regex, BUILD_STEPS)?.map_or(Subject::Term, Subject::built);
    Ok(Runner { db, automaton: None, term: Some(regex), subject })
}

impl<'a> Runner<'a> {
    pub(crate) fn of_automaton(db: &'a Database, automaton: &'a Automaton) -> Runner<'a> {
        Runner { db, automaton: Some(automaton), term: None, subject: Subject::built(automaton.nfa.clone()) }
    }

    pub(crate) fn of_term(db: &'a Database, term: &'a Regex) -> Runner<'a> {
        Runner { db, automaton: None, term: Some(term), subject: Subject::Term }
    }

    /// Runs one word, under a budget of its own.
    pub fn run(&self, word: &[Symbol], cancel: &Cancel) -> Result<Run, Failure> {
        let budget = Budget::new(self.db.settings.limits, cancel);
        let (accepted, story) = match &self.subject {
            Subject::Term => (self.term.map_or(Ok(false), |regex| regex.accepts(word, &budget))?, String::new()),
            Subject::Built { nfa, live } => {
                match Trace::new(nfa, live, self.automaton, word, &budget.part(TRACE_STEPS)) {
                    Ok(trace) => (trace.accepted, trace.story(&self.db.model, self.automaton, word)),
                    Err(Stop::Steps | Stop::Memory) => (nfa.accepts(word, &budget)?, String::new()),
                    Err(stop) => return Err(stop.into()),
                }
            }
        };
        let reason = self
            .term
            .filter(|term| term.has_oracles())
            .map(|term| reasons::story(&self.db.model, term, word, &self.db.engine(cancel)));
        Ok(Run { accepted, story: reason.and_then(Result::ok).flatten().unwrap_or(story) })
    }
}

/// `Name: story`, for a line of a claim's message. `None` if there is nothing to tell.
pub(crate) fn describe_run(
    model: &Model,
    operand: &Operand,
    word: &[Symbol],
    engine: &Engine,
) -> Result<Option<String>, Stop> {
    let (regex, label) = (&operand.language.regex, &operand.label);
    if operand.state.is_some() {
        return Ok(None);
    }
    let story = story(model, operand, word, engine)?;
    let verb = if story.is_some() && regex.has_oracles() { Some(engine.accepts(regex, word)?) } else { None };
    let heading = verb
        .map(|accepts| format!("{} is {}in {label}", model.symbols.show_word(word), if accepts { "" } else { "not " }));
    Ok(story.map(|story| format!("{}: {story}", heading.as_ref().unwrap_or(label))))
}

/// How a word fares in an operand: the reason that its descriptions give, or else its run.
pub(crate) fn story(
    model: &Model,
    operand: &Operand,
    word: &[Symbol],
    engine: &Engine,
) -> Result<Option<String>, Stop> {
    let regex = &operand.language.regex;
    if regex.has_oracles()
        && let Some(reason) = reasons::story(model, regex, word, engine)?
    {
        return Ok(Some(reason));
    }
    let automaton = operand.definition.and_then(|id| model[id].valid_automaton()).map(|automaton| &**automaton);
    let key = ("trace", regex, automaton.map(Automaton::state_count), word);
    let trace = engine.if_easy(key, TRACE_STEPS, |engine| {
        engine.cached(
            key,
            |trace: &Arc<Trace>| 64 * trace.sets.len(),
            || {
                let nfa = engine.nfa(regex)?;
                Ok(Arc::new(Trace::new(&nfa, &nfa.live(), automaton, word, &engine.budget)?))
            },
        )
    })?;
    Ok(trace.map(|trace| trace.story(model, automaton, word)).filter(|story| !story.is_empty()))
}

/// A run without names, so that it can be cached.
struct Trace {
    accepted: bool,
    /// The named states after each symbol, for as long as any state is active.
    sets: Vec<Vec<StateId>>,
    /// The length of the shortest prefix that no accepted word starts with.
    dead_prefix: Option<usize>,
}

impl Trace {
    fn new(
        nfa: &Nfa,
        live: &[bool],
        automaton: Option<&Automaton>,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Trace, Stop> {
        let mut sets = nfa.trace(word, budget)?;
        let accepted = sets.last().is_some_and(|last| last.iter().any(|&state| nfa.is_accepting(state)));
        let dead_prefix = sets.iter().position(|set| !set.iter().any(|state| live[state.index()]));
        sets.truncate(if automaton.is_some() { sets.partition_point(|set| !set.is_empty()) } else { 0 });
        for set in &mut sets {
            set.retain(|&state| automaton.is_some_and(|automaton| automaton.is_named(state)));
        }
        Ok(Trace { accepted, sets, dead_prefix })
    }

    fn story(&self, model: &Model, automaton: Option<&Automaton>, word: &[Symbol]) -> String {
        match (automaton, self.dead_prefix) {
            (Some(automaton), _) if !self.sets.is_empty() => self.path(model, automaton, word),
            _ if self.accepted => String::new(),
            (_, Some(0)) => "it has no word at all".to_owned(),
            (_, Some(length)) => format!("none of its words starts with {}", model.symbols.show_word(&word[..length])),
            (_, None) if word.is_empty() => "each of its words has at least one symbol".to_owned(),
            (_, None) => format!("{} is only the start of a longer word", model.symbols.show_word(word)),
        }
    }

    fn path(&self, model: &Model, automaton: &Automaton, word: &[Symbol]) -> String {
        let (path, read) = (path(model, automaton, &self.sets, word), self.sets.len() - 1);
        match (read < word.len(), self.accepted, self.sets[read].len()) {
            (true, ..) => format!("{path}, stuck: no transition on {}", prose::name(&model.symbols.name(word[read]))),
            (false, true, _) => format!("{path}, which accepts"),
            (false, false, 0) => format!("{path}, in the middle of a label"),
            (false, false, 1) => format!("{path}, which does not accept"),
            (false, false, _) => format!("{path}, none of which accepts"),
        }
    }
}

/// `q0 -a→ q1`, for the states before a word and after each symbol that is read.
pub(crate) fn path(model: &Model, automaton: &Automaton, sets: &[Vec<StateId>], word: &[Symbol]) -> String {
    let set = |at: usize| {
        let set: Vec<StateId> = sets[at].iter().copied().filter(|&state| automaton.is_named(state)).collect();
        let mut names: Vec<String> =
            set.iter().take(SHOWN_STATES).map(|&state| prose::name(&automaton.names[state])).collect();
        names.extend((set.len() > SHOWN_STATES || set.is_empty()).then(|| "…".to_owned()));
        if automaton.is_deterministic() { names.concat() } else { format!("{{{}}}", names.join(", ")) }
    };
    let symbol = |at: usize| prose::name(&model.symbols.name(word[at]));
    let steps = |range: std::ops::Range<usize>| {
        range.map(|at| format!(" -{}→ {}", symbol(at), set(at + 1))).collect::<String>()
    };
    let read = sets.len() - 1;
    if read <= SHOWN_STEPS {
        set(0) + &steps(0..read)
    } else {
        let resume = read - SHOWN_STEPS / 3;
        format!("{}{} … {}{}", set(0), steps(0..SHOWN_STEPS / 3), set(resume), steps(resume..read))
    }
}
