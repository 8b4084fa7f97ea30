//! `nodecut breakdown`

use crate::cli::args::findings::{Grouped, TableArgs, note_lack_of_impacts, one_level};
use crate::cli::args::results::note_if_unfinished;
use crate::cli::args::topics::quiet_topics;
use crate::cli::output::{note, wrong_call};
use crate::export;
use crate::findings::{Breakdown, By, Study, text};
use crate::results::find_topic;

const ROWS: usize = 20;

/// Show who works on each topic, and what authors, journals or countries are specialised in
///
/// A paper is divided among its topics by its grades, and in equal parts among its authors, countries or institutions.
/// So every table adds up to the number of records.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut breakdown --by country
  nodecut breakdown --by author --topic T3.2
  nodecut breakdown --by country --group Italy
  nodecut breakdown --by departments.csv -o table.csv")]
pub struct Args {
    /// year, author, journal, country, institution, type (of document), or your own table of nodes and groups
    #[arg(long, value_name = "WHAT|FILE")]
    by: By,
    /// The column of your table that holds the groups, by name or number
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Only this topic, such as T3.2
    #[arg(long, value_name = "TOPIC", conflicts_with = "level")]
    topic: Option<String>,
    /// Only this group
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    group: Option<String>,
    #[command(flatten)]
    table: TableArgs,
}

pub fn run(Args { by, column, topic, group, table }: Args) -> anyhow::Result<()> {
    let run = table.dir.load()?;
    let output = table.destination(&run, Some(&by), "FILE.csv or FILE.json")?;
    let tree = quiet_topics(&run, None)?;
    let topic = topic.map(|name| find_topic(&tree, &name)).transpose().map_err(wrong_call)?;
    let level = topic.map_or_else(|| one_level(&run, &tree, table.level), |topic| Ok(topic.level()))?;
    let Grouped { papers, groups, notices } = Grouped::new(&run, Some(&by), column.as_deref())?;
    let group = group.map(|name| groups.find(&name)).transpose().map_err(wrong_call)?;
    note_if_unfinished(&run);
    notices.iter().for_each(note);
    note_lack_of_impacts(&papers);

    let study = Study::new(&run.graph, level, &papers);
    let breakdown = Breakdown::of(&study, &groups, topic.map(|topic| topic.index()));
    let cells = group.map_or_else(|| breakdown.of_topic.concat(), |group| breakdown.of_group[group].clone());
    let text = || match (topic, group) {
        (None, None) => text::overview(&breakdown, table.limit(ROWS)),
        _ => text::cells(&breakdown, &cells, topic.is_some(), table.limit(ROWS)),
    };
    table.write(&output, &breakdown.listing(&cells), |out| export::findings::breakdown(&breakdown, &cells, out), text)
}
