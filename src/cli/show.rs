//! `nodecut show`

use std::ffi::OsString;

use super::result_args::{ContainmentArg, ResolutionArg, dir_and_communities};
use super::{print, print_json, wrong_call};
use crate::graph::Graph;
use crate::results::{Details, Labeller, Ranked, cell, find, relatives, table};
use crate::text::{aligned, fields, thousands};

const RELATIVES: usize = 10;
const MEMBERS: usize = 30;

/// Show one community: its label, parents, sub-communities, and members with their grades
#[derive(clap::Args)]
#[command(override_usage = "nodecut show [OPTIONS] [DIR] COMMUNITY")]
#[command(after_help = "Examples:
  nodecut show 1
  nodecut show checkpoints/cora 7f3a21 --all")]
pub struct Args {
    /// A rank, or six or more digits of an id, after DIR [default: the only live run, else the latest]
    #[arg(required = true, num_args = 1..=2, action = clap::ArgAction::Set, value_name = "COMMUNITY")]
    words: Vec<OsString>,
    /// List all members and relatives, not only the leading ones
    #[arg(long)]
    all: bool,
    /// Print one JSON object, with all members and relatives
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    hierarchy: ContainmentArg,
    #[command(flatten)]
    resolution: ResolutionArg,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let (dir, [wanted]) = dir_and_communities(&args.words);
    let run = dir.load()?;
    let (graph, ranking) = (&*run.graph, args.resolution.ranking(&run)?);
    let at = find(&ranking, &wanted).map_err(wrong_call)?;
    let family = relatives(graph, &ranking, args.hierarchy.containment);
    let details = Details::of(graph, &Labeller::new(graph), &ranking, &family, at);
    if args.json {
        return print_json(&details);
    }
    let ranked = |positions: &[usize]| positions.iter().map(|&other| ranking[other]).collect::<Vec<_>>();
    let (parents, children) = (ranked(&family[at].parents), ranked(&family[at].children));
    let [relatives, members] = if args.all { [usize::MAX; 2] } else { [RELATIVES, MEMBERS] };
    let parents = relatives_table(graph, "Parents", &parents, relatives);
    let children = relatives_table(graph, "Sub-communities", &children, relatives);
    print([heading(&details), parents, children, members_table(&details, members)].concat())
}

fn heading(details: &Details) -> String {
    let Details { head, origin, round, .. } = details;
    let core = details.members.iter().filter(|member| member.inner_degree == member.degree).count();
    let text = format!("{}  rank {} ({})\n", head.id, head.rank, head.standing.name());
    let range = match (details.range_at_most, details.probed_radius) {
        (Some(distance), _) => format!("at most {} links", thousands(distance)),
        (None, 0) => "no lower place known; not yet probed".into(),
        (None, radius) => format!("no lower place known; probed to a distance of {}", thousands(radius)),
    };
    let lines = [
        ("Ψ", format!("{:.6}", head.psi)),
        ("links", thousands(head.link_count)),
        ("nodes", format!("{} core, {} boundary", thousands(core), thousands(details.members.len() - core))),
        ("range", range),
        ("origin", format!("{origin}, round {round}")),
        ("title words", details.label_parts.title_words.join(", ")),
        ("most cited", details.label_parts.cited_sources.join("; ")),
    ];
    text + &fields(lines.into_iter().filter(|(_, value)| !value.is_empty()))
}

fn title(name: &str, count: usize, limit: usize) -> String {
    let part = if count > limit { format!(", the first {limit}; --all lists all") } else { String::new() };
    format!("\n{name} ({}{part})\n", thousands(count))
}

fn relatives_table(graph: &Graph, name: &str, relatives: &[Ranked], limit: usize) -> String {
    if relatives.is_empty() {
        return String::new();
    }
    title(name, relatives.len(), limit) + &table(graph, &relatives[..relatives.len().min(limit)])
}

fn members_table(details: &Details, limit: usize) -> String {
    let rows = details.members.iter().take(limit).map(|member| {
        let links = format!("{} of {}", member.inner_degree, member.degree);
        let name = if member.label == member.name { String::new() } else { format!("  [{}]", cell(member.name)) };
        [format!("{:.2}", member.grade), links, member.position.into(), cell(member.label) + &name]
    });
    title("Members", details.members.len(), limit) + &aligned(["grade", "links", "position", "node"], 0..3, rows)
}
