//! `import-failed`: a file that cannot be brought in. The message never quotes a file that we could not read.

use fa_grammar::ast::{Import, ItemKind};
use fa_grammar::spell;

use super::{Code, Diagnostic, Severity};
use crate::model::File;
use crate::text::prose;
use crate::{Format, LineIndex};

pub(crate) fn new(import: &Import, cause: &str) -> Diagnostic {
    Diagnostic::new(
        Code::ImportFailed,
        import.path_span,
        format!("cannot import {}: {}", path(import), prose::inert(cause)),
    )
}

/// What the importer should hear about a file that was found.
pub(crate) fn about(import: &Import, file: &File) -> Option<Diagnostic> {
    // The importer uses none of a file's claims, so their faults are the file's own business.
    let in_claim =
        |offset| file.item_at(offset).is_some_and(|item| matches!(file.syntax().items[item].kind, ItemKind::Claim(_)));
    let mut relevant = file.diagnostics.iter().filter(|found| !in_claim(found.span.start));
    let line = |found: &Diagnostic| LineIndex::new(file.text()).line(found.span.start);
    let is_fa = file.source.format() == Format::Fa;
    match relevant.clone().filter(|found| found.is_error()).min_by_key(|found| found.span) {
        Some(error) if !is_fa && error.span.end > 0 => {
            Some(new(import, &format!("line {}: {}", line(error), error.message)))
        }
        Some(error) if error.code == Code::ImportFailed || !is_fa => Some(new(import, &error.message)),
        Some(error) if !file.defines_anything() => {
            Some(new(import, &format!("it is not an automaton file (line {} cannot be read)", line(error))))
        }
        Some(error) => {
            let message = format!("{} has an error on line {}; mend it there", path(import), line(error));
            Some(Diagnostic::new(Code::ImportFailed, import.path_span, message))
        }
        None if !file.defines_anything() => Some(new(import, "it defines nothing")),
        None => relevant.find(|found| found.code == Code::AmbiguousNotation).map(|doubt| {
            let message = format!("{}, line {}: {}", path(import), line(doubt), doubt.message);
            Diagnostic::new(Code::AmbiguousNotation, import.path_span, message).with_severity(Severity::Warning)
        }),
    }
}

fn path(import: &Import) -> String {
    prose::shortened(&spell::word(&import.path), 200)
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_project};

    #[test]
    fn a_missing_file_is_reported_on_the_import_alone() {
        check("import \"gone.fa\" as Ref\n#      ^^^^^^^^^ import-failed\nassert Ref.A == Ref.B");
    }

    #[test]
    fn named_symbols_are_shared_between_files() {
        let other = ("ref.fa", "alphabet {close, open}\nlet Safe = (open close)*");
        check_project(
            "import \"ref.fa\" as Ref\nassert Ref.Safe accepts open close\nassert Ref.Safe == $(<open><close>)*$",
            &[other],
        );
    }

    #[test]
    fn a_cycle_is_named() {
        let other = ("b.fa", "import \"main.fa\" as A\nregex B = b");
        check_project("import \"b.fa\" as B\n#      ^^^^^^ import-failed: form a cycle\nregex A = a", &[other]);
    }

    #[test]
    fn a_file_that_is_no_automaton_is_not_quoted() {
        let text = "import \"secret\" as S\n#      ^^^^^^^^ import-failed: it is not an automaton file (line 1 cannot be read)";
        check_project(&format!("{text}\nlet A = S.Which"), &[("secret", "password=hunter2")]);
    }

    #[test]
    fn a_missing_member_lists_the_others() {
        let text = "import \"r.fa\" as R\nlet A = R.Spek\n#         ^^^^ unknown-name: it has `Spec`";
        check_project(text, &[("r.fa", "regex Spec = a")]);
    }
}
