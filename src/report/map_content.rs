//! What the page is given of the map and its topics, cut to a size that a browser opens at once.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::json::embeddable;
use super::nodes::{NodeRow, grades, shortened};
use crate::graph::{Graph, NodeId};
use crate::map::{BELONGING_GRADE, FEW_NODES, Frame, Held, Map, Point};
use crate::results::topics::{Topic, TopicName, prepare_labels};
use crate::results::{ChanceKeys, MeanLinks, Roles};

const MOST_NODES: usize = 60_000;
/// A level shows at most one topic for so many of the nodes that are allowed.
const NODES_A_TOPIC: usize = 15;
const OVERLAPS: usize = 6;
/// The page's coordinates are whole numbers, of which so many lie between neighbouring nodes.
const UNIT: f32 = 10.0;

/// What has a region on the map.
pub enum Subject<'a> {
    Topic(Topic<'a>),
    /// For a run without topics: one of the flat cover, at a position in it.
    Community {
        index: usize,
        id: String,
        label: String,
    },
}

impl<'a> Subject<'a> {
    fn topic(&self) -> Option<Topic<'a>> {
        if let &Self::Topic(topic) = self { Some(topic) } else { None }
    }

    /// Its position in its layer.
    fn index(&self) -> usize {
        match self {
            Self::Topic(topic) => topic.index(),
            Self::Community { index, .. } => *index,
        }
    }
}

#[derive(Serialize)]
struct TopicFacts {
    id: String,
    psi: f32,
    #[serde(flatten)]
    chance: ChanceKeys,
    link_count: u32,
    node_count: u32,
    papers: u32,
    sources: u32,
    /// The members other than cited sources whose main topic it is.
    mainly: usize,
    stability: f32,
    accepted: bool,
    checked: bool,
    range_at_most: Option<MeanLinks>,
    leads_to: Option<String>,
    leads_to_share: Option<f32>,
    /// Each with the share of this topic that it holds.
    parents: Vec<(TopicName, f32)>,
    /// Each with the number of bridging nodes, and of shared links.
    overlaps: Vec<(TopicName, u32, u32)>,
}

#[derive(Serialize)]
struct Area {
    /// What the page's address says when it is chosen.
    name: String,
    label: String,
    colour: String,
    ink: String,
    anchor: [i32; 2],
    radius: i32,
    /// Each as x and y in turn, measured from the anchor.
    outlines: Vec<Vec<i32>>,
    /// In turn the step from the last member's position among the nodes, and the inner degree.
    members: Vec<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    grades: Vec<f32>,
    #[serde(flatten)]
    facts: Option<TopicFacts>,
}

#[derive(Serialize)]
struct LevelContent<'a> {
    /// With those that are not shown.
    count: usize,
    topics: &'a [Area],
}

#[derive(Serialize)]
struct MapContent<'a> {
    unit: f32,
    belonging_grade: f32,
    nodes: Vec<NodeRow>,
    /// For each node x and y in turn.
    points: Vec<i32>,
    /// Their ends in turn, if the graph is small.
    links: Vec<NodeId>,
    levels: Vec<LevelContent<'a>>,
    opening: usize,
}

/// The nodes that are drawn, and the map as JSON of at most so many bytes. `subjects` has a list for each layer.
pub fn map_json(
    map: &Map,
    subjects: &[Vec<Subject>],
    opening: usize,
    most_bytes: usize,
) -> serde_json::Result<(Vec<NodeId>, String)> {
    let graph = map.graph;
    let origin = Frame::around(graph.nodes().map(|node| map.position(node))).low;
    let order = map.by_prominence();
    let mut allowed = first_allowance(map, subjects, &order, most_bytes);
    prepare_labels(subjects.iter().flat_map(|all| all.iter().take(allowed / NODES_A_TOPIC)).filter_map(Subject::topic));
    let of_layer = |(layer, subjects): (usize, &Vec<Subject>)| {
        subjects.par_iter().take(allowed / NODES_A_TOPIC).map(|subject| area(map, layer, subject, origin)).collect()
    };
    let mut areas: Vec<Vec<Area>> = subjects.par_iter().enumerate().map(of_layer).collect();
    loop {
        let mut drawn = order[..allowed.min(order.len())].to_vec();
        drawn.sort_unstable();
        let places = places(graph, &drawn);
        for ((areas, subjects), layer) in areas.iter_mut().zip(subjects).zip(&map.layers) {
            areas.truncate(allowed / NODES_A_TOPIC);
            let with_subjects = areas.par_iter_mut().zip(subjects);
            with_subjects.for_each(|(area, subject)| {
                let members = &layer.members[subject.index()];
                area.members = steps(members, &places);
                let shown = members.iter().filter(|member| places[member.node.index()].is_some());
                area.grades = grades(graph, shown.map(|member| member.grade));
            });
        }
        let content = MapContent {
            unit: UNIT,
            belonging_grade: BELONGING_GRADE,
            nodes: drawn.par_iter().map(|&node| NodeRow::of(graph, node)).collect(),
            points: drawn.iter().flat_map(|&node| whole(map.position(node) - origin)).collect(),
            links: links_if_few(graph, &drawn),
            levels: areas
                .iter()
                .zip(&map.layers)
                .map(|(topics, all)| LevelContent { count: all.len(), topics })
                .collect(),
            opening,
        };
        let json = embeddable(&content)?;
        if json.len() <= most_bytes {
            return Ok((drawn, json));
        }
        allowed = lowered(allowed);
    }
}

fn lowered(allowed: usize) -> usize {
    allowed * 4 / 5
}

