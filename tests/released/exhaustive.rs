//! Names every variant and field of the released types that are not `#[non_exhaustive]`, as a user's program may.
#![allow(dead_code)]

use fa_analysis::ide::Reach;
use fa_analysis::{Edit, Severity, Size};
use fa_automata::readable::{Gnfa, Plain};
use fa_automata::{Lasso, Limits, Side, Stop};
use fa_formats::{Content, Edge, Token};
use fa_grammar::Span;
use fa_grammar::ast::*;

macro_rules! variants {
    ($($name:ty: $($variant:ident)*;)*) => {$(
        const _: fn($name) = |value| {
            type Enum = $name;
            match value { $(Enum::$variant { .. } => {})* }
        };
    )*};
}

macro_rules! fields {
    ($($name:ty: $($field:ident)*;)*) => {$(
        const _: fn($name) = |value| {
            type Struct = $name;
            let Struct { $($field: _),* } = value;
        };
    )*};
}

variants! {
    ProblemKind: Syntax UnsupportedPattern LimitExceeded AmbiguousError AmbiguousWarning Fasta;
    ItemKind: Alphabet Import Definition Claim Error;
    AlphabetEntry: Symbol Class Ascii Unicode;
    Body: Automaton Grammar Regex Let;
    AutomatonKind: Dfa PartialDfa Nfa;
    Statement: Alphabet States Start Accept Transition Table;
    LabelKind: Symbol Any Else Epsilon Expr;
    RulePart: Variable Terminal;
    Notation: Textbook Programmer;
    ExprKind: Name Member Symbol Char Word Class Epsilon Empty Any StartAnchor EndAnchor Literal Group Union
        Intersection Difference Concat Complement Repeat Call Error;
    Letter: Char Symbol;
    Claim: Compare Membership Property StateCount Error;
    Comparison: Equal NotEqual Less LessOrEqual Greater GreaterOrEqual;
    Property: Empty Universal Finite Infinite Deterministic Complete Minimal;

    Stop: Time Memory Steps Cancelled;
    Side: Left Right;
    Plain: Empty Epsilon Set Union Concat Repeat;

    fa_formats::Label: Epsilon Symbols Word;
    Content: Automaton Expression Grammar;
    Token: Symbol Epsilon Empty Union Star Open Close;

    Severity: Error Warning Information Hint;
    Reach<'static>: File Importers Joined;
    Size: Finite Infinite;
}

fields! {
    Span: start end;
    SourceFile: items comments problems names exprs;
    Problem: kind span message fixes;
    Rewrite: title edits;
    Name: span id quoted;
    Item: span docs broken kind;
    Alphabet: span entries;
    Class: negated ranges;
    Import: path path_span alias;
    Definition: keyword name body;
    Automaton: kind open close statements;
    StateList: span states;
    Transition: span sources labels targets;
    Label: span kind;
    Table: span header columns rule rows;
    Row: span start accept state cells;
    Cell<Name>: span members;
    Grammar: open close alphabets rules;
    Rule: span variable alternatives;
    Alternative: span parts;
    Expr: span first kind;
    Call: function arguments images;
    Word: span letters;

    Limits: time memory;
    Lasso: prefix cycle suffix;
    Gnfa: states starts accepting edges;
    Edge: from label to;
    Edit: span text;
}
