//! A detached engine, steered from scripts and through its settings file, with and without file events.

use std::fs;
use std::path::Path;

use rustix::process::{Pid, Signal, getsid};
use serde_json::Value;

use crate::runs::{copy_files, pid, round, sandbox, words};
use crate::support::{Sandbox, repository_file, signal, wait_for};

fn wait_for_heartbeat(sandbox: &Sandbox, after: &Value) -> Value {
    sandbox.wait_for_status("a", "a heartbeat", |status| status["updated"] != after["updated"])
}

fn steer_by_commands(sandbox: Sandbox) {
    let engine = pid(&sandbox.start_endless("a"));
    let leader = Pid::from_raw(engine as i32).unwrap();
    assert_eq!(getsid(Some(leader)), Ok(leader));

    sandbox.call("pause");
    let paused = sandbox.status("a");
    assert_eq!(paused["state"], "paused");
    sandbox.call("set a resolution=1/3 mutation-variance=0.2");
    let tuned = wait_for_heartbeat(&sandbox, &sandbox.status("a"));
    assert_eq!((round(&tuned), &tuned["state"]), (round(&paused), &paused["state"]));
    assert!(tuned["parameters"]["resolution"] == "1/3" && tuned["parameters"]["mutation_variance"] == 0.2);
    assert_eq!(tuned["elapsed_seconds"], paused["elapsed_seconds"]);
    assert!(sandbox.run(&words("set a resolution=2/6")).stderr.contains("no parameter changed"));
    assert!(sandbox.read("a/parameters.toml").contains("resolution = \"1/3\""));
    assert!(sandbox.read("a/changes.log").contains(&format!("round {}: resolution=1/3", round(&paused))));

    for (bad, named) in [("mutants=5 resolution=7", "resolution"), ("rng-seed=9", "fixed"), ("colour=red", "unknown")] {
        assert!(sandbox.fails(2, &words(&format!("set a {bad}"))).contains(named), "{bad}");
    }
    assert!(sandbox.fails(2, &words("resume a --threads 2")).contains("already running"));
    sandbox.call("resume a");
    assert!(sandbox.fails(1, &words("resume a --no-dashboard")).contains("only one"));
    let running = sandbox.wait_for_status("a", "more rounds", |status| round(status) > round(&paused));
    assert_eq!((pid(&running), &running["parameters"]), (engine, &tuned["parameters"]));
    assert!(sandbox.fails(1, &words("wait a --timeout 50ms")).contains("still running"));

    let waiting = sandbox.spawn("wait a");
    sandbox.call("stop a");
    assert!(sandbox.status("a")["state"] == "stopped" && sandbox.status("a")["pid"].is_null());
    assert_eq!(waiting.outcome().code, Some(0));
    sandbox.call("stop a");
    assert!(sandbox.fails(1, &["pause", "a"]).contains("no engine"));
    let log = sandbox.read("a/engine.log");
    assert!(
        ["paused", "resolution 0.1 -> 1/3", "accepted", "stopped on request"].iter().all(|line| log.contains(line)),
        "{log}"
    );
    sandbox.assert_resumes_exactly("a");
}

fn steer_by_settings_file(sandbox: Sandbox) {
    sandbox.start_endless("a");
    sandbox.call("pause a");
    let original = sandbox.read("a/parameters.toml");
    let edited = original.replace("resolution = \"0.1\"", "resolution = 0.25 # mine");
    let faults =
        [(&edited[..edited.len() / 2], "missing"), (&edited.replace("0.25", "25"), "resolution"), ("x = ", "line 1")];
    for (text, named) in faults {
        sandbox.write("a/parameters.toml", text);
        let warned = |status: &Value| status["warning"].as_str().is_some_and(|warning| warning.contains(named));
        assert_eq!(sandbox.wait_for_status("a", named, warned)["parameter_changes"], 0);
        assert_eq!(sandbox.read("a/parameters.toml"), text);
    }
    sandbox.write("a/saved-by-an-editor", &edited);
    fs::rename(sandbox.path("a/saved-by-an-editor"), sandbox.path("a/parameters.toml")).unwrap();
    let tuned = sandbox.wait_for_status("a", "the edit", |status| status["parameters"]["resolution"] == 0.25);
    assert!(tuned["warning"].is_null() && sandbox.read("a/parameters.toml") == edited);
    assert_eq!(wait_for_heartbeat(&sandbox, &tuned)["parameter_changes"], 1);

    sandbox.call("stop a");
    sandbox.write("a/parameters.toml", &original);
    assert!(sandbox.run(&words("resume a --max-rounds 0")).stderr.contains("differs from the checkpoint"));
    assert!(sandbox.read("a/parameters.toml").contains("resolution = \"0.25\""));
}

