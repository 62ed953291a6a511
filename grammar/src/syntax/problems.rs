//! What the parser reports, with its fixes.
#![expect(clippy::exhaustive_enums, clippy::exhaustive_structs, reason = "released in `ast`")]

use crate::Span;

/// An error or a warning that shows in the text alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What sort of problem it is.
    pub kind: ProblemKind,
    /// The text to underline.
    pub span: Span,
    /// One line for the user.
    pub message: String,
    /// The ways to fix it, the likeliest first.
    pub fixes: Vec<Rewrite>,
}

/// The sorts of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    /// Text that cannot be read.
    Syntax,
    /// A construct of other programs' patterns, such as a back-reference.
    UnsupportedPattern,
    /// Text past one of the [`limits`](crate::limits).
    LimitExceeded,
    /// Text with two readings, of which neither is taken.
    AmbiguousError,
    /// Text with two readings. The message says which is taken, and the item is not broken.
    AmbiguousWarning,
    /// A FASTA sequence file, about which nothing else is reported.
    Fasta,
}

/// One way to fix a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// What a menu calls it.
    pub title: String,
    /// Places in the file, each with its new text.
    pub edits: Vec<(Span, String)>,
}
