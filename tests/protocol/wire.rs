//! The server's process, and frames to and from it.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::JoinHandle;
use std::time::Duration;

use serde_json::Value;

/// Only there to end a test that hangs.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Wire {
    child: Child,
    stdin: Option<ChildStdin>,
    messages: Receiver<Value>,
    stderr: Option<JoinHandle<String>>,
}

impl Wire {
    /// `home` keeps the server out of the real cache folder.
    pub(crate) fn start(home: &Path) -> Wire {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fa"));
        command.args(["lsp", "--stdio"]).env("HOME", home).env("XDG_CACHE_HOME", home).env("LOCALAPPDATA", home);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut stdout, stderr) = (BufReader::new(child.stdout.take().unwrap()), child.stderr.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || std::iter::from_fn(|| read_frame(&mut stdout)).all(|one| sender.send(one).is_ok()));
        let stderr = Some(std::thread::spawn(move || std::io::read_to_string(stderr).unwrap()));
        Wire { stdin: child.stdin.take(), child, messages, stderr }
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) {
        self.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub(crate) fn write_frame(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    /// `None` once the server has ended.
    pub(crate) fn read(&mut self) -> Option<Value> {
        let message = self.messages.recv_timeout(PATIENCE);
        assert_ne!(message, Err(RecvTimeoutError::Timeout), "the server is silent");
        message.ok()
    }

    pub(crate) fn close_input(&mut self) {
        self.stdin = None;
    }

    /// The exit status, and all of standard error.
    pub(crate) fn wait(&mut self) -> (Option<i32>, String) {
        (self.child.wait().unwrap().code(), self.stderr.take().unwrap().join().unwrap())
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn read_frame(stdout: &mut impl BufRead) -> Option<Value> {
    let header = stdout.lines().next()?.unwrap();
    let length = header.strip_prefix("Content-Length: ").expect("nothing but frames").parse().unwrap();
    assert_eq!(stdout.lines().next()?.unwrap(), "");
    let message: Value = serde_json::from_str(&std::io::read_to_string(stdout.take(length)).unwrap()).unwrap();
    assert_eq!(message["jsonrpc"], "2.0");
    Some(message)
}
