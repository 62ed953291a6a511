//! What is known about a claim whose languages have no automaton, and that no search has settled.

use fa_automata::{Regex, Stop};
use fa_grammar::builtins::Property;
use fa_grammar::syntax::Comparison;

use super::Finding;
use crate::base::Engine;
use crate::base::enclosure::symmetric_difference;
use crate::base::engine::every_word;
use crate::base::text::prose;
use crate::model::Question;

pub(super) fn finding(question: &Question, engine: &Engine) -> Result<Finding, Stop> {
    let mut lacking = Vec::new();
    for operand in question.operands() {
        lacking.extend(engine.regular(&operand.language.regex)?.is_none().then(|| operand.label.clone()));
    }
    let cause = format!("no automaton was found for {}", prose::list(lacking.into_iter(), 2));
    let searched = |language: Regex, result: &str| -> Result<String, Stop> {
        Ok(match engine.searched_length(&language)?.checked_sub(1) {
            Some(length) => format!("{cause}; {result} of up to {}", prose::count(length, "symbol")),
            None => cause.clone(),
        })
    };
    let message = match question {
        Question::Compare { left, comparison, right } => {
            let [left, right] = [left, right].map(|side| side.language.regex.clone());
            let within = |small: &Regex, large: &Regex| {
                searched(Regex::difference(small.clone(), large.clone()), "the inclusion holds for all words")
            };
            match comparison {
                Comparison::Equal | Comparison::NotEqual => {
                    searched(symmetric_difference(&left, &right), "the two sides agree on all words")?
                }
                Comparison::LessOrEqual => within(&left, &right)?,
                Comparison::GreaterOrEqual => within(&right, &left)?,
                Comparison::Less | Comparison::Greater => cause,
            }
        }
        Question::Property { subject, property: Property::Empty, .. } => {
            searched(subject.language.regex.clone(), "it has no word")?
        }
        Question::Property { subject, property: Property::Universal, .. } => {
            let others = Regex::difference(every_word(&subject.language.alphabet), subject.language.regex.clone());
            searched(others, "it has every word")?
        }
        Question::Property { property: Property::Regular, .. } => format!("{cause}, and no proof that there is none"),
        Question::Membership { .. } => {
            format!("{cause}, and whether it has a word hangs on more words or numbers than can be tried")
        }
        _ => cause,
    };
    Ok(Finding { holds: None, ..Finding::new(false, format!("this claim could not be decided: {message}")) })
}
