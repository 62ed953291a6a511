//! Lists words by length and then in symbol order, without determinizing.
//!
//! For each length, a depth-first walk over sets of states stays within the states that can still accept in exactly
//! the symbols that are left. It never meets a dead end, so the delay between two words is polynomial.

mod rejected;
mod unrolling;

use unrolling::Unrolling;

use crate::meter::Meter;
use crate::nfa::StateSet;
use crate::order::{Order, Rank};
use crate::table::Table;
use crate::{Budget, Nfa, StateId, Stop, Symbol};

impl Nfa {
    /// The accepted words, or those of one length: shorter ones first, then in symbol order.
    ///
    /// The iterator ends if there are finitely many, and after an error.
    pub fn words<'a>(
        &'a self,
        length: Option<usize>,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Vec<Symbol>, Stop>> + 'a {
        self.list_words(length.unwrap_or(0), length.unwrap_or(usize::MAX), Order::Numeric, budget)
    }

    /// Like [`words`](Self::words), but small letters come first, then digits, capitals, named symbols, punctuation,
    /// and controls last. That suits examples: over all of Unicode they start with `a`, not with U+0000.
    pub fn readable_words<'a>(
        &'a self,
        length: Option<usize>,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Vec<Symbol>, Stop>> + 'a {
        self.list_words(length.unwrap_or(0), length.unwrap_or(usize::MAX), Order::Readable, budget)
    }

    /// The first of the [`readable_words`](Self::readable_words), or `None` if the language is empty.
    pub fn shortest_word(&self, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
        self.readable_words(None, budget).next().transpose()
    }

    fn list_words<'a>(
        &'a self,
        least: usize,
        most: usize,
        order: Order,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Vec<Symbol>, Stop>> + 'a {
        let mut walk = Some(Walk::new(self, least, most, order, budget));
        std::iter::from_fn(move || {
            let word = walk.as_mut()?.as_mut().map_err(|stop| *stop).and_then(Walk::next_word).transpose();
            if !matches!(word, Some(Ok(_))) {
                walk = None;
            }
            word
        })
    }
}

/// A frame of the depth-first walk: one prefix of a word.
struct Frame {
    /// The start, in `Walk::states`, of the states that the prefix leads to.
    start: u32,
    /// The next symbol that is being tried.
    tried: Option<Rank>,
}

struct Walk<'a> {
    nfa: &'a Nfa,
    order: Order,
    meter: Meter<'a>,
    unrolling: Unrolling<'a>,
    /// The lengths that are still to come.
    least: usize,
    most: usize,
    /// For the length in progress, row `k` holds the states that can accept with `k` symbols to go. For the
    /// shortest length there is none: those are the states at distance `k`.
    fitting: Option<Table<StateId>>,
    fitting_memory: Meter<'a>,
    frames: Vec<Frame>,
    states: Vec<StateId>,
    scratch: StateSet,
}

/// The test of whether a state that a prefix leads to can accept in exactly `to_go` more symbols.
fn fits(fitting: Option<&Table<StateId>>, distances: &[u32], to_go: usize) -> impl Fn(StateId) -> bool + Copy {
    move |state| match fitting {
        Some(fitting) => fitting.row(to_go).binary_search(&state).is_ok(),
        None => distances[state.index()] as usize == to_go,
    }
}

impl<'a> Walk<'a> {
    fn new(nfa: &'a Nfa, least: usize, most: usize, order: Order, budget: &'a Budget) -> Result<Self, Stop> {
        let meter = Meter::new(budget);
        meter.step(1)?;
        Ok(Walk {
            nfa,
            order,
            unrolling: Unrolling::new(nfa, &meter)?,
            least,
            most,
            fitting: None,
            fitting_memory: Meter::new(budget),
            frames: Vec::new(),
            states: Vec::new(),
            scratch: StateSet::new(nfa, &meter)?,
            meter,
        })
    }

