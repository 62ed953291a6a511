//! `duplicate-transition`: a transition that another one already covers.

use fa_automata::Symbol;
use fa_grammar::syntax::Statement;
use rustc_hash::FxHashSet;

use super::lints::{Subject, report_each};
use super::{Diagnostic, Diagnostics};
use crate::actions::Action;
use crate::base::Code;
use crate::edit::{AutomatonBlock, Editor};
use crate::model::{Automaton, Edge, Reads};

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    if subject.definition.item.is_none() {
        return;
    }
    let automaton = subject.automaton;
    let (mut repeats, mut edges) = (Vec::new(), Vec::<&Edge>::new());
    for state in automaton.states() {
        edges.clear();
        edges.extend(automaton.edges_from(state));
        edges.sort_unstable_by_key(|edge| (edge.to, edge.label, edge.span));
        for parallel in edges.chunk_by(|left, right| left.to == right.to).filter(|parallel| parallel.len() > 1) {
            find_covered(automaton, parallel, &mut repeats);
        }
    }
    let mut seen = FxHashSet::default();
    repeats.retain(|(repeat, _)| seen.insert(repeat.span));
    repeats.sort_by_key(|(repeat, _)| repeat.span);
    report_each(out, Code::DuplicateTransition, &repeats, |&(repeat, first)| {
        let (from, to) = (subject.state(repeat.from), subject.state(repeat.to));
        Diagnostic::new(
            Code::DuplicateTransition,
            repeat.span,
            format!("{from} already goes to {to} on this; remove the repeat"),
        )
        .related(first.span, "this covers it")
        .fix(subject.offer(|block| removal(block, repeat)))
    });
}

/// Finds each edge whose symbols lie inside another's. `parallel` join the same two states, and are sorted by label.
fn find_covered<'a>(automaton: &Automaton, parallel: &[&'a Edge], repeats: &mut Vec<(&'a Edge, &'a Edge)>) {
    let mut ranges: smallvec::SmallVec<[(Symbol, Symbol, &Edge); 8]> = smallvec::SmallVec::new();
    for same in parallel.chunk_by(|left, right| left.label == right.label) {
        repeats.extend(same[1..].iter().map(|&repeat| (repeat, same[0])));
        if let Reads::Symbols(symbols) = automaton.reads(same[0]) {
            ranges.extend(symbols.ranges().map(|(first, last)| (first, last, same[0])));
        }
    }
    ranges.sort_unstable_by_key(|&(first, last, _)| (first, std::cmp::Reverse(last)));
    let covers = |outer: &Edge, inner: &Edge| match (automaton.reads(outer), automaton.reads(inner)) {
        (Reads::Symbols(outer), Reads::Symbols(inner)) => inner.is_subset(outer),
        _ => false,
    };
    let mut furthest: Option<(Symbol, &Edge)> = None;
    for (_, last, edge) in ranges {
        match furthest {
            Some((end, wide)) if last <= end && covers(wide, edge) => repeats.push((edge, wide)),
            Some((end, other)) if last <= end && covers(edge, other) => repeats.push((other, edge)),
            Some((end, _)) if last <= end => {}
            _ => furthest = Some((last, edge)),
        }
    }
}

/// The fix that deletes a repeat, if its line says nothing else.
fn removal(block: &AutomatonBlock, repeat: &Edge) -> Option<Action> {
    let statements = &block.syntax.statements;
    let at = statements.partition_point(|statement| statement.span().end <= repeat.span.start);
    let Statement::Transition(line) = statements.get(at)? else { return None };
    let is_single = line.sources.len() == 1 && line.labels.len() == 1 && line.targets.len() == 1;
    // An inferred alphabet must keep the symbols that this line alone mentions.
    let same_label = |other: &Edge| other.label == repeat.label && other.span != repeat.span;
    let is_mentioned = !block.automaton.alphabet.inferred
        || block
            .automaton
            .edges_from(repeat.from)
            .any(|other| same_label(other) && block.file.text()[other.span] == block.file.text()[repeat.span]);
    (is_single && is_mentioned).then(|| {
        let mut editor = Editor::new(block.file);
        editor.delete_statement(line.span);
        Action::with_edits("Remove the repeated transition", editor.finish())
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn a_repeat_and_a_member_of_a_class() {
        check("dfa M {\n start p; accept p\n p a -> p\n p a -> p\n#  ^ duplicate-transition\n}");
        check("dfa M {\n start p; accept p\n p b -> p\n#  ^ duplicate-transition\n p [a-c] -> p\n}");
    }

    #[test]
    fn classes_that_only_overlap_are_left_alone() {
        check("dfa M { start p; accept p; p [a-m], [h-z] -> p }");
    }

    #[test]
    fn the_fix_keeps_the_comment() {
        check_fix(
            "dfa M {\n start p; accept p\n p a -> p\n p $0a -> p # again\n}",
            "Remove the repeated",
            "dfa M {\n start p; accept p\n p a -> p\n # again\n}",
        );
    }
}
