//! `nodecut report`

use std::path::PathBuf;

use crate::cli::args::dir::DirArg;
use crate::cli::args::findings::load_papers;
use crate::cli::args::results::{ContainmentArg, note_if_unfinished, provenance};
use crate::cli::args::topics::{TopicsArg, load_topics, quiet_topics};
use crate::cli::output::destination::Destination;
use crate::cli::output::wrong_call;
use crate::report::{Milestone, Moment, Report};
use crate::results::topics::{Levels, TopicTree};
use crate::results::{Containment, Selection};
use crate::store::{Kind, LoggedEvent, Measurement, Run};

/// Write the results as one HTML file that works offline
///
/// It leads with a map of the topics that can be zoomed and searched, a page for each topic, their tree and their
/// overlaps. Then come the accepted communities, unless --topics leaves them out, the history of the search and a
/// methods paragraph. --level names the level that the map opens with. The run may still be going.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut report checkpoints/cora -o cora.html
  nodecut report --topics --level 2 -o topics.html")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE.html")]
    output: PathBuf,
    #[command(flatten)]
    hierarchy: ContainmentArg,
    #[command(flatten)]
    topics: TopicsArg,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let run = args.dir.load()?;
    let output = Destination::for_results_of(&run, Some(&args.output))?;
    let selection = args.topics.added_to(&args.selection, Levels::Default);
    with_report(&run, &selection, args.hierarchy.containment, |report| output.write(|out| report.write(out)))
}

pub fn with_report(
    run: &Run,
    selection: &Selection,
    containment: Containment,
    write: impl FnOnce(&Report) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let lists_communities = selection.topics.is_none();
    let (tree, selected, cover) = if lists_communities {
        let has_topics = run.state.topics().default_level().is_some();
        let tree =
            if has_topics { quiet_topics(run, selection.resolution)? } else { TopicTree::new(&run.graph, &run.state) };
        // Much of the ranking is the work of one thread, so the others read the titles meanwhile.
        let (graph, state) = (&run.graph, &run.state);
        let (ranked, _) = rayon::join(|| selection.apply_with_cover(graph, state), || tree.labeller());
        let [selected, cover] = ranked.map_err(wrong_call)?;
        note_if_unfinished(run);
        (tree, selected, cover)
    } else {
        (load_topics(run, selection.resolution)?, Vec::new(), Vec::new())
    };
    // Every level is in the file, whichever it opens with.
    let of_topics = if lists_communities { Selection::default() } else { selection.clone() };
    let (_, topics) =
        Selection { topics: Some(Levels::All), ..of_topics }.apply_to_topics(&tree).map_err(wrong_call)?;
    let level = selection.topics.filter(|&levels| levels != Levels::All).unwrap_or(Levels::Default);
    let moment =
        |&Measurement { elapsed_seconds: seconds, accepted, agreement, .. }| Moment { seconds, accepted, agreement };
    let milestone = |event: &LoggedEvent| Milestone {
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
        papers: &load_papers(run)?,
        tree: &tree,
        topics: &topics,
        level: level.of(&tree).map_err(wrong_call)?.pop(),
        lists_communities,
        communities: &selected,
        cover: &cover,
        provenance: &if lists_communities {
            provenance(run, selection, &selected)
        } else {
            provenance(run, selection, &topics)
        },
        history: &run.history.measurements.iter().map(moment).collect::<Vec<_>>(),
        milestones: &rare_events.map(milestone).collect::<Vec<_>>(),
        containment,
    };
    write(&report)
}
