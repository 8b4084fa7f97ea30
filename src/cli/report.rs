//! `nodecut report`

use std::path::PathBuf;

use super::destination::Destination;
use super::dir_arg::DirArg;
use super::result_args::{ContainmentArg, provenance, select};
use crate::results::{Milestone, Moment, Report, Selection};
use crate::store::{Happening, Kind, Sample};

/// Write the results as one HTML file that works offline
///
/// It has a searchable table of the communities with their members, Ψ against size, the hierarchy, the overlaps, the
/// history of the search and, for a small graph, a drawing. The run may still be going.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut report checkpoints/cora -o cora.html")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE.html")]
    output: PathBuf,
    #[command(flatten)]
    hierarchy: ContainmentArg,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let run = args.dir.load()?;
    let output = Destination::for_results_of(&run, Some(&args.output))?;
    let selected = select(&run, &args.selection)?;
    let moment =
        |&Sample { elapsed_seconds: seconds, accepted, agreement, .. }| Moment { seconds, accepted, agreement };
    let milestone = |event: &Happening| Milestone {
        time: format!("{:.0}", event.time),
        seconds: event.elapsed_seconds,
        round: event.round,
        text: event.to_string(),
        changes_parameters: event.kind == Kind::Retuned,
    };
    let rare_events = run.history.events.iter().filter(|event| !event.kind.is_routine());
    let report = Report {
        name: &run.dir.name(),
        graph: &run.graph,
        communities: &selected,
        cover: &args.selection.whole_cover().apply(&run.graph, run.state.catalogue())?,
        provenance: &provenance(&run, &args.selection, &selected),
        history: &run.history.samples.iter().map(moment).collect::<Vec<_>>(),
        milestones: &rare_events.map(milestone).collect::<Vec<_>>(),
        containment: args.hierarchy.containment,
    };
    output.write(|out| report.write(out))
}
