//! Adds repairs to the diagnostics of failed claims, if the settings ask for them.

use fa_automata::Stop;
use fa_grammar::Span;

use super::Report;
use crate::base::limits::REPAIRED_CLAIMS;
use crate::base::{Code, Engine};
use crate::claims::Verdict;
use crate::query::Database;
use crate::repair;

/// Goes on past a search that is stopped, since later ones may be cached, and then gives the reason.
pub(super) fn add(db: &Database, report: &mut Report, engine: &Engine) -> Result<(), Stop> {
    let failed = report.claims.iter().filter(|claim| db.settings.repairs && claim.verdict == Verdict::Fails);
    let failed: Vec<Span> = failed.map(|claim| claim.span).take(REPAIRED_CLAIMS).collect();
    let mut outcome = Ok(());
    for claim in failed.into_iter().filter_map(|span| db.root().claim_at(span.start)) {
        let offers = repair::claim::offers(db, claim, engine).inspect_err(|&stop| outcome = Err(stop));
        for offer in offers.unwrap_or_default() {
            let all = report.diagnostics.iter_mut();
            for found in all.filter(|found| found.code == Code::ClaimFailed && claim.span.contains(found.span)) {
                found.add_repair(offer.place, &offer.remark, offer.action.clone());
            }
        }
    }
    outcome
}
