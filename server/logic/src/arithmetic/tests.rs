//! Seeded sentences with quantifiers, against brute force where they are bounded and against Z3 where they are not.

use std::io::Write;
use std::process::{Command, Stdio};

use fa_automata::{Budget, Stop};
use fastrand::Rng;

use super::{Formula, Linear, Solver, Test, Values};

const BOUND: i64 = 4;

/// The variables are numbered by their quantifiers, from the outside in.
#[derive(Debug)]
enum Sentence {
    /// The factors, and last the constant.
    Atom(Test, Vec<i64>),
    Not(Box<Sentence>),
    Joined(bool, Vec<Sentence>),
    Exists(Box<Sentence>),
}

fn random(rng: &mut Rng, bound: usize, quantifiers: usize, depth: usize) -> Sentence {
    let not = |inner| Sentence::Not(Box::new(inner));
    match rng.usize(..10) {
        choice if quantifiers > 0 && (bound == 0 || choice < 7) => {
            let body = random(rng, bound + 1, quantifiers - 1, depth);
            if rng.bool() { Sentence::Exists(body.into()) } else { not(Sentence::Exists(not(body).into())) }
        }
        0..9 if depth > 0 => {
            let parts = (0..rng.usize(2..4))
                .map(|at| random(rng, bound, if at == 0 { quantifiers } else { 0 }, depth - 1))
                .collect();
            Sentence::Joined(rng.bool(), parts)
        }
        _ => {
            let test = [Test::Natural, Test::Natural, Test::Zero, Test::Divisible(rng.i64(2..6))][rng.usize(..4)];
            let mut sum: Vec<i64> = (0..bound).map(|_| [0, 0, 1, 1, -1, -1, 2, -2, 3, -5][rng.usize(..10)]).collect();
            sum.push(rng.i64(-9..10));
            if rng.usize(..4) == 0 { not(Sentence::Atom(test, sum)) } else { Sentence::Atom(test, sum) }
        }
    }
}

impl Sentence {
    fn eliminated(&self, solver: &mut Solver, bound: &[u32], is_bounded: bool) -> Result<Formula, Stop> {
        Ok(match self {
            Sentence::Atom(test, sum) => {
                let terms = bound.iter().zip(sum);
                let linear = terms.fold(Linear::of(sum[bound.len()]), |all, (&own, &factor)| {
                    all.mixed(1, &Linear::unknown(own), factor)
                });
                Formula::atom(*test, linear)
            }
            Sentence::Not(inner) => inner.eliminated(solver, bound, is_bounded)?.negated(),
            Sentence::Joined(is_all, parts) => {
                let parts = parts.iter().map(|part| part.eliminated(solver, bound, is_bounded));
                Formula::joined(*is_all, parts.collect::<Result<Vec<_>, _>>()?)
            }
            Sentence::Exists(body) => {
                let own = solver.fresh();
                let ends = [1, -1].map(|sign| Formula::natural(&Linear::unknown(own).times(sign).shifted(BOUND)));
                let range = Formula::all(ends.into_iter().filter(|_| is_bounded));
                let mark = solver.assume(&range);
                let body = body.eliminated(solver, &[bound, &[own]].concat(), is_bounded)?;
                solver.forget(mark);
                solver.exists(&[own], Formula::all([range, body]))?
            }
        })
    }

    /// `None` if it is left open, or is too much work.
    fn decided(&self, is_bounded: bool) -> Option<bool> {
        self.eliminated(&mut Solver::new(&Budget::unlimited().with_steps(20_000_000)), &[], is_bounded)
            .ok()?
            .as_constant()
    }

    fn by_brute_force(&self, values: &[i64]) -> bool {
        match self {
            Sentence::Atom(test, sum) => {
                let total: i64 = sum.iter().zip(values.iter().chain(&[1])).map(|(factor, value)| factor * value).sum();
                match *test {
                    Test::Divisible(modulus) => total % modulus == 0,
                    Test::Zero => total == 0,
                    _ => total >= 0,
                }
            }
            Sentence::Not(inner) => !inner.by_brute_force(values),
            Sentence::Joined(true, parts) => parts.iter().all(|part| part.by_brute_force(values)),
            Sentence::Joined(false, parts) => parts.iter().any(|part| part.by_brute_force(values)),
            Sentence::Exists(body) => (-BOUND..=BOUND).any(|value| body.by_brute_force(&[values, &[value]].concat())),
        }
    }

