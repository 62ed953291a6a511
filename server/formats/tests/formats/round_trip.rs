//! What we write means the same when it is read, and what we read never panics.

use fa_automata::{Budget, StateId, Symbol, SymbolSet};
use fa_formats::jflap::{self, Labels};
use fa_formats::{Automaton, Label, State, encoding, mata};

use crate::support::{all_words, automaton, naive_accepts};

const NAMES: [&str; 6] = ["q0", "start", "<a href=\"x\">", "{p, q}'", "\\%&", "αβ"];

fn random_automaton(rng: &mut fastrand::Rng, symbols: &[Symbol]) -> Automaton {
    let mut automaton = Automaton::default();
    let count = rng.usize(1..=NAMES.len());
    for name in &NAMES[..count] {
        automaton.add_state(State::new(*name, rng.u8(..3) == 0, rng.bool()));
    }
    for _ in 0..rng.usize(..10) {
        let some: Vec<Symbol> = (0..rng.usize(..3)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
        let is_word = rng.bool() && !some.contains(&'['.into());
        let label = if is_word { Label::of_word(some) } else { Label::Symbols(some.into_iter().collect()) };
        automaton.add_edge(StateId::new(rng.usize(..count)), label, StateId::new(rng.usize(..count)));
    }
    automaton
}

fn check_round_trips(characters: &str, trip: impl Fn(&Automaton) -> Automaton) {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let symbols: Vec<Symbol> = rng.choose_multiple(characters.chars(), 3).into_iter().map(Symbol::from).collect();
        let before = random_automaton(&mut rng, &symbols);
        let after = trip(&before);
        for word in all_words(&symbols, 3) {
            assert_eq!(naive_accepts(&before, &word), naive_accepts(&after, &word), "{word:?}\n{before:?}\n{after:?}");
        }
    }
}

#[test]
fn jflap_files_keep_the_language_and_the_names() {
    let budget = Budget::unlimited();
    check_round_trips("ae\u{301}\u{212b}[]<&\", \r\n\tλ😀", |before| {
        let text = jflap::write(before, &[], &["a <note>\nof two lines".to_owned()], &budget).unwrap();
        let document = jflap::read(&text, Labels::Jflap, &budget).unwrap();
        assert_eq!(document.notes, ["a <note>\nof two lines"]);
        assert!(before.states.iter().zip(&automaton(&document).states).all(|(old, new)| old.name == new.name));
        automaton(&document).clone()
    });
}

#[test]
fn jflap_files_have_no_epsilon_move_after_a_range() {
    let budget = Budget::unlimited();
    let large = SymbolSet::from_ranges([('一'.into(), '龥'.into())]);
    check_round_trips("[ab", |before| {
        let mut widened = before.clone();
        for label in &mut widened.labels {
            if let Label::Symbols(symbols) = label
                && symbols.contains('a'.into())
            {
                *symbols = symbols.union(&large);
            }
        }
        let text = jflap::write(&widened, &[], &[], &budget).unwrap();
        let transitions: Vec<Vec<_>> =
            text.split("<from>").skip(1).map(|rest| rest.split(['<', '>']).collect()).collect();
        for range in transitions.iter().filter(|fields| fields[8].starts_with('[')) {
            assert!(!transitions.iter().any(|next| next[0] == range[4] && next[7] == "read/"), "{text}");
        }
        let document = jflap::read(&text, Labels::Jflap, &budget).unwrap();
        assert_eq!(document.warnings, []);
        automaton(&document).clone()
    });
}

#[test]
fn mata_files_keep_the_language() {
    let budget = Budget::unlimited();
    check_round_trips("aq0 \"\\#&|!(%@λ😀", |before| {
        let text = mata::write(&before.to_nfa(&budget).unwrap(), &[], &[], &budget).unwrap();
        automaton(&mata::read(&text, &budget).unwrap()).clone()
    });
}

#[test]
fn jflap_gets_ranges_for_large_classes_and_refuses_what_it_cannot_say() {
    let write = |label: Label| {
        let mut automaton = Automaton::default();
        let state = automaton.add_state(State::new("q", true, true));
        automaton.add_edge(state, label, state);
        jflap::write(&automaton, &["open".to_owned()], &[], &Budget::unlimited()).unwrap_or_else(|error| error.message)
    };
    let range = |low: char, high: char| Label::Symbols(SymbolSet::from_ranges([(low.into(), high.into())]));
    assert_eq!(write(range('a', 'z')).matches("<read>").count(), 26);
    assert!(write(range('一', '龥')).contains("<read>[一-龥]</read>"));
    assert!(write(range('😀', '🛿')).contains("past U+FFFF"));
    assert!(write(Label::Symbols(SymbolSet::unicode())).contains("cannot hold the character `\\u{0}`"));
    assert!(write(Label::of_word(vec![Symbol::named(0)])).contains("would read `open` letter by letter"));
    assert!(write(Label::of_word(vec!['a'.into(), '['.into()])).contains("as a range"));
}

#[test]
fn jflap_states_never_share_a_place() {
    for count in [5, 500] {
        let mut automaton = Automaton::default();
        for state in 0..count {
            let id = automaton.add_state(State::new(format!("q{state}"), state == 0, false));
            automaton.add_edge(StateId::new(state / 2), Label::Epsilon, id);
        }
        let text = jflap::write(&automaton, &[], &[], &Budget::unlimited()).unwrap();
        let mut places: Vec<_> = text.split("<x>").skip(1).map(|rest| rest.split("</y>").next().unwrap()).collect();
        places.sort_unstable();
        places.dedup();
        assert_eq!(places.len(), count);
    }
}

#[test]
fn damaged_files_are_read_or_refused_at_a_real_place() {
    let budget = Budget::unlimited();
    let mut rng = fastrand::Rng::with_seed(3);
    let sample = random_automaton(&mut rng, &['a'.into(), 'λ'.into()]);
    let samples = [
        jflap::write(&sample, &[], &[], &budget).unwrap(),
        "<structure><type>re</type><expression>(λ+ab)*</expression></structure>".to_owned(),
        "<structure><type>grammar</type><production><left>S</left><right>λS</right></production></structure>"
            .to_owned(),
        "@NFA-explicit\n%Initial \"p é\" q\n%Final !q\n\"p é\" (a | é) \\\nq\n".to_owned(),
        "@NFA-bits\n%Initial p\n%Final \\true\np (a0 & !a1 | \\false) q\n".to_owned(),
    ];
    for _ in 0..4000 {
        let mut bytes = samples[rng.usize(..samples.len())].clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..bytes.len()), bytes[rng.usize(..bytes.len())]);
            bytes.splice(at..at + rng.usize(..2), rng.bool().then_some(other));
        }
        let Ok(decoded) = encoding::decode(bytes) else { continue };
        for result in [jflap::read(&decoded.text, Labels::List, &budget), mata::read(&decoded.text, &budget)] {
            let spans = match result {
                Ok(document) => {
                    document.content.to_regex(&budget).unwrap();
                    document.warnings.into_iter().map(|warning| warning.span).collect()
                }
                Err(error) => Vec::from_iter(error.span),
            };
            assert!(spans.into_iter().all(|span| decoded.text.get(span).is_some()), "{}", decoded.text);
        }
    }
}
