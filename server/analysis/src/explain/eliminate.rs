//! `eliminate`: from an automaton to a regex, with the generalised NFA after each removed state.

use fa_automata::StateId;
use fa_automata::readable::{Gnfa, Plain, Stage};
use fa_formats::diagram::{Diagram, Edge, State};
use fa_grammar::spell;

use super::page::{Page, state};
use super::text::Text;
use super::{limits, prepare};
use crate::base::Failure;
use crate::base::text::prose;
use crate::construct::regex;
use crate::model::{Automaton, Reads, fresh_name};

/// Symbols of one label.
const LONGEST_LABEL: usize = 2_000;

pub(super) fn explain(page: &mut Page, order: Option<&str>) -> Result<(), Failure> {
    let made;
    let own = page.model[page.id].automaton.as_deref().filter(|own| own.is_generalised());
    let (automaton, gnfa) = match own.and_then(|own| Some((own, generalised(own)?))) {
        Some(labelled) => {
            page.say(text!("The labels of {} are regexes already.", page.name()));
            page.draw(labelled.0)?;
            labelled
        }
        None => {
            made = prepare::any(page)?;
            page.say(text!("{}:", &made.1));
            page.show(&made.0)?;
            (&made.0, generalised(&made.0).unwrap_or_default())
        }
    };
    limits::check("the automaton has", gnfa.states, "state", limits::ELIMINATED_STATES)?;
    let first = order.map_or(Ok(Vec::new()), |order| read_order(order, automaton))?;
    let stages = gnfa
        .eliminate_in_order(&first, &page.language.alphabet, LONGEST_LABEL, &page.engine.budget)?
        .ok_or_else(|| {
            let limit = prose::grouped(LONGEST_LABEL);
            Failure::refused(format!("a label grows past the limit of {limit} symbols for this explanation"))
        })?;
    let new = ["begin", "end"].map(|name| Text::code(fresh_name(name, |name| automaton.names.find(name).is_some())));
    let names: Vec<Text> = automaton.states().map(|own| state(automaton, own)).chain(new.clone()).collect();

    page.heading("A generalised NFA");
    page.say(text!(
        "We let each transition read a whole regex, and join those between the same two states with ∪. We also add a \
         start state {} and an accepting state {}, linked by ε to the old ones, which then no longer start or accept.",
        &new[0],
        &new[1]
    ));
    show_edges(page, &stages[..1], &names)?;
    let order = match first.len() {
        0 => "in an order that keeps the regexes short",
        given if given == gnfa.states => "in the order that was asked for",
        _ => "first those that were asked for, and then in an order that keeps the regexes short",
    };
    page.say(text!(
        "Now we remove the old states one by one, {}. A path that entered the removed state by $A$, went round its \
         loop $B$ and left by $C$ becomes one transition, $AB$*$C$, beside any that was there.{}",
        order,
        if page.has_pictures() { " In the pictures, the transitions that have just changed are blue." } else { "" }
    ));
    for count in 2..=stages.len() {
        show_removal(page, &stages[..count], &names)?;
    }

    page.heading("Result");
    let left = stages.last().and_then(|stage| stage.edges.values().next()).unwrap_or(&Plain::Empty);
    page.say(match left {
        Plain::Empty => text!("No transition joins {} to {}, so no word is accepted.", &new[0], &new[1]),
        _ => text!("One transition is left. Its label, {}, describes the words of {}.", page.regex(left), page.name()),
    });
    let shortest = regex::shortest(page.language, page.engine)?;
    page.say(match shortest == *left {
        true => text!("So the regex is {}.", page.regex(left)),
        false => text!(
            "Other orders and simplifications give other regexes for the same words. The simplest that we found is {}.",
            page.regex(&shortest)
        ),
    });
    Ok(())
}

/// The states that a list names. A name may have commas of its own, so the longest that fits is taken.
fn read_order(typed: &str, automaton: &Automaton) -> Result<Vec<StateId>, Failure> {
    let is_gap = |character: char| character == ',' || character.is_whitespace();
    let (mut order, mut rest) = (Vec::new(), typed.trim_start_matches(is_gap));
    while !rest.is_empty() {
        let spellings = automaton.states().flat_map(|own| {
            [automaton.names[own].to_owned(), spell::quoted_name(&automaton.names[own])].map(|name| (own, name))
        });
        let read = spellings.filter_map(|(own, name)| Some((own, rest.strip_prefix(&name)?)));
        let whole = read.filter(|(_, after)| after.len() < rest.len() && after.chars().next().is_none_or(is_gap));
        let Some((own, after)) = whole.min_by_key(|(_, after)| after.len()) else {
            let unknown = prose::ticked(rest.split(is_gap).next().unwrap_or(rest));
            let all = prose::list(automaton.names.iter().map(prose::ticked), limits::ELIMINATED_STATES);
            return Err(Failure::refused(format!("the order names {unknown}, but the states are {all}")));
        };
        if order.contains(&own) {
            return Err(Failure::refused(format!("the order names {} twice", prose::ticked(&automaton.names[own]))));
        }
        order.push(own);
        rest = after.trim_start_matches(is_gap);
    }
    Ok(order)
}

