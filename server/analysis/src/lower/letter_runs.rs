//! Letters in textbook notation that spell a name. They are symbols, one each, and the author may have meant the name.

use fa_grammar::Span;
use fa_grammar::syntax::{ExprId, ExprKind, Name};

use super::Lowering;
use crate::model::{Binding, FaultKind, Spelled};

impl Lowering<'_> {
    /// Reports the runs of letters that spell a name. `literal` is the regex that the nodes are in. A grammar's rule
    /// has none, and cannot use a definition.
    pub(super) fn check_letter_runs(&mut self, nodes: impl Iterator<Item = ExprId>, literal: Option<ExprId>) {
        let mut run = (Span::default(), String::new());
        for id in nodes {
            let span = self.syntax[id].span;
            if let (ExprKind::Symbol(name), Some(literal)) = (&self.syntax[id].kind, literal) {
                self.check_bracketed(*name, literal);
            }
            let ExprKind::Char(letter) = self.syntax[id].kind else { continue };
            let is_plain = letter.is_alphanumeric() || self.text[span] == *"_";
            if !is_plain || span.start != run.0.end || run.1.is_empty() {
                self.check_run(run.0, &run.1, literal);
                run.0 = span;
                run.1.clear();
            }
            if is_plain {
                run.0.end = span.end;
                run.1.push(letter);
            }
        }
        self.check_run(run.0, &run.1, literal);
    }

    /// `<Digit>` is a named symbol, and looks like a use of the definition.
    fn check_bracketed(&mut self, name: Name, literal: ExprId) {
        if matches!(self.file.scope.get(&name.id), Some(Binding::Definition(_)))
            && self.vocabulary.written(name.id).is_none()
        {
            let symbol = self.model.symbols.intern(self.spelling(name));
            self.current.reported_symbols.insert(symbol);
            self.fail(name.span, FaultKind::BracketedDefinition { name: name.id, literal });
        }
    }

    fn check_run(&mut self, span: Span, letters: &str, literal: Option<ExprId>) {
        let own = self.file.items[self.current.item].definition.map(Binding::Definition);
        let spelled = match (self.file.binding(letters), literal) {
            _ if self.is_named_symbol_of_file(letters) => Spelled::Symbol,
            (binding @ Some(Binding::Definition(_)), Some(literal)) if binding != own => Spelled::Definition(literal),
            _ => return,
        };
        let are_symbols = letters.chars().all(|letter| self.allows(letter.into()));
        let fault = FaultKind::LetterRun { letters: letters.to_owned(), spelled, are_symbols };
        if are_symbols {
            self.warn(span, fault);
        } else {
            self.fail(span, fault);
            self.current.reported_symbols.extend(letters.chars().map(fa_automata::Symbol::from));
        }
    }
}
