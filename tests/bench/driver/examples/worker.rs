//! Times one operation of the engine on Mata files. `tests/bench/measure.py` describes what a worker prints.

use std::collections::HashMap;
use std::error::Error;
use std::sync::Arc;

use cpu_time::ThreadTime;
use fa_analysis::{Analysis, Cache, FileId, NoFiles, Settings, Source};
use fa_automata::{Budget, Cancel, Nfa, Regex, Stop, Symbol, equivalence_counterexample, inclusion_counterexample};
use fa_formats::{Content, mata};

type Failure = Box<dyn Error>;

/// Files number their named symbols separately, and this numbers them by name.
#[derive(Default)]
struct Names(HashMap<String, u32>);

impl Names {
    fn read(&mut self, path: &str, budget: &Budget) -> Result<Nfa, Failure> {
        let document = mata::read(&std::fs::read_to_string(path)?, budget)?;
        let Content::Automaton(automaton) = document.content else { return Err("not an automaton".into()) };
        let nfa = automaton.to_nfa(budget)?;
        let numbers: Vec<_> = document.symbol_names.into_iter().map(|name| self.number(name)).collect();
        if numbers.iter().copied().eq(0..numbers.len() as u32) {
            return Ok(nfa);
        }
        Ok(nfa.relabel(|symbol| symbol.named_index().map_or(symbol, |index| Symbol::named(numbers[index as usize]))))
    }

    fn number(&mut self, name: String) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(name).or_insert(next)
    }
}

/// From the disk to the automaton of the file's one definition.
fn read_fa(path: &str) -> Result<Arc<Nfa>, Failure> {
    let source = Source::new(path, std::fs::read_to_string(path)?);
    let analysis =
        Analysis::new(source, &NoFiles("the benchmark imports nothing"), &Settings::default(), &Cache::default());
    let nfa = analysis.find(FileId::ROOT, None).and_then(|definition| analysis.nfa(definition, &Cancel::new()));
    Ok(nfa.map_err(|failure| format!("{failure:?}"))?)
}

fn verdict(witness: Result<Option<Vec<Symbol>>, Stop>) -> Result<String, Failure> {
    Ok(witness?.map_or("holds".into(), |word| format!("fails:{}", word.len())))
}

fn perform(operation: &str, paths: &[String], inputs: &[Nfa], budget: &Budget) -> Result<String, Failure> {
    match (operation, inputs) {
        ("read", []) if paths[0].ends_with(".fa") => Ok(read_fa(&paths[0])?.state_count().to_string()),
        ("read", []) => Ok(Names::default().read(&paths[0], budget)?.state_count().to_string()),
        ("minimize" | "determinize", [nfa]) => Ok(nfa.minimal(budget)?.state_count().to_string()),
        ("include", [left, right]) => verdict(inclusion_counterexample(left, right, budget)),
        ("equal", [left, right]) => {
            verdict(equivalence_counterexample(left, right, budget).map(|found| found.map(|(word, _)| word)))
        }
        ("universal", [nfa, all]) => verdict(inclusion_counterexample(all, nfa, budget)),
        _ => Err(format!("cannot {operation} these files").into()),
    }
}

fn main() -> Result<(), Failure> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (operation, paths) = arguments.split_first().ok_or("usage: worker OPERATION FILE…")?;
    let (budget, mut names) = (Budget::unlimited(), Names::default());
    let to_load = if operation == "read" { &[] } else { paths };
    let mut inputs = to_load.iter().map(|path| names.read(path, &budget)).collect::<Result<Vec<_>, _>>()?;
    if operation == "universal" {
        let all = Regex::repeat(Regex::set(inputs[0].symbols()), 0, None).to_nfa(&budget)?;
        inputs.push(all.minimal(&budget)?.to_nfa());
    }
    // Under a limit on CPU time, the clock of the whole process moves only in ticks. All the work is on this thread.
    let now = || ThreadTime::now().as_duration().as_secs_f64();
    let loaded = now();
    println!("loaded {loaded}");
    for _ in 0..5 {
        let start = now();
        let answer = perform(operation, paths, &inputs, &budget)?;
        println!("answer {answer} {}", now() - start);
        if now() - loaded > 0.1 {
            break;
        }
    }
    Ok(())
}
