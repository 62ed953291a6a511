//! Ever larger pieces of syntax around a cursor.

use fa_grammar::Span;
use fa_grammar::syntax::{self, Body, ItemKind, Name, Statement};

use crate::model::FileId;
use crate::query::Database;

pub(crate) fn selections(db: &Database, offset: u32) -> Vec<Span> {
    let file = db.root();
    let mut spans = vec![Span::new(0, file.text().len() as u32)];
    let comments = &file.syntax().comments;
    spans.extend(comments.get(comments.partition_point(|comment| comment.end < offset)));
    if let Some(index) = file.item_at(offset) {
        let item = &file.syntax().items[index];
        spans.extend([item.span, item.docs.map_or(item.span, |docs| docs.cover(item.span))]);
        spans.extend(db.model.occurrence_at(FileId::ROOT, offset).map(|found| found.span));
        parts(item, &mut spans);
        let roots = item.roots().into_iter().filter(|&root| file.syntax()[root].span.touches(offset));
        spans.extend(roots.flat_map(|root| file.syntax().subtree(root)).map(|id| file.syntax()[id].span));
    }
    spans.retain(|span| span.touches(offset));
    // Between two neighbours, the cursor is on the second.
    spans.sort_by_key(|span| (std::cmp::Reverse(span.len()), span.end == offset));
    let mut chain: Vec<Span> = Vec::new();
    for span in spans {
        if chain.last().is_none_or(|outer| outer.contains(span) && *outer != span && !span.is_empty()) {
            chain.push(span);
        }
    }
    chain.reverse();
    chain
}

/// Adds the spans of an item's parts that are no expressions.
fn parts(item: &syntax::Item, spans: &mut Vec<Span>) {
    match &item.kind {
        ItemKind::Import(import) => spans.push(import.path_span),
        ItemKind::Claim(syntax::Claim::Membership { words, .. }) => {
            spans.extend(with_whole(words.iter().map(|word| word.span)));
        }
        ItemKind::Definition(definition) => match &definition.body {
            Body::Automaton(automaton) => {
                automaton.statements.iter().for_each(|statement| statement_parts(statement, spans));
                spans.extend(with_whole(automaton.statements.iter().map(syntax::Statement::span)));
            }
            Body::Grammar(grammar) => {
                for rule in &grammar.rules {
                    spans.extend(with_whole(rule.alternatives.iter().map(|alternative| alternative.span)));
                }
                spans.extend(with_whole(grammar.rules.iter().map(|rule| rule.span)));
                spans.extend(grammar.alphabets.iter().map(|alphabet| alphabet.span));
            }
            _ => {}
        },
        _ => {}
    }
}

fn statement_parts(statement: &Statement, spans: &mut Vec<Span>) {
    let list = |names: &[Name]| names.iter().map(|name| name.span).reduce(Span::cover);
    match statement {
        Statement::Alphabet(_) => {}
        Statement::States(line) | Statement::Start(line) | Statement::Accept(line) => spans.extend(list(&line.states)),
        Statement::Transition(line) => {
            spans.extend([list(&line.sources), list(&line.targets)].into_iter().flatten());
            spans.extend(with_whole(line.labels.iter().map(|label| label.span)));
        }
        Statement::Table(table) => {
            spans.push(table.header);
            for row in &table.rows {
                spans.push(row.span);
                spans.extend(row.cells.iter().filter_map(|cell| list(&cell.members)));
            }
        }
    }
}

/// Each member of a list, and the list.
fn with_whole(members: impl Iterator<Item = Span> + Clone) -> impl Iterator<Item = Span> {
    members.clone().chain(members.reduce(Span::cover))
}

#[cfg(test)]
mod tests {
    use crate::testing::at_cursor;

    #[track_caller]
    fn check(text: &str, expected: &[&str]) {
        let (analysis, offset) = at_cursor(text);
        let found: Vec<&str> =
            analysis.selections(offset).iter().map(|&span| &analysis.db.root().text()[span]).collect();
        assert_eq!(found[..found.len() - 1], *expected);
    }

    #[test]
    fn it_grows_through_an_expression() {
        check("regex R = a(b$0c+d)*\n", &["c", "bc", "bc+d", "(bc+d)", "(bc+d)*", "a(bc+d)*", "regex R = a(bc+d)*"]);
    }

    #[test]
    fn it_grows_through_a_block() {
        check(
            "nfa N { start p; p a -> $0q, r }\n",
            &["q", "q, r", "p a -> q, r", "start p; p a -> q, r", "nfa N { start p; p a -> q, r }"],
        );
    }
}
