//! `nodecut trends`

use crate::cli::args::findings::{TableArgs, note_lack_of_impacts, one_level, papers_and_notices};
use crate::cli::args::results::note_if_unfinished;
use crate::cli::args::topics::quiet_topics;
use crate::cli::output::{note, wrong_call};
use crate::export;
use crate::findings::{Study, Trends, text};
use crate::map::{PANELS, trends_figure};

const ROWS: usize = 60;

/// Show each topic through the years, and which are rising or declining
///
/// A topic is rising or declining if its part of each year's papers changes more than chance allows among so many
/// topics. With -o FILE.svg it is a figure for print.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut trends
  nodecut trends --level 2 --since 2010 -o trends.csv
  nodecut trends -o trends.svg")]
pub struct Args {
    #[command(flatten)]
    table: TableArgs,
    /// Count only the papers from this year on
    #[arg(long, value_name = "YEAR")]
    since: Option<i16>,
}

pub fn run(Args { table, since }: Args) -> anyhow::Result<()> {
    let run = table.dir.load()?;
    let output = table.destination(&run, None, "FILE.csv, FILE.json or FILE.svg")?;
    let (tree, (papers, notices)) = (quiet_topics(&run, None)?, papers_and_notices(&run)?);
    let study = Study::new(&run.graph, one_level(&run, &tree, table.level)?, &papers);
    let trends = Trends::over_years(&study, since).map_err(wrong_call)?;
    note_if_unfinished(&run);
    notices.iter().for_each(note);
    if table.has_extension("svg") {
        let svg = trends_figure(&trends, &run.dir.name(), table.limit(PANELS));
        return output.write(|out| out.write_all(svg.as_bytes()));
    }
    note_lack_of_impacts(&papers);
    let text = || text::trends(&trends, &papers, table.limit(ROWS));
    table.write(&output, &trends, |out| export::findings::trends(&trends, out), text)
}
