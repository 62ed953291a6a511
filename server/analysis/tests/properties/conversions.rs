//! Every conversion reads back without a doubt, and has the language that the naive reference gives.

use fa_analysis::convert::Target;
use fa_analysis::{
    ActionKind, Analysis, Cache, Cancel, Code, FileId, NoFiles, Settings, Source, Span, Verdict, apply_edits,
};
use fa_grammar::ast::Comparison;
use fa_grammar::spell;
use fastrand::Rng;

use crate::generate::{self, NAMES};
use crate::naive::Language;
use crate::seeds;

const FILES: [Target; 7] =
    [Target::Fa, Target::Dfa, Target::Nfa, Target::NfaWithoutEpsilon, Target::Regex, Target::Grammar, Target::Table];

/// With no time limit to speak of, since the search for a short regex is slow in a debug build on a busy machine.
pub(crate) fn analyse(text: &str) -> Analysis {
    let mut settings = Settings::default();
    settings.limits.time = std::time::Duration::from_secs(600);
    Analysis::new(Source::new("random.fa", text.to_owned()), &NoFiles(""), &settings, &Cache::default())
}

pub(crate) fn faults(analysis: &Analysis) -> Vec<String> {
    let is_fault = |code| matches!(code, Code::AmbiguousNotation | Code::InferredAlphabet);
    let diagnostics = analysis.quick_report().diagnostics.into_iter();
    let faults =
        diagnostics.filter(|found| is_fault(found.code) || (found.is_error() && found.code != Code::Nondeterminism));
    faults.map(|found| found.message).collect()
}

/// The only definition of `text` agrees with `language` on all words of up to four letters.
#[track_caller]
pub(crate) fn assert_language(text: &str, language: &Language, context: &str) {
    let (analysis, cancel) = (analyse(text), Cancel::new());
    assert_eq!(faults(&analysis), [""; 0], "{context}\n{text}");
    let id = analysis.find(FileId::ROOT, None).unwrap();
    let nfa = analysis.nfa(id, &cancel).unwrap();
    for (length, number) in (0..=4).flat_map(|length| (0..3_usize.pow(length)).map(move |number| (length, number))) {
        let word: Vec<usize> = (0..length).map(|at| number / 3_usize.pow(at) % 3).collect();
        let accepted =
            nfa.accepts(&analysis.read_word(id, &generate::letters(&word)), &fa_automata::Budget::unlimited());
        assert_eq!(accepted, Ok(language.accepts(&word)), "on {word:?}: {context}\n{text}");
    }
}

#[track_caller]
fn assert_equal(old: &str, new: &str, name: &str) {
    let mut both = analyse(new);
    assert_eq!(faults(&both), [""; 0], "{old}\nbecame\n{new}");
    let files = [both.add(Source::new("old.fa", old.to_owned()), &NoFiles("")), FileId::ROOT];
    let [before, after] = files.map(|file| both.find(file, Some(name)).unwrap());
    let claim = both.compare((before, "before"), Comparison::Equal, (after, "after"), &Cancel::new()).unwrap();
    assert_eq!(claim.verdict, Verdict::Holds, "{}\n{old}\nbecame\n{new}", claim.message);
    assert_eq!(both.alphabet(before), both.alphabet(after), "{old}\nbecame\n{new}");
}

#[test]
fn conversions_keep_the_language() {
    for seed in seeds(14) {
        let samples = generate::definitions(&mut Rng::with_seed(seed));
        let text = samples.iter().fold("alphabet {a, b, c}\n".to_owned(), |text, sample| text + &sample.text + "\n");
        let analysis = analyse(&text);
        for (name, sample) in NAMES.into_iter().zip(&samples) {
            let id = analysis.find(FileId::ROOT, Some(name)).unwrap();
            let convert = |target| analysis.convert(id, target, &Cancel::new()).unwrap();
            let pattern = format!("alphabet {{a, b, c}}\nregex {name} = /{}/", convert(Target::Pattern).trim_end());
            let basic = convert(Target::BasicRegex);
            assert!(basic.rsplit_once(" = ").unwrap().1.chars().all(|one| "abcε∅|*() \n".contains(one)), "{basic}");
            for converted in FILES.map(convert).into_iter().chain([pattern, basic]) {
                assert_language(&converted, &sample.language, &format!("seed {seed}, {name} in\n{text}"));
                assert_equal(&text, &converted, name);
            }
        }
    }
}

/// Groups that spell names, collide with states, or mean something in one notation or another.
const AWKWARD: [&[&str]; 9] = [
    &["e", "p", "s"],
    &["a", "n", "y", "an", "any"],
    &["A", "S", "B", "M", "Q"],
    &["0", "1", "2", "q", "q0"],
    &["+", "*", "|", "(", ")", "[", "]", "\\", "^", "-", "?", "."],
    &[",", ";", "#", " ", "{", "}", "$", "/", "'", "\"", "<", ">", "_", "&", "~", "!", ":"],
    &["ε", "Σ", "∅", "λ", "∪", "²", "⁺", "·", "Ø", "→", "’"],
    &["\n", "\t", "\0", "\u{301}", "e", "😀", "\u{10ffff}", "\u{1100}", "\u{1161}", "\u{212b}", "\u{a0}"],
    &["open", "eps", "a b", "else", "o", "Other", "start", "x'"],
];
const STATES: [&str; 14] = ["A", "S", "0", "1", "e", "q0", "eps", "alphabet", "x y", "p'", "ε", "|", "a_1", "open"];

