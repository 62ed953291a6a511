//! A mark from `fa grade` can be trusted without reading the file, or it is flagged for review.

use crate::support::{Folder, Ran, column, jflap};

#[track_caller]
fn marked(spec: &str, answer: &str) -> Ran {
    Folder::new().with("spec.fa", spec).pipe("grade spec.fa - --format json", answer)
}

/// Checks the score of each claim, which is one digit of `scores`. A `?` after them stands for a flag.
#[track_caller]
fn check(spec: &str, answers: &[(&str, &str)]) {
    for (answer, expected) in answers {
        let ran = marked(spec, answer);
        let marks = &ran.json()["submissions"][0];
        let is_flagged = marks["needs_review"] == true;
        let found = column(&marks["claims"], "score").concat() + if is_flagged { "?" } else { "" };
        ran.require(found == *expected, &format!("{answer}\nmust get {expected}, not {found}"));
        ran.require(is_flagged != marks["review_reasons"].as_array().unwrap().is_empty(), "a flag has its reason");
    }
}

fn jflap_regex(regex: &str) -> String {
    format!("<structure><type>re</type><expression>{regex}</expression></structure>")
}

#[test]
fn a_submission_without_an_alphabet_takes_that_of_the_spec() {
    for spec in ["alphabet {0, 1}\nassert Submission == $(0+1)*1(0+1)*$", "assert Submission == $(0+1)*1(0+1)*$"] {
        check(
            spec,
            &[
                ("regex R = Σ*1Σ*", "1"),
                ("let R = any* \"1\" any*", "1"),
                ("let R = ~(\"0\"*)", "1"),
                ("dfa D { start p; accept q; p 1 -> q; p else -> p; q any -> q }", "1"),
                ("grammar G { S -> 0S | 1T; T -> ΣT | ε }", "1"),
                ("regex R = Σ*1", "0"),
                ("alphabet {1}\nregex R = Σ*1Σ*", "0"),
                ("alphabet {0, 1, 2}\nregex R = Σ*1Σ*", "0"),
                ("regex R = (0+1+2)*1(0+1)*", "0"),
            ],
        );
    }
    check("alphabet {0, 1}\nassert Submission == $Σ*01$", &[("regex R = /.*01/", "1"), ("regex R = /[^x]*01/", "1")]);
}

#[test]
fn completeness_is_over_the_alphabet_of_the_spec() {
    let spec = "alphabet {0, 1}\nassert Submission is complete";
    let dot = "digraph { \"\" -> s; s [shape=doublecircle]; s -> s [label=1] }";
    let mata = "@NFA-explicit\n%Initial s\n%Final s\ns 1 s\n";
    let jff = jflap("1").replace("even", "s");
    for answer in ["dfa D { start s; accept s; s 1 -> s }", &jff, dot, mata] {
        marked(spec, answer).exits(1).prints("`s`").prints("`0`");
    }
    check(
        spec,
        &[
            ("dfa D { start s; accept s; s 0, 1 -> s }", "1"),
            ("dfa D { alphabet {1}; start s; accept s; s 1 -> s }", "1?"),
        ],
    );
}

#[test]
fn each_question_of_a_sheet_has_its_own_alphabet() {
    let spec =
        "alphabet {0, 1}\nassert Submission.A == $(0+1)*$\nalphabet {a, b, c}\nassert Submission.B == $(a+b+c)a$";
    check(spec, &[("regex A = Σ*\nregex B = Σa", "11"), ("regex Any = Σ\nlet B = Any a\nregex A = Σ*", "11")]);
}

#[test]
fn a_bound_on_states_is_not_met_with_long_labels() {
    let spec = "alphabet {0, 1}\nassert Submission == $Σ*01$\nassert states(Submission) <= 3";
    let honest = "nfa N { start p; accept r; p 0, 1 -> p; p 0 -> q; q 1 -> r }";
    let gamed = [
        "nfa N { start p; accept q; p $(0+1)*01$ -> q }",
        "nfa N { start p; accept q; p /[01]*01/ -> q }",
        "nfa N { start p; accept q; p 0, 1 -> p; p \"01\" -> q }",
    ];
    check(spec, &[(honest, "11")]);
    check(spec, &gamed.map(|answer| (answer, "11?")));
    check("assert states(Submission) <= 2", &[(&jflap("ab"), "1?"), (&jflap("a"), "1")]);
    let strict = format!("{spec}\nassert Submission is an nfa");
    check(&strict, &[(honest, "111"), (gamed[0], "110?")]);
}

