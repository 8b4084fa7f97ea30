//! `run` and `resume` in the foreground.

use std::fs;

use rustix::process::Signal;

use crate::runs::{ENDLESS, round, sandbox, words};
use crate::support::{BOW_TIE, Sandbox, signal};

#[test]
fn a_run_finishes_in_its_default_directory_and_resuming_it_changes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("bow tie.txt", BOW_TIE);
    assert!(sandbox.ok(&["run", "bow tie.txt"]).contains("nodecut topics checkpoints/bow-tie"));
    let before = sandbox.json(&["status", "--json"]);
    assert_eq!((&before["state"], &before["accepted"]), (&"finished".into(), &2.into()));
    assert!(before["pid"].is_null() && before["parameters"]["resolution"] == 0.1);

    assert!(sandbox.run(&["resume"]).stderr.contains("Using checkpoints/bow-tie"));
    sandbox.call("resume bow-tie --detach");
    sandbox.call("wait");
    let after = sandbox.status("bow-tie");
    assert_eq!((round(&after), &after["state"]), (round(&before), &before["state"]));

    sandbox.ok(&["run", "bow tie.txt"]);
    assert_eq!(sandbox.json(&["list", "--json"])[1]["dir"], "checkpoints/bow-tie-2");
    assert_eq!(sandbox.call("list").matches("finished").count(), 2);
}

#[test]
fn a_wrong_call_leaves_no_directory() {
    let sandbox = sandbox();
    sandbox.write("empty", "");
    let calls = [
        ("missing", "missing"),
        ("empty", "empty"),
        ("g.edges --resolution 2", "resolution"),
        ("g.edges --mutation-variance -1", "mutation-variance"),
        ("g.edges --threads 0", "threads"),
        ("g.edges --time-limit soon", "time-limit"),
        ("g.edges --auto-seeds none", "--seeds"),
        ("g.edges --seeds missing", "missing"),
        ("g.edges --replay g.edges", "line 1"),
    ];
    for (call, named) in calls {
        let message = sandbox.fails(2, &words(&format!("run {call}")));
        assert!(message.contains(named), "{call}: {message}");
    }
    assert_eq!(fs::read_dir(sandbox.path(".")).unwrap().count(), 2);
    for verb in ["resume", "status", "pause", "stop", "wait", "verify", "set resolution=1/3"] {
        assert!(sandbox.fails(2, &words(verb)).contains("no run"), "{verb}");
    }
}

#[test]
fn run_overwrites_nothing() {
    let sandbox = sandbox();
    fs::create_dir(sandbox.path("a")).unwrap();
    sandbox.call("run g.edges --dir a --max-rounds 2");
    assert!(sandbox.fails(2, &words("run g.edges --dir a")).contains("already holds a run"));
    assert!(sandbox.fails(2, &words("run g.edges --dir .")).contains("not an empty directory"));
    assert!(sandbox.fails(2, &words("run g.edges --dir g.edges")).contains("not an empty directory"));
    assert_eq!(round(&sandbox.status("a")), 2);
}

#[test]
fn limits_stop_a_run_and_are_not_stored() {
    let sandbox = sandbox();
    assert!(sandbox.call(&format!("{ENDLESS} --dir a --max-rounds 3")).contains("nodecut resume a"));
    sandbox.call("resume a --max-rounds 5");
    let status = sandbox.status("a");
    assert_eq!((round(&status), &status["state"]), (5, &"stopped".into()));
    assert!(sandbox.call("resume a --threads 2 --time-limit 300ms").contains("time limit"));
    assert_eq!(sandbox.status("a")["state"], "stopped");
    sandbox.assert_resumes_exactly("a");
}

#[test]
fn signals_stop_a_run_cleanly() {
    for stop in [Signal::INT, Signal::TERM] {
        let sandbox = sandbox();
        let engine = sandbox.spawn(&format!("{ENDLESS} --dir a"));
        sandbox.wait_for_communities("a");
        signal(engine.id(), stop);
        let outcome = engine.outcome();
        assert!(outcome.code == Some(0) && outcome.stdout.contains("Stopped by a signal"), "{outcome:?}");
        assert!(outcome.stderr.contains("accepted, round"), "{outcome:?}");
        assert_eq!(sandbox.status("a")["state"], "stopped");
    }
}

#[test]
fn the_status_lists_the_active_evolutions() {
    let sandbox = sandbox();
    sandbox.call(&format!("{ENDLESS} --dir a --detach"));
    let status = sandbox.wait_for_status("a", "an evolution", |status| status["searches"][0].is_object());
    for key in ["seed", "generation", "population_size", "best_psi", "innovation_rate", "renewals"] {
        assert!(status["searches"][0][key].is_number(), "{key}");
    }
    assert!(status["checkpoint_seconds"].as_f64() > Some(0.0) && status["elapsed_seconds"].as_f64() > Some(0.0));
}

#[test]
#[cfg(debug_assertions)]
fn a_workers_panic_leaves_a_failed_run_that_resumes() {
    let sandbox = sandbox();
    let mut command = sandbox.command(&words(&format!("{ENDLESS} --dir a")));
    assert_eq!(command.env("NODECUT_PANIC_AT_ROUND", "4").output().unwrap().status.code(), Some(1));
    let status = sandbox.status("a");
    assert_eq!((round(&status), &status["state"]), (4, &"failed".into()));
    assert!(sandbox.fails(1, &["wait", "a"]).contains("a worker panicked: NODECUT_PANIC_AT_ROUND"));
    sandbox.assert_resumes_exactly("a");
}
