//! Membership in an expression with oracles, which are asked about parts of the word.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::RegexKind::*;
use crate::lazy::deeper;
use crate::{Budget, Nfa, Regex, Stop, Symbol};

/// An expression, and whether its words are read backwards.
type Reading<'r> = (&'r Regex, bool);

struct Matcher<'r> {
    word: &'r [Symbol],
    budget: &'r Budget,
    automata: FxHashMap<Reading<'r>, Arc<Nfa>>,
    known: FxHashMap<(Reading<'r>, usize, usize), bool>,
}

impl Regex {
    /// Exact under the Boolean operations, concatenation, repeats and reversal. Under others it gives [`Stop::Steps`].
    pub(super) fn accepts_by_parts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        let mut matcher = Matcher { word, budget, automata: FxHashMap::default(), known: FxHashMap::default() };
        matcher.matches((self, false), 0, word.len())
    }
}

impl<'r> Matcher<'r> {
    fn matches(&mut self, reading: Reading<'r>, from: usize, to: usize) -> Result<bool, Stop> {
        if let Some(&known) = self.known.get(&(reading, from, to)) {
            return Ok(known);
        }
        self.budget.spend(8)?;
        self.budget.reserve(64 * self.known.len())?;
        let answer = deeper(|| self.decide(reading, from, to))?;
        self.known.insert((reading, from, to), answer);
        Ok(answer)
    }

    fn decide(&mut self, (regex, backwards): Reading<'r>, from: usize, to: usize) -> Result<bool, Stop> {
        let (part, budget) = (&self.word[from..to], self.budget);
        let is_over = |alphabet: &crate::SymbolSet| part.iter().all(|&symbol| alphabet.contains(symbol));
        let directed = || if backwards { part.iter().rev().copied().collect() } else { part.to_vec() };
        Ok(match regex.kind() {
            _ if !regex.has_oracles() && regex.0.has_products => regex.accepts(&directed(), self.budget)?,
            _ if !regex.has_oracles() => self.automaton((regex, backwards))?.accepts(part, budget)?,
            Oracle(oracle) => is_over(oracle.alphabet()) && oracle.accepts(&directed(), self.budget)?,
            Union(operands) | Intersection(operands) => {
                let decisive = matches!(regex.kind(), Union(_));
                for operand in operands {
                    if self.matches((operand, backwards), from, to)? == decisive {
                        return Ok(decisive);
                    }
                }
                !decisive
            }
            Difference(kept, removed) => {
                self.matches((kept, backwards), from, to)? && !self.matches((removed, backwards), from, to)?
            }
            Complement(inner, alphabet) => is_over(alphabet) && !self.matches((inner, backwards), from, to)?,
            Reverse(inner) => self.matches((inner, !backwards), from, to)?,
            Anchored(inner) if !inner.has_anchors() => self.matches((inner, backwards), from, to)?,
            Concat(operands) => {
                let mut places = vec![from];
                for index in 0..operands.len() {
                    let operand = &operands[if backwards { operands.len() - 1 - index } else { index }];
                    let least = if index + 1 == operands.len() { to } else { from };
                    places = self.ends((operand, backwards), &places, least..=to)?;
                }
                !places.is_empty()
            }
            Repeat(inner, min, max) => self.repeats((inner, backwards), *min, *max, from, to)?,
            _ => return Err(Stop::Steps),
        })
    }

    /// Those of `candidates` at which a word ends that starts at one of `starts`.
    fn ends(
        &mut self,
        reading: Reading<'r>,
        starts: &[usize],
        candidates: impl Iterator<Item = usize>,
    ) -> Result<Vec<usize>, Stop> {
        let mut ends = Vec::new();
        for end in candidates {
            self.budget.spend(starts.len() as u64)?;
            for &start in starts.iter().rev().filter(|&&start| start <= end) {
                if self.matches(reading, start, end)? {
                    ends.push(end);
                    break;
                }
            }
        }
        Ok(ends)
    }

    fn repeats(
        &mut self,
        inner: Reading<'r>,
        min: u32,
        max: Option<u32>,
        from: usize,
        to: usize,
    ) -> Result<bool, Stop> {
        if max.is_some_and(|max| max < min) {
            return Ok(false);
        }
        // Empty words make up any count. Without them each round goes further, so the rounds end.
        let min = if self.matches(inner, from, from)? { 0 } else { min };
        let (mut places, mut open, mut count) = (vec![from], Vec::from_iter(from..=to), 0);
        loop {
            if count >= min {
                open.retain(|place| places.binary_search(place).is_err());
            }
            let is_reached = open.last() != Some(&to);
            if is_reached || places.is_empty() || Some(count) == max {
                return Ok(is_reached);
            }
            places = self.ends(inner, &places, open.iter().copied())?;
            count += 1;
        }
    }

    fn automaton(&mut self, reading @ (regex, backwards): Reading<'r>) -> Result<&Nfa, Stop> {
        if !self.automata.contains_key(&reading) {
            let directed = if backwards { Regex::reverse(regex.clone()) } else { regex.clone() };
            self.automata.insert(reading, directed.to_nfa(self.budget)?);
        }
        Ok(&self.automata[&reading])
    }
}
