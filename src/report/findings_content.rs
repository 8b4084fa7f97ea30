//! What the page is given of the trends, the leading groups and their diversity.

use std::borrow::Borrow;

use indexmap::IndexSet;
use rayon::prelude::*;
use serde::Serialize;

use super::json::embeddable;
use super::nodes::shortened;
use crate::findings::{Breakdown, Cell, Direction, Diversity, DiversityRow, Groups, Papers, Study, Trends};
use crate::graph::{Graph, NodeId};
use crate::input::Facet;
use crate::map::{Measure, Shading};
use crate::results::topics::{Level, prepare_labels};

/// Finer levels are left to the command line, unless the map opens with them.
const MOST_TOPICS: usize = 200;
const MOST_OPENING_TOPICS: usize = 1500;
/// Of each kind, beside those that lead a topic.
const MOST_GROUPS: usize = 200;
/// The groups that a topic names, and the topics that a group names.
const LEADING: usize = 5;

/// A position among the listed groups or among the topics, the papers in common, and the specialisation.
type Shared = (usize, f32, f32);
/// The effective number of topics with its interval, and Rao-Stirling.
type Spread = Option<[f32; 4]>;
/// Name, papers by their parts and in full, impact, and the steps from one drawn node of its papers to the next.
type GroupRow = (String, f32, usize, Option<f32>, Vec<usize>);
/// A group's diversity, its specialty and its largest topics.
type GroupOnLevel = (Spread, Option<Shared>, Vec<Shared>);

#[derive(Serialize)]
struct TopicContent {
    papers: f32,
    mean_year: Option<f32>,
    trend: Direction,
    growth: Option<f32>,
    impact: Option<f32>,
    /// Its part of each drawn year's papers.
    parts: Vec<Option<f32>>,
    /// For each kind of group.
    leaders: Vec<Vec<Shared>>,
}

#[derive(Serialize)]
struct ShadingContent {
    measure: Measure,
    title: &'static str,
    scale: Vec<String>,
    ticks: [String; 3],
    steps: Vec<Option<usize>>,
}

#[derive(Serialize)]
struct LevelContent {
    number: u32,
    topics: Vec<TopicContent>,
    shadings: Vec<ShadingContent>,
    whole: Spread,
    /// For each kind.
    groups: Vec<Vec<GroupOnLevel>>,
}

#[derive(Serialize)]
struct KindContent {
    kind: &'static str,
    /// With the groups that are not listed.
    count: usize,
    /// The papers without a group.
    unknown: f32,
    groups: Vec<GroupRow>,
}

#[derive(Serialize)]
struct Content {
    noun: &'static str,
    papers: usize,
    lacks_records: bool,
    first_year: Option<i16>,
    kinds: Vec<KindContent>,
    levels: Vec<LevelContent>,
}

/// To three significant digits, or to one decimal if that is more.
fn rounded(value: f64) -> f32 {
    let unit = [1e1, 1e2, 1e3, 1e4].into_iter().find(|unit| value.abs() * unit >= 100.0).unwrap_or(1e4);
    ((value * unit).round() / unit) as f32
}

fn spread(row: &DiversityRow) -> Spread {
    Some([row.effective_topics?, row.low?, row.high?, row.rao_stirling?].map(rounded))
}

fn shared(position: usize, cell: &Cell) -> Shared {
    (position, rounded(cell.tally.papers), rounded(cell.specialisation))
}

/// The findings of some levels, ready to be cut to size.
pub struct Findings<'a> {
    papers: &'a Papers,
    /// Only the groups that may be listed, and how many each kind had.
    kinds: Vec<Groups>,
    counts: Vec<usize>,
    studies: Vec<Study<'a>>,
}