    fn smt(&self, bound: usize) -> String {
        match self {
            Sentence::Atom(test, sum) => {
                let number = |value: i64| if value < 0 { format!("(- {})", -value) } else { value.to_string() };
                let terms: String = (0..bound).map(|at| format!("(* {} x{at}) ", number(sum[at]))).collect();
                let total = format!("(+ {terms}0 {})", number(sum[bound]));
                match test {
                    Test::Divisible(modulus) => format!("(= (mod {total} {modulus}) 0)"),
                    Test::Zero => format!("(= {total} 0)"),
                    _ => format!("(>= {total} 0)"),
                }
            }
            Sentence::Not(inner) => format!("(not {})", inner.smt(bound)),
            Sentence::Joined(is_all, parts) => {
                format!(
                    "({} {})",
                    if *is_all { "and" } else { "or" },
                    parts.iter().map(|part| part.smt(bound)).collect::<String>()
                )
            }
            Sentence::Exists(body) => format!("(exists ((x{bound} Int)) {})", body.smt(bound + 1)),
        }
    }
}

fn drawn(seed: u64) -> Sentence {
    random(&mut Rng::with_seed(seed), 0, 1 + seed as usize % 4, 2)
}

#[test]
fn bounded_sentences_agree_with_brute_force() {
    let (seeds, mut open) = (crate::tests::seeds(400), 0);
    for sentence in seeds.clone().map(drawn) {
        let answer = sentence.decided(true);
        assert_ne!(answer, Some(!sentence.by_brute_force(&[])), "{sentence:?}");
        open += u64::from(answer.is_none());
    }
    assert!(open * 50 <= seeds.end, "{open} are open");
}

#[test]
fn the_values_of_a_formula_are_those_that_satisfy_it() {
    let budget = Budget::unlimited();
    for seed in crate::tests::seeds(400) {
        let (sentence, mut solver) = (random(&mut Rng::with_seed(seed), 1, 0, 2), Solver::new(&budget));
        let unknown = solver.fresh();
        let formula = sentence.eliminated(&mut solver, &[unknown], false).unwrap();
        let values = Values::sure(&formula, unknown, &solver.steps).unwrap();
        let all: Vec<i64> = (0..200).filter(|&value| sentence.by_brute_force(&[value])).collect();
        for first in [0, 3, 20] {
            assert_eq!(values.least(first), all.iter().copied().find(|&value| value >= first), "{sentence:?}");
        }
        assert_eq!(values.end(), Some(all.last().map_or(0, |last| last + 1)).filter(|&end| end < 100), "{sentence:?}");
    }
}

#[test]
#[ignore = "needs Z3; `tests/peers/arithmetic` installs it and runs this"]
fn sentences_agree_with_z3() {
    let sentences: Vec<Sentence> = crate::tests::seeds(300).map(drawn).collect();
    let ask = |sentence: &Sentence| {
        let tactics = "(or-else (try-for qsat 2000) (try-for (then qe smt) 2000) (try-for smt 2000))";
        format!("(push)(assert {})(check-sat-using {tactics})(pop)\n", sentence.smt(0))
    };
    let script: String = sentences.iter().map(ask).collect();
    let z3 = std::env::var("FA_Z3").expect("FA_Z3 names the binary");
    let mut child = Command::new(z3).arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    assert_eq!(output.lines().count(), sentences.len(), "{output:.2000}");

    let (mut agreed, mut held, mut open) = (0, 0, 0);
    for (sentence, theirs) in sentences.iter().zip(output.lines()) {
        let (ours, theirs) = (sentence.decided(false), matches!(theirs, "sat" | "unsat").then_some(theirs == "sat"));
        if let Some((ours, theirs)) = ours.zip(theirs) {
            assert_eq!(ours, theirs, "{}", sentence.smt(0));
            (agreed, held) = (agreed + 1, held + usize::from(ours));
        }
        open += usize::from(ours.is_none());
    }
    println!(
        "arithmetic: {agreed} of {} sentences agree with Z3, of which {held} are true; we left {open} open",
        sentences.len()
    );
    assert!(agreed * 100 >= sentences.len() * 95);
}
