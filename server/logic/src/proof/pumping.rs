//! Proofs by the pumping lemma.
//!
//! With a fixed count, that a split survives is a formula. With any count it is not, since yᵏ is not linear in both y and
//! k. So it is enclosed: a split that survives does so for a few small counts and for all large ones, and one whose y is a
//! given word survives if it does for all counts.

use std::ops::Range;

use fa_automata::{Budget, Regex, Stop, Symbol};

use super::{Fault, Flaw, Outcome, TESTING_STEPS, count, has};
use crate::arithmetic::{Definitions, Formula, Linear, Translator, Unknown, Values};
use crate::symbolic::{Powers, Symbolic};
use crate::{Number, Proof, Word};

/// The p of an example, if it can be: large enough to show what happens.
const USUAL_P: i64 = 3;
const SMALL_COUNTS: [i64; 3] = [2, 0, 3];
/// The sizes from which on a surviving split is looked for, and the greatest.
const SAMPLED_P: [i64; 4] = [USUAL_P, 7, 13, 31];
const LARGEST_SAMPLED_P: i64 = 400;
/// The words that are tried as y, for each size.
const TRIED_WORDS: usize = 3;

struct Check<'a> {
    symbolic: Symbolic<'a>,
    p: Unknown,
    word: &'a Word,
    language: &'a Regex,
    budget: &'a Budget,
}

/// `None` if arithmetic does not settle it.
pub(super) fn decide(
    word: &Word,
    times: Option<&Number>,
    language: &Regex,
    budget: &Budget,
) -> Result<Option<Outcome>, Stop> {
    let mut symbolic = Symbolic::new(budget);
    let p = symbolic.solver.fresh();
    let size = Linear::unknown(p);
    symbolic.numbers.insert(Proof::P, size.clone());
    symbolic.solver.assume(&Formula::natural(&size.shifted(-1)));
    let with_count =
        Word::Concat([word.clone()].into_iter().chain(times.map(|times| Word::EMPTY.power(times.clone()))).collect());
    let mut faults = vec![
        (Flaw::Undefined, symbolic.is_defined(&with_count)?.negated()),
        (Flaw::Outside, symbolic.of_word(word, |this, word| Ok(this.member(language, word)?.negated()))?),
        (Flaw::TooShort, symbolic.of_word(word, |_, word| Ok(Formula::at_least(&size, &word.length().shifted(1))))?),
    ];
    let mut check = Check { symbolic, p, word, language, budget };
    for (flaw, formula) in &faults {
        if let Some(size) = check.recurring(formula)? {
            return Ok(Some(Outcome::Fails(Some(fault(size, flaw.clone(), word)))));
        }
    }
    let may_survive = check.some_split(|this, split| match times {
        Some(times) => stays(this, language, split, times),
        None => may_always_stay(this, language, split),
    })?;
    faults.push((Flaw::Survives(None), may_survive.clone()));
    let wrong = check.possible(&Formula::any(faults.into_iter().map(|fault| fault.1)))?;
    if let Some(end) = wrong.end() {
        return Ok(Some(Outcome::Holds { from: end.max(1) as u64, has_first: None }));
    }
    let survivor = match times.map(|_| check.recurring(&may_survive)).transpose()?.flatten() {
        Some(size) => Some((size, None)),
        None => check.survivor(&may_survive, times)?.map(|(size, middle)| (size, Some(middle))),
    };
    survivor.map(|(size, middle)| Ok(Outcome::Fails(Some(check.survival(size, middle.as_deref(), times)?)))).transpose()
}

impl<'a> Check<'a> {
    fn possible(&self, formula: &Formula) -> Result<Values, Stop> {
        Values::possible(formula, self.p, &self.symbolic.solver.steps)
    }

    /// A small p for which a formula holds, if it does for infinitely many.
    fn recurring(&self, formula: &Formula) -> Result<Option<u64>, Stop> {
        let sizes = Values::sure(formula, self.p, &self.symbolic.solver.steps)?;
        Ok(sizes.least(USUAL_P).filter(|_| sizes.is_infinite()).map(|size| size as u64))
    }

