use fa_analysis::{Cancel, Severity, apply_edits};

use crate::{analyse, assert_quiet, check, complaints};

/// Checks each `typed => meant` in the place of `…` in `frame`.
#[track_caller]
fn check_each(frame: &str, cause: &str, cases: &[&str]) {
    for case in cases {
        let (typed, meant) = case.split_once("  =>  ").unwrap();
        assert_eq!(check(&frame.replace('…', typed), cause, &frame.replace('…', meant)), Severity::Error);
    }
}

const NFA: &str = "nfa N {\n  start q0; accept q1\n  … # note\n  q1 b -> q1\n}";
const LANGUAGES: &str = "alphabet {0, 1}\nregex A = 0*\nregex B = 01\nregex M = 0+1\n…";

#[test]
fn transitions() {
    check_each(
        NFA,
        "only a space",
        &[
            "q0, 0 -> q1  =>  q0 0 -> q1",
            "q0,a,b->q1  =>  q0 a, b -> q1",
            "q0, q1, a -> q1  =>  q0, q1 a -> q1",
            "q0: a -> q1  =>  q0 a -> q1",
            "q0, ε → {q0, q1}  =>  q0 ε -> q0, q1",
        ],
    );
    check_each(
        NFA,
        "not on it",
        &[
            "q0 -a-> q1  =>  q0 a -> q1",
            "q0 --a--> q1  =>  q0 a -> q1",
            "q0 -- 0,1 --> q1  =>  q0 0, 1 -> q1",
            "q0 —a→ q1  =>  q0 a -> q1",
            "q0 -(a|b)-> q1  =>  q0 a, b -> q1",
            "q0 -[a-z]-> q1  =>  q0 [a-z] -> q1",
            "q0 -> a -> q1  =>  q0 a -> q1",
        ],
    );
    check_each(
        NFA,
        "as a function",
        &[
            "δ(q0, a) = q1  =>  q0 a -> q1",
            "delta(q0,0)={q0,q1}  =>  q0 0 -> q0, q1",
            "(q0, a) -> q1  =>  q0 a -> q1",
            "δ(q0, a) = q1, δ(q0, b) = q0  =>  q0 a -> q1; q0 b -> q0",
        ],
    );
    check_each(NFA, "as a tuple", &["(q0, a, q1)  =>  q0 a -> q1", "q0, a, q1  =>  q0 a -> q1"]);
    check_each(
        NFA,
        "not after the target",
        &[
            "q0 -> q1 : a  =>  q0 a -> q1",
            "q0 --> q1: a, b  =>  q0 a, b -> q1",
            "q0 -> q1 on a  =>  q0 a -> q1",
            "q0 -> q1 [label=\"0,1\"]  =>  q0 0, 1 -> q1",
        ],
    );
    check_each(
        NFA,
        "commas and no braces",
        &["q0 a-f -> q1  =>  q0 [a-f] -> q1", "q0 0|1 -> q1  =>  q0 0, 1 -> q1", "q0 {0,1} -> q1  =>  q0 0, 1 -> q1"],
    );
    check_each(NFA, "list of states", &["q0 1 -> {q0, q1}  =>  q0 1 -> q0, q1"]);
    check_each(
        NFA,
        "left out",
        &["δ(q0, a) = ∅  =>  ", "δ(q0, a) = Ø  =>  ", "δ(q0, a) = φ  =>  ", "δ(q0, a) = -  =>  "],
    );
}

#[test]
fn two_states_and_no_symbol_get_no_guess() {
    let found = complaints(&analyse("nfa N { start q0\n q0, q1 -> q1\n}"));
    assert!(found[0].message.contains("expected a symbol") && found[0].fixes.is_empty(), "{found:?}");
}

#[test]
fn lists_of_states() {
    check_each(
        "dfa M {\n  …\n  accept q0; q0 a -> q0\n}",
        "`start`",
        &[
            "start: q0  =>  start q0",
            "initial q0  =>  start q0",
            "Start state: q0  =>  start q0",
            "initial_state = q0  =>  start q0",
            "q0 = q0  =>  start q0",
            "-> q0  =>  start q0",
        ],
    );
    check_each(
        "dfa M {\n  start q0\n  …\n  q0, q1 a -> q1\n}",
        "",
        &[
            "final q1  =>  accept q1",
            "final states: {q0, q1}  =>  accept q0, q1",
            "F = {q1}  =>  accept q1",
            "F = ∅  =>  accept",
            "accept q0 q1  =>  accept q0, q1",
            "states {q0, q1}  =>  states q0, q1",
            "Q = {q0, q1}  =>  states q0, q1",
            "S = {q0, q1}  =>  states q0, q1",
            "states {q0,...,q3}  =>  states q0, q1, q2, q3",
        ],
    );
}

