//! `nodecut export`

use std::path::PathBuf;

use clap::ValueEnum;

use crate::cli::args::dir::DirArg;
use crate::cli::args::findings::papers_and_notices;
use crate::cli::args::results::{note_unassigned, provenance, select};
use crate::cli::args::topics::{TopicsArg, load_topics};
use crate::cli::output::destination::Destination;
use crate::cli::output::harmless::Harmless;
use crate::cli::output::{note, wrong_call};
use crate::export::{Export, Format, Topics};
use crate::results::topics::Levels;
use crate::results::{Containment, Selection};

/// Write the topics or the communities in a format for other programs
///
/// Without flags that select, every accepted community is written, in the order of ranks. With --topics,
/// jsonl and the tables hold all levels; snap, csv-unassigned and the formats of the whole graph hold the default
/// level. The run may still be going.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut export --format csv-nodes -o papers.csv
  nodecut export --topics --level 3 --format vosviewer -o topics.json
  nodecut export --format jsonl > communities.jsonl
  nodecut export checkpoints/cora --cover -o cora.gexf")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// What to write [default: what the name of FILE ends in, such as .csv, .jsonl, .gexf or -nodes.csv]
    #[arg(long, short, required_unless_present = "output")]
    format: Option<Format>,
    /// Write to FILE, and the provenance to FILE.provenance.json unless FILE holds it [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For jsonl: add labels, members with their grades, relatives, range and origin
    #[arg(long)]
    details: bool,
    /// For snap: list the nodes with at least this grade [default: those above 0.5]
    #[arg(long, value_name = "GRADE", value_parser = grade)]
    min_grade: Option<f64>,
    /// For csv-hierarchy and --details: the share of a sub-community's links that a parent must hold [default: 0.95]
    #[arg(long, value_name = "SHARE")]
    containment: Option<Containment>,
    #[command(flatten)]
    topics: TopicsArg,
    #[command(flatten)]
    selection: Selection,
}

fn grade(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|grade| (0.0..=1.0).contains(grade)).ok_or("expected a number from 0 to 1")
}

impl Args {
    fn format(&self) -> anyhow::Result<Format> {
        self.format.or_else(|| Format::of_file(self.output.as_ref()?)).ok_or_else(|| {
            wrong_call("the name of the file does not tell a format; end it in .csv, .jsonl, .graphml or .gexf, or give --format")
        })
    }

    fn selection(&self, format: Format) -> Selection {
        let unless_named = if format.holds_one_level() { Levels::Default } else { Levels::All };
        let implied = matches!(format, Format::CsvNodes | Format::CsvRecords).then_some(unless_named);
        Selection { topics: self.topics.levels(unless_named).or(implied), ..self.selection.clone() }
    }

    fn refuse_idle_flags(&self, format: Format, selection: &Selection) -> anyhow::Result<()> {
        let selects = selection.filters() || selection.cover || selection.distinct;
        let has_relations = self.details || format == Format::CsvHierarchy;
        let has_one_level = format.is_graph() || format == Format::CsvRecords;
        let idle = [
            (self.details && format != Format::Jsonl, "--details applies only to --format jsonl"),
            (self.min_grade.is_some() && format != Format::Snap, "--min-grade applies only to --format snap"),
            (self.containment.is_some() && !has_relations, "--containment applies only to csv-hierarchy and --details"),
            (self.containment.is_some() && selection.topics.is_some(), "--containment does not apply to topics"),
            (format == Format::CsvNodes && selects, "csv-nodes lists all nodes; only --level selects for it"),
            (format == Format::CsvRecords && selects, "csv-records lists all records; only --level selects for it"),
            (has_one_level && selection.topics == Some(Levels::All), "this format holds one level, not all"),
        ];
        idle.iter().find(|(is_idle, _)| *is_idle).map_or(Ok(()), |(_, message)| Err(wrong_call(message)))
    }
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let format = args.format()?;
    let selection = args.selection(format);
    args.refuse_idle_flags(format, &selection)?;
    let run = args.dir.load()?;
    let output = Destination::for_results_of(&run, args.output.as_deref())?;
    let companion = match (&output, &args.output) {
        (Destination::File(_), Some(path)) if !format.holds_provenance() => {
            Some(Destination::for_results_of(&run, Some(&path.with_added_extension("provenance.json")))?)
        }
        _ => None,
    };
    let tree = selection.topics.map(|_| load_topics(&run, selection.resolution)).transpose()?;
    let topics = tree.as_ref().map(|tree| selection.apply_to_topics(tree)).transpose().map_err(wrong_call)?;
    let selected = if tree.is_some() { Vec::new() } else { select(&run, &selection)? };
    let for_layout = (tree.is_none() && format.is_graph()).then(|| run.topic_tree()).transpose()?;
    let papers = (format == Format::CsvRecords).then(|| papers_and_notices(&run)).transpose()?;
    papers.iter().flat_map(|(_, notices)| notices).for_each(note);
    let export = Export {
        graph: &run.graph,
        communities: &selected,
        topics: tree.as_ref().zip(topics.as_ref()).map(|(tree, (levels, selected))| Topics { tree, levels, selected }),
        tree: tree.as_ref().or(for_layout.as_ref()),
        papers: papers.as_ref().map(|(papers, _)| papers),
        stop_words: &run.dir.stop_words()?,
        provenance: &match &topics {
            Some((_, topics)) => provenance(&run, &selection, topics),
            None => provenance(&run, &selection, &selected),
        },
        containment: args.containment.unwrap_or(Containment::DEFAULT),
        details: args.details,
        min_grade: args.min_grade,
    };
    output.write(|out| match format {
        // JSON loses nothing by it, and a pipe may end in a terminal.
        Format::Jsonl | Format::Vosviewer => export.write(format, &mut Harmless::new(out)),
        format => export.write(format, out),
    })?;
    if let (None, Some(path), Some(name)) = (args.format, &args.output, format.to_possible_value()) {
        let help = name.get_help().map(ToString::to_string).unwrap_or_default();
        let content = help.split(';').next().unwrap_or_default();
        let hint =
            if topics.is_none() { " These are the accepted communities; --topics gives the topics." } else { "" };
        note(format_args!("Wrote {} as --format {}. {content}.{hint}", path.display(), name.get_name()));
    }
    if let Some(companion) = companion {
        companion.write(|out| export.write(Format::Provenance, out))?;
    }
    if format != Format::CsvUnassigned {
        note_unassigned(&run.graph, &selection, &selected);
    }
    Ok(())
}
