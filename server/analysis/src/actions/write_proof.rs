//! Writes the proof that was found into a claim about regularity.

use fa_grammar::Span;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::{Claim, ItemKind};
use fa_logic::{Irregularity, Proof};

use super::Action;
use crate::base::Engine;
use crate::base::text::prose;
use crate::model::{self, Question};
use crate::query::Database;
use crate::write;

pub(crate) fn offer(db: &Database, claim: &model::Claim, engine: &Engine) -> Option<Action> {
    let (file, Some(Question::Property { subject, negated, property: Property::Regular })) =
        (db.root(), &claim.question)
    else {
        return None;
    };
    let ItemKind::Claim(Claim::Property { property_span, .. }) = file.syntax().items[claim.item].kind else {
        return None;
    };
    let found = engine.irregularity(&subject.language.regex).ok()??;
    let Irregularity::Proof(proof @ Proof::Fooling(member, suffix), _) = &*found else { return None };
    let can_spell = |alphabet: &model::Alphabet| {
        [member, suffix].iter().all(|word| word.symbols_over(alphabet).is_subset(alphabet))
    };
    if !file.items[claim.item].in_force.as_ref().is_none_or(can_spell) {
        return None;
    }
    let text = format!("by {}", write::proof(proof, file, &db.model.symbols));
    let shown = prose::shortened(&prose::inert(&text), 80);
    Some(match negated {
        true => {
            Action::replace(format!("Write the proof: `{shown}`"), Span::at(property_span.end), &format!(" {text}"))
        }
        false => Action::replace(
            format!("Claim the opposite: `is not regular {shown}`"),
            property_span,
            &format!("not regular {text}"),
        ),
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{check_fix, check_no_fix, verdicts};

    #[test]
    fn the_proof_that_is_written_holds() {
        for (alphabet, language, proof) in [
            ("a, b", "{ a^n b^(2n+1) | n >= 0 }", "a^i with b^(2i+1)"),
            ("i, j", "{ (ij)^n j^n | n >= 0 }", "(ij)^i with j^i"),
            ("'(', ')'", "{ '('^n ')'^n | n >= 0 }", "\"(\"^i with \")\"^i"),
            ("open, with", "{ open^n with^n | n >= 0 }", "open^i with 'with'^i"),
        ] {
            let claim = |rest: &str| format!("alphabet {{{alphabet}}}\nassert {language} is {rest}  # why");
            let proved = claim(&format!("not regular by fooling {proof}"));
            check_fix(&claim("not $0regular"), "Write the proof", &proved);
            check_fix(&claim("$0regular"), "Claim the opposite", &proved);
            assert_eq!(verdicts(&proved), ["holds"]);
        }
    }

    #[test]
    fn there_is_none_to_write_for_gaps_or_an_automaton() {
        check_no_fix("alphabet {a}\nassert { a^(n^2) | n >= 0 } is not $0regular", "Write the proof");
        check_no_fix("assert $a*$ is not $0regular", "Write the proof");
    }
}
