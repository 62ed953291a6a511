//! From an expression to a term.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::deeper;
use super::facts::class_bit;
use super::terms::{Leaf, Node, Term, TermList, Terms, UNBOUNDED};
use crate::RegexKind::*;
use crate::classes::Classes;
use crate::meter::Meter;
use crate::order::Order;
use crate::table::Table;
use crate::{ClassId, Direction, Nfa, Regex, StateId, Stop, Symbol, SymbolSet};

/// What the expressions around a part do to it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Place {
    is_reversed: bool,
    /// Whether its anchors and look-around have a meaning.
    is_anchored: bool,
}

impl Place {
    /// The place of one of the operands of `regex`.
    fn of(self, operand: &Regex, regex: &Regex) -> Place {
        let reaches = match regex.kind() {
            Anchored(_) => true,
            Union(_) | Concat(_) | Repeat(..) | Graph { .. } | Look { .. } => self.is_anchored,
            _ => false,
        };
        let is_reversed = self.is_reversed != matches!(regex.kind(), Reverse(_));
        Place { is_reversed, is_anchored: reaches && operand.has_anchors() }
    }

    /// Whether `regex` has no derivatives of its own here, and stands as an automaton.
    fn is_leaf(self, regex: &Regex) -> bool {
        match regex.kind() {
            Automaton(_) => true,
            Map(_, images) => images.iter().any(|(_, image)| image.is_empty()),
            Graph { .. } => !self.is_anchored,
            _ => false,
        }
    }
}

/// The labels and the automata of an expression, which settle the classes.
#[derive(Default)]
struct Parts<'r> {
    labels: FxHashMap<SymbolSet, usize>,
    automata: FxHashMap<&'r Regex, Arc<Nfa>>,
}

impl<'r> Parts<'r> {
    fn of(language: &'r Regex, meter: &Meter) -> Result<Self, Stop> {
        let (mut parts, mut seen) = (Parts::default(), FxHashSet::default());
        let mut pending = vec![(language, Place::default())];
        while let Some((regex, place)) = pending.pop() {
            meter.step(8)?;
            meter.before_insert::<(&Regex, Place)>(seen.len(), seen.capacity())?;
            match regex.kind() {
                _ if !seen.insert((regex, place.is_anchored)) => continue,
                _ if place.is_leaf(regex) => {
                    let nfa = regex.to_nfa(meter.budget)?;
                    meter.hold(nfa.memory_usage())?;
                    nfa.classes.sets().iter().try_for_each(|class| parts.label(class, meter))?;
                    parts.automata.insert(regex, nfa);
                    continue;
                }
                Set(symbols) | Complement(_, symbols) => parts.label(symbols, meter)?,
                Word(word) => word.iter().try_for_each(|&symbol| parts.label(&symbol.into(), meter))?,
                Map(_, images) | Unmap(_, images) => {
                    let mut symbols = images.iter().flat_map(|(symbol, image)| image.iter().chain([symbol]));
                    symbols.try_for_each(|&symbol| parts.label(&symbol.into(), meter))?;
                }
                _ => {}
            }
            regex.operands().try_for_each(|operand| meter.push(&mut pending, (operand, place.of(operand, regex))))?;
        }
        Ok(parts)
    }

    fn label(&mut self, symbols: &SymbolSet, meter: &Meter) -> Result<(), Stop> {
        if !self.labels.contains_key(symbols) {
            meter.hold(64 + size_of_val(symbols.bounds()))?;
            self.labels.insert(symbols.clone(), self.labels.len());
        }
        meter.step(symbols.bounds().len())
    }
}

struct Conversion<'r, 'm> {
    terms: Terms<'m>,
    parts: Parts<'r>,
    /// The classes of each label.
    classes: Table<ClassId>,
    done: FxHashMap<(&'r Regex, Place), Term>,
    tracker_indexes: FxHashMap<Term, u32>,
}

impl<'m> Terms<'m> {
    /// The terms for a language, with classes that are numbered in `order`, and the term for all of it.
    pub(super) fn of(language: &Regex, order: Order, meter: &'m Meter<'m>) -> Result<(Self, Term), Stop> {
        let language = &if language.has_oracles() { language.regular(meter.budget)? } else { language.clone() };
        let parts = Parts::of(language, meter)?;
        let nothing = SymbolSet::new();
        let mut labels = vec![&nothing; parts.labels.len()];
        parts.labels.iter().for_each(|(symbols, &index)| labels[index] = symbols);
        let (all_classes, classes) = Classes::refine(&labels, order, meter)?;
        let (terms, done, tracker_indexes) = (Terms::new(all_classes, meter)?, Default::default(), Default::default());
        let mut conversion = Conversion { terms, parts, classes, done, tracker_indexes };
        let term = conversion.before(language, Place::default(), Term::EPSILON)?;
        Ok((conversion.terms, term))
    }
}

impl<'r> Conversion<'r, '_> {
    /// The term for `regex` and then `tail`. Working from the end makes a long concatenation in linear time.
    fn before(&mut self, regex: &'r Regex, place: Place, tail: Term) -> Result<Term, Stop> {
        self.terms.meter.step(4)?;
        let from_the_end = |count: usize| (0..count).map(move |at| if place.is_reversed { at } else { count - 1 - at });
        deeper(|| match regex.kind() {
            Concat(parts) => from_the_end(parts.len())
                .try_fold(tail, |tail, at| self.before(&parts[at], place.of(&parts[at], regex), tail)),
            Word(word) => from_the_end(word.len()).try_fold(tail, |tail, at| {
                let symbol = self.set(&word[at].into())?;
                self.terms.concat(symbol, tail)
            }),
            _ => {
                let head = match self.done.get(&(regex, place)) {
                    Some(&known) => known,
                    None => self.convert(regex, place)?,
                };
                self.terms.meter.before_insert::<((&Regex, Place), Term)>(self.done.len(), self.done.capacity())?;
                self.done.insert((regex, place), head);
                self.terms.concat(head, tail)
            }
        })
    }

