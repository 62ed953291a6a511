//! The parser with the analysis: diagnostics, their fixes, claims, and the hover, completions and actions at one place.

#![no_main]

use fa_analysis::{Cancel, Span, apply_edits};
use fa_fuzz::{analyse, check_minimized};
use fa_grammar::syntax::SourceFile;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut analysis, file) = analyse("fuzz.fa", text);
    let cancel = Cancel::new();
    let report = analysis.report(&cancel).expect("nothing cancels it");
    for diagnostic in &report.diagnostics {
        let spans = diagnostic.related.iter().map(|related| related.span).chain([diagnostic.span]);
        assert!(spans.into_iter().all(|span| text.get(span.range()).is_some()), "{diagnostic:?}");
        assert!(!diagnostic.message.contains(|c: char| c.is_control() && c != '\n'), "{diagnostic:?}");
    }

    // The place depends on the text alone, so that a finding can be replayed.
    let sum: usize = text.bytes().map(usize::from).sum();
    let offset = text.floor_char_boundary(sum % (text.len() + 1)) as u32;
    let _ = (analysis.hover(offset, &cancel), analysis.completions(offset, &|_| Vec::new()));
    let actions = analysis.actions(Span::at(offset), |_| true, &cancel);
    let fixes = report.diagnostics.iter().flat_map(|diagnostic| &diagnostic.fixes).take(4);
    let was_sound = SourceFile::parse(text).problems.is_empty();
    for action in fixes.chain(actions.get(sum % actions.len().max(1))) {
        let Ok(edits) = analysis.edits(action, &cancel) else { continue };
        let edited = apply_edits(text, &edits);
        let is_broken = SourceFile::parse(&edited).items.iter().any(|item| item.broken);
        assert!(!(was_sound && is_broken), "{:?} breaks the file:\n{edited}", action.title);
    }

    let definitions = analysis.definitions(file);
    if let Some(&id) = definitions.get(sum % definitions.len().max(1)) {
        check_minimized(&mut analysis, id);
    }
});
