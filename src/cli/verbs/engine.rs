//! `nodecut engine`, the hidden verb that a detached engine runs as.

use std::path::PathBuf;

use anyhow::bail;

use crate::cli::output::warn;
use crate::cli::steering::launch::Limits;
use crate::engine::{self, Ending, Report, Signals};
use crate::store::RunDir;

#[derive(clap::Args)]
pub struct Args {
    dir: PathBuf,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let (options, signals) = (args.limits.begin(), Signals::catch()?);
    engine::leave_session()?;
    let outcome = engine::run(&RunDir::open(&args.dir)?, None, &options, &signals, &mut |report| match report {
        Report::Started => engine::announce_start(),
        Report::Warning(warning) => warn(warning),
        Report::Status(_) => {}
    })?;
    match (&outcome.ending, &outcome.status) {
        (Ending::Failed(reason), _) => bail!("{reason}"),
        (Ending::Stopped(cause), None) => bail!("the engine was stopped {cause} before it had loaded the run"),
        _ => Ok(()),
    }
}
