use std::collections::{HashSet, VecDeque};

use super::{Hints, Marks, Spec};
use crate::{NoFiles, Settings, Source};

const NO_FILES: NoFiles = NoFiles("no files here");

fn try_spec(text: &str) -> Result<Spec<'static>, Vec<String>> {
    let (spec, faults) = Spec::new(Source::new("spec.fa", text.to_owned()), &NO_FILES, &Settings::default());
    spec.ok_or_else(|| faults.into_iter().map(|fault| fault.message).collect())
}

fn mark(spec: &Spec, text: &str) -> Marks {
    spec.mark(Source::new("answer.fa", text.to_owned()), Hints::Repair)
}

fn feedback(spec: &str, text: &str) -> Vec<String> {
    mark(&try_spec(spec).unwrap(), text).claims.into_iter().flat_map(|mark| mark.feedback).collect()
}

/// A partial DFA over `a` and `b`.
#[derive(Clone, Debug, PartialEq)]
struct Naive {
    start: usize,
    accepting: Vec<bool>,
    next: Vec<[Option<usize>; 2]>,
}

impl Naive {
    fn random(random: &mut fastrand::Rng) -> Naive {
        let size = random.usize(1..6);
        let accepting = (0..size).map(|_| random.bool()).collect();
        let mut target = || (random.u8(..8) > 0).then(|| random.usize(..size));
        Naive { start: 0, accepting, next: (0..size).map(|_| [target(), target()]).collect() }
    }

    fn text(&self, name: &str) -> String {
        let states = 0..self.next.len();
        let names: Vec<String> = states.clone().map(|state| format!("q{state}")).collect();
        let mut text =
            format!("partial dfa {name} {{\nalphabet a, b\nstates {}\nstart q{}\n", names.join(", "), self.start);
        for state in states {
            text.extend(self.accepting[state].then(|| format!("accept q{state}\n")));
            for (symbol, to) in "ab".chars().zip(self.next[state]) {
                text.extend(to.map(|to| format!("q{state} {symbol} -> q{to}\n")));
            }
        }
        text + "}\n"
    }

    /// The length of the shortest word that `other` lacks.
    fn beyond(&self, other: &Naive) -> Option<usize> {
        let (mut queue, mut seen) = (VecDeque::from([(self.start, Some(other.start), 0)]), HashSet::new());
        while let Some((ours, theirs, length)) = queue.pop_front() {
            if self.accepting[ours] && !theirs.is_some_and(|state| other.accepting[state]) {
                return Some(length);
            }
            if seen.insert((ours, theirs)) {
                let step =
                    |on: usize| Some((self.next[ours][on]?, theirs.and_then(|at| other.next[at][on]), length + 1));
                queue.extend((0..2).filter_map(step));
            }
        }
        None
    }

    fn equals(&self, other: &Naive) -> bool {
        self.beyond(other).is_none() && other.beyond(self).is_none()
    }

    /// Every automaton that is one edit away, with the words for that edit.
    fn neighbours(&self) -> Vec<(String, Naive)> {
        let mut all = Vec::new();
        for state in 0..self.next.len() {
            let mut flipped = self.clone();
            flipped.accepting[state] ^= true;
            all.push((
                format!("make `q{state}` {}accepting", if self.accepting[state] { "not " } else { "" }),
                flipped,
            ));
            all.push((format!("make `q{state}` the start state"), Naive { start: state, ..self.clone() }));
            for (on, symbol) in "ab".chars().enumerate() {
                for to in 0..self.next.len() {
                    let mut changed = self.clone();
                    let new = format!("`q{state} {symbol} -> q{to}`");
                    all.push(match changed.next[state][on].replace(to) {
                        Some(old) => (format!("change `q{state} {symbol} -> q{old}` to {new}"), changed),
                        None => (format!("add {new}"), changed),
                    });
                }
                let Some(to) = self.next[state][on] else { continue };
                let (old, mut changed) = (format!("`q{state} {symbol} -> q{to}`"), self.clone());
                changed.next[state][on] = None;
                all.push((format!("remove {old}"), changed.clone()));
                if changed.next[state][1 - on].replace(to).is_none() {
                    all.push((format!("change {old} to `q{state} {} -> q{to}`", ["b", "a"][on]), changed));
                }
            }
        }
        all
    }
}

