//! The fix for a failed claim: keep its witness as an `accepts` or `rejects` claim.

use fa_automata::{Side, Symbol};
use fa_grammar::Span;
use fa_grammar::syntax::{ExprKind, SourceFile};

use crate::actions::Action;
use crate::base::limits::SHOWN_SYMBOLS;
use crate::base::text::{indentation, prose};
use crate::edit::Editor;
use crate::model::{Operand, Question};
use crate::query::Database;

/// A fix for each side, which states what that side does with the word.
pub(crate) fn fixes(
    db: &Database,
    item: usize,
    question: &Question,
    word: &[Symbol],
    accepted_by: Option<Side>,
) -> Vec<Action> {
    // A claim that lists its words has recorded them.
    let operands = if matches!(question, Question::Membership { .. }) { Vec::new() } else { question.operands() };
    let sides = operands.into_iter().zip([Side::Left, Side::Right]);
    let file = db.root();
    let can_spell = |operand: &Operand| word.len() <= SHOWN_SYMBOLS && db.can_claim(item, operand.definition, word);
    // Alone in a claim, `~A` could have another alphabet, and so another meaning.
    let stands_alone = |operand: &Operand| {
        let text = &file.text()[operand.span];
        let needs_alphabet = needs_alphabet(file.syntax(), item, operand.span);
        operand.definition.is_some()
            || (operand.label == text && (file.items[item].in_force.is_some() || !needs_alphabet))
    };
    let fix = |(operand, side): (&Operand, Side)| {
        let verb = if accepted_by == Some(side) { "accepts" } else { "rejects" };
        let line = format!("assert {} {verb} {}", &file.text()[operand.span], db.model.symbols.spell_word(word));
        let title = format!("Record the word: `{}`", prose::shortened(&prose::inert(&line), 80));
        Action::deferred(title, move |db, _| {
            let file = db.root();
            let mut editor = Editor::new(file);
            let indent = indentation(file.text(), file.syntax().items[item].span.start);
            editor.insert_after_item(item, &format!("{indent}{line}"));
            Ok(editor.finish())
        })
    };
    sides.filter(|(operand, _)| can_spell(operand) && stands_alone(operand)).map(fix).collect()
}

/// Whether the operand at `span` has a `~`, an `any` or a negated class outside its regexes, which bring their own
/// alphabets.
fn needs_alphabet(syntax: &SourceFile, item: usize, span: Span) -> bool {
    let roots = syntax.items[item].roots().into_iter().filter(|&root| syntax[root].span == span);
    let mut literal = Span::default();
    roots.flat_map(|root| syntax.subtree(root).rev()).any(|id| {
        if matches!(syntax[id].kind, ExprKind::Literal { .. }) {
            literal = syntax[id].span;
        }
        syntax.depends_on_alphabet(id) && !literal.contains(syntax[id].span)
    })
}