    fn convert(&mut self, regex: &'r Regex, place: Place) -> Result<Term, Stop> {
        if place.is_leaf(regex) {
            return self.leaf(regex, place);
        }
        let operand = |operand| self.before(operand, place.of(operand, regex), Term::EPSILON);
        let operands: TermList = regex.operands().map(operand).collect::<Result<_, _>>()?;
        let terms = &mut self.terms;
        match *regex.kind() {
            Epsilon => Ok(Term::EPSILON),
            Set(ref symbols) => self.set(symbols),
            Union(_) => terms.or(operands),
            Intersection(_) => terms.and(operands),
            Difference(..) => {
                let others = terms.not(operands[1])?;
                terms.and([operands[0], others])
            }
            Complement(_, ref alphabet) => {
                let (others, any) = (terms.not(operands[0])?, self.set(alphabet)?);
                let words = self.terms.repeat(any, 0, UNBOUNDED)?;
                self.terms.and([words, others])
            }
            Repeat(_, min, max) if max.is_none_or(|max| min <= max) => match max {
                // The greatest count that there is must not be taken for none.
                Some(UNBOUNDED) => Err(Stop::Memory),
                _ => terms.repeat(operands[0], min, max.unwrap_or(UNBOUNDED)),
            },
            Reverse(_) => Ok(operands[0]),
            Shuffle(..) => terms.shuffle(operands[0], operands[1]),
            Prefixes(_) | Suffixes(_) | LeftQuotient(..) | RightQuotient(..) => {
                let (language, by) = (operands[0], operands.get(1).copied().unwrap_or(terms.all));
                if matches!(regex.kind(), Suffixes(_) | LeftQuotient(..)) != place.is_reversed {
                    terms.left_quotient(language, by)
                } else {
                    terms.applied(language, |language| Node::RightQuotient(language, by))
                }
            }
            Factors(_) => {
                let (suffixes, all) = (terms.left_quotient(operands[0], terms.all)?, terms.all);
                terms.applied(suffixes, |suffixes| Node::RightQuotient(suffixes, all))
            }
            Map(_, ref images) | Unmap(_, ref images) => {
                let (index, is_map) = (self.homomorphism(images, place)?, matches!(regex.kind(), Map(..)));
                self.terms.applied(operands[0], |inner| {
                    if is_map { Node::Map(inner, index) } else { Node::Unmap(inner, index) }
                })
            }
            Anchored(_) => self.anchored(operands[0]),
            StartAnchor | EndAnchor | Look { .. } if !place.is_anchored => Ok(Term::EPSILON),
            StartAnchor | EndAnchor if matches!(regex.kind(), EndAnchor) != place.is_reversed => {
                terms.ahead(Term::EPSILON)
            }
            StartAnchor | EndAnchor => self.behind(Term::EPSILON, false),
            Look { direction, negated, .. } if (direction == Direction::Ahead) != place.is_reversed => {
                let found = terms.concat(operands[0], terms.all)?;
                let found = self.without_end_anchor(found)?;
                let condition = if negated { self.terms.not(found)? } else { found };
                self.terms.ahead(condition)
            }
            Look { negated, .. } => {
                let tracker = terms.concat(terms.all, operands[0])?;
                self.behind(tracker, negated)
            }
            Graph { .. } => self.eliminated(regex, place, &operands),
            _ => Ok(Term::EMPTY),
        }
    }

    fn set(&mut self, symbols: &SymbolSet) -> Result<Term, Stop> {
        self.terms.set(self.classes.row(self.parts.labels[symbols]).iter().copied())
    }

