//! The arguments that `trends`, `breakdown` and `diversity` share.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use serde::Serialize;

use super::dir::DirArg;
use crate::cli::output::destination::Destination;
use crate::cli::output::harmless::Harmless;
use crate::cli::output::{note, print, shell_word, wrong_call};
use crate::findings::{By, Groups, Papers};
use crate::input::{self, Facet};
use crate::results::topics::{Level, Levels, TopicTree};
use crate::store::Run;
use crate::text::thousands;

#[derive(clap::Args)]
pub struct TableArgs {
    #[command(flatten)]
    pub dir: DirArg,
    /// The level of topics, from 1 (the coarsest), or default
    #[arg(long, value_name = "N", default_value = "default")]
    pub level: Levels,
    /// List all rows in the terminal, not only the leading ones; files and JSON always have all
    #[arg(long)]
    all: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the table as CSV, or as JSON if the name ends in .json; - is standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl TableArgs {
    /// How many rows the terminal shows.
    pub fn limit(&self, usual: usize) -> usize {
        if self.all { usize::MAX } else { usual }
    }

    pub fn has_extension(&self, wanted: &str) -> bool {
        self.output.as_ref().and_then(|path| path.extension()).is_some_and(|own| own.eq_ignore_ascii_case(wanted))
    }

    /// Refuses a name that promises another format, and the user's own table. `offer` says what can be written.
    pub fn destination(&self, run: &Run, by: Option<&By>, offer: &str) -> anyhow::Result<Destination> {
        let destination = Destination::for_results_of(run, self.output.as_deref())?;
        let file = self.output.clone().unwrap_or_default();
        let others = ["xlsx", "xls", "ods", "tsv", "pdf", "png", "eps", "jpg", "jpeg", "tif", "tiff", "html", "svg"];
        let is_other = others.iter().any(|other| self.has_extension(other) && !offer.contains(other));
        if is_other || self.json && (self.has_extension("csv") || self.has_extension("svg")) {
            let offer = if self.json { "FILE.json with --json" } else { offer };
            return Err(wrong_call(format_args!("cannot write {}: name it {offer}", file.display())));
        }
        if let (Some(By::Table(table)), Destination::File(written)) = (by, &destination)
            && table.canonicalize().is_ok_and(|table| table == *written)
        {
            return Err(wrong_call(format_args!("cannot write {}: it is the table of groups", file.display())));
        }
        Ok(destination)
    }

    /// Writes a table in the form that is asked for.
    pub fn write(
        &self,
        destination: &Destination,
        json: &impl Serialize,
        csv: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        text: impl FnOnce() -> String,
    ) -> anyhow::Result<()> {
        if self.json || self.has_extension("json") {
            destination.write(|out| {
                serde_json::to_writer_pretty(Harmless::new(&mut *out), json)?;
                writeln!(out)
            })
        } else if self.output.is_some() {
            destination.write(csv)
        } else {
            print(text().trim_end())
        }
    }
}

pub fn one_level<'a>(run: &Run, tree: &'a TopicTree, choice: Levels) -> anyhow::Result<Level<'a>> {
    if choice == Levels::All {
        return Err(wrong_call("a table holds one level, not all; `nodecut report` has several"));
    }
    let level = choice.of(tree).map_err(wrong_call)?.pop();
    let level = level.ok_or_else(|| wrong_call(format_args!("{} has no topics", run.dir)))?;
    if level.is_mostly_chance() {
        let (number, dir) = (level.number, shell_word(&run.dir));
        note(format_args!(
            "Level {number} is mostly chance; `nodecut topics {dir} --level {number}` says which topics are not."
        ));
    }
    Ok(level)
}

/// The command that gives a run the records of the files that it was made from.
fn reread_command(run: &Run) -> String {
    let (files, flags) = (run.creation.inputs.iter().map(shell_word), run.creation.input.flags.iter().cloned());
    format!("nodecut reread {} {}", shell_word(&run.dir), files.chain(flags).collect::<Vec<_>>().join(" "))
}

pub fn load_papers(run: &Run) -> anyhow::Result<Papers> {
    Papers::of_run(run).with_context(|| format!("the records are lost (`{}` restores them)", reread_command(run)))
}

/// The papers, and what a reader of a table should know about them.
pub fn papers_and_notices(run: &Run) -> anyhow::Result<(Papers, Vec<String>)> {
    let papers = load_papers(run)?;
    let notice = papers.lacks_records().then(|| {
        let lack = "An earlier version of nodecut made this run, so it lacks the records without links, all authors, \
                    addresses and times cited.";
        format!("{lack}\nAdd them without searching again: {}", reread_command(run))
    });
    Ok((papers, notice.into_iter().collect()))
}

pub fn note_lack_of_impacts(papers: &Papers) {
    if !papers.has_impacts() && papers.noun() == "paper" && !papers.lacks_records() {
        note(format_args!("There is no impact: {}.", papers.lack_of("times cited")));
    }
}

/// Papers in groups, with what a reader should know about them.
pub struct Grouped {
    pub papers: Papers,
    pub groups: Groups,
    pub notices: Vec<String>,
}

impl Grouped {
    /// Without `by`, all papers are one group. `column` is that of the groups in a user's table.
    pub fn new(run: &Run, by: Option<&By>, column: Option<&str>) -> anyhow::Result<Self> {
        if column.is_some() && !matches!(by, Some(By::Table(_))) {
            return Err(wrong_call("--column applies only to a table of your own, given as --by FILE"));
        }
        let (mut papers, mut notices) = papers_and_notices(run)?;
        let groups = match by {
            None => Ok(Groups::whole(&papers)),
            Some(By::Year) => Groups::by_year(&papers),
            Some(&By::Facet(facet)) => Groups::by_facet(&papers, facet),
            Some(By::Table(path)) => {
                let nodes = Papers::of_nodes(&run.graph);
                let table = input::read_groups(path, &[&papers.records, &nodes.records], column)?;
                if table.subject == 1 {
                    notices = vec!["The table names nodes that are no papers, so all nodes are counted.".into()];
                    papers = nodes;
                }
                notices.extend(table.notices);
                Ok(Groups::new("group", &table.column, papers.len()))
            }
        };
        let remedy = if papers.lacks_records() { reread_command(run) } else { String::new() };
        let groups = groups.map_err(|lack| wrong_call(format!("{lack}\n{remedy}").trim_end()))?;
        let (addresses, unplaced) = (papers.records.addresses, papers.records.addresses_without_country);
        if by == Some(&By::Facet(Facet::Country)) && unplaced > 0 {
            notices.push(format!(
                "Addresses without a known country: {} of {}.",
                thousands(unplaced),
                thousands(addresses)
            ));
        }
        Ok(Self { papers, groups, notices })
    }
}
