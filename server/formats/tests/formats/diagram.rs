use expect_test::expect;
use fa_formats::diagram::{Diagram, Edge, MAX_STATES, State};
use fa_formats::escape;
use roxmltree::{Document, Node};

const HOSTILE: [&str; 7] =
    ["<script>", "](command:x)", "\\input{x}", "\"a\" & 'b' %", "\x1b[31m\u{202e}", "αβ Σ é 中", "$$x$$ `y` #35;"];

fn chain(names: &[&str]) -> Diagram {
    let mut diagram = Diagram::default();
    diagram.title = names[0].to_owned();
    for (index, name) in names.iter().enumerate() {
        diagram.states.push(State::new(*name, index == 0, index + 1 == names.len()));
        diagram.edges.push(Edge::new(index, (index + 1) % names.len(), *name));
    }
    diagram
}

fn marked() -> Diagram {
    let mut diagram = chain(&["q0", "b", "c"]);
    diagram.edges[0].nondeterministic = true;
    diagram.states[1].cut = true;
    diagram.states[2].faded = true;
    diagram.caption = Some("A part.".to_owned());
    diagram
}

fn groups<'a, 't>(svg: &'a Document<'t>, attribute: &'static str) -> impl Iterator<Item = Node<'a, 't>> {
    svg.descendants().filter(move |node| node.has_attribute(attribute))
}

fn text(group: Node) -> String {
    group.children().filter(|child| child.has_tag_name("text")).filter_map(|child| child.text()).collect()
}

#[test]
fn svg_marks_its_states_and_edges_and_runs_left_to_right() {
    let source = marked().to_svg().unwrap();
    let svg = Document::parse(&source).unwrap();
    let classes =
        |attribute| groups(&svg, attribute).map(|group| group.attribute("class").unwrap()).collect::<Vec<_>>();
    assert_eq!(classes("data-state"), ["state start", "state cut", "state accepting faded"]);
    assert_eq!(classes("data-from"), ["edge nondeterministic", "edge", "edge faded"]);
    assert_eq!(groups(&svg, "data-to").map(|edge| edge.attribute("data-to").unwrap()).collect::<String>(), "120");
    let x = |state: Node| state.first_element_child().unwrap().attribute("cx").unwrap().parse::<f64>().unwrap();
    assert!(groups(&svg, "data-state").map(x).is_sorted_by(|left, right| left < right));
    assert!(source.contains("A part.") && !source.contains(" style") && !source.contains("<style"));
}

#[test]
fn names_stay_text_in_every_format() {
    let diagram = chain(&HOSTILE);
    let source = diagram.to_svg().unwrap();
    let svg = Document::parse(&source).unwrap();
    for attribute in ["data-state", "data-edge"] {
        assert!(groups(&svg, attribute).map(text).eq(HOSTILE.map(escape::visible)));
    }
    let drawn = graphviz_pure::render_dot(&diagram.to_dot(), "dot", "svg_inline").unwrap().into_output();
    let drawn = Document::parse(&drawn).unwrap();
    for name in HOSTILE.map(escape::visible) {
        assert_eq!(
            drawn.descendants().filter(|node| node.has_tag_name("text") && node.text() == Some(&name)).count(),
            2
        );
    }
    let (tikz, mermaid) = (diagram.to_tikz().unwrap(), diagram.to_mermaid());
    assert!(tikz.is_ascii() && !tikz.contains("\\input"));
    assert!(["<", "`", "$", "](", "%"].iter().all(|active| !mermaid.contains(active)), "{mermaid}");
    assert!([&source, &tikz, &mermaid, &diagram.to_dot()].iter().all(|out| !out.contains(['\x1b', '\u{202e}'])));
}

