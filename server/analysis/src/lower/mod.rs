//! From the syntax tree to the model: binds names, settles alphabets and builds each language's term.
//!
//! The tree's enums are `#[non_exhaustive]`, so a match on one needs a last arm. Where each variant must be handled,
//! clippy is told to refuse a last arm that covers a known one.

mod alphabets;
mod assertions;
mod assignment;
mod automaton;
mod claim;
mod description;
mod expr;
mod foreign;
mod grammar;
mod labels;
mod letter_runs;
mod loader;
mod lookalikes;
mod names;
mod order;
mod states;
mod vocabulary;

pub(crate) use assignment::Assignment;
pub(crate) use foreign::{Context as ForeignContext, read as read_foreign};
pub(crate) use loader::Loader;

use std::cell::OnceCell;

use fa_automata::{Regex, StateId, Symbol, SymbolSet};
use fa_grammar::syntax::{self, Body, ExprId, ItemKind, Name, ProblemKind, SourceFile};
use fa_grammar::{NameId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::model::{
    Alphabet, Automaton, Binding, Definition, DefinitionId, Fault, FaultKind, File, FileId, Item, Kind, Language,
    Meaning, Model,
};

/// One `.fa` file on its way into the model.
struct Lowering<'a> {
    model: &'a mut Model,
    id: FileId,
    file: File,
    text: &'a str,
    syntax: &'a SourceFile,
    vocabulary: vocabulary::Vocabulary,
    /// Symbols of other files that a bare name may stand for.
    imported_symbols: SymbolSet,
    /// The words in broken items: any of them could be a name that we failed to see.
    unreadable_words: OnceCell<FxHashSet<&'a str>>,

    /// The state that each name has in the automaton at hand.
    states: Vec<Option<StateId>>,
    /// The characters of the file's quoted words.
    letters_in_words: OnceCell<FxHashSet<char>>,
    transitions: usize,
    current: Current,
}

/// The state of the item being lowered.
#[derive(Default)]
struct Current {
    item: usize,
    /// Its text is broken, so anything else that looks wrong in it may be a consequence.
    quiet: bool,
    failed: bool,
    in_force: Option<Alphabet>,
    /// Whether that alphabet is a spec's. A symbol outside it is then only a warning, since the student never saw it.
    is_lent: bool,
    /// The symbols of a spec that declares no alphabet, which an inferred alphabet here starts from.
    floor: Option<Alphabet>,

    /// Whether the name at hand follows `by`.
    wants_proof: bool,
    uses: Vec<DefinitionId>,
    reported_names: FxHashSet<NameId>,
    reported_symbols: FxHashSet<Symbol>,
    errors: usize,
    /// The two operands of each call that turned out to be a concatenation.
    concatenations: FxHashMap<ExprId, (Regex, Regex)>,
}

