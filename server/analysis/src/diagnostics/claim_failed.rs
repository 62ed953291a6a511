//! `claim-failed` and `claim-unknown`: a claim that does not hold, or that ran out of time or memory.

use fa_grammar::Span;

use super::Diagnostic;
use crate::actions::record_word;
use crate::base::{Code, Message};
use crate::claims::{Decision, Verdict};
use crate::model::{self, FileId};
use crate::query::Database;

pub(crate) fn of(db: &Database, written: &model::Claim, decision: &Decision) -> Vec<Diagnostic> {
    let claim = &decision.claim;
    let whole = [(claim.span, claim.text.clone())];
    let (code, places) = match claim.verdict {
        Verdict::Fails if decision.wrong_parts.is_empty() => (Code::ClaimFailed, &whole[..]),
        Verdict::Fails => (Code::ClaimFailed, &decision.wrong_parts[..]),
        Verdict::Unknown => (Code::ClaimUnknown, &whole[..]),
        Verdict::Holds | Verdict::Skipped | Verdict::Pending => return Vec::new(),
    };
    let related = decision.related.iter().filter(|(id, ..)| db.model[*id].file == FileId::ROOT);
    let diagnostic = |(span, message): &(Span, Message)| {
        let diagnostic = Diagnostic::new(code, *span, message.clone());
        related.clone().fold(diagnostic, |all, (_, span, message)| all.related(*span, message))
    };
    let mut diagnostics: Vec<Diagnostic> = places.iter().map(diagnostic).collect();
    if let ([only], Some(question), Some(word)) = (&mut diagnostics[..], &written.question, &claim.witness) {
        only.fixes = record_word::fixes(db, written.item, question, word, claim.accepted_by);
    }
    diagnostics.extend(
        decision
            .elsewhere
            .iter()
            .map(|(span, message)| Diagnostic::new(code, *span, message.clone()).related(claim.span, "the claim")),
    );
    diagnostics
}
