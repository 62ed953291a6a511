//! The syntax tree. Expressions of all three notations share one arena, so nothing here is deep.
//!
//! The language grows in the types that are `#[non_exhaustive]`. The others never change, and the frozen tree in
//! [`ast`](crate::ast) shares them.

mod blocks;
mod descriptions;
mod expressions;
mod leaves;
mod problems;
mod statements;

pub use blocks::*;
pub use descriptions::*;
pub use expressions::*;
pub use leaves::*;
pub use problems::*;
pub use statements::*;

use std::ops::Index;

use crate::builtins::{Construction, Function, Property};
use crate::{Names, Span};

/// A parsed file. [`SourceFile::parse`] gives one for any text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SourceFile {
    /// The top-level items, in the order of the text.
    pub items: Vec<Item>,
    /// Every comment in order, from its `#` up to its line end.
    pub comments: Vec<Span>,
    /// What could not be read or has two readings, in the order of the text.
    pub problems: Vec<Problem>,
    /// The spelling of each name.
    pub names: Names,
    /// The arena. Operands come before their operator, and a subtree is a run of neighbours that ends in its root.
    pub exprs: Vec<Expr>,
}

impl SourceFile {
    /// The nodes of an expression, operands first.
    pub fn subtree(&self, root: ExprId) -> impl DoubleEndedIterator<Item = ExprId> + Clone + use<> {
        (self[root].first.0..=root.0).map(ExprId)
    }

    /// The built-in function whose name an expression calls. A definition of that name would come first.
    pub fn function_of(&self, expr: &Expr) -> Option<Function> {
        if let ExprKind::Call(call) = &expr.kind { Function::named(&self.names[call.function.id]) } else { None }
    }

    /// Whether an expression's own operator depends on the alphabet: a description, a complement, `any`, a negated class or
    /// `search`.
    pub fn depends_on_alphabet(&self, id: ExprId) -> bool {
        matches!(
            self[id].kind,
            ExprKind::Description(_)
                | ExprKind::Complement(_)
                | ExprKind::Any
                | ExprKind::Class(Class { negated: true, .. })
        ) || self.function_of(&self[id]) == Some(Function::Search)
    }

    /// The expression inside any parentheses around it.
    pub fn ungrouped(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Group(inner) = self[id].kind {
            id = inner;
        }
        id
    }
}

impl Index<ExprId> for SourceFile {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }
}

/// One thing at the top level of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// Its text from the first keyword to the last token, with no comments before or after.
    pub span: Span,
    /// The comment lines directly above, from the first `#` to the end of the last.
    pub docs: Option<Span>,
    /// Whether part of it could not be read, so that its meaning is not known. A missing `}` alone does not count.
    pub broken: bool,
    /// What it is.
    pub kind: ItemKind,
}

impl Item {
    /// The definition, if it is one.
    pub fn definition(&self) -> Option<&Definition> {
        if let ItemKind::Definition(definition) = &self.kind { Some(definition) } else { None }
    }

    /// The whole expressions in it: a definition's body or labels, or a claim's operands.
    pub fn roots(&self) -> Vec<ExprId> {
        match &self.kind {
            ItemKind::Definition(definition) => definition.body.roots(),
            ItemKind::Claim(claim) => claim.roots(),
            ItemKind::Alphabet(_) | ItemKind::Import(_) | ItemKind::Error => Vec::new(),
        }
    }
}

/// The kinds of item.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ItemKind {
    /// An `alphabet` for the items below.
    Alphabet(Alphabet),
    /// An `import`.
    Import(Import),
    /// A definition. One whose body is broken is still here, so that its uses raise nothing more.
    Definition(Definition),
    /// An `assert`.
    Claim(Claim),
    /// Text that starts no item.
    Error,
}

/// A language or a proof with a name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The place of `dfa`, `partial dfa`, `nfa`, `grammar`, `regex`, `let` or `proof`.
    pub keyword: Span,
    /// The name that it defines.
    pub name: Name,
    /// What follows the name.
    pub body: Body,
}

