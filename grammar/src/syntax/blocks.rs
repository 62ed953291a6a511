//! The insides of automata and grammars.
#![expect(clippy::exhaustive_enums, clippy::exhaustive_structs, reason = "released in `ast`")]

use super::{Alphabet, ExprId, List, Name, Statements};
use crate::{NameId, Span};

/// The keyword of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AutomatonKind {
    /// `dfa`
    Dfa,
    /// `partial dfa`
    PartialDfa,
    /// `nfa`
    Nfa,
}

/// The block of a `dfa` or an `nfa`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automaton {
    /// Its keyword.
    pub kind: AutomatonKind,
    /// Its `{`, unless that is missing.
    pub open: Option<Span>,
    /// Its `}`, unless that is missing.
    pub close: Option<Span>,
    /// Its statements in the order of the text, without those that could not be read.
    pub statements: Statements,
}

impl Automaton {
    /// The labels, those at the head of a table's columns included. A long block may leave out repeats of a symbol.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.statements.unpacked().iter().flat_map(Statement::labels)
    }
}

/// A statement of an automaton.
#[derive(Clone, Debug)]
pub enum Statement {
    /// `alphabet {a, b}`
    Alphabet(Alphabet),
    /// `states p, q`
    States(StateList),
    /// `start p`
    Start(StateList),
    /// `accept p, q`
    Accept(StateList),
    /// `p a -> q`
    Transition(Transition),
    /// A transition table.
    Table(Box<Table>),
}

impl Statement {
    /// Its place in the text.
    pub fn span(&self) -> Span {
        match self {
            Statement::Alphabet(alphabet) => alphabet.span,
            Statement::States(list) | Statement::Start(list) | Statement::Accept(list) => list.span,
            Statement::Transition(transition) => transition.span,
            Statement::Table(table) => table.span,
        }
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        let (labels, columns): (&[Label], &[Cell<Label>]) = match self {
            Statement::Transition(transition) => (&transition.labels, &[]),
            Statement::Table(table) => (&[], &table.columns),
            _ => (&[], &[]),
        };
        labels.iter().chain(columns.iter().flat_map(|column| &column.members))
    }
}

/// A keyword and the states that it lists.
#[derive(Clone, Debug)]
pub struct StateList {
    /// The whole statement, keyword included.
    pub span: Span,
    /// The states.
    pub states: Vec<Name>,
}

/// Transitions from each source, on each label, to each target.
#[derive(Clone, Debug)]
pub struct Transition {
    /// The whole statement.
    pub span: Span,
    /// The states that it leaves.
    pub sources: List<Name>,
    /// What it reads.
    pub labels: List<Label>,
    /// The states that it leads to.
    pub targets: List<Name>,
}

impl Transition {
    pub(crate) fn single(source: Name, label: Label, target: Name) -> Transition {
        Transition {
            span: source.span.cover(target.span),
            sources: List::from_buf([source]),
            labels: List::from_buf([label]),
            targets: List::from_buf([target]),
        }
    }
}

/// What a transition or a table's column reads.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// Its text.
    pub span: Span,
    /// What it is.
    pub kind: LabelKind,
}

/// The kinds of label.
#[derive(Clone, Copy, Debug)]
pub enum LabelKind {
    /// One symbol.
    Symbol {
        /// Its name.
        id: NameId,
        /// Whether it is in single quotes.
        quoted: bool,
    },
    /// `any`
    Any,
    /// `else`
    Else,
    /// `eps`
    Epsilon,
    /// A class, a word or a regex.
    Expr(ExprId),
}

/// A transition table.
#[derive(Clone, Debug)]
pub struct Table {
    /// All its rows.
    pub span: Span,
    /// Its first row.
    pub header: Span,
    /// The labels of the columns after the first.
    pub columns: Vec<Cell<Label>>,
    /// The row of dashes, if it has one.
    pub rule: Option<Span>,
    /// The rows that are for states.
    pub rows: Vec<Row>,
}

/// The row of a table for one state.
#[derive(Clone, Debug)]
pub struct Row {
    /// Its text.
    pub span: Span,
    /// The `->` that marks a start state.
    pub start: Option<Span>,
    /// The `*` that marks an accepting state.
    pub accept: Option<Span>,
    /// The state that it is for.
    pub state: Name,
    /// The targets under each column.
    pub cells: Vec<Cell<Name>>,
}

/// A cell of a table.
#[derive(Clone, Debug)]
pub struct Cell<T> {
    /// All that lies between the two bars.
    pub span: Span,
    /// The labels or the states that it lists.
    pub members: List<T>,
}

/// The block of a `grammar`.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Its `{`, unless that is missing.
    pub open: Option<Span>,
    /// Its `}`, unless that is missing.
    pub close: Option<Span>,
    /// Its `alphabet` statements, of which there should be at most one.
    pub alphabets: Vec<Alphabet>,
    /// Its rules. The left side of the first is the start variable.
    pub rules: Vec<Rule>,
}

/// `S -> aS | ε`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its text, which may have several lines.
    pub span: Span,
    /// The left side.
    pub variable: Name,
    /// The right side, split at its bars.
    pub alternatives: Vec<Alternative>,
}

/// One alternative of a rule.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its text.
    pub span: Span,
    /// Its terminals and variables, of which `ε` has none.
    pub parts: Vec<RulePart>,
}

impl Alternative {
    /// Its terminals, in order.
    pub fn terminals(&self) -> impl Iterator<Item = ExprId> + Clone {
        self.parts.iter().filter_map(|part| if let RulePart::Terminal(id) = *part { Some(id) } else { None })
    }

    /// Its variables, in order.
    pub fn variables(&self) -> impl Iterator<Item = Name> {
        self.parts.iter().filter_map(|part| if let RulePart::Variable(name) = *part { Some(name) } else { None })
    }
}

/// A part of an alternative.
#[derive(Clone, Copy, Debug)]
pub enum RulePart {
    /// A left side of this grammar, found by longest match.
    Variable(Name),
    /// A character, a named symbol, a class, `Σ` or `∅`.
    Terminal(ExprId),
}
