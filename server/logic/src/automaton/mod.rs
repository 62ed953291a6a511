//! From an unfolded condition to two automata that enclose its language.
//!
//! Each cut puts a mark into the word, and a word variable is the piece between two marks. An atom is an automaton over
//! marked words, connectives are products, and a quantifier erases its mark. A count is followed exactly up to a cap,
//! and as an interval past it; where that leaves an atom open, the two automata differ. Often the difference is lost in
//! the rest of the condition, and then the language is regular.

mod counters;
mod effects;
mod equality;
mod marks;

use std::sync::Arc;

use fa_automata::{Bounds, Budget, Regex, Stop, SymbolSet};
use rustc_hash::FxHashMap;

pub(crate) use self::effects::Effect;
use self::marks::{Marks, Piece};
use crate::description::Sentence;
use crate::language::minimal;
use crate::simplify::{Form, Simplifier};
use crate::steps::deeper;
use crate::terms::Fresh;
use crate::walk::Node;
use crate::{Condition, Description, Domain, Number, Variable, Word};

/// The work, at one precision, on what may never be exact: so much, and more for each unit of the description's scale.
const ALLOWANCE: u64 = 2_000_000;
const ALLOWANCE_PER_UNIT: u64 = 20_000;
const GREATEST_ALLOWANCE: u64 = 40_000_000;

struct Compiler<'a> {
    alphabet: &'a SymbolSet,
    precision: u32,
    /// For work whose result is exact, and so is needed whatever it costs.
    budget: &'a Budget,
    allowance: &'a Budget,
    fresh: Fresh,
    marks: Marks,
    pieces: FxHashMap<Variable, Piece>,
    /// The number variables of which it is only known that they are past the precision.
    large: Vec<Variable>,
}

pub(crate) fn bounds(
    description: &Description,
    sentence: &Sentence,
    precision: u32,
    budget: &Budget,
) -> Result<Bounds, Stop> {
    let allowance =
        &budget.part(GREATEST_ALLOWANCE.min(ALLOWANCE + ALLOWANCE_PER_UNIT * u64::from(description.scale())));
    let mut compiler = Compiler {
        alphabet: &description.alphabet,
        precision,
        // Had all been exact, the first precision would have done.
        budget: if precision > 1 { allowance } else { budget },
        allowance,
        fresh: sentence.fresh,
        marks: Marks::default(),
        pieces: FxHashMap::from_iter([(description.input, Piece::WHOLE)]),
        large: Vec::new(),
    };
    compiler.compile(&sentence.condition)
}

