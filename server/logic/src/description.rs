//! A shape and a condition, as a language.

use std::any::Any;
use std::hash::Hash;
use std::sync::OnceLock;

use fa_automata::{Bounds, Budget, Oracle, Stop, Symbol, SymbolSet};
use num_bigint::BigInt;
use xxhash_rust::xxh3::Xxh3Default;

use crate::defined::{guarded, guards};
use crate::evaluate::Evaluator;
use crate::language::remembered;
use crate::shape::Shape;
use crate::simplify::{Form, Simplifier};
use crate::terms::Fresh;
use crate::walk::{Node, NodeMut};
use crate::{Condition, Domain, Number, Part, Variable, Word, automaton, symbolic};

/// The work that may go into simplifying a description.
const SIMPLIFYING_STEPS: u64 = 20_000_000;
/// The work that may go into one word, in each way of looking past the first horizon.
const HORIZON_STEPS: u64 = 20_000_000;
const GREATEST_PRECISION: u32 = 4_096;

/// The words over an alphabet that have a shape, for some values of its variables that meet a condition.
#[derive(Debug)]
pub struct Description {
    pub(crate) alphabet: SymbolSet,
    pub(crate) shape: Word,
    /// With its guards.
    pub(crate) condition: Condition,
    /// Stands for the word in question.
    pub(crate) input: Variable,
    fingerprint: u128,
    depth: usize,
    /// One for each [`Form`].
    sentences: [OnceLock<Option<Sentence>>; 2],
}

/// A condition on the input alone that says all of a description.
#[derive(Debug)]
pub(crate) struct Sentence {
    pub(crate) condition: Condition,
    pub(crate) fresh: Fresh,
}

impl Description {
    /// Does no more than read its arguments. Each variable of the condition must be in the shape, or be bound by a
    /// quantifier. Work on it recurses as deep as its terms are.
    pub fn new(alphabet: SymbolSet, shape: Word, condition: Condition) -> Description {
        let condition = guarded(condition, &alphabet);
        let mut bare = Condition::All(vec![Condition::Equal(shape.clone(), Word::EMPTY), condition.clone()]);
        NodeMut::Condition(&mut bare).drop_parts();
        let (mut hasher, mut variables, mut depth) = (Xxh3Default::new(), 0, 1);
        (&alphabet, &bare).hash(&mut hasher);
        bare.node().walk(&mut |node| {
            if let Node::Condition(Condition::In(_, language)) = node {
                let inner = language.regex().oracles().filter_map(|(_, oracle)| Description::of(&**oracle));
                depth = inner.fold(depth, |depth, inner| depth.max(inner.depth + 1));
            }
            let own = match node {
                Node::Condition(Condition::Exists(left, Domain::Cuts(_, right), _)) => Some(*left.max(right)),
                Node::Condition(Condition::Exists(variable, ..)) => Some(*variable),
                _ => node.as_variable(),
            };
            variables = variables.max(own.map_or(0, |own| own.index() as u32 + 1));
            true
        });
        let (input, fingerprint) = (Variable::new(variables), hasher.digest128());
        Description { alphabet, shape, condition, input, fingerprint, depth, sentences: Default::default() }
    }

    /// The length of the longest chain of descriptions from this one, each in a language that the one before names.
    /// Work on it recurses as deep.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The description that an oracle is, if it is one.
    pub(crate) fn of(oracle: &dyn Oracle) -> Option<&Description> {
        (oracle as &dyn Any).downcast_ref()
    }

    /// The same shape with just one part of the condition, unless that part uses the variable of a quantifier around it.
    pub fn with_only(&self, part: Part) -> Option<Description> {
        let condition = self.condition.node().find(|node| match node {
            Node::Condition(whole @ Condition::Part(own, _)) if *own == part => Some(whole),
            _ => None,
        })?;
        let own = Node::Word(&self.shape).free_variables();
        let is_whole = condition.node().free_variables().iter().all(|variable| own.contains(variable));
        is_whole.then(|| Description::new(self.alphabet.clone(), self.shape.clone(), condition.clone()))
    }

    pub(crate) fn simplifier<'a>(&'a self, form: Form, budget: &'a Budget) -> Simplifier<'a> {
        Simplifier::new(&self.alphabet, Fresh(self.input.index() as u32 + 1), form, budget)
    }

    /// `None` if it is too much work. It is not charged for, so no answer depends on who asked first.
    pub(crate) fn sentence(&self, form: Form, budget: &Budget) -> Result<Option<&Sentence>, Stop> {
        let simplify = |budget: &Budget| {
            let mut simplifier = self.simplifier(form, budget);
            Ok(Sentence { condition: self.simplified(&mut simplifier)?, fresh: simplifier.fresh })
        };
        let made =
            remembered(&self.sentences[form as usize], || budget.part(u64::MAX).within(SIMPLIFYING_STEPS, simplify));
        Ok(made?.as_ref())
    }