#[test]
fn commands_steer_an_engine() {
    steer_by_commands(sandbox());
}

#[test]
fn commands_steer_an_engine_without_file_events() {
    steer_by_commands(sandbox().with_env("NODECUT_FILE_EVENTS", "off"));
}

#[test]
fn the_settings_file_steers_an_engine() {
    steer_by_settings_file(sandbox());
}

#[test]
fn the_settings_file_steers_an_engine_without_file_events() {
    steer_by_settings_file(sandbox().with_env("NODECUT_FILE_EVENTS", "off"));
}

#[test]
fn a_finished_run_is_judged_again_and_carried_on() {
    let sandbox = sandbox();
    sandbox.call("run g.edges --dir a --effort 1 --evolution none");
    let (accepted, export) = (sandbox.status("a")["accepted"].as_u64(), sandbox.exported("a"));
    sandbox.call("set a resolution=1");
    assert!(sandbox.status("a")["accepted"].as_u64() < accepted);
    sandbox.call("set resolution=0.1");
    assert_eq!(sandbox.exported("a").lines().count(), export.lines().count());
    sandbox.call("set a resolution=1/2");
    assert_eq!(sandbox.status("a")["state"], "stopped");
    sandbox.call("resume a");
    assert_eq!(sandbox.status("a")["state"], "finished");

    sandbox.call("run g.edges --dir b --replay a/changes.log --max-rounds 1");
    sandbox.call("resume b");
    assert_eq!(sandbox.exported("b"), sandbox.exported("a"));
}

#[test]
fn changes_from_many_clients_are_each_made_once_and_survive_a_kill() {
    let sandbox = sandbox();
    let engine = pid(&sandbox.start_endless("a"));
    let clients: Vec<_> = (11..17).map(|age| sandbox.spawn(&format!("set a max-age={age}"))).collect();
    assert!(clients.into_iter().all(|client| client.outcome().code == Some(0)));
    signal(engine, Signal::KILL);
    let status = sandbox.wait_for_status("a", "the kill", |status| status["state"] == "interrupted");
    assert!(status["parameter_changes"] == 6 && status["pid"].is_null());
    assert!(sandbox.fails(1, &["wait", "a"]).contains("interrupted"));
    sandbox.assert_resumes_exactly("a");
}

#[test]
fn the_next_engine_logs_a_crash_once_even_after_a_change_without_one() {
    let sandbox = sandbox();
    signal(pid(&sandbox.start_endless("a")), Signal::KILL);
    let reached = round(&sandbox.wait_for_status("a", "the kill", |status| status["state"] == "interrupted"));
    sandbox.call("set a mutants=4");
    (0..2).for_each(|_| drop(sandbox.call("resume a --max-rounds 0")));
    let log = sandbox.read("a/engine.log");
    let told: Vec<_> = log.lines().filter(|line| line.contains("interrupted on")).collect();
    assert!(told.len() == 1 && told[0].ends_with(&format!("going on from round {reached}")), "{log}");
}

