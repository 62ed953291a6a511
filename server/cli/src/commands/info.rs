//! `fa info`.

use std::collections::BTreeMap;
use std::io::Write;

use clap::Args;
use fa_analysis::{Analysis, Cancel, DefinitionId, Failure, Settings, Size, Summary};
use fa_automata::Symbol;
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::args::TextOrJson;
use crate::operand::{Operand, Operands};
use crate::outcome::{Outcome, Status};
use crate::output;
use crate::session::{self, Session};

/// The number of definitions that are described at once, and then printed.
const BATCH: usize = 64;

#[derive(Debug, Args)]
pub(crate) struct Info {
    #[command(flatten)]
    operands: Operands,
    /// How to print the facts
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
}

#[derive(Serialize)]
struct Definition<'a> {
    name: &'a str,
    kind: &'static str,
    states: Option<usize>,
    minimal_complete: Option<usize>,
    minimal_partial: Option<usize>,
    size: Option<String>,
    examples: Vec<Word<'a>>,
}

/// The names of a word's symbols. A word can have millions, so each name is made once.
struct Word<'a>(&'a Analysis, &'a [Symbol]);

impl Serialize for Word<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut names, mut list) = (BTreeMap::new(), serializer.serialize_seq(Some(self.1.len()))?);
        for &symbol in self.1 {
            list.serialize_element(names.entry(symbol).or_insert_with(|| self.0.symbol_names(&[symbol]).concat()))?;
        }
        list.end()
    }
}

impl Info {
    pub(crate) fn run(self, settings: &Settings) -> Outcome {
        let [operand] = self.operands.exactly()?;
        let is_whole_file = matches!(operand, Operand::File { name: None, .. });
        let session = Session::open([operand], settings)?;
        let analysis = &*session.analysis;
        let (ids, status) = if is_whole_file {
            let faults = analysis.faults(session.file(0), None);
            session.show(0, &faults);
            let valid = analysis.definitions(session.file(0)).iter().filter(|&&id| analysis.alphabet(id).is_some());
            (valid.copied().collect(), Status::success_if(session::errors(&faults) == 0))
        } else {
            (vec![session.valid_definition(0)?], Status::Success)
        };
        if ids.is_empty() && status == Status::Success {
            output::remark(&format!("{} defines nothing", session.path(0)));
        }
        print(analysis, &ids, self.format)?;
        Ok(status)
    }
}

fn print(analysis: &Analysis, ids: &[DefinitionId], format: TextOrJson) -> Outcome<()> {
    let (opening, mut separator, between, closing) = match format {
        TextOrJson::Text => ("", "", "\n", ""),
        TextOrJson::Json => ("{\"definitions\":[", "", ",", "]}\n"),
    };
    let describe = |&id: &DefinitionId| -> Result<String, Failure> {
        let summary = analysis.summary(id, &Cancel::new())?;
        Ok(match format {
            TextOrJson::Text => output::inert_lines(&analysis.describe(id, &summary)),
            TextOrJson::Json => output::json(&to_json(analysis, id, &summary)).trim_end().to_owned(),
        })
    };
    let mut out = output::stream();
    out.write_all(opening.as_bytes())?;
    for batch in ids.chunks(BATCH) {
        for description in crate::commands::in_parallel(batch, describe) {
            write!(out, "{}{}", std::mem::replace(&mut separator, between), description?)?;
        }
        out.flush()?;
    }
    out.write_all(closing.as_bytes())?;
    Ok(out.flush()?)
}

fn to_json<'a>(analysis: &'a Analysis, id: DefinitionId, summary: &'a Summary) -> Definition<'a> {
    Definition {
        name: analysis.name(id),
        kind: analysis.kind(id).keyword(),
        states: summary.states,
        minimal_complete: summary.minimal_complete,
        minimal_partial: summary.minimal_partial,
        size: summary.size.as_ref().map(|size| match size {
            Size::Finite(count) => count.to_string(),
            Size::Infinite => "infinite".to_owned(),
        }),
        examples: summary.examples.iter().map(|word| Word(analysis, word)).collect(),
    }
}
