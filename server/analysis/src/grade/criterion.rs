//! A claim of the spec as something to earn points for, and the part that the submission plays in it.

use fa_grammar::builtins::Construction;
use fa_grammar::syntax::{self, Comparison, ExprId, ExprKind, ItemKind};

use super::Points;
use super::labels::Labels;
use crate::base::text::prose;
use crate::model::{File, Meaning, Model};

/// A claim that uses `Submission`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Criterion {
    /// The line of the spec that it is on, from 1.
    pub line: usize,
    /// Safe to show to students, which the claim's own text is not.
    pub title: String,
    /// What it is worth.
    pub points: Points,
    /// Its place among the spec's claims.
    pub(super) claim: usize,
    /// The role of each operand.
    pub(super) roles: Vec<Role>,
    /// The part that it is about, if there is just one.
    pub(super) subject: Option<usize>,
    /// Two automata with one language can differ on it.
    pub(super) is_about_states: bool,
    /// Whether it says what kind of definition the answer is, as `is a dfa` does.
    pub(super) demands_form: bool,
}

impl Criterion {
    /// Whether the verdict follows from the language of this one of `parts` parts.
    pub(super) fn judges_language_of(&self, part: usize, parts: usize) -> bool {
        let is_settled = |role: &Role| *role == Role::Key || role.part() == Some(part) || parts == 1;
        !self.is_about_states && self.roles.iter().all(is_settled)
    }
}

/// A definition that the spec asks for: `Submission`, or `Submission.Name`.
#[derive(Debug)]
pub(super) struct Part {
    pub(super) name: Option<String>,
    /// A place where the spec names it.
    pub(super) mention: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// An operand that does not depend on the submission.
    Key,
    /// Just the part with this index.
    Submitted(usize),
    /// `Submission & Key`: some of the part's words.
    Restricted(usize),
    /// Any other expression of the submission.
    Derived,
}

impl Role {
    pub(super) fn part(self) -> Option<usize> {
        match self {
            Role::Submitted(part) | Role::Restricted(part) => Some(part),
            Role::Key | Role::Derived => None,
        }
    }
}

/// A comparison with the submission's side first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) part: usize,
    /// The place of the submission's side among the operands.
    pub(super) side: usize,
    /// Whether every word of the submission must be in the key.
    pub(super) is_upper: bool,
    /// Whether every word of the key must be in the submission.
    pub(super) is_lower: bool,
}

impl Bound {
    pub(super) fn of(roles: &[Role], comparison: Comparison) -> Option<Bound> {
        let (side, part) = match *roles {
            [own, Role::Key] => (0, own.part()?),
            [Role::Key, own] => (1, own.part()?),
            _ => return None,
        };
        let is_within = matches!(comparison, Comparison::Equal | Comparison::LessOrEqual | Comparison::Less);
        let is_around = matches!(comparison, Comparison::Equal | Comparison::GreaterOrEqual | Comparison::Greater);
        let (is_upper, is_lower) = if side == 0 { (is_within, is_around) } else { (is_around, is_within) };
        Some(Bound { part, side, is_upper, is_lower })
    }
}

