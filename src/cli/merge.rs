//! `nodecut merge`

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::parameter_args::ParameterArgs;
use super::{print, shell_word, status_text, warn};
use crate::cluster::Merge;
use crate::search::Parameters;
use crate::store::{Assignment, RunDir, Shards, StoreError};
use crate::text::{counted, thousands};

/// Unite shards, or independent runs on one graph, into a new run
///
/// Their catalogues are judged together, so a community of one may beat a community of another. The order of the runs
/// does not matter, and they stay as they are. A parameter in which they differ, other than the shard and the RNG seed,
/// must be given. Missing and unfinished shards are named, and `resume` on the new run makes up for them.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut merge night --dir night/merged
  nodecut merge first second --dir both --resolution 0.1")]
#[command(mut_args = without_defaults)]
pub struct Args {
    /// Run directories, or parent directories of shards
    #[arg(value_name = "DIR", required = true)]
    runs: Vec<PathBuf>,

    /// The run directory to create
    #[arg(long, value_name = "OUT")]
    dir: PathBuf,

    /// Fail if a shard is missing or a run is unfinished
    #[arg(long)]
    complete: bool,

    #[command(flatten)]
    parameters: ParameterArgs,
}

/// The runs' own values are the defaults here.
fn without_defaults(flag: clap::Arg) -> clap::Arg {
    let Some(parameter) = Parameters::ALL.iter().find(|parameter| flag.get_id() == parameter.key) else { return flag };
    flag.help(parameter.help).hide(parameter.key == "shard")
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let runs = args.runs.iter().map(|path| runs_at(path)).collect::<Result<Vec<_>, _>>()?;
    merge(runs.concat(), &args.dir, args.parameters.given(), args.complete).map(drop)
}

fn runs_at(path: &Path) -> Result<Vec<RunDir>, StoreError> {
    match Shards::open(path) {
        Some(shards) => Ok(runs_of(&shards)),
        None => Ok(vec![RunDir::open(path)?]),
    }
}

pub fn runs_of(shards: &Shards) -> Vec<RunDir> {
    shards.roster().shards.into_iter().map(|member| member.dir).collect()
}

/// Unites the runs at `path`, and says how it went. If it must be `complete`, a gap is an error and not a warning.
pub fn merge(runs: Vec<RunDir>, path: &Path, given: &[Assignment], complete: bool) -> anyhow::Result<RunDir> {
    RunDir::check_vacant(path)?;
    let merge = Merge::read(runs)?;
    let parameters = merge.parameters(given)?;
    let gaps = merge.gaps();
    if complete && !gaps.is_empty() {
        bail!("nothing was merged:\n{}", gaps.join("\n"));
    }
    merge.warnings.iter().chain(&gaps).for_each(warn);
    let runs = counted(merge.run_count(), "run");
    let (dir, state) = merge.write(parameters, path)?;
    let accepted = counted(state.catalogue().accepted_count(), "community");
    let catalogued = thousands(state.catalogue().entries().len());
    let next = if state.is_finished() {
        format!("Export them with: nodecut export {} --format jsonl", shell_word(&dir))
    } else {
        format!("The search has work left. {}", status_text::how_to_go_on(&dir))
    };
    print(format_args!("Merged {runs}: {accepted} accepted, of {catalogued} catalogued.\n{next}"))?;
    Ok(dir)
}
