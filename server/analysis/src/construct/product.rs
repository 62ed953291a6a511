//! The product construction: `&`, `|`, `-` and `~` of DFAs, with states named for their tuples.

use std::sync::Arc;

use fa_automata::{Budget, ClassId, NfaBuilder, Regex, StateId, Stop, SymbolSet};
use fa_grammar::syntax::{AutomatonKind, Body, ExprId, ExprKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::automata;
use crate::base::Engine;
use crate::construct::minimal;
use crate::model::{
    Alphabet, Automaton, AutomatonBuilder, DefinitionId, File, Language, Meaning, Model, Reads, fresh_name,
};

/// The most nodes of an expression that is built as a product. A larger one is not made clearer by tuples.
const MAX_NODES: usize = 32;

/// Whether a tuple accepts, given which of its members do.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    Factor(usize),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

impl Formula {
    pub(crate) fn holds(&self, accepts: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Formula::Factor(factor) => accepts(*factor),
            Formula::Not(inner) => !inner.holds(accepts),
            Formula::All(parts) => parts.iter().all(|part| part.holds(accepts)),
            Formula::Any(parts) => parts.iter().any(|part| part.holds(accepts)),
        }
    }
}

/// An operand, before it is made a DFA.
struct Operand<'a> {
    label: &'a str,
    regex: &'a Regex,
    automaton: Option<&'a Automaton>,
}

pub(crate) struct Factor {
    /// Its name, or its text in the `let`.
    pub(crate) label: String,
    /// Whether the user wrote it as a complete DFA over the product's alphabet.
    pub(crate) is_as_written: bool,
    pub(crate) dfa: Automaton,
}

pub(crate) struct Product {
    pub(crate) factors: Vec<Factor>,
    pub(crate) formula: Formula,
    alphabet: Alphabet,
}

pub(crate) struct Built {
    pub(crate) automaton: Automaton,
    /// The tuple of each state, which has one state of each factor.
    pub(crate) tuples: Vec<Vec<StateId>>,
}

/// Reads a `let`, and those that it names, down to the operands that are no Boolean combinations.
struct Reader<'a> {
    model: &'a Model,
    operands: Vec<Operand<'a>>,
    /// The alphabet of each `~`.
    complements: Vec<&'a Alphabet>,
    room: usize,
}

impl<'a> Reader<'a> {
    fn read(model: &'a Model, id: DefinitionId) -> Option<(Reader<'a>, Formula)> {
        let mut reader = Reader { model, operands: Vec::new(), complements: Vec::new(), room: MAX_NODES };
        let formula = reader.definition(id).filter(|formula| !matches!(formula, Formula::Factor(_)))?;
        Some((reader, formula))
    }

    fn definition(&mut self, id: DefinitionId) -> Option<Formula> {
        let (model, definition) = (self.model, &self.model[id]);
        let Language { regex, alphabet } = definition.language.as_ref()?;
        if let Some(&Body::Let(root)) = model.syntax_of(id).map(|(_, syntax)| &syntax.body) {
            let known = self.operands.len();
            let formula = self.expression(&model[definition.file], root, alphabet)?;
            if matches!(formula, Formula::Factor(new) if new == known && self.operands[new].automaton.is_none()) {
                self.operands[known].label = &definition.name;
            }
            return Some(formula);
        }
        Some(self.operand(Operand { label: &definition.name, regex, automaton: definition.automaton.as_deref() }))
    }

