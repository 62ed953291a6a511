use crate::testing::{analyse, check, codes, verdicts};
use crate::{Cancel, Code};

const ENDS_IN_01: &str = "alphabet {0, 1}\nnfa N { start p; accept r; p 0, 1 -> p; p 0 -> q; q 1 -> r }\n";

/// The text and the message of each place that is marked outside the claim.
fn marks(text: &str) -> Vec<String> {
    let report = analyse(text).report(&Cancel::new()).unwrap();
    let failed = report
        .diagnostics
        .iter()
        .filter(|found| found.code == Code::ClaimFailed && !text[found.span.range()].starts_with("assert"));
    failed.map(|found| format!("{}: {}", text[found.span.range()].trim(), found.message)).collect()
}

fn table(last_row: &str) -> String {
    let rows = "| | 0 | 1 |\n| -> {p} | {q, p} | {p} |\n| {p,q} | {p,q} | {r,p} |";
    format!("{ENDS_IN_01}partial dfa D {{\n{rows}\n{last_row}\n}}\nassert D is subsets of N")
}

#[test]
fn each_wrong_cell_of_a_subset_table_is_marked_where_it_stands() {
    assert_eq!(verdicts(&table("| * {p,r} | {p,q} | {p} |")), ["holds"]);
    assert_eq!(
        marks(&table("| {p,r} | {p,q} | {q,p} |")),
        ["{p,r}: `{p,r}` should be accepting", "{q,p}: `{p,r}` on `1` goes to `{p}`, and here it goes to `{p,q}`"]
    );
    assert_eq!(marks(&table("| * {p,r} | - | {p} |")), ["-: `{p,r}` on `0` goes to `{p,q}`, and here it goes nowhere"]);
}

#[test]
fn sets_are_read_up_to_epsilon_closure_and_the_empty_set_may_be_left_out() {
    let source = "nfa N { start p; accept q; p eps -> q; q a -> q; q b -> r }\n";
    for body in [
        "start {p,q}; accept {p,q}, {q}; {p,q}, {q} a -> {q}; {p,q}, {q} b -> {r}",
        "start {p}; accept {p}, {q}; {p}, {q} a -> {q}; {p}, {q} b -> {r}; {r}, ∅ a, b -> {}",
    ] {
        assert_eq!(
            verdicts(&format!("{source}partial dfa D {{ {body} }}\nassert D is subsets of N")),
            ["holds"],
            "{body}"
        );
    }
}

#[test]
fn a_name_that_is_no_set_of_the_source_is_the_mistake() {
    let result = |body| marks(&format!("{ENDS_IN_01}partial dfa D {{ {body} }}\nassert D is subsets of N"));
    assert_eq!(result("start a"), ["a: `a` should be named by a set of states, as in `{p,q}`"]);
    assert_eq!(result("start {z}; {z} 0 -> {z}"), ["{z}: N has no state `z`"]);
}

#[test]
fn a_product_follows_its_operator() {
    let text = |accepting: &str, operator: &str| {
        format!(
            "dfa A {{ start e; accept e; e a -> o; o a -> e }}\ndfa B {{ start x; accept y; x, y a -> y }}\n\
             dfa P {{ start (e,x); accept {accepting}; (e,x), (e, y) a -> (o,y); (o,y) a -> (e,y) }}\n\
             assert P is product of A {operator} B"
        )
    };
    for (accepting, own) in [("(e,y)", "&"), ("(e,x), (e,y), (o,y)", "|"), ("(e,x)", "-")] {
        for operator in ["&", "|", "-"] {
            assert_eq!(verdicts(&text(accepting, operator)), [if operator == own { "holds" } else { "fails" }]);
        }
    }
    assert!(codes(&text("(e,y)", "")).contains(&"not-an-automaton"));
}

#[test]
fn a_class_holds_all_equivalent_states_and_no_other() {
    let text = |body: &str| {
        format!(
            "dfa M {{ start a; accept b, c; a 0 -> b; b 0 -> c; c 0 -> b }}\ndfa Q {{ {body} }}\nassert Q is classes of M"
        )
    };
    assert_eq!(verdicts(&text("start {a}; accept {b,c}; {a}, {c,b} 0 -> {b,c}")), ["holds"]);
    assert_eq!(
        marks(&text("start {a}; accept {b}; {a}, {b} 0 -> {b}")),
        ["{b}: `c` is equivalent to `b`, and belongs in `{b}`"]
    );
    assert!(marks(&text("start {a,b,c}; {a,b,c} 0 -> {a,b,c}"))[0].ends_with("\"\" is accepted from just one"));
}

#[test]
fn the_operands_are_automata() {
    check(
        "regex R = a\ndfa D { start p; accept p; p a -> p }\nassert D is subsets of R\n#                      ^ not-an-automaton",
    );
}

/// An independent subset construction is accepted, and each change to one of its cells is found at that cell.
#[test]
fn random_tables_are_right_until_one_cell_changes() {
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let next: Vec<[usize; 2]> = (0..3).map(|_| [random.usize(..8), random.usize(..8)]).collect();
        let members = |set: usize| (0..3).filter(move |state| set >> state & 1 == 1);
        let name = |set| format!("{{{}}}", members(set).map(|state| format!("q{state}")).collect::<Vec<_>>().join(","));
        let row = |state: usize| format!("| q{state} | {} | {} |\n", name(next[state][0]), name(next[state][1]));
        let source = format!("nfa N {{\nstart q0; accept q2\n| | a | b |\n{}}}\n", (0..3).map(row).collect::<String>());
        let step = |set, symbol: usize| members(set).fold(0, |all, state| all | next[state][symbol]);
        let text = |wrong: Option<(usize, usize)>| {
            let cell = |set, symbol| name(step(set, symbol) ^ usize::from(wrong == Some((set, symbol))));
            let marks = |set| {
                if set == 1 {
                    "->"
                } else if set >= 4 {
                    "*"
                } else {
                    ""
                }
            };
            let row = |set| format!("| {} {} | {} | {} |\n", marks(set), name(set), cell(set, 0), cell(set, 1));
            format!(
                "{source}dfa D {{\n| | a | b |\n{}}}\nassert D is subsets of N",
                (0..8).map(row).collect::<String>()
            )
        };
        assert_eq!(verdicts(&text(None)), ["holds"], "{}", text(None));
        let (set, symbol) = (random.usize(..8), random.usize(..2));
        let found = marks(&text(Some((set, symbol))));
        let expected = format!("{}: `{}` on `{}`", name(step(set, symbol) ^ 1), name(set), ["a", "b"][symbol]);
        assert!(found.len() == 1 && found[0].starts_with(&expected), "{found:?}, not {expected}");
    }
}
