//! Random definitions in every notation, each with its text and its language by the naive reference.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::naive::{LETTERS, Language, Nfa};

/// Among them keywords, and names that need quotes.
const STATES: [&str; 8] = ["p", "q1", "start", "'x y'", "accept", "7", "q'", "trap"];
pub(crate) const NAMES: [&str; 3] = ["First", "Second", "Third"];

pub(crate) struct Sample {
    pub(crate) text: String,
    pub(crate) language: Language,
}

pub(crate) fn word(rng: &mut Rng) -> Vec<usize> {
    (0..rng.usize(0..4)).map(|_| rng.usize(0..3)).collect()
}

pub(crate) fn letters(word: &[usize]) -> String {
    word.iter().map(|&letter| LETTERS[letter]).collect()
}

/// One definition for each of [`NAMES`]. The languages hold where `alphabet {a, b, c}` is in force.
pub(crate) fn definitions(rng: &mut Rng) -> Vec<Sample> {
    let mut made: Vec<Sample> = Vec::new();
    for name in NAMES {
        let (head, body) = match rng.usize(0..8) {
            0 => (format!("regex {name} = "), expression(rng, 3, Notation::Textbook, &[])),
            1 => (format!("regex {name} = "), wrapped("/", expression(rng, 3, Notation::Pattern, &[]), "/")),
            2 => (format!("let {name} = "), expression(rng, 3, Notation::Let, &made)),
            3 => (format!("grammar {name} "), grammar(rng)),
            4 => (format!("nfa {name} "), automaton(rng, false, false)),
            5 => (format!("partial dfa {name} "), automaton(rng, true, false)),
            6 => (format!("dfa {name} "), automaton(rng, true, true)),
            _ => {
                let deterministic = rng.bool();
                (format!("dfa {name} "), automaton(rng, deterministic, false))
            }
        };
        made.push(wrapped(&head, body, ""));
    }
    made
}

fn wrapped(before: &str, inner: Sample, after: &str) -> Sample {
    Sample { text: format!("{before}{}{after}", inner.text), ..inner }
}

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Textbook,
    Pattern,
    Let,
}

fn expression(rng: &mut Rng, depth: usize, notation: Notation, earlier: &[Sample]) -> Sample {
    let sample = |text: String, language| Sample { text, language };
    if depth == 0 || rng.usize(0..6) == 0 {
        let word = word(rng);
        return match (rng.usize(0..5), notation) {
            (0, Notation::Pattern) => sample(".".to_owned(), Language::words(&[&[0], &[1], &[2]])),
            (0, _) => sample("Σ".to_owned(), Language::words(&[&[0], &[1], &[2]])),
            (1, _) => sample("[^b]".to_owned(), Language::words(&[&[0], &[2]])),
            (2, Notation::Let) if !earlier.is_empty() => {
                let index = rng.usize(0..earlier.len());
                sample(NAMES[index].to_owned(), earlier[index].language.clone())
            }
            (3, Notation::Let) => wrapped("$", expression(rng, 1, Notation::Textbook, &[]), "$"),
            (_, Notation::Let) => sample(format!("\"{}\"", letters(&word)), Language::words(&[&word])),
            _ => sample(format!("({})", letters(&word)), Language::words(&[&word])),
        };
    }
    let Sample { text: left, language: first } = expression(rng, depth - 1, notation, earlier);
    let Sample { text: right, language: second } = expression(rng, depth - 1, notation, earlier);
    let either = |one: &Language, other: &Language| one.combine(other, |left, right| left || right);
    let everything = Language::words(&[]).complement();
    let operators = match notation {
        Notation::Pattern => 6,
        Notation::Textbook => 9,
        Notation::Let => 15,
    };
    let is_textbook = notation == Notation::Textbook;
    let (text, language) = match rng.usize(0..operators) {
        0 => (format!("{left}|{right}"), either(&first, &second)),
        1 => (format!("{left}{}{right}", if notation == Notation::Let { " " } else { "" }), first.then(&second)),
        2 => (format!("{left}*"), first.star()),
        3 => (format!("{left}{}", if is_textbook { "^+" } else { "+" }), first.then(&first.star())),
        4 => (format!("{left}?"), either(&first, &Language::words(&[&[]]))),
        5 if is_textbook => (format!("{left}^2"), first.then(&first)),
        5 => (format!("{left}{{1,2}}"), either(&first, &first.then(&first))),
        6 => (format!("{left} & {right}"), first.combine(&second, |left, right| left && right)),
        7 => (format!("{left} ∖ {right}"), first.combine(&second, |left, right| left && !right)),
        8 => (format!("~{left}"), first.complement()),
        9 => (format!("reverse({left})"), first.reverse()),
        10 => (format!("prefixes({left})"), first.right_quotient(&everything)),
        11 => (format!("suffixes({left})"), first.reverse().right_quotient(&everything).reverse()),
        12 => (format!("right_quotient({left}, {right})"), first.right_quotient(&second)),
        13 => (format!("left_quotient({left}, {right})"), first.reverse().right_quotient(&second.reverse()).reverse()),
        _ => {
            let images = [word(rng), word(rng), word(rng)];
            let [a, b, c] = images.each_ref().map(|image| letters(image));
            (format!("unmap({left}, a -> \"{a}\", b -> \"{b}\", c -> \"{c}\")"), first.unmap(&images))
        }
    };
    sample(format!("({text})"), language)
}

