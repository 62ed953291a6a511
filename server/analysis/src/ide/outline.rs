//! A file's table of contents.

use fa_grammar::Span;
use fa_grammar::ast::{Body, Item, ItemKind};

use crate::text::prose;
use crate::{Analysis, DefinitionId, Kind, Source};

/// States listed under one definition.
const MOST_STATES: usize = 500;
const LONGEST_TITLE: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeadingKind {
    Alphabet,
    Import,
    Definition(Kind),
    State,
    Claim,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    pub title: String,
    pub detail: Option<String>,
    pub kind: HeadingKind,
    pub span: Span,
    /// The part of `span` to put the cursor on.
    pub focus: Span,
    pub children: Vec<Heading>,
}

impl Heading {
    fn new(title: String, kind: HeadingKind, span: Span, focus: Span) -> Heading {
        Heading { title, detail: None, kind, span: span.cover(focus), focus, children: Vec::new() }
    }
}

impl Source {
    /// The file's items, without what lies inside them.
    pub fn headings(&self) -> impl Iterator<Item = Heading> {
        self.syntax.items.iter().filter_map(|item| self.heading(item))
    }

    fn heading(&self, item: &Item) -> Option<Heading> {
        let as_written = |kind| {
            let words = self.text()[item.span].split_whitespace().take(LONGEST_TITLE).collect::<Vec<_>>();
            let title = prose::inert(&prose::shortened(&words.join(" "), LONGEST_TITLE));
            Heading::new(title, kind, item.span, item.span)
        };
        let (name, kind, detail) = match &item.kind {
            ItemKind::Alphabet(_) => return Some(as_written(HeadingKind::Alphabet)),
            ItemKind::Claim(_) => return Some(as_written(HeadingKind::Claim)),
            ItemKind::Error => return None,
            ItemKind::Import(import) => (import.alias, HeadingKind::Import, prose::inert(&import.path)),
            ItemKind::Definition(definition) => {
                let kind = match &definition.body {
                    Body::Automaton(automaton) => automaton.kind.into(),
                    Body::Grammar(_) => Kind::Grammar,
                    Body::Regex(_) => Kind::Regex,
                    Body::Let(_) => Kind::Let,
                };
                (definition.name, HeadingKind::Definition(kind), kind.keyword().to_owned())
            }
        };
        let title = prose::name(&self.syntax.names[name.id]);
        Some(Heading { detail: Some(detail), ..Heading::new(title, kind, item.span, name.span) })
    }
}

impl Analysis {
    /// The root file's items, with each automaton's states and each grammar's variables.
    pub fn outline(&self) -> Vec<Heading> {
        let file = self.root();
        let headings = file.syntax().items.iter().zip(&file.items).filter_map(|(syntax, item)| {
            let children = item.definition.map(|id| self.state_headings(id)).unwrap_or_default();
            Some(Heading { children, ..file.source.heading(syntax)? })
        });
        headings.collect()
    }

    fn state_headings(&self, id: DefinitionId) -> Vec<Heading> {
        let Some(automaton) = &self.model[id].automaton else { return Vec::new() };
        let count = match self.model.syntax_of(id).map(|(_, definition)| &definition.body) {
            Some(Body::Grammar(grammar)) => {
                grammar.rules.iter().map(|rule| rule.variable.id).collect::<rustc_hash::FxHashSet<_>>().len()
            }
            _ => automaton.state_count(),
        };
        let heading = |state| {
            let place = automaton.place(state)?;
            let heading = Heading::new(prose::name(&automaton.names[state]), HeadingKind::State, place, place);
            Some(Heading { detail: self.state_role(id, state).describe(), ..heading })
        };
        automaton.states().take(count.min(MOST_STATES)).filter_map(heading).collect()
    }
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
