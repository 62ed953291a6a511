//! `classes`: the Myhill–Nerode classes, and the suffixes that separate them.

use std::sync::Arc;

use fa_automata::{Regex, StateId, Symbol};

use super::minimize::Pairs;
use super::page::{Page, state};
use super::text::{Text, yes_or_no};
use super::{limits, prepare};
use crate::base::Failure;
use crate::construct::regex;
use crate::model::Language;

/// The most nodes of a regex that still helps to picture a class.
const LONGEST_REGEX: usize = 30;

pub(super) fn explain(page: &mut Page) -> Result<(), Failure> {
    let dfa = prepare::minimal_complete(page)?;
    limits::check("its minimal DFA has", dfa.state_count(), "state", limits::PAIR_STATES)?;
    page.say(text!(
        "A suffix $z$ separates two words $x$ and $y$ if {} accepts just one of $xz$ and $yz$. Words that no suffix \
         separates form a class: whatever follows, it does not matter which of them came before. Two words are in the \
         same class exactly when they lead the minimal DFA to the same state, so we name each class for its state.",
        page.name()
    ));

    let mut classes: Vec<(Vec<Symbol>, StateId, Option<Text>)> = Vec::new();
    for own in dfa.states() {
        let regex = Regex::automaton(Arc::new(dfa.nfa.with_accepting(&[own])));
        let shortest = page.engine.shortest_word(&regex)?.unwrap_or_default().to_vec();
        let members = regex::brief(&Language { regex, alphabet: dfa.alphabet.clone() }, page.engine)?;
        classes.push((
            shortest,
            own,
            members.filter(|plain| plain.size() <= LONGEST_REGEX).map(|plain| page.regex(&plain)),
        ));
    }
    classes.sort_by(|left, right| (left.0.len(), &left.0).cmp(&(right.0.len(), &right.0)));

    page.heading("The classes");
    let rows = classes.iter().map(|(shortest, own, members)| {
        let members = members.clone().unwrap_or_else(|| text!("(no short regex)"));
        vec![state(&dfa, *own), page.word(shortest), yes_or_no(dfa.is_accepting(*own)), members]
    });
    let rows = rows.collect();
    page.table(["Class", "Shortest member", "Accepted", "All members"].map(Text::from).into(), rows);

    if classes.len() > 1 {
        page.heading("The suffixes that separate them");
        page.say(text!(
            "Each cell has a shortest suffix that separates the class of its row from that of its column. Put it after \
             a member of each, and just one of the two words is accepted."
        ));
        Pairs::new(page, &dfa, classes.iter().map(|class| class.1).collect())?.show(page, usize::MAX, "≡");
    }

    page.heading("Result");
    page.say(match classes.len() {
        1 => text!("All words are in 1 class, so one state is enough:"),
        count => text!(
            "There are {} classes. A DFA must keep separated words in different states, so no complete DFA for {} has \
             fewer than {} states. This one has just that many:",
            count,
            page.name(),
            count
        ),
    });
    page.conclude(&dfa)
}
