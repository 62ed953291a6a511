//! Descriptions, finite sets and proofs: which letters are symbols and which variables, and which terms words and which numbers.

mod conditions;
mod letters;
mod numbers;
mod proofs;
mod readings;
mod words;

use std::sync::Arc;

use fa_automata::{Regex, SymbolSet};
use fa_grammar::syntax::{self, ExprId, ExprKind, SourceFile, Term};
use fa_grammar::{NameId, Span, limits};
use fa_logic::{Condition, Description, Part, Word};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::base::limits::{DESCRIPTION_CHAIN, SHAPE_FACTORS};
use crate::model::{Alphabet, Described, DescriptionFault, FaultKind, Sort};

/// Which part of a set is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// A member of a finite set, in which every letter is a symbol.
    Member,
    /// A letter that is no symbol is a new variable here.
    Shape,
    /// With the place where it starts.
    Condition(u32),
    /// A word of a proof, in which only exponents have variables: these.
    Proof(&'static [&'static str]),
}

/// Reads one set. It stops at its first error.
struct Reader<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    syntax: &'a SourceFile,
    root: ExprId,
    alphabet: &'l Alphabet,
    stage: Stage,
    /// The letters that are variables even if they are symbols too.
    forced: FxHashSet<NameId>,
    /// The variables that can be used here.
    scope: Vec<u32>,
    depth: usize,
    /// Whether a language in it is broken or is not at hand, so that it has none itself.
    lacks_language: bool,
    result: Described,
}

impl<'a> Lowering<'a> {
    pub(super) fn description(
        &mut self,
        id: ExprId,
        description: syntax::Description,
        alphabet: &Alphabet,
    ) -> Option<Regex> {
        if self.current.in_force.is_none() {
            let span = self.syntax[id].span;
            self.fail(span, FaultKind::Description(DescriptionFault::NoAlphabet(id)));
            return None;
        }
        let logic = self.read_set(id, alphabet, Stage::Shape, |reader| reader.description(description))?;
        let regex = Regex::oracle(logic.clone());
        self.model.descriptions.insert(Arc::as_ptr(&logic).addr(), (self.id, id));
        self.file.described.get_mut(&id)?.logic = Some(logic);
        Some(regex)
    }

    pub(super) fn finite_set(&mut self, id: ExprId, members: &[ExprId], alphabet: &Alphabet) -> Option<Regex> {
        self.read_set(id, alphabet, Stage::Member, |reader| {
            let member = |&member: &ExprId| {
                let word = reader.word(member)?;
                words::constant(&word).or_else(|| reader.fail(reader.span(member), DescriptionFault::TooLarge))
            };
            members.iter().map(member).collect::<Option<_>>().map(Regex::union)
        })
    }

    fn read_set<T>(
        &mut self,
        root: ExprId,
        alphabet: &Alphabet,
        stage: Stage,
        read: impl FnOnce(&mut Reader<'_, 'a>) -> Option<T>,
    ) -> Option<T> {
        let (syntax, forced, scope, result) = (self.syntax, FxHashSet::default(), Vec::new(), Described::default());
        let mut reader = Reader {
            lowering: self,
            syntax,
            root,
            alphabet,
            stage,
            forced,
            scope,
            depth: 0,
            lacks_language: false,
            result,
        };
        let found = read(&mut reader).filter(|_| !reader.lacks_language);
        let described = reader.result;
        self.file.described.insert(root, described);
        found
    }
}

impl<'a> Reader<'_, 'a> {
    fn description(
        &mut self,
        syntax::Description { head, condition, .. }: syntax::Description,
    ) -> Option<Arc<Description>> {
        let (shape, within) = match self.syntax.term(head) {
            Some(&Term::Relation(shape, _, language)) => (shape, language),
            _ => (head, None),
        };
        self.result.shape = self.span(shape);
        self.force_variables(shape);
        let word = self.word(shape)?;
        if self.result.letters.iter().filter(|letter| matches!(letter.1, crate::model::Target::Variable(..))).count()
            > SHAPE_FACTORS
        {
            return self.fail(self.span(shape), DescriptionFault::TooLarge);
        }
        self.stage = Stage::Condition(self.span(condition).start);
        let mut parts = Vec::new();
        if let Some(language) = within {
            let membership = Condition::In(word.clone(), self.language(language));
            parts.push(self.labelled(self.span(head), membership));
        }
        parts.push(self.condition(condition)?);
        self.check_idle_variables(self.span(head).end);
        let condition = if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) };
        let description = Description::new(self.alphabet.symbols().clone(), word, condition);
        if description.depth() > DESCRIPTION_CHAIN {
            return self.fail(self.span(shape), DescriptionFault::TooLarge);
        }
        Some(Arc::new(description))
    }

    fn span(&self, id: ExprId) -> Span {
        self.syntax[id].span
    }

    /// The term inside any parentheses.
    fn bare(&self, mut id: ExprId) -> ExprId {
        while let Some(&Term::Paren(inner)) = self.syntax.term(id) {
            id = inner;
        }
        id
    }

    fn fail<T>(&mut self, span: Span, fault: DescriptionFault) -> Option<T> {
        self.lowering.fail(span, FaultKind::Description(fault));
        None
    }

    fn warn(&mut self, span: Span, fault: DescriptionFault) {
        self.lowering.warn(span, FaultKind::Description(fault));
    }

    fn misplaced<T>(&mut self, id: ExprId, wanted: Sort) -> Option<T> {
        let fault = match self.sort_of(id) {
            _ if matches!(self.syntax[id].kind, ExprKind::Error) => return None,
            Some(Sort::Word | Sort::Number) | None if wanted == Sort::Condition => DescriptionFault::NoVerb,
            found => DescriptionFault::Misplaced {
                found: found.filter(|&found| found != wanted).unwrap_or(Sort::Number),
                wanted,
            },
        };
        self.fail(self.span(id), fault)
    }

    /// Reads something inside `id`, unless that is too deep for the recursions that follow.
    fn nested<T>(&mut self, id: ExprId, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == limits::DESCRIPTION_DEPTH {
            return self.fail(self.span(id), DescriptionFault::TooLarge);
        }
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    fn part(&mut self, span: Span, is_condition: bool) -> Part {
        self.result.parts.push((span, is_condition));
        self.result.parts.len() as Part - 1
    }

    fn labelled(&mut self, span: Span, condition: Condition) -> Condition {
        Condition::Part(self.part(span, true), Box::new(condition))
    }

    /// The alphabet, and whatever else a submission's words may hold.
    fn symbols_for(&self, word: &Word) -> SymbolSet {
        word.symbols_over(self.alphabet)
    }
}
