//! Writes the fixtures of the present format, each with what its bytes say.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value, json};

use crate::fetch::fetch_small_corpus;
use crate::runs::{copy_files, round, words};
use crate::support::{Sandbox, repository_file, with_weights};

pub const FIXTURES: &str = "tests/fixtures/runs";

/// In each fixture: the result of [`communities_in`], and from format 3 on that of [`stored_facts`].
pub const COMMUNITIES: &str = "communities.txt";
pub const FACTS: &str = "facts.json";
/// What the first topic of those with facts is called.
pub const LABEL: &str = "Renamed";

/// The id, Ψ and links of each community of an export, one a line.
pub fn communities_in(export: &str) -> String {
    let community = |line: &str| line.parse::<Value>().unwrap();
    let mut lines: Vec<_> =
        export.lines().map(community).map(|c| format!("{} {} {}\n", c["id"], c["psi"], c["links"])).collect();
    lines.sort();
    lines.concat()
}

fn only(keys: &str, object: &Value) -> Value {
    Value::Object(keys.split(' ').map(|key| (key.into(), object.get(key).expect(key).clone())).collect())
}

/// What the run `a` stores beside its communities. Nothing here is computed by a rule that a later version may change.
pub fn stored_facts(sandbox: &Sandbox) -> Value {
    let provenance = sandbox.call("export a --format provenance").parse().unwrap();
    let keys = "created graph seeds_file parameters parameter_changes round shuffled_networks";
    let mut facts = only(keys, &provenance);
    let topic = |line: &str| only("name id psi link_count stability", &line.parse().unwrap());
    let mut topics: Vec<_> = sandbox.call("export a --topics --format jsonl").lines().map(topic).collect();
    topics.sort_by_key(Value::to_string);
    facts["topics"] = topics.into();
    if sandbox.path("a/records").exists() {
        let table = sandbox.call("export a --format csv-records");
        let keys = "node label year title doi authors journal institutions countries type times_cited linked";
        let mut reader = csv::Reader::from_reader(table.as_bytes());
        let header = reader.headers().unwrap().clone();
        let record = |row: csv::Result<csv::StringRecord>| {
            let cells: Map<_, _> =
                header.iter().zip(&row.unwrap()).map(|(key, cell)| (key.into(), json!(cell))).collect();
            only(keys, &cells.into())
        };
        facts["records"] = reader.records().map(record).collect();
    }
    facts
}

/// Stops a run of this input with a change of parameters made, chance tested and an evolution under way.
fn write(sandbox: &Sandbox, suffix: &str, input: &str, is_compacted: bool) {
    let call = |line: &str| {
        let mut command = sandbox.command(&words(line));
        let output = command.envs(is_compacted.then_some(("NODECUT_COMPACT_BYTES", "1"))).output().unwrap();
        assert!(output.status.success(), "{line}: {output:?}");
    };
    call(&format!("run {input} --dir a --max-rounds 2"));
    call("set a resolution=1/3");
    loop {
        let status = sandbox.status("a");
        assert_eq!(status["state"], "stopped", "the run of {input} was never in the state that is wanted");
        let is_evolving = status["searches"][0]["generation"].as_u64() > Some(1);
        if is_evolving
            && status["has_structure"].is_boolean()
            && sandbox.path("a/checkpoint-b").exists() == is_compacted
        {
            break;
        }
        call(&format!("resume a --max-rounds {}", round(&status) + 1));
    }
    call(&format!("rename a T1.1 {LABEL}"));
    call("rename a --stop-word paper");
    sandbox.write(&format!("a/{COMMUNITIES}"), communities_in(&sandbox.exported("a")));
    sandbox.write(&format!("a/{FACTS}"), format!("{}\n", stored_facts(sandbox)));
    for name in ["lock", "engine.log"] {
        fs::remove_file(sandbox.path("a").join(name)).unwrap();
    }
    let format = fs::read(sandbox.path("a/graph")).unwrap()[8];
    let fixture = Path::new(&repository_file(FIXTURES)).join(format!("format-{format}{suffix}"));
    let _ = fs::remove_dir_all(&fixture);
    copy_files(&sandbox.path("a"), &fixture);
    fs::remove_dir_all(sandbox.path("a")).unwrap();
}

/// A compacted run has its state in a snapshot, and the others have all of it in the records of their journals.
#[test]
#[ignore = "overwrites fixtures; for a format that has not been released"]
fn write_fixture() {
    let sandbox = Sandbox::new();
    fs::copy(repository_file("sample-graphs/karate.edges"), sandbox.path("karate.edges")).unwrap();
    write(&sandbox, "", "karate.edges", true);

    sandbox.write("weighted.edges", with_weights(&sandbox.read("karate.edges")));
    sandbox.write("seeds.txt", "1 2 3 4\n30 33 34\n");
    sandbox.write("replay.log", "round 1000000: mutants=2\n");
    let seeds = "--seeds seeds.txt --seeds-kind nodes --auto-seeds all";
    write(&sandbox, "-weighted", &format!("weighted.edges --weighted {seeds} --replay replay.log"), true);

    sandbox.call("generate --papers 30 -o export.txt");
    write(&sandbox, "-keywords", "export.txt --network keywords", false);

    fetch_small_corpus(&sandbox, "corpus");
    write(&sandbox, "-fetched", "corpus", false);
}
