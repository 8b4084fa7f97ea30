//! The tables of the findings as JSON, each with what a reader should know about it.

use pyo3::exceptions::PyValueError;
use serde_json::to_string;

use crate::cli::{Grouped, one_level};
use crate::findings::{Breakdown, By, Diversity, Study, Trends, record_rows};
use crate::map::{PANELS, trends_figure};
use crate::results::topics::{Levels, TopicTree};
use crate::store::Run;

pub struct Request {
    /// `trends`, `trends-figure`, `breakdown`, `diversity` or `records`.
    pub table: String,
    pub level: Levels,
    pub by: Option<By>,
    pub column: Option<String>,
    pub since: Option<i16>,
}

impl Request {
    pub fn answer(&self, run: &Run, tree: &TopicTree) -> anyhow::Result<(String, Vec<String>)> {
        let level = one_level(run, tree, self.level)?;
        let Grouped { papers, groups, notices } = Grouped::new(run, self.by.as_ref(), self.column.as_deref())?;
        let study = Study::new(&run.graph, level, &papers);
        let trends = || Trends::over_years(&study, self.since).map_err(PyValueError::new_err);
        let text = match &*self.table {
            "trends" => to_string(&trends()?)?,
            "trends-figure" => trends_figure(&trends()?, &run.dir.name(), PANELS),
            "breakdown" => {
                let breakdown = Breakdown::new(&study, &groups);
                to_string(&breakdown.listing(&breakdown.of_topic.concat()))?
            }
            "diversity" => to_string(&Diversity::new(&study, &groups))?,
            _ => format!("{{\"rows\":{}}}", to_string(&record_rows(&study).collect::<Vec<_>>())?),
        };
        Ok((text, notices))
    }
}
