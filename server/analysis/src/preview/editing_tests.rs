//! The text that edits in the preview give, by example. What they mean is tested in `tests/properties`.

use expect_test::expect;

use super::{Gesture, View};
use crate::testing::{analyse, analyse_project, at_cursor};
use crate::{Cancel, Settings, apply_edits};

fn connect(from: &str, label: &str, to: &str) -> Gesture {
    Gesture::Connect { from: from.into(), to: Some(to.to_owned()).filter(|to| !to.is_empty()), label: label.into() }
}

/// The text after some gestures, or the first refusal.
fn after(text: &str, gestures: &[Gesture]) -> String {
    let edit = |text: String, gesture| {
        let analysis = analyse(&text);
        let done = analysis.edit_diagram(analysis.pick_definition(None, None).unwrap(), gesture, &Cancel::new());
        done.map(|done| apply_edits(&text, &done.edits))
    };
    gestures.iter().try_fold(text.to_owned(), edit).unwrap_or_else(|refusal| refusal.to_string())
}

#[test]
fn an_automaton_is_drawn_from_nothing() {
    assert!(
        analyse("dfa M {}").picture(crate::DefinitionId(0), View::Written, None, &Cancel::new()).unwrap().is_editable
    );
    let gestures = [
        Gesture::AddState,
        connect("q0", "open", ""),
        connect("q1", "+", "q0"),
        connect("q1", "0,1", "q0"),
        Gesture::ToggleAccepting("q1".into()),
        Gesture::AddState,
    ];
    expect![[r#"
        dfa M {
          states q0, q1, q2
          start q0
          accept q1
          q0 open      -> q1
          q1 '+', 0, 1 -> q0
        }"#]]
    .assert_eq(&after("dfa M {\n}", &gestures));
}

#[test]
fn a_shared_line_is_split_and_comments_stay_with_their_lines() {
    let text = "alphabet {a, b}\ndfa M {\n  start p\n  accept r # done\n  # home\n  p, q a, b -> p\n  r    a    -> q # back\n  r    b    -> r # stay\n}";
    let gestures = [
        connect("q", "b", "r"),
        Gesture::Relabel { from: "r".into(), to: "q".into(), label: "any".into() },
        Gesture::ToggleStart("q".into()),
    ];
    expect![[r#"
        alphabet {a, b}
        dfa M {
          start q
          accept r # done
          # home
          p a, b -> p
          q a -> p
          q b -> r
          r    any    -> q # back
        }"#]]
    .assert_eq(&after(text, &gestures));
}

#[test]
fn else_gives_way_to_a_new_transition_but_never_takes_over_a_deleted_one() {
    let text = "alphabet {a, b, c}\npartial dfa M {\n  start p\n  p a    -> q\n  p else -> p\n}";
    expect![[r#"
        alphabet {a, b, c}
        partial dfa M {
          start p
          p a, b -> q
          p else -> p
        }"#]]
    .assert_eq(&after(text, &[connect("p", "b", "q")]));
    expect![[r#"
        alphabet {a, b, c}
        partial dfa M {
          states p, q
          start p
          p b, c -> p
        }"#]]
    .assert_eq(&after(text, &[Gesture::Disconnect { from: "p".into(), to: "q".into() }]));
}

#[test]
fn any_and_else_take_in_a_new_symbol_of_an_inferred_alphabet() {
    let text = "dfa M {\n  start p\n  p a    -> q\n  p else -> p  # rest\n  q any  -> q  # sink\n}";
    assert_eq!(after(text, &[connect("p", "b", "q")]), text.replace("p a   ", "p a, b"));
}

#[test]
fn a_heading_outlives_the_first_of_its_lines_and_a_label_that_stays_changes_nothing() {
    let text = "nfa M {\n  start p\n  # moves\n  p a -> q\n  q a, \"b c\" -> p, q\n  # alone\n  p b -> p\n}";
    let cut = |from: &str, to: &str| after(text, &[Gesture::Disconnect { from: from.into(), to: to.into() }]);
    assert_eq!(cut("p", "q"), text.replace("  p a -> q\n", ""));
    assert_eq!(cut("p", "p"), text.replace("  # alone\n  p b -> p\n", ""));
    assert_eq!(after(text, &[Gesture::Relabel { from: "q".into(), to: "p".into(), label: "\"b c\",a".into() }]), text);
}

#[test]
fn a_member_leaves_a_list_of_several_lines_with_its_own_comment() {
    let text = "nfa M {\n  start p; p a -> q, r, s\n  accept p, # even\n    q, r, # odd\n    s # last\n}";
    let without = |state: &str| after(text, &[Gesture::ToggleAccepting(state.into())]);
    assert_eq!(without("p"), text.replace("p, # even\n    ", ""));
    assert_eq!(without("q"), text.replace("    q, r,", "    r,"));
    assert_eq!(without("r"), text.replace("    q, r,", "    q,"));
    assert_eq!(without("s"), text.replace(", # odd\n    s # last", " # odd"));
    let shared = "dfa M {\n  start p\n  p, # home\n    q a, b -> q\n}";
    assert!(after(shared, &[connect("p", "a", "p")]).contains("# home\n  q a, b -> q\n  p b -> q"));
}

#[test]
fn the_rest_of_the_file_is_kept_whole_or_its_new_error_is_named() {
    let text = "nfa M {\n  start p\n  p a -> q\n  q b -> p\n}\nlet L = a*\nassert reaching(M, q) != L";
    let cut = after(text, &[Gesture::Disconnect { from: "p".into(), to: "q".into() }]);
    assert_eq!(cut, text.replace("start p\n  p a -> q", "alphabet {a, b}\n  start p"));
    let done = analyse(text).edit_diagram(crate::DefinitionId(0), &Gesture::Delete("q".into()), &Cancel::new());
    assert!(done.unwrap().remark.unwrap().starts_with("that leaves an error on line 6: "));
}

#[test]
fn a_table_gets_cells_rows_and_columns() {
    let text = "nfa M {\n  |      | a   |\n  |------|-----|\n  | -> p | {p} | # first\n}";
    expect![[r#"
        nfa M {
          |      | a   |
          |------|-----|
          | -> p | {p, q0} | # first
          | * q0 | |
        }"#]]
    .assert_eq(&after(text, &[connect("p", "a", ""), Gesture::ToggleAccepting("q0".into())]));
    expect![[r#"
        nfa M {
          |      | a | ε |
          |------|---|---|
          | -> p | p | p | # first
        }"#]]
    .assert_eq(&after(text, &[connect("p", "", "p")]));
}

#[test]
fn a_bad_label_or_a_lost_start_is_refused_with_the_reason() {
    let text = "alphabet {a, b}\ndfa M { start p; p a -> p }";
    let labels = ["c", "ab", "", "\"ab\"", "a -> p; p b", "a b", "a # no", ", p a", "a -> p }\ndfa N { start p; p a"];
    let mut refusals = labels.map(|label| after(text, &[connect("p", label, "p")])).to_vec();
    refusals.extend([Gesture::Delete("p".into()), Gesture::Delete("x".into())].map(|one| after(text, &[one])));
    refusals.push(after("regex R = a", &[Gesture::AddState]));
    expect![[r#"
        `c` is not in the alphabet {a, b}
        the label `ab` is not in the alphabet; did you mean any one of `a, b`, or the word `"ab"`?
        a `dfa` has no ε-moves; type a symbol, or make it an `nfa`
        a `dfa` reads one symbol at a time; only an `nfa` takes a word or a regex as a label
        `a -> p; p b` is not a label; write symbols with commas between them, such as `a, b`
        `a b` is not a label; write symbols with commas between them, such as `a, b`
        `a # no` is not a label; write symbols with commas between them, such as `a, b`
        `, p a` is not a label; write symbols with commas between them, such as `a, b`
        `a -> p } dfa N { start p; p a` is not a label; write symbols with commas between them, such as `a, b`
        this is the only start state, and an automaton needs one
        M has no state `x`
        only a `dfa` or an `nfa` of this .fa file can be edited in its diagram"#]]
    .assert_eq(&refusals.join("\n"));
}

fn recorded(text: &str, words: &[&str]) -> String {
    let analysis = analyse_project(text, &[("key.fa", "regex R = a")], &Settings::default());
    let words: Vec<String> = words.iter().map(|&word| word.into()).collect();
    let id = analysis.pick_definition(None, Some(text.find('R').unwrap() as u32)).unwrap();
    let done = analysis.record_words(id, &words, &Cancel::new()).unwrap();
    format!("{}\n# {}", apply_edits(text, &done.edits), done.remark.unwrap())
}

#[test]
fn words_are_recorded_once_each_below_their_definition() {
    let text = "alphabet {a, b}\nregex R = a*\nassert R accepts \"a\" # old\n\nregex S = b";
    expect![[r#"
        alphabet {a, b}
        regex R = a*
        assert R accepts "a" # old
        assert R accepts "aa", ""
        assert R rejects "b"

        regex S = b
        # recorded 3 words, and left out 1 with no verdict or outside the alphabet"#]]
    .assert_eq(&recorded(text, &["a", "aa", "ε", "b", "aa", "c"]));
    expect![[r#"
        import "key.fa" as K
        assert K.R == K.R
        assert K.R accepts "a"
        # recorded 1 word"#]]
    .assert_eq(&recorded("import \"key.fa\" as K\nassert K.R == K.R", &["a"]));
    expect![[r#"
        regex R = <open><close>

        assert R accepts open close
        assert R rejects open
        # recorded 2 words"#]]
    .assert_eq(&recorded("regex R = <open><close>", &["open close", "open"]));
}

#[test]
fn a_symbol_outside_the_alphabet_is_called_that() {
    let (analysis, cancel) = (analyse("alphabet {a, b}\npartial dfa M { start p; accept p; p a -> p }"), Cancel::new());
    let id = analysis.pick_definition(None, None).unwrap();
    let stories = ["ab", "abc"].map(|word| analysis.trace(id, View::Written, None, word, &cancel).unwrap());
    assert_eq!(stories.each_ref().map(|trace| trace.outside), [None, Some(2)]);
    assert_eq!(stories[1].story, "`c` is not in the alphabet {a, b}");
    let listed = analysis.try_words(id, &["a".into(), "ac".into()], &cancel).unwrap();
    assert_eq!(
        listed.iter().map(|one| (one.accepted, one.is_outside)).collect::<Vec<_>>(),
        [(Some(true), false), (Some(false), true)]
    );
    assert!(
        analysis.try_words(id, &vec![String::new(); 1_001], &cancel).unwrap_err().to_string().contains("1,000 words")
    );
}

#[test]
fn the_cursor_lights_the_edges_of_its_line_or_cell() {
    let lit = |body: &str| {
        let (analysis, cursor) = at_cursor(&format!("nfa M {{\nstart p\n{body}\n}}"));
        let id = analysis.pick_definition(None, None).unwrap();
        let picture = analysis.picture(id, View::Written, Some(cursor), &Cancel::new()).unwrap();
        let name = |state: usize| picture.states[state].name.as_str();
        let edges = picture.edges_at_cursor.iter().map(|&(from, to)| format!("{}>{}", name(from), name(to)));
        picture
            .state_at_cursor
            .map(|state| name(state).to_owned())
            .into_iter()
            .chain(edges)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(lit("p, q a -$0> r; r a -> p"), "p>r q>r");
    assert_eq!(lit("p, $0q a -> r"), "q q>r");
    assert_eq!(lit("p a -> q, r$0"), "r p>r");
    assert_eq!(lit("| | a | b |\n| p | p | $0q |"), "q p>q");
    assert_eq!(lit("p a -> q\n$0"), "");
}

#[test]
fn a_state_or_an_edge_is_found_in_a_broken_block() {
    let text = "nfa M {\n  start p\n  p ->\n  p a, b -> q\n}";
    let analysis = analyse(text);
    let find = |state, target| analysis.locate(crate::DefinitionId(0), state, target).map(|span| span.start as usize);
    assert_eq!(
        [find("p", Some("q")), find("{q,p}", None), find("q", Some("p"))],
        [text.find("a, b"), text.find('q'), None]
    );
}

#[test]
fn a_mistyped_name_is_one_symbol() {
    let (analysis, id, cancel) =
        (analyse("nfa M { start p; accept p; p open, close -> p }"), crate::DefinitionId(0), Cancel::new());
    let trace = analysis.trace(id, View::Written, None, "open clsoe open", &cancel).unwrap();
    assert_eq!((trace.symbols.join("|"), trace.steps.len(), trace.outside), ("open|clsoe|open".to_owned(), 4, Some(1)));
    assert_eq!(trace.story, "`clsoe` is not in the alphabet {open, close}");
    assert_eq!(analysis.record_words(id, &["opne".into()], &cancel).unwrap().edits, []);
}

#[test]
fn a_block_on_the_first_line_keeps_the_file_s_line_ends() {
    let edited = after("nfa M { start p; accept q }\r\n", &[connect("p", "a", "q")]);
    assert!(edited.contains("p a -> q\r\n") && !edited.replace("\r\n", "").contains('\n'), "{edited:?}");
}
