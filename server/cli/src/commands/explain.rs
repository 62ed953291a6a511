//! `fa explain`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use fa_analysis::explain::{self, Request, Topic};
use fa_analysis::{Cancel, Settings};

use crate::destination::Destination;
use crate::operand::{self, Operands};
use crate::outcome::Outcome;
use crate::session::Session;

#[derive(Debug, Args)]
pub(crate) struct Explain {
    /// The construction to work through; `product` takes two operands
    #[arg(value_parser = topic())]
    topic: Topic,
    #[command(flatten)]
    operands: Operands,
    /// The word to run or to pump
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,
    /// With `eliminate`, the states to remove first, such as q2,q0
    #[arg(long, value_name = "STATES", allow_hyphen_values = true)]
    order: Option<String>,
    /// With `minimize`, keep the unreachable states in the table
    #[arg(long)]
    keep_unreachable: bool,
    /// How to write the steps
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    /// Text and tables
    #[default]
    Markdown,
    /// A document for pdflatex, with pictures
    Latex,
    /// One web page, with pictures
    Html,
}

fn topic() -> impl TypedValueParser<Value = Topic> {
    let topics = Topic::ALL.iter().map(|topic| PossibleValue::new(topic.as_str()).help(topic.title()));
    PossibleValuesParser::new(topics).try_map(|name| Topic::parse(&name).ok_or("there is no such topic"))
}

impl Explain {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let (Operands(operands), most) = (self.operands, if self.topic == Topic::Product { 2 } else { 1 });
        let count = operands.len();
        if !(1..=most).contains(&count) {
            return Err(operand::wrong_count(most, count));
        }
        let session = Session::open(operands, settings)?;
        let id = session.valid_definition(0)?;
        let format = match self.format {
            Format::Markdown => explain::Format::Markdown,
            Format::Latex => explain::Format::Latex,
            Format::Html => explain::Format::Html,
        };
        let mut request = Request::new(self.topic, format);
        (request.word, request.order, request.keeps_unreachable) = (self.word, self.order, self.keep_unreachable);
        request.other = (count == 2).then(|| session.valid_definition(1)).transpose()?;
        self.destination.deliver(&session.analysis.explain(id, &request, &Cancel::new())?.text)
    }
}