/// The ways to write a language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// The block of a `dfa` or an `nfa`.
    Automaton(Automaton),
    /// The block of a `grammar`.
    Grammar(Grammar),
    /// The right side of a `regex`: an [`ExprKind::Literal`], or an [`ExprKind::Error`].
    Regex(ExprId),
    /// The right side of a `let`.
    Let(ExprId),
    /// The right side of a `proof`: an [`ExprKind::Proof`], or an [`ExprKind::Error`]. It has no language.
    Proof(ExprId),
}

impl Body {
    /// The `alphabet` statements inside a block.
    pub fn alphabets(&self) -> impl Iterator<Item = &Alphabet> {
        let (statements, own): (&[Statement], &[Alphabet]) = match self {
            Body::Automaton(automaton) => (automaton.statements.unpacked(), &[]),
            Body::Grammar(grammar) => (&[], &grammar.alphabets),
            Body::Regex(_) | Body::Let(_) | Body::Proof(_) => (&[], &[]),
        };
        let among_statements = statements.iter().filter_map(|statement| match statement {
            Statement::Alphabet(alphabet) => Some(alphabet),
            _ => None,
        });
        among_statements.chain(own)
    }

    /// The whole expressions in it: the right side, or the labels that are classes, words or regexes.
    pub fn roots(&self) -> Vec<ExprId> {
        let root = |label: &Label| if let LabelKind::Expr(root) = label.kind { Some(root) } else { None };
        match self {
            Body::Regex(root) | Body::Let(root) | Body::Proof(root) => vec![*root],
            Body::Automaton(automaton) => automaton.labels().filter_map(root).collect(),
            Body::Grammar(_) => Vec::new(),
        }
    }
}

/// What follows `assert`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Claim {
    /// `A == B`, with any comparison.
    #[non_exhaustive]
    Compare {
        /// The left side.
        left: ExprId,
        /// How the two are claimed to relate.
        comparison: Comparison,
        /// The place of the comparison.
        operator: Span,
        /// The right side.
        right: ExprId,
    },
    /// `A accepts …` or `A rejects …`.
    #[non_exhaustive]
    Membership {
        /// The language.
        subject: ExprId,
        /// Whether the verb is `accepts`.
        accepts: bool,
        /// The words, of which there is at least one.
        words: Vec<Word>,
    },
    /// `A is …` or `A is not …`.
    #[non_exhaustive]
    Property {
        /// The language or the automaton.
        subject: ExprId,
        /// Whether it says `not`.
        negated: bool,
        /// The property.
        property: Property,
        /// The place of the property.
        property_span: Span,
    },
    /// `states(M) <= 4`, with any comparison.
    #[non_exhaustive]
    StateCount {
        /// The automaton.
        subject: ExprId,
        /// How its number of states is claimed to relate to `count`.
        comparison: Comparison,
        /// The number on the right.
        count: u64,
    },
    /// `pumping_length(L) == 4`, with any comparison.
    #[non_exhaustive]
    PumpingLength {
        /// The language.
        subject: ExprId,
        /// How its least pumping length is claimed to relate to `count`.
        comparison: Comparison,
        /// The number on the right.
        count: u64,
    },
    /// `D is subsets of N`, and its like.
    #[non_exhaustive]
    Construction {
        /// The automaton that was worked out.
        subject: ExprId,
        /// What it is claimed to be.
        construction: Construction,
        /// The place of the construction's name.
        construction_span: Span,
        /// What it was worked out from.
        source: ExprId,
    },
    /// `L is not regular by …`.
    #[non_exhaustive]
    Irregular {
        /// The language.
        subject: ExprId,
        /// An [`ExprKind::Proof`], or the name of one.
        proof: ExprId,
    },
    /// An `assert` that could not be read.
    Error,
}

impl Claim {
    /// Its operands, from left to right.
    pub fn roots(&self) -> Vec<ExprId> {
        match *self {
            Claim::Compare { left, right, .. }
            | Claim::Construction { subject: left, source: right, .. }
            | Claim::Irregular { subject: left, proof: right } => {
                vec![left, right]
            }
            Claim::Membership { subject, .. }
            | Claim::Property { subject, .. }
            | Claim::StateCount { subject, .. }
            | Claim::PumpingLength { subject, .. } => {
                vec![subject]
            }
            Claim::Error => Vec::new(),
        }
    }
}
