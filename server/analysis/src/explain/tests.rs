//! Whole explanations by example, in `expected/`; `UPDATE_EXPECT=1` rewrites them. Their properties are tested in
//! `tests/properties`.

use expect_test::expect_file;

use super::{Format, Request, Topic};
use crate::testing::{analyse, analyse_with};
use crate::{Cancel, Failure, FileId, Settings};

const COURSE: &str = "alphabet {a, b}
regex Ends = (a|b)*b
nfa Sorted { start p; accept r; p a -> p; p eps -> q; q b -> r; r eps -> q }
dfa Even { start e; accept e; e a -> o; o a -> e; e b -> e; o b -> o }
partial dfa Loops { start s; accept t, u; s a -> t; t b -> v; v a -> u; u b -> v; lost a -> s }
let Both = Even - Ends";

fn explain(text: &str, name: &str, request: Request) -> Result<String, Failure> {
    // The limits under test are in steps, and must be reached first on a busy machine too.
    let mut settings = Settings::default();
    settings.limits.time = std::time::Duration::from_secs(600);
    let analysis = analyse_with(text, &settings);
    let id = analysis.find(FileId::ROOT, Some(name)).unwrap();
    analysis.explain(id, &request, &Cancel::new()).map(|explanation| explanation.text)
}

fn with_word(topic: Topic, word: &str) -> Request {
    Request { word: Some(word.to_owned()), ..Request::new(topic, Format::Markdown) }
}

#[test]
fn each_topic() {
    let subjects = ["Ends", "Sorted", "Sorted", "Both", "Loops", "Even", "Sorted", "Loops", "Sorted"];
    for (&topic, name) in Topic::ALL.iter().zip(subjects) {
        let request =
            if topic == Topic::Run { with_word(topic, "abba") } else { Request::new(topic, Format::Markdown) };
        expect_file![format!("expected/{}.md", topic.as_str())].assert_eq(&explain(COURSE, name, request).unwrap());
    }
}

#[test]
fn a_model_answer_by_each_method() {
    let text = "alphabet {a, b}\nlet More = { a^n b^m | n > m }\nlet Primes = { b a^n | n is prime }";
    let page = |name| explain(text, name, Request::new(Topic::Nonregular, Format::Markdown)).unwrap();
    expect_file!["expected/nonregular.md"].assert_eq(&page("More"));
    expect_file!["expected/gaps.md"].assert_eq(&page("Primes"));
}

#[test]
fn a_claim_is_explained_by_its_own_proof_unless_that_is_wrong() {
    let page = |proof: &str| {
        let text = format!("alphabet {{a, '$'}}\nassert {{ a^n '$'^m | 2 <= n < m }} is not regular by {proof}");
        analyse(&text).explain_claim(text.len() as u32, Format::Latex, &Cancel::new()).map(|page| page.text)
    };
    let own = page("pumping a^p '$'^(2p)").unwrap();
    assert!(own.contains("some number of copies") && own.contains("we may take") && !own.contains("fooling"), "{own}");
    assert!(!own.contains("\"$"), "{own}");
    assert!(page("pumping a^p").unwrap_err().to_string().contains("does not hold"));
}

#[test]
fn latex_keeps_names_as_text() {
    let text = r"nfa '\\input{x}' { start '50%'; accept 'a&b'; '50%' '$', '_' -> 'a&b'; 'a&b' '#' -> 'a&b' }";
    let page = explain(text, r"\input{x}", Request::new(Topic::Eliminate, Format::Latex));
    expect_file!["expected/eliminate.tex"].assert_eq(&page.unwrap());
}

#[test]
fn a_word_that_the_lemma_does_not_cover() {
    let pumping = |name, word| explain(COURSE, name, with_word(Topic::Pumping, word)).unwrap();
    assert!(pumping("Loops", "b").contains("does not accept `\"b\"`"));
    assert!(pumping("Loops", "a").contains("no split of it can be pumped"));
    assert!(pumping("Loops", "aba").contains("all the same, with *x* = ε, *y* = `\"ab\"` and *z* = `\"a\"`"));
}

