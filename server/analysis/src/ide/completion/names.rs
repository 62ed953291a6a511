//! Completions that come from the user's own files: states, symbols, definitions and missing transitions.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::spell;
use fa_grammar::syntax::{AutomatonKind, Body, ItemKind};

use super::{Completion, CompletionKind};
use crate::base::text::prose;
use crate::ide::highlight;
use crate::model::{Automaton, Binding, DefinitionId, File, FileId, Symbols, Target};
use crate::query::Database;
use crate::write;

/// The largest alphabet that is listed whole. Of a larger one, only the named symbols are.
const MAX_SYMBOLS: u64 = 100;
const MAX_MISSING_TRANSITIONS: usize = 60;
/// The most missing symbols of a state that get a transition each. More share one.
const MAX_MISSING_SYMBOLS: u64 = 8;

/// What can be named at a cursor.
pub(super) struct Scope<'a> {
    db: &'a Database,
    file: &'a File,
    /// The item that the cursor is in, or else the one above.
    item: Option<usize>,
    /// The definition that the cursor is in.
    definition: Option<DefinitionId>,
    /// A state or symbol that exists only because it is being typed.
    half_typed: Option<Target>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(db: &'a Database, item: Option<usize>, offset: u32, in_block: bool) -> Scope<'a> {
        let file = db.root();
        let definition = item.and_then(|item| file.items[item].definition);
        let definition = definition.filter(|&id| in_block || !db.kind(id).is_automaton());
        let all = item.map(|item| db.model.occurrences(FileId::ROOT, item)).unwrap_or_default();
        let here = all.iter().find(|found| found.span.touches(offset)).map(|found| found.target);
        let half_typed = here.filter(|&target| all.iter().filter(|found| found.target == target).count() == 1);
        Scope { db, file, item, definition, half_typed }
    }

    fn automaton(&self) -> Option<&'a Automaton> {
        self.db.model[self.definition?].automaton.as_deref()
    }

    fn table(&self) -> &'a Symbols {
        &self.db.model.symbols
    }

    pub(super) fn states(&self) -> Vec<Completion> {
        self.definition.map_or(Vec::new(), |id| self.states_in(id))
    }

    pub(super) fn states_of(&self, name: &str) -> Vec<Completion> {
        let Some(Binding::Definition(id)) = self.file.binding(name) else { return Vec::new() };
        self.states_in(self.db.model.unaliased(id))
    }

    fn states_in(&self, id: DefinitionId) -> Vec<Completion> {
        let Some(automaton) = &self.db.model[id].automaton else { return Vec::new() };
        let states = automaton
            .states()
            .filter(|&state| self.definition != Some(id) || self.half_typed != Some(Target::State(id, state)));
        let completion = |state| Completion {
            detail: highlight::state_role(self.db, id, state).describe(),
            ..Completion::new(spell::name(&automaton.names[state]), CompletionKind::State)
        };
        states.map(completion).collect()
    }

    /// The grammar's variables. `own` is the left side of the rule being typed.
    pub(super) fn variables(&self, own: Option<&str>) -> Vec<Completion> {
        let body = self.definition.and_then(|id| self.db.model.syntax_of(id)).map(|(_, syntax)| &syntax.body);
        let Some(Body::Grammar(grammar)) = body else { return Vec::new() };
        let written = grammar.rules.iter().map(|rule| &self.file.text()[rule.variable.span]);
        written.chain(own).map(|name| Completion::new(name, CompletionKind::State)).collect()
    }

    /// The declared alphabet, or else every symbol that is known.
    fn alphabet(&self) -> SymbolSet {
        let own = self.automaton().map(|automaton| &automaton.alphabet).filter(|alphabet| !alphabet.inferred);
        let declared = own.or_else(|| self.file.items[self.item?].in_force.as_ref());
        declared.map_or_else(|| self.known_symbols(), |alphabet| alphabet.symbols().clone())
    }

    fn known_symbols(&self) -> SymbolSet {
        let all = SymbolSet::from_ranges(self.db.model.files.iter().flat_map(|file| file.symbols.ranges()));
        let Some(Target::Symbol(typed)) = self.half_typed else { return all };
        let mut items = (0..self.file.items.len()).filter(|&item| Some(item) != self.item);
        let uses_it = |item| {
            self.db.model.occurrences(FileId::ROOT, item).iter().any(|found| found.target == Target::Symbol(typed))
        };
        if items.any(uses_it) { all } else { all.difference(&typed.into()) }
    }

    fn listed(&self, set: &SymbolSet, spell: impl Fn(&str) -> String) -> Vec<Completion> {
        let set = if set.len() <= MAX_SYMBOLS { set } else { &Symbols::named_in(set) };
        set.iter().map(|symbol| Completion::new(spell(&self.table().name(symbol)), CompletionKind::Symbol)).collect()
    }

    fn spelled(&self, set: &SymbolSet) -> Vec<Completion> {
        let is_defined = |name: &str| self.file.binding(name).is_some();
        self.listed(
            set,
            |name| if is_defined(name) { spell::quoted_name(name) } else { spell::name(name).into_owned() },
        )
    }

    pub(super) fn symbols(&self) -> Vec<Completion> {
        self.spelled(&self.alphabet())
    }

    /// Every known symbol: for an `alphabet`, and for a word, which may be in the alphabet of any definition.
    pub(super) fn all_symbols(&self) -> Vec<Completion> {
        self.spelled(&self.known_symbols())
    }

    pub(super) fn textbook_symbols(&self) -> Vec<Completion> {
        self.listed(&self.alphabet(), spell::textbook_symbol)
    }

    /// The symbols on which one of `sources` has no transition yet.
    pub(super) fn missing_labels(&self, sources: &[&str]) -> Vec<Completion> {
        let Some(automaton) = self.automaton() else { return Vec::new() };
        let states = automaton.states().filter(|&state| sources.contains(&&*spell::name(&automaton.names[state])));
        let missing: Vec<(Symbol, Symbol)> =
            states.flat_map(|state| automaton.missing_symbols(state).ranges().collect::<Vec<_>>()).collect();
        let missing = SymbolSet::from_ranges(missing).intersection(&self.alphabet());
        self.spelled(&missing).into_iter().map(|label| label.detail("no transition on it yet")).collect()
    }

    pub(super) fn missing_transitions(&self) -> Vec<Completion> {
        let Some(automaton) = self.automaton().filter(|one| one.kind != AutomatonKind::Nfa) else { return Vec::new() };
        let lines = automaton.incomplete_states().iter().flat_map(|&state| {
            let missing = automaton.missing_symbols(state);
            let labels: Vec<SymbolSet> = if missing.len() <= MAX_MISSING_SYMBOLS {
                missing.iter().map(SymbolSet::from).collect()
            } else {
                vec![missing]
            };
            labels.into_iter().map(move |label| {
                let label = write::label(&label, &automaton.alphabet, self.table());
                let line = format!("{} {label} ->", spell::name(&automaton.names[state]));
                let text = format!("{line} ");
                Completion { text, ..Completion::new(line, CompletionKind::Transition).detail("missing transition") }
            })
        });
        lines.take(MAX_MISSING_TRANSITIONS).collect()
    }

    pub(super) fn has_start(&self) -> bool {
        self.automaton().is_some_and(|automaton| !automaton.starts().is_empty())
    }

    /// The file's definitions and imports, but for the one being written.
    pub(super) fn definitions(&self, offset: u32) -> Vec<Completion> {
        let own = self.definition.filter(|_| self.file.item_at(offset) == self.item || self.is_broken());
        let others = self.file.definitions.iter().filter(|&&id| Some(id) != own);
        let imports = self.file.syntax().items.iter().filter_map(|item| {
            let ItemKind::Import(import) = &item.kind else { return None };
            let is_module = matches!(self.file.scope.get(&import.alias.id), Some(Binding::Module(_)));
            let kind = if is_module { CompletionKind::Module } else { CompletionKind::Definition };
            Some(Completion::new(&self.file.text()[import.alias.span], kind).detail(spell::word(&import.path)))
        });
        others.map(|&id| self.definition_completion(id)).chain(imports).collect()
    }

    pub(super) fn proofs(&self) -> Vec<Completion> {
        self.file.proofs.iter().map(|&id| self.definition_completion(id)).collect()
    }

    fn is_broken(&self) -> bool {
        self.item.is_some_and(|item| self.file.syntax().items[item].broken)
    }

    pub(super) fn members(&self, module: &str) -> Vec<Completion> {
        let Some(Binding::Module(file)) = self.file.binding(module.trim_matches('\'')).or(self.file.binding(module))
        else {
            return Vec::new();
        };
        self.db.model[file].definitions_and_proofs().map(|id| self.definition_completion(id)).collect()
    }

    fn definition_completion(&self, id: DefinitionId) -> Completion {
        let keyword = self.db.kind(id).keyword();
        let detail = match self.db.model.documentation(id).first() {
            Some(line) => {
                format!("{keyword}: {}", prose::inert(&prose::shortened(line, 100)))
            }
            None => keyword.to_owned(),
        };
        Completion::new(spell::name(self.db.name(id)), CompletionKind::Definition).detail(detail)
    }
}
