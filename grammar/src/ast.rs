//! The syntax tree. Expressions of all three notations share one arena, so nothing here is deep.

use std::ops::Index;

use smallvec::SmallVec;

use crate::{NameId, Names, Span};

/// A comma list, which most often has one member.
pub type List<T> = SmallVec<[T; 1]>;

/// A parsed file. There is one for any text.
#[derive(Clone, Debug, Default)]
pub struct SourceFile {
    pub items: Vec<Item>,
    /// Every comment in order, from its `#` up to its line end.
    pub comments: Vec<Span>,
    pub problems: Vec<Problem>,
    pub names: Names,
    /// Operands come before their operator, and a subtree is a run of neighbours that ends in its root.
    pub exprs: Vec<Expr>,
}

impl Index<ExprId> for SourceFile {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }
}

/// A fault that shows in the text alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Rewrite>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Syntax,
    UnsupportedPattern,
    LimitExceeded,
    /// Two readings, and neither is taken.
    AmbiguousError,
    /// Two readings, and the message says which is taken. The item is not broken.
    AmbiguousWarning,
    /// The text is a FASTA sequence file, and nothing else is reported.
    Fasta,
}

/// One way to mend a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewrite {
    pub title: String,
    pub edits: Vec<(Span, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// Includes the quotes, and the angle brackets of `<open>`.
    pub span: Span,
    pub id: NameId,
    pub quoted: bool,
}

#[derive(Clone, Debug)]
pub struct Item {
    /// From the first keyword to the last token: no comments before or after.
    pub span: Span,
    /// The comment lines directly above, from the first `#` to the end of the last.
    pub docs: Option<Span>,
    /// Part of it could not be read, so its meaning is not known. A missing `}` alone does not break an item.
    pub broken: bool,
    pub kind: ItemKind,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Alphabet(Alphabet),
    Import(Import),
    /// Also a definition whose body is broken, so that its uses raise nothing more.
    Definition(Definition),
    Claim(Claim),
    /// Text that starts no item.
    Error,
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The whole statement, keyword included.
    pub span: Span,
    pub entries: Vec<AlphabetEntry>,
}

#[derive(Clone, Debug)]
pub enum AlphabetEntry {
    Symbol(Name),
    Class(Span, Class),
    Ascii(Span),
    Unicode(Span),
}

