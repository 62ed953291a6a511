//! Expressions of all three notations, as terms of the engine.

use fa_automata::{Regex, Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{self, ExprId, ExprKind, Name, Notation};

use super::{Lowering, assertions};
use crate::model::{Alphabet, FaultKind, Meaning, class_members_over};

impl Lowering<'_> {
    /// Lowers an expression. The names in `root` must have been resolved. A regex inside it has an alphabet of its own.
    pub(super) fn expression(&mut self, root: ExprId, alphabet: &Alphabet) -> Option<Regex> {
        let is_literal = |&id: &ExprId| matches!(self.syntax[id].kind, ExprKind::Literal { .. });
        let literals: Vec<ExprId> = self.syntax.subtree(root).filter(is_literal).collect();
        let mut next = self.syntax[root].first.0;
        for literal in literals {
            (next..self.syntax[literal].first.0).for_each(|id| self.node(ExprId(id), alphabet, None));
            let own = if literal == root && self.current.in_force.is_some() {
                alphabet.clone()
            } else {
                self.alphabet_of(&[literal])
            };
            self.literal(literal, &own);
            next = literal.0 + 1;
        }
        (next..=root.0).for_each(|id| self.node(ExprId(id), alphabet, None));
        self.value(root)
    }

    /// A whole regex, or a lone word, class or terminal, over `alphabet`.
    pub(super) fn literal(&mut self, root: ExprId, alphabet: &Alphabet) -> Option<Regex> {
        let notation = match self.syntax[root].kind {
            ExprKind::Literal { notation, .. } => Some(notation),
            _ => None,
        };
        if notation == Some(Notation::Textbook) {
            self.check_letter_runs(self.syntax.subtree(root), Some(root));
            self.check_regex_lookalikes(root);
        }
        self.syntax.subtree(root).for_each(|id| self.node(id, alphabet, notation));
        self.value(root)
    }

    pub(super) fn value(&self, id: ExprId) -> Option<Regex> {
        self.file.values[id.0 as usize].clone()
    }

    fn values(&self, ids: &[ExprId]) -> Option<Vec<Regex>> {
        ids.iter().map(|&id| self.value(id)).collect()
    }

    fn node(&mut self, id: ExprId, alphabet: &Alphabet, notation: Option<Notation>) {
        self.file.values[id.0 as usize] = self.evaluate(id, alphabet, notation);
    }

    #[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
    fn evaluate(&mut self, id: ExprId, alphabet: &Alphabet, notation: Option<Notation>) -> Option<Regex> {
        let syntax = self.syntax;
        let span = syntax[id].span;
        Some(match &syntax[id].kind {
            ExprKind::Name(_) | ExprKind::Member { .. } => self.named(id)?,
            ExprKind::Symbol(name) if self.is_quoted_definition(*name) => self.named(id)?,
            ExprKind::Symbol(name) => {
                let symbol = self.model.symbols.intern(self.spelling(*name));
                Regex::set(self.admit(symbol, span)?.into())
            }
            ExprKind::Char(character) => Regex::set(self.admit((*character).into(), span)?.into()),
            ExprKind::Word(characters) => Regex::word(&self.characters(characters)?),
            ExprKind::Class(class) if notation == Some(Notation::Programmer) => {
                Regex::set(pattern_class(class, alphabet))
            }
            ExprKind::Class(class) => Regex::set(self.class(class, span, alphabet)?),
            ExprKind::Epsilon => Regex::epsilon(),
            ExprKind::Empty => Regex::empty(),
            ExprKind::Any => {
                self.depends_on_alphabet(span, alphabet);
                Regex::set(alphabet.symbols().clone())
            }
            ExprKind::StartAnchor => Regex::start_anchor(),
            ExprKind::EndAnchor => Regex::end_anchor(),
            ExprKind::LineStart => assertions::line_start(),
            ExprKind::LineEnd => assertions::line_end(),
            ExprKind::Boundary { negated } => assertions::word_boundary(*negated),
            ExprKind::Look(look) => assertions::look(look.is_behind, look.negated, self.value(look.inner)?),
            ExprKind::Possessive { inner, min, max } => assertions::possessive(self.value(*inner)?, *min, *max),
            ExprKind::Literal { inner, .. } => {
                let looks_around = |part: ExprId| syntax[part].kind.looks_around();
                let value = self.value(*inner)?;
                if syntax.subtree(id).any(looks_around) { Regex::anchored(value) } else { value }
            }
            ExprKind::Group(inner) => self.value(*inner)?,
            ExprKind::Union(operands) => Regex::union(self.values(operands)?),
            ExprKind::Intersection(operands) => Regex::intersection(self.values(operands)?),
            ExprKind::Difference(operands) => {
                Regex::difference(self.value(*operands.first()?)?, Regex::union(self.values(&operands[1..])?))
            }
            ExprKind::Concat(operands) => Regex::concat(self.values(operands)?),
            ExprKind::Complement(inner) => {
                self.depends_on_alphabet(Span::new(span.start, syntax[*inner].span.start), alphabet);
                let complement = |operand| Regex::complement(operand, alphabet.symbols().clone());
                match self.current.concatenations.remove(inner) {
                    Some((head, tail)) => self.join(id, complement(head), tail),
                    None => complement(self.value(*inner)?),
                }
            }
            ExprKind::Repeat { inner, min, max } => match self.current.concatenations.remove(inner) {
                Some((head, tail)) => self.join(id, head, Regex::repeat(tail, *min, *max)),
                None => {
                    if notation.is_none() && max.is_some() {
                        self.check_count_or_set(id, *inner, alphabet);
                    }
                    Regex::repeat(self.value(*inner)?, *min, *max)
                }
            },
            ExprKind::Call(call) if self.is_concatenation(call) => {
                self.join(id, self.named(id)?, self.value(call.arguments[0])?)
            }
            ExprKind::Call(call) => self.call(call, alphabet)?,
            ExprKind::Description(description) => self.description(id, *description, alphabet)?,
            ExprKind::Set(members) => self.finite_set(id, members, alphabet)?,
            ExprKind::Term(_) | ExprKind::State(_) | ExprKind::Proof(_) | ExprKind::Error => return None,
            _ => return self.unsupported(span),
        })
    }

    pub(super) fn characters(&mut self, characters: &[(Span, char)]) -> Option<Vec<Symbol>> {
        characters.iter().map(|&(span, character)| self.admit(character.into(), span)).collect()
    }

    pub(super) fn named(&self, id: ExprId) -> Option<Regex> {
        match *self.file.meanings.get(&id)? {
            Meaning::Definition(used) => Some(self.model[used].language.as_ref()?.regex.clone()),
            Meaning::Symbol(symbol) => Some(Regex::set(symbol.into())),
            Meaning::State(..) | Meaning::Submission => None,
        }
    }

    /// Lowers what looks like a call and is a concatenation. Its operands are kept, since `~` and `*` bind tighter than
    /// it.
    fn join(&mut self, id: ExprId, head: Regex, tail: Regex) -> Regex {
        self.current.concatenations.insert(id, (head.clone(), tail.clone()));
        Regex::concat(vec![head, tail])
    }

    #[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
    fn call(&mut self, call: &syntax::Call, alphabet: &Alphabet) -> Option<Regex> {
        let Name { span, id, .. } = call.function;
        let Some(function) = Function::named(self.spelling(call.function)) else {
            self.fail(span, FaultKind::UnknownFunction(id));
            return None;
        };
        if call.arguments.len() != function.arity() + usize::from(function.takes_state())
            || call.images.is_empty() == function.takes_images()
        {
            self.fail(span, FaultKind::WrongArguments(function));
            return None;
        }
        let images = if function.takes_images() { self.images(call)? } else { Vec::new() };
        if function == Function::Search {
            self.depends_on_alphabet(span, alphabet);
        }
        if function.takes_state() {
            return self.state_language(call, function);
        }
        let argument = |index: usize| self.value(call.arguments[index]);
        Some(match function {
            Function::Reverse => Regex::reverse(argument(0)?),
            Function::Prefixes => Regex::prefixes(argument(0)?),
            Function::Suffixes => Regex::suffixes(argument(0)?),
            Function::Factors => Regex::factors(argument(0)?),
            Function::Shuffle => Regex::shuffle(argument(0)?, argument(1)?),
            Function::LeftQuotient => Regex::left_quotient(argument(0)?, argument(1)?),
            Function::RightQuotient => Regex::right_quotient(argument(0)?, argument(1)?),
            Function::Map => Regex::map(argument(0)?, images),
            Function::Unmap => Regex::unmap(argument(0)?, images),
            Function::Search => Regex::search(&argument(0)?, alphabet.symbols().clone()),
            Function::Reaching | Function::AcceptedFrom => return None,
            _ => return self.unsupported(span),
        })
    }

    fn images(&mut self, call: &syntax::Call) -> Option<Vec<(Symbol, Vec<Symbol>)>> {
        // A homomorphism crosses alphabets: one side of each pair is in its operand's.
        let operand = self.alphabet_of_parts(call.arguments[0]);
        let mut seen = rustc_hash::FxHashMap::default();
        let mut images = Vec::new();
        for (name, image) in &call.images {
            let symbol = self.named_symbol(*name, false)?;
            if !operand.contains(symbol) {
                self.admit(symbol, name.span)?;
            }
            if let Some(first) = seen.insert(symbol, name.span) {
                self.fail(name.span, FaultKind::DuplicateImage { first });
                return None;
            }
            images.push((symbol, self.word(image, Some(&operand))?));
        }
        Some(images)
    }

    /// The alphabets of the definitions that `root` names, which can be wider than the one in force.
    pub(super) fn alphabet_of_parts(&self, root: ExprId) -> Alphabet {
        let mut mentions = crate::model::Mentions::default();
        for id in self.syntax.subtree(root) {
            if let Some(&Meaning::Definition(used)) = self.file.meanings.get(&id) {
                self.model[used].language.iter().for_each(|language| mentions.part(&language.alphabet));
            }
        }
        mentions.finish()
    }
}

/// The symbols of a class in `/…/`: characters only, cut down to the alphabet without complaint.
fn pattern_class(class: &syntax::Class, alphabet: &Alphabet) -> SymbolSet {
    let members = class_members_over(class, alphabet);
    if class.negated { SymbolSet::unicode().difference(&members) } else { members }.intersection(alphabet)
}
