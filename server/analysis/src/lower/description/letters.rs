//! What a letter stands for, and which sort a term has.

use fa_automata::Symbol;
use fa_grammar::Span;
use fa_grammar::builtins::{Keyword, Phrase};
use fa_grammar::syntax::{ExprId, ExprKind, Letters, Name, Term};
use fa_logic::{Variable, Word};

use super::{Reader, Stage};
use crate::lower::names::SUBMISSION;
use crate::model::{Binding, DescriptionFault, Sort, Target, VariableName};

impl<'a> Reader<'_, 'a> {
    pub(super) fn spelling(&self, name: Name) -> &'a str {
        &self.syntax.names[name.id]
    }

    pub(super) fn is_digit(&self, letter: Name) -> bool {
        matches!(self.spelling(letter).as_bytes(), [b'0'..=b'9'])
    }

    /// The run of letters that a term is, with or without parentheses.
    pub(super) fn run(&self, id: ExprId) -> Option<&'a Letters> {
        if let Term::Letters(letters) = self.syntax.term(self.bare(id))? { Some(letters) } else { None }
    }

    pub(super) fn is_reversal(&self, exponent: ExprId) -> bool {
        self.run(exponent).is_some_and(|run| self.spelling(run.name) == "R")
    }

    /// Notes the letters in exponents, those after quantifiers, and one that is the whole shape.
    pub(super) fn force_variables(&mut self, shape: ExprId) {
        let (mut pending, mut next) =
            (Vec::from_iter(self.run(shape).filter(|run| run.letters.len() == 1).map(|_| shape)), self.root.0);
        while next > self.syntax[self.root].first.0 {
            next -= 1;
            match (&self.syntax[ExprId(next)].kind, self.syntax.term(ExprId(next))) {
                (ExprKind::Description(_) | ExprKind::Set(_) | ExprKind::Error, _) => {
                    next = self.syntax[ExprId(next)].first.0
                }
                (_, Some(&Term::Power(_, exponent))) if !self.is_reversal(exponent) => pending.push(exponent),
                (_, Some(Term::Quantified { variables, .. })) => pending.extend(variables),
                _ => {}
            }
        }
        while let Some(id) = pending.pop() {
            match self.syntax.term(id) {
                Some(Term::Letters(run)) => {
                    let letters = run.letters.iter().filter(|&&letter| !self.is_digit(letter)).map(|letter| letter.id);
                    self.forced.extend(letters.collect::<Vec<_>>());
                }
                Some(Term::Paren(inner) | Term::Negative(inner) | Term::Power(inner, _)) => pending.push(*inner),
                Some(Term::Row(parts) | Term::Call(Phrase::Abs | Phrase::Min | Phrase::Max, parts)) => {
                    pending.extend(parts)
                }
                Some(Term::Arithmetic(first, rest)) => pending.extend(rest.iter().map(|next| next.1).chain([*first])),
                _ => {}
            }
        }
    }

    /// The symbol that a letter is, unless it is a variable.
    pub(super) fn symbol(&self, letter: Name) -> Option<Symbol> {
        let symbol = self.lowering.model.symbols.find(self.spelling(letter))?;
        let is_fixed = match self.stage {
            Stage::Proof(sizes) => !sizes.contains(&self.spelling(letter)),
            other => other == Stage::Member,
        };
        let cannot_vary = is_fixed || !self.spelling(letter).starts_with(char::is_alphabetic);
        (cannot_vary || (self.alphabet.contains(symbol) && !self.forced.contains(&letter.id))).then_some(symbol)
    }

    fn named_symbol(&self, run: &Letters) -> Option<Symbol> {
        let name = self.spelling(run.name);
        self.lowering
            .model
            .symbols
            .find(name)
            .filter(|_| self.lowering.is_named_symbol_of_file(name) && !self.forced.contains(&run.name.id))
    }

    /// Whether a run is the name of a language. A definition's own name is free inside it.
    pub(super) fn names_language(&self, run: &Letters) -> bool {
        let file = &self.lowering.file;
        let own = file.items[self.lowering.current.item].definition.map(Binding::Definition);
        let is_defined =
            file.scope.get(&run.name.id).map_or(self.spelling(run.name) == SUBMISSION, |&found| Some(found) != own);
        let is_symbol =
            self.named_symbol(run).is_some() || matches!(run.letters[..], [only] if self.symbol(only).is_some());
        is_defined && !self.forced.contains(&run.name.id) && (run.may_be_language || !is_symbol)
    }

    /// A word for each letter of a run, or one for the named symbol that it is.
    pub(super) fn run_as_words(&mut self, id: ExprId, run: &Letters) -> Option<Vec<Word>> {
        if self.names_language(run) && !matches!(self.stage, Stage::Proof(_)) {
            return self.misplaced(id, Sort::Word);
        }
        let symbol = |this: &mut Self, symbol, span| {
            this.result.letters.push((span, Target::Symbol(symbol)));
            Some(Word::Symbols(vec![this.lowering.admit(symbol, span)?]))
        };
        if let Some(named) = self.named_symbol(run) {
            return Some(vec![symbol(self, named, run.name.span)?]);
        }
        let word = |&letter: &Name| match self.symbol(letter) {
            _ if Keyword::reserved(self.spelling(letter)) == Some(Keyword::Eps) => Some(Word::Symbols(Vec::new())),
            _ if Keyword::reserved(self.spelling(letter)).is_some() => {
                self.fail(letter.span, DescriptionFault::Misplaced { found: Sort::Language, wanted: Sort::Word })
            }
            Some(own) => symbol(self, own, letter.span),
            None => self.variable(letter, run, Sort::Word).map(Word::Variable),
        };
        run.letters.iter().map(word).collect()
    }

    pub(super) fn in_scope(&self, letter: Name) -> Option<u32> {
        self.scope.iter().copied().find(|&index| self.result.variables[index as usize].name == letter.id)
    }

    /// Brings a variable into scope.
    pub(super) fn bind(&mut self, letter: Name, sort: Option<Sort>) -> u32 {
        let (index, is_in_shape) = (self.result.variables.len() as u32, self.stage == Stage::Shape);
        self.result.variables.push(VariableName { name: letter.id, place: letter.span, sort, is_in_shape });
        self.result.letters.push((letter.span, Target::Variable(self.root, index)));
        self.scope.push(index);
        index
    }

    /// A use of a variable as a word or as a number.
    pub(super) fn variable(&mut self, letter: Name, run: &Letters, sort: Sort) -> Option<Variable> {
        let index = match (self.in_scope(letter), self.stage) {
            (_, Stage::Proof(sizes)) => return self.size(letter, sizes, sort),
            (Some(index), _) => index,
            (None, Stage::Shape) => return Some(Variable::new(self.bind(letter, Some(sort)))),
            (None, Stage::Member) => return self.fail(letter.span, DescriptionFault::VariableInSet),
            (None, Stage::Condition(condition)) => {
                return self
                    .fail(letter.span, DescriptionFault::Unbound { name: letter.id, run: run.name.span, condition });
            }
        };
        self.result.letters.push((letter.span, Target::Variable(self.root, index)));
        let known = &mut self.result.variables[index as usize];
        let (own, first): (Sort, Span) = (*known.sort.get_or_insert(sort), known.place);
        if own == sort {
            Some(Variable::new(index))
        } else {
            self.fail(letter.span, DescriptionFault::OtherSort { name: letter.id, sort: own, first })
        }
    }

    /// `None` for digits, and for a variable that has not been used yet.
    pub(super) fn sort_of(&self, mut id: ExprId) -> Option<Sort> {
        let term = loop {
            match (&self.syntax[id].kind, self.syntax.term(id)) {
                (_, Some(&Term::Power(_, exponent))) if self.is_reversal(exponent) => return Some(Sort::Word),
                (_, Some(Term::Paren(inner) | Term::Power(inner, _))) => id = *inner,
                (_, Some(term)) => break term,
                (ExprKind::Word(_) | ExprKind::Symbol(_) | ExprKind::Epsilon, _) => return Some(Sort::Word),
                _ => return Some(Sort::Language),
            }
        };
        match term {
            Term::Letters(run) if self.names_language(run) => Some(Sort::Language),
            Term::Letters(run) if self.named_symbol(run).is_some() => Some(Sort::Word),
            Term::Letters(run) => run.letters.iter().filter(|&&letter| !self.is_digit(letter)).find_map(|&letter| {
                self.symbol(letter)
                    .map(|_| Sort::Word)
                    .or_else(|| self.result.variables[self.in_scope(letter)? as usize].sort)
            }),
            Term::Row(parts) => parts.iter().find_map(|&part| self.sort_of(part)),
            Term::Index(..) => Some(Sort::Word),
            Term::Bars(..) | Term::Negative(_) | Term::Arithmetic(..) | Term::Call(..) => Some(Sort::Number),
            _ => Some(Sort::Condition),
        }
    }
}
