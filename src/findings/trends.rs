//! Each topic through the years.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Serialize;

use super::significance::{Shuffling, Sums, corrected, two_sided};
use super::study::{Named, Study, Tally};

/// The chance of naming any trend where there is none.
const RISK: f64 = 0.01;
/// Parts of a year with fewer papers are mostly noise, so such years are not drawn at either end.
const LEAST_DRAWN: f64 = 20.0;

pub type Years = BTreeMap<i16, f64>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Rising,
    None,
    Declining,
}

#[derive(Serialize)]
pub struct Trend<'a> {
    #[serde(flatten)]
    pub named: Named<'a>,
    /// With those that have no year.
    pub papers: f64,
    pub mean_year: Option<f64>,
    pub trend: Direction,
    /// By how much its part grows in a year: 0.05 is 5%.
    pub growth: Option<f64>,
    /// Corrected for the number of topics.
    pub p_value: Option<f64>,
    pub impact: Option<f64>,
    /// Its papers in each year in which the corpus has any.
    pub years: Years,
}

#[derive(Serialize)]
pub struct Trends<'a> {
    pub level: u32,
    pub papers: f64,
    pub mean_year: f64,
    /// All papers of each year.
    pub years: Years,
    /// The topics in their order, and then no topic if any paper has none.
    pub rows: Vec<Trend<'a>>,
}

impl<'a> Trends<'a> {
    /// With `since`, only the papers from that year on count. The error says why there are none.
    pub fn new(study: &Study<'a>, since: Option<i16>) -> Result<Self, String> {
        let is_counted = |year: Option<i16>| since.is_none_or(|since| year.is_some_and(|year| year >= since));
        let years = study.papers.records.papers.iter().map(|paper| paper.year);
        let counted: Vec<(usize, Option<i16>)> =
            years.clone().enumerate().filter(|&(_, year)| is_counted(year)).collect();
        let dated: Vec<(usize, i16)> = counted.iter().filter_map(|&(paper, year)| Some((paper, year?))).collect();
        let totals = count(dated.iter());
        let Some(mean_year) = mean(&totals) else {
            return Err(match years.flatten().max() {
                Some(last) => format!("the last year is {last}, so --since leaves nothing"),
                None => study.papers.lack_of("years"),
            });
        };

        let empty: Years = totals.keys().map(|&year| (year, 0.0)).collect();
        let mut rows = vec![(Tally::default(), empty); study.totals.len()];
        for &(paper, year) in &counted {
            for (topic, share) in study.parts(paper) {
                let (tally, years) = &mut rows[topic];
                tally.add(share, study.papers.impacts[paper]);
                year.into_iter().for_each(|year| *years.entry(year).or_default() += share);
            }
        }
        rows.pop_if(|(tally, _)| tally.papers == 0.0);
        let deviates = deviates(study, &dated);
        let chances = corrected(&deviates.iter().copied().map(two_sided).collect::<Vec<_>>());
        let row = |(topic, (tally, years)): (usize, (Tally, Years))| Trend {
            named: study.named(topic),
            papers: tally.papers,
            mean_year: mean(&years),
            trend: match chances.get(topic) {
                Some(&chance) if chance <= RISK && deviates[topic] > 0.0 => Direction::Rising,
                Some(&chance) if chance <= RISK => Direction::Declining,
                _ => Direction::None,
            },
            growth: growth(&years, &totals, mean_year),
            p_value: chances.get(topic).copied(),
            impact: tally.impact(),
            years,
        };
        let rows = rows.into_iter().enumerate().map(row).collect();
        Ok(Self { level: study.level.number, papers: counted.len() as f64, mean_year, years: totals, rows })
    }

    /// For a reader who asks for the trends themselves. The error says that one year has none.
    pub fn over_years(study: &Study<'a>, since: Option<i16>) -> Result<Self, String> {
        let trends = Self::new(study, since)?;
        let mut years = trends.years.keys();
        let (Some(only), None) = (years.next(), years.next()) else { return Ok(trends) };
        let which = since.map_or("that have a year".into(), |since| format!("since {since}"));
        Err(format!("all {}s {which} are of {only}, and a trend needs several years", study.papers.noun()))
    }