impl<'a> Lowering<'a> {
    fn new(model: &'a mut Model, id: FileId, source: &'a std::sync::Arc<crate::base::Source>) -> Lowering<'a> {
        let syntax = &source.syntax;
        let mut file = File::new(source.clone());
        file.items = vec![Item::default(); syntax.items.len()];
        file.values = vec![None; syntax.exprs.len()];
        for (index, problem) in syntax.problems.iter().enumerate() {
            let make = if problem.kind == ProblemKind::AmbiguousWarning { Fault::warning } else { Fault::new };
            file.faults.push(make(problem.span, FaultKind::Syntax(index, problem.kind)));
        }
        Lowering {
            model,
            id,
            file,
            text: source.text(),
            syntax,
            vocabulary: Default::default(),
            imported_symbols: SymbolSet::default(),
            unreadable_words: OnceCell::new(),

            states: vec![None; syntax.names.len()],
            letters_in_words: OnceCell::new(),
            transitions: 0,
            current: Current::default(),
        }
    }

    /// Lowers the whole file. `imports` has a binding for each import, in order.
    fn run(mut self, imports: Vec<Binding>, lent: &assignment::Lent) -> File {
        self.declare(imports);
        let unknown_alphabet = self.settle_top_level_alphabets();
        let (order, cyclic) = self.definition_order();
        self.lend_alphabets(lent, &order);
        for item in order {
            self.enter(item, unknown_alphabet[item]);
            self.current.failed |= cyclic.contains(&item);
            self.definition(item);
        }
        for (item, syntax) in self.syntax.items.iter().enumerate() {
            if let ItemKind::Claim(claim) = &syntax.kind {
                self.enter(item, unknown_alphabet[item]);
                self.claim(syntax.span, claim);
            }
        }
        self.file
    }

    fn enter(&mut self, item: usize, unknown_alphabet: bool) {
        let definition = self.syntax.items[item].definition();
        let has_own_alphabet = definition.is_some_and(|definition| definition.body.alphabets().next().is_some());
        let quiet = self.syntax.items[item].broken || (unknown_alphabet && !has_own_alphabet);
        let Item { in_force, lent, .. } = &self.file.items[item];
        let (floor, lent) = (lent.clone().filter(|lent| lent.inferred), lent.clone().filter(|lent| !lent.inferred));
        let (is_lent, in_force) = (lent.is_some(), in_force.clone().or(lent));
        self.current = Current { item, quiet, failed: quiet, in_force, is_lent, floor, ..Current::default() };
    }

    fn declare(&mut self, imports: Vec<Binding>) {
        let mut imports = imports.into_iter();
        let mut first_places: FxHashMap<NameId, Span> = Default::default();
        for (item, syntax) in self.syntax.items.iter().enumerate() {
            let (name, binding) = match &syntax.kind {
                ItemKind::Import(import) => (import.alias, imports.next().unwrap_or(Binding::Broken)),
                ItemKind::Definition(definition) => (definition.name, self.add_definition(item, definition)),
                _ => continue,
            };
            let first = *first_places.entry(name.id).or_insert(name.span);
            self.file.scope.insert(name.id, if first == name.span { binding } else { Binding::Broken });
            if first != name.span {
                self.file.faults.push(Fault::new(name.span, FaultKind::DuplicateName { name: name.id, first }));
            }
        }
    }

    fn add_definition(&mut self, item: usize, definition: &syntax::Definition) -> Binding {
        let id = DefinitionId(self.model.definitions.len() as u32);
        let name = self.spelling(definition.name);
        let kind = Kind::of(&definition.body);
        if let Some(character) = self.model.symbols.find(name).and_then(Symbol::as_char) {
            self.model.symbols.shadowed.insert(character);
        }
        self.model.definitions.push(Definition {
            file: self.id,
            item: Some(item),
            name: name.to_owned(),
            name_span: definition.name.span,
            kind,
            language: None,
            automaton: None,
            proof: None,
            alias_of: None,
            uses: Vec::new(),
        });
        (if kind == Kind::Proof { &mut self.file.proofs } else { &mut self.file.definitions }).push(id);
        self.file.items[item].definition = Some(id);
        Binding::Definition(id)
    }

    fn definition(&mut self, item: usize) {
        let (ItemKind::Definition(syntax), Some(id)) =
            (&self.syntax.items[item].kind, self.file.items[item].definition)
        else {
            return;
        };
        self.settle_block_alphabet(&syntax.body);
        let of_automaton = |built: Option<Automaton>| (built.as_ref().map(Automaton::language), built);
        #[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
        let (language, automaton) = match &syntax.body {
            Body::Automaton(automaton) => of_automaton(self.automaton(syntax, automaton)),
            Body::Grammar(grammar) => of_automaton(self.grammar(syntax, grammar)),
            Body::Regex(root) | Body::Let(root) => {
                let alphabet = self.statement_alphabet(&[*root]);
                (self.expression(*root, &alphabet).map(|regex| Language { regex, alphabet }), None)
            }
            Body::Proof(root) => {
                self.model.definitions[id.0 as usize].proof = self.proof(*root).filter(|_| !self.current.failed);
                (None, None)
            }
            _ => (self.unsupported(syntax.keyword), None),
        };
        let language = language.filter(|_| !self.current.failed);
        self.file.items[item].alphabet = language.as_ref().map(|language| language.alphabet.clone());
        let named = match syntax.body {
            Body::Let(root) if language.is_some() => self.definition_named_by(root),
            _ => None,
        };
        let alias_of = named.map(|named| self.model.unaliased(named));
        let definition = &mut self.model.definitions[id.0 as usize];
        definition.alias_of = alias_of;
        definition.language = language;
        definition.automaton = automaton.map(std::sync::Arc::new);
        definition.uses = std::mem::take(&mut self.current.uses);
    }

    /// The definition whose name is all that an expression holds.
    fn definition_named_by(&self, root: ExprId) -> Option<DefinitionId> {
        let inner = self.syntax.ungrouped(root);
        match (&self.syntax[inner].kind, self.file.meanings.get(&inner)?) {
            (syntax::ExprKind::Call(_), _) => None,
            (_, &Meaning::Definition(id)) => Some(id),
            _ => None,
        }
    }

    fn spelling(&self, name: Name) -> &'a str {
        &self.syntax.names[name.id]
    }

    /// Reports a fault that leaves the current item without a meaning.
    fn fail(&mut self, span: Span, kind: FaultKind) {
        self.current.failed = true;
        self.current.errors += 1;
        if self.current.errors <= DIAGNOSTICS_PER_AUTOMATON && !self.current.quiet {
            self.file.faults.push(Fault::new(span, kind));
        }
    }

    /// The last arm of a match on the syntax tree, which only a newer parser can reach.
    fn unsupported<T>(&mut self, span: Span) -> Option<T> {
        self.fail(span, FaultKind::Unsupported);
        None
    }

    fn warn(&mut self, span: Span, kind: FaultKind) {
        if !self.current.quiet {
            self.file.faults.push(Fault::warning(span, kind));
        }
    }

    /// Notes that the text at `span` means something else under another alphabet.
    fn depends_on_alphabet(&mut self, span: Span, alphabet: &Alphabet) {
        let places = &mut self.file.items[self.current.item].inferred_alphabet_uses;
        if alphabet.inferred && places.last().is_none_or(|(_, last)| last != alphabet) {
            places.push((span, alphabet.clone()));
        }
    }
}