    fn expression(&mut self, file: &'a File, id: ExprId, alphabet: &'a Alphabet) -> Option<Formula> {
        self.room = self.room.checked_sub(1)?;
        let syntax = file.syntax();
        let mut all = |operands: &[ExprId]| -> Option<Vec<Formula>> {
            operands.iter().map(|&operand| self.expression(file, operand, alphabet)).collect()
        };
        match (&syntax[id].kind, file.meanings.get(&id)) {
            (ExprKind::Group(inner), _) => self.expression(file, *inner, alphabet),
            (ExprKind::Union(operands), _) => all(operands).map(Formula::Any),
            (ExprKind::Intersection(operands), _) => all(operands).map(Formula::All),
            (ExprKind::Difference(operands), _) => {
                let negated = |(at, part)| if at == 0 { part } else { Formula::Not(Box::new(part)) };
                Some(Formula::All(all(operands)?.into_iter().enumerate().map(negated).collect()))
            }
            // `~name(x)` can be `(~name) x`, which only its value knows.
            (&ExprKind::Complement(inner), _) if !contains_call(file, inner) => {
                self.complements.push(alphabet);
                Some(Formula::Not(Box::new(self.expression(file, inner, alphabet)?)))
            }
            (ExprKind::Name(_) | ExprKind::Member { .. } | ExprKind::Symbol(_), Some(&Meaning::Definition(used))) => {
                self.definition(used)
            }
            _ => {
                let regex = file.values[id.0 as usize].as_ref()?;
                Some(self.operand(Operand { label: &file.text()[syntax[id].span], regex, automaton: None }))
            }
        }
    }

    fn operand(&mut self, operand: Operand<'a>) -> Formula {
        let known = self.operands.iter().position(|known| known.label == operand.label && known.regex == operand.regex);
        Formula::Factor(known.unwrap_or_else(|| {
            self.operands.push(operand);
            self.operands.len() - 1
        }))
    }
}

/// Whether the expression is a call, or one under `~` and repeats.
fn contains_call(file: &File, mut id: ExprId) -> bool {
    while let ExprKind::Complement(inner) | ExprKind::Repeat { inner, .. } = file.syntax()[id].kind {
        id = inner;
    }
    matches!(file.syntax()[id].kind, ExprKind::Call(_))
}

impl Product {
    /// The number of operands of a `let` that is a Boolean combination.
    pub(crate) fn arity(model: &Model, id: DefinitionId) -> Option<usize> {
        Reader::read(model, id).map(|(reader, _)| reader.operands.len())
    }