#[test]
fn latex_text() {
    expect![[r#"a\_1 {\textless}50\%{\textgreater} {\textbackslash}x\{y\} {\ttfamily\char34}{-}{-}{\ttfamily\char34} \ensuremath{\varepsilon}\ensuremath{{}_1} \'{e} {[U+4E2D]}"#]].assert_eq(&escape::latex("a_1 <50%> \\x{y} \"--\" ε₁ é 中"));
}

#[test]
fn dot_and_mermaid_carry_every_mark() {
    expect![[r##"
        digraph "q0" {
          rankdir=LR
          label="A part."
          node [shape=circle, fontname=Helvetica]
          edge [fontname=Helvetica, arrowsize=0.8]
          s0 [label="q0"]
          start0 [shape=none, label="", width=0, height=0]
          start0 -> s0
          s1 [label="b", style=dashed]
          s2 [label="c", shape=doublecircle, color=gray60, fontcolor=gray50]
          s0 -> s1 [label="q0", color="#c2550a", fontcolor="#c2550a", style=dashed]
          s1 -> s2 [label="b"]
          s2 -> s0 [label="c", color=gray60, fontcolor=gray50]
        }
        flowchart LR
          s0(("q0"))
          start0[" "]:::entry --> s0
          s1(("b"))
          class s1 cut
          s2((("c")))
          class s2 faded
          s0 -.->|"q0"| s1
          s1 -->|"b"| s2
          s2 -->|"c"| s0
          caption["A part#46;"]:::entry
          classDef entry fill:none,stroke:none
          classDef faded fill:none,stroke:#aaa,color:#888
          classDef cut stroke-dasharray:4 3
    "##]]
    .assert_eq(&(marked().to_dot() + &marked().to_mermaid()));
}

#[test]
fn a_long_label_is_wrapped_then_cut_with_a_tooltip() {
    let label = (0..50).map(|n| format!("event{n}")).collect::<Vec<_>>().join(", ");
    let mut diagram = chain(&["p"]);
    diagram.edges[0].label = label.clone();
    let source = diagram.to_svg().unwrap();
    assert!(source.contains(">event0, event1, event2,<") && source.contains("…</text>"));
    assert!(source.contains(&format!("<title>{}", &label[..300])));
    assert!(diagram.to_dot().contains(&label));
}

#[test]
fn every_small_shape_is_drawn() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..60 {
        let mut diagram = Diagram::default();
        let count = rng.usize(..7);
        diagram.states = (0..count).map(|_| State::new("w".repeat(rng.usize(..12)), rng.bool(), rng.bool())).collect();
        let pairs = (0..count * count).filter(|_| rng.bool());
        diagram.edges = pairs.map(|pair| Edge::new(pair / count, pair % count, "a".repeat(pair % 5))).collect();
        let source = diagram.to_svg().unwrap();
        assert_eq!(groups(&Document::parse(&source).unwrap(), "data-edge").count(), diagram.edges.len());
        assert!(!source.contains("NaN"));
    }
}

#[test]
fn past_the_limit_there_is_no_layout() {
    let diagram = chain(&["q"; MAX_STATES + 1]);
    assert!(!diagram.fits());
    assert!(diagram.to_svg().unwrap_err().message.contains("drawing limit"));
    assert_eq!(diagram.to_dot().matches("->").count(), MAX_STATES + 2);
}

#[test]
fn a_picture_shrinks_towards_a_height_while_it_stays_legible() {
    let measure = |preferred_height| {
        let mut diagram = marked();
        diagram.preferred_height = preferred_height;
        let source = diagram.to_svg().unwrap();
        Document::parse(&source).unwrap().root_element().attribute("height").unwrap().parse::<u32>().unwrap()
    };
    let natural = measure(None);
    assert_eq!([measure(Some(1000)), measure(Some(natural - 10))], [natural, natural - 10]);
    assert!(measure(Some(1)) > natural / 2);
}

fn size(source: &str) -> [f64; 2] {
    let svg = Document::parse(source).unwrap();
    ["width", "height"].map(|name| svg.root_element().attribute(name).unwrap().parse().unwrap())
}

#[test]
fn a_long_row_is_laid_out_to_fit_its_room_and_a_short_one_stays() {
    let names: Vec<String> = (0..10).map(|index| format!("waiting_for_reply_{index}")).collect();
    let mut long = chain(&names.iter().map(String::as_str).collect::<Vec<_>>());
    long.edges.iter_mut().for_each(|edge| edge.label = "next".to_owned());
    let strip = size(&long.to_svg().unwrap())[0];
    for (width, height) in [(450, 650), (600, 600), (900, 400)] {
        long.room = Some((width, height));
        let [own_width, own_height] = size(&long.to_svg().unwrap());
        let scale = (f64::from(width) / own_width).min(f64::from(height) / own_height);
        assert!(scale > 0.7 && scale > f64::from(width) / strip, "{scale} in {width} by {height}");
    }
    let mut short = marked();
    short.room = Some((400, 900));
    assert_eq!(short.to_svg(), marked().to_svg());
}

#[test]
fn a_long_name_is_broken_after_its_underscores() {
    let source = chain(&["waiting_for_reply", "q_1", "a_b_c_d_e_f_g", "___________x"]).to_svg().unwrap();
    let svg = Document::parse(&source).unwrap();
    let lines = |state: Node| {
        state
            .children()
            .filter(|child| child.has_tag_name("text"))
            .filter_map(|line| line.text())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let names: Vec<String> = groups(&svg, "data-state").map(lines).collect();
    assert_eq!(names, ["waiting_ for_reply", "q_1", "a_b_c_d_e_f_g", "___________x"]);
    assert!(source.contains("<title>waiting_for_reply</title>"));
}
