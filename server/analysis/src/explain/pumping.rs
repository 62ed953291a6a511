//! `pumping`: a pumping length, the split of a word, and the least pumping length.

use std::ops::Range;

use fa_automata::readable::{least_pumping_length, pumping_split};
use fa_automata::{Dfa, StateId, Stop, Symbol};

use super::limits;
use super::page::{Page, state, states_count};
use super::text::{Text, yes_or_no};
use crate::base::Failure;
use crate::base::text::prose;
use crate::construct::automata;
use crate::model::Automaton;

const PUMPED_WORDS: usize = 4;
/// The most splits that are listed for the word that shows the least pumping length.
const LISTED_SPLITS: usize = 15;

pub(super) fn explain(page: &mut Page, word: Option<Vec<Symbol>>) -> Result<(), Failure> {
    page.say(text!(
        "Every regular language has a pumping length $p$: each of its words with at least $p$ symbols can be split as \
         $xyz$, where $y$ is not empty and $xy$ has at most $p$ symbols, so that the word stays in the language however \
         often $y$ is repeated, and also when $y$ is left out."
    ));
    page.heading("A pumping length");
    let made;
    let automaton = match page.model[page.id].valid_automaton().filter(|own| own.is_deterministic()) {
        Some(own) => {
            page.say(text!("This is {}:", page.name()));
            own
        }
        None => {
            page.say(text!("This is the minimal DFA of {}:", page.name()));
            made = automata::minimal_dfa(page.language, page.engine)?;
            &made
        }
    };
    page.show(automaton)?;
    let (length, budget) = (automaton.state_count(), &page.engine.budget);
    let dfa = Dfa::from_nfa(&automaton.nfa, budget)?.ok_or_else(|| Failure::refused("it is not deterministic"))?;
    page.say(text!(
        "It has {}. A run on {} makes {} visits to them, counting the start, so it must visit one twice. What \
         it reads between the two visits is a loop, and can be $y$. So $p$ = {} is a pumping length.",
        states_count(automaton),
        prose::count(length, "symbol"),
        length + 1,
        length
    ));

    page.heading("Pumping a word");
    let mut long_words =
        (length..2 * length).flat_map(|symbols| dfa.as_nfa().readable_words(Some(symbols), budget).next());
    match word.map(Ok).or_else(|| long_words.next()).transpose()? {
        Some(word) => pump(page, automaton, &dfa, &word)?,
        None => page
            .say(text!("The language is finite, and has no word that long. So the lemma holds with nothing to pump.")),
    }
    least(page, &dfa)
}

fn pump(page: &mut Page, automaton: &Automaton, dfa: &Dfa, word: &[Symbol]) -> Result<(), Failure> {
    let budget = &page.engine.budget;
    if !dfa.as_nfa().accepts(word, budget)? {
        page.say(text!(
            "{} does not accept {}, and the lemma speaks only of accepted words.",
            page.name(),
            page.word(word)
        ));
        return Ok(());
    }
    let run: Vec<StateId> = dfa.as_nfa().trace(word, budget)?.concat();
    let steps =
        word.iter().zip(&run[1..]).map(|(&symbol, &to)| text!("–{}→ {}", page.symbol(symbol), state(automaton, to)));
    let path = Text::join(std::iter::once(state(automaton, run[0])).chain(steps), " ");
    page.say(text!("The run on {} is {}.", page.word(word), path));
    let first_loop = (1..run.len()).find_map(|end| Some(run[..end].iter().position(|&own| own == run[end])?..end));
    let split = match (first_loop, pumping_split(dfa, word, automaton.state_count(), budget)?) {
        (Some(split), _) => {
            page.say(text!(
                "The first state to come twice is {}. That gives {}.",
                state(automaton, run[split.end]),
                parts(page, word, &split)
            ));
            split
        }
        (None, Some(split)) => {
            page.say(text!(
                "The word is shorter than $p$, and no state comes twice. It can be pumped all the same, with {}.",
                parts(page, word, &split)
            ));
            split
        }
        (None, None) => {
            page.say(text!(
                "The word is shorter than $p$, so the lemma promises nothing. Indeed no split of it can be pumped."
            ));
            return Ok(());
        }
    };
    let mut rows = Vec::new();
    for copies in 0..PUMPED_WORDS {
        let pumped = pumped(word, &split, copies);
        rows.push(vec![copies.into(), page.word(&pumped), yes_or_no(dfa.as_nfa().accepts(&pumped, budget)?)]);
    }
    page.table(vec![text!("Copies of $y$"), text!("Word"), text!("Accepted")], rows);
    Ok(())
}

fn parts(page: &Page, word: &[Symbol], split: &Range<usize>) -> Text {
    let [x, y, z] = [&word[..split.start], &word[split.clone()], &word[split.end..]].map(|part| page.word(part));
    text!("$x$ = {}, $y$ = {} and $z$ = {}", x, y, z)
}

fn pumped(word: &[Symbol], split: &Range<usize>, copies: usize) -> Vec<Symbol> {
    [&word[..split.start], &word[split.clone()].repeat(copies), &word[split.end..]].concat()
}

fn least(page: &mut Page, dfa: &Dfa) -> Result<(), Failure> {
    page.heading("The least pumping length");
    let budget = &page.engine.budget;
    let least = match least_pumping_length(dfa, &budget.part(10 * limits::STEPS)) {
        Err(Stop::Steps | Stop::Memory) => {
            page.say(text!(
                "It is at most {}. The exact figure is unknown: the search ran past its limit.",
                dfa.state_count()
            ));
            return Ok(());
        }
        found => found?,
    };
    let Some(word) = least.witness else {
        page.say(text!("No accepted word needs more than its first symbol for $y$, so the least pumping length is 1."));
        return Ok(());
    };
    let shorter = least.length - 1;
    page.say(text!(
        "$p$ = {} is too small: {} is accepted and is long enough, yet none of its splits can be pumped.",
        shorter,
        page.word(&word)
    ));
    let splits: Vec<Range<usize>> = (1..=shorter).flat_map(|end| (0..end).map(move |start| start..end)).collect();
    if splits.len() <= LISTED_SPLITS {
        let mut rows = Vec::new();
        for split in &splits {
            for copies in 0..=dfa.state_count() {
                let pumped = pumped(&word, split, copies);
                if !dfa.as_nfa().accepts(&pumped, budget)? {
                    let [x, y, z] =
                        [&word[..split.start], &word[split.clone()], &word[split.end..]].map(|part| page.word(part));
                    rows.push(vec![x, y, z, copies.into(), page.word(&pumped)]);
                    break;
                }
            }
        }
        page.table(["$x$", "$y$", "$z$", "Copies of $y$", "Rejected word"].map(|heading| text!(heading)).into(), rows);
    }
    let reason = if least.length == dfa.state_count() {
        "We saw above"
    } else {
        "A search through all of the DFA's paths shows"
    };
    page.say(text!("{} that $p$ = {} works, so the least pumping length is {}.", reason, least.length, least.length));
    Ok(())
}
