//! Finds a proof that a language is not regular.
//!
//! The words of a fooling set lie where the language's bounds leave it open. So such a word is taken, and a part of it is
//! repeated until it changes sides. If repeating later parts as well brings it back, that is a candidate for arithmetic.

use std::collections::BTreeSet;

use fa_automata::{Bounds, Budget, Regex, RegexKind, Stop, Symbol, SymbolSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::families::{Family, Site, sites};
use super::{Gaps, Outcome, fooling, has};
use crate::language::{classes, minimal, partition, rough_bounds};
use crate::steps::deeper;
use crate::walk::Node;
use crate::{Condition, Description, Number, Proof};

/// The work that goes into the words of one pair of bounds, and into proving one candidate.
const SAMPLING_STEPS: u64 = 4_000_000;
const CANDIDATE_STEPS: u64 = 15_000_000;
/// The work that goes into the families of one list of words.
const GROWING_STEPS: u64 = 25_000_000;
const SAMPLES: usize = 80;
/// The samples along which gaps are looked for.
const GAP_SAMPLES: usize = 8;
/// The most later parts that are repeated, and the most and the greatest of the gains that are tried.
const REPAIRS: usize = 4;
const GAINS: usize = 10;
const GREATEST_GAIN: usize = 5_000;

/// Why a language is not regular.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Irregularity {
    /// A fooling set, which [holds](Outcome::Holds).
    Proof(Proof, Outcome),
    /// A power with ever longer gaps.
    Gaps(Gaps),
}

impl Irregularity {
    /// Looks for one, between the [bounds](Regex::bounds) of a language. It takes a fixed amount of work at most.
    pub fn find(language: &Regex, bounds: &Bounds, budget: &Budget) -> Result<Option<Irregularity>, Stop> {
        if !is_testable(language, &mut FxHashSet::default()) {
            return Ok(None);
        }
        let descriptions: Vec<&Description> =
            language.oracles().filter_map(|(_, oracle)| Description::of(&**oracle)).collect();
        let samples = samples(language, bounds, &descriptions, budget)?;
        if descriptions.iter().any(|description| description.nodes().any(|node| node.find(is_sparse).is_some())) {
            for (word, site) in
                samples.iter().take(GAP_SAMPLES).flat_map(|word| sites(word).into_iter().map(move |site| (word, site)))
            {
                let parts = [&word[..site.start], &word[site.unit()], &word[site.end()..]];
                if let Some(gaps) =
                    budget.within(CANDIDATE_STEPS, |budget| Gaps::along(parts, language, budget))?.flatten()
                {
                    return Ok(Some(Irregularity::Gaps(gaps)));
                }
            }
            if let (RegexKind::Oracle(_), [only]) = (language.kind(), &descriptions[..])
                && let Some(gaps) = budget.within(CANDIDATE_STEPS, |budget| Gaps::in_lengths(only, budget))?.flatten()
            {
                return Ok(Some(Irregularity::Gaps(gaps)));
            }
        }
        let (gains, answers, tried) = (gains(&descriptions), FxHashMap::default(), FxHashSet::default());
        let mut search = Search { language, gains, answers, tried };
        if let Some(found) = budget.within(GROWING_STEPS, |budget| search.grown_from_any(&samples, budget))?.flatten() {
            return Ok(Some(found));
        }
        // Where few of the open words are in the language, none of those that were taken may be.
        let members = first_words(&bounds.upper, &descriptions, budget, |word, budget| has(language, word, budget))?;
        Ok(budget.within(GROWING_STEPS, |budget| search.grown_from_any(&members, budget))?.flatten())
    }
}

/// Whether its words can be tested without an automaton.
fn is_testable<'r>(language: &'r Regex, seen: &mut FxHashSet<&'r Regex>) -> bool {
    use RegexKind::*;
    if !language.has_oracles() || !seen.insert(language) {
        return true;
    }
    let mut all = |parts: &[&'r Regex]| parts.iter().all(|part| deeper(|| is_testable(part, seen)));
    match language.kind() {
        Union(parts) | Intersection(parts) | Concat(parts) => all(&parts.iter().collect::<Vec<_>>()),
        Difference(kept, removed) => all(&[kept, removed]),
        Complement(inner, _) | Repeat(inner, ..) | Reverse(inner) => all(&[inner]),
        kind => matches!(kind, Oracle(_)),
    }
}

