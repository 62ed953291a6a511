//! Converts between terms and [`Plain`] expressions. On export, runs of one factor become `x+` or `x{2,5}`.

use super::Plain;
use super::terms::{Node, OPERATOR_COST, Term, Terms};
use crate::{Budget, Stop, Symbol};

/// The cost of writing a count, high enough that `aaaa` and `a?a?a?` stay as they are.
const COUNT_COST: u64 = 7;

/// From `min` to `max` copies of `base`.
#[derive(Clone, Copy)]
struct Run {
    base: Term,
    min: u32,
    max: Option<u32>,
}

impl Terms {
    /// The term for an expression, with counts written out. Check the [expanded size](Plain::expanded_size) first.
    pub(super) fn import(&mut self, plain: &Plain, budget: &Budget) -> Result<Term, Stop> {
        self.charge(budget)?;
        let mut all = |operands: &[Plain]| -> Result<Vec<Term>, Stop> {
            operands.iter().map(|operand| self.import(operand, budget)).collect()
        };
        Ok(match plain {
            Plain::Empty => Term::EMPTY,
            Plain::Epsilon => Term::EPSILON,
            Plain::Set(symbols) => self.set(symbols.clone()),
            Plain::Union(operands) => all(operands).map(|operands| self.union(&operands))?,
            Plain::Concat(operands) => all(operands).map(|operands| self.concat(&operands))?,
            &Plain::Repeat(ref inner, min, max) => {
                let base = self.import(inner, budget)?;
                let mut factors = vec![base; min as usize];
                match max {
                    Some(max) => factors.resize(max as usize, self.union(&[Term::EPSILON, base])),
                    None => factors.push(self.star(base)),
                }
                self.concat(&factors)
            }
        })
    }

    pub(super) fn export(&self, term: Term) -> Plain {
        match self.node(term) {
            Node::Empty => Plain::Empty,
            Node::Epsilon => Plain::Epsilon,
            Node::Set(symbols) => Plain::Set(symbols.clone()),
            Node::Optional(inner) => Plain::Repeat(Box::new(self.export(*inner)), 0, Some(1)),
            Node::Star(inner) => Plain::Repeat(Box::new(self.export(*inner)), 0, None),
            Node::Union(operands) => {
                let mut operands = operands.to_vec();
                operands.sort_by_cached_key(|&operand| (self.cost(operand), self.first_symbol(operand)));
                Plain::Union(operands.into_iter().map(|operand| self.export(operand)).collect())
            }
            Node::Concat(factors) => {
                let mut written = Vec::new();
                self.runs(factors).into_iter().for_each(|run| self.export_run(run, &mut written));
                Plain::concat(written)
            }
        }
    }

    fn export_run(&self, run: Run, written: &mut Vec<Plain>) {
        let base = self.export(run.base);
        if self.counted_cost(run) < self.spelled_cost(run) {
            return written.push(Plain::Repeat(Box::new(base), run.min, run.max));
        }
        let repeated = |min, max| Plain::Repeat(Box::new(base.clone()), min, max);
        let (copies, tail) = match run.max {
            None => (run.min.saturating_sub(1), vec![repeated(run.min.min(1), None)]),
            Some(max) => (run.min, (run.min..max).map(|_| repeated(0, Some(1))).collect()),
        };
        written.extend(std::iter::repeat_n(base, copies as usize).chain(tail));
    }

    /// The symbol that is written first, by which alternatives of one length are ordered.
    fn first_symbol(&self, term: Term) -> Option<Symbol> {
        match self.node(term) {
            Node::Empty | Node::Epsilon => None,
            Node::Set(symbols) => symbols.iter().next(),
            Node::Union(operands) => operands.iter().filter_map(|&operand| self.first_symbol(operand)).min(),
            Node::Concat(factors) => self.first_symbol(factors[0]),
            Node::Optional(inner) | Node::Star(inner) => self.first_symbol(*inner),
        }
    }

    pub(super) fn runs_cost(&self, factors: &[Term]) -> u64 {
        self.runs(factors).into_iter().map(|run| self.counted_cost(run).min(self.spelled_cost(run))).sum()
    }

    fn counted_cost(&self, run: Run) -> u64 {
        self.operand_cost(run.base) + COUNT_COST
    }

    fn spelled_cost(&self, run: Run) -> u64 {
        let (copies, repeated) = run.max.map_or((run.min.saturating_sub(1), 1), |max| (run.min, max - run.min));
        u64::from(copies) * self.factor_cost(run.base)
            + u64::from(repeated) * (self.operand_cost(run.base) + OPERATOR_COST)
    }

    /// The runs among some factors. They are found from the right, where the star of `xy(xy)*` tells what to look for.
    fn runs(&self, mut factors: &[Term]) -> Vec<Run> {
        let mut runs = Vec::new();
        while let Some(&last) = factors.last() {
            let mut run = Run { min: 0, max: Some(0), ..self.run_of(last) };
            while let Some((&last, before)) = factors.split_last() {
                let mut next = self.run_of(last);
                factors = match factors.strip_suffix(self.factors(&run.base)) {
                    _ if next.base == run.base => before,
                    Some(before) => {
                        next = Run { base: run.base, min: 1, max: Some(1) };
                        before
                    }
                    None => break,
                };
                run.min += next.min;
                run.max = run.max.zip(next.max).map(|(own, more)| own + more);
            }
            runs.push(run);
        }
        runs.reverse();
        runs
    }

    fn run_of(&self, factor: Term) -> Run {
        match *self.node(factor) {
            Node::Star(base) => Run { base, min: 0, max: None },
            Node::Optional(base) => Run { base, min: 0, max: Some(1) },
            _ => Run { base: factor, min: 1, max: Some(1) },
        }
    }
}
