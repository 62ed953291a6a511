//! Completion that knows its place.

mod description;
mod language;
mod names;
mod place;

use fa_grammar::Span;
use fa_grammar::builtins::Keyword;
use rustc_hash::FxHashSet;

use self::language::{ATOMS, LABEL_ATOMS, keywords, keywords_where};
use self::names::Scope;
use self::place::{BlockKind, Place, Site};
use crate::query::Database;

/// The longest list. A longer one is cut down to what starts with the typed text.
const MAX_COMPLETIONS: usize = 500;

/// What a completion is, which picks its icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A keyword, a property or a diagnostic's code.
    Keyword,
    /// A template, which has no plain form.
    Snippet,
    /// An operator or an arrow.
    Operator,
    /// A character such as `ε`.
    Glyph,
    /// A built-in function.
    Function,
    /// The name of a definition.
    Definition,
    /// The alias of an imported file.
    Module,
    /// A state, or a variable.
    State,
    /// A symbol of the alphabet.
    Symbol,
    /// The start of a transition that a DFA lacks.
    Transition,
    /// A file to import.
    File,
    /// A folder on the way to one.
    Folder,
}

/// One thing that can be typed at the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What the list shows.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// A short help text.
    pub detail: Option<String>,
    /// The text that finds it when typed.
    pub filter: String,
    /// What it inserts.
    pub text: String,
    /// A template to insert in place of `text`, with tab stops in TextMate's notation.
    pub snippet: Option<String>,
}

impl Completion {
    fn new(label: impl Into<String>, kind: CompletionKind) -> Completion {
        let label = label.into();
        Completion { kind, detail: None, filter: label.clone(), text: label.clone(), snippet: None, label }
    }

    fn detail(self, detail: impl Into<String>) -> Completion {
        Completion { detail: Some(detail.into()), ..self }
    }

    fn found_by(self, filter: impl Into<String>) -> Completion {
        Completion { filter: filter.into(), ..self }
    }

    fn snippet(self, snippet: impl Into<String>) -> Completion {
        Completion { snippet: Some(snippet.into()), ..self }
    }
}

/// The completions at one place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The text that each of them replaces.
    pub span: Span,
    /// The most fitting first.
    pub items: Vec<Completion>,
    /// Typing on can bring others.
    pub is_incomplete: bool,
    /// The punctuation before the cursor calls for them, as the dot of `Ref.` does.
    pub is_called_for: bool,
}

pub(crate) fn completions(db: &Database, offset: u32, list: &dyn Fn(&str) -> Vec<String>) -> Option<Completions> {
    let file = Some(db.root()).filter(|file| file.source.is_fa())?;
    let item = file.syntax().items.partition_point(|item| item.span.start < offset).checked_sub(1);
    let start = item.map_or(0, |item| file.syntax().items[item].span.start);
    let Site { place, typed, block } = place::site(&file.text()[Span::new(start, offset)])?;
    let mut typed = &file.text()[offset as usize - typed..offset as usize];
    let mut items = candidates(&Scope::new(db, item, offset, block.is_some()), &place, offset, list);
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert((item.label.clone(), item.kind)));

    let is_formula = matches!(place, Place::Formula(_));
    if is_formula && !typed.is_empty() {
        typed = keep_begun(&mut items, typed);
    }
    let is_cut = items.len() > MAX_COMPLETIONS;
    if is_cut {
        items.retain(|item| item.filter.starts_with(typed));
        items.truncate(MAX_COMPLETIONS);
    }
    let mut span = Span::new(offset - typed.len() as u32, offset);
    let rest = &file.text()[offset as usize..];
    if let Some(open) = typed.chars().next().filter(|open| matches!(open, '\'' | '<')) {
        // The editor may have closed it already.
        span.end += u32::from(rest.starts_with(if open == '<' { '>' } else { open }));
    }
    let is_called_for = matches!(place, Place::Member(_) | Place::Path(_) | Place::Glyph { .. } | Place::NamedSymbol);
    Some(Completions { span, items, is_incomplete: is_cut || is_formula, is_called_for })
}

