//! A regex with only the three operators of a course's definition: union, concatenation and star.

use fa_automata::readable::Plain;

use super::regex::{self, REGEX_SYMBOLS};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::model::Language;

pub(crate) fn of(language: &Language, engine: &Engine) -> Result<Plain, Failure> {
    spelled_out(&regex::shortest(language, engine)?, &mut { REGEX_SYMBOLS }).ok_or_else(|| {
        let limit = prose::grouped(REGEX_SYMBOLS);
        Failure::refused(format!(
            "with its classes and counts spelled out, its regex is past the limit of {limit} symbols; a declared \
             `alphabet` keeps classes small"
        ))
    })
}

/// `None` if that takes more than `room` nodes.
fn spelled_out(plain: &Plain, room: &mut usize) -> Option<Plain> {
    *room = room.checked_sub(if let Plain::Set(symbols) = plain { symbols.len() as usize } else { 1 })?;
    let mut all = |operands: &[Plain]| operands.iter().map(|one| spelled_out(one, room)).collect::<Option<Vec<_>>>();
    Some(match *plain {
        Plain::Set(ref symbols) if symbols.len() > 1 => {
            Plain::Union(symbols.iter().map(|symbol| Plain::Set(symbol.into())).collect())
        }
        Plain::Empty | Plain::Epsilon | Plain::Set(_) => plain.clone(),
        Plain::Union(ref operands) => Plain::Union(all(operands)?),
        Plain::Concat(ref operands) => Plain::Concat(all(operands)?),
        Plain::Repeat(ref inner, min, max) => {
            let copy = |index: u32| {
                let copy = spelled_out(inner, room)?;
                Some(match max {
                    _ if index < min => copy,
                    Some(_) => Plain::Union(vec![Plain::Epsilon, copy]),
                    None => Plain::Repeat(Box::new(copy), 0, None),
                })
            };
            Plain::concat((0..max.unwrap_or(min.saturating_add(1))).map(copy).collect::<Option<_>>()?)
        }
    })
}
