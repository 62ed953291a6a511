//! Past each limit of docs/limits.md the answer is a refusal that names it, within the caps of `support`.

use std::fs::File;

use fa_analysis::limits::{
    DIAGNOSTICS_PER_AUTOMATON, DIAGNOSTICS_PER_CODE, IMPORT_DEPTH, IMPORTED_FILES, SHOWN_SYMBOLS,
};
use fa_grammar::limits::{FILE_BYTES, NESTING, PROBLEMS, REPEAT_COUNT, VARIABLE_LENGTH};

use crate::support::{ENDLESS, Folder, Ran, jflap};

/// Every command that has to determinize `a.fa:M`, or at least to build it.
const CONSTRUCTIONS: &[&str] = &[
    "minimize a.fa:M",
    "words a.fa:M",
    "words a.fa:M --count --length 50",
    "words a.fa:M --random",
    "run --search a.fa:M ab",
    "convert a.fa:M --to dfa",
    "convert a.fa:M --to nfa",
    "convert a.fa:M --to regex",
    "convert a.fa:M --to pattern",
    "convert a.fa:M --to grammar",
    "convert a.fa:M --to table",
    "convert a.fa:M --to svg",
    "convert a.fa:M --to dot",
    "convert a.fa:M --to jff",
    "convert a.fa:M --to mata",
    "explain minimize a.fa:M",
    "explain pumping a.fa:M",
];

#[track_caller]
fn check(text: impl AsRef<[u8]>) -> Ran {
    Folder::new().pipe("check - --timeout 200", text)
}

fn joined(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(separator)
}

fn cycle(states: usize) -> String {
    let transitions = joined(states, "\n", |state| format!("q{state} a -> q{}", (state + 1) % states));
    format!("dfa M {{\nstart q0\naccept q0\n{transitions}\n}}\n")
}

#[test]
fn time_and_memory_bound_every_command() {
    let folder = Folder::new().with("a.fa", format!("let M = {ENDLESS}\nassert M is finite\n"));
    for (option, name) in [("--timeout 0.05", "time limit"), ("--max-memory 1 --timeout 200", "memory limit")] {
        for command in CONSTRUCTIONS {
            let ran = folder
                .fa(&format!("{command} {option}"))
                .exits(2)
                .remarks(name)
                .remarks(option.split(' ').next().unwrap());
            assert_eq!(ran.stdout, "", "{command}");
        }
        folder.fa(&format!("check a.fa {option}")).exits(1).prints("claim-unknown").prints(name);
        folder.fa(&format!("equiv a.fa -e /.*/-/(a|b)*a(a|b){{40}}/ {option}")).exits(1).prints("unknown").prints(name);
        assert!(
            folder.fa(&format!("info a.fa --format json {option}")).json()["definitions"][0]["minimal_partial"]
                .is_null()
        );
    }
}

#[test]
fn huge_requests_are_bounded() {
    let most = usize::MAX;
    for options in [
        format!("--length {most}"),
        format!("--length {most} --count"),
        format!("--length {most} --random"),
        format!("--limit {most} --random"),
        format!("--limit {most}"),
        "--length 100000000 --count".to_owned(),
    ] {
        Folder::new()
            .fa(&format!("words -e /[ab]*/ {options} --timeout 0.2 --max-memory 16"))
            .exits(2)
            .remarks("limit");
    }
}

#[test]
fn expansion_through_definitions() {
    let doublings = joined(80, "\n", |at| format!("let D{} = D{at} D{at}", at + 1));
    let folder = Folder::new().with("a.fa", format!("let D0 = \"a\"\n{doublings}\nlet M = D80\nassert M == \"a\"\n"));
    folder.fa("check a.fa").exits(1).prints("memory limit");
    for command in CONSTRUCTIONS {
        folder.fa(command).exits(2).remarks("limit");
    }
}

