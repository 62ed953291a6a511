//! One slip in a regex: a token that is wrong, missing, extra or out of place, or one pair of parentheses.
//!
//! Candidates are made as text and read by the real parser, so both notations work, and the rest of the regex stays as
//! it was typed.

use std::ops::Range;
use std::time::Duration;

use fa_automata::{Stop, Symbol, SymbolSet};
use fa_grammar::syntax::{Body, ExprKind, Notation};
use fa_grammar::{Span, spell};

use super::demands::Judge;
use super::{Change, Demands, Repair};
use crate::base::limits::REPAIRED_TOKENS;
use crate::base::text::prose;
use crate::base::{Edit, Engine};
use crate::edit::edited;
use crate::model::{DefinitionId, Language};
use crate::query::Database;
use crate::write;

/// The most symbols that are tried in each place.
const TRIED_SYMBOLS: usize = 8;
/// What reading one candidate counts as.
const READING_STEPS: u64 = 2_000;
/// A search that has less time would only hold up the report of a keystroke, and is left to the full one.
const LEAST_TIME: Duration = Duration::from_millis(5);
/// The characters on each side of a slip that its description quotes.
const CONTEXT: usize = 16;

/// The bytes to replace, and their replacement.
type Slip = (Range<usize>, String);

pub(super) fn find(
    db: &Database,
    id: DefinitionId,
    demands: &Demands,
    steps: u64,
    engine: &Engine,
) -> Result<Option<Repair>, Stop> {
    let Some(written) = Written::of(db, id) else { return Ok(None) };
    let names = db.model.symbols.names_up_to(&written.language.alphabet);
    let content = (&written.before, written.inner, written.after, &written.language.regex, names, demands);
    let found = super::searched(content, steps, engine, |engine| written.search(demands, engine))?;
    let repair = |(range, text): Slip| {
        let inner = written.inner;
        let start = inner[..range.start].char_indices().rev().nth(CONTEXT - 1).map_or(0, |(at, _)| at);
        let end = inner[range.end..].char_indices().nth(CONTEXT).map_or(inner.len(), |(at, _)| range.end + at);
        let dots = |is_cut| if is_cut { "…" } else { "" };
        let quoted = |middle: &str| {
            let parts =
                [dots(start > 0), &inner[start..range.start], middle, &inner[range.end..end], dots(end < inner.len())];
            prose::inert(&parts.concat())
        };
        let description = format!("change `{}` to `{}`", quoted(&inner[range.clone()]), quoted(&text));
        let span = Span::new(written.offset + range.start as u32, written.offset + range.end as u32);
        Repair { description, place: span, change: Change::Regex(Edit { span, text }) }
    };
    let Some((slip, loses_symbols)) = found else { return Ok(None) };
    let found = repair(slip);
    // The rest of the file may name a symbol that only this regex introduces.
    if let Change::Regex(edit) = &found.change
        && loses_symbols
        && edited(db, std::slice::from_ref(edit)).root().error_count() > db.root().error_count()
    {
        return find(db, id, &Demands { keeps_alphabet: true, ..demands.clone() }, steps, engine);
    }
    Ok(Some(found))
}

/// A regex as it is typed.
struct Written<'a> {
    db: &'a Database,
    language: &'a Language,
    notation: Notation,
    /// With `inner` and `after`, a file that holds it alone.
    before: String,
    /// Its text without any slashes or dollars, which starts at `offset`.
    inner: &'a str,
    after: &'a str,
    offset: u32,
    tokens: Vec<Range<usize>>,
}

