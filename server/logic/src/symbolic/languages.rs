//! That a word of linear powers is in a language, which may be made of descriptions.

use std::sync::Arc;

use fa_automata::{Bounds, Regex, RegexKind, Stop, SymbolSet};

use super::{Powers, Symbolic};
use crate::Description;
use crate::arithmetic::{Formula, Linear};
use crate::language::{minimal, rough_bounds};
use crate::steps::deeper;

/// The greatest count of a repeat of descriptions that is written out.
const REPEATS: u32 = 4;

impl Symbolic<'_> {
    pub(crate) fn member(&mut self, language: &Regex, word: &Powers) -> Result<Formula, Stop> {
        self.solver.steps.take(32)?;
        deeper(|| match language.kind() {
            _ if !language.has_oracles() => self.in_regular(language, word),
            RegexKind::Oracle(oracle) if let Some(description) = Description::of(&**oracle) => {
                self.given(is_over(word, &description.alphabet), |this| this.described(description, word.clone()))
            }
            RegexKind::Union(parts) | RegexKind::Intersection(parts) => {
                // An automaton is the quicker to settle it.
                let (hard, plain): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.has_oracles());
                let is_all = matches!(language.kind(), RegexKind::Intersection(_));
                self.joined(is_all, plain.into_iter().chain(hard), |this, part| this.member(part, word))
            }
            RegexKind::Difference(kept, removed) => {
                let kept = self.member(kept, word)?;
                self.given(kept, |this| Ok(this.member(removed, word)?.negated()))
            }
            RegexKind::Complement(inner, alphabet) => {
                self.given(is_over(word, alphabet), |this| Ok(this.member(inner, word)?.negated()))
            }
            RegexKind::Reverse(inner) => self.member(inner, &word.reversed()),
            RegexKind::Concat(parts) => self.in_turn(parts, word),
            &RegexKind::Repeat(ref inner, min, Some(max)) if max <= REPEATS => {
                self.joined(false, min..=max, |this, count| this.in_turn(&vec![inner.clone(); count as usize], word))
            }
            // Exact as far as two copies go, which is mostly as far as a proof's word does.
            &RegexKind::Repeat(ref inner, min @ (0 | 1), _) => {
                let few = self.member(&Regex::repeat(inner.clone(), min, Some(2)), word)?;
                let (some, rest) = (
                    Regex::difference(inner.clone(), Regex::epsilon()),
                    rough_bounds(language, self.solver.steps.budget)?.upper,
                );
                let more = self.in_turn(&[some.clone(), some.clone(), some, rest.star()], word)?;
                self.solver.simplified(Formula::any([few, Formula::all([more, Formula::Open])]))
            }
            _ => {
                let Bounds { lower, upper, .. } = rough_bounds(language, self.solver.steps.budget)?;
                let (sure, possible) = (self.in_regular(&lower, word)?, self.in_regular(&upper, word)?);
                self.solver.simplified(Formula::any([sure, Formula::all([possible, Formula::Open])]))
            }
        })
    }

    /// That it is a word of each language in turn.
    fn in_turn(&mut self, parts: &[Regex], word: &Powers) -> Result<Formula, Stop> {
        let plain = parts.iter().take_while(|part| !part.has_oracles()).count();
        let (first, rest) = parts.split_at(plain.max(1).min(parts.len()));
        let first = Regex::concat(first.to_vec());
        if rest.is_empty() {
            return self.member(&first, word);
        }
        self.some_cut(word, &mut |this, before, after| {
            let fits = this.member(&first, &before)?;
            this.given(fits, |this| deeper(|| this.in_turn(rest, &after)))
        })
    }

    fn in_regular(&mut self, language: &Regex, word: &Powers) -> Result<Formula, Stop> {
        let dfa = match self.automata.get(language) {
            Some(known) => known.clone(),
            None => Arc::new(minimal(language, self.solver.steps.budget)?),
        };
        self.automata.insert(language.clone(), dfa.clone());
        self.in_dfa(word, &dfa)
    }
}

fn is_over(word: &Powers, alphabet: &SymbolSet) -> Formula {
    let strays = word.blocks().iter().filter(|block| !block.unit.iter().all(|&symbol| alphabet.contains(symbol)));
    Formula::all(strays.map(|block| Formula::equal(&block.count, &Linear::of(0))))
}
