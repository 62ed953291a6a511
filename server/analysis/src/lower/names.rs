//! What the names in an expression stand for.

use fa_automata::Symbol;
use fa_grammar::syntax::{self, ExprId, ExprKind, ItemKind, Letter, Name};

use super::Lowering;
use crate::model::{Alphabet, Binding, DefinitionId, DescriptionFault, FaultKind, FileId, Kind, Meaning};

/// The name by which a marking spec refers to the file being marked.
pub(crate) const SUBMISSION: &str = "Submission";

impl Lowering<'_> {
    pub(super) fn resolve_names(&mut self, root: ExprId) {
        for id in self.syntax.subtree(root) {
            let meaning = match &self.syntax[id].kind {
                ExprKind::Name(name) => self.bare_name(*name, root),
                ExprKind::Symbol(name) if self.is_quoted_definition(*name) => self.bare_name(*name, root),
                ExprKind::Member { module, name } => self.member(*module, *name),
                ExprKind::Call(call) if self.is_concatenation(call) => self.bare_name(call.function, root),
                _ => continue,
            };
            if meaning.is_some() {
                self.check_language_of(id);
            }
            self.note_meaning(id, meaning);
        }
    }

    /// Resolves one name that only its description can tell to be one.
    pub(super) fn resolve_name(&mut self, id: ExprId, name: Name, root: ExprId) {
        let meaning = self.bare_name(name, root);
        self.note_meaning(id, meaning);
    }

    fn note_meaning(&mut self, id: ExprId, meaning: Option<Meaning>) {
        match meaning {
            Some(Meaning::Definition(used)) if self.model[used].kind == Kind::Proof && !self.current.wants_proof => {
                self.fail(self.syntax[id].span, FaultKind::Description(DescriptionFault::ProofAsLanguage))
            }
            Some(Meaning::Definition(used)) => {
                self.current.uses.push(used);
                let used = &self.model[used];
                let awaits = used.file == self.id && used.item.is_some_and(|at| self.file.items[at].awaits_submission);
                self.file.items[self.current.item].awaits_submission |= awaits;
            }
            Some(Meaning::Submission) => self.file.items[self.current.item].awaits_submission = true,
            Some(Meaning::Symbol(_) | Meaning::State(..)) => {}
            None => self.current.failed = true,
        }
        self.file.meanings.extend(meaning.map(|meaning| (id, meaning)));
    }

    /// Warns of `L(M)` in a file that has something called `L`.
    fn check_language_of(&mut self, id: ExprId) {
        let (name, after) = (&self.syntax[id], self.syntax.exprs.get(id.0 as usize + 1..).unwrap_or_default());
        if let [inner, group, ..] = after
            && let (ExprKind::Name(_), ExprKind::Name(defined), ExprKind::Group(_)) =
                (&name.kind, &inner.kind, &group.kind)
            && &self.text[name.span] == "L"
            && group.span.start == name.span.end
            && self.file.scope.contains_key(&defined.id)
        {
            self.warn(name.span, FaultKind::LanguageOf);
        }
    }

    /// Whether a call is really a concatenation. The user's own names win over functions: `map(a)` is then `map`
    /// followed by `a`.
    pub(super) fn is_concatenation(&self, call: &syntax::Call) -> bool {
        let is_users = self.file.scope.contains_key(&call.function.id) || self.known_symbol(call.function).is_some();
        is_users && call.arguments.len() == 1 && call.images.is_empty()
    }

    /// Quotes pick the symbol where there is one. Where there is none, `'my dfa'` is how such a definition is named.
    pub(super) fn is_quoted_definition(&self, name: Name) -> bool {
        let is_quoted = !self.text[name.span].starts_with('<');
        is_quoted && self.file.scope.contains_key(&name.id) && self.known_symbol(name).is_none()
    }

    fn known_symbol(&self, name: Name) -> Option<Symbol> {
        let symbol = self.model.symbols.find(self.spelling(name))?;
        (self.file.symbols.contains(symbol) || self.imported_symbols.contains(symbol)).then_some(symbol)
    }

    fn bare_name(&mut self, name: Name, root: ExprId) -> Option<Meaning> {
        let spelling = self.spelling(name);
        match self.file.scope.get(&name.id).copied() {
            Some(Binding::Broken) => None,
            Some(Binding::Definition(id)) if self.vocabulary.written(name.id).is_some() => {
                self.fail(name.span, FaultKind::DefinitionOrSymbol { name: name.id, definition: id });
                None
            }
            Some(Binding::Definition(id)) => Some(Meaning::Definition(id)),
            Some(Binding::Module(file)) => {
                self.fail(name.span, FaultKind::WholeFile { alias: name.id, file });
                None
            }
            None => match self.known_symbol(name) {
                Some(symbol) => self.admit(symbol, name.span).map(Meaning::Symbol),
                None if spelling == SUBMISSION => self.submission(name, None),
                None => {
                    self.unknown_name(name, root);
                    None
                }
            },
        }
    }

    fn member(&mut self, module: Name, name: Name) -> Option<Meaning> {
        let module_name = self.spelling(module);
        match self.file.scope.get(&module.id).copied() {
            Some(Binding::Module(file)) => {
                let spelling = self.spelling(name);
                match self.model[file].binding(spelling) {
                    Some(Binding::Definition(id)) => return Some(Meaning::Definition(id)),
                    Some(Binding::Broken) => {}
                    _ if self.model[file].syntax().items.iter().any(|item| matches!(item.kind, ItemKind::Error)) => {}
                    _ => self.fail(name.span, FaultKind::UnknownMember { alias: module.id, name: name.id, file }),
                }
            }
            Some(Binding::Definition(_)) => {
                self.fail(
                    module.span.cover(name.span),
                    FaultKind::NotAFile { name: module.id, name_span: module.span },
                );
            }
            Some(Binding::Broken) => {}
            None if module_name == SUBMISSION => return self.submission(module, Some(name)),
            None if self.is_in_unreadable_text(module_name) || !self.current.reported_names.insert(module.id) => {}
            None => self.fail(module.span, FaultKind::UnknownImport(module.id)),
        }
        None
    }

    fn submission(&mut self, keyword: Name, member: Option<Name>) -> Option<Meaning> {
        let Some(file) = self.model.submission.filter(|_| self.id == FileId::ROOT) else {
            return Some(Meaning::Submission);
        };
        let submitted = &self.model[file];
        let wanted = member.map(|name| self.spelling(name));
        let fitting = if self.current.wants_proof { &submitted.proofs } else { &submitted.definitions };
        let found: Option<DefinitionId> = match (wanted, &fitting[..]) {
            (None, &[only]) => Some(only),
            // A JFLAP or Mata file has no name of its own for its automaton.
            (Some(_), &[only]) if self.model[only].item.is_none() => Some(only),
            (Some(name), _) => match submitted.binding(name) {
                Some(Binding::Definition(id)) => Some(id),
                _ => None,
            },
            (None, all) => self.model.answer.filter(|_| !self.current.wants_proof).map(|answer| all[answer]),
        };
        if found.is_none() {
            let span = member.map_or(keyword.span, |name| keyword.span.cover(name.span));
            self.fail(span, FaultKind::NotInSubmission { name: member.map(|name| name.id), file });
        }
        found.map(Meaning::Definition)
    }

    fn unknown_name(&mut self, name: Name, root: ExprId) {
        let spelling = self.spelling(name);
        if self.is_in_unreadable_text(spelling) || !self.current.reported_names.insert(name.id) {
            return;
        }
        self.fail(
            name.span,
            match self.current.wants_proof {
                true => FaultKind::Description(DescriptionFault::NotAProof),
                false => FaultKind::UnknownName { name: name.id, root },
            },
        );
    }

    fn is_in_unreadable_text(&self, name: &str) -> bool {
        let words = self.unreadable_words.get_or_init(|| {
            let unread = self.syntax.items.iter().filter(|item| match &item.kind {
                ItemKind::Claim(_) => false,
                ItemKind::Definition(definition) => {
                    item.broken && !matches!(definition.body, syntax::Body::Let(_) | syntax::Body::Proof(_))
                }
                ItemKind::Error => true,
                _ => item.broken,
            });
            let is_separator = |character: char| !character.is_alphanumeric() && character != '_' && character != '\'';
            unread.flat_map(|item| self.text[item.span].split(is_separator)).collect()
        });
        words.contains(name)
    }

    /// The symbol for a name where only a symbol can stand. One character has no other reading, so it need not be
    /// known.
    pub(super) fn named_symbol(&mut self, name: Name, in_word: bool) -> Option<Symbol> {
        let spelling = self.spelling(name);
        if name.quoted || spelling.chars().count() == 1 {
            return Some(self.model.symbols.intern(spelling));
        }
        let known = self.known_symbol(name);
        if known.is_none() {
            self.current.failed = true;
            if !self.is_in_unreadable_text(spelling) && self.current.reported_names.insert(name.id) {
                self.fail(name.span, FaultKind::UnknownSymbol { name: name.id, in_word });
            }
        }
        known
    }

    /// Symbols of `also` are allowed beside those of the alphabet in force.
    pub(super) fn word(&mut self, word: &syntax::Word, also: Option<&Alphabet>) -> Option<Vec<Symbol>> {
        let read = |letter: &Letter| {
            let (span, symbol) = match *letter {
                Letter::Char(span, character) => (span, character.into()),
                Letter::Symbol(name) => (name.span, self.named_symbol(name, true)?),
            };
            if also.is_some_and(|alphabet| alphabet.contains(symbol)) { Some(symbol) } else { self.admit(symbol, span) }
        };
        word.letters.iter().map(read).collect()
    }

    pub(super) fn is_named_symbol_of_file(&self, name: &str) -> bool {
        let named = self.model.symbols.find(name).filter(|symbol| symbol.as_char().is_none());
        let lent = self.file.items[self.current.item].lent.as_ref();
        named.is_some_and(|symbol| self.file.symbols.contains(symbol) || lent.is_some_and(|lent| lent.contains(symbol)))
    }
}
