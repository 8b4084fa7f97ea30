//! What happens to a run's directory, its disk and its host.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

use serde_json::Value;

use crate::runs::{ENDLESS, Process, copy_files, round, sandbox, words};
use crate::support::{BINARY, Sandbox};

const NOBODY: u32 = 65_534;

/// Runs a shell command line in which `$0` is the binary.
fn shell(sandbox: &Sandbox, line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line, BINARY]).current_dir(sandbox.path("."));
    command
}

/// Root is subject to no permissions, so then this is another user.
fn unprivileged(sandbox: &Sandbox, line: &str) -> Process {
    let binary = sandbox.path("nodecut");
    if !binary.exists() {
        assert!(shell(sandbox, r#"ln "$0" nodecut 2>/dev/null || cp "$0" nodecut"#).status().unwrap().success());
        fs::set_permissions(sandbox.path("."), Permissions::from_mode(0o777)).unwrap();
    }
    let mut command = Command::new(binary);
    if rustix::process::geteuid().is_root() {
        command.uid(NOBODY).gid(NOBODY);
    }
    Process::spawn(command.args(words(line)).current_dir(sandbox.path(".")))
}

/// The status of a running engine, as if it were on another host and had been written so long ago.
fn foreign_status(status: &str, age: Duration) -> String {
    let mut status: Value = serde_json::from_str(status).unwrap();
    status["engine"]["host"] = "another-host".into();
    status["updated"] = humantime::format_rfc3339_nanos(SystemTime::now() - age).to_string().into();
    status.to_string()
}

#[test]
fn copies_and_exports_are_consistent_while_the_engine_compacts() {
    let sandbox = sandbox().with_env("NODECUT_COMPACT_BYTES", "1");
    sandbox.start_endless("a");
    for copy in 0..12 {
        let export = sandbox.run(&words("export a --format jsonl"));
        assert!(
            export.code == Some(0) && !export.stdout.is_empty() && !export.stderr.contains("warning"),
            "{export:?}"
        );
        sandbox.call("verify a");
        if copy % 4 == 0 {
            copy_files(&sandbox.path("a"), &sandbox.path(&format!("copy-{copy}")));
        }
    }
    sandbox.call("stop a");
    assert!(sandbox.path("a/checkpoint-b").exists());
    for copy in ["copy-0", "copy-4", "copy-8"] {
        // Like a run after a reboot, a copy has a lock file and a status that name an engine.
        assert_eq!(sandbox.status(copy)["state"], "interrupted");
        sandbox.assert_resumes_exactly(copy);
    }
}

#[test]
fn a_directory_that_is_moved_ends_its_engine_and_resumes_without_its_input() {
    let sandbox = sandbox();
    let engine = sandbox.spawn(&format!("{ENDLESS} --dir a"));
    sandbox.wait_for_communities("a");
    fs::rename(sandbox.path("a"), sandbox.path("b")).unwrap();
    let outcome = engine.outcome();
    assert!(outcome.code == Some(1) && outcome.stderr.contains("a was removed, moved"), "{outcome:?}");

    fs::rename(sandbox.path("g.edges"), sandbox.path("gone")).unwrap();
    let rounds = round(&sandbox.status("b")) + 3;
    sandbox.call(&format!("resume b --max-rounds {rounds}"));
    fs::rename(sandbox.path("gone"), sandbox.path("g.edges")).unwrap();
    sandbox.assert_resumes_exactly("b");
}

#[test]
fn a_directory_that_is_removed_ends_its_engine() {
    let sandbox = sandbox();
    let engine = sandbox.spawn(&format!("{ENDLESS} --dir a"));
    sandbox.wait_for_communities("a");
    crate::support::wait_for("the removal", || fs::remove_dir_all(sandbox.path("a")).ok());
    let outcome = engine.outcome();
    assert!(outcome.code == Some(1) && outcome.stderr.contains("a was removed"), "{outcome:?}");
    assert!(!sandbox.path("a").exists());
}

#[test]
fn a_directory_that_is_made_read_only_fails_its_run_with_the_reason() {
    let sandbox = sandbox();
    let engine = unprivileged(&sandbox, &format!("{ENDLESS} --dir a"));
    sandbox.wait_for_communities("a");
    sandbox.call("pause a");
    fs::set_permissions(sandbox.path("a"), Permissions::from_mode(0o555)).unwrap();
    let outcome = engine.outcome();
    assert!(outcome.code == Some(1) && outcome.stderr.contains("Permission denied"), "{outcome:?}");
    assert!(sandbox.fails(1, &["wait", "a"]).contains("failed: cannot"));
    assert_eq!(unprivileged(&sandbox, "export a --format jsonl").outcome().code, Some(0));
    fs::set_permissions(sandbox.path("a"), Permissions::from_mode(0o755)).unwrap();
    sandbox.assert_resumes_exactly("a");
}

#[test]
fn only_write_access_lets_another_user_steer() {
    let sandbox = sandbox();
    assert!(
        shell(&sandbox, &format!(r#"umask 0; "$0" {ENDLESS} --dir a --detach"#)).output().unwrap().status.success()
    );
    sandbox.call("pause a");
    for path in fs::read_dir(sandbox.path("a")).unwrap().map(|entry| entry.unwrap().path()).chain([sandbox.path("a")]) {
        assert!(!fs::metadata(&path).is_ok_and(|file| file.permissions().mode() & 0o022 != 0), "{path:?}");
    }
    // Without root there is no other user to be, so the owner is shut out instead.
    let shut = if rustix::process::geteuid().is_root() { 0o755 } else { 0o555 };
    fs::set_permissions(sandbox.path("a/commands"), Permissions::from_mode(shut)).unwrap();
    for call in ["stop a", "resume a", "set a mutants=9"] {
        let outcome = unprivileged(&sandbox, call).outcome();
        assert!(outcome.code == Some(1) && outcome.stderr.contains("Permission denied"), "{outcome:?}");
    }
    assert!(unprivileged(&sandbox, "status a").outcome().stdout.contains("paused"));
    fs::set_permissions(sandbox.path("a/commands"), Permissions::from_mode(0o777)).unwrap();
    assert_eq!(unprivileged(&sandbox, "set a mutants=8").outcome().code, Some(0));
    assert_eq!(sandbox.status("a")["parameter_changes"], 1);
}

#[test]
fn a_file_size_limit_fails_the_run_and_keeps_its_checkpoint() {
    let sandbox = sandbox();
    let limited = |blocks| {
        Process::spawn(&mut shell(&sandbox, &format!(r#"ulimit -f {blocks}; exec "$0" {ENDLESS} --dir a"#))).outcome()
    };
    let outcome = limited(1);
    assert!(outcome.code == Some(1) && fs::read_dir(sandbox.path(".")).unwrap().count() == 1, "{outcome:?}");
    let outcome = limited(200);
    assert!(outcome.code == Some(1) && outcome.stderr.contains("checkpoint-a: File too large"), "{outcome:?}");
    let status = sandbox.status("a");
    assert!(status["state"] == "failed" && round(&status) > 0);
    sandbox.call("verify a");
    sandbox.assert_resumes_exactly("a");
}

#[test]
fn damage_is_told_by_verify_without_a_change_and_mended_by_resume() {
    let sandbox = sandbox();
    sandbox.call(&format!("{ENDLESS} --dir a --max-rounds 20"));
    let mut damaged = fs::read(sandbox.path("a/checkpoint-a")).unwrap();
    let middle = damaged.len() / 2;
    damaged[middle] ^= 4;
    sandbox.write("a/checkpoint-a", &damaged);
    let listing = || shell(&sandbox, "ls -lR a; cksum a/*.* a/graph a/check* a/lock").output().unwrap().stdout;
    let before = listing();
    let message = sandbox.fails(1, &["verify", "a"]);
    assert!(message.contains("checkpoint-a is damaged") && message.contains("dropped"), "{message}");
    assert!(listing() == before);

    assert!(sandbox.run(&words("resume a --max-rounds 20")).stderr.contains("is kept as a/damaged/checkpoint-a.1"));
    assert!(fs::read(sandbox.path("a/damaged/checkpoint-a.1")).unwrap() == damaged);
    sandbox.assert_resumes_exactly("a");

    sandbox.write("a/graph", "nonsense");
    assert!(sandbox.fails(2, &["resume", "a"]).contains("a/graph is damaged"));
    sandbox.call("run g.edges --dir spare --max-rounds 0");
    fs::copy(sandbox.path("spare/graph"), sandbox.path("a/graph")).unwrap();
    sandbox.write("a/status.json", "");
    sandbox.assert_resumes_exactly("a");
}

/// `b` shows the run in `a` as another host sees it where locks are local: heartbeat and commands get through.
#[test]
fn an_engine_on_another_host_blocks_until_its_heartbeat_expires() {
    let sandbox = sandbox();
    sandbox.start_endless("a");
    copy_files(&sandbox.path("a"), &sandbox.path("b"));
    symlink("../a/commands", sandbox.path("b/commands")).unwrap();
    let relay = |age| {
        sandbox.write("relayed", foreign_status(&sandbox.read("a/status.json"), age));
        fs::rename(sandbox.path("relayed"), sandbox.path("b/status.json")).unwrap();
    };
    let refused_while_beating = |age, call| {
        let beating = AtomicBool::new(true);
        relay(age);
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while beating.load(Ordering::Relaxed) {
                    relay(age);
                    std::thread::sleep(Duration::from_millis(50));
                }
            });
            let outcome = sandbox.run(&words(call));
            beating.store(false, Ordering::Relaxed);
            assert!(outcome.code == Some(1) && outcome.stderr.contains("on another-host)"), "{outcome:?}");
        });
    };
    refused_while_beating(Duration::ZERO, "resume b --no-dashboard");
    // The other host's clock is an hour slow.
    refused_while_beating(Duration::from_secs(3600), "resume b --max-rounds 0");

    relay(Duration::from_secs(28));
    sandbox.call("stop a");
    sandbox.call("resume b --max-rounds 0");
    sandbox.assert_resumes_exactly("b");
}

#[test]
fn an_engine_whose_lock_was_taken_over_writes_no_more() {
    let sandbox = sandbox();
    let engine = sandbox.spawn(&format!("{ENDLESS} --dir a"));
    sandbox.wait_for_communities("a");
    sandbox.write("a/lock", "pid 1 on another-host, instance 1\n");
    let outcome = engine.outcome();
    assert!(outcome.code == Some(1) && outcome.stderr.contains("taken over"), "{outcome:?}");
    assert_eq!(sandbox.status("a")["state"], "interrupted");
    assert!(!sandbox.read("a/engine.log").contains("taken over"));
}
