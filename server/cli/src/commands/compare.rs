//! `fa equiv` and `fa subset`.

use clap::Args;
use fa_analysis::{Cancel, Settings, Verdict};
use fa_grammar::syntax::Comparison;

use crate::args::TextOrJson;
use crate::operand::Operands;
use crate::outcome::{Error, Outcome, Status};
use crate::output::{self, Palette};
use crate::report::json;
use crate::session::Session;

#[derive(Debug, Args)]
pub(crate) struct Compare {
    #[command(flatten)]
    operands: Operands,
    /// How to print the verdict
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
}

impl Compare {
    pub(crate) fn equiv(self, settings: &Settings) -> Outcome {
        self.run(Comparison::Equal, settings)
    }

    pub(crate) fn subset(self, settings: &Settings) -> Outcome {
        self.run(Comparison::LessOrEqual, settings)
    }

    fn run(self, comparison: Comparison, settings: &Settings) -> Outcome {
        let session = Session::open(self.operands.exactly::<2>()?, settings)?;
        let ids = match [0, 1].map(|index| session.valid_definition(index)) {
            [Ok(left), Ok(right)] => [left, right],
            [Err(error @ Error::CouldNotRun(_)), _] | [_, Err(error @ Error::CouldNotRun(_))] => return Err(error),
            _ => {
                const REASON: &str = "an operand has an error";
                output::print(match self.format {
                    TextOrJson::Text => text(Verdict::Skipped, REASON),
                    TextOrJson::Json => output::json(&json::Claim::skipped(REASON)),
                })?;
                return Ok(Status::Failure);
            }
        };
        let [left, right] = session.labels(ids);
        let claim = session.analysis.compare((ids[0], &left), comparison, (ids[1], &right), &Cancel::new())?;
        output::print(match self.format {
            TextOrJson::Text => text(claim.verdict, &claim.message),
            TextOrJson::Json => output::json(&json::Claim::new(&session.analysis, &claim, None)),
        })?;
        Ok(Status::success_if(claim.verdict == Verdict::Holds))
    }
}

fn text(verdict: Verdict, message: &str) -> String {
    let verdict = Palette::of_stdout().paint(output::style_of(verdict), verdict.as_str());
    format!("{verdict}: {}\n", output::inert_lines(message).replace('\n', "\n  "))
}
