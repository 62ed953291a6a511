//! `fa run`.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::{Args, ValueHint};
use fa_analysis::{Analysis, Cancel, DefinitionId, Settings};
use fa_formats::encoding;
use fa_formats::escape::visible;

use crate::operand::{self, Operand};
use crate::outcome::{Error, Outcome, Status};
use crate::output::{self, Palette};
use crate::session::Session;
use crate::{disk, lines};

#[derive(Debug, Args)]
pub(crate) struct Run {
    /// The operand, unless -e gives it, and then the words; with no word, each line of standard input is one
    #[arg(value_name = "OPERAND WORD", allow_negative_numbers = true, value_hint = ValueHint::FilePath)]
    arguments: Vec<OsString>,
    #[arg(short, long, value_name = "EXPR", help = operand::EXPRESSION_HELP)]
    expression: Option<String>,
    /// Print the lines that contain a match, as grep -E does
    #[arg(long)]
    search: bool,
}

impl Run {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let mut arguments = self.arguments.into_iter().map(operand::unescaped);
        let operand = self.expression.map(Operand::Expression).or_else(|| arguments.next().map(Operand::file));
        let operand = operand.ok_or_else(|| operand::wrong_count(1, 0))?;
        let words: Result<Vec<String>, _> = arguments.map(OsString::into_string).collect();
        let words = words.map_err(|word| Error::new(format!("the word {} is not valid Unicode", word.display())))?;
        if words.is_empty() && matches!(&operand, Operand::File { path, .. } if disk::is_stdin(path)) {
            return Err(Error::new("standard input holds the operand, so give the words as arguments"));
        }
        let (session, id) = Session::of_one(operand, settings)?;
        let answer = if self.search { search } else { run_words };
        answer(&session.analysis, id, &words)?;
        Ok(Status::Success)
    }
}

fn run_words(analysis: &Analysis, id: DefinitionId, words: &[String]) -> Outcome<()> {
    let cancel = Cancel::new();
    let runner = analysis.runner(id, &cancel)?;
    let palette = Palette::of_stdout();
    let [accept, reject] = [palette.paint(output::GOOD, "accept"), palette.paint(output::BAD, "reject")];
    let mut has_noted_quotes = false;
    let mut answer = |typed: &str, out: &mut output::Stream| -> Outcome<()> {
        let word = analysis.read_word(id, typed);
        let looks_quoted = typed.len() > 1 && typed.starts_with('"') && typed.ends_with('"');
        if looks_quoted && word.len() == typed.chars().count() && !std::mem::replace(&mut has_noted_quotes, true) {
            output::remark(&format!(
                "the quotes of {typed} are read as symbols of the word; if they only enclose it, leave them out, as \
                 `fa words --raw` does"
            ));
        }
        let run = runner.run(&word, &cancel)?;
        let verdict = if run.accepted { &accept } else { &reject };
        let gap = if run.story.is_empty() { "" } else { "  " };
        Ok(writeln!(out, "{verdict} {}{gap}{}", visible(&analysis.spell_word(&word)), visible(&run.story))?)
    };
    let mut out = output::stream();
    if !words.is_empty() {
        words.iter().try_for_each(|word| answer(word, &mut out))?;
        return Ok(out.flush()?);
    }
    let mut legacy: Option<encoding::Encoding> = None;
    lines::each(&mut out, |line, out| {
        let line = lines::without_end(line);
        let decoded;
        let text = match str::from_utf8(line) {
            Ok(text) => text,
            Err(_) => {
                // One line is little to guess from, so the first guess holds for the lines after it.
                decoded = match legacy {
                    Some(known) => known.decode(line),
                    None => encoding::decode(line.to_vec()).map(|first| {
                        output::remark(&format!(
                            "standard input is not UTF-8, so it is read as {}",
                            first.encoding.name()
                        ));
                        legacy = Some(first.encoding);
                        first.text
                    }),
                }
                .map_err(|_| lines::unreadable("it is not UTF-8 text"))?;
                &decoded
            }
        };
        text.split('\r').try_for_each(|word| answer(word, out))
    })
}

fn search(analysis: &Analysis, id: DefinitionId, given: &[String]) -> Outcome<()> {
    let cancel = Cancel::new();
    let mut searcher = analysis.searcher(id, &cancel)?;
    let is_terminal = io::stdout().is_terminal();
    let mut answer = |line: &[u8], out: &mut output::Stream| -> Outcome<()> {
        let text = lines::without_end(line);
        if !searcher.is_match(text, &cancel)? {
            return Ok(());
        }
        if is_terminal {
            let text = String::from_utf8_lossy(text);
            return Ok(writeln!(out, "{}", text.split('\t').map(visible).collect::<Vec<_>>().join("\t"))?);
        }
        out.write_all(line.strip_suffix(b"\n").unwrap_or(line))?;
        Ok(out.write_all(b"\n")?)
    };
    let mut out = output::stream();
    if given.is_empty() {
        return lines::each(&mut out, answer);
    }
    if let Some(file) = given.iter().find(|line| Path::new(line).is_file()) {
        output::remark(&format!("{file} is searched as a line of text; to search the file, write `< {file}`"));
    }
    given.iter().try_for_each(|line| answer(line.as_bytes(), &mut out))?;
    Ok(out.flush()?)
}
