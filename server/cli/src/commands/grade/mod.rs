//! `fa grade`.

mod csv;
mod gradescope;
mod json;
mod text;

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use fa_analysis::grade::limits::SUBMISSION_BYTES;
use fa_analysis::grade::{self, Group, Marks, Spec};
use fa_analysis::{Settings, Verdict};
use indicatif::{ProgressBar, ProgressStyle};

use super::in_parallel;
use crate::disk::{self, Disk};
use crate::outcome::{Error, Outcome, Status};
use crate::output::{self, Palette};
use crate::report::Page;
use crate::walk::{self, Ignored};

/// The cap on the files named in the remark about those that are not marked.
const MAX_NAMED_UNMARKED: usize = 10;

#[derive(Debug, Args)]
pub(crate) struct Grade {
    /// A .fa file whose claims use the name `Submission`
    spec: PathBuf,
    /// .fa, .jff, .mata or .dot files, or folders of them
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// How to print the marks
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// How much the feedback tells
    #[arg(long, value_enum, default_value_t)]
    hints: Hints,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Csv,
    Json,
    Gradescope,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Hints {
    /// Which claims hold
    None,
    /// Also the shortest wrongly accepted and wrongly rejected words
    Words,
    /// Also one edit that repairs a DFA, where there is one
    #[default]
    Repair,
}

/// The results of a whole class: everything that a format may print.
struct Class<'a> {
    spec: &'a Spec<'a>,
    paths: Vec<PathBuf>,
    /// The marks for each path.
    marks: Vec<Marks>,
    groups: Vec<Group>,
}

impl Class<'_> {
    fn submissions(&self) -> impl Iterator<Item = (&Path, &Marks)> {
        self.paths.iter().map(PathBuf::as_path).zip(&self.marks)
    }
}

