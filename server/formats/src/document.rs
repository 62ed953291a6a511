//! What a reader gives back.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use fa_automata::{Budget, Regex, Stop, SymbolSet};

use crate::{Automaton, Expression, Grammar};

/// Another tool's file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JFLAP's XML, versions 4 to 8.
    Jflap,
    /// The Mata library's text format.
    Mata,
    /// Graphviz's DOT.
    Dot,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Format> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "jff" | "jflap" => Some(Format::Jflap),
            "mata" => Some(Format::Mata),
            "dot" | "gv" => Some(Format::Dot),
            _ => None,
        }
    }

    /// The format that a text opens with, for input that has no file name.
    pub fn of_text(text: &str) -> Option<Format> {
        let mut lines = text.split(['\n', '\r']).map(str::trim);
        match lines.find(|line| !line.is_empty() && !line.starts_with('#'))?.as_bytes()[0] {
            b'<' => Some(Format::Jflap),
            b'@' => Some(Format::Mata),
            _ => crate::dot::opens_graph(text).then_some(Format::Dot),
        }
    }
}

/// A file that was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The automaton, expression or grammar that the file holds.
    pub content: Content,
    /// The names of the named symbols: `Symbol::named(i)` is `symbol_names[i]`. Each has at least two characters.
    pub symbol_names: Vec<String>,
    /// The symbols that the file declares or uses.
    pub alphabet: SymbolSet,
    /// Whether the author chose that alphabet. If not, it holds only the symbols that the file happens to read.
    pub declares_alphabet: bool,
    /// Whether some of the automaton's states stand for regexes on the edges of a diagram.
    pub had_regex_labels: bool,
    /// Remarks that the author left in the file.
    pub notes: Vec<String>,
    /// The first few places that may not mean what their author meant.
    pub warnings: Vec<Warning>,
}

/// The one language that a file describes, as its author wrote it.
#[derive(Clone, Debug)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Content {
    /// A finite automaton.
    Automaton(Automaton),
    /// A regular expression.
    Expression(Expression),
    /// A right- or left-linear grammar.
    Grammar(Grammar),
}

impl Content {
    /// The language, as a term of the engine.
    pub fn to_regex(&self, budget: &Budget) -> Result<Regex, Stop> {
        let nfa = match self {
            Content::Expression(expression) => return Ok(expression.to_regex()),
            Content::Automaton(automaton) => automaton.to_nfa(budget)?,
            Content::Grammar(grammar) => grammar.to_automaton().to_nfa(budget)?,
        };
        Ok(Regex::automaton(Arc::new(nfa)))
    }
}

/// A place where the author probably meant something other than what the file says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What the file says there, and how to say the other thing.
    pub message: String,
    /// The place, in bytes of the text that was read.
    pub span: Range<usize>,
}

/// The warnings of one file, of which a reader keeps only the first few.
#[derive(Default)]
pub(crate) struct Warnings {
    kept: Vec<Warning>,
    dropped: usize,
}

impl Warnings {
    const MAX: usize = 20;

    pub(crate) fn push(&mut self, span: Range<usize>, message: String) {
        if self.kept.len() < Self::MAX {
            self.kept.push(Warning { message, span });
        } else {
            self.dropped += 1;
        }
    }

    pub(crate) fn finish(mut self) -> Vec<Warning> {
        if let Some(last) = self.kept.last_mut().filter(|_| self.dropped > 0) {
            last.message += &format!(" (further warnings, not shown: {})", self.dropped);
        }
        self.kept
    }
}

/// Why a file cannot be read or written. The message never quotes a file that is not an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The cause, as a clause for the user.
    pub message: String,
    /// The place at fault, if there is one, in bytes of the text that was read.
    pub span: Option<Range<usize>>,
    /// The class of the cause.
    pub kind: ErrorKind,
}

/// The class of an [`Error`], for a caller that treats some apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is damaged, or is something that the format or the reader does not cover.
    Invalid,
    /// The automaton has no start state.
    MissingStart,
    /// The grammar is neither right- nor left-linear.
    NotRegularGrammar,
    /// The input is past a fixed limit.
    TooLarge,
    /// The budget ran out, so nothing is known to be wrong with the input.
    Stopped(Stop),
    /// A DOT file is damaged, or holds a transducer or a graph of something else.
    NotAnAutomaton,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), span: None, kind: ErrorKind::Invalid }
    }

    pub(crate) fn at(span: Range<usize>, message: impl Into<String>) -> Error {
        Error { span: Some(span), ..Error::new(message) }
    }

    pub(crate) fn too_large(message: String) -> Error {
        Error::new(message).of_kind(ErrorKind::TooLarge)
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Error {
        Error { kind, ..self }
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        Error::new(stop.to_string()).of_kind(ErrorKind::Stopped(stop))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
