//! The things that names stand for, known in a way that holds from one file's analysis to another's.

use std::path::{Path, PathBuf};

use fa_automata::Symbol;
use fa_grammar::syntax::{ExprId, ItemKind};
use fa_grammar::{Span, spell};

use crate::model::{Binding, DefinitionId, FileId, Occurrence, Target};
use crate::query::Database;

/// A definition, a state, a symbol, a variable or the name of an import.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entity {
    pub(super) name: String,
    pub(super) sort: Sort,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    /// A definition, with the place of its name.
    Definition(PathBuf, Span),
    /// A state, with the place of its automaton's name.
    State(PathBuf, Span),
    Alias(PathBuf),
    Symbol,
    /// A variable, with its description and its number there.
    Variable(PathBuf, ExprId, u32),
}

/// The files that can mention an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Reach<'a> {
    /// Only the file that it was found in.
    File,
    /// This one, and those that import it.
    Importers(&'a Path),
    /// Every file that imports join, in either direction, to the one that it was found in.
    Joined,
}

/// A place that names an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// The name's text.
    pub span: Span,
    /// Whether this is where the entity is introduced.
    pub declares: bool,
}

/// Where "go to definition" leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Destination {
    /// The text under the cursor.
    pub origin: Span,
    /// The file that it leads to.
    pub file: FileId,
    /// The place in that file.
    pub span: Span,
}

impl Entity {
    /// Its name, as it is written in a label or a list.
    pub fn spelling(&self) -> String {
        spell::name(&self.name).into_owned()
    }

    /// The files that can mention it.
    pub fn reach(&self) -> Reach<'_> {
        match &self.sort {
            Sort::Definition(file, _) | Sort::State(file, _) => Reach::Importers(file),
            Sort::Alias(_) | Sort::Variable(..) => Reach::File,
            Sort::Symbol => Reach::Joined,
        }
    }
}

pub(crate) fn entity_at(db: &Database, offset: u32) -> Option<(Span, Entity)> {
    let found = db.model.occurrence_at(FileId::ROOT, offset)?;
    let path = |file: FileId| db.source(file).path().to_owned();
    let (name, sort) = match found.target {
        target if is_alias(db, target) => (alias_at(db, found.span).to_owned(), Sort::Alias(path(FileId::ROOT))),
        Target::Definition(id) => {
            (db.name(id).to_owned(), Sort::Definition(path(db.model[id].file), db.model[id].name_span))
        }
        Target::State(id, state) => {
            let name = &db.model[id].automaton.as_ref()?.names[state];
            (name.to_owned(), Sort::State(path(db.model[id].file), db.model[id].name_span))
        }
        Target::Symbol(symbol) => (db.model.symbols.name(symbol).into_owned(), Sort::Symbol),
        Target::Variable(set, index) => {
            let name = db.root().described[&set].variables[index as usize].name;
            (db.root().syntax().names[name].to_owned(), Sort::Variable(path(FileId::ROOT), set, index))
        }
        Target::Module(_) => return None,
    };
    Some((found.span, Entity { name, sort }))
}

pub(crate) fn mentions(db: &Database, entity: &Entity) -> Vec<Mention> {
    let Some(target) = target_of(db, entity) else { return Vec::new() };
    // Outside its automaton, a state is named only by `reaching` and its like.
    let is_near = |&item: &usize| match target {
        Target::State(id, _) => {
            db.root().items[item].definition.is_none_or(|own| own == id || !db.kind(own).is_automaton())
        }
        _ => true,
    };
    let items = (0..db.root().items.len()).filter(is_near);
    // One file can be imported under two names.
    let is_meant = |found: &Occurrence| {
        found.target == target && (!is_alias(db, target) || alias_at(db, found.span) == entity.name)
    };
    let all = items.flat_map(|item| db.model.occurrences(FileId::ROOT, item));
    all.filter(is_meant).map(|found| Mention { span: found.span, declares: found.declares }).collect()
}

pub(crate) fn destination(db: &Database, offset: u32) -> Option<Destination> {
    let item = db.root().item_at(offset)?;
    let (origin, target) = match &db.root().syntax().items[item].kind {
        ItemKind::Import(import) if import.path_span.touches(offset) => {
            (import.path_span, bound_target(*db.root().scope.get(&import.alias.id)?)?)
        }
        _ => db.model.occurrence_at(FileId::ROOT, offset).map(|found| (found.span, found.target))?,
    };
    let (file, span) = match target {
        Target::Definition(id) => (db.model[id].file, db.model[id].name_span),
        Target::Variable(set, index) => (FileId::ROOT, db.root().described[&set].variables[index as usize].place),
        Target::State(id, state) => (db.model[id].file, db.model[id].automaton.as_ref()?.place(state)?),
        Target::Module(file) => (file, Span::default()),
        Target::Symbol(symbol) => symbol_home(db, symbol, item)?,
    };
    Some(Destination { origin, file, span })
}

