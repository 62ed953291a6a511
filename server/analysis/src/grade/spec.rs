//! A spec, checked once before any submission is marked against it.

use std::sync::Arc;

use fa_automata::{Cancel, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::ItemKind;

use super::criterion::{Part, Reader, Role};
use super::{Criterion, Mark, Marks, Points, labels};
use crate::base::{Cache, Code, Failure, Files, LineIndex, Message, Settings, Severity, Source};
use crate::claims::{self, Verdict};
use crate::diagnostics::{self, Diagnostic, claim_failed};
use crate::model::{Alphabet, DetachedAlphabet, File, FileId, Mentions};
use crate::query::Database;

/// Marks any number of submissions, from any number of threads. The key's automata are built once.
pub struct Spec<'a> {
    pub(super) source: Arc<Source>,
    pub(super) files: &'a (dyn Files + Sync),
    pub(super) settings: Settings,
    pub(super) cache: Cache,
    pub(super) parts: Vec<Part>,
    /// The alphabet that each part has if the submission declares none.
    pub(super) alphabets: Vec<(Option<String>, DetachedAlphabet)>,
    criteria: Vec<Criterion>,
}

impl<'a> Spec<'a> {
    /// Reads and checks a spec. With an error among its diagnostics there is none, since every student would pay for
    /// the teacher's mistake.
    pub fn new(
        source: Arc<Source>,
        files: &'a (dyn Files + Sync),
        settings: &Settings,
    ) -> (Option<Spec<'a>>, Vec<Diagnostic>) {
        let cache = Cache::default();
        let db = Database::new(source.clone(), files, settings, &cache);
        let file = db.root();
        let mut faults = diagnostics::faults(&db, FileId::ROOT, None);
        if faults.iter().any(Diagnostic::is_error) {
            return (None, faults);
        }
        let mut labels = labels::read(file, &mut faults);
        let (reader, lines) = (Reader::new(&db.model, file), LineIndex::new(file.text()));
        let mut criteria = Vec::new();
        for (index, claim) in file.claims.iter().enumerate() {
            if file.items[claim.item].awaits_submission {
                let line = lines.line(claim.span.start);
                criteria.extend(reader.criterion(index, line, labels.remove(&claim.item).unwrap_or_default()));
            } else {
                faults.extend(check_of_the_key(&db, index));
            }
        }
        faults.extend(criteria.iter().filter_map(|criterion| build_key(&db, criterion)));
        if criteria.is_empty() {
            let message = Message::from("no claim here uses `Submission`, so there is nothing to mark").with_note(
                "the spec comes first on the command line, and has claims such as `assert Submission == Key`",
            );
            faults.push(Diagnostic::new(Code::UnknownName, Span::default(), message));
        }
        faults.sort_by_key(|fault| fault.span);
        let alphabet = |(index, part): (usize, &Part)| {
            Some((
                part.name.clone(),
                DetachedAlphabet::of(&alphabet_for(file, index, part, &criteria)?, &db.model.symbols),
            ))
        };
        let alphabets = reader.parts.iter().enumerate().filter_map(alphabet).collect();
        let spec = Spec { alphabets, source, files, settings: settings.clone(), cache, parts: reader.parts, criteria };
        ((!faults.iter().any(Diagnostic::is_error)).then_some(spec), faults)
    }

    /// The claims that earn points, in the order of the text.
    pub fn criteria(&self) -> &[Criterion] {
        &self.criteria
    }

    /// The sum of their points.
    pub fn max_score(&self) -> Points {
        self.criteria.iter().map(|criterion| criterion.points).sum()
    }

    /// No points, for a file that cannot be marked at all. `verdict` is what each claim gets.
    pub fn unmarked(&self, verdict: Verdict, reason: String) -> Marks {
        let claims = vec![Mark::new(verdict, []); self.criteria.len()];
        Marks { claims, problems: vec![reason], languages: vec![None; self.parts.len()], reasons: Vec::new() }
    }
}

/// The errors for a claim without `Submission`, which earns nothing and has to hold.
fn check_of_the_key(db: &Database, claim: usize) -> Vec<Diagnostic> {
    let claim = &db.root().claims[claim];
    let decision = claims::decide(db, claim, &db.engine(&Cancel::new()));
    let diagnostics = decision.into_iter().flat_map(|decision| claim_failed::of(db, claim, &decision));
    diagnostics.map(|diagnostic| diagnostic.with_severity(Severity::Error)).collect()
}

/// Leaves the automaton in the cache, so that building it comes out of no student's budget.
fn build_key(db: &Database, criterion: &Criterion) -> Option<Diagnostic> {
    let file = db.root();
    let ItemKind::Claim(claim) = &file.syntax().items[file.claims[criterion.claim].item].kind else { return None };
    let (root, _) = claim.roots().into_iter().zip(&criterion.roles).find(|(_, role)| **role == Role::Key)?;
    let stop = db.engine(&Cancel::new()).prepare(file.values[root.0 as usize].as_ref()?).err()?;
    let message = format!("this cannot be built: {}", Failure::from(stop));
    Some(Diagnostic::new(Code::LimitExceeded, file.syntax()[root].span, message))
}

/// The spec's alphabet for a part: the one declared where the spec names it, or else that of what it is compared with.
fn alphabet_for(file: &File, index: usize, part: &Part, criteria: &[Criterion]) -> Option<Alphabet> {
    let declared = file.items[file.item_at(file.syntax()[part.mention].span.start)?].in_force.clone();
    declared.or_else(|| {
        let about_it = criteria.iter().filter(|criterion| criterion.subject.is_none_or(|subject| subject == index));
        let keys = about_it.filter_map(|criterion| file.items[file.claims[criterion.claim].item].key_alphabet.as_ref());
        // A pattern's alphabet is all of Unicode only for want of another.
        let mut mentions = Mentions::default();
        keys.filter(|key| !SymbolSet::unicode().is_subset(key)).for_each(|key| mentions.part(key));
        Some(mentions.finish()).filter(|alphabet| !alphabet.is_empty())
    })
}
