//! Languages whose words all have one of a few shapes such as a*(bc)*d. Arithmetic finds their shortest word.

use fa_automata::{Budget, Dfa, Regex, RegexKind, StateId, Stop, Symbol, inclusion_counterexample};

use crate::arithmetic::{Formula, Linear, Values};
use crate::language::{minimal, rough_bounds};
use crate::simplify::Form;
use crate::steps::deeper;
use crate::symbolic::{Powers, Symbolic};
use crate::{Description, Word};

/// The most shapes of one language, and the most states of an automaton that they are read from.
const SHAPES: usize = 256;
const STATES: usize = 512;

/// Words in a row, each with whether it may repeat.
type Shape = Vec<(Vec<Symbol>, bool)>;

/// A shortest word of a language with descriptions, or `None` if it has none.
///
/// It gives [`Stop::Steps`] unless the language lies within a few shapes of powers, as `A - B` does if `A` is
/// `{ aⁿbᵐ | … }`, and linear arithmetic settles it.
pub fn shortest_word_by_arithmetic(language: &Regex, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    let mut shapes = shapes(language, budget)?.ok_or(Stop::Steps)?;
    shapes.sort();
    shapes.dedup();
    let (mut symbolic, mut least, mut best) = (Symbolic::new(budget), None, None);
    for shape in shapes {
        let (length, mut counts, mut word) = (symbolic.solver.fresh(), Vec::new(), Powers::default());
        for (unit, repeats) in &shape {
            counts.extend(repeats.then(|| symbolic.solver.fresh()));
            let count = counts.last().filter(|_| *repeats).map_or(Linear::of(1), |&count| Linear::unknown(count));
            word.append(&Powers::power(unit, &count));
        }
        let natural = Formula::all(counts.iter().map(|&count| Formula::natural(&Linear::unknown(count))));
        let inside = symbolic.given(natural, |this| this.member(language, &word))?;
        let formula = Formula::all([inside, Formula::equal(&Linear::unknown(length), &word.length())]);
        let lengths = symbolic.solver.exists(&counts, formula.clone())?;
        least = least.into_iter().chain(Values::possible(&lengths, length, &symbolic.solver.steps)?.least(0)).min();
        let own = Values::sure(&lengths, length, &symbolic.solver.steps)?.least(0);
        if let Some(own) = own.filter(|&own| best.as_ref().is_none_or(|&(known, _, _, _)| own < known)) {
            best = Some((own, shape, counts, formula.with(length, &Linear::of(own))));
        }
    }
    let Some(least) = least else { return Ok(None) };
    let (_, shape, counts, mut formula) = best.filter(|best| best.0 == least).ok_or(Stop::Steps)?;
    budget.spend(least as u64)?;
    budget.reserve((least as usize).saturating_mul(size_of::<Symbol>()))?;
    let (mut word, mut open) = (Vec::new(), &counts[..]);
    for (unit, repeats) in shape {
        let mut copies = 1;
        if let (true, [count, later @ ..]) = (repeats, open) {
            let possible = symbolic.solver.exists(later, formula.clone())?;
            copies = Values::sure(&possible, *count, &symbolic.solver.steps)?.least(0).ok_or(Stop::Steps)?;
            (formula, open) = (formula.with(*count, &Linear::of(copies)), later);
        }
        word.extend(unit.repeat(copies as usize));
    }
    Ok(Some(word))
}

