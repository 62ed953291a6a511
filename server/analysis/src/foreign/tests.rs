use std::path::Path;

use expect_test::expect;
use fa_grammar::ast::Comparison;

use super::Export;
use crate::testing::{Project, analyse, analyse_project, check_project};
use crate::{Analysis, Cache, Cancel, FileId, LabelReading, NoFiles, Settings, Source, Verdict};

fn open(path: &str, text: &str, labels: LabelReading) -> Analysis {
    let settings = Settings { labels, ..Settings::default() };
    Analysis::new(Source::new(path, text.to_owned()), &NoFiles(""), &settings, &Cache::default())
}

/// Checks that the root's last definition and the only one in `text` have one language.
#[track_caller]
fn assert_same_language(analysis: &mut Analysis, path: &str, text: &str) {
    let other = analysis.add(Source::new(path, text.to_owned()), &NoFiles(""));
    let faults = analysis.faults(other, None);
    assert!(faults.iter().all(|fault| !fault.is_error() && !path.ends_with(".fa")), "{text}\n{faults:#?}");
    let (left, right) = (*analysis.definitions(FileId::ROOT).last().unwrap(), analysis.find(other, None).unwrap());
    let claim = analysis.compare((left, "before"), Comparison::Equal, (right, "after"), &Cancel::new()).unwrap();
    assert_eq!(claim.verdict, Verdict::Holds, "{}\n{text}", claim.message);
}

#[track_caller]
fn converted(path: &str, text: &str, labels: LabelReading) -> String {
    let mut analysis = open(path, text, labels);
    let result = analysis.foreign_to_fa(FileId::ROOT, &Cancel::new()).unwrap();
    assert_same_language(&mut analysis, "converted.fa", &result);
    result
}

fn jff(kind: &str, body: &str) -> String {
    format!("<structure><type>{kind}</type>{body}</structure>")
}

fn machine(labels: &[&str]) -> String {
    let states = r#"<state id="0" name="q 0"><initial/><label>idle</label></state><state id="1"><final/></state>"#;
    let edge = |label: &&str| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    jff(
        "fa",
        &format!("{states}{}<note><text>One.&#13;\nTwo.</text></note>", labels.iter().map(edge).collect::<String>()),
    )
}

fn grammar(rules: &[(&str, &str)]) -> String {
    let rule =
        |(left, right): &(&str, &str)| format!("<production><left>{left}</left><right>{right}</right></production>");
    jff("grammar", &rules.iter().map(rule).collect::<String>())
}

