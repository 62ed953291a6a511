//! Each strategy alone, against the naive reference.

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side, Witness, hopcroft_karp, portfolio, probe};
use crate::meter::Meter;
use crate::nfa::JointClasses;
use crate::order::Order;
use crate::tests::for_seeds;
use crate::tests::reference::{Language, Machine};
use crate::{Nfa, Symbol};

struct Case<'a> {
    operands: [Nfa; 2],
    joint: JointClasses,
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
        let word: Vec<_> = word.iter().map(|&class| self.joint.classes.representative(class)).collect();
        assert!(self.witnesses.contains(&word));
        assert_eq!(self.left.contains(&word), side == Side::Left);
        Some(word)
    }

    fn assert_first(&self, witness: Option<Witness>) {
        assert_eq!(self.assert_shortest(witness), self.first);
    }

    /// Pauses as often as can be, checking the bound on the way.
    fn run(&self, mut search: impl Search) -> Option<Witness> {
        for _ in 0..1_000_000 {
            assert!(self.first.as_ref().is_none_or(|first| search.least_length() <= first.len()));
            if let Progress::Done(witness) = search.advance(self.meter.spent() + 1, self.meter).unwrap() {
                return witness;
            }
        }
        panic!("the search does not end");
    }

    fn antichains(&self, only: Option<usize>) -> Antichains {
        let reversed = [self.problem.left.reverse(), self.problem.right.reverse()];
        let mut search = Antichains::new(&self.problem, &reversed, Side::Left, self.meter).unwrap();
        search.only = only;
        search
    }
}

/// The searches get their operands in each form that they can meet: tidied, reduced, and with the ε-moves left in.
fn for_cases(mutual: bool, pair: fn(&mut fastrand::Rng) -> (Machine, Machine), check: impl Fn(&Case)) {
    for_seeds(600, |rng, budget| {
        let (meter, (a, b)) = (&Meter::new(budget), pair(rng));
        let operands = [a.build(), b.build()];
        let joint = JointClasses::new(&operands[0], &operands[1], Order::Readable, meter).unwrap();
        let (left, right) = joint.align(&operands[0], &operands[1], meter).unwrap();
        let mut problem = Problem::new((left.clone(), right.clone()), mutual, meter).unwrap();
        if rng.bool() {
            (problem.left, problem.right) = (left.trimmed(meter).unwrap(), right.trimmed(meter).unwrap());
        }
        if rng.bool() && !(left.is_deterministic() && right.is_deterministic()) {
            problem = problem.reduced(meter).unwrap();
        }
        let witnesses = a.language().combine(&b.language(), |a, b| a != b && (a || mutual));
        let first = witnesses.first_words(1).pop();
        check(&Case { operands, joint, problem, left: a.language(), witnesses, first, meter });
    });
}

fn nfas(rng: &mut fastrand::Rng) -> (Machine, Machine) {
    if rng.usize(..4) == 0 { dfas(rng) } else { Machine::random_pair(rng, 7) }
}

/// Large enough for long witnesses, and now and then for the index of minimal sets.
fn dfas(rng: &mut fastrand::Rng) -> (Machine, Machine) {
    let right = Machine::random_dfa(rng, 40);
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
    for mutual in [false, true] {
        for_cases(mutual, nfas, |case| {
            case.assert_first(done(
                probe::search(case.operands.each_ref(), &case.joint, mutual, u64::MAX, case.meter).unwrap(),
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
        for only in [Some(0), Some(1), None] {
            case.assert_shortest(case.run(case.antichains(only)));
        }
    });
}

#[test]
fn the_race_finds_a_shortest_witness_whatever_the_turns() {
    for mutual in [false, true] {
        for_cases(mutual, nfas, |case| {
            for turn in [1, 50, 5000] {
                case.assert_shortest(done(portfolio::race(&case.problem, u64::MAX, turn, case.meter.budget).unwrap()));
            }
            case.assert_shortest(portfolio::solve(&case.problem, case.meter).unwrap());
        });
    }
}
