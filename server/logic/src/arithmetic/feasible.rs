//! A quick test of what the assumptions settle, by Fourier and Motzkin's elimination. It may miss what only holds for
//! integers, and is never wrong.

use fa_automata::Stop;

use super::{Atom, Linear, Solver, Test};

/// The most inequalities that are kept at once.
const ROWS: usize = 200;

impl Solver<'_> {
    /// Whether the assumptions make an atom true, or false.
    pub(super) fn settled(&self, atom: &Atom) -> Result<Option<bool>, Stop> {
        self.steps.take(4 + self.assumed.len())?;
        let opposite = atom.opposite();
        if self.assumed.iter().any(|known| known.implies(atom)) {
            return Ok(Some(true));
        } else if opposite.as_ref().is_some_and(|opposite| self.assumed.iter().any(|known| known.implies(opposite))) {
            return Ok(Some(false));
        }
        let rules_out = |test, sum| self.rules_out(Atom { test, sum });
        let is_natural = || rules_out(Test::Natural, atom.sum.times(-1).shifted(-1));
        Ok(match atom.test {
            Test::Divisible(_) | Test::Indivisible(_) => None,
            _ if rules_out(atom.test, atom.sum.clone())? => Some(false),
            Test::Natural => is_natural()?.then_some(true),
            Test::Zero => (is_natural()? && rules_out(Test::Natural, atom.sum.shifted(-1))?).then_some(true),
        })
    }

    fn rules_out(&self, atom: Atom) -> Result<bool, Stop> {
        let (mut equations, mut rows) = (Vec::new(), Vec::new());
        for Atom { test, sum } in self.assumed.iter().chain([&atom]) {
            match test {
                Test::Zero => equations.push(sum.clone()),
                Test::Natural => rows.push(sum.clone()),
                Test::Divisible(_) | Test::Indivisible(_) => {}
            }
        }
        while let Some(zero) = equations.pop() {
            self.steps.take(4 * (equations.len() + rows.len()))?;
            let Some(&(unknown, own)) = zero.terms.iter().min_by_key(|term| term.1.abs()) else {
                if zero.constant != 0 {
                    return Ok(true);
                }
                continue;
            };
            for row in equations.iter_mut().chain(&mut rows).filter(|row| row.factor(unknown) != 0) {
                *row = row.mixed(own.abs(), &zero, -own.signum() * row.factor(unknown));
            }
        }
        loop {
            self.steps.take(12 * rows.len())?;
            if rows.iter().any(|row| row.terms.is_empty() && row.constant < 0) {
                return Ok(true);
            }
            rows.retain(|row| !row.terms.is_empty());
            let Some(unknown) = cheapest(&rows).filter(|_| rows.len() <= ROWS) else { return Ok(false) };
            let lower: Vec<Linear> = rows.extract_if(.., |row| row.factor(unknown) > 0).collect();
            let upper: Vec<Linear> = rows.extract_if(.., |row| row.factor(unknown) < 0).collect();
            for (low, high) in lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high))) {
                let row = low.mixed(-high.factor(unknown), high, low.factor(unknown));
                let divisor = row.divisor().max(1);
                let row = row.divided(divisor);
                match rows.iter_mut().take(ROWS).find(|known| known.terms == row.terms) {
                    Some(known) => known.constant = known.constant.min(row.constant),
                    None => rows.push(row),
                }
            }
        }
    }
}

/// The unknown whose elimination makes the fewest rows.
fn cheapest(rows: &[Linear]) -> Option<super::Unknown> {
    let mut signs = smallvec::SmallVec::<[(super::Unknown, [usize; 2]); 16]>::new();
    for &(unknown, factor) in rows.iter().flat_map(|row| &row.terms) {
        let index = signs.iter().position(|known| known.0 == unknown).unwrap_or_else(|| {
            signs.push((unknown, [0, 0]));
            signs.len() - 1
        });
        signs[index].1[usize::from(factor < 0)] += 1;
    }
    signs.iter().min_by_key(|(_, [lower, upper])| lower * upper).map(|best| best.0)
}
