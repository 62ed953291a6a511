//! `pumping a^p b^p times 0` and `fooling a^i with b^i`. A proof is one token, whose inside is read here.

use chumsky::prelude::*;

use super::conditions::condition;
use super::hints;
use crate::Span;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, inside};
use crate::parser::builder::Builder;
use crate::parser::combinators::{Syntax, keyword, one};
use crate::parser::error::Expected;
use crate::syntax::{ExprId, ExprKind, Problem, Proof};

/// A proof that is written out.
pub(in crate::parser) fn proof<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprId> {
    one(|token: &Token, builder| {
        (token.kind == TokenKind::Proof).then(|| builder.enclosed(token.span, Builder::proof_kind))
    })
    .labelled(Expected::Proof)
}

fn method<'a, 't: 'a>() -> impl Syntax<'a, 't, Proof> {
    let terms = condition().1;
    let word = terms.row.labelled(Expected::Family);
    let times = keyword(Keyword::Times).ignore_then(terms.sum.labelled(Expected::Number));
    let pumping = keyword(Keyword::Pumping).ignore_then(word.clone()).then(times.or_not());
    let with = keyword(Keyword::With).labelled(Expected::With);
    let fooling = keyword(Keyword::Fooling).ignore_then(word.clone()).then_ignore(with).then(word);
    pumping
        .map(|(word, times)| Proof::Pumping { word, times })
        .or(fooling.map(|(member, suffix)| Proof::Fooling { member, suffix }))
        .labelled(Expected::Proof)
}

impl Builder<'_> {
    fn proof_kind(&mut self, span: Span) -> Result<ExprKind, Problem> {
        let mut tokens = inside::of_proof(self.text, span);
        tokens.retain(|token| token.kind != TokenKind::Filler);
        self.check_size(span, &tokens, true)?;
        self.attempt(method(), &tokens)
            .map(ExprKind::Proof)
            .map_err(|error| hints::explain_proof(self.text, &tokens, error))
    }
}
