//! Brings automata to common symbol classes, so that their transitions can be compared by class id.

use std::sync::Arc;

use crate::classes::Classes;
use crate::meter::Meter;
use crate::order::Order;
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop, SymbolSet};

impl Nfa {
    /// The automaton of all words over an alphabet. Its one state has a transition on each class of the alphabet.
    pub(crate) fn universal(alphabet: &SymbolSet, meter: &Meter) -> Result<Nfa, Stop> {
        let (classes, members) = Classes::refine(&[alphabet], Order::Numeric, meter)?;
        let moves = members.row(0).iter().map(|&class| (0, (class, StateId(0))));
        Ok(Nfa {
            classes: classes.into(),
            moves: Table::grouped(1, moves, meter)?.into(),
            epsilons: Table::new().into(),
            starts: vec![StateId(0)],
            accepting: vec![true],
        })
    }

    /// Both automata, with their states as they were, over the same classes, numbered in `order`.
    pub(crate) fn aligned(&self, other: &Nfa, order: Order, meter: &Meter) -> Result<(Nfa, Nfa), Stop> {
        let labels: Vec<_> = self.classes.sets().iter().chain(other.classes.sets()).collect();
        let (classes, parts) = Classes::refine(&labels, order, meter)?;
        let classes = Arc::new(classes);
        let align = |nfa: &Nfa, first| nfa.reclassed(classes.clone(), |class| parts.row(first + class.index()), meter);
        Ok((align(self, 0)?, align(other, self.class_count())?))
    }

    /// One automaton with the states of this one and then those of another, which has the same classes.
    pub(crate) fn disjoint_union(&self, other: &Nfa, meter: &Meter) -> Result<Nfa, Stop> {
        let (mut moves, mut epsilons, mut starts) = (Table::new(), Table::new(), Vec::new());
        let states = self.state_count() + other.state_count();
        moves.reserve(states, self.moves.items().len() + other.moves.items().len(), meter)?;
        for (part, first) in [(self, 0), (other, self.state_count())] {
            let shift = |state: &StateId| StateId::new(first + state.index());
            for state in part.states() {
                part.row(state).iter().try_for_each(|(class, target)| moves.push((*class, shift(target)), meter))?;
                moves.end_row(meter)?;
                part.epsilons(state).iter().try_for_each(|target| epsilons.push(shift(target), meter))?;
                epsilons.end_row(meter)?;
            }
            starts.extend(part.starts.iter().map(shift));
        }
        let accepting = [&self.accepting[..], &other.accepting].concat();
        Ok(Nfa { epsilons: epsilons.into(), ..self.with_same_classes(moves, starts, accepting) })
    }

    /// Replaces each class by any number of new ones.
    pub(crate) fn reclassed<'a>(
        &self,
        classes: Arc<Classes>,
        parts: impl Fn(ClassId) -> &'a [ClassId],
        meter: &Meter,
    ) -> Result<Nfa, Stop> {
        if (0..self.class_count()).map(ClassId::new).all(|class| parts(class) == [class]) {
            return Ok(Nfa { classes, ..self.clone() });
        }
        let mut moves = Table::new();
        moves.reserve(self.state_count(), self.moves.items().iter().map(|step| parts(step.0).len()).sum(), meter)?;
        for state in self.states() {
            for &(class, target) in self.row(state) {
                parts(class).iter().try_for_each(|&part| moves.push((part, target), meter))?;
            }
            moves.end_row(meter)?;
        }
        Ok(Nfa { classes, moves: moves.sorted(meter)?.into(), ..self.clone() })
    }
}
