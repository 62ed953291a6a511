//! Polishing, or semantic simplification: drop a part, or widen it to `Σ*` or the like, and keep the change if the
//! words are the same. This finds what no local law does, since whether a part matters depends on all the rest.
//!
//! [`Images`] rules out most changes at once. The engine decides the others, so the result is right whatever is tried.

use rustc_hash::{FxHashMap, FxHashSet};

use super::images::{Images, States};
use super::terms::{Node, Term, Terms};
use crate::{Budget, Dfa, Stop, SymbolSet, equivalence_counterexample};

/// The longest stretch of factors that is tried as a whole, unless it reaches an end of its concatenation.
const LONGEST_STRETCH: usize = 5;
/// The steps charged for a call of the engine, beyond those that it counts, and for each unit of a term's cost.
const CHECK_STEPS: u64 = 400;
const CHECK_STEPS_PER_COST: u64 = 8;

/// A place in a term: the DFA's states on entering it, and those from which all that may follow is accepted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Context {
    from: States,
    goal: States,
}

/// A rewrite: the old term, the new one and their context. It stays valid when other parts of the term change.
type Change = (Term, Term, Context);

pub(super) struct Polisher<'a> {
    terms: &'a mut Terms,
    dfa: &'a Dfa,
    images: Images,
    /// Any one symbol.
    any: Term,
    symbols: FxHashMap<Term, SymbolSet>,
    failed: FxHashSet<Change>,
    budget: &'a Budget,
}

