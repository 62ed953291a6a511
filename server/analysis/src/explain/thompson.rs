//! `thompson`: from a regex to an ε-NFA, part by part.

use fa_automata::readable::{Part, Plain, Thompson};
use fa_formats::diagram::{Diagram, Edge};

use super::limits;
use super::page::{Page, state, states_count};
use super::text::Text;
use crate::base::Failure;
use crate::base::text::prose;
use crate::construct::{automata, regex};
use crate::model::Automaton;

/// The name of each rule, and what it does.
const RULES: [(&str, &str); 9] = [
    ("symbol", "a start and an end, joined by a transition that reads the symbol"),
    ("empty word", "a start and an end, joined by an ε-move"),
    ("empty set", "a start and an end, with nothing between them"),
    ("concatenation", "an ε-move from the end of each part to the start of the next"),
    ("union", "a new start with an ε-move to each part, and a new end with an ε-move from each"),
    ("star", "a new start and a new end around the part, one ε-move back to repeat it, and one past it to skip it"),
    ("plus", "as for a star, but with no ε-move to skip the part"),
    ("optional", "as for a star, but with no ε-move to repeat the part"),
    ("count", "copies of the part in a row, with an ε-move to the new end wherever enough of them have been read"),
];

fn rule(expression: &Plain) -> usize {
    match expression {
        Plain::Set(_) => 0,
        Plain::Epsilon => 1,
        Plain::Empty => 2,
        Plain::Concat(_) => 3,
        Plain::Union(_) => 4,
        Plain::Repeat(_, 0, None) => 5,
        Plain::Repeat(_, 1, None) => 6,
        Plain::Repeat(_, 0, Some(1)) => 7,
        Plain::Repeat(..) => 8,
    }
}

pub(super) fn explain(page: &mut Page) -> Result<(), Failure> {
    let written = regex::as_written(&page.model[page.id]);
    let opening = match written {
        Some(_) => "The regex of {} is {}.",
        None => "The construction needs a regex of only unions, concatenations and repeats. For {}, one is {}.",
    };
    let plain = written.map_or_else(|| regex::shortest(page.language, page.engine), Ok)?;
    limits::check("its regex has", plain.expanded_size(), "part", limits::STATES)?;
    let construction = Thompson::new(&plain, &page.engine.budget)?;
    let nfa = automata::numbered(construction.to_nfa(&page.engine.budget)?, &page.language.alphabet);
    page.say(text!(opening, page.name(), page.regex(&plain)));
    page.say(text!(
        "We build a small automaton for each part of it, from the inside out. Each has one start and one end, so that \
         larger parts can be joined with ε-moves, which read nothing."
    ));

    page.heading("The rules");
    let used =
        RULES.iter().enumerate().filter(|(at, _)| construction.parts().iter().any(|one| rule(one.expression) == *at));
    page.table(
        vec![text!("Rule"), text!("What it adds")],
        used.map(|(_, &(name, how))| vec![name.into(), how.into()]).collect(),
    );

    page.heading("Part by part");
    let rows = construction.parts().iter().enumerate().map(|(at, part)| row(page, &nfa, at, part)).collect();
    page.table(["Step", "Part", "Rule", "Start", "End", "New transitions"].map(Text::from).into(), rows);
    if page.has_pictures() {
        draw_steps(page, &nfa, construction.parts())?;
    }

    page.heading("Result");
    page.say(text!("The last part is the whole regex. Its start is the start state, and its end is the only accepting one. The NFA has {}:", states_count(&nfa)));
    page.conclude(&nfa)
}

fn draw_steps(page: &mut Page, nfa: &Automaton, parts: &[Part]) -> Result<(), Failure> {
    page.say(text!("In the picture of each step, the states and transitions that it adds are blue."));
    let (whole, mut undrawn) = (page.diagram(nfa)?, 0);
    for (at, part) in parts.iter().enumerate() {
        page.say(text!("Step {}, {}: {}", at + 1, RULES[rule(part.expression)].0, page.regex(part.expression)));
        if !page.draw_step(step(&whole, parts, at))? {
            page.elements.pop();
            undrawn += 1;
        }
    }
    if undrawn > 0 {
        page.say(text!("That leaves {} too large to draw.", prose::count(undrawn, "step")));
    }
    Ok(())
}

/// The automaton of one part. Its states are a run of the whole's, since they are numbered from left to right.
fn step(whole: &Diagram, parts: &[Part], at: usize) -> Diagram {
    let (part, mut diagram) = (&parts[at], Diagram::default());
    let (first, last) = (part.start.index(), part.end.index());
    diagram.states = whole.states[first..=last].to_vec();
    for (index, state) in (first..).zip(&mut diagram.states) {
        (state.start, state.accepting, state.faded) = (index == first, index == last, false);
        state.emphasized = !part
            .operands
            .iter()
            .any(|&inner| (parts[inner].start.index()..=parts[inner].end.index()).contains(&index));
    }
    let is_of = |part: &Part, edge: &Edge| {
        part.edges.iter().any(|(from, to)| (from.index(), to.index()) == (edge.from, edge.to))
    };
    // A later part may join two of these states, to repeat this one.
    let inner = whole.edges.iter().filter(|edge| [edge.from, edge.to].iter().all(|end| (first..=last).contains(end)));
    for edge in inner.filter(|edge| parts[..=at].iter().any(|earlier| is_of(earlier, edge))) {
        let mut shifted = Edge::new(edge.from - first, edge.to - first, &edge.label);
        shifted.emphasized = is_of(part, edge);
        diagram.edges.push(shifted);
    }
    diagram
}

fn row(page: &Page, nfa: &Automaton, at: usize, part: &Part) -> Vec<Text> {
    let name = RULES[rule(part.expression)].0;
    let steps = Text::join(part.operands.iter().map(|operand| Text::from(operand + 1)), ", ");
    let label =
        if let Plain::Set(symbols) = part.expression { text!(" on {}", page.symbols(symbols)) } else { text!("") };
    let edges = part.edges.iter().map(|&(from, to)| text!("{} → {}{}", state(nfa, from), state(nfa, to), &label));
    let is_epsilon = !part.edges.is_empty() && !matches!(part.expression, Plain::Set(_));
    vec![
        (at + 1).into(),
        page.regex(part.expression),
        if part.operands.is_empty() { name.into() } else { text!("{} of {}", name, steps) },
        state(nfa, part.start),
        state(nfa, part.end),
        text!("{}{}", Text::join(edges, ", "), if is_epsilon { " on ε" } else { "" }),
    ]
}
