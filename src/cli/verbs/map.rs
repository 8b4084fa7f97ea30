//! `nodecut map`

use std::path::PathBuf;

use rayon::prelude::*;

use crate::cli::args::dir::DirArg;
use crate::cli::args::findings::load_papers;
use crate::cli::args::results::provenance;
use crate::cli::args::topics::load_topics;
use crate::cli::output::destination::Destination;
use crate::cli::output::{note, wrong_call};
use crate::findings::{Study, Trends};
use crate::map::{Figure, Map, Measure, Shading};
use crate::results::Selection;
use crate::results::topics::{Levels, TopicTree, prepare_labels};
use crate::store::Run;

/// Draw one level of topics as an SVG figure for print
///
/// It is the map of `nodecut report`, 180 mm wide, with labels that stay text. The methods paragraph is the figure's
/// description. The run may still be going.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut map -o topics.svg
  nodecut map checkpoints/cora --level 2 --colour growth -o cora.svg")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE.svg")]
    output: PathBuf,
    /// The level of topics, from 1 (the coarsest), or default
    #[arg(long, value_name = "N", default_value = "default")]
    level: Levels,
    /// Colour each topic by a figure of its papers [default: colours tell the topics apart]
    #[arg(long, alias = "color", value_name = "BY")]
    colour: Option<Measure>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    if args.level == Levels::All {
        return Err(wrong_call("a figure holds one level, not all; `nodecut report` has them all"));
    }
    let extension = args.output.extension().unwrap_or_default().to_ascii_lowercase();
    if ["pdf", "png", "eps", "jpg", "jpeg", "tif", "tiff", "html"].iter().any(|other| extension == *other) {
        let file = args.output.display();
        return Err(wrong_call(format_args!("cannot write {file}: the figure is an SVG file; name it FILE.svg")));
    }
    let run = args.dir.load()?;
    let output = Destination::for_results_of(&run, Some(&args.output))?;
    let (svg, omissions) = figure(&run, &load_topics(&run, None)?, args.level, args.colour)?;
    output.write(|out| out.write_all(svg.as_bytes()))?;
    omissions.iter().for_each(note);
    Ok(())
}

/// The SVG text, and what it leaves out.
pub fn figure(
    run: &Run,
    tree: &TopicTree,
    choice: Levels,
    colour: Option<Measure>,
) -> anyhow::Result<(String, Vec<String>)> {
    let level = choice.of(tree).map_err(wrong_call)?.pop();
    let Some((level, mut map)) = level.zip(Map::of_topics(tree)) else {
        return Err(wrong_call(format_args!("{} has no topics to draw", run.dir)));
    };
    let shade = |measure| -> anyhow::Result<Shading> {
        let papers = load_papers(run)?;
        let study = Study::new(&run.graph, level, &papers);
        Trends::new(&study, None).and_then(|trends| Shading::new(&study, &trends, measure)).map_err(wrong_call)
    };
    let shading = colour.map(shade).transpose()?;
    if let Some(shading) = &shading {
        map.colours[Map::layer_of(level)] = shading.colours();
    }
    let topics: Vec<_> = level.topics().collect();
    prepare_labels(level.topics());
    let labels: Vec<_> = topics.par_iter().map(|topic| topic.label()).collect();
    let figure = Figure::new(&map, Map::layer_of(level), &labels);
    let record = provenance(run, &Selection { topics: Some(choice), ..Selection::default() }, &topics);
    let svg = figure.svg(
        &format!("The topics of {}, level {}", run.dir.name(), level.number),
        record.methods_text(),
        shading.as_ref(),
    );
    Ok((svg, figure.omissions()))
}