fn is_sparse(node: Node) -> Option<()> {
    let varies = |part: &&Number| Node::Number(part).has_variables();
    match node {
        Node::Condition(Condition::Prime(_)) | Node::Number(Number::Power(..)) => Some(()),
        Node::Number(Number::Product(parts)) => parts.iter().filter(varies).nth(1).map(drop),
        _ => None,
    }
}

/// 1, 2 and 3, and the descriptions' own constants, which may be ratios, moduli or thresholds. Then their multiples by a
/// modulus, which keep both a ratio and a remainder.
fn gains(descriptions: &[&Description]) -> Vec<usize> {
    let constant = |number: &Number| match number {
        Number::Constant(value) => {
            usize::try_from(value.magnitude()).ok().filter(|own| (2..GREATEST_GAIN).contains(own))
        }
        _ => None,
    };
    let (mut constants, mut moduli) = (BTreeSet::new(), BTreeSet::new());
    for node in descriptions.iter().flat_map(|description| description.nodes()) {
        node.walk(&mut |node| {
            match node {
                Node::Number(Number::Remainder(_, modulus)) => moduli.extend(constant(modulus)),
                Node::Number(number) => constants.extend(constant(number)),
                _ => {}
            }
            true
        });
    }
    let own: BTreeSet<usize> = [1, 2, 3].into_iter().chain(constants.iter().flat_map(|&own| [own, own + 1])).collect();
    let multiples: BTreeSet<usize> = (moduli.iter().take(GAINS))
        .flat_map(|modulus| constants.iter().take(GAINS).map(move |own| own * modulus))
        .filter(|&multiple| multiple < GREATEST_GAIN)
        .collect();
    own.iter().chain(multiples.difference(&own)).copied().take(GAINS).collect()
}

/// The first words that rough bounds leave open, which are short, and those that the closest do, in turn.
fn samples(
    language: &Regex,
    closest: &Bounds,
    descriptions: &[&Description],
    budget: &Budget,
) -> Result<Vec<Vec<Symbol>>, Stop> {
    let rough = budget.within(SAMPLING_STEPS, |budget| rough_bounds(language, budget))?;
    let open =
        rough.iter().chain([closest]).map(|bounds| Regex::difference(bounds.upper.clone(), bounds.lower.clone()));
    let lists =
        open.map(|open| first_words(&open, descriptions, budget, |_, _| Ok(true))).collect::<Result<Vec<_>, _>>()?;
    let (mut seen, each) = (FxHashSet::default(), |rank| lists.iter().filter_map(move |words| words.get(rank)));
    Ok((0..SAMPLES).flat_map(each).filter(|word| seen.insert(*word)).cloned().collect())
}

/// Those that are `wanted`, as far as a fixed amount of work reaches. Two of the symbols that nothing tells apart stand for all.
fn first_words(
    regular: &Regex,
    descriptions: &[&Description],
    budget: &Budget,
    wanted: impl Fn(&[Symbol], &Budget) -> Result<bool, Stop>,
) -> Result<Vec<Vec<Symbol>>, Stop> {
    let mut words = Vec::new();
    budget.within(SAMPLING_STEPS, |budget| {
        let dfa = minimal(regular, budget)?;
        let named = descriptions.iter().map(|description| description.shape.symbols_over(&SymbolSet::new()));
        let sets: Vec<SymbolSet> = classes(&dfa).chain(named).collect();
        let two = |(first, class): (Symbol, SymbolSet)| [Some(first), class.difference(&first.into()).representative()];
        let symbols = partition(&dfa.as_nfa().symbols(), &sets, budget)?.into_iter().flat_map(two).flatten().collect();
        let few = Regex::intersection(vec![Regex::automaton(dfa.as_nfa().clone().into()), Regex::set(symbols).star()]);
        for word in few.to_nfa(budget)?.readable_words(None, budget) {
            let word = word?;
            if words.len() == SAMPLES {
                break;
            } else if wanted(&word, budget)? {
                words.push(word);
            }
        }
        Ok(())
    })?;
    Ok(words)
}