#[test]
fn refusals_say_what_is_needed_or_name_the_limit() {
    let large = "regex Wide = (a|b)*a(a|b)^{24}\nregex Long = a^{40}\nregex Longer = a^{1000}";
    let markdown = |topic| Request::new(topic, Format::Markdown);
    let cases = [
        ("Long", markdown(Topic::Run), "needs a word"),
        ("Long", markdown(Topic::Product), "needs a second operand"),
        ("Long", with_word(Topic::Subset, "a"), "takes no word"),
        ("Long", with_word(Topic::Run, &"a".repeat(201)), "201 symbols, past the limit of 200"),
        ("Long", markdown(Topic::Minimize), "past the limit of 32"),
        ("Long", markdown(Topic::Classes), "past the limit of 32"),
        ("Long", markdown(Topic::Eliminate), "41 states, past the limit of 16"),
        ("Longer", markdown(Topic::Thompson), "past the limit of 200"),
        ("Wide", markdown(Topic::Subset), "limit of 20,000,000 steps"),
    ];
    for (name, request, phrase) in cases {
        let refusal = explain(large, name, request).unwrap_err().to_string();
        assert!(refusal.contains(phrase), "{refusal}");
    }
}

#[test]
fn the_most_fitting_topic_comes_first() {
    let analysis = analyse(&format!("{COURSE}\nlet Broken = Missing"));
    let first = |&id| analysis.explain_topics(id).first().map_or("", |topic| topic.as_str());
    let firsts: Vec<&str> = analysis.definitions(FileId::ROOT).iter().map(first).collect();
    assert_eq!(firsts, ["thompson", "subset", "minimize", "minimize", "product", ""]);
}

#[test]
fn each_step_of_thompson_and_elimination_is_drawn_and_the_ends_of_the_others() {
    let pictures = |name, topic| {
        let page = |format| explain(COURSE, name, Request::new(topic, format)).unwrap();
        let marks =
            [(Format::Html, "<svg"), (Format::Latex, "\\begin{tikzpicture}"), (Format::MarkdownWithPictures, "![")];
        let counts = marks.map(|(format, mark)| page(format).matches(mark).count());
        assert!(counts.iter().all(|&count| count == counts[0]) && !page(Format::Markdown).contains("!["), "{counts:?}");
        counts[0]
    };
    assert_eq!(pictures("Ends", Topic::Thompson), 6 + 1);
    assert_eq!(pictures("Even", Topic::Eliminate), 1 + 3);
    assert_eq!([Topic::Subset, Topic::Epsilon, Topic::Minimize].map(|topic| pictures("Sorted", topic)), [2; 3]);
    assert_eq!(pictures("Both", Topic::Product), 3);
}

#[test]
fn a_step_of_thompson_has_only_what_is_built_by_then() {
    let page = explain("regex R = a*", "R", Request::new(Topic::Thompson, Format::Html)).unwrap();
    let count = |svg: &str| ["class=\"state", "class=\"edge", "emphasized\""].map(|mark| svg.matches(mark).count());
    assert_eq!(page.split("<svg").skip(1).map(count).collect::<Vec<_>>(), [[2, 1, 3], [4, 5, 6], [4, 5, 0]]);
    let long = explain("regex R = (ab)^{20}", "R", Request::new(Topic::Thompson, Format::Html)).unwrap();
    assert!(long.contains("That leaves 1 step too large to draw."));
}

#[test]
fn an_order_takes_names_with_commas_and_refuses_others() {
    let text = "nfa N { start '{p,q}'; accept p; '{p,q}' a -> p; p b -> 'x y'; 'x y' a -> p }";
    let removed = |order: &str| {
        let request = Request { order: Some(order.to_owned()), ..Request::new(Topic::Eliminate, Format::Markdown) };
        let page = explain(text, "N", request).map_err(|refusal| refusal.to_string())?;
        Ok::<_, String>(page.lines().filter_map(|line| line.strip_prefix("## Removing ")).collect::<String>())
    };
    assert_eq!(removed("p,{p,q} x y").unwrap(), "`p``{p,q}``'x y'`");
    assert!(removed("'x y'").unwrap().starts_with("`'x y'`"));
    assert!(removed("p, q").unwrap_err().contains("names `q`, but the states are"));
    assert!(removed("p, p").unwrap_err().contains("twice"));
}

#[test]
fn unreachable_states_are_in_the_table_on_request() {
    let is_listed = |keeps_unreachable| {
        let request = Request { keeps_unreachable, ..Request::new(Topic::Minimize, Format::Markdown) };
        let page = explain(COURSE, "Loops", request).unwrap();
        let (table, result) = page.split_once("## The finished table").unwrap().1.split_once("## Result").unwrap();
        (table.contains("lost"), result.contains("lost"))
    };
    assert_eq!([false, true].map(is_listed), [(false, false), (true, false)]);
}
