//! `cyclic-definition`: a `let` that depends on itself.

use super::Diagnostic;
use super::site::Site;
use crate::base::Code;
use crate::base::text::prose;
use crate::model::{Definition, DefinitionId};

const SHOWN: usize = 8;

/// The error for a cycle. Each member uses the next, and the last uses the first at the site.
pub(super) fn new(site: Site, cycle: &[DefinitionId]) -> Diagnostic {
    let members: Vec<&Definition> = cycle.iter().take(SHOWN).map(|&id| &site.model[id]).collect();
    let mut path: Vec<String> = members.iter().map(|member| prose::name(&member.name)).collect();
    path.extend((cycle.len() > SHOWN).then(|| "…".to_owned()));
    let first = &path[0];
    let message = format!(
        "{first} is defined in terms of itself ({} → {first}); to repeat something, use `*` or a `grammar`",
        path.join(" → ")
    );
    let diagnostic = Diagnostic::new(Code::CyclicDefinition, site.span, message);
    members.iter().fold(diagnostic, |all, member| all.related(member.name_span, "part of the cycle"))
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn a_cycle_is_reported_once() {
        check(
            "let A = B\nlet B = \"x\" A A\n#           ^ cyclic-definition: (A → B → A)\nlet C = A\nassert C is empty",
        );
    }

    #[test]
    fn a_use_before_the_definition_is_no_cycle() {
        check("let A = B B\nlet B = \"x\"\nassert A accepts \"xx\"");
    }
}