#[test]
fn alphabets() {
    for frame in ["…\nregex R = ε", "nfa N {\n  …\n  start p; accept p\n}", "grammar G {\n  …\n  S -> ε\n}"] {
        check_each(
            frame,
            "square brackets",
            &[
                "alphabet {a-z}  =>  alphabet {[a-z]}",
                "alphabet {a-zA-Z, _, 0..9}  =>  alphabet {[a-zA-Z], _, [0-9]}",
                "alphabet {0,...,9}  =>  alphabet {[0-9]}",
                "alphabet {x, 0, 1, …, 9, +}  =>  alphabet {x, [0-9], '+'}",
            ],
        );
        check_each(
            frame,
            "`alphabet {a, b}`",
            &[
                "Σ = {a, b}  =>  alphabet {a, b}",
                "Sigma = {\"a\", \"b\"}  =>  alphabet {a, b}",
                "alphabet: 0 1  =>  alphabet {0, 1}",
                "alphabet = {open, close}  =>  alphabet {open, close}",
            ],
        );
    }
    assert!(complaints(&analyse("alphabet {0, 2, ..., 8}"))[0].fixes.is_empty());
}

#[test]
fn a_whole_block_in_one_step() {
    check(
        "dfa M {\r\n  Q = {p, q}\r\n  Σ = {0, 1}\r\n  start: p\r\n  F = {q} # odd\r\n  δ:\r\n  δ(p, 0) = p,\r\n  δ(p, 1) = q\r\n  q, 0 -> q\r\n  q -1-> p\r\n}",
        "`states`",
        "dfa M {\r\n  states p, q\r\n  alphabet {0, 1}\r\n  start p\r\n  accept q # odd\r\n  \r\n  p 0 -> p\r\n  p 1 -> q\r\n  q 0 -> q\r\n  q 1 -> p\r\n}",
    );
    let lines = |form: fn(usize) -> String| {
        format!("dfa M {{ start q0; accept q0\n{}}}", (0..1_500).map(form).collect::<String>())
    };
    // More lines than a file shows problems.
    let typed = lines(|at| format!("q{at}, a -> q0\n"));
    let analysis = analyse(&typed);
    let edits = analysis.edits(&complaints(&analysis)[0].fixes[0], &Cancel::new()).unwrap();
    assert_eq!(apply_edits(&typed, &edits), lines(|at| format!("q{at} a -> q0\n")));
}

#[test]
fn tables() {
    let block = |rows: &str| format!("nfa N {{\n{rows}\n}}\nassert N == $b*a(a+b)*$");
    let table = block("|       | a  | b  |\n| -> q0 | q1 | q0 |\n| * q1  | q1 | q1 |");
    for (rows, cause) in [
        ("| a | b\n->q0 | q1 | q0\n*q1 | q1 | q1", "starts and ends"),
        ("a | b\n→ q0 | q1 | q0\nq1* | q1 | q1", "starts and ends"),
        ("a\tb\n->q0\tq1\tq0\n*q1\tq1\tq1", "not tabs"),
        ("a\tb\n->\tq0\tq1\tq0\n*\tq1\tq1\tq1", "not tabs"),
        ("a   b\n-> q0   q1  q0\n* q1    q1  q1", "around them"),
    ] {
        check(&block(rows), cause, &table);
    }
    check(
        "nfa N {\n  state | a | b # symbols\n  ------|---|--\n  ->p | p, q |\n  *q | | p\n}",
        "starts and ends",
        "nfa N {\n  | state | a    | b | # symbols\n  |-------|------|---|\n  | -> p  | p, q |   |\n  | * q   |      | p |\n}",
    );
    check(
        "nfa N {\nstart p\n\t0\t1\np\t{p,q}\t\nq\t\tp\nfinal q\n}",
        "not tabs",
        "nfa N {\nstart p\n\t|   | 0     | 1 |\n| p | {p,q} |   |\t\n| q |       | p |\naccept q\n}",
    );
    check("dfa M { start p; accept q\np\ta\tq\nq\ta\tp\n}", "", "dfa M { start p; accept q\np a -> q\nq a -> p\n}");
}

#[test]
fn claims() {
    check_each(
        LANGUAGES,
        "stands for its language",
        &[
            "assert L(B) <= L(A M)  =>  assert B <= A M",
            "assert L(A | B) != L(A) L(A | M)*  =>  assert A | B != A (A | M)*",
        ],
    );
    check_each(
        LANGUAGES,
        "comes first",
        &[
            "assert \"0\" in M  =>  assert M accepts \"0\"",
            "assert \"0\", \"1\" ∈ L(M)  =>  assert M accepts \"0\", \"1\"",
            "assert ε ∉ M | B  =>  assert M | B rejects ε",
            "assert 0101 not in M  =>  assert M rejects \"0101\"",
        ],
    );
    check_each(
        LANGUAGES,
        "is written",
        &[
            "assert A is not equivalent to B  =>  assert A != B",
            "assert M accept \"0\"  =>  assert M accepts \"0\"",
            "assert A is not DFA  =>  assert A is not a dfa",
            "assert A is a regular expression  =>  assert A is a regex",
            "assert A is not ε-free  =>  assert A is not epsilon-free",
        ],
    );
}

