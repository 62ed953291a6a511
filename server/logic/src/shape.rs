//! Says with cuts that a word has a shape.

use fa_automata::{Regex, Stop, SymbolSet};

use crate::simplify::Simplifier;
use crate::terms::Fresh;
use crate::walk::Node;
use crate::{Condition, Domain, Number, Variable, Word};

#[derive(Clone, PartialEq)]
enum Factor {
    /// The first mention of a word variable, and whether it is reversed.
    Binds(Variable, bool),
    /// So many copies of a unit, each place in which has a set of symbols.
    Repeats(Vec<SymbolSet>, Number),
    Equals(Word),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Shape {
    factors: Vec<Factor>,
    /// The variables that a match gives values to, with a flag for the numbers.
    open: Vec<(Variable, bool)>,
}

impl Shape {
    /// `factors` are simplified.
    pub(crate) fn of(factors: &[Word], open: Vec<(Variable, bool)>) -> Shape {
        let mut shape = Shape { factors: Vec::new(), open };
        for factor in factors {
            shape.factors.push(match (factor, factor.as_variable()) {
                (_, Some((variable, is_reversed))) if shape.lacks(variable) => Factor::Binds(variable, is_reversed),
                (Word::Power(base, count), _) if let Word::Symbols(unit) = &**base => {
                    Factor::Repeats(unit.iter().map(|&symbol| symbol.into()).collect(), (**count).clone())
                }
                _ => Factor::Equals(factor.clone()),
            });
        }
        shape
    }

    /// Shapes that together match what `word` does, each with a condition. A word variable that stands only under a
    /// power is brought out by the cases of no copy and of some.
    pub(crate) fn cases(
        word: &Word,
        open: &[(Variable, bool)],
        simplifier: &Simplifier,
    ) -> Result<Vec<(Shape, Vec<Condition>)>, Stop> {
        let (mut done, mut pending) = (Vec::new(), vec![(word.clone(), Vec::new())]);
        while let Some((word, conditions)) = pending.pop() {
            let word = simplifier.word(&word)?;
            simplifier.steps.take(16 * (Node::Word(&word).size() as usize + conditions.len()) * open.len())?;
            let (factors, shape) = (word.factors(), Shape::of(word.factors(), open.to_vec()));
            let hiding = factors.iter().enumerate().find_map(|(at, factor)| match factor {
                Word::Power(base, count) if shape.hides_variable(base) => Some((at, &**base, &**count)),
                _ => None,
            });
            let Some((at, base, count)) = hiding else {
                done.push((shape, conditions));
                continue;
            };
            let some = vec![base.clone(), base.clone().power(count.clone().minus(Number::of(1)))];
            for (middle, when) in
                [(some, count.clone().at_least(Number::of(1))), (Vec::new(), count.clone().equals(Number::of(0)))]
            {
                let word = Word::Concat([&factors[..at], &middle, &factors[at + 1..]].concat());
                pending.push((word, [&conditions[..], &[when]].concat()));
            }
        }
        Ok(done)
    }

    /// Whether it is a word variable of the shape that no factor binds.
    fn lacks(&self, variable: Variable) -> bool {
        let binds = |factor: &Factor| matches!(factor, Factor::Binds(own, _) if *own == variable);
        self.open.contains(&(variable, false)) && !self.factors.iter().any(binds)
    }

    fn hides_variable(&self, word: &Word) -> bool {
        word.factors().iter().any(|factor| match factor {
            Word::Power(base, _) => self.hides_variable(base),
            _ => factor.as_variable().is_some_and(|(variable, _)| self.lacks(variable)),
        })
    }

    /// Whether each of its powers is one of a constant.
    pub(crate) fn is_plain(&self) -> bool {
        !self.factors.iter().any(|factor| matches!(factor, Factor::Equals(Word::Power(..))))
    }