pub(super) fn target_of(db: &Database, entity: &Entity) -> Option<Target> {
    match &entity.sort {
        Sort::Definition(file, name) => definition_named_at(db, file, *name).map(Target::Definition),
        Sort::State(file, name) => {
            let id = definition_named_at(db, file, *name)?;
            Some(Target::State(id, db.model[id].automaton.as_ref()?.names.find(&entity.name)?))
        }
        Sort::Alias(file) if file == db.root().source.path() => bound_target(db.root().binding(&entity.name)?),
        Sort::Variable(file, set, index) if file == db.root().source.path() => Some(Target::Variable(*set, *index)),
        Sort::Alias(_) | Sort::Variable(..) => None,
        Sort::Symbol => db.model.symbols.find(&entity.name).map(Target::Symbol),
    }
}

fn definition_named_at(db: &Database, path: &Path, name: Span) -> Option<DefinitionId> {
    db.model.files.iter().find(|file| file.source.path() == path)?.definition_at(name.start)
}

/// Whether the target's name is an import's alias. The automaton of a JFLAP or Mata file has only the name that its
/// import gives it.
fn is_alias(db: &Database, target: Target) -> bool {
    match target {
        Target::Module(_) => true,
        Target::Definition(id) => db.model[id].item.is_none(),
        Target::State(..) | Target::Symbol(_) | Target::Variable(..) => false,
    }
}

fn alias_at(db: &Database, span: Span) -> &str {
    let written = &db.root().text()[span];
    written.strip_prefix('\'').and_then(|inner| inner.strip_suffix('\'')).unwrap_or(written)
}

/// The `alphabet` that holds for `item`; or else any that lists the symbol; or else its first use.
fn symbol_home(db: &Database, symbol: Symbol, item: usize) -> Option<(FileId, Span)> {
    let find = |file: FileId, item: usize, must_declare: bool| {
        let fits = |found: &Occurrence| found.target == Target::Symbol(symbol) && (found.declares || !must_declare);
        db.model.occurrences(file, item).into_iter().find(fits).map(|found| (file, found.span))
    };
    let anywhere = |must_declare: bool| {
        let mut files = (0..db.model.files.len() as u32).map(FileId);
        files.find_map(|file| (0..db.model[file].items.len()).find_map(|item| find(file, item, must_declare)))
    };
    let in_force = || {
        let items = &db.root().syntax().items;
        db.root().items[item].in_force.as_ref().filter(|alphabet| alphabet.contains(symbol))?;
        let above = items[..item].iter().rposition(|item| matches!(item.kind, ItemKind::Alphabet(_)))?;
        find(FileId::ROOT, above, true).or(Some((FileId::ROOT, items[above].span)))
    };
    find(FileId::ROOT, item, true).or_else(in_force).or_else(|| anywhere(true)).or_else(|| anywhere(false))
}

fn bound_target(binding: Binding) -> Option<Target> {
    match binding {
        Binding::Definition(id) => Some(Target::Definition(id)),
        Binding::Module(file) => Some(Target::Module(file)),
        Binding::Broken => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::at_cursor;
    use crate::{Edit, apply_edits};

    /// The text with each mention in guillemets, and `!` before where the cursor leads.
    fn marked(text: &str) -> String {
        let (analysis, offset) = at_cursor(text);
        let home = analysis.destination(offset).unwrap().span;
        let text = analysis.db.root().text();
        let mark = |span| Edit::new(span, &format!("{}«{}»", if span == home { "!" } else { "" }, &text[span]));
        let mentions = analysis.mentions(&analysis.entity_at(offset).unwrap().1);
        apply_edits(text, &mentions.iter().map(|mention| mark(mention.span)).collect::<Vec<_>>())
    }

    #[test]
    fn a_state_belongs_to_its_automaton() {
        assert_eq!(
            marked("nfa A { start $0p; p a -> p }\nnfa B { start p }"),
            "nfa A { start «p»; !«p» a -> «p» }\nnfa B { start p }"
        );
    }

    #[test]
    fn states_are_found_in_tables_and_variables_in_rules() {
        assert_eq!(
            marked("nfa A {\n| | a |\n| -> p | $0q |\n| * q | p, q |\n}"),
            "nfa A {\n| | a |\n| -> p | «q» |\n| * !«q» | p, «q» |\n}"
        );
        assert_eq!(marked("grammar G { S -> a$0T; T -> bT | ε }"), "grammar G { S -> a«T»; !«T» -> b«T» | ε }");
    }

    #[test]
    fn a_symbol_leads_to_the_alphabet_in_force() {
        assert_eq!(
            marked("alphabet {a}\nalphabet {a, b}\nnfa N { start p; p /$0ab/ -> p }\nlet L = map(N, a -> \"ba\")"),
            "alphabet {«a»}\nalphabet {!«a», b}\nnfa N { start p; p /«a»b/ -> p }\nlet L = map(N, «a» -> \"b«a»\")"
        );
    }

    #[test]
    fn a_definition_is_found_before_it_appears() {
        assert_eq!(marked("assert reverse($0R) == R\nregex R = a"), "assert reverse(«R») == «R»\nregex !«R» = a");
    }
}