/// A set of characters, with escapes, properties and letter case already worked out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// The class is the alphabet without `ranges`.
    pub negated: bool,
    /// Inclusive, sorted and disjoint.
    pub ranges: Vec<(char, char)>,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub path: String,
    pub path_span: Span,
    pub alias: Name,
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// `dfa`, `partial dfa`, `nfa`, `grammar`, `regex` or `let`.
    pub keyword: Span,
    pub name: Name,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Body {
    Automaton(Automaton),
    Grammar(Grammar),
    /// An [`ExprKind::Literal`], or an [`ExprKind::Error`].
    Regex(ExprId),
    Let(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AutomatonKind {
    Dfa,
    PartialDfa,
    Nfa,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub kind: AutomatonKind,
    pub open: Option<Span>,
    pub close: Option<Span>,
    /// In the order of the text, without the lines that could not be read.
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Alphabet(Alphabet),
    States(StateList),
    Start(StateList),
    Accept(StateList),
    Transition(Transition),
    Table(Box<Table>),
}

#[derive(Clone, Debug)]
pub struct StateList {
    /// The whole statement, keyword included.
    pub span: Span,
    pub states: Vec<Name>,
}

#[derive(Clone, Debug)]
pub struct Transition {
    pub span: Span,
    pub sources: List<Name>,
    pub labels: List<Label>,
    pub targets: List<Name>,
}

#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub span: Span,
    pub kind: LabelKind,
}

#[derive(Clone, Copy, Debug)]
pub enum LabelKind {
    Symbol {
        id: NameId,
        quoted: bool,
    },
    Any,
    Else,
    Epsilon,
    /// An [`ExprKind::Class`], [`ExprKind::Word`] or [`ExprKind::Literal`].
    Expr(ExprId),
}

#[derive(Clone, Debug)]
pub struct Table {
    pub span: Span,
    pub header: Span,
    /// The columns after the first.
    pub columns: Vec<Cell<Label>>,
    pub rule: Option<Span>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub span: Span,
    pub start: Option<Span>,
    pub accept: Option<Span>,
    pub state: Name,
    /// One for each column.
    pub cells: Vec<Cell<Name>>,
}

#[derive(Clone, Debug)]
pub struct Cell<T> {
    /// All that lies between the two bars.
    pub span: Span,
    pub members: List<T>,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub open: Option<Span>,
    pub close: Option<Span>,
    pub alphabets: Vec<Alphabet>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub span: Span,
    pub variable: Name,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub span: Span,
    /// Empty for `ε`.
    pub parts: Vec<RulePart>,
}

#[derive(Clone, Copy, Debug)]
pub enum RulePart {
    /// A left side of this grammar, found by longest match.
    Variable(Name),
    /// An [`ExprKind::Char`], [`ExprKind::Symbol`], [`ExprKind::Class`], [`ExprKind::Any`] or [`ExprKind::Empty`].
    Terminal(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub u32);

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    /// The first node of this subtree: its own id, for a leaf.
    pub first: ExprId,
    pub kind: ExprKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Textbook,
    Programmer,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A bare name in an expression: a definition or a symbol.
    Name(Name),
    /// `Ref.Name`.
    Member {
        module: Name,
        name: Name,
    },
    /// A name that can only be a symbol: `'open'` in an expression, `<open>` in a textbook regex.
    Symbol(Name),
    /// One character of a regex or a grammar rule.
    Char(char),
    /// `"abba"`, with the place of each character.
    Word(Vec<(Span, char)>),
    /// Also `.`, `\d`, and a letter under the flag `i`.
    Class(Class),
    Epsilon,
    Empty,
    Any,
    StartAnchor,
    EndAnchor,
    /// A whole regex. Its span includes the slashes and flags or the dollars, where it has them.
    Literal {
        notation: Notation,
        inner: ExprId,
    },
    /// Parentheses of any kind, or the braces of a set.
    Group(ExprId),
    Union(Vec<ExprId>),
    Intersection(Vec<ExprId>),
    /// The first, without each of the others.
    Difference(Vec<ExprId>),
    Concat(Vec<ExprId>),
    Complement(ExprId),
    Repeat {
        inner: ExprId,
        min: u32,
        max: Option<u32>,
    },
    /// `name(…)` where the name is a built-in function's, or the parentheses hold a comma. If the user has
    /// a definition or symbol of that name, and there is one argument, it is a concatenation.
    Call(Box<Call>),
    Error,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub function: Name,
    pub arguments: Vec<ExprId>,
    /// `a -> "01"`: the image is a word in the form that `accepts` takes.
    pub images: Vec<(Name, Word)>,
}

/// A word written as a sequence of `"…"`, symbols and `eps`.
#[derive(Clone, Debug)]
pub struct Word {
    pub span: Span,
    pub letters: Vec<Letter>,
}

#[derive(Clone, Copy, Debug)]
pub enum Letter {
    /// A character inside double quotes.
    Char(Span, char),
    Symbol(Name),
}

#[derive(Clone, Debug)]
pub enum Claim {
    Compare {
        left: ExprId,
        comparison: Comparison,
        operator: Span,
        right: ExprId,
    },
    Membership {
        subject: ExprId,
        accepts: bool,
        words: Vec<Word>,
    },
    Property {
        subject: ExprId,
        negated: bool,
        property: Property,
        property_span: Span,
    },
    StateCount {
        subject: ExprId,
        comparison: Comparison,
        count: u64,
    },
    /// An `assert` that could not be read.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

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
