use fa_automata::{Budget, Nfa, Symbol, SymbolSet, inclusion_counterexample};
use fa_formats::{Automaton, Document, Error, Label, State, encoding, mata};

use crate::support::{assert_refused, automaton, data, warnings, words};

fn read(text: &str) -> Result<Document, Error> {
    mata::read(text, &Budget::unlimited())
}

fn explicit(body: &str) -> String {
    words(&read(&format!("@NFA-explicit\n{body}")).unwrap(), 6)
}

#[test]
fn explicit_symbols_are_characters_or_names() {
    assert_eq!(explicit("%Alphabet-auto\n%Initial p q\n%Final r\np a r\nq a10 r"), "a <a10>");
    assert_eq!(
        explicit("%Initial p\n%Final \"r s\"\np \"\\\"\" \"r s\"\np ( \"r s\"\np \"a#b\" \"r s\""),
        "\" ( <a#b>"
    );
    assert_eq!(explicit("%Initial p\n%Final r\np (a|b) r\np c & r"), "a b c");
    assert_eq!(explicit("%Initial p\n%Final r\np e q\nq a r\n%Epsilon e"), "a");
}

#[test]
fn sets_of_states_are_lists_or_exclusions() {
    let edges = "p a q\nq b r";
    for (keys, language) in [
        ("%Initial p\n%Initial q\n%Final r", "b ab"),
        ("%Initial (p | q)\n%Final r", "b ab"),
        ("%Initial p\n%Final !p & !q", "ab"),
        ("%Initial p\n%Final !p&!q\n%Final p", "ε ab"),
        ("%Initial p\n%Final \\true", "ε a ab"),
        ("%Initial p\n%Final \\false", ""),
        ("%Initial p\n%Final", ""),
    ] {
        assert_eq!(explicit(&format!("{keys}\n{edges}")), language, "{keys}");
    }
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = "# about\n@NFA-explicit\n%Initial p\n%Final q \\\n  é # both\np é é\n";
    for text in [
        clean.to_owned(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \n\n").replace("\\ \n\n", "\\ \n"),
        clean.replace(' ', "\u{a0}"),
        clean.replace(' ', "\t"),
        clean.replacen('é', "e\u{301}", 2),
        clean.replace("NFA-", "nfa–").replace("Initial", "INITIAL"),
        clean.to_owned() + "\u{1a}",
    ] {
        let document = read(&text).unwrap();
        assert_eq!((words(&document, 3), warnings(&document)), ("é".to_owned(), String::new()), "{text:?}");
    }
}

#[test]
fn a_misspelled_key_is_not_passed_over() {
    let said = warnings(&read("@NFA-explicit\n%Intial p\np a p").unwrap());
    assert!(said.contains("`%Intial` is unknown") && said.contains("no %Initial state"), "{said}");
}

#[test]
fn refusals_give_the_cause_and_the_place() {
    let wide = format!("@NFA-bits\np {} q", (0..21).map(|bit| format!("a{bit}")).collect::<Vec<_>>().join("&"));
    for (text, cause, place) in [
        ("", "empty", ""),
        ("@AFA-bits", "an alternating automaton", "@AFA-bits"),
        ("@NFA-explicit\np a", "a source state, a symbol and a target", "p a"),
        ("@NFA-explicit\np a b q", "a source state, a symbol and a target", "p a b q"),
        ("@NFA-explicit\np \\true q", "a source state, a symbol and a target", "p \\true q"),
        ("@NFA-explicit\np \"a q\n", "not closed", "\""),
        ("@NFA-explicit\n%Initial p & q", "as a list", "p & q"),
        ("@NFA-explicit\n%Alias a b", "meaning", "%Alias"),
        ("@NFA-explicit\n@NFA-bits", "a second section", "@NFA-bits"),
        ("@NFA-bits\np a0 a1 q", "needs `&`", "a1"),
        ("@NFA-bits\np (a0 | a1 q", "not finished", "(a0 | a1"),
        ("@NFA-bits\np a0) q", "closes nothing", ")"),
        (&wide, "21 bits, and the limit is 20", ""),
    ] {
        assert_refused(text, read(text), cause, place);
    }
    for text in ["secret", "@secret", "\"secret", "%secret x", "<secret>"] {
        assert!(!read(text).unwrap_err().message.contains("secret"));
    }
}

/// A formula's text, how tightly it binds, and its value under each assignment.
fn random_formula(rng: &mut fastrand::Rng, bits: usize, depth: u32) -> (String, u8, Vec<bool>) {
    let all = 0..1_usize << bits;
    let operand = |rng: &mut fastrand::Rng, binding: u8| {
        let (text, own, values) = random_formula(rng, bits, depth - 1);
        (if own < binding { format!("({text})") } else { text }, values)
    };
    match rng.u8(..if depth == 0 { 2 } else { 8 }) {
        0 if rng.u8(..4) == 0 => ("\\true".to_owned(), 3, all.map(|_| true).collect()),
        0 | 1 => {
            let bit = rng.usize(..bits);
            (format!("a{}", bit * 3), 3, all.map(|assignment| assignment >> bit & 1 == 1).collect())
        }
        2 | 3 => {
            let (text, values) = operand(rng, 2);
            (format!("!{text}"), 2, values.iter().map(|value| !value).collect())
        }
        kind => {
            let binding = kind % 2;
            let ((left, lefts), (right, rights)) = (operand(rng, binding), operand(rng, binding));
            let values = all.map(|at| if binding == 1 { lefts[at] && rights[at] } else { lefts[at] || rights[at] });
            (format!("{left}{}{right}", [" | ", "&"][binding as usize]), binding, values.collect())
        }
    }
}

#[test]
fn a_formula_reads_the_assignments_that_satisfy_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let count = rng.usize(1..=9);
        let (formula, _, values) = random_formula(&mut rng, count, 4);
        let bits: Vec<_> = (0..count).map(|bit| format!("a{}", bit * 3)).collect();
        let text = format!("@NFA-bits\np {formula} q");
        let document = mata::read_with_bits(&text, &bits, &Budget::unlimited()).unwrap();
        let satisfying =
            (0..values.len()).filter(|&at| values[at]).map(|at| Symbol::from(char::from_u32(at as u32).unwrap()));
        assert_eq!(automaton(&document).labels, [Label::Symbols(satisfying.collect())], "{formula}");
        assert_eq!(document.alphabet.len(), 1 << count);
    }
}