#[test]
fn the_status_tells_of_topics_operators_and_labelled_searches_also_after_a_kill() {
    let sandbox = sandbox();
    let engine = pid(&sandbox.start_endless("a"));
    let offspring = |status: &Value, operator: &str| status["operators"][operator]["offspring"].as_u64().unwrap();
    sandbox.wait_for_status("a", "mutants", |status| offspring(status, "mutation") > 0);
    let running = sandbox.wait_for_status("a", "evolutions", |status| status["searches"][0].is_object());
    signal(engine, Signal::KILL);
    for status in [running, sandbox.wait_for_status("a", "the kill", |status| status["state"] == "interrupted")] {
        assert!((0.0..=1.0).contains(&status["agreement"].as_f64().unwrap()));
        let sum = |key| -> f64 {
            status["operators"].as_object().unwrap().values().map(|counts| counts[key].as_f64().unwrap()).sum()
        };
        assert!((status["innovation_rate"].as_f64().unwrap() - sum("innovations") / sum("offspring")).abs() < 1e-12);
        assert!(sum("improvements") <= sum("innovations") && offspring(&status, "renewal") > 0);
        assert!(status["searches"].as_array().unwrap().iter().all(|search| search["label"] != ""), "{status}");
    }
    assert!(sandbox.call("status a").contains(sandbox.status("a")["outlook"].as_str().unwrap()));
    sandbox.call("resume a --max-rounds 0");
    assert!(sandbox.call("status a").contains("; agreement "));
}

#[test]
fn a_run_that_was_finished_in_format_1_stays_finished_until_it_is_resumed_for_topics() {
    let sandbox = sandbox();
    copy_files(Path::new(&repository_file("tests/fixtures/runs/format-1")), &sandbox.path("a"));
    assert!(sandbox.status("a")["searches"][0]["label"].as_str().is_some_and(|label| !label.is_empty()));
    let mut status: Value = sandbox.read("a/status.json").parse().unwrap();
    (status["state"], status["reason"]) = ("finished".into(), Value::Null);
    sandbox.write("a/status.json", status.to_string());

    assert!(sandbox.status("a")["state"] == "finished" && sandbox.status("a")["agreement"].is_null());
    assert!(sandbox.call("status a").contains("Add them with: nodecut resume a"));
    let waited = sandbox.run(&words("wait a"));
    assert!(waited.code == Some(0) && waited.stderr.contains("Add them with: nodecut resume a"));
    sandbox.call("resume a --detach");
    sandbox.call("wait a");
    assert!(sandbox.status("a")["state"] == "finished" && sandbox.status("a")["agreement"].is_f64());
    assert!(!sandbox.call("status a").contains("Add them") && !sandbox.read("a/engine.log").contains("interrupted"));
    assert!(sandbox.read("a/engine.log").contains("found; the largest: "));
}

#[test]
fn a_change_whose_engine_dies_before_answering_is_made_once() {
    let sandbox = sandbox();
    let engine = pid(&sandbox.start_endless("a"));
    signal(engine, Signal::STOP);
    let (set, stop) = (sandbox.spawn("set a mutants=7"), sandbox.spawn("stop a"));
    let commands = || {
        fs::read_dir(sandbox.path("a/commands"))
            .unwrap()
            .flatten()
            .filter(|file| file.path().extension().unwrap() == "command")
    };
    wait_for("both commands", || (commands().count() == 2).then_some(()));
    stop.kill();
    signal(engine, Signal::KILL);
    assert_eq!(set.outcome().code, Some(0));

    // The `stop` that was left behind is not meant for this engine.
    sandbox.call("resume a --detach --threads 1");
    wait_for("the old command to go", || (commands().count() == 0).then_some(()));
    let status = wait_for_heartbeat(&sandbox, &sandbox.status("a"));
    assert!(status["state"] == "running" && status["parameter_changes"] == 1 && status["parameters"]["mutants"] == 7);
}

#[test]
fn a_detached_start_returns_with_the_engines_error() {
    let sandbox = sandbox();
    sandbox.call("run g.edges --dir a --max-rounds 1");
    sandbox.write("a/checkpoint-a", "nonsense");
    assert!(sandbox.fails(2, &words("resume a --detach")).contains("checkpoint-a is damaged"));
}
