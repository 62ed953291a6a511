//! A spec, checked once before any submission is marked against it.

use std::sync::Arc;

use fa_automata::Cancel;
use fa_grammar::Span;
use fa_grammar::ast::ItemKind;

use super::criterion::{Part, Reader, Role};
use super::{Criterion, Mark, Marks, Points, labels};
use crate::lower::claim_roots;
use crate::{
    Analysis, Cache, Code, Diagnostic, Failure, FileId, Files, LineIndex, Settings, Severity, Source, Verdict,
};

/// Marks any number of submissions, from any number of threads. The key's automata are built once.
pub struct Spec<'a> {
    pub(super) source: Arc<Source>,
    pub(super) files: &'a (dyn Files + Sync),
    pub(super) settings: Settings,
    pub(super) cache: Cache,
    pub(super) parts: Vec<Part>,
    criteria: Vec<Criterion>,
}

impl<'a> Spec<'a> {
    /// With an error among its diagnostics, a spec marks nothing: every student would pay for the teacher's slip.
    pub fn new(
        source: Arc<Source>,
        files: &'a (dyn Files + Sync),
        settings: &Settings,
    ) -> (Option<Spec<'a>>, Vec<Diagnostic>) {
        let cache = Cache::default();
        let analysis = Analysis::new(source.clone(), files, settings, &cache);
        let file = analysis.root();
        let mut faults = analysis.faults(FileId::ROOT, None);
        if faults.iter().any(Diagnostic::is_error) {
            return (None, faults);
        }
        let mut labels = labels::read(file, &mut faults);
        let (reader, lines) = (Reader::new(&analysis.model, file), LineIndex::new(file.text()));
        let mut criteria = Vec::new();
        for (index, claim) in file.claims.iter().enumerate() {
            if file.items[claim.item].awaits_submission {
                let line = lines.line(claim.span.start);
                criteria.extend(reader.criterion(index, line, labels.remove(&claim.item).unwrap_or_default()));
            } else {
                faults.extend(analysis.check_of_the_key(index));
            }
        }
        faults.extend(criteria.iter().filter_map(|criterion| analysis.build_key(criterion)));
        if criteria.is_empty() {
            let message = "no claim here uses `Submission`, so there is nothing to mark\n\
                           the spec comes first on the command line, and has claims such as `assert Submission == Key`";
            faults.push(Diagnostic::new(Code::UnknownName, Span::default(), message));
        }
        faults.sort_by_key(|fault| fault.span);
        let spec = Spec { source, files, settings: settings.clone(), cache, parts: reader.parts, criteria };
        ((!faults.iter().any(Diagnostic::is_error)).then_some(spec), faults)
    }

    pub fn criteria(&self) -> &[Criterion] {
        &self.criteria
    }

    pub fn max_score(&self) -> Points {
        self.criteria.iter().map(|criterion| criterion.points).sum()
    }

    /// No points, for a file that cannot be marked at all. `verdict` is what each claim gets.
    pub fn unmarked(&self, verdict: Verdict, reason: String) -> Marks {
        let claims = vec![Mark::new(verdict, []); self.criteria.len()];
        Marks { claims, problems: vec![reason], languages: vec![None; self.parts.len()], is_in_doubt: false }
    }
}

impl Analysis {
    /// A claim without `Submission` earns nothing, and has to hold.
    fn check_of_the_key(&self, claim: usize) -> Vec<Diagnostic> {
        let decision = self.decide(&self.root().claims[claim], &self.work(&Cancel::new()));
        let diagnostics = decision.into_iter().flat_map(|decision| decision.diagnostics);
        diagnostics.map(|diagnostic| diagnostic.with_severity(Severity::Error)).collect()
    }

    /// Leaves the automaton in the cache, so that building it comes out of no student's budget.
    fn build_key(&self, criterion: &Criterion) -> Option<Diagnostic> {
        let file = self.root();
        let ItemKind::Claim(claim) = &file.syntax().items[file.claims[criterion.claim].item].kind else { return None };
        let (root, _) = claim_roots(claim).into_iter().zip(&criterion.roles).find(|(_, role)| **role == Role::Key)?;
        let stop = self.work(&Cancel::new()).nfa(file.values[root.0 as usize].as_ref()?).err()?;
        let message = format!("this cannot be built: {}", Failure::from(stop));
        Some(Diagnostic::new(Code::LimitExceeded, file.syntax()[root].span, message))
    }
}
