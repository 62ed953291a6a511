use fa_analysis::Severity::{Error, Warning};

use crate::{assert_quiet, check};

fn over(description: &str) -> String {
    format!("alphabet {{0, 1}}\nlet L = {description}")
}

#[test]
fn two_readings() {
    for (typed, cause, meant, severity) in [
        ("{ 0^2n | n >= 0 }", "part of the exponent", "{ 0^(2n) | n >= 0 }", Error),
        ("{ 0^n^2 | n >= 0 }", "a power of a power", "{ 0^(n^2) | n >= 0 }", Error),
        ("{ 0^21 w | |w| < 2 }", "one exponent", "{ 0^{21} w | |w| < 2 }", Warning),
        ("{ 0^n | n == 1 mod 3 }", "congruence", "{ 0^n | n mod 3 == 1 mod 3 }", Error),
        ("{ 0^n 1^m | n + m mod 3 == 1 }", "the last term", "{ 0^n 1^m | (n + m) mod 3 == 1 }", Warning),
        ("{ 0^i 1^j | 1 <= i, j <= 5 }", "one bound", "{ 0^i 1^j | 1 <= i <= 5, 1 <= j <= 5 }", Warning),
        ("{ 0^n 1^m | n > 0, m == 1 or m == 2 }", "a comma", "{ 0^n 1^m | n > 0, (m == 1 or m == 2) }", Warning),
        ("{ w | w[0] == 1 }", "from 1", "{ w | w[1] == 1 }", Warning),
        ("{0,1}*{1}", "a count", "{0,1}* ({1})", Warning),
        ("\"1\" {0,1}*", "a count", "\"1\"  ({0,1})*", Warning),
    ] {
        assert_eq!(check(&over(typed), cause, &over(meant)), severity, "{typed}");
    }
}

#[test]
fn the_wording_of_books_gets_ours() {
    for (typed, meant) in [
        ("{ w | w begins with 1 }", "{ w | w starts with 1 }"),
        ("{ w | w ends in 1 }", "{ w | w ends with 1 }"),
        ("{ w | w doesn't contain 11 }", "{ w | w does not contain 11 }"),
        ("{ w | |w| is a multiple of 3 }", "{ w | |w| is divisible by 3 }"),
        ("{ w such that |w| > 3 }", "{ w | |w| > 3 }"),
    ] {
        check(&over(typed), "this is written", &over(meant));
    }
    check(&over("{ 0^n+1 | n > 0 }"), "needs parentheses", &over("{ 0^(n+1) | n > 0 }"));
    check(&over("{ w | |w| is even"), "closing `}`", &over("{ w | |w| is even }"));
}

#[test]
fn pasted_notation_means_what_the_plain_one_does() {
    for (pasted, plain) in [
        (r"\{ 0^{2n+1} 1^{m} : n, m \geq 0 \}", "$0(00)*1*$"),
        (r"\left\{ w \in \Sigma^{*} \mid |w|_0 \bmod 2 = 0 \text{ and } w \neq \varepsilon \right\}", "$(1+01*0)^+$"),
        ("{ 0ⁿ1² | n ≥ 1 }", "$00*11$"),
        ("{ w ∈ {0,1}* ∣ ¬(w contains 0) ∧ |w| ≠ 2 }", "$1*$ - \"11\""),
        ("{ w : w ∉ {11, ε} && |w| % 9 <= 2 && |w| < 9 }", "$0+1+00+01+10$"),
        ("{ w | ∃k: |w| = 2k }", "$(ΣΣ)*$"),
        ("{\n  w |  # any word\n  w starts with 0\n  and w ends with 1\n}", "$0Σ*1$"),
        ("{0,1}* {101, 1}", "$Σ*1$"),
    ] {
        assert_quiet(&format!("{}\nassert L == {plain}", over(pasted)));
    }
}
