//! The verbs that read results.

use std::collections::BTreeSet;
use std::fs;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::runs::words;
use crate::support::{Sandbox, grouped_graph, repository_file};

pub const FORMATS: &str =
    "jsonl csv csv-grades csv-links csv-hierarchy csv-unassigned snap graphml gexf vosviewer provenance";

/// A finished run in `run`, of eight groups and a triangle apart from them.
fn finished() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("graph.edges", grouped_graph(8) + "x y\ny z\nx z\n");
    sandbox.ok(&words("run graph.edges --dir run --effort survey --threads 1"));
    sandbox
}

fn exported(sandbox: &Sandbox, flags: &str) -> Vec<Value> {
    let lines = sandbox.ok(&words(format!("export run --format jsonl {flags}").trim()));
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn links(community: &Value) -> BTreeSet<String> {
    community["links"].as_array().unwrap().iter().map(Value::to_string).collect()
}

/// The keys of all objects, however deep they lie.
pub fn keys_of(mut values: Vec<Value>) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    while let Some(value) = values.pop() {
        match value {
            Value::Array(items) => values.extend(items),
            Value::Object(object) => {
                names.extend(object.keys().cloned());
                values.extend(object.into_values());
            }
            _ => {}
        }
    }
    names
}

#[test]
fn filters_keep_exactly_the_communities_that_meet_them() {
    let sandbox = finished();
    let all = exported(&sandbox, "");
    assert_eq!(sandbox.status("run")["accepted"], all.len());
    let check = |flags: &str, meets: &dyn Fn(&Value) -> bool| {
        let expected: Vec<_> = all.iter().filter(|community| meets(community)).cloned().collect();
        assert!(!expected.is_empty() && expected.len() < all.len(), "{flags} tells nothing apart");
        assert_eq!(exported(&sandbox, flags), expected, "{flags}");
    };
    check("--min-links 20 --max-links 50", &|c| (20..=50).contains(&links(c).len()));
    check("--max-psi 0.2", &|c| c["psi"].as_f64().unwrap() <= 0.2);
    check("--top 3", &|c| c["rank"].as_u64().unwrap() <= 3);
    check("--distinct", &|c| c["standing"] == "distinct");
    check("--node n5", &|c| c["links"].to_string().contains(r#""n5""#));
}

#[test]
fn a_coarser_resolution_gives_what_setting_it_would_and_the_change_is_recorded() {
    let sandbox = finished();
    let coarser = exported(&sandbox, "--resolution 1/2");
    assert!(coarser.len() < exported(&sandbox, "").len());
    sandbox.ok(&words("set run resolution=1/2"));
    assert_eq!(exported(&sandbox, ""), coarser);
    sandbox.ok(&words("export run --format csv -o table.csv"));
    let record: Value = serde_json::from_str(&sandbox.read("table.csv.provenance.json")).unwrap();
    assert_eq!(record["parameter_changes"][0]["to"], 0.5);
    let methods = record["methods_text"].as_str().unwrap();
    assert!(methods.contains("with resolution 0.1,") && methods.contains("resolution was changed from 0.1 to 0.5"));
    let status = sandbox.status("run");
    for key in ["/version", "/parameters", "/round", "/accepted", "/graph/inputs", "/graph/links"] {
        assert_eq!(record.pointer(key).unwrap(), status.pointer(key).unwrap(), "{key}");
    }
}

#[test]
fn every_link_is_in_the_cover_or_listed_as_unassigned() {
    let sandbox = finished();
    let covered: BTreeSet<_> = exported(&sandbox, "--cover").iter().flat_map(links).collect();
    let unassigned = sandbox.ok(&words("export run --cover --format csv-unassigned"));
    let listed = unassigned.lines().filter(|row| row.starts_with(r#""link""#)).count();
    assert_eq!(sandbox.json(&words("export run --format provenance"))["graph"]["links"], covered.len() + listed);
    assert!(unassigned.contains(r#""node","x","",2,"true""#), "{unassigned}");
}

#[test]
fn show_and_compare_agree_with_the_export() {
    let sandbox = finished();
    let all = exported(&sandbox, "--details");
    let child = all.iter().find(|community| community["parents"][0].is_string()).unwrap();
    let [id, parent_id] = [&child["id"], &child["parents"][0]].map(|id| id.as_str().unwrap());
    let parent = all.iter().find(|community| community["id"] == parent_id).unwrap();
    let mut shown = sandbox.json(&["show", "run", &id[..6], "--json"]);
    shown["links"] = child["links"].clone();
    assert_eq!(&shown, child);
    assert!(parent["children"].as_array().unwrap().contains(&child["id"]));
    assert!(sandbox.ok(&["show", "run", &parent["rank"].to_string(), "--all"]).contains(&id[..6]));
    let shared = links(child).intersection(&links(parent)).count();
    assert_eq!(
        sandbox.json(&["compare", "run", id, parent_id, "--json"])["shared_links"].as_array().unwrap().len(),
        shared
    );
    assert!(sandbox.ok(&["compare", id, parent_id]).contains(&format!("and {shared} links")));
    assert_eq!(sandbox.ok(&words("communities run --all")).lines().count(), all.len() + 1);
}

#[test]
fn the_library_finds_what_the_program_exports() {
    let sandbox = finished();
    let mut parameters = nodecut::Parameters::default();
    parameters.set("effort", "survey").unwrap();
    let graph = nodecut::read_graph(sandbox.path("graph.edges")).unwrap();
    let describe = |community: &nodecut::Community| {
        json!([community.id(), community.psi(), community.link_count(), community.node_count(), community.links()])
    };
    let found: Vec<_> = nodecut::find_communities(graph, &parameters).unwrap().iter().map(describe).collect();
    let keys = ["id", "psi", "link_count", "node_count", "links"];
    let expected: Vec<_> = exported(&sandbox, "").iter().map(|line| json!(keys.map(|key| &line[key]))).collect();
    assert!(!found.is_empty());
    assert_eq!(found, expected);
}

#[test]
fn every_key_and_column_is_in_the_manual() {
    let sandbox = finished();
    sandbox.ok(&words("set run resolution=1/5"));
    sandbox.ok(&words("export run --cover --format snap -o cover.truth"));
    let mut names = BTreeSet::new();
    for format in words(FORMATS).into_iter().filter(|format| format.starts_with("csv")) {
        let table = sandbox.ok(&["export", "run", "--format", format]);
        names.extend(table.lines().next().unwrap().split(',').map(String::from));
    }
    let calls = ["show run 1 --json", "compare run 1 2 --json", "evaluate run --truth cover.truth --json"];
    let mut values = Vec::from(calls.map(|call| sandbox.json(&words(call))));
    let mut record = sandbox.json(&words("export run --format provenance"));
    // The parameters have a page of their own.
    record["parameters"].take();
    values.push(record);
    names.extend(keys_of(values));
    let manual = fs::read_to_string(repository_file("docs/exports.md")).unwrap();
    names.retain(|name| !manual.contains(&format!("`{name}`")));
    assert!(names.is_empty(), "{names:?}");
}

#[test]
fn an_export_judged_against_itself_scores_one() {
    let sandbox = finished();
    sandbox.ok(&words("export run --cover --format snap -o cover.truth"));
    let figures = sandbox.json(&words("evaluate run --cover --truth cover.truth --json"));
    for figure in ["recall", "precision", "nmi"] {
        assert!((figures[figure].as_f64().unwrap() - 1.0).abs() < 1e-9, "{figures}");
    }
}

#[test]
fn wrong_calls_name_their_cause_and_harm_nothing() {
    let sandbox = finished();
    let before = exported(&sandbox, "");
    std::os::unix::fs::symlink("run/graph", sandbox.path("alias")).unwrap();
    sandbox.write("other.truth", "a b c\n");
    sandbox.write("kept.csv", "earlier");
    for (call, cause) in [
        ("export run --format jsonl -o run/checkpoint-b", "belongs to a run"),
        ("export run --format jsonl -o alias", "belongs to a run"),
        ("report run -o run/../run/status.json", "belongs to a run"),
        ("export run --format csv -o graph.edges", "the run's input"),
        ("export run --format csv -o nowhere/table.csv", "nowhere/table.csv"),
        ("export run --format csv -o run", "a folder"),
        ("export run --format csv --node nobody -o kept.csv", "nobody"),
        ("export run --format csv --details", "only to --format jsonl"),
        ("export run --format csv --scale 10", "--cover"),
        ("communities run --min-links 9 --max-links 8", "--min-links 9"),
        ("show run 99999", "99999"),
        ("evaluate run --truth missing.truth", "missing.truth"),
        ("evaluate run --truth other.truth", "no line has 3 nodes"),
    ] {
        let message = sandbox.fails(2, &words(call));
        assert!(message.contains(cause), "{call}: {message}");
    }
    assert_eq!(sandbox.read("kept.csv"), "earlier");
    assert_eq!(exported(&sandbox, ""), before);
}

#[test]
fn a_write_that_fails_leaves_the_earlier_file_and_nothing_else() {
    let sandbox = finished();
    fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.write("out/all.jsonl", "earlier");
    let script = r#"ulimit -f 1; exec "$0" export run --format jsonl -o out/all.jsonl"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, crate::support::BINARY]).current_dir(sandbox.path("")).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    assert_eq!(sandbox.read("out/all.jsonl"), "earlier");
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_every_format_quietly() {
    let sandbox = finished();
    for format in words(FORMATS) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            sandbox.command(&["export", "run", "--format", format]).stdout(Stdio::from(writer)).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{format}: {output:?}");
    }
}

#[test]
fn a_run_without_communities_and_a_live_one_can_be_read() {
    let sandbox = Sandbox::new();
    sandbox.write("one.edges", "a b\n");
    sandbox.write("graph.edges", grouped_graph(8));
    sandbox.ok(&words("run one.edges --dir empty"));
    sandbox.ok(&words("run graph.edges --dir live --effort night --threads 1 --detach"));
    sandbox.wait_for_status("live", "communities", |status| status["accepted"].as_u64() > Some(0));
    for (dir, is_empty) in [("empty", true), ("live", false)] {
        for format in words(FORMATS) {
            sandbox.ok(&["export", dir, "--cover", "--format", format]);
        }
        assert_eq!(sandbox.json(&["evaluate", dir, "--json"])["communities"] == 0, is_empty);
        assert!(sandbox.ok(&["report", dir, "-o", "-"]).contains(&format!(r#""finished":{is_empty}"#)));
    }
}
