//! The counts behind the closing line of `fa check`, and its exit status.

use std::ops::AddAssign;

use fa_analysis::{Report, Severity, Verdict};

use crate::outcome::Status;
use crate::output::{BAD, DOUBTFUL, GOOD, Palette, count};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    files: usize,
    errors: usize,
    warnings: usize,
    hold: usize,
    fail: usize,
    unknown: usize,
    skipped: usize,
    /// The number of claims of a marking spec, which only `fa grade` can decide.
    waiting: usize,
}

impl Tally {
    pub(super) fn of(report: &Report) -> Tally {
        let with = |severity| report.diagnostics.iter().filter(|found| found.severity == severity).count();
        let mut tally =
            Tally { files: 1, errors: with(Severity::Error), warnings: with(Severity::Warning), ..Tally::default() };
        for claim in &report.claims {
            *match claim.verdict {
                Verdict::Holds => &mut tally.hold,
                Verdict::Fails => &mut tally.fail,
                Verdict::Skipped if claim.awaits_submission => &mut tally.waiting,
                Verdict::Skipped => &mut tally.skipped,
                _ => &mut tally.unknown,
            } += 1;
        }
        tally
    }

    pub(super) fn status(&self, deny_warnings: bool) -> Status {
        let denied = if deny_warnings { self.warnings } else { 0 };
        Status::success_if(self.errors + denied + self.fail + self.unknown + self.skipped == 0)
    }

    /// The closing line, such as `checked 2 files: 1 error, 3 warnings; 4 claims hold, 1 fails`.
    pub(super) fn summary(&self, palette: Palette) -> String {
        if self.files == 0 {
            return String::new();
        }
        let faults = [(self.errors, BAD, "error"), (self.warnings, DOUBTFUL, "warning")];
        let faults = faults.iter().filter(|(number, ..)| *number > 0);
        let mut faults: Vec<_> =
            faults.map(|&(number, style, noun)| palette.paint(style, count(number, noun))).collect();
        if faults.is_empty() {
            faults.push("no errors".to_owned());
        }
        let verdicts = [
            (self.hold, GOOD, "holds", "hold"),
            (self.fail, BAD, "fails", "fail"),
            (self.unknown, DOUBTFUL, "is unknown", "are unknown"),
            (self.skipped, DOUBTFUL, "is skipped", "are skipped"),
            (self.waiting, DOUBTFUL, "awaits `fa grade`", "await `fa grade`"),
        ];
        let mut line = format!("checked {}: {}", count(self.files, "file"), faults.join(", "));
        for (place, (number, style, one, many)) in verdicts.into_iter().filter(|(number, ..)| *number > 0).enumerate() {
            let (separator, subject) =
                if place == 0 { ("; ", count(number, "claim")) } else { (", ", number.to_string()) };
            line += separator;
            line += &palette.paint(style, format!("{subject} {}", if number == 1 { one } else { many }));
        }
        line + "\n"
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.files += other.files;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.hold += other.hold;
        self.fail += other.fail;
        self.unknown += other.unknown;
        self.skipped += other.skipped;
        self.waiting += other.waiting;
    }
}