    /// The topics, from the one that rises most to the one that declines most.
    pub fn by_growth(&self) -> Vec<&Trend<'a>> {
        let mut rows: Vec<_> = self.rows.iter().filter(|row| row.named.topic.is_some()).collect();
        rows.sort_by(|a, b| a.trend.cmp(&b.trend).then(b.growth.unwrap_or(0.0).total_cmp(&a.growth.unwrap_or(0.0))));
        rows
    }

    /// The same, cut to the largest of those with a trend, and then the largest of the others.
    pub fn leading(&self, count: usize) -> Vec<&Trend<'a>> {
        let mut rows: Vec<_> = self.by_growth().into_iter().enumerate().collect();
        let is_flat = |row: &Trend| row.trend == Direction::None;
        rows.sort_by(|(_, a), (_, b)| is_flat(a).cmp(&is_flat(b)).then(b.papers.total_cmp(&a.papers)));
        rows.truncate(count);
        rows.sort_by_key(|&(place, _)| place);
        rows.into_iter().map(|(_, row)| row).collect()
    }

    pub fn count(&self, direction: Direction) -> usize {
        self.rows.iter().filter(|row| row.trend == direction && row.named.topic.is_some()).count()
    }

    /// The years that figures show.
    pub fn drawn_years(&self) -> RangeInclusive<i16> {
        let least = LEAST_DRAWN.min(self.years.values().copied().fold(0.0, f64::max) / 4.0);
        let mut years = self.years.iter().filter(|&(_, &papers)| papers >= least).map(|(&year, _)| year);
        let first = years.next().unwrap_or_default();
        first..=years.next_back().unwrap_or(first)
    }

    /// A topic's part of the papers of some years.
    pub fn part(&self, row: &Trend, years: RangeInclusive<i16>) -> Option<f64> {
        let [own, all] = [&row.years, &self.years].map(|of| of.range(years.clone()).map(|(_, n)| n).sum::<f64>());
        (all > 0.0).then(|| own / all)
    }
}

fn count<'a>(papers: impl Iterator<Item = &'a (usize, i16)>) -> Years {
    let mut years = Years::new();
    papers.for_each(|&(_, year)| *years.entry(year).or_default() += 1.0);
    years
}

fn mean(years: &Years) -> Option<f64> {
    let papers: f64 = years.values().sum();
    (papers > 0.0).then(|| years.iter().map(|(&year, n)| f64::from(year) * n).sum::<f64>() / papers)
}

/// For each topic the weaker of two tests: on the years of all papers, and on the ranks of the years of those that have
/// a topic. So neither a few very old papers make a trend, nor the references that old records often lack.
fn deviates(study: &Study, dated: &[(usize, i16)]) -> Vec<f64> {
    let test = |counts: &Years, scores: Years| {
        let shuffling = Shuffling::new(scores.values().copied().zip(counts.values().copied()));
        let mut sums = vec![Sums::default(); study.level.len()];
        for (paper, year) in dated {
            study.shares(*paper).iter().for_each(|&(topic, share)| sums[topic].add(share, scores[year]));
        }
        sums.into_iter().map(move |sums| shuffling.deviate(sums))
    };
    let (all, with_topic) =
        (count(dated.iter()), count(dated.iter().filter(|(paper, _)| !study.shares(*paper).is_empty())));
    let mut earlier = 0.0;
    let midrank = |(&year, &papers): (&i16, &f64)| {
        earlier += papers;
        (year, earlier - papers / 2.0)
    };
    let by_rank = test(&with_topic, with_topic.iter().map(midrank).collect());
    let by_year = test(&all, all.keys().map(|&year| (year, f64::from(year))).collect());
    by_year.zip(by_rank).map(|(a, b)| if a * b > 0.0 { a.signum() * a.abs().min(b.abs()) } else { 0.0 }).collect()
}

/// The steady growth of a topic's part that gives it its mean year, which is the estimate of a Poisson regression. One
/// paper of the corpus's mean year is added, so that a topic of the last year alone has a finite growth.
fn growth(own: &Years, totals: &Years, mean_year: f64) -> Option<f64> {
    let papers: f64 = own.values().sum();
    let shift = (mean(own).filter(|_| totals.len() > 1)? - mean_year) * papers / (papers + 1.0);
    let years: Vec<(f64, f64)> = totals.iter().map(|(&year, &all)| (f64::from(year) - mean_year, all)).collect();
    let excess = |rate: f64| -> f64 {
        let farthest = years[if rate > 0.0 { years.len() - 1 } else { 0 }].0;
        years.iter().map(|(year, all)| all * (rate * (year - farthest)).exp() * (year - shift)).sum()
    };
    let (mut low, mut high) = (-8.0, 8.0);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        *(if excess(middle) > 0.0 { &mut high } else { &mut low }) = middle;
    }
    Some(f64::midpoint(low, high).exp_m1())
}