/// A file whose definition `M` is awkward. Some of its symbols spell the names of other definitions.
pub(crate) fn awkward_file(rng: &mut Rng) -> String {
    let mut pool: Vec<&str> = (0..rng.usize(1..3)).flat_map(|_| AWKWARD[rng.usize(..AWKWARD.len())]).copied().collect();
    pool.sort_unstable();
    pool.dedup();
    rng.shuffle(&mut pool);
    let symbols: Vec<String> = pool.iter().take(rng.usize(1..8)).map(|name| spell::quoted_name(name)).collect();
    let mut states = STATES.map(spell::name);
    rng.shuffle(&mut states);
    let states = &states[..rng.usize(1..5)];
    let state = |rng: &mut Rng| &states[rng.usize(..states.len())];
    let mut body = format!("  start {}\n  accept {}, {}\n", states[0], state(rng), states[states.len() - 1]);
    let is_unicode = rng.usize(..6) == 0 && symbols.iter().all(|symbol| symbol.chars().count() == 3);
    for at in 0..states.len() + rng.usize(..3) {
        let label = match rng.usize(..10) {
            0 => "eps".to_owned(),
            1 => symbols[rng.usize(..symbols.len())..].join(", "),
            2 | 3 if is_unicode => ["[^a]", r"[\p{Greek}]", "any"][rng.usize(..3)].to_owned(),
            _ => symbols[rng.usize(..symbols.len())].clone(),
        };
        let (from, to) = states.get(at + 1).map_or_else(|| (state(rng), state(rng)), |next| (&states[at], next));
        body += &format!("  {from} {label} -> {to}\n");
    }
    let alphabet =
        if is_unicode { "alphabet unicode".to_owned() } else { format!("alphabet {{{}}}", symbols.join(", ")) };
    let (above, inside) = match rng.usize(..4) {
        0 => ("", &*alphabet),
        1 => ("alphabet {z}", &*alphabet),
        _ => (&*alphabet, ""),
    };
    let others = "let ep = eps\nlet Q = eps\nlet Other = eps\nlet na = eps";
    format!("{above}\n# Awkward.\nnfa M {{\n  {inside}\n{body}}}\n{others}\n")
}

#[test]
fn awkward_symbols_and_names_read_back() {
    for seed in seeds(120) {
        let text = awkward_file(&mut Rng::with_seed(seed));
        let analysis = analyse(&text);
        assert_eq!(faults(&analysis), [""; 0], "{text}");
        let id = analysis.find(FileId::ROOT, Some("M")).unwrap();
        for target in FILES {
            assert_equal(&text, &analysis.convert(id, target, &Cancel::new()).unwrap(), "M");
        }
    }
}

#[test]
fn one_action_after_another_keeps_an_awkward_file_sound() {
    let cancel = Cancel::new();
    for seed in seeds(120) {
        let rng = &mut Rng::with_seed(seed);
        let mut text = awkward_file(rng);
        for _ in 0..4 {
            let analysis = analyse(&text);
            let at = Span::at(text.find(" M ").unwrap() as u32 + 1);
            let mut actions = analysis.actions(at, |kind| kind == ActionKind::Rewrite, &cancel);
            actions.retain(|action| action.title.starts_with("Convert"));
            let action = &actions[rng.usize(..actions.len())];
            let edits = analysis.edits(action, &cancel);
            let edited = apply_edits(&text, &edits.unwrap_or_else(|why| panic!("{}: {why}\n{text}", action.title)));
            assert_equal(&text, &edited, "M");
            text = edited;
        }
    }
}

#[test]
fn a_description_of_an_automaton_reads_back() {
    let mut found = 0;
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let pool = AWKWARD[rng.usize(..AWKWARD.len())];
        let symbols: Vec<String> =
            rng.choose_multiple(pool, 2).into_iter().map(|name| spell::quoted_name(name)).collect();
        let part = (0..rng.usize(1..4)).map(|_| &*symbols[rng.usize(..2)]).collect::<Vec<_>>().join(" ");
        let language =
            ["any* … any*", "any* …", "~(… any*)", "any* … & (any any)*"][rng.usize(..4)].replace('…', &part);
        let text = format!("alphabet {{{}}}\nlet Mine = {language}", symbols.join(", "));
        let analysis = analyse(&text);
        let id = analysis.find(FileId::ROOT, None).unwrap();
        if let Ok(converted) = analysis.convert(id, Target::Description, &Cancel::new()) {
            assert_equal(&text, &converted, "Mine");
            found += 1;
        }
    }
    assert!(found > 50, "{found}");
}
