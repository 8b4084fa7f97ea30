//! `nodecut set`

use std::collections::HashSet;
use std::path::PathBuf;

use crate::cli::args::dir::{DirArg, Target};
use crate::cli::args::parameters::live_keys;
use crate::cli::output::{note, status_text, wrong_call};
use crate::cli::steering::{commands, shards};
use crate::engine;
use crate::store::{Assignment, RunState};

/// Change parameters of a run, whether or not its engine is running
///
/// The change takes effect after the last finished round, and is on the disk when this returns. It drops the round in
/// flight, so changes that come faster than rounds end hold the search still. If one value is bad, nothing changes.
/// A new resolution judges the whole catalogue again, and may give a finished run more to do.
#[derive(clap::Args)]
#[command(override_usage = "nodecut set [DIR] KEY=VALUE...")]
#[command(after_help = "Example:\n  nodecut set checkpoints/citations resolution=1/3 mutation-variance=0.05")]
pub struct Args {
    #[arg(value_name = "KEY=VALUE", required = true, help = help_on_words())]
    words: Vec<PathBuf>,
}

fn help_on_words() -> String {
    format!(
        "The new values, after DIR [default: the only live run, else the latest]. `nodecut run --help` explains the \
         keys: {}",
        live_keys().collect::<Vec<_>>().join(", ")
    )
}

pub fn run(Args { mut words }: Args) -> anyhow::Result<()> {
    let names_dir = words[0].is_dir() || !words[0].to_string_lossy().contains('=');
    let dir = DirArg { dir: names_dir.then(|| words.remove(0)) };
    let assignments = parse(&words)?;
    let dir = match dir.target()? {
        Target::Run(dir) => dir,
        Target::Shards(parent) => return shards::set(&parent, &assignments),
    };
    commands::tell(&dir, engine::set(&dir, assignments)?)?;
    if dir.status()?.state == RunState::Stopped {
        note(status_text::how_to_go_on(&dir));
    }
    Ok(())
}

fn parse(words: &[PathBuf]) -> anyhow::Result<Vec<Assignment>> {
    if words.is_empty() {
        return Err(wrong_call("nothing to set: expected KEY=VALUE, such as resolution=1/3"));
    }
    let (mut assignments, mut keys) = (Vec::new(), HashSet::new());
    for word in words {
        let assignment: Assignment =
            word.to_string_lossy().parse().map_err(|cause| wrong_call(format_args!("{word:?}: {cause}")))?;
        if !keys.insert(assignment.key.replace('_', "-")) {
            return Err(wrong_call(format_args!("{} is given twice", assignment.key)));
        }
        assignments.push(assignment);
    }
    Ok(assignments)
}
