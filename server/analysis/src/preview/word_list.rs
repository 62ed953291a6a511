//! Many words at once: their verdicts, and the claims that record them.

use fa_automata::{Cancel, Symbol};
use fa_grammar::spell;
use fa_grammar::syntax::ItemKind;

use super::PreviewEdit;
use super::outside::Outside;
use crate::base::Failure;
use crate::base::limits::{LISTED_WORDS, TYPED_BYTES};
use crate::base::text::{indentation, prose};
use crate::edit::Editor;
use crate::model::{Binding, DefinitionId, FileId, Question};
use crate::query::{Database, run};

/// The length past which recorded words go on in another claim.
const LINE_LENGTH: usize = 100;

/// How one word of a list fares.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// Whether it is accepted, or `None` if the budget ran out.
    pub accepted: Option<bool>,
    /// Its run in one line, or why there is none.
    pub story: String,
    /// Whether it is rejected and has a symbol that the alphabet lacks, which `story` then names.
    pub is_outside: bool,
    word: Vec<Symbol>,
    /// Whether `word` has the letters of a name that no file knows.
    is_misread: bool,
}

pub(crate) fn try_words(
    db: &Database,
    id: DefinitionId,
    typed: &[String],
    cancel: &Cancel,
) -> Result<Vec<Attempt>, Failure> {
    if typed.len() > LISTED_WORDS || typed.iter().any(|word| word.len() > TYPED_BYTES) {
        let (words, bytes) = (prose::count(LISTED_WORDS, "word"), prose::count(TYPED_BYTES, "byte"));
        return Err(Failure::refused(format!("a list is limited to {words}, each of {bytes}; `fa run` takes more")));
    }
    let (runner, clock) = (run::runner(db, id, cancel)?, db.engine(cancel));
    let attempt = |typed: &String| {
        let word = db.read_word(id, typed);
        match clock.budget.check().map_err(Failure::from).and_then(|()| runner.run(&word, cancel)) {
            Ok(run) => {
                let outside = Outside::find(db, &db.model[id], &word, Some(typed)).filter(|_| !run.accepted);
                let is_misread = outside.as_ref().is_some_and(|outside| outside.letters.len() > 1);
                let (is_outside, story) = (outside.is_some(), outside.map_or(run.story, |outside| outside.remark));
                Ok(Attempt { accepted: Some(run.accepted), story, is_outside, word, is_misread })
            }
            Err(failure) if failure.is_cancelled() => Err(failure),
            Err(failure) => {
                Ok(Attempt { accepted: None, story: failure.to_string(), is_outside: false, word, is_misread: false })
            }
        }
    };
    typed.iter().map(attempt).collect()
}

/// Adds claims below a definition and those that follow it, for the words that none of its claims lists yet.
pub(crate) fn record_words(
    db: &Database,
    id: DefinitionId,
    typed: &[String],
    cancel: &Cancel,
) -> Result<PreviewEdit, Failure> {
    let file = db.root();
    let (name, item) = reference(db, id).ok_or_else(|| Failure::refused("claims can only be written in a .fa file"))?;
    let items = &file.syntax().items;
    let item = item + items[item + 1..].iter().take_while(|next| matches!(next.kind, ItemKind::Claim(_))).count();
    let (mut attempts, mut left_out) = (try_words(db, id, typed, cancel)?, 0);
    let listed = file.claims.iter().filter_map(|claim| match claim.question.as_ref()? {
        Question::Membership { subject, accepts, words } if subject.definition == Some(id) => Some((accepts, words)),
        _ => None,
    });
    let mut known: rustc_hash::FxHashSet<(Option<bool>, Vec<Symbol>)> =
        listed.flat_map(|(&accepts, words)| words.iter().map(move |(_, word)| (Some(accepts), word.clone()))).collect();
    attempts.retain(|attempt| {
        let can_be_claimed =
            attempt.accepted.is_some() && !attempt.is_misread && db.can_claim(item, Some(id), &attempt.word);
        left_out += usize::from(!can_be_claimed);
        can_be_claimed && known.insert((attempt.accepted, attempt.word.clone()))
    });

    let (indent, mut lines) = (indentation(file.text(), items[item].span.start), Vec::<String>::new());
    for (verb, accepted) in [("accepts", true), ("rejects", false)] {
        let opening = format!("{indent}assert {name} {verb} ");
        for word in attempts.iter().filter(|one| one.accepted == Some(accepted)).map(|one| db.spell_word(&one.word)) {
            match lines.last_mut().filter(|line| line.starts_with(&opening) && line.len() + word.len() < LINE_LENGTH) {
                Some(line) => *line += &format!(", {word}"),
                None => lines.push(format!("{opening}{word}")),
            }
        }
    }
    let mut editor = Editor::new(file);
    if !lines.is_empty() {
        let gap = if matches!(items[item].kind, ItemKind::Claim(_)) { "" } else { "\n" };
        editor.insert_after_item(item, &format!("{gap}{}", lines.join("\n")));
    }
    let recorded = match attempts.len() {
        0 => "there is no new word to record".to_owned(),
        count => format!("recorded {}", prose::count(count, "word")),
    };
    let others = (left_out > 0).then(|| format!(", and left out {left_out} with no verdict or outside the alphabet"));
    Ok(PreviewEdit { edits: editor.finish(), state: None, remark: Some(recorded + &others.unwrap_or_default()) })
}

/// What the root file calls a definition, and the item after which claims about it go.
fn reference(db: &Database, id: DefinitionId) -> Option<(String, usize)> {
    let (file, definition) = (db.root(), &db.model[id]);
    let own = spell::name(&definition.name);
    if definition.file == FileId::ROOT {
        return Some((own.into_owned(), definition.item?));
    }
    let name = file.syntax().items.iter().find_map(|item| {
        let ItemKind::Import(import) = &item.kind else { return None };
        let alias = &file.text()[import.alias.span];
        match *file.scope.get(&import.alias.id)? {
            Binding::Definition(imported) if imported == id => Some(alias.to_owned()),
            Binding::Module(module) if module == definition.file => Some(format!("{alias}.{own}")),
            _ => None,
        }
    });
    Some((name?, file.items.len() - 1))
}
