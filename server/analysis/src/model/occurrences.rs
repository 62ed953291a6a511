//! Where definitions, states and symbols are named in the text.

use fa_automata::{StateId, Symbol};
use fa_grammar::Span;
use fa_grammar::syntax::{
    self, AlphabetEntry, Body, ExprId, ExprKind, ItemKind, Label, LabelKind, Letter, Name, RulePart, Statement,
};
use rustc_hash::FxHashMap;

use super::{Binding, DefinitionId, File, FileId, Meaning, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Definition(DefinitionId),
    /// A state, or a grammar's variable.
    State(DefinitionId, StateId),
    Symbol(Symbol),
    /// The alias of an imported `.fa` file.
    Module(FileId),
    /// A variable of a description in the same file, by its number there.
    Variable(ExprId, u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub(crate) span: Span,
    pub(crate) target: Target,
    /// This is where the target is introduced.
    pub(crate) declares: bool,
}

impl Model {
    /// Everything that one item names, in the order of the text. A character of a word or regex names its symbol.
    pub(crate) fn occurrences(&self, file: FileId, item: usize) -> Vec<Occurrence> {
        let mut walk = Walk { model: self, file: &self[file], found: Vec::new() };
        walk.item(item);
        walk.found.sort_by_key(|occurrence| occurrence.span);
        // A power repeats the letters of a word.
        walk.found.dedup_by_key(|occurrence| (occurrence.span, occurrence.target));
        walk.found
    }

    pub(crate) fn occurrence_at(&self, file: FileId, offset: u32) -> Option<Occurrence> {
        let all = self.occurrences(file, self[file].item_at(offset)?);
        all.into_iter().rfind(|occurrence| occurrence.span.touches(offset))
    }
}

struct Walk<'a> {
    model: &'a Model,
    file: &'a File,
    found: Vec<Occurrence>,
}

