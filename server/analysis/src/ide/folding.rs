//! What an editor may fold.

use fa_grammar::Span;
use fa_grammar::syntax::{Body, Definition, Item, ItemKind, Statement};

use crate::base::Source;
use crate::base::text::{next_line_start, starts_line};

/// What a fold hides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FoldKind {
    /// A block, a table or a long item.
    Code,
    /// A run of comment lines.
    Comment,
    /// A run of imports.
    Imports,
}

/// Text of several lines, of which all but the first can be hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// The text that folds.
    pub span: Span,
    /// What that text is.
    pub kind: FoldKind,
}

pub(super) fn folds(source: &Source) -> Vec<Fold> {
    let (text, items) = (source.text(), &source.syntax.items);
    let is_alone = |span: &Span| starts_line(text, span.start);
    let comments = runs(source, source.syntax.comments.iter().copied().filter(is_alone));
    let imports = items.iter().filter(|item| matches!(item.kind, ItemKind::Import(_)));
    let imports = runs(source, imports.map(|item| item.span));
    let code = items.iter().flat_map(|item| code_folds(source, item)).collect();
    let all = [(code, FoldKind::Code), (comments, FoldKind::Comment), (imports, FoldKind::Imports)];
    let all = all.into_iter().flat_map(|(spans, kind)| spans.into_iter().map(move |span| Fold { span, kind }));
    let mut folds: Vec<Fold> = all.filter(|fold| text[fold.span].contains(['\n', '\r'])).collect();
    folds.sort_by_key(|fold| fold.span.start);
    folds
}

/// The folds of an item and of its tables. A block's `}` stays in sight.
fn code_folds(source: &Source, item: &Item) -> Vec<Span> {
    let inside = source.text()[item.span].strip_suffix('}').map(str::trim_end);
    let whole = inside.map_or(item.span, |inside| Span::new(item.span.start, item.span.start + inside.len() as u32));
    let statements = match &item.kind {
        ItemKind::Definition(Definition { body: Body::Automaton(automaton), .. }) => automaton.statements.unpacked(),
        ItemKind::Error => return Vec::new(),
        _ => &[],
    };
    let tables = statements.iter().filter_map(|statement| match statement {
        Statement::Table(table) => Some(table.span),
        _ => None,
    });
    std::iter::once(whole).chain(tables).collect()
}

/// Joins spans on lines that follow each other.
fn runs(source: &Source, spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut runs: Vec<Span> = Vec::new();
    for span in spans {
        let follows = |last: &Span| {
            let next_line = next_line_start(source.text(), last.end);
            !source.text()[Span::new(next_line, span.start)].contains(['\n', '\r'])
        };
        match runs.last_mut().filter(|last| follows(last)) {
            Some(last) => last.end = span.end,
            None => runs.push(span),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use crate::Source;

    #[test]
    fn blocks_tables_comments_and_imports_fold() {
        let text = "import \"a\" as A\nimport \"b\" as B\n# one\n# two\n\n# alone\nnfa N {\n| | a |\n| -> p | p |\n}\n\
                    nfa Short { start p } # beside\n# below";
        let folds = Source::new("a.fa", text.to_owned()).folds();
        assert_eq!(
            folds.iter().map(|fold| &text[fold.span]).collect::<Vec<_>>(),
            [
                "import \"a\" as A\nimport \"b\" as B",
                "# one\n# two",
                "nfa N {\n| | a |\n| -> p | p |",
                "| | a |\n| -> p | p |"
            ]
        );
    }
}
