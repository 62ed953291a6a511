//! The comments `# points: 3` and `# title: …` above a spec's claims. A mistake in one would change marks, so it is an error.

use fa_grammar::{Span, TokenKind};
use rustc_hash::FxHashMap;

use super::Points;
use super::limits::POINTS;
use crate::base::text::prose;
use crate::base::{Code, Coded};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::model::File;

#[derive(Debug, Default)]
pub(super) struct Labels {
    pub(super) points: Option<Points>,
    pub(super) title: Option<String>,
}

/// Shows the mistakes while a spec is being written. Beside another error, it is not clear which claims are marked.
pub(crate) fn check_labels(file: &File, out: &mut Diagnostics) {
    if file.items.iter().any(|item| item.awaits_submission) && !file.faults.iter().any(Coded::is_error) {
        let mut faults = Vec::new();
        read(file, &mut faults);
        faults.into_iter().for_each(|fault| out.push(fault));
    }
}

/// The labels of each claim that uses `Submission`, by its item.
pub(super) fn read(file: &File, faults: &mut Vec<Diagnostic>) -> FxHashMap<usize, Labels> {
    let mut all: FxHashMap<usize, Labels> = FxHashMap::default();
    for (span, _) in fa_grammar::tokens(file.text()).into_iter().filter(|(_, kind)| *kind == TokenKind::Comment) {
        let comment = file.text()[span].trim_start_matches('#').trim();
        let claim = marked_claim_below(file, span);
        if let (Some(title), Some(item)) = (value_of("title", comment), claim) {
            all.entry(item).or_default().title = Some(prose::inert(title)).filter(|title| !title.is_empty());
        } else if is_about_points(comment) {
            let fault = match (claim.map(|item| all.entry(item).or_default()), value_of("points", comment)) {
                (None, _) => "`# points:` goes on the line directly above a claim that uses `Submission`".to_owned(),
                (Some(Labels { points: Some(_), .. }), _) => "this claim already has its `# points:`".to_owned(),
                (Some(labels), value) => match value.and_then(Points::parse) {
                    Some(points) => {
                        labels.points = Some(points);
                        continue;
                    }
                    None => format!(
                        "write the points as `# points: 3` or `# points: 0.5`, from 0 to the limit of {}",
                        prose::grouped(POINTS)
                    ),
                },
            };
            faults.push(Diagnostic::new(Code::Syntax, span, fault));
        }
    }
    all
}

fn marked_claim_below(file: &File, comment: Span) -> Option<usize> {
    let item = file.claims.get(file.claims.partition_point(|claim| claim.span.start < comment.start))?.item;
    let is_above = file.syntax().items[item].docs.is_some_and(|docs| docs.touches(comment.start));
    (is_above && file.items[item].awaits_submission).then_some(item)
}

fn value_of<'a>(label: &str, comment: &'a str) -> Option<&'a str> {
    let (own, value) = comment.split_once(':')?;
    own.trim_end().eq_ignore_ascii_case(label).then(|| value.trim())
}

/// `points: 3`, and near misses such as `ponits: 3`, `points 3` and `3 points`. Prose that starts with the word is not.
fn is_about_points(comment: &str) -> bool {
    let is_label = |word: &str| {
        let is_near = |label| strsim::osa_distance(&word.to_lowercase(), label) <= 1;
        word.eq_ignore_ascii_case("pts") || ["points", "point"].into_iter().any(is_near)
    };
    let is_number = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
    let words: Vec<&str> = comment.split([':', '=']).flat_map(str::split_whitespace).take(3).collect();
    value_of("points", comment).is_some()
        || matches!(words[..], [one, other] if (is_label(one) && is_number(other)) || (is_number(one) && is_label(other)))
}
