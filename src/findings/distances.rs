//! How far apart topics are, by the topics with which they share nodes.
//!
//! A topic's profile says how its nodes divide among all topics, itself included. A node counts by its links and by
//! its grades in both. The distance is 1 − Σ √(p·q) of two profiles, the squared Hellinger distance.

use rayon::prelude::*;

use super::grades::{Grades, Mix};
use crate::graph::Graph;
use crate::results::Tallies;

pub struct Distances {
    /// The roots of the profiles. Their scalar product is the topics' likeness.
    roots: Vec<Mix>,
}

/// A sum of vectors over the topics, which is cleared at the cost of what was added.
pub struct Sum(Tallies<f64>);

impl Sum {
    pub fn new(topics: usize) -> Self {
        Self(Tallies::new(topics))
    }

    /// The amounts must be positive.
    pub fn add(&mut self, mix: &[(usize, f64)], factor: f64) {
        mix.iter().for_each(|&(topic, amount)| *self.0.at(topic) += factor * amount);
    }

    pub fn times(&self, mix: &[(usize, f64)]) -> f64 {
        mix.iter().map(|&(topic, amount)| self.0.get(topic) * amount).sum()
    }

    /// Leaves it empty.
    pub fn drain(&mut self) -> impl Iterator<Item = (usize, f64)> {
        self.0.drain().map(|(topic, sum)| (topic as usize, sum))
    }
}

impl Distances {
    pub fn new(graph: &Graph, grades: &Grades) -> Self {
        let mut members = vec![Vec::new(); grades.topic_count];
        for (node, mix) in graph.nodes().zip(&grades.of_node) {
            mix.iter()
                .for_each(|&(topic, grade)| members[topic].push((mix, grade * graph.in_links(graph.strength(node)))));
        }
        let roots = |sum: &mut Sum, members: &Vec<(&Mix, f64)>| {
            members.iter().for_each(|&(mix, links)| sum.add(mix, links));
            let profile: Mix = sum.drain().collect();
            let whole: f64 = profile.iter().map(|(_, amount)| amount).sum();
            profile.into_iter().map(|(topic, amount)| (topic, (amount / whole).sqrt())).collect()
        };
        Self { roots: members.par_iter().map_init(|| Sum::new(grades.topic_count), roots).collect() }
    }

    /// For each topic of a mix, the sum of the mix's amounts, each times its topic's likeness to that one.
    pub fn likenesses(&self, mix: &[(usize, f64)], scratch: &mut Sum) -> Vec<f64> {
        mix.iter().for_each(|&(topic, amount)| scratch.add(&self.roots[topic], amount));
        let likenesses = mix.iter().map(|&(topic, _)| scratch.times(&self.roots[topic])).collect();
        scratch.drain().for_each(drop);
        likenesses
    }

    /// For each mix of shares, the mean distance between two topics drawn from it.
    pub fn within_each(&self, mixes: &[Mix]) -> Vec<Option<f64>> {
        let within = |sum: &mut Sum, mix: &Mix| match mix.len() {
            0 => None,
            1 => Some(0.0),
            _ => {
                mix.iter().for_each(|&(topic, share)| sum.add(&self.roots[topic], share));
                Some((1.0 - sum.drain().map(|(_, value)| value * value).sum::<f64>()).max(0.0))
            }
        };
        mixes.par_iter().map_init(|| Sum::new(self.roots.len()), within).collect()
    }
}
