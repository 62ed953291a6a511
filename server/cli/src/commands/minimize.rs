//! `fa minimize`.

use clap::Args;
use fa_analysis::{Cancel, Settings};

use crate::destination::Destination;
use crate::operand::Operands;
use crate::outcome::Outcome;
use crate::session::Session;

#[derive(Debug, Args)]
pub(crate) struct Minimize {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    destination: Destination,
}

impl Minimize {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let [operand] = self.operands.exactly()?;
        let (session, id) = Session::of_one(operand, settings)?;
        self.destination.deliver(&session.analysis.minimize(id, &Cancel::new())?)
    }
}
