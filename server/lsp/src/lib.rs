//! The language server for `.fa` files. `docs/protocol.md` describes what it says.
//!
//! One thread takes messages in order, and runs each handler up to its first `await` before it reads the next. By then
//! an edit has been applied, and a request holds a snapshot. Everything that computes runs on other threads, under a
//! flag that stops it once nobody waits for the answer.

#![warn(missing_docs)]

mod backend;
mod capabilities;
mod check;
mod errors;
mod features;
mod imports;
mod pages;
mod reach;
mod request;
mod routes;
mod server;
mod settings;
mod snapshot;
mod spelling;
mod text;
mod transport;
mod uri;
mod workspace;

use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The stack of each thread: as large as that of the command's main thread, so that both take the same nesting.
const STACK_BYTES: usize = 8 << 20;
/// The cap on worker threads. Further requests wait their turn.
const MAX_THREADS: usize = 64;

/// Serves one client on standard input and output, until it leaves.
pub fn serve() -> ExitCode {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    builder.enable_time().thread_stack_size(STACK_BYTES).max_blocking_threads(MAX_THREADS);
    match builder.build() {
        Ok(runtime) => {
            let status = runtime.block_on(transport::run());
            runtime.shutdown_background();
            status
        }
        Err(error) => {
            eprintln!("error: cannot start the server: {error}");
            ExitCode::from(2)
        }
    }
}

/// Locks a mutex even if it is poisoned, since a panic should cost only one request.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