/// Shapes that cover a language.
fn shapes(language: &Regex, budget: &Budget) -> Result<Option<Vec<Shape>>, Stop> {
    budget.spend(64)?;
    let each =
        |parts: &[Regex]| parts.iter().map(|part| deeper(|| shapes(part, budget))).collect::<Result<Vec<_>, _>>();
    let of_upper = || of_automaton(&minimal(&rough_bounds(language, budget)?.upper, budget)?, budget);
    let found = match language.kind() {
        _ if !language.has_oracles() => return of_upper(),
        RegexKind::Oracle(oracle) => Description::of(&**oracle).map(|own| of_shape(own, budget)).transpose()?.flatten(),
        RegexKind::Difference(kept, _) => return deeper(|| shapes(kept, budget)),
        RegexKind::Intersection(parts) => each(parts)?.into_iter().flatten().min_by_key(Vec::len),
        RegexKind::Union(parts) => each(parts)?.into_iter().collect::<Option<Vec<_>>>().map(|all| all.concat()),
        RegexKind::Concat(parts) => each(parts)?.into_iter().try_fold(vec![Shape::new()], |firsts, seconds| {
            let seconds = seconds.filter(|seconds| firsts.len() * seconds.len() <= SHAPES)?;
            Some(
                firsts
                    .iter()
                    .flat_map(|first| seconds.iter().map(move |second| [&first[..], second].concat()))
                    .collect(),
            )
        }),
        _ => None,
    };
    found.filter(|all| all.len() <= SHAPES).map_or_else(of_upper, |all| Ok(Some(all)))
}

fn of_shape(description: &Description, budget: &Budget) -> Result<Option<Vec<Shape>>, Stop> {
    let piece = |factor: &Word| match factor {
        Word::Symbols(symbols) => Some((symbols.clone(), false)),
        Word::Power(base, _) if let Word::Symbols(unit) = &**base => Some((unit.clone(), true)),
        _ => None,
    };
    let shape = description.simplifier(Form::Compact, budget).word(&description.shape)?;
    Ok(shape.factors().iter().map(piece).collect::<Option<Shape>>().map(|shape| vec![shape]))
}

/// A shape for each path without a loop, in which each state may go round its shortest loop. `None` if they miss a word.
fn of_automaton(dfa: &Dfa, budget: &Budget) -> Result<Option<Vec<Shape>>, Stop> {
    if dfa.state_count() > STATES || dfa.as_nfa().symbols().len() > SHAPES as u64 {
        return Ok(None);
    }
    let symbols: Vec<Symbol> = dfa.as_nfa().symbols().iter().collect();
    let moves = |state: StateId| symbols.iter().filter_map(move |&symbol| Some((symbol, dfa.next(state, symbol)?)));
    let (mut all, mut pending) = (Vec::new(), vec![(vec![dfa.start()], Shape::new(), Vec::new())]);
    while let Some((path, mut shape, mut round)) = pending.pop() {
        budget.spend((16 + dfa.state_count()) as u64 * (1 + symbols.len() as u64))?;
        let state = path[path.len() - 1];
        if !round.contains(&state) {
            let unit;
            (unit, round) = shortest_loop(state, dfa.state_count(), moves);
            shape.extend((!unit.is_empty()).then_some((unit, true)));
        }
        all.extend(dfa.is_accepting(state).then(|| shape.clone()));
        for (symbol, next) in moves(state).filter(|(_, next)| !path.contains(next)) {
            pending.push((
                [&path[..], &[next]].concat(),
                [&shape[..], &[(vec![symbol], false)]].concat(),
                round.clone(),
            ));
        }
        if all.len() + pending.len() > SHAPES {
            return Ok(None);
        }
    }
    let piece =
        |(unit, repeats): &(Vec<Symbol>, bool)| if *repeats { Regex::word(unit).star() } else { Regex::word(unit) };
    let cover = Regex::union(all.iter().map(|shape| Regex::concat(shape.iter().map(piece).collect())).collect());
    Ok(inclusion_counterexample(dfa.as_nfa(), &*cover.to_nfa(budget)?, budget)?.is_none().then_some(all))
}

/// Its word and its states, or neither.
fn shortest_loop<M: Iterator<Item = (Symbol, StateId)>>(
    start: StateId,
    states: usize,
    moves: impl Fn(StateId) -> M,
) -> (Vec<Symbol>, Vec<StateId>) {
    let (mut from, mut queue) = (vec![None; states], std::collections::VecDeque::from([start]));
    while let Some(state) = queue.pop_front().filter(|_| from[start.index()].is_none()) {
        for (symbol, next) in moves(state) {
            if from[next.index()].is_none() {
                from[next.index()] = Some((symbol, state));
                queue.push_back(next);
            }
        }
    }
    let back = std::iter::successors(from[start.index()], |&(_, state)| from[state.index()].filter(|_| state != start));
    back.collect::<Vec<_>>().into_iter().rev().unzip()
}
