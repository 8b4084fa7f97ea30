//! Topics by groups: who works on a topic, and what a group is specialised in.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::groups::{Group, Groups};
use super::study::{Named, Study, Tally};

/// Fewer papers make no specialty.
const LEAST_PAPERS: f64 = 1.0;
const LEAST_SPECIALISATION: f64 = 1.2;

/// What a topic and a group have in common.
#[derive(Clone, Copy)]
pub struct Cell {
    pub topic: usize,
    pub group: usize,
    pub tally: Tally,
    /// The topic's part of the group's papers, over its part of all papers.
    pub specialisation: f64,
}

#[derive(Serialize)]
pub struct Row<'a> {
    #[serde(flatten)]
    pub named: Named<'a>,
    pub group: Option<&'a str>,
    pub papers: f64,
    pub part_of_topic: f64,
    pub part_of_group: f64,
    pub specialisation: f64,
    pub impact: Option<f64>,
}

#[derive(Serialize)]
pub struct Listing<'a> {
    level: u32,
    by: &'static str,
    papers: usize,
    rows: Vec<Row<'a>>,
}

pub struct Breakdown<'a> {
    pub study: &'a Study<'a>,
    pub groups: &'a Groups,
    /// For each group, with most papers first.
    pub of_group: Vec<Vec<Cell>>,
    /// For each topic and for no topic, with most papers first, or by year. The papers without a group come last.
    pub of_topic: Vec<Vec<Cell>>,
}

impl<'a> Breakdown<'a> {
    pub fn new(study: &'a Study<'a>, groups: &'a Groups) -> Self {
        Self::of(study, groups, None)
    }

    /// Given a topic, it has only the cells of that one.
    pub fn of(study: &'a Study<'a>, groups: &'a Groups, only: Option<usize>) -> Self {
        let cells = |(at, group): (usize, &Group)| {
            let mut tallies: FxHashMap<usize, Tally> = FxHashMap::default();
            for &(paper, part) in &group.members {
                for (topic, share) in study.parts(paper).filter(|&(topic, _)| only.is_none_or(|only| topic == only)) {
                    tallies.entry(topic).or_default().add(part * share, study.papers.impacts[paper]);
                }
            }
            let cell = |(topic, tally): (usize, Tally)| {
                let part_of_all = study.totals[topic].papers / study.papers.len() as f64;
                Cell { topic, group: at, tally, specialisation: tally.papers / group.papers / part_of_all }
            };
            let mut cells: Vec<Cell> = tallies.into_iter().map(cell).collect();
            cells.sort_unstable_by(|a, b| b.tally.papers.total_cmp(&a.tally.papers).then(a.topic.cmp(&b.topic)));
            cells
        };
        let of_group: Vec<Vec<Cell>> = groups.list.par_iter().enumerate().map(cells).collect();
        let mut of_topic = vec![Vec::new(); study.totals.len()];
        of_group.iter().flatten().for_each(|&cell| of_topic[cell.topic].push(cell));
        if groups.kind != "year" {
            let size = |cell: &Cell| if groups.list[cell.group].name.is_some() { cell.tally.papers } else { 0.0 };
            of_topic.par_iter_mut().for_each(|cells| cells.sort_by(|a, b| size(b).total_cmp(&size(a))));
        }
        Self { study, groups, of_group, of_topic }
    }

    pub fn name(&self, cell: &Cell) -> Option<&'a str> {
        self.groups.list[cell.group].name.as_deref()
    }

    pub fn row(&self, cell: &Cell) -> Row<'a> {
        let papers = cell.tally.papers;
        Row {
            named: self.study.named(cell.topic),
            group: self.name(cell),
            papers,
            part_of_topic: papers / self.study.totals[cell.topic].papers,
            part_of_group: papers / self.groups.list[cell.group].papers,
            specialisation: cell.specialisation,
            impact: cell.tally.impact(),
        }
    }

    pub fn listing(&self, cells: &[Cell]) -> Listing<'a> {
        let rows = cells.iter().map(|cell| self.row(cell)).collect();
        Listing { level: self.study.level.number, by: self.groups.kind, papers: self.study.papers.len(), rows }
    }

    /// The named groups with most papers in a topic.
    pub fn leading(&self, topic: usize, count: usize) -> Vec<Cell> {
        let named = self.of_topic[topic].iter().copied().filter(|cell| self.name(cell).is_some());
        let mut cells: Vec<Cell> = named.take(if self.groups.kind == "year" { usize::MAX } else { count }).collect();
        cells.sort_by(|a, b| b.tally.papers.total_cmp(&a.tally.papers));
        cells.truncate(count);
        cells
    }

    /// The topic that sets a group apart most. Papers weigh in, or a handful in a tiny topic would always win.
    pub fn specialty(&self, group: usize) -> Option<Cell> {
        let counts = |cell: &Cell| {
            let is_topic = cell.topic < self.study.level.len();
            is_topic && cell.tally.papers >= LEAST_PAPERS && cell.specialisation >= LEAST_SPECIALISATION
        };
        let weight = |cell: &Cell| cell.tally.papers * cell.specialisation.ln();
        self.of_group[group].iter().copied().filter(counts).max_by(|a, b| weight(a).total_cmp(&weight(b)))
    }

    pub fn impact_of_group(&self, group: usize) -> Option<f64> {
        let (mut tally, impacts) = (Tally::default(), &self.study.papers.impacts);
        self.groups.list[group].members.iter().for_each(|&(paper, part)| tally.add(part, impacts[paper]));
        tally.impact()
    }
}