    fn some_split(
        &mut self,
        mut formula: impl FnMut(&mut Symbolic<'a>, [&Powers; 3]) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let size = Linear::unknown(self.p);
        self.symbolic.of_word(self.word, |this, word| {
            this.some_cut(word, &mut |this, start, z| {
                this.given(Formula::at_least(&size, &start.length()), |this| {
                    this.some_cut(&start, &mut |this, x, y| {
                        this.given(Formula::natural(&y.length().shifted(-1)), |this| formula(this, [&x, &y, &z]))
                    })
                })
            })
        })
    }

    /// A p and a y that survives for it, and for infinitely many others. Small sizes suggest the words to try.
    fn survivor(&mut self, may_survive: &Formula, times: Option<&Number>) -> Result<Option<(u64, Vec<Symbol>)>, Stop> {
        let (sizes, language, mut tried) = (self.possible(may_survive)?, self.language, Vec::new());
        for size in
            SAMPLED_P.into_iter().filter_map(|first| sizes.least(first)).filter(|&size| size <= LARGEST_SAMPLED_P)
        {
            let (size, known) = (size as u64, tried.len());
            let Some(word) = self.word.at_sizes(&[size])? else { continue };
            self.budget.within(TESTING_STEPS, |budget| {
                let counts = tested_counts(times, size, &word)?;
                for middle in splits(size, &word) {
                    let y = &word[middle.clone()];
                    if tried.len() == known + TRIED_WORDS {
                        break;
                    } else if !tried.iter().any(|own| own == y) && survives(&word, &middle, &counts, language, budget)?
                    {
                        tried.push(y.to_vec());
                    }
                }
                Ok(())
            })?;
            for middle in &tried[known..] {
                let formula = self.some_split(|this, [x, y, z]| {
                    let is_middle = this.equal(y, &Powers::of(middle))?;
                    this.given(is_middle, |this| stays_with_word(this, language, (x, middle, z), times))
                })?;
                if let Some(size) = self.recurring(&formula)? {
                    return Ok(Some((size, middle.clone())));
                }
            }
        }
        Ok(None)
    }

    /// The fault at a p for which a split is known to survive, perhaps with this y.
    fn survival(&self, size: u64, middle: Option<&[Symbol]>, times: Option<&Number>) -> Result<Fault, Stop> {
        let mut found = fault(size, Flaw::Survives(None), self.word);
        let Some(word) = found.words.first() else { return Ok(found) };
        let place = self.budget.within(TESTING_STEPS, |budget| {
            let counts = tested_counts(times, size, word)?;
            for place in splits(size, word) {
                budget.spend(1)?;
                let (x, y, z) = (&word[..place.start], &word[place.clone()], &word[place.end..]);
                let always = || {
                    stays_with_word(
                        &mut Symbolic::new(budget),
                        self.language,
                        (&Powers::of(x), y, &Powers::of(z)),
                        None,
                    )
                };
                if middle.is_none_or(|middle| middle == y)
                    && survives(word, &place, &counts, self.language, budget)?
                    && (times.is_some() || always()?.as_constant() == Some(true))
                {
                    return Ok(Some(place));
                }
            }
            Ok(None)
        })?;
        found.flaw = Flaw::Survives(place.flatten());
        Ok(found)
    }
}

fn fault(size: u64, flaw: Flaw, word: &Word) -> Fault {
    Fault { sizes: vec![size], flaw, words: word.at_sizes(&[size]).into_iter().flatten().collect() }
}

/// That xyᵏz is in the language. It is open unless the count is a constant.
fn stays(this: &mut Symbolic, language: &Regex, [x, y, z]: [&Powers; 3], times: &Number) -> Result<Formula, Stop> {
    let (copies, y) = (times.value().and_then(|value| i64::try_from(value).ok()), this.without_empty_blocks(y)?);
    match copies.and_then(|copies| y.repeated(copies)) {
        Some(middle) => this.member(language, &Powers::joined([x, &middle, z])),
        None => Ok(Formula::Open),
    }
}

/// That xyᵏz is in the language for a given word y: for one count, or else for all.
fn stays_with_word(
    this: &mut Symbolic,
    language: &Regex,
    (x, y, z): (&Powers, &[Symbol], &Powers),
    times: Option<&Number>,
) -> Result<Formula, Stop> {
    let member = |this: &mut Symbolic, copies: &Linear| {
        this.member(language, &Powers::joined([x, &Powers::power(y, copies), z]))
    };
    let Some(times) = times else {
        return Ok(this.some_number(|this, copies| Ok(member(this, &copies)?.negated()))?.negated());
    };
    let mut definitions = Definitions::default();
    let copies = this.linear(times, &mut definitions)?;
    if copies.has_overflowed {
        return Ok(Formula::Open);
    }
    let formula = this.given(Formula::natural(&copies), |this| member(this, &copies))?;
    definitions.applied(&mut this.solver, formula)
}

/// What must hold if xyᵏz is in the language for all counts.
fn may_always_stay(this: &mut Symbolic, language: &Regex, split: [&Powers; 3]) -> Result<Formula, Stop> {
    let [x, y, z] = split;
    let small = this.joined(true, SMALL_COUNTS, |this, copies| stays(this, language, split, &Number::of(copies)))?;
    this.given(small, |this| {
        let leaves = this.joined(false, y.roots(), |this, root| {
            this.some_number(|this, copies| {
                let is_power = this.equal(y, &Powers::power(&root, &copies))?;
                this.given(is_power, |this| {
                    let all = this.solver.fresh();
                    let mark = this.solver.assume(&Formula::natural(&Linear::unknown(all)));
                    let pumped = Powers::joined([x, &Powers::power(&root, &Linear::unknown(all)), z]);
                    let far = this.member(language, &pumped)?.at_infinity(all);
                    this.solver.forget(mark);
                    let counts = 0..far.period(all).min(60);
                    Ok(Formula::any(counts.map(|count| far.with(all, &copies.times(count)).negated())))
                })
            })
        })?;
        Ok(leaves.negated())
    })
}

/// The places of y, the shortest first.
fn splits(size: u64, word: &[Symbol]) -> impl Iterator<Item = Range<usize>> + use<> {
    let end = word.len().min(size as usize);
    (1..=end).flat_map(move |length| (0..=end - length).map(move |start| start..start + length))
}

/// The proof's count, or else those that are tried for a split.
fn tested_counts(times: Option<&Number>, size: u64, word: &[Symbol]) -> Result<Vec<usize>, Stop> {
    match times {
        Some(times) => Ok(count(times, &[size])?.into_iter().collect()),
        None => Ok([2, 0].into_iter().chain(3..=word.len().min(40)).chain([word.len() + 1]).collect()),
    }
}

fn survives(
    word: &[Symbol],
    middle: &Range<usize>,
    counts: &[usize],
    language: &Regex,
    budget: &Budget,
) -> Result<bool, Stop> {
    for &copies in counts {
        budget.spend(middle.len().saturating_mul(copies) as u64)?;
        let pumped = [&word[..middle.start], &word[middle.clone()].repeat(copies), &word[middle.end..]].concat();
        if !has(language, &pumped, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// What testing finds at one p. Without a count of its own, a split is taken to survive if it does for those tried.
pub(super) fn fault_at(
    size: u64,
    word: &Word,
    times: Option<&Number>,
    language: &Regex,
    budget: &Budget,
) -> Result<Option<Fault>, Stop> {
    let found = |flaw| Ok(Some(fault(size, flaw, word)));
    let Some(symbols) = word.at_sizes(&[size])? else { return found(Flaw::Undefined) };
    let counts = tested_counts(times, size, &symbols)?;
    if counts.is_empty() {
        return found(Flaw::Undefined);
    } else if !has(language, &symbols, budget)? {
        return found(Flaw::Outside);
    } else if symbols.len() < size as usize {
        return found(Flaw::TooShort);
    }
    for middle in splits(size, &symbols) {
        if survives(&symbols, &middle, &counts, language, budget)? {
            return found(Flaw::Survives(Some(middle)));
        }
    }
    Ok(None)
}
