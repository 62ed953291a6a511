//! The syntax tree of format version 1, frozen so that programs which match on it keep compiling.
//!
//! It is a view of [`syntax`], which has the documentation and is the tree to use in new code. Nothing in this file
//! ever gains a variant or a field: a newer construct appears as an error node with a problem, as it did in that
//! release.
#![allow(missing_docs, reason = "each member is documented on the type of the same name in `syntax`")]
#![allow(unreachable_patterns, reason = "the last arm of each conversion is for constructs to come")]
#![expect(clippy::exhaustive_enums, clippy::exhaustive_structs, reason = "released")]

use std::ops::Index;

pub use crate::syntax::{
    Alphabet, AlphabetEntry, Alternative, AutomatonKind, Call, Cell, Class, Comparison, ExprId, Grammar, Import, Label,
    LabelKind, Letter, List, Name, Notation, Problem, ProblemKind, Rewrite, Row, Rule, RulePart, StateList, Statement,
    Table, Transition, Word,
};
use crate::{Names, Span, builtins, syntax};

/// A frozen [`syntax::SourceFile`].
#[derive(Clone, Debug, Default)]
pub struct SourceFile {
    pub items: Vec<Item>,
    pub comments: Vec<Span>,
    pub problems: Vec<Problem>,
    pub names: Names,
    pub exprs: Vec<Expr>,
}

impl Index<ExprId> for SourceFile {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }
}

/// A frozen [`syntax::Item`].
#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub docs: Option<Span>,
    pub broken: bool,
    pub kind: ItemKind,
}

/// A frozen [`syntax::ItemKind`].
#[derive(Clone, Debug)]
pub enum ItemKind {
    Alphabet(Alphabet),
    Import(Import),
    Definition(Definition),
    Claim(Claim),
    Error,
}

/// A frozen [`syntax::Definition`].
#[derive(Clone, Debug)]
pub struct Definition {
    pub keyword: Span,
    pub name: Name,
    pub body: Body,
}

/// A frozen [`syntax::Body`].
#[derive(Clone, Debug)]
pub enum Body {
    Automaton(Automaton),
    Grammar(Grammar),
    Regex(ExprId),
    Let(ExprId),
}

/// A frozen [`syntax::Automaton`].
#[derive(Clone, Debug)]
pub struct Automaton {
    pub kind: AutomatonKind,
    pub open: Option<Span>,
    pub close: Option<Span>,
    pub statements: Vec<Statement>,
}

/// A frozen [`syntax::Expr`].
#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub first: ExprId,
    pub kind: ExprKind,
}

/// A frozen [`syntax::ExprKind`].
#[derive(Clone, Debug)]
pub enum ExprKind {
    Name(Name),
    Member { module: Name, name: Name },
    Symbol(Name),
    Char(char),
    Word(Vec<(Span, char)>),
    Class(Class),
    Epsilon,
    Empty,
    Any,
    StartAnchor,
    EndAnchor,
    Literal { notation: Notation, inner: ExprId },
    Group(ExprId),
    Union(Vec<ExprId>),
    Intersection(Vec<ExprId>),
    Difference(Vec<ExprId>),
    Concat(Vec<ExprId>),
    Complement(ExprId),
    Repeat { inner: ExprId, min: u32, max: Option<u32> },
    Call(Box<Call>),
    Error,
}

/// A frozen [`syntax::Claim`].
#[derive(Clone, Debug)]
pub enum Claim {
    Compare { left: ExprId, comparison: Comparison, operator: Span, right: ExprId },
    Membership { subject: ExprId, accepts: bool, words: Vec<Word> },
    Property { subject: ExprId, negated: bool, property: Property, property_span: Span },
    StateCount { subject: ExprId, comparison: Comparison, count: u64 },
    Error,
}

/// A frozen [`builtins::Property`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Property {
    Empty,
    Universal,
    Finite,
    Infinite,
    Deterministic,
    Complete,
    Minimal,
}

/// The names of the functions of format version 1. [`builtins::Function`] has today's.
pub const FUNCTIONS: &[&str] =
    &["reverse", "prefixes", "suffixes", "factors", "shuffle", "left_quotient", "right_quotient", "map", "unmap"];

