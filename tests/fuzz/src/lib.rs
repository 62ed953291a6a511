//! What the fuzz targets share.

use std::time::Duration;

use fa_analysis::{Analysis, Cache, Cancel, DefinitionId, FileId, NoFiles, Settings, Source};
use fa_automata::{Budget, Limits};
use fa_grammar::ast::Comparison;

/// Small, so that an input that is hard by nature costs little, and one that escapes its budget shows as a timeout.
const LIMITS: Limits = Limits { time: Duration::from_millis(20), memory: 64 << 20 };

const NO_FILES: NoFiles = NoFiles("there are no other files");

pub fn budget() -> Budget {
    Budget::new(LIMITS, &Cancel::new())
}

/// The extension of `path` says how to read `text`.
pub fn analyse(path: &str, text: &str) -> (Analysis, FileId) {
    let mut settings = Settings::default();
    settings.limits = LIMITS;
    (Analysis::new(Source::new(path, text.to_owned()), &NO_FILES, &settings, &Cache::default()), FileId::ROOT)
}

pub fn add(analysis: &mut Analysis, path: &str, text: &str) -> FileId {
    analysis.add(Source::new(path, text.to_owned()), &NO_FILES)
}

/// Panics if the two differ. Running out of budget shows nothing either way.
pub fn assert_same_language(analysis: &Analysis, before: DefinitionId, after: DefinitionId, text: &str) {
    if let Ok(claim) = analysis.compare((before, "before"), Comparison::Equal, (after, "after"), &Cancel::new()) {
        assert_ne!(claim.verdict, fa_analysis::Verdict::Fails, "{}\n{text}", claim.message);
    }
}

/// A definition's minimal DFA, written as `.fa` text, must be sound and have the same language.
pub fn check_minimized(analysis: &mut Analysis, id: DefinitionId) {
    let Ok(text) = analysis.minimize(id, &Cancel::new()) else { return };
    let file = add(analysis, "minimal.fa", &text);
    let error = analysis
        .faults(file, None)
        .into_iter()
        .find(|fault| fault.is_error() && fault.code.as_str() != "limit-exceeded");
    assert!(error.is_none(), "{error:?}\n{text}");
    assert_same_language(analysis, id, analysis.definitions(file)[0], &text);
}

/// Analyses a JFLAP, Mata or DOT file as the command would.
pub fn check_foreign(path: &str, text: &str) {
    let (mut analysis, file) = analyse(path, text);
    for diagnostic in analysis.faults(file, None) {
        assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
    }
    if let Some(&id) = analysis.definitions(file).first() {
        check_minimized(&mut analysis, id);
    }
}