    /// The condition that `word` has this shape, for values that meet `condition`.
    pub(crate) fn matched(&self, word: Word, condition: Condition, fresh: &mut Fresh) -> Condition {
        let (mut rest, mut cuts, mut last) = (word, Vec::new(), Vec::new());
        for (index, factor) in self.factors.iter().enumerate() {
            let piece = if let Factor::Binds(variable, false) = factor { *variable } else { fresh.take() };
            let own = Word::Variable(piece);
            let domain = match index + 1 == self.factors.len() {
                true => Domain::Only(std::mem::replace(&mut rest, Word::EMPTY)),
                false => {
                    let after = fresh.take();
                    Domain::Cuts(std::mem::replace(&mut rest, Word::Variable(after)), after)
                }
            };
            let test = match factor {
                Factor::Repeats(unit, count) => {
                    last.push(own.length().equals(Number::Product(vec![Number::of(unit.len()), count.clone()])));
                    own.is_in(Regex::concat(unit.iter().cloned().map(Regex::set).collect()).star())
                }
                Factor::Equals(Word::Symbols(symbols)) => own.is_in(Regex::word(symbols)),
                Factor::Equals(word) => {
                    last.push(Condition::Equal(own.clone(), word.clone()));
                    Condition::TRUE
                }
                Factor::Binds(..) => Condition::TRUE,
            };
            cuts.push((piece, domain, test));
            if let Factor::Binds(variable, true) = factor {
                cuts.push((*variable, Domain::Only(own.reversed()), Condition::TRUE));
            }
        }
        last.extend([Condition::Equal(rest, Word::EMPTY), condition]);
        let words = self.open.iter().filter(|open| self.lacks(open.0)).map(|open| (open.0, Domain::Words));
        let numbers = self.open.iter().rev().filter(|open| open.1).map(|open| (open.0, Domain::Numbers));
        let inner =
            words.chain(numbers).fold(Condition::all(last), |body, (variable, domain)| body.for_some(variable, domain));
        cuts.into_iter()
            .rev()
            .fold(inner, |body, (piece, domain, test)| Condition::all([test, body]).for_some(piece, domain))
    }

    /// The same, with neighbouring powers of one unit joined, if there are any: arithmetic can then tell that
    /// `{ xy | |x| == |y| }` is regular. A variable counts as a power if only its length and its symbols matter.
    pub(crate) fn merged(
        &self,
        condition: &Condition,
        alphabet: &SymbolSet,
        simplifier: &mut Simplifier,
    ) -> Result<Option<(Shape, Condition)>, Stop> {
        let (mut shape, mut condition) = (self.clone(), condition.clone());
        for factor in &self.factors {
            if let Factor::Binds(variable, _) = factor {
                shape.make_power(*variable, &mut condition, alphabet, simplifier)?;
            }
        }
        let before = shape.factors.len();
        shape.factors.dedup_by(|next, last| match (next, last) {
            (Factor::Repeats(unit, more), Factor::Repeats(same, count)) if unit == same => {
                *count = Number::Sum(vec![count.clone(), more.clone()]);
                true
            }
            _ => false,
        });
        Ok((shape.factors.len() < before).then_some((shape, condition)))
    }

    fn make_power(
        &mut self,
        variable: Variable,
        condition: &mut Condition,
        alphabet: &SymbolSet,
        simplifier: &mut Simplifier,
    ) -> Result<(), Stop> {
        let (own, mut symbols, mut others) = (Word::Variable(variable), alphabet.clone(), Vec::new());
        simplifier.steps.take(4 * condition.node().size() as usize)?;
        for part in condition.conjuncts() {
            match part {
                Condition::In(word, language)
                    if *word == own
                        && let Some(set) = language.starred_set(simplifier.steps.budget)? =>
                {
                    symbols = symbols.intersection(&set);
                }
                _ => others.push(part.clone()),
            }
        }
        let length = simplifier.fresh.take();
        let others = Condition::All(others).with_number(&own.length(), &Number::Variable(length));
        let is_own = |factor: &Factor| match factor {
            Factor::Binds(bound, _) => *bound == variable,
            Factor::Equals(word) => symbols.len() == 1 && word.as_variable().is_some_and(|(one, _)| one == variable),
            Factor::Repeats(..) => false,
        };
        let is_used = |factor: &Factor| match factor {
            Factor::Repeats(_, count) => Node::Number(count).mentions(variable),
            Factor::Equals(word) => !is_own(factor) && Node::Word(word).mentions(variable),
            Factor::Binds(..) => false,
        };
        if !others.mentions(variable) && !self.factors.iter().any(is_used) {
            let power = Factor::Repeats(vec![symbols.clone()], Number::Variable(length));
            self.factors.iter_mut().filter(|factor| is_own(factor)).for_each(|factor| *factor = power.clone());
            self.open.retain(|open| open.0 != variable);
            self.open.push((length, true));
            *condition = others;
        }
        Ok(())
    }
}