#[test]
fn words_repairs_and_groups_agree_with_brute_force() {
    let random = &mut fastrand::Rng::with_seed(5);
    let mut repaired = 0;
    for round in 0..40 {
        let key = Naive::random(random);
        let claim = if round % 2 == 0 { "assert Submission == Key" } else { "assert Key == Submission" };
        let spec = try_spec(&(key.text("Key") + claim)).unwrap();
        let mut mutant = |edits| (0..edits).fold(key.clone(), |from, _| random.choice(from.neighbours()).unwrap().1);
        let answers: Vec<Naive> = (0..12).map(|index| mutant(1 + index % 3)).collect();
        let all: Vec<Marks> = answers.iter().map(|answer| mark(&spec, &answer.text("Answer"))).collect();
        for (answer, marks) in answers.iter().zip(&all) {
            let mark = &marks.claims[0];
            assert_eq!(marks.is_perfect(), answer.equals(&key));
            assert_eq!(mark.wrongly_accepted.as_ref().map(|word| word.symbols.len()), answer.beyond(&key));
            assert_eq!(mark.wrongly_rejected.as_ref().map(|word| word.symbols.len()), key.beyond(answer));
            let repairs =
                answer.neighbours().into_iter().filter(|(_, edited)| !marks.is_perfect() && edited.equals(&key));
            let repairs: Vec<String> = repairs.map(|(words, _)| words).collect();
            let is_found = mark.repair.as_ref().map_or(repairs.is_empty(), |repair| repairs.contains(repair));
            assert!(is_found, "{:?} against {repairs:?} for {answer:?} and {key:?}", mark.repair);
            repaired += usize::from(mark.repair.is_some());
        }
        for group in spec.groups(&all) {
            let alike: Vec<usize> =
                (0..answers.len()).filter(|&at| answers[at].equals(&answers[group.members[0]])).collect();
            assert_eq!(group.is_right, Some(answers[alike[0]].equals(&key)));
            assert_eq!(group.members, alike);
        }
    }
    assert!(repaired > 50, "only {repaired} repairs were tested");
}

#[test]
fn nothing_of_the_key_is_told() {
    let key = "# SECRET\ndfa SECRET { start secret0; accept secret1; secret0, secret1 a -> secret1; secret0, secret1 b -> secret0 }
               let SecretMix = Submission SECRET\n";
    let claims = [
        "Submission == SECRET",
        "Submission == /(a|b)*a/ # secret",
        "SECRET < Submission",
        "Submission != SECRET",
        "reverse(Submission) >= SECRET",
        "Submission & SECRET == SECRET",
        "SECRET - Submission is empty",
        "SecretMix is finite",
        "SecretMix | SECRET rejects \"a\"",
        "Submission.Other == SECRET",
    ];
    let spec = try_spec(&claims.iter().fold(key.to_owned(), |text, claim| format!("{text}# secret\nassert {claim}\n")));
    let spec = spec.unwrap();
    for answer in
        ["regex R = b*", "regex R = (a|b)*a", "dfa M { start p; accept p; p b -> p }", "dfa {", "let X = SE", ""]
    {
        let marks = mark(&spec, answer);
        assert!(!marks.is_perfect());
        let told = format!("{marks:?} {:?}", spec.criteria()).to_lowercase();
        assert!(!told.contains("secret") && !told.contains("(a|b)"), "{told}");
    }
}

#[test]
fn a_repair_can_read_a_class() {
    let spec = "assert Submission == /[0-9]+/";
    let told = |answer| feedback(spec, answer).pop().unwrap();
    assert!(told("dfa M { start p; accept q; p [0-9] -> q }").ends_with("add `q [0-9] -> q`"));
    assert!(told("dfa M { start p; accept q; p [0-9] -> q; q [0-9] -> p }").ends_with("to `q [0-9] -> q`"));
}

#[test]
fn a_repair_is_not_offered_where_it_would_be_an_error_or_a_dodge() {
    let has_repair = |spec, answer| feedback(spec, answer).iter().any(|line| line.starts_with("one edit"));
    assert!(has_repair("assert Submission == $(a|b)*$", "dfa M { start p; accept p; p a -> p }"));
    assert!(!has_repair("assert Submission == $(a|b)*$", "dfa M { alphabet a; start p; accept p; p a -> p }"));
    assert!(!has_repair("assert Submission <= $b$", "dfa M { start p; accept p; p a -> p }"));
}

#[test]
fn each_claim_tells_only_its_own_direction() {
    let answer = "regex R = a|c";
    assert_eq!(feedback("assert Submission <= $a|b$", answer), ["wrongly accepts \"c\""]);
    assert_eq!(
        feedback("assert $a|b$ <= Submission", answer),
        ["wrongly rejects \"b\": none of its words starts with \"b\""]
    );
    assert_eq!(feedback("assert Submission rejects \"bb\", \"c\"", answer), ["wrongly accepts \"c\""]);
    assert_eq!(feedback("assert Submission & $a$ >= $c$", answer), ["it fails on \"c\", which the submission accepts"]);
}

#[test]
fn a_broken_part_costs_only_its_own_claims() {
    let spec = try_spec("# points: 2\nassert Submission.A == $a$\n# Points: 0.5\nassert Submission.B == $b$").unwrap();
    let score = |answer| mark(&spec, answer).score().to_string();
    assert_eq!(spec.max_score().to_string(), "2.5");
    assert_eq!(score("regex A = a\nregex B = b\nassert A == Nothing"), "2.5");
    assert_eq!(score("regex A = (a\nregex B = b"), "0.5");
    assert_eq!(score("regex A = a"), "2");
    assert_eq!(score("import \"spec.fa\" as S\nregex A = a\nregex B = b"), "0");
}

