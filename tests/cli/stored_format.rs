//! Run directories that earlier versions wrote, which every later one must open and finish.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::fixtures::{COMMUNITIES, FACTS, FIXTURES, LABEL, communities_in, stored_facts};
use crate::runs::{copy_files, round};
use crate::support::{Sandbox, repository_file};

/// Whether the second has all that the first has. A later version may add keys.
fn is_within(stored: &Value, present: &Value) -> bool {
    match (stored, present) {
        (Value::Object(keys), _) => keys.iter().all(|(key, value)| is_within(value, &present[key])),
        (Value::Array(own), Value::Array(other)) => {
            own.len() == other.len() && own.iter().zip(other).all(|(own, other)| is_within(own, other))
        }
        _ => stored == present,
    }
}

fn lowest_psi(export: &str) -> f64 {
    export.lines().map(|line| line.parse::<Value>().unwrap()["psi"].as_f64().unwrap()).reduce(f64::min).unwrap()
}

#[test]
fn every_stored_format_opens_whole_and_finishes() {
    let fixtures: Vec<_> =
        fs::read_dir(repository_file(FIXTURES)).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!fixtures.is_empty());
    for fixture in fixtures {
        let sandbox = Sandbox::new();
        copy_files(&fixture, &sandbox.path("a"));
        assert!(sandbox.call("verify a").contains("1 parameter change"), "{fixture:?}");
        let before = sandbox.status("a");
        assert!(before["state"] == "stopped" && before["searches"][0].is_object());
        let (stored, export) = (fs::read_to_string(fixture.join(COMMUNITIES)).unwrap(), sandbox.exported("a"));
        assert_eq!(before["accepted"], stored.lines().count());
        assert_eq!(communities_in(&export), stored, "{fixture:?}");
        if fs::read(fixture.join("graph")).unwrap()[8] >= 3 {
            let (stored, present) = (sandbox.read(&format!("a/{FACTS}")).parse().unwrap(), stored_facts(&sandbox));
            assert!(is_within(&stored, &present), "{fixture:?} now gives {present:#}");
            assert!(sandbox.call("topics a").contains(LABEL), "{fixture:?} has lost its label");
        }

        // What follows must hold for any search.
        sandbox.call("resume a");
        let after = sandbox.status("a");
        assert!(after["state"] == "finished" && round(&after) > round(&before));
        assert_eq!(after["parameters"]["resolution"], "1/3");
        sandbox.call("verify a");
        // An engine that could not read the labelled links would have added them again.
        let labelled_links = |dir: &Path| fs::read(dir.join("topic-labels.links")).ok();
        assert!(labelled_links(&sandbox.path("a")) == labelled_links(&fixture), "{fixture:?}");
        let lowest = [sandbox.exported("a"), sandbox.call("export a --topics --format jsonl")].map(|e| lowest_psi(&e));
        assert!(lowest[0] <= lowest_psi(&export), "{fixture:?} has lost its best community");
        if fixture.to_str().unwrap().ends_with(char::is_numeric) {
            assert!(lowest.iter().all(|psi| (psi - 1651.0 / 10080.0).abs() < 1e-12), "karate's best is missing");
        }
    }
}

#[test]
fn a_run_of_format_1_goes_on_the_same_way_however_often_it_is_stopped() {
    let sandbox = Sandbox::new();
    for name in ["a", "b"] {
        copy_files(&Path::new(&repository_file(FIXTURES)).join("format-1"), &sandbox.path(name));
    }
    sandbox.call("resume a");
    let first = round(&sandbox.status("b"));
    for rounds in first + 1..first + 6 {
        sandbox.call(&format!("resume b --max-rounds {rounds}"));
        sandbox.call("verify b");
    }
    sandbox.call("resume b");
    let topics = |name| sandbox.call(&format!("export {name} --topics --format jsonl"));
    assert!(sandbox.exported("a") == sandbox.exported("b") && topics("a") == topics("b"));
}

#[test]
fn a_run_that_format_1_finished_stays_so_until_resume_adds_its_topics() {
    let sandbox = Sandbox::new();
    copy_files(Path::new(&repository_file("tests/fixtures/finished-format-1")), &sandbox.path("a"));
    sandbox.call("set a resolution=0.1");
    assert_eq!(sandbox.status("a")["state"], "finished");
    assert!(sandbox.fails(2, &["topics", "a"]).contains("resume"));
    let triangles = communities_in(&sandbox.exported("a"));
    sandbox.call("resume a");
    assert_eq!(
        (communities_in(&sandbox.exported("a")), sandbox.status("a")["state"].as_str()),
        (triangles, Some("finished"))
    );
    assert_eq!(sandbox.call("export a --topics --format jsonl").lines().count(), 2);
}