impl<'a> Findings<'a> {
    pub fn new(graph: &'a Graph, papers: &'a Papers, levels: &[Level<'a>], opening: u32) -> Self {
        let facets = [Facet::Author, Facet::Journal, Facet::Institution, Facet::Country];
        let mut kinds: Vec<Groups> =
            facets.par_iter().flat_map(|&facet| Groups::by_facet(papers, facet).ok()).collect();
        kinds.extend(Groups::by_year(papers));
        let is_coarse =
            |level: &&Level| level.len() <= if level.number == opening { MOST_OPENING_TOPICS } else { MOST_TOPICS };
        let levels = levels.par_iter().filter(is_coarse).filter(|_| !kinds.is_empty());
        let studies: Vec<Study> = levels.map(|&level| Study::new(graph, level, papers)).collect();
        let counts =
            kinds.iter().map(|groups| groups.list.iter().filter(|group| group.name.is_some()).count()).collect();
        // A discipline has far too many authors to keep their breakdowns on all levels.
        kinds.par_iter_mut().for_each(|groups| {
            let breakdowns = studies.iter().map(|study| Breakdown::new(study, groups));
            let (kept, mut at) = (listed(groups, breakdowns, MOST_GROUPS, LEADING), 0..);
            groups.list.retain(|group| at.next().is_some_and(|at| kept.contains(&at)) || group.name.is_none());
        });
        Self { papers, kinds, counts, studies }
    }

    /// `null` if there is nothing to tell, or no room for it.
    pub fn json(&self, drawn: &[NodeId], most_bytes: usize) -> serde_json::Result<String> {
        prepare_labels(self.studies.iter().flat_map(|study| study.level.topics()));
        for shrinking in [1, 2, 5].into_iter().filter(|_| !self.studies.is_empty()) {
            let json = embeddable(&self.content(drawn, MOST_GROUPS / shrinking, LEADING / shrinking))?;
            if json.len() <= most_bytes {
                return Ok(json);
            }
        }
        Ok("null".into())
    }

    fn content(&self, drawn: &[NodeId], most_groups: usize, leading: usize) -> Content {
        let of_study = |study| self.kinds.par_iter().map(|groups| Breakdown::new(study, groups)).collect();
        let breakdowns: Vec<Vec<Breakdown>> = self.studies.par_iter().map(of_study).collect();
        let of_kind = |(kind, groups): (usize, &Groups)| {
            listed(groups, breakdowns.iter().map(|all| &all[kind]), most_groups, leading)
        };
        let listed: Vec<IndexSet<usize>> = self.kinds.iter().enumerate().map(of_kind).collect();
        let kinds = breakdowns[0].iter().zip(&listed).zip(&self.counts);
        let kinds = kinds.map(|((breakdown, listed), &count)| kind(breakdown, listed, count, drawn));
        Content {
            noun: self.papers.noun(),
            papers: self.papers.len(),
            lacks_records: self.papers.lacks_records(),
            first_year: Trends::new(&self.studies[0], None).ok().map(|trends| *trends.drawn_years().start()),
            kinds: kinds.collect(),
            levels: breakdowns.par_iter().map(|breakdowns| level(breakdowns, &listed, leading)).collect(),
        }
    }
}

/// The positions of the largest groups, and of those that lead a topic in any of their breakdowns.
fn listed<'a>(
    groups: &Groups,
    breakdowns: impl Iterator<Item = impl Borrow<Breakdown<'a>>>,
    most_groups: usize,
    leading: usize,
) -> IndexSet<usize> {
    let largest = (0..groups.list.len().min(most_groups)).filter(|&at| groups.list[at].name.is_some());
    let mut listed: IndexSet<usize> = largest.collect();
    for breakdown in breakdowns {
        let breakdown = breakdown.borrow();
        let cells = (0..breakdown.study.level.len()).flat_map(|topic| breakdown.leading(topic, leading));
        listed.extend(cells.map(|cell| cell.group));
    }
    listed.sort_unstable();
    listed
}

fn kind(breakdown: &Breakdown, listed: &IndexSet<usize>, count: usize, drawn: &[NodeId]) -> KindContent {
    let (Groups { kind, list }, papers) = (breakdown.groups, &breakdown.study.papers.records.papers);
    let group = |&at: &usize| {
        let nodes = list[at].members.iter().flat_map(|&(paper, _)| &papers[paper].nodes);
        let mut places: Vec<usize> = nodes.filter_map(|node| drawn.binary_search(node).ok()).collect();
        places.sort_unstable();
        places.dedup();
        let steps = places.iter().scan(0, |last, &place| Some(place - std::mem::replace(last, place))).collect();
        let (name, impact) = (list[at].name.as_deref().unwrap_or_default(), breakdown.impact_of_group(at));
        (shortened(name), rounded(list[at].papers), list[at].members.len(), impact.map(rounded), steps)
    };
    let unknown = list.last().filter(|group| group.name.is_none());
    KindContent {
        kind,
        count,
        unknown: unknown.map_or(0.0, |group| rounded(group.papers)),
        groups: listed.iter().map(group).collect(),
    }
}

fn level(breakdowns: &[Breakdown], listed: &[IndexSet<usize>], leading: usize) -> LevelContent {
    let study = breakdowns[0].study;
    let trends = Trends::new(study, None).ok();
    let topic = |at: usize| {
        let row = trends.as_ref().map(|trends| &trends.rows[at]);
        let parts =
            trends.iter().flat_map(|all| all.drawn_years().map(move |year| all.part(&all.rows[at], year..=year)));
        let leaders = |(breakdown, listed): (&Breakdown, &IndexSet<usize>)| {
            let cells = breakdown.leading(at, leading);
            cells.iter().filter_map(|cell| Some(shared(listed.get_index_of(&cell.group)?, cell))).collect()
        };
        TopicContent {
            papers: rounded(study.totals[at].papers),
            mean_year: row.and_then(|row| row.mean_year).map(rounded),
            trend: row.map_or(Direction::None, |row| row.trend),
            growth: row.and_then(|row| row.growth).map(rounded),
            impact: study.totals[at].impact().map(rounded),
            parts: parts.map(|part| part.map(rounded)).collect(),
            leaders: breakdowns.iter().zip(listed).map(leaders).collect(),
        }
    };
    let shading = |measure| {
        let Shading { title, scale, ticks, steps } = Shading::new(study, trends.as_ref()?, measure).ok()?;
        Some(ShadingContent { measure, title, scale: scale.iter().map(ToString::to_string).collect(), ticks, steps })
    };
    let diversities: Vec<_> = breakdowns.iter().map(|breakdown| Diversity::rows(study, breakdown.groups)).collect();
    let groups = |((breakdown, listed), diversity): ((&Breakdown, &IndexSet<usize>), &Vec<DiversityRow>)| {
        let group = |&at: &usize| {
            let topics = breakdown.of_group[at].iter().filter(|cell| cell.topic < study.level.len()).take(leading);
            let specialty = breakdown.specialty(at).map(|cell| shared(cell.topic, &cell));
            (spread(&diversity[at]), specialty, topics.map(|cell| shared(cell.topic, cell)).collect())
        };
        listed.iter().map(group).collect()
    };
    LevelContent {
        number: study.level.number,
        topics: (0..study.level.len()).map(topic).collect(),
        shadings: [Measure::Year, Measure::Growth, Measure::Impact].into_iter().filter_map(shading).collect(),
        whole: spread(&Diversity::rows(study, &Groups::whole(study.papers))[0]),
        groups: breakdowns.iter().zip(listed).zip(&diversities).map(groups).collect(),
    }
}
