//! `nodecut verify`

use anyhow::bail;

use crate::cli::args::dir::DirArg;
use crate::cli::output::{note, print, shell_word};
use crate::store::StoreError;
use crate::text::{counted, printable, thousands};

/// Check a run directory without changing it
///
/// Reads the graph, the records and both checkpoints, checks every checksum and replays the journal. The exit status is
/// 0 if all is sound, and 1 if anything is damaged or lost; the message says whether `resume` can go on.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut verify checkpoints/citations")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let dir = args.dir.find()?;
    let mut run = match dir.load() {
        Err(error @ (StoreError::Damaged { .. } | StoreError::NoCheckpoint { .. })) => {
            bail!("{error}\n{dir} cannot be resumed as it is")
        }
        loaded => loaded?,
    };
    run.check_previous_checkpoint()?;
    run.warnings.extend(dir.records(&run.graph).err().map(|error| error.to_string()));
    let round = thousands(run.state.round());
    if !run.warnings.is_empty() {
        run.warnings.iter().for_each(note);
        bail!("{dir} is not whole, but `nodecut resume {}` can go on from round {round}", shell_word(&dir));
    }
    let accepted = counted(run.state.catalogue().accepted_count(), "community");
    let changes = counted(run.history.changes.len(), "parameter change");
    print(format_args!("{} is sound: round {round}, {accepted} accepted, {changes}", printable(&dir.to_string())))
}
