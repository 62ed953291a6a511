//! Quotients and homomorphisms as terms. Prefixes, suffixes and factors are quotients by every word.

use rustc_hash::{FxHashMap, FxHashSet};

use super::derivatives::Steps;
use super::search::{self, Goal};
use super::terms::{List, Node, Term, TermList, Terms};
use crate::{ClassId, Stop};

/// With how many derivatives that were reached before a new one is compared.
const RIVALS: usize = 8;

/// For each class, its image if it is listed. A listed class has one symbol, as has each class of an image.
pub(super) type Homomorphism = Vec<Option<Vec<ClassId>>>;

impl Terms<'_> {
    /// The node that `function` makes of a term, unless that is empty.
    pub(super) fn applied(&mut self, term: Term, function: impl Fn(Term) -> Node) -> Result<Term, Stop> {
        if term == Term::EMPTY { Ok(term) } else { self.intern(function(term)) }
    }

    pub(super) fn have_common_word(&mut self, first: Term, second: Term) -> Result<bool, Stop> {
        let both = self.and([first, second])?;
        Ok(super::deeper(|| search::word(self, both, Goal::Any))?.is_some())
    }

    /// The union of the derivatives of `language` by the words of `by`.
    pub(super) fn left_quotient(&mut self, language: Term, by: Term) -> Result<Term, Stop> {
        let (mut seen, mut rivals) = (FxHashSet::default(), FxHashMap::<Term, TermList>::default());
        let (mut pending, mut reached) = (vec![(language, by)], Vec::new());
        while let Some((languages, by)) = pending.pop() {
            'languages: for language in self.alternatives(languages) {
                self.meter.step(4)?;
                self.meter.before_insert::<(Term, Term, TermList)>(seen.len(), seen.capacity())?;
                if !seen.insert((language, by)) {
                    continue;
                }
                let rivals = rivals.entry(by).or_default();
                for &rival in rivals.iter() {
                    if self.is_within(language, rival)? {
                        continue 'languages;
                    }
                }
                rivals.push(language);
                rivals.truncate(RIVALS);
                reached.extend(self.facts(by).has_empty_word.then_some(language));
                let (ours, theirs) = (self.transitions(language)?, self.transitions(by)?);
                for &(class, next) in self.steps(ours) {
                    for by in self.alternatives(self.on(theirs, class)) {
                        self.meter.push(&mut pending, (next, by))?;
                    }
                }
            }
        }
        self.or(reached)
    }

    /// The derivatives of an image. No symbol's image is empty.
    pub(super) fn derive_map(&mut self, inner: Term, index: u32) -> Result<Steps, Stop> {
        let mut steps = self.mapped(inner, List::EMPTY, |terms, next| terms.intern(Node::Map(next, index)))?;
        for (class, next) in &mut steps {
            let Some(image) = self.homomorphisms[index as usize][class.index()].clone() else { continue };
            *class = image[0];
            for &later in image[1..].iter().rev() {
                let symbol = self.set([later].into_iter())?;
                *next = self.concat(symbol, *next)?;
            }
        }
        self.united(steps)
    }

    pub(super) fn derive_unmap(&mut self, inner: Term, index: u32) -> Result<Steps, Stop> {
        let mut steps = Vec::new();
        for class in self.all_classes() {
            let Some(image) = self.homomorphisms[index as usize][class.index()].clone() else { continue };
            let next = self.after(inner, image)?;
            steps.push((class, self.map_alternatives(next, |terms, next| terms.intern(Node::Unmap(next, index)))?));
        }
        Ok(steps)
    }

    /// The derivative of a closed term by a word.
    pub(super) fn after(&mut self, term: Term, word: impl IntoIterator<Item = ClassId>) -> Result<Term, Stop> {
        word.into_iter().try_fold(term, |term, class| self.derivatives(term).map(|row| self.on(row, class)))
    }
}
