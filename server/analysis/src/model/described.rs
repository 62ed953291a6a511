//! A description as it was read: its logic, and the text behind each variable and part of that.

use std::sync::Arc;

use fa_automata::{Oracle, Symbol};
use fa_grammar::builtins::Phrase;
use fa_grammar::syntax::ExprId;
use fa_grammar::{NameId, Span};
use fa_logic::Description;

use super::{File, Model, Target};
use crate::base::Code;

/// A description, a finite set or a proof. One with an error has what was read up to there.
#[derive(Debug, Default)]
pub(crate) struct Described {
    pub(crate) logic: Option<Arc<Description>>,
    pub(crate) shape: Span,
    /// By their numbers in the logic.
    pub(crate) variables: Vec<VariableName>,
    /// The text of each labelled term and condition, and whether it is a condition.
    pub(crate) parts: Vec<(Span, bool)>,
    /// What each of its letters and named symbols stands for.
    pub(crate) letters: Vec<(Span, Target)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct VariableName {
    pub(crate) name: NameId,
    /// Where it is introduced.
    pub(crate) place: Span,
    /// `None` until a use shows it.
    pub(crate) sort: Option<Sort>,
    pub(crate) is_in_shape: bool,
}

/// What a piece of a description is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Word,
    Number,
    Condition,
    Language,
}

impl Sort {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Sort::Word => "a word",
            Sort::Number => "a number",
            Sort::Condition => "a condition",
            Sort::Language => "a language",
        }
    }
}

/// What goes wrong in a description.
#[derive(Clone, Debug)]
pub(crate) enum DescriptionFault {
    /// With the description, whose letters suggest one.
    NoAlphabet(ExprId),
    Misplaced {
        found: Sort,
        wanted: Sort,
    },
    /// A variable that an earlier use, at `first`, made the other sort.
    OtherSort {
        name: NameId,
        sort: Sort,
        first: Span,
    },
    /// With the run of letters that it is in, and the start of the whole condition.
    Unbound {
        name: NameId,
        run: Span,
        condition: u32,
    },
    BoundTwice {
        name: NameId,
        first: Span,
    },
    NotOneLetter,
    /// A word that `some` or `every` ranges over is used other than in `in` and in lengths.
    FreeWordMisused(NameId),
    VariableInSet,
    PositionInShape,
    /// A term, or a list of them, that no verb follows.
    NoVerb,
    WrongArguments(Phrase),
    BadBase,
    /// `value` in a base of which the alphabet has no digit.
    NoDigits,
    BadDivisor,
    /// `<` between words.
    OrderedWords,
    /// A position of 0, or a negative one that is no constant.
    BadPosition {
        is_zero: bool,
        word: Span,
    },
    TooLarge,
    /// A letter in a proof's exponent that is none of these.
    OtherSize(&'static [&'static str]),
    MeasureInProof,
    NotAProof,
    ProofAsLanguage,

    /// `0^2n`: the exponent, and the letter after it.
    RunOnExponent {
        exponent: Span,
        next: Span,
    },
    /// `0^21`, where `1` is a symbol.
    DigitsInExponent,
    /// `a^n^2`: the base, and the two exponents.
    PowerOfPower([Span; 3]),
    /// `0 <= i, j <= 5`: its four terms.
    ListOrTwoBounds([Span; 4]),
    /// Conditions with commas between them, beside a looser connective. With the place where the last one starts.
    CommaBesideConnective {
        last: u32,
        whole: Span,
    },
    /// `n == 1 mod 3`: the two sides and the modulus.
    Congruence([Span; 3]),
    /// `n + m mod 3 == 1`: the sum.
    RemainderOfLast(Span),
    /// A symbol where only a variable makes sense.
    SymbolAsVariable(Symbol),
    /// A letter of the shape that looks like a symbol, and that the condition does not mention.
    VariableAsSymbol(NameId),
    /// `A {0,1}*`.
    CountOrSet,
}

impl DescriptionFault {
    pub(super) fn code(&self) -> Code {
        use DescriptionFault::*;
        match self {
            NoAlphabet(_) => Code::UnknownSymbol,
            Unbound { .. } | VariableInSet | OtherSize(_) | NotAProof | ProofAsLanguage => Code::UnknownName,
            BoundTwice { .. } => Code::DuplicateName,
            TooLarge => Code::LimitExceeded,
            BadPosition { .. }
            | RunOnExponent { .. }
            | DigitsInExponent
            | PowerOfPower(_)
            | ListOrTwoBounds(_)
            | CommaBesideConnective { .. }
            | Congruence(_)
            | RemainderOfLast(_)
            | SymbolAsVariable(_)
            | VariableAsSymbol(_)
            | CountOrSet => Code::AmbiguousNotation,
            _ => Code::Syntax,
        }
    }
}

impl Model {
    /// The text behind an oracle of this model.
    pub(crate) fn described(&self, oracle: &Arc<dyn Oracle>) -> Option<(&File, ExprId, &Described)> {
        let &(file, id) = self.descriptions.get(&Arc::as_ptr(oracle).addr())?;
        Some((&self[file], id, self[file].described.get(&id)?))
    }
}
