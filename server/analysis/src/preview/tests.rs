use expect_test::expect;

use super::{Picture, Trace, View};
use crate::testing::{analyse, analyse_project, at_cursor};
use crate::{Analysis, Cancel, Settings};

const NFA: &str = "nfa N {\n start p; accept r\n p a, b -> p\n p a -> q\n q eps -> r\n lost b -> r\n}\n";

fn picture(analysis: &Analysis, view: View, cursor: Option<u32>) -> Picture {
    analysis.picture(analysis.pick_definition(None, cursor).unwrap(), view, cursor, &Cancel::new()).unwrap()
}

/// Each group of the SVG as its classes and its text.
fn outline(picture: &Picture) -> String {
    let group = |line: &str| {
        let classes = line.strip_prefix("<g class=\"")?.split('"').next()?;
        let texts: Vec<_> = line.split("</text>").filter_map(|piece| piece.rsplit('>').next()).collect();
        Some(format!("{classes}: {}\n", texts.join(" ").trim()))
    };
    picture.svg.lines().filter_map(group).collect()
}

fn lit(picture: &Picture, trace: &Trace) -> Vec<String> {
    let name = |state: usize| picture.states[state].name.as_str();
    let step = |step: &super::Step| {
        let edges = step.edges.iter().map(|&(from, to)| format!("{}>{}", name(from), name(to)));
        let moves = step.epsilon_edges.iter().map(|&(from, to)| format!("{}~{}", name(from), name(to)));
        let states = step.states.iter().map(|&state| name(state).to_owned());
        edges.chain(moves).chain(states).collect::<Vec<_>>().join(" ")
    };
    trace.steps.iter().map(step).collect()
}

fn run(text: &str, view: View, word: &str) -> (Vec<String>, bool) {
    let analysis = analyse(text);
    let trace =
        analysis.trace(analysis.pick_definition(None, None).unwrap(), view, None, word, &Cancel::new()).unwrap();
    (lit(&picture(&analysis, view, None), &trace), trace.accepted)
}