/// No definition may hold the whole chain below it, which would not fit in the memory given here.
#[test]
fn info_describes_a_chain_without_building_it_for_each_link() {
    const LINKS: usize = 2_000;
    const WORDS: &str = "/a{20}|b{20}|ab/";
    for (link, is_reversed, whole) in [
        ("LAST | @", false, "eps | @"),
        ("LAST | @", true, "eps | @"),
        ("LAST | LAST", false, "eps"),
        ("(LAST | @) & ~\"ab\"", false, "(eps | @) - \"ab\""),
        ("~(~LAST - @) | @", false, "eps | @"),
    ] {
        let define = |at| format!("let D{} = {}\n", at + 1, link.replace("LAST", &format!("D{at}")));
        let links = joined(LINKS, "", |at| define(if is_reversed { LINKS - 1 - at } else { at }));
        let text = format!("alphabet {{a, b}}\nlet D0 = eps\n{links}let Whole = {whole}\n").replace('@', WORDS);
        let all = Folder::new().pipe("info - --format json --max-memory 1 --timeout 200", text).exits(0).json();
        let [_, links @ .., whole] = &all["definitions"].as_array().unwrap()[..] else { panic!("{all}") };
        assert_eq!(links.len(), LINKS);
        for figure in ["minimal_complete", "minimal_partial", "size", "examples"] {
            assert!(!whole[figure].is_null());
            links.iter().for_each(|one| assert_eq!(one[figure], whole[figure], "{link}: {one}"));
        }
    }
}

#[test]
fn file_size() {
    let folder = Folder::new().with("user.fa", "import \"a.fa\" as A");
    File::create(folder.path("a.fa")).unwrap().set_len(FILE_BYTES as u64 + 1).unwrap();
    for command in ["check a.fa", "info a.fa", "fmt a.fa"] {
        folder.fa(command).exits(2).remarks("limit of 256 MiB");
    }
    folder.fa("check user.fa").exits(1).prints("import-failed").prints("limit of 256 MiB");
    for command in [&["check", "-"][..], &["run", "--search", "-e", "/a/"]] {
        let ran = folder.command(command).stdin(File::open(folder.path("a.fa")).unwrap()).output().unwrap();
        assert!(ran.status.code() == Some(2) && String::from_utf8_lossy(&ran.stderr).contains("limit of 256 MiB"));
    }
}

#[test]
fn nesting() {
    for (before, after) in [("let A = ", ""), ("regex A = ", ""), ("regex A = /", "/")] {
        let nested = |depth: usize| {
            format!("alphabet a\n{before}{}a{}{after}\nassert A == a*\n", "(".repeat(depth), ")*".repeat(depth))
        };
        let folder = Folder::new().with("a.fa", nested(NESTING)).with("b.fa", nested(NESTING));
        folder.fa("check . --timeout 200").exits(0);
        check(nested(NESTING + 1)).exits(1).prints("limit for nested brackets");
        check(nested(200_000)).exits(1).prints("limit for nested brackets");
    }
}

#[test]
fn repeat_counts() {
    check(format!("regex A = /a{{{REPEAT_COUNT}}}/")).exits(0);
    check(format!("regex A = /a{{{}}}/", REPEAT_COUNT + 1)).exits(1).prints("limit for a repeat count");
    check("let A = \"a\"^99999999999999999999999").exits(1).prints("limit for a repeat count");
    Folder::new().fa("minimize -e /((a{1000000}){1000000}){1000000}/").exits(2).remarks("memory limit");
}

#[test]
fn classes_and_variables() {
    check(format!("regex A = /{}/", r"\p{L}".repeat(16_000))).exits(1).prints("limit for all the classes");
    check(format!("grammar G {{ {} -> a }}", "S".repeat(VARIABLE_LENGTH + 1))).exits(1).prints("limit for a variable");
}

#[test]
fn transitions() {
    let states = joined(4_000, ", ", |state| format!("q{state}"));
    check(format!("nfa M {{ start q0; {states} a -> {states} }}"))
        .exits(1)
        .prints("limit-exceeded")
        .prints("10,000,000");
    check("nfa M { start p; accept q; p /(a{1000000}){1000}/ -> q }").exits(1).prints("limit-exceeded");
}

#[test]
fn imports() {
    let folder = Folder::new();
    for at in 0..=IMPORT_DEPTH {
        let import = if at < IMPORT_DEPTH { format!("import \"deep{}.fa\" as Next\n", at + 1) } else { String::new() };
        folder.write(&format!("deep{at}.fa"), import + "regex R = a");
    }
    folder.fa("check deep1.fa").exits(0);
    folder.fa("check deep0.fa").exits(1).prints("limit of 32 files");

    (0..=IMPORTED_FILES).for_each(|at| folder.write(&format!("{at}.fa"), "regex R = a"));
    let imports = |count| joined(count, "\n", |at| format!("import \"{at}.fa\" as F{at}"));
    folder.pipe("check -", imports(IMPORTED_FILES)).exits(0);
    folder.pipe("check -", imports(IMPORTED_FILES + 1)).exits(1).prints("imported files");
}

