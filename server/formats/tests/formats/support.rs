use std::path::{Path, PathBuf};

use fa_automata::{Budget, Symbol};
use fa_formats::{Automaton, Content, Document, Error, Label};

/// A folder of the outside data, if it is there.
pub(crate) fn data(folder: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let path = root.join(std::env::var_os("FA_DATA").unwrap_or("../shared/data".into())).join(folder);
    if !path.is_dir() {
        eprintln!("skipped: no {folder} folder in FA_DATA");
    }
    path.is_dir().then_some(path)
}

pub(crate) fn automaton(document: &Document) -> &Automaton {
    match &document.content {
        Content::Automaton(automaton) => automaton,
        other => panic!("not an automaton: {other:?}"),
    }
}

/// The first words of a document's language. A named symbol is in angle brackets, and the empty word is `ε`.
pub(crate) fn words(document: &Document, count: usize) -> String {
    let budget = Budget::unlimited();
    let nfa = document.content.to_regex(&budget).unwrap().to_nfa(&budget).unwrap();
    let spell = |symbol: &Symbol| match symbol.named_index() {
        Some(index) => format!("<{}>", document.symbol_names[index as usize]),
        None => symbol.as_char().unwrap().to_string(),
    };
    let words = nfa.words(None, &budget).take(count).map(|word| word.unwrap().iter().map(spell).collect::<String>());
    words.map(|word| if word.is_empty() { "ε".to_owned() } else { word }).collect::<Vec<_>>().join(" ")
}

pub(crate) fn warnings(document: &Document) -> String {
    document.warnings.iter().map(|warning| warning.message.as_str()).collect::<Vec<_>>().join("\n")
}

/// Checks the message of a refusal, and the text that it points at.
#[track_caller]
pub(crate) fn assert_refused(text: &str, result: Result<Document, Error>, cause: &str, place: &str) {
    let error = result.expect_err(text);
    assert!(error.message.contains(cause), "{text}: {error}");
    assert_eq!(error.span.map_or("", |span| &text[span]), place, "{text}");
}

/// Membership by a search over (state, position), without the engine.
pub(crate) fn naive_accepts(automaton: &Automaton, word: &[Symbol]) -> bool {
    let mut seen: Vec<_> = (0..automaton.states.len()).filter(|&s| automaton.states[s].start).map(|s| (s, 0)).collect();
    let mut next = 0;
    while let Some(&(state, at)) = seen.get(next) {
        next += 1;
        for edge in automaton.edges.iter().filter(|edge| edge.from.index() == state) {
            let read = match automaton.label(edge) {
                Label::Epsilon => Some(0),
                Label::Symbols(symbols) => word.get(at).is_some_and(|&symbol| symbols.contains(symbol)).then_some(1),
                Label::Word(label) => word[at..].starts_with(label).then_some(label.len()),
            };
            let step = read.map(|length| (edge.to.index(), at + length));
            seen.extend(step.filter(|step| !seen.contains(step)));
        }
    }
    seen.iter().any(|&(state, at)| at == word.len() && automaton.states[state].accepting)
}

/// Every word over `symbols` up to a length.
pub(crate) fn all_words(symbols: &[Symbol], length: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![Vec::new()];
    let mut next = 0;
    while words[next].len() < length {
        let word = words[next].clone();
        words.extend(symbols.iter().map(|&symbol| [&word[..], &[symbol]].concat()));
        next += 1;
    }
    words
}
