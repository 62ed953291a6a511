//! `A accepts …` and `A rejects …`.

use fa_automata::{Side, Stop, Symbol};
use fa_grammar::Span;

use super::Finding;
use crate::base::Engine;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::model::{Model, Operand};
use crate::query::run::describe_run;

pub(super) fn decide(
    model: &Model,
    subject: &Operand,
    accepts: bool,
    words: &[(Span, Vec<Symbol>)],
    engine: &Engine,
) -> Result<Finding, Stop> {
    let verb = |accepts: bool| if accepts { "accepts" } else { "rejects" };
    let mut first: Option<Finding> = None;
    let mut parts = Vec::new();
    for (span, word) in words {
        if parts.len() < DIAGNOSTICS_PER_AUTOMATON && engine.accepts(&subject.language.regex, word)? != accepts {
            let headline = format!("{} {} {}", subject.label, verb(!accepts), model.symbols.show_word(word));
            let wrong = Finding::new(false, headline).with_details([describe_run(model, subject, word, engine)?]);
            parts.push((*span, wrong.message.clone()));
            first.get_or_insert(wrong.shown_by(word, (!accepts).then_some(Side::Left)));
        }
    }
    let which = if words.len() == 1 { "this word" } else { "each of these words" };
    Ok(match first {
        Some(first) => Finding { parts, ..first },
        None => Finding::new(true, format!("{} {} {which}", subject.label, verb(accepts))),
    })
}
