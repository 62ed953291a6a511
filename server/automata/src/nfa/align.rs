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

    /// Both automata, with their states as they were, over classes numbered in `order`.
    pub(crate) fn aligned(&self, other: &Nfa, order: Order, meter: &Meter) -> Result<(Nfa, Nfa), Stop> {
        let labels: Vec<_> = self.classes.sets().iter().chain(other.classes.sets()).collect();
        let (classes, members) = Classes::refine(&labels, order, meter)?;
        let classes = Arc::new(classes);
        let left = self.reclassed(classes.clone(), |class| members.row(class.index()), meter)?;
        let right = other.reclassed(classes, |class| members.row(self.class_count() + class.index()), meter)?;
        Ok((left, right))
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