#[test]
fn a_jflap_file_is_converted_as_written_with_its_notes() {
    let text = machine(&["0,1", "stop"]);
    let mut all =
        [LabelReading::Jflap, LabelReading::Events].map(|labels| converted("hw 1.jff", &text, labels)).concat();
    all += &converted("a.jff", &jff("re", "<expression>(a+!)**eps|</expression>"), LabelReading::Jflap);
    all += &converted("g.jff", &grammar(&[("S", "aS"), ("T", ""), ("S", "bT"), ("T", "+U")]), LabelReading::Jflap);
    all += &converted("m.mata", "@NFA-explicit\n%Final q\nq go q", LabelReading::Jflap);
    expect![[r##"
        # One.
        # Two.
        # 'q 0': idle
        nfa hw_1 {
          alphabet {',', 0, 1, o, p, s, t}
          start 'q 0'
          accept q1
          'q 0' "0,1", "stop" -> q1
        }
        # One.
        # Two.
        # 'q 0': idle
        partial dfa hw_1 {
          alphabet {0, 1, stop}
          start 'q 0'
          accept q1
          'q 0' 0, 1, stop -> q1
        }
        alphabet {a, e, p, s, '|'}

        regex a2 = (a+ε)*ep s\|
        alphabet {'+', a, b}

        grammar g {
          S -> aS | bT
          T -> ε | \+U
          U -> U  # It had no rule, so it derives no word.
        }
        partial dfa m {
          alphabet {go}
          start start
          accept q
          q go -> q
        }
    "##]]
    .assert_eq(&all);
}

#[test]
fn conversion_keeps_the_language_whatever_the_symbols() {
    let pieces = [
        "a", "e", "p", "s", "eps", "0", "_", "'", "\"", "\\", " ", "#", "$", "/", "-", ">", "&lt;", "&amp;", "|", ";",
        "{", "}", "]", ",", ".", "^", "ε", "σ", "∅", "é", "&#10;", "&#769;",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let [x, y, z] =
            [(); 3].map(|()| (0..rng.usize(1..4)).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>());
        for labels in [LabelReading::Jflap, LabelReading::List, LabelReading::Events] {
            converted("a.jff", &machine(&[&x, &y, &z]), labels);
        }
        converted("a.jff", &jff("re", &format!("<expression>({x}+{y})*{z}*</expression>")), LabelReading::Jflap);
        converted("a.jff", &grammar(&[("S", &format!("{x}S")), ("S", &y)]), LabelReading::Jflap);
        converted(
            "a.jff",
            &grammar(&[("S", &format!("Ä{x}")), ("Ä", &format!("Ä{z}")), ("Ä", &y)]),
            LabelReading::Jflap,
        );
        converted("a.jff", &grammar(&[("S", &format!("S{x}")), ("S", &y)]), LabelReading::Jflap);
    }
}

#[test]
fn public_jflap_files_convert_under_every_reading() {
    let data = std::env::var_os("FA_DATA").unwrap_or("../shared/data".into());
    let Ok(entries) = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(data).join("jflap").read_dir() else {
        return eprintln!("skipped: no jflap folder in FA_DATA");
    };
    let mut count = 0;
    for path in entries.map(|entry| entry.unwrap().path()) {
        let (name, text) = (path.to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        if name.ends_with(".jff") && open(name, &text, LabelReading::Jflap).find(FileId::ROOT, None).is_ok() {
            count += 1;
            for labels in [LabelReading::Jflap, LabelReading::List, LabelReading::Events] {
                converted(name, &text, labels);
            }
        }
    }
    assert_eq!(count, 44);
}

#[test]
fn an_import_says_what_is_wrong_or_in_doubt() {
    let (pda, list) = (jff("pda", ""), machine(&["0,1"]));
    let files = [("p.jff", &*pda), ("l.jff", &*list)];
    check_project(
        "import \"p.jff\" as P\n#      ^^^^^^^ import-failed: a pushdown automaton\nassert P is empty",
        &files,
    );
    check_project("import \"l.jff\" as L\n#      ^^^^^^^ ambiguous-notation: `0,1`\nassert L == \"0,1\"", &files);
}

#[test]
fn named_symbols_match_by_name_in_every_version_of_the_importer() {
    struct Shared(std::sync::Arc<Source>);
    impl crate::Files for Shared {
        fn import(&self, _: &Path, _: &str) -> Result<std::sync::Arc<Source>, String> {
            Ok(self.0.clone())
        }
    }
    let files = Shared(Source::new("m.mata", "@NFA-explicit\n%Initial p\n%Final r\np up q\nq down r".to_owned()));
    for alphabet in ["up, down", "up, down", "down, up"] {
        let source = Source::new("a.fa", format!("alphabet {alphabet}\nimport \"m.mata\" as M\nassert M == up down"));
        let report =
            Analysis::new(source, &files, &Settings::default(), &Cache::default()).report(&Cancel::new()).unwrap();
        assert_eq!(report.claims[0].verdict, Verdict::Holds, "{alphabet}");
    }
}

#[test]
fn files_with_different_bits_are_compared_over_all_of_them() {
    let bits = |formula: &str| format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q");
    let (any, one, both, two) = (bits("\\true"), bits("a1"), bits("a1 & (a0 | !a0)"), bits("a2 | !a2"));
    let files = [("any.mata", &*any), ("one.mata", &*one), ("both.mata", &*both), ("two.mata", &*two)];
    let imports: String =
        files.iter().map(|(path, _)| format!("import \"{path}\" as {}\n", path.replace(".mata", "_"))).collect();
    check_project(&(imports + "assert one_ == both_\nassert one_ < any_\nassert any_ == two_"), &files);
    assert_same_language(&mut open("one.mata", &one, LabelReading::Jflap), "both.mata", &both);
    converted("both.mata", &both, LabelReading::Jflap);

    let mut analysis = analyse_project("import \"one.mata\" as A\nlet B = A A", &files, &Settings::default());
    let late = analysis.add(Source::new("both.mata", both.clone()), &Project(&files));
    assert!(analysis.faults(late, None)[0].message.contains("import both automata in one file"));
}

fn export(analysis: &Analysis, format: Export) -> Result<String, String> {
    let id = *analysis.definitions(FileId::ROOT).last().unwrap();
    analysis.export(id, format, &Cancel::new()).map(|exported| exported.text).map_err(|failure| failure.to_string())
}

#[test]
fn exports_read_back_with_the_same_language() {
    for text in [
        "# About <it>.\ndfa M { start p; accept q; p, q a -> q; p, q '[' -> p }",
        "nfa N { start p, q; accept r; p \"ab\", eps -> r; q [a-z] -> r; r \"ba\" -> p }",
        "nfa N { start p; accept q; p /a+b?/, \"x[\" -> q }",
        "grammar G { S -> abS | c }",
        "regex R = ∅",
        "alphabet {a, b}\nlet L = ~$a*$ & $(a|b)*a(a|b)^7$",
    ] {
        for (format, path) in [(Export::Jflap, "out.jff"), (Export::Mata, "out.mata")] {
            let mut analysis = analyse(text);
            let exported = export(&analysis, format).unwrap();
            assert_same_language(&mut analysis, path, &exported);
        }
    }
    assert!(
        export(&analyse("# About <it>.\nnfa N { start p; p \"ab\" -> p }"), Export::Jflap)
            .unwrap()
            .contains("<read>ab</read>\n\t\t</transition>\n\t\t<note>\n\t\t\t<text>About &lt;it&gt;.<")
    );
}

#[test]
fn named_symbols_go_to_mata_and_not_to_jflap() {
    let mut analysis = analyse("alphabet {other, open, 'shut up'}\nlet L = (open 'shut up')*");
    assert!(export(&analysis, Export::Jflap).unwrap_err().contains("no named symbols"));
    let exported = export(&analysis, Export::Mata).unwrap();
    assert_same_language(&mut analysis, "out.mata", &exported);
}

#[test]
fn only_formats_with_our_layout_have_a_drawing_limit() {
    let analysis = analyse("regex R = a^{300}");
    let id = analysis.find(FileId::ROOT, None).unwrap();
    for (format, is_whole) in
        [(Export::Dot, true), (Export::Mermaid, true), (Export::Svg, false), (Export::Tikz, false)]
    {
        let exported = analysis.export(id, format, &Cancel::new()).unwrap();
        assert_eq!((exported.note.is_none(), exported.text.contains("q300")), (is_whole, is_whole));
        assert_eq!(exported.text.contains("showing 40 of 301 states"), !is_whole);
    }
}

#[test]
fn a_refusal_has_the_code_that_it_would_have_in_a_fa_file() {
    let wide = format!("@NFA-bits\n%Alphabet-enum{}", (0..21).map(|bit| format!(" a{bit}")).collect::<String>());
    for (path, text, code) in [
        ("a.jff", jff("fa", "<state id='0'/>"), "missing-start"),
        ("a.jff", grammar(&[("S", "aSb")]), "not-regular-grammar"),
        ("a.JFF", String::new(), "syntax"),
        ("a.mata", wide, "limit-exceeded"),
    ] {
        let faults = open(path, &text, LabelReading::Jflap).faults(FileId::ROOT, None);
        assert_eq!(faults.iter().map(|fault| fault.code.as_str()).collect::<Vec<_>>(), [code]);
    }
}