#[test]
fn named_symbols_are_grouped_by_name() {
    let spec = try_spec("alphabet open, close\nassert Submission == open close").unwrap();
    let answers =
        ["alphabet up, on\nlet A = up on", "alphabet on, up\nlet A = up on", "alphabet go, on\nlet A = go on"];
    let groups = spec.groups(&answers.map(|answer| mark(&spec, answer)));
    assert_eq!(groups.into_iter().map(|group| group.members).collect::<Vec<_>>(), [vec![0, 1], vec![2]]);
}

#[test]
fn a_faulty_spec_marks_nothing() {
    for (text, cause) in [
        ("assert $a$ == $a$", "no claim here uses `Submission`"),
        ("assert Submission == Kye", "no definition or symbol called `Kye`"),
        ("regex K = a\nassert K accepts \"aa\"\nassert Submission == K", "K rejects \"aa\""),
        ("# points: 1,5\nassert Submission is empty", "write the points as"),
        ("# ponits: 3\nassert Submission is empty", "write the points as"),
        ("# 3 points\nassert Submission is empty", "write the points as"),
        ("# points: 3\n\nassert Submission is empty", "directly above"),
        ("assert Submission is empty # points: 3\nassert Submission is finite", "directly above"),
        ("# points: 3\n# points: 4\nassert Submission is empty", "already has"),
    ] {
        let faults = try_spec(text).err().unwrap_or_default();
        assert!(faults.len() == 1 && faults[0].contains(cause), "{text}: {faults:?}");
    }
    assert!(try_spec("# Points are for the language alone.\nassert Submission is empty").is_ok());
}

#[test]
fn a_description_is_a_key_that_feedback_does_not_quote() {
    let spec = "alphabet {0, 1}\nassert Submission == { w | count(w, 11) >= 1 }";
    assert!(feedback(spec, "regex R = Σ*11Σ*").is_empty());
    assert_eq!(
        feedback(spec, "regex R = Σ*11"),
        [
            "wrongly rejects \"110\": \"110\" is only the start of a longer word",
            "what it accepts is { w | w ends with 11 }"
        ]
    );
    let hard = "alphabet {0, 1}\nassert Submission == { w | w == w^R }";
    assert_eq!(
        feedback(hard, "let L = { x | x^R == x and |x| >= 0 }"),
        ["no mistake was found, but it could not be proved right for all words"]
    );
}

#[test]
fn work_by_hand_is_marked_without_the_right_cells() {
    let spec = "nfa N { start p; accept q; p a -> p, q }\nassert Submission is subsets of N";
    assert!(feedback(spec, "dfa D { start {p}; accept {p,q}; {p}, {p,q} a -> {p,q} }").is_empty());
    assert_eq!(feedback(spec, "dfa D { start {p}; {p} a -> {p} }"), ["the move of `{p}` on `a` is wrong"]);
    let meaning = "alphabet {a}\nassert reaching(Submission, odd) == { w | |w| is odd }";
    let told = feedback(meaning, "dfa D { start even; even, odd a -> odd }").join("\n");
    assert!(told.contains("\"aa\"") && !told.contains("|w|"), "{told}");
}

#[test]
fn a_proof_is_marked_in_its_own_words() {
    let spec = "alphabet {a, b}\nlet Secret = { a^n b^n | n >= 0 }\nassert Secret is not regular by Submission.Mine";
    let marks = |text| mark(&try_spec(spec).unwrap(), text);
    assert!(marks("proof Mine = pumping a^p b^p").is_perfect());
    assert!(marks("proof Other = pumping a\nproof Mine = fooling a^i with b^i").is_perfect());
    assert!(mark(&try_spec(&spec.replace(".Mine", "")).unwrap(), "proof Any = fooling a^i with b^j").is_perfect());
    assert_eq!(
        feedback(spec, "proof Mine = pumping a^p b"),
        [r#"for p = 3 the word is "aaab", which is not in the language"#]
    );
    assert!(marks("proof Mine = pumping a^p b").reasons.is_empty());
    assert!(feedback(spec, "proof Mine = pumping a^(p^2) b^(p^2)")[0].contains("tested for p up to"));
    assert!(marks("let Mine = \"ab\"").problems[0].contains("is no proof"));
    assert!(marks("proof Yours = pumping a^p b^p").reasons[0].contains("`Yours` may be meant"));
}

#[test]
fn the_specs_own_proof_is_not_told() {
    let spec = "alphabet {a, b}\nassert Submission is not regular by pumping a^p b^p";
    assert_eq!(feedback(spec, "regex R = a*b*"), ["the spec's proof does not work for it"]);
}