impl Walk<'_> {
    fn push(&mut self, span: Span, target: Target, declares: bool) {
        self.found.push(Occurrence { span, target, declares });
    }

    fn item(&mut self, index: usize) {
        match &self.file.syntax().items[index].kind {
            ItemKind::Alphabet(alphabet) => self.alphabet(alphabet),
            ItemKind::Import(import) => self.bound_name(import.alias, true),
            ItemKind::Definition(definition) => {
                let Some(id) = self.file.items[index].definition else { return };
                self.push(definition.name.span, Target::Definition(id), true);
                self.body(id, &definition.body);
            }
            ItemKind::Claim(claim) => {
                claim.roots().into_iter().for_each(|root| self.expr(root));
                if let syntax::Claim::Membership { words, .. } = claim {
                    words.iter().for_each(|word| self.word(word));
                }
            }
            _ => {}
        }
    }

    fn bound_name(&mut self, name: Name, declares: bool) {
        match self.file.scope.get(&name.id) {
            Some(&Binding::Definition(id)) => self.push(name.span, Target::Definition(id), declares),
            Some(&Binding::Module(file)) => self.push(name.span, Target::Module(file), declares),
            _ => {}
        }
    }

    fn body(&mut self, id: DefinitionId, body: &Body) {
        let mut states: Vec<Name> = Vec::new();
        match body {
            Body::Regex(root) | Body::Let(root) | Body::Proof(root) => self.expr(*root),
            Body::Automaton(automaton) => {
                automaton.statements.iter().for_each(|line| self.statement(line, &mut states))
            }
            Body::Grammar(grammar) => {
                grammar.alphabets.iter().for_each(|alphabet| self.alphabet(alphabet));
                states.extend(grammar.rules.iter().map(|rule| rule.variable));
                for part in grammar.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|choice| &choice.parts) {
                    match *part {
                        RulePart::Variable(name) => states.push(name),
                        RulePart::Terminal(terminal) => self.expr(terminal),
                    }
                }
            }
            _ => {}
        }
        let Some(automaton) = &self.model[id].automaton else { return };
        let by_name: FxHashMap<&str, StateId> = automaton.names.iter().zip(automaton.states()).collect();
        for name in states {
            if let Some(&state) = by_name.get(&self.file.syntax().names[name.id]) {
                self.push(name.span, Target::State(id, state), automaton.place(state) == Some(name.span));
            }
        }
    }

    fn statement(&mut self, statement: &Statement, states: &mut Vec<Name>) {
        match statement {
            Statement::Alphabet(alphabet) => self.alphabet(alphabet),
            Statement::States(list) | Statement::Start(list) | Statement::Accept(list) => states.extend(&list.states),
            Statement::Transition(transition) => {
                states.extend(transition.sources.iter().chain(&transition.targets));
                transition.labels.iter().for_each(|label| self.label(label));
            }
            Statement::Table(table) => {
                table.columns.iter().flat_map(|column| &column.members).for_each(|label| self.label(label));
                for row in &table.rows {
                    states.push(row.state);
                    states.extend(row.cells.iter().flat_map(|cell| &cell.members));
                }
            }
        }
    }

    fn label(&mut self, label: &Label) {
        match label.kind {
            LabelKind::Symbol { id, quoted } => self.symbol(Name { span: label.span, id, quoted }, false),
            LabelKind::Expr(root) => self.expr(root),
            LabelKind::Any | LabelKind::Else | LabelKind::Epsilon => {}
        }
    }

    fn alphabet(&mut self, alphabet: &syntax::Alphabet) {
        for entry in &alphabet.entries {
            if let AlphabetEntry::Symbol(name) = *entry {
                self.symbol(name, true);
            }
        }
    }

    fn symbol(&mut self, name: Name, declares: bool) {
        if let Some(symbol) = self.model.symbols.find(&self.file.syntax().names[name.id]) {
            self.push(name.span, Target::Symbol(symbol), declares);
        }
    }

    fn character(&mut self, span: Span, character: char) {
        self.push(span, Target::Symbol(character.into()), false);
    }

    fn word(&mut self, word: &syntax::Word) {
        for letter in &word.letters {
            match *letter {
                Letter::Char(span, character) => self.character(span, character),
                Letter::Symbol(name) => self.symbol(name, false),
            }
        }
    }

    fn expr(&mut self, root: ExprId) {
        let syntax = self.file.syntax();
        for id in syntax.subtree(root) {
            match &syntax[id].kind {
                ExprKind::Name(name) => self.meaning(id, name.span),
                ExprKind::Member { module, name } => {
                    self.bound_name(*module, false);
                    self.meaning(id, name.span);
                }
                ExprKind::Symbol(name) if self.file.meanings.contains_key(&id) => self.meaning(id, name.span),
                ExprKind::Symbol(name) => self.symbol(*name, false),
                ExprKind::Char(character) => self.character(syntax[id].span, *character),
                ExprKind::Word(characters) => characters.iter().for_each(|&(span, one)| self.character(span, one)),
                ExprKind::Call(call) => {
                    self.meaning(id, call.function.span);
                    for (symbol, image) in &call.images {
                        self.symbol(*symbol, false);
                        self.word(image);
                    }
                }
                ExprKind::Description(_) | ExprKind::Set(_) | ExprKind::Proof(_) => self.letters(id),
                ExprKind::Term(_) | ExprKind::State(_) => self.meaning(id, syntax[id].span),
                _ => {}
            }
        }
    }

    fn letters(&mut self, set: ExprId) {
        let Some(described) = self.file.described.get(&set) else { return };
        for &(span, target) in &described.letters {
            let declares =
                matches!(target, Target::Variable(_, index) if described.variables[index as usize].place == span);
            self.push(span, target, declares);
        }
    }

    fn meaning(&mut self, id: ExprId, span: Span) {
        match self.file.meanings.get(&id) {
            Some(&Meaning::Definition(definition)) => self.push(span, Target::Definition(definition), false),
            Some(&Meaning::Symbol(symbol)) => self.push(span, Target::Symbol(symbol), false),
            Some(&Meaning::State(automaton, state)) => self.push(span, Target::State(automaton, state), false),
            _ => {}
        }
    }
}