/// Reads a spec that has no submission at hand.
pub(super) struct Reader<'a> {
    model: &'a Model,
    file: &'a File,
    pub(super) parts: Vec<Part>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(model: &'a Model, file: &'a File) -> Reader<'a> {
        let mut reader = Reader { model, file, parts: Vec::new() };
        let mentions = file.meanings.iter().filter(|(_, meaning)| **meaning == Meaning::Submission);
        let mut mentions: Vec<ExprId> = mentions.map(|(&id, _)| id).collect();
        mentions.sort_by_key(|id| id.0);
        for mention in mentions {
            if reader.part_at(mention).is_none() {
                reader.parts.push(Part { name: reader.member(mention).map(str::to_owned), mention });
            }
        }
        reader
    }

    pub(super) fn criterion(&self, claim: usize, line: usize, labels: Labels) -> Option<Criterion> {
        let ItemKind::Claim(syntax) = &self.file.syntax().items[self.file.claims[claim].item].kind else { return None };
        let roles: Vec<Role> = syntax.roots().into_iter().map(|root| self.role(root)).collect();
        let nodes = syntax.roots().into_iter().flat_map(|root| self.file.syntax().subtree(root));
        let mut named = nodes.filter_map(|id| self.part_at(id));
        let first = named.next().or((self.parts.len() == 1).then_some(0));
        let subject = first.filter(|&first| named.all(|part| part == first));
        let title = labels.title.unwrap_or_else(|| self.title(syntax, &roles, subject));
        let is_about_states = match syntax {
            syntax::Claim::Property { property, .. } => !property.is_about_language(),
            other => {
                matches!(
                    other,
                    syntax::Claim::StateCount { .. }
                        | syntax::Claim::Construction { .. }
                        | syntax::Claim::Irregular { .. }
                ) || self.state_named_in(other).is_some()
            }
        };
        let demands_form = matches!(syntax, syntax::Claim::Property { property, .. } if property.is_about_form());
        Some(Criterion {
            demands_form,
            line,
            title,
            points: labels.points.unwrap_or(Points::ONE),
            claim,
            roles,
            subject,
            is_about_states,
        })
    }

    /// The state of a `reaching` or an `accepted_from` that is about the submission.
    fn state_named_in(&self, claim: &syntax::Claim) -> Option<&'a str> {
        let syntax = self.file.syntax();
        claim.roots().into_iter().flat_map(|root| syntax.subtree(root)).find_map(|id| match syntax[id].kind {
            ExprKind::State(name) if self.uses_submission(ExprId(id.0 - 1)) => Some(&syntax.names[name.id]),
            _ => None,
        })
    }

    fn member(&self, mention: ExprId) -> Option<&'a str> {
        match self.file.syntax()[mention].kind {
            ExprKind::Member { name, .. } => Some(&self.file.syntax().names[name.id]),
            _ => None,
        }
    }

    fn part_at(&self, id: ExprId) -> Option<usize> {
        let id = self.file.syntax().ungrouped(id);
        let is_submission = self.file.meanings.get(&id) == Some(&Meaning::Submission);
        self.parts.iter().position(|part| is_submission && part.name.as_deref() == self.member(id))
    }

    fn uses_submission(&self, root: ExprId) -> bool {
        self.file.syntax().subtree(root).any(|id| match self.file.meanings.get(&id) {
            Some(Meaning::Submission) => true,
            Some(&Meaning::Definition(used)) => {
                let used = &self.model[used];
                used.item.is_some_and(|item| self.model[used.file].items[item].awaits_submission)
            }
            _ => false,
        })
    }

    fn role(&self, root: ExprId) -> Role {
        if let Some(part) = self.part_at(root) {
            return Role::Submitted(part);
        }
        if let ExprKind::Intersection(operands) = &self.file.syntax()[self.file.syntax().ungrouped(root)].kind
            && let [only] = operands.iter().filter(|&&operand| self.uses_submission(operand)).collect::<Vec<_>>()[..]
            && let Some(part) = self.part_at(*only)
        {
            return Role::Restricted(part);
        }
        if self.uses_submission(root) { Role::Derived } else { Role::Key }
    }

    fn title(&self, claim: &syntax::Claim, roles: &[Role], subject: Option<usize>) -> String {
        let demand = match (claim, roles) {
            _ if let Some(state) = self.state_named_in(claim) => {
                format!("gives the state {} its meaning", prose::name(state))
            }
            (syntax::Claim::Construction { construction, .. }, _) => match construction {
                Construction::Subsets => "is the subset construction".to_owned(),
                Construction::Product => "is the product construction".to_owned(),
                _ => "is the quotient by equivalent states".to_owned(),
            },
            (syntax::Claim::Irregular { .. }, [Role::Key, _]) => "proves that the language is not regular".to_owned(),
            (syntax::Claim::PumpingLength { .. }, _) => "has an allowed pumping length".to_owned(),
            (&syntax::Claim::Compare { comparison, .. }, _) => match Bound::of(roles, comparison) {
                Some(Bound { is_upper: true, is_lower: true, .. }) => "accepts exactly the right words".to_owned(),
                Some(Bound { is_upper: true, .. }) => "accepts only allowed words".to_owned(),
                Some(Bound { is_lower: true, .. }) => "accepts every required word".to_owned(),
                _ => "meets a condition on its language".to_owned(),
            },
            (syntax::Claim::Membership { accepts, .. }, [Role::Submitted(_)]) => {
                format!("{} the sample words", if *accepts { "accepts" } else { "rejects" })
            }
            (syntax::Claim::Property { negated, property, .. }, [Role::Submitted(_)]) => {
                let name = property.as_str().replace("dfa", "DFA").replace("nfa", "NFA");
                format!("is {}{name}", if *negated { "not " } else { "" })
            }
            (syntax::Claim::StateCount { .. }, _) => "has an allowed number of states".to_owned(),
            _ => "meets a condition on its language".to_owned(),
        };
        match subject.and_then(|part| self.parts[part].name.as_deref()) {
            Some(name) => format!("{} {demand}", prose::name(name)),
            None => demand,
        }
    }
}
