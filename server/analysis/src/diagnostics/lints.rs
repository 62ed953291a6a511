//! Runs the checks on definitions that have a meaning.

use fa_automata::{StateId, Stop};
use fa_grammar::{Span, syntax};

use super::{
    Diagnostic, Diagnostics, dead_state, duplicate_transition, empty_language, faults, incomplete_dfa, misspelled_code,
    nfa_choices, nondeterminism, not_minimal, unreachable_state,
};
use crate::actions::Action;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::base::{Code, Engine};
use crate::edit::AutomatonBlock;
use crate::model::{Automaton, Definition, DefinitionId, File};
use crate::query::Database;

/// Checks that take linear time.
const AUTOMATON_LINTS: [fn(&Subject, &mut Diagnostics); 6] = [
    nondeterminism::check,
    unreachable_state::check,
    dead_state::check,
    incomplete_dfa::check,
    duplicate_transition::check,
    nfa_choices::check,
];

type CostlyLint = fn(&Database, DefinitionId, &Engine) -> Result<Vec<Diagnostic>, Stop>;

/// Checks that need a budget. One that runs out says nothing.
const COSTLY_LINTS: [CostlyLint; 3] = [empty_language::check, not_minimal::check, super::redundant_alternative::check];

/// A valid automaton under inspection.
pub(super) struct Subject<'a> {
    pub(super) db: &'a Database,
    pub(super) id: DefinitionId,
    pub(super) definition: &'a Definition,
    pub(super) automaton: &'a Automaton,
    /// Its text, for edits. Another tool's file has none, nor has a block that lacks a brace.
    block: Option<AutomatonBlock<'a>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(db: &'a Database, id: DefinitionId) -> Option<Subject<'a>> {
        let definition = &db.model[id];
        let automaton = definition.automaton.as_deref().filter(|_| definition.language.is_some())?;
        Some(Subject { db, id, definition, automaton, block: AutomatonBlock::of(&db.model, id) })
    }

    pub(super) fn name(&self) -> String {
        prose::name(&self.definition.name)
    }

    pub(super) fn state(&self, state: StateId) -> String {
        prose::ticked(&self.automaton.names[state])
    }

    pub(super) fn place(&self, state: StateId) -> Span {
        self.automaton.place(state).unwrap_or(self.definition.name_span)
    }

    /// Its statements, apart from the packed transitions of a long block.
    pub(super) fn statements(&self) -> &'a [syntax::Statement] {
        match self.db.model.syntax_of(self.id) {
            Some((_, syntax::Definition { body: syntax::Body::Automaton(block), .. })) => block.statements.unpacked(),
            _ => &[],
        }
    }

    /// A fix, if this is text that we can edit.
    pub(super) fn offer<Offer: Into<Option<Action>>>(
        &self,
        make: impl FnOnce(&AutomatonBlock<'a>) -> Offer,
    ) -> Option<Action> {
        make(self.block.as_ref()?).into()
    }
}

/// Reports the first few of many instances of one fault. The last says how many more there are.
pub(super) fn report_each<Fault>(
    out: &mut Diagnostics,
    code: Code,
    faults: &[Fault],
    make: impl Fn(&Fault) -> Diagnostic,
) {
    for (index, fault) in faults.iter().enumerate().take(DIAGNOSTICS_PER_AUTOMATON) {
        out.add(code, || {
            let mut diagnostic = make(fault);
            if index + 1 == DIAGNOSTICS_PER_AUTOMATON && faults.len() > DIAGNOSTICS_PER_AUTOMATON {
                diagnostic.note_omitted(faults.len() - DIAGNOSTICS_PER_AUTOMATON);
            }
            diagnostic
        });
    }
}

/// The root file's faults, and what the checks that take linear time find.
pub(crate) fn cheap(db: &Database) -> Diagnostics {
    let mut out = faults::of_file(&db.model, db.root());
    for subject in db.root().definitions.iter().filter_map(|&id| Subject::new(db, id)) {
        if subject.definition.kind.is_automaton() {
            AUTOMATON_LINTS.iter().for_each(|check| check(&subject, &mut out));
        } else {
            unreachable_state::check_grammar(&subject, &mut out);
        }
    }
    misspelled_code::check(db.root(), &mut out);
    out
}

pub(crate) fn costly(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Diagnostic>, Stop> {
    let mut found = Vec::new();
    for check in COSTLY_LINTS {
        found.extend(check(db, id, engine)?);
    }
    Ok(found)
}

/// Applies `# allow:` comments and the user's severities. Neither touches an error.
pub(crate) fn configure(db: &Database, file: &File, mut diagnostic: Diagnostic) -> Option<Diagnostic> {
    if diagnostic.is_error() {
        return Some(diagnostic);
    }
    let mut allowed =
        file.item_at(diagnostic.span.start).into_iter().flat_map(|item| misspelled_code::allowed(file, item));
    if allowed.any(|code| code == diagnostic.code.as_str()) {
        return None;
    }
    if let Some(&chosen) = db.settings.lints.get(&diagnostic.code) {
        diagnostic.severity = chosen?;
    }
    Some(diagnostic)
}

#[cfg(test)]
mod tests {
    use crate::testing::{analyse_with, check, codes};
    use crate::{Cancel, Code, Settings, Severity};

    const LOOSE: &str = "partial dfa M {\n start p; accept p, lost\n p a -> p\n}\n";

    #[test]
    fn a_comment_silences_warnings_in_its_item_only() {
        let text = format!("# allow: dead-state, unreachable-state\n{LOOSE}\n{}", LOOSE.replace('M', "N"));
        assert_eq!(codes(&text), ["unreachable-state"]);
    }

    #[test]
    fn a_comment_never_silences_an_error() {
        check("# allow: unknown-name\nlet A = Missing\n#       ^^^^^^^ unknown-name");
    }

    #[test]
    fn settings_raise_and_drop_lints() {
        for (choice, expected) in [(Some(Severity::Error), vec![Severity::Error]), (None, vec![])] {
            let settings = Settings { lints: [(Code::UnreachableState, choice)].into(), ..Settings::default() };
            let report = analyse_with(LOOSE, &settings).report(&Cancel::new()).unwrap();
            assert_eq!(report.diagnostics.iter().map(|found| found.severity).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn many_instances_are_capped() {
        let lost: Vec<String> = (0..500).map(|index| format!("u{index}")).collect();
        let text = format!("partial dfa M {{ start p; accept p, {} }}", lost.join(", "));
        let report = analyse_with(&text, &Settings::default()).report(&Cancel::new()).unwrap();
        assert_eq!(report.diagnostics.len(), 20);
        assert!(report.diagnostics[19].message.ends_with("480 more like this not shown"));
    }
}
