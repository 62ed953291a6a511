//! Which definition of a submission is its answer, when the spec says `Submission` and the file has several.

use rustc_hash::FxHashSet;

use super::limits::DEFINITIONS;
use super::marking::Marking;
use super::{Mark, Marks};
use crate::base::text::prose;
use crate::claims::Verdict;
use crate::model::DefinitionId;

/// One way to read a submission.
struct Reading {
    definition: DefinitionId,
    marks: Marks,
}

impl Reading {
    fn verdicts(&self) -> impl Iterator<Item = Verdict> {
        self.marks.claims.iter().map(|mark| mark.verdict)
    }

    /// Whether it does not matter which of the two is the answer.
    fn agrees_with(&self, other: &Reading, part: usize) -> bool {
        let language = self.marks.languages[part];
        let is_same_language = language.is_some() && language == other.marks.languages[part];
        self.verdicts().eq(other.verdicts()) && (is_same_language || self.marks.is_perfect())
    }
}

impl Marking<'_> {
    /// The submission's definitions that another one uses.
    pub(super) fn helpers(&self) -> FxHashSet<DefinitionId> {
        self.db.definitions(self.submission()).iter().flat_map(|&id| &self.db.model[id].uses).copied().collect()
    }

    /// The marks for a file with several definitions. `mark_as` gives them with the definition at an index for `part`.
    pub(super) fn marks_of_best_guess(&self, part: usize, mark_as: impl Fn(usize) -> Marks) -> Marks {
        let (model, all) = (&self.db.model, self.db.definitions(self.submission()));
        let read = |id: DefinitionId| {
            let definition = model.unaliased(id);
            Reading { definition, marks: mark_as(all.binary_search(&definition).unwrap_or_default()) }
        };
        let is_labelled = |&&id: &&DefinitionId| ["answer", "submission"].contains(&&*model[id].name.to_lowercase());
        if let [&labelled] = all.iter().filter(is_labelled).collect::<Vec<_>>()[..] {
            return read(labelled).marks;
        }
        let names = prose::list(all.iter().map(|&id| prose::ticked(&model[id].name)), 6);
        let reason = format!("it defines {names}, and none is clearly the answer; name the answer `Answer`");
        let helpers = self.helpers();
        let mut candidates: Vec<DefinitionId> = all.iter().copied().filter(|id| !helpers.contains(id)).collect();
        if candidates.is_empty() || candidates.len() > DEFINITIONS {
            return Marks { problems: self.problems(), ..self.spec.unmarked(Verdict::Skipped, String::new()) }
                .flagged(reason);
        }
        let roots = candidates.len();
        candidates.extend(all.iter().rev().filter(|id| helpers.contains(id)).take(DEFINITIONS - roots));
        let mut readings: Vec<Reading> = candidates.into_iter().map(read).collect();
        let best_helper = readings.split_off(roots).iter().map(|helper| helper.marks.score()).max();

        let has_form = |reading: &Reading| {
            let mut claims = self.spec.criteria().iter().zip(reading.verdicts());
            claims.all(|(criterion, verdict)| !criterion.demands_form || verdict == Verdict::Holds)
        };
        if readings.iter().any(has_form) {
            readings.retain(has_form);
        }
        readings.dedup_by_key(|reading| reading.definition);
        let first = readings.remove(0);
        let is_unanimous = readings.iter().all(|other| first.agrees_with(other, part));
        let has_seen_all = all.len() <= DEFINITIONS && best_helper <= Some(first.marks.score());
        if is_unanimous && (first.marks.is_perfect() || has_seen_all) {
            return first.marks;
        }
        // Until someone has looked, a claim earns its points only if every candidate earns them.
        let mut marks = first.marks;
        for (index, mark) in marks.claims.iter_mut().enumerate().filter(|_| !is_unanimous) {
            if mark.verdict != Verdict::Holds
                || readings.iter().any(|other| other.marks.claims[index].verdict != Verdict::Holds)
            {
                *mark = Mark::new(Verdict::Skipped, []);
            }
        }
        marks.languages[part] = marks.languages[part].filter(|_| is_unanimous);
        marks.flagged(reason)
    }
}
