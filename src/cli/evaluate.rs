//! `nodecut evaluate`

use std::path::{Path, PathBuf};

use super::dir_arg::DirArg;
use super::result_args::select;
use super::{note, print, print_json, wrong_call};
use crate::graph::Graph;
use crate::input;
use crate::results::{Evaluation, Selection, Truth};
use crate::text::{counted, fields, thousands};

/// Measure coverage and cover cost, and the agreement with known communities
///
/// Without flags that select, all accepted communities are measured. That shows what the search can recall; --cover
/// gives the set to compare with another program's clustering.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nodecut evaluate checkpoints/cora --cover --truth cora.truth")]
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
    selection: Selection,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let run = args.dir.load()?;
    let truth = args.truth.map(|path| read_truth(&path, &run.graph)).transpose()?;
    let evaluation = Evaluation::of(&run.graph, &select(&run, &args.selection)?, truth.as_ref());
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
    let mut rows = vec![
        ("communities", thousands(evaluation.communities)),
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
