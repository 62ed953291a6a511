//! Which alphabet holds where, and whether a symbol belongs to it.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::{self, AlphabetEntry, Body, ExprId, ExprKind, ItemKind, Letter, Notation, SourceFile};

use super::Lowering;
use crate::base::{Code, Coded, Severity};
use crate::model::{Alphabet, Fault, FaultKind, Meaning, Mentions, Symbols, class_members, class_members_over};

pub(super) fn entry_symbols(entry: &AlphabetEntry, syntax: &SourceFile, table: &mut Symbols) -> SymbolSet {
    match entry {
        AlphabetEntry::Symbol(name) => table.intern(&syntax.names[name.id]).into(),
        AlphabetEntry::Class(_, class) if class.negated => SymbolSet::unicode().difference(&class_members(class)),
        AlphabetEntry::Class(_, class) => class_members(class),
        AlphabetEntry::Ascii(_) => SymbolSet::ascii(),
        AlphabetEntry::Unicode(_) => SymbolSet::unicode(),
    }
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.split(|character: char| !character.is_alphanumeric())
        .next()
        .is_some_and(|first| first.eq_ignore_ascii_case(word))
}

impl Lowering<'_> {
    fn declared(&mut self, alphabet: &syntax::Alphabet) -> Alphabet {
        let mut ranges = Vec::new();
        for entry in &alphabet.entries {
            ranges.extend(entry_symbols(entry, self.syntax, &mut self.model.symbols).ranges());
        }
        Alphabet::declared(SymbolSet::from_ranges(ranges))
    }

    /// Returns, for each item, whether the `alphabet` above it is broken.
    pub(super) fn settle_top_level_alphabets(&mut self) -> Vec<bool> {
        let (mut in_force, mut declaration, mut broken) = (None, None, false);
        let mut unknown = Vec::with_capacity(self.syntax.items.len());
        for (index, item) in self.syntax.items.iter().enumerate() {
            if let ItemKind::Alphabet(alphabet) = &item.kind {
                broken = item.broken;
                in_force = (!broken).then(|| self.declared(alphabet));
                declaration = Some(index);
                self.file.items[index].alphabet = in_force.clone();
            }
            if matches!(item.kind, ItemKind::Error) && starts_with_word(&self.text[item.span], "alphabet") {
                (in_force, declaration, broken) = (None, None, true);
            }
            self.file.items[index].in_force = in_force.clone();
            self.file.items[index].declaration = declaration;
            unknown.push(broken);
        }
        unknown
    }

    pub(super) fn settle_block_alphabet(&mut self, body: &Body) {
        let mut own = body.alphabets();
        let Some(first) = own.next() else { return };
        self.current.in_force = Some(self.declared(first));
        self.file.items[self.current.item].own_alphabet = self.current.in_force.clone();
        if let Some(second) = own.next() {
            self.fail(second.span, FaultKind::SecondAlphabet { first: first.span });
            self.current.quiet = true;
        }
    }

    /// The alphabet of a regex, a `let` or a claim, whose expressions are `roots`.
    pub(super) fn statement_alphabet(&mut self, roots: &[ExprId]) -> Alphabet {
        roots.iter().for_each(|&root| self.resolve_names(root));
        self.alphabet_of(roots)
    }

    pub(super) fn alphabet_of(&self, roots: &[ExprId]) -> Alphabet {
        self.current.in_force.clone().unwrap_or_else(|| {
            let mut mentions = self.mentions();
            roots.iter().for_each(|&root| self.collect_mentions(root, &mut mentions));
            mentions.finish()
        })
    }

    pub(super) fn collect_mentions(&self, root: ExprId, mentions: &mut Mentions) {
        let find = |name: syntax::Name| self.model.symbols.find(self.spelling(name));
        for id in self.syntax.subtree(root) {
            match self.file.meanings.get(&id) {
                Some(&Meaning::Symbol(symbol)) => mentions.symbol(symbol),
                Some(&Meaning::Definition(used)) => {
                    self.model[used].language.iter().for_each(|language| mentions.part(&language.alphabet));
                }
                Some(Meaning::State(..) | Meaning::Submission) | None => {}
            }
            match &self.syntax[id].kind {
                ExprKind::Literal { notation: Notation::Programmer, .. } => {
                    mentions.part(&Alphabet::declared(SymbolSet::unicode()));
                }
                ExprKind::Char(character) => mentions.symbol((*character).into()),
                ExprKind::Word(characters) => characters.iter().for_each(|&(_, one)| mentions.symbol(one.into())),
                ExprKind::Symbol(name) if !self.file.meanings.contains_key(&id) => {
                    find(*name).into_iter().for_each(|symbol| mentions.symbol(symbol))
                }
                ExprKind::Set(_) => {
                    for (_, run) in self.syntax.runs_of(id) {
                        let is_named = self.is_named_symbol_of_file(self.spelling(run.name));
                        let names = if is_named { std::slice::from_ref(&run.name) } else { &run.letters };
                        names.iter().filter_map(|&name| find(name)).for_each(|symbol| mentions.symbol(symbol));
                    }
                }
                ExprKind::Class(class) => mentions.set(&class_members(class)),
                ExprKind::Call(call) => {
                    for (name, image) in &call.images {
                        let letters = image.letters.iter().map(|letter| match *letter {
                            Letter::Char(_, character) => Some(character.into()),
                            Letter::Symbol(name) => find(name),
                        });
                        letters.chain([find(*name)]).flatten().for_each(|symbol| mentions.symbol(symbol));
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn allows(&self, symbol: Symbol) -> bool {
        self.current.is_lent || self.current.in_force.as_ref().is_none_or(|alphabet| alphabet.contains(symbol))
    }

    /// The symbol, unless it is outside the alphabet in force.
    pub(super) fn admit(&mut self, symbol: Symbol, span: Span) -> Option<Symbol> {
        if self.allows(symbol) {
            let is_outside = self.current.in_force.as_ref().is_some_and(|alphabet| !alphabet.contains(symbol));
            if is_outside && self.current.reported_symbols.insert(symbol) {
                self.warn(span, FaultKind::SymbolOutsideAlphabet(symbol));
            }
            return Some(symbol);
        }
        // A class in the alphabet has its members as they were typed, and so may have this one before normalisation.
        if let Some(typed) = self.text[span]
            .trim_matches(['\'', '<', '>'])
            .parse::<char>()
            .ok()
            .filter(|&typed| !typed.is_ascii() && self.allows(typed.into()))
        {
            return Some(typed.into());
        }
        self.current.failed = true;
        if self.current.reported_symbols.insert(symbol) && !self.rule_out_reading(span) {
            self.fail(span, FaultKind::SymbolOutsideAlphabet(symbol));
        }
        None
    }

    /// Makes an error of the warning that the text at `span` has two readings, since the one taken has failed. Tells
    /// whether there was such a warning.
    fn rule_out_reading(&mut self, span: Span) -> bool {
        let is_about_it = |fault: &&mut Fault| fault.code() == Code::AmbiguousNotation && fault.span.contains(span);
        self.file.faults.iter_mut().find(is_about_it).map(|fault| fault.severity = Severity::Error).is_some()
    }

    /// A class outside `/…/`: what is left of it in `alphabet`.
    pub(super) fn class(&mut self, class: &syntax::Class, span: Span, alphabet: &Alphabet) -> Option<SymbolSet> {
        let members = class_members_over(class, alphabet);
        if class.negated {
            self.depends_on_alphabet(span, alphabet);
            return Some(alphabet.difference(&members));
        }
        let inside = members.intersection(alphabet);
        if inside.is_empty() && !members.is_empty() {
            if self.current.is_lent {
                self.warn(span, FaultKind::ClassOutsideAlphabet);
                return Some(members);
            }
            self.fail(span, FaultKind::ClassOutsideAlphabet);
            return None;
        }
        Some(inside)
    }
}
