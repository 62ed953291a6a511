//! An edit in a diagram changes just what it says, however the automaton is written.

use std::collections::BTreeSet;

use fa_analysis::preview::{Gesture, View};
use fa_analysis::{Analysis, Cancel, DefinitionId, FileId, Kind, apply_edits};
use fastrand::Rng;

use crate::generate::{self, NAMES};
use crate::{analyse, seeds};

/// An automaton as its picture shows it.
#[derive(Clone, Debug, Default, PartialEq)]
struct Drawn {
    states: BTreeSet<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    moves: BTreeSet<(String, String, String)>,
}

fn drawn(analysis: &Analysis, id: DefinitionId) -> Drawn {
    let picture = analysis.picture(id, View::Written, None, &Cancel::new()).unwrap();
    let name = |state: usize| picture.states[state].name.clone();
    let classes = picture.svg.lines().filter_map(|line| line.strip_prefix("<g class=\"state")?.split('"').next());
    let marked = |mark| (0..).zip(classes.clone()).filter(move |(_, own)| own.contains(mark)).map(|(at, _)| name(at));
    let moves = picture
        .edges
        .iter()
        .flat_map(|edge| edge.label.split(", ").map(|symbol| (name(edge.from), symbol.to_owned(), name(edge.to))));
    Drawn {
        states: marked("").collect(),
        starts: marked("start").collect(),
        accepting: marked("accepting").collect(),
        moves: moves.collect(),
    }
}

fn toggle(set: &mut BTreeSet<String>, state: &str) {
    if !set.remove(state) {
        set.insert(state.to_owned());
    }
}

/// What a gesture should give, or `None` if it should be refused. `new` is the name of a state that it adds.
fn expected(mut drawn: Drawn, gesture: &Gesture, is_nfa: bool, new: Option<String>) -> Option<Drawn> {
    let is_only_start = |state: &String| drawn.starts.iter().eq([state]);
    let (from, to, label) = match gesture.clone() {
        Gesture::ToggleStart(state) | Gesture::Delete(state) if is_only_start(&state) => return None,
        Gesture::Connect { from, to, label } => (from, to.or(new.clone())?, label),
        Gesture::Relabel { from, to, label } => {
            drawn.moves.retain(|one| (&one.0, &one.2) != (&from, &to));
            (from, to, label)
        }
        other => {
            match other {
                Gesture::ToggleStart(state) if is_nfa => toggle(&mut drawn.starts, &state),
                Gesture::ToggleStart(state) => drawn.starts = [state].into(),
                Gesture::ToggleAccepting(state) => toggle(&mut drawn.accepting, &state),
                Gesture::Disconnect { from, to } => drawn.moves.retain(|one| (&one.0, &one.2) != (&from, &to)),
                Gesture::Delete(state) => {
                    for set in [&mut drawn.states, &mut drawn.starts, &mut drawn.accepting] {
                        set.remove(&state);
                    }
                    drawn.moves.retain(|one| one.0 != state && one.2 != state);
                }
                _ => assert!(drawn.states.insert(new?)),
            }
            return Some(drawn);
        }
    };
    assert!(new.is_none_or(|new| drawn.states.insert(new)));
    let symbols = match &*label {
        "" if !is_nfa => return None,
        "" => vec!["ε"],
        "[bc]" => vec!["b", "c"],
        list => list.split(',').map(str::trim).collect(),
    };
    drawn.moves.retain(|one| is_nfa || one.0 != from || !symbols.contains(&&*one.1));
    drawn.moves.extend(symbols.into_iter().map(|symbol| (from.clone(), symbol.to_owned(), to.clone())));
    Some(drawn)
}

