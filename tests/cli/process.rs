//! The command as a process: pipes, signals, and watching.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, mpsc};

use signal_hook::consts::SIGINT;

use crate::support::{ENDLESS, Folder, PATIENCE, THREE_AS, finish};

fn start(folder: &Folder, arguments: &str) -> Child {
    let mut command = folder.command(&arguments.split(' ').collect::<Vec<_>>());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// A command that is still running, and is ended with the test.
struct Running {
    child: Child,
    lines: mpsc::Receiver<String>,
}

impl Running {
    fn start(folder: &Folder, arguments: &str) -> Running {
        let mut child = start(folder, arguments);
        let (sender, lines) = mpsc::channel();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || stdout.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Running { child, lines }
    }

    #[track_caller]
    fn until(&self, part: &str) {
        while !self.lines.recv_timeout(PATIENCE).expect("another line").contains(part) {}
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly_and_keeps_its_verdict() {
    let folder = Folder::new().with("a.fa", THREE_AS);
    for (arguments, status) in [
        ("words -:Spec --limit 1000000000 --timeout 1000", 0),
        ("info -", 0),
        ("minimize -:Spec", 0),
        ("run a.fa:Spec", 0),
        ("run --search a.fa:Spec", 0),
        ("fmt -", 0),
        ("check -", 1),
        ("equiv -:Spec -:Guess", 1),
    ] {
        let mut child = start(&folder, arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(format!("{THREE_AS}#aaa").as_bytes()).unwrap();
        assert_eq!(finish(&mut child).code(), Some(status), "{arguments}");
        assert_eq!(std::io::read_to_string(child.stderr.take().unwrap()).unwrap(), "", "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let ran = Folder::new().command(&["minimize", "-e", "/a/"]).stdout(full).output().unwrap();
    assert_eq!(ran.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&ran.stderr).contains("cannot write the output"));
}

/// Gives children the default action for SIGINT. A script's background job ignores the signal, and a child inherits
/// that, but never a handler.
fn let_children_be_interrupted() {
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
}

#[test]
fn ctrl_c_ends_a_hard_construction() {
    let_children_be_interrupted();
    let lets: String = (0..64).map(|number| format!("let A{number} = eps\n")).collect();
    let folder = Folder::new().with("a.fa", format!("{lets}let Hard = {ENDLESS}"));
    let mut running = Running::start(&folder, "info a.fa --timeout 1000 --max-memory 500");
    running.until("A63");
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", running.child.id())]).status().unwrap().success());
    assert_eq!(finish(&mut running.child).signal(), Some(SIGINT));
}

#[test]
fn run_answers_each_word_as_it_comes() {
    let folder = Folder::new();
    let mut running = Running::start(&folder, "run -e /a/");
    for (word, answer) in [("a\n", "accept"), ("b\n", "reject")] {
        running.child.stdin.as_mut().unwrap().write_all(word.as_bytes()).unwrap();
        running.until(answer);
    }
}

#[test]
fn a_pipe_or_a_device_is_refused_without_waiting() {
    let folder = Folder::new().with("a.fa", "import \"pipe.fa\" as P\nimport \"/dev/zero\" as Z\n");
    assert!(Command::new("mkfifo").arg(folder.path("pipe.fa")).status().unwrap().success());
    folder.fa("check a.fa").exits(1).prints("it is a pipe").prints("it is a device");
    folder.fa("check .").exits(2).remarks("it is a pipe");
    folder.pipe("minimize /dev/stdin", "regex R = a").exits(0);
}

#[test]
fn watch_follows_edits_imports_and_new_files() {
    let folder = Folder::new().with("work/a.fa", "import \"../lib/b.fa\" as B\nassert B.R accepts \"a\"\n");
    let running = Running::start(&folder, "check --watch work");
    running.until("1 claim is skipped");
    folder.write("lib/b.fa", "regex R = a");
    running.until("1 claim holds");
    folder.write("lib/draft", "regex R = b");
    std::fs::rename(folder.path("lib/draft"), folder.path("lib/b.fa")).unwrap();
    running.until("1 claim fails");
    folder.write("work/new/c.fa", "");
    running.until("checked 2 files");
    std::fs::remove_file(folder.path("work/a.fa")).unwrap();
    running.until("checked 1 file: no errors");
}