    /// The product that a `let` describes, or `None` unless it is a Boolean combination.
    pub(crate) fn of_definition(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Option<Product>, Stop> {
        let (Some((reader, formula)), Some(language)) = (Reader::read(model, id), &model[id].language) else {
            return Ok(None);
        };
        let product = Product::new(&reader.operands, formula, &language.alphabet, engine)?;
        // Swapping the accepting states complements over the product's alphabet, and over no other.
        let is_exact = reader.complements.iter().all(|own| own.symbols() == product.alphabet.symbols());
        Ok(is_exact.then_some(product))
    }

    /// The intersection of two valid definitions.
    pub(crate) fn of_pair(
        model: &Model,
        pair: [(DefinitionId, &Language); 2],
        engine: &Engine,
    ) -> Result<Product, Stop> {
        let operands = pair.map(|(id, language)| Operand {
            label: &model[id].name,
            regex: &language.regex,
            automaton: model[id].automaton.as_deref(),
        });
        let both = Formula::All(vec![Formula::Factor(0), Formula::Factor(1)]);
        Product::new(&operands, both, &pair[0].1.alphabet.including(&pair[1].1.alphabet), engine)
    }

    fn new(operands: &[Operand], formula: Formula, alphabet: &Alphabet, engine: &Engine) -> Result<Product, Stop> {
        let budget = &engine.budget;
        let mut alphabet = alphabet.clone();
        let mut dfas = Vec::new();
        for operand in operands {
            let dfa = match operand.automaton {
                Some(automaton) if automaton.is_deterministic() => automata::spelled_out(automaton, budget)?,
                Some(automaton) => automata::complete_dfa(automaton, budget)?,
                None => automata::minimal_dfa(
                    &Language { regex: operand.regex.clone(), alphabet: alphabet.clone() },
                    engine,
                )?,
            };
            alphabet = alphabet.including(&dfa.nfa.symbols());
            dfas.push(dfa);
        }
        let mut factors = Vec::new();
        for (operand, dfa) in operands.iter().zip(dfas) {
            let dfa = Automaton::from_nfa(AutomatonKind::Dfa, &alphabet, dfa.names, Arc::clone(&dfa.nfa));
            let is_as_written = dfa.is_complete() && operand.automaton.is_some_and(Automaton::is_deterministic);
            let dfa = minimal::completed(&dfa, "trap", budget)?;
            factors.push(Factor { label: operand.label.to_owned(), is_as_written, dfa });
        }
        Ok(Product { factors, formula, alphabet })
    }

    /// The tuples that can be reached, breadth-first.
    pub(crate) fn build(&self, budget: &Budget) -> Result<Built, Stop> {
        let dfas: Vec<&Automaton> = self.factors.iter().map(|factor| &factor.dfa).collect();
        let columns = common_classes(&dfas, budget)?;
        let mut draft = AutomatonBuilder::default();
        let mut tuples = vec![dfas.iter().map(|dfa| dfa.starts()[0]).collect::<Vec<_>>()];
        let mut numbers = FxHashMap::from_iter([(tuples[0].clone(), StateId::new(0))]);
        let (mut taken, mut bytes) = (FxHashSet::default(), 0);
        while let Some(tuple) = tuples.get(draft.names.len()).cloned() {
            let members: Vec<&str> = dfas.iter().zip(&tuple).map(|(dfa, &state)| &dfa.names[state]).collect();
            let wanted = if let [only] = members[..] { only.to_owned() } else { format!("({})", members.join(",")) };
            let name = fresh_name(&wanted, |name| taken.contains(name));
            bytes += 4 * name.len() + 128 + 64 * columns.len();
            budget.reserve(bytes).and_then(|()| budget.spend((1 + columns.len() * dfas.len()) as u64))?;
            let from = draft.names.push(&name);
            taken.insert(name);
            if self.formula.holds(&|factor| dfas[factor].is_accepting(tuple[factor])) {
                draft.accepting.push(from);
            }
            for symbols in &columns {
                let next = dfas.iter().zip(&tuple).flat_map(|(dfa, &state)| targets(dfa, state, symbols)).collect();
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    tuples.push(next.clone());
                    StateId::new(tuples.len() - 1)
                });
                draft.connect(from, Reads::Symbols(symbols.clone()), to);
            }
        }
        draft.starts.push(StateId::new(0));
        Ok(Built { automaton: draft.finish(AutomatonKind::Dfa, self.alphabet.clone(), budget)?, tuples })
    }
}

/// The targets of a state on symbols that the automaton treats alike.
pub(crate) fn targets<'a>(
    automaton: &'a Automaton,
    state: StateId,
    symbols: &SymbolSet,
) -> impl Iterator<Item = StateId> + use<'a> {
    let class = symbols.iter().next().and_then(|symbol| automaton.nfa.class_of(symbol));
    automaton.nfa.transitions(state).filter(move |step| Some(step.0) == class).map(|step| step.1)
}

/// The coarsest split of the automata's alphabets that each of them respects.
pub(crate) fn common_classes(automata: &[&Automaton], budget: &Budget) -> Result<Vec<SymbolSet>, Stop> {
    let mut builder = NfaBuilder::new();
    let state = builder.add_state();
    for automaton in automata {
        let classes = (0..automaton.nfa.class_count()).map(|class| automaton.nfa.class(ClassId::new(class)));
        for symbols in classes.chain([automaton.alphabet.symbols()]) {
            let label = builder.label(&symbols.intersection(&automaton.alphabet));
            builder.add_transition(state, label, state);
        }
    }
    let nfa = builder.build(budget)?;
    Ok((0..nfa.class_count()).map(|class| nfa.class(ClassId::new(class)).clone()).collect())
}
