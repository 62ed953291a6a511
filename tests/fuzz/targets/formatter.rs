//! The formatter is idempotent, and keeps every comment, problem and language.

#![no_main]

use fa_fuzz::{add, analyse, assert_same_language};
use fa_grammar::format;
use fa_grammar::syntax::SourceFile;

fn outline(text: &str) -> impl PartialEq + std::fmt::Debug {
    let file = SourceFile::parse(text);
    let comments: Vec<&str> = file.comments.iter().map(|&span| text[span].trim_end()).collect();
    let problems: Vec<_> = file.problems.iter().map(|problem| problem.kind).collect();
    let broken: Vec<Option<&str>> = file.items.iter().map(|item| item.broken.then(|| &text[item.span])).collect();
    (comments, problems, broken)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let formatted = format(text);
    assert_eq!(format(&formatted), formatted);
    assert_eq!(outline(&formatted), outline(text));
    if formatted != text {
        let (mut analysis, before) = analyse("before.fa", text);
        let after = add(&mut analysis, "after.fa", &formatted);
        let (before, after) = (analysis.definitions(before), analysis.definitions(after));
        assert_eq!(before.len(), after.len());
        for (&before, &after) in before.iter().zip(after) {
            assert_eq!(analysis.alphabet(before), analysis.alphabet(after));
            assert_same_language(&analysis, before, after, &formatted);
        }
    }
});
