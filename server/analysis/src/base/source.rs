//! A file's text with its syntax tree, and the way to the files that it imports.

use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use fa_grammar::syntax::{ItemKind, ProblemKind, SourceFile};

/// The language that a file is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Our own.
    Fa,
    /// JFLAP's XML.
    Jflap,
    /// Mata's text format.
    Mata,
    /// Graphviz's DOT language.
    Dot,
}

impl Format {
    /// The format that a path's extension names, in any letter case. An unknown extension means `.fa`.
    pub fn of(path: &Path) -> Format {
        Format::from_foreign(fa_formats::Format::of_path(path))
    }

    /// The format that a text opens with, for input that has no file name.
    pub fn of_text(text: &str) -> Format {
        Format::from_foreign(fa_formats::Format::of_text(text))
    }

    fn from_foreign(format: Option<fa_formats::Format>) -> Format {
        match format {
            Some(fa_formats::Format::Jflap) => Format::Jflap,
            Some(fa_formats::Format::Mata) => Format::Mata,
            Some(fa_formats::Format::Dot) => Format::Dot,
            _ => Format::Fa,
        }
    }
}

/// One version of one file, parsed. Share it between analyses to parse it once.
#[derive(Debug)]
pub struct Source {
    path: PathBuf,
    text: String,
    format: Format,
    /// The syntax tree, which is empty unless the format is `.fa`.
    pub(crate) syntax: SourceFile,
    pub(crate) is_expression: bool,
    /// The last lowering of another tool's file, so that typing in its importer does not read it again.
    pub(crate) memo: Mutex<Option<Arc<dyn Any + Send + Sync>>>,
}

impl Source {
    /// Two sources with the same `path` are the same file, so give the canonical one.
    pub fn new(path: impl Into<PathBuf>, text: String) -> Arc<Source> {
        let path = path.into();
        let format = Format::of(&path);
        Source::with_format(path, text, format)
    }

    /// A source whose format does not follow from its path.
    pub fn with_format(path: impl Into<PathBuf>, text: String, format: Format) -> Arc<Source> {
        let syntax = if format == Format::Fa { SourceFile::parse(&text) } else { SourceFile::default() };
        Arc::new(Source { path: path.into(), text, format, syntax, is_expression: false, memo: Mutex::default() })
    }

    /// A file that holds `let Expression = …`. It may use the symbols of the files added before it.
    pub fn expression(expression: &str) -> Arc<Source> {
        let text = format!("let Expression = {expression}");
        let syntax = SourceFile::parse(&text);
        Arc::new(Source {
            path: "-e".into(),
            text,
            format: Format::Fa,
            syntax,
            is_expression: true,
            memo: Mutex::default(),
        })
    }

    /// The path that it was made with.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Its whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The language that it is read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the text is in our language: not JFLAP, not Mata, and not FASTA.
    pub(crate) fn is_fa(&self) -> bool {
        self.format() == Format::Fa && !self.syntax.problems.iter().any(|problem| problem.kind == ProblemKind::Fasta)
    }

    /// The paths that the file imports, as they are written.
    pub fn imports(&self) -> impl Iterator<Item = &str> {
        self.syntax.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Import(import) => Some(import.path.as_str()),
            _ => None,
        })
    }
}

/// Finds imported files.
pub trait Files {
    /// The file that `import "path"` names in `importer`. The error completes "cannot import "path": …".
    fn import(&self, importer: &Path, path: &str) -> Result<Arc<Source>, String>;
}

/// Refuses every import, for the reason that it holds.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct NoFiles(pub &'static str);

impl Files for NoFiles {
    fn import(&self, _: &Path, _: &str) -> Result<Arc<Source>, String> {
        Err(self.0.to_owned())
    }
}
