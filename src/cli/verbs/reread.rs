//! `nodecut reread`

use std::path::PathBuf;

use crate::cli::args::dir::DirArg;
use crate::cli::args::graph::GraphArgs;
use crate::cli::output::{note, warn, wrong_call};
use crate::input::Network;
use crate::text::{counted, thousands};

/// Files that know a smaller share of a run's papers are taken for another export.
const LEAST_SHARE: f64 = 0.9;

/// Give a run the authors, addresses and times cited of its export, without searching again
///
/// Use it for a run of an earlier version, after exporting the same records with more fields or newer citation counts,
/// or to merge authors, journals and institutions by a --thesaurus. The network and its topics stay as they are, and
/// the run's --network, --keywords and --merge-twins apply again.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut reread checkpoints/cora exports/ --thesaurus names.tsv")]
pub struct Args {
    /// The run directory, or its name in checkpoints/
    #[arg(value_name = "DIR")]
    dir: PathBuf,
    #[command(flatten)]
    graph: GraphArgs,
}

pub fn run(mut args: Args) -> anyhow::Result<()> {
    let run = DirArg { dir: Some(args.dir) }.load()?;
    run.creation.input.complete(&mut args.graph.options).map_err(wrong_call)?;
    // The run has its links, so the files need give none.
    let (Network { summary, records, .. }, _) = args.graph.survey()?;
    let mut records =
        records.ok_or_else(|| wrong_call("only bibliographic exports have records; this is a graph file"))?;
    summary.remarks.iter().for_each(note);
    records.place_by_name(&run.graph);

    let mut is_known = vec![false; run.graph.node_count()];
    records.papers.iter().flat_map(|paper| &paper.nodes).for_each(|node| is_known[node.index()] = true);
    let has_papers = run.graph.nodes().any(|node| run.graph.is_paper(node));
    let wanted: Vec<_> = run.graph.nodes().filter(|&node| !has_papers || run.graph.is_paper(node)).collect();
    let missing: Vec<_> = wanted.iter().filter(|node| !is_known[node.index()]).collect();
    if let Some(&&first) = missing.first() {
        let (all, name) = (counted(wanted.len(), if has_papers { "paper" } else { "node" }), run.graph.name(first));
        let lack = format!("the files lack {} of the run's {all}, such as {name}", thousands(missing.len()));
        if missing.len() as f64 > (1.0 - LEAST_SHARE) * wanted.len() as f64 {
            let source = [&run.creation.inputs[..], &run.creation.input.flags].concat().join(" ");
            return Err(wrong_call(format_args!("{lack}. The run was made from: {source}")));
        }
        warn(format_args!("{lack}; the tables leave them out"));
    }
    run.dir.write_records(&run.graph, &records)?;
    if let Some(path) = run.creation.input.flag("--thesaurus").filter(|_| args.graph.options.thesaurus.is_none()) {
        warn(format_args!("the run was made with --thesaurus {path}; give it again if the records are to follow it"));
    }
    let unlinked = thousands(records.papers.iter().filter(|paper| paper.nodes.is_empty()).count());
    note(format_args!(
        "{} now has {}, {unlinked} of them without links.",
        run.dir,
        counted(records.papers.len(), "record")
    ));
    Ok(())
}
