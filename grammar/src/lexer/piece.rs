//! The tokens inside a regex, which are the same for both notations.

use crate::syntax::{ExprKind, Name};

/// An operator that all three notations have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Union,
    Intersection,
    Difference,
    Concat,
    Complement,
}

/// A token inside a regex or a grammar's rule.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Leaf(ExprKind),
    /// A variable, which only a grammar's rule has.
    Variable(Name),
    Operator(Operator),
    /// The textbook's `+` for union.
    Plus,
    Repeat(u32, Option<u32>),
    Open,
    Close,
    OpenSet,
    CloseSet,
    Comma,
    Overline,
}

impl Piece {
    pub(crate) fn ends_operand(&self) -> bool {
        matches!(self, Piece::Leaf(_) | Piece::Repeat(..) | Piece::Close | Piece::CloseSet)
    }

    pub(crate) fn starts_operand(&self) -> bool {
        matches!(
            self,
            Piece::Leaf(_) | Piece::Open | Piece::OpenSet | Piece::Overline | Piece::Operator(Operator::Complement)
        )
    }
}
