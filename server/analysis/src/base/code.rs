//! The codes and their default severities. Scripts depend on these spellings.

/// How serious a diagnostic is, from the most to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Severity {
    /// The file is wrong, and `fa check` fails.
    Error,
    /// The file has a meaning, which may not be the intended one.
    Warning,
    /// Something could be better.
    Information,
    /// A remark that editors show faintly.
    Hint,
}

impl Severity {
    /// Its spelling in JSON and in settings.
    pub fn as_str(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information => "information",
            Severity::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $spelling:literal $severity:ident,)*) => {
        /// The kind of a diagnostic. `docs/diagnostics.md` explains each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $spelling, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            /// Its spelling, such as `unreachable-state`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$variant => $spelling,)*
                }
            }

            /// The default. `ambiguous-notation` is a warning where one of the readings is taken.
            pub fn severity(self) -> Severity {
                match self {
                    $(Code::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    UnknownName "unknown-name" Error,
    UnknownState "unknown-state" Error,
    UnknownSymbol "unknown-symbol" Error,
    DuplicateName "duplicate-name" Error,
    CyclicDefinition "cyclic-definition" Error,
    MissingStart "missing-start" Error,
    NotRegularGrammar "not-regular-grammar" Error,
    NotAnAutomaton "not-an-automaton" Error,
    ImportFailed "import-failed" Error,
    UnsupportedPattern "unsupported-pattern" Error,
    Nondeterminism "nondeterminism" Error,
    ClaimFailed "claim-failed" Error,
    LimitExceeded "limit-exceeded" Error,
    AmbiguousNotation "ambiguous-notation" Error,
    ClaimUnknown "claim-unknown" Warning,
    UnreachableState "unreachable-state" Warning,
    IncompleteDfa "incomplete-dfa" Warning,
    DeadState "dead-state" Warning,
    EmptyLanguage "empty-language" Warning,
    DuplicateTransition "duplicate-transition" Warning,
    InferredAlphabet "inferred-alphabet" Warning,
    RedundantAlternative "redundant-alternative" Information,
    NotMinimal "not-minimal" Information,
    NfaChoices "nfa-choices" Hint,
    Fasta "fasta" Hint,
}

impl Code {
    /// The code that is spelled so.
    pub fn parse(spelling: &str) -> Option<Code> {
        Code::ALL.iter().copied().find(|code| code.as_str() == spelling)
    }

    /// Whether editors should fade the text, as they do dead code.
    pub fn fades(self) -> bool {
        matches!(self, Code::UnreachableState | Code::DuplicateTransition | Code::RedundantAlternative)
    }
}
