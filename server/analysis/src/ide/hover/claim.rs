//! The hover on a claim, or on one word of its list.

use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;
use fa_grammar::syntax::{Claim, ItemKind};

use super::Hover;
use crate::base::Failure;
use crate::base::text::markdown;
use crate::claims::{self, Verdict};
use crate::model::File;
use crate::query::Database;

/// The time that a hover waits for a verdict. A claim that takes longer is being decided in the background.
const CLAIM_TIME: Duration = Duration::from_millis(5);

pub(super) fn hover(db: &Database, span: Span, offset: u32, cancel: &Cancel) -> Result<Option<Hover>, Failure> {
    let Some(claim) = db.root().claim_at(offset) else { return Ok(None) };
    let engine = db.brief_engine(CLAIM_TIME, cancel).provisional();
    let decision = claims::decide(db, claim, &engine)?;
    let section = |heading: &str, text: String| format!("**{heading}**\n\n{}", markdown::block("text", &text));
    if let Some((word, message)) = decision.wrong_parts.iter().find(|(part, _)| part.touches(offset)) {
        let hover = Hover::text(*word, section("The claim fails here", message.to_string()));
        return Ok(Some(Hover { repeats_diagnostic: true, ..hover }));
    }
    let verdict = decision.claim.verdict;
    if verdict == Verdict::Fails
        && let Some((word, holds, message)) =
            claims::decide_word(db, claim, offset, &db.brief_engine(CLAIM_TIME, cancel))
    {
        let heading = if holds { "The claim holds for this word" } else { "The claim fails here" };
        return Ok(Some(Hover::text(word, section(heading, message.to_string()))));
    }
    let heading = match verdict {
        Verdict::Holds => "This claim holds",
        Verdict::Fails => "This claim fails",
        Verdict::Unknown => "The verdict is unknown",
        Verdict::Skipped => "This claim is skipped",
        Verdict::Pending => return Ok(Some(Hover::text(span, "This claim is still being decided.".to_owned()))),
    };
    let is_underlined = verdict == Verdict::Fails && decision.wrong_parts.is_empty() && decision.elsewhere.is_empty();
    let verdict = section(heading, decision.claim.text.to_string());
    Ok(Some(match property_help(db.root(), offset) {
        Some(help) if is_underlined => Hover::text(span, help),
        Some(help) => Hover::text(span, format!("{verdict}\n\n{help}")),
        None => Hover { repeats_diagnostic: is_underlined, ..Hover::text(span, verdict) },
    }))
}

/// What the property or the construction under the cursor means.
fn property_help(file: &File, offset: u32) -> Option<String> {
    let (span, name, help) = match file.syntax().items[file.item_at(offset)?].kind {
        ItemKind::Claim(Claim::Property { property, property_span, .. }) => {
            (property_span, property.as_str(), property.help())
        }
        ItemKind::Claim(Claim::Construction { construction, construction_span, .. }) => {
            (construction_span, construction.usage(), construction.help())
        }
        _ => return None,
    };
    span.touches(offset).then(|| format!("`{name}`: {help}."))
}
