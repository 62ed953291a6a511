//! From an expression to an automaton.
//!
//! Operations that need automata for their operands are built bottom-up, once for each distinct node, and shrunk as
//! they go. All the rest is [expanded](super::expand) in place around them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::RegexKind::*;
use super::expand::{Built, check_weight, expand};
use crate::meter::Meter;
use crate::nfa::flagged;
use crate::{Budget, Nfa, Regex, Stop, lazy};

type Known<'k> = &'k dyn Fn(&Regex) -> Option<Arc<Nfa>>;

impl Regex {
    /// An automaton for the language, which may have ε-moves. A lone [`automaton`](Self::automaton) is given back as
    /// it is. An expression whose repeats and shared parts would not fit in memory is refused at once.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Arc<Nfa>, Stop> {
        self.to_nfa_reusing(budget, &|_| None)
    }

    /// Like [`to_nfa`](Self::to_nfa), for callers that keep its results: `known` gives the automaton that it made
    /// for a part before, if there is one. It is asked only about parts that are costly to build, such as
    /// intersections, and the result is the same whatever it knows.
    pub fn to_nfa_reusing(
        &self,
        budget: &Budget,
        known: &dyn Fn(&Regex) -> Option<Arc<Nfa>>,
    ) -> Result<Arc<Nfa>, Stop> {
        if self.has_oracles() {
            return self.regular(budget)?.to_nfa_reusing(budget, known);
        }
        let meter = &Meter::new(budget);
        let mut built = Built::default();
        let operations = self.operations(known, &mut built, meter)?;
        let mut compiler = Compiler { built, budget };
        for regex in operations {
            let nfa = compiler.apply(regex, &Meter::new(budget))?;
            meter.hold(nfa.memory_usage() + 256)?;
            compiler.built.insert(regex, Arc::new(nfa));
        }
        compiler.automaton(self)
    }

    /// The distinct nodes that are not expanded in place, each after those below it. The known ones go to `built`.
    fn operations<'r>(&'r self, known: Known, built: &mut Built<'r>, meter: &Meter) -> Result<Vec<&'r Regex>, Stop> {
        let (mut operations, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![(self, false)];
        while let Some((regex, operands_done)) = pending.pop() {
            meter.step(1)?;
            if operands_done {
                meter.push(&mut operations, regex)?;
                continue;
            }
            let unused = regex.known_empty() == Some(true) || matches!(regex.kind(), Repeat(_, _, Some(0)));
            if unused || regex.kind().operands().next().is_none() {
                continue;
            }
            meter.before_insert::<&Regex>(seen.len(), seen.capacity())?;
            if seen.insert(regex) {
                check_weight(regex, meter.budget)?;
                if !regex.kind().expands_in_place() {
                    if let Some(nfa) = known(regex) {
                        built.insert(regex, nfa);
                        continue;
                    }
                    meter.push(&mut pending, (regex, true))?;
                }
                for operand in Compiler::inputs(regex) {
                    meter.push(&mut pending, (operand, false))?;
                }
            }
        }
        Ok(operations)
    }
}

struct Compiler<'r> {
    built: Built<'r>,

    budget: &'r Budget,
}

impl Compiler<'_> {
    /// The operands whose automata a node needs. An intersection subtracts the operands of its complements, since a
    /// whole complement can be exponentially larger than the part that the other operands meet.
    fn inputs(regex: &Regex) -> impl Iterator<Item = &Regex> {
        let subtracts = matches!(regex.kind(), Intersection(_));
        // Look-around is resolved by derivatives, which need no automata from here.
        let needs_none =
            matches!(regex.kind(), Look { .. }) || matches!(regex.kind(), Anchored(inner) if inner.0.has_looks);
        regex.kind().operands().filter(move |_| !needs_none).map(move |operand| match operand.kind() {
            Complement(inner, _) if subtracts => inner,
            _ => operand,
        })
    }

    fn automaton(&self, regex: &Regex) -> Result<Arc<Nfa>, Stop> {
        match (regex.kind(), self.built.get(regex)) {
            (Automaton(nfa), _) | (_, Some(nfa)) => Ok(nfa.clone()),
            _ => Ok(Arc::new(expand(regex, false, &self.built, self.budget)?)),
        }
    }

    fn apply(&self, regex: &Regex, meter: &Meter) -> Result<Nfa, Stop> {
        let budget = self.budget;
        let held = |nfa: Nfa| meter.hold(nfa.memory_usage()).map(|()| nfa);
        let plain = |operand| held(Arc::unwrap_or_clone(self.automaton(operand)?));
        let small = |operand| match self.built.get(operand) {
            Some(nfa) => Ok(Nfa::clone(nfa)),
            None => held(self.automaton(operand)?.shrunk(budget)?),
        };
        let nfa = match regex.kind() {
            Intersection(operands) => return self.intersection(operands, meter),
            Complement(inner, alphabet) => {
                let minimal = plain(inner)?.minimal(budget)?;
                meter.hold(minimal.0.memory_usage())?;
                return held(minimal.complement(alphabet, budget)?.0)?.trimmed(meter);
            }
            Anchored(inner) if inner.0.has_looks => lazy::to_nfa(regex, budget)?,
            Anchored(inner) => return expand(inner, true, &self.built, budget),
            Reverse(inner) => return plain(inner)?.reversed(meter),
            Difference(left, right) => small(left)?.difference(&small(right)?, meter)?,
            Shuffle(left, right) => small(left)?.shuffle(&small(right)?, meter)?,
            LeftQuotient(language, by) => small(language)?.left_quotient(&small(by)?, meter)?,
            RightQuotient(language, by) => {
                let (language, by) = (small(language)?.reversed(meter)?, small(by)?.reversed(meter)?);
                language.left_quotient(&by, meter)?.reversed(meter)?
            }
            Prefixes(inner) | Suffixes(inner) | Factors(inner) => {
                let mut nfa = plain(inner)?;
                let useful = nfa.find_useful(meter)?;
                if !matches!(regex.kind(), Prefixes(_)) {
                    nfa.starts = flagged(&useful).collect();
                }
                if !matches!(regex.kind(), Suffixes(_)) {
                    nfa.accepting = useful;
                }
                nfa
            }
            Map(inner, images) => plain(inner)?.mapped(images, meter)?,
            Unmap(inner, images) => small(inner)?.unmapped(images, meter)?,
            _ => unreachable!("the other kinds expand in place"),
        };
        nfa.shrunk(budget)
    }

    fn intersection(&self, operands: &[Regex], meter: &Meter) -> Result<Nfa, Stop> {
        let (mut kept, mut subtracted) = (Vec::new(), Vec::new());
        for operand in operands {
            let (list, operand) = match operand.kind() {
                Complement(inner, alphabet) => {
                    kept.push(Nfa::universal(alphabet, meter)?);
                    (&mut subtracted, inner)
                }
                _ => (&mut kept, operand),
            };
            let nfa = self.automaton(operand)?.shrunk(self.budget)?;
            meter.hold(nfa.memory_usage())?;
            list.push(nfa);
        }
        kept.sort_by_key(Nfa::state_count);
        let mut result = kept[0].clone();
        for other in &kept[1..] {
            let meter = &Meter::new(self.budget);
            result = result.intersection(other, meter)?.shrunk(self.budget)?;
        }
        for other in &subtracted {
            let meter = &Meter::new(self.budget);
            result = result.difference(other, meter)?.shrunk(self.budget)?;
        }
        Ok(result)
    }
}
