//! A file's table of contents.

use fa_grammar::Span;
use fa_grammar::syntax::{Body, Item, ItemKind};

use crate::base::Source;
use crate::base::text::prose;
use crate::ide::highlight;
use crate::model::{DefinitionId, Kind};
use crate::query::Database;

/// States listed under one definition.
const MAX_STATES: usize = 500;
const LONGEST_TITLE: usize = 80;

/// What a heading of the outline stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeadingKind {
    /// An `alphabet` item.
    Alphabet,
    /// An `import`.
    Import,
    /// A definition of this kind.
    Definition(Kind),
    /// A state, or a grammar's variable.
    State,
    /// An `assert`.
    Claim,
}

/// One line of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// The name, or the start of the item's text.
    pub title: String,
    /// A keyword, a path or a state's roles, to show beside the title.
    pub detail: Option<String>,
    /// What it stands for.
    pub kind: HeadingKind,
    /// All the text that belongs to it.
    pub span: Span,
    /// The part of `span` to put the cursor on.
    pub focus: Span,
    /// The states or variables inside it.
    pub children: Vec<Heading>,
}

impl Heading {
    fn new(title: String, kind: HeadingKind, span: Span, focus: Span) -> Heading {
        Heading { title, detail: None, kind, span: span.cover(focus), focus, children: Vec::new() }
    }
}

pub(super) fn headings(source: &Source) -> impl Iterator<Item = Heading> {
    source.syntax.items.iter().filter_map(|item| heading(source, item))
}

fn heading(source: &Source, item: &Item) -> Option<Heading> {
    let as_written = |kind| {
        let words = source.text()[item.span].split_whitespace().take(LONGEST_TITLE).collect::<Vec<_>>();
        let title = prose::inert(&prose::shortened(&words.join(" "), LONGEST_TITLE));
        Heading::new(title, kind, item.span, item.span)
    };
    let (name, kind, detail) = match &item.kind {
        ItemKind::Alphabet(_) => return Some(as_written(HeadingKind::Alphabet)),
        ItemKind::Claim(_) => return Some(as_written(HeadingKind::Claim)),

        ItemKind::Import(import) => (import.alias, HeadingKind::Import, prose::inert(&import.path)),
        ItemKind::Definition(definition) => {
            let kind = Kind::of(&definition.body);
            (definition.name, HeadingKind::Definition(kind), kind.keyword().to_owned())
        }
        _ => return None,
    };
    let title = prose::name(&source.syntax.names[name.id]);
    Some(Heading { detail: Some(detail), ..Heading::new(title, kind, item.span, name.span) })
}

pub(crate) fn outline(db: &Database) -> Vec<Heading> {
    let file = db.root();
    let headings = file.syntax().items.iter().zip(&file.items).filter_map(|(syntax, item)| {
        let children = item.definition.map(|id| state_headings(db, id)).unwrap_or_default();
        Some(Heading { children, ..heading(&file.source, syntax)? })
    });
    headings.collect()
}

fn state_headings(db: &Database, id: DefinitionId) -> Vec<Heading> {
    let Some(automaton) = &db.model[id].automaton else { return Vec::new() };
    let count = match db.model.syntax_of(id).map(|(_, definition)| &definition.body) {
        Some(Body::Grammar(grammar)) => {
            grammar.rules.iter().map(|rule| rule.variable.id).collect::<rustc_hash::FxHashSet<_>>().len()
        }
        _ => automaton.state_count(),
    };
    let heading = |state| {
        let place = automaton.place(state)?;
        let heading = Heading::new(prose::name(&automaton.names[state]), HeadingKind::State, place, place);
        Some(Heading { detail: highlight::state_role(db, id, state).describe(), ..heading })
    };
    automaton.states().take(count.min(MAX_STATES)).filter_map(heading).collect()
}

#[cfg(test)]
mod tests {
    use super::Heading;
    use crate::testing::analyse;

    fn shown(heading: &Heading) -> String {
        let children: String = heading.children.iter().map(|child| format!(" <{}>", shown(child))).collect();
        let detail = heading.detail.iter().map(|detail| format!(": {detail}")).collect::<String>();
        format!("{}{detail}{children}", heading.title)
    }

    #[test]
    fn states_and_variables_are_children() {
        let text = "alphabet {a,\n b}\nnfa N { start p; accept p; p a -> q }\ngrammar G { S -> abT; T -> a; S -> b }\n\
                    assert  N == G\n???";
        assert_eq!(
            analyse(text).outline().iter().map(shown).collect::<Vec<_>>(),
            ["alphabet {a, b}", "N: nfa <p: start, accepting> <q: dead>", "G: grammar <S: start> <T>", "assert N == G"]
        );
    }
}
