//! Each strategy alone, against the naive reference.

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::minimal_sets::{MinimalSets, Query};
use super::{Problem, Progress, Search, Side, Witness, hopcroft_karp, portfolio, probe};
use crate::classes::Minterm;
use crate::meter::Meter;
use crate::order::Order;
use crate::subsets::{Members, Subsets};
use crate::tests::for_seeds;
use crate::tests::reference::{Language, Machine, States};
use crate::{Nfa, StateId, Symbol};

struct Case<'a> {
    operands: [Nfa; 2],
    minterms: Vec<Minterm>,
    problem: Problem,
    left: Language,
    /// The words that are witnesses, and the first of them.
    witnesses: Language,
    first: Option<Vec<Symbol>>,
    meter: &'a Meter<'a>,
}

impl Case<'_> {
    fn assert_shortest(&self, witness: Option<Witness>) -> Option<Vec<Symbol>> {
        assert_eq!(witness.as_ref().map(|witness| witness.word.len()), self.first.as_ref().map(Vec::len));
        let Witness { word, side } = witness?;
        let word: Vec<_> = word.iter().map(|&class| self.minterms[class.index()].rank.symbol).collect();
        assert!(self.witnesses.contains(&word));
        assert_eq!(self.left.contains(&word), side == Side::Left);
        Some(word)
    }

    fn assert_first(&self, witness: Option<Witness>) {
        assert_eq!(self.assert_shortest(witness), self.first);
    }

    /// Runs a search with as many pauses as can be, checking its bound on the way.
    fn run(&self, mut search: impl Search) -> Option<Witness> {
        for _ in 0..1_000_000 {
            assert!(self.first.as_ref().is_none_or(|first| search.least_length() <= first.len()));
            if let Progress::Done(witness) = search.advance(self.meter.spent() + 1, self.meter).unwrap() {
                return witness;
            }
        }
        panic!("the search does not end");
    }

    /// An antichain search in which a direction that starts with a charge waits for the other.
    fn antichains(&self, charged: [u64; 2]) -> Antichains {
        let reversed = [self.problem.left.reverse(), self.problem.right.reverse()];
        let mut search = Antichains::new(&self.problem, &reversed, Side::Left, self.meter).unwrap();
        search.charged = charged;
        search
    }
}

/// Runs `check` on operands in each form that a search can meet: simplified, reduced, and with the ε-moves left in.
fn for_cases(is_equivalence: bool, pair: fn(&mut fastrand::Rng) -> (Machine, Machine), check: impl Fn(&Case)) {
    for_seeds(400, |rng, budget| {
        let (meter, (a, b)) = (&Meter::new(budget), pair(rng));
        let operands = [&a, &b].map(|machine| machine.spread_out(rng.usize(1..20)).build());
        let minterms = operands[0].classes.minterms(&operands[1].classes).into_vec();
        let (left, right) = operands[0].aligned(&operands[1], Order::Readable, meter).unwrap();
        let mut problem = Problem::new((left.clone(), right.clone()), is_equivalence, meter).unwrap();
        if rng.bool() {
            (problem.left, problem.right) = (left.clone(), right.clone());
        }
        if rng.bool() && !(left.is_deterministic() && right.is_deterministic()) {
            problem = problem.reduced(meter).unwrap();
        }
        let left = a.language();
        let witnesses = left.combine(&b.language(), |a, b| a != b && (a || is_equivalence));
        let first = witnesses.first_words(1).pop();
        check(&Case { operands, minterms, problem, left, witnesses, first, meter });
    });
}

fn nfas(rng: &mut fastrand::Rng) -> (Machine, Machine) {
    if rng.usize(..4) == 0 { dfas(rng) } else { Machine::random_pair(rng, 7) }
}

/// Two DFAs that are large enough for long witnesses.
fn dfas(rng: &mut fastrand::Rng) -> (Machine, Machine) {
    let right = Machine::random_dfa(rng, 16);
    let mut left = right.language().machine();
    match rng.usize(..4) {
        0 => left = Machine::random_dfa(rng, 2),
        1 => left.accepts.extend([rng.usize(..left.states)]),
        2 => drop(left.edges.remove(rng.usize(..left.edges.len()))),
        _ => {}
    }
    (left, right)
}

