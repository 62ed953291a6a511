//! Anchors and look-around, against a backtracking matcher.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::reference::Language;
use super::{budget, compile, equal, for_seeds, literal, one_of, set, star, word};
use crate::{Direction, Regex, RegexKind, StateId, Symbol, lazy};

fn random_pattern(rng: &mut Rng, depth: usize, has_looks: bool) -> Regex {
    let parts =
        |rng: &mut Rng, count| (0..count).map(|_| random_pattern(rng, depth - 1, has_looks)).collect::<Vec<_>>();
    let (count, direction) = (rng.usize(1..4), [Direction::Ahead, Direction::Behind][rng.usize(..2)]);
    let kinds = if has_looks { 23 } else { 17 };
    match rng.usize(if depth == 0 { 0..8 } else { 4..kinds }) {
        0 => Regex::start_anchor(),
        1 => Regex::end_anchor(),
        2 => star(one_of("ab")),
        3..8 => one_of(["a", "b", "ab"][rng.usize(..3)]),
        8..11 => Regex::concat(parts(rng, count)),
        11..13 => Regex::union(parts(rng, count)),
        13..15 => Regex::repeat(parts(rng, 1).remove(0), rng.u32(..3), rng.bool().then(|| rng.u32(1..4))),
        15 => Regex::anchored(parts(rng, 1).remove(0)),
        16 => {
            let edges = parts(rng, 3).into_iter().map(|label| (StateId(rng.u32(..2)), label, StateId(rng.u32(..2))));
            Regex::graph(2, vec![StateId(0)], vec![StateId(1)], edges.collect())
        }
        17..20 => Regex::look(direction, parts(rng, 1).remove(0)),
        _ => Regex::look_for_none(direction, parts(rng, 1).remove(0)),
    }
}

/// Where a match of a pattern can end that starts at `from`.
fn ends(pattern: &Regex, word: &[Symbol], from: usize) -> BTreeSet<usize> {
    let here_if = |holds: bool| holds.then_some(from).into_iter().collect();
    let after =
        |starts: BTreeSet<usize>, part: &Regex| starts.into_iter().flat_map(|at| ends(part, word, at)).collect();
    match pattern.kind() {
        RegexKind::StartAnchor => here_if(from == 0),
        RegexKind::EndAnchor => here_if(from == word.len()),
        RegexKind::Set(symbols) => {
            word.get(from).filter(|&&next| symbols.contains(next)).map(|_| from + 1).into_iter().collect()
        }
        RegexKind::Anchored(inner) => {
            (from..=word.len()).filter(|&to| ends(inner, &word[from..to], 0).contains(&(to - from))).collect()
        }
        RegexKind::Union(operands) => operands.iter().flat_map(|operand| ends(operand, word, from)).collect(),
        RegexKind::Concat(parts) => parts.iter().fold([from].into(), after),
        RegexKind::Repeat(inner, min, max) => {
            let counts =
                std::iter::successors(Some([from].into()), |last: &BTreeSet<_>| Some(after(last.clone(), inner)));
            counts.take(max.unwrap_or(min + word.len() as u32) as usize + 1).skip(*min as usize).flatten().collect()
        }
        RegexKind::Graph { starts, accepts, edges, .. } => {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![(starts[0], from)]);
            while let Some((state, at)) = pending.pop() {
                for (_, label, to) in edges.iter().filter(|edge| edge.0 == state && !seen.contains(&(state, at))) {
                    pending.extend(ends(label, word, at).into_iter().map(|at| (*to, at)));
                }
                seen.insert((state, at));
            }
            seen.into_iter().filter(|(state, _)| *state == accepts[0]).map(|(_, at)| at).collect()
        }
        RegexKind::Look { direction: Direction::Ahead, negated, inner } => {
            here_if(ends(inner, word, from).is_empty() == *negated)
        }
        RegexKind::Look { negated, inner, .. } => {
            here_if((0..=from).any(|start| ends(inner, word, start).contains(&from)) != *negated)
        }
        other => panic!("not in a pattern: {other:?}"),
    }
}

