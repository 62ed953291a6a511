use fa_automata::{Budget, Limits, Symbol, SymbolSet};
use fa_formats::jflap::Labels;
use fa_formats::{Document, Error, ErrorKind, Format, Options, dot};

use crate::support::{assert_refused, automaton, warnings, words};

fn read(text: &str) -> Result<Document, Error> {
    dot::read(text, &Options::default(), &Budget::unlimited())
}

fn graph(body: &str) -> String {
    format!("digraph {{ {body} }}")
}

/// A graph in which `p` starts and `q` accepts.
fn from_p_to_q(body: &str) -> String {
    graph(&format!("i [shape=point]; i -> p; q [shape=doublecircle]; {body}"))
}

fn one_edge(label: &str) -> String {
    from_p_to_q(&format!("p -> q [label={label}]"))
}

#[track_caller]
fn assert_reads(text: &str, language: &str, warning: &str) {
    let document = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let said = warnings(&document);
    assert_eq!(words(&document, 4), language, "{text}");
    assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{text}: {said}");
}

fn names(text: &str) -> Vec<String> {
    automaton(&read(text).unwrap()).states.iter().map(|state| state.name.clone()).collect()
}

#[test]
fn each_librarys_style_is_read() {
    let aalpy = r#"digraph learned {
        s0 [label="s0"]; s1 [label="s1", shape=doublecircle];
        s0 -> s1 [label="open"]; s1 -> s0 [label="close"];
        __start0 [shape=none, label=""]; __start0 -> s0 [label=""]; }"#;
    assert_eq!(words(&read(aalpy).unwrap(), 2), "<open> <open><close><open>");
    let automatalib = r#"digraph g {
        s0 [shape="circle" label="0"]; s1 [shape="doublecircle" label="1"];
        s0 -> s1 [label="a"];
        __start0 [label="" shape="none" width="0" height="0"]; __start0 -> s0; }"#;
    assert_reads(automatalib, "a", "");
    let automata_lib = r#"digraph "" { graph [bb="0,0,9,9", rankdir=LR]; node [label="\N"];
        "0a-1b" [label="", shape=point, tooltip="."]; 0 [shape=circle]; "0a-1b" -> 0 [tooltip="->0"];
        1 [shape=doublecircle]; 0 -> 1 [label=",,a,ε", lp="1,2"]; }"#;
    assert_reads(automata_lib, "ε , a", "");
    let fado = r#"digraph finite_state_machine {
        node [shape = point]; "dummyp" node [shape = circle]; "p"; "dummyp" -> "p";
        node [shape = point]; "dummyq" node [shape = doublecircle]; "0, 1";"dummyq" -> "0, 1";
        "p" -> "0, 1" [label = "a, go, &epsilon;"]; }"#;
    assert_reads(fado, "ε a <go>", "");
    let pyformlang = r#"digraph {
        0 [is_start=True, is_final=False, peripheries=1, label=0]; 1 [is_start=False, is_final=True, peripheries=2, label=1];
        starting_0 [label="", shape=None, height=0.0, width=0.0];
        0 -> 1 [key=0, label=a]; 0 -> 1 [key=1, label=ɛ]; starting_0 -> 0 [key=0]; }"#;
    assert_reads(pyformlang, "ε a", "");
}

#[test]
fn each_mark_of_a_start_is_read() {
    let marked = |mark: &str| graph(&format!("p; q [shape=doublecircle]; p -> q [label=a]; {mark}"));
    for mark in [
        "__start0 -> p",
        r#""" -> p"#,
        "fake [style=invisible]; fake -> p [style=bold]; p [root=true]",
        "x [style=invis, shape=doublecircle]; x -> p",
        "x [shape=point]; x -> p [label=Start]",
        "x [shape=point]; p -> x [dir=back]",
        r#"x [shape=plaintext, label="début"]; x -> p"#,
        r#"x [label="", peripheries=0]; x -> p"#,
        "node [shape=none]; x -> p",
        "p [root=true]",
        "root=p",
        r#"p [style="state, initial"]"#,
        "p [root=true]; legend [shape=plaintext]; q -> p [style=invis]",
    ] {
        assert_reads(&marked(mark), "a", "");
        assert_eq!(names(&marked(mark)), ["p", "q"], "{mark}");
    }
    assert_reads(&marked("x [shape=point]; x -> {p q}"), "ε a", "");
    assert_reads(&marked("start -> p"), "a", "the tail of the start arrow");
    assert_reads(&marked("x [shape=point]; x -> p [label=b]"), "a", "`b` is on the arrow that marks a start");
    assert_reads(&marked("p [root=true]; start -> q [label=ε]"), "a", "");
    assert_reads(&marked("p [root=true]; r [shape=plaintext]; r -> q [label=b]"), "a", "");
}

