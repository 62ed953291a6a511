//! `fa convert`.

use clap::{Args, ValueEnum};
use fa_analysis::convert::Target;
use fa_analysis::foreign::Export;
use fa_analysis::{Cancel, Settings};

use crate::destination::Destination;
use crate::operand::Operands;
use crate::outcome::{Error, Outcome};
use crate::output;
use crate::session::Session;

#[derive(Debug, Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    operands: Operands,
    /// What to make of it
    #[arg(long, value_enum, value_name = "KIND")]
    to: Kind,
    /// With --to nfa, one without ε-moves
    #[arg(long)]
    no_epsilon: bool,
    /// With --to regex, one of only union, concatenation and star
    #[arg(long)]
    basic: bool,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// The definition in its own form, as a .fa file
    Fa,
    /// A complete DFA, not minimized
    Dfa,
    /// An NFA; Thompson's for a regex
    Nfa,
    /// A regex in textbook notation
    Regex,
    /// A bare pattern for Python and JavaScript
    Pattern,
    /// A regular grammar
    Grammar,
    /// A transition table
    Table,
    /// A short description such as { w | w contains aaa }, if there is one
    Description,
    /// A diagram
    Svg,
    /// A diagram for Graphviz
    Dot,
    /// A diagram for LaTeX
    Tikz,
    /// A diagram for Markdown
    Mermaid,
    /// A JFLAP file
    Jff,
    /// A Mata file
    Mata,
}

impl Convert {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        if self.no_epsilon && self.to != Kind::Nfa {
            return Err(Error::new("--no-epsilon goes with --to nfa"));
        }
        if self.basic && self.to != Kind::Regex {
            return Err(Error::new("--basic goes with --to regex"));
        }
        let [operand] = self.operands.exactly()?;
        let (session, id) = Session::of_one(operand, settings)?;
        let (analysis, cancel) = (&session.analysis, Cancel::new());
        let export = |export| {
            let exported = analysis.export(id, export, &cancel)?;
            exported.note.inspect(|note| output::remark(note));
            Ok(exported.text)
        };
        let convert = |target| analysis.convert(id, target, &cancel);
        let document = match self.to {
            Kind::Fa => convert(Target::Fa),
            Kind::Dfa => convert(Target::Dfa),
            Kind::Nfa if self.no_epsilon => convert(Target::NfaWithoutEpsilon),
            Kind::Nfa => convert(Target::Nfa),
            Kind::Regex if self.basic => convert(Target::BasicRegex),
            Kind::Regex => convert(Target::Regex),
            Kind::Pattern => convert(Target::Pattern),
            Kind::Grammar => convert(Target::Grammar),
            Kind::Table => convert(Target::Table),
            Kind::Description => convert(Target::Description),
            Kind::Svg => export(Export::Svg),
            Kind::Dot => export(Export::Dot),
            Kind::Tikz => export(Export::Tikz),
            Kind::Mermaid => export(Export::Mermaid),
            Kind::Jff => export(Export::Jflap),
            Kind::Mata => export(Export::Mata),
        };
        self.destination.deliver(&document?)
    }
}
