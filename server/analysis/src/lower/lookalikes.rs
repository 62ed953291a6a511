//! Letters that a keyboard has in place of a glyph: `e` for ε, and `U` for ∪. They stay symbols, with a warning.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::syntax::{self, Claim, ExprId, ExprKind, ItemKind, LabelKind, Letter, RulePart};
use fa_grammar::{NameId, Span};

use super::Lowering;
use crate::model::{FaultKind, Lookalike, class_members};

/// The letters that stand for ε.
const EPSILONS: [char; 2] = ['e', 'E'];

/// Whether some symbols are those of an exercise, such as 0 and 1 or a and b, so that another letter stands out.
fn are_of_an_exercise(symbols: &SymbolSet) -> bool {
    !symbols.is_empty() && symbols.is_subset(&SymbolSet::from_chars("0123abcxyz"))
}

/// The symbols that an item reads, and apart from them the places where a suspect letter stands.
#[derive(Default)]
struct Uses {
    others: Vec<(Symbol, Symbol)>,
    suspects: Vec<(Span, char)>,
}

impl Uses {
    fn symbol(&mut self, symbol: impl Into<Symbol>) {
        let symbol = symbol.into();
        self.others.push((symbol, symbol));
    }
}

impl Lowering<'_> {
    /// Whether the file shows that a letter is a symbol: it is declared, or is in a quoted word.
    fn is_plainly_a_symbol(&self, letter: char) -> bool {
        let in_words = self.letters_in_words.get_or_init(|| {
            let quoted = self.syntax.exprs.iter().flat_map(|expr| match &expr.kind {
                ExprKind::Word(characters) => &characters[..],
                _ => &[],
            });
            let claimed = self.syntax.items.iter().flat_map(|item| match &item.kind {
                ItemKind::Claim(Claim::Membership { words, .. }) => &words[..],
                _ => &[],
            });
            let claimed = claimed.flat_map(|word| &word.letters).filter_map(|letter| match *letter {
                Letter::Char(_, character) => Some(character),
                Letter::Symbol(_) => None,
            });
            quoted.map(|&(_, character)| character).chain(claimed).collect()
        });
        match self.current.in_force.as_ref().or(self.current.floor.as_ref()) {
            Some(alphabet) if alphabet.contains(letter.into()) => true,
            Some(alphabet) if !alphabet.inferred => false,
            _ => in_words.contains(&letter),
        }
    }

    fn add_node(&self, id: ExprId, uses: &mut Uses) {
        match &self.syntax[id].kind {
            ExprKind::Char(character) => uses.symbol(*character),
            ExprKind::Word(characters) => characters.iter().for_each(|&(_, character)| uses.symbol(character)),
            ExprKind::Class(class) => uses.others.extend(class_members(class).ranges()),
            ExprKind::Symbol(_) => uses.symbol(Symbol::named(0)),
            _ => {}
        }
    }

    fn plain_letter(&self, id: ExprId, among: &[char]) -> Option<(Span, char)> {
        let syntax::Expr { span, kind: ExprKind::Char(letter), .. } = self.syntax[id] else { return None };
        (among.contains(&letter) && span.len() == 1).then_some((span, letter))
    }

    /// The first suspect, if it deserves a warning.
    fn lookalike(&self, uses: &Uses, stands_out: bool) -> Option<(Span, char)> {
        let &(first, letter) = uses.suspects.first()?;
        let is_ruled_out = self.current.in_force.is_some();
        let stands_out =
            stands_out || is_ruled_out || are_of_an_exercise(&SymbolSet::from_ranges(uses.others.iter().copied()));
        (stands_out && !self.is_plainly_a_symbol(letter)).then_some((first, letter))
    }

    fn report_lookalike(&mut self, uses: &Uses, meant: Lookalike, stands_out: bool) {
        if let Some((first, letter)) = self.lookalike(uses, stands_out) {
            let places = uses.suspects.iter().filter(|suspect| suspect.1 == letter).map(|suspect| suspect.0).collect();
            self.warn(first, FaultKind::Lookalike { meant, places });
        }
    }

    /// `p e -> q`, and `e` at the head of a column.
    pub(super) fn check_label_lookalikes(&mut self, automaton: &syntax::Automaton) {
        let names = EPSILONS.map(|letter| self.syntax.names.find(letter.encode_utf8(&mut [0; 4])));
        if names == [None; 2] {
            return;
        }
        let mut uses = Uses::default();
        for label in automaton.labels() {
            match label.kind {
                LabelKind::Symbol { id, quoted } => match names.iter().position(|&name| name == Some(id)) {
                    Some(which) if !quoted => uses.suspects.push((label.span, EPSILONS[which])),
                    _ => self.vocabulary.written(id).into_iter().for_each(|symbol| uses.symbol(symbol)),
                },
                LabelKind::Expr(root) => self.syntax.subtree(root).for_each(|id| self.add_node(id, &mut uses)),
                // Whoever writes `eps` does not write `e` for it too.
                LabelKind::Epsilon => return,
                LabelKind::Any | LabelKind::Else => {}
            }
        }
        if let Some(packed) = automaton.statements.packed().filter(|_| self.lookalike(&uses, false).is_some()) {
            let letter = |symbol: NameId| Some(EPSILONS[names.iter().position(|&name| name == Some(symbol))?]);
            uses.suspects.extend(packed.iter().filter_map(|line| Some((line.symbol.span, letter(line.symbol.id)?))));
            uses.suspects.sort();
        }
        self.report_lookalike(&uses, Lookalike::EpsilonMove, false);
    }

    /// `S -> e`.
    pub(super) fn check_rule_lookalikes(&mut self, grammar: &syntax::Grammar) {
        let mut uses = Uses::default();
        for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
            match alternative.parts[..] {
                [] => return,
                [RulePart::Terminal(id)] if let Some(suspect) = self.plain_letter(id, &['e']) => {
                    uses.suspects.push(suspect);
                }
                _ => alternative.terminals().for_each(|id| self.add_node(id, &mut uses)),
            }
        }
        self.report_lookalike(&uses, Lookalike::EmptyWord, false);
    }

    /// `(0 U 10)*` and `(e + 0)*`.
    pub(super) fn check_regex_lookalikes(&mut self, literal: ExprId) {
        let (syntax, text) = (self.syntax, self.text);
        if !text[syntax[literal].span].contains(['e', 'E', 'U', 'u']) {
            return;
        }
        let (mut unions, mut epsilons) = (Uses::default(), Uses::default());
        for id in syntax.subtree(literal) {
            match &syntax[id].kind {
                ExprKind::Concat(operands) => {
                    let is_union = |&id: &ExprId| self.plain_letter(id, &['U', 'u']).is_some();
                    let branches: Vec<&[ExprId]> = operands.split(is_union).collect();
                    if branches.len() > 1 && branches.iter().all(|branch| !branch.is_empty()) {
                        unions.suspects.extend(operands.iter().filter_map(|&id| self.plain_letter(id, &['U', 'u'])));
                        let alone = branches.iter().filter(|branch| branch.len() == 1).map(|branch| branch[0]);
                        epsilons.suspects.extend(alone.filter_map(|id| self.plain_letter(id, &EPSILONS)));
                    }
                }
                ExprKind::Union(operands) => {
                    epsilons.suspects.extend(operands.iter().filter_map(|&id| self.plain_letter(id, &EPSILONS)));
                }
                _ => {}
            }
        }
        unions.suspects.sort_unstable();
        epsilons.suspects.sort_unstable();
        let is_suspect =
            |uses: &Uses, id: ExprId| uses.suspects.binary_search_by_key(&syntax[id].span, |one| one.0).is_ok();
        let mut rest = Uses::default();
        let others = syntax.subtree(literal).filter(|&id| !is_suspect(&unions, id) && !is_suspect(&epsilons, id));
        others.for_each(|id| self.add_node(id, &mut rest));
        let is_spaced = |&(span, letter): &(Span, char)| {
            letter == 'U' && text[..span.start as usize].ends_with(' ') && text[span.end as usize..].starts_with(' ')
        };
        let is_set_apart =
            unions.suspects.iter().all(is_spaced) && rest.others.iter().all(|other| other.0 != 'U'.into());
        // Among letters that are all spaced out, a spaced `U` is no different.
        let spaced_out = text[syntax[literal].span]
            .split(' ')
            .all(|piece| piece.len() == 1 && piece.starts_with(char::is_uppercase));
        (unions.others, epsilons.others) = (rest.others.clone(), rest.others);
        self.report_lookalike(&unions, Lookalike::Union, is_set_apart && !spaced_out);
        self.report_lookalike(&epsilons, Lookalike::EmptyWord, false);
    }
}
