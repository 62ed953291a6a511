//! A folder to run the command in.

use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

/// Every run is under these caps. They are far above what any test needs, and are there to end a runaway.
const MEMORY_KIB: usize = 1 << 20;
pub(crate) const PATIENCE: Duration = Duration::from_secs(240);

pub(crate) const THREE_AS: &str = r#"alphabet {a, b}

# Words with three a's in a row.
dfa ThreeAs {
  start q0
  accept q3
  q0 a -> q1
  q1 a -> q2
  q2 a -> q3
  q0, q1, q2 b -> q0
  q3 a, b -> q3
}

regex Spec = (a|b)*aaa(a|b)*
regex Guess = /b*aaa.*/

assert ThreeAs == Spec
assert ThreeAs == Guess
"#;

/// Its DFA has 2^41 states, and no symbol can be erased from its complement without it.
pub(crate) const ENDLESS: &str = "map(~/(a|b)*a(a|b){40}/,c->eps)";

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Two states, for the words with an odd number of `label`s.
pub(crate) fn jflap(label: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<structure><type>fa</type><automaton>\n\
         <state id=\"0\" name=\"even\"><initial/></state>\n<state id=\"1\" name=\"odd\"><final/></state>\n\
         <transition><from>0</from><to>1</to><read>{label}</read></transition>\n\
         <transition><from>1</from><to>0</to><read>{label}</read></transition>\n</automaton></structure>\n"
    )
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        self.write(name, contents);
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(if cfg!(target_os = "linux") { "sh" } else { env!("CARGO_BIN_EXE_fa") });
        if cfg!(target_os = "linux") {
            command.args(["-c", &format!("ulimit -d {MEMORY_KIB}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_fa")]);
        }
        command.args(arguments).current_dir(self.0.path()).env("RAYON_NUM_THREADS", "2").env_remove("CLICOLOR_FORCE");
        command
    }

    /// The arguments are split at spaces.
    #[track_caller]
    pub(crate) fn fa(&self, arguments: &str) -> Ran {
        self.pipe(arguments, "")
    }

    #[track_caller]
    pub(crate) fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        self.run(&arguments.split(' ').collect::<Vec<_>>(), input)
    }

    #[track_caller]
    pub(crate) fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        let mut command = self.command(arguments);
        command.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
        let status = finish(&mut command.spawn().unwrap());
        let contents = |mut file: File| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
            bytes
        };
        let (bytes, stderr) = (contents(stdout), String::from_utf8(contents(stderr)).unwrap());
        let stdout = String::from_utf8_lossy(&bytes).into_owned();
        let ran = Ran { arguments: arguments.join(" "), status: status.code().unwrap_or(-1), bytes, stdout, stderr };
        ran.require((0..=2).contains(&ran.status) && !ran.stderr.contains("panicked"), "it must not crash");
        ran
    }
}

#[track_caller]
pub(crate) fn finish(child: &mut Child) -> ExitStatus {
    let started = Instant::now();
    while started.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait().unwrap() {
            return status;
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    panic!("the command hangs");
}

pub(crate) struct Ran {
    arguments: String,
    pub(crate) status: i32,
    pub(crate) bytes: Vec<u8>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Ran {
    #[track_caller]
    pub(crate) fn require(&self, is_so: bool, demand: &str) {
        let Ran { arguments, status, stdout, stderr, .. } = self;
        assert!(is_so, "`fa {arguments:.200}`: {demand}\nstatus {status}\n{stdout:.3000}\n-- stderr\n{stderr:.3000}");
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Ran {
        self.require(self.status == status, &format!("the status must be {status}"));
        self
    }

    #[track_caller]
    pub(crate) fn prints(self, part: &str) -> Ran {
        self.require(self.stdout.contains(part), &format!("standard output must hold {part:?}"));
        self
    }

    #[track_caller]
    pub(crate) fn remarks(self, part: &str) -> Ran {
        self.require(self.stderr.contains(part), &format!("standard error must hold {part:?}"));
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        let parsed = serde_json::from_str(&self.stdout);
        self.require(parsed.is_ok(), "it must print JSON");
        parsed.unwrap()
    }

    /// Of the first file, in `fa check --format json`.
    #[track_caller]
    pub(crate) fn codes(&self) -> Vec<String> {
        column(&self.json()["files"][0]["diagnostics"], "code")
    }
}

/// One field of each object in a list.
pub(crate) fn column(list: &Value, field: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), |text| text.replace('\\', "/"));
    list.as_array().unwrap().iter().map(|object| text(&object[field])).collect()
}
