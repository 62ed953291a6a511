//! Eliminates a quantifier over all words, where the word is only measured and tested.
//!
//! Words that move each DFA alike are of one kind. There are finitely many kinds, and the lengths of each repeat with a
//! period. So one word can stand for its kind in the tests, and a number for its length.

use fa_automata::{Stop, Symbol};
use rustc_hash::FxHashMap;

use super::Simplifier;
use super::quantifiers::narrowed;
use crate::automaton::Effect;
use crate::language::{classes, orbit, partition};
use crate::walk::Node;
use crate::{Condition, Domain, Number, Variable, Word};

struct Kind {
    example: Vec<Symbol>,
    /// The kind that each class of symbols leads to.
    next: Vec<usize>,
}

impl Simplifier<'_> {
    pub(super) fn some_word(&mut self, variable: Variable, mut body: Condition) -> Result<Condition, Stop> {
        let own = Word::Variable(variable);
        if !body.mentions(variable) {
            return Ok(body);
        }
        // Read from its end, a last factor has no more kinds than the reversed language has states.
        let starts =
            |node| matches!(node, Node::Condition(Condition::In(word, _)) if word.factors().first() == Some(&own));
        if body.node().find(|node| starts(node).then_some(())).is_none() {
            body = self.condition(&body.with_word(&own, &own.clone().reversed()))?;
        }
        let count = self.fresh.take();
        let length = Number::Variable(count);
        let measured = body.clone().with_number(&own.length(), &length);
        let Some(kinds) = self.kinds(variable, &measured)? else { return Ok(narrowed(variable, Domain::Words, body)) };
        let (layers, again) = orbit(vec![0], |layer: &Vec<usize>| {
            let mut next: Vec<usize> = layer.iter().flat_map(|&kind| &kinds[kind].next).copied().collect();
            self.steps.take(16 * next.len())?;
            next.sort_unstable();
            next.dedup();
            Ok(next)
        })?;
        let tests = kinds
            .iter()
            .map(|kind| self.condition(&measured.clone().with_word(&own, &Word::Symbols(kind.example.clone()))));
        let tests: Vec<Condition> = tests.collect::<Result<_, _>>()?;
        let mut cases = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            let fits = length.clone().in_progression(index, (index >= again).then(|| layers.len() - again));
            let tests = Condition::any(layer.iter().map(|&kind| tests[kind].clone()));
            cases.push(Condition::All(vec![fits, tests]).for_some(count, Domain::Numbers));
        }
        self.condition(&Condition::Any(cases))
    }

    /// The first is that of the empty word. `None` if the variable is used in another way, or a language has no DFA.
    fn kinds(&self, variable: Variable, body: &Condition) -> Result<Option<Vec<Kind>>, Stop> {
        let (mut tests, mut is_only_tested, budget) = (Vec::new(), true, self.steps.budget);
        body.node().walk(&mut |node| {
            is_only_tested &= node.as_variable() != Some(variable);
            let Node::Condition(Condition::In(word, language)) = node else { return true };
            tests.extend(Node::Word(word).mentions(variable).then_some((word, language)));
            false
        });
        let (mut effects, mut sets) = (Vec::new(), Vec::new());
        for (word, language) in tests {
            let Some(dfa) = language.dfa(budget)? else { return Ok(None) };
            sets.extend(classes(&dfa));
            for (index, factor) in
                word.factors().iter().enumerate().filter(|(_, one)| Node::Word(one).mentions(variable))
            {
                let Some((_, is_reversed)) = factor.as_variable() else { return Ok(None) };
                effects.push(Effect::new(dfa.clone(), is_reversed, index == 0, index + 1 == word.factors().len()));
            }
        }
        if !is_only_tested {
            return Ok(None);
        }
        let classes = partition(self.alphabet, &sets, budget)?;
        let mut states: Vec<Vec<Vec<i64>>> = vec![effects.iter().map(Effect::start).collect()];
        let mut kinds = vec![Kind { example: Vec::new(), next: Vec::new() }];
        let mut numbers = FxHashMap::from_iter([(states[0].clone(), 0)]);
        for index in 0.. {
            let Some(state) = states.get(index).cloned() else { break };
            for &(symbol, _) in &classes {
                let mut next = state.clone();
                effects.iter().zip(&mut next).for_each(|(effect, own)| effect.read(own, symbol));
                self.steps.take(64 + kinds[index].example.len() + 4 * next.iter().map(Vec::len).sum::<usize>())?;
                let number = *numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    kinds.push(Kind { example: [&kinds[index].example[..], &[symbol]].concat(), next: Vec::new() });
                    kinds.len() - 1
                });
                kinds[index].next.push(number);
            }
        }
        Ok(Some(kinds))
    }
}