#[test]
fn defaults_reach_only_later_nodes_and_edges_of_their_scope() {
    let edges = "i [shape=point]; i -> p; p -> q [label=a]; q -> r [label=b]";
    for (marks, language) in [
        ("node [shape=doublecircle]; q r; node [shape=circle]", "a ab"),
        ("{ node [shape=doublecircle]; q }", "a"),
        ("q; subgraph cluster_0 { node [peripheries=2]; q; { r } }", "ab"),
        ("q, r [shape=doublecircle]; r [peripheries=1]", "a"),
        ("p; node [shape=doublecircle]", "a ab"),
    ] {
        assert_reads(&graph(&format!("{marks}; {edges}")), language, "");
    }
    assert_reads(&from_p_to_q("{ edge [label=a]; p -> r -> q } p -> q [label=b]"), "b aa", "");
    assert_reads(&from_p_to_q("p -> {r s} [label=a]; {r s} -> t:n, q [label=b]"), "ab", "");
    assert_reads(&from_p_to_q("p -> r [label=a, dir=both]; q -> p [xlabel=b, dir=back]"), "b aab aaaab aaaaaab", "");
}

#[test]
fn each_kind_of_label() {
    for (label, language, warning) in [
        ("0", "0", ""),
        (r#""a,b , c""#, "a b c", ""),
        (r#""a|b""#, "a b", ""),
        (r#""a\nb,\lc\l""#, "a b c", ""),
        ("\"a\r\nb\"", "a b", ""),
        (r#""a," + "b""#, "a b", ""),
        (r#"",""#, ",", ""),
        (r#""(, ), |, /""#, "( ) / |", ""),
        (r#""\", ', \\""#, "\" ' \\", ""),
        (r#""' ', ',', 'ε', 'a/b'""#, "  , ε <a/b>", ""),
        (r#""[a-b,], &lt;""#, ", < a b", ""),
        ("\"e\u{301}\"", "é", ""),
        ("open", "<open>", ""),
        ("<a<br/>b>", "a b", ""),
        ("<<i>x</i><sub>1</sub>, &#949;>", "ε <x1>", ""),
        (r#""0-2""#, "0 1 2", "read as a range"),
        (r#""a,""#, "a", "is missing"),
        (r#""(0,1)""#, "<(0,1)>", "one named symbol"),
        (r#""a b""#, "<a b>", "commas between them"),
        (r#""(a|b)*""#, "<(a|b)*>", "not a regular expression"),
        (r#""a,b,ab""#, "a b <ab>", "`--labels list` reads it as its characters"),
        (r#""0,e""#, "0 e", "an ε-move is `ε`"),
        (r#""d,e""#, "d e", ""),
        ("other", "<other>", "list them"),
        (r#""""#, "ε", "no label is read as an ε-move"),
        (r#""b, [^a]""#, "b", "depends on the alphabet"),
        (r#""b, Σ""#, "b", "depends on the alphabet"),
    ] {
        assert_reads(&one_edge(label), language, warning);
    }
    for epsilon in
        ["ε", "ϵ", "ɛ", "λ", "eps", "Epsilon", "&epsilon;", "@epsilon", "<eps>", r"$\varepsilon$", r"\lambda"]
    {
        assert_eq!(automaton(&read(&one_edge(&format!("\"{epsilon}\""))).unwrap()).symbols().len(), 0, "{epsilon}");
    }
    assert_eq!(read(&one_edge("\"[\u{f900}-\u{faff}]\"")).unwrap().alphabet.len(), 512);
}

#[test]
fn the_caller_may_choose_the_reading_and_the_alphabet() {
    let (alphabet, names) = (SymbolSet::from_iter(['a'.into(), 'b'.into(), Symbol::named(0)]), ["go".to_owned()]);
    let mut options = Options::default();
    (options.labels, options.alphabet, options.symbol_names) = (Labels::List, Some(&alphabet), &names);
    let document = dot::read(&one_edge(r#""[^a], aa""#), &options, &Budget::unlimited()).unwrap();
    assert_eq!((words(&document, 4).as_str(), warnings(&document).as_str()), ("b <go> aa", ""));
    assert!(!document.declares_alphabet);
}

#[test]
fn a_state_is_named_by_its_label() {
    let body = r#"p [label=<q<sub>0</sub>>]; q [label="x"]; r [label="x"]; s [label=""]; t [label="\N\nend"]; "%1""#;
    assert_eq!(names(&from_p_to_q(body)), ["q0", "x", "x_2", "s", "t end", "%1"]);
    assert_reads(&from_p_to_q("node [label=x]; p -> r [label=a]; s -> q [label=b]"), "", "");
}

#[test]
fn what_is_guessed_is_warned_of_at_its_place() {
    for (text, warning, place) in [
        (from_p_to_q("p -> q [label=é]; /* é */ p  -> q"), "no label", "p  -> q"),
        (from_p_to_q(r#"r [label="a b"]; p -> q [label = "a b"]"#), "named symbol", r#""a b""#),
        (from_p_to_q("o [shape=point]; p -> o"), "arrow to nowhere", "p -> o"),
        (from_p_to_q("p -> q [label=a, style=invis]"), "invisible edge", "a"),
        (from_p_to_q(r#""{a, b}"; "{b, a}""#), "name one set", r#""{b, a}""#),
        (graph("p [root=true]; p -> p [label=a]"), "accepts nothing", "digraph"),
        (format!("strict {}", from_p_to_q("p -> q [label=a]; p -> q [label=b]")), "only the last label", "strict"),
    ] {
        let document = read(&text).unwrap();
        assert!(document.warnings.len() == 1 && warnings(&document).contains(warning), "{text}");
        assert_eq!(&text[document.warnings[0].span.clone()], place);
    }
    let text = from_p_to_q("\n\"é\\\"\" + \"x\" -> <é>");
    let places: Vec<_> =
        automaton(&read(&text).unwrap()).states.iter().map(|state| &text[state.span.clone()]).collect();
    assert_eq!(places, ["p", "q", "\"é\\\"\" + \"x\"", "<é>"]);
}

#[test]
fn what_is_no_automaton_is_refused_by_name_and_never_quoted() {
    let moore = |name: &str| graph(&format!("p [root=true, label=\"{name}\"]; p -> p [label=a]"));
    for (text, cause, place) in [
        (one_edge(r#""a / secret""#), "Mealy", r#""a / secret""#),
        (one_edge(r#""a:0.5""#), "weighted", r#""a:0.5""#),
        (one_edge(r#""a, Z → AZ""#), "pushdown", r#""a, Z → AZ""#),
        (moore("secret|1"), "Moore", "p"),
        (moore("p / 1"), "Moore", "p"),
        ("graph { secret -- b }".to_owned(), "undirected", "graph"),
        (graph("secret -> libc"), "no start state", "digraph"),
        (graph("node [shape=plaintext]; a -> b [label=uses]"), "no start state", "digraph"),
        (graph("a [root=true]; a -> b"), "no edge labels", "digraph"),
        (from_p_to_q("p -> q [label=a, dir=none]"), "needs a direction", "a"),
        (graph("a -- secret"), "written `->`", "--"),
        (one_edge("0,1"), "needs double quotes", "]"),
        (one_edge("\"secret"), "never closed", "\""),
        (one_edge("“a”"), "curly quote", "“a”"),
        (graph("p\u{a0}-> q"), "no-break", "p\u{a0}"),
        (graph("1a -> b"), "splits this name", "1a"),
        (graph("\n# 70\nnode -> b"), "between two nodes", "->"),
        (graph("a @"), "cannot stand here", "@"),
        ("digraph { a".to_owned(), "before its last `}`", ""),
        (one_edge("a") + " secret", "after the `}`", "secret"),
        (one_edge("a") + " digraph {}", "a second graph", "digraph"),
        ("secret".to_owned(), "not a DOT file", ""),
        ("@NFA-bits".to_owned(), "must end in .mata", ""),
        (String::new(), "empty", ""),
    ] {
        assert_refused(&text, read(&text), cause, place);
        let error = read(&text).unwrap_err();
        assert!(error.kind == ErrorKind::NotAnAutomaton && !error.message.contains("secret"), "{text}");
        assert!(!dot::is_automaton(&text, &Budget::unlimited()), "{text}");
    }
    let startless = graph("q [shape=doublecircle]; p -> q [label=a]");
    assert_eq!(read(&startless).unwrap_err().kind, ErrorKind::MissingStart);
    let flowchart = graph("i [shape=point]; i -> ask; ask -> done [label=yes]");
    assert_eq!(
        [startless, flowchart, one_edge("a")].map(|text| dot::is_automaton(&text, &Budget::unlimited())),
        [false, false, true]
    );
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = "// about\ndigraph {\np [root=true] # both\nq [shape=doublecircle]\np -> q [label=\"a,\\\nb\"]\n}\n";
    for text in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace("digraph", "DiGraph"),
        format!("{clean};\u{1a}"),
    ] {
        assert_reads(&text, "a b", "");
        assert_eq!(Format::of_text(&text), Some(Format::Dot));
    }
}

#[test]
fn only_a_graphs_header_is_taken_for_dot() {
    assert_eq!(["a.dot", "a.GV"].map(Format::of_path), [Some(Format::Dot); 2]);
    for text in ["/* a */ strict digraph \"a b\"\n{", "graph{}"] {
        assert_eq!(Format::of_text(text), Some(Format::Dot), "{text}");
    }
    for text in
        ["# digraph G {\ndfa G {}", "dfa graph {}", "let digraph = \"{\"", "graph accepts \"{\"", "digraph", "1a"]
    {
        assert_eq!(Format::of_text(text), None, "{text}");
    }
}

#[test]
fn what_would_cost_the_parser_too_much_is_refused() {
    let nodes = |count: usize| (0..count).map(|node| format!("n{node} ")).collect::<String>();
    let long = "x".repeat(1 << 20);
    for (body, limit) in [
        ("{".repeat(100_000), "100 subgraphs inside"),
        ("{}".repeat(2_000), "1000 subgraphs"),
        (format!("{{{0}}} -> {{{0}}}", nodes(500)), "200000 edges"),
        (format!("{0} a -> {0} a", nodes(500).replace(' ', ",")), "200000 edges"),
        (format!("subgraph s {{}} -> subgraph s {{{}}}", nodes(500)), "200000 edges"),
        (format!("node [a={long}] {}", nodes(600)), "1024 MiB"),
        (format!("node macro = [a={long}] {}", nodes(600)), "1024 MiB"),
        (format!("a:{long} -> {{{}}}", nodes(1_100)), "1024 MiB"),
        ("{}".repeat(999) + &nodes(2_000).replace(' ', "=1 "), "steps"),
        ("a -> b [key=1]".repeat(12_000), "steps"),
        (format!("{}{}", "{".repeat(100), nodes(5_000)), "steps"),
        (format!("a -> b [label={long}]"), "1000000 bytes"),
    ] {
        let error = read(&graph(&body)).unwrap_err();
        assert!(error.kind == ErrorKind::TooLarge && error.message.contains(limit), "{limit}: {error}");
    }
    let budget = Budget::new(Limits { memory: 1 << 20, ..Limits::default() }, &fa_automata::Cancel::new());
    assert!(matches!(
        dot::read(&graph(&nodes(5_000)), &Options::default(), &budget).unwrap_err().kind,
        ErrorKind::Stopped(_)
    ));
}

#[test]
fn damaged_files_are_read_or_refused_at_a_real_place() {
    let sample = from_p_to_q(
        "subgraph s { edge [label=\"é, [^a]\\n'(', ε\"] p:n -> {q r} } r -> q [label=<<b>λ</b>&amp;>] // é\n",
    );
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..4000 {
        let mut characters: Vec<char> =
            sample.replace("subgraph", ["subgraph", "fa_alphabet=\"a, [b-é]\""][round % 2]).chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..characters.len()), characters[rng.usize(..characters.len())]);
            characters.splice(at..at + rng.usize(..2), rng.bool().then_some(other));
        }
        let text = String::from_iter(characters);
        let spans = match read(&text) {
            Ok(document) => document.warnings.into_iter().map(|warning| warning.span).collect(),
            Err(error) => Vec::from_iter(error.span),
        };
        assert!(spans.into_iter().all(|span| text.get(span).is_some()), "{text}");
    }
}
