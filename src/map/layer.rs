//! One level of a map: which topics each node belongs to.

use rayon::prelude::*;

use crate::graph::{Graph, NodeId};
use crate::landscape::LinkSet;
use crate::results::{Member, members};

/// A node shows as belonging to each topic that holds this share of its links, and always to its main topic.
pub const BELONGING_GRADE: f32 = 0.25;

#[derive(Clone, Copy)]
pub struct Grade {
    /// Its position in the level.
    topic: u32,
    pub grade: f32,
}

impl Grade {
    pub fn topic(self) -> usize {
        self.topic as usize
    }
}

/// As little as a map needs of a member, since it keeps those of all levels.
#[derive(Clone, Copy)]
pub struct Held {
    pub node: NodeId,
    /// The number of its links in the topic.
    pub inner: u32,
    pub grade: f32,
}

pub struct Layer {
    /// For each topic, in the order of ids.
    pub members: Vec<Vec<Held>>,
    /// For each topic, the position of its main parent in the layer above.
    pub parents: Vec<Option<usize>>,
    /// Where each node's grades begin.
    starts: Vec<usize>,
    grades: Vec<Grade>,
}

impl Layer {
    pub fn new(graph: &Graph, sets: &[&LinkSet], parents: Vec<Option<usize>>) -> Self {
        let held = |member: &Member| Held { node: member.node, inner: member.inner, grade: member.grade() as f32 };
        let members: Vec<Vec<_>> =
            sets.par_iter().map(|links| members(graph, links).iter().map(held).collect()).collect();
        // A counting sort, which fills each node's part from its end.
        let mut starts = vec![0; graph.node_count() + 1];
        members.iter().flatten().for_each(|member| starts[member.node.index()] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut grades = vec![Grade { topic: 0, grade: 0.0 }; starts[graph.node_count()]];
        for (topic, members) in (0..).zip(&members) {
            for member in members {
                starts[member.node.index()] -= 1;
                grades[starts[member.node.index()]] = Grade { topic, grade: member.grade };
            }
        }
        starts.windows(2).for_each(|span| grades[span[0]..span[1]].sort_by(|a, b| b.grade.total_cmp(&a.grade)));
        Self { members, parents, starts, grades }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// The highest first, and of equals that in the later topic, which is the smaller.
    pub fn grades(&self, node: NodeId) -> &[Grade] {
        &self.grades[self.starts[node.index()]..self.starts[node.index() + 1]]
    }

    pub fn main_topic(&self, node: NodeId) -> Option<usize> {
        self.grades(node).first().map(|main| main.topic())
    }

    /// The topics whose colours the node's dot has.
    pub fn belonging(&self, node: NodeId) -> &[Grade] {
        let grades = self.grades(node);
        &grades[..grades.partition_point(|held| held.grade >= BELONGING_GRADE).max(1).min(grades.len())]
    }

    /// How the node is divided among its topics. The shares add up to 1 and favour high grades.
    pub fn shares(&self, node: NodeId) -> impl Iterator<Item = (usize, f32)> {
        let weight = |held: &Grade| held.grade * held.grade;
        let total: f32 = self.grades(node).iter().map(weight).sum();
        self.grades(node).iter().map(move |held| (held.topic(), weight(held) / total))
    }
}