fn check_patterns(cases: u64, part: impl Fn(&mut Rng) -> Regex) {
    let words = Language::over(&[0, 1]).first_words(31);
    for_seeds(cases, |rng, budget| {
        let inner = Regex::concat((0..rng.usize(1..4)).map(|_| part(rng)).collect());
        let pattern = Regex::anchored(inner.clone());
        let (nfa, backwards) = (compile(&pattern), lazy::to_nfa(&Regex::reverse(pattern.clone()), budget).unwrap());
        let search = compile(&Regex::search(&pattern, set("ab")));
        assert!(pattern.known_empty().is_none_or(|empty| empty == nfa.is_empty()), "{pattern}");
        assert!(equal(&nfa, &backwards.reverse()), "{pattern}");
        for word in &words {
            let matches = ends(&inner, word, 0).contains(&word.len());
            assert_eq!(nfa.accepts(word, budget), Ok(matches), "{pattern} {word:?}");
            let is_found = (0..=word.len()).any(|from| !ends(&inner, word, from).is_empty());
            assert_eq!(search.accepts(word, budget), Ok(is_found), "{pattern} in {word:?}");
        }
        let word = &words[rng.usize(..words.len())];
        assert_eq!(pattern.accepts(word, budget), nfa.accepts(word, budget), "{pattern} {word:?}");
        let length = |word: Option<Vec<Symbol>>| word.map(|word| word.len());
        assert_eq!(
            lazy::shortest_word(&pattern, budget).map(length),
            nfa.shortest_word(budget).map(length),
            "{pattern}"
        );
    });
}

#[test]
fn anchors_hold_only_at_the_ends() {
    check_patterns(200, |rng| random_pattern(rng, 3, false));
}

#[test]
fn look_around_sees_the_whole_of_its_scope() {
    check_patterns(500, |rng| random_pattern(rng, 3, true));
}

/// A symbol, or a test of the next or the last one.
fn symbol_or_look(rng: &mut Rng) -> Regex {
    let (symbol, direction) =
        (one_of(["a", "b"][rng.usize(..2)]), [Direction::Ahead, Direction::Behind][rng.usize(..2)]);
    match rng.usize(..4) {
        0 => Regex::look(direction, symbol),
        1 => Regex::look_for_none(direction, symbol),
        _ => symbol,
    }
}

#[test]
fn copies_that_only_look_make_up_a_count() {
    check_patterns(100, |rng| {
        let (body, min) = (Regex::union(vec![symbol_or_look(rng), symbol_or_look(rng)]), rng.u32(1..4));
        Regex::repeat(body, min, Some(min + rng.u32(..2)))
    });
}

#[test]
fn the_labels_of_a_graph_may_look_around() {
    check_patterns(60, |rng| {
        let edges = (0..6).map(|_| (StateId(rng.u32(..3)), symbol_or_look(rng), StateId(rng.u32(..3)))).collect();
        Regex::graph(3, vec![StateId(rng.u32(..3))], vec![StateId(rng.u32(..3))], edges)
    });
}

#[test]
fn look_around_sees_no_further_than_its_scope() {
    let last = Regex::anchored(Regex::concat(vec![literal("a"), Regex::look_for_none(Direction::Ahead, literal("b"))]));
    assert!(equal(&compile(&Regex::concat(vec![last, literal("b")])), &compile(&literal("ab"))));
    let loose = Regex::concat(vec![Regex::look(Direction::Ahead, literal("b")), literal("a")]);
    assert!(equal(&compile(&loose), &compile(&literal("a"))) && loose.accepts(&word("a"), &budget()).unwrap());
}

#[test]
fn a_search_opens_each_alternative() {
    let at_start = Regex::anchored(Regex::concat(vec![Regex::start_anchor(), literal("a")]));
    let search = Regex::search(&Regex::union(vec![at_start, literal("cc")]), set("abc"));
    let accepts = |text| search.accepts(&word(text), &budget()).unwrap();
    assert!(accepts("ab") && accepts("bccb") && !accepts("ba"));
}

#[test]
fn any_number_of_look_behinds_keep_apart() {
    let letter = |at: u32| Regex::word(&[Symbol(0x100 + at)]);
    let pairs = (0..70).map(|at| Regex::concat(vec![Regex::look(Direction::Behind, letter(at)), letter(at + 1)]));
    let chain = Regex::anchored(Regex::concat(vec![letter(0), star(Regex::union(pairs.collect()))]));
    let prefixes = (0..=70).map(|last| Regex::concat((0..=last).map(letter).collect()));
    assert!(equal(&compile(&chain), &compile(&Regex::union(prefixes.collect()))));
}