fn done(progress: Progress) -> Option<Witness> {
    let Progress::Done(witness) = progress else { panic!("the search was given all the time it needs") };
    witness
}

#[test]
fn the_probe_finds_the_first_witness() {
    for is_equivalence in [false, true] {
        for_cases(is_equivalence, nfas, |case| {
            case.assert_first(done(
                probe::search(case.operands.each_ref(), &case.minterms, is_equivalence, u64::MAX, case.meter).unwrap(),
            ));
        });
    }
}

#[test]
fn hopcroft_karp_finds_the_first_witness() {
    for_cases(true, dfas, |case| {
        case.assert_first(hopcroft_karp::search(&case.problem.left, &case.problem.right, case.meter).unwrap());
    });
}

#[test]
fn congruence_finds_the_first_witness() {
    for_cases(true, nfas, |case| case.assert_first(case.run(Congruence::new(&case.problem, case.meter).unwrap())));
}

#[test]
fn antichains_find_a_shortest_witness_in_each_direction_and_in_both() {
    for_cases(false, nfas, |case| {
        for charged in [[0, u64::MAX], [u64::MAX, 0], [0, 0], [0, 200], [200, 0]] {
            case.assert_shortest(case.run(case.antichains(charged)));
        }
    });
}

#[test]
fn the_race_finds_a_shortest_witness_whatever_the_turns() {
    for is_equivalence in [false, true] {
        for_cases(is_equivalence, nfas, |case| {
            for steps in [1, 50, 5000] {
                let mut portfolio = portfolio::Portfolio::new(&case.problem, case.meter.budget).unwrap();
                let last = (0..1_000_000)
                    .map(|_| portfolio.turn(steps).unwrap())
                    .find(|turn| !matches!(turn, Progress::Paused));
                case.assert_shortest(done(last.unwrap()));
            }
            case.assert_shortest(portfolio::solve(&case.problem, case.meter).unwrap());
        });
    }
}

#[test]
fn minimal_sets_answer_as_a_scan_would() {
    for_seeds(12, |rng, budget| {
        let (meter, members, size) = (&Meter::new(budget), rng.usize(20..200), rng.usize(1..4));
        let mut subsets =
            Subsets::new(&Machine { states: members, ..Machine::default() }.build(), Members::All, meter).unwrap();
        let (mut minimal, mut query) =
            (MinimalSets::new(2, members, meter).unwrap(), Query::new(members, meter).unwrap());
        let mut kept: [Vec<(States, u32)>; 2] = Default::default();
        for pair in 0..300 {
            let count = if pair == 280 { 0 } else { size + rng.usize(..2) };
            let (state, states) = (rng.usize(..2), (0..count).map(|_| rng.usize(..members)).collect::<States>());
            let set = subsets.intern(&Vec::from_iter(states.iter().copied().map(StateId::new)), meter).unwrap();
            let (sets, id) = (&subsets.sets, StateId::new(state));
            query.load(set, sets.size(set), sets);
            let disjoint = kept[state].iter().find(|(other, _)| other.is_disjoint(&states)).map(|entry| entry.1);
            assert_eq!(minimal.first_disjoint(id, &query, sets, meter), Ok(disjoint));
            let covered = kept[state].iter().any(|(other, _)| other.is_subset(&states));
            assert_eq!(minimal.has_subset(id, &query, sets, meter), Ok(covered));
            if !covered {
                minimal.insert(id, &query, pair, meter).unwrap();
                kept[state].push((states, pair));
            }
        }
    });
}

#[test]
fn reducing_pairs_up_the_states_of_equal_operands() {
    for_cases(
        false,
        |rng| (Machine::random(&mut rng.clone(), 7), Machine::random(rng, 7)),
        |case| {
            let reduced = case.problem.reduced(case.meter).unwrap();
            let equivalent = |side: usize, state: &StateId| StateId(reduced.equivalents[side][state.index()]);
            assert!(reduced.left.starts().iter().all(|start| reduced.right.starts().contains(&equivalent(0, start))));
            assert!(reduced.right.starts().iter().all(|start| reduced.left.starts().contains(&equivalent(1, start))));
        },
    );
}
