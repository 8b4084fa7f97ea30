//! How diverse groups of papers are.
//!
//! Few papers miss rare topics, so plain figures grow with a group's size. The jackknife, which leaves out one paper at
//! a time, corrects that and gives the intervals.

use rayon::prelude::*;
use serde::Serialize;

use super::distances::{Distances, Sum};
use super::grades::{Grades, Mix};
use super::groups::{Group, Groups};
use super::study::Study;
use crate::graph::Graph;
use crate::results::topics::Level;

/// The fewest papers with a topic. Unequal parts count as so many equal ones as are just as precise.
pub const LEAST_PAPERS: f64 = 10.0;
/// The correction of the entropy nears 1 when hardly two papers share a topic. Then they tell too little.
const MOST_CORRECTION: f64 = 0.7;

#[derive(Clone, Default, Serialize)]
pub struct Row<'a> {
    pub group: Option<&'a str>,
    pub papers: f64,
    pub papers_with_topic: f64,
    /// Hill's number of order 1.
    pub effective_topics: Option<f64>,
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// Hill's number of order 2.
    pub effective_topics_2: Option<f64>,
    pub low_2: Option<f64>,
    pub high_2: Option<f64>,
    pub rao_stirling: Option<f64>,
    pub rao_stirling_low: Option<f64>,
    pub rao_stirling_high: Option<f64>,
}

#[derive(Serialize)]
pub struct Diversity<'a> {
    pub level: u32,
    pub topics: usize,
    pub by: &'static str,
    pub whole: Row<'a>,
    pub rows: Vec<Row<'a>>,
}

impl<'a> Diversity<'a> {
    pub fn new(study: &Study, groups: &'a Groups) -> Self {
        let whole = Groups::whole(study.papers);
        let whole = Row { group: Some("all"), ..Diversity::rows(study, &whole)[0].clone() };
        Self {
            level: study.level.number,
            topics: study.level.len(),
            by: groups.kind,
            whole,
            rows: Self::rows(study, groups),
        }
    }