impl<'a> Written<'a> {
    fn of(db: &'a Database, id: DefinitionId) -> Option<Written<'a>> {
        let (definition, file) = (&db.model[id], &db.model[db.model[id].file]);
        let (Body::Regex(root) | Body::Let(root)) = db.model.syntax_of(id)?.1.body else { return None };
        let ExprKind::Literal { notation, inner } = file.syntax()[root].kind else { return None };
        let (whole, inner, text) = (file.syntax()[root].span, file.syntax()[inner].span, file.text());
        let alphabet = file.items[definition.item?].declared_alphabet();
        let alphabet = alphabet.map_or(String::new(), |alphabet| write::alphabet_line(alphabet, &db.model.symbols));
        let written = Written {
            db,
            language: definition.language.as_ref()?,
            notation,
            before: format!("{alphabet}\nregex Candidate_ = {}", &text[Span::new(whole.start, inner.start)]),
            inner: &text[inner],
            after: &text[Span::new(inner.end, whole.end)],
            offset: inner.start,
            tokens: tokens(&text[inner], notation).take(REPAIRED_TOKENS + 1).collect(),
        };
        (written.tokens.len() <= REPAIRED_TOKENS).then_some(written)
    }

    /// The slip, and whether mending it takes a symbol out of an inferred alphabet.
    fn search(&self, demands: &Demands, engine: &Engine) -> Result<Option<(Slip, bool)>, Stop> {
        if engine.limits().time < LEAST_TIME {
            return Err(Stop::Time);
        }
        let (mut judge, budget) = (Judge::new(demands, engine)?, &*engine.budget);
        let Some((word, _)) = judge.wrong_word(&*engine.nfa(&self.language.regex)?)? else { return Ok(None) };
        let warnings = self.read(&(0..0, String::new())).map_or(0, |(_, warnings)| warnings);
        for slip in self.slips(&self.atoms(&word, &judge)) {
            budget.spend(READING_STEPS)?;
            let Some((Language { regex, alphabet }, _)) = self.read(&slip).filter(|(_, own)| *own <= warnings) else {
                continue;
            };
            if (!demands.keeps_alphabet || alphabet == self.language.alphabet)
                && judge.approves(|word| regex.accepts(word, budget), || regex.to_nfa(budget))?
            {
                return Ok(Some((slip, !self.language.alphabet.is_subset(&alphabet))));
            }
        }
        Ok(None)
    }

    /// The language after a slip is mended, and the number of warnings. `None` if it is then no regex.
    fn read(&self, (range, text): &Slip) -> Option<(Language, usize)> {
        let parts = [&self.before, &self.inner[..range.start], text, &self.inner[range.end..], self.after];
        let db = self.db.beside(parts.concat());
        let (file, &[id]) = (db.root(), &db.root().definitions[..]) else { return None };
        let is_whole = file.syntax().comments.is_empty()
            && db.model.syntax_of(id)?.0.span.end as usize == file.text().trim_end().len();
        Some((db.model[id].language.clone().filter(|_| is_whole)?, file.faults.iter().count()))
    }

    /// The operands to try: the wrong word's symbols, the ends of the ranges that should hold them, and the alphabet's.
    fn atoms(&self, word: &[Symbol], judge: &Judge) -> Vec<String> {
        let own: SymbolSet = word.iter().copied().collect();
        let wanted = judge.symbols();
        let ranges = own.iter().take(TRIED_SYMBOLS).flat_map(|symbol| {
            let sets = judge.class_of(symbol).into_iter().chain([&wanted]);
            sets.filter_map(move |set| set.ranges().find(|&(first, last)| first <= symbol && symbol <= last))
        });
        let alphabet = &self.language.alphabet;
        let others = alphabet.iter().take_while(|_| alphabet.len() <= TRIED_SYMBOLS as u64);
        let mut symbols: Vec<Symbol> = Vec::new();
        for symbol in own.iter().chain(ranges.flat_map(|(first, last)| [first, last])).chain(others) {
            if symbols.len() < TRIED_SYMBOLS && !symbols.contains(&symbol) {
                symbols.push(symbol);
            }
        }
        if self.notation == Notation::Programmer {
            let in_its_case =
                |letter: char| if self.after.contains('i') { letter.to_ascii_lowercase() } else { letter };
            return symbols
                .iter()
                .filter_map(|symbol| symbol.as_char())
                .map(in_its_case)
                .map(spell::pattern_char)
                .collect();
        }
        let spelled = symbols.iter().map(|&symbol| spell::textbook_symbol(&self.db.model.symbols.name(symbol)));
        spelled.chain(["ε".to_owned()]).collect()
    }

    /// Every candidate, the likeliest kinds first.
    fn slips(&self, atoms: &[String]) -> Vec<Slip> {
        let (inner, tokens) = (self.inner, &self.tokens);
        let text = |range: &Range<usize>| &inner[range.clone()];
        let is_textbook = self.notation == Notation::Textbook;
        let union = tokens.iter().map(text).find(|&token| is_textbook && matches!(token, "+" | "∪")).unwrap_or("|");
        let operators = ["*", if is_textbook { "^+" } else { "+" }, "?", union].map(str::to_owned);
        let gaps = || std::iter::once(0..0).chain(tokens.iter().map(|token| token.end..token.end));
        let mut all: Vec<Slip> = tokens.iter().map(|token| (token.clone(), String::new())).collect();
        for token in tokens {
            let near = text(token).parse::<u8>().into_iter().flat_map(|digit| [digit.checked_sub(1), Some(digit + 1)]);
            all.extend(near.flatten().map(|number| (token.clone(), number.to_string())));
        }
        for new in [&operators[..], atoms] {
            let places = tokens.iter().filter(|token| !matches!(text(token), "(" | ")")).cloned().chain(gaps());
            all.extend(places.flat_map(|place| new.iter().map(move |new| (place.clone(), new.clone()))));
        }
        for (at, first) in tokens.iter().enumerate() {
            let swapped = tokens
                .get(at + 1)
                .map(|next| (first.start..next.end, [text(next), &inner[first.end..next.start], text(first)].concat()));
            all.extend(swapped);
            let mut depth = i32::from(text(first) == "(");
            for last in tokens[at + 1..].iter().take_while(|_| text(first) != ")") {
                depth += i32::from(text(last) == "(") - i32::from(text(last) == ")");
                let whole = first.start..last.end;
                match (depth, text(first), text(last)) {
                    (..0, ..) => break,
                    (0, "(", ")") if !inner[first.end..last.start].contains('(') => {
                        all.push((whole, inner[first.end..last.start].to_owned()));
                    }
                    (0, ..) => all.push((whole.clone(), format!("({})", &inner[whole]))),
                    _ => {}
                }
            }
        }
        all.retain(|(range, new)| text(range) != new);
        all
    }
}

/// Single characters, but for escapes, named symbols and the likes of `^+`. Spaces count only in a pattern.
fn tokens(text: &str, notation: Notation) -> impl Iterator<Item = Range<usize>> {
    let (is_textbook, mut at) = (notation == Notation::Textbook, 0);
    std::iter::from_fn(move || {
        if is_textbook {
            at = text.len() - text[at..].trim_start().len();
        }
        let (rest, mut characters) = (&text[at..], text[at..].chars());
        let (first, second) = (characters.next()?, characters.next());
        let length = match (first, second) {
            ('\\', Some(letter)) if is_textbook && letter.is_ascii_alphabetic() => {
                1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()
            }
            ('\\', Some(escaped)) => 1 + escaped.len_utf8(),
            ('^', Some('+' | '*')) if is_textbook => 2,
            ('<', _) if is_textbook => rest.find('>').map_or(1, |end| end + 1),
            _ => first.len_utf8(),
        };
        at += length;
        Some(at - length..at)
    })
}
