//! A mistake in `# allow: code`, which would otherwise silence nothing and say nothing. It is an `unknown-name` warning.

use fa_grammar::Span;

use super::{Diagnostic, Diagnostics};
use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Code, Severity};
use crate::model::File;

/// The codes in the `# allow:` lines above an item, as slices of the file's text.
pub(super) fn allowed(file: &File, item: usize) -> impl Iterator<Item = &str> {
    let lists = file.comment_lines(item).filter_map(|line| line.strip_prefix("allow:"));
    lists.flat_map(|codes| codes.split([',', ' ', '\t'])).filter(|code| !code.is_empty())
}

pub(super) fn check(file: &File, out: &mut Diagnostics) {
    let written = (0..file.items.len()).flat_map(|item| allowed(file, item));
    for typed in written.filter(|typed| Code::parse(typed).is_none()) {
        // Anything far from every code is more likely prose, or a code of a later release.
        let Some(meant) = prose::nearest(typed, Code::ALL.iter().map(|code| code.as_str())) else { continue };
        let start = typed.as_ptr().addr() - file.text().as_ptr().addr();
        let span = Span::from(start..start + typed.len());
        let message = format!("there is no code `{}`; did you mean `{meant}`?", prose::inert(typed));
        out.push(
            Diagnostic::new(Code::UnknownName, span, message)
                .with_severity(Severity::Warning)
                .fix(Action::respell(span, meant)),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn a_slip_is_mended_and_prose_is_left_alone() {
        check_fix("# allow: $0dead_state\nregex R = a", "Change to", "# allow: dead-state\nregex R = a");
        check("# allow: any word at all\nregex R = a");
    }
}