    fn next_word(&mut self) -> Result<Option<Vec<Symbol>>, Stop> {
        loop {
            if self.frames.is_empty() {
                let Some(length) = self.unrolling.next_length(self.least, self.most)? else { return Ok(None) };
                self.begin(length)?;
            }
            let to_go = self.least - self.frames.len();
            if to_go == 0 {
                self.leave();
                self.meter.step(1 + self.frames.len())?;
                let symbol = |frame: &Frame| frame.tried.expect("each prefix was extended").symbol;
                return Ok(Some(self.frames.iter().map(symbol).collect()));
            }
            if !self.enter(to_go - 1)? {
                self.leave();
            }
        }
    }

    /// Starts on the words of a length, with the empty prefix.
    fn begin(&mut self, length: usize) -> Result<(), Stop> {
        (self.fitting, self.fitting_memory) = (None, Meter::new(self.meter.budget));
        if self.unrolling.shortest() != Some(length) {
            self.fitting = Some(self.unrolling.trimmed_to(length, &self.fitting_memory)?);
        }
        self.least = length + 1;
        let fits = fits(self.fitting.as_ref(), &self.unrolling.distances, length);
        self.scratch.clear();
        self.nfa.starts.iter().filter(|&&start| fits(start)).for_each(|&start| self.scratch.insert(start));
        self.scratch.close_under(|state| self.nfa.epsilons(state), fits, &self.meter)?;
        self.meter.make_room(&mut self.frames, length + 1)?;
        self.meter.make_room(&mut self.states, length + self.scratch.states().len())?;
        self.frames.push(Frame { start: 0, tried: None });
        self.states.extend_from_slice(self.scratch.states());
        Ok(())
    }

    /// Extends the prefix by the next symbol that leaves a word with `to_go` more, if there is one.
    fn enter(&mut self, to_go: usize) -> Result<bool, Stop> {
        let (nfa, meter) = (self.nfa, &self.meter);
        let fits = fits(self.fitting.as_ref(), &self.unrolling.distances, to_go);
        let frame = self.frames.last_mut().expect("a length is in progress");
        // With only one way on, that way fits.
        if let &[state] = &self.states[frame.start as usize..]
            && let (&[(class, target)], []) = (nfa.row(state), nfa.epsilons(state))
            && nfa.epsilons(target).is_empty()
        {
            meter.step(2)?;
            let Some(rank) = self.order.next(nfa.class(class), frame.tried) else { return Ok(false) };
            frame.tried = Some(rank);
            meter.push(&mut self.frames, Frame { start: self.states.len() as u32, tried: None })?;
            return meter.push(&mut self.states, target).map(|()| true);
        }
        let mut best: Option<(Rank, _)> = None;
        for &state in &self.states[frame.start as usize..] {
            meter.step(1 + nfa.row(state).len())?;
            for &(class, target) in nfa.row(state) {
                let rank = self.order.next(nfa.class(class), frame.tried);
                if let Some(rank) = rank.filter(|&rank| best.is_none_or(|best| rank < best.0) && fits(target)) {
                    best = Some((rank, class));
                }
            }
        }
        let Some((rank, class)) = best else { return Ok(false) };
        frame.tried = Some(rank);
        let (sources, start) = (frame.start as usize..self.states.len(), self.states.len() as u32);
        meter.push(&mut self.frames, Frame { start, tried: None })?;
        self.scratch.clear();
        let targets = self.states[sources].iter().flat_map(|&state| nfa.targets(state, class));
        targets.filter(|&target| fits(target)).for_each(|target| self.scratch.insert(target));
        self.scratch.close_under(|state| nfa.epsilons(state), fits, meter)?;
        meter.make_room(&mut self.states, self.scratch.states().len())?;
        self.states.extend_from_slice(self.scratch.states());
        Ok(true)
    }

    fn leave(&mut self) {
        if let Some(frame) = self.frames.pop() {
            self.states.truncate(frame.start as usize);
        }
    }
}
