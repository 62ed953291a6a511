//! DOT that was written from a known automaton, by us or in another style, gives that automaton back.

use fa_automata::{Budget, Regex, StateId, Symbol, SymbolSet};
use fa_formats::diagram::{self, Diagram};
use fa_formats::{Automaton, Document, Error, Label, Options, State, dot};

use crate::support::{all_words, assert_refused, automaton, naive_accepts, warnings, words};

/// The language of a regex label is here the word that its letters spell, with `n` for the named symbol `name`.
fn read(text: &str) -> Result<Document, Error> {
    let reader = |label: &str, _: Option<&str>| {
        let symbol = |letter| if letter == 'n' { Symbol::named(1) } else { Symbol::from(letter) };
        let word: Vec<Symbol> = label.chars().filter(char::is_ascii_lowercase).map(symbol).collect();
        let nfa = Regex::word(&word).to_nfa(&Budget::unlimited()).unwrap();
        if word.is_empty() {
            Err("no letters".to_owned())
        } else {
            Ok((nfa, ["unused", "name"].map(String::from).to_vec()))
        }
    };
    let mut options = Options::default();
    options.regex_reader = Some(&reader);
    dot::read(text, &options, &Budget::unlimited())
}

fn one_edge(label: &str, alphabet: Option<&str>) -> Diagram {
    let mut diagram = Diagram::default();
    diagram.states = vec![diagram::State::new("p/0", true, false), diagram::State::new("accepting/1", false, true)];
    diagram.edges.push(diagram::Edge::new(0, 1, label));
    diagram.alphabet = alphabet.map(str::to_owned);
    diagram
}

#[test]
fn our_labels_are_read_back() {
    for (label, language) in [
        ("a, open, q', ε", "ε a <open> <q'>"),
        ("\", $, &, ',', /, [, \\, ], |", "\" $ & , / [ \\ ] |"),
        (r"' ', 'ε', 'a, b', 'it\'s', '\u{2126}'", "  ε \u{2126} <a, b> <it's>"),
        (r"[\-\[-\]a], 01", r"- [ \ ] a <01>"),
        ("\"a/b\", “c, d”, \", \"", ",  a/b c, d"),
        ("\", \"e\u{301}\\u{301}\"", "\" é\u{301}"),
    ] {
        let document = read(&one_edge(label, None).to_dot()).unwrap();
        assert_eq!((words(&document, 20).as_str(), warnings(&document).as_str()), (language, ""), "{label}");
        assert!(!document.declares_alphabet);
    }
}

#[test]
fn the_alphabet_is_recorded_for_the_labels_that_need_it() {
    for (label, language) in
        [("Σ", "a b c <name>"), ("[^b]", "a c <name>"), ("/, /ab/, $[$, ]n$, /b/i", "/ <name> ab bi")]
    {
        let document = read(&one_edge(label, Some("[a-c], name")).to_dot()).unwrap();
        assert_eq!((words(&document, 9).as_str(), document.declares_alphabet), (language, true), "{label}");
    }
    assert!(dot::is_automaton(&one_edge("/ab/", Some("a, b")).to_dot(), &Budget::unlimited()));
    let document = read(&one_edge("[^a]", Some("unicode, name")).to_dot()).unwrap();
    assert_eq!(automaton(&document).symbols().len(), SymbolSet::unicode().len());
    assert!(warnings(&read(&one_edge("/ab/", None).to_dot()).unwrap()).contains("records no alphabet"));
    assert!(warnings(&read(&one_edge("b", Some("a")).to_dot()).unwrap()).contains("this alphabet lacks"));
}

#[test]
fn what_cannot_be_read_back_is_refused() {
    for (label, cause) in [
        ("Σ", "does not record"),
        ("[^a]", "does not record"),
        ("/./", "cannot be read: no letters"),
        ("a b", "a list as in a .fa file"),
        ("$, '$, '", "two readings"),
    ] {
        let text = one_edge(label, None).to_dot();
        assert_refused(&text, read(&text), cause, &format!("\"{label}\""));
        assert!(!dot::is_automaton(&text, &Budget::unlimited()));
    }
    let text = one_edge("/ab/", None).to_dot();
    assert_refused(&text, dot::read(&text, &Options::default(), &Budget::unlimited()), "regex label", "\"/ab/\"");
    let mut part = one_edge("a", None);
    part.states[1].cut = true;
    assert_refused(&part.to_dot(), read(&part.to_dot()), "only a part", "s1");
}

