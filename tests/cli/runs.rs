//! What the tests of running engines share.

use std::fs;
use std::path::Path;
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::support::{Outcome, Sandbox, grouped_graph};

/// A sandbox with a small graph in `g.edges`.
pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("g.edges", grouped_graph(8));
    sandbox
}

/// The words of a command line that needs no quoting.
pub fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// Starts a run that never ends by itself.
pub const ENDLESS: &str = "run g.edges --effort night --threads 1";

pub fn round(status: &Value) -> u64 {
    status["round"].as_u64().unwrap()
}

pub fn pid(status: &Value) -> u32 {
    status["pid"].as_u64().unwrap() as u32
}

/// Copies the files directly in a folder, passing over those that vanish meanwhile.
pub fn copy_files(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().flatten() {
        let _ = fs::copy(entry.path(), to.join(entry.file_name()));
    }
}

/// A process that is killed when this is dropped.
pub struct Process(Option<Child>);

impl Process {
    pub fn spawn(command: &mut std::process::Command) -> Self {
        Self(Some(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()))
    }

    pub fn id(&self) -> u32 {
        self.0.as_ref().unwrap().id()
    }

    pub fn outcome(mut self) -> Outcome {
        crate::support::wait_for("a process to end", || self.0.as_mut().unwrap().try_wait().unwrap());
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }

    pub fn kill(mut self) -> Outcome {
        self.0.as_mut().unwrap().kill().unwrap();
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some(mut child) = self.0.take() {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}

impl Sandbox {
    #[track_caller]
    pub fn call(&self, line: &str) -> String {
        self.ok(&words(line))
    }

    pub fn spawn(&self, line: &str) -> Process {
        Process::spawn(&mut self.command(&words(line)))
    }

    #[track_caller]
    pub fn exported(&self, dir: &str) -> String {
        self.ok(&["export", dir, "--format", "jsonl"])
    }

    /// Starts an endless run in the background and waits for its first communities.
    #[track_caller]
    pub fn start_endless(&self, dir: &str) -> Value {
        self.call(&format!("{ENDLESS} --dir {dir} --detach"));
        self.wait_for_communities(dir)
    }

    #[track_caller]
    pub fn wait_for_communities(&self, dir: &str) -> Value {
        self.wait_for_status(dir, "communities", |status| status["state"] == "running" && status["accepted"] != 0)
    }

    /// Resumes a run of `g.edges` for a few rounds, and compares it with an undisturbed replay.
    #[track_caller]
    pub fn assert_resumes_exactly(&self, dir: &str) {
        self.assert_resumes_exactly_on("g.edges", dir);
    }

    /// `input` has the run's file and the flags that it was read with.
    #[track_caller]
    pub fn assert_resumes_exactly_on(&self, input: &str, dir: &str) {
        let rounds = round(&self.status(dir)) + 10;
        self.call(&format!("resume {dir} --threads 1 --max-rounds {rounds}"));
        self.call(&format!("run {input} --dir undisturbed --threads 1 --replay {dir} --max-rounds {rounds}"));
        let [ours, theirs] = [dir, "undisturbed"].map(|dir| {
            let mut status = self.status(dir);
            // An evolution without a topic keeps the label that it had when its engine first saw it.
            let searches = status["searches"].as_array_mut().unwrap().iter_mut();
            searches.filter(|search| search["topic"].is_null()).for_each(|search| search["label"] = Value::Null);
            status
        });
        for key in ["round", "catalogued", "adaptations", "generations", "searches", "parameters"] {
            assert_eq!(ours[key], theirs[key], "{key} of {dir}");
        }
        assert!(self.exported(dir) == self.exported("undisturbed"), "{dir} differs from an undisturbed run");
        let topics = |dir| self.ok(&["export", dir, "--topics", "--format", "jsonl"]);
        assert!(topics(dir) == topics("undisturbed"), "{dir} has other topics than an undisturbed run");
        self.call(&format!("verify {dir}"));
        fs::remove_dir_all(self.path("undisturbed")).unwrap();
    }
}
