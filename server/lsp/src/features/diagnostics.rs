//! Diagnostics, with the parts that the client can show.

use fa_analysis::{Related, Severity};
use tower_lsp::lsp_types::*;

use crate::server::Server;
use crate::text::Text;

pub(crate) fn convert(server: &Server, text: &Text, diagnostics: &[fa_analysis::Diagnostic]) -> Vec<Diagnostic> {
    let client = server.client();
    let related = |related: &Related| DiagnosticRelatedInformation {
        location: Location::new(text.uri.clone(), text.range(related.span)),
        message: related.message.clone(),
    };
    let convert = |found: &fa_analysis::Diagnostic| {
        let link = client.code_links.then(|| server.link_to_code(found.code.as_str())).flatten();
        Diagnostic {
            range: text.range(found.span),
            severity: Some(match found.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Information => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(found.code.as_str().to_owned())),
            code_description: link.map(|href| CodeDescription { href }),
            source: Some("fa".to_owned()),
            message: found.message.clone(),
            related_information: (client.related_information && !found.related.is_empty())
                .then(|| found.related.iter().map(related).collect()),
            tags: (client.faded_diagnostics && found.code.fades()).then(|| vec![DiagnosticTag::UNNECESSARY]),
            data: None,
        }
    };
    diagnostics.iter().map(convert).collect()
}
