//! Runs the binary in a temporary folder and waits for what it does.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_nodecut");
pub const BOW_TIE: &str = "a b\nb c\na c\nc d\nd e\nc e\n";

/// The path of a file in the repository.
pub fn repository_file(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// An edge list of `groups` loosely joined groups of twelve nodes, the same on every call.
pub fn grouped_graph(groups: u32) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(groups.into());
    let mut links = String::new();
    for node in 0..groups * 12 {
        for _ in 0..3 {
            let group = if rng.random_bool(0.85) { node / 12 } else { rng.random_range(0..groups) };
            links += &format!("n{node} n{}\n", group * 12 + rng.random_range(0..12));
        }
    }
    links
}

/// An edge list with uneven weights as its third column.
pub fn with_weights(links: &str) -> String {
    links
        .lines()
        .zip([1.0, 2.5, 0.3, 7.0, 1.0].iter().cycle())
        .map(|(link, weight)| format!("{link} {weight}\n"))
        .collect()
}

/// Polls until `probe` gives a value, and fails the test after a minute.
#[track_caller]
pub fn wait_for<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        if let Some(value) = probe() {
            return value;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Sends a signal to a process that the test started. It may have ended already.
pub fn signal(pid: u32, signal: Signal) {
    let _ = kill_process(Pid::from_raw(pid as i32).unwrap(), signal);
}

#[derive(Debug)]
pub struct Outcome {
    /// `None` if a signal ended the process.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

/// A temporary working directory. Engines that still run in it are killed when it is dropped.
pub struct Sandbox {
    folder: TempDir,
    environment: Vec<(String, String)>,
}

impl Sandbox {
    pub fn new() -> Self {
        Self { folder: TempDir::new().unwrap(), environment: Vec::new() }
    }

    /// Sets a variable for every command.
    pub fn with_env(mut self, name: &str, value: &str) -> Self {
        self.environment.push((name.into(), value.into()));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    /// `NODECUT_BINARY` names another build to call, by its absolute path.
    pub fn command(&self, args: &[&str]) -> Command {
        self.program(&std::env::var("NODECUT_BINARY").unwrap_or_else(|_| BINARY.into()), args)
    }

    pub fn program(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.folder.path()).stdin(Stdio::null());
        command.env_remove("NODECUT_RUNS").envs(self.environment.iter().cloned());
        command
    }

    pub fn run(&self, args: &[&str]) -> Outcome {
        self.command(args).output().unwrap().into()
    }

    /// The stdout of a call that must succeed.
    #[track_caller]
    pub fn ok(&self, args: &[&str]) -> String {
        let outcome = self.run(args);
        assert_eq!(outcome.code, Some(0), "{args:?}: {}", outcome.stderr);
        outcome.stdout
    }

    /// The stderr of a call that must end with this status.
    #[track_caller]
    pub fn fails(&self, code: i32, args: &[&str]) -> String {
        let outcome = self.run(args);
        assert_eq!(outcome.code, Some(code), "{args:?}: {outcome:?}");
        outcome.stderr
    }

    #[track_caller]
    pub fn json(&self, args: &[&str]) -> Value {
        serde_json::from_str(&self.ok(args)).unwrap()
    }

    #[track_caller]
    pub fn status(&self, dir: &str) -> Value {
        self.json(&["status", dir, "--json"])
    }

    /// Waits until the run exists and its status meets the condition.
    #[track_caller]
    pub fn wait_for_status(&self, dir: &str, what: &str, condition: impl Fn(&Value) -> bool) -> Value {
        wait_for(what, || serde_json::from_str(&self.run(&["status", dir, "--json"]).stdout).ok().filter(&condition))
    }

    fn kill_engines_under(&self, folder: &Path) {
        let held = |lock: fs::File| lock.try_lock_shared().is_err();
        if fs::File::open(folder.join("lock")).is_ok_and(held) {
            let status = self.run(&["status", &folder.to_string_lossy(), "--json"]).stdout;
            if let Some(pid) = serde_json::from_str::<Value>(&status).ok().and_then(|status| status["pid"].as_u64()) {
                signal(pid as u32, Signal::KILL);
            }
        }
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.kill_engines_under(&entry.path());
            }
        }
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        self.kill_engines_under(self.folder.path());
    }
}
