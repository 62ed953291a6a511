//! `assert` lines.

use fa_grammar::Span;
use fa_grammar::ast::{self, ExprId, ExprKind, Property};

use super::Lowering;
use crate::diagnostics::{Code, Diagnostic};
use crate::model::{Alphabet, Claim, Language, Meaning, Operand, Question};
use crate::text::prose;

/// An operand with more characters than this is called "the left side" in messages.
const LONGEST_LABEL: usize = 48;

/// The expressions of a claim.
pub(crate) fn claim_roots(claim: &ast::Claim) -> Vec<ExprId> {
    match *claim {
        ast::Claim::Compare { left, right, .. } => vec![left, right],
        ast::Claim::Membership { subject, .. }
        | ast::Claim::Property { subject, .. }
        | ast::Claim::StateCount { subject, .. } => vec![subject],
        ast::Claim::Error => Vec::new(),
    }
}

impl Lowering<'_> {
    pub(super) fn claim(&mut self, span: Span, claim: &ast::Claim) {
        let alphabet = self.statement_alphabet(&claim_roots(claim));
        let question = self.question(claim, &alphabet).filter(|_| !self.current.failed);
        let item = self.current.item;
        self.file.items[item].alphabet = question.is_some().then_some(alphabet);
        self.file.claims.push(Claim { item, span, question });
    }

    fn question(&mut self, claim: &ast::Claim, alphabet: &Alphabet) -> Option<Question> {
        const SUBJECT: &str = "the expression";
        Some(match *claim {
            ast::Claim::Compare { left, comparison, right, .. } => {
                let left = self.operand(left, alphabet, "the left side");
                let right = self.operand(right, alphabet, "the right side");
                Question::Compare { left: left?, comparison, right: right? }
            }
            ast::Claim::Membership { subject: root, accepts, ref words } => {
                let subject = self.operand(root, alphabet, SUBJECT);
                let own = self.alphabet_of_parts(root);
                // A broken subject may have had an alphabet of its own.
                self.current.quiet |= subject.is_none() && !self.file.items[self.current.item].awaits_submission;
                let words: Vec<_> = words.iter().map(|word| Some((word.span, self.word(word, Some(&own))?))).collect();
                Question::Membership { subject: subject?, accepts, words: words.into_iter().collect::<Option<_>>()? }
            }
            ast::Claim::Property { subject, negated, property, property_span } => {
                let subject = self.operand(subject, alphabet, SUBJECT)?;
                match property {
                    Property::Universal => self.depends_on_alphabet(property_span, alphabet),
                    Property::Deterministic | Property::Complete | Property::Minimal => {
                        self.require_automaton(&subject)
                    }
                    Property::Empty | Property::Finite | Property::Infinite => {}
                }
                Question::Property { subject, negated, property }
            }
            ast::Claim::StateCount { subject, comparison, count } => {
                let subject = self.operand(subject, alphabet, SUBJECT)?;
                self.require_automaton(&subject);
                Question::StateCount { subject, comparison, count }
            }
            ast::Claim::Error => return None,
        })
    }

    fn operand(&mut self, root: ExprId, alphabet: &Alphabet, long_label: &str) -> Option<Operand> {
        let regex = self.expression(root, alphabet)?;
        let mut inner = root;
        while let ExprKind::Group(inside) = self.syntax[inner].kind {
            inner = inside;
        }
        let definition = match (&self.syntax[inner].kind, self.file.meanings.get(&inner)) {
            (ExprKind::Call(_), _) => None,
            (_, Some(&Meaning::Definition(id))) => Some(id),
            _ => None,
        };
        let span = self.syntax[root].span;
        let text = &self.text[span];
        let is_short = text.chars().nth(LONGEST_LABEL).is_none() && !text.contains(['\n', '\r']);
        let label = if is_short { prose::inert(text) } else { long_label.to_owned() };
        Some(Operand { span, label, language: Language { regex, alphabet: alphabet.clone() }, definition })
    }

    fn require_automaton(&mut self, subject: &Operand) {
        let kind = subject.definition.map(|id| self.model[id].kind);
        if !kind.is_some_and(|kind| kind.is_automaton()) {
            let what = kind.map_or("an expression".to_owned(), |kind| format!("a `{}`", kind.keyword()));
            let message =
                format!("{} is {what}, and has no states; this claim is about a `dfa` or an `nfa`", subject.label);
            self.fail(Code::NotAnAutomaton, |_| Diagnostic::new(Code::NotAnAutomaton, subject.span, message));
        }
    }
}
