//! Shards and independent runs, united by `merge`.

use crate::runs::{sandbox, words};
use crate::support::{BOW_TIE, Sandbox};

const QUICK: &str = "run g.edges --effort survey --threads 1";

fn three_shards() -> Sandbox {
    let sandbox = sandbox();
    for number in 1..=3 {
        sandbox.call(&format!("{QUICK} --shard {number}/3 --dir all/{number}"));
    }
    sandbox
}

#[test]
fn the_order_of_the_runs_does_not_matter_and_the_result_is_an_ordinary_run() {
    let sandbox = three_shards();
    let merges = [("all/1 all/2 all/3", "a"), ("all/3 all/1 all/2 ./all/3", "b"), ("all", "c")];
    for (runs, out) in merges {
        let outcome = sandbox.run(&words(&format!("merge {runs} --dir {out} --complete")));
        assert_eq!((outcome.code, outcome.stderr.as_str()), (Some(0), ""));
    }
    let status = sandbox.status("a");
    assert_eq!((&status["state"], &status["parameters"]["shard"]), (&"finished".into(), &"1/1".into()));
    assert!(status["accepted"].as_u64() > sandbox.status("all/1")["accepted"].as_u64());
    assert!(sandbox.exported("a") == sandbox.exported("b") && sandbox.exported("a") == sandbox.exported("c"));

    let rounds = status["round"].as_u64().unwrap() + 3;
    for out in ["a", "b"] {
        sandbox.call(&format!("set {out} effort=night"));
        sandbox.call(&format!("resume {out} --threads 1 --max-rounds {rounds}"));
        sandbox.call(&format!("verify {out}"));
        assert_eq!(sandbox.status(out)["round"], rounds);
    }
    assert!(sandbox.exported("a") == sandbox.exported("b"));
}

#[test]
fn missing_and_unfinished_shards_are_named_and_made_up_for() {
    let sandbox = sandbox();
    sandbox.call(&format!("{QUICK} --shard 1/3 --dir all/1"));
    sandbox.call(&format!("{QUICK} --shard 3/3 --dir all/3 --max-rounds 0"));
    let refusal = sandbox.fails(1, &words("merge all --dir out --complete"));
    assert!(!sandbox.path("out").exists());
    for message in [refusal, sandbox.fails(0, &words("merge all --dir out"))] {
        assert!(message.contains("missing shards: 2/3") && message.contains("all/3 (shard 3/3) is unfinished"));
    }

    sandbox.call("merge all/1 --dir third");
    let before = sandbox.status("third");
    assert_eq!(before["state"], "stopped");
    sandbox.call("resume third --threads 1");
    assert!(sandbox.status("third")["accepted"].as_u64() > before["accepted"].as_u64());
}

#[test]
fn different_parameters_are_refused_unless_given() {
    let sandbox = sandbox();
    sandbox.call(&format!("{QUICK} --dir a --rng-seed 7"));
    sandbox.call(&format!("{QUICK} --dir b --rng-seed 5 --resolution 1/3 --mutants 4"));
    let refusal = sandbox.fails(2, &words("merge a b --dir out --mutants 2"));
    assert!(refusal.contains("--resolution is 0.1 in a, 1/3 in b") && !refusal.contains("mutants"), "{refusal}");
    sandbox.fails(2, &words("merge a b --dir out --mutants 2 --resolution nothing"));
    sandbox.fails(2, &words("merge a b --dir out --mutants 2 --resolution 0.2 --shard 1/2"));

    sandbox.call("merge a b --dir out --mutants 2 --resolution 0.2");
    let parameters = &sandbox.status("out")["parameters"];
    assert_eq!(["mutants", "resolution", "rng_seed"].map(|key| parameters[key].as_f64()), [2.0, 0.2, 5.0].map(Some));
}

#[test]
fn other_graphs_other_folders_and_taken_names_are_refused() {
    let sandbox = sandbox();
    sandbox.write("one.edges", BOW_TIE);
    sandbox.write("renamed.edges", BOW_TIE.replace('e', "f"));
    for name in ["one", "renamed"] {
        sandbox.call(&format!("run {name}.edges --dir {name} --effort survey --threads 1"));
    }
    assert!(sandbox.fails(2, &words("merge one renamed --dir out")).contains("different graphs"));
    assert!(sandbox.fails(2, &words("merge one nowhere --dir out")).contains("nowhere is not a run"));
    assert!(sandbox.fails(2, &words("merge one --dir renamed")).contains("already holds a run"));
    assert!(!sandbox.path("out").exists());
}

#[test]
fn a_parent_stands_for_its_merged_run() {
    let sandbox = three_shards();
    assert!(sandbox.fails(2, &words("export all --format jsonl")).contains("not merged"));
    sandbox.call("merge all --dir all/merged");
    assert!(sandbox.exported("all") == sandbox.exported("all/merged"));
    sandbox.call("set all resolution=0.2");
    assert_eq!(["all/merged", "all/1"].map(|dir| sandbox.status(dir)["parameters"]["resolution"].clone()), [0.2, 0.1]);
}

#[test]
fn damaged_records_are_named_by_verify_and_do_not_hold_up_a_merge() {
    let sandbox = Sandbox::new();
    sandbox.call("generate --papers 20 -o export.txt");
    for number in 1..=2 {
        sandbox.call(&format!("run export.txt --max-rounds 0 --shard {number}/2 --dir all/{number}"));
    }
    let records = |dir: &str| std::fs::read(sandbox.path(dir).join("records")).unwrap();
    sandbox.write("all/1/records", &records("all/1")[..100]);
    let said = sandbox.fails(1, &words("verify all/1"));
    assert!(said.contains("records is damaged") && said.contains("nodecut reread"), "{said}");

    let merged = sandbox.run(&words("merge all --dir merged"));
    assert!(merged.code == Some(0) && merged.stderr.contains("records is damaged"), "{merged:?}");
    assert!(records("merged") == records("all/2"));
    sandbox.call("reread all/1 export.txt");
    sandbox.call("verify all/1");
}