fn candidates(scope: &Scope, place: &Place, offset: u32, list: &dyn Fn(&str) -> Vec<String>) -> Vec<Completion> {
    let mut all = Vec::new();
    match *place {
        Place::Item => all.extend(keywords_where(Keyword::starts_item).chain(language::item_snippets())),
        Place::Line(BlockKind::Automaton) => {
            all.extend(keywords(&[Keyword::Start]).filter(|_| !scope.has_start()));
            all.extend(scope.states().into_iter().chain(scope.missing_transitions()));
            all.extend(keywords_where(Keyword::starts_statement));
        }
        Place::Line(BlockKind::Grammar) => {
            all.extend(scope.variables(None).into_iter().chain(keywords(&[Keyword::Alphabet])))
        }
        Place::Keywords(words) => all.extend(keywords(words)),
        Place::Property { negated } => all.extend(
            language::properties()
                .chain(keywords(&[Keyword::Not]).chain(language::constructions()).filter(|_| !negated)),
        ),
        Place::AlphabetEntry => {
            all.extend(scope.all_symbols().into_iter().chain(keywords(&[Keyword::Ascii, Keyword::Unicode])))
        }
        Place::State => all = scope.states(),
        Place::Label(ref sources) => {
            all.extend(scope.missing_labels(sources).into_iter().chain(scope.symbols()));
            all.extend(keywords(&[Keyword::Else]).chain(language::atoms(LABEL_ATOMS)));
        }
        Place::Arrow => all.extend(language::operators(&["->"])),
        Place::Expression { starts_claim, ends_subject } => {
            if ends_subject {
                all.extend(keywords_where(Keyword::is_verb).chain(language::operators(&["==", "!=", "<=", ">="])));
            }
            all.extend(scope.definitions(offset).into_iter().chain(scope.symbols()));
            all.extend(language::functions().chain(language::atoms(ATOMS)));
            all.push(language::description_snippet());
            if starts_claim {
                let least = Keyword::PumpingLength;
                let length =
                    Completion::new(least.as_str(), CompletionKind::Function).snippet("pumping_length($1) == $0");
                all.push(length.detail(format!("pumping_length(L): {}", least.help())));
                let count = Completion::new("states", CompletionKind::Function).snippet("states($1) <= $0");
                all.push(count.detail("states(M): the number of states of an automaton"));
            }
        }
        Place::Set(ref inside) => {
            all = inside.completions(scope.symbols());
            if inside.takes_language() {
                all.extend(
                    scope.definitions(offset).into_iter().chain(language::functions()).chain(language::atoms(ATOMS)),
                );
            }
        }
        Place::Proof { may_be_named } => {
            all.extend(language::proof_snippets().chain(scope.proofs().into_iter().filter(|_| may_be_named)))
        }
        Place::InProof(next) => all.extend(keywords(next.as_slice()).chain(scope.symbols())),
        Place::StateOf(automaton) => all = scope.states_of(automaton),
        Place::Member(module) => all = scope.members(module),
        Place::Word => all.extend(scope.symbols().into_iter().chain(scope.all_symbols()).chain(language::atoms(1))),
        Place::Formula(variable) => {
            all.extend(scope.variables(variable));
            let by_name = |symbol: Completion| Completion { filter: symbol.label.replace(['<', '>'], ""), ..symbol };
            all.extend(scope.textbook_symbols().into_iter().map(by_name).chain(language::atom_glyphs(ATOMS)));
        }
        Place::NamedSymbol => all.extend(scope.textbook_symbols().into_iter().filter(|one| one.label.starts_with('<'))),
        Place::Glyph { in_formula } => all.extend(language::latex_glyphs(in_formula)),
        Place::Path(folder) => all.extend(list(folder).into_iter().map(path)),
        Place::Code => all.extend(language::codes()),
    }
    all
}

fn path(name: String) -> Completion {
    let kind = if name.ends_with('/') { CompletionKind::Folder } else { CompletionKind::File };
    let quoted = fa_grammar::spell::word(&name);
    Completion::new(&quoted[1..quoted.len() - 1], kind)
}

/// Keeps the completions that the longest end of `letters` has begun, and returns that end. In a formula letters run
/// together, and most are symbols, which must not open a list.
fn keep_begun<'a>(items: &mut Vec<Completion>, letters: &'a str) -> &'a str {
    const LONGEST_NAME: usize = 64;
    let begins = |item: &Completion, end: &str| {
        item.filter.starts_with(end) && (item.kind == CompletionKind::State || end.chars().nth(1).is_some())
    };
    let ends = letters.char_indices().rev().take(LONGEST_NAME).map(|(at, _)| &letters[at..]);
    let end = ends.filter(|end| items.iter().any(|item| begins(item, end))).last().unwrap_or(letters);
    items.retain(|item| begins(item, end));
    end
}

#[cfg(test)]
mod tests;
