//! `minimize`: the table of state pairs, round by round.

use fa_automata::readable::Separation;
use fa_automata::{Dfa, StateId, Symbol};

use super::page::{Page, listed, state, states_count};
use super::text::Text;
use super::{limits, prepare};
use crate::base::Failure;
use crate::construct::minimal::{self, Reduction};
use crate::construct::product;
use crate::model::{Automaton, Kind};

/// The size up to which the table is shown after each round. A larger one is shown once, at the end.
const REPEATED_TABLE: usize = 8;

/// The table of table filling: for each pair of some states of a complete DFA, a shortest word that tells them apart.
pub(super) struct Pairs<'a> {
    dfa: &'a Automaton,
    states: Vec<StateId>,
    /// Row `n` has the `n` states before the `n`th.
    words: Vec<Vec<Option<Vec<Symbol>>>>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(page: &Page, dfa: &'a Automaton, states: Vec<StateId>) -> Result<Pairs<'a>, Failure> {
        let budget = &page.engine.budget;
        let plain = Dfa::from_nfa(&dfa.nfa, budget)?.ok_or_else(|| Failure::refused("it is not deterministic"))?;
        let separation = Separation::new(&plain, budget)?;
        let row = |at: usize| states[..at].iter().map(|&earlier| separation.word(earlier, states[at])).collect();
        Ok(Pairs { dfa, words: (0..states.len()).map(row).collect(), states })
    }

    fn all(&self) -> impl Iterator<Item = (StateId, StateId, Option<&[Symbol]>)> {
        let later = move |first: usize| (first + 1..self.states.len()).map(move |second| (first, second));
        let pairs = (0..self.states.len()).flat_map(later);
        pairs.map(|(first, second)| (self.states[first], self.states[second], self.words[second][first].as_deref()))
    }

    /// The triangle, with the words up to a length, and `otherwise` in the other cells.
    pub(super) fn show(&self, page: &mut Page, longest: usize, otherwise: &str) {
        let names: Vec<Text> = self.states.iter().map(|&own| state(self.dfa, own)).collect();
        let cell = |word: &Option<Vec<Symbol>>| match word.as_ref().filter(|word| word.len() <= longest) {
            Some(word) => page.word(word),
            None => otherwise.into(),
        };
        let rows = names.iter().zip(&self.words).skip(1).map(|(name, words)| {
            let cells = words.iter().map(cell).chain(std::iter::repeat(Text::default()));
            std::iter::once(name.clone()).chain(cells).take(names.len()).collect()
        });
        let rows = rows.collect();
        page.table(std::iter::once(Text::default()).chain(names.iter().cloned()).take(names.len()).collect(), rows);
    }

    fn pair(&self, first: StateId, second: StateId) -> Text {
        text!("{}, {}", state(self.dfa, first), state(self.dfa, second))
    }
}

pub(super) fn explain(page: &mut Page, keeps_unreachable: bool) -> Result<(), Failure> {
    let dfa = prepare::show_dfa(page, limits::PAIR_STATES)?;
    let unreachable: Vec<StateId> = dfa.states().filter(|&own| !dfa.is_reachable(own)).collect();
    if !unreachable.is_empty() {
        let remark = match keeps_unreachable {
            true => "No word leads to {}, which we compare with the others all the same, and leave out of the result.",
            false => "No word leads to {}, which we can therefore leave out.",
        };
        page.say(text!(remark, listed(&dfa, unreachable)));
    }
    let complete = minimal::completed(&dfa, "trap", &page.engine.budget)?;
    let states: Vec<StateId> =
        complete.states().filter(|&own| keeps_unreachable || complete.is_reachable(own)).collect();
    if dfa.incomplete_states().iter().any(|&own| keeps_unreachable || dfa.is_reachable(own)) {
        let trap = listed(&complete, dfa.trap().or(complete.states().last()));
        page.say(text!("Some transitions are missing. While we compare states, we let them lead to the trap state {}, which accepts nothing.", trap));
    }
    let pairs = Pairs::new(page, &complete, states)?;
    if pairs.states.len() > 1 {
        rounds(page, &pairs);
    }

    page.heading("Result");
    let reduction =
        Reduction::minimizing(&dfa, page.engine)?.ok_or_else(|| Failure::refused("it is not deterministic"))?;
    let result = minimal::reduced(&dfa, &reduction, page.engine)?;
    let groups = dfa.states().filter_map(|survivor| {
        let merged: Vec<StateId> =
            reduction.merges().filter(|&(_, into)| into == survivor).map(|(own, _)| own).collect();
        let members = listed(&dfa, std::iter::once(survivor).chain(merged.iter().copied()));
        (!merged.is_empty()).then(|| text!("{} become one state, {}", members, state(&dfa, survivor)))
    });
    let groups: Vec<Text> = groups.collect();
    page.say(match groups.is_empty() {
        true if keeps_unreachable => text!("No reachable states are merged."),
        true => text!("No states are merged."),
        false => text!("States that no word tells apart are merged: {}.", Text::join(groups, "; ")),
    });
    let has_dead_states = pairs.states.iter().any(|&own| complete.is_reachable(own) && !complete.is_live(own));
    if has_dead_states && !dfa.keeps_trap() {
        let kind = Text::code(Kind::PartialDfa.keyword());
        page.say(text!("As in a {}, we leave out the transitions to states that accept nothing.", kind));
    }
    page.say(text!("The minimal DFA has {}:", states_count(&result)));
    page.conclude(&result)
}

fn rounds(page: &mut Page, pairs: &Pairs) {
    let dfa = pairs.dfa;
    page.say(text!(
        "A word tells two states apart if it is accepted from one of them and not from the other. We look for such a \
         word for each pair of states, shortest first. Two states that have none can be merged."
    ));
    let is_small = pairs.states.len() <= REPEATED_TABLE;
    let last = pairs.all().filter_map(|(.., word)| Some(word?.len())).max();
    page.heading("Round 0");
    let [accepting, others] = [true, false]
        .map(|accepts| listed(dfa, pairs.states.iter().copied().filter(|&own| dfa.is_accepting(own) == accepts)));
    page.say(match last {
        Some(_) => {
            text!("The empty word ε tells each accepting state ({}) from each of the others ({}).", accepting, others)
        }
        None => text!("The states all agree on the empty word, and so on every word: no pair is marked."),
    });
    let Some(last) = last else { return };
    for round in 0..=last {
        if round > 0 {
            page.heading(text!("Round {}", round));
            page.say(text!(
                "We mark a pair if some symbol leads it to a pair of round {}. Its word is that symbol, followed by \
                 the word of that pair.",
                round - 1
            ));
            let marked = pairs.all().filter_map(|(first, second, word)| {
                let word = word.filter(|word| word.len() == round)?;
                let next = |own| product::targets(dfa, own, &word[0].into()).next();
                let leads_to = pairs.pair(next(first)?, next(second)?);
                Some(vec![pairs.pair(first, second), page.symbol(word[0]), leads_to, page.word(word)])
            });
            let rows = marked.collect();
            page.table(["Pair", "On", "Goes to", "Word"].map(Text::from).into(), rows);
        }
        if is_small && round < last {
            page.say(text!("The table so far, with a dot for each pair that is still open:"));
            pairs.show(page, round, "·");
        }
    }
    page.heading("The finished table");
    page.say(match pairs.all().any(|(.., word)| word.is_none()) {
        true => text!(
            "Round {} marks nothing new, so no later round can. The pairs that are left, shown as ≡, are equivalent.",
            last + 1
        ),
        false => text!("Every pair now has a word that tells it apart."),
    });
    pairs.show(page, last, "≡");
}
