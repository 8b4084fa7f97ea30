//! `nodecut wait`

use std::time::{Duration, Instant};

use anyhow::bail;

use crate::cli::args::dir::{DirArg, Target, exact_status};
use crate::cli::output::{note, status_text};
use crate::cli::steering::{commands, shards};
use crate::engine::time_span;
use crate::store::RunState;

/// Wait until a run's engine has ended
///
/// The exit status is 0 if the run is finished or stopped, and 1 if it failed, was interrupted or outlasts the timeout.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut wait night && nodecut export night --format jsonl -o communities.jsonl")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,

    /// Give up after this time, such as 90s or 8h; the engine runs on
    #[arg(long, value_name = "TIME", value_parser = time_span)]
    timeout: Option<Duration>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let deadline = args.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let dir = match args.dir.target()? {
        Target::Run(dir) => dir,
        Target::Shards(parent) => return shards::wait(&parent, deadline),
    };
    if !commands::wait_until(&dir, deadline, || dir.live_engine().is_none()) {
        bail!("the engine on {dir} is still running");
    }
    let status = exact_status(&dir)?;
    let ending = status_text::ending(&dir, &status);
    match status.state {
        RunState::Failed => bail!("{ending}"),
        RunState::Interrupted => bail!("{ending}\n{}", status_text::how_to_go_on(&dir)),
        _ => note(ending),
    }
    Ok(())
}
