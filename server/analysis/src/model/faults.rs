//! What goes wrong in reading a file, as data. `diagnostics` gives each fault its words and its fixes.

use fa_automata::Symbol;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{AutomatonKind, ExprId, ProblemKind};
use fa_grammar::{NameId, Span};

use super::{DefinitionId, DescriptionFault, FileId, Kind};
use crate::base::{Code, Coded, Message, Severity};

/// An error or a warning from parsing or lowering.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) span: Span,
    pub(crate) kind: FaultKind,
    pub(crate) severity: Severity,
}

#[derive(Clone, Debug)]
pub(crate) enum FaultKind {
    /// The parser's problem with this index.
    Syntax(usize, ProblemKind),
    /// What the reader of another tool's file reports, in that reader's words.
    Foreign(Code, Message),
    /// A construct that the parser knows and this version of lowering does not.
    Unsupported,
    TooLarge,

    Import(ImportFault),
    DuplicateName {
        name: NameId,
        first: Span,
    },
    /// A symbol that `map` lists twice.
    DuplicateImage {
        first: Span,
    },
    SecondAlphabet {
        first: Span,
    },
    /// Each member uses the next, and the last uses the first.
    Cycle(Vec<DefinitionId>),

    /// With the automaton's first state.
    MissingStart(Option<NameId>),
    /// With the index of the automaton's first `states` statement among the unpacked ones.
    UnknownState {
        name: NameId,
        statement: usize,
    },
    /// A word or a regex as a label, outside an `nfa`.
    LongLabelInDfa {
        keyword: Span,
    },
    /// The subject of a claim about states. It has a kind if it is a definition.
    NotAnAutomaton {
        label: String,
        kind: Option<Kind>,
    },

    /// `reaching(M, q)`, where `M` has no `q`.
    NoSuchState {
        name: NameId,
        automaton: DefinitionId,
    },
    /// What follows `product of`, where that is not automata with one operator between them.
    NotAProduct,
    Description(DescriptionFault),

    NoRules,
    /// A capital letter in a rule that is neither a variable nor a declared symbol.
    VariableWithoutRule(char),
    SecondVariable(Span),
    VariableInTheMiddle(Span),
    /// An alternative with this linearity, after `first`, which has the other.
    MixedLinearity {
        linearity: Linearity,
        first: Span,
    },

    /// With the whole expression that the name is in.
    UnknownName {
        name: NameId,
        root: ExprId,
    },
    UnknownFunction(NameId),
    WrongArguments(Function),
    /// `Alias.Name`, where nothing is imported as `Alias`.
    UnknownImport(NameId),
    /// `Alias.Name`, where that file has no `Name`.
    UnknownMember {
        alias: NameId,
        name: NameId,
        file: FileId,
    },
    /// `Alias`, where `Alias.Name` is due.
    WholeFile {
        alias: NameId,
        file: FileId,
    },
    /// `M.Name`, where `M` is a definition.
    NotAFile {
        name: NameId,
        name_span: Span,
    },
    /// `Submission` or `Submission.Name`, where the submission has no one such definition.
    NotInSubmission {
        name: Option<NameId>,
        file: FileId,
    },

    SymbolOutsideAlphabet(Symbol),
    ClassOutsideAlphabet,
    /// A bare name where only a symbol can stand.
    UnknownSymbol {
        name: NameId,
        in_word: bool,
    },

    DefinitionOrSymbol {
        name: NameId,
        definition: DefinitionId,
    },
    /// The label `ab`, where `a` and `b` are symbols.
    JoinedLabel {
        name: NameId,
        keyword: Span,
        kind: AutomatonKind,
    },
    /// A blank cell in a row that has targets under `else`.
    BlankBesideElse {
        targets: Span,
    },
    /// Letters in textbook notation that spell a name.
    LetterRun {
        letters: String,
        spelled: Spelled,
        are_symbols: bool,
    },
    /// A letter that may stand for a glyph, with all its places in the item.
    Lookalike {
        meant: Lookalike,
        places: Vec<Span>,
    },
    /// The `L` of `L(M)`, where `L` is a definition or a symbol.
    LanguageOf,
    /// `<Name>` in this regex, where `Name` is a definition.
    BracketedDefinition {
        name: NameId,
        literal: ExprId,
    },
}

/// Why an import is no use, or needs a warning.
#[derive(Clone, Debug)]
pub(crate) enum ImportFault {
    /// With the reason that [`Files`](crate::base::Files) gave.
    Unavailable(String),
    TooDeep,
    TooMany,
    Circular,
    DefinesNothing,
    /// The imported file's first error, or else its first text with two readings.
    Inside(FileId, Box<Fault>),
}

/// The end of its alternatives at which a grammar's variables stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Linearity {
    Left,
    #[default]
    Right,
}

/// What a letter may have been typed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lookalike {
    EpsilonMove,
    EmptyWord,
    Union,
}

/// What a run of letters is the name of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spelled {
    Symbol,
    /// With the regex that the letters are in.
    Definition(ExprId),
}

impl Fault {
    /// With the default severity of its code.
    pub(crate) fn new(span: Span, kind: FaultKind) -> Fault {
        Fault { span, severity: kind.code().severity(), kind }
    }

    pub(crate) fn warning(span: Span, kind: FaultKind) -> Fault {
        Fault { span, kind, severity: Severity::Warning }
    }
}

impl Coded for Fault {
    fn code(&self) -> Code {
        self.kind.code()
    }

    fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl FaultKind {
    fn code(&self) -> Code {
        use FaultKind::*;
        match self {
            Syntax(_, ProblemKind::Syntax)
            | Unsupported
            | SecondAlphabet { .. }
            | LongLabelInDfa { .. }
            | WrongArguments(_) => Code::Syntax,
            Syntax(_, ProblemKind::UnsupportedPattern) => Code::UnsupportedPattern,
            Syntax(_, ProblemKind::Fasta) => Code::Fasta,
            Syntax(_, ProblemKind::LimitExceeded) | TooLarge => Code::LimitExceeded,
            Syntax(_, ProblemKind::AmbiguousError | ProblemKind::AmbiguousWarning)
            | DefinitionOrSymbol { .. }
            | JoinedLabel { .. }
            | BlankBesideElse { .. }
            | LetterRun { .. }
            | Lookalike { .. }
            | LanguageOf
            | BracketedDefinition { .. } => Code::AmbiguousNotation,
            Foreign(code, _) => *code,
            Import(ImportFault::Inside(_, fault)) if !fault.is_error() => fault.code(),
            Import(_) => Code::ImportFailed,
            DuplicateName { .. } | DuplicateImage { .. } => Code::DuplicateName,
            Cycle(_) => Code::CyclicDefinition,
            MissingStart(_) | NoRules => Code::MissingStart,
            UnknownState { .. } | NoSuchState { .. } => Code::UnknownState,
            Description(fault) => fault.code(),
            NotAnAutomaton { .. } | NotAProduct => Code::NotAnAutomaton,
            SecondVariable(_) | VariableInTheMiddle(_) | MixedLinearity { .. } => Code::NotRegularGrammar,
            VariableWithoutRule(_)
            | UnknownName { .. }
            | UnknownFunction(_)
            | UnknownImport(_)
            | UnknownMember { .. }
            | WholeFile { .. }
            | NotAFile { .. }
            | NotInSubmission { .. } => Code::UnknownName,
            SymbolOutsideAlphabet(_) | ClassOutsideAlphabet | UnknownSymbol { .. } => Code::UnknownSymbol,
        }
    }
}