impl Compiler<'_> {
    /// Bounds on the marked words that meet a condition.
    fn compile(&mut self, condition: &Condition) -> Result<Bounds, Stop> {
        self.budget.check()?;
        match condition {
            Condition::In(word, language) => self.membership(word, language),
            Condition::Equal(left, right) => {
                let lengths = self.simplified(&left.length().equals(right.length()))?;
                let parts = [self.compile(&lengths)?, self.ends_agree(left, right)?];
                self.built(both(true, parts))
            }
            Condition::Compare(..) | Condition::Prime(_) => {
                self.through_one_word(condition)?.map_or_else(|| self.counters(condition), Ok)
            }
            Condition::Not(inner) => {
                let inner = self.compile(inner)?;
                self.negated(inner)
            }
            Condition::All(parts) | Condition::Any(parts) => self.joined(matches!(condition, Condition::All(_)), parts),
            Condition::Iff(left, right) => {
                let (left, right) = (self.compile(left)?, self.compile(right)?);
                let neither = both(true, [self.negated(left.clone())?, self.negated(right.clone())?]);
                self.built(both(false, [both(true, [left, right]), neither]))
            }
            Condition::Exists(left, Domain::Cuts(word, right), body) if let Some(piece) = self.piece(word) => {
                deeper(|| self.cut(piece, [*left, *right], body))
            }
            Condition::Exists(variable, Domain::Numbers, body) => self.some_number(*variable, body),
            _ => self.open(),
        }
    }

    fn simplified(&mut self, condition: &Condition) -> Result<Condition, Stop> {
        let mut simplifier = Simplifier::new(self.alphabet, self.fresh, Form::Unfolded, self.allowance);
        let simpler = simplifier.condition(condition);
        self.fresh = simplifier.fresh;
        simpler
    }

    fn piece(&self, word: &Word) -> Option<Piece> {
        let (variable, is_reversed) = word.as_variable()?;
        self.pieces.get(&variable).map(|&piece| if is_reversed { piece.reversed() } else { piece })
    }

    /// The bounds that say nothing.
    fn open(&mut self) -> Result<Bounds, Stop> {
        Ok(Bounds::new(Regex::empty(), self.marked_words()?))
    }

    /// Minimal DFAs, which show where two bounds have met. What is exact and has no marks stays a term, since a lazy
    /// search may need little of its automaton.
    fn built(&self, bounds: Bounds) -> Result<Bounds, Stop> {
        let build = |regex, budget| Ok(Regex::automaton(Arc::new(minimal(regex, budget)?.to_nfa())));
        Ok(match bounds.exact() {
            Some(_) if self.marks.is_empty() => bounds,
            Some(exact) => Bounds::exactly(build(exact, self.budget)?),
            None => Bounds::new(build(&bounds.lower, self.allowance)?, build(&bounds.upper, self.allowance)?),
        })
    }

    fn negated(&mut self, Bounds { lower, upper, .. }: Bounds) -> Result<Bounds, Stop> {
        let all = self.marked_words()?;
        self.built(Bounds::new(Regex::difference(all.clone(), upper), Regex::difference(all, lower)))
    }

    fn joined(&mut self, is_all: bool, parts: &[Condition]) -> Result<Bounds, Stop> {
        let Some((first, others)) = parts.split_first() else {
            return Ok(Bounds::exactly(if is_all { self.marked_words()? } else { Regex::empty() }));
        };
        others.iter().try_fold(self.compile(first)?, |all, part| {
            let next = self.compile(part)?;
            self.built(both(is_all, [all, next]))
        })
    }

    fn cut(&mut self, piece: Piece, variables: [Variable; 2], body: &Condition) -> Result<Bounds, Stop> {
        let Some(halves) = self.marks.push(piece) else { return self.open() };
        self.pieces.extend(variables.into_iter().zip(halves));
        let Bounds { lower, upper, .. } = self.compile(body)?;
        let mark = self.marks.pop(piece);
        let erased = |marked| Regex::map(marked, vec![(mark, Vec::new())]);
        let bounds = Bounds::new(erased(lower), erased(upper));
        match bounds.exact() {
            Some(exact) if self.marks.is_empty() => Ok(Bounds::exactly(Regex::automaton(exact.to_nfa(self.budget)?))),
            _ => self.built(bounds),
        }
    }

    /// Each small value in turn, and all the others at once.
    fn some_number(&mut self, variable: Variable, body: &Condition) -> Result<Bounds, Stop> {
        self.large.push(variable);
        let mut all = self.compile(body)?;
        self.large.pop();
        for value in 0..=self.precision {
            let case = self.simplified(&body.clone().with_number(&Number::Variable(variable), &Number::of(value)))?;
            let case = self.compile(&case)?;
            all = self.built(both(false, [all, case]))?;
        }
        Ok(all)
    }

    /// An atom that counts in one concatenation and asks nothing else says that it is in a language.
    fn through_one_word(&mut self, atom: &Condition) -> Result<Option<Bounds>, Stop> {
        let concatenation = |node| if let Node::Word(word @ Word::Concat(_)) = node { Some(word) } else { None };
        let Some(word) = atom.node().find(concatenation) else { return Ok(None) };
        let whole = self.fresh.take();
        let atom = atom.clone().with_word(word, &Word::Variable(whole));
        if atom.node().free_variables() != [(whole, false)] {
            return Ok(None);
        }
        let alphabet = &word.symbols_over(self.alphabet);
        let pieces = FxHashMap::from_iter([(whole, Piece::WHOLE)]);
        let alone =
            Compiler { alphabet, marks: Marks::default(), pieces, large: Vec::new(), ..*self }.counters(&atom)?;
        self.membership_within(word, &alone).map(Some)
    }
}

/// The intersection or the union.
fn both(is_all: bool, [left, right]: [Bounds; 2]) -> Bounds {
    let join = if is_all { Regex::intersection } else { Regex::union };
    Bounds::new(join(vec![left.lower, right.lower]), join(vec![left.upper, right.upper]))
}
