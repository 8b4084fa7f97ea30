//! The map: a place for every node, and a region and a colour for every topic. The report, the figure and the graph
//! exports all show this one.

mod arrangement;
mod colours;
mod figure;
mod grid;
mod layer;
mod layout;
mod lettering;
mod point;
mod pressure;
mod region;
mod shading;
mod spacing;
#[cfg(test)]
mod tests;

use colours::Colour;
pub use colours::GREY;
pub use figure::{Figure, PANELS, trends_figure};
use layer::Layer;
pub use layer::{BELONGING_GRADE, Held};
pub use point::{Frame, Point};
use rayon::prelude::*;
use region::Region;
pub use shading::{Measure, Shading};

use crate::graph::{Graph, NodeId};
use crate::landscape::LinkSet;
use crate::results::topics::{Level, Topic, TopicTree};

/// A graph with no more nodes has its links drawn.
pub const FEW_NODES: usize = 120;

pub struct Map<'a> {
    pub graph: &'a Graph,
    /// The levels that have topics, the coarsest first.
    pub layers: Vec<Layer>,
    /// For each layer, one for each topic.
    pub colours: Vec<Vec<Colour>>,
    /// The layer that the layout serves best.
    main: usize,
    /// Neighbouring nodes are about 1 apart.
    positions: Vec<Point>,
    areas: Vec<f32>,
}

impl<'a> Map<'a> {
    /// `None` if there are no topics.
    pub fn of_topics(tree: &'a TopicTree) -> Option<Self> {
        let main = Self::layer_of(tree.default_level()?);
        let layer = |level: Level| {
            let parents = level.main_parents(0..level.len()).into_iter().map(|parent| parent.map(Topic::index));
            let sets: Vec<_> = level.topics().map(Topic::links).collect();
            Layer::new(tree.graph(), &sets, parents.collect())
        };
        let levels: Vec<_> = tree.levels().filter(|level| !level.is_empty()).collect();
        Some(Self::new(tree.graph(), levels.into_par_iter().map(layer).collect(), main))
    }

    /// A map with one layer. `None` if there are no sets.
    pub fn of_sets(graph: &'a Graph, sets: &[&LinkSet]) -> Option<Self> {
        (!sets.is_empty()).then(|| Self::new(graph, vec![Layer::new(graph, sets, vec![None; sets.len()])], 0))
    }

    fn new(graph: &'a Graph, layers: Vec<Layer>, main: usize) -> Self {
        let areas = layout::areas(graph);
        let positions = layout::positions(graph, &layers, main, &areas);
        Self { graph, colours: colours::colours(&layers, &positions), layers, main, positions, areas }
    }

    /// The position in `layers` of a level that has topics.
    pub fn layer_of(level: Level) -> usize {
        std::iter::successors(level.above(), |level| level.above()).count()
    }

    pub fn position(&self, node: NodeId) -> Point {
        self.positions[node.index()]
    }

    pub fn region(&self, layer: usize, topic: usize) -> Region {
        Region::of(&self.layers[layer], topic, &self.positions, &self.areas)
    }

    pub fn is_source(&self, node: NodeId) -> bool {
        self.graph.is_source(node)
    }

    /// All nodes, the most prominent first: papers before cited sources, unless the sources are among the most cited,
    /// and in every topic the same share of those with most links.
    pub fn by_prominence(&self) -> Vec<NodeId> {
        let group = |node: NodeId| (self.layers[self.main].main_topic(node), self.is_source(node));
        let keyed = |node| (group(node), std::cmp::Reverse(self.graph.strength(node)), node);
        let mut nodes: Vec<_> = self.graph.nodes().map(keyed).collect();
        nodes.par_sort_unstable();
        let mut ranked = Vec::with_capacity(nodes.len());
        for group in nodes.chunk_by(|a, b| a.0 == b.0) {
            let step = if self.is_source(group[0].2) { 8.0 } else { 1.0 } / group.len() as f64;
            ranked.extend(group.iter().enumerate().map(|(rank, &(.., node))| (rank as f64 * step, node)));
        }
        ranked.par_sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked.into_iter().map(|(_, node)| node).collect()
    }

    /// The `count` most prominent nodes, in the order of their ids.
    pub fn prominent(&self, count: usize) -> Vec<NodeId> {
        let mut nodes = self.by_prominence();
        nodes.truncate(count);
        nodes.sort_unstable();
        nodes
    }
}
