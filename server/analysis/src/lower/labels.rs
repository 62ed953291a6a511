//! What the labels of transitions and the columns of tables read.

use fa_automata::{Regex, RegexKind, SymbolSet};
use fa_grammar::NameId;
use fa_grammar::syntax::{self, AutomatonKind, ExprId, ExprKind, Label, LabelKind};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::model::{Alphabet, FaultKind, Reads};

/// `/[ab]/` and `$a+b$` read one symbol, as a class does.
fn single_symbols(regex: &Regex) -> Option<SymbolSet> {
    let (mut ranges, mut pending) = (Vec::new(), vec![regex]);
    while let Some(next) = pending.pop() {
        match next.kind() {
            RegexKind::Set(symbols) => ranges.extend(symbols.ranges()),
            RegexKind::Union(operands) => pending.extend(operands),
            _ => return None,
        }
    }
    Some(SymbolSet::from_ranges(ranges))
}

/// The block that a label is in.
pub(super) struct LabelContext<'a> {
    pub(super) definition: &'a syntax::Definition,
    pub(super) kind: AutomatonKind,
    pub(super) alphabet: Alphabet,
}

impl Lowering<'_> {
    pub(super) fn automaton_alphabet(&self, automaton: &syntax::Automaton) -> Alphabet {
        self.current.in_force.clone().unwrap_or_else(|| {
            let (mut mentions, mut names) = (self.mentions(), FxHashSet::default());
            for label in automaton.labels() {
                match label.kind {
                    LabelKind::Symbol { id, .. } => _ = names.insert(id),
                    LabelKind::Expr(root) => self.collect_mentions(root, &mut mentions),
                    LabelKind::Any | LabelKind::Else | LabelKind::Epsilon => {}
                }
            }
            names.into_iter().filter_map(|id| self.vocabulary.written(id)).for_each(|symbol| mentions.symbol(symbol));
            mentions.finish()
        })
    }

    /// What a label reads. `None` for a broken label, and for `else`, which depends on the state.
    pub(super) fn label(&mut self, label: &Label, block: &LabelContext) -> Option<Reads> {
        match label.kind {
            LabelKind::Symbol { id, quoted } => self.symbol_label(id, quoted, label, block),
            LabelKind::Epsilon => Some(Reads::Epsilon),
            LabelKind::Any | LabelKind::Else => {
                self.depends_on_alphabet(label.span, &block.alphabet);
                matches!(label.kind, LabelKind::Any).then(|| Reads::Symbols(block.alphabet.symbols().clone()))
            }
            LabelKind::Expr(root) => self.expr_label(root, label, block),
        }
    }

    fn symbol_label(&mut self, id: NameId, quoted: bool, label: &Label, block: &LabelContext) -> Option<Reads> {
        let symbol = self.vocabulary.written(id)?;
        let name = &self.syntax.names[id];
        let is_declared = self.current.in_force.as_ref().is_some_and(|alphabet| alphabet.contains(symbol));
        let is_symbol = |letter: char| match &self.current.in_force {
            Some(alphabet) => alphabet.contains(letter.into()),
            None => block.alphabet.contains(letter.into()) || self.file.symbols.contains(letter.into()),
        };
        if symbol.as_char().is_none() && !quoted && !is_declared && name.chars().all(is_symbol) {
            let fault = FaultKind::JoinedLabel { name: id, keyword: block.definition.keyword, kind: block.kind };
            if self.current.in_force.is_some() && !self.current.is_lent {
                self.fail(label.span, fault);
                return None;
            }
            self.warn(label.span, fault);
        }
        Some(Reads::Symbols(self.admit(symbol, label.span)?.into()))
    }

    fn expr_label(&mut self, root: ExprId, label: &Label, block: &LabelContext) -> Option<Reads> {
        let syntax = self.syntax;
        let (reads, regex) = match &syntax[root].kind {
            ExprKind::Class(class) => {
                let symbols = self.class(class, label.span, &block.alphabet)?;
                (Reads::Symbols(symbols.clone()), Regex::set(symbols))
            }
            ExprKind::Word(characters) if characters.is_empty() => (Reads::Epsilon, Regex::epsilon()),
            ExprKind::Word(characters) if characters.len() == 1 => {
                let symbols: SymbolSet = self.characters(characters)?.into_iter().collect();
                (Reads::Symbols(symbols.clone()), Regex::set(symbols))
            }
            _ if block.kind != AutomatonKind::Nfa => {
                self.fail(label.span, FaultKind::LongLabelInDfa { keyword: block.definition.keyword });
                return None;
            }
            _ => {
                let regex = self.literal(root, &block.alphabet)?;
                let words = || Reads::Words { regex: regex.clone(), text: self.text[label.span].to_owned() };
                (single_symbols(&regex).map_or_else(words, Reads::Symbols), regex)
            }
        };
        self.file.values[root.0 as usize] = Some(regex);
        Some(reads)
    }
}
