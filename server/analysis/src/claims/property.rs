//! `A is empty`, `universal`, `finite` and `infinite`. Each message is true whether or not the claim says `not`.

use fa_automata::readable::{PumpingLength, least_pumping_length};
use fa_automata::{Side, Stop};
use fa_grammar::builtins::Property;
use fa_grammar::syntax::Comparison;

use super::{Finding, form, regularity, structure};
use crate::base::Engine;
use crate::base::engine::every_word;
use crate::base::text::prose;
use crate::model::{Model, Operand};
use crate::query::run::describe_run;
use crate::query::summary::Size;
use crate::write;

const COUNTING_STEPS: u64 = 1_000_000;

#[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
pub(super) fn decide(model: &Model, subject: &Operand, property: Property, engine: &Engine) -> Result<Finding, Stop> {
    match property {
        Property::Empty => empty(model, subject, engine),
        Property::Universal => universal(model, subject, engine),
        Property::Finite => finite(model, subject, engine),
        Property::Infinite => Ok(finite(model, subject, engine)?.negated_if(true)),
        Property::Regular => regularity::regular(model, subject, engine),
        Property::Deterministic => Ok(structure::deterministic(model, subject, "deterministic")),
        Property::Complete => Ok(structure::complete(model, subject)),
        Property::Minimal => structure::minimal(model, subject, engine),
        Property::Dfa => Ok(form::dfa(model, subject)),
        Property::Nfa => form::nfa(model, subject, engine),
        Property::Regex => Ok(form::regex(model, subject)),
        Property::Grammar => Ok(form::grammar(model, subject)),
        Property::EpsilonFree => form::epsilon_free(model, subject, engine),
        // Only a newer parser has other properties, and their verdict is unknown.
        _ => Err(Stop::Steps),
    }
}

fn empty(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let Some(word) = engine.shortest_word(&subject.language.regex)? else {
        return Ok(Finding::new(true, format!("{} is empty: it accepts no word", subject.label)));
    };
    let message = format!("{} is not empty: it accepts {}", subject.label, model.symbols.show_word(&word));
    Ok(Finding::new(false, message)
        .shown_by(&word, Some(Side::Left))
        .with_details([describe_run(model, subject, &word, engine)?]))
}

fn universal(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let alphabet = &subject.language.alphabet;
    let Some(word) = engine.only_in_left(&every_word(alphabet), &subject.language.regex)? else {
        let symbols = write::shown_alphabet(alphabet, &model.symbols);
        return Ok(Finding::new(true, format!("{} is universal: it accepts every word over {symbols}", subject.label)));
    };
    let message = format!("{} is not universal: it rejects {}", subject.label, model.symbols.show_word(&word));
    Ok(Finding::new(false, message).shown_by(&word, None).with_details([describe_run(model, subject, &word, engine)?]))
}

fn finite(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let regex = &subject.language.regex;
    let lasso = match engine.find_loop(regex) {
        Err(Stop::Steps) if engine.irregularity(regex)?.is_some() => {
            return Ok(Finding::new(false, format!("{} is infinite, since it is not even regular", subject.label)));
        }
        lasso => lasso?,
    };
    let Some(lasso) = lasso else {
        let size = engine.if_easy(("size", regex), COUNTING_STEPS, |engine| Size::of(regex, engine))?;
        let size = size.map_or(String::new(), |size| format!(": it has {}", size.words()));
        return Ok(Finding::new(true, format!("{} is finite{size}", subject.label)));
    };
    let show = |part: &[_]| (!part.is_empty()).then(|| model.symbols.show_word(part));
    let pumped = [show(&lasso.prefix), show(&lasso.cycle).map(|cycle| format!("({cycle})*")), show(&lasso.suffix)];
    let word = [&lasso.prefix[..], &lasso.cycle, &lasso.suffix].concat();
    let message = format!(
        "{} is infinite: it accepts {}, and its loop can repeat: {}",
        subject.label,
        model.symbols.show_word(&word),
        pumped.into_iter().flatten().collect::<Vec<_>>().join(" ")
    );
    Ok(Finding::new(false, message).shown_by(&word, Some(Side::Left)))
}

pub(super) fn pumping_length(
    model: &Model,
    subject: &Operand,
    comparison: Comparison,
    bound: u64,
    engine: &Engine,
) -> Result<Finding, Stop> {
    let regex = &subject.language.regex;
    let bytes = |least: &PumpingLength| least.witness.as_ref().map_or(0, |word| 4 * word.len());
    let least = engine
        .cached(("pumping length", regex), bytes, || least_pumping_length(&*engine.minimal(regex)?, &engine.budget))?;
    let length = prose::grouped(least.length);
    let too_short = least.witness.map(|word| {
        format!(
            "with {}, the word {} cannot be pumped",
            prose::grouped(least.length - 1),
            model.symbols.show_word(&word)
        )
    });
    let finding = structure::compared(
        format!("the least pumping length of {} is {length}", subject.label),
        least.length,
        comparison,
        bound,
    );
    Ok(Finding { safe_lines: vec![format!("its least pumping length is {length}")], ..finding }
        .with_details([too_short]))
}
