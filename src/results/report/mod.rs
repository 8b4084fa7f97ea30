//! One HTML file that works offline. Its script draws everything from the data that is embedded as JSON.

mod allowance;
mod content;
mod layout;

use std::io::{self, Write};

use allowance::Allowance;
use content::Content;
use serde::Serialize;

use super::{Containment, Provenance, Ranked};
use crate::graph::Graph;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 5] = [
    include_str!("common.js"),
    include_str!("charts.js"),
    include_str!("structure.js"),
    include_str!("drawing.js"),
    include_str!("listing.js"),
];
const DATA_BYTES: usize = 8_000_000;

/// Where a search stood after so much time at work.
#[derive(Serialize)]
pub struct Moment {
    pub seconds: f64,
    pub accepted: u64,
    pub agreement: Option<f64>,
}

/// An event that is worth a line of its own.
#[derive(Serialize)]
pub struct Milestone {
    pub time: String,
    pub seconds: f64,
    pub round: u64,
    pub text: String,
    pub changes_parameters: bool,
}

pub struct Report<'a> {
    pub name: &'a str,
    pub graph: &'a Graph,
    pub communities: &'a [Ranked<'a>],
    /// Those of the communities that are in it are marked.
    pub cover: &'a [Ranked<'a>],
    pub provenance: &'a Provenance,
    pub history: &'a [Moment],
    pub milestones: &'a [Milestone],
    pub containment: Containment,
}

impl Report<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut allowance = Allowance::FULL;
        let data = loop {
            // Without a `<`, no name can end the script element or open a comment in it.
            let data = serde_json::to_string(&Content::of(self, allowance))?.replace('<', r"\u003c");
            match allowance.halved() {
                Some(less) if data.len() > DATA_BYTES => allowance = less,
                _ => break data,
            }
        };
        // The data goes in last, so that nothing in it is taken for a placeholder.
        let page = PAGE.replace("/*style*/", STYLE).replace("/*script*/", &SCRIPTS.concat()).replace("/*data*/", &data);
        out.write_all(page.as_bytes())
    }
}
