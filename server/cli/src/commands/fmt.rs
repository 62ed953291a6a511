//! `fa fmt`.

use std::path::{Path, PathBuf};

use clap::Args;
use fa_analysis::Format;
use fa_grammar::limits::FILE_BYTES;
use fa_grammar::syntax::{Item, ItemKind, SourceFile};

use super::in_parallel;
use crate::outcome::{Outcome, Status};
use crate::walk::{self, Ignored};
use crate::{atomic, disk, output};

#[derive(Debug, Args)]
pub(crate) struct Fmt {
    /// Files and folders; - filters standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Change nothing: list the files that would change, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
}

struct Formatted {
    /// The formatted text, in the encoding that the file had.
    bytes: Vec<u8>,
    has_changed: bool,
    has_broken_item: bool,
}

impl Fmt {
    pub(crate) fn run(self) -> Outcome {
        let found = walk::files(&self.paths, walk::FA, Ignored::Skip);
        let mut errors = found.errors;
        let mut status = Status::Success;
        for (path, formatted) in found.files.iter().zip(in_parallel(&found.files, |path| format(path))) {
            let shown = output::shown_path(path);
            if formatted.as_ref().is_ok_and(|formatted| formatted.has_broken_item) {
                output::remark(&format!(
                    "{shown} has a syntax error, which `fa check` shows; that item is left as it is"
                ));
            }
            match formatted {
                Err(error) => errors.push(error),
                Ok(formatted) if disk::is_stdin(path) && !self.check => output::print(formatted.bytes)?,
                Ok(formatted) if !formatted.has_changed => {}
                Ok(_) if self.check => {
                    output::print(format!("{shown}\n"))?;
                    status = Status::Failure;
                }
                Ok(formatted) => match atomic::write(path, &formatted.bytes) {
                    Ok(()) => output::print_to_stderr(&format!("formatted {shown}\n")),
                    Err(error) => errors.push(format!("cannot write {shown}: {error}")),
                },
            }
        }
        errors.iter().for_each(|error| output::print_error(error));
        Ok(if errors.is_empty() { status } else { Status::CouldNotRun })
    }
}

fn format(path: &Path) -> Result<Formatted, String> {
    let refused = |cause: &dyn std::fmt::Display| format!("cannot format {}: {cause}", output::shown_path(path));
    let decoded = disk::read(path, FILE_BYTES).map_err(|error| disk::unreadable(path, error))?;
    if disk::format_of(path, &decoded.text) != Format::Fa {
        return Err(refused(&"it is not a .fa file; `fa convert --to fa` makes one"));
    }
    let is_broken = |item: &Item| item.broken || matches!(item.kind, ItemKind::Error);
    let has_broken_item = SourceFile::parse(&decoded.text).items.iter().any(is_broken);
    let text = fa_grammar::format(&decoded.text);
    let bytes = decoded.encoding.encode(&text).map_err(|error| refused(&error))?;
    Ok(Formatted { bytes, has_changed: text != decoded.text, has_broken_item })
}
