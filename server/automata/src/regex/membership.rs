//! Membership without determinizing.
//!
//! Boolean operations at the top are answered from their operands' answers. Further down, under a concatenation or a
//! repeat, they take derivatives along the word.

use rustc_hash::FxHashMap;

use super::RegexKind::*;
use crate::meter::Meter;
use crate::{Budget, Regex, Stop, Symbol, lazy};

impl Regex {
    /// Whether a word is in the language. Complement, difference and intersection cost no subset construction here,
    /// unless they lie inside a function that is not [lazy](crate::lazy).
    ///
    /// To test many words, it is quicker to ask the automaton from [`to_nfa`](Self::to_nfa), if that fits.
    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        if self.has_oracles() {
            return match self.accepts_by_parts(word, budget) {
                Err(Stop::Steps) => self.accepts_by_bounds(word, budget),
                answer => answer,
            };
        }
        let meter = &Meter::new(budget);
        let (mut answers, mut pending) = (FxHashMap::<&Regex, bool>::default(), vec![self]);
        while let Some(&regex) = pending.last() {
            meter.step(1)?;
            let waiting = pending.len();
            if is_boolean(regex) && !answers.contains_key(regex) {
                let unanswered = regex.kind().operands().filter(|operand| !answers.contains_key(operand));
                unanswered.into_iter().try_for_each(|operand| meter.push(&mut pending, operand))?;
            }
            if pending.len() > waiting {
                continue;
            }
            pending.pop();
            let answer = match regex.kind() {
                _ if answers.contains_key(regex) => continue,
                _ if !is_boolean(regex) && regex.0.has_products => lazy::accepts(regex, word, budget)?,
                _ if !is_boolean(regex) => regex.to_nfa(budget)?.accepts(word, budget)?,
                Intersection(operands) => operands.iter().all(|operand| answers[operand]),
                Difference(left, right) => answers[left] && !answers[right],
                Complement(inner, alphabet) => !answers[inner] && word.iter().all(|&symbol| alphabet.contains(symbol)),
                union => union.operands().any(|operand| answers[operand]),
            };
            meter.before_insert::<(&Regex, bool)>(answers.len(), answers.capacity())?;
            answers.insert(regex, answer);
        }
        Ok(answers[self])
    }

    fn accepts_by_bounds(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        let bounds = self.bounds(budget)?;
        let surely = bounds.lower.accepts(word, budget)?;
        if surely == bounds.upper.accepts(word, budget)? { Ok(surely) } else { Err(Stop::Steps) }
    }
}

/// Whether a node is answered from its operands' answers. A union of plain words and sets is quicker as one automaton.
fn is_boolean(regex: &Regex) -> bool {
    match regex.kind() {
        Intersection(_) | Difference(..) | Complement(..) => true,
        Union(operands) => {
            operands.iter().any(|operand| matches!(operand.kind(), Union(_)) || !operand.kind().expands_in_place())
        }
        _ => false,
    }
}
