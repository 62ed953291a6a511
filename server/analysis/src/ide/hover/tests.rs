use expect_test::{Expect, expect};

use crate::Cancel;
use crate::testing::at_cursor;

fn check(text: &str, expected: Expect) {
    let (analysis, offset) = at_cursor(text);
    let cancel = Cancel::new();
    let hover = analysis.hover(offset, &cancel).unwrap().expect("a hover");
    let table = hover.definition.and_then(|id| analysis.transition_table(id, &cancel));
    let subject = &analysis.db.root().text()[hover.span];
    expected.assert_eq(&format!("on {subject}\n{}\n{}", hover.markdown, table.unwrap_or_default()));
}

#[test]
fn a_use_of_an_automaton() {
    check(
        "# Odd *length*.\n# allow: not-minimal\ndfa Odd { start e; accept o, p; e a, b -> o; o, p a, b -> e }\nassert $0Odd is infinite",
        expect![[r#"
            on Odd
            ```fa
            dfa Odd
            ```

            Odd \*length\*.

            - **In words:** `{ w | |w| is odd }`
            - **Regex:** `Σ(ΣΣ)*`
            - **Accepts:** `"a"`, `"b"`, `"aaa"`, `"aab"`, `"aba"`, `"abb"`, …
            - **Rejects:** `""`, `"aa"`, `"ab"`, `"ba"`, `"bb"`, `"aaaa"`, …
            - **Alphabet:** `{a, b}` (the symbols mentioned)
            - **Size:** 3 states, 6 transitions
            - **Minimal:** 2 states
            - **Language:** infinite
            - **By length:** 0 · 2 · 0 · 8 · 0 · 32 · 0 · 128 (words of length 0 to 7)
            ```fa
            |      | a | b |
            |------|---|---|
            | -> e | o | o |
            |  * o | e | e |
            |  * p | e | e |
            ```"#]],
    );
}

#[test]
fn a_finite_pattern_over_unicode() {
    check(
        "regex $0Code = /.\\d/",
        expect![[r#"
            on Code
            ```fa
            regex Code
            ```

            - **Regex:** `[^\n][0-9]`
            - **Accepts:** `"a0"`, `"a1"`, `"a2"`, `"a3"`, `"a4"`, `"a5"`, …
            - **Rejects:** `""`, `"a"`, `"b"`, `"c"`, `"d"`, `"e"`, …
            - **Alphabet:** `unicode`
            - **Minimal:** 3 states (4 with a trap state)
            - **Language:** finite, 11,120,630 words
            - **By length:** 0 · 0 · 11,120,630 · 0 · 0 · 0 · 0 · 0 (words of length 0 to 7)
            Its minimal DFA:

            ```fa
            |       | [^\n0-9] | [0-9] |
            |-------|----------|-------|
            | -> q0 | q1       | q1    |
            |    q1 |          | q2    |
            |  * q2 |          |       |
            ```"#]],
    );
}

#[test]
fn a_part_of_a_regex() {
    check(
        "regex R = (ab+c)$0?d",
        expect![[r#"
            on (ab+c)?
            `(ab+c)?`

            - **Accepts:** `""`, `"c"`, `"ab"`
            - **Rejects:** `"a"`, `"b"`, `"d"`, `"aa"`, `"ac"`, `"ad"`, …
            - **Alphabet:** `{a, b, c, d}` (the symbols mentioned)
            - **Minimal:** 3 states (4 with a trap state)
            - **Language:** finite, 3 words
            - **By length:** 1 · 1 · 1 · 0 · 0 · 0 · 0 · 0 (words of length 0 to 7)
        "#]],
    );
}

#[test]
fn a_function() {
    check(
        "alphabet {open, close}\nlet R = pre$0fixes(open close)",
        expect![[r#"
            on prefixes(open close)
            `prefixes(open close)`

            `prefixes(L)`: every start of a word of L.

            - **Accepts:** `""`, `open`, `open close`
            - **Rejects:** `close`, `open open`, `close open`, `close close`, `open open open`, `open open close`, …
            - **Alphabet:** `{open, close}`
            - **Minimal:** 3 states (4 with a trap state)
            - **Language:** finite, 3 words
            - **By length:** 1 · 1 · 1 · 0 · 0 · 0 · 0 · 0 (words of length 0 to 7)
        "#]],
    );
}

#[test]
fn a_state_of_a_dfa() {
    check(
        "dfa M { start p; accept q, r; p a -> q; q a -> r; $0r a -> q }",
        expect![[r#"
            on r
            Accepting state `r` of `M`

            - **Reached by:** `{ w | count(w, aa) is odd }`, such as `"aa"`
            - **Accepts from here:** `""`, `"a"`, `"aa"`, `"aaa"`, `"aaaa"`, `"aaaaa"`, …
            - **Equivalent to:** `q`
        "#]],
    );
}

#[test]
fn a_state_of_an_nfa() {
    check(
        "nfa N { start p; accept r; p a -> $0q, s; q \"bc\" -> r; s b -> t; t c -> r }",
        expect![[r#"
        on q
        State `q` of `N`

        - **Reached by:** `"a"`
        - **Accepts from here:** `"bc"`
        - **Equivalent to:** `s`
    "#]],
    );
}

#[test]
fn a_variable_of_a_left_linear_grammar() {
    check(
        "grammar G { S -> Tb; $0T -> Ta | c }",
        expect![[r#"
        on T
        Variable `T` of `G`

        - **Derives:** `"c"`, `"ca"`, `"caa"`, `"caaa"`, `"caaaa"`, `"caaaaa"`, …
    "#]],
    );
}

#[test]
fn a_claim() {
    check(
        "assert $a*$ =$0= $aa*$",
        expect![[r#"
        on assert $a*$ == $aa*$
        **This claim fails**

        ```text
        the empty word "" is accepted by $a*$ but not by $aa*$
        $aa*$: each of its words has at least one symbol
        the other way holds: every word of $aa*$ is accepted by $a*$
        ```
    "#]],
    );
}

#[test]
fn names_and_comments_stay_text() {
    check(
        "# [run](command:x) <script>\nregex $0'](command:x)`' = \\`",
        expect![[r#"
            on '](command:x)`'
            ```fa
            regex '](command:x)`'
            ```

            \[run\](command:x) \<script\>

            - **Regex:** `` \` ``
            - **Accepts:** `` "`" ``
            - **Rejects:** `""`, ``` "``" ```, ```` "```" ````, ````` "````" `````, `````` "`````" ``````, ``````` "``````" ```````, …
            - **Alphabet:** `` {'`'} `` (the symbols mentioned)
            - **Minimal:** 2 states (3 with a trap state)
            - **Language:** finite, 1 word
            - **By length:** 0 · 1 · 0 · 0 · 0 · 0 · 0 · 0 (words of length 0 to 7)
            Its minimal DFA:

            ```fa
            |       | '`' |
            |-------|-----|
            | -> q0 | q1  |
            |  * q1 |     |
            ```"#]],
    );
}

#[test]
fn a_broken_definition() {
    check(
        "let $0A = Missing",
        expect![[r#"
        on A
        ```fa
        let A
        ```

        Its language is not known, because of an error in it or in something that it uses.
    "#]],
    );
}

#[test]
fn a_property_comes_with_its_help() {
    let (analysis, offset) = crate::testing::at_cursor("assert $a*$ is fin$0ite");
    let hover = analysis.hover(offset, &Cancel::new()).unwrap().unwrap();
    assert!(hover.markdown.ends_with("`finite`: it accepts only finitely many words."), "{}", hover.markdown);
}

#[test]
fn a_part_of_a_condition_has_its_own_language() {
    check(
        "alphabet {0, 1}\nlet L = { w | |w| is odd and w $0contains 11 }",
        expect![[r#"
            on w contains 11
            `{ w | w contains 11 }`

            `contains`: it has this word, or a word of this language, in one piece. For example, `w contains 010`.

            - **Accepts:** `"11"`, `"011"`, `"110"`, `"111"`, `"0011"`, `"0110"`, …
            - **Rejects:** `""`, `"0"`, `"1"`, `"00"`, `"01"`, `"10"`, …
            - **Alphabet:** `{0, 1}`
            - **Minimal:** 3 states
            - **Language:** infinite
            - **By length:** 0 · 0 · 1 · 3 · 8 · 19 · 43 · 94 (words of length 0 to 7)
        "#]],
    );
}

#[test]
fn a_description_without_an_automaton_still_lists_words() {
    check(
        "alphabet {a, b}\nlet $0L = { w | w == w^R }",
        expect![[r#"
            on L
            ```fa
            let L
            ```

            - **Accepts:** `""`, `"a"`, `"b"`, `"aa"`, `"bb"`, `"aaa"`, …
            - **Rejects:** `"ab"`, `"ba"`, `"aab"`, `"abb"`, `"baa"`, `"bba"`, …
            - **Alphabet:** `{a, b}`
            - **Automaton:** none, since it is not regular, `by fooling a^i with b a^i`; words are still tested exactly
        "#]],
    );
    check(
        "alphabet {a, b}\nlet L = { a^n b^n | $0n >= 0 }",
        expect![[r#"
        on n
        The shape's variable `n`, which stands for a number: 0, 1, 2 and so on.
    "#]],
    );
}

#[test]
fn a_word_of_a_list_is_about_that_word() {
    check(
        r#"assert $a*$ accepts "b", "b$0b", "a""#,
        expect![[r#"
        on "bb"
        **The claim fails here**

        ```text
        $a*$ rejects "bb"
        $a*$: none of its words starts with "b"
        ```
    "#]],
    );
    check(
        r#"assert $a*$ accepts "b", "bb", "$0a""#,
        expect![[r#"
        on "a"
        **The claim holds for this word**

        ```text
        $a*$ accepts this word
        ```
    "#]],
    );
}
