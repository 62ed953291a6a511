//! Minimal forms that keep the user's state names.

use std::sync::Arc;

use fa_automata::{Budget, StateId, Stop};
use fa_grammar::syntax::AutomatonKind;
use rustc_hash::FxHashSet;

use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::construct::subsets;
use crate::model::{Automaton, AutomatonBuilder, Definition, Reads, fresh_name};

/// The most steps spent on keeping an NFA's names in its minimal DFA. Past them, the states are numbered.
const NAMING_STEPS: u64 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Keep,
    /// Into a state that is kept.
    Merge(StateId),
    Drop,
}

/// A reduction of an automaton: which states stay, which are merged and which are dropped.
#[derive(Debug)]
pub(crate) struct Reduction(Vec<Change>);

impl Reduction {
    pub(crate) fn new(changes: Vec<Change>) -> Reduction {
        Reduction(changes)
    }

    /// The reduction to the minimal DFA, or `None` unless the automaton is deterministic.
    pub(crate) fn minimizing(automaton: &Automaton, engine: &Engine) -> Result<Option<Reduction>, Stop> {
        Reduction::preferring(automaton, automaton.keeps_trap(), |_| true, engine)
    }

    /// The minimizing reduction, with a choice of survivors. Of equivalent states, the start survives; then the trap,
    /// then one that `is_preferred`, then the first.
    fn preferring(
        automaton: &Automaton,
        keeps_trap: bool,
        is_preferred: impl Fn(StateId) -> bool,
        engine: &Engine,
    ) -> Result<Option<Reduction>, Stop> {
        let classes = if automaton.is_deterministic() { engine.state_classes(&automaton.nfa)? } else { None };
        let Some(classes) = classes else { return Ok(None) };
        let start = automaton.starts()[0];
        let stays = |&state: &StateId| automaton.is_reachable(state) && (keeps_trap || automaton.is_live(state));
        let candidates = automaton.states().filter(stays);
        let mut survivors = vec![None; classes.iter().max().map_or(0, |&most| most as usize + 1)];
        let favourites = [start].into_iter().chain(automaton.trap().filter(stays));
        for state in favourites.chain(candidates.clone().filter(|&state| is_preferred(state))).chain(candidates) {
            survivors[classes[state.index()] as usize].get_or_insert(state);
        }
        let change = |state: StateId| match survivors[classes[state.index()] as usize] {
            Some(survivor) if survivor == state => Change::Keep,
            Some(survivor) if stays(&state) => Change::Merge(survivor),
            _ => Change::Drop,
        };
        Ok(Some(Reduction(automaton.states().map(change).collect())))
    }

    pub(crate) fn change(&self, state: StateId) -> Change {
        self.0[state.index()]
    }

    pub(crate) fn kept(&self) -> usize {
        self.0.iter().filter(|&&change| change == Change::Keep).count()
    }

    /// Each merged state, and the one that it joins.
    pub(crate) fn merges(&self) -> impl Iterator<Item = (StateId, StateId)> {
        self.0.iter().enumerate().filter_map(|(index, change)| match *change {
            Change::Merge(into) => Some((StateId::new(index), into)),
            Change::Keep | Change::Drop => None,
        })
    }

    /// "`p` and `q` are equivalent, as are `r` and `s`". `None` if nothing merges.
    pub(crate) fn describe_merges(&self, automaton: &Automaton) -> Option<String> {
        const SHOWN: usize = 3;
        let mut groups: std::collections::BTreeMap<StateId, Vec<StateId>> = Default::default();
        for (state, into) in self.merges() {
            groups.entry(into).or_insert_with(|| vec![into]).push(state);
        }
        let names =
            |group: &Vec<StateId>| prose::list(group.iter().map(|&state| prose::ticked(&automaton.names[state])), 6);
        let mut shown = groups.values().take(SHOWN).map(names);
        let mut text = format!("{} are equivalent", shown.next()?);
        shown.for_each(|group| text += &format!(", as are {group}"));
        if groups.len() > SHOWN {
            text += &format!(" ({} in all)", prose::count(groups.len(), "group"));
        }
        Some(text)
    }

    pub(crate) fn apply(&self, automaton: &Automaton, kind: AutomatonKind, budget: &Budget) -> Result<Automaton, Stop> {
        let mut draft = AutomatonBuilder::default();
        let mut keep = |state| (self.change(state) == Change::Keep).then(|| draft.names.push(&automaton.names[state]));
        let kept: Vec<Option<StateId>> = automaton.states().map(&mut keep).collect();
        let image = |state: StateId| match self.change(state) {
            Change::Merge(into) => kept[into.index()],
            Change::Keep | Change::Drop => kept[state.index()],
        };
        draft.starts = automaton.starts().iter().filter_map(|&state| image(state)).collect();
        draft.accepting = automaton.states().filter(|&state| automaton.is_accepting(state)).filter_map(image).collect();
        let labels: Vec<Option<u32>> = automaton.labels.iter().map(|reads| draft.label(reads.clone())).collect();
        for edge in &automaton.edges {
            if let (Some(from), Some(to), Some(label)) =
                (kept[edge.from.index()], image(edge.to), labels[edge.label as usize])
            {
                draft.edges.push(crate::model::Edge { from, to, label, span: Default::default() });
            }
        }
        draft.finish(kind, automaton.alphabet.clone(), budget)
    }
}