    pub fn rows(study: &Study, groups: &'a Groups) -> Vec<Row<'a>> {
        let own = study.distances().1;
        let row = |scratch: &mut Sum, group: &'a Group| measured(study, own, group, scratch);
        groups.list.par_iter().map_init(|| Sum::new(study.level.len()), row).collect()
    }
}

/// Each node's Rao-Stirling diversity, unless it has no topic.
pub fn node_diversities(graph: &Graph, level: Level) -> Vec<Option<f64>> {
    let grades = Grades::new(level, graph.node_count());
    let shares: Vec<Mix> = graph.nodes().map(|node| grades.shares(&[node])).collect();
    Distances::new(graph, &grades).within_each(&shares)
}

/// Sums over a group's papers, from which its three measures follow.
#[derive(Clone, Copy)]
struct Sums {
    papers: f64,
    /// Σ x·ln x over the topics' papers.
    logarithms: f64,
    /// Over the pairs of different papers: their weight, their chance of one topic, and their topics' likeness.
    pairs: [f64; 3],
}

impl Sums {
    /// Entropy, the chance that two papers have one topic, and the mean distance between their topics.
    fn measures(self) -> [f64; 3] {
        let [all, same, alike] = self.pairs;
        [self.papers.ln() - self.logarithms / self.papers, same / all, 1.0 - alike / all]
    }
}

fn times_logarithm(x: f64) -> f64 {
    if x > 0.0 { x * x.ln() } else { 0.0 }
}

/// `own` has each paper's own Rao-Stirling diversity.
fn measured<'a>(study: &Study, own: &[Option<f64>], group: &'a Group, scratch: &mut Sum) -> Row<'a> {
    let with_topic = |&(paper, part): &(usize, f64)| Some((study.shares(paper), part, 1.0 - own[paper]?));
    let members: Vec<_> = group.members.iter().filter_map(with_topic).collect();
    let [papers, squares] = [1, 2].map(|power| members.iter().fold(0.0, |sum, (_, part, _)| sum + part.powi(power)));
    let row = Row { group: group.name.as_deref(), papers: group.papers, papers_with_topic: papers, ..Row::default() };
    let effective_papers = papers * papers / squares;
    if members.is_empty() || effective_papers < LEAST_PAPERS - 1e-9 {
        return row;
    }
    members.iter().for_each(|&(shares, part, _)| scratch.add(shares, part));
    let mut mix: Mix = scratch.drain().collect();
    mix.sort_unstable_by_key(|&(topic, _)| topic);
    let likenesses = study.distances().0.likenesses(&mix, scratch);

    // What each paper adds to the logarithms, and its pairs with all the others.
    let contribution = |&(shares, part, self_likeness): &(&[(usize, f64)], f64, f64)| {
        let (mut logarithms, mut pairs) = (0.0, [papers - part, 0.0, -part * self_likeness]);
        for &(topic, share) in shares {
            let at = mix.partition_point(|&(other, _)| other < topic);
            let others = mix[at].1 - part * share;
            logarithms += times_logarithm(mix[at].1) - times_logarithm(others);
            pairs[1] += share * others;
            pairs[2] += share * likenesses[at];
        }
        Sums { papers: part, logarithms, pairs: pairs.map(|sum| part * sum) }
    };
    let contributions: Vec<Sums> = members.iter().map(contribution).collect();
    let all = Sums {
        papers,
        logarithms: mix.iter().map(|&(_, amount)| times_logarithm(amount)).sum(),
        pairs: [0, 1, 2].map(|at| contributions.iter().map(|paper| paper.pairs[at]).sum()),
    };
    let without = |paper: &Sums| Sums {
        papers: all.papers - paper.papers,
        logarithms: all.logarithms - paper.logarithms,
        pairs: [0, 1, 2].map(|at| all.pairs[at] - 2.0 * paper.pairs[at]),
    };
    let left_out: Vec<[f64; 3]> = contributions.iter().map(|paper| without(paper).measures()).collect();

    let n = left_out.len() as f64;
    let means = [0, 1, 2].map(|at| left_out.iter().map(|measures| measures[at]).sum::<f64>() / n);
    let margins = [0, 1, 2].map(|at| {
        let squares: f64 = left_out.iter().map(|measures| (measures[at] - means[at]).powi(2)).sum();
        student(effective_papers - 1.0) * (squares * (n - 1.0) / n).sqrt()
    });
    // The other two measures are of pairs of different papers, and so have no bias.
    let [plain, same, distance] = all.measures();
    let correction = (n - 1.0) * (plain - means[0]);
    if correction > MOST_CORRECTION {
        return row;
    }
    let topics = study.level.len() as f64;
    let first_order = |shift: f64| Some((plain + correction + shift).exp().clamp(1.0, topics));
    let second_order = |shift: f64| Some((same + shift).clamp(topics.recip(), 1.0).recip());
    let rao_stirling = |shift: f64| Some((distance + shift).clamp(0.0, 1.0));
    Row {
        effective_topics: first_order(0.0),
        low: first_order(-margins[0]),
        // The jackknife removes the first term of the bias. The next is about half its square.
        high: first_order(margins[0] + correction * correction / 2.0),
        effective_topics_2: second_order(0.0),
        low_2: second_order(margins[1]),
        high_2: second_order(-margins[1]),
        rao_stirling: rao_stirling(0.0),
        rao_stirling_low: rao_stirling(-margins[2]),
        rao_stirling_high: rao_stirling(margins[2]),
        ..row
    }
}

/// The 97.5% quantile of Student's t, to within 0.005 from nine degrees of freedom on.
fn student(degrees: f64) -> f64 {
    1.96 + 2.373 / degrees + 2.823 / (degrees * degrees)
}
