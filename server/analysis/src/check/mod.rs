//! Checks the root file: at once with what is cheap or known, or in full on all cores.

mod fixes;
mod repairs;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use fa_automata::{Cancel, Stop};
use fa_grammar::Span;
use rayon::prelude::*;

use crate::actions::Action;
use crate::base::limits::LINTED_PRODUCTS;
use crate::base::text::lines_around;
use crate::base::{Code, Engine, Failure};
use crate::claims::{self, Claim, Verdict};
use crate::diagnostics::{self, Diagnostic, Diagnostics, claim_failed, lints};
use crate::model::{self, DefinitionId};
use crate::query::Database;
use crate::{grade, repair};

/// The time that a quick report has. It is enough for course-sized claims, so that their marks do not flicker as
/// someone types.
const AT_ONCE: Duration = Duration::from_micros(1_500);
/// How much text is read again to try out fixes: for a whole report, and for the menu at a cursor.
const REPORT_REREAD_BYTES: usize = 256 << 10;
const MENU_REREAD_BYTES: usize = 1 << 20;
const EASY_ROUND: Duration = Duration::from_millis(300);
const EASY_JOB: Duration = Duration::from_millis(20);

/// The diagnostics and verdicts of the root file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// Every diagnostic, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Every claim, in the order of the text.
    pub claims: Vec<Claim>,
    /// Whether nothing is pending. If something is, [`Analysis::report`](crate::Analysis::report) has more to say.
    pub is_complete: bool,
}

/// Something that needs a budget.
#[derive(Clone, Copy)]
enum Job<'a> {
    Claim(&'a model::Claim),
    Lint(DefinitionId),
}

#[derive(Default)]
struct Outcome {
    claim: Option<Claim>,
    diagnostics: Vec<Diagnostic>,
    is_pending: bool,
}

/// Checks the root file of a database.
pub(crate) struct Checker<'a> {
    pub(crate) db: &'a Database,
    /// The diagnostics that need no budget, once they have been asked for.
    pub(crate) cheap: &'a OnceLock<Diagnostics>,
}

