//! `fa check`.

mod tally;
mod watch;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use fa_analysis::{Analysis, Cache, Cancel, FileId, Settings};
use fa_automata::Budget;
use fa_formats::dot;
use fa_grammar::limits::FILE_BYTES;
use serde::Serialize;

use self::tally::Tally;
use super::in_parallel;
use crate::disk::{self, Disk};
use crate::outcome::{Outcome, Status};
use crate::output::{self, Palette};
use crate::report::{Page, json};
use crate::walk::{self, Ignored};

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// Files and folders; - is standard input
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,
    /// Check again whenever a file changes
    #[arg(short, long)]
    watch: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Github,
}

/// The results for one file, which outlive its analysis.
struct Checked {
    tally: Tally,
    text: String,
    json: Option<json::File>,
}

/// One pass over all the files.
struct Round {
    result: String,
    /// Why some files were not checked.
    errors: Vec<String>,
    status: Status,
}

#[derive(Serialize)]
struct Json {
    files: Vec<json::File>,
}

impl Check {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        if self.watch {
            return self.watch(settings);
        }
        let found = self.find(settings);
        let round = self.round(found, settings, &Disk::default(), &|_| Cache::default(), &Cancel::new());
        round.errors.iter().for_each(|error| output::print_error(error));
        output::print(round.result)?;
        Ok(round.status)
    }

    fn find(&self, settings: &Settings) -> walk::Found {
        let mut found = walk::files(&self.paths, walk::AUTOMATA, Ignored::Skip);
        // Most DOT files are other kinds of graph, and `.dot` is also the extension of Word's templates.
        let is_automaton = |path: &Path| {
            let budget = Budget::new(settings.limits, &Cancel::new());
            disk::read(path, FILE_BYTES).is_ok_and(|decoded| dot::is_automaton(&decoded.text, &budget))
        };
        found
            .files
            .retain(|path| !walk::has_extension(path, walk::DOT) || self.paths.contains(path) || is_automaton(path));
        found
    }

    fn round(
        &self,
        found: walk::Found,
        settings: &Settings,
        disk: &Disk,
        cache_of: &(dyn Fn(&Path) -> Cache + Sync),
        cancel: &Cancel,
    ) -> Round {
        let is_last_job = found.files.len() == 1 && !self.watch;
        let check = |path: &PathBuf| {
            let source = disk::load(path).map_err(|cause| disk::unreadable(path, cause))?;
            let analysis = Analysis::new(source, disk, settings, &cache_of(path));
            let checked = self.check(path, &analysis, cancel);
            if is_last_job {
                // The process is about to end, and freeing a large file takes a while.
                std::mem::forget(analysis);
            }
            checked
        };
        let (mut errors, mut tally, mut text, mut files) = (found.errors, Tally::default(), String::new(), Vec::new());
        for checked in in_parallel(&found.files, check) {
            match checked {
                Ok(checked) => {
                    tally += checked.tally;
                    text += &checked.text;
                    files.extend(checked.json);
                }
                Err(error) => errors.push(error),
            }
        }
        let result = match self.format {
            Format::Json => output::json(&Json { files }),
            Format::Text | Format::Github => text + &tally.summary(Palette::of_stdout()),
        };
        let status = if errors.is_empty() { tally.status(self.deny_warnings) } else { Status::CouldNotRun };
        Round { result, errors, status }
    }

    fn check(&self, path: &Path, analysis: &Analysis, cancel: &Cancel) -> Result<Checked, String> {
        let report = analysis.report(cancel).map_err(|failure| format!("{}: {failure}", output::shown_path(path)))?;
        let page = Page::new(path.to_string_lossy().into_owned(), analysis.source(FileId::ROOT).text());
        let (text, json) = match self.format {
            Format::Text => (page.render(&report.diagnostics, Palette::of_stdout()), None),
            Format::Github => (page.annotations(&report.diagnostics), None),
            Format::Json => (String::new(), Some(page.to_json(analysis, &report))),
        };
        Ok(Checked { tally: Tally::of(&report), text, json })
    }
}
