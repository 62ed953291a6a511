//! Walks over terms of all three sorts.

use fa_automata::SymbolSet;

use crate::{Condition, Domain, Number, Variable, Word};

#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Word(&'a Word),
    Number(&'a Number),
    Condition(&'a Condition),
}

pub(crate) enum NodeMut<'a> {
    Word(&'a mut Word),
    Number(&'a mut Number),
    Condition(&'a mut Condition),
}

/// Calls `$visit` on each term directly below `$node`, which is a `Node` or a `NodeMut`.
macro_rules! each_child {
    ($kind:ident, $node:expr, $visit:ident) => {
        match $node {
            $kind::Word(Word::Symbols(_) | Word::Variable(_)) => {}
            $kind::Number(Number::Constant(_) | Number::Variable(_)) => {}
            $kind::Word(Word::Concat(parts)) => parts.into_iter().for_each(|part| $visit($kind::Word(part))),
            $kind::Word(Word::Power(word, number) | Word::At(word, number)) => {
                $visit($kind::Word(word));
                $visit($kind::Number(number));
            }
            $kind::Word(Word::Reverse(word) | Word::Part(_, word))
            | $kind::Number(Number::Length(word) | Number::CountOf(word, _) | Number::Value(word, _)) => {
                $visit($kind::Word(word))
            }
            $kind::Number(Number::Count(word, part)) => {
                $visit($kind::Word(word));
                $visit($kind::Word(part));
            }
            $kind::Number(Number::Sum(parts) | Number::Product(parts)) => {
                parts.into_iter().for_each(|part| $visit($kind::Number(part)))
            }
            $kind::Number(Number::Power(a, b) | Number::Remainder(a, b) | Number::Min(a, b) | Number::Max(a, b)) => {
                $visit($kind::Number(a));
                $visit($kind::Number(b));
            }
            $kind::Number(Number::Abs(number) | Number::Part(_, number)) => $visit($kind::Number(number)),
            $kind::Condition(Condition::In(word, _)) => $visit($kind::Word(word)),
            $kind::Condition(Condition::Has(a, _, b) | Condition::Equal(a, b)) => {
                $visit($kind::Word(a));
                $visit($kind::Word(b));
            }
            $kind::Condition(Condition::Compare(a, _, b)) => {
                $visit($kind::Number(a));
                $visit($kind::Number(b));
            }
            $kind::Condition(Condition::Prime(number)) => $visit($kind::Number(number)),
            $kind::Condition(Condition::Opposite(inner) | Condition::Not(inner) | Condition::Part(_, inner)) => {
                $visit($kind::Condition(inner))
            }
            $kind::Condition(Condition::All(parts) | Condition::Any(parts)) => {
                parts.into_iter().for_each(|part| $visit($kind::Condition(part)))
            }
            $kind::Condition(Condition::Iff(a, b)) => {
                $visit($kind::Condition(a));
                $visit($kind::Condition(b));
            }
            $kind::Condition(Condition::Exists(_, domain, body)) => {
                match domain {
                    Domain::Numbers | Domain::Words => {}
                    Domain::Positions(word)
                    | Domain::Prefixes(word)
                    | Domain::Suffixes(word)
                    | Domain::Substrings(word)
                    | Domain::Runs(word)
                    | Domain::Cuts(word, _)
                    | Domain::Only(word) => $visit($kind::Word(word)),
                }
                $visit($kind::Condition(body));
            }
        }
    };
}

impl<'a> Node<'a> {
    pub(crate) fn each_child(self, visit: &mut dyn FnMut(Node<'a>)) {
        each_child!(Node, self, visit);
    }

    /// Visits this term, and those below each for which `visit` is true.
    pub(crate) fn walk(self, visit: &mut dyn FnMut(Node<'a>) -> bool) {
        if visit(self) {
            self.each_child(&mut |child| child.walk(visit));
        }
    }

    /// The first answer that `test` gives, outer terms first.
    pub(crate) fn find<T>(self, mut test: impl FnMut(Node<'a>) -> Option<T>) -> Option<T> {
        let mut found = None;
        self.walk(&mut |node| {
            found = found.take().or_else(|| test(node));
            found.is_none()
        });
        found
    }

    pub(crate) fn as_variable(self) -> Option<Variable> {
        match self {
            Node::Word(&Word::Variable(variable)) | Node::Number(&Number::Variable(variable)) => Some(variable),
            _ => None,
        }
    }

    pub(crate) fn mentions(self, variable: Variable) -> bool {
        self.find(|node| (node.as_variable() == Some(variable)).then_some(())).is_some()
    }

    pub(crate) fn has_variables(self) -> bool {
        self.find(Node::as_variable).is_some()
    }

    /// The variables that no quantifier in it binds, in order. The flag tells those for numbers.
    pub(crate) fn free_variables(self) -> Vec<(Variable, bool)> {
        let (mut used, mut bound) = (Vec::new(), Vec::new());
        self.walk(&mut |node| {
            if let Node::Condition(Condition::Exists(variable, domain, _)) = node {
                bound.push(*variable);
                bound.extend(if let Domain::Cuts(_, rest) = domain { Some(*rest) } else { None });
            }
            let found = node.as_variable().map(|variable| (variable, matches!(node, Node::Number(_))));
            used.extend(found.filter(|found| !used.contains(found) && !bound.contains(&found.0)));
            true
        });
        used
    }

    pub(crate) fn size(self) -> u64 {
        let mut size = 0;
        self.walk(&mut |node| {
            size += if let Node::Word(Word::Symbols(symbols)) = node { 1 + symbols.len() as u64 / 8 } else { 1 };
            true
        });
        size
    }
}

impl NodeMut<'_> {
    /// Calls `change` on this term, and on those below each for which it is true.
    pub(crate) fn walk(mut self, change: &mut dyn FnMut(&mut NodeMut) -> bool) {
        if change(&mut self) {
            let mut visit = |child: NodeMut| child.walk(change);
            each_child!(NodeMut, self, visit);
        }
    }

    pub(crate) fn drop_parts(self) {
        self.walk(&mut |node| {
            loop {
                match node {
                    NodeMut::Word(whole) if let Word::Part(_, inner) = &**whole => **whole = (**inner).clone(),
                    NodeMut::Number(whole) if let Number::Part(_, inner) = &**whole => **whole = (**inner).clone(),
                    NodeMut::Condition(whole) if let Condition::Part(_, inner) = &**whole => {
                        **whole = (**inner).clone()
                    }
                    _ => return true,
                }
            }
        });
    }
}

impl Word {
    /// The symbols that it can have, if its variables are over `alphabet`.
    pub fn symbols_over(&self, alphabet: &SymbolSet) -> SymbolSet {
        let mut all = alphabet.clone();
        Node::Word(self).walk(&mut |node| {
            if let Node::Word(Word::Symbols(symbols)) = node {
                all = all.union(&symbols.iter().copied().collect());
            }
            true
        });
        all
    }
}

impl Condition {
    pub(crate) fn node(&self) -> Node<'_> {
        Node::Condition(self)
    }

    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        self.node().mentions(variable)
    }

    #[must_use]
    pub(crate) fn with_word(mut self, old: &Word, new: &Word) -> Condition {
        NodeMut::Condition(&mut self).walk(&mut |node| match node {
            NodeMut::Word(word) if *word == old => {
                **word = new.clone();
                false
            }
            _ => true,
        });
        self
    }

    #[must_use]
    pub(crate) fn with_number(mut self, old: &Number, new: &Number) -> Condition {
        NodeMut::Condition(&mut self).walk(&mut |node| match node {
            NodeMut::Number(number) if *number == old => {
                **number = new.clone();
                false
            }
            _ => true,
        });
        self
    }

    /// Whether all that it asks about a word variable is its length, and whether words with it are in languages.
    pub fn only_tests(&self, variable: Variable) -> bool {
        fn is_factor(word: &Word, variable: Variable) -> bool {
            match word {
                Word::Variable(_) => true,
                Word::Concat(parts) => parts.iter().all(|part| is_factor(part, variable)),
                Word::Reverse(inner) | Word::Part(_, inner) => is_factor(inner, variable),
                Word::Power(inner, count) if !Node::Number(count).has_variables() => is_factor(inner, variable),
                _ => !Node::Word(word).mentions(variable),
            }
        }
        let is_fixed = |word| !Node::Word(word).has_variables();
        let mut fits = true;
        self.node().walk(&mut |node| {
            let tested = match node {
                Node::Condition(Condition::In(word, _)) => word,
                Node::Condition(Condition::Has(word, _, other) | Condition::Equal(word, other)) if is_fixed(other) => {
                    word
                }
                Node::Condition(Condition::Equal(other, word)) if is_fixed(other) => word,
                Node::Number(Number::Length(word)) => word,
                _ => {
                    fits &= node.as_variable() != Some(variable);
                    return true;
                }
            };
            !is_factor(tested, variable)
        });
        fits
    }
}
