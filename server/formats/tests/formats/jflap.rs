use expect_test::expect;
use fa_automata::{Budget, Symbol, SymbolSet};
use fa_formats::jflap::{self, Labels};
use fa_formats::{Document, Error, Options, encoding};

use crate::support::{assert_refused, automaton, data, warnings, words};

fn read(text: &str) -> Result<Document, Error> {
    jflap::read(text, Labels::Jflap, &Budget::unlimited())
}

fn file(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure>&#13;\r\n<type>{kind}</type>{body}</structure>")
}

fn fa(body: &str) -> String {
    file("fa", &format!("<automaton>{body}</automaton>"))
}

const TWO_STATES: &str = r#"<state id="0" name="p"><initial/></state><state id="7"><final/></state>"#;

fn one_edge(label: &str, reading: Labels) -> Document {
    let text = fa(&format!("{TWO_STATES}<transition><from>0</from><to> 07 </to><read>{label}</read></transition>"));
    jflap::read(&text, reading, &Budget::unlimited()).unwrap()
}

#[test]
fn each_reading_of_each_label() {
    // The label; its words for JFLAP, as a list and as events; what the warning says.
    for (label, meanings, warning) in [
        ("", ["ε"; 3], ""),
        ("a", ["a"; 3], ""),
        (",", [","; 3], ""),
        (" ", [" "; 3], ""),
        ("&lt;", ["<"; 3], ""),
        ("e\u{301}", ["é"; 3], ""),
        ("[a-c]", ["a b c"; 3], ""),
        ("[[-[]", ["["; 3], ""),
        ("abba", ["abba", "abba", "<abba>"], ""),
        ("λ", ["λ", "ε", "ε"], "only a blank label is an ε-move"),
        ("0,1", ["0,1", "0 1", "0 1"], "`--labels list` reads it as a choice"),
        ("a | ε", ["a | ε", "ε a", "ε a"], "`--labels list` reads it as a choice"),
        ("0-2", ["0-2", "0 1 2", "0 1 2"], "`--labels list` reads it as a range"),
        ("A..C", ["A..C", "A B C", "A B C"], "`--labels list` reads it as a range"),
        ("[a-bA-B,]", ["a b", ", A B a b", ", A B a b"], "from `a` to `b`, and nothing else"),
        ("[xy]", ["", "x y", "x y"], "which is empty"),
        ("[", ["["; 3], "JFLAP cannot run"),
        ("a\u{a0}", ["a\u{a0}", "a", "a"], "leaves out the spaces"),
        ("onOpen", ["onOpen", "onOpen", "<onOpen>"], "`--labels events` reads it as one named symbol"),
        ("up, down", ["up, down", "up down", "<up> <down>"], "a choice of named symbols"),
        ("a+b", ["a+b", "a+b", "<a+b>"], "not a regular expression"),
    ] {
        let documents = [Labels::Jflap, Labels::List, Labels::Events].map(|reading| one_edge(label, reading));
        assert_eq!(documents.each_ref().map(|document| words(document, 9)), meanings, "{label}");
        let said = warnings(&documents[0]);
        assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{label}: {said}");
        let expected = usize::from(label == "a+b");
        assert_eq!([documents[1].warnings.len(), documents[2].warnings.len()], [expected; 2], "{label}");
    }
    assert!(warnings(&one_edge("a,,b", Labels::List)).contains("not a list"));
}

#[test]
fn warnings_point_at_the_label_and_are_capped() {
    let edge = |n: usize| format!("<transition><from>0</from><to>7</to><read>{},b</read></transition>", n / 2);
    let text = fa(&(TWO_STATES.to_owned() + &(0..100).map(edge).collect::<String>()));
    let warnings = read(&text).unwrap().warnings;
    assert_eq!(&text[warnings[1].span.clone()], "<read>1,b</read>");
    assert!(warnings.len() == 20 && warnings[19].message.ends_with("not shown: 30)"));
}

