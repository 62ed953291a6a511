//! What is wrong with a submission's own text.

use fa_grammar::syntax::ItemKind;
use rustc_hash::FxHashSet;

use super::limits::PROBLEMS;
use super::marking::Marking;
use crate::base::text::prose;
use crate::base::{Code, Coded, LineIndex};
use crate::diagnostics::{self, Diagnostic};
use crate::model::FileId;

impl Marking<'_> {
    pub(super) fn submission(&self) -> FileId {
        self.db.model.submission.expect("a marking has a submission")
    }

    /// Whether a part has a meaning that may not be the student's: it, or what it uses, lacks its `}` or is followed
    /// by text that is no item.
    pub(super) fn may_be_cut_short(&self, part: usize) -> bool {
        let (model, file) = (&self.db.model, &self.db.model[self.submission()]);
        let errors = file.faults.iter().filter(|fault| fault.is_error() && fault.code() == Code::Syntax);
        if errors.clone().next().is_none() || self.language(part).is_none() {
            return false;
        }
        let items = &file.syntax().items;
        let (mut pending, mut seen) = (Vec::from_iter(self.definition(part)), FxHashSet::default());
        while let Some(id) = pending.pop() {
            let Some(item) = model[id].item.filter(|&item| seen.insert(item)) else { continue };
            let is_followed = items.get(item + 1).is_some_and(|next| matches!(next.kind, ItemKind::Error));
            if is_followed || errors.clone().any(|fault| items[item].span.touches(fault.span.start)) {
                return true;
            }
            pending.extend(&model[id].uses);
        }
        false
    }

    /// Errors first. Those in the submission's own claims cost nothing, and are left out.
    pub(super) fn problems(&self) -> Vec<String> {
        let file = &self.db.model[self.submission()];
        let mut faults = diagnostics::faults(&self.db, self.submission(), None);
        let circular = file.items.iter().find(|item| item.awaits_submission && item.definition.is_some());
        faults.extend(circular.and_then(|item| item.definition).map(|id| {
            let message = "this uses `Submission`, which has a meaning only in a spec";
            Diagnostic::new(Code::UnknownName, self.db.model[id].name_span, message)
        }));
        faults.retain(|fault| file.claim_at(fault.span.start).is_none());
        if faults.is_empty() {
            return Vec::new();
        }
        faults.sort_by_key(|fault| fault.severity);
        let lines = LineIndex::new(file.text());
        let describe = |fault: &Diagnostic| {
            let (line, severity) = (lines.line(fault.span.start), fault.severity.as_str());
            format!("line {line}: {severity}: {}", fault.text.joined("; "))
        };
        let more = faults.len().saturating_sub(PROBLEMS);
        let more = (more > 0).then(|| format!("and {}, which `fa check` shows", prose::count(more, "more problem")));
        faults.iter().take(PROBLEMS).map(describe).chain(more).collect()
    }
}
