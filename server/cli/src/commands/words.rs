//! `fa words`.

use std::io::{self, IsTerminal, Write};

use clap::Args;
use fa_analysis::{Analysis, Cancel, DefinitionId, Settings};
use fa_automata::{Budget, Stop, Symbol};
use fa_formats::escape::visible;

use crate::operand::Operands;
use crate::outcome::{Outcome, Status};
use crate::output;
use crate::session::Session;

/// The default of `--limit` for an infinite list.
const INFINITE_LIMIT: usize = 20;
/// The default of `--limit` for a finite list.
const FINITE_LIMIT: usize = 10_000;

#[derive(Debug, Args)]
pub(crate) struct Words {
    #[command(flatten)]
    operands: Operands,
    /// Print at most N words [default: 20, or up to 10000 of a finite list]
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<usize>,
    /// Only words of N symbols
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Print how many words there are, exactly
    #[arg(long, conflicts_with_all = ["limit", "random", "raw"])]
    count: bool,
    /// Draw words at random; all words of one length are equally likely
    #[arg(long)]
    random: bool,
    /// Draw the same words on every run
    #[arg(long, value_name = "N", requires = "random")]
    seed: Option<u64>,
    /// Print words without quotes or escapes
    #[arg(long)]
    raw: bool,
}

impl Words {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let [operand] = self.operands.clone().exactly()?;
        let (session, id) = Session::of_one(operand, settings)?;
        let (analysis, cancel) = (&*session.analysis, Cancel::new());
        if self.count {
            let count = analysis.count_words(id, self.length, &cancel)?;
            output::print(count.map_or("infinite".to_owned(), |count| count.to_string()) + "\n")?;
        } else if self.random {
            let seed = self.seed.unwrap_or_else(|| fastrand::u64(..));
            let words = analysis.random_words(id, self.length, self.limit.unwrap_or(INFINITE_LIMIT), seed, &cancel)?;
            self.print(analysis, words.into_iter().map(Ok))?;
        } else {
            self.list(analysis, id, settings)?;
        }
        Ok(Status::Success)
    }

    fn list(&self, analysis: &Analysis, id: DefinitionId, settings: &Settings) -> Outcome<()> {
        if analysis.lacks_automaton(id, &Cancel::new())? {
            return self.list_by_testing(analysis, id);
        }
        let nfa = analysis.nfa(id, &Cancel::new())?;
        let budget = Budget::new(settings.limits, &Cancel::new());
        let limit = match self.limit {
            Some(limit) => limit,
            None if self.length.is_none() && nfa.find_loop(&budget)?.is_some() => INFINITE_LIMIT,
            None => FINITE_LIMIT,
        };
        let mut words = nfa.words(self.length, &budget);
        self.print(analysis, words.by_ref().take(limit))?;
        if self.limit.is_none() && words.next().is_some() {
            output::remark(&format!("these are the first {limit} words; --limit shows more"));
        }
        Ok(())
    }

    fn list_by_testing(&self, analysis: &Analysis, id: DefinitionId) -> Outcome<()> {
        let limit = self.limit.unwrap_or(if self.length.is_some() { FINITE_LIMIT } else { INFINITE_LIMIT });
        let (words, may_have_more) = analysis.first_words(id, self.length, limit, &Cancel::new())?;
        let count = words.len();
        if count > 0 || !may_have_more {
            self.print(analysis, words.into_iter().map(Ok))?;
        }
        if may_have_more && count < limit {
            output::remark("no automaton was found for it, and the search for more words reached its limit");
        } else if may_have_more && self.limit.is_none() {
            output::remark(&format!("these are the first {limit} words; --limit shows more"));
        }
        Ok(())
    }

    fn print(&self, analysis: &Analysis, words: impl Iterator<Item = Result<Vec<Symbol>, Stop>>) -> Outcome<()> {
        let is_verbatim = self.raw && !io::stdout().is_terminal();
        let mut out = output::stream();
        let mut words = words.peekable();
        if words.peek().is_none() && self.limit != Some(0) {
            output::remark(if self.length.is_some() { "it has no word of that length" } else { "it has no word" });
        }
        for word in words {
            let text = if self.raw { bare(analysis, &word?) } else { analysis.spell_word(&word?) };
            writeln!(out, "{}", if is_verbatim { text.as_str().into() } else { visible(&text) })?;
        }
        Ok(out.flush()?)
    }
}

/// A word without quotes or escapes. Spaces keep named symbols apart.
fn bare(analysis: &Analysis, word: &[Symbol]) -> String {
    let characters: Option<String> = word.iter().map(|symbol| symbol.as_char()).collect();
    characters.unwrap_or_else(|| analysis.symbol_names(word).join(" "))
}
