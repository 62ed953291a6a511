//! A repair is offered whenever one edit gives the right language, and only one that does.

use std::collections::BTreeSet;

use fa_analysis::{Analysis, Cache, Cancel, NoFiles, Settings, Source, apply_edits};
use fastrand::Rng;

use crate::conversions::assert_language;
use crate::naive::{LETTERS, Language, Nfa};
use crate::seeds;

const STATES: usize = 3;

/// `definition` after the repair that `key` calls for, if one is offered.
fn repaired(definition: &str, key: &str) -> Option<String> {
    let (mut settings, cancel) = (Settings::default(), Cancel::new());
    settings.repairs = true;
    let text = format!("alphabet {{a, b, c}}\n{definition}\n# the key\n{key}\nlet Fixed = Key eps\nassert M == Fixed");
    let analysis = Analysis::new(Source::new("a.fa", text.clone()), &NoFiles(""), &settings, &Cache::default());
    let is_repair = |fix: &fa_analysis::Action| fix.title.starts_with("Repair M");
    let fix =
        analysis.report(&cancel).unwrap().diagnostics.into_iter().flat_map(|found| found.fixes).find(is_repair)?;
    let edited = apply_edits(&text, &analysis.edits(&fix, &cancel).unwrap());
    Some(edited.split_once("# the key").unwrap().0.to_owned())
}

fn are_equal(left: &Language, right: &Language) -> bool {
    left.combine(right, |left, right| left != right).shortest().is_none()
}

fn text(name: &str, nfa: &Nfa) -> String {
    let list = |states: &BTreeSet<usize>| states.iter().map(|state| format!("q{state}")).collect::<Vec<_>>().join(", ");
    let mut lines = vec![format!("states q0, q1, q2\nstart {}\naccept {}", list(&nfa.starts), list(&nfa.accepting))];
    lines.extend(
        nfa.edges.iter().map(|(from, on, to)| format!("q{from} {} -> q{to}", on.map_or('ε', |on| LETTERS[on]))),
    );
    format!("nfa {name} {{\n{}\n}}", lines.join("\n"))
}

fn neighbours(nfa: &Nfa) -> Vec<Nfa> {
    let toggled = |set: &BTreeSet<usize>, state| set ^ &[state].into();
    let mut all = Vec::new();
    for state in 0..STATES {
        all.push(Nfa { accepting: toggled(&nfa.accepting, state), ..nfa.clone() });
        all.push(Nfa { starts: toggled(&nfa.starts, state), ..nfa.clone() });
        all.extend((nfa.starts.len() == 1).then(|| Nfa { starts: [state].into(), ..nfa.clone() }));
    }
    let labels = [Some(0), Some(1), Some(2), None];
    let edges = (0..STATES * STATES).flat_map(|ends| labels.map(|on| (ends / STATES, on, ends % STATES)));
    let changed = |old: Option<_>, new: Option<_>| {
        let kept = nfa.edges.iter().copied().filter(|&edge| Some(edge) != old && Some(edge) != new);
        Nfa { edges: kept.chain(new).collect(), ..nfa.clone() }
    };
    all.extend(nfa.edges.iter().map(|&old| changed(Some(old), None)));
    for new in edges {
        let near = nfa.edges.iter().filter(|old| old.0 == new.0 && (old.1 == new.1 || old.2 == new.2));
        all.extend(near.map(|&old| Some(old)).chain([None]).map(|old| changed(old, Some(new))));
    }
    all.retain(|other| !other.starts.is_empty());
    all
}

#[test]
fn an_nfa_is_repaired_if_and_only_if_one_edit_is_enough() {
    let mut outcomes = [0, 0];
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let mut mutant =
            |from: &Nfa, edits| (0..edits).fold(from.clone(), |nfa, _| rng.choice(neighbours(&nfa)).unwrap());
        let key = mutant(
            &Nfa { starts: [0].into(), accepting: [2].into(), edges: vec![(0, Some(0), 1), (1, Some(1), 2)] },
            5,
        );
        let (answer, language) = (mutant(&key, 1 + seed % 3), key.language());
        if are_equal(&answer.language(), &language) {
            continue;
        }
        let exists = neighbours(&answer).iter().any(|other| are_equal(&other.language(), &language));
        let (answer, key) = (text("M", &answer), text("Key", &key));
        let (found, context) = (repaired(&answer, &key), format!("seed {seed}:\n{answer}\n{key}"));
        assert_eq!(found.is_some(), exists, "{context}");
        found.inspect(|edited| assert_language(edited, &language, &context));
        outcomes[usize::from(exists)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 15), "{outcomes:?}");
}

/// A regex as tokens, with its language.
fn regex(rng: &mut Rng, depth: usize) -> (Vec<&'static str>, Language) {
    if depth == 0 {
        let letter = rng.usize(..3);
        return (vec![["a", "b", "c"][letter]], Language::words(&[&[letter]]));
    }
    let ((left, first), (right, second)) = (regex(rng, depth - 1), regex(rng, depth - 1));
    match rng.usize(..3) {
        0 => (
            [vec!["("], left, vec!["|"], right, vec![")"]].concat(),
            first.combine(&second, |left, right| left || right),
        ),
        1 => ([vec!["("], left, vec![")", "*"], right].concat(), first.star().then(&second)),
        _ => ([left, right].concat(), first.then(&second)),
    }
}

#[test]
fn a_regex_with_one_slip_is_repaired() {
    let mut repairs = 0;
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let (right, language) = regex(rng, 2);
        let (mut wrong, at, token) =
            (right.clone(), rng.usize(..right.len()), *rng.choice(&["a", "b", "c", "*", "|", "?"]).unwrap());
        match rng.usize(..3) {
            0 => wrong.insert(at, token),
            1 => wrong[at] = token,
            _ => _ = wrong.remove(at),
        }
        let mark = if rng.bool() { "/" } else { "" };
        let (answer, key) =
            (format!("regex M = {mark}{}{mark}", wrong.concat()), format!("regex Key = {}", right.concat()));
        let claims =
            crate::analyse(&format!("{answer}\n{key}\nassert M == Key")).report(&Cancel::new()).unwrap().claims;
        if claims[0].verdict == fa_analysis::Verdict::Fails {
            let context = format!("seed {seed}: {answer}; {key}");
            assert_language(&repaired(&answer, &key).expect(&context), &language, &context);
            repairs += 1;
        }
    }
    assert!(repairs > 10, "{repairs}");
}
