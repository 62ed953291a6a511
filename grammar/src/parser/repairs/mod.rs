//! What people type first, in the notation of a book or of another tool. It stays an error, so that there is one way
//! to write each thing, and gets a message that names the cause and a fix that gives what was meant.

mod alphabet;
mod claims;
mod lists;
pub(super) mod phrases;
mod table;
mod transition;

pub(super) use self::table::bare_table;
use super::builder::{Builder, Mark};
use crate::lexer::{Token, span_of};
use crate::problem::shown;
use crate::syntax::{Problem, Rewrite};
use crate::{Span, limits};

/// How many of a block's errors offer the fix for the whole block. Each has a copy of its edits.
const MAX_BLOCK_FIXES: usize = 20;

/// A statement in our notation, for one that was written in another.
pub(super) struct Repair {
    title: String,
    /// What is wrong with the statement.
    message: String,
    edits: Vec<(Span, String)>,
}

impl Repair {
    /// Replaces a whole statement, unless there is a comment inside it that would be lost.
    fn of_statement(source: &str, tokens: &[Token], message: impl Into<String>, text: String) -> Option<Repair> {
        let has_comment = tokens.windows(2).any(|pair| source[gap(pair)].contains('#'));
        let title = if text.is_empty() { "Remove it".to_owned() } else { format!("Write {}", shown(&text)) };
        (!has_comment).then(|| Repair { title, message: message.into(), edits: vec![(span_of(tokens), text)] })
    }

    fn problem(&self, span: Span) -> Problem {
        Problem::syntax(span, &self.message).edit(&self.title, self.edits.clone())
    }
}

/// What lies between two neighbouring tokens.
fn gap(pair: &[Token]) -> Span {
    Span::new(pair[0].span.end, pair[1].span.start)
}

/// The text of `span` after some edits inside it, without its spaces.
fn edited(text: &str, span: Span, edits: &[(Span, String)]) -> Option<String> {
    let (mut result, mut done) = (String::new(), span.start);
    for (place, new) in edits {
        result.extend([text.get(done as usize..place.start as usize)?, new]);
        done = place.end;
    }
    result += text.get(done as usize..span.end as usize)?;
    Some(result.replace(' ', ""))
}

/// The repairs in one block, which can be made in one step.
#[derive(Default)]
pub(super) struct Repairs(Vec<Repaired>);

struct Repaired {
    /// Its index among the file's problems, unless it came past their limit.
    problem: Option<usize>,
    edits: Vec<(Span, String)>,
}

impl Repairs {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// Gives each error of the block, as its first fix, the one that repairs them all.
    pub(super) fn offer_together(self, builder: &mut Builder) {
        if self.0.len() < 2 {
            return;
        }
        let edits: Vec<_> = self.0.iter().flat_map(|repaired| repaired.edits.iter().cloned()).collect();
        let title = format!("Rewrite all {} statements like this in the block", self.0.len());
        for index in self.0.iter().filter_map(|repaired| repaired.problem).take(MAX_BLOCK_FIXES) {
            builder.file.problems[index].fixes.insert(0, Rewrite { title: title.clone(), edits: edits.clone() });
        }
    }
}

impl Builder<'_> {
    /// The repair for an alphabet, or for a list of states if the statement is in an automaton.
    pub(super) fn declaration_repair(&self, tokens: &[Token], in_automaton: bool) -> Option<Repair> {
        alphabet::repair(self.text, tokens).or_else(|| in_automaton.then(|| lists::repair(self.text, tokens))?)
    }

    pub(super) fn transition_repair(&mut self, tokens: &[Token]) -> Option<Repair> {
        transition::repair(self, tokens)
    }

    /// Puts a repair in place of what has been reported since `mark` about the text at `span`, and says whether it did.
    /// A single error stays if it points more closely at the same cause.
    pub(super) fn report_repair(&mut self, mark: Mark, span: Span, repair: Repair, repairs: &mut Repairs) -> bool {
        let text = self.text;
        let result = |edits: &[(Span, String)]| edited(text, span, edits);
        let (typed, repaired) = (result(&[]), result(&repair.edits));
        if repaired == typed {
            // The notation is ours, and the fault is inside a token.
            return false;
        }
        let ends_in_comma = typed.as_deref().and_then(|typed| typed.strip_suffix(',')) == repaired.as_deref();
        let first = self.file.problems.len() - self.problems_since(mark).len();
        let problem = match &mut self.file.problems[first..] {
            [only] if only.fixes.first().is_some_and(|fix| result(&fix.edits) == repaired) => Some(first),
            [only] if ends_in_comma && only.fixes.is_empty() => {
                only.fixes.push(Rewrite { title: repair.title, edits: repair.edits.clone() });
                Some(first)
            }
            _ => self.replace_problems(mark, repair.problem(span)),
        };
        repairs.0.push(Repaired { problem, edits: repair.edits });
        true
    }

    /// Reports a problem in place of all others about its text, and gives its index unless it is past their limit.
    fn replace_problems(&mut self, mark: Mark, problem: Problem) -> Option<usize> {
        self.undo(mark);
        let count = self.file.problems.len();
        // A keyword in capitals is reported before its statement is read.
        if let Some(last) = self.file.problems.last_mut().filter(|last| problem.span.contains(last.span)) {
            *last = problem;
            return Some(count - 1);
        }
        self.report(problem);
        (count < limits::PROBLEMS).then_some(count)
    }
}