/// The generalised NFA, or `None` if a label has an operator that state elimination does not know.
fn generalised(automaton: &Automaton) -> Option<Gnfa> {
    let label = |reads: &Reads| match reads {
        Reads::Epsilon => Some(Plain::Epsilon),
        Reads::Symbols(symbols) => Some(Plain::Set(symbols.clone())),
        Reads::Words { regex, .. } => Plain::of(regex, LONGEST_LABEL),
    };
    let edges = automaton.edges.iter().map(|edge| Some((edge.from, label(automaton.reads(edge))?, edge.to)));
    Some(Gnfa {
        states: automaton.state_count(),
        starts: automaton.starts().to_vec(),
        accepting: automaton.states().filter(|&own| automaton.is_accepting(own)).collect(),
        edges: edges.collect::<Option<_>>()?,
    })
}

/// The states in the order that they are shown. The new start state has the last number but one, and is shown first.
fn in_order<'a>(stage: &'a Stage, names: &[Text]) -> Vec<(StateId, &'a Plain, StateId)> {
    let mut edges: Vec<_> = stage.edges.iter().map(|(&(from, to), label)| (from, label, to)).collect();
    edges.sort_by_key(|(from, ..)| from.index() + 2 != names.len());
    edges
}

/// Shows the last of the stages so far.
fn show_edges(page: &mut Page, stages: &[Stage], names: &[Text]) -> Result<(), Failure> {
    let stage = &stages[stages.len() - 1];
    if page.has_pictures() {
        page.draw_step(diagram(page, stages, names))?;
    }
    let row = |(from, label, to): (StateId, &Plain, StateId)| {
        vec![names[from.index()].clone(), names[to.index()].clone(), page.regex(label)]
    };
    let rows = in_order(stage, names).into_iter().map(row).collect();
    page.table(["From", "To", "Label"].map(Text::from).into(), rows);
    Ok(())
}

fn diagram(page: &Page, stages: &[Stage], names: &[Text]) -> Diagram {
    let is_left = |&index: &usize| stages.iter().all(|stage| stage.removed != Some(StateId::new(index)));
    let left: Vec<usize> = (0..names.len()).filter(is_left).collect();
    let mut diagram = Diagram::default();
    let state = |&index: &usize| State::new(names[index].plain(), index + 2 == names.len(), index + 1 == names.len());
    diagram.states = left.iter().map(state).collect();
    let before = stages.iter().rev().nth(1);
    for (ends, label) in &stages[stages.len() - 1].edges {
        let place = |state: StateId| left.partition_point(|&index| index < state.index());
        let mut edge = Edge::new(place(ends.0), place(ends.1), page.regex(label).plain());
        edge.emphasized = before.is_some_and(|before| before.edges.get(ends) != Some(label));
        diagram.edges.push(edge);
    }
    diagram
}

/// Shows how the last of the stages so far came from the one before.
fn show_removal(page: &mut Page, stages: &[Stage], names: &[Text]) -> Result<(), Failure> {
    let [.., before, after @ Stage { removed: Some(removed), .. }] = stages else { return Ok(()) };
    let removed = *removed;
    page.heading(text!("Removing {}", &names[removed.index()]));
    let own_loop = before.edges.get(&(removed, removed));
    let edges = in_order(before, names);
    let mut rows = Vec::new();
    for &(from, entry, _) in edges.iter().filter(|&&(from, _, to)| to == removed && from != removed) {
        for &(_, exit, to) in edges.iter().filter(|&&(from, _, to)| from == removed && to != removed) {
            let around = own_loop.map(|label| Plain::Repeat(Box::new(label.clone()), 0, None));
            let detour =
                Plain::Concat([Some(entry.clone()), around, Some(exit.clone())].into_iter().flatten().collect());
            let whole = match before.edges.get(&(from, to)) {
                Some(direct) => Plain::Union(vec![direct.clone(), detour]),
                None => detour,
            };
            let simplified = page.regex(after.edges.get(&(from, to)).unwrap_or(&Plain::Empty));
            rows.push(vec![names[from.index()].clone(), names[to.index()].clone(), page.regex(&whole), simplified]);
        }
    }
    if rows.is_empty() {
        page.say(text!("No path passes through it, so its transitions just go."));
    } else {
        let opening = own_loop.map_or(text!("It has no loop."), |label| text!("Its loop reads {}.", page.regex(label)));
        page.say(text!("{} The paths through it become:", opening));
        page.table(["From", "To", "New label", "Simplified"].map(Text::from).into(), rows);
    }
    if !after.edges.is_empty() {
        page.say(text!("That leaves:"));
        show_edges(page, stages, names)?;
    }
    Ok(())
}
