//! Diagnostics as the workflow commands that GitHub Actions turns into annotations.

use fa_analysis::{Diagnostic, Severity};
use fa_formats::escape::visible;

use super::Page;
use super::json::Place;
use crate::output::inert_lines;

impl Page<'_> {
    /// Hints are left out: GitHub shows only the first few annotations.
    pub(crate) fn annotations(&self, diagnostics: &[Diagnostic]) -> String {
        diagnostics.iter().filter_map(|diagnostic| self.annotation(diagnostic)).collect()
    }

    fn annotation(&self, diagnostic: &Diagnostic) -> Option<String> {
        let level = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information => "notice",
            Severity::Hint => return None,
        };
        let Place { line, column, end_line, end_column } = self.place(diagnostic.span);
        // GitHub takes columns only within one line.
        let end = match line == end_line {
            true => format!("col={column},endLine={end_line},endColumn={end_column}"),
            false => format!("endLine={end_line}"),
        };
        let file = data(&visible(&self.path)).replace(':', "%3A").replace(',', "%2C");
        let (title, message) = (diagnostic.code.as_str(), data(&inert_lines(&diagnostic.message)));
        Some(format!("::{level} file={file},line={line},{end},title={title}::{message}\n"))
    }
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}