#[test]
fn a_picture_marks_choices_and_unreachable_states() {
    expect![[r#"
        edge nondeterministic: a, b
        edge nondeterministic: a
        edge: ε
        edge faded: b
        state start: p
        state: q
        state faded: lost
        state accepting: r
    "#]]
    .assert_eq(&outline(&picture(&analyse(NFA), View::Written, None)));
}

#[test]
fn labels_are_merged_into_ranges() {
    let text = "alphabet ascii\nnfa N { start p; p a, b, c, d, e, '_' -> q; q any -> q; q '+', ',', eps -> r; r [^x] -> p; r \"ab\" -> r }";
    expect![[r#"
        edge: [_a-e]
        edge nondeterministic: Σ
        edge nondeterministic: +, &#39;,&#39;, ε
        edge: [^x]
        edge: &quot;ab&quot;
        state start: p
        state: q
        state: r
    "#]]
    .assert_eq(&outline(&picture(&analyse(text), View::Written, None)));
}

#[test]
fn states_link_to_their_text_in_every_view() {
    let analysis = analyse(NFA);
    let links = |view| {
        let link = |state: super::PictureState| format!("{}@{}", state.name, state.span.map_or("", |span| &NFA[span]));
        picture(&analysis, view, None).states.into_iter().map(link).collect::<Vec<_>>().join(" ")
    };
    expect![[r#"
        p@p q@q lost@lost r@r
        {p}@p {p,q,r}@p
        p@p {p,q,r}@p"#]]
    .assert_eq(&[View::Written, View::Determinized, View::Minimal].map(links).join("\n"));
}

#[test]
fn a_regex_is_its_minimal_dfa_unless_that_is_large() {
    let small = picture(&analyse("regex R = (a|b)*a"), View::Written, None);
    assert!(small.states.len() == 2 && small.note.unwrap().ends_with("the minimal DFA of its language."));
    let large = picture(&analyse("regex R = (a|b)*a(a|b)^{24}"), View::Written, None);
    assert!(large.states.len() < 100 && large.note.unwrap().ends_with("an NFA of its language."));
}

#[test]
fn a_broken_definition_has_no_picture() {
    let analysis = analyse("dfa M { start p; p a -> }");
    let id = analysis.pick_definition(None, None).unwrap();
    assert!(analysis.picture(id, View::Written, None, &Cancel::new()).is_err());
    assert_eq!(analysis.hover_picture(id, &Cancel::new()), None);
}

#[test]
fn the_cursor_picks_a_definition() {
    for (text, name) in [
        ("$0\nregex A = a\nregex B = b", "A"),
        ("regex A = a\nlet B = $0A A", "B"),
        ("regex A = a\nregex B = b\n$0\nregex C = c", "B"),
        ("regex A = a\nregex B = b\nassert $0A == B", "A"),
    ] {
        let (analysis, offset) = at_cursor(text);
        assert_eq!(analysis.name(analysis.pick_definition(None, Some(offset)).unwrap()), name, "{text}");
    }
    let files = [("m.mata", "@NFA-explicit\n%Initial p"), ("r.fa", "regex B = b")];
    let analysis = analyse_project("import \"m.mata\" as M\nimport \"r.fa\" as R", &files, &Settings::default());
    let picked = [None, Some("M"), Some("R.B"), Some("X")]
        .map(|name| analysis.pick_definition(name, None).map(|id| analysis.name(id)));
    assert_eq!(picked, [Some("m"), Some("m"), Some("B"), None]);
    assert_eq!(picture(&analysis, View::Written, None).states[0].span, None);
}

fn chain(length: usize) -> String {
    let lines: String = (0..length).map(|state| format!("  s{state} a -> s{}\n", state + 1)).collect();
    format!("partial dfa Long {{\n  start s0; accept s{length}\n{lines}}}\n")
}

#[test]
fn past_the_limit_the_part_around_the_cursor_is_drawn() {
    let (analysis, cursor) = at_cursor(&chain(500).replace("s300 a", "s300 $0a"));
    let part = picture(&analysis, View::Written, Some(cursor));
    assert_eq!(part.note.as_deref(), Some("Too large to draw whole: showing 40 of 501 states, around s300."));
    let drawn = outline(&part);
    assert!(
        drawn.contains("state cut: s281\n") && drawn.contains("state cut: s320\n") && drawn.matches("cut").count() == 2
    );

    let id = analysis.pick_definition(None, None).unwrap();
    let trace = analysis.trace(id, View::Written, Some(cursor), &"a".repeat(300), &Cancel::new()).unwrap();
    assert_eq!((trace.steps[0].hidden, lit(&part, &trace)[300].as_str()), (1, "s299>s300 s300"));
    assert!(analysis.hover_picture(id, &Cancel::new()).unwrap().contains("showing 12 of 501 states, around s0."));
}

#[test]
fn a_dense_automaton_is_cut_down_until_it_fits() {
    let states = (0..30).map(|state| format!("s{state}")).collect::<Vec<_>>().join(", ");
    let part = picture(&analyse(&format!("nfa N {{ start s0; {states} a -> {states} }}")), View::Written, None);
    assert!((8..15).contains(&part.states.len()) && part.note.is_some());
}

#[test]
fn a_run_lights_sets_of_states_and_epsilon_moves() {
    let (steps, accepted) = run(NFA, View::Written, "ba");
    assert_eq!((steps, accepted), (["p", "p>p p", "p>p p>q q~r p q r"].map(String::from).to_vec(), true));
    assert_eq!(run(NFA, View::Determinized, "a").0, ["{p}", "{p}>{p,q,r} {p,q,r}"]);
    assert_eq!(run(NFA, View::Minimal, "xa"), (["p", "", ""].map(String::from).to_vec(), false));
}

#[test]
fn a_word_label_is_lit_for_each_of_its_symbols() {
    let text = "nfa N { start p; accept r; p \"ab\" -> q; p \"ac\" -> r; q $c*$ -> r }";
    assert_eq!(run(text, View::Written, "abc").0, ["p", "p>q p>r", "p>q q~r q r", "q>r r"]);
}

#[test]
fn a_counterexample_runs_through_both_sides() {
    let example = |claim: &str| {
        let (analysis, offset) = at_cursor(&format!("{NFA}{}assert $0{claim}", chain(200)));
        analysis.counterexample(offset, View::Written, &Cancel::new()).unwrap()
    };
    let found = example("N == $b*a$").unwrap();
    let sides: Vec<_> = found.sides.iter().map(|side| (side.trace.accepted, side.trace.steps.len())).collect();
    assert_eq!((found.word.as_str(), sides), ("\"aa\"", vec![(true, 3), (false, 3)]));
    assert_eq!(example("N accepts \"a\", \"ab\"").unwrap().symbols, ["a", "b"]);
    let long = &example("Long is empty").unwrap().sides[0];
    assert_eq!(lit(&long.picture, &long.trace)[200], "s199>s200 s200");
    assert_eq!((example("N == N"), example("N != N")), (None, None));
}

#[test]
fn on_a_claim_the_subject_is_picked() {
    let text = "regex A = a\nregex B = b\nregex C = c\nassert A <= B\n";
    let analysis = analyse(text);
    let picked = |at: &str| picture(&analysis, View::Written, Some(text.rfind(at).unwrap() as u32)).name;
    assert_eq!(["assert", "<=", "B"].map(picked), ["A", "A", "B"]);
}
