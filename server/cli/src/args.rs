//! The command line. Each command's own flags are in its file under `commands`.

use std::ffi::OsString;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use fa_analysis::{LabelReading, Settings};
use fa_formats::escape::visible;

use crate::commands::{check, compare, completions, convert, explain, fmt, grade, info, minimize, run, words};
use crate::outcome::Status;
use crate::{operand, output};

const AFTER_HELP: &str = "\
An OPERAND is FILE (if it has one definition), FILE:NAME, or -e EXPR.
FILE is a .fa, .jff, .mata or .dot file, or - for standard input.

Exit status: 0 if all is well, 1 for an error diagnostic or a claim that does not hold,
2 if the command could not run.";

/// Check, compare, minimize and draw finite automata and regular expressions
#[derive(Debug, Parser)]
#[command(name = "fa", bin_name = "fa", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

impl Cli {
    /// Parses the command line, and ends the process if there is nothing to run.
    pub(crate) fn read() -> Cli {
        Cli::try_parse_from(operand::escaped(std::env::args_os())).unwrap_or_else(|error| {
            let is_plain = |argument: OsString| argument.to_str().is_some_and(|text| visible(text) == text);
            if !error.use_stderr() || std::env::args_os().all(is_plain) {
                error.exit();
            }
            // clap's message quotes the bad argument verbatim, so its control characters need escaping.
            output::print_to_stderr(&output::inert_lines(&error.render().to_string()));
            std::process::exit(Status::CouldNotRun as i32)
        })
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Report the diagnostics of files and folders, and decide their claims
    Check(check::Check),
    /// Describe the language of each definition
    #[command(override_usage = "fa info [OPTIONS] <FILE[:NAME]>")]
    Info(info::Info),
    /// Print the minimal DFA
    #[command(override_usage = "fa minimize [OPTIONS] <OPERAND>", alias = "minimise")]
    Minimize(minimize::Minimize),
    /// Decide whether two languages are equal
    #[command(override_usage = "fa equiv [OPTIONS] <OPERAND> <OPERAND>")]
    Equiv(compare::Compare),
    /// Decide whether every word of the first language is in the second
    #[command(override_usage = "fa subset [OPTIONS] <OPERAND> <OPERAND>")]
    Subset(compare::Compare),
    /// Accept or reject words, or find the lines that contain a match
    #[command(override_usage = "fa run [OPTIONS] <OPERAND> [WORD]...")]
    Run(run::Run),
    /// List, count or draw the words of a language
    #[command(override_usage = "fa words [OPTIONS] <OPERAND>")]
    Words(words::Words),
    /// Write a definition in another notation or file format, or draw it
    #[command(override_usage = "fa convert [OPTIONS] <OPERAND> --to <KIND>")]
    Convert(convert::Convert),
    /// Work through a construction, step by step
    #[command(override_usage = "fa explain [OPTIONS] <TOPIC> <OPERAND> [OPERAND]")]
    Explain(explain::Explain),
    /// Mark submissions against a spec
    Grade(grade::Grade),
    /// Format files in place
    Fmt(fmt::Fmt),
    /// Print completions for a shell
    Completions(completions::Completions),
    /// Run the language server on standard input and output
    Lsp(Lsp),
}

/// The flags that editors pass to any server. Neither changes anything.
#[derive(Debug, Args)]
pub(crate) struct Lsp {
    /// Use standard input and output, which is the default
    #[arg(long)]
    stdio: bool,
    #[arg(long = "clientProcessId", hide = true)]
    client_process_id: Option<u32>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Options {
    /// Time for each claim or construction
    #[arg(long, global = true, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Memory for each claim or construction
    #[arg(long, global = true, value_name = "MIB", default_value = "2048", value_parser = mebibytes)]
    max_memory: usize,
    /// How to read a JFLAP label of several characters
    #[arg(long, global = true, value_enum, value_name = "READING", default_value_t)]
    labels: Labels,
    /// When to use colour
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value_t)]
    pub(crate) color: Color,
}

impl Options {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.limits.time = self.timeout;
        settings.limits.memory = self.max_memory;
        settings.labels = match self.labels {
            Labels::Jflap => LabelReading::Jflap,
            Labels::List => LabelReading::List,
            Labels::Events => LabelReading::Events,
        };
        settings
    }
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Labels {
    // As JFLAP does: one character after another.
    #[default]
    Jflap,
    // `0,1` is a choice of symbols.
    List,
    // `onConnect` is one named symbol.
    Events,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Color {
    pub(crate) fn apply(self) {
        match self {
            Color::Auto => {}
            Color::Always => anstream::ColorChoice::Always.write_global(),
            Color::Never => anstream::ColorChoice::Never.write_global(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum TextOrJson {
    #[default]
    Text,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds above 0, such as 30 or 0.5"),
    }
}

fn mebibytes(text: &str) -> Result<usize, &'static str> {
    match text.parse::<usize>() {
        Ok(mebibytes) if mebibytes > 0 => Ok(mebibytes.saturating_mul(1 << 20)),
        _ => Err("expected a whole number of MiB above 0, such as 512"),
    }
}
