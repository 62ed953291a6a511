//! Replacing symbols: renaming, homomorphisms and their inverses.

use rustc_hash::FxHashSet;

use super::run::Run;
use super::{flagged, unmetered};
use crate::meter::Meter;
use crate::symbol::FIRST_NAMED;
use crate::{Nfa, NfaBuilder, StateId, Stop, Symbol, SymbolSet};

impl Nfa {
    /// The same automaton with each named symbol replaced. Characters stay.
    #[must_use]
    pub fn relabel(&self, rename: impl Fn(Symbol) -> Symbol) -> Nfa {
        let mut builder = self.skeleton();
        let mut labels = Vec::new();
        for class in self.classes.sets() {
            let (characters, named): (Vec<_>, Vec<_>) = class.ranges().partition(|range| range.0.0 < FIRST_NAMED);
            let renamed = named.into_iter().flat_map(|(first, last)| first.0..=last.0).map(Symbol).map(&rename);
            let ranges = characters.into_iter().chain(renamed.map(|symbol| (symbol, symbol)));
            labels.push(builder.label(&SymbolSet::from_ranges(ranges)));
        }
        for (source, (class, target)) in self.moves.entries() {
            builder.add_transition(StateId::new(source), labels[class.index()], target);
        }
        unmetered(|meter| builder.build(meter.budget))
    }

    /// Replaces each listed symbol by its word.
    pub(crate) fn mapped(&self, images: &[(Symbol, Vec<Symbol>)], meter: &Meter) -> Result<Nfa, Stop> {
        let mut builder = self.skeleton();
        let listed: SymbolSet = images.iter().map(|(symbol, _)| *symbol).collect();
        let kept: Vec<_> = self.classes.sets().iter().map(|class| builder.label(&class.difference(&listed))).collect();
        let mut words = vec![Vec::new(); self.class_count()];
        for (symbol, word) in first_of_each(images) {
            if let Some(class) = self.class_of(*symbol) {
                words[class.index()].push(word);
            }
        }
        for (source, (class, target)) in self.moves.entries() {
            builder.make_room(1, 0, meter)?;
            builder.add_transition(StateId::new(source), kept[class.index()], target);
            for word in &words[class.index()] {
                builder.add_word(StateId::new(source), word, target, meter)?;
            }
        }
        builder.build(meter.budget)
    }

    /// The words over the listed symbols that are accepted once each symbol is replaced by its word.
    pub(crate) fn unmapped(&self, images: &[(Symbol, Vec<Symbol>)], meter: &Meter) -> Result<Nfa, Stop> {
        let mut builder = self.skeleton();
        let mut run = Run::new(self, meter)?;
        for (symbol, word) in first_of_each(images) {
            let label = builder.label(&(*symbol).into());
            for state in self.states() {
                // The ε-moves stay, so there is no need to start from the closure.
                run.current.clear();
                run.current.insert(state);
                word.iter().try_for_each(|&symbol| run.read(symbol, meter))?;
                builder.make_room(run.current.states().len(), 0, meter)?;
                run.current.states().iter().for_each(|&target| builder.add_transition(state, label, target));
            }
        }
        builder.build(meter.budget)
    }

    /// A builder with everything but the transitions on symbols.
    fn skeleton(&self) -> NfaBuilder {
        let mut builder = NfaBuilder::new();
        builder.add_states(self.state_count());
        self.starts.iter().for_each(|&state| builder.add_start(state));
        flagged(&self.accepting).for_each(|state| builder.add_accept(state));
        self.epsilons.entries().for_each(|(source, target)| builder.add_epsilon(StateId::new(source), target));
        builder
    }
}

fn first_of_each(images: &[(Symbol, Vec<Symbol>)]) -> impl Iterator<Item = &(Symbol, Vec<Symbol>)> {
    let mut seen = FxHashSet::default();
    images.iter().filter(move |(symbol, _)| seen.insert(*symbol))
}