impl Grade {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let disk = Disk::default();
        let spec = self.read_spec(&disk, settings)?;
        let (paths, mut errors) = self.find_submissions(&disk);
        if self.format == Format::Gradescope && paths.len() != 1 {
            // The student still needs a result that says what went wrong.
            let reason = gradescope::not_one_file(&paths);
            output::print(gradescope::render(&spec, &spec.unmarked(Verdict::Skipped, reason.clone())))?;
            return Err(Error::new(reason));
        }
        if paths.is_empty() {
            errors.push("there is no .fa or .jff file to mark".to_owned());
        }
        let marks = self.mark_all(&spec, &paths);
        let class = Class { spec: &spec, groups: spec.groups(&marks), paths, marks };
        output::print(match self.format {
            Format::Text => text::render(&class, Palette::of_stdout()),
            Format::Csv => csv::render(&class),
            Format::Json => json::render(&class),
            Format::Gradescope => gradescope::render(&spec, &class.marks[0]),
        })?;
        for (path, marks) in
            class.submissions().filter(|(_, marks)| marks.needs_review() && self.format != Format::Text)
        {
            output::remark(&format!("{} needs review: {}", output::shown_path(path), review_reasons(marks)));
        }
        errors.iter().for_each(|error| output::print_error(error));
        Ok(if errors.is_empty() {
            Status::success_if(class.marks.iter().all(Marks::is_perfect))
        } else {
            Status::CouldNotRun
        })
    }

    fn read_spec<'a>(&self, disk: &'a Disk, settings: &Settings) -> Outcome<Spec<'a>> {
        let source = disk.open(&self.spec)?;
        let (spec, diagnostics) = Spec::new(source.clone(), disk, settings);
        let path = output::shown_path(&self.spec);
        output::print_to_stderr(&Page::new(path.clone(), source.text()).render(&diagnostics, Palette::of_stderr()));
        spec.ok_or_else(|| Error::new(format!("nothing was marked, because the spec {path} has an error")))
    }

    /// Finds the submissions. The spec is never one, and what it imports is one only if it is named.
    fn find_submissions(&self, disk: &Disk) -> (Vec<PathBuf>, Vec<String>) {
        let mut found = walk::files(&self.submissions, walk::AUTOMATA, Ignored::Include);
        let (spec, own) = (disk::identity(&self.spec), disk.paths());
        let named: HashSet<&PathBuf> = self.submissions.iter().collect();
        let own_names: HashSet<_> = own.iter().filter_map(|path| path.file_name()).collect();
        found.files.retain(|path| {
            let could_be_own = path.file_name().is_some_and(|name| own_names.contains(name)) && !path.is_symlink();
            let identity = could_be_own.then(|| disk::identity(path));
            identity.is_none_or(|identity| identity != spec && (named.contains(path) || !own.contains(&identity)))
        });
        // Beside another file in one upload, a DOT file is its picture.
        if self.format == Format::Gradescope && found.files.iter().any(|path| !walk::has_extension(path, walk::DOT)) {
            found.files.retain(|path| !walk::has_extension(path, walk::DOT));
        }
        // A link to a folder gets a row that says so, like any other link.
        found.files.extend(found.others.extract_if(.., |path| path.is_dir()));
        if !found.others.is_empty() {
            let mut shown: Vec<_> =
                found.others.iter().take(MAX_NAMED_UNMARKED).map(|path| output::shown_path(path)).collect();
            shown.extend((found.others.len() > MAX_NAMED_UNMARKED).then(|| "…".to_owned()));
            let count = output::count(found.others.len(), "file");
            output::remark(&format!(
                "left out {count} without the extension .fa, .jff, .mata, .dot or .gv: {}",
                shown.join(", ")
            ));
        }
        let missing = self.submissions.iter().filter(|path| !disk::is_stdin(path) && !path.exists());
        found.errors.extend(missing.map(|path| disk::unreadable(path, "there is no such file")));
        (found.files, found.errors)
    }

    fn mark_all(&self, spec: &Spec, paths: &[PathBuf]) -> Vec<Marks> {
        let style = ProgressStyle::with_template("marking [{bar:30}] {pos}/{len}").expect("the template is valid");
        // The progress bar draws only on a terminal.
        let progress = ProgressBar::new(paths.len() as u64).with_style(style.progress_chars("=> "));
        let marks = in_parallel(paths, |path| {
            let marks = catch_unwind(AssertUnwindSafe(|| self.mark(spec, path)));
            progress.inc(1);
            marks.unwrap_or_else(|_| spec.unmarked(Verdict::Unknown, "a fault in fa stopped its marking".to_owned()))
        });
        progress.finish_and_clear();
        marks
    }

    fn mark(&self, spec: &Spec, path: &Path) -> Marks {
        let refused =
            |cause: &dyn std::fmt::Display| spec.unmarked(Verdict::Skipped, format!("cannot be read: {cause}"));
        // An archive can hold a link to the key, or to another student's answer.
        if path.is_symlink() && !disk::is_descriptor(path) {
            return refused(&"it is a symbolic link, not a regular file");
        }
        let decoded = match disk::read(path, SUBMISSION_BYTES) {
            Ok(decoded) => decoded,
            Err(error) => return refused(&error),
        };
        let hints = match self.hints {
            Hints::None => grade::Hints::None,
            Hints::Words => grade::Hints::Words,
            Hints::Repair => grade::Hints::Repair,
        };
        let is_misnamed = disk::format_of(path, &decoded.text) == fa_analysis::Format::Fa
            && fa_analysis::Format::of_text(&decoded.text) == fa_analysis::Format::Jflap
            && decoded.text.contains("<structure");
        let name = if is_misnamed { path.with_extension("jff") } else { path.to_owned() };
        let mut marks = spec.mark(disk::parse(&name, decoded.text), hints);
        marks
            .problems
            .extend(is_misnamed.then(|| "it is named .fa, but is a JFLAP file and is marked as one".to_owned()));
        marks.problems.extend(decoded.remark);
        marks
    }
}

/// Why a submission needs review, on one line.
fn review_reasons(marks: &Marks) -> String {
    marks.review_reasons().collect::<Vec<_>>().join("; ")
}
