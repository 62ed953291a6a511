//! Why a word is in a description, or is not.

use fa_automata::{Budget, Stop, Symbol};
use num_bigint::BigInt;

use crate::defined::guards;
use crate::evaluate::{Binding, Evaluator};
use crate::range::Range;
use crate::simplify::{Form, Simplifier};
use crate::walk::Node;
use crate::{Condition, Description, Domain, Part, Variable};

/// The value of a variable or a term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A word.
    Word(Vec<Symbol>),
    /// An integer.
    Number(BigInt),
    /// None, as for a position outside the word.
    Undefined,
}

/// A labelled part of the condition, with its truth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its label.
    pub part: Part,
    /// Whether it is true.
    pub holds: bool,
    /// The variables of the quantifiers around it, with the values for which it is so.
    pub bindings: Vec<(Variable, Value)>,
    /// The labelled terms in it, inner ones first.
    pub values: Vec<(Part, Value)>,
}

/// What decides whether a word is in a description.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// Whether the word is in the description.
    pub accepted: bool,
    /// The values of the shape's variables, or `None` if the word lacks the shape. Of several ways to match it, this is
    /// one that meets the most conjuncts in a row.
    pub bindings: Option<Vec<(Variable, Value)>>,
    /// The smallest parts of the condition that together settle it, for those values.
    pub findings: Vec<Finding>,
}

impl Description {
    /// The reason for a word over the alphabet. [`Stop::Steps`] if it hangs on what could not be settled.
    pub fn reason(&self, word: &[Symbol], budget: &Budget) -> Result<Reason, Stop> {
        let mut inquiry = Inquiry {
            description: self,
            simplifier: self.simplifier(Form::Compact, budget),
            evaluator: Evaluator::new(&self.alphabet, budget),
            bindings: Vec::new(),
            findings: Vec::new(),
        };
        inquiry.evaluator.read(self.input, word);
        let mut conjuncts = Vec::new();
        add_conjuncts(&self.condition, &mut conjuncts);
        let simpler: Vec<_> =
            conjuncts.iter().map(|part| inquiry.simplifier.condition(part)).collect::<Result<_, _>>()?;
        for met in (0..=conjuncts.len()).rev() {
            let matched = self.matched(&Condition::all(simpler[..met].iter().cloned()), &mut inquiry.simplifier)?;
            if inquiry.evaluator.truth(&matched)?.known().ok_or(Stop::Steps)? {
                let variables = Node::Word(&self.shape).free_variables().into_iter();
                let bindings = variables.filter_map(|(variable, _)| inquiry.binding(variable)).collect();
                inquiry.settle(conjuncts.get(met).unwrap_or(&&self.condition), met == conjuncts.len(), None)?;
                return Ok(Reason {
                    accepted: met == conjuncts.len(),
                    bindings: Some(bindings),
                    findings: inquiry.findings,
                });
            }
        }
        Ok(Reason::default())
    }
}

struct Inquiry<'a> {
    description: &'a Description,
    simplifier: Simplifier<'a>,
    evaluator: Evaluator<'a>,
    bindings: Vec<(Variable, Value)>,
    findings: Vec<Finding>,
}

/// The labelled condition around the one at hand, with its truth.
type Around<'c> = Option<(Part, &'c Condition, bool)>;

impl Inquiry<'_> {
    fn holds(&mut self, condition: &Condition) -> Result<bool, Stop> {
        self.evaluator.truth(&self.simplifier.condition(condition)?)?.known().ok_or(Stop::Steps)
    }

    fn binding(&self, variable: Variable) -> Option<(Variable, Value)> {
        match self.evaluator.binding(variable) {
            Binding::Word(text) => Some((variable, Value::Word(text.to_vec()))),
            Binding::Number(Range::Exact(value)) => Some((variable, Value::Number(value.clone()))),
            _ => None,
        }
    }

    /// Adds the findings that give a condition the truth that it has.
    fn settle<'c>(&mut self, condition: &'c Condition, truth: bool, around: Around<'c>) -> Result<(), Stop> {
        match condition {
            Condition::Part(part, inner) => self.settle(inner, truth, Some((*part, inner, truth))),
            Condition::Not(inner) => self.settle(inner, !truth, around),
            Condition::All(parts) | Condition::Any(parts) if matches!(condition, Condition::All(_)) == truth => {
                parts.iter().try_for_each(|part| self.settle(part, truth, around))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                for part in parts {
                    if self.holds(part)? == truth {
                        return self.settle(part, truth, around);
                    }
                }
                Ok(())
            }
            Condition::Iff(left, right) => {
                let first = self.holds(left)?;
                self.settle(left, first, around)?;
                self.settle(right, first == truth, around)
            }
            Condition::Exists(variable, domain, body) if truth && *domain != Domain::Words => {
                let witnessed = self.simplifier.condition(body)?.for_some(*variable, domain.clone());
                let is_found = self.evaluator.truth(&witnessed)?.known() == Some(true);
                let Some(binding) = self.binding(*variable).filter(|_| is_found) else { return self.find(around) };
                self.bindings.push(binding);
                self.settle(body, true, around)?;
                self.bindings.pop();
                Ok(())
            }
            _ => self.find(around),
        }
    }

    fn find(&mut self, around: Around) -> Result<(), Stop> {
        let Some((part, condition, holds)) = around else { return Ok(()) };
        if self.findings.iter().any(|known| known.part == part) {
            return Ok(());
        }
        let (mut terms, mut values) = (Vec::new(), Vec::<(Part, Value)>::new());
        labelled_terms(condition.node(), &mut terms);
        for (label, term) in terms {
            let value = match term {
                _ if values.iter().any(|known| known.0 == label) => None,
                _ if !self.holds(&Condition::All(guards(term, &self.description.alphabet)))? => Some(Value::Undefined),
                Node::Word(word) => self.evaluator.word(word)?.map(|text| Value::Word(text.to_vec())),
                Node::Number(number) => self.evaluator.number(number)?.exact().cloned().map(Value::Number),
                Node::Condition(_) => None,
            };
            values.extend(value.map(|value| (label, value)));
        }
        self.findings.push(Finding { part, holds, bindings: self.bindings.clone(), values });
        Ok(())
    }
}

/// Takes a conjunction apart, as far as its parts have labels of their own.
fn add_conjuncts<'c>(condition: &'c Condition, conjuncts: &mut Vec<&'c Condition>) {
    match if let Condition::Part(_, inner) = condition { inner } else { condition } {
        Condition::All(parts) if parts.iter().all(|part| matches!(part, Condition::Part(..))) => {
            parts.iter().for_each(|part| add_conjuncts(part, conjuncts));
        }
        _ => conjuncts.push(condition),
    }
}

/// Those outside any quantifier, inner ones first.
fn labelled_terms<'a>(node: Node<'a>, terms: &mut Vec<(Part, Node<'a>)>) {
    if !matches!(node, Node::Condition(Condition::Exists(..))) {
        node.each_child(&mut |child| labelled_terms(child, terms));
    }
    if let Node::Word(crate::Word::Part(part, _)) | Node::Number(crate::Number::Part(part, _)) = node {
        terms.push((*part, node));
    }
}