#[test]
fn diagnostics() {
    let count = |ran: Ran, code: &str| ran.stdout.matches(&format!("[{code}]")).count();
    let unknown = check(joined(5_000, "\n", |at| format!("let A{at} = Nope"))).prints("4,800 more");
    assert_eq!(count(unknown, "unknown-name"), DIAGNOSTICS_PER_CODE);
    let lost = joined(5_000, "\n", |at| format!("q{at} a -> p"));
    assert!(
        count(check(format!("partial dfa M {{ start p; accept p\n{lost} }}")), "unreachable-state")
            <= DIAGNOSTICS_PER_AUTOMATON
    );
    check(joined(2 * PROBLEMS, "\n", |at| format!("regex A{at} = (a"))).exits(1).prints("limit of 1000 problems");
}

#[test]
fn witnesses() {
    let length = 5 * SHOWN_SYMBOLS;
    let command = format!("equiv -e /a{{{length}}}/ -e empty --timeout 200");
    assert!(Folder::new().fa(&command).exits(1).prints("(5,000 symbols)").stdout.len() < SHOWN_SYMBOLS);
    assert_eq!(
        Folder::new().fa(&format!("{command} --format json")).json()["witness"].as_array().unwrap().len(),
        length
    );
}

#[test]
fn pictures_and_exports() {
    let folder = Folder::new().with("a.fa", cycle(101));
    folder.fa("convert a.fa --to svg").exits(0).prints("<svg").remarks("drawing limit");
    folder.fa("convert a.fa --to dot").exits(0).prints("q100");
    folder.fa("convert -e /[a-z]{10000}/ --to jff --timeout 200").exits(2).remarks("limit of 200000 transitions");
    folder.fa("convert -e /.{5}/ --to mata").exits(2).remarks("limit is 4000000");
}

#[test]
fn foreign_files() {
    let attributes = joined(65, " ", |at| format!("a{at}=\"\""));
    check(jflap("a").replace("<automaton", &format!("<automaton {attributes}")))
        .exits(1)
        .prints("limit of 64 attributes");
    let bits = joined(21, " & ", |at| format!("a{at}"));
    check(format!("@NFA-bits\n%Initial q0\n%Final q0\nq0 ({bits}) q0\n")).exits(1).prints("the limit is 20");
}

#[test]
fn powers_in_words() {
    check("assert $a*$ accepts a^1000000, a^1000000").exits(0);
    check("assert $a*$ accepts a^1000000, a^1000000, a^2").exits(1).prints("limit for all the powers");
}

#[test]
fn explanations_and_written_regexes() {
    for (topic, states, limit) in
        [("subset", 201, "200"), ("minimize", 33, "32"), ("classes", 33, "32"), ("eliminate", 17, "16")]
    {
        Folder::new().pipe(&format!("explain {topic} -"), cycle(states - 1)).exits(0);
        Folder::new().pipe(&format!("explain {topic} -"), cycle(states)).exits(2).remarks("limit").remarks(limit);
    }
    Folder::new().pipe(&format!("explain run - --word {}", "a".repeat(201)), cycle(2)).exits(2).remarks("200");
    Folder::new().fa("explain subset -e /abcdefghijklmnopqrstuvwxy/").exits(2).remarks("24");
    let random = &mut fastrand::Rng::with_seed(1);
    let mut tangle = cycle(150).replace('}', "");
    (0..150).for_each(|state| tangle += &format!("q{state} b -> q{}\n", random.usize(..150)));
    Folder::new().pipe("convert - --to regex --timeout 200", tangle + "}").exits(2).remarks("100,000");
}

#[test]
fn large_inputs_below_the_limits_are_answered() {
    let chain = joined(100_000, "\n", |at| format!("let D{} = D{at} a", at + 1));
    check(format!("alphabet a\nlet D0 = eps\n{chain}\nassert D100000 == a^100000\n")).exits(0);
    let union = joined(300_000, " | ", |number| format!("\"{number}\""));
    check(format!("let Numbers = {union}\nassert Numbers accepts \"299999\"\n")).exits(0);
    check(cycle(1_000_000) + "assert M rejects \"a\"").exits(0);
}