const NAMES: [&str; 5] = ["start", "{p, q}", "a/b", "\"\\N&amp;", "<init>"];

/// An automaton, and each edge's label as a list in which a comma is in quotes.
fn random_automaton(rng: &mut fastrand::Rng, symbols: &[char]) -> (Automaton, Vec<(usize, String, usize)>) {
    let (mut automaton, mut edges) = (Automaton::default(), Vec::new());
    let count = rng.usize(1..=NAMES.len());
    for (index, name) in NAMES[..count].iter().enumerate() {
        let is_last = index + 1 == count;
        automaton.add_state(State::new(*name, is_last || rng.u8(..4) == 0, is_last || rng.bool()));
    }
    for _ in 0..rng.usize(..9) {
        let (from, to) = (rng.usize(..count), rng.usize(..count));
        let (mut items, length) = (Vec::new(), rng.usize(1..=3));
        for index in rng.choose_multiple(0..=symbols.len(), length) {
            let symbol = symbols.get(index);
            automaton.add_edge(
                StateId::new(from),
                Label::of_word(Vec::from_iter(symbol.map(|&one| one.into()))),
                StateId::new(to),
            );
            items.push(
                symbol.map_or("ε".to_owned(), |&one| if ", ".contains(one) { format!("'{one}'") } else { one.into() }),
            );
        }
        edges.push((from, items.join(", "), to));
    }
    (automaton, edges)
}

fn check_trips(write: impl Fn(&mut fastrand::Rng, &Automaton, Vec<(usize, String, usize)>) -> String) {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let characters = rng.choose_multiple("a0, \"\\/$[]()|&<;:é😀".chars(), 3);
        let (before, edges) = random_automaton(&mut rng, &characters);
        let text = write(&mut rng, &before, edges);
        let document = read(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (warnings(&document).as_str(), automaton(&document).states.len()),
            ("", before.states.len()),
            "{text}"
        );
        for word in all_words(&Vec::from_iter(characters.into_iter().map(Symbol::from)), 3) {
            assert_eq!(naive_accepts(&before, &word), naive_accepts(automaton(&document), &word), "{word:?}\n{text}");
        }
    }
}

#[test]
fn our_diagrams_keep_the_language_and_the_names() {
    check_trips(|rng, before, edges| {
        let mut diagram = Diagram::default();
        diagram
            .states
            .extend(before.states.iter().map(|state| diagram::State::new(&state.name, state.start, state.accepting)));
        diagram.states.iter_mut().for_each(|state| state.faded = rng.bool());
        diagram.edges.extend(edges.into_iter().map(|(from, label, to)| diagram::Edge::new(from, to, label)));
        let text = diagram.to_dot();
        assert!(automaton(&read(&text).unwrap()).states.iter().zip(NAMES).all(|(state, name)| state.name == name));
        text
    });
}

#[test]
fn every_mix_of_styles_keeps_the_language() {
    check_trips(|rng, before, edges| {
        let mut text = String::from("digraph {\n");
        for (index, state) in before.states.iter().enumerate() {
            let accepting = [
                "# [shape=doublecircle]",
                "{ node [peripheries=2] # }",
                "node [shape=doublecircle] # node [shape=oval]",
            ];
            let start =
                ["# [root=true]", "__start# -> #", "i# [shape=point] i# -> #", "{ node [style=invis] i# } -> #"];
            let marks = [
                if state.accepting { accepting[rng.usize(..3)] } else { "#" },
                if state.start { start[rng.usize(..4)] } else { "" },
            ];
            text += &(marks.join("\n").replace('#', &index.to_string()) + "\n");
        }
        for (from, label, to) in edges {
            let label =
                label.replace('\\', "\\\\").replace('"', "\\\"").replace(", ", [", ", "\\n", " , "][rng.usize(..3)]);
            text += &match rng.u8(..3) {
                0 => format!("{from} -> {to} [label=\"{label}\"]\n"),
                1 => format!("subgraph {{ edge [label=\"{label}\"] {{{from}}} -> {to}:w }}\n"),
                _ => format!("{to} -> {from} [dir=back] [label=\"{label}\"];"),
            };
        }
        text + "}"
    });
}
