//! Definitions as the operands of commands.

use std::sync::Arc;

use fa_automata::{Cancel, Dfa, Nfa, Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::ast::Comparison;
use rustc_hash::FxHashSet;

use crate::diagnostics::{inferred_alphabet, lints};
use crate::model::{Binding, Operand, Question};
use crate::text::prose;
use crate::write::{self, Layout};
use crate::{Analysis, Claim, Code, DefinitionId, Diagnostic, Failure, FileId, Kind, minimal};

impl Analysis {
    /// A file's own definitions, in order.
    pub fn definitions(&self, file: FileId) -> &[DefinitionId] {
        &self.model[file].definitions
    }

    /// The definition called `name`, or else the file's only one.
    pub fn find(&self, file: FileId, name: Option<&str>) -> Result<DefinitionId, Failure> {
        let all = self.definitions(file);
        let listed = || prose::list(all.iter().map(|&id| prose::name(self.name(id))), 8);
        match (name, all) {
            (_, []) => Err(Failure::refused("it defines nothing")),
            (None, &[only]) => Ok(only),
            (None, _) => Err(Failure::refused(format!("it defines {}; pick one with FILE:NAME", listed()))),
            (Some(name), _) => match (self.model[file].binding(name), all.iter().find(|&&id| self.name(id) == name)) {
                (Some(Binding::Broken), _) => Err(Failure::refused(format!("{} has errors", prose::name(name)))),
                (Some(Binding::Definition(id)), _) | (_, Some(&id)) => Ok(id),
                _ => Err(Failure::refused(format!("it has no {}; it defines {}", prose::name(name), listed()))),
            },
        }
    }

    pub fn name(&self, id: DefinitionId) -> &str {
        &self.model[id].name
    }

    pub fn kind(&self, id: DefinitionId) -> Kind {
        self.model[id].kind
    }

    /// `None` for a definition that is broken, or depends on one that is.
    pub fn alphabet(&self, id: DefinitionId) -> Option<&SymbolSet> {
        self.model[id].language.as_ref().map(|language| language.alphabet.symbols())
    }

    /// What went wrong, or is in doubt, in reading a file: with `id`, only what bears on that definition.
    /// Lints and claims are left out.
    pub fn faults(&self, file: FileId, id: Option<DefinitionId>) -> Vec<Diagnostic> {
        let mut found = self.model[file].diagnostics.clone();
        inferred_alphabet::check(&self.model[file], &self.model.symbols, &mut found);
        let configure = |fault| lints::configure(self, &self.model[file], fault);
        let mut all: Vec<Diagnostic> = found.finish().into_iter().filter_map(configure).collect();
        let Some(id) = id.filter(|&id| self.model[id].item.is_some()) else { return all };
        let (mut items, mut pending) = (FxHashSet::default(), vec![id]);
        while let Some(next) = pending.pop() {
            if self.model[next].file == file && items.insert(self.model[next].item) {
                pending.extend(&self.model[next].uses);
            }
        }
        let is_own = |found: &Diagnostic| items.contains(&self.model[file].item_at(found.span.start));
        // A definition can be broken from outside: by an alphabet, an import or a second definition of a name.
        let is_explained =
            self.model[id].language.is_some() || all.iter().any(|found| found.is_error() && is_own(found));
        let is_import = |found: &Diagnostic| {
            let item =
                self.model[file].item_at(found.span.start).map(|item| &self.model[file].syntax().items[item].kind);
            found.code == Code::AmbiguousNotation && matches!(item, Some(fa_grammar::ast::ItemKind::Import(_)))
        };
        all.retain(|found| is_own(found) || is_import(found) || (!is_explained && found.is_error()));
        all
    }

    /// The language as an NFA, not determinized.
    pub fn nfa(&self, id: DefinitionId, cancel: &Cancel) -> Result<Arc<Nfa>, Failure> {
        Ok(self.work(cancel).nfa(&self.model[id].sound_language()?.regex)?)
    }

    /// The minimal DFA without dead states.
    pub fn minimal_dfa(&self, id: DefinitionId, cancel: &Cancel) -> Result<Arc<Dfa>, Failure> {
        Ok(self.work(cancel).minimal(&self.model[id].sound_language()?.regex)?)
    }

    /// A `.fa` file that holds the minimal DFA under the same name.
    pub fn minimize(&self, id: DefinitionId, cancel: &Cancel) -> Result<String, Failure> {
        let result = minimal::minimized(&self.model[id], &self.work(cancel))?;
        let is_table = crate::edit::Block::of(&self.model, id).is_some_and(|block| block.has_table());
        Ok(write::file(&self.model, id, &result, if is_table { Layout::Table } else { Layout::Lines }))
    }

    /// Decides `left comparison right`. Each side is a definition, and what the message calls it.
    pub fn compare(
        &self,
        left: (DefinitionId, &str),
        comparison: Comparison,
        right: (DefinitionId, &str),
        cancel: &Cancel,
    ) -> Result<Claim, Failure> {
        let operand = |(id, label): (DefinitionId, &str)| -> Result<Operand, Failure> {
            let language = self.model[id].sound_language()?.clone();
            Ok(Operand { span: Span::default(), label: prose::inert(label), language, definition: Some(id) })
        };
        let question = Question::Compare { left: operand(left)?, comparison, right: operand(right)? };
        Ok(self.decide_question(Span::default(), &question, &self.work(cancel))?.claim)
    }

    /// A word typed for a definition: its characters, named symbols with spaces between them, or the form of messages.
    pub fn read_word(&self, id: DefinitionId, typed: &str) -> Vec<Symbol> {
        self.model.symbols.read_word(typed, self.alphabet(id).unwrap_or(&SymbolSet::default()))
    }

    /// As `accepts` takes it: `"abba"`, or `open read close`.
    pub fn spell_word(&self, word: &[Symbol]) -> String {
        self.model.symbols.spell_word(word)
    }

    /// One bare name for each symbol.
    pub fn symbol_names(&self, word: &[Symbol]) -> Vec<String> {
        self.model.symbols.names(word)
    }
}