#[test]
fn no_assignment_is_lost_to_the_surrogates() {
    let declared: String = (0..20).map(|bit| format!(" a{bit}")).collect();
    let text = format!("@NFA-bits\n%Alphabet-enum{declared}\np {}a11{} q", "(".repeat(99), ")".repeat(99));
    let document = read(&text).unwrap();
    assert_eq!((document.alphabet.len(), automaton(&document).symbols().len()), (1 << 20, 1 << 19));
    assert_eq!(mata::bits(&text, &Budget::unlimited()).unwrap()[9..11], ["a9", "a10"]);
}

#[test]
fn what_mata_cannot_say_is_refused() {
    let budget = Budget::unlimited();
    let write = |symbols: SymbolSet, states: usize| {
        let mut automaton = Automaton::default();
        for _ in 0..states {
            let state = automaton.add_state(State::new("", true, true));
            automaton.add_edge(state, Label::Symbols(symbols.clone()), state);
        }
        mata::write(&automaton.to_nfa(&budget).unwrap(), &[], &[], &budget).unwrap_err().message
    };
    assert!(write(Symbol::from('\x1b').into(), 1).contains("`\\u{1b}`"));
    assert!(write(SymbolSet::unicode(), 4).contains("the limit is"));
}

#[test]
fn public_pairs_have_their_recorded_sizes_and_verdicts() {
    let Some(folder) = data("inclusion") else { return };
    let budget = Budget::unlimited();
    let mut names = Vec::<String>::new();
    let mut load = |file: &str, transitions: &str| -> Nfa {
        let document = read(&encoding::read_file(&folder.join(file), 1 << 24).unwrap().text).unwrap();
        assert_eq!(automaton(&document).edges.len().to_string(), transitions, "{file}");
        names.extend(document.symbol_names.iter().cloned());
        let shared = |symbol: Symbol| {
            let name = &document.symbol_names[symbol.named_index().unwrap() as usize];
            Symbol::named(names.iter().position(|known| known == name).unwrap() as u32)
        };
        automaton(&document).to_nfa(&budget).unwrap().relabel(shared)
    };
    let truth = std::fs::read_to_string(folder.join("truth.tsv")).unwrap();
    // The quick pairs are enough to check the reader.
    for row in truth.lines().skip(1).take(12).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let witness = inclusion_counterexample(&load(row[0], row[5]), &load(row[1], row[6]), &budget).unwrap();
        assert_eq!(witness.map_or("-".to_owned(), |word| word.len().to_string()), row[10], "{row:?}");
    }
}

#[test]
fn epsilon_takes_only_a_list() {
    for list in ["e f", "e | f", "(e|f)"] {
        assert_eq!(explicit(&format!("%Epsilon {list}\n%Initial p\n%Final r\np e q\nq f s\ns a r")), "a");
    }
    for formula in ["!a", "a & b", "!(a | b)", "\\true"] {
        let text = format!("@NFA-explicit\n%Epsilon {formula}\np a q");
        assert_refused(&text, read(&text), "only as a list", formula);
    }
}

#[test]
fn each_alphabet_key_is_honoured_or_refused() {
    let file = |key: &str, symbol: &str| format!("@NFA-explicit\n%Initial p\n%Final q\np {symbol} q\n{key}");
    let unicode = SymbolSet::unicode().len();
    for (key, symbol, word, declared) in [
        ("", "a", "a", None),
        ("%Alphabet-auto", "a", "a", None),
        ("%Alphabet-marked", "a0", "<a0>", None),
        ("%Alphabet-enum a b ( e\n%Epsilon e", "a", "a", Some(3)),
        ("%Alphabet-chars", "a", "a", Some(unicode)),
        ("%Alphabet-utf", "\\u{3bb}", "λ", Some(unicode)),
        ("%Alphabet-numbers", "010", "<10>", None),
    ] {
        let document = read(&file(key, symbol)).unwrap();
        assert_eq!((words(&document, 2).as_str(), warnings(&document).as_str()), (word, ""), "{key}");
        assert_eq!(document.declares_alphabet.then_some(document.alphabet.len()), declared, "{key}");
    }
    for (key, symbol, cause, place) in [
        ("%Alphabet-chars", "ab", "not one character", "ab"),
        ("%Alphabet-numbers", "x", "not a number", "x"),
        ("%Alphabet-chars a b", "a", "meaning", "%Alphabet-chars"),
        ("%Alphabet-bits", "a", "meaning", "%Alphabet-bits"),
    ] {
        let text = file(key, symbol);
        assert_refused(&text, read(&text), cause, place);
    }
    assert!(warnings(&read(&file("%Alphabet-enum a", "b")).unwrap()).contains("`b` is not in the alphabet"));
    assert!(read("@NFA-bits\np a0 q").unwrap().declares_alphabet);
}
