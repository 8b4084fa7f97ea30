//! `nodecut watch`

use crate::cli::args::dir::{DirArg, Target};
use crate::cli::output::{shell_word, wrong_call};
use crate::cli::steering::attach::{attach, has_terminal};
use crate::cli::steering::shards;

/// Open the dashboard on a run, live or not
///
/// Press ? there for its keys. Leaving it, or losing the connection, leaves the engine running.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut watch checkpoints/citations")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let target = args.dir.target()?;
    if !has_terminal() {
        let word = shell_word(target.path().display());
        return Err(wrong_call(format!(
            "the dashboard needs a terminal (ssh -t); without one use: nodecut status {word}"
        )));
    }
    match target {
        Target::Run(dir) => attach(&dir),
        Target::Shards(parent) => shards::watch(&parent),
    }
}
