//! `assert` lines.

use fa_grammar::Span;
use fa_grammar::builtins::{Construction, Property};
use fa_grammar::syntax::{self, ExprId, ExprKind};

use super::Lowering;
use crate::base::text::prose;
use crate::model::{Alphabet, Claim, Combination, FaultKind, Language, Operand, Question};

/// The most characters of an operand that messages quote. A longer one is called "the left side".
const LONGEST_LABEL: usize = 48;

impl Lowering<'_> {
    pub(super) fn claim(&mut self, span: Span, claim: &syntax::Claim) {
        let mut languages = claim.roots();
        languages.pop_if(|_| matches!(claim, syntax::Claim::Irregular { .. }));
        let alphabet = self.statement_alphabet(&languages);
        let question = self.question(span, claim, &alphabet).filter(|_| !self.current.failed);
        let item = self.current.item;
        if self.file.items[item].awaits_submission {
            self.file.items[item].key_alphabet = Some(alphabet.clone());
        }
        self.file.items[item].alphabet = question.is_some().then_some(alphabet);
        self.file.claims.push(Claim { item, span, question });
    }

    #[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
    fn question(&mut self, span: Span, claim: &syntax::Claim, alphabet: &Alphabet) -> Option<Question> {
        const SUBJECT: &str = "the expression";
        Some(match *claim {
            syntax::Claim::Compare { left, comparison, right, .. } => {
                let left = self.operand(left, alphabet, "the left side");
                let right = self.operand(right, alphabet, "the right side");
                Question::Compare { left: left?, comparison, right: right? }
            }
            syntax::Claim::Membership { subject: root, accepts, ref words, .. } => {
                let subject = self.operand(root, alphabet, SUBJECT);
                let own = self.alphabet_of_parts(root);
                // A broken subject may have had an alphabet of its own.
                self.current.quiet |= subject.is_none() && !self.file.items[self.current.item].awaits_submission;
                let words: Vec<_> = words.iter().map(|word| Some((word.span, self.word(word, Some(&own))?))).collect();
                Question::Membership { subject: subject?, accepts, words: words.into_iter().collect::<Option<_>>()? }
            }
            syntax::Claim::Property { subject, negated, property, property_span, .. } => {
                let mut subject = self.operand(subject, alphabet, SUBJECT)?;
                if property.needs_automaton() {
                    self.require_automaton(&mut subject);
                } else if property == Property::Universal {
                    self.depends_on_alphabet(property_span, alphabet);
                }
                Question::Property { subject, negated, property }
            }
            syntax::Claim::StateCount { subject, comparison, count, .. } => {
                let mut subject = self.operand(subject, alphabet, SUBJECT)?;
                self.require_automaton(&mut subject);
                Question::StateCount { subject, comparison, count }
            }
            syntax::Claim::PumpingLength { subject, comparison, count, .. } => {
                Question::PumpingLength { subject: self.operand(subject, alphabet, SUBJECT)?, comparison, count }
            }
            syntax::Claim::Construction { subject, construction, source, .. } => {
                let (roots, combination) = self.sources(source, construction)?;
                let automaton = |&root: &ExprId| {
                    let mut operand = self.operand(root, alphabet, SUBJECT)?;
                    self.require_automaton(&mut operand);
                    Some(operand)
                };
                let all: Vec<Option<Operand>> = [subject].iter().chain(&roots).map(automaton).collect();
                let mut sources: Vec<Operand> = all.into_iter().collect::<Option<_>>()?;
                Question::Construction { subject: sources.remove(0), construction, sources, combination }
            }
            syntax::Claim::Irregular { subject, proof, .. } => {
                let (subject, proof) = (self.operand(subject, alphabet, SUBJECT), self.proof(proof));
                Question::Irregular { subject: subject?, proof: proof? }
            }
            syntax::Claim::Error => return None,
            _ => return self.unsupported(span),
        })
    }

    /// The automata that a construction starts from.
    fn sources(&mut self, source: ExprId, construction: Construction) -> Option<(Vec<ExprId>, Combination)> {
        Some(match &self.syntax[self.syntax.ungrouped(source)].kind {
            _ if construction != Construction::Product => (vec![source], Combination::Union),
            ExprKind::Intersection(operands) => (operands.clone(), Combination::Intersection),
            ExprKind::Union(operands) => (operands.clone(), Combination::Union),
            ExprKind::Difference(operands) => (operands.clone(), Combination::Difference),
            _ => {
                self.fail(self.syntax[source].span, FaultKind::NotAProduct);
                return None;
            }
        })
    }

    fn operand(&mut self, root: ExprId, alphabet: &Alphabet, long_label: &str) -> Option<Operand> {
        let regex = self.expression(root, alphabet)?;
        let definition = self.definition_named_by(root);
        let span = self.syntax[root].span;
        let text = &self.text[span];
        let is_short = text.chars().nth(LONGEST_LABEL).is_none() && !text.contains(['\n', '\r']);
        let label = if is_short { prose::inert(text) } else { long_label.to_owned() };
        Some(Operand {
            span,
            label,
            language: Language { regex, alphabet: alphabet.clone() },
            definition,
            state: self.state_named_by(root),
        })
    }

    /// Makes `subject` the automaton that it names, past any `let` that only gives that another name.
    fn require_automaton(&mut self, subject: &mut Operand) {
        let kind = subject.definition.map(|id| self.model[id].kind);
        subject.definition = subject.definition.map(|id| self.model.unaliased(id));
        if !subject.definition.is_some_and(|id| self.model[id].kind.is_automaton()) {
            self.fail(subject.span, FaultKind::NotAnAutomaton { label: subject.label.clone(), kind });
        }
    }
}
