//! Diagnostics for people, in the style of rustc.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;
use fa_analysis::{Diagnostic, Severity, Span};
use fa_formats::escape::visible;

use super::Page;
use super::excerpt::Excerpt;
use crate::output::Palette;

/// Related places shown for one diagnostic. JSON has them all.
const RELATED: usize = 6;

impl Page<'_> {
    pub(crate) fn render(&self, diagnostics: &[Diagnostic], palette: Palette) -> String {
        let renderer = if palette.has_colour { Renderer::styled() } else { Renderer::plain() };
        diagnostics.iter().map(|diagnostic| join_snippets(&renderer.render(&[self.group(diagnostic)]))).collect()
    }

    fn group(&self, diagnostic: &Diagnostic) -> Group<'static> {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information => Level::INFO,
            Severity::Hint => Level::HELP.with_name("hint"),
        };
        let headline = visible(diagnostic.headline()).into_owned();
        let title = level.primary_title(headline).id(diagnostic.code.as_str());
        let (line, column) = self.line_column(diagnostic.span.start);
        let group = title.element(Origin::path(visible(&self.path).into_owned()).line(line).char_column(column));
        if diagnostic.severity == Severity::Hint {
            // Nothing is wrong, so it should not take the room of something that is.
            return group;
        }
        let notes = diagnostic.notes().iter().map(|note| Level::NOTE.message(visible(note).into_owned()));
        let fixes = diagnostic.fixes.iter().map(|fix| Level::HELP.message(visible(&fix.title).into_owned()));
        group.elements(self.snippets(diagnostic)).elements(notes).elements(fixes)
    }

    /// One for each run of lines that have something to point at, in the order of the text.
    fn snippets(&self, diagnostic: &Diagnostic) -> Vec<Snippet<'static, Annotation<'static>>> {
        let mark = |span: Span, label: Option<&str>| Mark {
            range: self.offset(span.start)..self.offset(span.end),
            line: self.line(span.start),
            excerpt: Excerpt::around(self.text, self.offset(span.start)),
            label: label.map(|label| visible(label).into_owned()),
        };
        let related = diagnostic.related.iter().take(RELATED).map(|place| mark(place.span, Some(&place.message)));
        let mut marks: Vec<Mark> = related.chain([mark(diagnostic.span, None)]).collect();
        marks.sort_by_key(|mark| mark.range.start);
        marks.chunk_by(|one, next| one.excerpt == next.excerpt || one.line + 1 == next.line).map(snippet).collect()
    }
}

/// A place to underline. The diagnostic's own has no label.
struct Mark<'a> {
    range: Range<usize>,
    line: usize,
    excerpt: Excerpt<'a>,
    label: Option<String>,
}

fn snippet(marks: &[Mark]) -> Snippet<'static, Annotation<'static>> {
    let (mut source, mut annotations) = (String::new(), Vec::new());
    for line in marks.chunk_by(|one, next| one.line == next.line) {
        for mark in line {
            let kind = if mark.label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
            let Range { start, end } = mark.excerpt.locate(mark.range.clone());
            annotations.push(kind.span(source.len() + start..source.len() + end).label(mark.label.clone()));
        }
        source += &(line[0].excerpt.shown() + "\n");
    }
    Snippet::source(source).line_start(marks[0].line).annotations(annotations)
}

/// The renderer heads each snippet with `:::`, as if it came from another file. Ours are pieces of one.
fn join_snippets(rendered: &str) -> String {
    let (mut lines, mut is_first) = (Vec::new(), true);
    for line in rendered.lines() {
        if strip_str(line).to_string().trim() != ":::" {
            lines.push(line);
        } else if !std::mem::take(&mut is_first) {
            lines.pop();
            lines.push("...");
        }
    }
    lines.join("\n") + "\n\n"
}
