//! `nodecut evaluate`

use std::path::{Path, PathBuf};

use crate::cli::args::dir::DirArg;
use crate::cli::args::results::select;
use crate::cli::args::topics::{TopicsArg, load_topics};
use crate::cli::output::{note, print, print_json, wrong_call};
use crate::graph::Graph;
use crate::input;
use crate::results::topics::Levels;
use crate::results::{Evaluation, Listed, Selection, Truth};
use crate::text::{counted, fields, thousands};

/// Measure coverage and cover cost, and the agreement with known communities
///
/// Without flags that select, all accepted communities are measured. That shows what the search can recall; --topics
/// (the default level) and --cover give sets to compare with another program's clustering.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut evaluate --topics --level 2 --truth known.txt
  nodecut evaluate checkpoints/cora --cover --truth cora.truth")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// Known communities: one a line, as node names separated by tabs or spaces
    #[arg(long, value_name = "FILE")]
    truth: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    topics: TopicsArg,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let run = args.dir.load()?;
    let truth = args.truth.map(|path| read_truth(&path, &run.graph)).transpose()?;
    let selection = args.topics.added_to(&args.selection, Levels::Default);
    let measure = |listed: Vec<Listed>| Evaluation::of(&run.graph, &listed, truth.as_ref());
    let evaluation = if selection.topics.is_some() {
        let tree = load_topics(&run, selection.resolution)?;
        let (levels, topics) = selection.apply_to_topics(&tree).map_err(wrong_call)?;
        let levels = Some(levels.iter().map(|level| level.number).collect());
        Evaluation { levels, ..measure(topics.iter().map(Listed::from).collect()) }
    } else {
        measure(select(&run, &selection)?.iter().map(Listed::from).collect())
    };
    if args.json { print_json(&evaluation) } else { print(in_words(&evaluation)) }
}

fn read_truth(path: &Path, graph: &Graph) -> anyhow::Result<Truth> {
    let file = path.display();
    let truth = Truth::parse(graph, &input::read_text(path)?);
    if let Some((line, name)) = truth.unknown_names.first() {
        let count = counted(truth.unknown_names.len(), "name");
        note(format_args!("{file}: left out {count} that the graph lacks, first {name:.60} in line {line}"));
    }
    if truth.is_empty() {
        let expected = "expected one community a line, as node names separated by tabs or spaces";
        return Err(wrong_call(format_args!(
            "{file}: no line has 3 nodes of the graph's largest component; {expected}"
        )));
    }
    Ok(truth)
}

fn in_words(evaluation: &Evaluation) -> String {
    let percent = |share: f64| format!("{:.1}%", 100.0 * share);
    let count = thousands(evaluation.communities);
    let mut rows = vec![
        match evaluation.levels.as_deref() {
            None => ("communities", count),
            Some([level]) => ("topics", format!("{count}, of level {level}")),
            Some(levels) => ("topics", format!("{count}, of {}", counted(levels.len(), "level"))),
        },
        ("lowest Ψ", format!("{:.6}", evaluation.lowest_psi)),
        ("cover cost", format!("{:.4}", evaluation.cover_cost)),
        ("link coverage", percent(evaluation.link_coverage)),
        ("node coverage", percent(evaluation.node_coverage)),
    ];
    if let Some(agreement) = &evaluation.agreement {
        rows.extend([
            ("true groups", thousands(agreement.true_groups)),
            ("found groups", thousands(agreement.found_groups)),
            ("recall", format!("{:.3}", agreement.recall)),
            ("precision", format!("{:.3}", agreement.precision)),
            ("overlapping NMI", format!("{:.3}", agreement.nmi)),
        ]);
    }
    fields(rows)
}
