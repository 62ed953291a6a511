use crate::meaning;

#[track_caller]
fn check(condition: &str, expected: &str) {
    assert_eq!(meaning(&format!("let X = {{ w | {condition} }}")), format!("X = {{w | {expected}}}"));
}

#[test]
fn connectives_bind_from_not_to_iff() {
    check(
        "not a < b and c < d or e < f implies g < h iff i < j",
        "(iff (implies (or (and (not (Less a b)) (Less c d)) (Less e f)) (Less g h)) (Less i j))",
    );
    check("a < b and some k: c < k or d < k", "(and (Less a b) (some-value k (or (Less c k) (Less d k))))");
    check("every run r of w w: r in A", "(every-run r (row w w) (in r A))");
}

#[test]
fn arithmetic_and_chains() {
    check("0 <= 2n + m mod 3 * k < -n^2", "(LessOrEqual-Less 0 (Plus 2n (Modulo-Times m 3 k)) (- (^ n 2)))");
    check("||w|_a - |w|| = w[i+1]", "(Equal (bars (Minus (bars w a) (bars w))) (at w (Plus i 1)))");
}

#[test]
fn a_language_follows_a_verb() {
    check("w in A | B* and w contains a^n", "(and (in w (A | B{0,})) (contains w (^ a n)))");
    check("w ends with (a | b)*", "(ends with w (a | b){0,})");
}

#[test]
fn braces_after_an_operand_are_a_count_where_they_can_be() {
    assert_eq!(meaning("let X = {0,1}{2,5} A {3}"), "X = ({0, 1}{2,5} A{3,3})");
    assert_eq!(meaning("let X = {0,1}*{101, 1} A {a}"), "X = ({0, 1}{0,} {101, 1} A {a})");
}

#[test]
fn a_set_names_a_state_only_where_no_older_file_has_one() {
    let named = meaning("dfa M { start {q, p}; {p,q} a -> ∅; (p, q) a -> {} }");
    assert_eq!(named, meaning("dfa M { start '{p,q}'; '{p,q}' a -> '{}'; '(p,q)' a -> '{}' }"));
    assert_eq!(meaning("dfa M { | | a |; | p | {p} | }"), meaning("dfa M { | | a |; | p | p | }"));
}
