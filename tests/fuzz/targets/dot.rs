//! The DOT reader, from bytes in any encoding, under each reading of labels.

#![no_main]

use std::collections::HashSet;

use fa_automata::{Regex, Symbol};
use fa_formats::jflap::Labels;
use fa_formats::{Content, Format, Options, dot};
use fa_fuzz::{budget, check_foreign};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = fa_formats::encoding::decode(bytes.to_vec()) else { return };
    let text = &decoded.text;
    assert!(decoded.encoding.encode(text).ok().is_none_or(|again| again == bytes));
    let as_word = |label: &str, _: Option<&str>| {
        let word: Vec<Symbol> = label.chars().map(Symbol::from).collect();
        Ok((Regex::word(&word).to_nfa(&budget()).map_err(|stop| stop.to_string())?, Vec::new()))
    };
    let mut options = Options::default();
    options.regex_reader = Some(&as_word);
    options.labels = [Labels::Jflap, Labels::List, Labels::Events][bytes.len() % 3];
    let document = match dot::read(text, &options, &budget()) {
        Ok(document) => document,
        Err(error) => return assert!(error.span.is_none_or(|span| text.get(span).is_some())),
    };
    let Content::Automaton(automaton) = &document.content else { panic!("DOT holds only automata") };
    let mut names = HashSet::new();
    assert!(automaton.states.iter().all(|state| !state.name.is_empty() && names.insert(&state.name)));
    assert!(automaton.states.iter().all(|state| text.get(state.span.clone()).is_some()));
    assert!(document.warnings.iter().all(|warning| text.get(warning.span.clone()).is_some()));
    assert!(automaton.symbols().is_subset(&document.alphabet));
    assert_eq!(Format::of_text(text), Some(Format::Dot));
    let _ = document.content.to_regex(&budget());
    check_foreign("fuzz.dot", text);
});
