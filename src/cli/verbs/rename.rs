//! `nodecut rename`

use std::ffi::OsString;

use crate::cli::args::results::dir_and_communities;
use crate::cli::args::topics::quiet_topics;
use crate::cli::output::{note, print, wrong_call};
use crate::results::{cell, find_topic};

/// Give a topic a label of your own, which every output then uses
///
/// The labels are kept by the topics' ids in topic-labels.txt in the run directory, which you may also edit. An id
/// changes with a topic's links, so rename topics once the search has finished.
#[derive(clap::Args)]
#[command(override_usage = "nodecut rename [DIR] TOPIC LABEL")]
#[command(after_help = "Examples:
  nodecut rename T2.7 'gene drives'
  nodecut rename checkpoints/cora 7f3a21 ''")]
pub struct Args {
    /// A topic's name or id and its new label, after DIR [default: the only live run, else the latest]. An empty label
    /// restores the automatic one
    #[arg(required = true, num_args = 2..=3, action = clap::ArgAction::Set, value_name = "TOPIC LABEL")]
    words: Vec<OsString>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let (dir, [wanted, label]) = dir_and_communities(&args.words);
    let run = dir.load()?;
    let tree = quiet_topics(&run, None)?;
    let topic = find_topic(&tree, &wanted).map_err(wrong_call)?;
    let (name, before) = (topic.name, cell(topic.label()));
    run.dir.rename_topic(topic.id(), &label)?;
    if !run.state.is_finished() {
        note("The search is not finished. If it changes this topic's links, the label will no longer apply.");
    }
    let tree = tree.renamed(run.dir.renaming()?);
    let after = tree.topic(name).map(|topic| cell(topic.label())).unwrap_or_default();
    print(format_args!("{name} was \"{before}\" and is now \"{after}\"."))
}