/// For each node of the graph, its position among some nodes.
fn places(graph: &Graph, nodes: &[NodeId]) -> Vec<Option<u32>> {
    let mut places = vec![None; graph.node_count()];
    (0..).zip(nodes).for_each(|(place, node)| places[node.index()] = Some(place));
    places
}

/// The most nodes that may fit, going by the least that each part takes. It spares the regions of topics that cannot.
fn first_allowance(map: &Map, subjects: &[Vec<Subject>], order: &[NodeId], most_bytes: usize) -> usize {
    const MEMBER_BYTES: usize = 4;
    const TOPIC_BYTES: usize = 650;
    let (graph, order) = (map.graph, &order[..MOST_NODES.min(order.len())]);
    let row = |&node: &NodeId| serde_json::to_vec(&NodeRow::of(graph, node)).map_or(0, |row| row.len());
    let (rows, ranks) = (order.par_iter().map(row).collect::<Vec<_>>(), places(graph, order));
    let least_bytes = |allowed: usize| {
        let is_drawn = |member: &&Held| ranks[member.node.index()].is_some_and(|rank| (rank as usize) < allowed);
        let of_layer = |(layer, subjects): (usize, &Vec<Subject>)| -> usize {
            let members = subjects.iter().map(|subject| &map.layers[layer].members[subject.index()]);
            let bytes = members.map(|members| TOPIC_BYTES + MEMBER_BYTES * members.iter().filter(is_drawn).count());
            bytes.take(allowed / NODES_A_TOPIC).sum()
        };
        rows.iter().take(allowed).sum::<usize>() + subjects.par_iter().enumerate().map(of_layer).sum::<usize>()
    };
    let mut allowances = std::iter::successors(Some(MOST_NODES), |&allowed| Some(lowered(allowed)));
    allowances.find(|&allowed| least_bytes(allowed) <= most_bytes).unwrap_or(0)
}

fn whole(point: Point) -> [i32; 2] {
    [point.x, point.y].map(|length| (UNIT * length).round() as i32)
}

fn links_if_few(graph: &Graph, drawn: &[NodeId]) -> Vec<NodeId> {
    let are_few = drawn.len() == graph.node_count() && drawn.len() <= FEW_NODES;
    graph.links().take_while(|_| are_few).flat_map(|link| graph.ends(link)).collect()
}

fn steps(members: &[Held], places: &[Option<u32>]) -> Vec<u32> {
    let mut last = 0;
    let step = |member: &Held| {
        let at = places[member.node.index()]?;
        Some([at - std::mem::replace(&mut last, at), member.inner])
    };
    members.iter().filter_map(step).flatten().collect()
}

fn area(map: &Map, layer: usize, subject: &Subject, origin: Point) -> Area {
    let (region, colour) = (map.region(layer, subject.index()), map.colours[layer][subject.index()]);
    let (name, label, facts) = match subject {
        &Subject::Topic(topic) => (topic.name.to_string(), topic.label(), Some(facts(map, layer, topic))),
        Subject::Community { id, label, .. } => (id.clone(), label.as_str(), None),
    };
    let outline = |points: &Vec<Point>| points.iter().flat_map(|&point| whole(point - region.anchor)).collect();
    Area {
        name,
        label: shortened(label),
        colour: colour.to_string(),
        ink: colour.ink().to_string(),
        anchor: whole(region.anchor - origin),
        radius: (UNIT * region.radius).ceil() as i32,
        outlines: region.outlines.iter().map(outline).collect(),
        members: Vec::new(),
        grades: Vec::new(),
        facts,
    }
}

fn facts(map: &Map, layer: usize, topic: Topic) -> TopicFacts {
    let own = &map.layers[layer];
    let roles = Roles::count(map.graph, own.members[topic.index()].iter().map(|member| member.node));
    let is_main = |member: &&Held| own.main_topic(member.node) == Some(topic.index()) && !map.is_source(member.node);
    TopicFacts {
        id: topic.id().to_string(),
        psi: topic.psi as f32,
        chance: topic.chance.into(),
        link_count: topic.size(),
        node_count: topic.node_count,
        papers: roles.papers,
        sources: roles.sources,
        mainly: own.members[topic.index()].iter().filter(is_main).count(),
        stability: (100.0 * topic.stability).round() / 100.0,
        accepted: topic.accepted,
        checked: topic.checked,
        range_at_most: topic.range_at_most,
        leads_to: topic.leads_to.map(|id| id.to_string()),
        leads_to_share: topic.leads_to_share.map(|share| share as f32),
        parents: topic
            .parents()
            .iter()
            .map(|parent| (parent.topic.name, parent.weight as f32 / topic.weight as f32))
            .collect(),
        overlaps: overlaps(map, layer, topic),
    }
}

/// A node bridges the topics that its dot shows it to belong to. Cited sources are not counted.
fn overlaps(map: &Map, layer: usize, topic: Topic) -> Vec<(TopicName, u32, u32)> {
    let (layer, own) = (&map.layers[layer], topic.index());
    let mut shared: FxHashMap<usize, (u32, u32)> =
        topic.overlaps().iter().map(|other| (other.topic.index(), (0, other.links))).collect();
    for member in layer.members[own].iter().filter(|member| !map.is_source(member.node)) {
        let belonging = layer.belonging(member.node);
        if belonging.iter().any(|held| held.topic() == own) {
            belonging
                .iter()
                .filter(|held| held.topic() != own)
                .for_each(|held| shared.entry(held.topic()).or_default().0 += 1);
        }
    }
    let mut shared: Vec<_> = shared.into_iter().collect();
    shared.sort_unstable_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(&b.0)));
    let name = |index: usize| TopicName { level: topic.name.level, number: index as u32 + 1 };
    shared.into_iter().take(OVERLAPS).map(|(index, (nodes, links))| (name(index), nodes, links)).collect()
}
