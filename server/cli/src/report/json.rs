//! Diagnostics and claims as JSON. Scripts depend on these fields: add to them, and change none.

use fa_analysis::{Analysis, Report, Side};
use serde::Serialize;

use super::Page;

#[derive(Debug, Serialize)]
pub(crate) struct File {
    path: String,
    diagnostics: Vec<Diagnostic>,
    claims: Vec<Claim>,
}

#[derive(Debug, Serialize)]
pub(super) struct Place {
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) end_line: usize,
    pub(super) end_column: usize,
}

#[derive(Debug, Serialize)]
struct Diagnostic {
    code: &'static str,
    severity: &'static str,
    message: String,
    #[serde(flatten)]
    place: Place,
    related: Vec<Related>,
    fixes: Vec<String>,
}

#[derive(Debug, Serialize)]
struct Related {
    message: String,
    #[serde(flatten)]
    place: Place,
}

#[derive(Debug, Serialize)]
pub(crate) struct Claim {
    line: Option<usize>,
    verdict: &'static str,
    witness: Option<Vec<String>>,
    accepted_by: Option<&'static str>,
    message: String,
}

impl Claim {
    pub(crate) fn new(analysis: &Analysis, claim: &fa_analysis::Claim, line: Option<usize>) -> Claim {
        Claim {
            line,
            verdict: claim.verdict.as_str(),
            witness: claim.witness.as_ref().map(|word| analysis.symbol_names(word)),
            accepted_by: claim.accepted_by.map(|side| if side == Side::Left { "left" } else { "right" }),
            message: claim.message.clone(),
        }
    }

    pub(crate) fn skipped(message: &str) -> Claim {
        let verdict = fa_analysis::Verdict::Skipped.as_str();
        Claim { line: None, verdict, witness: None, accepted_by: None, message: message.to_owned() }
    }
}

impl Page<'_> {
    pub(crate) fn to_json(&self, analysis: &Analysis, report: &Report) -> File {
        let related = |related: &fa_analysis::Related| Related {
            message: related.message.clone(),
            place: self.place(related.span),
        };
        let diagnostic = |diagnostic: &fa_analysis::Diagnostic| Diagnostic {
            code: diagnostic.code.as_str(),
            severity: diagnostic.severity.as_str(),
            message: diagnostic.message.clone(),
            place: self.place(diagnostic.span),
            related: diagnostic.related.iter().map(related).collect(),
            fixes: diagnostic.fixes.iter().map(|fix| fix.title.clone()).collect(),
        };
        let claim = |claim: &fa_analysis::Claim| Claim::new(analysis, claim, Some(self.line(claim.span.start)));
        File {
            path: self.path.clone(),
            diagnostics: report.diagnostics.iter().map(diagnostic).collect(),
            claims: report.claims.iter().map(claim).collect(),
        }
    }
}
