//! From the syntax tree to the model: binds names, settles alphabets and builds each language's term.

mod alphabets;
mod automaton;
mod claim;
mod expr;
mod functions;
mod grammar;
mod labels;
mod letter_runs;
mod loader;
mod names;
mod order;
mod vocabulary;

use std::cell::OnceCell;

use fa_automata::{Regex, StateId, Symbol, SymbolSet};
use fa_grammar::ast::{self, Body, ExprId, ItemKind, Name, SourceFile};
use fa_grammar::{NameId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use alphabets::of_block as block_alphabets;
pub(crate) use claim::claim_roots;
pub(crate) use functions::FUNCTIONS;
pub(crate) use labels::label_roots;
pub(crate) use loader::Loader;

use crate::diagnostics::{self, Code, Diagnostic};
use crate::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::model::{Alphabet, Binding, Definition, DefinitionId, File, FileId, Item, Kind, Language, Model};

/// The nodes of an expression, operands first.
pub(crate) fn subtree(syntax: &SourceFile, root: ExprId) -> impl DoubleEndedIterator<Item = ExprId> + use<> {
    (syntax[root].first.0..=root.0).map(ExprId)
}

/// One `.fa` file on its way into the model.
struct Lowering<'a> {
    model: &'a mut Model,
    id: FileId,
    file: File,
    text: &'a str,
    syntax: &'a SourceFile,
    vocabulary: vocabulary::Vocabulary,
    /// Symbols of other files that a bare name may stand for.
    borrowed_symbols: SymbolSet,
    /// The words in broken items: any of them could be a name that we failed to see.
    unreadable_words: OnceCell<FxHashSet<&'a str>>,
    /// For each item, the top-level `alphabet` above it.
    declarations: Vec<Option<&'a ast::Alphabet>>,
    /// The state that each name has in the automaton at hand.
    states: Vec<Option<StateId>>,
    transitions: usize,
    current: Current<'a>,
}

/// What we know of the item being lowered.
#[derive(Default)]
struct Current<'a> {
    item: usize,
    /// Its text is broken, so anything else that looks wrong in it may be a consequence.
    quiet: bool,
    failed: bool,
    in_force: Option<Alphabet>,
    declaration: Option<&'a ast::Alphabet>,
    uses: Vec<DefinitionId>,
    reported_names: FxHashSet<NameId>,
    reported_symbols: FxHashSet<Symbol>,
    errors: usize,
    halves: FxHashMap<ExprId, (Regex, Regex)>,
}

impl<'a> Lowering<'a> {
    fn new(model: &'a mut Model, id: FileId, source: &'a std::sync::Arc<crate::Source>) -> Lowering<'a> {
        let syntax = &source.syntax;
        let mut file = File::new(source.clone());
        file.items = vec![Item::default(); syntax.items.len()];
        file.values = vec![None; syntax.exprs.len()];
        diagnostics::syntax::report(syntax, &mut file.diagnostics);
        Lowering {
            model,
            id,
            file,
            text: source.text(),
            syntax,
            vocabulary: Default::default(),
            borrowed_symbols: SymbolSet::default(),
            unreadable_words: OnceCell::new(),
            declarations: Vec::new(),
            states: vec![None; syntax.names.len()],
            transitions: 0,
            current: Current::default(),
        }
    }

    /// `imports` has a binding for each import, in order.
    fn run(mut self, imports: Vec<Binding>) -> File {
        self.declare(imports);
        let unknown_alphabet = self.settle_top_level_alphabets();
        let (order, cyclic) = self.definition_order();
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
        let has_own_alphabet = match &self.syntax.items[item].kind {
            ItemKind::Definition(definition) => alphabets::of_block(&definition.body).next().is_some(),
            _ => false,
        };
        let quiet = self.syntax.items[item].broken || (unknown_alphabet && !has_own_alphabet);
        let in_force = self.file.items[item].in_force.clone();
        self.current = Current {
            item,
            quiet,
            failed: quiet,
            in_force,
            declaration: self.declarations[item],
            ..Current::default()
        };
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
                let text = self.spelling(name);
                self.file
                    .diagnostics
                    .add(Code::DuplicateName, || diagnostics::duplicate_name::new(text, name.span, first));
            }
        }
    }

    fn add_definition(&mut self, item: usize, definition: &ast::Definition) -> Binding {
        let id = DefinitionId(self.model.definitions.len() as u32);
        let name = self.spelling(definition.name);
        let kind = match &definition.body {
            Body::Automaton(automaton) => automaton.kind.into(),
            Body::Grammar(_) => Kind::Grammar,
            Body::Regex(_) => Kind::Regex,
            Body::Let(_) => Kind::Let,
        };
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
            uses: Vec::new(),
        });
        self.file.definitions.push(id);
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
        let automaton = match &syntax.body {
            Body::Automaton(automaton) => self.automaton(syntax, automaton),
            Body::Grammar(grammar) => self.grammar(syntax, grammar),
            Body::Regex(_) | Body::Let(_) => None,
        };
        let language = match syntax.body {
            Body::Regex(root) | Body::Let(root) => {
                let alphabet = self.statement_alphabet(&[root]);
                self.expression(root, &alphabet).map(|regex| Language { regex, alphabet })
            }
            Body::Automaton(_) | Body::Grammar(_) => automaton.as_ref().map(|automaton| automaton.language()),
        };
        let language = language.filter(|_| !self.current.failed);
        self.file.items[item].alphabet = language.as_ref().map(|language| language.alphabet.clone());
        let definition = &mut self.model.definitions[id.0 as usize];
        definition.language = language;
        definition.automaton = automaton.map(std::sync::Arc::new);
        definition.uses = std::mem::take(&mut self.current.uses);
    }

    fn spelling(&self, name: Name) -> &'a str {
        &self.syntax.names[name.id]
    }

    /// Reports a fault that leaves the current item without a meaning.
    fn fail(&mut self, code: Code, make: impl FnOnce(&Self) -> Diagnostic) {
        self.current.failed = true;
        self.current.errors += 1;
        if self.current.errors <= DIAGNOSTICS_PER_AUTOMATON {
            self.remark(code, make);
        }
    }

    fn remark(&mut self, code: Code, make: impl FnOnce(&Self) -> Diagnostic) {
        if !self.current.quiet {
            let mut all = std::mem::take(&mut self.file.diagnostics);
            all.add(code, || make(self));
            self.file.diagnostics = all;
        }
    }

    /// Notes that the text at `span` means something else under another alphabet.
    fn depends_on_alphabet(&mut self, span: Span, alphabet: &Alphabet) {
        let places = &mut self.file.items[self.current.item].leans_on_inferred;
        if alphabet.inferred && places.last().is_none_or(|(_, last)| last != alphabet) {
            places.push((span, alphabet.clone()));
        }
    }
}