/// Parses any text into the frozen tree. [`syntax::SourceFile::parse`] gives the whole of today's language.
pub fn parse(text: &str) -> SourceFile {
    let syntax::SourceFile { items, comments, problems, names, exprs } = syntax::SourceFile::parse(text);
    let mut file = SourceFile { comments, problems, names, ..SourceFile::default() };
    let mut newer = Vec::new();
    for syntax::Expr { span, first, kind } in exprs {
        let kind = expr_kind(kind);
        newer.extend(kind.is_none().then_some(span));
        file.exprs.push(Expr { span, first, kind: kind.unwrap_or(ExprKind::Error) });
    }
    for syntax::Item { span, docs, broken, kind } in items {
        let kind = item_kind(kind);
        newer.extend(kind.is_none().then_some(span));
        file.items.push(Item { span, docs, broken, kind: kind.unwrap_or(ItemKind::Error) });
    }
    for span in newer {
        let item = file.items.partition_point(|item| item.span.start <= span.start) - 1;
        file.items[item].broken = true;
        file.problems.push(Problem::syntax(span, "this is newer than the version of the language that is read here"));
    }
    file.problems.sort_by_key(|problem| problem.span.start);
    file
}

fn item_kind(kind: syntax::ItemKind) -> Option<ItemKind> {
    use syntax::{Body as NewBody, Claim as NewClaim, ItemKind as New};
    Some(match kind {
        New::Alphabet(alphabet) => ItemKind::Alphabet(alphabet),
        New::Import(import) => ItemKind::Import(import),
        New::Definition(syntax::Definition { keyword, name, body }) => {
            let body = match body {
                NewBody::Automaton(syntax::Automaton { kind, open, close, statements }) => {
                    Body::Automaton(Automaton { kind, open, close, statements: statements.into_vec() })
                }
                NewBody::Grammar(grammar) => Body::Grammar(grammar),
                NewBody::Regex(root) => Body::Regex(root),
                NewBody::Let(root) => Body::Let(root),
                _ => return None,
            };
            ItemKind::Definition(Definition { keyword, name, body })
        }
        New::Claim(claim) => ItemKind::Claim(match claim {
            NewClaim::Compare { left, comparison, operator, right } => {
                Claim::Compare { left, comparison, operator, right }
            }
            NewClaim::Membership { subject, accepts, words } => Claim::Membership { subject, accepts, words },
            NewClaim::Property { subject, negated, property, property_span } => {
                Claim::Property { subject, negated, property: frozen_property(property)?, property_span }
            }
            NewClaim::StateCount { subject, comparison, count } => Claim::StateCount { subject, comparison, count },
            NewClaim::Error => Claim::Error,
            _ => return None,
        }),
        New::Error => ItemKind::Error,
        _ => return None,
    })
}

fn frozen_property(property: builtins::Property) -> Option<Property> {
    use builtins::Property as New;
    Some(match property {
        New::Empty => Property::Empty,
        New::Universal => Property::Universal,
        New::Finite => Property::Finite,
        New::Infinite => Property::Infinite,
        New::Deterministic => Property::Deterministic,
        New::Complete => Property::Complete,
        New::Minimal => Property::Minimal,
        _ => return None,
    })
}

fn expr_kind(kind: syntax::ExprKind) -> Option<ExprKind> {
    use syntax::ExprKind as New;
    Some(match kind {
        New::Name(name) => ExprKind::Name(name),
        New::Member { module, name } => ExprKind::Member { module, name },
        New::Symbol(name) => ExprKind::Symbol(name),
        New::Char(character) => ExprKind::Char(character),
        New::Word(characters) => ExprKind::Word(characters),
        New::Class(class) => ExprKind::Class(class),
        New::Epsilon => ExprKind::Epsilon,
        New::Empty => ExprKind::Empty,
        New::Any => ExprKind::Any,
        New::StartAnchor => ExprKind::StartAnchor,
        New::EndAnchor => ExprKind::EndAnchor,
        New::Literal { notation, inner } => ExprKind::Literal { notation, inner },
        New::Group(inner) => ExprKind::Group(inner),
        New::Union(operands) => ExprKind::Union(operands),
        New::Intersection(operands) => ExprKind::Intersection(operands),
        New::Difference(operands) => ExprKind::Difference(operands),
        New::Concat(operands) => ExprKind::Concat(operands),
        New::Complement(inner) => ExprKind::Complement(inner),
        New::Repeat { inner, min, max } => ExprKind::Repeat { inner, min, max },
        New::Call(call) => ExprKind::Call(call),
        New::Error => ExprKind::Error,
        _ => return None,
    })
}