#[test]
fn states_get_distinct_names_and_keep_their_notes() {
    let document = read(&fa(r#"<state id="x" name="a"><initial/><label>first</label></state><state id="1" name="a"/>
        <state id="2" name="a_2"/><state id="5" name=" "><initial/></state><note><text>one&#13;
two</text><x>1</x></note>"#))
    .unwrap();
    let states = &automaton(&document).states;
    let described: Vec<_> = states.iter().map(|state| (&*state.name, state.start, state.note.as_deref())).collect();
    assert_eq!(
        described,
        [("a", false, Some("first")), ("a_3", false, None), ("a_2", false, None), ("q5", true, None)]
    );
    assert_eq!(document.notes, ["one\r\ntwo"]);
    assert!(warnings(&document).contains("`q5` is the start and `a` is not"));
}

#[test]
fn version_4_has_no_automaton_element() {
    let text = file("fa", &format!("{TWO_STATES}<transition><from>0</from><to>7</to><read>a</read></transition>"));
    assert_eq!(words(&read(&text).unwrap(), 9), "a");
}

fn part(kind: &str, body: &str) -> String {
    format!("<structure type=\"{kind}\">{body}</structure>")
}

#[test]
fn version_8_has_symbols_of_several_characters() {
    let state = |id: u8| format!("<name>s{id}</name><id>{id}</id>");
    let states = |kind, ids: &[u8]| {
        part(kind, &ids.iter().map(|&id| format!("<state>{}</state>", state(id))).collect::<String>())
    };
    let edge = format!("<fsa_trans><input>gogox[</input><from>{}</from><to>{}</to></fsa_trans>", state(0), state(3));
    let alphabet = part("input_alph", "<symbol>go</symbol><symbol>gox</symbol><symbol>[</symbol><symbol>z</symbol>");
    let parts =
        [alphabet.clone(), states("final_states", &[3]), states("state_set", &[0, 3]), states("start_state", &[0])];
    let graph = part("transition_graph", &part("fsa", &(parts.concat() + &part("transition_set", &edge))));
    let document =
        read(&part("editor_panel", &(graph + "<note_map><note><value>hi</value></note></note_map>"))).unwrap();
    assert_eq!((words(&document, 9), document.alphabet.len()), ("<go><gox>[".to_owned(), 4));
    assert_eq!(document.notes, ["hi"]);

    let regex = part("regex", &(alphabet.clone() + &part("exp", "<value>goz*+∅</value>")));
    assert_eq!(words(&read(&regex).unwrap(), 2), "<go> <go>z");
    let rules = "<production><lhs>t</lhs><rhs/></production><production><lhs>top</lhs><rhs>got</rhs></production>";
    let parts = [
        alphabet.replace("input", "terminal"),
        part("variable_alph", "<symbol>top</symbol><symbol>t</symbol>"),
        part("start_var", "<value>top</value>"),
        part("production_set", rules),
    ];
    assert_eq!(words(&read(&part("grammar", &parts.concat())).unwrap(), 9), "<go>");
}

#[test]
fn expressions_have_jflaps_meaning() {
    let expression = |text: &str| file("re", &format!("<expression>{text}</expression>"));
    for (text, language, warning) in [
        ("(a+b)c*", "a b ac bc", ""),
        ("a(!+b)+λ", "ε a ab", ""),
        ("ε+a", "ε a", ""),
        ("ϵ", "ϵ", "its empty word is"),
        ("ab**", "a ab abb abbb", ""),
        ("a|b", "a|b", "its union is `+`"),
        ("a + b?", "a   b?", "remove the spaces"),
    ] {
        let document = read(&expression(text)).unwrap();
        assert_eq!(words(&document, 4), language);
        assert!(warnings(&document).contains(warning) && document.warnings.is_empty() == warning.is_empty());
    }
    for (text, cause) in [
        ("", "empty"),
        ("a+", "nothing after"),
        ("(*a)", "nothing before"),
        ("(a", "never closed"),
        ("a)", "closes nothing"),
    ] {
        assert!(read(&expression(text)).unwrap_err().message.contains(cause), "{text}");
    }
    let deep = "(".repeat(100_000) + "a" + &")".repeat(100_000);
    assert_eq!(words(&read(&expression(&deep)).unwrap(), 2), "a");
}

#[test]
fn grammars_are_read_if_regular() {
    let grammar = |rules: &str| {
        let rule =
            |rule: &str| format!("<production><left>{}</right></production>", rule.replace('>', "</left><right>"));
        read(&file("grammar", &rules.split(' ').map(rule).collect::<String>()))
    };
    assert_eq!(words(&grammar("S>abS S>T T>c T> S>xU").unwrap(), 4), "ε c ab abc");
    assert_eq!(words(&grammar("S>Sab S>T T>c").unwrap(), 3), "c cab cabab");
    assert!(warnings(&grammar("S>a|b").unwrap()).contains("a rule of its own"));
    for (rules, cause) in [
        ("S>aSb", "`S → aSb` has terminals on both sides"),
        ("S>aT T>Sb", "`T → Sb` has its variable at one end, and `S → aT` at the other"),
        ("S>SS", "more than one variable"),
        ("aS>b", "on its left"),
        (">", "no rules"),
    ] {
        assert!(grammar(rules).unwrap_err().message.contains(cause), "{rules}");
    }
}

#[test]
fn refusals_give_the_cause_and_the_place() {
    for (text, cause, place) in [
        (file("pda", ""), "a pushdown automaton", "<type>pda</type>"),
        (file("moore", ""), "a transducer", "<type>moore</type>"),
        (part("editor_panel", &part("transition_graph", &part("turing", ""))), "a Turing machine", "<structure"),
        (fa(""), "no states", "<structure"),
        (fa(r#"<state id="0"/>"#), "no initial", "<structure"),
        (fa(r#"<state id="0"/><state id="00"/>"#), "two states have the id", "<state"),
        (fa(&format!("{TWO_STATES}<transition><from>0</from><to>3</to></transition>")), "does not exist", "<to>3</to>"),
        (fa(&format!("{TWO_STATES}<transition><from>0</from></transition>")), "no <to>", "<transition"),
        (fa("é<read>&</read>"), "write `&` as `&amp;`", "&"),
        (fa("<state id=“0”/>"), "curly quotes", "“"),
        ("<structure><type>fa".to_owned(), "cut short", ""),
        ("<!DOCTYPE a [<!ENTITY e 'x'>]><structure/>".to_owned(), "DOCTYPE", ""),
        (" \n".to_owned(), "empty", ""),
    ] {
        assert_refused(&text, read(&text), cause, place);
    }
}

#[test]
fn a_file_that_is_not_an_automaton_is_never_quoted() {
    let kind = file("secret", "");
    for text in
        ["secret", "<secret/>", "<secret><structure/></secret>", "<structure></secret>", "<structure>&secret;", &kind]
    {
        assert!(!read(text).unwrap_err().message.contains("secret"), "{text}");
    }
}

#[test]
fn deep_xml_does_not_overflow_the_stack() {
    let text = fa(&(TWO_STATES.to_owned() + &"<a>".repeat(100_000) + &"</a>".repeat(100_000)));
    assert_eq!(automaton(&read(&text).unwrap()).states.len(), 2);
}

#[test]
fn public_files_are_read_or_refused_with_their_true_cause() {
    let Some(folder) = data("jflap") else { return };
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "jff"));
    paths.sort();
    let mut refusals = String::new();
    for path in &paths {
        if let Err(error) = read(&encoding::read_file(path, 1 << 20).unwrap().text) {
            refusals +=
                &format!("{}: {}\n", path.file_name().unwrap().display(), error.message.split(';').next().unwrap());
        }
    }
    expect![[r#"
        065.jff: the automaton has no initial (start) state
        141.jff: the JFLAP file holds a pushdown automaton
        142.jff: the JFLAP file holds a Turing machine
        143.jff: the JFLAP file holds a Mealy machine (a transducer)
        145.jff: the grammar is not regular: the rule `S → 1S0` has terminals on both sides of its variable
    "#]]
    .assert_eq(&refusals);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let body = "\n<state id='0' name='état'><initial/><final/></state>\n<transition>\n<from>0</from><to>0</to><read>é</read></transition>\n";
    let clean = fa(body).replace("\"1.0\"", "\"1.0\" encoding=\"UTF-8\"");
    for bytes in [
        clean.replace('\n', "\r").into_bytes(),
        clean.replace('é', "e\u{301}").into_bytes(),
        format!("\u{feff}{clean}\n \n").into_bytes(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.chars().map(|latin_1| latin_1 as u8).collect(),
    ] {
        let document = read(&encoding::decode(bytes).unwrap().text).unwrap();
        assert_eq!((words(&document, 2).as_str(), automaton(&document).states[0].name.as_str()), ("ε é", "état"));
    }
}

#[test]
fn xml_that_would_take_quadratic_time_is_refused() {
    let attributes: String = (0..100).map(|index| format!(" a{index}='>'")).collect();
    for body in [format!("<a{attributes}/>"), "<a xmlns:b='c'>".repeat(100)] {
        assert!(read(&fa(&body)).unwrap_err().message.contains("past the limit of 64"));
    }
}

fn edges(labels: &[(u8, &str, u8)]) -> String {
    let edge =
        |&(from, label, to)| format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>");
    fa(&(TWO_STATES.to_owned() + &labels.iter().map(edge).collect::<String>()))
}

#[test]
fn normalisation_never_changes_a_class_or_a_range() {
    let size = |label: &str, reading| one_edge(label, reading).alphabet.len();
    for reading in [Labels::Jflap, Labels::List, Labels::Events] {
        assert_eq!(size("[\u{f900}-\u{faff}]", reading), 512);
        assert_eq!(size("[\u{1f70}-\u{1f7d}]", reading), 14);
        assert_eq!(words(&one_edge("[\u{2126}-\u{2126}]", reading), 2), "\u{2126}");
    }
    assert_eq!(size("\u{1f70}-\u{1f7d}", Labels::List), 14);
    assert_eq!(size("[a-z\u{301}]", Labels::List), 27);
    assert!(warnings(&one_edge("[e\u{301}]", Labels::List)).contains("two members"));
    assert_eq!(words(&one_edge("e\u{301}, [\u{212b}], e\u{300}-e\u{301}", Labels::List), 9), "è é \u{212b}");
}

#[test]
fn a_list_warns_of_what_resembles_a_regex() {
    for label in ["a+b", "[0-9]+", "a*", "(a|b)", "{a,b}", "[a-z][0-9]", "[z-a]", r"[\d]", r"\d", "[[:alpha:]]", ".*"] {
        for reading in [Labels::List, Labels::Events] {
            assert!(!one_edge(label, reading).warnings.is_empty(), "{label}");
        }
    }
    assert!(warnings(&one_edge("ab?", Labels::List)).contains("not a regular expression"));
    for label in ["+, *, (", "++", "send(x)", "ready?"] {
        assert_eq!(warnings(&one_edge(label, Labels::Events)), "", "{label}");
    }
}

#[test]
fn a_negated_class_is_the_rest_of_the_alphabet() {
    let text = edges(&[(0, "[^a]", 7), (7, "b,c", 0)]);
    let mut options = Options::default();
    options.labels = Labels::List;
    let guessed = jflap::read_with(&text, &options, &Budget::unlimited()).unwrap();
    assert_eq!((words(&guessed, 3).as_str(), guessed.alphabet.len(), guessed.declares_alphabet), ("b c bbb", 3, false));
    assert_eq!(&text[guessed.warnings[0].span.clone()], "<read>[^a]</read>");

    let (alphabet, names) =
        (SymbolSet::from_iter(['a'.into(), 'z'.into(), Symbol::named(1)]), ["no", "go"].map(String::from));
    (options.alphabet, options.symbol_names) = (Some(&alphabet), &names);
    let told = jflap::read_with(&text, &options, &Budget::unlimited()).unwrap();
    assert_eq!((words(&told, 3).as_str(), warnings(&told).as_str(), told.declares_alphabet), ("z <go> zbz", "", false));
}

#[test]
fn the_initial_state_with_the_highest_id_is_the_start() {
    for ids in [["1", "0"], ["10", "9"], ["0", "x"]] {
        for order in [ids, [ids[1], ids[0]]] {
            let document = read(&fa(&order.map(|id| format!("<state id='{id}'><initial/></state>")).concat())).unwrap();
            let starts: Vec<_> =
                automaton(&document).states.iter().filter(|state| state.start).map(|state| &state.name[1..]).collect();
            assert_eq!((starts, document.warnings.len()), (vec![ids[0]], 1));
        }
    }
}

#[test]
fn an_epsilon_move_after_a_range_is_warned_of() {
    let text = edges(&[(0, "[a-b]", 0), (0, "", 7)]);
    let document = read(&text).unwrap();
    assert!(warnings(&document).contains("no ε-move straight after a range"));
    assert_eq!(
        (&text[document.warnings[0].span.clone()], words(&document, 3).as_str()),
        ("<read>[a-b]</read>", "ε a b")
    );
    assert_eq!(warnings(&read(&edges(&[(0, "[a-b]", 7), (0, "", 7), (7, "", 7)])).unwrap()), "");
}

fn input_alph(symbols: &str) -> String {
    part("input_alph", &symbols.split(' ').map(|symbol| format!("<symbol>{symbol}</symbol>")).collect::<String>())
}

#[test]
fn version_8_lists_its_symbols_and_not_its_operators() {
    for (symbols, text, language, is_warned) in [
        ("a b", "a|b", "a b", false),
        ("a b", "a+b", "a b", false),
        ("a b |", "a|b", "a|b", true),
        ("a b +", "a+b|b", "b a+b", true),
        ("a b", "[a|b]b", "ab bb", false),
        ("a b", "{a+ε}b+{}+Λ", "b ab", false),
        ("a ( )", "&lt;(a)|!&gt;a", "a (a)a", true),
        ("if fi", "if fi + if", "<if> <if><fi>", false),
    ] {
        let document =
            read(&part("regex", &(input_alph(symbols) + &part("exp", &format!("<value>{text}</value>"))))).unwrap();
        assert_eq!((words(&document, 4).as_str(), !document.warnings.is_empty()), (language, is_warned), "{text}");
        assert!(!document.declares_alphabet, "{text}");
    }
}

#[test]
fn version_8_declares_an_alphabet_by_listing_a_symbol_that_it_does_not_use() {
    let alphabet = |symbols: &str, label: &str, reading| {
        let states = ["state_set", "start_state"].map(|kind| part(kind, "<state><id>0</id></state>")).concat();
        let edge = format!("<fsa_trans><input>{label}</input><from>0</from><to>0</to></fsa_trans>");
        let text = part("fsa", &(input_alph(symbols) + &states + &part("transition_set", &edge)));
        let document = jflap::read(&text, reading, &Budget::unlimited()).unwrap();
        (document.declares_alphabet, document.alphabet.len(), automaton(&document).symbols().len())
    };
    assert_eq!(alphabet("1", "1", Labels::Jflap), (false, 1, 1));
    assert_eq!(alphabet("0 1", "1", Labels::Jflap), (true, 2, 1));
    assert_eq!(alphabet("0 1 ,", "0,1", Labels::List), (false, 2, 2));
    assert_eq!(alphabet("0 1 2 [ ^ ]", "[^0]", Labels::List), (true, 3, 2));
    assert!(!one_edge("a", Labels::Jflap).declares_alphabet);
}
