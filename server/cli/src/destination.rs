//! `-o FILE`, for the commands whose result is a document.

use std::path::PathBuf;

use clap::Args;

use crate::outcome::{Error, Outcome, Status};
use crate::{atomic, disk, output};

#[derive(Debug, Args)]
pub(crate) struct Destination {
    /// Write to a file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    pub(crate) fn deliver(&self, document: &str) -> Outcome {
        match self.output.as_deref().filter(|path| !disk::is_stdin(path)) {
            Some(path) => atomic::write(path, document.as_bytes())
                .map_err(|error| Error::new(format!("cannot write {}: {error}", output::shown_path(path))))?,
            None => output::print(document)?,
        }
        Ok(Status::Success)
    }
}
