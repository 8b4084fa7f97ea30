//! Which of the accepted communities, or of the topics, a reader asks for.

use std::num::NonZeroU32;

use serde::{Serialize, Serializer};

use super::communities::flat_cover;
use super::json_value::number_or_text;
use super::lookup::{LookupError, node_called};
use super::topics::{Level, Levels, NoSuchLevel, Topic, TopicTree};
use super::{Ranked, Standing, rank};
use crate::graph::Graph;
use crate::landscape::{LinkSet, Resolution};
use crate::search::{ChanceLine, ChanceVerdict, State};

fn psi_limit(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|psi: &f64| psi.is_finite() && *psi >= 0.0).ok_or("expected a number such as 0.25")
}

fn serialize_resolution<S: Serializer>(resolution: &Option<Resolution>, serializer: S) -> Result<S::Ok, S::Error> {
    resolution.map(|resolution| number_or_text(&resolution.to_string())).serialize(serializer)
}

#[derive(Clone, Debug, Default, clap::Args, Serialize)]
#[command(next_help_heading = "Which communities")]
pub struct Selection {
    /// Those that another resolution would accept; the run is not changed
    #[arg(long, value_name = "R")]
    #[serde(serialize_with = "serialize_resolution")]
    pub resolution: Option<Resolution>,
    /// Only the flat cover: one overlapping set of communities without redundancy
    #[arg(long)]
    pub cover: bool,
    /// Make the cover of communities with up to so many links [default: the graph's natural scale]
    #[arg(long, value_name = "LINKS", requires = "cover")]
    pub scale: Option<NonZeroU32>,
    /// Leave out variants of higher-ranked communities, and complements
    #[arg(long)]
    pub distinct: bool,
    /// Only those that are better separated than any group of their size in shuffled networks
    #[arg(long)]
    pub beyond_chance: bool,
    /// Only those with at least so many links
    #[arg(long, value_name = "N")]
    pub min_links: Option<u32>,
    /// Only those with at most so many links
    #[arg(long, value_name = "N")]
    pub max_links: Option<u32>,
    /// Only those whose Ψ is at most this
    #[arg(long, value_name = "PSI", value_parser = psi_limit)]
    pub max_psi: Option<f64>,
    /// Only those with a link of this node, given by name or label; repeat it to ask for several at once
    #[arg(long = "node", value_name = "NAME", allow_hyphen_values = true)]
    pub nodes: Vec<String>,
    /// Only the N highest-ranked of those that the other flags leave
    #[arg(long, value_name = "N")]
    pub top: Option<NonZeroU32>,
    /// The levels, if topics are asked for.
    #[arg(skip)]
    pub topics: Option<Levels>,
}

#[derive(Debug, thiserror::Error)]
pub enum SelectionError {
    #[error(transparent)]
    Node(#[from] LookupError),
    #[error(transparent)]
    Level(#[from] NoSuchLevel),
    #[error("--min-links {0} is above --max-links {1}")]
    NoSize(u32, u32),
    #[error("this run has had no test of chance yet; `nodecut resume` adds it")]
    Untested,
}

impl Selection {
    /// Whether any flag leaves something out by its size, its Ψ, its members or its place in the order.
    pub fn filters(&self) -> bool {
        self.min_links.or(self.max_links).is_some()
            || self.max_psi.is_some()
            || self.beyond_chance
            || !self.nodes.is_empty()
            || self.top.is_some()
    }

    /// The communities in the order of their ranks.
    pub fn apply<'a>(&self, graph: &Graph, state: &'a State) -> Result<Vec<Ranked<'a>>, SelectionError> {
        let (passes, ranking) = (self.filter(graph, state.chance())?, self.ranking(graph, state));
        Ok(self.left_of(if self.cover { self.cover_of(graph, &ranking) } else { ranking }, passes))
    }

    /// The same, and the whole flat cover at the same resolution and scale.
    pub fn apply_with_cover<'a>(
        &self,
        graph: &Graph,
        state: &'a State,
    ) -> Result<[Vec<Ranked<'a>>; 2], SelectionError> {
        let (passes, ranking) = (self.filter(graph, state.chance())?, self.ranking(graph, state));
        let cover = self.cover_of(graph, &ranking);
        Ok([self.left_of(if self.cover { cover.clone() } else { ranking }, passes), cover])
    }

    fn ranking<'a>(&self, graph: &Graph, state: &'a State) -> Vec<Ranked<'a>> {
        let catalogue = state.catalogue();
        rank(graph, state.chance(), catalogue.accepted_at(graph, self.resolution.unwrap_or(catalogue.resolution())))
    }

    fn cover_of<'a>(&self, graph: &Graph, ranking: &[Ranked<'a>]) -> Vec<Ranked<'a>> {
        flat_cover(graph, ranking, self.scale.map(NonZeroU32::get))
    }

    fn left_of<'a>(
        &self,
        communities: Vec<Ranked<'a>>,
        passes: impl Fn(&LinkSet, f64, Option<ChanceVerdict>) -> bool,
    ) -> Vec<Ranked<'a>> {
        let is_left = |community: &Ranked| {
            (!self.distinct || community.standing == Standing::Distinct)
                && passes(community.links(), community.psi(), community.chance)
        };
        communities.into_iter().filter(is_left).take(self.most()).collect()
    }

    /// The levels that are asked for, and those of their topics that the filters leave.
    pub fn apply_to_topics<'a>(&self, tree: &'a TopicTree) -> Result<(Vec<Level<'a>>, Vec<Topic<'a>>), SelectionError> {
        let (levels, passes) =
            (self.topics.unwrap_or(Levels::Default).of(tree)?, self.filter(tree.graph(), tree.chance())?);
        let of_level =
            |level: &Level<'a>| level.topics().filter(|t| passes(t.links(), t.psi, t.chance)).take(self.most());
        let topics = levels.iter().flat_map(of_level).collect();
        Ok((levels, topics))
    }

    fn most(&self) -> usize {
        self.top.map_or(usize::MAX, |top| top.get() as usize)
    }

    /// Whether links with a Ψ are within the limits and have the members that are asked for.
    fn filter(
        &self,
        graph: &Graph,
        line: &ChanceLine,
    ) -> Result<impl Fn(&LinkSet, f64, Option<ChanceVerdict>) -> bool + use<>, SelectionError> {
        let beyond_chance = self.beyond_chance;
        if beyond_chance && !line.is_known() {
            return Err(SelectionError::Untested);
        }
        let (sizes, max_psi) = (self.min_links.unwrap_or(0)..=self.max_links.unwrap_or(u32::MAX), self.max_psi);
        if sizes.is_empty() {
            return Err(SelectionError::NoSize(*sizes.start(), *sizes.end()));
        }
        let nodes: Vec<_> = self.nodes.iter().map(|text| node_called(graph, text)).collect::<Result<_, _>>()?;
        let stars: Vec<LinkSet> =
            nodes.iter().map(|&node| graph.neighbours(node).iter().map(|to| to.link).collect()).collect();
        Ok(move |links: &LinkSet, psi: f64, chance: Option<ChanceVerdict>| {
            sizes.contains(&links.len())
                && max_psi.is_none_or(|limit| psi <= limit)
                && (!beyond_chance || chance.is_some_and(|verdict| verdict.is_beyond))
                && stars.iter().all(|star| star.shared(links) > 0)
        })
    }
}
