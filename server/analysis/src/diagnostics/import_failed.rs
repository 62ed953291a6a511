//! `import-failed`: a file that cannot be brought in. The message never quotes a file that we could not read.

use fa_grammar::spell;
use fa_grammar::syntax::ItemKind;

use super::site::Site;
use super::{Diagnostic, describe};
use crate::base::limits::{IMPORT_DEPTH, IMPORTED_FILES};
use crate::base::text::prose;
use crate::base::{Code, Format, LineIndex};
use crate::model::ImportFault;

pub(super) fn new(site: Site, cause: &ImportFault) -> Diagnostic {
    let path = match site.item().map(|item| &item.kind) {
        Some(ItemKind::Import(import)) => prose::shortened(&spell::word(&import.path), 200),
        _ => prose::inert(site.text()),
    };
    let cause = match cause {
        ImportFault::Unavailable(reason) => reason.clone(),
        ImportFault::TooDeep => format!("imports are nested past the limit of {IMPORT_DEPTH} files"),
        ImportFault::TooMany => format!("that is past the limit of {IMPORTED_FILES} imported files"),
        ImportFault::Circular => "the imports form a cycle".to_owned(),
        ImportFault::DefinesNothing => "it defines nothing".to_owned(),
        ImportFault::Inside(file, fault) => {
            let file = &site.model[*file];
            let (inner, line) = (describe(site.model, file, fault), LineIndex::new(file.text()).line(fault.span.start));
            let is_fa = file.source.format() == Format::Fa;
            if !inner.is_error() {
                return Diagnostic::new(inner.code, site.span, inner.text.prefixed(&format!("{path}, line {line}: ")));
            } else if !is_fa && inner.span.end > 0 {
                format!("line {line}: {}", inner.text)
            } else if !is_fa || inner.code == Code::ImportFailed {
                inner.text.to_string()
            } else if !file.defines_anything() {
                format!("it is not an automaton file (line {line} cannot be read)")
            } else {
                let message = format!("{path} has an error on line {line}; fix it there");
                return Diagnostic::new(Code::ImportFailed, site.span, message);
            }
        }
    };
    Diagnostic::new(Code::ImportFailed, site.span, format!("cannot import {path}: {}", prose::inert(&cause)))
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