#[test]
fn a_spec_can_demand_a_regex() {
    check(
        "alphabet {0, 1}\nassert Submission == $(0+10)*1*$\nassert Submission is a regex",
        &[
            ("regex R = (0+10)*1*", "11"),
            ("regex R = /(0|10)*1*/", "11"),
            (&jflap_regex("(0+10)*1*"), "11"),
            ("regex Block = 0+10\nlet R = Block* \"1\"*", "11"),
            ("regex R = ~(Σ*110Σ*)", "10"),
            ("regex R = Σ* ∖ Σ*110Σ*", "10"),
            ("regex Bad = Σ*110Σ*\nlet R = ~Bad", "10"),
            ("partial dfa D { start p; accept p, q, r; p, q 0 -> p; p 1 -> q; q, r 1 -> r }", "10"),
            ("nfa N { start p; accept q; p $(0+10)*1*$ -> q }\nlet R = N", "10"),
        ],
    );
}

#[test]
fn the_answer_is_found_among_several_definitions_or_flagged() {
    let right = "dfa D { start s; accept s; s 1 -> s }";
    let with = |rest: &str| format!("{right}\n{rest}");
    check(
        "assert Submission == $1*$",
        &[
            (&with("regex Helper = 1*\nassert D == Helper"), "1"),
            (&with("regex Answer = 1*\nregex Draft = 11*"), "1"),
            (&with("regex Answer = 11*"), "0"),
            (&with("regex Draft = 11*"), "0?"),
            ("regex A = 1\nregex B = 1", "0"),
            ("regex A = 1\nregex B = 11", "0?"),
            ("regex One = 1\nlet All = One*", "1"),
            ("regex All = 1*\nlet Test = All \"1\"", "0?"),
            (&(0..20).map(|at| format!("regex R{at} = 1*\n")).collect::<String>(), "0?"),
        ],
    );
    check("assert Submission == $1*$\nassert Submission is a dfa", &[(&with("regex Draft = 11*"), "11")]);
}

#[test]
fn a_misnamed_answer_and_a_second_reading_are_flagged() {
    let sheet = "assert Submission.A == $0$\nassert Submission.B == $1$";
    check(sheet, &[("regex A = 0\nregex Q2 = 1", "10?"), ("regex A = 0", "10")]);
    check("alphabet {0, 1}\nassert Submission == $0+1$", &[("regex R = 0 U 1", "0?")]);
    check("alphabet {0, 1}\nassert Submission == $0*$", &[("nfa N { start p; accept q; p 0 -> p; p e -> q }", "0?")]);
}

#[test]
fn every_format_tells_why_a_file_needs_review() {
    let folder =
        Folder::new().with("spec.fa", "assert Submission == $1*$").with("class/bo.fa", "regex A = 1*\nregex B = 1");
    for format in ["text", "csv", "json", "gradescope"] {
        folder.fa(&format!("grade spec.fa class --hints none --format {format}")).prints("none is clearly the answer");
    }
}

#[test]
fn a_stray_symbol_that_may_be_notation_is_flagged() {
    let mata = "@NFA-explicit\n%Initial p\n%Final q\np eps q\np 0 q\np 1 q\n";
    let spec = "alphabet {0, 1}\nassert Submission == $ε+0+1$";
    for answer in
        [&jflap_regex("e+0+1"), &jflap_regex("!+(0U1)"), &jflap_regex("!+0,1"), &jflap("Σ"), mata, "regex R = є+0+1"]
    {
        check(spec, &[(answer, "0?")]);
    }
    check(spec, &[(&jflap_regex("!+0+2"), "0")]);
    let stray = "dfa D { start s; accept s; s 1 -> s; s 0 -> d; d 0, 1, 2 -> d }";
    check("alphabet {0, 1}\nassert Submission is not complete", &[(stray, "1?"), (&jflap("0"), "1")]);
}

#[test]
fn an_error_above_the_answers_is_flagged() {
    let sheet = "assert Submission.A == $1*$\nassert Submission.B == $0*$";
    check(sheet, &[("alphabet {0,1\nregex A = 1*\nregex B = 0*", "00?"), ("regex A = 1**(\nregex B = 0*", "01")]);
}

#[test]
fn a_spec_may_give_the_submission_another_name() {
    let spec = "alphabet {0}\nlet S = Submission\nassert S is complete\nassert states(S) == 1";
    check(spec, &[("dfa D { start s; accept s; s 0 -> s }", "11")]);
}

#[test]
fn a_diagram_is_marked_as_it_is_drawn() {
    let spec = "alphabet {0, 1}\nassert Submission is an nfa\nassert states(Submission) <= 2";
    let diagram = |rest: &str| format!("digraph {{ i [shape=point]; t [shape=doublecircle]; i -> s; {rest} }}");
    check(spec, &[(&diagram("s -> t [label=1]; legend [shape=box, label=Bo]"), "11")]);
    check(spec, &[(&diagram("fa_alphabet=\"0, 1\"; s -> t [label=\"$~(0*)$\"]"), "00")]);
}