/// The number of states of an automaton's minimal form.
pub(crate) fn size(automaton: &Automaton, engine: &Engine) -> Result<usize, Stop> {
    if let Some(reduction) = Reduction::minimizing(automaton, engine)? {
        return Ok(reduction.kept());
    }
    let dfa = engine.minimal(&automaton.language().regex)?;
    let needs_trap = automaton.keeps_trap() && !automaton.accepts_nothing() && !dfa.is_complete(&automaton.alphabet);
    Ok(dfa.state_count() + usize::from(needs_trap))
}

/// A deterministic automaton after `reduction`. A `dfa` keeps its keyword, and an `nfa` gets the one that fits.
pub(crate) fn reduced(automaton: &Automaton, reduction: &Reduction, engine: &Engine) -> Result<Automaton, Stop> {
    let result = reduction.apply(automaton, automaton.kind, &engine.budget)?;
    Ok(if automaton.kind == AutomatonKind::Nfa { result.with_fitting_kind() } else { result })
}

/// The minimal DFA of any valid definition. Only a complete `dfa` keeps a trap state.
pub(crate) fn minimized(definition: &Definition, engine: &Engine) -> Result<Automaton, Failure> {
    let language = definition.valid_language()?;
    let keeps_trap = definition.automaton.as_ref().is_some_and(|automaton| automaton.keeps_trap());
    if let Some(automaton) = &definition.automaton {
        if let Some(reduction) = Reduction::minimizing(automaton, engine)? {
            return Ok(reduced(automaton, &reduction, engine)?);
        }
        let named = engine.if_easy(("names", &language.regex), NAMING_STEPS, |engine| {
            with_own_names(automaton, keeps_trap, engine)
        })?;
        if let Some(Some(result)) = named {
            return Ok(result);
        }
    }
    let dfa = engine.minimal(&language.regex)?;
    let result = Automaton::from_dfa(&language.alphabet, &dfa);
    Ok(if keeps_trap { completed(&result, "trap", &engine.budget)? } else { result })
}

/// A state of the result that stands for one state of the NFA has its name. The others are named for their subsets.
fn with_own_names(automaton: &Automaton, keeps_trap: bool, engine: &Engine) -> Result<Option<Automaton>, Stop> {
    const LONGEST_NAME: usize = 24;
    const LARGEST_CLOSURE: usize = 32;
    let (dfa, sets) = automaton.nfa.determinize_with_subsets(&engine.budget)?;
    let own_state = |set: &Vec<StateId>| {
        let mut named = set.iter().copied().filter(|&state| set.len() <= LARGEST_CLOSURE && automaton.is_named(state));
        named.find(|&state| automaton.nfa.closure(&[state]).len() == set.len())
    };
    let own: Vec<Option<StateId>> = sets.iter().map(own_state).collect();
    let mut taken: FxHashSet<String> = automaton.names.iter().map(str::to_owned).collect();
    let name = |(index, set): (usize, &Vec<StateId>)| match own[index] {
        Some(state) => automaton.names[state].to_owned(),
        None => {
            let subset = Some(subsets::name(automaton, set)).filter(|name| name.len() <= LONGEST_NAME);
            let name = fresh_name(&subset.unwrap_or_else(|| format!("s{index}")), |name| taken.contains(name));
            taken.insert(name.clone());
            name
        }
    };
    let names = sets.iter().enumerate().map(name).collect();
    let mut determinized = Automaton::from_deterministic(&automaton.alphabet, names, Arc::new(dfa.to_nfa()));
    if keeps_trap {
        determinized = completed(&determinized, "trap", &engine.budget)?;
    }
    let has_own_name = |state: StateId| own.get(state.index()).is_some_and(Option::is_some);
    let reduction = Reduction::preferring(&determinized, keeps_trap, has_own_name, engine)?;
    reduction
        .map(|reduction| Ok(reduction.apply(&determinized, AutomatonKind::Dfa, &engine.budget)?.with_fitting_kind()))
        .transpose()
}

/// The automaton as a `dfa` in which each missing transition leads to a trap: its own, or a new one called `name`.
pub(crate) fn completed(automaton: &Automaton, name: &str, budget: &Budget) -> Result<Automaton, Stop> {
    let mut draft = AutomatonBuilder::copy_of(automaton);
    if !automaton.is_complete() {
        let trap = automaton.sink().unwrap_or_else(|| {
            let trap = draft.names.push(&fresh_name(name, |name| automaton.names.find(name).is_some()));
            draft.connect(trap, Reads::Symbols(automaton.alphabet.symbols().clone()), trap);
            trap
        });
        for &state in automaton.incomplete_states() {
            budget.check()?;
            draft.connect(state, Reads::Symbols(automaton.missing_symbols(state)), trap);
        }
    }
    draft.finish(AutomatonKind::Dfa, automaton.alphabet.clone(), budget)
}
