//! The communities of each node, for the formats that hold the whole graph.

use super::Export;
use crate::graph::NodeId;
use crate::results::Standing;

/// So many of the leading communities get a column of grades each.
const GRADE_COLUMNS: usize = 50;

/// A node's part in the community of a rank.
#[derive(Clone, Copy)]
pub struct Membership {
    pub rank: u32,
    pub grade: f64,
}

pub struct Assignment<'a> {
    export: &'a Export<'a>,
    /// For each node, the ranks of its communities with its inner degree there, which is half the size of a grade.
    inner_degrees: Vec<Vec<(u32, u32)>>,
    strongest: Vec<Option<Membership>>,
}

impl<'a> Assignment<'a> {
    pub fn new(export: &'a Export) -> Self {
        let mut inner_degrees = vec![Vec::new(); export.graph.node_count()];
        let mut strongest = vec![None::<Membership>; export.graph.node_count()];
        for (community, members) in export.with_members() {
            // A complement would otherwise win nearly every node on a boundary.
            let may_replace = community.standing != Standing::Complement;
            for member in members {
                inner_degrees[member.node.index()].push((community.rank, member.inner));
                let best = &mut strongest[member.node.index()];
                if best.is_none_or(|best| may_replace && member.grade() > best.grade) {
                    *best = Some(Membership { rank: community.rank, grade: member.grade() });
                }
            }
        }
        Self { export, inner_degrees, strongest }
    }

    /// That of the node's highest grade, the highest-ranked among equals.
    pub fn strongest(&self, node: NodeId) -> Option<Membership> {
        self.strongest[node.index()]
    }

    /// In the order of ranks.
    pub fn memberships(&self, node: NodeId) -> impl Iterator<Item = Membership> {
        let degree = f64::from(self.export.graph.degree(node));
        let membership = move |&(rank, inner): &(u32, u32)| Membership { rank, grade: f64::from(inner) / degree };
        self.inner_degrees[node.index()].iter().map(membership)
    }

    /// The ranks of the communities that have a column of grades.
    pub fn column_ranks(&self) -> impl Iterator<Item = u32> {
        self.export.communities.iter().take(GRADE_COLUMNS).map(|community| community.rank)
    }

    pub fn memberships_in_columns(&self, node: NodeId) -> impl Iterator<Item = Membership> {
        let first_without = self.export.communities.get(GRADE_COLUMNS).map_or(u32::MAX, |community| community.rank);
        self.memberships(node).take_while(move |membership| membership.rank < first_without)
    }
}
