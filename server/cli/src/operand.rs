//! Operands as they are typed: `FILE`, `FILE:NAME` and `-e EXPR`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};
use unicode_normalization::UnicodeNormalization;

use crate::outcome::{Error, Outcome};
use crate::{disk, output, walk};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    File { path: PathBuf, name: Option<String> },
    Expression(String),
}

impl Operand {
    /// Parses `FILE` or `FILE:NAME`. Both parts may hold colons, so the files that exist decide where the path ends.
    pub(crate) fn file(typed: OsString) -> Operand {
        let whole = PathBuf::from(unescaped(typed));
        let split = whole.to_str().filter(|text| text.contains(':') && !whole.exists()).and_then(split_at_name);
        match split {
            Some((path, name)) => Operand::File { path: path.into(), name: Some(name.nfc().collect()) },
            None => Operand::File { path: whole, name: None },
        }
    }
}

/// The prefix that escapes an argument. No real argument can hold it.
const ESCAPE: char = '\0';

/// The arguments with `-:NAME` escaped, so that the parser does not take it for a flag.
pub(crate) fn escaped(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let mut is_word = false;
    arguments.map(move |argument| match (std::mem::replace(&mut is_word, argument == "--word"), argument.to_str()) {
        (false, Some(text)) if text.starts_with("-:") => format!("{ESCAPE}{text}").into(),
        _ => argument,
    })
}

pub(crate) fn unescaped(argument: OsString) -> OsString {
    argument.to_str().and_then(|text| text.strip_prefix(ESCAPE)).map(OsString::from).unwrap_or(argument)
}

fn split_at_name(text: &str) -> Option<(&str, &str)> {
    let is_drive =
        |at: usize| at == 1 && text.as_bytes()[0].is_ascii_alphabetic() && text[2..].starts_with(['\\', '/']);
    let colons = text.match_indices(':').map(|(at, _)| at).filter(|&at| !is_drive(at));
    let splits = colons.map(|at| (&text[..at], &text[at + 1..]));
    let is_there = |path: &Path| disk::is_stdin(path) || path.metadata().is_ok_and(|found| !found.is_dir());
    // Where nothing exists, the error should name what looks like the file.
    (splits.clone().rfind(|(path, _)| is_there(Path::new(path))))
        .or_else(|| splits.clone().find(|(path, _)| walk::has_extension(Path::new(path), walk::AUTOMATA)))
}

/// Files and expressions, in the order of the command line.
#[derive(Clone, Debug)]
pub(crate) struct Operands(pub(crate) Vec<Operand>);

impl Operands {
    pub(crate) fn exactly<const COUNT: usize>(self) -> Outcome<[Operand; COUNT]> {
        self.0.try_into().map_err(|given: Vec<Operand>| wrong_count(COUNT, given.len()))
    }
}

pub(crate) fn wrong_count(wanted: usize, given: usize) -> Error {
    let wanted = output::count(wanted, "operand");
    Error::new(format!("expected {wanted} and got {given}; an operand is FILE, FILE:NAME or -e EXPR"))
}

const FILES: &str = "operands";
const EXPRESSIONS: &str = "expressions";
pub(crate) const EXPRESSION_HELP: &str = "An expression as an operand, such as '/(a|b)*abb/' or '$(0+1)*1$'";

impl Args for Operands {
    fn augment_args(command: Command) -> Command {
        let files = Arg::new(FILES)
            .value_name("OPERAND")
            .help("FILE or FILE:NAME; FILE is .fa, .jff, .mata, .dot, or - for standard input")
            .action(ArgAction::Append)
            .value_hint(ValueHint::FilePath)
            .value_parser(value_parser!(OsString));
        let expressions = Arg::new(EXPRESSIONS)
            .short('e')
            .long("expression")
            .value_name("EXPR")
            .help(EXPRESSION_HELP)
            .action(ArgAction::Append);
        command.arg(files).arg(expressions)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many(FILES).into_iter().flatten().cloned().map(Operand::file);
        let expressions = matches.get_many(EXPRESSIONS).into_iter().flatten().cloned().map(Operand::Expression);
        let mut all: Vec<_> = places(FILES).zip(files).chain(places(EXPRESSIONS).zip(expressions)).collect();
        all.sort_by_key(|&(place, _)| place);
        Ok(Operands(all.into_iter().map(|(_, operand)| operand).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::split_at_name;

    #[test]
    fn a_drive_letter_is_not_a_file() {
        assert_eq!(split_at_name(r"C:\course\a.fa"), None);
        assert_eq!(split_at_name(r"C:\course\a.fa:M"), Some((r"C:\course\a.fa", "M")));
        assert_eq!(split_at_name("C:/course/a.fa:x:y"), Some(("C:/course/a.fa", "x:y")));
    }
}