fn grammar(rng: &mut Rng) -> Sample {
    let (variables, is_left) = (rng.usize(1..4), rng.bool());
    let mut nfa = Nfa { starts: [0].into(), accepting: [variables].into(), edges: Vec::new() };
    let mut text = "{\n".to_owned();
    for variable in 0..variables {
        let mut alternative = |rng: &mut Rng| {
            let (mut word, target) = (word(rng), rng.usize(0..=variables));
            add_path(&mut nfa, variable, &word, target);
            let name = ["S", "T", "U"].get(target).copied().filter(|_| target < variables).unwrap_or("");
            if is_left {
                word.reverse();
            }
            let text = if is_left { format!("{name}{}", letters(&word)) } else { format!("{}{name}", letters(&word)) };
            if text.is_empty() { "ε".to_owned() } else { text }
        };
        let alternatives: Vec<String> = (0..rng.usize(1..4)).map(|_| alternative(rng)).collect();
        text += &format!("  {} -> {}{}\n", ["S", "T", "U"][variable], alternatives.join(" | "), comment(rng));
    }
    Sample { text: text + "}", language: if is_left { nfa.language().reverse() } else { nfa.language() } }
}

fn add_path(nfa: &mut Nfa, from: usize, word: &[usize], to: usize) {
    let mut at = from;
    for &letter in word {
        let fresh = 100 + nfa.edges.len();
        nfa.edges.push((at, Some(letter), fresh));
        at = fresh;
    }
    nfa.edges.push((at, None, to));
}

fn comment(rng: &mut Rng) -> String {
    if rng.usize(0..4) == 0 { format!(" # note {}", rng.u32(..)) } else { String::new() }
}

fn automaton(rng: &mut Rng, deterministic: bool, complete: bool) -> Sample {
    let mut names = STATES.to_vec();
    rng.shuffle(&mut names);
    names.truncate(rng.usize(1..6));
    let count = names.len();
    let mut nfa = Nfa::default();
    nfa.starts.extend((0..if deterministic { 1 } else { rng.usize(1..3) }).map(|_| rng.usize(0..count)));
    nfa.accepting.extend((0..count).filter(|_| rng.usize(0..3) == 0));
    for from in 0..count {
        for on in [Some(0), Some(1), Some(2), None] {
            let targets = match (on, deterministic) {
                (None, true) => 0,
                (None, false) => usize::from(rng.usize(0..5) == 0),
                (_, true) => usize::from(complete || rng.usize(0..3) > 0),
                (_, false) => rng.usize(0..3),
            };
            let targets: BTreeSet<usize> = (0..targets).map(|_| rng.usize(0..count)).collect();
            nfa.edges.extend(targets.into_iter().map(|to| (from, on, to)));
        }
    }
    let body = if rng.usize(0..3) == 0 { table(rng, &nfa, &names) } else { lines(rng, &nfa, &names) };
    Sample { text: format!("{{{}\n{body}}}", comment(rng)), language: nfa.language() }
}

fn targets(nfa: &Nfa, from: usize, on: Option<usize>) -> Vec<usize> {
    nfa.edges.iter().filter(|edge| (edge.0, edge.1) == (from, on)).map(|edge| edge.2).collect()
}

fn list(rng: &mut Rng, states: impl IntoIterator<Item = usize>, names: &[&str]) -> String {
    let separator = if rng.usize(0..8) == 0 { format!(",{}\n    ", comment(rng)) } else { ", ".to_owned() };
    let names: Vec<&str> = states.into_iter().map(|state| names[state]).collect();
    // A comment appears once, however long the list.
    names.join(", ").replacen(", ", &separator, 1)
}

fn lines(rng: &mut Rng, nfa: &Nfa, names: &[&str]) -> String {
    let mut lines = vec![format!("start {}", list(rng, nfa.starts.clone(), names))];
    lines.extend((!nfa.accepting.is_empty()).then(|| format!("accept {}", list(rng, nfa.accepting.clone(), names))));
    lines.extend((rng.usize(0..4) == 0).then(|| format!("states {}", list(rng, 0..names.len(), names))));
    for from in 0..names.len() {
        let reads_all = (0..3).all(|letter| !targets(nfa, from, Some(letter)).is_empty());
        let mut done = BTreeSet::new();
        for on in [Some(0), Some(1), Some(2), None] {
            let to = targets(nfa, from, on);
            if to.is_empty() || done.contains(&on) {
                continue;
            }
            let same: Vec<usize> =
                (on.unwrap_or(3)..3).filter(|&other| targets(nfa, from, Some(other)) == to).collect();
            done.extend(same.iter().copied().map(Some));
            let label = match rng.usize(0..3) {
                _ if on.is_none() => "eps".to_owned(),
                0 if same.len() == 3 => "any".to_owned(),
                0 if reads_all && same.contains(&2) => "else".to_owned(),
                1 => format!("[{}]", letters(&same)),
                _ => same.iter().map(|&letter| LETTERS[letter].to_string()).collect::<Vec<_>>().join(", "),
            };
            lines.push(format!("{} {label} -> {}", names[from], list(rng, to, names)));
        }
    }
    rng.shuffle(&mut lines);
    let end = |rng: &mut Rng| if rng.usize(0..5) == 0 { ";".to_owned() } else { comment(rng) + "\n" };
    lines.iter().map(|line| format!("  {line}{}", end(rng))).collect()
}

fn table(rng: &mut Rng, nfa: &Nfa, names: &[&str]) -> String {
    let mut text = "  | | a | b | c | ε |\n".to_owned();
    for (from, name) in names.iter().enumerate() {
        let start = if nfa.starts.contains(&from) { "-> " } else { "" };
        let accept = if nfa.accepting.contains(&from) { "* " } else { "" };
        let cell = |on| targets(nfa, from, on).iter().map(|&to| names[to]).collect::<Vec<_>>().join(", ");
        text += &format!(
            "  | {start}{accept}{name} | {} |{}\n",
            [Some(0), Some(1), Some(2), None].map(cell).join(" | "),
            comment(rng)
        );
    }
    text
}
