//! Steering all shards through their parent directory.

use rustix::process::Signal;
use serde_json::Value;

use crate::runs::{ENDLESS, pid, round, sandbox, words};
use crate::support::{Sandbox, signal};
use crate::terminal::Terminal;

fn two_running_shards() -> Sandbox {
    let sandbox = sandbox();
    for number in 1..=2 {
        sandbox.call(&format!("{ENDLESS} --shard {number}/2 --dir all/s{number} --detach"));
    }
    sandbox
}

/// What the JSON pointer gives for the whole, and for each shard asked on its own.
fn everywhere(sandbox: &Sandbox, pointer: &str) -> [Value; 3] {
    ["all", "all/s1", "all/s2"].map(|dir| sandbox.status(dir).pointer(pointer).unwrap().clone())
}

#[test]
fn the_whole_has_the_mean_agreement_and_the_summed_operators_of_its_shards() {
    let sandbox = two_running_shards();
    let offspring = "/operators/renewal/offspring";
    sandbox.wait_for_status("all/s1", "offspring", |status| status.pointer(offspring).unwrap() != 0);
    sandbox.wait_for_status("all/s2", "offspring", |status| status.pointer(offspring).unwrap() != 0);
    sandbox.call("stop all");
    let figures = |pointer| everywhere(&sandbox, pointer).map(|value| value.as_f64().unwrap());
    let ([sum, a, b], [mean, c, d]) = (figures(offspring), figures("/agreement"));
    assert!(sum == a + b && (mean - (c + d) / 2.0).abs() < 1e-9);
}

#[test]
fn every_verb_covers_all_shards_and_no_other_run() {
    let sandbox = two_running_shards();
    sandbox.call(&format!("{ENDLESS} --dir all/other --detach"));
    sandbox.call("pause all");
    assert_eq!(everywhere(&sandbox, "/state"), ["paused"; 3]);
    assert!(sandbox.call("status all").contains("2 paused"));
    assert_eq!(sandbox.status("all/other")["state"], "running");
    sandbox.call("stop all/other");

    sandbox.call("stop all/s2");
    sandbox.fails(2, &words("set all mutants=5 resolution=7"));
    sandbox.call("set all resolution=1/3");
    assert_eq!(everywhere(&sandbox, "/parameters/resolution"), ["1/3"; 3]);
    assert_ne!(everywhere(&sandbox, "/parameters/mutants")[1], 5);

    sandbox.fails(2, &words("resume all --threads 1"));
    sandbox.call("resume all");
    assert_eq!(everywhere(&sandbox, "/state"), ["running"; 3]);
    sandbox.fails(1, &words("wait all --timeout 0.2"));
    sandbox.call("stop all");
    assert_eq!(everywhere(&sandbox, "/state"), ["stopped"; 3]);
    let whole = sandbox.status("all");
    assert_eq!(round(&whole), round(&whole["shards"][0]) + round(&whole["shards"][1]));
    sandbox.call("wait all");
    sandbox.fails(1, &words("pause all"));

    sandbox.call("set all effort=survey evolution=none");
    sandbox.call("resume all --threads 1");
    assert_eq!(everywhere(&sandbox, "/state"), ["finished"; 3]);
}

#[test]
fn a_signal_to_resume_in_the_foreground_stops_all_shards() {
    let sandbox = two_running_shards();
    sandbox.call("stop all");
    let resume = sandbox.spawn("resume all --threads 1");
    sandbox.wait_for_communities("all/s2");
    signal(resume.id(), Signal::INT);
    assert_eq!(resume.outcome().code, Some(0));
    assert_eq!(everywhere(&sandbox, "/state"), ["stopped"; 3]);
}

#[test]
fn lost_shards_show_in_the_whole() {
    let sandbox = two_running_shards();
    signal(pid(&sandbox.status("all/s1")), Signal::KILL);
    sandbox.call("stop all/s2");
    assert!(sandbox.fails(1, &words("wait all")).contains("1 stopped, 1 interrupted"));

    sandbox.write("all/s1/status.json", "");
    sandbox.write("all/s1/graph", "");
    let whole = sandbox.status("all");
    assert_eq!((&whole["state"], &whole["missing"][0]), (&"failed".into(), &"1/2".into()));
    assert!(sandbox.fails(1, &words("set all mutants=5")).contains("all/s1"));
    assert_eq!(sandbox.status("all/s2")["parameters"]["mutants"], 5);
}

#[test]
fn the_dashboard_steers_all_shards_and_opens_each() {
    let sandbox = two_running_shards();
    let mut terminal = Terminal::run(&sandbox, &["watch", "all"]);
    terminal.shows("2 running").press(" ").shows("2 paused");
    terminal.press("r7").shows("invalid resolution").press("\x0c\x151/3\r").shows("in 2 runs");
    assert_eq!(everywhere(&sandbox, "/parameters/resolution"), ["1/3"; 3]);
    terminal.press("j\r").shows("3 communities").press(" ").shows("RUNNING").press("q");
    terminal.shows("1 running, 1 paused");
    assert_eq!(everywhere(&sandbox, "/state"), ["running", "paused", "running"]);
    terminal.press("x").shows("Stop all shards?").press("y").shows("2 stopped");
    assert!(terminal.press("q").ends().success() && terminal.is_restored());
}
