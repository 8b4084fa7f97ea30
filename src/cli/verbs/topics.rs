//! `nodecut topics`

use std::num::NonZeroU32;

use crate::cli::args::dir::DirArg;
use crate::cli::args::topics::load_topics;
use crate::cli::output::summary::caveat_lines;
use crate::cli::output::{note, print, print_json, shell_word, wrong_call};
use crate::landscape::Resolution;
use crate::results::topics::{
    Level, Levels, TopicTree, TreeListing, chance_levels_in_words, convergence_in_words, is_steady, level_table,
    levels_in_words, tree_table, undivided_table,
};
use crate::store::Run;
use crate::text::counted;

const COMPONENTS: usize = 5;

/// Show the topics as a tree, from broad fields down to specialties, or list one level
///
/// Without flags, the tree goes down to the default level, the one to read first. A topic stands under
/// the parent that holds most of it. Of its papers, "mainly" counts those with more links in it than in any other.
/// The lower its Ψ, the better it is set apart; its stability, from 0 to 1, says how reliably the search finds it
/// again; and it is beyond chance by the share by which its Ψ lies below the lowest of its size in shuffled networks.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut topics
  nodecut topics checkpoints/cora --level 3
  nodecut topics --all | less")]
pub struct Args {
    #[command(flatten)]
    dir: DirArg,
    /// List this level alone, from 1 (the coarsest), or default; all is the whole tree
    #[arg(long, value_name = "N")]
    level: Option<Levels>,
    /// Show the tree down to this level
    #[arg(long, value_name = "N", conflicts_with = "level")]
    depth: Option<NonZeroU32>,
    /// Show all levels, unless --level or --depth says otherwise, and all components that have no topic
    #[arg(long)]
    all: bool,
    /// Print one JSON object, with all levels unless --level or --depth says otherwise
    #[arg(long)]
    json: bool,
    /// Say which topics another resolution would accept; the run is not changed
    #[arg(long, value_name = "R")]
    resolution: Option<Resolution>,
}

impl Args {
    fn levels<'a>(&self, tree: &'a TopicTree) -> anyhow::Result<Vec<Level<'a>>> {
        let mut levels = self.level.unwrap_or(Levels::All).of(tree).map_err(wrong_call)?;
        let default = tree.default_level().filter(|_| !self.all && !self.json && self.level.is_none());
        let depth = self.depth.map(NonZeroU32::get).or(default.map(|level| level.number));
        levels.retain(|level| depth.is_none_or(|depth| level.number <= depth));
        Ok(levels)
    }
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let run = args.dir.load()?;
    let tree = load_topics(&run, args.resolution)?;
    let levels = args.levels(&tree)?;
    if args.json {
        return print_json(TreeListing::of(&tree, &levels));
    }
    let (Some(&finest), Some(default)) = (levels.last(), tree.default_level()) else { return Ok(()) };
    let heading = format!(
        "{}{}; level {} is the default.{}",
        caveat_lines(tree.has_structure(), &run.creation.notices),
        levels_in_words(&tree),
        default.number,
        chance_levels_in_words(if matches!(args.level, None | Some(Levels::All)) { default } else { finest })
    );
    let (table, agreement) = match args.level {
        None | Some(Levels::All) => (tree_table(&tree, finest.number), tree.agreement().unwrap_or(0.0)),
        Some(_) => (level_table(finest), finest.agreement.into()),
    };
    let undivided = tree.undivided(levels.iter().flat_map(|level| level.topics()));
    let undivided = undivided_table(&tree, &undivided, if args.all { usize::MAX } else { COMPONENTS });
    print(format_args!("{heading}\n{}\n{table}{undivided}", convergence_in_words(&tree, agreement)))?;
    note(what_next(&run, &tree, finest, agreement));
    Ok(())
}

fn what_next(run: &Run, tree: &TopicTree, finest: Level, agreement: f64) -> String {
    let dir = shell_word(&run.dir);
    let mut text = format!("\nOne topic with its members: nodecut show {dir} T{}.1", finest.number);
    if let Some(below) = finest.below().filter(|below| !below.is_mostly_chance()) {
        let topics = counted(below.len(), "finer topic");
        text += &format!("\nThe next {topics}: nodecut topics {dir} --depth {0}, or --level {0}", below.number);
    }
    if run.state.awaits_first_chance() && run.state.was_finished() {
        text += &format!("\nAn earlier version made this run. To add the test of chance: nodecut resume {dir}");
    } else if !is_steady(agreement) && run.state.is_finished() && tree.has_structure() != Some(false) {
        let effort = match run.state.progress().passes.unwrap_or(0) {
            ..20 => "thorough".into(),
            passes => passes.saturating_mul(2).to_string(),
        };
        text += &format!("\nSteadier topics: nodecut set {dir} effort={effort}, and then nodecut resume {dir}");
    }
    text
}
