//! `nodecut status`

use std::fmt::Display;

use serde_json::{Value, json};

use super::dir_arg::{self, DirArg, Target};
use super::progress::stage;
use super::{print, print_json};
use crate::results::parameters_to_json;
use crate::search::Parameters;
use crate::store::{Provenance, RunDir, RunState, Status, StoreError};
use crate::text::{counted, fields, fine_duration, thousands};

/// Show how far a run has come and whether its engine lives
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut status checkpoints/citations --json")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let dir = match args.dir.target()? {
        Target::Run(dir) => dir,
        Target::Shards(parent) => return super::shards::status(&parent, args.json),
    };
    let (provenance, status) = (dir.provenance()?, exact(&dir)?);
    if args.json {
        return print_json(to_json(&dir, &provenance, &status));
    }
    Ok(print(to_text(&dir, &provenance, &status))?)
}

/// An engine that vanished or ended in haste may have saved rounds that it never published, so the checkpoint is asked then.
pub fn exact(dir: &RunDir) -> Result<Status, StoreError> {
    let status = dir.status()?;
    let outdated = status.state == RunState::Interrupted || (status.behind && !status.state.is_live());
    Ok(if outdated { dir_arg::load(dir)?.status() } else { status })
}

pub fn state_in_words(status: &Status) -> String {
    match (&status.reason, status.state) {
        (Some(reason), RunState::Stopped) => format!("stopped {reason}"),
        (Some(reason), state) => format!("{state}: {reason}"),
        (None, RunState::Interrupted) => "interrupted: its engine vanished, and `nodecut resume` continues it".into(),
        (None, state) => state.to_string(),
    }
}

pub fn share_done(status: &Status) -> String {
    status.fraction.map_or("-".into(), |fraction| format!("{}%", (100.0 * fraction).floor()))
}

pub fn to_json(dir: &impl Display, provenance: &Provenance, status: &Status) -> Value {
    let engine = status.engine.as_ref();
    let mut object = json!({
        "dir": dir.to_string(),
        "pid": engine.map(|engine| engine.pid),
        "host": engine.map(|engine| &engine.host),
        "parameters": parameters_to_json(&status.parameters),
        "version": provenance.version,
        "created": provenance.created,
        "graph": {
            "inputs": provenance.inputs,
            "nodes": provenance.nodes,
            "links": provenance.links,
            "components": provenance.components,
        },
    });
    let Value::Object(published) = json!(status) else { unreachable!("a status is a struct") };
    for (key, value) in
        published.into_iter().filter(|(key, _)| !["engine", "records", "behind", "parameters"].contains(&key.as_str()))
    {
        object[key] = value;
    }
    object
}

pub fn to_text(dir: &impl Display, provenance: &Provenance, status: &Status) -> String {
    let (nodes, links) = (thousands(provenance.nodes), thousands(provenance.links));
    let inputs = match provenance.inputs.as_slice() {
        [first, others @ ..] if others.len() > 2 => format!("{first} and {} more", others.len()),
        inputs => inputs.join(", "),
    };
    let always = |key| ["resolution", "mutation-variance"].contains(&key);
    let notable = Parameters::ALL
        .iter()
        .filter(|p| always(p.key) || p.value_in(&status.parameters) != p.value_in(&Parameters::default()));
    let parameters: Vec<_> = notable.map(|p| format!("{}={}", p.key, p.value_in(&status.parameters))).collect();
    let saved = fine_duration(status.checkpoint_age().as_secs_f64());
    let rates = status.throughput;
    let [generations, adaptations, probes] =
        [rates.generations_per_second, rates.adaptations_per_second, rates.probes_per_second]
            .map(|rate| thousands(rate.round() as u64));
    let speed = format!("{generations} generations, {adaptations} adaptations and {probes} probes a second");
    let rows = [
        ("run", Some(dir.to_string())),
        ("state", Some(state_in_words(status))),
        ("warning", status.warning.clone()),
        ("engine", status.engine.as_ref().map(|engine| format!("{engine}, {}", counted(status.threads, "thread")))),
        ("graph", Some(format!("{inputs}: {nodes} nodes, {links} links"))),
        ("progress", (status.state != RunState::Finished).then(|| stage(status))),
        ("speed", (status.state == RunState::Running).then_some(speed)),
        (
            "searched",
            Some(format!(
                "{}, {}, saved {saved} ago",
                fine_duration(status.elapsed_seconds),
                counted(status.round, "round")
            )),
        ),
        (
            "accepted",
            Some(format!("{}, of {} catalogued", counted(status.accepted, "community"), thousands(status.catalogued))),
        ),
        ("parameters", Some(parameters.join(" "))),
    ];
    fields(rows.into_iter().filter_map(|(name, text)| Some((name, text?))))
}