impl Checker<'_> {
    /// Every cheap diagnostic, with the verdicts that are cached or take next to no time. The others are pending.
    pub(crate) fn quick_report(&self) -> Report {
        let mut report = self.assemble(self.quick_outcomes(&self.jobs()));
        let engine = self.db.brief_engine(AT_ONCE, &Cancel::new()).provisional();
        report.is_complete &= repairs::add(self.db, &mut report, &engine).is_ok();
        report
    }

    /// Gives each claim its full budget.
    pub(crate) fn report(&self, cancel: &Cancel) -> Result<Report, Failure> {
        self.full_report(Duration::ZERO, cancel, &|_, _| {})
    }

    /// A full report that tells `progress` how many of the slow jobs are done, and of how many.
    pub(crate) fn report_with_progress(
        &self,
        cancel: &Cancel,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Report, Failure> {
        self.full_report(EASY_ROUND, cancel, progress)
    }

    /// Runs every job. For `easy_round`, each slow job first gets a moment on this thread. An easy claim then never
    /// waits for a core behind hard ones, whether they are in this file or another.
    fn full_report(
        &self,
        easy_round: Duration,
        cancel: &Cancel,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Report, Failure> {
        let jobs = self.jobs();
        let mut outcomes = self.quick_outcomes(&jobs);
        let mut slow: Vec<_> = jobs.iter().zip(&mut outcomes).filter(|(_, outcome)| outcome.is_pending).collect();
        let (done, total) = (AtomicUsize::new(0), slow.len());
        let count_one = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        let started = Instant::now();
        for (job, outcome) in slow.iter_mut().take_while(|_| total > 1 && started.elapsed() < easy_round) {
            **outcome = self.run(**job, &self.db.brief_engine(EASY_JOB, cancel).provisional())?;
            if !outcome.is_pending {
                count_one();
            }
        }
        slow.retain(|(_, outcome)| outcome.is_pending);
        // Nobody asked for the lints, so they share one time limit however many definitions there are.
        let lint_clock = self.db.engine(cancel);
        let run = |(job, outcome): &mut (&Job, &mut Outcome)| {
            **outcome = match **job {
                Job::Claim(_) => self.run(**job, &self.db.engine(cancel))?,
                Job::Lint(_) => self.run(**job, &lint_clock.rest())?,
            };
            count_one();
            Ok::<(), Stop>(())
        };
        match &mut slow[..] {
            [] => {}
            [only] => run(only)?,
            many => many.par_iter_mut().with_max_len(1).try_for_each(run)?,
        }
        let mut report = self.assemble(outcomes);
        // Like the lints, the repairs share one time limit.
        if repairs::add(self.db, &mut report, &self.db.engine(cancel)) == Err(Stop::Cancelled) {
            return Err(Stop::Cancelled.into());
        }
        // This runs on every keystroke, so the fixes of a file that can be read wait until a menu asks for them.
        let mends_text = |found: &&mut Diagnostic| {
            found.code == Code::AmbiguousNotation || (found.is_error() && found.code != Code::ClaimFailed)
        };
        fixes::try_out(self.db, report.diagnostics.iter_mut().filter(mends_text), REPORT_REREAD_BYTES, cancel);
        Ok(report)
    }

    /// The diagnostics that touch `range`, as far as `work` reaches.
    pub(crate) fn diagnostics_at(&self, range: Span, engine: &Engine, cancel: &Cancel) -> Vec<Diagnostic> {
        let touches = |span: Span| span.start <= range.end && range.start <= span.end;
        let is_near = |job: &Job| match *job {
            Job::Claim(claim) => touches(claim.span),
            Job::Lint(id) => self.db.model.syntax_of(id).is_some_and(|(item, _)| touches(item.span)),
        };
        let outcomes = self.jobs().into_iter().filter(is_near).filter_map(|job| self.run(job, engine).ok());
        let mut report = self.assemble(outcomes.collect());
        // A menu does without the repairs that are not found in time.
        _ = repairs::add(self.db, &mut report, engine);
        let mut diagnostics = report.diagnostics;
        diagnostics.retain(|diagnostic| touches(diagnostic.span));
        fixes::try_out(self.db, &mut diagnostics, MENU_REREAD_BYTES, cancel);
        diagnostics
    }

    /// The repairs that change a line of `range`, for the failed claims about the definition there.
    pub(crate) fn repairs_at(&self, range: Span, engine: &Engine) -> Vec<Action> {
        let file = self.db.root();
        let Some(id) = file.definition_at(range.start).filter(|_| self.db.settings.repairs) else { return Vec::new() };
        let claims = file.claims.iter().filter(|claim| repair::claim::subjects(self.db, claim).contains(&id));
        let mut report = self.assemble(claims.filter_map(|claim| self.run(Job::Claim(claim), engine).ok()).collect());
        _ = repairs::add(self.db, &mut report, engine);
        let lines = lines_around(file.text(), range);
        let fixes = report.diagnostics.into_iter().flat_map(|found| found.fixes);
        fixes.filter(|fix| fix.repairs.is_some_and(|place| lines.touches(place.start))).collect()
    }

    /// Lints come first, so that a hard claim does not use up their time.
    fn jobs(&self) -> Vec<Job<'_>> {
        let file = self.db.root();
        let mut products = 0;
        let is_linted = |&id: &DefinitionId| match &self.db.model[id].language {
            Some(language) if self.db.model[id].automaton.is_none() && language.regex.known_empty().is_none() => {
                products += 1;
                products <= LINTED_PRODUCTS
            }
            language => language.is_some(),
        };
        file.definitions
            .iter()
            .copied()
            .filter(is_linted)
            .map(Job::Lint)
            .chain(file.claims.iter().map(Job::Claim))
            .collect()
    }

    fn quick_outcomes(&self, jobs: &[Job]) -> Vec<Outcome> {
        let engine = self.db.brief_engine(AT_ONCE, &Cancel::new()).provisional();
        jobs.iter().map(|&job| self.run(job, &engine).unwrap_or_default()).collect()
    }

    /// Runs one job. Only cancellation is an error.
    fn run(&self, job: Job, engine: &Engine) -> Result<Outcome, Stop> {
        Ok(match job {
            Job::Claim(claim) => {
                let decision = claims::decide(self.db, claim, engine)?;
                let (diagnostics, claim) = (claim_failed::of(self.db, claim, &decision), decision.claim);
                Outcome { is_pending: claim.verdict == Verdict::Pending, claim: Some(claim), diagnostics }
            }
            Job::Lint(id) => {
                let content = ("lint", self.db.model[id].language.as_ref().map(|language| &language.regex));
                match engine.attempt(content, self.db.settings.limits, || lints::costly(self.db, id, engine)) {
                    Ok(found) => {
                        Outcome { claim: None, is_pending: found.is_none(), diagnostics: found.unwrap_or_default() }
                    }
                    Err(Stop::Cancelled) => return Err(Stop::Cancelled),
                    Err(_) => Outcome::default(),
                }
            }
        })
    }

    fn cheap_diagnostics(&self) -> Diagnostics {
        let mut all = lints::cheap(self.db);
        grade::check_labels(self.db.root(), &mut all);
        all
    }

    fn assemble(&self, outcomes: Vec<Outcome>) -> Report {
        let mut all = self.cheap.get_or_init(|| self.cheap_diagnostics()).clone();
        let is_complete = !outcomes.iter().any(|outcome| outcome.is_pending);
        let mut claims = Vec::new();
        for outcome in outcomes {
            claims.extend(outcome.claim);
            outcome.diagnostics.into_iter().for_each(|diagnostic| all.push(diagnostic));
        }
        let diagnostics = diagnostics::finish(all)
            .into_iter()
            .filter_map(|found| lints::configure(self.db, self.db.root(), found))
            .collect();
        Report { diagnostics, claims, is_complete }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Analysis, Cache, Cancel, NoFiles, Settings, Source};

    const MACHINE: &str = "dfa M { start p; accept q; p, q a -> q }\n";
    const CLAIMS: &str = "regex R = aa*\nassert M == R\nassert M <= $a$\nassert M is minimal\n";

    fn computations(cache: &Cache, text: String) -> u64 {
        let before = cache.computations();
        let analysis = Analysis::new(Source::new("a.fa", text), &NoFiles(""), &Settings::default(), cache);
        assert_eq!(analysis.report(&Cancel::new()).unwrap().claims.len(), 3);
        assert!(analysis.quick_report().is_complete);
        cache.computations() - before
    }

    #[test]
    fn moving_text_or_changing_a_comment_computes_nothing() {
        let cache = Cache::default();
        let all = computations(&cache, format!("{MACHINE}{CLAIMS}"));
        assert_eq!(computations(&cache, format!("# Moved.\n{CLAIMS}\n\n{}", MACHINE.replace(" p", " first"))), 0);
        let some = computations(&cache, format!("{MACHINE}{}", CLAIMS.replace("aa*", "a*a")));
        assert!(0 < some && some < all, "{some} of {all}");
    }

    #[test]
    fn a_cancelled_report_gives_no_verdict() {
        let text = "assert /(a|b)*a(a|b){24}/ - /(a|b)*a(a|b){23}(a|b)/ is empty".to_owned();
        let analysis = Analysis::new(Source::new("a.fa", text), &NoFiles(""), &Settings::default(), &Cache::default());
        let cancel = Cancel::new();
        cancel.cancel();
        assert!(analysis.report(&cancel).unwrap_err().is_cancelled());
    }
}
