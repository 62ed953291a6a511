//! `not-regular-grammar`: a rule that makes a grammar neither right-linear nor left-linear.

use fa_grammar::Span;
use fa_grammar::ast::{Alternative, RulePart};

use super::{Code, Diagnostic};

/// The end of a rule at which its variable stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Lean {
    Left,
    #[default]
    Right,
}

#[derive(Clone, Copy)]
pub(crate) enum Fault {
    SecondVariable(Span),
    InTheMiddle(Span),
}

/// `None` for a rule that fits both kinds of grammar.
pub(crate) fn lean_of(alternative: &Alternative) -> Result<Option<Lean>, Fault> {
    let mut variables = alternative.parts.iter().enumerate().filter_map(|(index, part)| match part {
        RulePart::Variable(name) => Some((index, name.span)),
        RulePart::Terminal(_) => None,
    });
    match (variables.next(), variables.next(), alternative.parts.len()) {
        (_, Some((_, second)), _) => Err(Fault::SecondVariable(second)),
        (None, ..) | (_, _, 1) => Ok(None),
        (Some((0, _)), ..) => Ok(Some(Lean::Left)),
        (Some((index, _)), _, length) if index + 1 == length => Ok(Some(Lean::Right)),
        (Some((_, span)), ..) => Err(Fault::InTheMiddle(span)),
    }
}

pub(crate) fn in_rule(alternative: &Alternative, fault: Fault) -> Diagnostic {
    let (variable, problem, remark) = match fault {
        Fault::SecondVariable(span) => (span, "has several variables", "the second variable"),
        Fault::InTheMiddle(span) => (span, "has symbols on both sides of its variable", "the variable"),
    };
    let message =
        format!("this rule {problem}; a regular grammar allows one variable, at an end, as in `abT` or `Tab`");
    Diagnostic::new(Code::NotRegularGrammar, alternative.span, message).related(variable, remark)
}

pub(crate) fn mixed(alternative: &Alternative, lean: Lean, first: &Alternative) -> Diagnostic {
    let (here, there) = if lean == Lean::Left { ("left", "right") } else { ("right", "left") };
    let message = format!(
        "this rule has its variable on the {here}, and an earlier one on the {there}; a regular grammar keeps to one side"
    );
    Diagnostic::new(Code::NotRegularGrammar, alternative.span, message)
        .related(first.span, format!("the variable is on the {there} here"))
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn rules_that_are_not_regular() {
        check("grammar G { S -> aSb | ε }\n#                ^^^ not-regular-grammar: both sides");
        check("grammar G { S -> SS | a }\n#                ^^ not-regular-grammar: several");
        check("grammar G { S -> aS | Sb | ε }\n#                     ^^ not-regular-grammar: on the left");
    }

    #[test]
    fn both_leans_with_long_and_unit_rules() {
        check("grammar G { S -> abS | T; T -> c | ε }\nassert G == $(ab)*(c|ε)$");
        check("grammar G { S -> Sab | T; T -> cd | ε }\nassert G == $(cd|ε)(ab)*$");
    }
}