    /// The cases of the shape, each with what it asks of the exponents.
    pub(crate) fn shapes(&self, simplifier: &Simplifier) -> Result<Vec<(Shape, Condition)>, Stop> {
        let (shape, defined) = (Node::Word(&self.shape), guards(Node::Word(&self.shape), &self.alphabet));
        let cases = Shape::cases(&self.shape, &shape.free_variables(), simplifier)?.into_iter();
        Ok(cases.map(|(shape, when)| (shape, Condition::all(when.into_iter().chain(defined.clone())))).collect())
    }

    fn simplified(&self, simplifier: &mut Simplifier) -> Result<Condition, Stop> {
        let (condition, mut cases) = (simplifier.condition(&self.condition)?, Vec::new());
        let matched = |shape: &Shape, condition, simplifier: &mut Simplifier| {
            let whole = shape.matched(Word::Variable(self.input), condition, &mut simplifier.fresh);
            simplifier.condition(&whole)
        };
        let over_numbers =
            |node: Node| matches!(node, Node::Condition(Condition::Exists(_, Domain::Numbers, _))).then_some(());
        for (shape, when) in self.shapes(simplifier)? {
            let condition = Condition::all([simplifier.condition(&when)?, condition.clone()]);
            let merged = shape.merged(&condition, &self.alphabet, simplifier)?;
            let merged = merged.map(|(shape, condition)| matched(&shape, condition, simplifier)).transpose()?;
            cases.push(match merged.filter(|merged| merged.node().find(over_numbers).is_none()) {
                Some(merged) => merged,
                None => matched(&shape, condition, simplifier)?,
            });
        }
        Ok(Condition::any(cases))
    }

    /// That the input has the shape, for values that meet `condition`. Nothing is simplified, so each variable remains.
    pub(crate) fn matched(&self, condition: &Condition, simplifier: &mut Simplifier) -> Result<Condition, Stop> {
        let shapes = self.shapes(simplifier)?;
        let case = |(shape, when): (Shape, Condition)| {
            shape.matched(Word::Variable(self.input), Condition::all([when, condition.clone()]), &mut simplifier.fresh)
        };
        Ok(Condition::any(shapes.into_iter().map(case)))
    }

    /// The shape and the condition.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        [Node::Word(&self.shape), self.condition.node()].into_iter()
    }

    /// The sum of its constants and of the sizes of its languages, which a bounded count is unlikely to pass. No count is
    /// followed as far as a larger constant.
    pub(crate) fn scale(&self) -> u32 {
        let mut scale = 0_u32;
        let mut add = |node: Node| {
            scale = scale.saturating_add(match node {
                Node::Number(Number::Constant(value)) => {
                    value.magnitude().try_into().ok().filter(|&own| own <= GREATEST_PRECISION).unwrap_or(0)
                }
                Node::Word(Word::Symbols(symbols)) => symbols.len() as u32,
                Node::Condition(Condition::In(_, language)) => language.regex().expanded_size().min(256) as u32,
                _ => 0,
            });
            true
        };
        self.nodes().for_each(|node| node.walk(&mut add));
        scale
    }
}

impl Oracle for Description {
    fn fingerprint(&self) -> u128 {
        self.fingerprint
    }

    fn alphabet(&self) -> &SymbolSet {
        &self.alphabet
    }

    /// It gives [`Stop::Steps`] if that hangs on numbers with no bound in arithmetic that is not linear, which no
    /// method decides, or on words with no bound that are not [only tested](Condition::only_tests).
    fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        let unsimplified;
        let condition = match self.sentence(Form::Compact, budget)? {
            Some(sentence) => &sentence.condition,
            None => {
                unsimplified = self.matched(&self.condition, &mut self.simplifier(Form::Compact, budget))?;
                &unsimplified
            }
        };
        let truth = |horizon_bits: Option<u32>, budget: &Budget| {
            let mut evaluator = Evaluator::new(&self.alphabet, budget);
            evaluator.read(self.input, word);
            horizon_bits.into_iter().for_each(|bits| evaluator.horizon *= BigInt::from(1) << bits);
            Ok(evaluator.truth(condition)?.known())
        };
        if let Some(answer) = truth(None, budget)? {
            return Ok(answer);
        }
        let by_arithmetic = budget.within(HORIZON_STEPS, |budget| symbolic::accepts(self, word, budget))?;
        let further =
            |budget: &Budget| (2..13).find_map(|power| truth(Some(1 << power), budget).transpose()).transpose();
        match by_arithmetic.flatten() {
            Some(answer) => Ok(answer),
            None => budget.within(HORIZON_STEPS, further)?.flatten().ok_or(Stop::Steps),
        }
    }

    fn bounds(&self, precision: u32, budget: &Budget) -> Result<Bounds, Stop> {
        automaton::bounds(self, self.sentence(Form::Unfolded, budget)?.ok_or(Stop::Steps)?, precision, budget)
    }

    fn greatest_precision(&self) -> u32 {
        self.scale().saturating_mul(2).saturating_add(8).min(GREATEST_PRECISION)
    }
}
