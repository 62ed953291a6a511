//! Submissions with the same language, found by the fingerprints of their minimal DFAs.

use fa_automata::{Stop, Symbol};
use rustc_hash::FxHashMap;

use super::limits::EXTRA_STEPS;
use super::marking::Marking;
use super::{Marks, Spec, Word};
use crate::base::{Engine, Key};
use crate::claims::Verdict;
use crate::model::Symbols;

/// Submissions whose answers to one part of the spec accept the same words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group {
    /// The `Name` of `Submission.Name`.
    pub definition: Option<String>,
    /// Indices into the marks that were grouped, in order.
    pub members: Vec<usize>,
    /// Whether the claims about this part's language hold. `None` if there is none, or one was not decided.
    pub is_right: Option<bool>,
    /// A shortest word that they accept and should not.
    pub wrongly_accepted: Option<Word>,
    /// A shortest word that they reject and should not.
    pub wrongly_rejected: Option<Word>,
}

impl Spec<'_> {
    /// The groups of each part, the largest first. What is broken or too hard to minimize is in none.
    pub fn groups(&self, all: &[Marks]) -> Vec<Group> {
        let mut groups = Vec::new();
        for part in 0..self.parts.len() {
            let mut by_language: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
            for (index, marks) in all.iter().enumerate() {
                marks.languages[part].into_iter().for_each(|key| by_language.entry(key).or_default().push(index));
            }
            let mut classes: Vec<Vec<usize>> = by_language.into_values().collect();
            classes.sort_by_key(|members| (std::cmp::Reverse(members.len()), members[0]));
            groups.extend(classes.into_iter().map(|members| self.group(part, &all[members[0]], members)));
        }
        groups
    }

    fn group(&self, part: usize, example: &Marks, members: Vec<usize>) -> Group {
        let marks = self.criteria().iter().zip(&example.claims);
        let marks = marks.filter(|(criterion, _)| criterion.judges_language_of(part, self.parts.len()));
        let marks: Vec<_> = marks.map(|(_, mark)| mark).collect();
        let has = |verdict| marks.iter().any(|mark| mark.verdict == verdict);
        let is_decided = !marks.is_empty() && !has(Verdict::Unknown) && !has(Verdict::Skipped);
        let shortest = |words: Vec<&Word>| words.into_iter().min_by_key(|word| word.symbols.len()).cloned();
        Group {
            definition: self.parts[part].name.clone(),
            members,
            is_right: if has(Verdict::Fails) { Some(false) } else { is_decided.then_some(true) },
            wrongly_accepted: shortest(marks.iter().flat_map(|mark| &mark.wrongly_accepted).collect()),
            wrongly_rejected: shortest(marks.iter().flat_map(|mark| &mark.wrongly_rejected).collect()),
        }
    }
}

impl Marking<'_> {
    /// A key for a part's language, which is equal for two submissions just when their languages are.
    pub(super) fn identify(&self, part: usize) -> Option<Key> {
        let (regex, table) = (&self.language(part)?.regex, &self.db.model.symbols);
        let identify = |engine: &Engine| -> Result<Key, Stop> {
            let dfa = engine.minimal(regex)?;
            // Each submission numbers its own named symbols, so they are put in the order of their names.
            let mut names: Vec<_> =
                Symbols::named_in(&dfa.as_nfa().symbols()).iter().map(|one| table.name(one)).collect();
            if names.is_empty() {
                return Ok(Key::of(dfa.fingerprint()));
            }
            names.sort();
            let by_name = |symbol| Symbol::named(names.partition_point(|name| *name < table.name(symbol)) as u32);
            Ok(Key::of((dfa.as_nfa().relabel(by_name).minimal(&engine.budget)?.fingerprint(), &names)))
        };
        self.engine().if_easy(("group", regex), EXTRA_STEPS, identify).ok().flatten()
    }
}
