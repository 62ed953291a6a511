use expect_test::{Expect, expect};
use fa_grammar::format;

use crate::SAMPLE;

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&format(text));
}

#[test]
fn the_sample_is_formatted() {
    expect_test::expect_file!["sample.fa"].assert_eq(&format(SAMPLE));
}

#[test]
fn transitions_are_aligned_in_runs() {
    check(
        "\n\ndfa   M{\n\nstart q0 # here\nq0,漢字 a,b→q1 # first\n# why\nq1 [a-z]->q0,q1#second\n\n\n\nq1 else->q1\n  # last\n\n}\n\n",
        expect![[r#"
            dfa M {
              start q0             # here
              q0, 漢字 a, b  → q1  # first
              # why
              q1       [a-z] -> q0, q1  #second

              q1 else -> q1
              # last
            }
        "#]],
    );
}

#[test]
fn tables_and_rules() {
    check(
        "nfa N {\n|δ|0|1,2\n|:-|-|\n|->*p|{p,q}|\u{2205}\n# why\n|*q|||\n|long|-|p|\n}\ngrammar G {\nS->aS|b|\nc\nLong→ε\n|a\n}",
        expect![[r#"
            nfa N {
              |      δ    | 0      | 1, 2 |
              |-----------|--------|------|
              | -> * p    | {p, q} | ∅    |
              # why
              |    * q    |        |      |
              |      long | -      | p    |
            }
            grammar G {
              S    -> aS|b|
                      c
              Long  → ε
                    | a
            }
        "#]],
    );
}

#[test]
fn expressions() {
    check(
        "let A=~ ( a|b ) * \"x\"{ 2 , 3 }&Ref . B^ 2-a+b\nlet B = map (\nA ,a->\"0\" b,\nb->eps\n)\nassert states (A)<=3\nregex R=a  +  b\nalphabet{\na ,b\n}\ndfa M{start q;q a->q}\nnfa N { }",
        expect![[r#"
            let A = ~(a | b)* "x"{2,3} & Ref.B^2 - a+b
            let B = map(
              A, a -> "0" b,
              b -> eps
            )
            assert states(A) <= 3
            regex R = a  +  b
            alphabet {
              a, b
            }
            dfa M { start q; q a -> q }
            nfa N {}
        "#]],
    );
}

#[test]
fn what_cannot_be_parsed_is_left() {
    check(
        "let A=a\ndfa  M {\nq a->q\n\n\n   q b  \n}\nlet B=b\nnfa  N {\nq  a->q\nlet  C = (",
        expect![[r#"
        let A = a
        dfa  M {
        q a->q


           q b  
        }
        let B = b
        nfa  N {
        q  a->q
        let  C = ("#]],
    );
    assert_eq!(format(">seq\n  ACGT  \n\n\n"), ">seq\n  ACGT  \n\n\n");
}

#[test]
fn line_ends_and_the_byte_order_mark_stay() {
    assert_eq!(format("\u{feff}let A=a\r\n\r\n\r\nlet B=b"), "\u{feff}let A = a\r\n\r\nlet B = b\r\n");
    assert_eq!(format("let A=a\rlet B=b\n"), "let A = a\rlet B = b\n");
    assert_eq!(format(" \n"), "");
}

#[test]
fn one_long_name_does_not_push_the_others() {
    let long = "q".repeat(100);
    assert_eq!(
        format(&format!("nfa N {{\n{long} a -> p\np a -> p\n}}")),
        format!("nfa N {{\n  {long} a -> p\n  p a -> p\n}}\n")
    );
}

#[test]
fn descriptions_and_states_named_by_sets() {
    check(
        "let A={w|count(w,01)>=2 and|w|mod 2=0}\nlet B={a^n  b^(2n+1):n>=-1,every  run r of a^n:|r|_a<n*2}|{0,1}*\n\
         let C = {\nw | # why\nw in(A|B)*\n}\nlet D = \\{w\\mid w\\in A\\}\n\
         dfa E {\nstart {p, q}\n{p, q} a->∅\n∅ a->(p,q)\n}\nassert E  is  subsets  of  N\nassert pumping_length (A)<=4",
        expect![[r#"
            let A = { w | count(w, 01) >= 2 and |w| mod 2 = 0 }
            let B = { a^n b^(2n+1) : n >= -1, every run r of a^n: |r|_a < n * 2 } | {0,1}*
            let C = {
              w |  # why
              w in (A|B)*
            }
            let D = \{w\mid w\in A\}
            dfa E {
              start {p, q}
              {p, q} a -> ∅
              ∅      a -> (p,q)
            }
            assert E is subsets of N
            assert pumping_length(A) <= 4
        "#]],
    );
}