struct Search<'a> {
    language: &'a Regex,
    gains: Vec<usize>,
    answers: FxHashMap<Vec<Symbol>, bool>,
    tried: FxHashSet<Proof>,
}

impl Search<'_> {
    /// Whether each of these words of a family is on the side of its first, or each on the other.
    fn keeps(
        &mut self,
        family: &Family,
        steps: &[(usize, usize)],
        is_same: bool,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let own = self.has(family.word.to_vec(), budget)?;
        for &(first, others) in steps {
            if (self.has(family.at(first, others), budget)? == own) != is_same {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has(&mut self, word: Vec<Symbol>, budget: &Budget) -> Result<bool, Stop> {
        budget.spend(16 + word.len() as u64)?;
        if let Some(&known) = self.answers.get(&word) {
            return Ok(known);
        }
        let answer = has(self.language, &word, budget)?;
        self.answers.insert(word, answer);
        Ok(answer)
    }

    /// Small gains get twice as far through the words as large ones.
    fn grown_from_any(&mut self, words: &[Vec<Symbol>], budget: &Budget) -> Result<Option<Irregularity>, Stop> {
        let (small, large): (Vec<usize>, Vec<usize>) = self.gains.iter().partition(|&&gain| gain <= 3);
        for (index, word) in words.iter().enumerate() {
            let late = (index % 2 == 1).then(|| (&words[index / 2], &large));
            for (word, gains) in [(word, &small)].into_iter().chain(late) {
                if let Some(found) = self.grown_from(word, gains, budget)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    fn grown_from(&mut self, word: &[Symbol], gains: &[usize], budget: &Budget) -> Result<Option<Irregularity>, Stop> {
        let sites = sites(word);
        for (&gain, &site) in gains.iter().flat_map(|gain| sites.iter().map(move |site| (gain, site))) {
            let mut family = Family { word, growth: vec![(site, gain)] };
            if self.keeps(&family, &[(1, 0), (2, 0), (3, 0), (6, 0)], false, budget)? {
                for repairs in 1..=REPAIRS {
                    if let Some(found) = self.repaired(&mut family, repairs, repairs, budget)? {
                        return Ok(Some(found));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Tries each way to repeat `more` later sites. The more there are in all, the fewer gains each gets.
    fn repaired(
        &mut self,
        family: &mut Family,
        more: usize,
        all: usize,
        budget: &Budget,
    ) -> Result<Option<Irregularity>, Stop> {
        if more == 0 {
            return self.proved(family, budget);
        }
        let (first, end) = (family.growth[0].1, family.growth[family.growth.len() - 1].0.end());
        let ratios = &self.gains[..[GAINS, 3, 1, 1][all - 1].min(self.gains.len())];
        let mut gains: Vec<usize> = ratios.iter().flat_map(|&ratio| [ratio * first, ratio]).collect();
        gains.sort_unstable();
        gains.dedup();
        budget.spend(16 * family.word.len() as u64)?;
        let later = sites(&family.word[end..]).into_iter().map(|site| Site { start: site.start + end, ..site });
        for site in later.filter(|site| all == 1 || site.length == 1 || site.copies > 1) {
            for &gain in &gains {
                family.growth.push((site, gain));
                let found = self.repaired(family, more - 1, all, budget)?;
                family.growth.pop();
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    fn proved(&mut self, family: &Family, budget: &Budget) -> Result<Option<Irregularity>, Stop> {
        if !self.keeps(family, &[(1, 1), (2, 2), (3, 3)], true, budget)?
            || !self.keeps(family, &[(2, 1), (3, 1), (3, 2), (4, 2), (7, 1)], false, budget)?
        {
            return Ok(None);
        }
        let proof = family.as_fooling_set();
        let (Proof::Fooling(member, suffix), true) = (&proof, self.tried.insert(proof.clone())) else {
            return Ok(None);
        };
        let outcome =
            budget.within(CANDIDATE_STEPS, |budget| fooling::decide(member, suffix, self.language, budget))?;
        Ok(outcome
            .flatten()
            .filter(|outcome| matches!(outcome, Outcome::Holds { .. }))
            .map(|outcome| Irregularity::Proof(proof, outcome)))
    }
}