impl<'a> Polisher<'a> {
    /// A polisher for the language of `dfa`, or `None` if the DFA is too large.
    pub(super) fn new(dfa: &'a Dfa, terms: &'a mut Terms, budget: &'a Budget) -> Result<Option<Polisher<'a>>, Stop> {
        if dfa.state_count() > States::BITS as usize {
            return Ok(None);
        }
        let all = terms.alphabet.union(&dfa.as_nfa().symbols());
        let (complete, any) = (dfa.completed(&all, budget)?, terms.set(all));
        let (symbols, failed) = Default::default();
        Ok(Images::new(complete).map(|images| Polisher { terms, dfa, images, any, symbols, failed, budget }))
    }

    /// Shortens `term` in place, so that what was gained stays when the budget runs out.
    pub(super) fn polish(&mut self, term: &mut Term) -> Result<(), Stop> {
        // A change that failed may work after others, so failures are forgotten before giving up.
        let mut has_stale_failures = false;
        self.failed.clear();
        loop {
            match self.shorter(*term)? {
                Some(shorter) => (*term, has_stale_failures) = (shorter, !self.failed.is_empty()),
                None if std::mem::take(&mut has_stale_failures) => self.failed.clear(),
                None => return Ok(()),
            }
        }
    }

    fn shorter(&mut self, term: Term) -> Result<Option<Term>, Stop> {
        let whole = Context { from: self.images.start(), goal: self.images.accepting() };
        let mut variants = self.variants(term, whole)?;
        variants.retain(|&(_, variant)| self.terms.fits(variant, self.terms.cost(term) - 1));
        variants.sort_by_key(|&(_, variant)| (self.terms.cost(variant), variant));
        let mut tried = None;
        for (change, variant) in variants {
            if tried.replace(variant) != Some(variant) && self.has_the_language(variant)? {
                return Ok(Some(variant));
            }
            self.failed.insert(change);
        }
        Ok(None)
    }

    fn has_the_language(&self, term: Term) -> Result<bool, Stop> {
        self.budget.spend(CHECK_STEPS + CHECK_STEPS_PER_COST * self.terms.cost(term))?;
        let nfa = self.terms.export(term).to_regex().to_nfa(self.budget)?;
        Ok(equivalence_counterexample(self.dfa.as_nfa(), &nfa, self.budget)?.is_none())
    }

    /// `term` after each single change that might keep the language.
    fn variants(&mut self, term: Term, context: Context) -> Result<Vec<(Change, Term)>, Stop> {
        let factors = self.terms.factors(&term).to_vec();
        let (mut from, mut goal) = (vec![context.from], vec![context.goal]);
        for (&forwards, &backwards) in factors.iter().zip(factors.iter().rev()) {
            from.push(self.images.after(from[from.len() - 1], forwards, self.terms));
            goal.push(self.images.before(backwards, goal[goal.len() - 1], self.terms));
        }
        goal.reverse();

        let mut variants = Vec::new();
        for start in 0..factors.len() {
            let mut symbols = SymbolSet::new();
            self.budget.spend((factors.len() - start) as u64)?;
            for end in start + 1..=factors.len() {
                symbols = symbols.union(&self.symbols_of(factors[end - 1]));
                if end - start > LONGEST_STRETCH && start > 0 && end < factors.len() {
                    continue;
                }
                let context = Context { from: from[start], goal: goal[end] };
                let mut found = self.replacements(&factors[start..end], &symbols, context);
                if end == start + 1 {
                    found.extend(self.inner_variants(factors[start], context)?);
                }
                for (change, part) in found {
                    variants.push((change, self.terms.concat(&[&factors[..start], &[part], &factors[end..]].concat())));
                }
                self.terms.charge(self.budget)?;
            }
        }
        Ok(variants)
    }

    /// The replacements for a whole stretch: nothing, any symbol, any word, or any word of its own symbols.
    fn replacements(&mut self, stretch: &[Term], symbols: &SymbolSet, context: Context) -> Vec<(Change, Term)> {
        let (any, own) = (self.any, self.terms.set(symbols.clone()));
        let mut parts = vec![Term::EPSILON, any, self.terms.intern(Node::Star(own))];
        parts.extend((any != own).then(|| self.terms.intern(Node::Star(any))));
        parts.retain(|&part| {
            stretch != [part] && self.images.after(context.from, part, self.terms) & !context.goal == 0
        });
        if parts.is_empty() {
            return Vec::new();
        }
        let old = self.terms.concat(stretch);
        self.untried(old, parts, context)
    }

    fn untried(&self, old: Term, parts: Vec<Term>, context: Context) -> Vec<(Change, Term)> {
        let changes = parts.into_iter().map(|part| ((old, part, context), part));
        changes.filter(|(change, _)| !self.failed.contains(change)).collect()
    }

    fn inner_variants(&mut self, factor: Term, context: Context) -> Result<Vec<(Change, Term)>, Stop> {
        let mut variants = Vec::new();
        match self.terms.node(factor).clone() {
            Node::Empty | Node::Epsilon | Node::Set(_) | Node::Concat(_) => {}
            Node::Optional(inner) => {
                variants = self.untried(factor, vec![inner], context);
                for (change, part) in self.variants(inner, context)? {
                    variants.push((change, self.terms.union(&[Term::EPSILON, part])));
                }
            }
            Node::Star(body) => {
                let from = self.images.after(context.from, factor, self.terms);
                let goal = self.images.before(factor, context.goal, self.terms);
                for (change, part) in self.variants(body, Context { from, goal })? {
                    variants.push((change, self.terms.star(part)));
                }
            }
            Node::Union(operands) => {
                for (at, &operand) in operands.iter().enumerate() {
                    let mut found = self.untried(operand, vec![Term::EMPTY], context);
                    found.extend(self.variants(operand, context)?);
                    for (change, part) in found {
                        let changed = [&operands[..at], &[part], &operands[at + 1..]].concat();
                        variants.push((change, self.terms.union(&changed)));
                        self.terms.charge(self.budget)?;
                    }
                }
            }
        }
        Ok(variants)
    }

    fn symbols_of(&mut self, term: Term) -> SymbolSet {
        if let Some(symbols) = self.symbols.get(&term) {
            return symbols.clone();
        }
        let symbols = match self.terms.node(term).clone() {
            Node::Empty | Node::Epsilon => SymbolSet::new(),
            Node::Set(symbols) => symbols,
            Node::Optional(inner) | Node::Star(inner) => self.symbols_of(inner),
            Node::Union(operands) | Node::Concat(operands) => {
                operands.iter().fold(SymbolSet::new(), |all, &operand| all.union(&self.symbols_of(operand)))
            }
        };
        self.symbols.entry(term).or_insert(symbols).clone()
    }
}
