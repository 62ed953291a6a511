//! The `fa` command: arguments, files and printing.

mod args;
mod atomic;
mod commands;
mod destination;
mod disk;
mod lines;
mod operand;
mod outcome;
mod output;
mod report;
mod session;
mod walk;

use std::process::ExitCode;

use crate::args::{Cli, Command};
use crate::outcome::{Error, Outcome, Status};

fn main() -> ExitCode {
    std::panic::catch_unwind(run).unwrap_or_else(|_| {
        output::print_error("this is a fault in fa itself; please report it, with the input that caused it");
        ExitCode::from(Status::CouldNotRun as u8)
    })
}

fn run() -> ExitCode {
    let Cli { command, options } = Cli::read();
    options.color.apply();
    let settings = options.settings();
    let outcome: Outcome = match command {
        Command::Lsp(_) => return commands::serve(),
        Command::Check(args) => args.run(&settings),
        Command::Info(args) => args.run(&settings),
        Command::Minimize(args) => args.run(&settings),
        Command::Equiv(args) => args.equiv(&settings),
        Command::Subset(args) => args.subset(&settings),
        Command::Run(args) => args.run(&settings),
        Command::Words(args) => args.run(&settings),
        Command::Convert(args) => args.run(&settings),
        Command::Explain(args) => args.run(&settings),
        Command::Grade(args) => args.run(&settings),
        Command::Fmt(args) => args.run(),
        Command::Completions(args) => args.run(),
    };
    let status = outcome.unwrap_or_else(|error| match error {
        Error::CouldNotRun(reason) => {
            output::print_error(&reason);
            Status::CouldNotRun
        }
        Error::BrokenOperand => Status::Failure,
        Error::ClosedPipe => Status::Success,
    });
    ExitCode::from(status as u8)
}
