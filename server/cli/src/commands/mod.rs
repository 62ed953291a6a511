//! One file for each command: its flags, and what it prints.

pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod convert;
pub(crate) mod explain;
pub(crate) mod fmt;
pub(crate) mod grade;
pub(crate) mod info;
pub(crate) mod minimize;
pub(crate) mod run;
pub(crate) mod words;

pub(crate) fn serve() -> std::process::ExitCode {
    fa_lsp::serve()
}

/// Does the jobs on all cores, and keeps their order. A single job starts no thread.
fn in_parallel<Job: Sync, Done: Send>(jobs: &[Job], work: impl Fn(&Job) -> Done + Sync + Send) -> Vec<Done> {
    use rayon::prelude::*;
    match jobs {
        [only] => vec![work(only)],
        many => many.par_iter().with_max_len(1).map(work).collect(),
    }
}
