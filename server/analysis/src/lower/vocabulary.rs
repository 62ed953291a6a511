//! The symbols that a file declares or uses, which are the ones that a bare name can stand for.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::NameId;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{self, AlphabetEntry, Body, ExprKind, ItemKind, LabelKind, SourceFile};
use rustc_hash::{FxHashMap, FxHashSet};

use super::alphabets;
use crate::model::{Symbols, class_members};

#[derive(Debug, Default)]
pub(super) struct Vocabulary {
    pub(super) symbols: SymbolSet,
    /// For each name, the symbol that it is written as somewhere. Only these clash with definitions: were it
    /// every symbol, `alphabet ascii` would leave no way to name a definition `A`.
    by_name: FxHashMap<NameId, Symbol>,
}

impl Vocabulary {
    /// Collects a file's symbols, and numbers the named ones in `table`, declared ones first.
    pub(super) fn of(syntax: &SourceFile, table: &mut Symbols) -> Vocabulary {
        let defined = syntax.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Definition(definition) => Some(definition.name.id),
            ItemKind::Import(import) => Some(import.alias.id),
            _ => None,
        });
        let mut scan =
            Scan { syntax, table, defined: defined.collect(), by_name: FxHashMap::default(), ranges: Vec::new() };
        for item in &syntax.items {
            match &item.kind {
                ItemKind::Alphabet(alphabet) => scan.alphabet(alphabet),
                ItemKind::Definition(definition) => definition.body.alphabets().for_each(|own| scan.alphabet(own)),
                _ => {}
            }
        }
        for item in &syntax.items {
            if let ItemKind::Definition(syntax::Definition { body: Body::Automaton(automaton), .. }) = &item.kind {
                automaton.labels().for_each(|label| scan.label(label.kind));
            }
        }
        syntax.exprs.iter().for_each(|expr| scan.expr(expr));
        Vocabulary { symbols: SymbolSet::from_ranges(scan.ranges), by_name: scan.by_name }
    }

    pub(super) fn written(&self, name: NameId) -> Option<Symbol> {
        self.by_name.get(&name).copied()
    }
}

struct Scan<'a> {
    syntax: &'a SourceFile,
    table: &'a mut Symbols,
    by_name: FxHashMap<NameId, Symbol>,
    /// The names of definitions and imports.
    defined: FxHashSet<NameId>,
    ranges: Vec<(Symbol, Symbol)>,
}

impl Scan<'_> {
    fn symbol(&mut self, symbol: Symbol) {
        self.ranges.push((symbol, symbol));
    }

    fn name(&mut self, name: NameId) {
        if !self.by_name.contains_key(&name) {
            let symbol = self.table.intern(&self.syntax.names[name]);
            self.by_name.insert(name, symbol);
            self.symbol(symbol);
        }
    }

    fn alphabet(&mut self, alphabet: &syntax::Alphabet) {
        for entry in &alphabet.entries {
            match entry {
                AlphabetEntry::Symbol(name) => self.name(name.id),
                _ => self.ranges.extend(alphabets::entry_symbols(entry, self.syntax, self.table).ranges()),
            }
        }
    }

    fn label(&mut self, label: LabelKind) {
        match label {
            LabelKind::Symbol { id, .. } => self.name(id),
            LabelKind::Expr(root) => {
                if let ExprKind::Class(class) = &self.syntax[root].kind {
                    self.ranges.extend(class_members(class).ranges());
                }
            }
            LabelKind::Any | LabelKind::Else | LabelKind::Epsilon => {}
        }
    }

    fn expr(&mut self, expr: &syntax::Expr) {
        match &expr.kind {
            ExprKind::Symbol(name) if self.defined.contains(&name.id) => {}
            // A quoted name is how one picks the symbol, so it cannot be what makes the bare name ambiguous.
            ExprKind::Symbol(name) => {
                let symbol = self.table.intern(&self.syntax.names[name.id]);
                self.symbol(symbol);
            }
            ExprKind::Char(character) => self.symbol((*character).into()),
            ExprKind::Word(characters) => characters.iter().for_each(|&(_, character)| self.symbol(character.into())),
            ExprKind::Call(call) if self.syntax.function_of(expr) == Some(Function::Unmap) => {
                call.images.iter().for_each(|(name, _)| self.name(name.id));
            }
            _ => {}
        }
    }
}