    fn homomorphism(&mut self, images: &[(Symbol, Vec<Symbol>)], place: Place) -> Result<u32, Stop> {
        let class = |symbol: &Symbol| self.classes.row(self.parts.labels[&SymbolSet::from(*symbol)])[0];
        let mut homomorphism = self.terms.meter.filled(None, self.terms.classes.sets().len())?;
        // The first image of a symbol counts.
        for (symbol, image) in images.iter().rev() {
            let image = image.iter().map(class);
            homomorphism[class(symbol).index()] =
                Some(if place.is_reversed { image.rev().collect() } else { image.collect() });
        }
        self.terms.homomorphisms.push(homomorphism);
        Ok(self.terms.homomorphisms.len() as u32 - 1)
    }

    fn behind(&mut self, tracker: Term, negated: bool) -> Result<Term, Stop> {
        let trackers = &mut self.terms.trackers;
        let tracker = *self.tracker_indexes.entry(tracker).or_insert_with(|| {
            trackers.push(tracker);
            trackers.len() as u32 - 1
        });
        self.terms.intern(Node::Behind { tracker, negated })
    }

    /// A scope. The usual `^…$` leaves a closed term, on which more algebra works.
    fn anchored(&mut self, mut condition: Term) -> Result<Term, Stop> {
        let (head, tail) = self.terms.split(condition);
        if let Node::Behind { tracker, negated: false } = self.terms.node(head)
            && self.terms.trackers[tracker as usize] == Term::EPSILON
        {
            condition = tail;
        }
        let condition = self.without_end_anchor(condition)?;
        let trackers: Vec<u32> = self.terms.trackers.iter().map(|tracker| tracker.0).collect();
        let context = self.terms.list(trackers)?;
        self.terms.scope(condition, context)
    }

    /// A condition reaches the end of the word anyway.
    fn without_end_anchor(&mut self, condition: Term) -> Result<Term, Stop> {
        let (mut heads, mut last) = (Vec::new(), condition);
        while let Node::Concat(head, tail) = self.terms.node(last) {
            self.terms.meter.step(1)?;
            heads.push(head);
            last = tail;
        }
        if self.terms.node(last) != Node::Ahead(Term::EPSILON) {
            return Ok(condition);
        }
        heads.into_iter().rev().try_fold(Term::EPSILON, |tail, head| self.terms.concat(head, tail))
    }

    fn leaf(&mut self, regex: &Regex, place: Place) -> Result<Term, Stop> {
        let (meter, mut nfa) = (self.terms.meter, Nfa::clone(&self.parts.automata[regex]));
        if place.is_reversed {
            nfa = nfa.reversed(meter)?;
        }
        let nfa = nfa.without_epsilons(meter.budget)?.trimmed(meter)?;
        let own_classes = |class| self.classes.row(self.parts.labels[nfa.class(class)]);
        let nfa = nfa.reclassed(self.terms.classes.clone(), own_classes, meter)?;
        let symbols = nfa.moves.items().iter().fold(0, |mask, (class, _)| mask | class_bit(class.0));
        let (index, starts) = (self.terms.leaves.len() as u32, nfa.starts.clone());
        self.terms.leaves.push(Leaf { distances: nfa.distances_to_acceptance(meter)?, symbols, nfa });
        let start = |state| self.terms.intern(Node::State(index, state));
        let starts: TermList = starts.into_iter().map(start).collect::<Result<_, _>>()?;
        self.terms.or(starts)
    }

    /// A graph whose labels look around, by the elimination of its states.
    fn eliminated(&mut self, graph: &Regex, place: Place, labels: &[Term]) -> Result<Term, Stop> {
        let Graph { states, starts, accepts, edges } = graph.kind() else { return Ok(Term::EMPTY) };
        let (terms, ends, size) = (&mut self.terms, [*states, states + 1], states + 2);
        let [first, last] = ends.map(StateId::new);
        let edges = edges.iter().zip(labels).map(|(&(from, _, to), &label)| (from, label, to));
        let edges = edges.chain(starts.iter().map(|&start| (first, Term::EPSILON, start)));
        let mut paths = terms.meter.filled(Term::EMPTY, size.saturating_mul(size))?;
        let at = |from: usize, to: usize| if place.is_reversed { to * size + from } else { from * size + to };
        for (from, label, to) in edges.chain(accepts.iter().map(|&accept| (accept, Term::EPSILON, last))) {
            let at = at(from.index(), to.index());
            paths[at] = terms.or([paths[at], label])?;
        }
        for gone in 0..*states {
            let loops = terms.repeat(paths[gone * size + gone], 0, UNBOUNDED)?;
            for (from, to) in (gone + 1..size).flat_map(|from| (gone + 1..size).map(move |to| (from, to))) {
                let onwards = terms.concat(loops, paths[gone * size + to])?;
                let through = terms.concat(paths[from * size + gone], onwards)?;
                paths[from * size + to] = terms.or([paths[from * size + to], through])?;
            }
        }
        Ok(paths[at(ends[0], ends[1])])
    }
}
