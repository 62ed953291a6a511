//! Marks for the teacher to read.

use std::path::Path;

use fa_analysis::Verdict;
use fa_analysis::grade::{Group, Marks, Points};
use fa_formats::escape::visible;

use super::Class;
use crate::output::{self, BAD, DOUBTFUL, GOOD, Palette, STRONG, count, shown_path};

/// The cap on groups in the summary, which is for common mistakes. The other formats have every group and member.
const SHOWN_GROUPS: usize = 10;
const SHOWN_MEMBERS: usize = 4;

pub(super) fn render(class: &Class, palette: Palette) -> String {
    let mut lines: Vec<String> =
        class.submissions().flat_map(|(path, marks)| submission(class, path, marks, palette)).collect();
    if class.marks.len() > 1 {
        for groups in class.groups.chunk_by(|one, next| one.definition == next.definition) {
            lines.push(String::new());
            lines.extend(languages(class, groups, palette));
        }
        lines.extend([String::new(), totals(class)]);
    }
    let to_review = class.submissions().filter(|(_, marks)| marks.needs_review());
    lines.extend(to_review.map(|(path, marks)| {
        let reasons = super::review_reasons(marks);
        format!("{}: {}: {}", palette.paint(DOUBTFUL, "needs review"), shown_path(path), visible(&reasons))
    }));
    lines.into_iter().map(|line| line + "\n").collect()
}

fn submission(class: &Class, path: &Path, marks: &Marks, palette: Palette) -> Vec<String> {
    let score = format!("{}/{}", marks.score(), class.spec.max_score());
    let score = palette.paint(if marks.is_perfect() { GOOD } else { BAD }, score);
    let mut lines = vec![format!("{}: {score}", palette.paint(STRONG, shown_path(path)))];
    lines.extend(marks.problems.iter().map(|problem| format!("  {}", visible(problem))));
    let is_unmarked = marks.claims.iter().all(|mark| mark.verdict == Verdict::Skipped);
    if is_unmarked && !marks.problems.is_empty() {
        return lines;
    }
    for (criterion, mark) in class.spec.criteria().iter().zip(&marks.claims) {
        if mark.verdict != Verdict::Holds {
            let verdict = palette.paint(output::style_of(mark.verdict), mark.verdict.as_str());
            lines.push(format!("  {verdict} (0/{}): {}", criterion.points, visible(&criterion.title)));
            lines.extend(mark.feedback.iter().map(|line| format!("    {}", visible(line))));
        }
    }
    lines
}

fn languages(class: &Class, groups: &[Group], palette: Palette) -> Vec<String> {
    let subject = groups[0].definition.as_ref().map_or(String::new(), |name| format!(" for {}", visible(name)));
    let mut lines = vec![palette.paint(STRONG, format!("{}{subject}", count(groups.len(), "different language")))];
    let width = groups[0].members.len().to_string().len();
    for group in groups.iter().take(SHOWN_GROUPS) {
        let mut members: Vec<_> =
            group.members.iter().take(SHOWN_MEMBERS).map(|&at| shown_path(&class.paths[at])).collect();
        members.extend((group.members.len() > SHOWN_MEMBERS).then(|| "…".to_owned()));
        lines.push(format!("  {:width$} × {}", group.members.len(), visible(&mistake(group))));
        lines.push(format!("  {:width$}   {}", "", members.join(", ")));
    }
    if groups.len() > SHOWN_GROUPS {
        lines.push(format!("  and {} more", groups.len() - SHOWN_GROUPS));
    }
    lines
}

fn mistake(group: &Group) -> String {
    match (&group.wrongly_accepted, &group.wrongly_rejected, group.is_right) {
        (Some(accepted), Some(rejected), _) => {
            format!("wrongly accepts {} and rejects {}", accepted.text, rejected.text)
        }
        (Some(accepted), None, _) => format!("wrongly accepts {}", accepted.text),
        (None, Some(rejected), _) => format!("wrongly rejects {}", rejected.text),
        (None, None, Some(true)) => "right".to_owned(),
        (None, None, Some(false)) => "wrong".to_owned(),
        (None, None, None) => "not judged".to_owned(),
    }
}

fn totals(class: &Class) -> String {
    let total: Points = class.marks.iter().map(Marks::score).sum();
    let mean = (100.0 * total.to_f64() / class.marks.len() as f64).round() / 100.0;
    let perfect = class.marks.iter().filter(|marks| marks.is_perfect()).count();
    let (marked, most) = (count(class.marks.len(), "submission"), class.spec.max_score());
    format!("marked {marked}: {perfect} with full marks, mean {mean}/{most}")
}
