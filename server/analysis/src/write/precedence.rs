//! Where a regex or an expression needs parentheses, for every notation that we write.

/// How tightly the top operator of some text binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Precedence {
    Union,
    Intersection,
    Concat,
    Complement,
    Repeat,
    Atom,
}

/// What the printer needs from the tokens of a notation.
pub(super) trait Parentheses {
    const OPEN: Self;
    const CLOSE: Self;
}

impl Parentheses for char {
    const OPEN: char = '(';
    const CLOSE: char = ')';
}

/// Some tokens, and the precedence of their top operator.
#[derive(Clone)]
pub(super) struct Printed<Token> {
    pub(super) precedence: Precedence,
    pub(super) tokens: Vec<Token>,
}

impl<Token: Parentheses> Printed<Token> {
    pub(super) fn new(precedence: Precedence, tokens: impl IntoIterator<Item = Token>) -> Self {
        Printed { precedence, tokens: tokens.into_iter().collect() }
    }

    /// Its tokens as an operand, in parentheses if it binds more loosely than `needed`.
    pub(super) fn operand(self, needed: Precedence) -> impl Iterator<Item = Token> {
        let is_loose = self.precedence < needed;
        is_loose.then_some(Token::OPEN).into_iter().chain(self.tokens).chain(is_loose.then_some(Token::CLOSE))
    }

    /// Operands that each need the precedence `needed`, with an operator of `precedence` between them.
    pub(super) fn infix<Operator: IntoIterator<Item = Token>>(
        precedence: Precedence,
        needed: Precedence,
        operator: impl Fn() -> Operator,
        operands: impl IntoIterator<Item = Self>,
    ) -> Self {
        let mut tokens = Vec::new();
        for (at, operand) in operands.into_iter().enumerate() {
            tokens.extend((at > 0).then(&operator).into_iter().flatten().chain(operand.operand(needed)));
        }
        Printed { precedence, tokens }
    }
}