#[test]
fn operations() {
    check_each(
        LANGUAGES,
        "`reverse(L)`",
        &[
            "let X = B^R  =>  let X = reverse(B)",
            "let X = Bᴿ  =>  let X = reverse(B)",
            "let X = L(A)^R  =>  let X = reverse(A)",
            "let X = complement(A)^R  =>  let X = reverse(~A)",
            "assert (A B)^R == B^{R} A^r  =>  assert reverse(A B) == reverse(B) reverse(A)",
            "let X = A(B^R M)^R B*^R^R  =>  let X = A reverse(reverse(B) M) reverse(reverse(B*))",
        ],
    );
    check_each(
        LANGUAGES,
        "`~",
        &[
            "let X = complement(B)  =>  let X = ~B",
            "let X = A complement(A | B)*  =>  let X = A (~(A | B))*",
            "let X = B^c A^C*  =>  let X = ~B (~A)*",
        ],
    );
    check_each(
        LANGUAGES,
        "there is no function called",
        &[
            "let X = prefix(B)  =>  let X = prefixes(B)",
            "let X = Reverse(B)  =>  let X = reverse(B)",
            "let X = sufixes(B)  =>  let X = suffixes(B)",
            "let X = union(A, B)  =>  let X = A | B",
            "let X = union(A, union(B, M)) & A  =>  let X = (A | (B | M)) & A",
            "let X = intersect(A | B, M, A)  =>  let X = (A | B) & M & A",
            "let X = concat(A, B)*  =>  let X = (A B)*",
            "let X = star(A B)  =>  let X = (A B)*",
        ],
    );
    for call in ["half(B)", "half(0)", "rotate(A, B)"] {
        let found = complaints(&analyse(&LANGUAGES.replace('…', &format!("let X = {call}"))));
        assert!(found[0].message.starts_with("there is no function called") && found[0].fixes.is_empty(), "{found:?}");
    }
}

#[test]
fn words_without_quotes() {
    for frame in [LANGUAGES, "…"] {
        check_each(frame, "double quotes", &["let X = any* 010 any*  =>  let X = any* \"010\" any*"]);
    }
    check_each(LANGUAGES, "double quotes", &["assert A B B* rejects 01^3  =>  assert A B B* rejects \"0\" \"1\"^3"]);
    check_each(LANGUAGES, "double quotes", &["let X = any 010*  =>  let X = any \"01\" \"0\"*"]);
    check_each(LANGUAGES, "a power", &["assert A rejects 0³1¹²  =>  assert A rejects 0^3 1^12"]);
    check_each(LANGUAGES, "put a space", &["assert A rejects 0^31^2  =>  assert A rejects 0^3 1^2"]);
}

#[test]
fn a_word_may_have_powers() {
    assert_quiet(
        "assert \"00011\" accepts 0^3 1^2, 0^{3}\"1\"^2, (0 eps)^2 0 1^1 1 0^0
        assert \"aaabbc\" accepts a^3b^2c, a (a^2) (\"b\"^2 c)^1
        assert map(\"a\", a -> b^12) == $b^{12}$
        alphabet {open, close}; assert (open close)* accepts (open close)^1000",
    );
    let found = complaints(&analyse("assert $a*$ accepts (a^1000000)^1000000"));
    assert!(found[0].message.contains("limit for all the powers"), "{found:?}");
}

#[test]
fn a_fix_goes_on_to_the_errors_that_it_uncovers_on_its_line() {
    check_each(
        LANGUAGES,
        "",
        &[
            "assert L(M) = L(M | M) # same?  =>  assert M == M | M # same?",
            "let X = !A \\ complement(B)  =>  let X = ~A - ~B",
        ],
    );
}

#[test]
fn blank_cells_move_no_column() {
    check(
        "nfa N {\na\tb\n->p\tq\n*q\tp\n}",
        "not tabs",
        "nfa N {\n|      | a | b |\n| -> p | q |   |\n| * q  | p |   |\n}",
    );
    // With spaces alone there is no telling which cell is the blank one.
    let found = complaints(&analyse("nfa N {\n      a   b\n->p   q\n*q        p\n}"));
    assert!(found.iter().flat_map(|error| &error.fixes).all(|fix| !fix.title.contains("table")), "{found:?}");
}