fn random_gesture(rng: &mut Rng, drawn: &Drawn) -> Gesture {
    let mut state = || rng.choice(&drawn.states).unwrap().clone();
    let (first, second) = (state(), state());
    let label = (*rng.choice(&["a", "b", "c", "a,c", "b, a", "[bc]", ""]).unwrap()).to_owned();
    match (rng.usize(..9), rng.choice(&drawn.moves).cloned()) {
        (0, _) => Gesture::AddState,
        (1, _) => Gesture::ToggleStart(first),
        (2, _) => Gesture::ToggleAccepting(first),
        (3, _) => Gesture::Delete(first),
        (4, Some((from, _, to))) => Gesture::Disconnect { from, to },
        (5, Some((from, _, to))) => Gesture::Relabel { from, to, label },
        (kind, _) => Gesture::Connect { from: first, to: (kind != 6).then_some(second), label },
    }
}

#[test]
fn a_gesture_changes_what_it_says_and_keeps_the_rest() {
    let (cancel, mut made, mut small) = (Cancel::new(), 0, 0);
    for seed in seeds(120) {
        let rng = &mut Rng::with_seed(seed);
        let head = if rng.usize(..3) == 0 { "" } else { "alphabet {a, b, c}\n" };
        let mut text = generate::definitions(rng).iter().fold(head.to_owned(), |text, one| text + &one.text + "\n");
        let is_formatted = rng.bool();
        text = if is_formatted { fa_grammar::format(&text) } else { text };
        text = if rng.usize(..4) == 0 { text.replace('\n', "\r\n") } else { text };
        for name in NAMES.repeat(3) {
            let analysis = analyse(&text);
            let id = analysis.find(FileId::ROOT, Some(name)).unwrap();
            if !analysis.kind(id).is_automaton() {
                continue;
            }
            let (before, is_nfa) = (drawn(&analysis, id), analysis.kind(id) == Kind::Nfa);
            let gesture = random_gesture(rng, &before);
            let context = format!("seed {seed}, {gesture:?} on {name} in\n{text}");
            let done = match analysis.edit_diagram(id, &gesture, &cancel) {
                Ok(done) => done,
                Err(refusal) => {
                    let adds = matches!(gesture, Gesture::AddState | Gesture::Connect { to: None, .. });
                    assert_eq!(
                        expected(before, &gesture, is_nfa, adds.then(|| "new".into())),
                        None,
                        "{refusal}: {context}"
                    );
                    continue;
                }
            };
            let edited = apply_edits(&text, &done.edits);
            let (after, context) = (analyse(&edited), format!("{context}\ngave\n{edited}"));
            let mut now = drawn(&after, after.find(FileId::ROOT, Some(name)).unwrap());
            // `any` and `else` take in a symbol that is new to an inferred alphabet.
            if let Gesture::Connect { from, .. } | Gesture::Relabel { from, .. } = &gesture {
                let wanted = expected(before.clone(), &gesture, is_nfa, done.state.clone()).expect(&context).moves;
                let is_old = |symbol: &str| {
                    symbol.chars().all(|one| one == 'ε' || analysis.alphabet(id).unwrap().contains(one.into()))
                };
                now.moves.retain(|one| is_old(&one.1) || wanted.contains(one) || (one.0 == *from && !is_nfa));
            }
            assert_eq!(Some(now), expected(before, &gesture, is_nfa, done.state), "{context}");
            assert!(!is_formatted || fa_grammar::format(&edited) == edited, "{context}");
            assert_eq!(edited.replace("\r\n", "").contains('\n'), !text.contains('\r'), "{context}");
            assert_eq!(edited.contains("| a "), text.contains("| a "), "a table stays a table; {context}");
            let code = |line: &str| line.split('#').next().unwrap().replace(' ', "");
            let is_gone = |line: &&str| !edited.lines().any(|new| code(new) == code(line));
            for line in text.lines().filter(|line| !is_gone(line) && !code(line).is_empty()) {
                let is_kept = line.split_once('#').is_none_or(|(_, comment)| edited.contains(comment.trim()));
                assert!(
                    is_kept || text.lines().filter(|other| code(other) == code(line)).count() > 1,
                    "{line}: {context}"
                );
            }
            (made, small) = (made + 1, small + usize::from(text.lines().filter(is_gone).count() <= 3));
            text = edited;
        }
    }
    assert!(made > 300 && 10 * small > 9 * made, "{small} of {made} edits touched three lines or fewer");
}
