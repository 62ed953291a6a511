//! `not-regular-grammar`: a rule that makes a grammar neither right-linear nor left-linear.

use fa_grammar::Span;

use super::Diagnostic;
use crate::base::Code;
use crate::model::Linearity;

pub(super) fn second_variable(alternative: Span, variable: Span) -> Diagnostic {
    not_linear(alternative, "has several variables").related(variable, "the second variable")
}

pub(super) fn in_the_middle(alternative: Span, variable: Span) -> Diagnostic {
    not_linear(alternative, "has symbols on both sides of its variable").related(variable, "the variable")
}

fn not_linear(alternative: Span, problem: &str) -> Diagnostic {
    let message =
        format!("this rule {problem}; a regular grammar allows one variable, at an end, as in `abT` or `Tab`");
    Diagnostic::new(Code::NotRegularGrammar, alternative, message)
}

pub(super) fn mixed(alternative: Span, linearity: Linearity, first: Span) -> Diagnostic {
    let (here, there) = if linearity == Linearity::Left { ("left", "right") } else { ("right", "left") };
    let message = format!(
        "this rule has its variable on the {here}, and an earlier one on the {there}; a regular grammar keeps to one side"
    );
    Diagnostic::new(Code::NotRegularGrammar, alternative, message)
        .related(first, format!("the variable is on the {there} here"))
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
