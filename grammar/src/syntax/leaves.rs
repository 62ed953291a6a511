//! The small parts that items are made of: names, words, classes, alphabets and imports.
#![expect(clippy::exhaustive_enums, clippy::exhaustive_structs, reason = "released in `ast`")]

use smallvec::SmallVec;

use crate::{NameId, Span};

/// A comma list, which most often has one member.
pub type List<T> = SmallVec<[T; 1]>;

/// A node's place in [`SourceFile::exprs`](super::SourceFile::exprs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub u32);

/// One use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// Its text, with the quotes, or the angle brackets of `<open>`.
    pub span: Span,
    /// Which name it is.
    pub id: NameId,
    /// Whether it is in single quotes.
    pub quoted: bool,
}

/// An `alphabet` statement.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The whole statement, keyword included.
    pub span: Span,
    /// What it lists.
    pub entries: Vec<AlphabetEntry>,
}

/// One member of an alphabet's list.
#[derive(Clone, Debug)]
pub enum AlphabetEntry {
    /// A character or a named symbol.
    Symbol(Name),
    /// The members of a class.
    Class(Span, Class),
    /// The keyword `ascii`.
    Ascii(Span),
    /// The keyword `unicode`.
    Unicode(Span),
}

impl AlphabetEntry {
    /// Its place in the text.
    pub fn span(&self) -> Span {
        match self {
            AlphabetEntry::Symbol(name) => name.span,
            AlphabetEntry::Class(span, _) | AlphabetEntry::Ascii(span) | AlphabetEntry::Unicode(span) => *span,
        }
    }
}

/// A set of characters, with escapes, properties and letter case already worked out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// Whether the class is the alphabet without `ranges`.
    pub negated: bool,
    /// The characters, as inclusive ranges that are sorted and disjoint.
    pub ranges: Vec<(char, char)>,
}

/// `import "path" as Alias`.
#[derive(Clone, Debug)]
pub struct Import {
    /// The path, with its escapes read.
    pub path: String,
    /// The place of the path, with its quotes.
    pub path_span: Span,
    /// The name after `as`.
    pub alias: Name,
}

/// The two notations for regular expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// That of books, in which `+` is union.
    Textbook,
    /// That of programs, between slashes.
    Programmer,
}

/// A function with its arguments.
#[derive(Clone, Debug)]
pub struct Call {
    /// The name before the parentheses.
    pub function: Name,
    /// The languages, of which there is at least one.
    pub arguments: Vec<ExprId>,
    /// Each `a -> "01"`, whose image is a word in the form that `accepts` takes.
    pub images: Vec<(Name, Word)>,
}

/// A word written as a sequence of `"…"`, symbols and `eps`.
#[derive(Clone, Debug)]
pub struct Word {
    /// Its whole text.
    pub span: Span,
    /// Its symbols.
    pub letters: Vec<Letter>,
}

/// One symbol of a [`Word`].
#[derive(Clone, Copy, Debug)]
pub enum Letter {
    /// A character inside double quotes.
    Char(Span, char),
    /// A symbol that is written as a name.
    Symbol(Name),
}

/// How two languages or two numbers relate. For languages, "less" is "a subset of".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}
