//! `fa convert`.

use clap::{Args, ValueEnum};
use fa_analysis::foreign::Export;
use fa_analysis::{Cancel, Settings};

use crate::destination::Destination;
use crate::operand::Operands;
use crate::outcome::Outcome;
use crate::output;
use crate::session::Session;

#[derive(Debug, Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    operands: Operands,
    /// What to make of it
    #[arg(long, value_enum, value_name = "KIND")]
    to: Kind,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// The definition in its own form, as a .fa file
    Fa,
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
        let [operand] = self.operands.exactly()?;
        let (session, id) = Session::of_one(operand, settings)?;
        let (analysis, cancel) = (&session.analysis, Cancel::new());
        let export = |export| {
            let exported = analysis.export(id, export, &cancel)?;
            exported.note.inspect(|note| output::remark(note));
            Ok(exported.text)
        };
        let document = match self.to {
            Kind::Fa => analysis.foreign_to_fa(session.file(0), &cancel),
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
